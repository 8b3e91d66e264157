"""Seeded questions that are easy by their kind. Each comes with another call that has the same value."""

from collections.abc import Callable
from random import Random

Pair = tuple[str, str]
OPTIONS = ["verify := true", 'checkpoint := Filename(DirectoryTemporary(), "c")', 'method := "walk"',
           'verify := true, checkpoint := Filename(DirectoryTemporary(), "c")']
TABLES = ["GapFrequencies({F})", 'TallyInvariants({F}, ["frobenius", "multiplicity"])',
          'TallyInvariants({F}, "type")', 'TallyInvariants({F}, ["genus", "embeddingDimension"])']


def numerical(conditions: str) -> str:
    return f"CSemigroups(N, rec({conditions}))"


def many_classes(source: Random) -> Pair:
    genus, size = source.randint(1, 3), source.randint(2, 6)
    # A point that cannot be a gap, or a set that can, tells the classes apart.
    dimension = size * source.randint(2, (48 if genus < 3 else 30) // size)
    point = [1 + axis // size for axis in range(dimension)]
    key = source.choice([f"containing := [{point}]", f"forbiddenShapes := [[[], [{point}]]]"])
    plain = f"CSemigroups(IntegerCone({dimension}), rec(genus := {genus}"
    option = source.choice(["threads := 1", *OPTIONS[:2]])
    return f"Size({plain}, {key})) : {option})", f"Size({plain})))"


def few_members(source: Random) -> Pair:
    top = source.randint(300, 1500)
    F = numerical(source.choice([
        f"genus := {2 * top}, multiplicity := {source.randint(2, 3)}",
        f"genus := {top // 3}, multiplicity := 4",
        f"frobenius := {3 * top + 1}, multiplicity := 3",
        f"containing := [2, {4 * top + 1}]",
        f"containing := [3, {top // 6 * 3 + 1}]",
        f"genus := {top}, frobenius := {top + 1}",
        f"genus := {top // 3}, frobenius := {top // 3 + 2}"]))
    question = source.choice([*(f"Sum({table}, Last)" for table in TABLES[1:]), "Size({F})", "Size({F})"])
    option = source.choice(OPTIONS if question.startswith("Size") else OPTIONS[:1])
    return question.replace("{F}", F).replace(F + ")", f"{F} : {option})"), f"Size({F})"


def idle_conditions(source: Random) -> Pair:
    genus = source.randint(25, 44)
    keys = [f"{key} := {source.choice([genus**2, 10**6, 10**30])}" for key in ("maxWilf", "maxEliahou")]
    keys += [f"maxDepth := {source.choice([genus, 10**9])}", f"maxFrobenius := {source.choice([2 * genus, 10**9])}",
             f"containing := [{2 * genus} .. {2 * genus + 5000}]", f"forbidden := [[[3], [{10**9}]]]"]
    F, plain = numerical(", ".join([f"genus := {genus}", *source.sample(keys, 3)])), numerical(f"genus := {genus}")
    if source.random() < 0.2:
        part = numerical(f"genus := {genus}, containing := [{2 * genus} + i]")
        F = f"Intersection(List([1 .. {source.randint(100, 3000)}], i -> {part}))"
    question = source.choice(["Size({F})", "Size({F} : verify := true)", "Genus(Random({F}))",
                              f"Sum({TABLES[0]}, Last)", f"Sum({TABLES[1]}, Last)"])
    return question.format(F=F), question.format(F=plain)


def loose_bound(source: Random) -> Pair:
    genus = source.randint(20, 29)
    bound = source.randint(3 * genus, genus**2 // 2)
    tally = f'TallyInvariants({numerical(f"genus := {genus}")}, "wilf")'
    return (f"Size({numerical(f'genus := {genus}, maxWilf := {bound}')})",
            f"Sum(Filtered({tally}, row -> row[1][1] <= {bound}), Last)")


def by_definition(source: Random) -> Pair:
    n, far = source.randint(100, 3000), source.randint(10**5, 10**8)
    outer, inner = source.choice([
        (f"maxGenus := {n + 1}", f"genus := {n}"), (f"maxFrobenius := {2 * n}", f"maxGenus := {n}"),
        (f"maxGenus := {n}", f"frobenius := {n}"), ("irreducible := true", "symmetric := true"),
        (f"containing := [{2 * n + 3 * 7}]", f"containing := [7, {n}]"), (f"avoiding := [{n - 1}]", f"multiplicity := {n}"),
        ("maxDepth := 4", f"depth := 3, genus := {n}"), ("maxWilf := 9", "maxWilf := 5")])
    empty = source.choice([f"frobenius := {6 * far}, containing := [{source.choice([2, 3, 6])}]",
                           f"frobenius := {far}, containing := [101, 103]", f"frobenius := {far}, genus := {far // 3}",
                           f"frobenius := {2 * far}, symmetric := true", f"avoiding := [{7 * far}], multiplicity := 7"])
    return source.choice([(f"IsSubset({numerical(outer)}, {numerical(inner)})", "true"), (f"Size({numerical(empty)})", "0")])


def wide_cone(source: Random) -> Pair:
    width, genus = source.randint(1000, 9000), source.randint(0, 1)
    F = f"CSemigroups(IntegerCone([[1, 0], [1, {width}]]), rec(genus := {genus}))"
    question = source.choice(["Size({F})", "Length(AsList({F}))", "Size({F} : verify := true)",
                              f"Sum({TABLES[2]}, Last)"])
    return question.format(F=F), str((width + 1) ** genus)


def late_member(source: Random) -> Pair:
    if source.random() < 0.5:
        return f"Genus(Representative({numerical(f'maxEliahou := -1, avoiding := [{source.randint(1, 13)}]')}))", "43"
    cone = source.choice(["N2", "N3"])
    return f"IsEmpty(CSemigroups({cone}, rec(genus := {source.randint(30, 70)}, maxGeneralizedWilf := 0)))", "false"


def gap_method(source: Random) -> Pair:
    F = source.choice([numerical("genus := 18"), f"Shard({numerical('genus := 19')}, 1, 2)",
                       "CSemigroups(N2, rec(genus := 9, upToSymmetry := true))"])
    question = source.choice(["Length(Set({F}, S -> Flat(MinimalGenerators(S))))", "Number({F}, IsSymmetric)",
                              "IsSubset({F}, AsList({F}))", "Length(Intersection({F}, AsList({F})))",
                              "Length(Difference(AsList({F}), {F}))", "IsEqualSet({F}, AsList({F}))"])
    return question.format(F=F), question.format(F=f"AsList({F})")


KINDS: list[Callable[[Random], Pair]] = [many_classes, few_members, idle_conditions, loose_bound, by_definition,
                                         wide_cone, late_member, gap_method]
