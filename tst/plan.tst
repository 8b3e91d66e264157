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
count backtrack
gap> Short(N, rec(genus := 50));
backtrack count backtrack
gap> Short(N, rec(genus := 50) : method := "count");
count
gap> Short(N, rec(genus := 40) : method := "walk");
walk backtrack
gap> Short(N, rec(genus := 50) : verify := true);
backtrack +count count +count backtrack +count
gap> Short(N, rec(genus := 50) : checkpoint := "unused");
whole backtrack count backtrack
gap> Short(N, rec(frobenius := 130));
backtrack count backtrack
gap> Short(N, rec(genus := 40), "depth");
backtrack count backtrack
gap> Short(N, rec(genus := 40), "type");
walk backtrack
gap> Short(N, rec(genus := 40), "type" : verify := true);
walk +count backtrack +count
gap> Short(N, rec(genus := 60), "type");
walk count walk backtrack
gap> Short(N, rec(genus := 40), "embeddingDimension");
count walk backtrack
gap> Short(N, rec(genus := 2000, multiplicity := 3));
backtrack count backtrack
gap> Short(N, rec(genus := 2000, multiplicity := 3), "type");
backtrack walk backtrack
gap> Short(N, rec(genus := 2000, multiplicity := 3) : method := "walk");
backtrack walk backtrack
gap> Short(N, rec(genus := 2000, multiplicity := 3) : checkpoint := "unused");
whole backtrack count backtrack
gap> Short(N, rec(genus := 5000, multiplicity := 3) : verify := true);
backtrack +backtrack count +count backtrack +backtrack
gap> Short(N, rec(genus := 40, maxWilf := 10 ^ 30));
leave backtrack count backtrack
gap> Short(N, rec(genus := 40, maxWilf := 10 ^ 30) : checkpoint := "unused");
whole leave backtrack count backtrack
gap> Short(N, rec(frobenius := 60, maxWilf := 2000));
leave count backtrack
gap> Short(N, rec(maxGenus := 32, maxWilf := 100));
walk search
gap> Short(N, rec(maxGenus := 32, maxWilf := 100) : method := "count");
search
gap> Short(N, rec(maxGenus := 32, maxWilf := 0));
search
gap> Short(N, rec(maxGenus := 32, maxWilf := 0) : method := "walk");
walk backtrack
gap> Short(N, rec(maxGenus := 100, maxEliahou := 40) : verify := true);
search +search
gap> Short(N, rec(genus := 30, maxDepth := 3));
count backtrack
gap> Short(N, rec(genus := 30, maxDepth := 30));
leave count backtrack
gap> Short(N, rec(genus := 20, containing := [40 .. 900]));
leave count backtrack
gap> Short(N, rec(frobenius := 10 ^ 9, containing := [2]));
alone
gap> Short(N, rec(frobenius := 10 ^ 9, symmetric := true));
alone
gap> Short(N, rec(arf := true));
infinite
gap> Short(N2, rec(genus := 20, upToSymmetry := true));
backtrack count backtrack
gap> Short(N2, rec(genus := 12, upToSymmetry := true), "frobenius");
walk backtrack
gap> Short(N2, rec(genus := 12, upToSymmetry := true) : method := "walk");
walk backtrack
gap> Short(IntegerCone(5), rec(genus := 3) : method := "count");
count
gap> Short(IntegerCone(64), rec(genus := 4));
faces count backtrack
gap> Short(IntegerCone(64), rec(genus := 4), "type");
faces walk backtrack
gap> Short(IntegerCone(64), rec(genus := 4) : checkpoint := "unused");
whole faces count backtrack
gap> Short(IntegerCone(30), rec(genus := 2), "multiplicity");
backtrack count backtrack
gap> Short(IntegerCone([[1, 0], [1, 5000]]), rec(genus := 1));
backtrack count backtrack

# The words, also for other questions.
gap> Print(PlanOfCount(CSemigroups(N, rec(genus := 9)), "type"), "\n");
Number the 17 possible gaps.
First walk through the members, unless they are more than 10^12, since the cou\
nt is slower for the type, and for several statistics at once.
Failing that, backtrack through the members, up to 1000000000 units of work, s\
ince a formula may exceed a limit.
gap> SetInfoLevel(InfoPsgps, 2);
gap> IsEmpty(CSemigroups(N, rec(maxGenus := 9, maxWilf := -1)));
#I  Number the 17 possible gaps.
#I  Just search for small numbers, since a Wilf or Eliahou number is bounded.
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
