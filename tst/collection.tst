gap> START_TEST("collection.tst");
gap> C := IntegerCone([[5, 1], [3, 1]]);;
gap> P := [[1, 4], [3, 1]];;

# Lists, loops and iterators agree, across batches.
gap> F := PSemigroups(C, P, rec(maxGenus := 8));;
gap> list := AsList(F);;
gap> [Length(list), Length(Set(list)), Size(F), Length(AsSet(F))];
[ 6202, 6202, 6202, 6202 ]
gap> [List(F, IdFunc) = list, List(F) = list, Representative(F) = list[1]];
[ true, true, true ]
gap> iterator := Iterator(F);;
gap> for i in [1 .. 100] do NextIterator(iterator); od;
gap> copy := ShallowCopy(iterator);;
gap> [List(iterator) = list{[101 .. 6202]}, NextIterator(copy) = list[101]];
[ true, true ]
gap> iterator := Iterator(PSemigroups(C, [[1, 4]]));;
gap> PsgpsRefuses({} -> NextIterator(iterator), "exhausted");
gap> [3 in F, CSemigroupByGaps(IntegerCone(2), []) in F];
[ false, false ]

# An infinite collection comes genus by genus.
gap> F := PSemigroups(C, P);;
gap> [Size(F), IsFinite(F), IsEmpty(F)];
[ infinity, false, false ]
gap> iterator := Iterator(F);;
gap> Collected(List([1 .. 111], i -> Genus(NextIterator(iterator))));
[ [ 0, 1 ], [ 1, 3 ], [ 2, 9 ], [ 3, 25 ], [ 4, 72 ], [ 5, 1 ] ]

# The first members of a collection that no one could count.
gap> iterator := Iterator(CSemigroups(IntegerCone(1), rec(genus := 300)));;
gap> List([1 .. 20], i -> FrobeniusElement(NextIterator(iterator))[1])
> = [300 .. 319];
true

# P may contain 0, or miss the cone.
gap> SizesByGenus(PSemigroups(C, [[0, 0], [1, 4]], rec(maxGenus := 3)));
[ 1, 3, 11, 36 ]
gap> F := PSemigroups(C, [[1, 4]]);;
gap> [Size(F), IsEmpty(F), AsList(F), SizesByGenus(F), PSemigroupTree(F).nodes];
[ 0, true, [  ], [  ], [  ] ]
gap> F := PSemigroups(C, [[1, 0], [0, 1]], rec(genus := 4));;
gap> [SizesByGenus(F), Genus(PSemigroupTree(F).nodes[1])];
[ [ 0, 0, 0, 0, 6 ], 3 ]

# Under lex, finiteness depends on the Frobenius element.
gap> L := IntegerCone(2, "lex");;
gap> List([rec(frobenius := [0, 5]), rec(frobenius := [1, 0]),
> rec(frobenius := [1, 0], genus := 3), rec(multiplicity := [1, 0])],
> r -> Size(CSemigroups(L, r)));
[ 5, infinity, 2, 0 ]

# Samples depend on the random source alone.
gap> F := PSemigroups(C, P, rec(genus := 15));;
gap> Draw := seed -> RandomSample(RandomSource(IsMersenneTwister, seed), F, 9);;
gap> [Draw(1) = Draw(1 : threads := 3, memory := 1), Draw(1) = Draw(2)];
[ true, false ]
gap> [ForAll(Draw(3), S -> S in F), RandomSample(F, 0)];
[ true, [  ] ]

# Tallies agree with the members.
gap> F := CSemigroups(IntegerCone(2, "grevlex"), rec(maxGenus := 6));;
gap> TallyInvariants(F, ["multiplicity", "genus", "frobenius", "type", "wilf",
> "embeddingDimension", "generalizedWilf"]) = Collected(List(F, S ->
> [Multiplicity(S), Genus(S), FrobeniusElement(S),
> Length(PseudoFrobeniusElements(S)), WilfNumber(S), EmbeddingDimension(S),
> GeneralizedWilfNumber(S)]));
true
gap> [TallyInvariants(F, []), WilfCounterexample(F, "generalizedWilf")];
[ [ [ [  ], 952 ] ], fail ]

# Collections read back.
gap> all := [F, PSemigroups(C, P), Shard(Shard(F, 2, 3), 1, 2), CSemigroups(C,
> rec(frobenius := [9, 2], multiplicity := [4, 1], irreducible := true))];;
gap> [ForAll(all, F -> EvalString(String(F)) = F), Length(Set(all))];
[ true, 4 ]
gap> all[3];
<C-semigroups in N^2, maxGenus 6, shard 2 of 3, shard 1 of 2>

#
gap> STOP_TEST("collection.tst");
