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
# package would match two declarations, and loading it would warn. So the first
# is a dummy, which is then withdrawn.
Perform(["EliahouNumber", "EmbeddingDimension", "FrobeniusNumber", "Gaps",
         "Genus", "MinimalGenerators", "Multiplicity", "SmallElements",
         "SpecialGaps", "WilfNumber"],
function(name)
  if not IsBoundGlobal(name) then
    DeclareAttribute(name, IsObject);
    Remove(GET_OPER_FLAGS(ValueGlobal(name)));
  fi;
end);

ReadPackage("psgps", "gap/cone.gd");
ReadPackage("psgps", "gap/semigroup.gd");
ReadPackage("psgps", "gap/automaton.gd");
ReadPackage("psgps", "gap/collection.gd");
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
