# The record of conditions. The kernel has the keys; here are only the shapes
# of their values.

_PSGPS.PointSet := {key, points, C} ->
  _PSGPS.Frozen(Set(_PSGPS.Points(key, points, Dimension(C)), PlainListCopy));

_PSGPS.Pairs := function(key, pairs, C)
  local plain, IsPair;
  plain := _PSGPS.Call("plain_pairs", pairs, Dimension(C));
  if plain <> fail then
    return plain;
  fi;
  IsPair := x -> IsDenseList(x) and Length(x) = 2 and
                 ForAll(x, set -> IsDenseList(_PSGPS.Unpacked(set)));
  _PSGPS.Require(key, pairs, x -> IsDenseList(x) and ForAll(x, IsPair),
                 "a list of pairs [A, B] of lists of points");
  plain := List(pairs, pair -> List(pair, set -> _PSGPS.PointSet(key, set, C)));
  return Set(MakeImmutable(plain));
end;

# A text on one line. The kernel reads it.
_PSGPS.Statement := function(name, text)
  _PSGPS.Require(name, text, x -> IsString(x) and not '\000' in x, "a string");
  return NormalizedWhitespace(CopyToStringRep(text));
end;

# One text as it is, and any other number of them as a list.
_PSGPS.Statements := function(key, texts)
  if IsStringRep(texts) or IsString(texts) and not IsEmpty(texts) then
    texts := [texts];
  fi;
  _PSGPS.Require(key, texts, x -> IsDenseList(x) and ForAll(x, IsString),
                 "a statement as a string, or a list of those");
  texts := List(texts, text -> _PSGPS.Statement(key, text));
  if Length(texts) = 1 then
    return texts[1];
  fi;
  return texts;
end;

_PSGPS.StatementList := function(value)
  if IsStringRep(value) then
    return [value];
  fi;
  return value;
end;

_PSGPS.HasStatements := key ->
  IsIdenticalObj(_PSGPS.ShapeOf.(key), _PSGPS.Shapes.statements);

# With each text in quotes, unless they are too long to be of use.
_PSGPS.StatementsText := function(value)
  value := _PSGPS.StatementList(value);
  if IsEmpty(value) or Sum(value, Length) > 1000 then
    return _PSGPS.Text("[ ", _PSGPS.Plural(Length(value), "statement"), " ]");
  fi;
  return JoinStringsWithSeparator(
    List(value, text -> Concatenation("\"", text, "\"")), " and ");
end;

_PSGPS.SemigroupValue := {key, S, C} -> _PSGPS.Ours(key, S, C);

# For each shape, Checked gives the value in its one form, and Described the
# components of the kernel's record for it.
_PSGPS.Shapes := rec(
  flag := rec(
    Checked := {key, x, C} -> _PSGPS.Boolean(key, x),
    Described := x -> rec()),
  natural := rec(
    Checked := {key, n, C} -> _PSGPS.Natural(key, n),
    Described := n -> rec(number := n)),
  integer := rec(
    Checked := {key, n, C} -> _PSGPS.Require(key, n, IsInt, "an integer"),
    Described := n -> rec(number := n)),
  point := rec(
    Checked := {key, x, C} -> _PSGPS.PointSet(key, [x], C)[1],
    Described := x -> rec(points := [x])),
  points := rec(
    Checked := _PSGPS.PointSet,
    Described := points -> rec(points := points)),
  semigroup := rec(
    Checked := _PSGPS.SemigroupValue,
    Described := S -> rec(semigroup := _PSGPS.Semigroup(S))),
  pairs := rec(
    Checked := _PSGPS.Pairs,
    Described := pairs -> rec(pairs := pairs)),
  statements := rec(
    Checked := {key, texts, C} -> _PSGPS.Statements(key, texts),
    Described := value -> rec(statements := _PSGPS.StatementList(value))));

_PSGPS.Shapes.pointsOrSemigroup := rec(
  Checked := function(key, x, C)
    if IsCSemigroup(x) then
      return x;
    elif _PSGPS.IsFromNumericalsgps(x) then
      x := _PSGPS.TheirGenerators(x);
    fi;
    x := _PSGPS.Unpacked(x);
    _PSGPS.Require(key, x, IsList, "a list of points or a C-semigroup");
    return _PSGPS.PointSet(key, x, C);
  end,
  Described := function(x)
    if IsCSemigroup(x) then
      return _PSGPS.Shapes.semigroup.Described(x);
    fi;
    return _PSGPS.Shapes.points.Described(x);
  end);

# The keys of the record, in the order in which a collection shows them. P is
# an argument of its own.
_PSGPS.Keys := [];
_PSGPS.ShapeOf := rec();
Perform(_PSGPS.Call("condition_keys"), function(kind)
  _PSGPS.ShapeOf.(kind.key) := _PSGPS.Shapes.(kind.shape);
  if kind.key <> "P" then
    Add(_PSGPS.Keys, kind.key);
  fi;
end);

_PSGPS.KeysOf := conditions ->
  Filtered(_PSGPS.Keys, key -> IsBound(conditions.(key)));

# The user's record, with checked values and without the flags that are false.
_PSGPS.Conditions := function(r, C)
  local conditions, key, value;
  conditions := rec();
  for key in RecNames(_PSGPS.Record(r, _PSGPS.Keys)) do
    value := _PSGPS.ShapeOf.(key).Checked(key, r.(key), C);
    if not IsIdenticalObj(value, false) then
      conditions.(key) := value;
    fi;
  od;
  return conditions;
end;

_PSGPS.DescribedCondition := function(key, value)
  local described;
  described := _PSGPS.ShapeOf.(key).Described(value);
  described.key := key;
  return described;
end;

# As View shows it: "genus 4", "arf".
_PSGPS.ConditionText := function(key, value)
  if IsIdenticalObj(value, true) then
    return key;
  elif IsCSemigroup(value) then
    value := ViewString(value);
  elif _PSGPS.HasStatements(key) then
    value := _PSGPS.StatementsText(value);
  elif IsList(value) and ForAny(value, IsList) and
      (Length(value) > 26 or Length(Flat(value)) > 24) then
    value := "[ ... ]";
  fi;
  return _PSGPS.Text(key, " ", value);
end;
