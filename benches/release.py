"""Times calls in this checkout and in the last release, in turns. It builds the release under build/.

RELEASE in the environment names another commit.
"""

import os
import shutil
import statistics
import subprocess

from session import HOME, Session

COMMIT = os.environ.get("RELEASE", "f1f7e85")
WALK = ' : method := "walk"'
UNITS = "[[1, 0], [0, 1]]"


def by_genus(cone: str, genus: int, options: str = "") -> str:
    maker = "PSemigroups(C, P" if cone == "C" else f"CSemigroups({cone}"
    return f"Last(SizesByGenus({maker}, rec(maxGenus := {genus})){options}))"


def by_frobenius(number: int) -> str:
    return f"CSemigroups(N, rec(frobenius := {number}))"


# Each with its number of rounds.
CASES = [
    ("walk-line-36", by_genus("N", 36, WALK), 5),
    ("walk-plane-18", by_genus("N2", 18, WALK), 5),
    ("walk-space-14", by_genus("N3", 14, WALK), 5),
    ("walk-paper-20", by_genus("C", 20, WALK), 5),
    ("count-line-44", by_genus("N", 44), 5),
    ("count-plane-22", by_genus("N2", 22), 5),
    ("count-space-16", by_genus("N3", 16), 5),
    ("count-paper-24", by_genus("C", 24), 5),
    ("count-line-frobenius-110", f"Size({by_frobenius(110)})", 5),
    ("count-steps-frobenius-6-6", f"Size(PSemigroups(N2, {UNITS}, rec(frobenius := [6, 6])))", 20),
    ("list, genus 22", "Length(AsList(CSemigroups(N, rec(genus := 22))))", 40),
    ("list, Frobenius number 31", f"Length(AsList({by_frobenius(31)}))", 40),
    ("gaps from generators", "Genus(CSemigroupByGenerators([[7, 0], [9, 0], [0, 11], [0, 15], [1, 11], [5, 1]]))", 1000),
    ("generators from gaps", "EmbeddingDimension(CSemigroupByGaps(N, Gaps(CSemigroupByGenerators([448, 449]))))", 5),
    ("a walked tally", 'Length(TallyInvariants(CSemigroups(N2, rec(maxGenus := 15)), ["genus", "embeddingDimension"]))', 7),
    ("N², genus 21, by embedding dimension", 'Length(TallyInvariants(CSemigroups(N2, rec(genus := 21)), "embeddingDimension"))', 1),
    ("genus 40 by embedding dimension", 'Length(TallyInvariants(CSemigroups(N, rec(genus := 40)), "embeddingDimension"))', 2),
    ("genus 44 by even gaps", 'Length(TallyInvariants(CSemigroups(N, rec(genus := 44)), "evenGaps"))', 2),
    ("genus 36 by type", 'Length(TallyInvariants(CSemigroups(N, rec(genus := 36)), "type"))', 2),
    ("frequencies, genus 46", "Length(GapFrequencies(CSemigroups(N, rec(genus := 46))))", 2),
    ("Arf, genus 100", "Size(CSemigroups(N, rec(genus := 100, arf := true)))", 2),
    ("a list of Arf, genus 70", "Length(AsList(CSemigroups(N, rec(genus := 70, arf := true))))", 3),
    ("a small count, genus 20", "Size(CSemigroups(N, rec(genus := 20)))", 200),
    ("Wilf, N to genus 110", "WilfCounterexample(CSemigroups(N, rec(maxGenus := 110)))", 2),
    ("draws with a statistic", 'Length(RandomSample(CSemigroups(N, rec(genus := 34, where := "evenGaps = 10")), 100))', 2),
    ("a loop, genus 26", "Number(CSemigroups(N, rec(genus := 26)), ReturnTrue)", 5),
    ("16 shards", "Sum([1 .. 16], i -> Size(Shard(CSemigroups(N2, rec(genus := 22)), i, 16)))", 3),
    ("N, genus 62", by_genus("N", 62), 3),
    ("N, Frobenius number 130", f"Size({by_frobenius(130)})", 1),
    ("the paper's cone and P, genus 28", by_genus("C", 28), 3),
    ("N², genus 26", by_genus("N2", 26), 3),
    ("N³, genus 18", by_genus("N3", 18), 3),
    ("N⁴, genus 14", by_genus("IntegerCone(4)", 14), 3),
    ("N⁶, genus 11", by_genus("IntegerCone(6)", 11), 1),
    ("Wilf, N² to genus 17", "WilfCounterexample(CSemigroups(N2, rec(maxGenus := 17)))", 1),
    ("generalized Wilf, the same", 'WilfCounterexample(CSemigroups(N2, rec(maxGenus := 17)), "generalizedWilf")', 1),
]


def seconds_in_turns(sessions: list[Session], call: str, rounds: int) -> list[float]:
    answers = [[session.time(call) or (0.0, "error") for session in sessions] for _ in range(rounds)]
    values = {value for answer in answers for _, value in answer}
    assert len(values) == 1 and "error" not in values, f"{call}: {values}"
    # The mean, since garbage collections fall on only some of the rounds.
    return [statistics.mean(seconds for seconds, _ in side) for side in zip(*answers)]


def main() -> None:
    release = HOME / f"build/release-{COMMIT}"
    if not (release / "bin").exists():
        archive = subprocess.run(["git", "archive", COMMIT], cwd=HOME, capture_output=True)
        if archive.returncode != 0:
            print(f"\nThis is no checkout with commit {COMMIT}, so there is no release to compare with.")
            return
        release.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "x"], cwd=release, input=archive.stdout, check=True)
        for configuration in HOME.glob("config.gaproot"):
            shutil.copy(configuration, release)
        subprocess.run(["make"], cwd=release, capture_output=True, check=True)
    sessions = [Session(), Session(release)]
    print(f"\n| Case | Seconds | {COMMIT}, seconds | Ratio |\n|---|---|---|---|")
    for name, call, rounds in CASES:
        now, then = seconds_in_turns(sessions, call, rounds)
        print(f"| {name} | {now:.3g} | {then:.3g} | {then / now:.3g} |", flush=True)
    for session in sessions:
        session.close()


main()
