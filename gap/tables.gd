#! @Chapter Pictures and tables

#! @Section Tallies
#! These take a tally <A>t</A>, and a heading for each of its values. <A>t</A>
#! is a result of <Ref Func="TallyInvariants"/>, of <Ref Func="SizesByGenus"/>,
#! or of <C>Collected(List(F, f))</C> for a function <C>f</C> that gives
#! numbers, points, booleans or strings. <A>names</A> is usually the list that
#! made it, but may be any plain text. Rows with equal values are added up, so
#! the tallies of shards can be concatenated. All counts are exact.

#! @Description
#! Prints a table with totals that fits the width of the screen. For two names
#! it is a two-way table, with a row for each value of the first. <A>r</A> may
#! have <C>twoWay := false</C> and <C>totals := false</C>.
#! @Arguments t, names[, r]
DeclareGlobalFunction("DisplayTally");

#! @Description
#! The same table as comma-separated values, with the same options. A heading
#! that a spreadsheet would take for a formula gets an apostrophe in front.
#! @Arguments t, names[, r]
#! @Returns a string
DeclareGlobalFunction("CsvTally");

#! @Description
#! The same table as a <C>tabular</C>, which is split as in
#! <Ref Func="LatexPAutomaton"/>. <A>r</A> may also have <C>width</C>,
#! <C>height</C>, <C>standalone</C>, and <C>texNames</C>, a list of headings in
#! TeX code.
#! @Arguments t, names[, r]
#! @Returns a string
DeclareGlobalFunction("LatexTally");
#! @BeginExampleSession
#! gap> F := NumericalSemigroups(rec(genus := 4));;
#! gap> names := ["frobenius", "type"];;
#! gap> t := TallyInvariants(F, names);;
#! gap> DisplayTally(t, names);
#!                  | type
#! Frobenius number | 1 2 3 4 | total
#!                4 |       1 |     1
#!                5 |   1 1   |     2
#!                6 |   1     |     1
#!                7 | 3       |     3
#! ----------------------------------
#!            total | 3 2 1 1 |     7
#! gap> Print(CsvTally(t, names, rec(twoWay := false, totals := false)));
#! frobenius,type,count
#! 4,4,1
#! 5,2,1
#! 5,3,1
#! 6,2,1
#! 7,1,3
#! gap> Print(LatexTally(Collected(List(F, IsArf)), "Arf"));
#! \begin{tabular}{r|r}
#! Arf & count \\
#! \hline
#! false & $3$ \\
#! true & $4$ \\
#! \hline
#! total & $7$ \\
#! \end{tabular}
#! @EndExampleSession

#! @Description
#! A histogram for one name, and a heat map for two. More than 30 points of the
#! plane are shown as a heat map of their coordinates. The scale is logarithmic
#! if one count is more than 300 times another. <A>r</A> may decide that by
#! <C>log</C>, and may have the keys of Section <Ref Sect="Section_figures"/>.
#! In a browser, each bar or cell shows its count under the pointer.
#! @Arguments t, names[, r]
#! @Returns a string
DeclareGlobalFunction("SvgTally");

#! @Description
#! The same picture, as a <C>tikzpicture</C>.
#! @Arguments t, names[, r]
#! @Returns a string
DeclareGlobalFunction("TikzTally");
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(1), rec(maxGenus := 30));;
#! gap> FileString("sizes.svg", SvgTally(SizesByGenus(F), "genus"));;
#! @EndExampleSession
#! @BeginExampleSession
#! gap> names := ["embeddingDimension", "multiplicity"];;
#! gap> t := TallyInvariants(CSemigroups(IntegerCone(1), rec(genus := 20)),
#! >                         names);;
#! gap> FileString("joint.svg", SvgTally(t, names, rec(height := 260)));;
#! gap> FileString("joint.tex", TikzTally(t, names, rec(height := 260)));;
#! @EndExampleSession

#! @Section The typical member

#! @Description
#! Shades each point by the share of the members of <A>F</A> that have it as a
#! gap, from <Ref Func="GapFrequencies"/>. The points are laid out as by
#! <Ref Func="SvgCSemigroup"/>; in $\mathbb{N}$ a row has 10, or as many as a
#! fixed
#! multiplicity. <A>r</A> may have <C>window</C> and <C>columns</C> as there,
#! the keys of Section <Ref Sect="Section_figures"/>, and <C>log := true</C>,
#! which brings out the rare gaps. In $\mathbb{N}$, <C>curve := true</C> draws
#! the share
#! as a curve against the point.
#! @Arguments F[, r]
#! @Returns a string
DeclareGlobalFunction("SvgGapFrequencies");

#! @Description
#! The same picture, as a <C>tikzpicture</C>.
#! @Arguments F[, r]
#! @Returns a string
DeclareGlobalFunction("TikzGapFrequencies");
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(1), rec(genus := 40));;
#! gap> FileString("curve.svg", SvgGapFrequencies(F, rec(curve := true)));;
#! @EndExampleSession
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(2), rec(frobenius := [4, 4]));;
#! gap> FileString("shares.svg", SvgGapFrequencies(F));;
#! gap> FileString("shares.tex", TikzGapFrequencies(F));;
#! @EndExampleSession
