"""What needs a process of its own: peak memory, and the time from Ctrl-C to the prompt."""

import os
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tst"))
from memory import MEMORY, interrupted  # noqa: E402
from sessions import GAP, Terminal  # noqa: E402


def peak(command: list[str], code: str = "") -> tuple[str, float, float]:
    """The output, the seconds and the peak in MiB."""
    start = time.time()
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert process.stdin and process.stdout
    with process.stdin:
        process.stdin.write(code)
    output = process.stdout.read().strip()
    return output, time.time() - start, os.wait4(process.pid, 0)[2].ru_maxrss / 1024


def memory() -> None:
    own = peak(GAP)[2]
    print(f"\n| Work | Result | Seconds | Peak MiB, above GAP's own {own:.0f} |\n|---|---|---|---|")
    loop = "n := 0;; for S in CSemigroups(IntegerCone(1), rec(genus := 32)) do n := n + 1; od; n;"
    rows = [("a loop in GAP", peak(GAP, loop), own), ("the C callback", peak(["build/stream", "39"]), 0.0)]
    for mebibytes in [32, 128]:
        code = f"Size(CSemigroups(IntegerCone(2), rec(genus := 27)) : memory := {mebibytes << 20});"
        rows.append((f"N^2 at genus 27, memory {mebibytes} MiB", peak(GAP, code), own))
    for name, (output, seconds, used), base in rows:
        print(f"| {name} | {output} | {seconds:.1f} | {used - base:.0f} |")


def out_of_reach() -> None:
    print(f"\n| Size, with memory := {MEMORY}, for 10 s | Peak MiB, above GAP's own |\n|---|---|")
    for dimension, genus in [(2, 60), (3, 45), (5, 30)]:
        call = f"Size(CSemigroups(IntegerCone({dimension}), rec(genus := {genus})) : memory := {MEMORY})"
        print(f"| N^{dimension}, genus {genus} | {interrupted(call, 10)[1] >> 20} |")


def interrupts() -> None:
    print("\n| Interrupted call | Seconds to the prompt |\n|---|---|")
    calls = ["Size(F)", 'Size(G : method := "walk")', "Random(F)", 'TallyInvariants(G, ["type"])',
             "WilfCounterexample(CSemigroups(IntegerCone(1), rec(maxGenus := 300)))",
             "IsExtendable(PAutomaton(CSemigroupByGenerators([1400, 1401]), [1]))"]
    with Terminal() as terminal:
        terminal.send("F := CSemigroups(IntegerCone(2), rec(genus := 40));;\n")
        terminal.send("G := CSemigroups(IntegerCone(2), rec(genus := 25));;\n")
        for call in calls:
            time.sleep(1)
            terminal.start(call + ";")
            start = time.time()
            terminal.interrupt(0.5)
            print(f"| `{call}` | {time.time() - start - 0.5:.2f} |")
            terminal.send("quit;\n")


memory()
out_of_reach()
interrupts()
