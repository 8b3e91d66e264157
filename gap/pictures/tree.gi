# The tree of a collection, as SVG, TikZ and DOT.

_PSGPS.DrawableTree := function(F, most)
  local result, tree;
  F := _PSGPS.Plain(F);
  # Bytes for that many nodes with 400 gaps each, so that a refusal is quick.
  result := _PSGPS.Try("collection_tree",
                       [_PSGPS.Collection(F), 2 * most * (160 + 8 * 400)]);
  if result.status = "tooLarge" then
    _PSGPS.Refuse("F", " is too large to draw: the limit is ", most, " nodes");
  fi;
  tree := _PSGPS.NewTree(F, _PSGPS.ValueOf(result));
  _PSGPS.RefuseTooLarge("F", "the number of nodes", Length(tree.nodes), most);
  if IsEmpty(tree.nodes) then
    _PSGPS.Refuse("F", " is empty, so it has no tree to draw");
  fi;
  tree.isMember := List(tree.nodes, S -> S in F);
  tree.adds := IsBound(F!.conditions.frobenius) or
               Genus(Last(tree.nodes)) < Genus(tree.nodes[1]);
  return tree;
end;

# The name of the root as text, in TeX and in the markup of Graphviz.
_PSGPS.RootName := function(F, root)
  local Named, point;
  Named := {text, tex, dot} ->
    rec(text := text, tex := Concatenation("$", tex, "$"), dot := dot);
  if Genus(root) = 0 then
    return Named("C", "\\mathcal{C}", "C");
  elif IsBound(F!.conditions.frobenius) then
    point := Concatenation("(", _PSGPS.Joined(F!.conditions.frobenius, ","),
                           ")");
    return Named(Concatenation("Δ", point),
                 Concatenation("\\Delta", ReplacedString(point, ",", "{,}")),
                 Concatenation("&Delta;", point));
  elif IsBound(F!.conditions.multiplicity) then
    point := _PSGPS.Label(F!.conditions.multiplicity);
    return Named(Concatenation("S", point), _PSGPS.Text("S_{", point, "}"),
                 _PSGPS.Text("S<sub>", point, "</sub>"));
  fi;
  return Named("R", "R", "R");
end;

# The points with commas between; in N, four or more in a row become a range.
_PSGPS.RangeText := function(points, dash, comma)
  local parts, first, last;
  parts := [];
  first := 1;
  while first <= Length(points) do
    last := first;
    while Length(points[1]) = 1 and last < Length(points) and
        points[last + 1] = points[last] + 1 do
      last := last + 1;
    od;
    if last - first < 3 then
      last := first;
    fi;
    Add(parts, _PSGPS.Joined(List(points{Set([first, last])}, _PSGPS.Label),
                             dash));
    first := last + 1;
  od;
  return _PSGPS.Joined(parts, comma);
end;

_PSGPS.TreeOptions := function(rest, keys)
  local r;
  r := _PSGPS.With(rec(labels := "change"), _PSGPS.PictureOptions(rest, keys));
  r.labels := _PSGPS.Word("labels", r.labels,
    ["change", "generators", "gaps", "none"], "kind of label");
  return r;
end;

_PSGPS.TreeLabels := function(F, tree, r)
  local Listed, labels;
  Listed := function(open, points, close)
    _PSGPS.RefuseTooLarge("labels", "the number of points in one",
                          Length(points), 400);
    return Concatenation(open, _PSGPS.RangeText(points, "..",
      _PSGPS.Either(Dimension(F!.cone) = 1, ",", ", ")), close);
  end;
  if r.labels = "none" then
    return List(tree.nodes, S -> "");
  elif r.labels = "generators" then
    return List(tree.nodes, S -> Listed("⟨", MinimalGenerators(S), "⟩"));
  elif r.labels = "gaps" then
    return List(tree.nodes, S -> Listed("{", Gaps(S), "}"));
  fi;
  labels := List(tree.labels{[2 .. Length(tree.labels)]}, x ->
    Concatenation(_PSGPS.Either(tree.adds, "+", "−"), _PSGPS.Label(x)));
  return Concatenation([_PSGPS.RootName(F, tree.nodes[1]).text], labels);
end;

_PSGPS.LabelMeaning := {tree, r} -> rec(
  change := _PSGPS.Either(tree.adds, "+x: x is added to the parent",
                          "−x: x is removed from the parent"),
  generators := "labels: the minimal generators",
  gaps := "labels: the gaps", none := "").(r.labels);

# What the legend says of the nodes that are not members, if there are any.
_PSGPS.OthersMeaning := function(tree)
  local isNeeded, i;
  isNeeded := ShallowCopy(tree.isMember);
  for i in Reversed([2 .. Length(isNeeded)]) do
    isNeeded[tree.parents[i]] := isNeeded[tree.parents[i]] or isNeeded[i];
  od;
  if not false in tree.isMember then
    return [];
  fi;
  return [_PSGPS.Either(false in isNeeded, "unshaded: not a member",
                        "unshaded: only an ancestor of a member")];
end;

_PSGPS.MemberColour := ["blue", 20];
_PSGPS.OtherColour := ["black", 85];

# Tries the layouts from the plainest and largest on. Long labels are tried
# whole, and then in ever shorter lines.
_PSGPS.FittedTree := function(format, r, room, parents, labels)
  local groups, sizes, names, size, font, widest, measure, lines, nodes, name,
        layout;
  groups := [["down", "right", "twoSided"], ["outline"]];
  if IsBound(r.layout) then
    groups := [[r.layout]];
  fi;
  sizes := [];
  for names in groups do
    for size in [8, 7] do
      font := format.Font(size);
      widest := Maximum(List(labels, font.Width));
      for measure in Concatenation([widest],
          Filtered([260, 130, 90, 55], measure -> measure < widest)) do
        lines := List(labels, label -> _PSGPS.Wrapped(label, font, measure));
        nodes := List(lines, text -> _PSGPS.TextSize(text, font) +
                                     [2, 2 * size - 14]);
        for name in names do
          layout := _PSGPS.TreeLayouts.(name)(parents, nodes, room);
          if layout <> fail and _PSGPS.Fits(layout.size, room) then
            return _PSGPS.With(layout, rec(font := font, texts := lines,
                                           nodes := nodes));
          elif layout <> fail then
            Add(sizes, layout.size);
          fi;
        od;
      od;
    od;
  od;
  if IsEmpty(sizes) then
    _PSGPS.Refuse("layout", ": twoSided needs a root with two children");
  fi;
  return sizes;
end;

_PSGPS.InstallPicture(SvgPSemigroupTree, TikzPSemigroupTree,
function(format, F, rest)
  local r, tree, Shaded, Entries, labels, Fit, entries, layout, shapes, i,
        anchor, texts;
  r := _PSGPS.TreeOptions(rest, Concatenation(["labels", "layout"],
                                              _PSGPS.FigureKeys));
  if IsBound(r.layout) then
    r.layout := _PSGPS.Word("layout", r.layout,
                            Set(RecNames(_PSGPS.TreeLayouts)), "layout");
  fi;
  if r.labels = "none" then
    return _PSGPS.DotsFigure(format, r,
                             _PSGPS.DrawableTree(F, _PSGPS.MostDots));
  fi;
  tree := _PSGPS.DrawableTree(F, 500);
  Shaded := {at, size} -> _PSGPS.BoxAround(at, size / 2,
    rec(class := "member", fill := _PSGPS.MemberColour, rounded := 2));
  Entries := notes -> Concatenation(
    [_PSGPS.Entry([Shaded([0, 0], [12, 8])], "member")],
    List(Concatenation(notes, [_PSGPS.LabelMeaning(tree, r)]),
         text -> _PSGPS.Entry([], text)));
  labels := _PSGPS.TreeLabels(F, tree, r);
  Fit := room -> _PSGPS.FittedTree(format, r, room, tree.parents, labels);
  entries := Entries(_PSGPS.OthersMeaning(tree));
  layout := Fit(_PSGPS.Room(format, r, entries) - 2);
  if not IsRecord(layout) then
    # A note is left out where only that keeps the tree from fitting.
    if IsRecord(Fit(_PSGPS.Room(format, r, Entries([])) - 2)) then
      entries := Entries([]);
    fi;
    layout := _PSGPS.FittedLayout("F", format, r, entries, Fit,
      Concatenation("; labels := \"none\" takes less room, and ",
                    "DotPSemigroupTree has no bound on the size"));
  fi;
  shapes := List(layout.lines, line ->
    _PSGPS.Line(line, _PSGPS.Stroke(["black", 45], 2 / 5)));
  for i in [1 .. Length(tree.nodes)] do
    if tree.isMember[i] then
      Add(shapes, Shaded(layout.centres[i], layout.nodes[i]));
    fi;
    anchor := _PSGPS.Either(IsBound(layout.isFlush), 0, 1 / 2);
    texts := _PSGPS.Paragraph(layout.texts[i],
      layout.centres[i] + [(anchor - 1 / 2) * (layout.nodes[i][1] - 2), 0],
      anchor, layout.font,
      _PSGPS.Either(tree.isMember[i], _PSGPS.Black, _PSGPS.OtherColour));
    if i = 1 and r.labels = "change" and Length(texts) = 1 then
      texts[1].tex := _PSGPS.RootName(F, tree.nodes[1]).tex;
    fi;
    Append(shapes, texts);
  od;
  return _PSGPS.Figure("F", format, r, shapes, entries);
end);

# Lines of plain text as a label of Graphviz. It reads entities in any label,
# and backslashes as commands.
_PSGPS.DotLabel := function(lines)
  lines := List(lines, line -> ReplacedString(
    ReplacedString(_PSGPS.XmlText(line), "&apos;", "'"), "\\", "\\\\"));
  return Concatenation("\"", _PSGPS.Joined(lines, "\\n"), "\"");
end;

# The title and the legend, which Graphviz sets as one label above the graph.
_PSGPS.DotHeading := function(r, notes)
  local lines;
  lines := Concatenation([r.title], _PSGPS.Either(r.legend, notes, []));
  lines := Concatenation(List(Filtered(lines, line -> not IsEmpty(line)),
    line -> _PSGPS.Wrapped(line, _PSGPS.Svg.Font(10), 330)));
  if IsEmpty(lines) then
    return [];
  fi;
  return [_PSGPS.Text("  graph [labelloc=t, fontsize=10, label=",
                      _PSGPS.DotLabel(lines), "];")];
end;

InstallGlobalFunction(DotPSemigroupTree, function(F, rest...)
  local r, tree, labels, nodes, direction;
  r := _PSGPS.TreeOptions(rest, ["labels", "title", "legend"]);
  tree := _PSGPS.DrawableTree(F, 2000);
  labels := List(_PSGPS.TreeLabels(F, tree, r), label ->
    _PSGPS.DotLabel(_PSGPS.Wrapped(label, _PSGPS.Svg.Font(11), 160)));
  if r.labels = "change" then
    labels[1] := _PSGPS.Text("<", _PSGPS.RootName(F, tree.nodes[1]).dot, ">");
  fi;
  nodes := [1 .. Length(labels)];
  # A tree with many leaves fits a page only if it grows to the right.
  direction := _PSGPS.Either(Length(Difference(nodes, tree.parents)) > 8,
                             "LR", "TB");
  return _PSGPS.Lines(Concatenation(
    ["digraph tree {",
     _PSGPS.Text("  graph [rankdir=", direction,
                 ", ordering=out, nodesep=0.04, ranksep=0.25];")],
    _PSGPS.DotHeading(r, Concatenation(["members are shaded"],
      _PSGPS.OthersMeaning(tree), [_PSGPS.LabelMeaning(tree, r)])),
    [_PSGPS.Either(r.labels = "none", "  node [shape=circle, width=0.08];",
      "  node [shape=plaintext, fontsize=11, width=0, height=0, margin=0.03];"),
     "  edge [arrowhead=none, penwidth=0.6, color=gray55];"],
    List(nodes, i -> _PSGPS.Text("  ", i, " [label=", labels[i],
      _PSGPS.Either(tree.isMember[i], ", style=filled, fillcolor=\"",
                    ", fontcolor=\""),
      _PSGPS.HexColour(_PSGPS.Either(tree.isMember[i], _PSGPS.MemberColour,
                                     _PSGPS.OtherColour)), "\"];")),
    List(nodes{[2 .. Length(nodes)]},
         i -> _PSGPS.Text("  ", tree.parents[i], " -> ", i, ";")),
    ["}"]));
end);
