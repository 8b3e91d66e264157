#! @Chapter One semigroup

#! @Section A semigroup as a set
#! <Index Key="Intersection"><C>Intersection</C></Index>
#! <Index Key="Difference"><C>Difference</C></Index>
#! <Index Key="quotient">quotient</Index>
#! A C-semigroup has <C>in</C>, <C>IsSubset</C>, <C>Size</C> (which is
#! <K>infinity</K>), <C>IsFinite</C>, and these:
#! * <C>Iterator(S)</C>, <C>for x in S</C> and <C>First</C> go through the
#!   elements in the order of the cone. Under an order such as lex, where that
#!   would never reach some elements, they are refused.
#! * <C>Intersection(S, list)</C> and <C>Difference(list, S)</C> are sets of
#!   entries of the list. <C>Difference(S, list)</C> is a C-semigroup, or an
#!   error if what is left is not closed under addition.
#! * <C>Intersection(S, T)</C> of two semigroups with the same order is a
#!   C-semigroup, in the cone that theirs have in common.
#!   <C>Difference(S, T)</C> is a set of points, or an error if it is infinite.
#! * The <E>quotient</E> <C>S / d</C> has the points $x$ of the cone with $dx$
#!   in $S$.
#! @BeginExampleSession
#! gap> T := CSemigroupByGenerators(3, 5);;
#! gap> Intersection(T, [0 .. 7]);
#! [ 0, 3, 5, 6 ]
#! gap> Difference(T / 2, T);
#! [ [ 4 ], [ 7 ] ]
#! gap> First(S, x -> x[1] > 1);
#! [ 2, 0 ]
#! @EndExampleSession
