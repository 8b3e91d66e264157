# Loads the packages in the order of PSGPS_ORDER, and tests them together.
SetPackagePath("psgps", ".");
for name in SplitString(GAPInfo.SystemEnvironment.PSGPS_ORDER, " ") do
  if LoadPackage(name, false : OnlyNeeded) <> true then
    QuitGap(1);
  fi;
od;
Read("tst/helpers.g");
QuitGap(ForAll(["neighbours", "numerical"], name ->
  Test(Concatenation("tst/neighbours/", name, ".tst"),
       rec(compareFunction := "uptowhitespace", showProgress := false))));
