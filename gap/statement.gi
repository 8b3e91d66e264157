# Statements about one semigroup, and about all the members of a collection.

InstallGlobalFunction(ValueOnCSemigroup, {S, text} ->
  _PSGPS.Call("semigroup_value", _PSGPS.Semigroup(_PSGPS.Ours("S", S)),
              _PSGPS.Statement("text", text)));

InstallGlobalFunction(Counterexample, function(F, text)
  local found;
  found := _PSGPS.Call("collection_counterexample", _PSGPS.Collection(F),
                       _PSGPS.Statement("text", text));
  return GetWithDefault(_PSGPS.MembersOf(F, found), 1, fail);
end);
