# The picture of a semigroup. Its marks differ in shape and darkness, not only
# in hue, to be readable in grey.

_PSGPS.Polygon := {at, corners, paint} ->
  _PSGPS.Shape("polygon", List(corners, corner -> at + corner), paint);

_PSGPS.Rim := radius -> Minimum(radius / 4, 3 / 5);

# For each kind of point, its shape at a place and with a radius.
_PSGPS.Marks := rec(
  gap := {at, r} -> _PSGPS.Disc(at, r, rec(class := "gap",
    fill := _PSGPS.White, stroke := _PSGPS.Black, width := _PSGPS.Rim(r))),
  element := {at, r} -> _PSGPS.Disc(at, Maximum(2 * r / 3, Minimum(r, 1)),
    rec(class := "element", fill := ["red", 85])),
  generator := {at, r} -> _PSGPS.BoxAround(at, [r, r],
    rec(class := "generator", fill := ["blue", 100])),
  frobenius := {at, r} -> _PSGPS.Polygon(at,
    2 * r * [[1, 0], [0, 1], [-1, 0], [0, -1]],
    rec(class := "frobenius", stroke := _PSGPS.Black, width := _PSGPS.Rim(r))));

# A mark with a number inside is larger, and an element's is lighter.
_PSGPS.NumberedMarks := _PSGPS.With(_PSGPS.Marks, rec(
  element := {at, r} -> _PSGPS.Disc(at, r,
    rec(class := "element", fill := ["red", 40])),
  generator := {at, r} -> _PSGPS.Marks.generator(at, r - 1 / 2),
  frobenius := {at, r} -> _PSGPS.Marks.frobenius(at, 4 * r / 5)));

# Among small marks an outline would be lost, so the Frobenius element is solid.
_PSGPS.CrowdedMarks := _PSGPS.With(_PSGPS.Marks, rec(
  frobenius := {at, r} -> _PSGPS.With(_PSGPS.Marks.frobenius(at, r),
    rec(paint := rec(class := "frobenius", fill := ["amber", 100],
                     stroke := _PSGPS.Black, width := _PSGPS.Rim(r))))));

_PSGPS.HaloPaint := {name, percent} -> rec(class := "highlight",
  fill := [name, percent], stroke := [name, 100], width := 3 / 10);

# What lies behind the points of each highlighted set. Each leaves a part of
# those before it in sight.
_PSGPS.Halos := [
  {at, r} -> _PSGPS.BoxAround(at, [r, r], _PSGPS.HaloPaint("amber", 60)),
  {at, r} -> _PSGPS.Disc(at, r, _PSGPS.HaloPaint("green", 35)),
  {at, r} -> _PSGPS.Polygon(at, r * [[-1, -3 / 4], [1, -3 / 4], [0, 1]],
                            _PSGPS.HaloPaint("blue", 30))];

# The option highlight, as records (name, points).
_PSGPS.Highlights := function(r, dimension)
  local sets;
  if not IsBound(r.highlight) then
    return [];
  fi;
  sets := _PSGPS.Either(IsRecord(r.highlight), r.highlight,
                        rec(highlighted := r.highlight));
  _PSGPS.RefuseTooLarge("highlight", "the number of sets",
                        Length(RecNames(sets)), Length(_PSGPS.Halos));
  return List(Set(RecNames(sets)), name ->
    rec(name := _PSGPS.PlainText("highlight", name),
        points := Set(_PSGPS.NaturalPoints("highlight", sets.(name),
                                           dimension), PlainListCopy)));
end;

_PSGPS.MarkEntries := function(S, marks, highlights)
  local Key, entries;
  Key := kinds -> List(kinds, kind -> marks.(kind)([0, 0], 3));
  entries := [_PSGPS.Entry(Key(["gap"]), "gap"),
              _PSGPS.Entry(Key(["element"]), "element"),
              _PSGPS.Entry(Key(["generator"]), "minimal generator")];
  if Genus(S) > 0 then
    Add(entries, _PSGPS.Entry(Key(["gap", "frobenius"]), _PSGPS.Either(
      Dimension(S) = 1, "Frobenius number", "Frobenius element")));
  fi;
  return Concatenation(entries, List([1 .. Length(highlights)], i ->
    _PSGPS.Entry([_PSGPS.Halos[i]([0, 0], 5)], highlights[i].name)));
end;

# A note on what the picture leaves out; <sets> are pairs [points, noun].
_PSGPS.OutsideEntries := function(sets, IsShown)
  local parts;
  parts := List(sets, set -> [Number(set[1], x -> not IsShown(x)), set[2]]);
  parts := List(Filtered(parts, part -> part[1] > 0),
                part -> _PSGPS.Plural(part[1], part[2]));
  if IsEmpty(parts) then
    return [];
  fi;
  return [_PSGPS.Entry([], Concatenation("not shown: ",
                                         _PSGPS.Joined(parts, ", ")))];
end;

_PSGPS.KindOfPoint := function(S, x)
  if PositionSet(Gaps(S), x) <> fail then
    return "gap";
  elif PositionSet(MinimalGenerators(S), x) <> fail then
    return "generator";
  fi;
  return "element";
end;

_PSGPS.PointShapes := function(S, view, frame, marks, radius, highlights)
  local IsShown, shapes, halo, font, i;
  IsShown := x -> _PSGPS.InWindow(x, frame.window);
  shapes := [];
  halo := Maximum(radius + 1, Minimum(radius + 3, Minimum(frame.unit) / 2));
  for i in [1 .. Length(highlights)] do
    Append(shapes, List(Filtered(highlights[i].points, IsShown),
                        x -> _PSGPS.Halos[i](frame.Place(x), halo)));
  od;
  Append(shapes, List(frame.points, x ->
    marks.(_PSGPS.KindOfPoint(S, x))(frame.Place(x), radius)));
  if Genus(S) > 0 and IsShown(FrobeniusElement(S)) then
    Add(shapes, marks.frobenius(frame.Place(FrobeniusElement(S)),
                                Maximum(3 / 2, radius)));
  fi;
  if frame.isNumbered then
    font := view.format.Font(7);
    Append(shapes, List(frame.points, x -> _PSGPS.PaintedCaption(String(x[1]),
      frame.Place(x), 1 / 2, font, rec(fill := _PSGPS.Either(
        x in MinimalGenerators(S), _PSGPS.White, _PSGPS.Black)))));
  fi;
  return shapes;
end;

_PSGPS.RequireInWindow := function(subject, window)
  local x;
  x := First(subject.points, x -> not _PSGPS.InWindow(x, window));
  if x <> fail then
    _PSGPS.Refuse(subject.name, " needs the point ", _PSGPS.Label(x),
                  ", which is outside the window");
  fi;
end;

_PSGPS.InstallPicture(SvgCSemigroup, TikzCSemigroup, function(format, S, rest)
  local r, P, walk, highlights, marked, arrows, sets, Entries, view, frame,
        marks, radius, shapes;
  S := _PSGPS.Ours("S", S);
  r := _PSGPS.FigureOptions(rest, ["path", "P", "highlight", "window",
                                   "columns", "grid"]);
  _PSGPS.CheckFrameOptions(r, Dimension(S));
  P := [];
  if IsBound(r.P) then
    P := _PSGPS.Steps(_PSGPS.NaturalPoints("P", r.P, Dimension(S)),
                      Dimension(S));
    _PSGPS.RefuseTooLarge("P", "the number of arrows", Length(P),
                          _PSGPS.MostSteps);
  fi;
  walk := _PSGPS.WalkOf(S, P, _PSGPS.With(rec(path := []), r).path);
  highlights := _PSGPS.Highlights(r, Dimension(S));
  marked := Union(List(highlights, set -> set.points));
  arrows := Filtered(
    [rec(name := "P", points := Concatenation(walk.points{[1]}, P),
         isWhole := true),
     rec(name := "path", points := walk.points, isWhole := true)],
    subject -> Length(subject.points) > 1);
  sets := [[Gaps(S), "gap"], [MinimalGenerators(S), "minimal generator"],
           [marked, "highlighted point"]];
  Entries := {marks, IsShown} -> Concatenation(
    _PSGPS.MarkEntries(S, marks, highlights), _PSGPS.ArrowEntries(P, walk),
    _PSGPS.OutsideEntries(sets, IsShown));
  view := rec(cone := AmbientCone(S), format := format, r := r, period := 10,
    hasCells := false,
    room := _PSGPS.Room(format, r, Entries(_PSGPS.Marks, ReturnFalse)));
  # Marks, halos and arrows stand out a little from the frame.
  view.room := view.room - _PSGPS.Either(IsEmpty(arrows), [6, 8], [12, 14]);
  if Dimension(S) = 1 and Genus(S) > 0 then
    view.period := Multiplicity(S)[1];
  fi;
  frame := _PSGPS.Frame(view, Concatenation(
    [rec(name := "S", points := _PSGPS.Either(Genus(S) > 0, Gaps(S),
                                              [Multiplicity(S)]))],
    arrows, [rec(name := "highlight", points := marked)]),
    MinimalGenerators(S));
  Perform(arrows, function(subject)
    _PSGPS.RequireInWindow(subject, frame.window);
  end);
  marks := _PSGPS.Marks;
  radius := Minimum(frame.unit);
  radius := Minimum(3 * radius / 10, Maximum(3, radius / 9));
  if frame.isNumbered then
    marks := _PSGPS.NumberedMarks;
    radius := _PSGPS.NumberRadius(format, frame.window[2][1]);
  elif radius < 5 / 2 then
    marks := _PSGPS.CrowdedMarks;
  fi;
  shapes := Concatenation(frame.shapes,
    _PSGPS.PointShapes(S, view, frame, marks, radius, highlights));
  Append(shapes, _PSGPS.ArrowShapes(view, frame, radius, P, walk, shapes));
  if frame.isNumbered then
    # Arrows pass behind the numbers.
    StableSortBy(shapes, shape -> _PSGPS.Either(shape.kind = "curve", 0, 1));
  fi;
  return _PSGPS.Figure("S", format, r, shapes,
                       Entries(marks, x -> _PSGPS.InWindow(x, frame.window)));
end);
