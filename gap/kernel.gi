# The one way into the kernel, with the options that go along.

SetInfoLevel(InfoPsgps, 1);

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

# As src/gap_module/call.h lays them out.
_PSGPS.Options := function()
  local Option, options;
  options := [UserPreference("psgps", "Threads"),
              UserPreference("psgps", "Memory"), 0, false, fail,
              InfoLevel(InfoPsgps) > 0 and IS_INPUT_TTY() and IS_OUTPUT_TTY()];
  Option := function(position, Checked)
    local name;
    name := _PSGPS.OptionNames[position];
    if ValueOption(name) <> fail then
      options[position] := Checked(name, ValueOption(name));
    fi;
  end;
  if not IsEmpty(OptionsStack) then
    Option(1, _PSGPS.Positive);
    Option(2, _PSGPS.Positive);
    Option(3, {name, x} -> _PSGPS.Choice(name, x, ["walk", "count"], name));
    Option(4, _PSGPS.Boolean);
    Option(5, _PSGPS.Path);
  fi;
  return options;
end;

# Values of psgps_status.
_PSGPS.Ok := 0;
_PSGPS.Cancelled := 5;

# Returns [status, value or message].
_PSGPS.Try := function(name, arguments)
  local result;
  while true do
    result := _PSGPS.Kernel(name, arguments, _PSGPS.Options());
    if result[1] <> _PSGPS.Cancelled then
      return result;
    fi;
    # After `return;` the call starts again: there is no half result to use.
    Error("user interrupt");
  od;
end;

_PSGPS.Call := function(name, arguments...)
  local result;
  result := _PSGPS.Try(name, arguments);
  if result[1] <> _PSGPS.Ok then
    _PSGPS.Fail(result[2]);
  fi;
  return result[2];
end;

# Calls a kernel function that builds something large, with the bytes that GAP
# can spare as its last argument. Knowing them takes a garbage collection, which
# a small result is not worth.
_PSGPS.CallWithinMemory := function(name, arguments...)
  local limits, bytes, result;
  limits := GasmanLimits();
  bytes := 1024 * Minimum(Filtered([limits.max, limits.kill], x -> x > 0));
  # Under a limit on address space, GAP's heap is not the only tenant.
  bytes := Minimum(bytes, QuoInt(_PSGPS.Call("memory_limit"), 3));
  result := _PSGPS.Try(name, Concatenation(arguments, [QuoInt(bytes, 16)]));
  if result[1] = _PSGPS.Ok then
    return result[2];
  elif PositionSublist(result[2], "too large for the memory") = fail then
    _PSGPS.Fail(result[2]);
  fi;
  CollectGarbage(true);
  bytes := Maximum(0, bytes - 1024 * GasmanStatistics().full.livekb);
  return CallFuncList(_PSGPS.Call, Concatenation([name], arguments,
                                                 [QuoInt(2 * bytes, 3)]));
end;

# Installs =, <, ViewString, String and PrintObj for one kind of object.
_PSGPS.InstallBasics := function(filter, Key, Short, Code)
  InstallMethod(\=, IsIdenticalObj, [filter, filter], SUM_FLAGS,
                {x, y} -> Key(x) = Key(y));
  InstallMethod(\<, IsIdenticalObj, [filter, filter], SUM_FLAGS,
                {x, y} -> Key(x) < Key(y));
  InstallMethod(ViewString, [filter], Short);
  InstallMethod(String, [filter], Code);
  InstallMethod(PrintString, [filter], Code);
  InstallMethod(ViewObj, [filter], SUM_FLAGS, function(x)
    Print(Short(x));
  end);
  InstallMethod(PrintObj, [filter], SUM_FLAGS, function(x)
    Print(Code(x));
  end);
end;

_PSGPS.Plural := function(count, noun)
  if count = 1 then
    return _PSGPS.Text("1 ", noun);
  fi;
  return _PSGPS.Text(count, " ", noun, "s");
end;
