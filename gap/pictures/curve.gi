# In N, the share of the members that have x as a gap, as a curve against x.

# <shares> has an entry for each x from <first> on. The result is what
# FittedLayout asks for.
_PSGPS.ShareCurve := function(format, room, first, shares, scale, Hint)
  local base, height, Place, shown, shapes, k;
  base := _PSGPS.ChartBase(format, room,
    rec(values := List([1 .. Length(shares)], k -> [first + k - 1]),
        isEven := true),
    ["x", _PSGPS.Either(scale.isLog, "share with x as a gap (log scale)",
                        "share with x as a gap")],
    Maximum(List(scale.ticks, tick -> format.Font(8).Width(tick[2]))), 28);
  if IsBound(base.lack) then
    return [room + [base.lack, 0]];
  elif base.height < 50 then
    return [room + [0, 50 - base.height]];
  fi;
  height := Minimum(base.height, Maximum(110, Int(base.width * 3 / 5)));
  Place := k -> [(k - 1 / 2) * base.unit, scale.Share(shares[k]) * height];
  # 0 has no place on a logarithmic scale.
  shown := Filtered([1 .. Length(shares)],
                    k -> shares[k] > 0 or not scale.isLog);
  shapes := List(scale.ticks, tick -> _PSGPS.Line(
    [[0, tick[1] * height], [base.width, tick[1] * height]], _PSGPS.GridPaint));
  for k in Intersection(shown, shown + 1) do
    Add(shapes, _PSGPS.Line([Place(k - 1), Place(k)],
                            _PSGPS.Stroke(["blue", 60], 1 / 2)));
  od;
  Append(shapes, List(shown, k -> _PSGPS.Disc(Place(k),
    Maximum(1 / 2, Minimum(3 / 2, base.unit * 2 / 5)),
    rec(class := "share", fill := ["blue", 100],
        hint := Hint(first + k - 1)))));
  return rec(shapes := Concatenation(base.shapes, _PSGPS.ChartSide(base,
    height, List(scale.ticks, tick -> [tick[1] * height, tick[2]])), shapes));
end;

_PSGPS.CheckCurveOptions := function(r, dimension)
  if dimension > 1 then
    _PSGPS.Refuse("curve", " is for pictures in N, but the dimension is ",
                  dimension);
  elif IsBound(r.columns) then
    _PSGPS.Refuse("columns", " is for rows of squares, and not for a curve");
  elif IsBound(r.window) then
    _PSGPS.RefuseTooLarge("window", "the number of points",
      r.window[2][1] - r.window[1][1] + 1, _PSGPS.MostPoints);
  fi;
end;

# <found> is the result of GapFrequencies, and <size> that of the collection.
_PSGPS.FrequencyCurve := function(format, r, found, size, scale)
  local counts, Count, window, entries, Hint, curve;
  counts := [];
  counts{List(found, pair -> pair[1][1] + 1)} := List(found, Last);
  Count := x -> GetWithDefault(counts, Minimum(x, Length(counts)) + 1, 0);
  window := _PSGPS.With(rec(window := [[1], [Maximum(1, Length(counts) - 1)]]),
                        r).window;
  entries := Concatenation(
    [_PSGPS.Entry([], _PSGPS.Plural(size, "semigroup"))],
    _PSGPS.OutsideEntries([[List(found, pair -> pair[1]), "possible gap"]],
                          x -> _PSGPS.InWindow(x, window)));
  Hint := x -> _PSGPS.Text(x, ": ", Count(x), " of ", size);
  curve := _PSGPS.FittedLayout("F", format, r, entries, room ->
    _PSGPS.ShareCurve(format, room, window[1][1],
      List([0 .. window[2][1] - window[1][1]],
           k -> Count(window[1][1] + k) / size), scale, Hint), "");
  return _PSGPS.Figure("F", format, r, curve.shapes, entries);
end;
