# The one way into the kernel.

SetInfoLevel(InfoPsgps, 1);

# Returns rec(status, value), or rec(status, message) unless the status is "ok".
# src/gap_module/names.c lists the statuses.
_PSGPS.TryWith := function(name, arguments, options)
  local result;
  while true do
    result := _PSGPS.Kernel(name, arguments, options);
    if result.status <> "cancelled" then
      return result;
    fi;
    # After `return;` the call starts again: there is no half result to use.
    Error("user interrupt");
  od;
end;

_PSGPS.Try := function(name, arguments)
  local options;
  options := _PSGPS.OptionsFor(name);
  if InfoLevel(InfoPsgps) > 1 then
    _PSGPS.ShowPlan(name, arguments, options);
  fi;
  return _PSGPS.TryWith(name, arguments, options);
end;

_PSGPS.ValueOf := function(result)
  if result.status <> "ok" then
    _PSGPS.Fail(result.message);
  fi;
  return result.value;
end;

_PSGPS.Call := {name, arguments...} ->
  _PSGPS.ValueOf(_PSGPS.Try(name, arguments));

# Only GAP's own garbage collector has limits and statistics. Under another,
# such as Julia's, the library declares these functions but cannot run them.
_PSGPS.HasGasman := {} ->
  ForAll(["GASMAN_LIMITS", "GASMAN_STATS", "GasmanLimits", "GasmanStatistics"],
         IsBoundGlobal);

# The bytes that GAP's heap may reach.
_PSGPS.HeapLimit := function()
  local bytes, limits;
  # It is not the process's only tenant.
  bytes := [QuoInt(_PSGPS.Call("memory_limit"), 3)];
  if _PSGPS.HasGasman() then
    limits := ValueGlobal("GasmanLimits")();
    # The options -o and -K, for which 0 means no limit.
    Append(bytes, 1024 * Filtered([limits.max, limits.kill], IsPosInt));
  fi;
  return Minimum(bytes);
end;

# The bytes of the heap that are in use, as far as that can be known.
_PSGPS.HeapInUse := function()
  CollectGarbage(true);
  if _PSGPS.HasGasman() then
    return 1024 * ValueGlobal("GasmanStatistics")().full.livekb;
  fi;
  return 0;
end;

# Whether the heap can grow by this many bytes without ending GAP. The kernel
# module asks this before it copies a large result.
_PSGPS.HeapCanTake := function(bytes)
  local limits, Full, Fits;
  if not _PSGPS.HasGasman() then
    return true;
  fi;
  limits := ValueGlobal("GasmanLimits")();
  Full := {} -> ValueGlobal("GasmanStatistics")().full;
  Fits := function(kilobytesInUse)
    local total;
    # The garbage collector keeps a part of the heap free.
    total := QuoInt(5 * (1024 * kilobytesInUse + bytes), 4);
    return (limits.kill = 0 or total <= 1024 * limits.kill) and
           _PSGPS.Call("pool_can_reach", total);
  end;
  # The heap changes its size only in a full collection, so the figures of the
  # last one bound what is in use. Mostly that saves another collection.
  if IsBound(ValueGlobal("GasmanStatistics")().full) then
    if Fits(Full().totalkb) then
      return true;
    fi;
  elif Fits(limits.min) then
    return true;
  fi;
  CollectGarbage(true);
  return Fits(Full().totalkb - Full().freekb);
end;

# Calls a kernel function that builds something large, with the bytes that GAP
# can spare as its last argument. Knowing them takes a garbage collection, which
# a small result is not worth.
_PSGPS.CallWithinMemory := function(name, arguments...)
  local weight, bytes, result;
  # A numerical member has its generators too.
  weight := 1 + Number([arguments[1]], F -> IsBound(F.isNumerical));
  bytes := _PSGPS.HeapLimit();
  result := _PSGPS.Try(name,
                       Concatenation(arguments, [QuoInt(bytes, 16 * weight)]));
  if result.status <> "tooLarge" then
    return _PSGPS.ValueOf(result);
  fi;
  bytes := Maximum(0, bytes - _PSGPS.HeapInUse());
  return CallFuncList(_PSGPS.Call,
    Concatenation([name], arguments, [QuoInt(2 * bytes, 3 * weight)]));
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
