# The tests that need only GAP and psgps. `make test` runs these and more.
LoadPackage("psgps", false);
ReadPackage("psgps", "tst/helpers.g");
TestDirectory(DirectoriesPackageLibrary("psgps", "tst"),
              rec(exitGAP := true,
                  exclude := List(["early", "entries", "lists", "neighbours",
                                   "numerical"],
                                  name -> Concatenation("neighbours/", name,
                                                        ".tst")),
                  testOptions := rec(compareFunction := "uptowhitespace")));
