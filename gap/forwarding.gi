# Lets the operations of numericalsgps take our semigroups: where no method is
# found, they are converted and the operation is tried again.

# Returns a new semigroup of numericalsgps for one of ours, and anything else as
# it is.
_PSGPS.FreshTheirs := function(S)
  if not IsCSemigroup(S) then
    return S;
  elif Dimension(S) = 1 then
    return NumericalSemigroupOfCSemigroup(S);
  fi;
  return AffineSemigroupOfCSemigroup(S);
end;

# Converts as `FreshTheirs` does, but keeps the result, so that a loop over an
# operation profits from what that package has stored in it.
_PSGPS.Theirs := function(S)
  if not IsCSemigroup(S) then
    return S;
  elif not IsBound(S!.theirs) then
    S!.theirs := _PSGPS.FreshTheirs(S);
  fi;
  return S!.theirs;
end;

# Forwards the calls of <operation> that have <count> arguments.
_PSGPS.Forward := function(operation, count)
  local rank, Converted, position, filters;
  # GAP itself would add a semigroup to each entry of a list.
  rank := _PSGPS.Either(NameFunction(operation) in ["+", "-", "*"], 1, -1);
  # Some attributes of that package depend on what else their object has been
  # asked. A new object for each costs little, since ours stores the value.
  Converted := _PSGPS.Theirs;
  if count = 1 and (IsAttribute(operation) or IsProperty(operation)) then
    Converted := _PSGPS.FreshTheirs;
  fi;
  for position in [1 .. count] do
    filters := ListWithIdenticalEntries(count, IsObject);
    filters[position] := IsCSemigroup;
    InstallOtherMethod(operation, "for a C-semigroup, by numericalsgps",
      filters, rank * SUM_FLAGS,
      {all...} -> CallFuncList(operation, List(all, Converted)));
  od;
end;

# Installs the forwarding methods once numericalsgps is loaded. This is also
# called whenever a semigroup is made, for the case that one call of LoadPackage
# loads first this package and then that one.
_PSGPS.EnsureForwarding := function()
  local home, IsTheirs, name, operation, count;
  if not IsPackageLoaded("numericalsgps") then
    return;
  fi;
  _PSGPS.EnsureForwarding := ReturnTrue;
  home := Filename(DirectoriesPackageLibrary("numericalsgps", "gap")[1], "");
  IsTheirs := method -> IsBound(method.location) and
                        StartsWith(method.location[1], home);
  # The two packages sort their semigroups differently.
  for name in Filtered(NamesGVars(), name -> name <> "<" and
                       not IsAutoGlobal(name) and IsBoundGlobal(name)) do
    operation := ValueGlobal(name);
    if IsOperation(operation) and NameFunction(operation) = name then
      for count in [1 .. 4] do
        if ForAny(MethodsOperation(operation, count), IsTheirs) then
          _PSGPS.Forward(operation, count);
        fi;
      od;
    fi;
  od;
end;

_PSGPS.EnsureForwarding();

# GAP 4.12 tells no package when another is loaded later, and a semigroup that
# exists by then needs the forwarding at once. So LoadPackage is wrapped until
# numericalsgps has been loaded.
CallFuncList(function()
  local Rebind, Plain, Watching;
  if IsPackageLoaded("numericalsgps") then
    return;
  fi;
  Rebind := function(value)
    MakeReadWriteGlobal("LoadPackage");
    UnbindGlobal("LoadPackage");
    BindGlobal("LoadPackage", value);
  end;
  Plain := LoadPackage;
  Watching := function(arguments...)
    local loaded;
    loaded := CallFuncList(Plain, arguments);
    _PSGPS.EnsureForwarding();
    # Another package may have wrapped this function in turn.
    if IsPackageLoaded("numericalsgps") and
        IsIdenticalObj(LoadPackage, Watching) then
      Rebind(Plain);
    fi;
    return loaded;
  end;
  Rebind(Watching);
end, []);
