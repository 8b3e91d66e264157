# Builds the manual from the files that doc/contents lists. Its figures are the
# SVG files that its examples save, so psgps must be compiled.
if LoadPackage("AutoDoc") = fail then
  ErrorNoReturn("the manual needs the GAP package AutoDoc");
fi;

CallFuncList(function(script)
  local home, InDoc, Files, Edit, Between, Saved, Run, Draw, WithFigures,
        Raised, level;
  home := Directory(Concatenation(
    script{[1 .. Length(script) - Length("makedoc.g")]}, "."));
  InDoc := name -> Filename(home, Concatenation("doc/", name));
  Files := {folder, ending} -> List(Filtered(DirectoryContents(InDoc(folder)),
    name -> EndsWith(name, ending)), name -> Concatenation(folder, name));
  Edit := {name, Change} ->
    FileString(InDoc(name), Change(StringFile(InDoc(name))));

  # <Change> gets each stretch of the text that runs from <open> to <close>.
  Between := function(text, open, close, Change)
    local result, done, first, last;
    result := "";
    done := 0;
    first := PositionSublist(text, open);
    while first <> fail do
      last := PositionSublist(text, close, first + Length(open) - 1) +
              Length(close) - 1;
      Append(result, text{[done + 1 .. first - 1]});
      Append(result, Change(text{[first .. last]}));
      done := last;
      first := PositionSublist(text, open, done);
    od;
    return Concatenation(result, text{[done + 1 .. Length(text)]});
  end;

  # The names of the SVG files that an example saves, less their extension.
  Saved := example -> List(
    Filtered(SplitString(example, "\""), word -> EndsWith(word, ".svg")),
    word -> word{[1 .. Length(word) - 4]});

  Run := function(program, input, arguments...)
    if program = fail or Process(Directory(InDoc("figures")), program,
        InputTextString(input), OutputTextUser(), arguments) <> 0 then
      ErrorNoReturn("the figures need a compiled psgps, and rsvg-convert");
    fi;
  end;

  Draw := function(examples)
    local file, name;
    if IsEmpty(examples) then
      return;
    fi;
    CreateDir(InDoc("figures"));
    file := Filename(DirectoryTemporary(), "figures.tst");
    FileString(file, Concatenation(examples));
    Run(Filename(DirectoriesSystemPrograms(), "sh"),
        Concatenation("QuitGap(Test(\"", file, "\", ",
                      "rec(compareFunction := \"uptowhitespace\")));\n"),
        "-c", "exec ../../scripts/psgps-gap -q -A -r --quitonbreak");
    for name in Concatenation(List(examples, Saved)) do
      Run(Filename(DirectoriesSystemPrograms(), "rsvg-convert"), "", "-f",
          "pdf", "-o", Concatenation(name, ".pdf"),
          Concatenation(name, ".svg"));
    od;
  end;

  # GAPDoc writes an M, but not a Math, legibly without MathJax.
  WithFigures := xml -> Between(
    ReplacedString(ReplacedString(xml, "<Math>", "<M>"), "</Math>", "</M>"),
    "<Example>", "</Example>", example -> Concatenation(example,
      Concatenation(List(Saved(example), name -> ReplacedString(Concatenation(
        "<Alt Only=\"HTML\"><![CDATA[<img src=\"figures/@.svg\" ",
        "alt=\"The figure @.svg\" style=\"display: block; margin: auto\"/>]]>",
        "</Alt><Alt Only=\"LaTeX\"><![CDATA[\\begin{center}",
        "\\includegraphics{figures/@.pdf}\\end{center}]]></Alt>"),
        "@", name)))));

  # A formula of the HTML, with its exponents and indices in their places.
  Raised := function(formula)
    local result, tag, c;
    result := "";
    tag := fail;
    for c in formula do
      if tag <> fail and not (IsDigitChar(c) or IsAlphaChar(c) or
                              c = '-' and Last(result) = '>') then
        Append(result, Concatenation("</", tag, ">"));
        tag := fail;
      fi;
      if c in "^_" then
        tag := ["sup", "sub"][Position("^_", c)];
        Append(result, Concatenation("<", tag, ">"));
      else
        Add(result, c);
      fi;
    od;
    return result;
  end;

  level := InfoLevel(InfoGAPDoc);
  SetInfoLevel(InfoGAPDoc, 0);
  # Only its XML is kept: its HTML would fetch MathJax, and has no figures.
  RemoveFile(InDoc("mathjax"));
  AutoDoc(home, rec(
    scaffold := true,
    autodoc := rec(scan_dirs := [],
                   files := SplitString(StringFile(InDoc("contents")), "",
                                        "\n"))) : nopdf);
  Perform(Concatenation(["manual.pdf", "mathjax"], Files("", ".html")),
          name -> RemoveFile(InDoc(name)));
  Draw(Filtered(List(Concatenation(
    ExtractExamples(InDoc(""), "psgps.xml", [], "Single")), x -> x[1]),
    example -> not IsEmpty(Saved(example))));
  Perform(Files("", ".xml"), name -> Edit(name, WithFigures));

  SetGapDocLaTeXOptions("utf8", rec(
    EarlyExtraPreamble := "\\usepackage{a4wide,graphicx}"));
  MakeGAPDocDoc(InDoc(""), "psgps", [], "psgps");
  CopyHTMLStyleFiles(InDoc(""));
  GAPDocManualLabFromSixFile("psgps", InDoc("manual.six"));
  Perform(Files("", ".html"), name -> Edit(name, html ->
    Between(html, "<span class=\"SimpleMath\">", "</span>", Raised)));
  SetInfoLevel(InfoGAPDoc, level);

  if not IsExistingFile(InDoc("manual.pdf")) then
    ErrorNoReturn("the text and HTML manuals were made, but not the PDF; ",
                  "is LaTeX installed?");
  fi;
end, [INPUT_FILENAME()]);
