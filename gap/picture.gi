# The drawing of a semigroup in N or N^2; canvas.gi describes the result.

_PSGPS.RefuseTooLarge := function(name, what, size, most)
  if size > most then
    _PSGPS.Refuse(name, " is too large to draw: ", what, " would be ", size,
                  ", and the limit is ", most);
  fi;
end;

# The points that a word of the automaton passes through, from 0.
_PSGPS.PathPoints := function(S, word)
  local points, letter;
  points := [0 * MinimalGenerators(S)[1]];
  for letter in _PSGPS.Points("path", word, Dimension(S)) do
    if Minimum(letter) < 0 then
      _PSGPS.Refuse("path", ": ", letter, " has a negative coordinate");
    fi;
    Add(points, Last(points) + letter);
  od;
  return points;
end;

# Which part of the lattice is shown, and where. In N every point has y = 0.
_PSGPS.Window := function(points, dimension)
  local last, unit, origin;
  last := List([1, 2], i -> Maximum(List(points, x -> x[i])) + 1);
  _PSGPS.RefuseTooLarge("S", "a coordinate", Maximum(last) - 1, 250);
  # Square cells, unless the picture would then be a thin strip.
  unit := Minimum(20, 300 / (last[1] + 1), 420 / (last[2] + 1));
  unit := List(last, n -> Maximum(unit, Minimum(20, 70 / (n + 1))));
  origin := [26, 52];
  if dimension = 1 then
    last[2] := 0;
    origin := [12, 62];
  fi;
  return rec(last := last, unit := unit, origin := origin,
             radius := Minimum(3, Minimum(unit) * 3 / 10),
             Place := x -> origin + [x[1] * unit[1], x[2] * unit[2]]);
end;

_PSGPS.Line := {style, points} ->
  rec(kind := "line", style := style, points := points);
_PSGPS.Mark := {style, at, radius} ->
  rec(kind := "mark", style := style, at := at, radius := radius);
_PSGPS.Caption := {text, at, anchor} ->
  rec(kind := "text", text := text, at := at, anchor := anchor);

_PSGPS.Axes := function(window, dimension)
  local shapes, axis, along, across, step, n, at;
  shapes := [];
  for axis in [1 .. dimension] do
    along := IdentityMat(2)[axis];
    across := IdentityMat(2)[3 - axis];
    Add(shapes, _PSGPS.Line("axis", List([0, window.last[axis] + 1 / 2],
                                         n -> window.Place(n * along))));
    step := First([1, 2, 5, 10, 20, 50], n -> n * window.unit[axis] >= 17);
    for n in step * [0 .. QuoInt(window.last[axis], step)] do
      at := window.Place(n * along);
      Add(shapes, _PSGPS.Line("axis", [at, at - 5 * across]));
      Add(shapes, _PSGPS.Caption(String(n), at - [[0, 15], [9, 3]][axis],
                                 ["middle", "end"][axis]));
    od;
  od;
  return shapes;
end;

_PSGPS.ConeShapes := function(rays, window)
  local corner, Exit, exits, outline;
  corner := window.last + 1 / 2;
  Exit := ray -> ray * Minimum(List(PositionsProperty(ray, IsPosInt),
                                    i -> corner[i] / ray[i]));
  exits := Set(rays, Exit);
  outline := Concatenation([[0, 0]], exits);
  if exits[1][1] < corner[1] and Last(exits)[2] < corner[2] and
      Length(exits) = 2 then
    Add(outline, corner, 3);
  fi;
  return Concatenation(
    [rec(kind := "area", points := List(outline, window.Place))],
    List(exits, x -> _PSGPS.Line("ray", List([[0, 0], x], window.Place))));
end;

# From just outside one mark to just outside the next.
_PSGPS.Arrow := function(from, to, radius)
  local step;
  step := to - from;
  step := step * Minimum(1 / 4,
                         (radius + 1) / (RootInt(Int(step * step)) + 1));
  return _PSGPS.Line("arrow", [from + step, to - step]);
end;

_PSGPS.Legend := function(hasPath)
  local shapes, entry;
  shapes := [];
  for entry in [["gap", "gap", [12, 22]], ["element", "element", [12, 8]],
                ["generator", "minimal generator", [72, 8]],
                ["frobenius", "Frobenius element", [72, 22]]] do
    Add(shapes, _PSGPS.Mark(entry[1], entry[3], 3));
    Add(shapes, _PSGPS.Caption(entry[2], entry[3] + [9, -3], "start"));
  od;
  Add(shapes, _PSGPS.Mark("gap", [72, 22], 3));
  if hasPath then
    Add(shapes, _PSGPS.Line("arrow", [[178, 22], [194, 22]]));
    Add(shapes, _PSGPS.Caption("path", [199, 19], "start"));
  fi;
  return shapes;
end;

_PSGPS.Title := function(title)
  _PSGPS.Require("title", title, x -> IsString(x) and Length(x) <= 500,
                 "a string of at most 500 characters");
  if not IsEmpty(title) and Unicode(CopyToStringRep(title)) = fail then
    _PSGPS.Refuse("title", " must be valid UTF-8");
  fi;
  return title;
end;

_PSGPS.Drawing := function(S, rest)
  local r, d, Plane, path, window, points, shapes, size, Style, lift, i;
  _PSGPS.Semigroup(S);
  r := _PSGPS.Record(_PSGPS.Optional(rest, rec()), ["path", "title"]);
  d := Dimension(S);
  if d > 2 then
    _PSGPS.Refuse("S", " is not plane: it has dimension ", d,
                  ", and pictures need dimension 1 or 2");
  fi;
  _PSGPS.RefuseTooLarge("S", "the number of gaps", Genus(S), 10000);
  Plane := points -> List(points, x -> x + [0, 0]);
  path := [];
  if IsBound(r.path) then
    path := Plane(_PSGPS.PathPoints(S, r.path));
  fi;
  window := _PSGPS.Window(Concatenation(Plane(Gaps(S)), path,
                                        Plane(MinimalGenerators(S))), d);
  points := Filtered(Cartesian(List(window.last{[1 .. d]}, n -> [0 .. n])),
                     x -> x in AmbientCone(S));
  _PSGPS.RefuseTooLarge("S", "the number of points", Length(points), 10000);
  shapes := [];
  if d = 2 then
    shapes := _PSGPS.ConeShapes(ExtremalRays(AmbientCone(S)), window);
  fi;
  Append(shapes, _PSGPS.Axes(window, d));
  Style := function(x)
    if PositionSet(Gaps(S), x) <> fail then
      return "gap";
    elif PositionSet(MinimalGenerators(S), x) <> fail then
      return "generator";
    fi;
    return "element";
  end;
  Append(shapes, List(points, x -> _PSGPS.Mark(Style(x),
                                   window.Place(x + [0, 0]), window.radius)));
  if Genus(S) > 0 then
    Add(shapes, _PSGPS.Mark("frobenius",
                            window.Place(FrobeniusElement(S) + [0, 0]),
                            Maximum(2, window.radius)));
  fi;
  # In N the path would hide the marks, so it runs above them.
  lift := [0, 11 * (2 - d)];
  for i in Filtered([2 .. Length(path)], i -> path[i] <> path[i - 1]) do
    Add(shapes, _PSGPS.Arrow(window.Place(path[i - 1]) + lift,
                             window.Place(path[i]) + lift,
                             (d - 1) * window.radius));
  od;
  Append(shapes, _PSGPS.Legend(Length(path) > 1));
  size := window.Place(window.last + 1 / 2) + [12, 8];
  size[1] := Maximum(size[1], 176 + 50 * Minimum(1, Length(path)));
  if IsBound(r.title) and not IsEmpty(_PSGPS.Title(r.title)) then
    size[1] := Maximum(size[1], 24 + 11 / 2 * Length(r.title));
    Add(shapes, _PSGPS.Caption(r.title, [12, size[2] + 2], "start"));
    size[2] := size[2] + 16;
  fi;
  return rec(width := size[1], height := size[2], shapes := shapes);
end;

InstallGlobalFunction(SvgCSemigroup,
                      {S, rest...} -> _PSGPS.Svg(_PSGPS.Drawing(S, rest)));

InstallGlobalFunction(TikzCSemigroup,
                      {S, rest...} -> _PSGPS.Tikz(_PSGPS.Drawing(S, rest)));
