# The package as GAP sees it: its description, its names and its manual.
CallFuncList(function()
  local Expect, ErrorOf, before, names, examples, text, entries, name, file;
  Expect := function(what, holds)
    if not holds then
      Print("failed: ", what, "\n");
      QuitGap(1);
    fi;
  end;
  Expect("PackageInfo.g", ValidatePackageInfo("PackageInfo.g"));

  before := Filtered(NamesGVars(), IsBoundGlobal);
  SetPackagePath("psgps", ".");
  LoadPackage("psgps", false : OnlyNeeded);
  names := Difference(Filtered(NamesGVars(), IsBoundGlobal), before);
  # GAP itself binds the second when it reads a file.
  SubtractSet(names, ["_PSGPS", "LastReadValue"]);
  Read("tst/helpers.g");
  ErrorOf := code -> ValueGlobal("PsgpsError")({} -> EvalString(code));
  names := Filtered(names, name -> not (name{[1 .. 3]} in ["Has", "Set"] and
                                        name{[4 .. Length(name)]} in names));
  Expect("the package has names", Length(names) > 50);
  text := ErrorOf("AsAutomaton(PAutomaton(CSemigroupByGenerators([1]), [1]))");
  Expect(text, PositionSublist(text, "LoadPackage(\"Automata\")") <> fail);
  text := ErrorOf("AffineSemigroupOfCSemigroup(CSemigroupByGenerators([1]))");
  Expect(text, PositionSublist(text, "LoadPackage(\"numericalsgps\")") <> fail);

  examples := ExtractExamples("doc", "psgps.xml", [], "Single");
  text := Concatenation(List(Concatenation(examples), example -> example[1]));
  entries := List(HELP_BOOK_INFO("psgps").entries,
                  entry -> SplitString(StripEscapeSequences(entry[1]), " ")[1]);
  for name in names do
    Expect(Concatenation("an entry for ", name), name in entries);
    Expect(Concatenation("an example of ", name),
           PositionSublist(text, name) <> fail);
  od;
  # What the examples save goes beside this file.
  file := Filename(DirectoryTemporary(), "manual.tst");
  FileString(file, ReplacedString(text, "FileString(\"",
                                  Concatenation("FileString(\"", file, "-")));
  Expect("the examples", Test(file, rec(compareFunction := "uptowhitespace")));
end, []);
QuitGap(0);
