"""Tests that need a GAP process of their own: signals, terminals, forks, workspaces and limits."""

import os
import pty
import resource
import select
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

HOME = Path(__file__).resolve().parent.parent
GAP = [str(HOME / "scripts/psgps-gap"), "-q", "-A", "-r"]
PATIENCE = 120  # Only guards against a hang; the benchmarks measure speed.
PLANE_25 = "F := CSemigroups(IntegerCone(2), rec(maxGenus := 25));;"
PLANE_22 = "11979953785"


def gap(code, command=GAP, **how):
    done = subprocess.run(command, input=code, text=True, timeout=PATIENCE,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **how)
    return done.stdout.replace("\\\n", "")


def limited(kind, value):
    def apply():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(kind, (value, value))
    return {"preexec_fn": apply}


class Terminal:
    def __init__(self):
        self.pid, self.fd = pty.fork()
        if self.pid == 0:
            os.execv(GAP[0], [GAP[0], "-A", "-r", "-b", "-E"])
        self.unread = ""
        self.until("gap>")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        os.close(self.fd)

    def send(self, text):
        os.write(self.fd, text.encode())

    def until(self, marker):
        while marker not in self.unread:
            if not select.select([self.fd], [], [], PATIENCE)[0]:
                raise AssertionError(f"no {marker!r} in {self.unread!r}")
            self.unread += os.read(self.fd, 65536).decode(errors="replace")
        before, self.unread = self.unread.split(marker, 1)
        return before

    def start(self, code):
        self.send(f'Print("go", 1 + 1, "\\n");{code}\n')
        self.until("go2")

    def interrupt(self, after):
        # GAP quits on two interrupts within a second.
        time.sleep(after)
        self.send("\x03")
        return self.until("brk>")

    def value(self, code):
        self.send(f'Print("<", "<", {code}, ">", ">\\n");\n')
        self.until("<<")
        return self.until(">>")


class Interactive(unittest.TestCase):
    def test_ctrl_c_leaves_a_usable_session(self):
        with Terminal() as terminal:
            terminal.send("F := CSemigroups(IntegerCone(2), rec(genus := 40));;\n")
            terminal.send("G := CSemigroups(IntegerCone(2), rec(genus := 25));;\n")
            for call in ["Size(F)", 'Size(G : method := "walk")', "Random(F)",
                         'TallyInvariants(G, ["type"])',
                         "WilfCounterexample(CSemigroups(IntegerCone(1), rec(genus := 200)))"]:
                terminal.start(f"x := {call};")
                self.assertIn("user interrupt", terminal.interrupt(1.2))
                terminal.send("quit;\n")
                self.assertEqual(terminal.value("[IsBound(x), HasSize(F)]"), "[ false, false ]")
            self.assertEqual(terminal.value("Size(CSemigroups(IntegerCone(2), rec(genus := 5)))"), "210")

    def test_return_starts_again_and_gives_the_right_answer(self):
        with Terminal() as terminal:
            terminal.start("x := Size(CSemigroups(IntegerCone(2), rec(genus := 22))"
                           " : threads := 1, portable := true);;")
            terminal.interrupt(0.2)
            terminal.send("return;\n")
            self.assertEqual(terminal.value("x"), PLANE_22)

    def test_progress_shows_is_cleared_and_can_be_silenced(self):
        call = "Size(CSemigroups(IntegerCone(2), rec(genus := 31)));"
        with Terminal() as terminal, tempfile.NamedTemporaryFile("w") as test:
            terminal.start(call)
            terminal.until(" left")
            self.assertIn("\r\033[KError, user interrupt", terminal.interrupt(0))
            terminal.send("quit;\nSetInfoLevel(InfoPsgps, 0);\n")
            terminal.start(call)
            self.assertNotIn("psgps:", terminal.interrupt(3))
            test.write(f"gap> {call}\n")
            test.flush()
            terminal.send("quit;\nSetInfoLevel(InfoPsgps, 1);\n")
            terminal.start(f'Test("{test.name}");')
            time.sleep(3)
            terminal.send("\x03")
            self.assertNotIn("psgps:", terminal.until("interrupt"))


class Batch(unittest.TestCase):
    def test_pipes_see_no_progress(self):
        code = "Size(CSemigroups(IntegerCone(2), rec(genus := 22)) : threads := 1, portable := true, memory := 1);"
        self.assertEqual(gap(code), PLANE_22 + "\n")

    def test_forked_children_can_count(self):
        output = gap("""LoadPackage("io", false);;
            Count := g -> Size(CSemigroups(IntegerCone(2), rec(genus := g)) : threads := 2);;
            Count(15);; ParListByFork([12 .. 14], Count, rec(NumberJobs := 2));""")
        self.assertEqual(output, "[ 386354, 1102980, 3137592 ]\n")

    def test_a_saved_workspace_works(self):
        with tempfile.TemporaryDirectory() as folder:
            gap(f"""F := CSemigroups(IntegerCone(2), rec(genus := 6));; Size(F);; S := Random(F);;
                    it := Iterator(F);; NextIterator(it);; M := PAutomaton(S, [[1, 0]]);;
                    SaveWorkspace("{folder}/saved");""")
            output = gap("[Size(F : threads := 2), S in F, Length(List(it)), IsMatrix(TransitionTable(M))];",
                         [str(HOME / "etc/gap.sh"), "-q", "-r", "-L", f"{folder}/saved"])
        self.assertEqual(output, "[ 638, true, 637, true ]\n")

    def test_limits_hold_under_a_small_address_space(self):
        output = gap("""BreakOnError := false;; N := IntegerCone(1);;
            Size(CSemigroups(N, rec(genus := 10 ^ 9)));
            Size(CSemigroups(N, rec(genus := 5000)));
            Size(CSemigroups(IntegerCone(64), rec(genus := 50)));
            CSemigroupByGaps(N, [2 ^ 70]);
            IntegerCone([[1, 0], [1, 10 ^ 12]]);
            CSemigroupByGenerators([[10 ^ 9, 0], [10 ^ 9 + 1, 0], [0, 1], [1, 1]]);
            AsList(CSemigroups(N, rec(genus := 30)));
            Size(CSemigroups(N, rec(genus := 30)) : threads := 64, memory := 2 ^ 40);
            """, GAP + ["-s", "256m"], **limited(resource.RLIMIT_AS, 1500 << 20))
        lines = output.splitlines()
        self.assertEqual([("limit" in line) for line in lines[:6]], [True] * 6, output)
        self.assertIn("Iterator", lines[6])
        self.assertEqual(lines[7:], ["5646773"])

    def test_a_list_that_would_pass_gaps_own_limit_is_refused(self):
        output = gap("""BreakOnError := false;; Numerical := g -> CSemigroups(IntegerCone(1), rec(genus := g));;
            AsList(Numerical(27)); Length(AsList(Numerical(23)));""", GAP + ["-K", "300m"])
        self.assertRegex(output, "too large.*Iterator.*\n170963\n")


class Checkpoints(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.code = f'{PLANE_25} SizesByGenus(F : checkpoint := "{self.folder}")[23];'

    def files(self):
        return {path: path.stat().st_ino for path in self.folder.glob("piece-*")}

    def test_a_killed_run_resumes(self):
        for enough in [5, 60, 140]:
            before = self.files()
            with subprocess.Popen(GAP, stdin=subprocess.PIPE, text=True) as process:
                process.stdin.write(self.code + "\n")
                process.stdin.flush()
                deadline = time.time() + PATIENCE
                while len(self.files()) < enough and time.time() < deadline:
                    time.sleep(0.002)
                process.kill()
            self.assertTrue(enough <= len(self.files()) < 256)
            self.assertLessEqual(before.items(), self.files().items())
        before = self.files()
        self.assertEqual(gap(self.code), PLANE_22 + "\n")
        self.assertLessEqual(before.items(), self.files().items())

    def test_a_full_disk_leaves_no_file_and_resumes(self):
        self.assertIn("cannot write", gap(self.code, **limited(resource.RLIMIT_FSIZE, 100)))
        self.assertEqual(list(self.folder.iterdir()), [])
        self.assertEqual(gap(self.code), PLANE_22 + "\n")


if __name__ == "__main__":
    unittest.main()
