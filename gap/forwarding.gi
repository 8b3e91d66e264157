# Lets the operations of numericalsgps take our semigroups: where no method is
# found, they are converted and the operation is tried again.

_PSGPS.Theirs := function(S)
  if not IsCSemigroup(S) then
    return S;
  elif not IsBound(S!.theirs) and Dimension(S) = 1 then
    S!.theirs := NumericalSemigroupOfCSemigroup(S);
  elif not IsBound(S!.theirs) then
    S!.theirs := AffineSemigroupOfCSemigroup(S);
  fi;
  return S!.theirs;
end;

_PSGPS.Forward := function(operation, count)
  local rank, position, filters;
  # GAP itself would add a semigroup to each entry of a list.
  rank := _PSGPS.Either(NameFunction(operation) in ["+", "-", "*"], 1, -1);
  for position in [1 .. count] do
    filters := ListWithIdenticalEntries(count, IsObject);
    filters[position] := IsCSemigroup;
    InstallOtherMethod(operation, "for a C-semigroup, by numericalsgps",
      filters, rank * SUM_FLAGS,
      {all...} -> CallFuncList(operation, List(all, _PSGPS.Theirs)));
  od;
end;

# GAP 4.12 tells no package when another is loaded later, so this is also called
# whenever a semigroup is made.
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
