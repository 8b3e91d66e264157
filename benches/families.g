# Families of numerical semigroups beside numericalsgps, on one thread.
LoadPackage("numericalsgps", false);
CallFuncList(function()
  local N, Compare;
  N := IntegerCone(1);
  Compare := function(name, r, Theirs)
    local size, times;
    times := [Mean({} -> AsList(NumericalSemigroups(r) : threads := 1)),
              Mean({} -> Size(CSemigroups(N, r) : threads := 1)),
              Mean(function()
                size := Length(Theirs());
              end)];
    if size <> Size(CSemigroups(N, r)) then
      ErrorNoReturn("numericalsgps has ", size, " members for ", name);
    fi;
    Row(name, size, times[3], times[3] / times[1], times[3] / times[2]);
  end;
  Heading("Family", "Members", "numericalsgps, seconds", "Ratio, listing",
          "Ratio, counting");
  Compare("oversemigroups of <9, 11>", rec(containing := [9, 11]),
          {} -> OverSemigroups(NumericalSemigroup(9, 11)));
  Compare("Arf, genus 70", rec(genus := 70, arf := true),
          {} -> ArfNumericalSemigroupsWithGenus(70));
  Compare("Arf, Frobenius number 101", rec(frobenius := 101, arf := true),
          {} -> ArfNumericalSemigroupsWithFrobeniusNumber(101));
  Compare("almost symmetric, Frobenius number 41",
          rec(frobenius := 41, almostSymmetric := true),
          {} -> AlmostSymmetricNumericalSemigroupsWithFrobeniusNumber(41));
  Compare("maximal embedding dimension, genus 22",
          rec(genus := 22, maximalEmbeddingDimension := true),
          {} -> Filtered(NumericalSemigroupsWithGenus(22), IsMED));
end, []);
