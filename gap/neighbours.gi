# The suggested packages are reached by name at the time of the call, since
# they may be loaded after psgps, or never.

_PSGPS.Neighbour := function(package, name)
  if not IsPackageMarkedForLoading(package, "") then
    _PSGPS.Fail("this conversion needs the package ", package,
                  ": run LoadPackage(\"", package, "\");");
  fi;
  return ValueGlobal(name);
end;

_PSGPS.IsFromNumericalsgps := S ->
  IsPackageMarkedForLoading("numericalsgps", "") and
  ForAny(["IsNumericalSemigroup", "IsAffineSemigroup"],
         name -> ValueGlobal(name)(S));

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
  return CSemigroupByGenerators(ValueGlobal("Generators")(S),
                                _PSGPS.Optional(rest, "grlex"));
end);

InstallGlobalFunction(AffineSemigroupOfCSemigroup, function(S)
  _PSGPS.Semigroup(S);
  return _PSGPS.Neighbour("numericalsgps", "AffineSemigroupByGenerators")(
    List(MinimalGenerators(S), ShallowCopy));
end);

InstallGlobalFunction(NumericalSemigroupOfCSemigroup, function(S)
  _PSGPS.Semigroup(S);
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
