InstallGlobalFunction(Shard, function(F, i, n)
  _PSGPS.Collection(F);
  return _PSGPS.Like(F, _PSGPS.NewCollection(F!.cone, F!.steps, F!.conditions,
    F!.parts, Concatenation(F!.shards,
      [rec(index := _PSGPS.Positive("i", i),
           count := _PSGPS.Positive("n", n))])));
end);

InstallGlobalFunction(CountShard, function(F, i, n, directory)
  return _PSGPS.Call("count_shard", _PSGPS.Collection(F),
                     _PSGPS.Positive("i", i), _PSGPS.Positive("n", n),
                     _PSGPS.Path("directory", directory));
end);

InstallGlobalFunction(MissingShards, {F, n, directory} ->
  List(_PSGPS.Call("missing_shards", _PSGPS.Collection(F),
                   _PSGPS.Positive("n", n),
                   _PSGPS.Path("directory", directory)), Last));

InstallGlobalFunction(MergeShards, directory ->
  ShallowCopy(_PSGPS.Call("merge_shards",
                          _PSGPS.Path("directory", directory))));

InstallGlobalFunction(CutIntoPieces, {F, n, directory, rest...} ->
  List(_PSGPS.Call("cut_into_pieces", _PSGPS.Collection(F),
                   _PSGPS.Columns(_PSGPS.Optional(rest, "genus")),
                   _PSGPS.Positive("n", n),
                   _PSGPS.Path("directory", directory)), Last));

InstallGlobalFunction(CountPiece, {F, i, n, directory} ->
  _PSGPS.Call("count_piece", _PSGPS.Collection(F), _PSGPS.Positive("i", i),
              _PSGPS.Positive("n", n), _PSGPS.Path("directory", directory)));

InstallGlobalFunction(MergeTally, function(directory)
  local table;
  table := _PSGPS.Call("merge_tally", _PSGPS.Path("directory", directory));
  return ListN(table.values, table.counts, {row, n} -> [row, n]);
end);
