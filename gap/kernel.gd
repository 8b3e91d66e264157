#! @Chapter Long runs
#! Ctrl-C stops a call and stores nothing of it. In the break loop,
#! <C>return;</C> starts the call again.
#!
#! That needs GAP's own handler of Ctrl-C, which Julia (and so Oscar) does not
#! install for a call from its prompt. Make long calls from a GAP prompt there,
#! and give them a <C>checkpoint</C>, so that the process can be killed.

#! @Section Options
#! No option changes a result. A collection remembers its size, but counts again
#! when a call has any of these options. &GAP; hands options down to every inner
#! call, so each is read only by the calls that have a use for it. A value of
#! <C>method</C> that is given to an enclosing function, and is nothing like
#! ours, is taken for another package's.
#! * <C>threads := n</C>, for counts, samples and tallies. The default is the
#!   user preference <C>"Threads"</C> of <C>"psgps"</C>, or else the cores that
#!   the process may use.
#! * <C>method := "walk"</C> or <C>"count"</C>, to check an answer in two ways.
#!   With the first, every member is visited and no cache is used. With a bound
#!   on a Wilf or Eliahou number, so is every semigroup that meets the other
#!   conditions. With the second, nothing is visited that can be counted, and
#!   those bounds go to their search. Draws have only one method.
#! * <C>memory := bytes</C>. A call holds at most this much and 256 MiB more,
#!   beside a list that it returns. It takes only what it needs. Where that is
#!   short, it keeps a smaller cache and uses fewer threads, and if that is not
#!   enough it raises an error. The default is the user preference
#!   <C>"Memory"</C>, or else 1 GiB, or a quarter of what the process may have
#!   if that is less.
#! * <C>portable := true</C>, to use no vector instructions.
#! * <C>checkpoint := directory</C>, for <C>Size</C>, <C>SizesByGenus</C> and
#!   <C>TallyInvariants</C>. The count runs in 256 pieces, or in one if it is
#!   quick, and keeps a file for each that it finishes. After any interruption
#!   the same call does only the others. A directory with the files of another
#!   problem is refused.
#! * <C>verify := true</C>, for sizes, tallies, means, frequencies, pieces,
#!   shards, counterexamples and <Ref Func="ValueOnCSemigroup"/>. It finds the
#!   answer in two ways, and raises an error if they differ.
#!   <Ref Func="PlanOfCount"/> names both, and Section 7 of
#!   <F>doc/method.md</F> says what they share. Statements and terms are also
#!   read a second time, by a plain evaluator. Section
#!   <Ref Sect="Section_verifying"/> says what that can and cannot catch. For a
#!   check that shares no counting code, see <Ref Func="DimacsCSemigroups"/>.
#!
#! A call that would visit more than $10^{12}$ members is refused, with their
#! number and the reason for the visit. Its shards can still be visited one by
#! one.
#!
#! The count keeps the answers to smaller problems in a cache, each under a
#! 128-bit fingerprint (XXH3). If these behave as random numbers, a count with
#! $L$ look-ups in a cache of $E$ entries is wrong with probability at most
#! $LE/2^{128}$. That is below $10^{-18}$ for $10^{12}$ look-ups and $10^8$
#! entries.
#! @BeginExampleSession
#! gap> F := CSemigroups(IntegerCone(2), rec(genus := 12));;
#! gap> Size(F : method := "walk", threads := 1, portable := true);
#! 386354
#! gap> Size(F : method := "count", memory := 2 ^ 26);
#! 386354
#! @EndExampleSession

#! @Section Progress

#! @Description
#! At level 1, the default, a call that lasts two seconds shows a line with its
#! progress, and clears it at the end. The time left is shown only while the
#! finished tasks tell it to within a factor of about 2. Nothing
#! is shown at level 0, or unless input and output are a terminal. At level 2
#! each question about a collection first prints its plan.
DeclareInfoClass("InfoPsgps");
#! @BeginExampleSession
#! gap> InfoLevel(InfoPsgps);
#! 1
#! @EndExampleSession
