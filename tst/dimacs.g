# Writes the formulas for tst/dimacs.sh, each above its collection and its size.
ReadPackage("psgps", "tst/helpers.g");
CallFuncList(function()
  local collections, source, cone, r, i, F;
  collections := PsgpsCall("""[
    CSemigroups(N, rec(genus := 0)),
    CSemigroups(N, rec(genus := 16)),
    CSemigroups(N, rec(frobenius := 61)),
    CSemigroups(N, rec(frobenius := 21, genus := 14)),
    CSemigroups(N, rec(frobenius := 21, genus := 22)),
    CSemigroups(N, rec(maxGenus := 12, irreducible := true)),
    CSemigroups(N, rec(maxGenus := 12, maximalEmbeddingDimension := true)),
    CSemigroups(N, rec(genus := 11, depth := 3, almostSymmetric := true)),
    CSemigroups(N, rec(containing := [7, 9], arf := true)),
    CSemigroups(N, rec(containing := [4], avoiding := [8])),
    CSemigroups(N, rec(genus := 14, where := "all x in M: x + m - 1 in S")),
    CSemigroups(N, rec(maxGenus := 12, where := "2*g > F + m or F = 11")),
    CSemigroups(N2, rec(genus := 5, where := "all x in Gaps: F - x in C")),
    CSemigroups(N2, rec(frobenius := [4, 4])),
    CSemigroups(N2, rec(maxGenus := 7, upToSymmetry := true)),
    CSemigroups(N3, rec(genus := 5, upToSymmetry := true)),
    CSemigroups(C, rec(genus := 5, upToSymmetry := true)),
    CSemigroups(IntegerCone(30), rec(genus := 3, upToSymmetry := true)),
    PSemigroups(C, P, rec(genus := 6)),
    Shard(PSemigroups(C, P, rec(maxGenus := 6)), 2, 3),
    Intersection(Shard(CSemigroups(N, rec(genus := 11)), 1, 2),
                 CSemigroups(N, rec(multiplicity := 6)))]""")();
  source := RandomSource(IsMersenneTwister, 1);
  for i in [1 .. 12] do
    cone := IntegerCone(List([0, 1], k -> [Random(source, 1, 2), 0] +
                                          k * [0, Random(source, 1, 3)]));
    r := rec();
    r.(Random(source, ["genus", "maxGenus"])) := Random(source, 2, 5);
    Add(collections, PSemigroups(cone, List([1, 2], k ->
      [Random(source, 0, 3), Random(source, 1, 3)]), r));
  od;
  for i in [1 .. Length(collections)] do
    F := collections[i];
    FileString(Concatenation(GAPInfo.SystemEnvironment.PSGPS_SCRATCH, "/",
                             String(i), ".cnf"),
               Concatenation(DimacsCSemigroups(F), "c ", ViewString(F), "\nc ",
                             String(Size(F)), "\n"));
  od;
end, []);
QUIT;
