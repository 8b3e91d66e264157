SetPackageInfo(CallFuncList(function()
  local publisher;

  ## FOR THE PUBLISHER: the package's only addresses of its own. These two are
  ## placeholders under a domain that is reserved for examples.
  publisher := rec(home := "https://example.org/psgps",
                   email := "psgps@example.org");

  return rec(
    PackageName := "psgps",
    Subtitle := "C-semigroups and P-semigroups",
    Version := "1.2.0",
    Date := "24/12/2026",
    License := "GPL-2.0-or-later",
    Persons := [rec(LastName := "The psgps developers",
                    FirstNames := "",
                    IsAuthor := true,
                    IsMaintainer := true,
                    Email := publisher.email)],
    Status := "dev",
    PackageWWWHome := publisher.home,
    README_URL := Concatenation(publisher.home, "/README.md"),
    PackageInfoURL := Concatenation(publisher.home, "/PackageInfo.g"),
    ArchiveURL := Concatenation(publisher.home, "/psgps-", ~.Version),
    ArchiveFormats := ".tar.gz",
    AbstractHTML := Concatenation(
      "Builds and tests C-semigroups and P-semigroups, and lists, counts and ",
      "samples whole families of them, counting without a visit."),
    PackageDoc := rec(BookName := "psgps",
                      ArchiveURLSubset := ["doc"],
                      HTMLStart := "doc/chap0.html",
                      PDFFile := "doc/manual.pdf",
                      SixFile := "doc/manual.six",
                      LongTitle := "C-semigroups and P-semigroups"),
    Dependencies := rec(
      GAP := ">= 4.12",
      NeededOtherPackages := [["GAPDoc", ">= 1.6"]],
      SuggestedOtherPackages := [["numericalsgps", ">= 1.3"],
                                 ["Automata", ">= 1.14"]],
      ExternalConditions := ["a Rust toolchain and a C compiler"]),
    AvailabilityTest := function()
      local message;
      if IsKernelExtensionAvailable("psgps") then
        return true;
      fi;
      message := Concatenation("psgps is not compiled: run `./configure ",
                               "GAPROOT && make` in its directory");
      LogPackageLoadingMessage(PACKAGE_ERROR, message);
      return false;
    end,
    TestFile := "tst/testall.g",
    Keywords := ["affine semigroup", "numerical semigroup", "C-semigroup",
                 "automaton", "enumeration"]);
end, []));
