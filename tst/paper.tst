gap> START_TEST("paper.tst");

# The first example: (5,4) is no gap.
gap> gens := [[1, 1], [2, 3], [3, 8], [3, 9], [4, 3], [4, 7], [4, 8], [4, 11],
> [4, 12], [5, 14], [5, 15], [6, 4], [7, 4], [8, 4], [10, 5], [12, 6],
> [14, 7]];;
gap> printed := [[1, 2], [2, 1], [1, 3], [3, 2], [2, 4], [4, 2], [2, 5], [2, 6],
> [3, 5], [5, 3], [3, 6], [5, 4], [6, 3], [3, 7]];;
gap> P := [[1, 2], [2, 0]];;
gap> S := CSemigroupByGenerators(gens);
<C-semigroup of genus 13 in N^2>
gap> AmbientCone(S) = IntegerCone([[1, 1], [1, 2], [1, 3], [2, 1]]);
true
gap> [MinimalGenerators(S) = gens, Gaps(S) = Difference(printed, [[5, 4]])];
[ true, true ]
gap> PsgpsRefuses({} -> CSemigroupByGaps(AmbientCone(S), printed),
> "[ 5, 4 ] is the sum [ 1, 1 ] + [ 4, 3 ]");
gap> [IsPSemigroup(S, P), IsPSemigroup(gens, P), FrobeniusElement(S)];
[ true, true, [ 3, 7 ] ]

# Its automaton has 12 states.
gap> M := PAutomaton(S, P);;
gap> Display(M);
      | (1,1) (2,0) (1,2) (2,2) (2,3) (3,3) (4,3) (4,4)
(0,0) | (1,1)   chi   chi (2,2) (2,3) (3,3) (4,3) (4,4)
(1,1) |   chi   chi (2,3)   chi   chi   chi   chi   chi
(2,2) |   chi   chi (3,4)   chi   chi   chi   chi   chi
(2,3) |   chi (4,3)   chi   chi   chi   chi   chi   chi
(3,3) |   chi   chi (4,5)   chi   chi   chi   chi   chi
(3,4) |   chi (5,4) kappa   chi   chi   chi   chi   chi
(4,3) |   chi   chi kappa   chi   chi   chi   chi   chi
(4,4) |   chi kappa kappa   chi   chi   chi   chi   chi
(4,5) |   chi kappa kappa   chi   chi   chi   chi   chi
(5,4) |   chi kappa kappa   chi   chi   chi   chi   chi
kappa |   chi kappa kappa   chi   chi   chi   chi   chi
  chi |   chi   chi   chi   chi   chi   chi   chi   chi
gap> [Accepts(M, [[1, 1], [1, 2], [2, 0], [1, 2]]), Accepts(M, []),
> Accepts(M, [[1, 1], [2, 0]]), IsExtendable(M), NonExtendableWord(M)];
[ true, false, false, true, fail ]

# The genus tree. The figure is the part in which (3,1) is no gap.
gap> C := IntegerCone([[5, 1], [3, 1]]);;
gap> P := [[1, 4], [3, 1]];;
gap> tree := PSemigroupTree(PSemigroups(C, P, rec(genus := 3)));;
gap> Collected(List(tree.nodes, Genus));
[ [ 0, 1 ], [ 1, 3 ], [ 2, 9 ], [ 3, 25 ] ]
gap> drawn := PositionsProperty(tree.nodes, S -> [3, 1] in S);;
gap> tree.labels{drawn};
[ fail, [ 4, 1 ], [ 5, 1 ], [ 5, 1 ], [ 7, 2 ], [ 9, 2 ], [ 9, 2 ], [ 10, 2 ],
  [ 15, 3 ], [ 7, 2 ], [ 8, 2 ], [ 9, 2 ], [ 10, 2 ], [ 14, 3 ], [ 15, 3 ],
  [ 9, 2 ], [ 10, 3 ], [ 14, 3 ], [ 10, 2 ], [ 15, 3 ], [ 14, 3 ], [ 15, 3 ],
  [ 20, 4 ], [ 25, 5 ], [ 25, 5 ] ]

# Algorithm 1: a - p = 0 does not keep a in.
gap> IsPSemigroup(CSemigroupByGaps(C, [[3, 1]]), P);
true

# The tree for the Frobenius element (9,2).
gap> tree := PSemigroupTree(PSemigroups(C, P, rec(frobenius := [9, 2])));;
gap> tree.nodes[1] = OrdinaryCSemigroup(C, [9, 2]);
true
gap> MinimalGenerators(tree.nodes[1]) = [[9, 3], [10, 2], [10, 3], [11, 3],
> [12, 3], [12, 4], [13, 3], [13, 4], [14, 3], [14, 4], [15, 3], [15, 4],
> [15, 5], [16, 4], [16, 5], [17, 4], [17, 5], [18, 4], [18, 5], [19, 4]];
true
gap> tree.parents;
[ 0, 1, 1, 1, 2, 3, 4, 4, 4, 6, 8, 8, 9, 9, 9, 12, 15, 15, 15, 18, 19 ]
gap> List(tree.labels{[2 .. 21]}, x -> x[1]);
[ 6, 7, 8, 3, 6, 5, 6, 7, 3, 3, 5, 4, 5, 6, 3, 3, 4, 5, 3, 3 ]

# Multiplicity 3 in N, and multiplicity (4,1) in the plane.
gap> Set(PSemigroupsWithMultiplicity(IntegerCone(1), [1, 2], 3),
> S -> Flat(MinimalGenerators(S)));
[ [ 3, 4 ], [ 3, 4, 5 ], [ 3, 5 ], [ 3, 5, 7 ] ]
gap> F := PSemigroups(C, [[1, 4], [6, 2], [7, 2]],
> rec(multiplicity := [4, 1], maxGenus := 3));;
gap> SizesByGenus(F);
[ 0, 1, 4, 13 ]
gap> CSemigroupByGaps(C, [[3, 1], [6, 2], [7, 2]]) in F;
true
gap> PSemigroupTree(F).labels{[2 .. 6]};
[ [ 5, 1 ], [ 6, 2 ], [ 7, 2 ], [ 9, 3 ], [ 6, 2 ] ]

# A fixed multiplicity in the plane is infinite, though <m, p> is the cone.
gap> Size(PSemigroups(IntegerCone(2), [[1, 0]], rec(multiplicity := [0, 1])));
infinity

# The theorem needs P to meet the cone.
gap> S := CSemigroupByGaps(C, []);;
gap> M := PAutomaton(S, [[1, 4]]);;
gap> [AutomatonStates(M), IsExtendable(M), IsPSemigroup(S, [[1, 4]])];
[ [ [ 0, 0 ], "kappa", "chi" ], true, false ]

# A word can begin with a point of P.
gap> Accepts(PAutomaton(CSemigroupByGaps(C, [[4, 1]]), P), [[3, 1]]);
true

# The main job.
gap> F := PSemigroups(C, P, rec(genus := 20));;
gap> [Size(F : method := "walk"), Size(F : method := "count")];
[ 304132434, 304132434 ]

#
gap> STOP_TEST("paper.tst");
