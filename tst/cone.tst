gap> START_TEST("cone.tst");

# Not simplicial, and not of full dimension.
gap> C := IntegerCone([[1, 0, 0], [1, 1, 0], [1, 0, 1], [1, 1, 1], [2, 1, 1]]);
<integer cone in N^3 with 4 rays, grlex order>
gap> SupportHyperplanes(C);
[ [ 0, 0, 1 ], [ 0, 1, 0 ], [ 1, -1, 0 ], [ 1, 0, -1 ] ]
gap> flat := IntegerCone([[2, 0, 1], [0, 2, 1]], "grevlex");;
gap> [MinimalGenerators(flat), Dimension(flat)];
[ [ [ 0, 2, 1 ], [ 1, 1, 1 ], [ 2, 0, 1 ] ], 3 ]
gap> IntegerConeByInequalities(SupportHyperplanes(flat), "grevlex") = flat;
true
gap> List([[1, 1, 1], [1, 1, 2], [1, 1], [1 / 2, 1 / 2, 1 / 2], "abc",
> 2 ^ 70 * [1, 1, 1]], x -> x in flat);
[ true, false, false, false, false, true ]

# The orders, in degree 2 of N^3.
gap> Ascending := function(order)
>   local points;
>   points := Filtered(Tuples([0 .. 2], 3), x -> Sum(x) = 2);
>   SortBy(points, x -> Genus(OrdinaryCSemigroup(IntegerCone(3, order), x)));
>   return List(points, x -> x * [100, 10, 1]);
> end;;
gap> [Ascending("grlex"), Ascending("grevlex"), Ascending([[3, 2, 4]])];
[ [ 2, 11, 20, 101, 110, 200 ], [ 2, 11, 101, 20, 110, 200 ],
  [ 20, 110, 11, 200, 101, 2 ] ]

# Objects read back, compare, and share nothing with the input.
gap> rows := [[1, 2]];;
gap> W := IntegerCone(2, rows);;
gap> rows[1][1] := 5;;
gap> W;
<integer cone in N^2 with 2 rays, weight order>
gap> Print(W, "\n");
IntegerCone( [ [ 0, 1 ], [ 1, 0 ] ], [ [ 1, 2 ] ] )
gap> cones := [C, flat, W, IntegerCone(2), IntegerCone(2, "lex")];;
gap> ForAll(cones, C -> EvalString(String(C)) = C and not IsMutable(C));
true
gap> Length(Set(Concatenation(cones, cones)));
5

# Small Hilbert bases of cones with a large volume.
gap> MinimalGenerators(IntegerCone([[1, 0], [10 ^ 6, 10 ^ 6 + 1]]));
[ [ 1, 0 ], [ 1, 1 ], [ 1000000, 1000001 ] ]
gap> MinimalGenerators(IntegerCone([[1, 0, 0], [0, 1, 0],
> 10 ^ 9 + [0, 0, 1]]));
[ [ 0, 1, 0 ], [ 1, 0, 0 ], [ 1, 1, 1 ],
  [ 1000000000, 1000000000, 1000000001 ] ]

# Few rays in dimension 14, and few facets in dimension 24: the elections in
# which the first of four candidates loses to no other. Normaliz agrees.
gap> triples := [[1, 2, 14], [1, 4, 14], [1, 5, 13], [1, 10, 11], [2, 3, 6],
> [3, 6, 8], [3, 6, 14], [3, 7, 11], [3, 8, 9], [3, 9, 13], [3, 9, 14],
> [4, 8, 9], [4, 10, 14], [5, 13, 14], [6, 8, 14], [6, 9, 11], [6, 9, 13],
> [6, 9, 14], [6, 10, 13], [7, 9, 14], [7, 12, 13], [8, 9, 14], [8, 11, 12],
> [11, 12, 13]];;
gap> Length(MinimalGenerators(IntegerCone(List(triples,
> s -> List([1 .. 14], i -> Number(s, j -> j = i))))));
292
gap> C := IntegerConeByInequalities(List([2 .. 4], j -> List(
> PermutationsList([1 .. 4]), p -> SignInt(Position(p, j) - Position(p, 1)))));
<integer cone in N^24 with 234 rays, grlex order>
gap> Length(MinimalGenerators(C));
242

# The kernel forgets a cone after many others, and then finds it again.
gap> Perform([1 .. 300], k -> IntegerCone([[1, 0], [1, k]]));
gap> Genus(CSemigroupByGaps(C, MinimalGenerators(C){[1, 2]}));
2
gap> IntegerCone(ExtremalRays(C)) = C;
true

# Redundant vectors do not matter: the 6188 points of degree 5 in N^13, their
# images in a cone that is no orthant, and the 4466 generators of a semigroup.
gap> many := List(OrderedPartitions(18, 13), p -> p - 1);;
gap> IntegerCone(many) = IntegerCone(13);
true
gap> shear := List([1 .. 13],
> i -> List([1 .. 13], j -> Maximum(0, j - i + 1)));;
gap> ExtremalRays(IntegerCone(many * shear)) = Set(shear);
true
gap> S := CSemigroupByGaps(IntegerCone(28), IdentityMat(28));;
gap> CSemigroupByGenerators(MinimalGenerators(S)) = S;
true
gap> GeneratesCSemigroup(MinimalGenerators(S));
true

# Cones sort by their rays, then by the named orders, then by weights.
gap> cones := Concatenation(List(["grlex", "grevlex", "lex", [[1, 2]],
> [[2, 1]]], order -> IntegerCone(2, order)), [IntegerCone([[1, 0], [1, 1]])]);;
gap> ForAll([IdFunc, C -> CSemigroupByGaps(C, [[1, 0]]), CSemigroups],
> Made -> IsSSortedList(List(cones, Made)));
true

#
gap> STOP_TEST("cone.tst");
