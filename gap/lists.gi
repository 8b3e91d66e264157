# Makes GAP's list functions agree with `=` between our semigroups and those of
# numericalsgps.
#
# GAP takes objects of different families to be unequal, and its methods for
# lists return early on that ground. The methods here outrank those. No order
# can serve both kinds, since each package has released its own and the two
# differ. So a search runs through the list, an operation on sets matches the
# entries by their generators, and whatever must sort both kinds together is
# refused.

# Their numerical semigroups are collections of integers, and their affine ones
# are collections of vectors.
_PSGPS.TheirFamilies := [CollectionsFamily(CyclotomicsFamily),
  CollectionsFamily(CollectionsFamily(CyclotomicsFamily))];

# Says whether one family is ours and the other is one of theirs.
_PSGPS.AreOppositeFamilies := function(first, second)
  if IsIdenticalObj(second, _PSGPS.SemigroupFamily) then
    second := first;
  elif not IsIdenticalObj(first, _PSGPS.SemigroupFamily) then
    return false;
  fi;
  return ForAny(_PSGPS.TheirFamilies, F -> IsIdenticalObj(F, second));
end;

_PSGPS.RefuseToSort := function()
  _PSGPS.Fail("C-semigroups and semigroups of numericalsgps are ordered ",
    "differently, so they cannot be compared by < or sorted together: convert ",
    "one kind first, with AsCSemigroup, NumericalSemigroupOfCSemigroup or ",
    "AffineSemigroupOfCSemigroup");
end;

# Returns the cone N^d. It is kept, since each entry of a long list asks for it.
_PSGPS.orthants := [];
_PSGPS.Orthant := function(d)
  if not IsBound(_PSGPS.orthants[d]) then
    _PSGPS.orthants[d] := IntegerCone(d);
  fi;
  return _PSGPS.orthants[d];
end;

# Returns the set of minimal generators of <x>, which equal semigroups share.
# It returns fail if <x> is no semigroup, or if they are not quickly found.
_PSGPS.MatchingKey := function(x)
  local dimension, result;
  if IsCSemigroup(x) then
    return Set(MinimalGenerators(x));
  elif not _PSGPS.IsFromNumericalsgps(x) then
    return fail;
  fi;
  dimension := _PSGPS.TheirDimension(x);
  if HasMinimalGenerators(x) and dimension = 1 then
    return Set(Flat(MinimalGenerators(x)), n -> [n]);
  elif dimension > 64 then
    return fail;
  fi;
  result := _PSGPS.TryStored(x, _PSGPS.Orthant(dimension));
  if result.status <> "ok" then
    return fail;
  fi;
  return Set(MinimalGenerators(result.value));
end;

# Returns the entries of <list> for which being equal to an entry of <others> is
# <truth>. One of the lists has our semigroups, and the other has none of them.
# Sorting the keys spares a comparison of each entry with each.
_PSGPS.Matched := function(list, others, truth)
  local keys, keyless, Occurs;
  keys := List(others, _PSGPS.MatchingKey);
  keyless := others{Positions(keys, fail)};
  keys := MakeImmutable(Set(Filtered(keys, IsList)));
  Occurs := function(x)
    local key;
    key := _PSGPS.MatchingKey(x);
    if key = fail then
      return ForAny(others, y -> x = y);
    fi;
    return PositionSet(keys, key) <> fail or ForAny(keyless, y -> x = y);
  end;
  return Filtered(list, x -> Occurs(x) = truth);
end;

CallFuncList(function()
  local Entries, EntryAndList, ListAndEntry, ListAndList, Install, Search,
        Includes, Keep, Refusing;
  # These family relations pick out the calls in which the two kinds meet.
  Entries := function(family)
    if HasElementsFamily(family) then
      return ElementsFamily(family);
    fi;
    return fail;
  end;
  EntryAndList := {x, list} -> _PSGPS.AreOppositeFamilies(x, Entries(list));
  ListAndEntry := {list, x} -> EntryAndList(x, list);
  ListAndList := {first, second} -> EntryAndList(Entries(first), second);
  # The rank is above that of GAP's shortcuts, which have SUM_FLAGS.
  Install := function(operation, relation, filters, method)
    InstallOtherMethod(operation, "for C-semigroups and those of numericalsgps",
                       relation, filters, SUM_FLAGS + 1, method);
  end;
  Search := {list, x} -> PositionProperty(list, y -> x = y);
  Includes := {list, others} -> IsEmpty(_PSGPS.Matched(others, list, false));
  # This shrinks <set> in place to its sublist <kept>.
  Keep := function(set, kept)
    set{[1 .. Length(kept)]} := kept;
    while Length(set) > Length(kept) do
      Remove(set);
    od;
  end;
  # The families of theirs also hold ideals, and lists of integers.
  Refusing := function(objects...)
    if ForAny(Flat(objects), _PSGPS.IsFromNumericalsgps) then
      _PSGPS.RefuseToSort();
    fi;
    TryNextMethod();
  end;

  Install(\in, EntryAndList, [IsObject, IsList],
          {x, list} -> Search(list, x) <> fail);
  Install(PositionCanonical, ListAndEntry, [IsList, IsObject], Search);
  Install(IsSubset, ListAndList, [IsList, IsList], Includes);
  Install(IsSubsetSet, ListAndList, [IsList, IsList], Includes);
  Install(IsEqualSet, ListAndList, [IsList, IsList],
          {first, second} -> Includes(first, second) and
                             Includes(second, first));
  Install(Difference, ListAndList, [IsList, IsList],
          {list, others} -> Set(_PSGPS.Matched(list, others, false)));
  Install(Intersection2, ListAndList, [IsList, IsList],
          {list, others} -> Set(_PSGPS.Matched(list, others, true)));
  Install(SubtractSet, ListAndList, [IsList and IsMutable, IsList],
  function(set, others)
    Keep(set, _PSGPS.Matched(set, others, false));
  end);
  Install(IntersectSet, ListAndList, [IsList and IsMutable, IsList],
  function(set, others)
    Keep(set, _PSGPS.Matched(set, others, true));
  end);
  Install(RemoveSet, ListAndEntry, [IsList and IsMutable, IsObject],
  function(set, x)
    Keep(set, Filtered(set, y -> x <> y));
  end);

  Install(\<, _PSGPS.AreOppositeFamilies, [IsObject, IsObject], Refusing);
  # After a run of equal entries GAP's merge appends the rest without using `<`.
  # That would leave a list of both kinds which is marked as sorted.
  Install(UniteSet, ListAndList, [IsList, IsList], Refusing);
end, []);
