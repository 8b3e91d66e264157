# Redraws every figure and the table of the paper, with the right values, into
# the current directory. Run it with scripts/psgps-gap, then: pdflatex paper.tex
LoadPackage("psgps", false);
CallFuncList(function()
  local figures, Save, S, M, C, Tree, path;
  figures := [];
  Save := function(name, tex, extension, other)
    FileString(Concatenation(name, ".tex"), tex);
    FileString(Concatenation(name, extension), other);
    Add(figures, Concatenation("\\[\\mbox{\\input{", name, "}}\\]\n"));
  end;

  S := CSemigroupByGenerators([[1, 1], [2, 3], [3, 8], [3, 9], [4, 3], [4, 7],
    [4, 8], [4, 11], [4, 12], [5, 14], [5, 15], [6, 4], [7, 4], [8, 4],
    [10, 5], [12, 6], [14, 7]]);
  Save("semigroup", TikzCSemigroup(S), ".svg", SvgCSemigroup(S));
  M := PAutomaton(S, [[1, 2], [2, 0]]);
  Save("automaton", LatexPAutomaton(M), ".dot",
       DotPAutomaton(M, rec(hideDead := true)));
  path := rec(path := [[1, 1], [1, 2], [2, 0], [1, 2]]);
  Save("path", TikzCSemigroup(S, path), ".svg", SvgCSemigroup(S, path));

  Tree := function(name, F)
    Save(name, TikzPSemigroupTree(F), ".dot", DotPSemigroupTree(F));
  end;
  C := IntegerCone([[5, 1], [3, 1]]);
  Tree("tree-genus", PSemigroups(C, [[1, 4], [3, 1]], rec(genus := 3)));
  Tree("tree-frobenius",
       PSemigroups(C, [[1, 4], [3, 1]], rec(frobenius := [9, 2])));
  Tree("tree-line",
       PSemigroups(IntegerCone(1), [1, 2], rec(multiplicity := 3)));
  Tree("tree-multiplicity",
       PSemigroups(C, [[1, 4], [6, 2], [7, 2]],
                   rec(multiplicity := [4, 1], genus := 3)));

  FileString("paper.tex", Concatenation("\\documentclass{article}\n",
    "\\usepackage{tikz}\n\\begin{document}\n", Concatenation(figures),
    "\\end{document}\n"));
end, []);
