gap> START_TEST("elements.tst");
gap> R := PsgpsRefuses;;
gap> S := CSemigroupByGenerators(5, 7, 9);;
gap> [S = CSemigroupByGenerators([5, 7, 9]), Genus(CSemigroupByGenerators(1)),
>     OrderOfIntegerCone(AmbientCone(CSemigroupByGenerators(2, 3, "lex")))];
[ true, 0, "lex" ]
gap> R({} -> CSemigroupByGenerators(5, 7 / 2), "<gens>");
gap> [Size(S), IsFinite(S), IsEmpty(S), IsSubset([0 .. 99], S)];
[ infinity, false, false, false ]

# The iterator, past the end of its first batches.
gap> Front := function(S, n)
>   local iterator;
>   iterator := Iterator(S);
>   return List([1 .. n], i -> NextIterator(iterator));
> end;;
gap> Flat(Front(S, 300)) = Intersection(S, [0 .. 307]);
true
gap> T := CSemigroupByGaps(IntegerCone(2), [[0, 1], [1, 0], [1, 1]]);;
gap> box := Difference(Cartesian([0 .. 20], [0 .. 20]), Gaps(T));;
gap> SortBy(box, x -> [Sum(x), x]);
gap> Front(T, 200) = box{[1 .. 200]};
true
gap> iterator := Iterator(S);; NextIterator(iterator);;
gap> List([ShallowCopy(iterator), iterator], NextIterator);
[ [ 5 ], [ 5 ] ]
gap> R({} -> Iterator(AsCSemigroup(T, "lex")), "<S>", "grlex");

# With lists, and with each other.
gap> [Intersection([[5], [6], "a"], S), Difference([0 .. 9], S)];
[ [ [ 5 ] ], [ 1, 2, 3, 4, 6, 8 ] ]
gap> Difference(S, [5, 6, 10]) = CSemigroupByGaps(IntegerCone(1),
>                                                 Union(Gaps(S), [[5], [10]]));
true
gap> R({} -> Difference(S, [10]), "no C-semigroup", "[ 5 ]");
gap> R({} -> Difference(S, [0]), "no C-semigroup");
gap> W := CSemigroupByGaps(IntegerCone([[1, 0], [1, 1]]), [[1, 0], [2, 0]]);;
gap> V := CSemigroupByGaps(IntegerCone([[2, 1], [0, 1]]), [[2, 1], [0, 1]]);;
gap> ForAll(Tuples([T, W, V], 2), pair -> Intersection(Intersection(pair), box)
>   = Intersection(pair[1], Intersection(pair[2], box)));
true
gap> Intersection(W, CSemigroupByGenerators([[0, 1]]));
[ [ 0, 0 ] ]
gap> [Difference(W, T), Difference(IntegerCone(2), T) = Gaps(T)];
[ [ [ 1, 1 ] ], true ]
gap> R({} -> Difference(T, W), "infinite");

# Quotients.
gap> [Flat(Gaps(S / 2)), Gaps(W / 2), S / 1 = S, Genus(S / 10 ^ 30)];
[ [ 1, 2, 3, 4 ], [ [ 1, 0 ] ], true, 0 ]
gap> R({} -> S / 0, "<d>", "positive integer");
gap> R({} -> S / (1 / 2), "<d>", "positive integer");

# Shortest decompositions.
gap> O := OrdinaryCSemigroup(IntegerCone(1), 27);;
gap> parts := ShortestIrreducibleComponents(O);;
gap> [Length(parts), ForAll(parts, IsIrreducible), Intersection(parts) = O];
[ 4, true, true ]
gap> ShortestIrreducibleComponents(S / 100) = [S / 100];
true
gap> R({} -> ShortestIrreducibleComponents(
>   OrdinaryCSemigroup(IntegerCone(1), 3000)), "limit of 1000", "special gaps");

#
gap> STOP_TEST("elements.tst");
