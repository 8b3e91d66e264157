"""scripts/psgps-shards, run here or with a mock of sbatch. tst/slurm has the tests on a real Slurm."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from sessions import gap

HOME = Path(__file__).resolve().parent.parent
PATIENCE = 120  # Only guards against a hang.
PLANE = "F := CSemigroups(IntegerCone(2), rec(maxGenus := {}));\n".format
COUNTS_3 = "[ 1, 2, 7, 23 ]\n"
COUNTS_4 = "[ 1, 2, 7, 23, 71 ]\n"

# Notes each call. It refuses one with the word $REFUSE, and else prints $ANSWER with the job's number.
SBATCH = f"""#!{sys.executable}
import json, os, sys
with open(os.environ["CALLS"], "a+") as calls:
    print(json.dumps([sys.argv[1:], dict(os.environ)]), file=calls)
    calls.seek(0)
    number = 100 + len(calls.readlines())
if os.environ.get("REFUSE") in sys.argv:
    sys.exit("sbatch: error: Batch job submission failed")
print(os.environ.get("ANSWER", "{{}}").format(number))
"""


def run(command: list[str], folder: Path, environment: dict[str, str]) -> tuple[int, str]:
    done = subprocess.run(command, cwd=folder, env=environment, text=True, timeout=PATIENCE,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return done.returncode, done.stdout.replace("\\\n", "")


class Job:
    """One call of sbatch."""

    def __init__(self, line: str) -> None:
        words, self.environment = json.loads(line)
        script = words.index(str(HOME / "etc/shard-job.sh"))
        self.options: list[str] = words[:script]
        self.command: list[str] = words[script:]

    def run(self, **variables: str) -> tuple[int, str]:
        return run(self.command, Path("/"), self.environment | variables)

    def run_tasks(self, *indices: int) -> list[int]:
        return [self.run(SLURM_ARRAY_TASK_ID=str(index))[0] for index in indices]


class Case(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(suffix=' "a" $b [c]')
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.file = self.folder / "my job.g"
        self.out = self.folder / "my job.shards"
        self.counts = self.out / "counts.txt"
        self.calls = self.folder / "calls"
        self.calls.touch()
        (self.folder / "sbatch").write_text(SBATCH)
        (self.folder / "sbatch").chmod(0o755)
        self.file.write_text(PLANE(3))

    def shards(self, *words: str, count: int = 2, **variables: str) -> tuple[int, str]:
        mock = {"PATH": f"{self.folder}:{os.environ['PATH']}", "CALLS": str(self.calls)}
        command = [str(HOME / "scripts/psgps-shards"), self.file.name, str(count), *words]
        return run(command, self.folder, os.environ | mock | variables)

    def jobs(self) -> list[Job]:
        return [Job(line) for line in self.calls.read_text().splitlines()]

    def submit(self, *options: str, **variables: str) -> list[Job]:
        before = len(self.jobs())
        status, self.said = self.shards("--", *options, **variables)
        self.assertEqual(status, 0, self.said)
        return self.jobs()[before:]


class InputFile(Case):
    def test_shards_run_without_slurm(self) -> None:
        self.file.write_text(PLANE(4).replace("F", "plane"))
        self.assertEqual(self.shards("--local", count=4)[1].count("shard "), 4)
        next(self.out.glob("piece-3-*")).unlink()
        self.assertEqual(self.shards("--local", count=4), (0, "shard 3 of 4 with rec(  )\n" + COUNTS_4))
        self.file.write_text(PLANE(3))
        self.assertIn("another problem", self.shards("--local", count=4)[1])
        self.assertEqual(self.counts.read_text(), COUNTS_4)

    def test_a_faulty_file_stops_everything(self) -> None:
        (self.folder / "inner.g").write_text("x := [1,;\n")
        for how, ending, cause in [
            ("--local", PLANE(4).replace("))", ")"), "Syntax error"),
            ("--", PLANE(4).rstrip(";\n"), "Syntax error"),
            ("--", 'Print("reading\\c"); Read("inner.g");', "inner.g"),
            ("--", "F := 1 / 0;", "has an error"),
            ("--", 'BreakOnError := false; Error("no");', "has an error"),
            ("--local", "QUIT;", "quits GAP"),
            ("--", "QuitGap(0);", "quits GAP"),
            ("--", "F := 1;", "must define a collection"),
        ]:
            with self.subTest(ending):
                self.file.write_text(PLANE(3) + ending)
                status, said = self.shards(how)
                self.assertEqual((status, self.jobs(), self.out.exists()), (1, [], False), said)
                self.assertIn(cause, said)
                self.assertIn(str(self.file), said.splitlines()[-1])

    def test_it_runs_however_it_was_saved(self) -> None:
        text = "# By Bras-Amor\u00f3s: \U0001d446\nG := 1;\n" + PLANE(3)
        for encoding, mark, ending in [
            ("utf-8", "\ufeff", "\r\n"), ("utf-8", "", "\r"), ("cp1252", "", "\r\n"),
            ("utf-16-le", "\ufeff", "\r\n"), ("utf-16-be", "\ufeff", "\n"), ("utf-16-le", "", "\n"),
        ]:
            with self.subTest((encoding, mark, ending)):
                self.file.write_bytes((mark + text.replace("\n", ending)).encode(encoding, "replace"))
                status, said = self.shards("--local")
                self.assertEqual((status, said.endswith(COUNTS_3)), (0, True), said)

    def test_a_tally_with_a_statement_stays_text(self) -> None:
        self.file.write_text('F := CSemigroups(IntegerCone(1), rec(genus := 4, where := "F > m\\n or g < 0"));')
        by = ["--by", "type", "--by", "count(x in Gaps:\n x mod 2 = 0)"]
        status, said = self.shards(*by)
        self.assertEqual(status, 0, said)
        array, merge = self.jobs()
        self.assertEqual(array.run_tasks(1, 2), [0, 0])
        tally = "[ [ [ 1, 0 ], 1 ], [ [ 1, 1 ], 1 ], [ [ 1, 2 ], 1 ], [ [ 2, 2 ], 2 ], [ [ 3, 1 ], 1 ] ]\n"
        self.assertEqual(merge.run(), (0, tally))
        self.assertEqual(self.shards(*by), (0, tally))
        self.assertIn("other names", self.shards("--by", "depth")[1])
        status, said = self.shards("--dir", "other", "--by", '"); Exec("touch made"); $(touch made)')
        self.assertEqual((status, list(self.folder.glob("made"))), (1, []), said)

    def test_a_warning_is_no_error(self) -> None:
        self.file.write_text("Later := {} -> notYetDefined;\n" + PLANE(3))
        self.assertEqual(self.shards("--local")[0], 0)
        self.assertEqual(self.counts.read_text(), COUNTS_3)

    def test_the_stored_problem_is_the_files_own(self) -> None:
        self.file.write_text("""C := IntegerCone([[5, 1], [3, 1]], [[1, 1], [1 / 2, 0]]);
            S := Random(CSemigroups(C, rec(genus := 1)));
            F := Shard(Intersection(PSemigroups(C, [[1, 4]], rec(maxGenus := 5, inside := S)),
                                    PSemigroups(C, [[3, 1]])), 1, 2);
            CountShard(F, 1, 2, "my job.shards");
            PrintTo("expected", SizesByGenus(F), "\\n");
            SetUserPreference("psgps", "Threads", 1);
            PushOptions(rec(method := "walk"));""")
        status, said = self.shards("--local")
        self.assertEqual((status, said.count("shard ")), (0, 1), said)
        self.assertEqual(self.counts.read_text(), (self.folder / "expected").read_text())
        self.assertEqual(next(self.out.glob("submitted-*.g")).read_text().splitlines()[2:],
                         ["PushOptions( rec( threads := 1 ) );", 'PushOptions( rec( method := "walk" ) );'])

    def test_the_sample_is_what_is_written(self) -> None:
        (sample,) = HOME.glob("tst/data/submitted-*.g")
        shutil.copy(sample, self.file)
        self.submit()
        self.assertEqual((self.out / sample.name).read_text(), sample.read_text())


class OneProblem(Case):
    def test_an_edit_while_jobs_wait_changes_nothing(self) -> None:
        array, merge = self.submit()
        self.file.write_text(PLANE(4))
        self.assertEqual(array.run_tasks(1, 2), [0, 0])
        self.assertEqual(merge.run(), (0, COUNTS_3))

    def test_old_results_do_not_outlive_a_submission(self) -> None:
        self.submit()
        for old in [self.counts, self.out / "logs/merge.log"]:
            old.write_text(COUNTS_4)
        self.submit()
        self.assertEqual([self.counts.exists(), (self.out / "logs/merge.log").exists()], [False, False])
        self.assertNotIn("replaces", self.said)

    def test_a_replaced_submission_cannot_pass_for_the_new_one(self) -> None:
        old_array, old_merge = self.submit()
        # These stand for tasks that are running when the problem is replaced.
        self.assertEqual(old_array.run_tasks(1, 2), [0, 0])
        self.out.joinpath("late").mkdir()
        late = {path: path.rename(self.out / "late" / path.name) for path in list(self.out.glob("piece-*"))}
        self.file.write_text(PLANE(4))
        _, merge = self.submit()
        self.assertIn("replaces the submission", self.said)
        self.assertEqual(old_array.run_tasks(1), [1])
        for path, moved in late.items():
            moved.rename(path)
        self.assertIn("later submission", old_merge.run()[1])
        self.assertIn("another problem", merge.run()[1])
        self.assertFalse(self.counts.exists())

    def test_jobs_that_release_1_queued_still_run(self) -> None:
        # They name the user's own file. The folder has the release's files, less one.
        shutil.copytree(HOME / "tst/data/shards-1", self.out)
        lost = next(self.out.glob("shard-2-*"))
        self.file.write_text("F := PSemigroups(IntegerCone([[5, 1], [3, 1]]), [[1, 4], [3, 1]], rec(maxGenus := 12));")
        text = lost.read_text()
        lost.unlink()
        job = [str(HOME / "etc/shard-job.sh"), str(HOME), str(self.file), "3", str(self.out)]
        self.assertEqual(run(job + ["task"], self.folder, os.environ | {"SLURM_ARRAY_TASK_ID": "2"})[0], 0)
        self.assertEqual(lost.read_text(), text)
        self.assertEqual(run(job + ["merge"], self.folder, dict(os.environ)), (0, self.counts.read_text()))
        lost.unlink()
        self.assertIn("Submitted the shards 2 as", self.shards(count=3)[1])


class Sbatch(Case):
    def test_the_merge_follows_its_array_to_its_cluster(self) -> None:
        _, merge = self.submit("-M", "east,west", ANSWER="Welcome!\n{};west")
        self.assertEqual(merge.options[-2:], ["--dependency=afterany:101", "--clusters=west"])
        self.assertIn("as job 101, and their merge as job 102, on the cluster west.", self.said)

    def test_options_are_sorted_however_they_are_spelt(self) -> None:
        kept = ["-A", "maths", "--partition=long", "--qos", "low", "--comment", "a $b  c", "--mem-bind=local"]
        sizes = ["-c16", "--mem-per-cpu", "2G", "--time=12:00:00", "--exclu", "-N", "1", "--gres=gpu:1"]
        array, merge = self.submit(*sizes, "--quiet", *kept, "-QHn1", "--qui",
                                   SBATCH_EXCLUSIVE="", SBATCH_GPUS="1", SBATCH_ACCOUNT="maths")
        self.assertEqual(array.options[3:], [*sizes, *kept, "-H", "-n1", "--array=1-2"])
        self.assertEqual(merge.options[2:-2], [*kept, "-H", "--nodes=1", "--ntasks=1", "--cpus-per-task=1",
                                               "--mem=1G", "--time=30", "--time-min=5"])
        self.assertEqual([name for name in merge.environment if name.startswith("SBATCH_")], ["SBATCH_ACCOUNT"])
        self.assertIn("SBATCH_GPUS", array.environment)

    def test_a_whole_name_or_a_value_is_not_taken_for_another_option(self) -> None:
        kept = ["--extra=x", "--extra", "y", "--comment", "-a", "-J", "--quiet", "--com", "--mem=0", "--job", "-N1",
                "--q", "low", "--a=maths", "--plugin", "z", "--wait"]
        sizes = ["--extra-node-info=2", "--extra-", "2", "--lic", "-x", "--mem-per-c=1G"]
        array, merge = self.submit(*kept, *sizes)
        self.assertEqual(array.options[3:-1], kept + sizes)
        self.assertEqual(merge.options[2:-8], kept)
        self.assertNotIn("--whole-node", array.command)

    def test_a_task_that_has_the_whole_node_uses_its_memory(self) -> None:
        outside = {name: value for name, value in os.environ.items() if not name.startswith("SLURM_")}

        def memory(*options: str, **variables: str) -> list[str]:
            shutil.rmtree(self.out, ignore_errors=True)
            array, _ = self.submit(*options, **variables)
            # A job may be given none of the environment that it was submitted from.
            array.environment = outside
            status, said = array.run(SLURM_ARRAY_TASK_ID="1")
            self.assertEqual(status, 0, said)
            return re.findall(r"memory := (\d+)", said)

        megabytes = int(gap('_PSGPS.Call("memory_limit");', env=outside)) >> 20
        all_of_it = [str(max(7 * (megabytes - 320), megabytes) << 17)]
        self.assertEqual(memory("--mem=0"), all_of_it)
        self.assertEqual(memory("--mem", "0G"), all_of_it)
        self.assertEqual(memory(SBATCH_MEM_PER_NODE="0"), all_of_it)
        self.assertEqual(memory("--mem=10", SBATCH_MEM_PER_NODE="0"), [])

    def test_a_site_may_refuse_a_small_merge(self) -> None:
        _, _, merge = self.submit("-c", "16", REFUSE="--cpus-per-task=1")
        self.assertEqual(merge.options[2:4], ["-c", "16"])
        self.assertIn("their merge as job 103.", self.said)
        status, said = self.shards(REFUSE="merge")
        self.assertEqual(status, 1)
        self.assertIn("the shards are job 104, but their merge was refused", said)

    def test_no_merge_is_submitted_without_an_array(self) -> None:
        self.assertEqual(self.shards(ANSWER=""), (1, "psgps-shards: sbatch gave no job number\n"))
        self.assertEqual(self.shards(REFUSE="task")[0], 1)
        for option in ["--array=1", "--arr", "-a1", "-Ha1"]:
            self.assertEqual(self.shards("--", option)[0], 2)
        self.assertEqual([job.command[-1] for job in self.jobs()], ["task", "task"])


if __name__ == "__main__":
    unittest.main()
