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
#! What that package defines itself for its semigroups keeps its meaning. The
#! elements of a numerical semigroup are integers, and its
#! <C>SmallElements</C> end with the conductor. <C>Gaps</C>, <C>Genus</C> and
#! <C>SpecialGaps</C> of an affine semigroup are relative to $\mathbb{N}^d$, so
#! in any other cone apply <Ref Func="AsCSemigroup"/> first. <C>Display</C> and
#! <C>Print</C> are that package's too, and <C>IsCSemigroup</C> is <K>false</K>.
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

#! @Section Comparing the two kinds
#! <C>=</C> and <C>IsSubset</C> between a C-semigroup and a semigroup of
#! <Package>numericalsgps</Package> work however large the latter is. For one
#! that is past the limits of Chapter <Ref Chap="Chapter_Limits"/>,
#! <C>S in F</C> is <K>false</K> if its first gaps rule it out, and otherwise it
#! is an error that names the limit.
#!
#! GAP's list functions that do not sort follow <C>=</C> between the two kinds.
#! They include <C>in</C>, <C>Position</C> and <C>Unique</C> for any list. For
#! one list of each kind there are also <C>IsEqualSet</C>, <C>IsSubset</C>,
#! <C>Difference</C> and <C>Intersection</C>, whose results have entries of the
#! first list.
#!
#! The two packages sort their semigroups differently. So <C>&lt;</C> between
#! the two kinds is an error that names the conversions, and so are <C>Set</C>,
#! <C>Union</C>, <C>Collected</C> and the like where they would sort both kinds
#! together. Say that <C>G</C> is a list of C-semigroups, and <C>H</C> has the
#! same semigroups from <Package>numericalsgps</Package>. Then
#! <C>Set(G) = Set(H)</C> can be <K>false</K>, with no error, and
#! <C>PermListList</C> can fail. Use <C>IsEqualSet(G, H)</C> to check one
#! package against the other.
#! @BeginExampleSession
#! gap> ours := AsList(CSemigroups(IntegerCone(1), rec(genus := 4)));;
#! gap> theirs := NumericalSemigroupsWithGenus(4);;
#! gap> [IsEqualSet(ours, theirs), Difference(ours, theirs), theirs[1] in ours];
#! [ true, [  ], true ]
#! gap> Set(ours) = Set(theirs, AsCSemigroup);
#! true
#! gap> NumericalSemigroup(2003, 2005) in F;
#! false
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
