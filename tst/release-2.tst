gap> START_TEST("release-2.tst");

# As release.tst, for the keys that commit 79a0bae has beyond release 1.0.0.
gap> rows := PsgpsTable("release-2.tsv");;
gap> Length(rows);
90
gap> parts := ["text", "order", "shards", "file", "draws", "tree"];;
gap> found := [];;
gap> for row in rows do
>   found := PsgpsPromises(EvalString(row[1]));
>   for i in Filtered([1 .. 6], i -> found[i] <> row[i + 1]) do
>     Print(row[1], ": ", parts[i], "\n");
>   od;
> od;

#
gap> STOP_TEST("release-2.tst");
