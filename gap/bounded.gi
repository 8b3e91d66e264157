# The search for small Wilf and Eliahou numbers.

InstallGlobalFunction(WilfCounterexample, function(F, rest...)
  local description, name, found;
  description := _PSGPS.Collection(F);
  name := _PSGPS.Word("name", _PSGPS.Optional(rest, "wilf"),
                      ["wilf", "generalizedWilf", "eliahou"], "inequality");
  found := _PSGPS.Call("collection_first_below", description,
                       _PSGPS.InvariantNamed(name).code);
  return GetWithDefault(_PSGPS.MembersOf(F, found), 1, fail);
end);

InstallGlobalFunction(SearchCounters, F ->
  _PSGPS.Call("collection_search_counters", _PSGPS.Collection(F)));
