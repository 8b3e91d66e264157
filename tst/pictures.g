# Pictures and tables of each kind, small, large and awkward, into the current
# directory; tst/pictures.sh renders them.
CallFuncList(function()
  local pages, count, Save, Page, Both, G, N, C, P, S, M, F, r, title, names, t,
        Shown;
  pages := "";
  count := 0;
  Save := function(extension, text)
    count := count + 1;
    FileString(Concatenation("case-", String(count), extension), text);
  end;
  # One box goes into a float with a caption, and more into the running text.
  # TeX itself measures a box against the size that was asked for.
  Page := function(tex, r)
    if IsBound(r.width) then
      tex := Concatenation("\\setbox0\\vbox to ", String(r.height),
        "pt{\\hbox to ", String(r.width), "pt{", Chomp(tex), "\\hfil}\\vfil}");
    elif PositionSublist(tex, "\n\\par") = fail then
      tex := Concatenation("\\begin{figure}[p]\\indent\n", tex,
                           "\\caption{A caption.}\\end{figure}");
    fi;
    Append(pages, Concatenation(tex, "\n\\clearpage\n"));
  end;
  # <arguments> end with the record.
  Both := function(kind, arguments...)
    Save(".svg", CallFuncList(ValueGlobal(Concatenation("Svg", kind)),
                              arguments));
    Page(CallFuncList(ValueGlobal(Concatenation("Tikz", kind)), arguments),
         Last(arguments));
  end;
  G := CSemigroupByGenerators;
  N := IntegerCone(1);
  C := IntegerCone([[5, 1], [3, 1]]);
  P := [[1, 4], [3, 1]];

  title := "</svg> & \\end{document} $_^~#% {\"é\"}\n| [a]--b";
  Both("CSemigroup", G([5, 7, 11]),
       rec(title := title, P := [2], path := [5, 2, 2, 5]));
  S := G([11, 13]);
  Both("CSemigroup", S, rec(title := "Δ(9,2) ⊂ ℕ²", highlight :=
    rec(("Apéry set") := AperySet(S, 11), special := SpecialGaps(S))));
  Both("CSemigroup", G([17, 19]),
       rec(title := ListWithIdenticalEntries(40, 'W')));
  Both("CSemigroup", G([40, 41]), rec(texTitle := "$\\langle 40, 41\\rangle$"));
  Both("CSemigroup", S, rec(width := 140, height := 160, legend := false));
  for r in [[[9, 1], [8, 1]], [[1, 9], [0, 1]], [[90, 1], [1, 1]]] do
    Both("CSemigroup", CSemigroupByGaps(IntegerCone(r), [r[1]]), rec());
  od;
  Both("CSemigroup", G([[4, 2], [6, 3]]), rec(grid := true));
  Both("CSemigroup", CSemigroupByGaps(IntegerCone(2), []), rec(title := ""));
  Both("CSemigroup", G([[7, 0], [9, 0], [0, 9], [0, 10], [1, 9], [5, 1]]),
       rec(window := [40, 30], path := [[7, 0], [5, 1], [0, 9], [1, 1]]));
  Both("CSemigroup", OrdinaryCSemigroup(IntegerCone(3), [1, 1, 1]), rec());
  Both("CSemigroup", CSemigroupByGaps(IntegerCone(4), [[0, 0, 1, 0]]),
       rec(width := 200, height := 300));

  F := CSemigroups(N, rec(frobenius := 19, irreducible := true));
  Both("PSemigroupTree", CSemigroups(N, rec(genus := 0)), rec());
  Both("PSemigroupTree", F, rec());
  Both("PSemigroupTree", F, rec(labels := "generators"));
  Both("PSemigroupTree", F, rec(width := 200, height := 260));
  Both("PSemigroupTree", PSemigroups(C, P, rec(genus := 4)), rec());
  Page(TikzPSemigroupTree(PSemigroups(C, P, rec(genus := 5))), rec());
  Both("PSemigroupTree", CSemigroups(N, rec(maxGenus := 9)),
       rec(labels := "none"));
  Both("PSemigroupTree", F, rec(labels := "none", layout := "right",
                                width := 150, height := 120));
  Save(".dot", DotPSemigroupTree(F, rec(labels := "none")));
  Save(".dot", DotPSemigroupTree(F, rec(labels := "gaps", title := title)));

  S := CSemigroupByGaps(C, List([1 .. 5], k -> k * [5, 1]));
  for M in [PAutomaton(G([1]), [0]), PAutomaton(G([5, 7]), [1, 2]),
            PAutomaton(CSemigroupByGaps(C, [[5, 1], [10, 2], [15, 3]]), P)] do
    r := rec(title := title, word := AutomatonAlphabet(M){[1, 1]});
    Both("PAutomaton", M, r);
    Save(".dot", DotPAutomaton(M, r));
  od;
  for M in [PAutomaton(S, P), PAutomaton(G([11, 13]), [1, 2]),
            PAutomaton(G([30, 31]), [1 .. 12])] do
    Page(LatexPAutomaton(M), rec());
  od;
  Page(LatexPAutomaton(PAutomaton(S, P), rec(compact := false)), rec());

  for F in [CSemigroups(N, rec(genus := 3)), CSemigroups(N, rec(genus := 20)),
            CSemigroups(IntegerCone(2), rec(genus := 7))] do
    for names in [["frobenius"], ["frobenius", "multiplicity"]] do
      t := TallyInvariants(F, names);
      Both("Tally", t, names, rec());
      Page(LatexTally(t, names), rec());
    od;
  od;
  Both("Tally", t, [title, title], rec(width := 250, height := 450));
  Both("Tally", [], "genus", rec());
  t := List([0 .. 250], k -> [[k], Binomial(250, k)]);
  Both("Tally", t, "genus", rec(log := false));
  Page(LatexTally(t, title), rec());
  names := ["genus", "frobenius", "multiplicity", "embeddingDimension", "type",
            "wilf", "generalizedWilf"];
  Page(LatexTally(TallyInvariants(F, names), names), rec());
  Page(LatexTally([], names), rec());

  for F in [CSemigroups(N, rec(genus := 0)), CSemigroups(N, rec(genus := 25)),
            CSemigroups(N, rec(genus := 400, multiplicity := 3)),
            CSemigroups(IntegerCone(3), rec(genus := 4)),
            PSemigroups(C, P, rec(genus := 8))] do
    Both("GapFrequencies", F, rec());
  od;
  Both("GapFrequencies", F,
       rec(log := true, window := [20, 5], width := 150, height := 200));

  for r in [rec(genus := 0), rec(genus := 25),
            rec(genus := 400, multiplicity := 3)] do
    Both("GapFrequencies", CSemigroups(N, r), rec(curve := true));
  od;
  Both("Tally", [["<&$%_", 2], ["true", 1]], "a value", rec());

  # Every character that has a form of its own, and some that have none.
  title := Concatenation(Concatenation(RecNames(_PSGPS.TexForms)), "čłЖ中😀");
  Perform(_PSGPS.Wrapped(title, _PSGPS.ScreenFont, 120), function(part)
    Both("Tally", [], "genus", rec(title := part));
  end);

  FileString("cases.tex", Concatenation("\\documentclass{article}\n",
    "\\usepackage{tikz}\n\\begin{document}\n", pages, "\\end{document}\n"));
  FileString("alone.tex", TikzCSemigroup(G([3, 5]),
    rec(standalone := true, texTitle := "$S \\subset \\mathbb{N}$")));
  FileString("long.tex",
             LatexTally(t{[1 .. 60]}, "k", rec(standalone := true)));
  FileString("wide.tex", Concatenation("\\documentclass{article}\n",
    "\\begin{document}\n", LatexTally(t{[120]}, "k", rec(width := 500)),
    "\\end{document}\n"));

  # The README's.
  FileString("tree.svg",
             SvgPSemigroupTree(PSemigroups(C, P, rec(frobenius := [9, 2]))));
  FileString("frequencies.svg", SvgGapFrequencies(
    CSemigroups(IntegerCone(2), rec(frobenius := [6, 6])),
    rec(title := "Frobenius element (6,6) in ℕ²")));

  # The viewer of tst/pictures.sh copies each file that it is given.
  Shown := name -> rec(viewer := "./viewer", directory := "shown",
                       filename := name);
  ShowPicture(G([3, 5]), Shown("a b; $(c)"));
  ShowPicture(DotPAutomaton(PAutomaton(G([3, 5]), [1])), Shown("graph"));
  ShowPicture(LatexTally(t{[1 .. 3]}, "k"), Shown("\\table"));
  ShowPicture(G([3, 5]), rec(directory := "shown", filename := "unseen"));
end, []);
