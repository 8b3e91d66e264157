gap> START_TEST("statement.tst");
gap> N := IntegerCone(1);; N2 := IntegerCone(2);;
gap> Stated := function(C, r, text)
>   r := ShallowCopy(r);
>   r.where := text;
>   return CSemigroups(C, r);
> end;;

# The released keys as statements. This lists those with other members.
gap> Differs := function(C, base, key, value, text)
>   local r, members;
>   r := ShallowCopy(base);
>   r.(key) := value;
>   members := Set(AsList(CSemigroups(C, r)));
>   return IsEmpty(members) or members <> Set(AsList(Stated(C, base, text)))
>     or Size(Stated(C, base, text)) <> Length(members);
> end;;
gap> T := CSemigroupByGenerators([3, 7]);;
gap> Filtered([
>  ["genus", 9, "g = 9"], ["frobenius", 13, "F = 13"],
>  ["maxFrobenius", 13, "F <= 13"], ["multiplicity", 5, "m = 5"],
>  ["containing", [5, 8], "all x in [5, 8]: x in S"],
>  ["avoiding", [5, 8], "not some x in [5, 8]: x in S"],
>  ["inside", T, StringFormatted("all x in {}: x in Gaps", Flat(Gaps(T)))],
>  ["forbidden", [[[5, 6], [13]]], "5 in S and 6 in S => 13 in S"],
>  ["forbiddenShapes", [[[0, 2], [1]]],
>   "all x in M: x + 2 in S => x + 1 in S"],
>  ["irreducible", true, "all x in Gaps: F - x in S or 2*x = F"],
>  ["symmetric", true, "all x in Gaps: F - x in S"],
>  ["symmetric", true, "2*g = F + 1"], ["pseudoSymmetric", true, "2*g = F + 2"],
>  ["arf", true, "all x, y, z in S: x >= y >= z => x + y - z in S"],
>  ["almostSymmetric", true, "g = 0 or 2*g = F + type"],
>  ["almostSymmetric", true, "all x in Gaps, s in M: F - x in S or x + s in S"],
>  ["maximalEmbeddingDimension", true, "all x, y in M: x + y - m in S"],
>  ["maximalEmbeddingDimension", true, "embeddingDimension = m"],
>  ["depth", 3, "2*m <= F < 3*m"], ["maxDepth", 2, "depth <= 2"],
>  ["maxWilf", 3, "wilf <= 3"], ["maxEliahou", 2, "eliahou <= 2"],
>  ["type", 3, "count(x in Gaps: all s in M: x + s in S) = 3"],
>  ["embeddingDimension", 4, "count(x in Generators) = 4"],
>  ["pseudoFrobenius", [10, 13],
>   "type = 2 and all x in [10, 13]: x in PseudoFrobenius"]],
>  row -> Differs(N, rec(maxGenus := 12), row[1], row[2], row[3]));
[  ]
gap> Filtered([
>  ["frobenius", [2, 1], "F = [2, 1]"], ["maxFrobenius", [1, 2], "F <= [1, 2]"],
>  ["multiplicity", [1, 1], "m = [1, 1]"],
>  ["irreducible", true, "all x in Gaps: F - x in S or 2*x = F"],
>  ["symmetric", true, "type <= 1"],
>  ["maxGeneralizedWilf", 4, "generalizedWilf <= 4"]],
>  row -> Differs(N2, rec(maxGenus := 6), row[1], row[2], row[3]));
[  ]
gap> C := IntegerCone([[5, 1], [3, 1]]);;
gap> AsList(PSemigroups(C, [[1, 4], [3, 1]], rec(genus := 5))) = AsList(Stated(C,
>   rec(genus := 5), "all x in M: some p in [[1, 4], [3, 1]]: x + p in S"));
true

# The new keys and names, against their definitions.
gap> all := AsList(CSemigroups(N, rec(maxGenus := 13)));;
gap> Saturated := S -> ForAll(Flat(SmallElements(S)), s -> s = 0 or
>   s + Gcd(Filtered([1 .. s], x -> x in S)) in S);;
gap> ForAll(all, S -> IsSaturated(S) = Saturated(S));
true
gap> AsList(CSemigroups(N, rec(maxGenus := 13, saturated := true)))
>   = Filtered(all, Saturated);
true
gap> List(["children", "conductor", "evenGaps", "ordinarization", "weight", "F",
>          "sum(x, y in Gaps: x*y)", "F in S"], t -> ValueOnCSemigroup(T, t));
[ 0, 12, 3, 2, 10, 11, 961, false ]
gap> ValueOnCSemigroup(CSemigroupByGaps(N2, [[0, 1], [1, 0]]), "2*F - m");
[ 2, -2 ]
gap> List([[], [0], [4]], x -> Size(CSemigroups(N, rec(pseudoFrobenius := x))));
[ 1, 0, 0 ]

# The recipes of the manual. This lists those that do not have their size.
gap> recipes := [];;
gap> for line in SplitString(StringFile(Filename(
>      DirectoriesPackageLibrary("psgps", "doc"), "recipes.autodoc")), "\n") do
>   if StartsWith(line, "<Row><Item><C>") then
>     Append(Last(recipes)[1], ReplacedString(ReplacedString(
>       SplitString(line, "<>")[7], "&lt;", "<"), "&gt;", ">"));
>   elif StartsWith(line, "<Row>") then
>     Add(recipes, ["", Int(SplitString(line, "<>")[9])]);
>   fi;
> od;
gap> Length(recipes) >= 30;
true
gap> Filtered(recipes, row -> row[2] <>
>   PsgpsCall(Concatenation("Size(CSemigroups(", row[1], "))"))());
[  ]

# Up to symmetry.
gap> plain := rec(maxGenus := 5, upToSymmetry := true);;
gap> N3 := IntegerCone(3);; orbits := AsList(CSemigroups(N3, plain));;
gap> Filtered(["all x in Gaps: 2*x in S", "some x, y in Gaps: x + y in Gaps",
>   "not all x, y, z in S: x - y in C and y - z in C => x + y - z in S",
>   "g mod 2 = 1 and type > 2", "g = 3 or all x in Gaps: 3*x in S",
>   "some x in [[1, 0, 0], [0, 1, 0], [0, 0, 1]]: x in S",
>   "all x in Gaps: x[1] + x[2] + x[3] <= 2"], function(text)
>   local F, kept;
>   F := Stated(N3, plain, text);
>   kept := Filtered(orbits, S -> ValueOnCSemigroup(S, text));
>   return AsList(F) <> kept or Size(F : verify) <> Length(kept) or
>     not IsSubset(kept, RandomSample(F, 20)) or
>     Sum([1 .. 3], i -> Size(Shard(F, i, 3))) <> Length(kept) or
>     Size(F : checkpoint := DirectoryTemporary()) <> Length(kept);
> end);
[  ]
gap> Counterexample(CSemigroups(N3, plain), "m < F" : verify)
>   = First(orbits, S -> not ValueOnCSemigroup(S, "m < F"));
true
gap> for text in ["[1, 0, 0] in S", "F - m in S", "children = 0",
>     "all x, y in Gaps: x < y => g > 2", "all x in Gaps: x[1] < 2"] do
>   PsgpsRefuses({} -> Stated(N3, plain, text), "<where>", "upToSymmetry");
> od;
gap> List([4, 30], d -> Size(Stated(IntegerCone(d), rec(genus := 3),
>                                  "all x in Gaps: 2*x in S")))
>   = List([4, 30], d -> Number(CSemigroups(IntegerCone(d), rec(genus := 3)),
>                               S -> ForAll(Gaps(S), x -> 2 * x in S)));
true
gap> F := CSemigroups(IntegerCone(12), rec(genus := 3));;
gap> ForAll(TallyInvariants(F, "embeddingDimension"), row -> row[2] =
>   Size(CSemigroups(IntegerCone(12), rec(genus := 3,
>                    embeddingDimension := row[1][1])) : verify));
true

# A statement can bound a collection, and any spacing or pasted sign will do.
gap> SizesByGenus(Stated(N, rec(), "g <= 5"));
[ 1, 1, 2, 4, 7, 12 ]
gap> List(["F = 11", "5 in S and 7 in S", "g < 0"], t -> Size(Stated(N, rec(), t)))
>   = [51, Size(CSemigroups(N, rec(containing := [5, 7]))), 0];
true
gap> PsgpsRefuses({} -> Size(Stated(N, rec(), "F < 3*m")), "where", "maxGenus");
gap> F := Stated(N, rec(genus := 12), "all x ∈ M:\n\tx ≠ m ⇒ 2·x − 1 ∈ S");;
gap> AsList(F) = AsList(Stated(N, rec(genus := 12),
>                             "all x in M:x<>m=>2*x-1 in S"));
true
gap> EvalString(String(F)) = F;
true
gap> F := Stated(N, rec(genus := 9), ["F <  3*m", "m > 4"]);
<C-semigroups in N^1, genus 9, where "F < 3*m" and "m > 4">
gap> Display(F);
Collection of C-semigroups
  cone:     N
  a member: has genus 9
            satisfies "F < 3*m" and "m > 4"
gap> Size(Stated(N, rec(genus := 9), []));
118

# Shards and draws are promised, and the sample of files is from their release.
gap> F := Stated(N, rec(maxGenus := 16), ["F <> 3*m - 1",
>               "some x, y in M: x + y - 1 in Gaps"]);;
gap> sample := PsgpsTestFile("data/shards-2/prefix");;
gap> MergeShards(sample) = SizesByGenus(F);
true
gap> ForAll([1 .. 3], function(i)
>   local file;
>   file := CountShard(F, i, 3, DirectoryTemporary());
>   return StringFile(file) = StringFile(Filename(Directory(sample),
>                                               Last(SplitString(file, "/"))));
> end);
true
gap> SizesByGenus(F : checkpoint := DirectoryTemporary(), verify)
>   = SizesByGenus(F);
true
gap> for G in [F, CSemigroups(N2, rec(genus := 7, type := 4)),
>   Stated(N2, rec(genus := 8, upToSymmetry := true), "all x in Gaps: 3*x in S"),
>   CSemigroups(N, rec(pseudoFrobenius := [58, 64, 75]))] do
>   Print(JoinStringsWithSeparator(PsgpsPromises(G), " "), "\n");
> od;
a0aee535 b0b79592 8c94614d ed09c3ad 7ac9ca2e 5984eac0
fe9e2cae 6eabca49 c8e62bd8 ffc3ec84 bc4cd6b7 5984eac0
cf824fba 461bddad e2c8be36 26d23722 df082620 5984eac0
ce1ea1d0 5f5eb10c 900bad80 fd790fe1 d4521831 5984eac0

# Errors show the place.
gap> Complain := function(text)
>   Print(PsgpsError({} -> Size(Stated(N, rec(genus := 8), text))));
> end;;
gap> Perform(["all x in S x + 1 in S", "forall x in S: x in C", "2g > F",
>   "all x in S: x*x in S", "all F in S: F in C", "tipe = 3", "g + 1", "",
>   "g mod (F - F) = 0", "g = 8\"); QUIT; #"], Complain);
Error, <where>: expected "," or ":"
  all x in S x + 1 in S
             ^
Error, <where>: expected the end or an operator; did you mean "all"?
  forall x in S: x in C
         ^
Error, <where>: expected the end or an operator; a product needs "*"
  2g > F
   ^
Error, <where>: the variable x has no bound: no linear inequality shows that o\
nly finitely many of its values matter
  all x in S: x*x in S
      ^
Error, <where>: expected a variable, but the name F is reserved
  all F in S: F in C
      ^
Error, <where>: unknown name tipe; a variable needs "all" or "some"; did you m\
ean "type"?
  tipe = 3
  ^
Error, <where>: expected a statement, such as a comparison, but this is a term
  g + 1
  ^
Error, <where>: expected a term
  
  ^
Error, <where>: this divisor is 0
  g mod (F - F) = 0
         ^
Error, <where>: expected the end or an operator
  g = 8"); QUIT; #
       ^
gap> Refuses := function(text, words...)
>   CallFuncList(PsgpsRefuses, Concatenation(
>     [{} -> Size(Stated(N, rec(genus := 8), text))], words));
> end;;
gap> Refuses(3, "<where> must be a statement");
gap> Refuses("g = 8\000", "<where> must be a string");
gap> Refuses("g = \377", "<where>", "UTF-8");
gap> Refuses(ListWithIdenticalEntries(10 ^ 5, '('), "limit of 64");
gap> Refuses(ListWithIdenticalEntries(10 ^ 6 + 1, 'g'), "limit of 1000000");
gap> Refuses("all a, b, c, d, e, f, h, i in Gaps: a in S or b + c in S or \
> d + e + f + h + i in S", "limit", "clauses");
gap> Refuses("all x in [1 .. 100000000000]: x in C", "limit", "values");
gap> Refuses("g * 4611686018427387904 * F > 0", "63 bits");
gap> PsgpsRefuses({} -> Stated(N2, rec(), "F < 3"), "expected a point");
gap> PsgpsRefuses({} -> Stated(N2, rec(), "weight = 3"), "<where>", "weight");
gap> PsgpsRefuses({} -> CSemigroups(N2, rec(arf := true)), "where := \"all");
gap> PsgpsRefuses({} -> CSemigroups(N2, rec(almostSymmetric := true)),
>                 "where := [");
gap> PsgpsRefuses({} -> CSemigroups(N2, rec(saturated := true)), "cone N");
gap> PsgpsRefuses({} -> IsSaturated(CSemigroupByGaps(N2, [])), "N");
gap> PsgpsRefuses({} -> ValueOnCSemigroup(1, "g"), "<S>");
gap> PsgpsRefuses({} -> Counterexample(F, "g"), "<text>", "statement");
gap> PsgpsRefuses({} -> DimacsCSemigroups(F), "not a set of clauses");
gap> PsgpsRefuses({} -> Size(Stated(N, rec(genus := 70), "wilf mod 7 = 3")),
>                 "too many to visit");

# A term without the variable is tested once, and not for each point of the set.
gap> S := CSemigroupByGenerators(5, 7, 9);;
gap> List(["count(x in C: x < 10 and 1 in Gaps)",
>          "count(x in Gaps, y in S: y < x and x + 1 in Gaps)",
>          "count(x in Gaps, y in M: y < x and x in PseudoFrobenius)"],
>         text -> ValueOnCSemigroup(S, text : verify := true));
[ 10, 3, 9 ]
gap> ValueOnCSemigroup(CSemigroupByGaps(N2, [[1, 0], [0, 1], [1, 1]]),
>                      "count(x in SmallElements: [1, 0] in Gaps)");
2
gap> text := "count(x in SmallElements: 1 in Gaps)";;
gap> List(["count", "walk"],
>         how -> 4 * MeanInvariant(CSemigroups(N, rec(genus := 3)), text
>                                  : method := how, verify := true));
[ 9, 9 ]
gap> Size(Stated(N, rec(genus := 12), Concatenation(text, " = F + 1 - g"))
>         : verify := true);
592
gap> PsgpsRefuses({} -> ValueOnCSemigroup(S, "g" : verify := 1), "<verify>");

# Up to symmetry, a statement is about the chosen members, and not their images.
gap> G := CSemigroups(N2, rec(genus := 3, upToSymmetry := true));;
gap> ForAll(["[0, 1] in Gaps", "[0, 1] in S or [0, 2] in Gaps and m = F"],
>           text -> Counterexample(G, text : verify := true)
>                   = First(AsList(G), T -> not ValueOnCSemigroup(T, text)));
true

# Pairs come to one form, by the kernel or by GAP.
gap> source := RandomSource(IsMersenneTwister, 1);;
gap> Some := {} -> List([1 .. Random(source, 0, 3)],
>                       i -> [Random(source, 0, 1), Random(source, 0, 2)]);;
gap> pairs := List([1 .. 2000], i -> [Some(), Some()]);;
gap> CSemigroups(N2, rec(forbidden := pairs))!.conditions.forbidden
>   = Set(pairs, pair -> List(pair, Set));
true

#
gap> STOP_TEST("statement.tst");
