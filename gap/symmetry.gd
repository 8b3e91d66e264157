#! @Chapter Collections

#! @Section Up to symmetry
#! <Index Key="upToSymmetry"><C>upToSymmetry</C></Index>
#! A <E>symmetry</E> of a cone is an additive bijection of its points. In
#! $\mathbb{N}^d$ these are the permutations of the coordinates; other cones can
#! have others. The key <C>upToSymmetry := true</C> keeps one member from each
#! orbit under the symmetries that map $P$ to itself. Points of $P$ outside the
#! cone's span play no part.
#!
#! It goes with the bounds on the genus, and with each condition that all those
#! symmetries keep. With another, such as most values of <C>frobenius</C>, it is
#! an error; so is an intersection that would change the group.
#!
#! Counts and draws visit no members, and nor do most tallies by invariants that
#! the symmetries keep. Lists, frequencies and other tallies visit the chosen
#! ones. In $\mathbb{N}^d$ with $d$ above the genus, counts with and without
#! this key take the time of $d$ equal to the genus, as long as the conditions
#! treat the coordinates alike.
#! @BeginExampleSession
#! gap> SizesByGenus(CSemigroups(IntegerCone(2),
#! >                             rec(maxGenus := 9, upToSymmetry := true)));
#! [ 1, 1, 4, 12, 37, 107, 323, 953, 2798, 8128 ]
#! gap> List([true, false], flag -> Size(CSemigroups(IntegerCone(30),
#! >                                  rec(genus := 5, upToSymmetry := flag))));
#! [ 277, 48949866 ]
#! @EndExampleSession

#! @Description
#! The member that <C>upToSymmetry</C> keeps from the orbit of <A>S</A>. So two
#! semigroups of one cone are isomorphic exactly when these are equal. In
#! $\mathbb{N}^d$ it is the one whose gaps make the lexicographically least
#! list, whatever the order of the cone.
#! @Arguments S[, P]
#! @Returns a C-semigroup
DeclareGlobalFunction("CanonicalCSemigroup");
#! @BeginExampleSession
#! gap> wedge := IntegerCone([[5, 1], [3, 1]]);;
#! gap> List([3 .. 5],
#! >         x -> Gaps(CanonicalCSemigroup(CSemigroupByGaps(wedge, [[x, 1]]))));
#! [ [ [ 3, 1 ] ], [ [ 4, 1 ] ], [ [ 3, 1 ] ] ]
#! @EndExampleSession
