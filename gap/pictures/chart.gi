# A tally as a picture: a histogram for one name, and a heat map for two.

# The values along an axis, in order. Integers keep their distances, unless they
# are too far apart for that.
_PSGPS.AxisValues := function(values)
  local first, last;
  first := values[1][1];
  last := Last(values)[1];
  if ForAll(values, x -> Length(x) = 1 and IsInt(x[1])) and
      last - first < Maximum(100, 4 * Length(values)) then
    return rec(values := List([0 .. last - first], n -> [first + n]),
               isEven := true);
  fi;
  return rec(values := values, isEven := false);
end;

# The least length of an axis. Integers can go without a label, and points not.
_PSGPS.LeastAxis := axis -> Length(axis.values) *
  _PSGPS.Either(Length(axis.values[1]) = 1, 1 / 4, 8);

# The positions of the values whose labels, of <extent>, have room.
_PSGPS.LabelledPositions := function(axis, unit, extent)
  local first;
  if axis.isEven then
    first := axis.values[1][1];
    return _PSGPS.Ticks(first, Last(axis.values)[1], unit, extent) - first + 1;
  fi;
  return Filtered([1 .. Length(axis.values)],
                  k -> (k - 1) mod _PSGPS.Ceiling(extent / unit) = 0);
end;

# The bottom of a chart, with the values <across> from 0 to the right, each at
# <most> wide. <words> name the two axes, and the labels up the side need
# <sideWidth>. The result has the shapes, the unit, and the height that is left;
# or else the width that is lacking.
_PSGPS.ChartBase := function(format, room, across, words, sideWidth, most)
  local font, count, widest, side, width, unit, isUpright, depth, shapes, k,
        lines, middle;
  font := format.Font(8);
  count := Length(across.values);
  widest := Maximum(List(across.values, x -> font.Width(_PSGPS.Label(x))));
  side := _PSGPS.Wrapped(words[2], font, Minimum(200, room[2] / 2));
  width := room[1] - sideWidth - 9 * Length(side) - 12;
  # Points that do not fit side by side stand upright.
  isUpright := not across.isEven and widest + 4 > Minimum(most, width / count);
  width := width - _PSGPS.Either(isUpright, 5, widest / 2);
  unit := Minimum(most, width / count);
  if width < Maximum(30, _PSGPS.LeastAxis(across)) then
    return rec(lack := Maximum(30, _PSGPS.LeastAxis(across)) - width + widest);
  fi;
  depth := 7 + _PSGPS.Either(isUpright, widest, 9);
  shapes := [];
  for k in _PSGPS.LabelledPositions(across, unit,
                                    _PSGPS.Either(isUpright, 8, widest + 4)) do
    Add(shapes, _PSGPS.Line([[(k - 1 / 2) * unit, 0], [(k - 1 / 2) * unit, -3]],
                            _PSGPS.AxisPaint));
    Add(shapes, _PSGPS.Caption(_PSGPS.Label(across.values[k]),
                               [(k - 1 / 2) * unit, -9], 1 / 2, font));
    if isUpright then
      Last(shapes).anchor := 1;
      Last(shapes).paint.upright := true;
      Last(shapes).points[1][2] := -5;
    fi;
  od;
  lines := _PSGPS.Wrapped(words[1], font, width);
  middle := -depth - 9 / 2 * Length(lines);
  Append(shapes, _PSGPS.Paragraph(lines,
    [Maximum(count * unit, _PSGPS.TextSize(lines, font)[1]) / 2, middle],
    1 / 2, font, _PSGPS.Black));
  return rec(font := font, unit := unit, width := count * unit,
             height := room[2] - depth - 9 * Length(lines) - 8,
             shapes := shapes, side := side, sideWidth := sideWidth);
end;

# The axes, the side's name, and its <ticks>, which are pairs [height, text].
_PSGPS.ChartSide := function(base, height, ticks)
  local shapes, tick, k, middle;
  shapes := [_PSGPS.Line([[0, height], [0, 0], [base.width, 0]],
                         _PSGPS.AxisPaint)];
  for tick in ticks do
    Add(shapes, _PSGPS.Line([[0, tick[1]], [-3, tick[1]]], _PSGPS.AxisPaint));
    Add(shapes, _PSGPS.Caption(tick[2], [-5, tick[1]], 1, base.font));
  od;
  middle := Maximum(height, _PSGPS.TextSize(base.side, base.font)[1]) / 2;
  for k in [1 .. Length(base.side)] do
    Add(shapes, _PSGPS.PaintedCaption(base.side[k],
      [-base.sideWidth - 15 - 9 * (Length(base.side) - k), middle], 1 / 2,
      base.font, rec(fill := _PSGPS.Black, upright := true)));
  od;
  return shapes;
end;

# A third entry of a row has its values as the user knows them.
_PSGPS.CountHint := row -> _PSGPS.Text(_PSGPS.Joined(
  List(GetWithDefault(row, 3, row[1]), _PSGPS.Label), ", "), ": ", row[2]);

# This and the next return what FittedLayout asks for.
_PSGPS.Histogram := function(format, r, room, tally, scale)
  local axis, base, height, shapes, row, x, half;
  axis := _PSGPS.AxisValues(List(tally.rows, row -> row[1][1]));
  base := _PSGPS.ChartBase(format, room, axis,
    [tally.words[1], _PSGPS.Either(scale.isLog, "count (log scale)", "count")],
    Maximum(List(scale.ticks, tick -> format.Font(8).Width(tick[2]))),
    _PSGPS.Either(r.isSized, 80, 28));
  if IsBound(base.lack) then
    return [room + [base.lack, 0]];
  elif base.height < 50 then
    return [room + [0, 50 - base.height]];
  fi;
  height := Minimum(base.height, Maximum(110, Int(base.width * 3 / 5)));
  shapes := List(scale.ticks, tick -> _PSGPS.Line(
    [[0, tick[1] * height], [base.width, tick[1] * height]], _PSGPS.GridPaint));
  half := base.unit * _PSGPS.Either(base.unit < 3, 1 / 2, 2 / 5);
  for row in tally.rows do
    x := (PositionSorted(axis.values, row[1][1]) - 1 / 2) * base.unit;
    Add(shapes, _PSGPS.Shape("box",
      [[x - half, 0], [x + half, scale.Share(row[2]) * height]],
      rec(class := "bar", fill := ["blue", 75],
          hint := _PSGPS.CountHint(row))));
  od;
  return rec(shapes := Concatenation(shapes, base.shapes, _PSGPS.ChartSide(base,
    height, List(scale.ticks, tick -> [tick[1] * height, tick[2]]))));
end;

# As in a two-way table, the first name has the rows.
_PSGPS.HeatMap := function(format, r, room, tally, scale)
  local axes, font, widest, base, count, unit, shapes, row, at, shade;
  axes := List([1, 2], k -> _PSGPS.AxisValues(Set(tally.rows, x -> x[1][k])));
  font := format.Font(7);
  widest := font.Width(String(Maximum(List(tally.rows, row -> row[2])))) + 3;
  base := _PSGPS.ChartBase(format, room, axes[2], Reversed(tally.words),
    Maximum(List(axes[1].values, x -> format.Font(8).Width(_PSGPS.Label(x)))),
    Maximum(_PSGPS.Either(r.isSized, 48, 24), widest));
  if IsBound(base.lack) then
    return [room + [base.lack, 0]];
  elif base.height < _PSGPS.LeastAxis(axes[1]) then
    return [room + [0, _PSGPS.LeastAxis(axes[1]) - base.height]];
  fi;
  count := Length(axes[1].values);
  unit := [base.unit, Minimum(base.height / count,
    Maximum(_PSGPS.Either(axes[1].isEven, 150 / count, 10), base.unit),
    _PSGPS.Either(r.isSized, 32, 16))];
  shapes := [];
  for row in tally.rows do
    at := List([1, 2], i -> unit[i] *
      (PositionSorted(axes[3 - i].values, row[1][3 - i]) - 1 / 2));
    shade := _PSGPS.Shade(scale.Share(row[2]));
    Add(shapes, _PSGPS.BoxAround(at, unit / 2,
      rec(class := "cell", fill := shade, hint := _PSGPS.CountHint(row))));
    if unit[1] >= widest and unit[2] >= 8 then
      Add(shapes, _PSGPS.PaintedCaption(String(row[2]), at, 1 / 2, font,
                                        rec(fill := _PSGPS.InkOn(shade))));
    fi;
  od;
  return rec(shapes := Concatenation(shapes, base.shapes, _PSGPS.ChartSide(base,
    count * unit[2], List(_PSGPS.LabelledPositions(axes[1], unit[2], 8),
      k -> [(k - 1 / 2) * unit[2], _PSGPS.Label(axes[1].values[k])]))));
end;

# Many points of the plane are easier to read in their places than as bars.
_PSGPS.Unfolded := function(tally)
  if Length(tally.names) > 1 or Length(tally.rows) <= 30 or
      IsString(tally.rows[1][1][1]) or Length(tally.rows[1][1][1]) <> 2 then
    return tally;
  fi;
  return _PSGPS.With(tally, rec(
    words := List([", second coordinate", ", first coordinate"],
                  which -> Concatenation(tally.words[1], which)),
    rows := List(tally.rows, row ->
                 [List(Reversed(row[1][1]), n -> [n]), row[2], row[1]])));
end;

_PSGPS.TallyChart := function(format, t, names, rest)
  local r, tally, entries, scale, Draw, chart;
  r := _PSGPS.FigureOptions(rest, ["log"]);
  tally := _PSGPS.Tally(t, names);
  if not Length(tally.names) in [1, 2] then
    _PSGPS.Refuse("names", " must have one name or two for a picture, not ",
                  Length(tally.names));
  fi;
  _PSGPS.RefuseTooLarge("t", "the number of rows", Length(tally.rows),
                        _PSGPS.MostPoints);
  tally.rows := Filtered(tally.rows, row -> row[2] > 0);
  if IsEmpty(tally.rows) then
    return _PSGPS.Figure("t", format, r,
      [_PSGPS.Caption("no semigroups", [0, 0], 0, format.Font(8))], []);
  fi;
  scale := _PSGPS.ScaleOfCounts(List(tally.rows, row -> row[2]), r);
  tally := _PSGPS.Unfolded(tally);
  entries := [_PSGPS.Entry([], _PSGPS.Text("total ", tally.total))];
  Draw := _PSGPS.Histogram;
  if Length(tally.words) = 2 then
    Add(entries, _PSGPS.ShadeEntry(format, r, scale, "count"), 1);
    Draw := _PSGPS.HeatMap;
  fi;
  chart := _PSGPS.FittedLayout("t", format, r, entries,
                               room -> Draw(format, r, room, tally, scale), "");
  return _PSGPS.Figure("t", format, r, chart.shapes, entries);
end;

InstallGlobalFunction(SvgTally,
  {t, names, rest...} -> _PSGPS.TallyChart(_PSGPS.Svg, t, names, rest));

InstallGlobalFunction(TikzTally,
  {t, names, rest...} -> _PSGPS.TallyChart(_PSGPS.Tikz, t, names, rest));
