# Tables about all the members, and their formula.

_PSGPS.Invariants := _PSGPS.Call("invariants");

# The kernel's records for one name, or a list of names.
_PSGPS.InvariantsNamed := function(names)
  if IsString(names) and not IsEmpty(names) then
    names := [names];
  fi;
  _PSGPS.Require("names", names, IsDenseList, "a list of names of invariants");
  return List(names, name -> _PSGPS.Invariants[_PSGPS.Choice("names", name,
    List(_PSGPS.Invariants, x -> x.name), "invariant")]);
end;

InstallGlobalFunction(TallyInvariants, function(F, names)
  local description, invariants, columns, width, invariant, Values, table;
  description := _PSGPS.Collection(F);
  invariants := _PSGPS.InvariantsNamed(names);
  columns := [];
  width := 0;
  for invariant in invariants do
    if invariant.isPoint then
      Add(columns, width + [1 .. Dimension(F!.cone)]);
    else
      Add(columns, width + 1);
    fi;
    width := width + Length(Flat([Last(columns)]));
  od;
  Values := row -> List(columns, function(column)
    if IsInt(column) then
      return row[column];
    fi;
    return row{column};
  end);
  table := _PSGPS.Call("collection_table", description,
                       List(invariants, x -> x.code));
  return ListN(table.values, table.counts, {row, n} -> [Values(row), n]);
end);

InstallGlobalFunction(GapFrequencies, function(F)
  local table;
  table := _PSGPS.Call("collection_gap_frequencies", _PSGPS.Collection(F));
  return ListN(table.values, table.counts, {x, n} -> [x, n]);
end);

InstallGlobalFunction(DimacsCSemigroups, F ->
  _PSGPS.Call("collection_dimacs", _PSGPS.Collection(F)));
