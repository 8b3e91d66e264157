"""Asks easy questions of seeded extreme requests, and lists those that take over a second.

Usage: extremes.py [REQUESTS [SEED]]. A question about a random request is easy if its answer has under 1000
members. The kinds in kinds.py are easy by the way they are made, and each has a second way to its value.
"""

import random
import sys

from kinds import KINDS, OPTIONS, TABLES
from session import Session

PATIENCE = 3.0
# For each cone, its Hilbert basis and the most terms of a far point.
CONES = {"N": ([[1]], 300), "N2": ([[1, 0], [0, 1]], 24), "C": ([[3, 1], [4, 1], [5, 1]], 14),
         "N3": ([[1, 0, 0], [0, 1, 0], [0, 0, 1]], 9)}
KEYS = ["genus", "maxGenus", "frobenius", "maxFrobenius", "multiplicity", "containing", "avoiding",
        "inside", "forbidden", "forbiddenShapes", "irreducible", "symmetric", "pseudoSymmetric"]
LINE_KEYS = ["arf", "almostSymmetric", "maximalEmbeddingDimension", "depth", "maxDepth"]
BOUNDS = ["genus", "maxGenus", "frobenius", "maxFrobenius"]


def request(source: random.Random) -> str:
    cone = source.choice(["N", "N", "N", "N2", "N2", "C", "N3"])
    basis, far = CONES[cone]

    def point(most: int) -> list[int]:
        return [sum(column) for column in zip(*source.choices(basis, k=source.randint(1, most)))]

    def points(most: int) -> list[list[int]]:
        return [point(most) for _ in range(source.randint(1, 3))]

    def value(key: str) -> object:
        reach = source.choice([2, 5, far])
        if key in ("genus", "maxGenus"):
            huge = [3000, 10**9] if key == "maxGenus" else []
            return source.choice([0, 1, 3, source.randint(1, far), source.randint(1, 3 * far), *huge])
        if key in ("depth", "maxDepth"):
            return source.choice([0, 1, 2, 3, 50, 10**6])
        if key in ("frobenius", "maxFrobenius", "multiplicity"):
            return point(reach)
        if key in ("containing", "avoiding"):
            return points(reach)
        if key == "inside":
            return f"OrdinaryCSemigroup({cone}, {point(reach)})"
        if key in ("forbidden", "forbiddenShapes"):
            return [[points(3), points(3)]]
        return "true"

    keys = {source.choice(BOUNDS), *source.sample(KEYS + LINE_KEYS * (cone == "N"), source.randint(0, 2))}
    record = "rec(" + ", ".join(f"{key} := {value(key)}" for key in sorted(keys)) + ")"
    if source.random() < 0.3:
        return f"PSemigroups({cone}, {points(3)}, {record})"
    return f"CSemigroups({cone}, {record})"


def main(requests: int = 1000, seed: int = 1) -> None:
    source, session = random.Random(seed), Session()
    asked = slow = refused = 0

    def ask(call: str) -> str | None:
        nonlocal asked, slow, refused
        answer = session.time(call, PATIENCE)
        asked += 1
        refused += answer is not None and answer[1] == "error"
        if answer is None or answer[0] > 1:
            slow += 1
            print(f"| `{call}` | {f'{answer[0]:.1f}' if answer else f'over {PATIENCE:.0f}'} |", flush=True)
        return answer and answer[1]

    print("\n| Easy call that took over a second | Seconds |\n|---|---|")
    for _ in range(requests):
        F = request(source)
        is_empty = ask(f"IsEmpty({F})")
        if is_empty not in ("true", "false"):
            continue
        if ask(f"_PSGPS.Exceeds({F}, 999)") == "false" or is_empty == "true":
            ask(f"Size({F})")
            ask(f"Length(AsList({F}))")
            ask(f"Sum({source.choice(TABLES).format(F=F)}, Last)")
            ask(f"Size({F} : {source.choice(OPTIONS)})")
            if is_empty == "false":
                ask(f"Genus(Random({F}))")
    for kind in KINDS:
        for _ in range(requests // 40):
            call, twin = kind(source)
            values = [ask(call), ask(twin)]
            assert None in values or values[0] == values[1] != "error", f"{call} and {twin}: {values}"
    session.close()
    print(f"\n{requests} requests, {asked} calls: {slow} took over a second, and {refused} were refused.")


main(*map(int, sys.argv[1:]))
