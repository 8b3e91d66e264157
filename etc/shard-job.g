# The GAP side of etc/shard-job.sh.
SetPrintFormattingStatus("*stdout*", false);
CallFuncList(function()
  local env, directory, n, Collection, Granted, Count, Merge, Ranges, F;
  env := GAPInfo.SystemEnvironment;
  directory := env.PSGPS_DIRECTORY;
  n := Int(env.PSGPS_SHARDS);

  # F, or else the only collection that the file names.
  Collection := function()
    local names;
    Read(env.PSGPS_FILE);
    names := Filtered(NamesUserGVars(), name -> IsBoundGlobal(name) and
                      IsCSemigroupCollection(ValueGlobal(name)));
    if "F" in names then
      return ValueGlobal("F");
    elif Length(names) <> 1 then
      ErrorNoReturn(env.PSGPS_FILE, " must define a collection F, such as ",
                    "F := CSemigroups(IntegerCone(2), rec(maxGenus := 20));");
    fi;
    return ValueGlobal(names[1]);
  end;

  # The options for what Slurm has granted, if anything.
  Granted := function()
    local Value, options, cpus, megabytes;
    Value := names -> First(List(Filtered(names, name -> IsBound(env.(name))),
                                 name -> Int(env.(name))), IsPosInt);
    options := rec();
    cpus := Value(["SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"]);
    megabytes := Value(["SLURM_MEM_PER_NODE"]);
    if cpus <> fail then
      options.threads := cpus;
      if megabytes = fail and Value(["SLURM_MEM_PER_CPU"]) <> fail then
        megabytes := cpus * Value(["SLURM_MEM_PER_CPU"]);
      fi;
    fi;
    if megabytes <> fail then
      # GAP itself needs some, and so does the split.
      options.memory := 2 ^ 17 * Maximum(7 * (megabytes - 320), megabytes);
    fi;
    return options;
  end;

  Count := function(F, shards)
    local i;
    PushOptions(Granted());
    for i in shards do
      Print("shard ", i, " of ", n, " with ", String(Granted()), "\n\c");
      CountShard(F, i, n, directory);
    od;
    PopOptions();
  end;

  Merge := function()
    local text;
    text := Concatenation(String(MergeShards(directory)), "\n");
    Print(text);
    if FileString(Concatenation(directory, "/counts.txt"), text) = fail then
      ErrorNoReturn("cannot write counts.txt in ", directory);
    fi;
  end;

  # As sbatch reads them: 1-3,7.
  Ranges := function(set)
    local firsts, lasts;
    firsts := Difference(set, set + 1);
    lasts := Difference(set, set - 1);
    return JoinStringsWithSeparator(ListN(firsts, lasts, {a, b} ->
      JoinStringsWithSeparator(List(Set([a, b]), String), "-")), ",");
  end;

  if env.PSGPS_STEP = "merge" then
    Merge();
    return;
  fi;
  F := Collection();
  if env.PSGPS_STEP = "missing" then
    Print("missing:", Ranges(MissingShards(F, n, directory)), "\n");
  elif env.PSGPS_STEP = "task" then
    Count(F, [Int(env.SLURM_ARRAY_TASK_ID)]);
  else
    Count(F, MissingShards(F, n, directory));
    Merge();
  fi;
end, []);
QuitGap(0);
