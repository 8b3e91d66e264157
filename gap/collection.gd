#! @Chapter Collections
#! A collection stands for all the semigroups of a cone that meet some
#! conditions. These are its <E>members</E>. Making one computes nothing.
#! To <E>visit</E> the members is to go through them one by one, which most
#! questions do not need.

#! @Section Making collections

#! @Description
#! The P-semigroups among the C-semigroups of <A>C</A>. The record <A>r</A> has
#! any combination of the keys in Section <Ref Sect="Section_conditions"/>.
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
#! same cone, $P$ and conditions; <C>IsEqualSet</C> compares their members.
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
