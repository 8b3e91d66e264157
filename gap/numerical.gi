# Collections whose members are the objects of numericalsgps. Such a one has the
# components of a plain collection of N, and that itself as <plain>.

_PSGPS.IsNumerical := F -> IsBound(F!.plain);

_PSGPS.Plain := function(F)
  _PSGPS.Collection(F);
  if _PSGPS.IsNumerical(F) then
    return F!.plain;
  fi;
  return F;
end;

# The types of the members and of the collections, made on first use.
_PSGPS.NumericalTypes := function()
  local family;
  if IsBound(_PSGPS.numericalTypes) then
    return _PSGPS.numericalTypes;
  elif LoadPackage("numericalsgps", false) <> true then
    _PSGPS.Fail("NumericalSemigroups needs the package numericalsgps, which ",
      "is not installed. Get it from gap-packages.github.io/numericalsgps, ",
      "or by LoadPackage(\"PackageManager\"); ",
      "InstallPackage(\"numericalsgps\");. CSemigroups(IntegerCone(1), r) ",
      "works without it");
  fi;
  family := CollectionsFamily(CyclotomicsFamily);
  _PSGPS.numericalTypes := rec(
    member := NewType(family, ValueGlobal("IsNumericalSemigroup") and
      HasGaps and ValueGlobal("HasGenerators") and HasMinimalGenerators and
      IsNoImmediateMethodsObject),
    collection := NewType(CollectionsFamily(family),
                          IsCSemigroupCollection and IsComponentObjectRep));
  return _PSGPS.numericalTypes;
end;

_PSGPS.Numerical := function(F)
  local description;
  description := ShallowCopy(F!.description);
  description.isNumerical := true;
  return Objectify(_PSGPS.NumericalTypes().collection,
    rec(plain := F, cone := F!.cone, steps := F!.steps, parts := F!.parts,
        shards := F!.shards, conditions := F!.conditions,
        description := MakeImmutable(description)));
end;

# The plain collection <G>, with members of the kind that <F> has.
_PSGPS.Like := function(F, G)
  if _PSGPS.IsNumerical(F) then
    return _PSGPS.Numerical(G);
  fi;
  return G;
end;

# <found> is what the kernel gives for some members of <F>.
_PSGPS.MembersOf := function(F, found)
  local type;
  if not _PSGPS.IsNumerical(F) then
    return _PSGPS.SemigroupsOf(F!.cone, found);
  fi;
  # An attribute is stored under its name. The setters would take ten times as
  # long as all the rest of a list.
  type := _PSGPS.NumericalTypes().member;
  return List([1 .. Length(found.gaps)], function(i)
    # Some methods of that package need a gap, unless it made N itself.
    if Length(found.gaps[i]) = 0 then
      return ValueGlobal("NumericalSemigroup")(1);
    fi;
    return Objectify(type, rec(Gaps := found.gaps[i],
                               Generators := found.generators[i],
                               MinimalGenerators := found.generators[i]));
  end);
end;

# A point as the results about <F> have it.
_PSGPS.PointFor := function(F, x)
  if _PSGPS.IsNumerical(F) then
    return x[1];
  fi;
  return x;
end;

InstallGlobalFunction(NumericalSemigroups, function(arguments...)
  local N;
  N := IntegerCone(1);
  if Length(arguments) > 2 then
    _PSGPS.Fail("usage: NumericalSemigroups( [<P>, ]<r> )");
  elif Length(arguments) = 2 or ForAny(arguments, IsList) then
    return _PSGPS.Numerical(CallFuncList(PSemigroups,
                                         Concatenation([N], arguments)));
  fi;
  return _PSGPS.Numerical(CSemigroups(N, _PSGPS.Optional(arguments, rec())));
end);
