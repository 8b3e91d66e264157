# The objects of numericalsgps, in and out. This too prints nothing.
gap> N := IntegerCone(1);; N2 := IntegerCone(2);; R := PsgpsRefuses;;
gap> rows := Filtered(PsgpsTable("calls.tsv"), PsgpsNeedsNeighbour);;
gap> [Length(rows), Filtered(rows, row -> PsgpsCall(row[3])() <> EvalString(row[4]))];
[ 21, [  ] ]

# A member is what numericalsgps would have made, and in the plain order.
gap> IsSound := S -> ForAll([Gaps, MinimalGenerators, SmallElements, AperyList,
>   FrobeniusNumber, PseudoFrobenius, Multiplicity, IsArf, MinimalPresentation],
>   f -> f(S) = f(NumericalSemigroupByGaps(Gaps(S))));;
gap> Agrees := function(F, G)
>   local Same, Draws;
>   Same := {theirs, ours} -> List(theirs, Gaps) = List(ours, S -> Flat(Gaps(S)))
>     and ForAll(theirs, S -> HasMinimalGenerators(S) and IsSound(S));
>   Draws := H -> RandomSample(RandomSource(IsMersenneTwister, 3), H, 5);
>   return Same(AsList(F), AsList(G)) and Same(List(F, IdFunc), AsList(G))
>     and Same(Draws(F), Draws(G)) and Same([Representative(F)], [Representative(G)])
>     and Same(AsList(Shard(F, 2, 3)), AsList(Shard(G, 2, 3)))
>     and SizesByGenus(F) = SizesByGenus(G) and EvalString(String(F)) = F
>     and RepresentativeSmallest(F) = Minimum(AsList(F)) and F = Set(F)
>     and IsEqualSet(F, G) and IsEqualSet(F, AsList(G)) and IsEqualSet(G, AsList(F))
>     and IsEmpty(Difference(F, G)) and IsEmpty(Difference(G, AsList(F)))
>     and Union(F, AsList(G)) = Set(F) and Random(F) in G and Random(G) in F;
> end;;
gap> Filtered([rec(maxGenus := 7), rec(genus := 0), rec(genus := 70, multiplicity := 3),
>   rec(frobenius := 17, where := "type = 2"), rec(maxGenus := 14, maxWilf := 0)],
>   r -> not Agrees(NumericalSemigroups(r), CSemigroups(N, r)));
[  ]
gap> Agrees(NumericalSemigroups([1, 3], rec(genus := 7)),
>           PSemigroups(N, [1, 3], rec(genus := 7)));
true
gap> F := NumericalSemigroups(rec(genus := 4));
<numerical semigroups, genus 4>
gap> G := Intersection(CSemigroups(N, rec(maxDepth := 2)), Shard(F, 1, 1));;
gap> [EvalString(String(G)) = G, Size(G), IsNumericalSemigroup(Random(G))];
[ true, 5, true ]
gap> [TallyInvariants(F, ["multiplicity", "g"])[1], GapFrequencies(F)[2]];
[ [ [ 2, 4 ], 1 ], [ 2, 6 ] ]
gap> tree := PSemigroupTree(NumericalSemigroups(rec(genus := 2)));;
gap> [List(tree.nodes, MinimalGenerators), tree.labels];
[ [ [ 1 ], [ 2, 3 ], [ 3, 4, 5 ], [ 2, 5 ] ], [ fail, 1, 2, 3 ] ]
gap> Generators(Counterexample(F, "m > 2"));
[ 2, 9 ]
gap> [WilfCounterexample(F), Genus(First(NumericalSemigroups(), S -> Type(S) = 3))];
[ fail, 3 ]
gap> ForAll([SvgPSemigroupTree, DotPSemigroupTree, SvgGapFrequencies, DisplayString,
>   DimacsCSemigroups, PlanOfCount], f -> f(F) = f(CSemigroups(N, rec(genus := 4))));
true
gap> R({} -> NumericalSemigroups(rec(genos := 3)), "genus");
gap> R({} -> NumericalSemigroups(N, rec()), "<P>");
gap> R({} -> AsList(NumericalSemigroups(rec(genus := 60))), "memory");

# Their semigroups, wherever we take one.
gap> T := NumericalSemigroup(4, 7, 9);; S := AsCSemigroup(T);;
gap> ForAll([SvgCSemigroup, U -> PAutomaton(U, [1]), U -> ValueOnCSemigroup(U, "type"),
>   U -> AperySet(U, 4), U -> Size(CSemigroups(N, rec(inside := U, genus := 9))),
>   U -> CSemigroupWithoutGenerator(U, 7), U -> CSemigroupWithSpecialGap(U, 10),
>   CanonicalCSemigroup, ShortestIrreducibleComponents, AmbientCone,
>   U -> StringFile(ShowPicture(U, rec(viewer := false)))], f -> f(T) = f(S));
true
gap> [FrobeniusElement(T), PseudoFrobeniusElements(T), S = T, T = S / 2];
[ 10, [ 5, 10 ], true, false ]
gap> U := NumericalSemigroup(3, 5);;
gap> [Difference(S, U), Difference(U, S), Genus(Intersection(U, S)),
>     IsSubset(U, S), IsSubset(S / 2, T)];
[ [ [ 4 ], [ 7 ] ], [ [ 3 ], [ 5 ], [ 6 ], [ 10 ] ], 8, false, true ]
gap> A := AffineSemigroup([[2, 0], [3, 0], [0, 1], [1, 1]]);;
gap> thin := AffineSemigroup([[2, 0], [0, 1]]);;
gap> List([N2, IntegerCone(2, "grevlex"), N, IntegerCone([[1, 0], [1, 1]])],
>   C -> [A in CSemigroups(C, rec(genus := 1)), thin in CSemigroups(C)]);
[ [ true, false ], [ true, false ], [ false, false ], [ false, false ] ]
gap> List([rec(containing := A), rec(containing := thin, genus := 2),
>   rec(inside := A, genus := 2)], r -> Size(CSemigroups(IntegerCone(2, "grevlex"), r)));
[ 2, 2, 4 ]
gap> R({} -> PAutomaton(thin, [[1, 0]]), "<S>", "infinitely many gaps");

# Their operations on our semigroups.
gap> ForAll([AperyList, PseudoFrobenius, Type, Generators, MinimalPresentation,
>   CatenaryDegree, IsTelescopic, FundamentalGaps, V -> Factorizations(18, V),
>   V -> AperyList(V, 7), V -> V[4], V -> Generators([0, 1] + V),
>   V -> Length(OverSemigroups(V))], f -> f(S) = f(T));
true
gap> PseudoFrobenius(AsCSemigroup(A));
[ [ 1, 0 ] ]
