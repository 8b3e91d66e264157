# A tree of dots without labels, which shows the shape of a large one.

_PSGPS.MostDots := 5000;

_PSGPS.TreeDot := {at, radius, isMember} -> _PSGPS.Disc(at, radius,
  _PSGPS.Either(isMember, rec(class := "member", fill := ["blue", 100]),
    rec(class := "ancestor", fill := _PSGPS.White,
        stroke := ["black", 70], width := _PSGPS.Rim(radius))));

# What FittedLayout asks for. Levels follow each other along <axis>.
_PSGPS.DotsLayout := function(parents, room, axis)
  local depths, places, counts, least, unit;
  depths := _PSGPS.Depths(parents);
  places := _PSGPS.Packed(_PSGPS.Children(parents), 0 * parents + 1);
  counts := [];
  counts[axis] := Maximum(depths) + 1;
  counts[3 - axis] := Maximum(places) - Minimum(places) + 2;
  least := [[4, 1 / 4], [1 / 4, 4]][axis];
  unit := List([1, 2], i -> Minimum([[30, 10], [10, 24]][axis][i],
                                    room[i] / counts[i]));
  if not _PSGPS.Fits(least, unit) then
    return [List([1, 2], i -> least[i] * counts[i])];
  fi;
  return rec(radius := Maximum(1 / 2, Minimum(5 / 2, Minimum(unit) * 2 / 5)),
    centres := ListN(depths, places, {depth, place} ->
      [[depth * unit[1], -place * unit[2]],
       [place * unit[1], -depth * unit[2]]][axis]));
end;

_PSGPS.DotsFigure := function(format, r, tree)
  local axis, entries, layout, nodes;
  axis := Position(["right", "down"],
                   _PSGPS.With(rec(layout := "down"), r).layout);
  if axis = fail then
    _PSGPS.Refuse("layout", ": a tree without labels grows down or right");
  fi;
  entries := [];
  if false in tree.isMember then
    entries := [_PSGPS.Entry([_PSGPS.TreeDot([0, 0], 5 / 2, true)], "member"),
      _PSGPS.Entry([_PSGPS.TreeDot([0, 0], 5 / 2, false)], "not a member")];
  fi;
  layout := _PSGPS.FittedLayout("F", format, r, entries,
    room -> _PSGPS.DotsLayout(tree.parents, room, axis), "");
  nodes := [1 .. Length(tree.parents)];
  return _PSGPS.Figure("F", format, r, Concatenation(
    List(nodes{[2 .. Length(nodes)]}, i ->
      _PSGPS.Line(layout.centres{[tree.parents[i], i]},
        _PSGPS.Stroke(["black", 55], Minimum(2 / 5, layout.radius / 2)))),
    List(nodes, i ->
      _PSGPS.TreeDot(layout.centres[i], layout.radius, tree.isMember[i]))),
    entries);
end;
