# Loads the packages in the order of PSGPS_ORDER, and tests them together. The
# semigroups in PsgpsEarly are made and asked a question as soon as psgps is
# there, so in one of the orders they are older than numericalsgps.
SetPackagePath("psgps", ".");
for name in SplitString(GAPInfo.SystemEnvironment.PSGPS_ORDER, " ") do
  if LoadPackage(name, false : OnlyNeeded) <> true then
    QuitGap(1);
  elif name = "psgps" then
    PsgpsEarly := List([[4, 5, 6], [[2, 0], [3, 0], [0, 1], [1, 1]]],
                       ValueGlobal("CSemigroupByGenerators"));
    Perform(PsgpsEarly, ValueGlobal("IsSymmetric"));
  fi;
od;
Read("tst/helpers.g");
# The first file must come before anything makes another semigroup.
QuitGap(ForAll(["early", "neighbours", "numerical", "lists", "entries"], name ->
  Test(Concatenation("tst/neighbours/", name, ".tst"),
       rec(compareFunction := "uptowhitespace", showProgress := false))));
