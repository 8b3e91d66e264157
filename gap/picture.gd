#! @Chapter Pictures and tables
#! The functions whose names start with <C>Svg</C>, <C>Tikz</C>, <C>Dot</C>,
#! <C>Latex</C> and <C>Csv</C> return a string, which <C>FileString</C> saves
#! and <Ref Func="ShowPicture"/> shows. SVG is for browsers, and TikZ for a
#! paper: <C>\input</C> the file, after <C>\usepackage{tikz}</C>. A table needs
#! no package. Each figure in this manual is the file that the example above it
#! saves.

#! @Section Size, title and legend
#! @SectionLabel figures
#! The record <A>r</A> of each <C>Svg</C> and <C>Tikz</C> function may have
#! these keys, beside its own.
#! <Table Align="ll">
#! <Row><Item>Key</Item><Item>Meaning</Item></Row><HorLine/>
#! <Row><Item><C>width</C>, <C>height</C></Item>
#! <Item>the most points to take; 330 and 500 fit an article</Item></Row>
#! <Row><Item><C>title</C></Item><Item>plain text, in UTF-8</Item></Row>
#! <Row><Item><C>texTitle</C></Item>
#! <Item>TeX code, which TikZ uses in place of <C>title</C></Item></Row>
#! <Row><Item><C>legend := false</C></Item><Item>no legend</Item></Row>
#! <Row><Item><C>standalone := true</C></Item>
#! <Item>a whole TeX file, for <C>pdflatex</C></Item></Row>
#! </Table>
#! No text is smaller than 7 points. What does not fit legibly is refused, and
#! the error names the option that helps; but in SVG a tree, an automaton or a
#! chart grows instead, unless a size is given. Chapter
#! <Ref Chap="Chapter_Limits"/> has the limits.
#!
#! In TeX, plain text may have accents, Greek letters and the common symbols of
#! mathematics. Any other character appears as its code point, unless the
#! document has a font for it.

#! @Description
#! Writes <A>x</A> to a file, opens that in a viewer, and returns its name. If
#! there is no viewer, it says where the file is. <A>x</A> is a string from this
#! chapter, other than CSV; DOT needs the program <C>dot</C>, and TeX needs
#! <C>pdflatex</C> with the class <C>standalone</C>. Or <A>x</A> is a semigroup,
#! an automaton or a collection, whose picture, diagram or tree is drawn as SVG
#! with the options in <A>r</A>.
#!
#! <A>r</A> may have <C>viewer</C>, a program or <K>false</K>; its default is
#! the user preference <C>"Viewer"</C>, or else that of the desktop. The file is
#! temporary, unless <A>r</A> has a <C>directory</C>. There it replaces any file
#! with the same <C>filename</C>, to which an extension is added.
#! @Arguments x[, r]
#! @Returns a string
DeclareGlobalFunction("ShowPicture");
#! @BeginExampleSession
#! gap> S := CSemigroupByGenerators(3, 5);;
#! gap> file := ShowPicture(S, rec(grid := true, viewer := false));;
#! @EndExampleSession

#! @Section Semigroups

#! @Description
#! A semigroup with its cone, gaps, minimal generators, other elements and
#! Frobenius element. $\mathbb{N}$ is drawn in rows, and from $\mathbb{N}^3$ on
#! there is a slice
#! for each value of the coordinates past the second. The picture frames the
#! gaps, and those generators that leave it clear; the legend counts what is not
#! shown. The keys of <A>r</A> are those of Section
#! <Ref Sect="Section_figures"/> and these:
#! * <C>window</C>: the last point to show, or a list of the first and the last.
#! * <C>columns</C>: the length of a row in $\mathbb{N}$. The default is the
#!   multiplicity, or a multiple if the rows would be too many.
#! * <C>P</C>: points to draw as arrows from 0.
#! * <C>path</C>: a word of the automaton, drawn from 0 with labelled steps. The
#!   first step that leaves <A>S</A> is crossed out; with <C>P</C>, so is one
#!   that the automaton rejects for another reason.
#! * <C>highlight</C>: a list of points, or a record of up to three, whose names
#!   go into the legend.
#! * <C>grid := true</C>: lines through the points.
#! @Arguments S[, r]
#! @Returns a string
DeclareGlobalFunction("SvgCSemigroup");

#! @Description
#! The same picture, as a <C>tikzpicture</C>.
#! @Arguments S[, r]
#! @Returns a string
DeclareGlobalFunction("TikzCSemigroup");
#! @BeginExampleSession
#! gap> S := CSemigroupByGenerators(5, 7, 11);;
#! gap> r := rec(highlight := rec(("special gaps") := SpecialGaps(S)));;
#! gap> FileString("numerical.svg", SvgCSemigroup(S, r));;
#! gap> FileString("numerical.tex", TikzCSemigroup(S, r));;
#! @EndExampleSession
#! @BeginExampleSession
#! gap> S := CSemigroupByGaps(IntegerCone([[1, 2], [2, 1]]), [[1, 2], [2, 4]]);;
#! gap> r := rec(P := [[1, 1], [2, 0]], path := [[2, 1], [1, 1], [2, 0]]);;
#! gap> FileString("path.svg", SvgCSemigroup(S, r));;
#! @EndExampleSession

#! @Section Trees

#! @Description
#! The tree of <Ref Func="PSemigroupTree"/>, with the members of <A>F</A>
#! shaded. The keys of <A>r</A> are those of Section
#! <Ref Sect="Section_figures"/> and these:
#! * <C>labels</C>: <C>"generators"</C>, <C>"gaps"</C>, <C>"none"</C> for a tree
#!   of dots, or the default <C>"change"</C>. That is $+x$ or $-x$ for the point
#!   added to or removed from the parent. A root that is smaller than the cone
#!   because $P$ misses it is called $R$. In $\mathbb{N}$, 4..7 stands for 4, 5,
#!   6, 7.
#! * <C>layout</C>: <C>"down"</C>, <C>"right"</C>, <C>"twoSided"</C>, or
#!   <C>"outline"</C>, which has a row for each node and is read column by
#!   column. The default is the first that fits. Dots grow down or right.
#! @Arguments F[, r]
#! @Returns a string
DeclareGlobalFunction("SvgPSemigroupTree");

#! @Description
#! The same tree, as a <C>tikzpicture</C>.
#! @Arguments F[, r]
#! @Returns a string
DeclareGlobalFunction("TikzPSemigroupTree");

#! @Description
#! The same tree for Graphviz, which takes the size that it needs. The keys of
#! <A>r</A> are <C>labels</C>, <C>title</C> and <C>legend</C>.
#! @Arguments F[, r]
#! @Returns a string
DeclareGlobalFunction("DotPSemigroupTree");
#! @BeginExampleSession
#! gap> N := IntegerCone(1);;
#! gap> F := CSemigroups(N, rec(frobenius := 11, irreducible := true));;
#! gap> r := rec(layout := "right");;
#! gap> FileString("irreducible.svg", SvgPSemigroupTree(F, r));;
#! gap> FileString("irreducible.tex", TikzPSemigroupTree(F, r));;
#! gap> FileString("irreducible.dot", DotPSemigroupTree(F));;
#! @EndExampleSession
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(1), rec(maxGenus := 9));;
#! gap> FileString("dots.svg", SvgPSemigroupTree(F, rec(labels := "none")));;
#! @EndExampleSession

#! @Section Automata

#! @Description
#! The diagram of the automaton. One arrow, called else, stands for all those
#! into the dead state. The keys of <A>r</A> are those of Section
#! <Ref Sect="Section_figures"/> and these:
#! * <C>hideDead := true</C> leaves out the dead state and that arrow.
#! * <C>word</C>: a list of letters whose run is highlighted. If it reaches the
#!   dead state, that step is drawn in red.
#! @Arguments M[, r]
#! @Returns a string
DeclareGlobalFunction("SvgPAutomaton");

#! @Description
#! The same diagram, as a <C>tikzpicture</C>.
#! @Arguments M[, r]
#! @Returns a string
DeclareGlobalFunction("TikzPAutomaton");

#! @Description
#! The same diagram for Graphviz. The keys of <A>r</A> are <C>hideDead</C>,
#! <C>word</C>, <C>title</C> and <C>legend</C>.
#! @Arguments M[, r]
#! @Returns a string
DeclareGlobalFunction("DotPAutomaton");

#! @Description
#! The transition table, as a <C>tabular</C>. If it does not fit, or with
#! <C>compact := true</C>, the initial row stands apart, and the other states
#! have only the columns of $P$. <C>compact := false</C> keeps all columns.
#!
#! <A>r</A> may also have <C>width</C>, <C>height</C> and <C>standalone</C>. A
#! table that is larger is split, with its headings repeated. One that needs
#! several pages is a paragraph for each, and so belongs outside a float.
#! @Arguments M[, r]
#! @Returns a string
DeclareGlobalFunction("LatexPAutomaton");
#! @BeginExampleSession
#! gap> M := PAutomaton(CSemigroupByGenerators(3, 5), [2, 3]);;
#! gap> r := rec(word := [3, 2, 3], hideDead := true);;
#! gap> FileString("automaton.svg", SvgPAutomaton(M, r));;
#! gap> FileString("automaton.tex", TikzPAutomaton(M, r));;
#! gap> FileString("automaton.dot", DotPAutomaton(M, r));;
#! @EndExampleSession
#! @BeginExampleSession
#! gap> M := PAutomaton(CSemigroupByGenerators(2, 3), [2]);;
#! gap> Print(LatexPAutomaton(M));
#! \begin{tabular}{c|c}
#! $f$ & $2$ \\
#! \hline
#! $0$ & $\kappa$ \\
#! $\kappa$ & $\kappa$ \\
#! $\chi$ & $\chi$ \\
#! \end{tabular}
#! @EndExampleSession
