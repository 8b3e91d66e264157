# Display, for a semigroup and for a collection. Every line fits the screen.

# Lines for pairs [heading, text], with the texts under each other.
_PSGPS.Facts := function(facts)
  local indent, lines, fact, text, i;
  indent := Maximum(List(facts, fact -> Length(fact[1]))) + 4;
  lines := [];
  for fact in facts do
    text := _PSGPS.Wrapped(fact[2], _PSGPS.ScreenFont,
                           _PSGPS.ScreenWidth() - indent);
    for i in [1 .. Length(text)] do
      Add(lines, Concatenation(String(_PSGPS.Either(i = 1 and fact[1] <> "",
        Concatenation("  ", fact[1], ":"), ""), -indent), text[i]));
    od;
  od;
  return lines;
end;

# Some lines' worth of the points.
_PSGPS.PointsText := function(points)
  local most;
  if IsEmpty(points) then
    return "none";
  fi;
  most := Maximum(3, QuoInt(180, Length(_PSGPS.Label(Last(points))) + 2));
  return Concatenation(
    _PSGPS.Joined(_PSGPS.Abridged(points, most, "..."), ", "),
    _PSGPS.Either(Length(points) > most,
                  _PSGPS.Text(" (", Length(points), " in all)"), ""));
end;

_PSGPS.ConeFacts := function(C)
  local d, cone, order;
  d := Dimension(C);
  if d = 1 then
    return [["cone", "N"]];
  fi;
  cone := _PSGPS.Text("N^", d);
  if Set(ExtremalRays(C)) <> Set(IdentityMat(d)) then
    cone := Concatenation("spanned by ", _PSGPS.PointsText(ExtremalRays(C)));
  fi;
  order := OrderOfIntegerCone(C);
  if not IsString(order) then
    order := Concatenation("by the weights ", _PSGPS.PointsText(order));
  fi;
  return [["cone", cone], ["order", order]];
end;

_PSGPS.TextMark := function(S, x)
  if not x in AmbientCone(S) then
    return ' ';
  elif x = FrobeniusElement(S) then
    return 'F';
  fi;
  return rec(gap := '.', generator := 'G',
             element := 'o').(_PSGPS.KindOfPoint(S, x));
end;

_PSGPS.MostTextRows := 16;

# The rows as pairs [number, points], top first, and the last point in them.
_PSGPS.TextRows := function(S)
  local last, most, m, columns, rows;
  last := _PSGPS.Hull(Concatenation(Gaps(S), MinimalGenerators(S)))[2];
  most := QuoInt(_PSGPS.ScreenWidth() - 14, 2);
  if Dimension(S) = 2 then
    last := [Minimum(last[1], most - 1),
             Minimum(last[2], _PSGPS.MostTextRows - 1)];
    return rec(last := last, rows := List(Reversed([0 .. last[2]]),
      y -> [y, List([0 .. last[1]], x -> [x, y])]));
  fi;
  # Rows of the multiplicity's length, or of a multiple if they would be many.
  m := Multiplicity(S)[1];
  columns := m * _PSGPS.Ceiling((last[1] + 1) / m / _PSGPS.MostTextRows);
  if columns > most or m = 1 then
    columns := _PSGPS.Either(m in [2 .. most], most - most mod m, 10 *
                 Minimum(QuoInt(most, 10), QuoInt(last[1], 10) + 1));
  fi;
  rows := Minimum(QuoInt(last[1], columns) + 1, _PSGPS.MostTextRows);
  return rec(last := [rows * columns - 1],
    rows := List(columns * [0 .. rows - 1],
                 n -> [n, List([0 .. columns - 1], k -> [n + k])]));
end;

_PSGPS.TextPicture := function(S)
  local found, width, lines, axis, x, key;
  found := _PSGPS.TextRows(S);
  width := 2 + Maximum(List(found.rows, row -> Length(String(row[1]))));
  lines := List(found.rows, row -> _PSGPS.TrimmedRight(Concatenation(
    String(row[1], width), " | ",
    _PSGPS.Joined(List(row[2], x -> [_PSGPS.TextMark(S, x)]), " "))));
  if Dimension(S) = 2 then
    axis := Concatenation(List(5 * [0 .. QuoInt(found.last[1], 5)],
                               x -> String(x, -10)));
    Add(lines, _PSGPS.TrimmedRight(_PSGPS.Padded(axis,
                                                 width + 3 + Length(axis))));
  fi;
  key := "G generator, o other element, . gap";
  if Genus(S) > 0 then
    key := Concatenation(key, ", F largest gap");
  fi;
  if ForAny([Gaps(S), MinimalGenerators(S)], points ->
      ForAny(points, x -> Minimum(found.last - x) < 0)) then
    key := Concatenation(key, "; only a part is shown");
  fi;
  return Concatenation([""], lines, List(_PSGPS.Wrapped(key, _PSGPS.ScreenFont,
    _PSGPS.ScreenWidth() - 2), line -> Concatenation("  ", line)));
end;

# Those that are quick to find, and that the order allows.
_PSGPS.InvariantFacts := function(S)
  local facts, wilf;
  facts := [["genus", String(Genus(S))],
            ["multiplicity", _PSGPS.Label(Multiplicity(S))],
            [_PSGPS.Either(Dimension(S) = 1, "Frobenius number",
                           "Frobenius element"),
             _PSGPS.Label(FrobeniusElement(S))],
            ["embedding dimension", String(EmbeddingDimension(S))]];
  if Genus(S) = 0 or Genus(S) * EmbeddingDimension(S) > 10 ^ 7 then
    return facts;
  fi;
  Add(facts, ["type", String(Length(PseudoFrobeniusElements(S)))]);
  if IsIrreducible(S) then
    Last(facts)[2] := Concatenation(Last(facts)[2],
      _PSGPS.Either(IsSymmetric(S), ", symmetric", ", pseudo-symmetric"));
  fi;
  # It counts the points before the Frobenius element, about this many.
  if Binomial(Sum(FrobeniusElement(S)) + Dimension(S), Dimension(S)) <=
      10 ^ 6 then
    wilf := _PSGPS.Try("semigroup_wilf_number", [_PSGPS.Semigroup(S)]);
    if wilf.status = "ok" then
      Add(facts, ["Wilf number", String(wilf.value)]);
    fi;
  fi;
  return facts;
end;

InstallMethod(DisplayString, "for a C-semigroup", [IsCSemigroup], function(S)
  local lines;
  lines := Concatenation(
    [_PSGPS.Either(Dimension(S) = 1, "Numerical semigroup", "C-semigroup")],
    _PSGPS.Facts(Concatenation(
      _PSGPS.Either(Dimension(S) = 1, [], _PSGPS.ConeFacts(AmbientCone(S))),
      [["minimal generators", _PSGPS.PointsText(MinimalGenerators(S))],
       ["gaps", _PSGPS.PointsText(Gaps(S))]], _PSGPS.InvariantFacts(S))));
  if Dimension(S) <= 2 then
    Append(lines, _PSGPS.TextPicture(S));
  fi;
  return _PSGPS.Lines(lines);
end);

# What a member does, for each key; @ stands for the value.
_PSGPS.ConditionWords := rec(
  genus := "has genus @",
  maxGenus := "has genus at most @",
  frobenius := "has the largest gap @",
  maxFrobenius := "has no gap after @",
  multiplicity := "has multiplicity @",
  containing := "contains @",
  avoiding := "contains none of @",
  inside := "lies inside @",
  forbidden := "shows none of the patterns: @",
  forbiddenShapes := "shows no shift of the patterns: @",
  irreducible := "is irreducible",
  symmetric := "is symmetric",
  pseudoSymmetric := "is pseudo-symmetric",
  arf := "is Arf",
  almostSymmetric := "is almost symmetric",
  maximalEmbeddingDimension := "has maximal embedding dimension",
  depth := "has depth @",
  maxDepth := "has depth at most @",
  maxWilf := "has Wilf number at most @",
  maxGeneralizedWilf := "has generalized Wilf number at most @",
  maxEliahou := "has Eliahou number at most @",
  saturated := "is saturated",
  pseudoFrobenius := "has the pseudo-Frobenius elements @",
  embeddingDimension := "has embedding dimension @",
  type := "has type @",
  where := "satisfies @",
  upToSymmetry := "is the chosen one of its orbit under the symmetries");

_PSGPS.ValueWords := function(key, value)
  local Braced, parts;
  Braced := points -> Concatenation("{", _PSGPS.Either(IsEmpty(points), "",
                                      _PSGPS.PointsText(points)), "}");
  if IsCSemigroup(value) then
    return Concatenation("the semigroup generated by ",
                         _PSGPS.PointsText(MinimalGenerators(value)));
  elif not IsList(value) then
    return String(value);
  elif _PSGPS.HasStatements(key) then
    return _PSGPS.StatementsText(value);
  elif IsIdenticalObj(_PSGPS.ShapeOf.(key), _PSGPS.Shapes.point) then
    return _PSGPS.Label(value);
  elif not IsIdenticalObj(_PSGPS.ShapeOf.(key), _PSGPS.Shapes.pairs) or
      IsEmpty(value) then
    return Braced(value);
  fi;
  parts := List(_PSGPS.Front(value, 4), pair ->
    _PSGPS.Text("elements ", Braced(pair[1]), " with gaps ", Braced(pair[2])));
  if Length(value) > 4 then
    Add(parts, _PSGPS.Text("... (", Length(value), " in all)"));
  fi;
  return _PSGPS.Joined(parts, "; ");
end;

_PSGPS.ConditionSentence := function(key, value)
  if IsBound(_PSGPS.ConditionWords.(key)) then
    return ReplacedString(_PSGPS.ConditionWords.(key), "@",
                          _PSGPS.ValueWords(key, value));
  fi;
  return _PSGPS.Text("meets ", key, " := ", _PSGPS.ValueWords(key, value));
end;

# All that is asked of a member, through intersections and shards.
_PSGPS.Demands := function(F)
  local demands;
  if IsEmpty(F!.parts) then
    demands := List(_PSGPS.KeysOf(F!.conditions),
                    key -> _PSGPS.ConditionSentence(key, F!.conditions.(key)));
    if not IsEmpty(F!.steps) then
      Add(demands, Concatenation("is a P-semigroup for P = {",
                                 _PSGPS.PointsText(F!.steps), "}"), 1);
    fi;
  else
    demands := Concatenation(List(F!.parts, _PSGPS.Demands));
  fi;
  if not IsEmpty(F!.shards) then
    demands := Concatenation(demands, [Concatenation("is, among those, in ",
      _PSGPS.Joined(List(Reversed(F!.shards), shard ->
        _PSGPS.Text("shard ", shard.index, " of ", shard.count)), " of "))]);
  fi;
  return demands;
end;

# It counts nothing, as making the collection did not.
InstallMethod(DisplayString, "for a collection of C-semigroups",
[IsCSemigroupCollection], function(F)
  local facts;
  facts := List(_PSGPS.Demands(F), demand -> ["", demand]);
  if IsEmpty(facts) then
    facts := [["", "is any C-semigroup of the cone"]];
  fi;
  facts[1][1] := "a member";
  return _PSGPS.Lines(Concatenation(["Collection of C-semigroups"],
    _PSGPS.Facts(Concatenation(_PSGPS.ConeFacts(F!.cone), facts))));
end);
