# Decides whether a semigroup of numericalsgps equals one of ours, or lies in a
# collection. Theirs may have far more gaps than we can store, or infinitely
# many, so neither question may stand or fall with a conversion.

# Returns the generators of their semigroup <T> as points of our kind.
_PSGPS.GeneratingPoints := function(T)
  if _PSGPS.IsTheirNumerical(T) then
    return List(_PSGPS.TheirGenerators(T), n -> [n]);
  fi;
  return _PSGPS.TheirGenerators(T);
end;

# Says whether <T> stores generators. One that is given by inequalities, say,
# can test a point at once, but may take very long to find its generators.
_PSGPS.KnowsGenerators := T -> ValueGlobal("HasGenerators")(T);

_PSGPS.TheirDimension := function(T)
  if _PSGPS.IsTheirNumerical(T) then
    return 1;
  fi;
  return Dimension(T);
end;

_PSGPS.HasPoint := {T, x} -> _PSGPS.PointInKindOf(T, x) in T;

# Says whether their semigroup <T> lies in the cone <C> of the same dimension.
_PSGPS.LiesInCone := {T, C} ->
  ForAll(IdentityMat(Dimension(C)), unit -> unit in C) or
  ForAll(_PSGPS.GeneratingPoints(T), x -> x in C);

_PSGPS.EqualsTheirs := function(S, T)
  local generators;
  if not _PSGPS.IsFromNumericalsgps(T) or
      _PSGPS.TheirDimension(T) <> Dimension(S) then
    return false;
  elif _PSGPS.KnowsGenerators(T) then
    # A minimal generator of <S> is no sum in a subsemigroup either, so <T> has
    # it only as one of its own generators.
    generators := _PSGPS.GeneratingPoints(T);
    return ForAll(generators, x -> x in S) and
           ForAll(MinimalGenerators(S), x -> x in generators);
  fi;
  return not ForAny(Gaps(S), x -> _PSGPS.HasPoint(T, x)) and
         ForAll(MinimalGenerators(S), x -> _PSGPS.HasPoint(T, x)) and
         _PSGPS.LiesInCone(T, S!.cone);
end;

InstallOtherMethod(\=, [IsCSemigroup, IsAdditiveMagma], SUM_FLAGS,
                   _PSGPS.EqualsTheirs);
InstallOtherMethod(\=, [IsAdditiveMagma, IsCSemigroup], SUM_FLAGS,
                   {T, S} -> _PSGPS.EqualsTheirs(S, T));

# Approaches their semigroup <T>, which lies in the cone <C>, from above: each
# round takes away the minimal generators that <T> lacks. The result has some
# <gaps> and some <elements> of <T>, and also <T> as our <semigroup> if that was
# reached. The two bounds keep the work to about a second.
_PSGPS.Approached := function(T, C)
  local Has, generators, gaps, S, missing, round;
  Has := x -> _PSGPS.HasPoint(T, x);
  if _PSGPS.KnowsGenerators(T) then
    generators := Set(_PSGPS.GeneratingPoints(T));
    Has := x -> x in generators;
  fi;
  gaps := [];
  for round in [1 .. 512] do
    S := CSemigroupByGaps(C, gaps);
    missing := Filtered(MinimalGenerators(S), x -> not Has(x));
    if IsEmpty(missing) then
      return rec(semigroup := S);
    fi;
    gaps := Union(gaps, missing);
    if Length(gaps) * Dimension(C) > 4096 then
      break;
    fi;
  od;
  return rec(gaps := gaps,
             elements := Difference(MinimalGenerators(S), missing));
end;

# These keys fix or bound single points, so a clash with them shows without a
# search.
_PSGPS.KeysOnPoints := ["maxFrobenius", "frobenius", "multiplicity",
                        "containing", "inside", "depth", "maxDepth"];

# Says whether it is plain that no member of <F> has the gaps and the elements
# that `Approached` has <found>.
_PSGPS.RulesOut := function(F, found)
  local Holds, conditions, key;
  Holds := function(question, G)
    local result;
    result := _PSGPS.Try(question, [G!.description]);
    return result.status = "ok" and result.value;
  end;
  F := _PSGPS.Plain(F);
  if IsBound(F!.conditions.avoiding) and
      ForAny(found.elements, x -> x in F!.conditions.avoiding) then
    return true;
  elif not Holds("collection_is_finite", F) then
    # In an infinite collection the other conditions could start a long search.
    conditions := rec();
    for key in Intersection(_PSGPS.KeysOnPoints, RecNames(F!.conditions)) do
      conditions.(key) := F!.conditions.(key);
    od;
    if IsEmpty(RecNames(conditions)) then
      return false;
    fi;
    F := CSemigroups(F!.cone, conditions);
  fi;
  return Holds("collection_is_empty", Intersection2(F, CSemigroups(F!.cone,
    rec(avoiding := found.gaps, containing := found.elements))));
end;

# Returns what the kernel makes of the generators or gaps that their semigroup
# <T> stores, as the record of `Try` with our semigroup for its value. The cone
# <C> has the dimension of <T>, and gives the order.
_PSGPS.TryStored := function(T, C)
  local order, result;
  order := OrderOfIntegerCone(C);
  if _PSGPS.KnowsGenerators(T) then
    result := _PSGPS.Try("semigroup_by_generators",
      [_PSGPS.Generators("S", _PSGPS.TheirGenerators(T)), order]);
    if result.status = "ok" then
      C := _PSGPS.NewCone(result.value.cone, order);
    fi;
  elif _PSGPS.IsTheirNumerical(T) and HasGaps(T) then
    result := _PSGPS.Try("semigroup_by_gaps",
                         [C!.description, List(Gaps(T), n -> [n])]);
  else
    return rec(status := "unknown");
  fi;
  if result.status = "ok" then
    return rec(status := "ok", value := _PSGPS.NewSemigroup(C, result.value));
  fi;
  return result;
end;

# Returns <x> as a C-semigroup, for the kernel to test against <F>, or fail if
# it is plainly no member. A limit is an error only if <x> may be a member.
_PSGPS.Candidate := function(x, F)
  local C, result, found;
  C := F!.cone;
  if IsCSemigroup(x) then
    return x;
  elif not _PSGPS.IsFromNumericalsgps(x) or
      _PSGPS.TheirDimension(x) <> Dimension(C) or
      _PSGPS.KnowsGenerators(x) and not _PSGPS.LiesInCone(x, C) then
    return fail;
  fi;
  result := _PSGPS.TryStored(x, C);
  if result.status = "ok" then
    return result.value;
  elif result.status in ["infinite", "invalid"] then
    return fail;
  fi;
  found := _PSGPS.Approached(x, C);
  if not IsBound(found.semigroup) then
    if _PSGPS.RulesOut(F, found) then
      return fail;
    fi;
    return _PSGPS.OursOrFail(x, C);
  elif _PSGPS.LiesInCone(x, C) then
    return found.semigroup;
  fi;
  return fail;
end;
