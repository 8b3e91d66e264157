"""psgps in GAP as people and other programs start it, and the scripts that set it up."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from sessions import GAP, HOME, PLANE_22, gap

PLAIN_GAP = [str(HOME / "etc/gap.sh"), "-q", "-A", "-r"]
# Each call that first asks how much memory GAP can spare, with results small and too large.
BUILDS = """BreakOnError := false;; F := CSemigroups(IntegerCone(2), rec(genus := 3));;
    [Length(AsList(F)), Random(F) in F, Length(RandomSample(F, 5)), Length(PSemigroupTree(F).nodes)];
    Numerical := g -> CSemigroups(IntegerCone(1), rec(genus := g));;
    Length(AsList(Numerical(21))); AsList(Numerical(29));"""
BUILT = r"\A\[ 23, true, 5, 33 \]\n62194\n.*too large.*\n\Z"


def granted(**variables: str) -> dict[str, dict[str, str]]:
    outside = {name: value for name, value in os.environ.items() if not name.startswith("SLURM_")}
    return {"env": outside | {f"SLURM_{name}": value for name, value in variables.items()}}


class Options(unittest.TestCase):
    def test_gap_may_have_no_limit_on_memory(self) -> None:
        self.assertRegex(gap(BUILDS, GAP + ["-o", "0", "-K", "0"], **granted(MEM_PER_NODE="500")), BUILT)

    def test_gap_may_have_another_garbage_collector(self) -> None:
        # Take away all that GAP's sources have only for its own, as in Julia.
        output = gap(f"""for name in NamesGVars() do
              if IsBoundGlobal(name) and name <> "GASMAN" and
                  PositionSublist(UppercaseString(name), "GASMAN") <> fail then
                MakeReadWriteGlobal(name); UnbindGlobal(name);
              fi;
            od;
            Read("{HOME}/etc/load.g"); {BUILDS}""", PLAIN_GAP,
                     env=granted(MEM_PER_NODE="500")["env"] | {"PSGPS_HOME": str(HOME)})
        self.assertRegex(output, BUILT)

    def test_a_bare_gap_has_every_name_that_is_used(self) -> None:
        # GAP warns of an unbound name as it reads the function that has it.
        output = gap('ReadPackage("psgps", "tst/helpers.g"); Length(PsgpsTable("A007323.tsv")) > 0;',
                     GAP + ["--bare"])
        self.assertEqual(output, "true\ntrue\n")


class Grants(unittest.TestCase):
    def reserved_megabytes(self, **variables: str) -> int:
        """What a count maps for its cache, which a long one would fill."""
        output = gap("""Peak := {} -> Int(SplitString(First(SplitString(ReadAll(InputTextFile("/proc/self/status")),
              "\\n"), line -> StartsWith(line, "VmPeak")), "", " \\t")[2]);; before := Peak();;
            Size(CSemigroups(IntegerCone(2), rec(genus := 22)) : threads := 1, method := "count");
            QuoInt(Peak() - before, 1024);""", **granted(**variables))
        size, peak = output.split()
        self.assertEqual(size, PLANE_22)
        return int(peak)

    def test_the_default_memory_keeps_within_the_grant(self) -> None:
        self.assertLess(self.reserved_megabytes(MEM_PER_NODE="500"), 500)
        self.assertGreater(self.reserved_megabytes(), 500)


class Scripts(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def test_configure_takes_the_root_in_three_ways(self) -> None:
        shutil.copy(HOME / "configure", self.folder)
        root = self.folder / "my gap"
        root.mkdir()
        (root / "sysinfo.gap").touch()
        for words in [["my gap"], ["--with-gaproot=my gap"], ["--with-gaproot", "my gap"]]:
            gap("", ["./configure", *words], cwd=self.folder)
            self.assertEqual((self.folder / "config.gaproot").read_text(), f"{root}\n")
            (self.folder / "config.gaproot").unlink()
        for words, cause in [(["--with-gaproot"], "needs a directory"), (["--with-gaproot", "/"], "no sysinfo.gap")]:
            done = subprocess.run(["./configure", *words], cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(done.returncode, 1)
            self.assertIn(cause, done.stderr)

    def test_reading_makedoc_leaves_the_session_as_it_was(self) -> None:
        # A manual of one line is quick to make.
        for name in ["makedoc.g", "PackageInfo.g"]:
            shutil.copy(HOME / name, self.folder)
        doc = self.folder / "doc"
        doc.mkdir()
        (doc / "contents").write_text("doc/one.autodoc\n")
        (doc / "one.autodoc").write_text("@Chapter One\nText.\n")
        output = gap(f"""Settings := {{}} -> [InfoLevel(InfoGAPDoc), Length(OptionsStack)];;
            before := Settings();; Read("{self.folder}/makedoc.g"); Settings() = before;""", PLAIN_GAP, cwd="/")
        self.assertEqual(output.splitlines()[-1], "true", output)
        self.assertTrue((doc / "manual.pdf").exists(), output)


if __name__ == "__main__":
    unittest.main()
