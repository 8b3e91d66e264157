#! @Chapter Collections

#! @Section Small Wilf and Eliahou numbers
#! <Index Key="maxWilf"><C>maxWilf</C></Index>
#! <Index Key="maxGeneralizedWilf"><C>maxGeneralizedWilf</C></Index>
#! <Index Key="maxEliahou"><C>maxEliahou</C></Index>
#! The keys <C>maxWilf</C>, <C>maxGeneralizedWilf</C> (in $\mathbb{N}^d$) and
#! <C>maxEliahou</C> (in $\mathbb{N}$) keep the members whose number is at most
#! the integer given, of either sign. They combine with all other keys and with
#! $P$, and every function on collections takes the result. They do not make a
#! collection finite. <C>maxWilf</C> is an error if infinitely many points come
#! before a possible gap.
#!
#! Such a collection is found by a search on all threads, which drops each
#! branch where the number cannot come down far enough. It assumes no theorem
#! about Wilf's conjecture; <F>doc/method.md</F> proves its rules. It visits the
#! members that it counts, so a lower bound is faster.
#! @BeginExampleSession
#! gap> Size(NumericalSemigroups(rec(maxGenus := 32, maxWilf := 0)));
#! 167
#! gap> SizesByGenus(CSemigroups(IntegerCone(2),
#! >                             rec(maxGenus := 6, maxGeneralizedWilf := 0)));
#! [ 1, 2, 6, 7, 12, 8, 20 ]
#! @EndExampleSession

#! @Description
#! The first member with a negative Wilf number; with <A>name</A> set to
#! <C>"generalizedWilf"</C> or <C>"eliahou"</C>, the first for which that number
#! is negative. It uses the same search. With the option <C>method := "walk"</C>
#! it looks at every member instead. With <C>upToSymmetry</C>, first means as in
#! the collection without that key.
#! @Arguments F[, name]
#! @Returns a C-semigroup or <K>fail</K>
DeclareGlobalFunction("WilfCounterexample");
#! @BeginExampleSession
#! gap> WilfCounterexample(NumericalSemigroups(rec(maxGenus := 80)));
#! fail
#! gap> G := NumericalSemigroups(rec(genus := 43));;
#! gap> S := WilfCounterexample(G, "eliahou");;
#! gap> [MinimalGenerators(S), EliahouNumber(S), WilfNumber(S)];
#! [ [ 14, 22, 23, 57, 61, 62, 63 ], -1, 35 ]
#! @EndExampleSession

#! @Description
#! Runs the search for all the members of <A>F</A>, which must have one of the
#! three keys. The result has the number of <C>nodes</C> opened, and the number
#! of branches that each rule dropped: <C>bySize</C> and <C>byProfit</C> in rank
#! 1, <C>byLastingGenerators</C> and <C>byHeirs</C> in higher rank, and
#! <C>byConditions</C> for $P$ and the other keys. Section 11 of
#! <F>doc/method.md</F> defines the rules of these names. The values may change
#! from release to release.
#! @Arguments F
#! @Returns a record
DeclareGlobalFunction("SearchCounters");
#! @BeginExampleSession
#! gap> G := NumericalSemigroups(rec(genus := 60, maxWilf := -1));;
#! gap> SearchCounters(G).nodes < 10 ^ 5;
#! true
#! @EndExampleSession
