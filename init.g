if not LoadKernelExtension("psgps") then
  ErrorNoReturn("psgps is not compiled: run `./configure GAPROOT && make` in ",
                "its directory");
fi;

# The package's one private name.
MakeReadWriteGlobal("_PSGPS");
_PSGPS := rec(Kernel := _PSGPS);
MakeReadOnlyGlobal("_PSGPS");

ReadPackage("psgps", "gap/cone.gd");
ReadPackage("psgps", "gap/semigroup.gd");
ReadPackage("psgps", "gap/automaton.gd");
ReadPackage("psgps", "gap/collection.gd");
ReadPackage("psgps", "gap/members.gd");
ReadPackage("psgps", "gap/kernel.gd");
ReadPackage("psgps", "gap/shard.gd");
ReadPackage("psgps", "gap/picture.gd");
ReadPackage("psgps", "gap/neighbours.gd");
