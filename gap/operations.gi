# GAP's own operations on collections. Its methods would list the members, so
# each of these answers without that, or first makes sure that they are few.

_PSGPS.Exceeds := {F, bound} ->
  _PSGPS.Call("collection_exceeds", F!.description, bound);

_PSGPS.RequireVisitable := F ->
  _PSGPS.Call("collection_check_visit", F!.description);

# Whether <F> has all the members of <G>.
_PSGPS.Includes := function(F, G)
  if F!.cone <> G!.cone then
    return IsEmpty(G);
  fi;
  return _PSGPS.Call("collection_includes", F!.description, G!.description);
end;

# The entries of <list> for which being a member of <F> is <truth>. One call
# tests them all, so that a shard is cut only once.
_PSGPS.Sifted := function(list, F, truth)
  local ours, known, truths;
  list := Compacted(list);
  ours := List(list, x -> _PSGPS.Candidate(x, F));
  known := PositionsProperty(ours, IsCSemigroup);
  truths := ListWithIdenticalEntries(Length(list), false);
  truths{known} := _PSGPS.Call("collection_contains_each", F!.description,
                               List(ours{known}, _PSGPS.Semigroup));
  return list{Positions(truths, truth)};
end;

# The first entry goes first, since it often decides.
_PSGPS.HasAll := {F, list} -> IsEmpty(list) or
  First(list) in F and IsEmpty(_PSGPS.Sifted(list, F, false));

# Counts the different entries of a list of members of <F>, which may be ours
# or those of numericalsgps.
_PSGPS.Distinct := {list, F} ->
  Length(Set(list, S -> _PSGPS.Candidate(S, F)));

# Whether <list> has the members of <F> and nothing else.
_PSGPS.HasMembersOf := {list, F} -> _PSGPS.HasAll(F, list) and
  not _PSGPS.Exceeds(F, _PSGPS.Distinct(list, F));

# The list, with each semigroup in the cone of <F> as its members are.
_PSGPS.AsMembers := {list, F} -> List(Compacted(list), function(x)
  local S;
  if IsIdenticalObj(FamilyObj(x), ElementsFamily(FamilyObj(F))) then
    return x;
  fi;
  S := _PSGPS.OursOrFail(x, F!.cone);
  if S = fail or Dimension(S) <> Dimension(F!.cone) then
    return x;
  elif _PSGPS.IsNumerical(F) then
    return NumericalSemigroupOfCSemigroup(S);
  fi;
  return S;
end);

CallFuncList(function()
  local Is, Install, Both, Visiting, Sorted;
  Is := IsCSemigroupCollection;
  Install := function(operation, filters, method)
    InstallOtherMethod(operation, "for a collection of C-semigroups", filters,
                       SUM_FLAGS, method);
  end;
  # <method> takes the collection first, whichever side it stands on.
  Both := function(operation, method)
    Install(operation, [Is, IsList], method);
    Install(operation, [IsList, Is], {list, F} -> method(F, list));
  end;
  Visiting := function(arguments...)
    _PSGPS.RequireVisitable(arguments[1]);
    TryNextMethod();
  end;
  Sorted := F -> MakeImmutable(Set(_PSGPS.Members(F)));

  Install(Enumerator, [Is], AsList);
  Install(ListOp, [Is], _PSGPS.Members);
  Perform([AsSSortedList, AsSSortedListNonstored, AsSortedList,
           EnumeratorSorted], function(operation)
    Install(operation, [Is], Sorted);
  end);
  Install(SSortedList, [Is], F -> Set(_PSGPS.Members(F)));
  Install(SortedList, [Is], F -> Set(_PSGPS.Members(F)));
  Install(IteratorSorted, [Is], F -> IteratorList(Sorted(F)));
  Install(SSortedList, [Is, IsFunction], function(F, Value)
    local values, most, S;
    _PSGPS.RequireVisitable(F);
    values := [];
    most := 2 ^ 16;
    for S in F do
      Add(values, Value(S));
      # So the memory stays in proportion to the result.
      if Length(values) = most then
        values := Set(values);
        most := Maximum(most, 4 * Length(values));
      fi;
    od;
    return Set(values);
  end);
  Install(SortedList, [Is, IsFunction],
          {F, Precedes} -> SortedList(_PSGPS.Members(F), Precedes));

  Perform([ListOp, FilteredOp, NumberOp, SumOp, ProductOp], function(operation)
    Install(operation, [Is, IsFunction], Visiting);
  end);
  Perform([SumOp, ProductOp], function(operation)
    Install(operation, [Is, IsFunction, IsObject], Visiting);
  end);
  Install(NumberOp, [Is], Size);
  Install(First, [Is], F -> First(F, ReturnTrue));
  Install(First, [Is, IsFunction], _PSGPS.FirstOf);
  Install(PseudoRandom, [Is], Random);

  Install(IsTrivial, [Is], F -> not IsEmpty(F) and not _PSGPS.Exceeds(F, 1));
  Install(IsNonTrivial, [Is], F -> not IsTrivial(F));
  # The family has the semigroups of every cone.
  Install(IsWholeFamily, [Is], ReturnFalse);

  # A collection equals the strictly sorted list of its members, as a domain
  # does. The entries may be equal semigroups of the other package.
  Both(\=, {F, list} -> IsDenseList(list) and _PSGPS.HasMembersOf(list, F) and
                        IsSSortedList(_PSGPS.AsMembers(list, F)));
  Install(\<, [Is, IsList], {F, list} -> Sorted(F) < list);
  Install(\<, [IsList, Is], {list, F} -> list < Sorted(F));
  Both(IsEqualSet, {F, list} -> _PSGPS.HasMembersOf(list, F));
  Install(IsEqualSet, [Is, Is],
          {F, G} -> _PSGPS.Includes(F, G) and _PSGPS.Includes(G, F));

  Perform([IsSubset, IsSubsetSet], function(operation)
    Install(operation, [Is, Is], _PSGPS.Includes);
    Install(operation, [Is, IsList], _PSGPS.HasAll);
    Install(operation, [IsList, Is], {list, F} ->
      not _PSGPS.Exceeds(F, _PSGPS.Distinct(_PSGPS.Sifted(list, F, true), F)));
  end);

  Both(Intersection2, {F, list} -> Set(_PSGPS.Sifted(list, F, true)));
  Both(Union2,
       {F, list} -> Union(_PSGPS.Members(F), _PSGPS.AsMembers(list, F)));
  Install(Union2, [Is, Is], {F, G} -> Union2(F, _PSGPS.Members(G)));
  Install(Difference, [IsList, Is],
          {list, F} -> Set(_PSGPS.Sifted(list, F, false)));
  Install(Difference, [Is, IsList], {F, list} ->
          Difference(_PSGPS.Members(F),
                     _PSGPS.AsMembers(_PSGPS.Sifted(list, F, true), F)));
  Install(Difference, [Is, Is], {F, G} -> Difference(_PSGPS.Members(F), G));
end, []);
