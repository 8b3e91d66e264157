# The chosen member of an orbit.

InstallGlobalFunction(CanonicalCSemigroup, function(S, rest...)
  local steps;
  steps := [];
  if not IsEmpty(rest) then
    steps := _PSGPS.Steps(_PSGPS.Optional(rest, fail),
                          Dimension(_PSGPS.Ours("S", S)));
  fi;
  return _PSGPS.Derived("semigroup_canonical", S, ours -> steps);
end);
