# Plans, in plain words.

InstallGlobalFunction(PlanOfCount, function(F, rest...)
  local description, names, options;
  description := _PSGPS.Collection(F);
  names := _PSGPS.Columns(_PSGPS.Optional(rest, []));
  options := _PSGPS.OptionsFor("collection_size");
  return Chomp(_PSGPS.ValueOf(_PSGPS.TryWith("collection_plan",
    [description, names, "tally"], options)));
end);

# Prints the plan of a call to the kernel. If there is none, the call itself
# will say why.
_PSGPS.ShowPlan := function(name, arguments, options)
  local question, names, result, line;
  if not IsBound(_PSGPS.Uses.(name)) or _PSGPS.Uses.(name).question = fail then
    return;
  fi;
  question := _PSGPS.Uses.(name).question;
  names := [];
  if name = "collection_table_by" then
    names := arguments[2];
  elif question = "mean" then
    names := [arguments[2]];
  elif question = "firstBelow" then
    names := [_PSGPS.InvariantNames[arguments[2] + 1]];
  fi;
  if question = "inclusion" then
    result := _PSGPS.TryWith("collection_plan_inclusion", arguments, options);
  else
    result := _PSGPS.TryWith("collection_plan", [arguments[1], names, question],
                             options);
  fi;
  if result.status = "ok" then
    for line in SplitString(result.value, "\n") do
      Info(InfoPsgps, 2, line);
    od;
  fi;
end;
