"""Has two programs count the models of each file. The last line of a file has the size to expect.

Clasp reads the file itself. It lists the models, so it gets only the formulas that have few.
Ganak counts them all, but its Python package has no reader.
"""

import re
import subprocess
import sys
from pathlib import Path

import pyganak

FEW = 100_000

read_by_clasp = 0
for name in sys.argv[1:]:
    *lines, title, size = Path(name).read_text().splitlines()
    assert lines[0] == "c t mc", title
    header, *clauses = [line.split() for line in lines if not line.startswith("c")]
    assert header[:2] == ["p", "cnf"] and int(header[3]) == len(clauses), title
    counter = pyganak.Counter()
    counter.new_vars(int(header[2]))
    for *literals, end in clauses:
        assert end == "0" and all(0 < abs(int(x)) <= int(header[2]) for x in literals), title
        counter.add_clause([int(x) for x in literals])
    models = counter.count()
    assert models == int(size[2:]), f"{title}: Ganak counts {models}, and psgps {size[2:]}"
    if models <= FEW:
        said = subprocess.run(["clasp", "--models=0", "--quiet", name], text=True, capture_output=True)
        assert re.findall(r"Models\s*: (\S+)", said.stdout) == [str(models)], f"{title}: {said}"
        read_by_clasp += 1
assert read_by_clasp > 20, "the formulas were not written"
