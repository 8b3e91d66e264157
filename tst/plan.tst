gap> START_TEST("plan.tst");
gap> N := IntegerCone(1);;
gap> N2 := IntegerCone(2);;
gap> R := PsgpsRefuses;;

# A plan in short: the verb of each sentence, and after + that of its check.
gap> Short := function(C, r, names...)
>   local lines, Verb;
>   lines := SplitString(CallFuncList(PlanOfCount,
>     Concatenation([CSemigroups(C, r)], names)), "\n");
>   Verb := line -> First(SplitString(LowercaseString(line), "", " ,.:"),
>     word -> word in ["walk", "backtrack", "search", "count", "faces", "leave",
>                      "whole", "alone", "infinite"]);
>   lines := Filtered(lines, line -> not StartsWith(line, "Number"));
>   Print(JoinStringsWithSeparator(List(lines, line -> Concatenation(
>     ["+", ""][2 - Number([line[1]], c -> c = ' ')], Verb(line))), " "), "\n");
> end;;
gap> Short(N, rec(genus := 20));
count walk backtrack
gap> Short(N, rec(genus := 50));
count walk backtrack
gap> Short(N, rec(genus := 50) : method := "count");
count walk backtrack
gap> Short(N, rec(genus := 40) : method := "walk");
walk backtrack
gap> Short(N, rec(genus := 50) : verify := true);
count walk backtrack +count
gap> Short(N, rec(genus := 50) : checkpoint := "unused");
whole count walk backtrack
gap> Short(N, rec(frobenius := 130));
count walk backtrack
gap> Short(N, rec(genus := 40), "depth");
count walk backtrack
gap> Short(N, rec(genus := 40), "type");
walk count backtrack
gap> Short(N, rec(genus := 40), "type" : verify := true);
walk count backtrack +count
gap> Short(N, rec(genus := 60), "type");
count walk backtrack
gap> Short(N, rec(genus := 40), "embeddingDimension");
count walk backtrack
gap> Short(N, rec(genus := 2000, multiplicity := 3));
count backtrack walk
gap> Short(N, rec(genus := 2000, multiplicity := 3), "type");
backtrack count walk
gap> Short(N, rec(genus := 2000, multiplicity := 3) : method := "walk");
backtrack walk
gap> Short(N, rec(genus := 2000, multiplicity := 3) : checkpoint := "unused");
whole count backtrack walk
gap> Short(N, rec(genus := 5000, multiplicity := 3) : verify := true);
count backtrack walk +count
gap> Short(N, rec(genus := 40, maxWilf := 10 ^ 30));
leave count walk backtrack
gap> Short(N, rec(genus := 40, maxWilf := 10 ^ 30) : checkpoint := "unused");
whole leave count walk backtrack
gap> Short(N, rec(frobenius := 60, maxWilf := 2000));
leave count walk backtrack
gap> Short(N, rec(maxGenus := 32, maxWilf := 100));
search walk backtrack
gap> Short(N, rec(maxGenus := 32, maxWilf := 100) : method := "count");
search walk backtrack
gap> Short(N, rec(maxGenus := 32, maxWilf := 0));
search walk backtrack
gap> Short(N, rec(maxGenus := 32, maxWilf := 0) : method := "walk");
walk backtrack
gap> Short(N, rec(maxGenus := 100, maxEliahou := 40) : verify := true);
search walk backtrack +search
gap> Short(N, rec(genus := 30, maxDepth := 3));
count walk backtrack
gap> Short(N, rec(genus := 30, maxDepth := 30));
leave count walk backtrack
gap> Short(N, rec(genus := 20, containing := [40 .. 900]));
leave count walk backtrack
gap> Short(N, rec(frobenius := 10 ^ 9, containing := [2]));
alone
gap> Short(N, rec(frobenius := 10 ^ 9, symmetric := true));
alone
gap> Short(N, rec(genus := 100, embeddingDimension := 4));
search count walk backtrack
gap> Short(N, rec(genus := 60, type := 61));
alone
gap> Short(N, rec(arf := true));
infinite
gap> Short(N2, rec(genus := 20, upToSymmetry := true));
count backtrack walk
gap> Short(N2, rec(genus := 12, upToSymmetry := true), "frobenius");
backtrack walk
gap> Short(N2, rec(genus := 12, upToSymmetry := true) : method := "walk");
backtrack walk
gap> Short(IntegerCone(5), rec(genus := 3) : method := "count");
count backtrack walk
gap> Short(IntegerCone(64), rec(genus := 4));
faces count backtrack walk
gap> Short(IntegerCone(64), rec(genus := 4), "type");
faces backtrack walk count
gap> Short(IntegerCone(64), rec(genus := 4) : checkpoint := "unused");
whole faces count backtrack walk
gap> Short(IntegerCone(30), rec(genus := 2), "multiplicity");
backtrack count walk
gap> Short(IntegerCone([[1, 0], [1, 5000]]), rec(genus := 1));
backtrack count walk

# The words, also for other questions.
gap> Print(PlanOfCount(CSemigroups(N, rec(genus := 9)), "type"), "\n");
Number the 17 possible gaps.
First walk through the members, unless they are more than 10^12, since a visit\
 is quick for each.
If that proves slower, backtrack through the members, since there may be few m\
embers.
If that proves slower, count without a visit, since a second variable carries \
the statistic.
gap> Print(PlanOfCount(CSemigroups(N, rec(frobenius := 99, type := 1))), "\n");
Add symmetric, as the conditions imply.
Leave out 1 conjunct, which the keys imply.
Number the 99 possible gaps.
First count without a visit, since the conditions are clauses.
If that proves slower, walk through the members, unless they are more than 10^\
12, since a visit is quick for each.
If that proves slower, backtrack through the members, since there may be few m\
embers.
gap> SetInfoLevel(InfoPsgps, 2);
gap> IsEmpty(CSemigroups(N, rec(maxGenus := 9, maxWilf := -1)));
#I  Number the 17 possible gaps.
#I  First search for small numbers, since a Wilf or Eliahou number is bounded.
#I  If that proves slower, walk through the members, for the size alone, unless they are more than 10^12, since a Wilf or Eliahou number is bounded.
#I  If that proves slower, walk through the members, unless they are more than 10^12, since a Wilf or Eliahou number is bounded.
true
gap> IsSubset(CSemigroups(N, rec()), CSemigroups(N, rec(genus := 9)));
#I  The conditions alone show the inclusion.
true
gap> SetInfoLevel(InfoPsgps, 1);
gap> R({} -> PlanOfCount(N), "<F>", "collection");
gap> R({} -> PlanOfCount(CSemigroups(N2), "depth"), "depth", "cone N");

# A visit that cannot finish is refused, with the number and the reason.
gap> R({} -> TallyInvariants(CSemigroups(N, rec(frobenius := 301)), "type"),
> "has at least", "10^12", "the type");
gap> R({} -> Size(CSemigroups(N, rec(frobenius := 81)) : method := "walk"),
> "2749891836124 members", "option method");
gap> F := CSemigroups(N, rec(maxGenus := 100, maxWilf := -1));;
gap> R({} -> Size(F : method := "walk"), "before its bounds", "option method");
gap> R({} -> WilfCounterexample(F : method := "walk"), "too many to visit");

# The options of an enclosing call.
gap> F := CSemigroups(N, rec(genus := 3));;
gap> Both := {} -> [Size(F), Genus(CSemigroupByGaps(N, [1]))];;
gap> Both(: method := "regular");
[ 4, 1 ]
gap> R({} -> Size(F : method := "regular"), "<method>");
gap> R({} -> Both(: method := "wlak"), "<method>");
gap> (F -> [Representative(F) in F, IsFinite(F)])(F : verify := "always");
[ true, true ]
gap> Kept := function()
>   PsgpsError({} -> CSemigroupByGaps(N, [2]));
>   return ValueOption("method");
> end;;
gap> Kept(: method := "regular");
"regular"

#
gap> STOP_TEST("plan.tst");
