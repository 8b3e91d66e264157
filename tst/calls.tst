gap> START_TEST("calls.tst");

# This lists the calls that do not give their values.
gap> rows := PsgpsTable("calls.tsv");;
gap> IsSubset(List(rows, row -> row[1]), ["conditions", "easy", "engines",
>                                       "plan", "sound", "statistics", "where"]);
true

# Those that need numericalsgps are in neighbours/numerical.tst.
gap> rows := Filtered(rows, row -> not PsgpsNeedsNeighbour(row));;
gap> Filtered(rows, row -> PsgpsCall(row[3])() <> EvalString(row[4]));
[  ]

#
gap> STOP_TEST("calls.tst");
