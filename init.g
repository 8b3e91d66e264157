if not LoadKernelExtension("psgps") then
  ErrorNoReturn("psgps is not compiled: run `./configure GAPROOT && make` in ",
                "its directory");
fi;

# The package's one private name.
MakeReadWriteGlobal("_PSGPS");
_PSGPS := rec(Kernel := _PSGPS);
MakeReadOnlyGlobal("_PSGPS");

# numericalsgps has these names too. GAP takes an attribute's tester to imply
# the filter of its first declaration. If that were ours, some methods of that
# package would match two declarations, and loading it would warn. So each is
# first declared for a filter of its own, which no object has.
Perform(["EliahouNumber", "EmbeddingDimension", "FrobeniusNumber", "Gaps",
         "Genus", "MinimalGenerators", "Multiplicity", "SmallElements",
         "SpecialGaps", "WilfNumber"],
function(name)
  if not IsBoundGlobal(name) then
    DeclareAttribute(name, NewFilter(Concatenation("Awaits", name), 0));
  fi;
end);

# One method of numericalsgps for SmallElements asks for HasSmallElements, and
# so matches two declarations all the same. Only the note of that is left out.
if not IsBoundGlobal("IsNumericalSemigroup") then
  SetInfoHandler(InfoDebug, function(class, level, parts)
    if not StartsWith(String(parts[1]),
        "method installed for SmallElements matches more than one") then
      DefaultInfoHandler(class, level, parts);
    fi;
  end);
fi;

ReadPackage("psgps", "gap/cone.gd");
ReadPackage("psgps", "gap/semigroup.gd");
ReadPackage("psgps", "gap/elements.gd");
ReadPackage("psgps", "gap/automaton.gd");
ReadPackage("psgps", "gap/collection.gd");
ReadPackage("psgps", "gap/numerical.gd");
ReadPackage("psgps", "gap/conditions.gd");
ReadPackage("psgps", "gap/members.gd");
ReadPackage("psgps", "gap/survey.gd");
ReadPackage("psgps", "gap/bounded.gd");
ReadPackage("psgps", "gap/symmetry.gd");
ReadPackage("psgps", "gap/kernel.gd");
ReadPackage("psgps", "gap/plan.gd");
ReadPackage("psgps", "gap/statement.gd");
ReadPackage("psgps", "gap/shard.gd");
ReadPackage("psgps", "gap/picture.gd");
ReadPackage("psgps", "gap/tables.gd");
ReadPackage("psgps", "gap/display.gd");
ReadPackage("psgps", "gap/neighbours.gd");
