"""Checks that the Rust files import in one direction only: the one that doc/architecture.md draws."""

import graphlib
import re
import sys
from pathlib import Path

HOME = Path(__file__).resolve().parent.parent
SOURCE = HOME / "src"


def module_of(file):
    parts = file.relative_to(SOURCE).with_suffix("").parts
    return parts[:-1] if parts[-1] in ("mod", "lib") else parts


def paths_in(tree):
    """The paths of a `use` tree, with its braces written out."""
    while inner := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        items = [inner[1] + item.strip() for item in inner[2].split(",") if item.strip()]
        tree = tree[:inner.start()] + ",".join(items) + tree[inner.end():]
    return [path.split(" as ")[0].strip().split("::") for path in tree.split(",")]


def target(module, path, modules):
    """The file that a path names, as a module; None for another crate."""
    if path[0] == "crate":
        module, path = (), path[1:]
    elif path[0] != "super" and (*module, path[0]) not in modules:
        return None
    for name in path:
        if name == "super":
            module = module[:-1]
        elif (*module, name) in modules:
            module = (*module, name)
        else:
            break
    return module


def imports():
    files = {module_of(file): file for file in SOURCE.rglob("*.rs") if "tests" not in module_of(file)}
    del files[()]
    graph = {}
    for module, file in files.items():
        code = re.sub(r"//.*", "", file.read_text())
        paths = [path for tree in re.findall(r"\buse ([^;]*);", code) for path in paths_in(tree)]
        code = re.sub(r"\buse [^;]*;", "", code)
        paths += [path.split("::") for path in re.findall(r"(?<![\w:])\w+(?:::\w+)+", code)]
        graph[module] = {target(module, path, files) for path in paths} - {None, (), module}
    return graph


def levels():
    """For each room of src/, its line in the drawing."""
    drawing = (HOME / "doc/architecture.md").read_text().split("```text")[1].split("```")[0].strip().splitlines()
    return {name: level for level, line in enumerate(drawing) for name in re.findall(r"\w+", line)}


def main():
    graph, level, faults = imports(), levels(), []
    for module, targets in graph.items():
        for other in targets:
            if module[0] != other[0] and level.get(module[0], sys.maxsize) >= level.get(other[0], -1):
                faults.append(f"{'/'.join(module)} imports {'/'.join(other)}, which is not drawn below it")
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
            break
        except graphlib.CycleError as error:
            cycle = error.args[1]
            faults.append("a cycle: " + " <- ".join("/".join(module) for module in cycle))
            graph[cycle[1]].discard(cycle[0])
    assert sum(map(len, graph.values())) > len(graph), "the imports were not found"
    print(*faults, sep="\n", end="\n" * bool(faults))
    sys.exit(bool(faults))


main()
