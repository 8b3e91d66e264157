# Shared by the test files.

PsgpsTestFile := name -> Filename(DirectoriesPackageLibrary("psgps", "tst"),
                                  name);

# The rows of a table in tst/data, less its comments and its heading.
PsgpsTable := function(name)
  local lines;
  lines := SplitString(StringFile(PsgpsTestFile(Concatenation("data/", name))),
                       "\n");
  lines := Filtered(lines, line -> not StartsWith(line, "#"));
  return List(lines{[2 .. Length(lines)]}, line -> SplitString(line, "\t"));
end;

PsgpsNumbers := name -> List(PsgpsTable(name), row -> List(row, Int));

PsgpsOccurrences := {text, part} -> Filtered(Positions(text, part[1]), i ->
  text{[i .. Minimum(Length(text), i + Length(part) - 1)]} = part);

# Whether a row of small.tsv or large.tsv comes out.
PsgpsRowHolds := function(row)
  local order, C, Collection, argument, counts;
  order := row[2];
  if order[1] = '[' then
    order := EvalString(order);
  fi;
  C := IntegerCone(EvalString(row[1]), order);
  Collection := r -> CSemigroups(C, r);
  if row[3] <> "-" then
    Collection := r -> PSemigroups(C, EvalString(row[3]), r);
  fi;
  argument := EvalString(row[5]);
  counts := EvalString(row[6]);
  if row[4] = "frobenius" then
    return [Size(Collection(rec(frobenius := argument)))] = counts;
  elif row[4] = "genus" then
    return SizesByGenus(Collection(rec(maxGenus := argument))) = counts;
  fi;
  return SizesByGenus(Collection(rec(multiplicity := argument,
                                     maxGenus := Length(counts) - 1))) = counts;
end;

# The message of the error that <action> raises, or fail.
PsgpsError := function(action)
  local text, saved, breaking, result;
  text := "";
  saved := ERROR_OUTPUT;
  breaking := BreakOnError;
  MakeReadWriteGlobal("ERROR_OUTPUT");
  ERROR_OUTPUT := OutputTextString(text, true);
  SetPrintFormattingStatus(ERROR_OUTPUT, false);
  BreakOnError := false;
  result := CALL_WITH_CATCH(action, []);
  BreakOnError := breaking;
  ERROR_OUTPUT := saved;
  MakeReadOnlyGlobal("ERROR_OUTPUT");
  if result[1] then
    return fail;
  fi;
  return text;
end;

# Prints nothing if <action> raises an error that has all the <words>.
PsgpsRefuses := function(action, words...)
  local text;
  text := PsgpsError(action);
  if text = fail or ForAny(words, w -> PositionSublist(text, w) = fail) then
    Print("expected an error with ", words, ", but got ", text, "\n");
  fi;
end;

# What a release promises about a finite collection, as a digest of each part:
# how it prints, its order, its shards, their files, its draws and its tree.
PsgpsPromises := function(F)
  local Front, Draws, Digest, shards, file, tree;
  Front := function(G, most)
    local found, S;
    found := [];
    for S in G do
      Add(found, Gaps(S));
      if Length(found) = most then
        break;
      fi;
    od;
    return found;
  end;
  Draws := function(G)
    local source;
    if IsEmpty(G) then
      return [];
    fi;
    source := RandomSource(IsMersenneTwister, 1);
    return List(Concatenation(RandomSample(source, G, 7),
                              List([1, 2], i -> Random(source, G))), Gaps);
  end;
  # The digests are those of GAP 4.12. Later versions write an empty list with
  # two spaces, and keep the leading zeros of a hash.
  Digest := part -> LowercaseString(HexStringInt(IntHexString(HexSHA256(
    ReplacedString(String(part), "[  ]", "[ ]"))))){[1 .. 8]};
  shards := List([1 .. 3], i -> Shard(F, i, 3));
  Add(shards, Shard(shards[2], 1, 2));
  file := CountShard(F, 2, 7, DirectoryTemporary());
  tree := [];
  if Size(F) < 300 and PositionSublist(String(F), "\"lex") = fail and
      ForAll(AsList(F), S -> Genus(S) < 13) then
    tree := PSemigroupTree(F);
    tree := [List(tree.nodes, Gaps), tree.parents, tree.labels];
  fi;
  return List([[ViewString(F), String(F)], Front(F, 300),
               List(shards, G -> [SizesByGenus(G), Front(G, 20)]),
               [Last(SplitString(file, "/")), StringFile(file)],
               List([F, shards[1]], Draws), tree], Digest);
end;

# The names that the rows of calls.tsv use.
PsgpsCallNames := Concatenation(
  "N := IntegerCone(1); N2 := IntegerCone(2); N3 := IntegerCone(3); ",
  "C := IntegerCone([[5, 1], [3, 1]]); P := [[1, 4], [3, 1]]; ",
  "W := IntegerCone([[1, 0], [1, 1000]]); ");

# A function that makes the call in <code>.
PsgpsCall := code -> EvalString(Concatenation(
  "function() local N, N2, N3, C, P, W; ", PsgpsCallNames, "return ", code,
  "; end"));

# Whether the call in a row of calls.tsv needs the package numericalsgps.
PsgpsNeedsNeighbour := row -> row[1] = "numerical" or
  PositionSublist(row[3], "NumericalSemigroup") <> fail;
