#! @Chapter Other packages
#! <Package>numericalsgps</Package> and <Package>Automata</Package> are
#! suggested, not needed, and may be loaded before or after
#! <Package>psgps</Package>. A conversion without its package says which
#! to load.

#! @Section Conversions

#! @Description
#! A numerical or affine semigroup of <Package>numericalsgps</Package> as a
#! C-semigroup. The gaps here are relative to the semigroup's own cone; there
#! they are relative to $N^d$. Given a C-semigroup, this changes its order.
#! @Arguments S[, order]
#! @Returns a C-semigroup
DeclareGlobalFunction("AsCSemigroup");

#! @Description
#! <A>S</A> as an affine semigroup of <Package>numericalsgps</Package>.
#! @Arguments S
#! @Returns an affine semigroup
DeclareGlobalFunction("AffineSemigroupOfCSemigroup");

#! @Description
#! <A>S</A>, which lies in $N$, as a numerical semigroup of that package.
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
#! gap> LoadPackage("numericalsgps", false) and LoadPackage("Automata", false);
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
