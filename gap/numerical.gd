#! @Chapter Collections

#! @Section Numerical semigroups
#! @SectionLabel numerical

#! @Description
#! The numerical semigroups that meet the conditions in <A>r</A>; with <A>P</A>,
#! the P-semigroups among them. The members are the objects of
#! <Package>numericalsgps</Package>, so all of that package works on them. They
#! know their gaps and their minimal generators already. In tallies, frequencies
#! and trees each point is an integer.
#!
#! In all else it is the collection that <Ref Func="CSemigroups"/> or
#! <Ref Func="PSemigroups"/> makes for <C>IntegerCone(1)</C>, with the same
#! order, shards and draws, and every function on collections takes it. It loads
#! <Package>numericalsgps</Package>, or says how to get that.
#! @Arguments [P, ]r
#! @Returns a collection
DeclareGlobalFunction("NumericalSemigroups");
#! @BeginExampleSession
#! gap> G := NumericalSemigroups(rec(genus := 12));
#! <numerical semigroups, genus 12>
#! gap> Number(G, S -> FrobeniusNumber(S) < 2 * Multiplicity(S));
#! 233
#! gap> List(NumericalSemigroups(rec(frobenius := 9, symmetric := true)),
#! >         AperyList);
#! [ [ 0, 6, 7, 8, 14 ], [ 0, 13, 6, 7 ], [ 0, 11 ] ]
#! @EndExampleSession
