# Making collections, and counting them.

# GAP stores no attribute in these, so that asking again with other options
# counts again.
_PSGPS.CollectionType := NewType(CollectionsFamily(_PSGPS.SemigroupFamily),
                                 IsCSemigroupCollection and
                                 IsComponentObjectRep);

# The members lie in the cone and meet the conditions; <steps> is [] without P.
# If <parts> is not empty, they are instead those of all the collections in it,
# and <steps> and <conditions> are only some of theirs.
_PSGPS.NewCollection := function(C, steps, conditions, parts, shards)
  local description;
  description := rec(cone := C!.description, conditions := [],
                     parts := List(parts, F -> F!.description),
                     shards := shards);
  if IsEmpty(parts) then
    description.conditions := List(_PSGPS.KeysOf(conditions),
      key -> _PSGPS.DescribedCondition(key, conditions.(key)));
    if not IsEmpty(steps) then
      # First, since the meaning of a later key can depend on it.
      Add(description.conditions, _PSGPS.DescribedCondition("P", steps), 1);
    fi;
  fi;
  MakeImmutable(description);
  # Parts that are sound can clash only over their symmetries.
  if IsEmpty(parts) or not IsEmpty(shards) or
      IsBound(conditions.upToSymmetry) then
    _PSGPS.Call("collection_new", description);
  fi;
  return Objectify(_PSGPS.CollectionType,
                   rec(cone := C, steps := steps, parts := parts,
                       shards := shards, description := description,
                       conditions := MakeImmutable(conditions)));
end;

_PSGPS.CollectionFromRecord := {C, steps, r} ->
  _PSGPS.NewCollection(C, steps, _PSGPS.Conditions(r, C), [], []);

# The description of <F> for the kernel.
_PSGPS.Collection := F ->
  _PSGPS.Require("F", F, IsCSemigroupCollection,
                 "a collection from PSemigroups or CSemigroups")!.description;

InstallGlobalFunction(PSemigroups, {C, P, rest...} ->
  _PSGPS.CollectionFromRecord(_PSGPS.Cone(C), _PSGPS.Steps(P, Dimension(C)),
                              _PSGPS.Optional(rest, rec())));

InstallGlobalFunction(CSemigroups, {C, rest...} ->
  _PSGPS.CollectionFromRecord(_PSGPS.Cone(C), [],
                              _PSGPS.Optional(rest, rec())));

InstallMethod(IsFinite, [IsCSemigroupCollection], SUM_FLAGS,
              F -> _PSGPS.Call("collection_is_finite", F!.description));

InstallMethod(IsEmpty, [IsCSemigroupCollection], SUM_FLAGS,
              F -> _PSGPS.Call("collection_is_empty", F!.description));

# A count is kept, and used again unless the call has one of our options.
_PSGPS.Counted := function(F, kernelFunction)
  if not IsBound(F!.(kernelFunction)) or
      not IsEmpty(_PSGPS.OurOptions(_PSGPS.OptionNames)) then
    F!.(kernelFunction) := _PSGPS.Call(kernelFunction, F!.description);
  fi;
  return F!.(kernelFunction);
end;

InstallMethod(Size, [IsCSemigroupCollection], SUM_FLAGS, function(F)
  if not IsFinite(F) then
    return infinity;
  fi;
  return _PSGPS.Counted(F, "collection_size")[1];
end);

InstallGlobalFunction(SizesByGenus, function(F)
  _PSGPS.Collection(F);
  return ShallowCopy(_PSGPS.Counted(F, "collection_sizes_by_genus"));
end);

InstallMethod(\in, "for a collection of C-semigroups",
[IsObject, IsCSemigroupCollection], SUM_FLAGS, function(S, F)
  S := _PSGPS.Candidate(S, F);
  return S <> fail and
    _PSGPS.Call("collection_contains", F!.description, _PSGPS.Semigroup(S));
end);

# Collections that no record describes together, as a set.
_PSGPS.PartsOf := function(F)
  if IsEmpty(F!.parts) or not IsEmpty(F!.shards) then
    return [F];
  fi;
  return F!.parts;
end;

# The union of two sets. GAP's own would compare all of the longer one again.
_PSGPS.Merged := function(first, second)
  local union, x, position;
  if Length(first) < Length(second) then
    return _PSGPS.Merged(second, first);
  fi;
  union := ShallowCopy(first);
  for x in second do
    position := PositionSorted(union, x);
    if position > Length(union) or union[position] <> x then
      Add(union, x, position);
    fi;
  od;
  return union;
end;

InstallMethod(Intersection2, [IsCSemigroupCollection, IsCSemigroupCollection],
SUM_FLAGS, function(F, G)
  local parts, steps, conditions, fits, key, both;
  if F!.cone <> G!.cone then
    return [];
  elif ForAny([F, G], _PSGPS.IsNumerical) then
    return _PSGPS.Numerical(Intersection2(_PSGPS.Plain(F), _PSGPS.Plain(G)));
  elif Length(F!.parts) = Length(G!.parts) and F = G then
    return F;
  fi;
  parts := _PSGPS.Merged(_PSGPS.PartsOf(F), _PSGPS.PartsOf(G));
  steps := Difference([F!.steps, G!.steps], [[]]);
  conditions := ShallowCopy(F!.conditions);
  fits := Length(steps) < 2 and
          ForAll([F, G], H -> IsEmpty(H!.parts) and IsEmpty(H!.shards));
  for key in RecNames(G!.conditions) do
    fits := fits and (not IsBound(conditions.(key)) or
                      conditions.(key) = G!.conditions.(key));
    conditions.(key) := G!.conditions.(key);
  od;
  steps := GetWithDefault(steps, 1, []);
  # The kernel may refuse the two together, where it would take one record.
  both := _PSGPS.NewCollection(F!.cone, steps, conditions, parts, []);
  if fits then
    return _PSGPS.NewCollection(F!.cone, steps, conditions, [], []);
  fi;
  return both;
end);

# What = and < compare. The order of the first entries is that of release 1.0.
_PSGPS.CollectionKey := function(F)
  local Get;
  if not IsEmpty(F!.parts) then
    return [F!.cone!.key, fail, List(F!.parts, _PSGPS.CollectionKey),
            F!.shards];
  fi;
  Get := function(key, default)
    if IsBound(F!.conditions.(key)) then
      return F!.conditions.(key);
    fi;
    return default;
  end;
  return [F!.cone!.key, F!.steps, Get("frobenius", []), Get("multiplicity", []),
          Get("genus", fail), Get("maxGenus", fail), Get("irreducible", false),
          List(F!.shards, shard -> [shard.index, shard.count]),
          F!.description.conditions];
end;

_PSGPS.KindText := function(F)
  local kind;
  kind := 1 + Number([F!.steps], IsEmpty);
  if _PSGPS.IsNumerical(F) then
    return ["numerical P-semigroups", "numerical semigroups"][kind];
  fi;
  return _PSGPS.Text(["P", "C"][kind], "-semigroups in N^", Dimension(F!.cone));
end;

_PSGPS.InstallBasics(IsCSemigroupCollection, _PSGPS.CollectionKey,
  function(F)
    local words;
    if IsEmpty(F!.parts) then
      words := [_PSGPS.KindText(F)];
      Append(words, List(_PSGPS.KeysOf(F!.conditions),
        key -> _PSGPS.ConditionText(key, F!.conditions.(key))));
    else
      words := [Concatenation("intersection of ", JoinStringsWithSeparator(
        List(F!.parts, G -> ViewString(_PSGPS.Like(F, G))), " and "))];
    fi;
    Append(words, List(F!.shards, shard ->
      _PSGPS.Text("shard ", shard.index, " of ", shard.count)));
    return Concatenation("<", JoinStringsWithSeparator(words, ", "), ">");
  end,
  function(F)
    local text, shard;
    if not IsEmpty(F!.parts) then
      text := _PSGPS.Text("Intersection( ",
                          List(F!.parts, G -> _PSGPS.Like(F, G)), " )");
    elif _PSGPS.IsNumerical(F) then
      text := _PSGPS.Text("NumericalSemigroups( ", JoinStringsWithSeparator(
        List(Filtered([F!.steps, F!.conditions], x -> x <> []), String), ", "),
        " )");
    elif IsEmpty(F!.steps) then
      text := _PSGPS.Text("CSemigroups( ", F!.cone, ", ", F!.conditions, " )");
    else
      text := _PSGPS.Text("PSemigroups( ", F!.cone, ", ", F!.steps, ", ",
                          F!.conditions, " )");
    fi;
    for shard in F!.shards do
      text := _PSGPS.Text("Shard( ", text, ", ", shard.index, ", ", shard.count,
                          " )");
    od;
    return text;
  end);
