gap> START_TEST("picture.tst");
gap> R := PsgpsRefuses;;
gap> Occurrences := {text, word} ->
> (Length(text) - Length(ReplacedString(text, word, ""))) / Length(word);;

# A mark per gap and per generator, beside those of the legend.
gap> C := IntegerCone([[5, 1], [3, 1]]);;
gap> S := CSemigroupByGaps(C, [[4, 1], [7, 2], [5, 1]]);;
gap> svg := SvgCSemigroup(S, rec(path := [[3, 1], [3, 1]], title := "<a&b>"));;
gap> List(["\"gap\"", "\"frobenius\"", "marker-end", "&lt;a&amp;b&gt;"],
> word -> Occurrences(svg, word));
[ 5, 2, 3, 1 ]
gap> Occurrences(svg, "\"generator\"") = EmbeddingDimension(S) + 1;
true
gap> Occurrences(TikzCSemigroup(S, rec(title := "\\input{x}%")),
> "\\textbackslash{}input\\{x\\}\\%");
1

# An edge per node but the root.
gap> F := PSemigroups(C, [[1, 4], [3, 1]], rec(frobenius := [9, 2]));;
gap> [Occurrences(DotPSemigroupTree(F), "->"),
> Occurrences(TikzPSemigroupTree(F), "\\draw")];
[ 20, 20 ]
gap> M := PAutomaton(S, [[3, 1]]);;
gap> [Occurrences(DotPAutomaton(M), "&chi;"),
> Occurrences(DotPAutomaton(M, rec(hideDead := true)), "else")];
[ 1, 0 ]

# What cannot be drawn.
gap> R({} -> SvgCSemigroup(CSemigroupByGaps(IntegerCone(3), [])), "not plane");
gap> R({} -> TikzCSemigroup(CSemigroupByGenerators([30, 31])), "too large");
gap> R({} -> SvgCSemigroup(S, rec(titel := "")), "did you mean \"title\"");
gap> R({} -> SvgCSemigroup(S, rec(title := 1)), "<title>", "string");
gap> R({} -> SvgCSemigroup(S, rec(title := "caf\351")), "<title>", "UTF-8");
gap> R({} -> SvgCSemigroup(S, rec(path := [1])), "<path>", "dimension");
gap> R({} -> DotPSemigroupTree(CSemigroups(C, rec(genus := 30))), "too large");
gap> R({} -> TikzPSemigroupTree(CSemigroups(C, rec(genus := 5))), "too large");
gap> R({} -> DotPSemigroupTree(PSemigroups(C, [[1, 4]])), "empty");
gap> R({} -> DotPSemigroupTree(CSemigroups(C)), "infinite");
gap> M := PAutomaton(CSemigroupByGenerators([30, 31]), [1]);;
gap> R({} -> DotPAutomaton(M), "too large");
gap> R({} -> LatexPAutomaton(M), "too large");

#
gap> STOP_TEST("picture.tst");
