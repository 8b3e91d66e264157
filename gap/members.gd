#! @Chapter Collections

#! @Section Lists and iterators
#! <C>AsList(F)</C>, <C>Iterator(F)</C> and <C>for S in F</C> give the members
#! in one order, whatever the options. Of two members, the first is the one that
#! has as a gap the least point at which they differ.
#!
#! Points are compared by the order of the cone, with one exception. That is
#! <C>upToSymmetry</C>, where the group has more than the identity and there is
#! no key <C>maxWilf</C>, <C>maxGeneralizedWilf</C> or <C>maxEliahou</C>. Then
#! points are compared by their distances from the facets, which in
#! $\mathbb{N}^d$ is the lexicographic order.
#!
#! Three kinds of collection come in blocks, and only each block is in order:
#! * One that is not known to be finite comes genus by genus.
#! * With <C>irreducible</C>, <C>symmetric</C>, <C>pseudoSymmetric</C>,
#!   <C>almostSymmetric</C> or <C>depth</C>, the blocks are by ascending
#!   Frobenius element.
#! * A shard comes in blocks of its own, which are the same on every machine.
#!
#! <C>Representative</C> gives the first member. Where the possible gaps are too
#! many for an iterator, it looks for any member among the points of least
#! degree.
#!
#! An iterator runs in bounded memory. A list that would not fit the memory of
#! &GAP; is refused before it is built.

#! @Description
#! The P-semigroups of genus <A>g</A>.
#! @Arguments C, P, g
#! @Returns a list of C-semigroups
DeclareGlobalFunction("PSemigroupsWithGenus");

#! @Description
#! The P-semigroups with Frobenius element <A>f</A>.
#! @Arguments C, P, f
#! @Returns a list of C-semigroups
DeclareGlobalFunction("PSemigroupsWithFrobeniusElement");

#! @Description
#! The P-semigroups with multiplicity <A>m</A>, up to genus <A>g</A>. Without
#! <A>g</A> they must be finitely many.
#! @Arguments C, P, m[, g]
#! @Returns a list of C-semigroups
DeclareGlobalFunction("PSemigroupsWithMultiplicity");
#! @BeginExampleSession
#! gap> List(PSemigroupsWithGenus(C, P, 1), Gaps);
#! [ [ [ 3, 1 ] ], [ [ 4, 1 ] ], [ [ 5, 1 ] ] ]
#! gap> PSemigroupsWithFrobeniusElement(C, P, [9, 2]) = AsList(F);
#! true
#! gap> List(PSemigroupsWithMultiplicity(C, P, [4, 1], 1), Gaps);
#! [ [ [ 3, 1 ] ] ]
#! @EndExampleSession

#! @Section Random members

#! @Description
#! <A>n</A> independent draws from a finite collection, each exactly uniform.
#! The random source gives a seed of 256 bits for ChaCha20, and the draws depend
#! on nothing else. <C>Random([source, ]F)</C> is one such draw. The first
#! draw counts <A>F</A>; psgps then keeps up to 20 MB for each of the last four
#! collections, so that later draws are cheap.
#! @Arguments [source, ]F, n
#! @Returns a list of C-semigroups
DeclareGlobalFunction("RandomSample");
#! @BeginExampleSession
#! gap> huge := PSemigroups(C, P, rec(frobenius := [40, 10]));;
#! gap> sample := RandomSample(RandomSource(IsMersenneTwister, 1), huge, 10);;
#! gap> ForAll(sample, S -> S in huge) and Random(huge) in huge;
#! true
#! @EndExampleSession

#! @Section Trees

#! @Description
#! A record with <C>nodes</C> (level by level, the root first), <C>parents</C>
#! (positions, 0 for the root) and <C>labels</C> (the point removed or added,
#! <K>fail</K> for the root).
#!
#! With a Frobenius element the root is the ordinary semigroup, and a child has
#! a new multiplicity. Otherwise the root is the largest P-semigroup, with the
#! multiplicity if one is given, and a child lacks one more generator. The nodes
#! are the members and their ancestors. With a fixed genus the tree has every
#! level down to that genus in full, unless <A>F</A> is a shard, has both a
#! Frobenius element and a multiplicity, or has any key beside these.
#! @Arguments F
#! @Returns a record
DeclareGlobalFunction("PSemigroupTree");
#! @BeginExampleSession
#! gap> G := NumericalSemigroups([1, 2], rec(multiplicity := 3));;
#! gap> tree := PSemigroupTree(G);;
#! gap> List(tree.nodes, MinimalGenerators);
#! [ [ 3, 4, 5 ], [ 3, 5, 7 ], [ 3, 4 ], [ 3, 5 ] ]
#! gap> [tree.parents, tree.labels];
#! [ [ 0, 1, 1, 2 ], [ fail, 4, 5, 7 ] ]
#! @EndExampleSession
