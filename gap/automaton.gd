#! @Chapter The automaton
#! The automaton of $S$ and $P$ accepts the paths that start with an element of
#! $S$ and go on by steps from $P$ without leaving $S$. If $P$ meets the cone,
#! then $S$ is a P-semigroup exactly when every accepted word can be extended.

#! @Section Automata of semigroups

#! @Description
#! The order must put finitely many points before the Frobenius element.
#! <C>Display</C> prints the transition table.
#! @Arguments S, P
#! @Returns an automaton
DeclareGlobalFunction("PAutomaton");

#! @Description
#! The category of these automata.
#! @Arguments M
DeclareCategory("IsPAutomaton", IsObject);

#! @Description
#! The small elements in the cone's order, beginning with the initial state 0;
#! then <C>"kappa"</C>, for the elements past the Frobenius element; then the
#! dead state <C>"chi"</C>. All but the first and the last are final.
#! @Arguments M
DeclareAttribute("AutomatonStates", IsPAutomaton);

#! @Description
#! In the cone's order: the points of $P$, the small minimal generators, and the
#! non-zero small elements that are no element plus a step.
#! @Arguments M
DeclareAttribute("AutomatonAlphabet", IsPAutomaton);

#! @Description
#! A row per state and a column per letter; the entries are positions of states.
#! @Arguments M
DeclareAttribute("TransitionTable", IsPAutomaton);

#! @Description
#! Whether the list of points <A>word</A> is accepted. It is not, if one of them
#! is no letter.
#! @Arguments M, word
#! @Returns <K>true</K> or <K>false</K>
DeclareOperation("Accepts", [IsPAutomaton, IsObject]);

#! @Description
#! Whether every accepted word can be extended to a longer one.
#! @Arguments M
DeclareProperty("IsExtendable", IsPAutomaton);

#! @Description
#! A shortest accepted word that cannot be extended, or <K>fail</K>.
#! @Arguments M
DeclareAttribute("NonExtendableWord", IsPAutomaton);
#! @BeginExampleSession
#! gap> M := PAutomaton(CSemigroupByGenerators(3, 5), [1]);
#! <P-automaton with 6 states and 3 letters>
#! gap> IsPAutomaton(M);
#! true
#! gap> AutomatonStates(M);
#! [ [ 0 ], [ 3 ], [ 5 ], [ 6 ], "kappa", "chi" ]
#! gap> AutomatonAlphabet(M);
#! [ [ 1 ], [ 3 ], [ 5 ] ]
#! gap> TransitionTable(M)[1];
#! [ 6, 2, 3 ]
#! gap> Display(M);
#!       |     1     3     5
#!     0 |   chi     3     5
#!     3 |   chi   chi   chi
#!     5 |     6   chi   chi
#!     6 |   chi   chi   chi
#! kappa | kappa   chi   chi
#!   chi |   chi   chi   chi
#! gap> [Accepts(M, [5, 1]), IsExtendable(M), NonExtendableWord(M)];
#! [ true, false, [ [ 3 ] ] ]
#! @EndExampleSession
