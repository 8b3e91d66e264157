gap> START_TEST("picture.tst");
gap> R := PsgpsRefuses;;
gap> G := CSemigroupByGenerators;;
gap> Occurrences := {text, word} ->
> (Length(text) - Length(ReplacedString(text, word, ""))) / Length(word);;
gap> Counts := {text, words} -> List(words, word -> Occurrences(text, word));;
gap> SvgMarks := {svg, names} -> Counts(svg,
> List(names, name -> Concatenation("class=\"", name, "\"")));;

# The values of an attribute in the lines of an SVG that have a word.
gap> SvgValues := {svg, word, name} -> List(
> Filtered(SplitString(svg, "\n"), line -> Occurrences(line, word) > 0),
> function(line)
>   line := SplitString(line, "\"");
>   return Rat(line[PositionProperty(line, x -> EndsWith(x, name)) + 1]);
> end);;
gap> SvgSize := svg -> List(SplitString(SplitString(svg, "\"")[8], " "){[3, 4]},
> Int);;

# The record that a refusal names.
gap> Advice := function(action)
>   local text, start;
>   text := PsgpsError(action);
>   start := PositionSublist(text, "rec(");
>   return EvalString(text{[start .. Position(text, ')', start)]});
> end;;

# A mark per gap and per generator, beside those of the legend.
gap> C := IntegerCone([[5, 1], [3, 1]]);;
gap> P := [[1, 4], [3, 1]];;
gap> S := CSemigroupByGaps(C, [[4, 1], [7, 2], [5, 1]]);;
gap> svg := SvgCSemigroup(S, rec(path := [[3, 1], [3, 1]], title := "<a&b>"));;
gap> Counts(svg, ["\"gap\"", "\"frobenius\"", "marker-end", "&lt;a&amp;b&gt;"]);
[ 5, 2, 3, 1 ]
gap> Occurrences(svg, "\"generator\"") = EmbeddingDimension(S) + 1;
true
gap> SvgMarks(SvgCSemigroup(S, rec(legend := false, highlight := [[4, 1], [6, 2]],
> window := [7, 2])), ["gap", "generator", "element", "highlight"]);
[ 3, 1, 2, 2 ]
gap> Counts(SvgCSemigroup(S, rec(P := P)), ["marker-end", "P = {(1,4), (3,1)}"]);
[ 3, 1 ]
gap> List([true, false], grid -> Occurrences(SvgCSemigroup(S,
> rec(grid := grid, window := [7, 2])), "stroke-width=\"0.25\""));
[ 11, 0 ]

# N comes in rows, with marks that can be seen.
gap> Across := svg -> Length(Set(SvgValues(svg, "<circle", "cx=")));;
gap> bare := rec(legend := false);;
gap> List([[11, 13], [17, 19], [30, 31]],
> gens -> Across(SvgCSemigroup(G(gens), bare)));
[ 11, 17, 30 ]
gap> Across(SvgCSemigroup(G([11, 13]), rec(legend := false, columns := 13)));
13
gap> svg := SvgCSemigroup(G([17, 19]), bare);;
gap> [SvgMarks(svg, ["gap"]), Minimum(SvgValues(svg, "<circle", " r=")) > 5];
[ [ 144 ], true ]
gap> SvgMarks(SvgCSemigroup(G([200, 201]), rec(legend := false,
> window := [400, 409])), ["gap", "element"]);
[ 7, 3 ]

# A far gap is framed, and the legend says what is missing.
gap> far := CSemigroupByGaps(IntegerCone([[90, 1], [1, 1]]), [[90, 1]]);;
gap> Counts(SvgCSemigroup(far), ["\"gap\"", "not shown: 82 minimal generators"]);
[ 3, 1 ]
gap> SvgSize(SvgCSemigroup(far, rec(window := [272, 4], width := 1500)))[1]
> in [1400 .. 1500];
true

# Slices have every gap and generator.
gap> T := CSemigroupByGaps(IntegerCone(3), [[1, 0, 0], [0, 0, 1], [1, 0, 1]]);;
gap> svg := SvgCSemigroup(T, bare);;
gap> SvgMarks(svg, ["gap", "generator"]) = [3, EmbeddingDimension(T)];
true
gap> Counts(svg, ["x₃ = 0", "x₃ = 3", "x₃ = 4"]);
[ 1, 1, 0 ]

# With P, a path is crossed out exactly where the automaton rejects it.
gap> T := G([3, 5]);;
gap> M := PAutomaton(T, [1, 2]);;
gap> ForAll(Tuples([1, 2, 3, 5, 6], 3), function(word)
>   local step, svg;
>   step := First([1 .. 3], k -> not Accepts(M, word{[1 .. k]}));
>   svg := SvgCSemigroup(T, rec(P := [1, 2], path := word));
>   return Counts(svg, ["rejected", Concatenation("step ", String(step)), ">+"])
>          = [Number([step], IsInt), Number([step], IsInt), 3];
> end);
true

# Text stays text, unless it is given as TeX.
gap> Occurrences(TikzCSemigroup(S, rec(title := "\\input{x}%")),
> "\\textbackslash{}input\\{x\\}\\%");
1
gap> Counts(TikzCSemigroup(S, rec(title := "Δ ⊂ é")),
> ["$\\Delta$ $\\subset$ é"]);
[ 1 ]
gap> r := rec(title := "plain", texTitle := "$\\Delta_1$");;
gap> List([TikzCSemigroup, SvgCSemigroup],
> Draw -> Counts(Draw(S, r), ["plain", "{$\\Delta_1$}"]));
[ [ 0, 1 ], [ 1, 0 ] ]
gap> Counts(DotPAutomaton(M, rec(title := "\"]; \\N &lt;")),
> ["&quot;]; \\\\N &amp;lt;"]);
[ 1 ]

# An edge per node but the root, and a shade per member.
gap> F := PSemigroups(C, P, rec(frobenius := [9, 2]));;
gap> [Occurrences(DotPSemigroupTree(F), "->"),
> Occurrences(TikzPSemigroupTree(F), "\\draw")];
[ 20, 20 ]
gap> F := CSemigroups(IntegerCone(1), rec(frobenius := 19,
> irreducible := true));;
gap> List(["down", "right", "outline"], layout -> Counts(SvgPSemigroupTree(F,
> rec(layout := layout, legend := false)), ["<text", "\"member\"", ">+"]));
[ [ 80, 20, 79 ], [ 80, 20, 79 ], [ 80, 20, 79 ] ]
gap> Counts(DotPSemigroupTree(F), ["filled", "is added"]);
[ 20, 1 ]
gap> Counts(SvgPSemigroupTree(F, rec(labels := "generators")),
> ["⟨20..39⟩", "⟨5,6⟩", "⟨2,21⟩"]);
[ 1, 1, 1 ]
gap> F := PSemigroups(C, P, rec(genus := 4));;
gap> Counts(SvgPSemigroupTree(F), [">−(", "is removed", "\"member\""]);
[ 109, 1, 73 ]

# In no layout do two nodes overlap.
gap> F := PSemigroups(C, P, rec(maxGenus := 4));;
gap> ForAll(["down", "right", "twoSided", "outline"], function(layout)
>   local svg, boxes;
>   svg := SvgPSemigroupTree(F, rec(layout := layout, legend := false));
>   boxes := TransposedMat(List([" x=", " y=", "width=", "height="],
>                               name -> SvgValues(svg, "\"member\"", name)));
>   return Length(boxes) = 110 and ForAll(Combinations(boxes, 2), pair ->
>     ForAny([1, 2], i -> ForAny([1, 2], k ->
>       pair[k][i] + pair[k][i + 2] <= pair[3 - k][i])));
> end);
true

# The size that a refusal names is enough, and is kept to.
gap> r := Advice({} -> SvgPSemigroupTree(F, rec(width := 120, height := 200)));;
gap> ForAll([r.width, r.height] - SvgSize(SvgPSemigroupTree(F, r)), n -> n >= 0);
true
gap> M := PAutomaton(G([11, 13]), [1, 2]);;
gap> r := Advice({} -> TikzPAutomaton(M));;
gap> [r.height > 500, Occurrences(TikzPAutomaton(M, r), "{118}")];
[ true, 1 ]

# The states of a diagram.
gap> SvgMarks(SvgPAutomaton(M), ["state", "final"]);
[ 62, 60 ]

# Each arrow but the loop ends on top of a state, not under it.
gap> svg := SvgPAutomaton(PAutomaton(G([5, 7]), [1, 2]));;
gap> tips := List(Filtered(SplitString(svg, "\n"),
> line -> StartsWith(line, "<path") and Occurrences(line, "marker-end") > 0),
> line -> Rat(Last(SplitString(SplitString(line, "\"")[2], ","))));;
gap> tops := SvgValues(svg, "\"state\"", " y=");;
gap> [Length(tips) > 12, Number(tips, y -> not y in tops)];
[ true, 1 ]

# The dead state, and the run of a word.
gap> M := PAutomaton(S, [[3, 1]]);;
gap> [Occurrences(DotPAutomaton(M), "&chi;"),
> Occurrences(DotPAutomaton(M, rec(hideDead := true)), "else")];
[ 1, 0 ]
gap> M := PAutomaton(G([3, 5]), [1]);;
gap> List([[5, 1], [5, 1, 1, 1], []], word -> Counts(DotPAutomaton(M,
> rec(word := word, hideDead := true)), ["penwidth", "&chi;", "rejected"]));
[ [ 2, 0, 0 ], [ 3, 1, 1 ], [ 0, 0, 1 ] ]

# What cannot be drawn.
gap> R({} -> TikzCSemigroup(G([200, 201])), "<S>", "too large", "window");
gap> R({} -> SvgCSemigroup(S, rec(path := [[3, 1], [400, 100]])), "<path>",
> "(403,101)");
gap> R({} -> SvgCSemigroup(S, rec(P := [[10 ^ 30, 1]])), "<P>", "too large");
gap> R({} -> SvgCSemigroup(S, rec(path := [[9, 3]], window := [7, 2])), "<path>",
> "outside the window");
gap> R({} -> SvgCSemigroup(S, rec(window := [10 ^ 30, 1])), "<window>", "large");
gap> R({} -> SvgCSemigroup(S, rec(window := 3)), "<window>", "dimension 2");
gap> R({} -> SvgCSemigroup(T, rec(window := [9, 3])), "<window>", "lower");
gap> R({} -> SvgCSemigroup(S, rec(columns := 3)), "<columns>", "in N");
gap> R({} -> SvgCSemigroup(S, rec(width := 10)), "<width>", "from 100");
gap> R({} -> SvgCSemigroup(S, rec(grid := 1)), "<grid>", "true or false");
gap> R({} -> SvgCSemigroup(S, rec(highlight := [1])), "<highlight>", "dimension");
gap> R({} -> SvgCSemigroup(S, rec(titel := "")), "did you mean \"title\"");
gap> R({} -> SvgCSemigroup(S, rec(title := 1)), "<title>", "string");
gap> Perform(["caf\351", "\200", "\300\200", "\355\240\200"], function(title)
>   R({} -> SvgCSemigroup(S, rec(title := title)), "<title>", "UTF-8");
> end);
gap> R({} -> SvgCSemigroup(S, rec(path := [1])), "<path>", "dimension");
gap> R({} -> DotPSemigroupTree(CSemigroups(C, rec(genus := 30))), "too large");
gap> R({} -> TikzPSemigroupTree(CSemigroups(C, rec(genus := 5))), "too large");
gap> R({} -> DotPSemigroupTree(PSemigroups(C, [[1, 4]])), "empty");
gap> R({} -> DotPSemigroupTree(CSemigroups(C)), "infinite");
gap> R({} -> DotPSemigroupTree(F, rec(labels := "gens")), "<labels>", "gaps");
gap> R({} -> TikzPAutomaton(M, rec(word := [4])), "<word>", "4 is no letter");
gap> R({} -> DotPAutomaton(PAutomaton(G([30, 31]), [1])), "too large");
gap> R({} -> LatexPAutomaton(PAutomaton(G([300, 301]), [1])), "too large");

# Showing. A file's name reaches no shell.
gap> directory := DirectoryTemporary();;
gap> file := ShowPicture(T, rec(viewer := false, directory := directory,
> filename := "a; $(b)", grid := true));;
gap> [file = Filename(directory, "a; $(b).svg"),
> StringFile(file) = SvgCSemigroup(T, rec(grid := true))];
[ true, true ]
gap> List([M, F], x -> StringFile(ShowPicture(x, rec(viewer := false))))
> = [SvgPAutomaton(M), SvgPSemigroupTree(F)];
true
gap> R({} -> ShowPicture("a,b"), "<x>", "SVG, DOT or LaTeX");
gap> R({} -> ShowPicture(T, rec(viewer := "true; true")), "<viewer>", "no prog");
gap> R({} -> ShowPicture(T, rec(filename := "../a")), "<filename>");
gap> R({} -> ShowPicture(T, rec(directory := file)), "<directory>");
gap> R({} -> ShowPicture(svg, rec(grid := true)), "unknown key");

# A tree of dots; and the legend speaks of the other nodes only if there are any.
gap> Count := {text, parts} -> List(parts, x -> Length(PsgpsOccurrences(text, x)));;
gap> Line := r -> CSemigroups(IntegerCone(1), r);;
gap> Count(SvgPSemigroupTree(Line(rec(maxGenus := 9)), rec(labels := "none")),
>          ["<circle", "<polyline", "<text"]);
[ 274, 273, 0 ]
gap> Count(SvgPSemigroupTree(Line(rec(genus := 4)), rec(labels := "none",
>   layout := "right", legend := false)), ["\"member\"", "\"ancestor\""]);
[ 7, 8 ]
gap> PsgpsRefuses({} -> SvgPSemigroupTree(Line(rec(genus := 4)),
>   rec(labels := "none", layout := "outline")), "<layout>");
gap> List([rec(maxGenus := 3), rec(frobenius := 15, irreducible := true)], r ->
>   Count(SvgPSemigroupTree(Line(r)), ["only an ancestor of a member"]));
[ [ 0 ], [ 1 ] ]

#
gap> STOP_TEST("picture.tst");
