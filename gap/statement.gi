# Statements about one semigroup, and about all the members of a collection.

InstallGlobalFunction(ValueOnCSemigroup, {S, text} ->
  _PSGPS.Call("semigroup_value",
    _PSGPS.Semigroup(_PSGPS.Require("S", S, IsCSemigroup, "a C-semigroup")),
    _PSGPS.Statement("text", text)));

InstallGlobalFunction(Counterexample, function(F, text)
  local found;
  found := _PSGPS.Call("collection_counterexample", _PSGPS.Collection(F),
                       _PSGPS.Statement("text", text));
  return GetWithDefault(_PSGPS.SemigroupsOf(F!.cone, found), 1, fail);
end);
