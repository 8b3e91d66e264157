#! @Chapter Long runs

#! @Section Pieces
#! To spread a count over many machines, cut it into pieces, count each
#! anywhere, and merge their files. The page <F>doc/cluster.md</F> shows how
#! <F>scripts/psgps-shards</F> does that under Slurm, and has the format of the
#! files. The option <C>checkpoint</C> does it on one machine.

#! @Description
#! Cuts the count of <A>F</A> by genus, or its tally by <A>names</A>, into
#! <A>n</A> pieces that take about equally long, and records the cut in
#! <A>directory</A>. If the cut is there already, it only looks which pieces
#! are missing. Another cut is replaced as long as none of its pieces is done,
#! and is an error after that.
#!
#! The pieces use the symmetries of the count, so they are not sets of members:
#! only their sum has a meaning. With a bound on a Wilf or Eliahou number, or
#! in a directory that has shard files, the pieces are the shards below.
#! @Arguments F, n, directory[, names]
#! @Returns the numbers of the missing pieces
DeclareGlobalFunction("CutIntoPieces");

#! @Description
#! Counts one of those pieces, and writes one file in <A>directory</A>. The file
#! is either whole or absent. If the piece has a file already, the two counts
#! are compared. Should they differ, both are kept, and that is an error here
#! and in every merge.
#! @Arguments F, i, n, directory
#! @Returns the name of the file
DeclareGlobalFunction("CountPiece");

#! @Description
#! The tally, as from <Ref Func="TallyInvariants"/>, but with each point in the
#! values written out as its coordinates. For counts by genus there is also
#! <Ref Func="MergeShards"/>.
#! @Arguments directory
#! @Returns a set of pairs
DeclareGlobalFunction("MergeTally");
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(1), rec(genus := 4));;
#! gap> directory := DirectoryTemporary();;
#! gap> CutIntoPieces(F, 3, directory, "type");
#! [ 1, 2, 3 ]
#! gap> for i in [1 .. 3] do CountPiece(F, i, 3, directory); od;
#! gap> MergeTally(directory);
#! [ [ [ 1 ], 3 ], [ [ 2 ], 2 ], [ [ 3 ], 1 ], [ [ 4 ], 1 ] ]
#! @EndExampleSession

#! @Section Shards
#! A shard is a share of the members, and so a collection of its own.

#! @Description
#! Shard <A>i</A> of <A>n</A> of a finite collection. The shards are disjoint,
#! cover <A>F</A>, and are the same on every machine. They aim at equal work for
#! the count, not at equal sizes, and some may be empty.
#! @Arguments F, i, n
#! @Returns a collection
DeclareGlobalFunction("Shard");

#! @Description
#! Counts that shard by genus, and writes one file in <A>directory</A>, which is
#! made if need be. A second count is compared with the first, as for a piece.
#! @Arguments F, i, n, directory
#! @Returns the name of the file
DeclareGlobalFunction("CountShard");

#! @Description
#! The shards that have no sound file in <A>directory</A>. Files of another
#! problem or split are an error. If the directory has a cut of <A>F</A> and no
#! shard file, these are the missing pieces.
#! @Arguments F, n, directory
#! @Returns a set of integers
DeclareGlobalFunction("MissingShards");

#! @Description
#! The counts by genus, as from <Ref Func="SizesByGenus"/>, from the files of
#! all the shards or pieces. The error names the files if one is missing, cut
#! short, altered, or of another problem or split.
#! @Arguments directory
#! @Returns a list of integers
DeclareGlobalFunction("MergeShards");
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(2), rec(maxGenus := 6));;
#! gap> Sum([1 .. 3], i -> Size(Shard(F, i, 3))) = Size(F);
#! true
#! gap> directory := DirectoryTemporary();;
#! gap> CountShard(F, 2, 3, directory);;
#! gap> MissingShards(F, 3, directory);
#! [ 1, 3 ]
#! gap> for i in [1, 3] do CountShard(F, i, 3, directory); od;
#! gap> MergeShards(directory);
#! [ 1, 2, 7, 23, 71, 210, 638 ]
#! @EndExampleSession
