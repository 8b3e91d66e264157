# Lets a semigroup of numericalsgps stand for one of ours in the attributes and
# operations of this package. The plain functions convert their own arguments,
# and the methods for the properties are in properties.gi.
#
# The filters of that package may not exist yet. So the methods are installed
# for additive magmas and pass on all others. That also ranks them below any
# method that the package has itself.

CallFuncList(function()
  local Install, Points, Parts, Same, attribute;
  # <Converted> turns our value into the kind of value that suits their <T>.
  Install := function(attribute, Converted)
    InstallOtherMethod(attribute, "for a semigroup of numericalsgps",
    [IsAdditiveMagma], function(T)
      if not _PSGPS.IsFromNumericalsgps(T) then
        TryNextMethod();
      fi;
      return Converted(T, attribute(_PSGPS.Ours("S", T)));
    end);
  end;
  Points := {T, points} -> List(points, x -> _PSGPS.PointInKindOf(T, x));
  Parts := {T, parts} -> List(parts, S -> _PSGPS.InKindOf(T, S));
  Same := {T, value} -> value;
  Install(FrobeniusElement, _PSGPS.PointInKindOf);
  Install(Multiplicity, _PSGPS.PointInKindOf);
  Install(PseudoFrobeniusElements, Points);
  Install(SmallElements, Points);
  Install(IrreducibleComponents, Parts);
  Install(ShortestIrreducibleComponents, Parts);
  for attribute in [AmbientCone, EmbeddingDimension, WilfNumber,
      GeneralizedWilfNumber, IsIrreducible, FrobeniusNumber, Conductor,
      EliahouNumber, Iterator] do
    Install(attribute, Same);
  od;
end, []);

CallFuncList(function()
  local Their, Install, OfBoth, IsInfinite, Within;
  Their := IsAdditiveMagma;
  # Each argument that has the filter <Their> must be from numericalsgps.
  Install := function(operation, filters, method)
    local places;
    places := PositionsProperty(filters, f -> IsIdenticalObj(f, Their));
    InstallOtherMethod(operation, "for a semigroup of numericalsgps", filters,
    function(arguments...)
      if not ForAll(arguments{places}, _PSGPS.IsFromNumericalsgps) then
        TryNextMethod();
      fi;
      return CallFuncList(method, arguments);
    end);
  end;
  IsInfinite := T -> _PSGPS.IsTheirNumerical(T) or
                     not ForAll(_PSGPS.TheirGenerators(T), IsZero);
  Install(Dimension, [Their], function(T)
    if not _PSGPS.IsTheirNumerical(T) then
      TryNextMethod();
    fi;
    return 1;
  end);
  Install(IsEmpty, [Their], ReturnFalse);
  Install(IsFinite, [Their], T -> not IsInfinite(T));
  Install(Size, [Their], T -> _PSGPS.Either(IsInfinite(T), infinity, 1));
  Install(First, [Their, IsFunction], _PSGPS.FirstOf);
  Install(\/, [Their, IsRat],
          {T, d} -> _PSGPS.InKindOf(T, _PSGPS.Ours("S", T) / d));

  # These need no conversion, and so take any affine semigroup.
  Within := {T, list} -> Set(Filtered(list, x -> x in T));
  Install(Intersection2, [Their, IsList], Within);
  Install(Intersection2, [IsList, Their], {list, T} -> Within(T, list));
  Install(Difference, [IsList, Their],
          {list, T} -> Set(Filtered(list, x -> not x in T)));
  Install(IsSubset, [Their, IsList], {T, list} -> ForAll(list, x -> x in T));
  Install(IsSubset, [IsList, Their], {list, T} -> not IsInfinite(T) and
          Zero(_PSGPS.TheirGenerators(T)[1]) in list);
  Install(IsSubset, [Their, Their], {T, U} ->
          _PSGPS.TheirDimension(T) = _PSGPS.TheirDimension(U) and
          ForAll(_PSGPS.GeneratingPoints(U), x -> _PSGPS.HasPoint(T, x)));

  Install(Difference, [Their, IsList], {T, list} ->
          _PSGPS.InKindOf(T, Difference(_PSGPS.Ours("S", T), list)));
  Install(Difference, [IsIntegerCone, Their],
          {C, T} -> Difference(C, _PSGPS.Ours("S", T, C)));
  OfBoth := {operation, T, U} -> operation(_PSGPS.Ours("S", T), U);
  Install(Difference, [Their, Their], {T, U} ->
          List(OfBoth(Difference, T, U), x -> _PSGPS.PointInKindOf(T, x)));
  Install(Intersection2, [Their, Their], function(T, U)
    local meet;
    meet := OfBoth(Intersection2, T, U);
    # Two cones that share only 0 give a list.
    if IsList(meet) then
      return meet;
    fi;
    return _PSGPS.InKindOf(T, meet);
  end);
end, []);

# Inclusion can be read off the generators, so it meets no limit on the genus.
InstallOtherMethod(IsSubset, "for a C-semigroup and one of numericalsgps",
[IsCSemigroup, IsAdditiveMagma], SUM_FLAGS + 1, function(S, T)
  if not _PSGPS.IsFromNumericalsgps(T) or
      _PSGPS.TheirDimension(T) <> Dimension(S) then
    TryNextMethod();
  fi;
  return ForAll(_PSGPS.GeneratingPoints(T), x -> x in S);
end);

InstallOtherMethod(IsSubset, "for one of numericalsgps and a C-semigroup",
[IsAdditiveMagma, IsCSemigroup], SUM_FLAGS + 1, function(T, S)
  local result;
  if not _PSGPS.IsFromNumericalsgps(T) or
      _PSGPS.TheirDimension(T) <> Dimension(S) then
    TryNextMethod();
  fi;
  # Their own test of a point is slow where there are many generators.
  result := _PSGPS.TryStored(T, S!.cone);
  if result.status = "ok" then
    return IsSubset(result.value, S);
  fi;
  return ForAll(MinimalGenerators(S), x -> _PSGPS.HasPoint(T, x));
end);
