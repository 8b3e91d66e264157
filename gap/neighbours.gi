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

# This tells their two kinds apart, so that package must be loaded.
_PSGPS.IsTheirNumerical := T -> ValueGlobal("IsNumericalSemigroup")(T);

_PSGPS.TheirGenerators := S -> ValueGlobal("Generators")(S);

# Returns a C-semigroup as it is, and one of numericalsgps as a C-semigroup,
# with the order of the cone <C> if that has its dimension. Anything else gives
# fail.
_PSGPS.OursOrFail := function(S, C)
  local generators, order;
  if IsCSemigroup(S) then
    return S;
  elif not _PSGPS.IsFromNumericalsgps(S) then
    return fail;
  elif _PSGPS.IsTheirNumerical(S) and HasGaps(S) then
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

# Converts the argument <name> as `OursOrFail` does, but raises an error in
# place of fail. The cone may be left out.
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

# Returns the C-semigroup <S> as an object of the kind that <given> is.
_PSGPS.InKindOf := function(given, S)
  if IsCSemigroup(given) then
    return S;
  elif _PSGPS.IsTheirNumerical(given) then
    return NumericalSemigroupOfCSemigroup(S);
  fi;
  return AffineSemigroupOfCSemigroup(S);
end;

# Returns the point <x> as their semigroup <T> has its elements.
_PSGPS.PointInKindOf := function(T, x)
  if _PSGPS.IsTheirNumerical(T) then
    return x[1];
  fi;
  return x;
end;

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
