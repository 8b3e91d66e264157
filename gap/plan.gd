#! @Chapter Long runs

#! @Section The plan
#! For each question, one planner chooses among a few engines. The <E>count</E>
#! visits no member. The <E>walk</E> visits them all, on all threads.
#! <E>Backtracking</E> visits them on one thread, and is quickest where they
#! are few. The <E>search</E> visits only those with a small Wilf or Eliahou
#! number, and in $\mathbb{N}$ another search finds those with few generators.
#! The planner may give an engine a try, and turn to another if that is
#! not enough. It measures a try in work done and not in seconds, so a call
#! takes the same way on a busy machine.

#! @Description
#! Says how <C>Size(<A>F</A>)</C> would be found, or with <A>names</A> the
#! result of <Ref Func="TallyInvariants"/>, and why. It counts nothing, and
#! takes the same options as those. The words may change between releases.
#! @Arguments F[, names]
#! @Returns a string
DeclareGlobalFunction("PlanOfCount");
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(1), rec(genus := 30, maxDepth := 50));;
#! gap> Print(PlanOfCount(F : method := "count"), "\n");
#! Leave out maxDepth, which cannot bind.
#! Number the 59 possible gaps.
#! Just count without a visit, since the conditions are clauses.
#! @EndExampleSession
