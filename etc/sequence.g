# Writes one of the files in doc/sequences; see etc/sequence.sh.
CallFuncList(function()
  local env, last, N, Checkpoint, Tally, ByGenus, ByTerm, makers, name, lines;
  env := GAPInfo.SystemEnvironment;
  last := Int(env.PSGPS_LAST);
  N := IntegerCone(1);
  PushOptions(rec(verify := true,
                  memory := Int(env.PSGPS_GIBIBYTES) * 2 ^ 30));

  Checkpoint := function(n)
    if env.PSGPS_CHECKPOINTS = "" then
      return fail;
    fi;
    return _PSGPS.Text(env.PSGPS_CHECKPOINTS, "/", env.PSGPS_SEQUENCE, "-", n);
  end;

  # Each row has the values, and then their count.
  Tally := {F, names, n} ->
    List(TallyInvariants(F, names : checkpoint := Checkpoint(n)), Flat);

  ByGenus := F -> Tally(F, "genus", last);

  # For a sequence with a collection for each term.
  ByTerm := {first, Keys} -> List([first .. last], n ->
    [n, Sum(Tally(CSemigroups(N, Keys(n)), [], n), Last)]);

  makers := rec(
    frobenius := {} -> ByTerm(1, f -> rec(frobenius := f)),
    paper := {} -> ByGenus(PSemigroups(IntegerCone([[5, 1], [3, 1]]),
                                       [[1, 4], [3, 1]],
                                       rec(maxGenus := last))),
    stressed := {} -> ByGenus(CSemigroups(N, rec(maxGenus := last,
                                                 where := "F = 3*m - 1"))),
    A158206 := {} -> ByTerm(1, f -> rec(frobenius := f, irreducible := true)),
    A210581 := {} -> ByTerm(0, n -> rec(genus := 3 * n,
      where := StringFormatted("evenGaps = {}", n))),
    # No step between gaps passes m, so m is at least 2n.
    A348619 := {} -> ByTerm(1, n -> rec(genus := 3 * n,
      avoiding := [1 .. 2 * n - 1], where := List([
        "all x in Gaps: x = F or some d in [1 .. {1}]: x + d in Gaps",
        "not all x in Gaps: x = F or some d in [1 .. {1} - 1]: x + d in Gaps"],
        text -> StringFormatted(text, 2 * n)))),
    A094365 := function()
      local rows;
      rows := Tally(CSemigroups(N, rec(maxFrobenius := last,
                                       embeddingDimension := 3)),
                    "frobenius", last);
      return List([1 .. last],
                  f -> [f, Sum(Filtered(rows, row -> row[1] = f), Last)]);
    end);
  # The control of the check of Wilf's conjecture: the search must find exactly
  # the semigroups that are conjectured to have Wilf number 0.
  makers.("wilf-zero") := function()
    local found, expected, m, k;
    found := Set(AsList(CSemigroups(N, rec(maxGenus := last, maxWilf := 0))));
    expected := [[1]];
    for m in [2 .. last + 1] do
      for k in [1 .. QuoInt(last, m - 1)] do
        Add(expected, Concatenation([m], k * m + [1 .. m - 1]));
      od;
      for k in [m + 1 .. QuoInt(2 * last, m - 1) + 1] do
        if Gcd(m, k) = 1 then
          Add(expected, [m, k]);
        fi;
      od;
    od;
    if found <> Set(expected, CSemigroupByGenerators) then
      ErrorNoReturn("the search has other semigroups with Wilf number 0");
    fi;
    return Collected(List(found, Genus));
  end;
  Perform([["line", 1, false], ["plane", 2, false], ["space", 3, false],
           ["plane-orbits", 2, true], ["space-orbits", 3, true]], function(row)
    makers.(row[1]) := {} -> ByGenus(CSemigroups(IntegerCone(row[2]),
      rec(maxGenus := last, upToSymmetry := row[3])));
  end);
  Perform(["embeddingDimension", "children", "evenGaps", "ordinarization",
           "type", "multiplicity"], function(name)
    makers.(name) := {} ->
      Tally(CSemigroups(N, rec(maxGenus := last)), ["genus", name], last);
  end);

  name := _PSGPS.Word("NAME", env.PSGPS_SEQUENCE, Set(RecNames(makers)),
                      "sequence");
  lines := List(makers.(name)(), row -> Concatenation(
    JoinStringsWithSeparator(List(row, String), " "), "\n"));
  FileString(Concatenation("doc/sequences/", name, ".txt"),
             Concatenation(lines));
end, []);
QUIT;
