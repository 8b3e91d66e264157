#! @Chapter Other packages
#! <Package>numericalsgps</Package> and <Package>Automata</Package> are
#! suggested, not needed, and may be loaded before or after
#! <Package>psgps</Package>. A conversion without its package says which
#! to load.

#! @Section Semigroups of numericalsgps
#! A numerical or affine semigroup of <Package>numericalsgps</Package> can stand
#! wherever this manual has a C-semigroup, if it has finitely many gaps in the
#! cone that it spans. It equals the C-semigroup with the same elements. A
#! function that makes a new semigroup from it returns one of the same kind.
#!
#! The other way round, that package's attributes, properties and operations
#! take a C-semigroup, and answer as they do for their own. Its plain functions,
#! most of which have long names such as <C>BlowUpOfNumericalSemigroup</C>, say
#! that the argument must be a numerical semigroup. For those, convert it with
#! <Ref Func="NumericalSemigroupOfCSemigroup"/>.
#! @BeginExampleSession
#! gap> LoadPackage("numericalsgps", false);
#! true
#! gap> F := CSemigroups(IntegerCone(1), rec(genus := 4));;
#! gap> NumericalSemigroup(3, 5) in F;
#! true
#! gap> Size(NumericalSemigroups(rec(containing := NumericalSemigroup(9, 11))));
#! 1555
#! gap> AperyList(CSemigroupByGenerators(3, 5));
#! [ 0, 10, 5 ]
#! @EndExampleSession

#! @Section Conversions

#! @Description
#! A numerical or affine semigroup of <Package>numericalsgps</Package> as a
#! C-semigroup. The gaps here are relative to the semigroup's own cone; there
#! they are relative to $\mathbb{N}^d$. Given a C-semigroup, this changes its
#! order.
#! @Arguments S[, order]
#! @Returns a C-semigroup
DeclareGlobalFunction("AsCSemigroup");

#! @Description
#! <A>S</A> as an affine semigroup of <Package>numericalsgps</Package>.
#! @Arguments S
#! @Returns an affine semigroup
DeclareGlobalFunction("AffineSemigroupOfCSemigroup");

#! @Description
#! <A>S</A>, which lies in $\mathbb{N}$, as a numerical semigroup of that
#! package.
#! @Arguments S
#! @Returns a numerical semigroup
DeclareGlobalFunction("NumericalSemigroupOfCSemigroup");

#! @Description
#! <A>M</A> as a deterministic automaton of <Package>Automata</Package>. States
#! become their positions, and the letters become a, b, c and so on.
#! @Arguments M
#! @Returns an automaton
DeclareGlobalFunction("AsAutomaton");
#! @BeginExampleSession
#! gap> LoadPackage("Automata", false);
#! true
#! gap> S := AsCSemigroup(NumericalSemigroup(3, 5));
#! <C-semigroup of genus 4 in N^1>
#! gap> FrobeniusNumber(NumericalSemigroupOfCSemigroup(S));
#! 7
#! gap> Generators(AffineSemigroupOfCSemigroup(S));
#! [ [ 3 ], [ 5 ] ]
#! gap> IsRecognizedByAutomaton(AsAutomaton(PAutomaton(S, [1])), "ca");
#! true
#! @EndExampleSession
