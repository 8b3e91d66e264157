# The typical member of a collection: each point is shaded by the share of the
# members that have it as a gap.

_PSGPS.ShareScale := function(shares, r)
  if IsBound(r.log) and r.log and ForAny(shares, share -> share < 1) then
    return _PSGPS.LogScale(Minimum(shares), 1);
  fi;
  return rec(isLog := false, Share := IdFunc,
    ticks := List([0 .. 4] / 4, share -> [share, _PSGPS.Decimal(share)]));
end;

# <found> is the result of GapFrequencies, and <size> that of the collection.
_PSGPS.FrequencyShapes := function(format, frame, found, size, scale)
  local gaps, half, font, shapes, x, k, paint;
  gaps := MakeImmutable(List(found, pair -> pair[1]));
  half := frame.unit / 2 - Minimum(1 / 2, Minimum(frame.unit) / 20);
  font := format.Font(7);
  shapes := [];
  for x in frame.points do
    k := PositionSet(gaps, x);
    paint := rec(fill := _PSGPS.White);
    if k <> fail then
      paint := rec(class := "cell",
        fill := _PSGPS.Shade(scale.Share(found[k][2] / size)),
        hint := _PSGPS.Text(_PSGPS.Label(x), ": ", found[k][2], " of ", size));
      Add(shapes, _PSGPS.BoxAround(frame.Place(x), half, paint));
    elif not frame.isNumbered then
      Add(shapes, _PSGPS.Disc(frame.Place(x), Minimum(1, Minimum(half) / 3),
                              rec(class := "never", fill := ["black", 40])));
    fi;
    if frame.isNumbered then
      Add(shapes, _PSGPS.PaintedCaption(String(x[1]), frame.Place(x), 1 / 2,
                    font, rec(fill := _PSGPS.InkOn(paint.fill))));
    fi;
  od;
  return shapes;
end;

_PSGPS.InstallPicture(SvgGapFrequencies, TikzGapFrequencies,
function(format, F, rest)
  local r, found, size, scale, sets, entries, view, frame;
  F := _PSGPS.Plain(F);
  r := _PSGPS.FigureOptions(rest, ["window", "columns", "log", "curve"]);
  # The count can take long, so what is wrong without it is refused first.
  _PSGPS.CheckFrameOptions(r, Dimension(F!.cone));
  if r.curve then
    _PSGPS.CheckCurveOptions(r, Dimension(F!.cone));
  fi;
  found := GapFrequencies(F);
  size := Size(F);
  if size = 0 then
    _PSGPS.Refuse("F", " is empty, so its members have no shares to draw");
  fi;
  scale := _PSGPS.ShareScale(List(found, pair -> pair[2] / size), r);
  if r.curve then
    return _PSGPS.FrequencyCurve(format, r, found, size, scale);
  fi;
  sets := [[List(found, pair -> pair[1]), "possible gap"]];
  entries := [_PSGPS.ShadeEntry(format, r, scale, "share as a gap"),
    _PSGPS.Entry([], "unshaded: never a gap"),
    _PSGPS.Entry([], _PSGPS.Plural(size, "semigroup"))];
  view := rec(cone := F!.cone, format := format, r := r, period := 10,
    hasCells := true, room := _PSGPS.Room(format, r,
      Concatenation(entries, _PSGPS.OutsideEntries(sets, ReturnFalse))));
  if IsBound(F!.conditions.multiplicity) then
    view.period := Maximum(1, F!.conditions.multiplicity[1]);
  fi;
  frame := _PSGPS.Frame(view, [rec(name := "F", points := _PSGPS.Either(
    IsEmpty(found), [0 * [1 .. Dimension(F!.cone)]], sets[1][1]))], []);
  return _PSGPS.Figure("F", format, r, Concatenation(frame.shapes,
    _PSGPS.FrequencyShapes(format, frame, found, size, scale)),
    Concatenation(entries,
      _PSGPS.OutsideEntries(sets, x -> _PSGPS.InWindow(x, frame.window))));
end);
