#! @Chapter Collections
#! A collection stands for all the semigroups of a cone that meet some
#! conditions. Making one computes nothing.

#! @Section Making collections

#! @Description
#! The P-semigroups among the C-semigroups of <A>C</A>. The record <A>r</A> has
#! any combination of <C>genus</C>, <C>maxGenus</C>, <C>frobenius</C>,
#! <C>multiplicity</C> and <C>irreducible := true</C>.
#! @Arguments C, P[, r]
#! @Returns a collection
DeclareGlobalFunction("PSemigroups");

#! @Description
#! The same, with no condition from $P$.
#! @Arguments C[, r]
#! @Returns a collection
DeclareGlobalFunction("CSemigroups");

#! @Description
#! The category of these collections. Two are equal when they were made from the
#! same cone, $P$ and conditions.
#! @Arguments F
DeclareCategory("IsCSemigroupCollection", IsCollection);
#! @BeginExampleSession
#! gap> C := IntegerCone([[5, 1], [3, 1]]);;
#! gap> P := [[1, 4], [3, 1]];;
#! gap> F := PSemigroups(C, P, rec(frobenius := [9, 2]));
#! <P-semigroups in N^2, frobenius [ 9, 2 ]>
#! gap> IsCSemigroupCollection(F);
#! true
#! gap> Size(CSemigroups(IntegerCone(1),
#! >                     rec(frobenius := 59, irreducible := true)));
#! 4350
#! @EndExampleSession

#! @Section Counting
#! <Index Key="Size"><C>Size</C></Index>
#! <C>Size</C>, <C>IsFinite</C>, <C>IsEmpty</C> and <C>in</C> work as for any
#! collection. <C>Size</C> is exact, or <K>infinity</K>, and does not visit the
#! members.
#!
#! Finiteness is decided in all but two cases, which are errors that ask for a
#! bound on the genus. One is a Frobenius element with infinitely many points
#! before it, together with a multiplicity or a $P$ that misses the cone. The
#! other is <C>irreducible</C> with a $P$ or a multiplicity, where the
#! collection would be infinite without it.

#! @Description
#! Entry $g + 1$ counts the members of genus $g$, from 0 up to the bound given,
#! or else up to the largest genus of a member. Use <C>maxGenus</C> for a whole
#! row: with <C>genus</C> the earlier entries are 0.
#! @Arguments F
#! @Returns a list of integers
DeclareGlobalFunction("SizesByGenus");
#! @BeginExampleSession
#! gap> [Size(F), IsEmpty(F), OrdinaryCSemigroup(C, [9, 2]) in F];
#! [ 21, false, true ]
#! gap> SizesByGenus(PSemigroups(C, P, rec(maxGenus := 7)));
#! [ 1, 3, 9, 25, 72, 199, 546, 1464 ]
#! gap> Size(PSemigroups(IntegerCone(1), [1, 2], rec(multiplicity := 3)));
#! 4
#! gap> IsFinite(PSemigroups(IntegerCone(1), [1, 2], rec(multiplicity := 4)));
#! false
#! @EndExampleSession
