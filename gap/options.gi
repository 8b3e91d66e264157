# The options of a call, and which calls read them.

DeclareUserPreference(rec(
  name := "Threads",
  description := ["The threads of a call; 0 for all the cores it may use."],
  default := 0,
  check := n -> IsInt(n) and n >= 0,
  package := "psgps"));

DeclareUserPreference(rec(
  name := "Memory",
  description := ["The bytes for the cache of a count; 0 for the default."],
  default := 0,
  check := n -> IsInt(n) and n >= 0,
  package := "psgps"));

_PSGPS.ShowsProgress := {} ->
  IS_INPUT_TTY() and IS_OUTPUT_TTY() and InfoLevel(InfoPsgps) > 0;

_PSGPS.Methods := ["walk", "count"];

# For each option, what checks its value.
_PSGPS.OptionChecks := rec(
  threads := _PSGPS.Positive,
  memory := _PSGPS.Positive,
  method := {name, x} -> _PSGPS.Word(name, x, _PSGPS.Methods, name),
  portable := _PSGPS.Boolean,
  verify := _PSGPS.Boolean,
  checkpoint := _PSGPS.Path);

# For each kernel function that has a use for options, their names, and the
# question whose plan it follows. GAP hands options down through all calls, so
# any other function must leave them alone.
_PSGPS.Uses := CallFuncList(function()
  local means, ways, checks, Use;
  means := ["threads", "memory", "portable"];
  ways := Concatenation(means, ["method"]);
  checks := Concatenation(ways, ["verify"]);
  Use := {options, question} -> rec(options := options, question := question);
  return rec(collection_size := Use(_PSGPS.OptionNames, "tally"),
             collection_sizes_by_genus := Use(_PSGPS.OptionNames, "tally"),
             cut_into_pieces := Use(ways, fail),
             count_piece := Use(checks, "tally"),
             count_shard := Use(checks, "tally"),
             collection_table_by := Use(_PSGPS.OptionNames, "tally"),
             collection_sum := Use(checks, "mean"),
             collection_gap_frequencies := Use(checks, "frequencies"),
             collection_first_below := Use(checks, "firstBelow"),
             collection_includes := Use(checks, "inclusion"),
             collection_is_empty := Use(ways, "first"),
             collection_representative := Use(ways, "first"),
             collection_counterexample := Use(checks, fail),
             collection_smallest := Use(ways, "first"),
             collection_exceeds := Use(ways, "exceeds"),
             collection_check_visit := Use(ways, fail),
             collection_batch := Use(ways, "members"),
             collection_list := Use(ways, "members"),
             collection_tree := Use(ways, "members"),
             collection_sample := Use(means, "draws"),
             collection_search_counters := Use(means, fail),
             collection_contains := Use(["portable"], fail),
             collection_contains_each := Use(["portable"], fail),
             collection_dimacs := Use(["portable"], fail),
             semigroup_value := Use(["verify"], fail),
             missing_shards := Use(["portable"], fail));
end, []);

# GAP's library and other packages have an option <method> too. A value that is
# not even close to one of ours is theirs, if it comes from further out than the
# user's code that called psgps.
_PSGPS.IsForeignMethod := function(value)
  local frame, contents, homes, IsInstalled;
  if IsString(value) and Length(value) < 100 and ForAny(_PSGPS.Methods,
      name -> _PSGPS.EditDistance(LowercaseString(value), name) <= 2) then
    return false;
  fi;
  homes := Concatenation(DirectoriesPackageLibrary("psgps", "gap"),
                         DirectoriesLibrary("lib"));
  homes := Concatenation(List(homes, x -> Filename(x, "")), ["GAPROOT/"]);
  IsInstalled := file -> IsString(file) and
                         ForAny(homes, home -> StartsWith(file, home));
  frame := GetCurrentLVars();
  repeat
    frame := ParentLVars(frame);
    contents := false;
    if frame <> fail then
      contents := ContentsLVars(frame);
    fi;
  until not IsRecord(contents) or not IsInstalled(FilenameFunc(contents.func));
  return IsRecord(contents) and
         PositionSublist(String(contents.func), "method :=") = fail;
end;

# Those of <names> that are set, and meant for psgps.
_PSGPS.OurOptions := names -> Filtered(names, name -> ValueOption(name) <> fail
  and (name <> "method" or not _PSGPS.IsForeignMethod(ValueOption(name))));

_PSGPS.Options := function(names)
  local options, name;
  options := rec(threads := UserPreference("psgps", "Threads"),
                 memory := UserPreference("psgps", "Memory"),
                 showProgress := _PSGPS.ShowsProgress());
  for name in _PSGPS.OurOptions(names) do
    options.(name) := _PSGPS.OptionChecks.(name)(name, ValueOption(name));
  od;
  return options;
end;

_PSGPS.PlainOptions := MakeImmutable(rec());
_PSGPS.ProgressOptions := MakeImmutable(rec(showProgress := true));

# Loops ask about millions of single semigroups, and reading the preferences
# would take longer than those answers.
_PSGPS.OptionsFor := function(kernelFunction)
  if IsBound(_PSGPS.Uses.(kernelFunction)) then
    return _PSGPS.Options(_PSGPS.Uses.(kernelFunction).options);
  elif _PSGPS.ShowsProgress() then
    return _PSGPS.ProgressOptions;
  fi;
  return _PSGPS.PlainOptions;
end;
