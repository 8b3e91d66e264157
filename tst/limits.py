"""GAP under `ulimit -v` and `ulimit -d`: each call gives its value or an error, and GAP lives on."""

import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor

from sessions import GAP, HOME, gap

# GAP takes for its pool the greatest power of two that the limit admits. So the least room is left
# just above these numbers of KiB, each of which is a pool and what else GAP has mapped.
POOLS = [(1 << power) + 22_000 for power in range(19, 23)]
TIGHT = [pool + room for pool in POOLS for room in [12_000, 25_000, 45_000, 110_000, 190_000, 330_000]]
ROOMY = [900_000, 500_000, 1_000_000, 1_600_000, 2_000_000, 3_000_000, 3_500_000, 4_000_000, 5_000_000,
         5_500_000, 6_000_000]
# Each run is the flag of ulimit, the limit in KiB, and the number of threads.
RUNS = [("-v", limit, 1) for limit in [550_000, 600_000, 1_150_000, 2_200_000, 4_300_000]] + [
    (["-d", "-v", "-v", "-d", "-v"][turn % 5], limit, [1, 2, 16][(turn + turn // 6) % 3])
    for turn, limit in enumerate(ROOMY + TIGHT)]

# Each of these is true, unless it raises an error. The sizes are those of A007323.
CLAIMS = [
    'Sum(TallyInvariants(Numerical(40), "embeddingDimension"), Last) = 774614284',
    'ForAll(RandomSample(CSemigroups(IntegerCone(1), rec(genus := 32, where := "evenGaps = 10")), 10),'
    " S -> Number(Gaps(S), x -> IsEvenInt(x[1])) = 10)",
    "Length(RandomSample(Numerical(5), 100000)) = 100000",
    # With more room than this the list is made, and takes too long to make in every run.
    "limit > 4400000 or Length(AsList(Numerical(28))) = 2091030",
    "Length(AsList(Numerical(21))) = 62194",
    "Size(Numerical(40)) = 774614284",
]
SET_UP = "BreakOnError := false;; Numerical := g -> CSemigroups(IntegerCone(1), rec(genus := g));;\n"
SHORT_OF_MEMORY = r"Error, .*memory.*"


def under(flag: str, kibibytes: int, command: list[str]) -> list[str]:
    return ["sh", "-c", f'ulimit {flag} {kibibytes} && exec "$@"', "sh", *command]


@unittest.skipUnless(sys.platform == "linux", "other systems do not enforce these limits")
class UnderLimits(unittest.TestCase):
    def test_forty_limits(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            # A saved workspace spares each run the reading of GAP's library. It has no psgps.
            gap(f'SaveWorkspace("{folder}/saved");', [str(HOME / "etc/gap.sh"), "-q", "-A", "-r"])

            def run(how: tuple[str, int, int]) -> str:
                flag, limit, threads = how
                calls = "".join(f"{claim};\n" for claim in CLAIMS)
                code = f'{SET_UP}limit := {limit};; SetUserPreference("psgps", "Threads", {threads});\n{calls}1 + 1;'
                return gap(code, under(flag, limit, GAP + ["-L", f"{folder}/saved"]))

            with ThreadPoolExecutor(2) as pool:
                outputs = dict(zip(RUNS, pool.map(run, RUNS)))
        self.assertEqual(len({limit for _, limit, _ in outputs}), 40)
        for how, output in outputs.items():
            with self.subTest(how):
                if how[1] > 570_000 or "too little memory is left to load psgps" not in output:
                    self.assertRegex(output, rf"\A((true|{SHORT_OF_MEMORY})\n){{{len(CLAIMS)}}}2\n\Z")
                if how[1] in ROOMY[2:]:
                    # Only the long list may be refused.
                    self.assertGreaterEqual(output.count("true"), len(CLAIMS) - 1, output)

    def test_results_that_fill_gaps_heap_end_in_an_error(self) -> None:
        # The pool cannot grow, since half as much again is more than the limit leaves.
        output = gap(f"""{SET_UP}kept := [];;
            repeat Add(kept, AsList(Numerical(18))); until false;
            Length(kept) > 10;
            while not IsEmpty(kept) do Remove(kept); od;
            Length(AsList(Numerical(18)));""",
                     under("-v", 400_000, GAP + ["-s", "256m"]))
        self.assertRegex(output, rf"\A{SHORT_OF_MEMORY}\ntrue\n13467\n\Z")


if __name__ == "__main__":
    unittest.main()
