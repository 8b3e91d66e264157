# Checks the shape of what users type. The kernel checks what it means.

_PSGPS.Shown := function(value)
  local text;
  if IsList(value) and not IsRangeRep(value) and Length(value) > 20 then
    return "a long list";
  fi;
  text := "";
  PrintTo(OutputTextString(text, false), value);
  text := NormalizedWhitespace(ReplacedString(text, "\\\n", ""));
  if IsStringRep(value) then
    text := Concatenation("\"", text, "\"");
  fi;
  if Length(text) > 80 then
    return Concatenation(text{[1 .. 76]}, " ...");
  fi;
  return text;
end;

# Joins values as Print would show them.
_PSGPS.Text := {parts...} -> Concatenation(List(parts, String));

_PSGPS.OptionNames := ["threads", "memory", "method", "portable", "checkpoint",
                       "verify"];

_PSGPS.Fail := function(words...)
  local name;
  # Where errors are caught, GAP keeps the options of the failed call for all
  # later ones. A bad option would then spoil the session.
  for name in _PSGPS.OurOptions(_PSGPS.OptionNames) do
    Unbind(OptionsStack[Length(OptionsStack)].(name));
  od;
  ErrorNoReturn(CallFuncList(_PSGPS.Text, words));
end;

_PSGPS.Refuse := function(name, words...)
  _PSGPS.Fail("<", name, ">", CallFuncList(_PSGPS.Text, words));
end;

_PSGPS.Require := function(name, value, test, what)
  if not test(value) then
    _PSGPS.Refuse(name, " must be ", what, ", not ", _PSGPS.Shown(value));
  fi;
  return value;
end;

_PSGPS.Natural := {name, n} ->
  _PSGPS.Require(name, n, n -> IsInt(n) and n >= 0, "a non-negative integer");

_PSGPS.Positive := {name, n} ->
  _PSGPS.Require(name, n, IsPosInt, "a positive integer");

_PSGPS.Boolean := {name, value} ->
  _PSGPS.Require(name, value, x -> x in [true, false], "true or false");

# The last of a function's arguments, which may be left out.
_PSGPS.Optional := function(rest, default)
  if Length(rest) > 1 then
    _PSGPS.Fail("too many arguments");
  fi;
  return GetWithDefault(rest, 1, default);
end;

# A matrix or vector object as a list; anything else as it is.
_PSGPS.Unpacked := function(x)
  if not IsPlistRep(x) and (IsMatrixObj(x) or IsVectorObj(x)) then
    return Unpack(x);
  fi;
  return x;
end;

# A list of rows of one length, which is <dimension> unless that is fail.
# Each entry passes <test>, and a plain number stands for a row of length 1.
_PSGPS.Rows := function(name, list, dimension, test, what)
  local rows, row;
  list := _PSGPS.Require(name, _PSGPS.Unpacked(list), IsDenseList,
                         "a list of points");
  # A range is typed in a moment, and would take long to spell out.
  if IsRangeRep(list) and Length(list) > 2 ^ 20 then
    _PSGPS.Refuse(name, ": the limit of ", 2 ^ 20,
                  " on the length of a range is exceeded");
  fi;
  rows := EmptyPlist(Length(list));
  for row in list do
    row := _PSGPS.Unpacked(row);
    if IsRat(row) then
      row := [row];
    elif not IsDenseList(row) or IsEmpty(row) or IsStringRep(row) then
      _PSGPS.Refuse(name, ": ", _PSGPS.Shown(row), " is not a point, ",
                    "which is a list of ", what, "s");
    elif Length(row) > 64 then
      _PSGPS.Refuse(name, ": the limit of 64 on the dimension is exceeded");
    fi;
    if dimension = fail then
      dimension := Length(row);
    fi;
    if Length(row) <> dimension then
      _PSGPS.Refuse(name, ": ", _PSGPS.Shown(row), " has dimension ",
                    Length(row), ", but must have dimension ", dimension);
    elif not ForAll(row, test) then
      _PSGPS.Refuse(name, ": ", _PSGPS.Shown(row), " has a non-", what,
                    " coordinate");
    fi;
    Add(rows, row);
  od;
  return rows;
end;

_PSGPS.Points := {name, list, dimension} ->
  _PSGPS.Rows(name, list, dimension, IsInt, "integer");

# One point, as a list of points.
_PSGPS.Point := {name, x, dimension} -> _PSGPS.Points(name, [x], dimension);

# Rational rows, each scaled to a primitive integer row.
_PSGPS.Directions := function(name, list, dimension)
  local Scaled;
  Scaled := function(row)
    row := row * Lcm(List(row, DenominatorRat));
    return row / Maximum(1, AbsInt(Gcd(row)));
  end;
  return List(_PSGPS.Rows(name, list, dimension, IsRat, "rational"), Scaled);
end;

_PSGPS.NonEmpty := function(name, points)
  if IsEmpty(points) then
    _PSGPS.Refuse(name, " must not be empty");
  fi;
  return points;
end;

# A copy that shares nothing with the user's lists, and prints in one way.
_PSGPS.Frozen := points -> MakeImmutable(List(points, PlainListCopy));

_PSGPS.Steps := {P, dimension} ->
  _PSGPS.Frozen(Set(_PSGPS.NonEmpty("P", _PSGPS.Points("P", P, dimension))));

# <x> as a point of Z^d, or fail.
_PSGPS.AsPoint := function(x, dimension)
  if IsInt(x) then
    x := [x];
  elif not IsPlistRep(x) then
    x := _PSGPS.Unpacked(x);
  fi;
  if IsDenseList(x) and Length(x) = dimension and ForAll(x, IsInt) then
    return x;
  fi;
  return fail;
end;

_PSGPS.EditDistance := function(a, b)
  local row, next, i, j;
  row := [0 .. Length(b)];
  for i in [1 .. Length(a)] do
    next := [i];
    for j in [1 .. Length(b)] do
      Add(next, Minimum(row[j + 1] + 1, next[j] + 1,
                        row[j] + Number([1], k -> a[i] <> b[j])));
    od;
    row := next;
  od;
  return Last(row);
end;

# The position of <word> among <known>; <kind> is what such words are called.
_PSGPS.Choice := function(name, word, known, kind)
  local distances, advice;
  if word in known then
    return Position(known, word);
  fi;
  advice := "";
  if IsString(word) and Length(word) < 100 then
    distances := List(known, k -> _PSGPS.EditDistance(LowercaseString(word),
                                                      LowercaseString(k)));
    if 2 * Minimum(distances) <= Length(word) then
      advice := Concatenation(" (did you mean \"",
                              known[PositionMinimum(distances)], "\"?)");
    fi;
  fi;
  _PSGPS.Refuse(name, ": unknown ", kind, " ", _PSGPS.Shown(word), advice,
                "; the choices are ", JoinStringsWithSeparator(known, ", "));
end;

# As Choice, but returns the word.
_PSGPS.Word := {name, word, known, kind} ->
  known[_PSGPS.Choice(name, word, known, kind)];

_PSGPS.Record := function(r, keys)
  _PSGPS.Require("r", r, IsRecord, "a record");
  Perform(RecNames(r), key -> _PSGPS.Choice("r", key, keys, "key"));
  return r;
end;

_PSGPS.OrderNames := ["grlex", "grevlex", "lex"];

# One of the order names, or integer weight rows.
_PSGPS.Order := function(order, dimension)
  local names, lower;
  if IsString(order) and not IsEmpty(order) then
    names := Concatenation(_PSGPS.OrderNames, ["deglex", "degrevlex"]);
    lower := LowercaseString(order);
    if not lower in names then
      _PSGPS.Choice("order", order, _PSGPS.OrderNames, "order");
    fi;
    return _PSGPS.OrderNames[(Position(names, lower) - 1) mod 3 + 1];
  fi;
  order := _PSGPS.Unpacked(order);
  _PSGPS.Require("order", order, x -> IsDenseList(x) and not IsEmpty(x),
                 "\"grlex\", \"grevlex\", \"lex\" or a list of weight rows");
  return _PSGPS.Frozen(_PSGPS.Directions("order", order, dimension));
end;

_PSGPS.Path := function(name, path)
  if IsDirectory(path) then
    path := Filename(path, "");
  fi;
  _PSGPS.Require(name, path,
                 x -> IsString(x) and not IsEmpty(x) and not '\000' in x,
                 "a directory or its name");
  return CopyToStringRep(UserHomeExpand(path));
end;
