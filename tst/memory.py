"""Questions that are out of reach, under the cap on the address space that clusters set."""

import os
import random
import re
import resource
import select
import signal
import subprocess
import unittest
from pathlib import Path

from sessions import GAP, PATIENCE, gap, limited

CAP = limited(resource.RLIMIT_AS, 6_000_000 << 10)
MEMORY = 10**8
# What the manual allows a call beside its `memory`.
RESERVE = 256 << 20
ROUNDS = int(os.environ.get("PSGPS_TEST_ROUNDS", "1"))


def peak_bytes(process):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) << 10


def interrupted(call, seconds):
    """What GAP prints for a call and a small count after it, and by how many bytes its peak grew."""
    with subprocess.Popen(GAP, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, **CAP) as process:
        def send(code):
            process.stdin.write(code + "\n")
            process.stdin.flush()

        send('BreakOnError := false;; Print("ready\\n\\c");')
        process.stdout.readline()
        before = peak_bytes(process)
        send(f"{call};;")
        has_ended = select.select([process.stdout], [], [], seconds)[0]
        grown = peak_bytes(process) - before
        if not has_ended:
            process.send_signal(signal.SIGINT)
        try:
            return process.communicate("Size(CSemigroups(IntegerCone(2), rec(genus := 5)));\n", PATIENCE)[0], grown
        finally:
            process.kill()


def out_of_reach(source):
    dimension, genus = source.choice([(1, 150), (2, 60), (3, 45), (5, 30), (8, 20)])
    question = source.choice(["Size({}", "GapFrequencies({}", "Random({}", 'TallyInvariants({}, "embeddingDimension"',
                              'MeanInvariant({}, "type"'])
    keys = f"genus := {genus + source.randrange(5)}, upToSymmetry := {source.choice(['true', 'false', 'false'])}"
    collection = f"CSemigroups(IntegerCone({dimension}), rec({keys}))"
    return f"{question.format(collection)} : memory := {MEMORY}, threads := {source.choice([2, 16, 128])})"


@unittest.skipUnless(Path("/proc/self/status").exists(), "it reads the peak from /proc")
class UnderACap(unittest.TestCase):
    def test_many_threads_give_the_answer(self):
        call = "Size(CSemigroups(IntegerCone(1), rec(genus := 40)) : threads := 128);\n"
        for _ in range(ROUNDS):
            self.assertEqual(gap(5 * call, **CAP), 5 * "774614284\n")

    def test_frequencies_of_a_deep_collection(self):
        code = """F := CSemigroups(IntegerCone(1), rec(genus := 1000, multiplicity := 4));;
            Sum(GapFrequencies(F), Last) = 1000 * Size(F);"""
        for _ in range(ROUNDS):
            self.assertEqual(gap(code, **CAP), "true\n")

    def test_the_session_lives_on_and_memory_is_a_bound(self):
        for seed in range(8 * ROUNDS):
            call = out_of_reach(random.Random(seed))
            with self.subTest(call):
                output, grown = interrupted(call, 3)
                self.assertRegex(output, r"Error, (?s:.*)\n210\n\Z")
                self.assertLess(grown, MEMORY + RESERVE)


if __name__ == "__main__":
    unittest.main()
