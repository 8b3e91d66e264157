#! @Chapter Long runs

#! @Section The plan
#! psgps has several algorithms, which it calls <E>engines</E>. The <E>count</E>
#! finds a number without meeting any member. The <E>walk</E> visits all the
#! members, on all threads. <E>Backtracking</E> visits them on one thread, and
#! is quickest where they are few. One <E>search</E> visits only the semigroups
#! with a small Wilf or Eliahou number, and in $\mathbb{N}$ another visits only
#! those with few generators.
#!
#! For each question, every engine that can answer it estimates the work, mostly
#! from a few random members. The engine with the least estimate begins. If it
#! turns out to need much more than another would, that one takes over. So the
#! default is seldom much slower than the best choice of <C>method</C>. Where
#! the members are rare, counts also show a visit where they lie, so that a
#! short list costs only a few counts. All the engines give the same answers, in
#! the same order. Their work is measured in steps and not in seconds, so a busy
#! machine gives no other answer and no other refusal.

#! @Description
#! Says how <C>Size(<A>F</A>)</C> would be found, or with <A>names</A> the
#! result of <Ref Func="TallyInvariants"/>. It names the engines that apply, the
#! most promising first, each with its reason. It counts nothing, and takes the
#! same options as those calls. The words may change between releases.
#! @Arguments F[, names]
#! @Returns a string
DeclareGlobalFunction("PlanOfCount");
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(1), rec(frobenius := 99, type := 1));;
#! gap> lines := SplitString(PlanOfCount(F), "\n");;
#! gap> Perform(lines{[1 .. 4]}, Display);
#! Add symmetric, as the conditions imply.
#! Leave out 1 conjunct, which the keys imply.
#! Number the 99 possible gaps.
#! First count without a visit, since the conditions are clauses.
#! @EndExampleSession
