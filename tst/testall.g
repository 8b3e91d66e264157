# The tests that need only GAP and psgps. `make test` runs these and more.
LoadPackage("psgps", false);
ReadPackage("psgps", "tst/helpers.g");
TestDirectory(DirectoriesPackageLibrary("psgps", "tst"),
              rec(exitGAP := true,
                  exclude := ["neighbours/neighbours.tst",
                              "neighbours/numerical.tst"],
                  testOptions := rec(compareFunction := "uptowhitespace")));
