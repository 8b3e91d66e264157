# Large counts on one thread, and how their time grows with the size.
CallFuncList(function()
  local Time, Plain, ByFrobenius, Paper, case, times;
  Time := F -> Medians(3, [{} -> Size(F : threads := 1)])[1];
  Plain := d -> g -> CSemigroups(IntegerCone(d), rec(genus := g));
  ByFrobenius := irreducible -> f -> CSemigroups(IntegerCone(1),
    rec(frobenius := f, irreducible := irreducible));
  Paper := g -> PSemigroups(IntegerCone([[5, 1], [3, 1]]), [[1, 4], [3, 1]],
                            rec(genus := g));

  # The growth is taken from the first size to the second.
  Heading("Count", "Seconds", "Growth of the time per step");
  for case in [["N, genus ", Plain(1), 52, 64],
      ["N, Frobenius number ", ByFrobenius(false), 114, 134],
      ["N, irreducible, Frobenius number ", ByFrobenius(true), 241, 281],
      ["The paper's cone and P, genus ", Paper, 24, 29],
      ["N^2, genus ", Plain(2), 23, 28], ["N^3, genus ", Plain(3), 16, 20],
      ["N^4, genus ", Plain(4), 14, 17], ["N^6, genus ", Plain(6), 12, 15],
      ["N^64, genus ", Plain(64), 7, 8]] do
    times := List(case{[3, 4]}, size -> Time(case[2](size)));
    Row(_PSGPS.Text(case[1], case[4]), times[2],
        Exp(Log(times[2] / times[1]) / (case[4] - case[3])));
  od;
end, []);
