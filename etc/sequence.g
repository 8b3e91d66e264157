# Writes one of the files in doc/sequences; see etc/sequence.sh.
CallFuncList(function()
  local env, last, memory, Checkpoint, ByGenus, ByFrobenius, makers, name,
        terms;
  env := GAPInfo.SystemEnvironment;
  last := Int(env.PSGPS_LAST);
  memory := Int(env.PSGPS_GIBIBYTES) * 2 ^ 30;

  Checkpoint := function(n)
    if env.PSGPS_CHECKPOINTS = "" then
      return fail;
    fi;
    return _PSGPS.Text(env.PSGPS_CHECKPOINTS, "/", env.PSGPS_SEQUENCE, "-", n);
  end;

  ByGenus := F -> ListN(
    [0 .. last],
    SizesByGenus(F : verify, memory := memory, checkpoint := Checkpoint(last)),
    {genus, count} -> [genus, count]);

  # Shard files hold counts by genus, which cost several times as much as their
  # sum. So here a checkpoint is a finished term.
  ByFrobenius := function(f)
    local file, kept, size;
    file := Checkpoint(f);
    if file <> fail and IsExistingFile(file) then
      kept := StringFile(file);
      # A file that was cut short lacks its line end.
      if Length(kept) > 1 and Last(kept) = '\n'
          and ForAll(Chomp(kept), IsDigitChar) then
        return [f, Int(Chomp(kept))];
      fi;
    fi;
    size := Size(CSemigroups(IntegerCone(1), rec(frobenius := f))
                 : verify, memory := memory);
    if file <> fail then
      FileString(file, _PSGPS.Text(size, "\n"));
    fi;
    return [f, size];
  end;

  makers := rec(
    frobenius := {} -> List([1 .. last], ByFrobenius),
    paper := {} -> ByGenus(PSemigroups(IntegerCone([[5, 1], [3, 1]]),
                                       [[1, 4], [3, 1]],
                                       rec(maxGenus := last))));
  Perform([["line", 1, false], ["plane", 2, false], ["space", 3, false],
           ["plane-orbits", 2, true], ["space-orbits", 3, true]], function(row)
    makers.(row[1]) := {} -> ByGenus(CSemigroups(IntegerCone(row[2]),
      rec(maxGenus := last, upToSymmetry := row[3])));
  end);

  name := _PSGPS.Word("NAME", env.PSGPS_SEQUENCE, Set(RecNames(makers)),
                      "sequence");
  terms := List(makers.(name)(), term -> _PSGPS.Text(term[1], " ", term[2],
                                                     "\n"));
  FileString(Concatenation("doc/sequences/", name, ".txt"),
             Concatenation(terms));
end, []);
QUIT;
