# One semigroup as a set of points.

InstallMethod(\in, "for a C-semigroup", [IsObject, IsCSemigroup], SUM_FLAGS,
{x, S} -> x in S!.cone and
  PositionSet(S!.gaps, _PSGPS.AsPoint(x, Dimension(S!.cone))) = fail);

InstallOtherMethod(Size, [IsCSemigroup], SUM_FLAGS, S -> infinity);
InstallOtherMethod(IsFinite, [IsCSemigroup], SUM_FLAGS, ReturnFalse);
InstallOtherMethod(IsEmpty, [IsCSemigroup], SUM_FLAGS, ReturnFalse);

_PSGPS.FirstElements := {S, count} ->
  _PSGPS.Call("semigroup_first_elements", _PSGPS.Semigroup(S), count);

# Each batch is twice as long as the last, and starts from 0 again.
_PSGPS.ElementIterator := S -> IteratorByFunctions(rec(
  elements := _PSGPS.FirstElements(S, 64), position := 0,
  IsDoneIterator := ReturnFalse,
  NextIterator := function(iterator)
    if iterator!.position = Length(iterator!.elements) then
      iterator!.elements := _PSGPS.FirstElements(S, 2 * iterator!.position);
    fi;
    iterator!.position := iterator!.position + 1;
    return iterator!.elements[iterator!.position];
  end,
  ShallowCopy := old -> rec(elements := old!.elements,
                            position := old!.position)));

InstallOtherMethod(Iterator, [IsCSemigroup], SUM_FLAGS, _PSGPS.ElementIterator);

_PSGPS.FirstOf := function(domain, test)
  local x;
  for x in domain do
    if test(x) then
      return x;
    fi;
  od;
  return fail;
end;

InstallOtherMethod(First, [IsCSemigroup, IsFunction], SUM_FLAGS,
                   _PSGPS.FirstOf);

InstallOtherMethod(\/, [IsCSemigroup, IsRat], SUM_FLAGS, {S, d} ->
  _PSGPS.Derived("semigroup_quotient", S, ours -> _PSGPS.Positive("d", d)));

_PSGPS.IsSubcone := {C, D} -> ForAll(ExtremalRays(D), ray -> ray in C);

# In different cones, they meet in a C-semigroup of the points that those share.
_PSGPS.Meet := function(S, T)
  local C, shared;
  C := S!.cone;
  if C = T!.cone or Dimension(S) <> Dimension(T) or
      OrderOfIntegerCone(C) <> OrderOfIntegerCone(T!.cone) then
    return _PSGPS.Derived("semigroup_intersection", S,
                          ours -> _PSGPS.Semigroup(T));
  fi;
  shared := _PSGPS.Try("cone_by_inequalities", [Concatenation(List([S, T],
    U -> SupportHyperplanes(U!.cone))), OrderOfIntegerCone(C)]);
  if shared.status = "invalid" then
    return [0 * ExtremalRays(C)[1]];
  fi;
  C := _PSGPS.NewCone(_PSGPS.ValueOf(shared), OrderOfIntegerCone(C));
  return CSemigroupByGaps(C, Filtered(Union(Gaps(S), Gaps(T)), x -> x in C));
end;

_PSGPS.WithoutSemigroup := function(S, T)
  if not _PSGPS.IsSubcone(T!.cone, S!.cone) then
    _PSGPS.Fail("the difference is infinite: the cone of the first semigroup ",
                "does not lie in that of the second");
  fi;
  return Filtered(Gaps(T), x -> x in S);
end;

_PSGPS.WithoutPoints := function(S, list)
  local gaps, result;
  gaps := Union(Gaps(S),
    _PSGPS.Points("list", Filtered(list, x -> x in S), Dimension(S)));
  result := _PSGPS.Try("semigroup_by_gaps", [S!.cone!.description, gaps]);
  if result.status = "invalid" then
    _PSGPS.Fail("the difference is infinite, and no C-semigroup. As ",
                result.message);
  fi;
  return _PSGPS.NewSemigroup(S!.cone, _PSGPS.ValueOf(result));
end;

CallFuncList(function()
  local Install, WithSemigroup, WithList;
  Install := function(operation, filters, method)
    InstallOtherMethod(operation, "for a C-semigroup", filters, SUM_FLAGS,
                       method);
  end;
  # One of the two may be from numericalsgps.
  WithSemigroup := function(operation, method)
    local Converted;
    Converted := function(S, other)
      if not _PSGPS.IsFromNumericalsgps(other) then
        return fail;
      fi;
      return _PSGPS.Ours("T", other, S!.cone);
    end;
    Install(operation, [IsCSemigroup, IsCSemigroup], method);
    Install(operation, [IsCSemigroup, IsAdditiveMagma], function(S, T)
      T := Converted(S, T);
      if T = fail then
        TryNextMethod();
      fi;
      return method(S, T);
    end);
    Install(operation, [IsAdditiveMagma, IsCSemigroup], function(T, S)
      T := Converted(S, T);
      if T = fail then
        TryNextMethod();
      fi;
      return method(T, S);
    end);
  end;
  WithList := function(operation, listLast, listFirst)
    Install(operation, [IsCSemigroup, IsList], listLast);
    Install(operation, [IsList, IsCSemigroup], listFirst);
  end;

  WithSemigroup(Intersection2, _PSGPS.Meet);
  WithSemigroup(Difference, _PSGPS.WithoutSemigroup);
  WithSemigroup(IsSubset, {S, T} -> _PSGPS.Call("semigroup_includes",
    _PSGPS.Semigroup(S), _PSGPS.Semigroup(T)));
  WithList(Intersection2, {S, list} -> Set(Filtered(list, x -> x in S)),
           {list, S} -> Intersection2(S, list));
  WithList(Difference, _PSGPS.WithoutPoints,
           {list, S} -> Set(Filtered(list, x -> not x in S)));
  WithList(IsSubset, {S, list} -> ForAll(list, x -> x in S), ReturnFalse);
  Install(Difference, [IsIntegerCone, IsCSemigroup],
          {C, S} -> Difference(CSemigroupByGaps(C, []), S));
end, []);

InstallOtherMethod(IsSubset, [IsCSemigroup, IsVecOrMatObj],
                   {S, points} -> IsSubset(S, Unpack(points)));
