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
      local module, Figure, IsShort, message;
      if IsKernelExtensionAvailable("psgps") then
        return true;
      fi;
      module := Filename(DirectoriesPackagePrograms("psgps"), "psgps.so");
      # The number after a label in a file of Linux's /proc, or infinity.
      Figure := function(file, label)
        local stream, text;
        stream := InputTextFile(Concatenation("/proc/self/", file));
        if stream = fail then
          return infinity;
        fi;
        text := ReadAll(stream);
        CloseStream(stream);
        text := text{[PositionSublist(text, label) + Length(label) ..
                      Length(text)]};
        return First([Int(SplitString(text, "", " \t")[1]), infinity],
                     x -> x <> fail);
      end;
      # The module and the libraries that it needs take less than 32 MiB.
      IsShort := {limit, used} ->
        Figure("limits", limit) < infinity and
        Figure("limits", limit) < 1024 * Figure("status", used) + 2 ^ 25;
      if module = fail then
        message := Concatenation("psgps is not compiled: run `./configure ",
                                 "GAPROOT && make` in its directory");
      elif IsShort("Max address space", "VmSize:") or
          IsShort("Max data size", "VmData:") then
        message := Concatenation("too little memory is left to load psgps: ",
          "raise `ulimit -v` or `ulimit -d`, or let GAP set less aside, as ",
          "with `gap -s 256m`");
      else
        message := Concatenation("GAP cannot load the module of psgps; ",
          "LoadDynamicModule(\"", module, "\") says why");
      fi;
      LogPackageLoadingMessage(PACKAGE_ERROR, message);
      return false;
    end,
    TestFile := "tst/testall.g",
    Keywords := ["affine semigroup", "numerical semigroup", "C-semigroup",
                 "automaton", "enumeration"]);
end, []));
