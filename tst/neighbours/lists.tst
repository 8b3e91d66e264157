# GAP's list functions agree with `=` between the two kinds of semigroup.
gap> N := IntegerCone(1);; N2 := IntegerCone(2);; R := PsgpsRefuses;;
gap> source := RandomSource(IsMersenneTwister, 25);;
gap> Equal := {list, x} -> Filtered([1 .. Length(list)], i -> list[i] = x);;
gap> Has := {list, x} -> not IsEmpty(Equal(list, x));;
gap> Covers := {list, others} -> ForAll(others, x -> Has(list, x));;
gap> Alike := {a, b} -> Length(a) = Length(b) and Covers(a, b) and Covers(b, a);;

# An operation that sorts may instead name the conversion.
gap> RightOrRefused := function(Check)
>   local holds, text;
>   text := PsgpsError(function() holds := Check(); end);
>   if text = fail then
>     return holds;
>   fi;
>   return PositionSublist(text, "AsCSemigroup") <> fail;
> end;;
gap> After := function(Change, list, x)
>   list := Set(list);
>   Change(list, x);
>   return list;
> end;;
gap> Finds := function(list, x)
>   local dictionary;
>   dictionary := NewDictionary(list[1], true);
>   Perform([1 .. Length(list)], function(i)
>     AddDictionary(dictionary, list[i], i);
>   end);
>   return (x in list) = Has(list, x)
>     and PositionCanonical(list, x) = First(Equal(list, x))
>     and Positions(list, x) = Equal(list, x)
>     and Position(list, x) = First(Equal(list, x))
>     and Alike(After(RemoveSet, list, x), Filtered(list, y -> y <> x))
>     and ForAll([{} -> LookupDictionary(dictionary, x) = First(Equal(list, x)),
>       {} -> PositionSet(Set(list), x) = First(Equal(Set(list), x)),
>       {} -> Alike(After(AddSet, list, x), Unique(Concatenation(list, [x])))],
>       RightOrRefused);
> end;;

# This returns the numbers of the checks that fail for the lists <a> and <b>.
gap> Faults := function(a, b)
>   local only, both, mixed, all;
>   only := Filtered(a, x -> not Has(b, x));
>   both := Filtered(a, x -> Has(b, x));
>   mixed := Concatenation(b, a);
>   all := Concatenation(b, only);
>   return Positions([ForAll(b, x -> Finds(a, x)),
>     ForAll(mixed, x -> x in mixed and Positions(mixed, x) = Equal(mixed, x)),
>     Unique(mixed) = all, DuplicateFreeList(mixed) = all,
>     IsDuplicateFree(mixed) = IsEmpty(both),
>     IsSubset(b, a) = IsEmpty(only), IsSubsetSet(b, a) = IsEmpty(only),
>     IsEqualSet(a, b) = Alike(a, b), IsEqualSet(both, Intersection(b, a)),
>     Alike(Difference(a, b), only), Alike(After(SubtractSet, a, b), only),
>     Alike(Intersection(a, b), both), Alike(Intersection2(a, b), both),
>     Alike(After(IntersectSet, a, b), both),
>     RightOrRefused({} -> Alike(Union(a, b), all)),
>     RightOrRefused({} -> Alike(Union2(a, b), all)),
>     RightOrRefused({} -> Alike(Set(mixed), all)),
>     RightOrRefused({} -> Alike(List(Collected(mixed), First), all)),
>     RightOrRefused({} -> Alike(Difference(mixed, b), only)),
>     RightOrRefused({} -> IsSubset(mixed, a) and IsEqualSet(mixed, all))], false);
> end;;
gap> Some := list -> Shuffle(ShallowCopy(list)){[1 .. Random(source, 1, 5)]};;
gap> Reset(GlobalMersenneTwister, 25);;
gap> ByGaps := S -> NumericalSemigroupByGaps(Flat(Gaps(S)));;
gap> Redundant := S -> NumericalSemigroup(Flat([MinimalGenerators(S), 60]));;
gap> for pair in [[N, 4, NumericalSemigroupOfCSemigroup], [N, 4, ByGaps],
>     [N, 4, Redundant], [N, 4, AffineSemigroupOfCSemigroup],
>     [N2, 2, AffineSemigroupOfCSemigroup],
>     [IntegerCone(2, "lex"), 2, S -> AffineSemigroupByGaps(Gaps(S))],
>     [IntegerCone([[1, 0], [1, 2]]), 2, AffineSemigroupOfCSemigroup]] do
>   members := AsList(CSemigroups(pair[1], rec(genus := pair[2])));
>   for round in [1 .. 3] do
>     G := Some(members);
>     H := List(Some(members), pair[3]);
>     faults := [Faults(G, H), Faults(H, G),
>       Faults(Set(G), Set(H)), Faults(AsSet(H), AsSet(G)),
>       Faults(Set(G), Set(G, pair[3]))];
>     if not ForAll(faults, IsEmpty) then
>       Print(List(G, Gaps), List(H, Generators), faults, "\n");
>     fi;
>   od;
> od;

# This is how a user checks one package against the other.
gap> F := CSemigroups(N, rec(genus := 11));; G := AsList(F);;
gap> H := NumericalSemigroupsWithGenus(11);;
gap> [IsEqualSet(G, H), Difference(G, H), Difference(H, G), Length(Intersection(G, H))];
[ true, [  ], [  ], 343 ]
gap> [F = List(Set(F), NumericalSemigroupOfCSemigroup), F = Set(H)];
[ true, false ]
gap> [Position(AsSet(G), H[9]) = Position(AsSet(G), AsCSemigroup(H[9])),
>     [H[9]] in AsSet(List(G, S -> [S])), [G[9]] in AsSet(List(H, T -> [T]))];
[ true, true, true ]
gap> R({} -> G[1] < H[1], "AsCSemigroup");
gap> R({} -> H[1] < G[1], "NumericalSemigroupOfCSemigroup");
gap> R({} -> After(UniteSet, [G[1]], [ByGaps(G[1])]), "AsCSemigroup");
gap> [G[1] in [[1, 2], [3]], [1, 2] in G, Difference([[1, 2]], G), G[1] in [1 .. 10 ^ 9]];
[ false, false, [ [ 1, 2 ] ], false ]

# Their semigroups that are past our limits, or that are no C-semigroups.
gap> huge := [NumericalSemigroup(2003, 2005), NumericalSemigroup(2, 10 ^ 30 + 1),
>   ModularNumericalSemigroup(3, 10 ^ 12), AffineSemigroup([[2], [10 ^ 10 + 1]]),
>   AffineSemigroup([[2, 0], [3, 0], [0, 1], [1, 10 ^ 12]]),
>   AffineSemigroupByPMInequality([3, 2], 10 ^ 9, [1, 1]),
>   AffineSemigroup([[2, 0], [0, 1]]), AffineSemigroup(IdentityMat(70))];;
gap> small := [CSemigroupByGenerators(2, 3), CSemigroupByGaps(N2, [[1, 0]])];;
gap> ForAny(huge, T -> T in small or ForAny(small, S -> S = T or T = S or S in huge));
false
gap> Filtered(huge, T -> T in NumericalSemigroups(rec(genus := 4)) or
>                        T in CSemigroups(N2, rec(maxGenus := 30)));
[  ]
gap> Filtered([rec(genus := 900), rec(frobenius := 11), rec(multiplicity := 3),
>   rec(containing := [7]), rec(inside := CSemigroupByGenerators(3, 5), maxGenus := 50), rec(where := "g < 9")],
>   r -> huge[3] in NumericalSemigroups(r));
[  ]
gap> huge[2] in NumericalSemigroups(rec(avoiding := [2]));
false
gap> F := NumericalSemigroups(rec(genus := 2));;
gap> [Intersection(F, huge{[2, 3]}), Length(Difference(F, huge{[2, 3]})), F = huge];
[ [  ], 2, false ]
gap> [IsSubset(small[1], huge[1]), IsSubset(huge[1], small[1]), IsSubset(small[2], huge[7])];
[ true, false, true ]

# A limit is an error only where the semigroup may be a member.
gap> R({} -> huge[1] in NumericalSemigroups(rec(symmetric := true)), "limit");
gap> T := NumericalSemigroup(2, 3, 10 ^ 30);;
gap> [T = small[1], T in NumericalSemigroups(rec(genus := 1)), T in F, IsEqualSet([T], [small[1]])];
[ true, true, false, true ]
gap> level := InfoLevel(InfoNumSgps);; SetInfoLevel(InfoNumSgps, 0);
gap> T := AffineSemigroupByInequalities([[2, -1], [-1, 2]]);;
gap> List([[[1, 2], [2, 1]], [[1, 1], [2, 1]], [[1, 3], [2, 1]]], rays ->
>   [T in CSemigroups(IntegerCone(rays), rec(maxGenus := 3)),
>    T = CSemigroupByGaps(IntegerCone(rays), [])]);
[ [ true, true ], [ false, false ], [ false, false ] ]
gap> SetInfoLevel(InfoNumSgps, level);
