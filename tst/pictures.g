# Awkward pictures, beside the paper's; tst/pictures.sh renders them.
CallFuncList(function()
  local pages, Draw, title;
  pages := "";
  Draw := function(name, S, r)
    FileString(Concatenation(name, ".svg"), SvgCSemigroup(S, r));
    Append(pages, Concatenation("\\par\\noindent\n", TikzCSemigroup(S, r)));
  end;
  title := "</svg> & \\end{document} $_^~#% {\"é\"}\n|";
  Draw("line", CSemigroupByGenerators([5, 7, 11]),
       rec(title := title, path := [5, 2, 5]));
  Draw("thin",
       CSemigroupByGaps(IntegerCone([[9, 1], [8, 1]]), [[8, 1]]), rec());
  Draw("steep",
       CSemigroupByGaps(IntegerCone([[0, 1], [1, 9]]), [[1, 9]]), rec());
  Draw("ray", CSemigroupByGenerators([[4, 2], [6, 3]]), rec());
  Draw("whole", CSemigroupByGaps(IntegerCone(2), []), rec(title := ""));
  Draw("large", CSemigroupByGenerators([[7, 0], [9, 0], [0, 9], [0, 10], [1, 9],
                                        [5, 1]]), rec());
  FileString("dead.dot",
             DotPAutomaton(PAutomaton(CSemigroupByGenerators([3, 5]), [1, 2])));
  FileString("awkward.tex", Concatenation("\\documentclass{article}\n",
    "\\usepackage{tikz}\n\\begin{document}\n", pages, "\\end{document}\n"));
end, []);
