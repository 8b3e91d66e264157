#! @Chapter Pictures
#! Each function returns a string, which <C>FileString</C> can save. The TikZ
#! code needs only the package <C>tikz</C>. What would be too large to read is
#! refused; Chapter <Ref Chap="Chapter_Limits"/> has the sizes.

#! @Section Semigroups

#! @Description
#! A semigroup in $N$ or $N^2$ with its cone, gaps, minimal generators, other
#! elements, Frobenius element and a legend. The record <A>r</A> may have
#! <C>path</C>, a word of the automaton to draw from 0, and <C>title</C>, which
#! is plain text.
#! @Arguments S[, r]
#! @Returns a string
DeclareGlobalFunction("SvgCSemigroup");

#! @Description
#! The same picture, as a <C>tikzpicture</C>.
#! @Arguments S[, r]
#! @Returns a string
DeclareGlobalFunction("TikzCSemigroup");
#! @BeginExampleSession
#! gap> S := CSemigroupByGenerators([3, 5]);;
#! gap> StartsWith(SvgCSemigroup(S, rec(title := "<3, 5>")), "<svg");
#! true
#! gap> EndsWith(TikzCSemigroup(S, rec(path := [5, 1])), "{tikzpicture}\n");
#! true
#! @EndExampleSession

#! @Section Trees and automata

#! @Description
#! The tree of <Ref Func="PSemigroupTree"/>, for Graphviz. A tree with many
#! leaves grows to the right. A root that is smaller than the cone because $P$
#! misses it is called $R$.
#! @Arguments F
#! @Returns a string
DeclareGlobalFunction("DotPSemigroupTree");

#! @Description
#! The same tree, as a <C>tikzpicture</C>.
#! @Arguments F
#! @Returns a string
DeclareGlobalFunction("TikzPSemigroupTree");

#! @Description
#! The automaton, for Graphviz. With <C>rec(hideDead := true)</C> the dead state
#! and the arrows into it are left out.
#! @Arguments M[, r]
#! @Returns a string
DeclareGlobalFunction("DotPAutomaton");

#! @Description
#! The transition table, as a <C>tabular</C>.
#! @Arguments M
#! @Returns a string
DeclareGlobalFunction("LatexPAutomaton");
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(1), rec(genus := 1));;
#! gap> StartsWith(DotPSemigroupTree(F), "digraph");
#! true
#! gap> Print(TikzPSemigroupTree(F));
#! \begin{tikzpicture}[x=1pt, y=1pt, font=\scriptsize, inner sep=1.5pt]
#! \node (n1) at (0.00,0.00) {$\mathcal{C}$};
#! \node (n2) at (0.00,-30.00) {$1$};
#! \draw (n1.south) -- (n2.north);
#! \end{tikzpicture}
#! gap> M := PAutomaton(CSemigroupByGenerators([2, 3]), [2]);;
#! gap> PositionSublist(DotPAutomaton(M, rec(hideDead := true)), "chi");
#! fail
#! gap> Print(LatexPAutomaton(M));
#! \begin{tabular}{c|c}
#! $f$ & $2$ \\
#! \hline
#! $0$ & $\kappa$ \\
#! $\kappa$ & $\kappa$ \\
#! $\chi$ & $\chi$ \\
#! \end{tabular}
#! @EndExampleSession
