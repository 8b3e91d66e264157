# A tally as a table: in CSV, in LaTeX and on the screen.

# The words for the names of TallyInvariants that are not words themselves.
_PSGPS.InvariantWords := rec(
  embeddingDimension := "embedding dimension", wilf := "Wilf number",
  generalizedWilf := "generalized Wilf number", eliahou := "Eliahou number",
  frobenius := "Frobenius element", evenGaps := "even gaps",
  ordinarization := "ordinarization number");

_PSGPS.TallyNames := function(key, names, Checked)
  if IsString(names) and not IsEmpty(names) then
    names := [names];
  fi;
  _PSGPS.Require(key, names, x -> IsDenseList(x) and Length(x) <= 64,
                 "a list of at most 64 strings");
  return List(names, name -> Checked(key, name));
end;

# A value as a point, which a number is of N, or else as text. fail if neither.
_PSGPS.TallyValue := function(x)
  if IsRat(x) then
    return [x];
  elif IsBool(x) or IsStringRep(x) and not IsEmpty(x) then
    return _PSGPS.PlainText("t", String(x));
  elif IsDenseList(x) and Length(x) in [1 .. 64] and ForAll(x, IsInt) then
    return x;
  fi;
  return fail;
end;

# A row of a tally, with a list of <count> values. Collected gives one value as
# it is.
_PSGPS.TallyRow := function(row, count)
  local values;
  values := [fail];
  if IsDenseList(row) and Length(row) = 2 and IsInt(row[2]) and row[2] >= 0 then
    values := [_PSGPS.TallyValue(row[1])];
    if IsDenseList(row[1]) and not IsStringRep(row[1]) and
        (count <> 1 or values = [fail]) then
      values := List(row[1], _PSGPS.TallyValue);
    fi;
  fi;
  if fail in values then
    _PSGPS.Refuse("t", ": ", _PSGPS.Shown(row), " is not a pair [values, ",
                  "count], as TallyInvariants and Collected give them");
  elif Length(values) <> count then
    _PSGPS.Refuse("names", " has ", _PSGPS.Plural(count, "name"), ", but a ",
                  "row of <t> has ", _PSGPS.Plural(Length(values), "value"));
  fi;
  return [values, row[2]];
end;

# Pairs [key, count], sorted, with the counts of equal keys added up.
_PSGPS.Summed := function(pairs)
  local sums, n, pair;
  sums := [];
  n := 0;
  for pair in SortedList(pairs) do
    if n = 0 or sums[n][1] <> pair[1] then
      n := n + 1;
      sums[n] := [pair[1], 0];
    fi;
    sums[n][2] := sums[n][2] + pair[2];
  od;
  return sums;
end;

# The checked arguments, as rec(names, words, rows, total).
_PSGPS.Tally := function(t, names)
  local rows, words, k;
  _PSGPS.Require("t", t, IsDenseList,
                 "a result of TallyInvariants, SizesByGenus or Collected");
  names := _PSGPS.TallyNames("names", names, _PSGPS.PlainText);
  _PSGPS.RefuseTooLarge("t", "the number of rows", Length(t), 10 ^ 6);
  if ForAll(t, IsInt) then
    t := List([1 .. Length(t)], i -> [i - 1, t[i]]);
  fi;
  rows := _PSGPS.Summed(List(t, row -> _PSGPS.TallyRow(row, Length(names))));
  words := ShallowCopy(names);
  for k in [1 .. Length(names)] do
    if Length(Set(rows, row -> _PSGPS.Either(IsString(row[1][k]), 0,
                                             Length(row[1][k])))) > 1 then
      _PSGPS.Refuse("t", ": the values of ", _PSGPS.Shown(names[k]),
                    " have different dimensions");
    elif names[k] = "frobenius" and
        ForAny(rows, row -> Length(row[1][k]) = 1) then
      words[k] := "Frobenius number";
    elif names[k] in RecNames(_PSGPS.InvariantWords) then
      words[k] := _PSGPS.InvariantWords.(names[k]);
    fi;
  od;
  return rec(names := names, words := words, rows := rows,
             total := Sum(rows, Last));
end;

# The values of the <k>-th name, each with its count.
_PSGPS.Marginal := {tally, k} ->
  _PSGPS.Summed(List(tally.rows, row -> [row[1][k], row[2]]));

_PSGPS.ListTable := function(tally, heads, r)
  local table;
  table := rec(head := Concatenation(heads, ["count"]),
    rows := List(tally.rows, row -> Concatenation(List(row[1], _PSGPS.Label),
                                                  [String(row[2])])));
  if r.totals and not IsEmpty(heads) then
    Add(table.rows, Concatenation(["total"],
      List([2 .. Length(heads)], k -> ""), [String(tally.total)]));
    table.hasTotalRow := true;
  elif IsEmpty(heads) then
    table.rows := [[String(tally.total)]];
  fi;
  return table;
end;

# <zero> is the cell of a pair of values that does not occur.
_PSGPS.TwoWayTable := function(tally, heads, r, zero, most)
  local down, across, keys, table, row, i;
  down := _PSGPS.Marginal(tally, 1);
  across := _PSGPS.Marginal(tally, 2);
  _PSGPS.RefuseTooLarge("t", "the number of cells",
    Length(down) * Length(across), most, "; twoWay := false takes fewer");
  keys := List([down, across], pairs -> MakeImmutable(Set(pairs, x -> x[1])));
  table := rec(over := heads[2],
    head := Concatenation([heads[1]], List(keys[2], _PSGPS.Label)),
    rows := List(keys[1], x -> Concatenation([_PSGPS.Label(x)],
                                             List(across, y -> zero))));
  for row in tally.rows do
    table.rows[PositionSorted(keys[1], row[1][1])]
              [PositionSorted(keys[2], row[1][2]) + 1] := String(row[2]);
  od;
  if r.totals then
    Add(table.head, "total");
    for i in [1 .. Length(down)] do
      Add(table.rows[i], String(down[i][2]));
    od;
    Add(table.rows, Concatenation(["total"], List(across, y -> String(y[2])),
                                  [String(tally.total)]));
    table.hasTotalRow := true;
    table.hasTotalColumn := true;
  fi;
  return table;
end;

_PSGPS.TallyTable := function(tally, heads, r, zero, most)
  if IsBound(r.twoWay) and r.twoWay and Length(heads) <> 2 then
    _PSGPS.Refuse("twoWay", " needs two names, not ", Length(heads));
  elif Length(heads) = 2 and not IsEmpty(tally.rows) and
      (not IsBound(r.twoWay) or r.twoWay) then
    return _PSGPS.TwoWayTable(tally, heads, r, zero, most);
  fi;
  _PSGPS.RefuseTooLarge("t", "the number of cells",
                        Length(tally.rows) * (Length(heads) + 1), most);
  return _PSGPS.ListTable(tally, heads, r);
end;

# A list that is split into groups of columns numbers its rows, since its first
# column does not tell them apart.
_PSGPS.TallyBands := function(table, medium)
  local count, i;
  if not IsBound(table.over) and Length(_PSGPS.ColumnGroups(
      _PSGPS.ColumnWidths(table, medium), medium)) > 1 then
    Add(table.head, "row", 1);
    count := Length(table.rows);
    for i in [1 .. count] do
      Add(table.rows[i], String(i), 1);
    od;
    if IsBound(table.hasTotalRow) then
      table.rows[count]{[1, 2]} := ["total", ""];
    fi;
  fi;
  return _PSGPS.Bands(table, medium);
end;

# A spreadsheet would run a text that starts like a formula, unless an
# apostrophe comes first.
_PSGPS.CsvHeading := function(text)
  if First(text, c -> c <> ' ') in "=+-@" then
    return Concatenation("'", text);
  fi;
  return text;
end;

_PSGPS.CsvField := function(text)
  if ForAny(text, c -> c in ",;\"") then
    return Concatenation("\"", ReplacedString(text, "\"", "\"\""), "\"");
  fi;
  return text;
end;

InstallGlobalFunction(CsvTally, function(t, names, rest...)
  local r, tally, table;
  r := _PSGPS.PictureOptions(rest, ["totals", "twoWay"]);
  tally := _PSGPS.Tally(t, names);
  tally.rows := List(tally.rows, row -> [List(row[1], x ->
    _PSGPS.Either(IsString(x), _PSGPS.CsvHeading, IdFunc)(x)), row[2]]);
  table := _PSGPS.TallyTable(tally, List(tally.names, _PSGPS.CsvHeading), r,
                             "0", 10 ^ 7);
  if IsBound(table.over) then
    table.head[1] := _PSGPS.CsvHeading(_PSGPS.Joined(tally.names, " \\ "));
  fi;
  return _PSGPS.Lines(List(Concatenation([table.head], table.rows),
    row -> _PSGPS.Joined(List(row, _PSGPS.CsvField), ",")));
end);

InstallGlobalFunction(LatexTally, function(t, names, rest...)
  local r, tally, heads;
  r := _PSGPS.PictureOptions(rest,
    Concatenation(["totals", "twoWay", "texNames"], _PSGPS.TableKeys));
  tally := _PSGPS.Tally(t, names);
  heads := tally.words;
  if IsBound(r.texNames) then
    # The source less its commands is the best guess at the width.
    heads := List(_PSGPS.TallyNames("texNames", r.texNames, _PSGPS.RawTex),
      tex -> rec(tex := Concatenation("{", tex, "}"),
                 text := Filtered(tex, c -> not c in "\\${}_^")));
    if Length(heads) <> Length(tally.names) then
      _PSGPS.Refuse("texNames", " must be as many as <names>");
    fi;
  fi;
  return _PSGPS.TexBands(_PSGPS.TallyBands(
    _PSGPS.TallyTable(tally, heads, r, "", _PSGPS.MostTexCells),
    _PSGPS.Page(r)), "r", r);
end);

InstallGlobalFunction(DisplayTally, function(t, names, rest...)
  local r, tally, bands;
  r := _PSGPS.PictureOptions(rest, ["totals", "twoWay"]);
  tally := _PSGPS.Tally(t, names);
  bands := _PSGPS.TallyBands(
    _PSGPS.TallyTable(tally, tally.words, r, "", _PSGPS.MostTexCells),
    _PSGPS.With(_PSGPS.Screen(), rec(isEndless := true)));
  Print(_PSGPS.Joined(List(bands,
    band -> _PSGPS.Lines(_PSGPS.ScreenBand(band))), "\n"));
end);
