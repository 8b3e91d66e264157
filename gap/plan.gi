# Plans, in plain words.

InstallGlobalFunction(PlanOfCount, function(F, rest...)
  local description, codes, options;
  description := _PSGPS.Collection(F);
  codes := List(_PSGPS.InvariantsNamed(_PSGPS.Optional(rest, [])), x -> x.code);
  options := _PSGPS.OptionsFor("collection_size");
  if not IsEmpty(rest) then
    options := _PSGPS.OptionsFor("collection_table");
  fi;
  return Chomp(_PSGPS.ValueOf(_PSGPS.TryWith("collection_plan",
    [description, codes, "tally"], options)));
end);

# Prints the plan of a call to the kernel. If there is none, the call itself
# will say why.
_PSGPS.ShowPlan := function(name, arguments, options)
  local question, codes, result, line;
  if not IsBound(_PSGPS.Uses.(name)) or _PSGPS.Uses.(name).question = fail then
    return;
  fi;
  question := _PSGPS.Uses.(name).question;
  codes := [];
  if name = "collection_table" or question = "firstBelow" then
    codes := Flat([arguments[2]]);
  fi;
  if question = "inclusion" then
    result := _PSGPS.TryWith("collection_plan_inclusion", arguments, options);
  else
    result := _PSGPS.TryWith("collection_plan", [arguments[1], codes, question],
                             options);
  fi;
  if result.status = "ok" then
    for line in SplitString(result.value, "\n") do
      Info(InfoPsgps, 2, line);
    od;
  fi;
end;
