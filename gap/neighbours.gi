# The suggested packages are reached by name at the time of the call, since
# they may be loaded after psgps, or never.

_PSGPS.Neighbour := function(package, name)
  if not IsPackageMarkedForLoading(package, "") then
    _PSGPS.Fail("this conversion needs the package ", package,
                  ": run LoadPackage(\"", package, "\");");
  fi;
  return ValueGlobal(name);
end;

_PSGPS.IsFromNumericalsgps := S -> IsAdditiveMagma(S) and
  IsPackageMarkedForLoading("numericalsgps", "") and
  ForAny(["IsNumericalSemigroup", "IsAffineSemigroup"],
         name -> ValueGlobal(name)(S));

_PSGPS.TheirGenerators := S -> ValueGlobal("Generators")(S);

# A C-semigroup as it is, and one of numericalsgps as a C-semigroup, with the
# order of the cone <C> if that has its dimension. Anything else gives fail.
_PSGPS.OursOrFail := function(S, C)
  local generators, order;
  if IsCSemigroup(S) then
    return S;
  elif not _PSGPS.IsFromNumericalsgps(S) then
    return fail;
  elif ValueGlobal("IsNumericalSemigroup")(S) and HasGaps(S) then
    if C = fail or Dimension(C) > 1 then
      C := IntegerCone(1);
    fi;
    return CSemigroupByGaps(C, Gaps(S));
  fi;
  generators := _PSGPS.Generators("S", _PSGPS.TheirGenerators(S));
  order := "grlex";
  if C <> fail and Dimension(C) = Length(generators[1]) then
    order := OrderOfIntegerCone(C);
  fi;
  if not GeneratesCSemigroup(generators) then
    return fail;
  fi;
  return CSemigroupByGenerators(generators, order);
end;

# The same for the argument <name>, with an error in place of fail. The cone may
# be left out.
_PSGPS.Ours := function(name, S, rest...)
  local ours;
  ours := _PSGPS.OursOrFail(S, _PSGPS.Optional(rest, fail));
  if ours = fail and _PSGPS.IsFromNumericalsgps(S) then
    _PSGPS.Refuse(name, " is no C-semigroup: it has infinitely many gaps in ",
                  "the cone that it spans");
  fi;
  _PSGPS.Require(name, S, x -> ours <> fail, "a C-semigroup");
  return ours;
end;

# The C-semigroup <S> as an object of the kind that <given> is.
_PSGPS.InKindOf := function(given, S)
  if IsCSemigroup(given) then
    return S;
  elif ValueGlobal("IsNumericalSemigroup")(given) then
    return NumericalSemigroupOfCSemigroup(S);
  fi;
  return AffineSemigroupOfCSemigroup(S);
end;

# Our attributes that numericalsgps lacks, for its semigroups.
CallFuncList(function()
  local Install, Point, Points, Parts;
  Install := function(attribute, Converted)
    InstallOtherMethod(attribute, "for a semigroup of numericalsgps",
    [IsAdditiveMagma], function(S)
      if not _PSGPS.IsFromNumericalsgps(S) then
        TryNextMethod();
      fi;
      return Converted(S, attribute(_PSGPS.Ours("S", S)));
    end);
  end;
  Point := function(S, x)
    if ValueGlobal("IsNumericalSemigroup")(S) then
      return x[1];
    fi;
    return x;
  end;
  Points := {S, points} -> List(points, x -> Point(S, x));
  Parts := {S, parts} -> List(parts, T -> _PSGPS.InKindOf(S, T));
  Install(AmbientCone, {S, C} -> C);
  Install(GeneralizedWilfNumber, {S, n} -> n);
  Install(FrobeniusElement, Point);
  Install(PseudoFrobeniusElements, Points);
  Install(IrreducibleComponents, Parts);
  Install(ShortestIrreducibleComponents, Parts);
end, []);

_PSGPS.EqualsTheirs := {S, T} -> S = _PSGPS.OursOrFail(T, S!.cone);

InstallOtherMethod(\=, [IsCSemigroup, IsAdditiveMagma], SUM_FLAGS,
                   _PSGPS.EqualsTheirs);
InstallOtherMethod(\=, [IsAdditiveMagma, IsCSemigroup], SUM_FLAGS,
                   {T, S} -> _PSGPS.EqualsTheirs(S, T));

InstallGlobalFunction(AsCSemigroup, function(S, rest...)
  local order;
  if IsCSemigroup(S) then
    order := _PSGPS.Optional(rest, OrderOfIntegerCone(AmbientCone(S)));
    return CSemigroupByGaps(IntegerCone(ExtremalRays(AmbientCone(S)), order),
                            Gaps(S));
  fi;
  _PSGPS.Neighbour("numericalsgps", "IsAffineSemigroup");
  _PSGPS.Require("S", S, _PSGPS.IsFromNumericalsgps,
                 "a numerical or affine semigroup of numericalsgps");
  return CSemigroupByGenerators(_PSGPS.TheirGenerators(S),
                                _PSGPS.Optional(rest, "grlex"));
end);

InstallGlobalFunction(AffineSemigroupOfCSemigroup, function(S)
  S := _PSGPS.Ours("S", S);
  return _PSGPS.Neighbour("numericalsgps", "AffineSemigroupByGenerators")(
    List(MinimalGenerators(S), ShallowCopy));
end);

InstallGlobalFunction(NumericalSemigroupOfCSemigroup, function(S)
  S := _PSGPS.Ours("S", S);
  if Dimension(S) <> 1 then
    _PSGPS.Refuse("S", " must lie in N, but has dimension ", Dimension(S));
  fi;
  return _PSGPS.Neighbour("numericalsgps", "NumericalSemigroupByGenerators")(
    List(MinimalGenerators(S), Last));
end);

InstallGlobalFunction(AsAutomaton, function(M)
  local New, table;
  _PSGPS.Automaton(M);
  New := _PSGPS.Neighbour("Automata", "Automaton");
  table := TransposedMatMutable(TransitionTable(M));
  return New("det", Length(table[1]), Length(table), table, [1],
             [2 .. Length(table[1]) - 1]);
end);
