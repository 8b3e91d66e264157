# Tallies by statistics. BASELINE is as in engines.g.
CallFuncList(function()
  local env, Tally, Baseline, case, times, baseline, genus;
  env := GAPInfo.SystemEnvironment;
  Tally := {d, genus, name, threads} -> {} -> TallyInvariants(
    CSemigroups(IntegerCone(d), rec(genus := genus)), name :
    threads := threads);
  Baseline := function(name)
    local output;
    output := "";
    Process(DirectoryCurrent(), env.BASELINE, InputTextNone(),
            OutputTextString(output, true), [name]);
    return Float(Last(SplitString(output, "", " \n")));
  end;

  Heading("Tally", "Seconds", "Baseline, seconds", "Ratio to it");
  for case in [[40, "embeddingDimension", "marks-generators-40"],
      [44, "evenGaps", "marks-even-44"], [38, "type", "tally-38-type"]] do
    times := Medians(5, [Tally(1, case[1], case[2], 1)]);
    baseline := ["", ""];
    if IsBound(env.BASELINE) then
      baseline := Baseline(case[3]) * [1., 1. / times[1]];
    fi;
    Row(_PSGPS.Text("N, genus ", case[1], ", ", case[2]), times[1],
        baseline[1], baseline[2]);
  od;

  # The growth is taken from the genus that is <case[4]> less.
  Heading("Tally", "Seconds", "2 threads, ratio", "Growth per genus");
  for case in [[1, 52, "embeddingDimension", 8], [1, 52, "children", 8],
      [1, 60, "evenGaps", 8], [1, 52, "ordinarization", 8], [1, 40, "type", 4],
      [2, 22, "embeddingDimension", 3]] do
    times := Medians(1, [Tally(case[1], case[2], case[3], 1),
                         Tally(case[1], case[2], case[3], 2),
                         Tally(case[1], case[2] - case[4], case[3], 1)]);
    Row(_PSGPS.Text("N^", case[1], ", genus ", case[2], ", ", case[3]),
        times[1], times[1] / times[2], Exp(Log(times[1] / times[3]) / case[4]));
  od;

  Heading("N by type", "A visit, seconds", "The count, seconds");
  for genus in [40, 42, 43] do
    times := List(["walk", "count"], method ->
      Seconds(Tally(1, genus, "type", 1) : method := method));
    Row(_PSGPS.Text("genus ", genus), times[1], times[2]);
  od;
end, []);
