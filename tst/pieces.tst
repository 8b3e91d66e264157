gap> START_TEST("pieces.tst");
gap> R := PsgpsRefuses;;
gap> F := CSemigroups(IntegerCone(3), rec(maxGenus := 6, upToSymmetry := true));;

# The sample of version 3 merges, and is finished without any one of its pieces.
gap> sample := Directory(PsgpsTestFile("data/pieces-3"));;
gap> names := Set(Filtered(DirectoryContents(sample), x -> EndsWith(x, ".json")));;
gap> Copy := function(names)
>   local folder, name;
>   folder := DirectoryTemporary();
>   for name in names do
>     FileString(Filename(folder, name), StringFile(Filename(sample, name)));
>   od;
>   return folder;
> end;;
gap> MergeShards(sample);
[ 1, 1, 4, 15, 59, 224, 903 ]
gap> ForAll([1 .. 3], function(i)
>   local folder;
>   folder := Copy(Difference(names, [names[i + 1]]));
>   return CutIntoPieces(F, 3, folder) = [i] and MissingShards(F, 3, folder) = [i]
>     and SizesByGenus(F : checkpoint := folder) = MergeShards(sample);
> end);
true
gap> R({} -> MergeShards(Copy(names{[1, 2, 4]})), "piece 2 is missing");
gap> R({} -> MergeShards(Copy(names{[2 .. 4]})), "cut.json");
gap> R({} -> CutIntoPieces(F, 4, Copy(names)), "another way of splitting");
gap> R({} -> CutIntoPieces(F, 3, Copy(names), "type"), "other names");
gap> R({} -> Size(CSemigroups(IntegerCone(3), rec(maxGenus := 6)) :
>                 checkpoint := Copy(names)), "another problem");

# A new file says which version wrote it, and whether it was verified.
gap> text := StringFile(CountPiece(F, 1, 3, Copy(names{[1]}) : verify));;
gap> ForAll(["\"verified\":true", Concatenation("\"writer\": \"",
>   InstalledPackageVersion("psgps"), "\"")], x -> PositionSublist(text, x) <> fail);
true

# A tally in pieces.
gap> G := CSemigroups(IntegerCone(1), rec(genus := 18));;
gap> folder := DirectoryTemporary();;
gap> for i in CutIntoPieces(G, 5, folder, ["type", "evenGaps"]) do
>   CountPiece(G, i, 5, folder);
> od;
gap> MergeTally(folder) = TallyInvariants(G, ["type", "evenGaps"]);
true
gap> R({} -> MergeShards(folder), "MergeTally");

#
gap> STOP_TEST("pieces.tst");
