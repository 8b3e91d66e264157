# Writes a drawing as SVG or TikZ, so that both show the same thing.
#
# A drawing is a record with width, height and shapes. Lengths are rationals,
# in points, from the bottom left. A shape is a record with one of these kinds:
#   area   points                 a light polygon
#   line   points, style          "axis", "ray" or "arrow"
#   mark   at, style, radius      "gap", "generator", "element" or "frobenius"
#   text   at, text, anchor       "start", "middle" or "end"
# Marks differ in shape and darkness, not only in hue, to be readable in grey.

_PSGPS.Decimal := function(x)
  local hundredths;
  hundredths := Int(100 * AbsoluteValue(x) + 1 / 2);
  return _PSGPS.Text(["-", ""][1 + Number([x], y -> y >= 0)],
                     QuoInt(hundredths, 100), ".",
                     String(100 + hundredths mod 100){[2, 3]});
end;

# <text> with each character in <special> replaced, and no control character.
_PSGPS.Escaped := function(text, special, replacements)
  return Concatenation(List(text, function(character)
    if character in special then
      return replacements[Position(special, character)];
    elif IntChar(character) < 32 or IntChar(character) = 127 then
      return " ";
    fi;
    return [character];
  end));
end;

_PSGPS.XmlText := text -> _PSGPS.Escaped(text, "&<>\"'",
  ["&amp;", "&lt;", "&gt;", "&quot;", "&apos;"]);

_PSGPS.TexText := text -> _PSGPS.Escaped(text, "\\{}$&#%_^~<>|\"`",
  ["\\textbackslash{}", "\\{", "\\}", "\\$", "\\&", "\\#", "\\%", "\\_",
   "\\textasciicircum{}", "\\textasciitilde{}", "\\textless{}",
   "\\textgreater{}", "\\textbar{}", "\\texttt{\\char34}", "{}`{}"]);

_PSGPS.Lines := lines ->
  Concatenation(List(lines, line -> Concatenation(line, "\n")));

_PSGPS.Diamond := {at, r} -> List([[r, 0], [0, r], [-r, 0], [0, -r]],
                                  corner -> at + corner);

_PSGPS.Svg := function(drawing)
  local D, Place, Corners, Mark, Shape;
  D := _PSGPS.Decimal;
  Place := {x, y, at} -> _PSGPS.Text(" ", x, "=\"", D(at[1]), "\" ", y, "=\"",
                                     D(drawing.height - at[2]), "\"");
  Corners := points -> _PSGPS.Text(" points=\"", JoinStringsWithSeparator(
    List(points, p -> _PSGPS.Text(D(p[1]), ",", D(drawing.height - p[2]))),
    " "), "\"");
  Mark := function(style, at, r)
    local outline;
    outline := _PSGPS.Text(" stroke=\"black\" stroke-width=\"", D(r / 4), "\"");
    if style = "generator" then
      return _PSGPS.Text("<rect class=\"generator\"",
                         Place("x", "y", at + [-r, r]), " width=\"", D(2 * r),
                         "\" height=\"", D(2 * r), "\" fill=\"#102a83\"/>");
    elif style = "frobenius" then
      return _PSGPS.Text("<polygon class=\"frobenius\"",
                         Corners(_PSGPS.Diamond(at, 2 * r)), " fill=\"none\"",
                         outline, "/>");
    elif style = "gap" then
      return _PSGPS.Text("<circle class=\"gap\"", Place("cx", "cy", at),
                         " r=\"", D(r), "\" fill=\"white\"", outline, "/>");
    fi;
    return _PSGPS.Text("<circle class=\"element\"", Place("cx", "cy", at),
                       " r=\"", D(2 * r / 3), "\" fill=\"#d9534f\"/>");
  end;
  Shape := function(shape)
    if shape.kind = "area" then
      return _PSGPS.Text("<polygon", Corners(shape.points),
                         " fill=\"#eeeeee\"/>");
    elif shape.kind = "line" then
      return _PSGPS.Text("<polyline", Corners(shape.points), " fill=\"none\" ",
        rec(axis := "stroke=\"black\" stroke-width=\"0.4\"",
            ray := "stroke=\"#808080\" stroke-width=\"0.8\"",
            arrow := Concatenation("stroke=\"black\" stroke-width=\"1.1\" ",
              "marker-end=\"url(#psgps-arrow)\"")).(shape.style), "/>");
    elif shape.kind = "mark" then
      return Mark(shape.style, shape.at, shape.radius);
    fi;
    return _PSGPS.Text("<text", Place("x", "y", shape.at), " text-anchor=\"",
                       shape.anchor, "\">", _PSGPS.XmlText(shape.text),
                       "</text>");
  end;
  return _PSGPS.Lines(Concatenation(
    [_PSGPS.Text("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"",
       D(drawing.width), "pt\" height=\"", D(drawing.height),
       "pt\" viewBox=\"0 0 ", D(drawing.width), " ", D(drawing.height),
       "\" font-family=\"serif\" font-size=\"9\">"),
     Concatenation("<defs><marker id=\"psgps-arrow\" viewBox=\"0 0 6 6\" ",
       "refX=\"5\" refY=\"3\" markerWidth=\"5\" markerHeight=\"5\" ",
       "orient=\"auto\"><path d=\"M0,0 L6,3 L0,6 z\"/></marker></defs>"),
     "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"],
    List(drawing.shapes, Shape), ["</svg>"]));
end;

_PSGPS.TikzPlace := at ->
  _PSGPS.Text("(", _PSGPS.Decimal(at[1]), ",", _PSGPS.Decimal(at[2]), ")");

_PSGPS.TikzPicture := {options, lines} -> _PSGPS.Lines(Concatenation(
  [_PSGPS.Text("\\begin{tikzpicture}[x=1pt, y=1pt, ", options, "]")], lines,
  ["\\end{tikzpicture}"]));

_PSGPS.Tikz := function(drawing)
  local D, Place, Corners, Mark, Shape;
  D := _PSGPS.Decimal;
  Place := _PSGPS.TikzPlace;
  Corners := points -> JoinStringsWithSeparator(List(points, Place), " -- ");
  Mark := function(style, at, r)
    local outline;
    outline := _PSGPS.Text("\\draw[line width=", D(r / 4), "pt");
    if style = "generator" then
      return _PSGPS.Text("\\fill[blue!55!black] ", Place(at - r),
                         " rectangle ", Place(at + r), ";");
    elif style = "frobenius" then
      return _PSGPS.Text(outline, "] ", Corners(_PSGPS.Diamond(at, 2 * r)),
                         " -- cycle;");
    elif style = "gap" then
      return _PSGPS.Text(outline, ", fill=white] ", Place(at), " circle (",
                         D(r), ");");
    fi;
    return _PSGPS.Text("\\fill[red!70] ", Place(at), " circle (",
                       D(2 * r / 3), ");");
  end;
  Shape := function(shape)
    if shape.kind = "area" then
      return _PSGPS.Text("\\fill[black!7] ", Corners(shape.points),
                         " -- cycle;");
    elif shape.kind = "line" then
      return _PSGPS.Text("\\draw[", rec(axis := "line width=0.4pt",
        ray := "black!50, line width=0.8pt",
        arrow := "-stealth, line width=1.1pt").(shape.style), "] ",
        Corners(shape.points), ";");
    elif shape.kind = "mark" then
      return Mark(shape.style, shape.at, shape.radius);
    fi;
    return _PSGPS.Text("\\node[inner sep=0pt, anchor=base",
      rec(start := " west", middle := "", ("end") := " east").(shape.anchor),
      "] at ", Place(shape.at), " {", _PSGPS.TexText(shape.text), "};");
  end;
  return _PSGPS.TikzPicture("font=\\footnotesize", List(drawing.shapes, Shape));
end;
