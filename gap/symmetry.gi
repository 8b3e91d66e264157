# The chosen member of an orbit.

InstallGlobalFunction(CanonicalCSemigroup, function(S, rest...)
  local description, steps;
  description := _PSGPS.Semigroup(S);
  steps := [];
  if not IsEmpty(rest) then
    steps := _PSGPS.Steps(_PSGPS.Optional(rest, fail), Dimension(S));
  fi;
  return _PSGPS.NewSemigroup(S!.cone,
    _PSGPS.Call("semigroup_canonical", description, steps));
end);
