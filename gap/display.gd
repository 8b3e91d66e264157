#! @Chapter Pictures and tables

#! @Section In the session
#! <Index Key="Display"><C>Display</C></Index>
#! <C>Display</C> keeps to the width of the screen, and shortens long lists.
#! * For a semigroup it gives the generators, the gaps and the main invariants,
#!   and in $\mathbb{N}$ and $\mathbb{N}^2$ a picture. The type and the Wilf
#!   number are left out
#!   where they would take long.
#! * For a collection it gives the cone, $P$ and the conditions, and counts
#!   nothing.
#! * For an automaton it gives the transition table. One that does not fit the
#!   screen has the initial row apart, and then the columns of $P$ for as many
#!   states as fit; <C>SizeScreen</C> makes room for more.
#! @BeginExampleSession
#! gap> Display(CSemigroupByGenerators([4, 7, 9]));
#! Numerical semigroup
#!   minimal generators:  4, 7, 9
#!   gaps:                1, 2, 3, 5, 6, 10
#!   genus:               6
#!   multiplicity:        4
#!   Frobenius number:    10
#!   embedding dimension: 3
#!   type:                2, pseudo-symmetric
#!   Wilf number:         4
#!
#!   0 | o . . .
#!   4 | G . . G
#!   8 | o G F o
#!   G generator, o other element, . gap, F largest gap
#! gap> Display(PSemigroups(IntegerCone([[5, 1], [3, 1]]), [[1, 4], [3, 1]],
#! >                        rec(maxGenus := 9, irreducible := true)));
#! Collection of C-semigroups
#!   cone:     spanned by (3,1), (5,1)
#!   order:    grlex
#!   a member: is a P-semigroup for P = {(1,4), (3,1)}
#!             has genus at most 9
#!             is irreducible
#! @EndExampleSession
