# The GAP side of etc/shard-job.sh.
SetPrintFormattingStatus("*stdout*", false);
CallFuncList(function()
  local env, directory, n, names, Collection, Write, State, Granted, Missing,
        Count, Merge, Ranges, F;
  env := GAPInfo.SystemEnvironment;
  directory := env.PSGPS_DIRECTORY;
  n := Int(env.PSGPS_SHARDS);
  names := List([1 .. Int(env.PSGPS_NAMES)],
                i -> env.(Concatenation("PSGPS_NAME_", String(i))));

  # F, or else the only collection that the file names.
  Collection := function()
    local found;
    if not IsExistingFile(env.PSGPS_FILE) then
      ErrorNoReturn(env.PSGPS_FILE, " is gone; a later submission to ",
                    directory, " may have replaced this one");
    fi;
    ReadAsFunction(Filename(DirectoriesPackageLibrary("psgps", "etc"),
                            "read-saved.g"))()(env.PSGPS_FILE);
    found := Filtered(NamesUserGVars(), name -> IsBoundGlobal(name) and
                      IsCSemigroupCollection(ValueGlobal(name)));
    if "F" in found then
      return ValueGlobal("F");
    elif Length(found) <> 1 then
      ErrorNoReturn(env.PSGPS_FILE, " must define a collection F, such as ",
                    "F := CSemigroups(IntegerCone(2), rec(maxGenus := 20));");
    fi;
    return ValueGlobal(found[1]);
  end;

  Write := function(name, text)
    name := Concatenation(directory, "/", name);
    if FileString(name, text) = fail or StringFile(name) <> text then
      RemoveFile(name);
      ErrorNoReturn("cannot write ", name);
    fi;
  end;

  # Writes F in a form that depends on no other file; see doc/cluster.md.
  State := function(F)
    local text, id, options, name;
    if EvalString(String(F)) <> F then
      ErrorNoReturn("the collection of ", env.PSGPS_FILE, " cannot be stored");
    fi;
    text := Concatenation("# psgps-submission 1, in ", String(n), " shards\n",
                          "F := ", String(F), ";\n");
    id := ReplacedString(String(HexSHA256(text), 64), " ", "0"){[1 .. 16]};
    options := _PSGPS.OptionsFor("count_shard");
    for name in ["threads", "memory", "method", "portable", "verify"] do
      # A preference of 0 asks for the default.
      if IsBound(options.(name)) and options.(name) <> 0 then
        text := Concatenation(text, "PushOptions( ", String(
          rec((name) := options.(name))), " );\n");
      fi;
    od;
    Write(Concatenation("submitted-", id, ".g"), text);
  end;

  # The options for what Slurm has granted, if anything.
  Granted := function()
    local Value, options, cpus, megabytes;
    Value := names -> First(List(Filtered(names, name -> IsBound(env.(name))),
                                 name -> Int(env.(name))), IsPosInt);
    options := rec();
    cpus := Value(["SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"]);
    if cpus <> fail then
      options.threads := cpus;
    fi;
    if IsBound(env.PSGPS_WHOLE_NODE) or Value(["SLURM_MEM_PER_NODE"]) <> fail or
        (cpus <> fail and Value(["SLURM_MEM_PER_CPU"]) <> fail) then
      # The kernel knows the grant, and any lower limit. GAP itself needs some
      # of it, and so does the reserve beside `memory`.
      megabytes := QuoInt(_PSGPS.Call("memory_limit"), 2 ^ 20);
      options.memory := 2 ^ 17 * Maximum(7 * (megabytes - 320), megabytes);
    fi;
    return options;
  end;

  # It makes the cut, if the directory has none.
  Missing := function(F)
    if IsEmpty(names) then
      return CutIntoPieces(F, n, directory);
    fi;
    return CutIntoPieces(F, n, directory, names);
  end;

  Count := function(F, shards)
    local i;
    PushOptions(Granted());
    for i in shards do
      Print("shard ", i, " of ", n, " with ", String(Granted()), "\n\c");
      CountPiece(F, i, n, directory);
    od;
    PopOptions();
  end;

  Merge := function(F)
    local text;
    # A merge takes the files of any one problem; this refuses all but F's.
    MissingShards(F, n, directory);
    if IsEmpty(names) then
      text := Concatenation(String(MergeShards(directory)), "\n");
    else
      text := Concatenation(String(MergeTally(directory)), "\n");
    fi;
    Print(text);
    Write("counts.txt", text);
  end;

  # As sbatch reads them: 1-3,7.
  Ranges := function(set)
    local firsts, lasts;
    firsts := Difference(set, set + 1);
    lasts := Difference(set, set - 1);
    return JoinStringsWithSeparator(ListN(firsts, lasts, {a, b} ->
      JoinStringsWithSeparator(List(Set([a, b]), String), "-")), ",");
  end;

  F := _PSGPS.Plain(Collection());
  if env.PSGPS_STEP = "state" then
    State(F);
  elif env.PSGPS_STEP = "missing" then
    Print("missing:", Ranges(Missing(F)), "\n");
  elif env.PSGPS_STEP = "task" then
    Count(F, [Int(env.SLURM_ARRAY_TASK_ID)]);
  elif env.PSGPS_STEP = "merge" then
    Merge(F);
  else
    Count(F, Missing(F));
    Merge(F);
  fi;
end, []);
QuitGap(0);
