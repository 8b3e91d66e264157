#! @Chapter Long runs

#! @Section Shards
#! The page <F>doc/cluster.md</F> shows how to run shards under Slurm with
#! <F>scripts/psgps-shards</F>, and has the format of their files.

#! @Description
#! Part <A>i</A> of <A>n</A> of a finite collection. The parts are disjoint,
#! cover <A>F</A>, and are the same on every machine. They aim at equal work for
#! the count, not at equal sizes, and some may be empty.
#! @Arguments F, i, n
#! @Returns a collection
DeclareGlobalFunction("Shard");

#! @Description
#! Counts that shard by genus, and writes one file in <A>directory</A>, which is
#! made if need be. The file is either whole or absent.
#! @Arguments F, i, n, directory
#! @Returns the name of the file
DeclareGlobalFunction("CountShard");

#! @Description
#! The shards that have no sound file in <A>directory</A>. Files of another
#! problem or split are an error.
#! @Arguments F, n, directory
#! @Returns a set of integers
DeclareGlobalFunction("MissingShards");

#! @Description
#! The counts by genus, as from <Ref Func="SizesByGenus"/>. The error names the
#! files if one is missing, cut short, altered, or of another problem or split.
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
