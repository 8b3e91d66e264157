# Lists and single semigroups beside numericalsgps; tallies; growth; shards.
LoadPackage("numericalsgps", false);
CallFuncList(function()
  local Compare, N, gens, Loop, F, times, whole, Grow, a;
  Compare := function(name, ours, theirs)
    local times;
    times := [Mean(ours), Mean(theirs)];
    if Length(ours()) <> Length(theirs()) then
      ErrorNoReturn("numericalsgps has another answer for ", name);
    fi;
    Row(name, times[1], times[2], times[2] / times[1]);
  end;
  N := IntegerCone(1);
  gens := [[7, 0], [9, 0], [0, 11], [0, 15], [1, 11], [5, 1]];
  Heading("Work", "Seconds", "numericalsgps, seconds", "Ratio");
  Compare("list, genus 22", {} -> AsList(NumericalSemigroups(rec(genus := 22))),
          {} -> NumericalSemigroupsWithGenus(22));
  Compare("list, Frobenius number 31",
          {} -> AsList(NumericalSemigroups(rec(frobenius := 31))),
          {} -> NumericalSemigroupsWithFrobeniusNumber(31));
  Compare("1646 gaps from generators", {} -> Gaps(CSemigroupByGenerators(gens)),
          {} -> Gaps(AffineSemigroup(gens)));

  # A member stores its generators, so each round has a new list.
  Loop := function(name, F)
    local times;
    times := List([1 .. 7], function(_)
      local members;
      members := AsList(F);
      return Seconds({} -> List(members, MinimalGenerators));
    end);
    Row(name, Size(F), 1.e6 * SortedList(times)[4] / Size(F));
  end;
  Heading("MinimalGenerators of each member", "Members", "Microseconds each");
  Loop("N, genus 18", CSemigroups(N, rec(genus := 18)));
  Loop("N^2, genus 9", CSemigroups(IntegerCone(2), rec(genus := 9)));

  F := CSemigroups(IntegerCone(2), rec(maxGenus := 15));
  times := Medians(7, [{} -> SizesByGenus(F : method := "walk", threads := 1),
    {} -> TallyInvariants(F, ["genus", "embeddingDimension"] : threads := 1)]);
  Heading("N^2 to genus 15", "Walk, seconds", "Tally, seconds", "Ratio");
  Row("genus and embedding dimension", times[1], times[2], times[2] / times[1]);

  F := CSemigroups(IntegerCone(2), rec(genus := 24));
  whole := Medians(3, [{} -> Size(F : threads := 1)])[1];
  times := Medians(3, List([1 .. 64],
                           i -> {} -> Size(Shard(F, i, 64) : threads := 1)));
  Heading("N^2 at genus 24", "Seconds", "All shards, ratio", "Slowest to mean");
  Row("64 shards", whole, Sum(times) / whole, 64 * Maximum(times) / Sum(times));

  # Microseconds per gap; the automaton reads the gaps and writes its states.
  Grow := function(name, gens)
    local S, Fresh, states, times;
    S := CSemigroupByGenerators(gens);
    Fresh := {} -> CSemigroupByGaps(AmbientCone(S), Gaps(S));
    states := Length(AutomatonStates(PAutomaton(S, [gens[1]])));
    times := 1.e6 * Medians(3, [{} -> CSemigroupByGenerators(gens), Fresh,
      {} -> SpecialGaps(Fresh()),
      {} -> IsExtendable(PAutomaton(S, [gens[1]]))]);
    Row(name, Genus(S), times[1] / Genus(S), times[2] / Genus(S),
        times[3] / Genus(S), times[4] / (Genus(S) + states));
  end;
  Heading("Microseconds each", "Genus", "Gaps", "Generators", "Special gaps",
          "Automaton, per gap and state");
  for a in [142, 448] do
    Grow("N, 2 generators", [a, a + 1]);
  od;
  for a in [17, 36] do
    Grow("N^2, 6 generators",
         [[a, 0], [a + 1, 0], [0, a], [0, a + 1], [1, a], [5, 1]]);
  od;
  for a in [140, 446] do
    Grow("N^2, ordinary",
         MinimalGenerators(OrdinaryCSemigroup(IntegerCone(2), [a, 0])));
  od;
end, []);
