gap> START_TEST("release-3.tst");

# As release.tst, for the keys that commit f1f7e85 has beyond release 1.1.0.
gap> rows := PsgpsTable("release-3.tsv");;
gap> Length(rows);
97
gap> parts := ["text", "order", "shards", "file", "draws", "tree"];;
gap> found := [];;
gap> for row in rows do
>   found := PsgpsPromises(EvalString(row[1]));
>   for i in Filtered([1 .. 6], i -> found[i] <> row[i + 1]) do
>     Print(row[1], ": ", parts[i], "\n");
>   od;
> od;

#
gap> STOP_TEST("release-3.tst");
