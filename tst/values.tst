gap> START_TEST("values.tst");

# Each line lists the rows that do not come out.
gap> rows := PsgpsTable("small.tsv");;
gap> [Length(rows), Length(PsgpsTable("large.tsv"))];
[ 28, 9 ]
gap> Wrong := rows -> Filtered(rows, row -> not PsgpsRowHolds(row));;
gap> Wrong(rows : method := "walk");
[  ]
gap> Wrong(rows : method := "count");
[  ]
gap> Wrong(rows : method := "walk", portable := true, threads := 1);
[  ]
gap> Wrong(rows : portable := true, memory := 1);
[  ]
gap> Wrong(PsgpsTable("large.tsv"));
[  ]

# The OEIS.
gap> N := IntegerCone(1);;
gap> known := List(PsgpsNumbers("A007323.tsv"), Last);;
gap> SizesByGenus(CSemigroups(N, rec(maxGenus := 48))) = known{[1 .. 49]};
true
gap> SizesByGenus(CSemigroups(N, rec(maxGenus := 32)) : method := "walk")
> = known{[1 .. 33]};
true
gap> Wrong := {name, Record} -> Filtered(PsgpsNumbers(name),
> row -> Size(CSemigroups(N, Record(row))) <> Last(row));;
gap> for method in ["walk", "count"] do
>   Print(Wrong("A124506.tsv", r -> rec(frobenius := r[1]) : method := method),
>   Wrong("A158206.tsv", r -> rec(frobenius := r[1], irreducible := true)
>         : method := method),
>   Wrong("A199711.tsv", r -> rec(genus := r[1], multiplicity := r[2])
>         : method := method), "\n");
> od;
[  ][  ][  ]
[  ][  ][  ]
gap> Size(CSemigroups(IntegerCone([[1, 0], [1, 2]]),
> rec(frobenius := [4, 2], irreducible := true)));
7

# The count folds these, and their points fill more than one word.
gap> Filtered([rec(frobenius := 131, irreducible := true, containing := [30]),
>   rec(frobenius := 140, irreducible := true, containing := [31]),
>   rec(genus := 50, symmetric := true, containing := [40])], r ->
>   SizesByGenus(CSemigroups(N, r) : method := "count") <>
>   SizesByGenus(CSemigroups(N, r) : method := "walk"));
[  ]

# Folded, this formula would exceed a limit. The value is that of release 1.1.0.
gap> Size(CSemigroups(N, rec(frobenius := 4001, irreducible := true,
>                            multiplicity := 6)) : method := "count");
134198

# The files in doc/sequences.
gap> Terms := name -> List(SplitString(StringFile(Filename(
> DirectoriesPackageLibrary("psgps", "doc/sequences"),
> Concatenation(name, ".txt"))), "\n"), l -> Int(SplitString(l, " ")[2]));;
gap> List([["plane", 2, false], ["plane-orbits", 2, true], ["space", 3, false],
> ["space-orbits", 3, true]], row -> StartsWith(Terms(row[1]), SizesByGenus(
> CSemigroups(IntegerCone(row[2]), rec(maxGenus := 14,
> upToSymmetry := row[3])))));
[ true, true, true, true ]
gap> ForAll(PsgpsNumbers("A007323.tsv"), r -> Terms("line")[r[1] + 1] = r[2]);
true

# The tables by a statistic: their rows add up, and begin as a visit finds them.
gap> Lines := name -> List(SplitString(StringFile(Filename(
> DirectoriesPackageLibrary("psgps", "doc/sequences"),
> Concatenation(name, ".txt"))), "\n"), l -> List(SplitString(l, " "), Int));;
gap> RowSums := {rows, Weight} -> List([0 .. Last(rows)[1]], g ->
>   Sum(Filtered(rows, row -> row[1] = g), row -> Weight(row[2]) * row[3]));;
gap> Filtered(["embeddingDimension", "children", "evenGaps", "ordinarization",
>   "type", "multiplicity"], name ->
>   not StartsWith(Terms("line"), RowSums(Lines(name), x -> 1)) or
>   not StartsWith(Lines(name), List(TallyInvariants(CSemigroups(N,
>     rec(maxGenus := 28)), ["genus", name] : method := "walk"), Flat)));
[  ]
gap> StartsWith(Terms("line"), Concatenation([1], RowSums(Lines("children"), IdFunc)));
true
gap> even := Lines("evenGaps");;
gap> ForAll(Lines("A210581"), row -> ForAll([3 * row[1] .. Last(even)[1]],
>                                          g -> [g, row[1], row[2]] in even));
true

# The published terms. The files leave out some that are 0, or of genus 0.
gap> Filtered(["A094365", "A158206", "A210581", "A348619", "stressed"], name ->
>   not IsSubset(Lines(name), Filtered(PsgpsNumbers(Concatenation(name, ".tsv")),
>     row -> not 0 in row and row[1] <= Last(Lines(name))[1])));
[  ]

# What doc/values.md says of the open conjectures.
gap> Falls := function(rows)
>   local next;
>   next := MakeImmutable(Set(rows, row -> row{[1, 2]}));
>   return Filtered(rows, function(row)
>     local k;
>     k := PositionSet(next, row{[1, 2]} + [1, 0]);
>     return row[1] < Last(rows)[1] and (k = fail or rows[k][3] < row[3]);
>   end);
> end;;
gap> List(["ordinarization", "multiplicity"], name -> Falls(Lines(name)));
[ [  ], [ [ 0, 1, 1 ] ] ]
gap> IsUnimodal := row -> IsSortedList(row{[1 .. PositionMaximum(row)]}) and
>   IsSortedList(-row{[PositionMaximum(row) .. Length(row)]});;
gap> List(["type", "embeddingDimension"], function(name)
>   local rows;
>   rows := Lines(name);
>   return ForAll([0 .. Last(rows)[1]], g ->
>     IsUnimodal(List(Filtered(rows, row -> row[1] = g), Last)));
> end);
[ true, false ]

# Zhu's counts of depth at most 3.
gap> known := List(PsgpsNumbers("depth3.tsv"), Last);;
gap> [Length(known), SizesByGenus(CSemigroups(N,
> rec(maxGenus := Length(known) - 1, maxDepth := 3))) = known];
[ 60, true ]

# Multiplicity 3 has floor(g / 3) + 1 members in genus g.
gap> Size(CSemigroups(N, rec(multiplicity := 3, genus := 1000)));
334

# Past 2^128: any set of the 250 points before (1,250) can be gaps.
gap> F := CSemigroups(IntegerCone([[1, 0], [1, 300]], "lex"),
> rec(frobenius := [1, 250]));;
gap> Size(F) = 2 ^ 250;
true
gap> SizesByGenus(F) = List([-1 .. 250], k -> Binomial(250, k));
true
gap> Random(F) in F;
true

#
gap> STOP_TEST("values.tst");
