# What all pictures share: the options, and a title and a legend around a body,
# within a given size.

_PSGPS.RefuseTooLarge := function(name, what, size, most, advice...)
  if size > most then
    _PSGPS.Refuse(name, " is too large to draw: ", what, " would be ", size,
                  ", and the limit is ", most, _PSGPS.Joined(advice, ""));
  fi;
end;

# TeX has no length past 16383 points.
_PSGPS.LongestSide := 16000;

_PSGPS.Side := {name, n} -> _PSGPS.Require(name, n,
  n -> IsInt(n) and n >= 100 and n <= _PSGPS.LongestSide,
  _PSGPS.Text("a whole number of points from 100 to ", _PSGPS.LongestSide));

_PSGPS.RawTex := function(name, tex)
  _PSGPS.PlainText(name, tex);
  return CopyToStringRep(tex);
end;

# For each option that needs no other argument to be checked, what checks it.
_PSGPS.PictureChecks := rec(
  width := _PSGPS.Side, height := _PSGPS.Side, columns := _PSGPS.Positive,
  title := _PSGPS.PlainText, texTitle := _PSGPS.RawTex);
Perform(["legend", "standalone", "grid", "hideDead", "log", "totals", "twoWay",
         "compact", "curve"], function(flag)
  _PSGPS.PictureChecks.(flag) := _PSGPS.Boolean;
end);

_PSGPS.FigureKeys := ["title", "texTitle", "legend", "width", "height",
                      "standalone"];

# The user's record with its defaults. The default size fits an indented line of
# LaTeX's article, and leaves room for a caption on the page.
_PSGPS.PictureOptions := function(rest, keys)
  local given, r, key;
  given := _PSGPS.Record(_PSGPS.Optional(rest, rec()), keys);
  r := rec(width := 330, height := 500, title := "", legend := true,
           standalone := false, grid := false, hideDead := false,
           totals := true, curve := false,
           isSized := IsBound(given.width) or IsBound(given.height));
  for key in RecNames(given) do
    r.(key) := given.(key);
    if IsBound(_PSGPS.PictureChecks.(key)) then
      r.(key) := _PSGPS.PictureChecks.(key)(key, given.(key));
    fi;
  od;
  return r;
end;

_PSGPS.FigureOptions := {rest, keys} ->
  _PSGPS.PictureOptions(rest, Concatenation(keys, _PSGPS.FigureKeys));

# The blank edge of a figure, which also holds the width of its lines.
_PSGPS.Margin := 3;

# An entry of a legend; <shapes> lie around 0, and may be none.
_PSGPS.Entry := {shapes, text} -> rec(shapes := shapes, text := text);

# The entries, flowing to the right and down from 0.
_PSGPS.LegendBlock := function(format, r, entries, width)
  local font, shapes, x, y, depth, entry, key, indent, lines, size;
  font := format.Font(8);
  shapes := [];
  x := 0;
  y := -6;
  depth := 0;
  for entry in _PSGPS.Either(r.legend, entries, []) do
    key := [[0, -6], [0, 6]];
    indent := 0;
    if not IsEmpty(entry.shapes) then
      key := _PSGPS.Hull(Concatenation([[-6, -6], [6, 6]],
                                       _PSGPS.BoundsOfAll(entry.shapes)));
      indent := key[2][1] - key[1][1] + 3;
    fi;
    lines := _PSGPS.Wrapped(entry.text, font, width - indent);
    size := _PSGPS.TextSize(lines, font) + [indent, 4];
    if x > 0 and x + size[1] > width then
      x := 0;
      y := -depth;
    fi;
    Append(shapes, _PSGPS.Moved(entry.shapes, [x - key[1][1], y - 13 / 2]));
    Append(shapes, _PSGPS.Paragraph(lines, [x + indent, y - size[2] / 2], 0,
                                    font, _PSGPS.Black));
    depth := Maximum(depth, Maximum(size[2], 7 - key[1][2]) - y);
    x := x + size[1] + 10;
  od;
  return rec(shapes := shapes, height := depth);
end;

# The title, rising from 0.
_PSGPS.TitleBlock := function(format, r, width)
  local font, isRaw, lines, height, shapes;
  font := format.Font(9);
  isRaw := format.isTex and IsBound(r.texTitle);
  if isRaw then
    # Its source is the best guess at its length.
    lines := _PSGPS.Wrapped(_PSGPS.PlainText("texTitle", r.texTitle), font,
                            width);
  elif IsEmpty(r.title) then
    return rec(shapes := [], height := 0);
  else
    lines := _PSGPS.Wrapped(r.title, font, width);
  fi;
  height := 11 * Length(lines) + 8;
  shapes := List([1 .. Length(lines)], i ->
    _PSGPS.Caption(lines[i], [0, height + 5 - 11 * i], 0, font));
  if isRaw then
    shapes := [_PSGPS.With(Last(shapes), rec(tex := r.texTitle,
                                             measure := width))];
  fi;
  return rec(shapes := shapes, height := height);
end;

# The width and height that are left for the body.
_PSGPS.Room := function(format, r, entries)
  local width, taken;
  width := r.width - 2 * _PSGPS.Margin;
  taken := 2 * _PSGPS.Margin + _PSGPS.TitleBlock(format, r, width).height +
           _PSGPS.LegendBlock(format, r, entries, width).height;
  if r.height - taken < 40 then
    _PSGPS.Refuse("height", " leaves no room for the picture: the title and ",
      "the legend take ", _PSGPS.Ceiling(taken), " of its ", r.height,
      " points; give a larger size, or legend := false");
  fi;
  return [width, r.height - taken];
end;

_PSGPS.Fits := {size, room} -> size[1] <= room[1] and size[2] <= room[2];

# The options, made large enough for a body of <size> that had <room>.
_PSGPS.Enlarged := function(name, r, room, size, advice)
  size := List([1, 2], i -> [r.width, r.height][i] +
                            _PSGPS.Ceiling(Maximum(0, size[i] - room[i])));
  _PSGPS.RefuseTooLarge(name, "the length in points", Maximum(size),
                        _PSGPS.LongestSide, advice);
  return _PSGPS.With(r, rec(width := size[1], height := size[2]));
end;

# An SVG has no page, so it takes the <larger> size unless its own was given.
_PSGPS.Grow := function(name, format, r, larger, advice)
  if format.isTex or r.isSized then
    _PSGPS.Refuse(name, " is too large to draw legibly in ", r.width, " by ",
      r.height, " points: it fits with rec(width := ", larger.width,
      ", height := ", larger.height, ")", advice);
  fi;
  r.width := larger.width;
  r.height := larger.height;
end;

# <Fit> takes the room, and returns a layout that fits it, or else the sizes of
# those that it tried. The size that a refusal names has been tried too.
_PSGPS.FittedLayout := function(name, format, r, entries, Fit, advice)
  local larger, room, found;
  larger := r;
  while true do
    # Letters stand out a little from their lines.
    room := _PSGPS.Room(format, larger, entries) - 2;
    found := Fit(room);
    if IsRecord(found) then
      break;
    fi;
    larger := _PSGPS.Enlarged(name, larger, room, found[PositionMinimum(found,
      size -> [Maximum(size[1], room[1]), size[2]])], advice);
  od;
  if not IsIdenticalObj(larger, r) then
    _PSGPS.Grow(name, format, r, larger, advice);
  fi;
  return found;
end;

# The finished text. <name> is the argument that is drawn.
_PSGPS.Figure := function(name, format, r, body, entries)
  local room, bounds, size, width, title, legend, shapes;
  room := _PSGPS.Room(format, r, entries);
  bounds := _PSGPS.BoundsOfAll(body);
  size := bounds[2] - bounds[1];
  if not _PSGPS.Fits(size, room) then
    _PSGPS.Grow(name, format, r, _PSGPS.Enlarged(name, r, room, size, ""), "");
    room := _PSGPS.Room(format, r, entries);
  fi;
  # The words keep to the width of the body, where the height allows.
  for width in [Minimum(room[1], Maximum(size[1], 200)), room[1]] do
    title := _PSGPS.TitleBlock(format, r, width);
    legend := _PSGPS.LegendBlock(format, r, entries, width);
    if title.height + size[2] + legend.height + 2 * _PSGPS.Margin <=
        r.height then
      break;
    fi;
  od;
  shapes := Concatenation(_PSGPS.Moved(title.shapes, [bounds[1][1],
                                                      bounds[2][2]]),
                          _PSGPS.Moved(legend.shapes, bounds[1]));
  bounds := _PSGPS.Hull(Concatenation(bounds,
                          Concatenation(List(shapes, _PSGPS.Bounds))));
  return format.Write(
    _PSGPS.Moved(Concatenation(body, shapes), _PSGPS.Margin - bounds[1]),
    List(bounds[2] - bounds[1] + 2 * _PSGPS.Margin, _PSGPS.Ceiling), r);
end;

# <Draw> takes the format, the first argument, and the list of the others.
_PSGPS.InstallPicture := function(svgFunction, tikzFunction, Draw)
  InstallGlobalFunction(svgFunction, {x, rest...} -> Draw(_PSGPS.Svg, x, rest));
  InstallGlobalFunction(tikzFunction,
                        {x, rest...} -> Draw(_PSGPS.Tikz, x, rest));
end;
