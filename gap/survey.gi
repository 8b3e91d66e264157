# Tables about all the members, and their formula.

_PSGPS.Invariants := _PSGPS.Call("invariants");

_PSGPS.InvariantNames := List(_PSGPS.Invariants, x -> x.name);

# The kernel's record for the name of an invariant, or else `fail`.
_PSGPS.InvariantNamed := name -> First(_PSGPS.Invariants, x -> x.name = name);

# The name of an invariant, or the text of a term. One word must be a name.
_PSGPS.Column := function(argument, name)
  if not IsString(name) or ForAll(name, IsAlphaChar) and
      not name in ["g", "F", "m"] then
    return _PSGPS.Word(argument, name, _PSGPS.InvariantNames, "invariant");
  fi;
  return _PSGPS.Statement(argument, name);
end;

# For one of those, or a list of them.
_PSGPS.Columns := function(names)
  if IsString(names) and not IsEmpty(names) then
    names := [names];
  fi;
  _PSGPS.Require("names", names, IsDenseList, "a list of names of invariants");
  return List(names, name -> _PSGPS.Column("names", name));
end;

InstallGlobalFunction(TallyInvariants, function(F, names)
  local description, columns, width, invariant, Values, table;
  description := _PSGPS.Collection(F);
  names := _PSGPS.Columns(names);
  columns := [];
  width := 0;
  for invariant in List(names, _PSGPS.InvariantNamed) do
    if invariant <> fail and invariant.isPoint then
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
    return _PSGPS.PointFor(F, row{column});
  end);
  table := _PSGPS.Call("collection_table_by", description, names);
  return ListN(table.values, table.counts, {row, n} -> [Values(row), n]);
end);

InstallGlobalFunction(MeanInvariant, function(F, name)
  local sums;
  sums := _PSGPS.Call("collection_sum", _PSGPS.Collection(F),
                      _PSGPS.Column("name", name));
  if sums[2] = 0 then
    _PSGPS.Refuse("F", " is empty, so it has no mean");
  fi;
  return sums[1] / sums[2];
end);

InstallGlobalFunction(GapFrequencies, function(F)
  local table;
  table := _PSGPS.Call("collection_gap_frequencies", _PSGPS.Collection(F));
  return ListN(table.values, table.counts,
               {x, n} -> [_PSGPS.PointFor(F, x), n]);
end);

InstallGlobalFunction(DimacsCSemigroups, F ->
  _PSGPS.Call("collection_dimacs", _PSGPS.Collection(F)));
