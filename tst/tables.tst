gap> START_TEST("tables.tst");
gap> R := PsgpsRefuses;;
gap> N := IntegerCone(1);;
gap> Has := {text, word} -> PositionSublist(text, word) <> fail;;
gap> CsvCells := csv -> List(SplitString(csv, "\n"), x -> SplitString(x, ","));;

# A two-way table has each count in its place, and the marginals as totals.
gap> F := CSemigroups(N, rec(genus := 12));;
gap> names := ["frobenius", "type"];;
gap> t := TallyInvariants(F, names);;
gap> cells := CsvCells(CsvTally(t, names));;
gap> ForAll(t, row -> String(row[2]) = First(cells, line ->
> line[1] = String(row[1][1][1]))[Position(cells[1], String(row[1][2]))]);
true
gap> List(Last(cells){[2 .. Length(cells[1])]}, Int) = Concatenation(
> List(TallyInvariants(F, "type"), Last), [Size(F)]);
true
gap> List(cells{[2 .. Length(cells) - 1]}, line -> Int(Last(line)))
> = List(TallyInvariants(F, "frobenius"), Last);
true
gap> CsvTally(Concatenation(List([1 .. 3],
> i -> TallyInvariants(Shard(F, i, 3), names))), names) = CsvTally(t, names);
true

# Points, large counts, any number of names, and none.
gap> Print(CsvTally([[[[3, 1], -2, [7]], 10 ^ 30 + 1]], ["a", "b", "c"]));
a,b,c,count
"(3,1)",-2,7,1000000000000000000000000000001
total,,,1000000000000000000000000000001
gap> Print(CsvTally([], names), CsvTally(TallyInvariants(F, []), []));
frobenius,type,count
total,,0
count
592
gap> Has(SvgTally([], names), "no semigroups");
true

# Headings stay text.
gap> Print(CsvTally([[[1, 2, 3, 4, 5], 6]],
> ["=1+1", " @a", "\t-b", "c,\"d\"\n", "+e;f"], rec(totals := false)));
'=1+1,' @a,' -b,"c,""d"" ","'+e;f",count
1,2,3,4,5,6
gap> CsvCells(CsvTally([[[1, 2], 3]], ["=a", "b"]))[1];
[ "'=a \\ b", "2", "total" ]
gap> Print(LatexTally([[[1, 2], 3]], ["[a]&", "\\b"]));
\begin{tabular}{r|r|r}
 & \multicolumn{2}{c}{\textbackslash{}b} \\
{[}a]\& & $2$ & total \\
\hline
$1$ & $3$ & $3$ \\
\hline
total & $3$ & $3$ \\
\end{tabular}
gap> Has(LatexTally([[[1], 3]], "a", rec(texNames := "$\\mu$")), "{$\\mu$} &");
true
gap> Has(SvgTally([[[1], 3]], "<a>"), ">&lt;a&gt;<");
true

# However a table is split, it has every count once.
gap> t := List(Cartesian([1 .. 50], [1 .. 12]),
> x -> [x, 10 ^ 9 + 100 * x[1] + x[2]]);;
gap> ForAll([rec(), rec(twoWay := false), rec(width := 150, height := 120)],
> function(r)
>   local words;
>   r.totals := false;
>   words := List(SplitString(LatexTally(t, names, r), "", "$ \n"), Int);
>   return SortedList(Filtered(words, n -> IsInt(n) and n > 100)) = List(t, Last);
> end);
true

# Bars are in proportion to the counts, or to their logarithms.
gap> BarHeights := svg -> List(Filtered(SplitString(svg, "\n"),
> line -> Has(line, "\"bar\"")), line -> Rat(SplitString(line, "\"")[8]));;
gap> bars := BarHeights(SvgTally([[[1], 10], [[2], 40], [[4], 20]], "a"));;
gap> bars / bars[1];
[ 1, 4, 2 ]
gap> svg := SvgTally(List([1 .. 3], k -> [[k], 10 ^ (200 * k)]), "a");;
gap> [Has(svg, "log scale"), Has(svg, String(10 ^ 600)),
> AbsoluteValue(BarHeights(svg) * [1, -2, 1]) < 1 / 10];
[ true, true, true ]
gap> Has(SvgTally([[[1], 1], [[2], 1000]], "a", rec(log := false)), "log");
false
gap> Number(SplitString(SvgTally(t, names), "\n"), x -> Has(x, "\"cell\""));
600

# A cell per possible gap, with its count; more members make it darker.
gap> ShadesAgree := function(G, r)
>   local cells, found, shades;
>   cells := Filtered(SplitString(SvgGapFrequencies(G, r), "\n"),
>                     line -> Has(line, "\"cell\""));
>   found := Collected(Concatenation(List(G, Gaps)));
>   shades := List(found, pair -> [-pair[2], SplitString(First(cells, line ->
>     Has(line, Concatenation(">", _PSGPS.Label(pair[1]), ": ", String(pair[2]),
>                             " of ", String(Size(G)), "<"))), "\"")[12]]);
>   shades := List(SortedList(shades), Last);
>   return Length(cells) = Length(found) and IsSortedList(shades) and
>          shades[1] < Last(shades);
> end;;
gap> ForAll([F, CSemigroups(IntegerCone(2), rec(genus := 5)),
> CSemigroups(IntegerCone(3), rec(genus := 3))], G ->
> ShadesAgree(G, rec()) and ShadesAgree(G, rec(log := true)));
true
gap> Has(SvgGapFrequencies(F, rec(window := 19)), "not shown: 4 possible gaps");
true
gap> Has(SvgGapFrequencies(CSemigroups(N, rec(genus := 0))), "\"cell\"");
false

# Bad input.
gap> R({} -> SvgGapFrequencies(t), "<F>", "a collection");
gap> R({} -> SvgGapFrequencies(CSemigroups(N)), "infinite");
gap> R({} -> SvgGapFrequencies(CSemigroups(N, rec(genus := 1, frobenius := 5))),
> "<F>", "empty");
gap> R({} -> TikzGapFrequencies(CSemigroups(N, rec(genus := 200)),
> rec(window := "all")), "<window>");
gap> R({} -> CsvTally(F, names), "<t>", "TallyInvariants");
gap> R({} -> CsvTally([[E(3), 2]], "a"), "<t>", "not a pair");
gap> R({} -> CsvTally([[[1], -2]], "a"), "<t>", "not a pair");
gap> R({} -> CsvTally([[[1], 1], [[[1, 2]], 1]], "a"), "<t>", "dimensions");
gap> R({} -> LatexTally(t, ["a", "b", "c"]), "<names>", "3 names", "2 values");
gap> R({} -> LatexTally(t, [1, 2]), "<names>", "string");
gap> R({} -> LatexTally(t, names, rec(texNames := "a")), "<texNames>");
gap> R({} -> CsvTally([[[1], 1]], "a", rec(twoWay := true)), "<twoWay>", "two");
gap> R({} -> SvgTally([[[1, 2, 3], 1]], ["a", "b", "c"]), "<names>", "or two");
gap> R({} -> LatexTally(List([1 .. 300], k -> [[k, k], 1]), names), "<t>",
> "twoWay := false");
gap> R({} -> LatexTally([[[1], 10 ^ 900]], "a", rec(height := 100)), "<height>");

# The compact transition table is the kernel's, less columns that are all dead.
gap> source := RandomSource(IsMersenneTwister, 3);;
gap> Agrees := function(S)
>   local M, names, rows, letters, steps;
>   M := PAutomaton(S, List([1, 2], i -> List([1 .. Dimension(S)],
>                                             k -> Random(source, 0, 2))));
>   names := _PSGPS.StateLabels(M, ["\\kappa", "\\chi"]);
>   letters := AutomatonAlphabet(M);
>   steps := PositionsProperty(letters, x -> x in M!.steps);
>   rows := LatexPAutomaton(M, rec(compact := true, width := 9000,
>                                  height := 9000));
>   return ForAll([1 .. Length(names)], function(i)
>     local row, shown;
>     row := TransitionTable(M)[i];
>     shown := [[1 .. Length(row)], steps][Minimum(i, 2)];
>     return Has(rows, Concatenation("\n$", JoinStringsWithSeparator(
>       names{Concatenation([i], row{shown})}, "$ & $"), "$")) and
>       ForAll(Difference([1 .. Length(row)], shown),
>              k -> row[k] = Length(names));
>   end);
> end;;
gap> ForAll([[1, 15], [2, 6], [3, 3]], x -> ForAll(RandomSample(source,
> CSemigroups(IntegerCone(x[1]), rec(maxGenus := x[2])), 15), Agrees));
true

# A row of sizes, and what Collected gives, are tallies too.
gap> F := CSemigroups(N, rec(maxGenus := 5));;
gap> ForAll([CsvTally, LatexTally, SvgTally], Draw -> ForAll([SizesByGenus(F),
>   Collected(List(F, Genus))], u -> Draw(u, "genus")
>   = Draw(TallyInvariants(F, "genus"), "genus")));
true
gap> plane := CSemigroups(IntegerCone(2), rec(genus := 3));;
gap> CsvTally(Collected(List(plane, FrobeniusElement)), "frobenius")
>   = CsvTally(TallyInvariants(plane, "frobenius"), "frobenius");
true
gap> CsvTally(Collected(List(plane, S -> [Genus(S), Multiplicity(S)])), ["g", "m"])
>   = CsvTally(TallyInvariants(plane, ["genus", "multiplicity"]), ["g", "m"]);
true
gap> DisplayTally(Collected(List(F, IsSymmetric)), "symmetric");
symmetric | count
    false |    16
     true |    11
-----------------
    total |    27
gap> Print(CsvTally([["=1", 2], ["a, b", 1]], "a", rec(totals := false)));
a,count
'=1,2
"a, b",1
gap> ForAll([[["<b>", 2], ["c", 1]], [[1 / 2, 2], [3, 1]]], u ->
>   Length(PsgpsOccurrences(SvgTally(u, "a"), "class=\"bar\"")) = 2);
true

# The curve of the frequencies has a point for each x.
gap> svg := SvgGapFrequencies(F, rec(curve := true));;
gap> List(["class=\"share\"", "<title>9: 3 of 27<"],
>         text -> Length(PsgpsOccurrences(svg, text)));
[ 9, 1 ]
gap> svg := SvgGapFrequencies(F, rec(curve := true, window := [8, 20], log := true));;
gap> List(["class=\"share\"", "not shown: 7 possible gaps"],
>         text -> Length(PsgpsOccurrences(svg, text)));
[ 2, 1 ]
gap> R({} -> SvgGapFrequencies(plane, rec(curve := true)), "<curve>", "in N");
gap> R({} -> SvgGapFrequencies(F, rec(curve := true, columns := 3)), "<columns>");

#
gap> STOP_TEST("tables.tst");
