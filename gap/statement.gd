#! @Chapter Statements
#! @ChapterLabel statements

#! @Section From a definition to a collection
#! A paper says: a numerical semigroup $S$ <E>admits the pattern</E> $x + y - 1$
#! if $x + y - 1 \in S$ for all non-zero $x, y \in S$. Give that sentence to the
#! key <C>where</C>. There <C>S</C> is a member, and <C>M</C> is $S$ without 0.
#! @BeginExampleSession
#! gap> sentence := "all x, y in M: x + y - 1 in S";;
#! gap> Size(NumericalSemigroups(rec(genus := 50, where := sentence)));
#! 18948335625
#! gap> both := [sentence, "F < 2*m"];;
#! gap> List(NumericalSemigroups(rec(genus := 4, where := both)), Gaps);
#! [ [ 1, 2, 3, 4 ], [ 1, 2, 3, 5 ], [ 1, 2, 3, 6 ] ]
#! @EndExampleSession
#! The result is a collection like any other. A list of statements must all
#! hold, and they combine with $P$ and with every key. The operators are those
#! of &GAP;, so <C>StringFormatted</C> can fill in numbers, points and lists.
#! The chapter of recipes has many more.

#! @Section The language
#! Statements are listed from the loosest binding to the tightest. Spaces and
#! line breaks are free. The signs for at most, at least, unequal, implies, in,
#! minus and times may be pasted from a PDF.
#! <Table Align="ll">
#! <Row><Item>Statement</Item><Item></Item></Row><HorLine/>
#! <Row><Item><C>all x, y in X, z in Y: A</C></Item>
#! <Item><C>A</C> reaches as far right as it can</Item></Row>
#! <Row><Item><C>some x in X: A</C></Item><Item>likewise</Item></Row>
#! <Row><Item><C>A => B</C></Item><Item>groups to the right</Item></Row>
#! <Row><Item><C>A or B</C>; <C>A and B</C>; <C>not A</C></Item>
#! <Item><C>not x in S</C> denies <C>x in S</C></Item></Row>
#! <Row><Item><C>t in X</C></Item><Item></Item></Row>
#! <Row><Item><C>= &lt;> &lt; &lt;= > >=</C></Item>
#! <Item>these chain; points compare by the cone's order</Item></Row>
#! <HorLine/><Row><Item>Term</Item><Item></Item></Row><HorLine/>
#! <Row><Item><C>7</C>, <C>[1, 2]</C>, a variable</Item>
#! <Item>in $\mathbb{N}$ a point is an integer; <C>0</C> is also a
#! point</Item></Row>
#! <Row><Item><C>+ - * mod</C>, <C>gcd(t, u)</C></Item>
#! <Item>points add, and take integer multiples</Item></Row>
#! <Row><Item><C>x[i]</C></Item><Item>a coordinate, from 1</Item></Row>
#! <Row><Item><C>count(x in X: A)</C>, <C>count(x in X)</C></Item>
#! <Item>also with several variables</Item></Row>
#! <Row><Item><C>sum(x in X: t)</C></Item><Item>likewise</Item></Row>
#! <Row><Item><C>g</C>, <C>F</C>, <C>m</C></Item>
#! <Item>genus, Frobenius element, multiplicity</Item></Row>
#! <Row><Item><C>type</C>, <C>children</C>, ...</Item>
#! <Item>any name of <Ref Func="TallyInvariants"/></Item></Row>
#! <HorLine/><Row><Item>Set</Item><Item></Item></Row><HorLine/>
#! <Row><Item><C>C</C>, <C>S</C>, <C>M</C></Item>
#! <Item>the cone; the member; that without 0</Item></Row>
#! <Row><Item><C>Gaps</C>, <C>Generators</C>, <C>SmallElements</C></Item>
#! <Item>the generators are the minimal ones</Item></Row>
#! <Row><Item><C>PseudoFrobenius</C>, <C>SpecialGaps</C></Item>
#! <Item></Item></Row>
#! <Row><Item><C>[58, 64]</C>, <C>[2 .. 2*F]</C></Item>
#! <Item>a list or a range of terms</Item></Row>
#! </Table>
#! A point outside the cone is in neither <C>S</C> nor <C>Gaps</C>. So in
#! $\mathbb{N}^d$,
#! <C>x - y in C</C> says that $y$ lies below $x$ in each coordinate. Without a
#! gap, <C>F</C> is $(-1, \ldots, -1)$. A value past 63 bits is an error, and so
#! is <C>mod 0</C>.
#!
#! A statement speaks of the whole infinite cone, and no range is cut short on a
#! guess. So linear inequalities must show that only finitely many values of
#! each variable matter. Above, the pattern can fail only where $x + y - 1$ is a
#! gap, and that bounds $x$ and $y$. Otherwise the error marks the variable. Add
#! a bound that you can prove, such as <C>x &lt;= F => ...</C>.
#! @BeginLogSession
#! gap> NumericalSemigroups(rec(genus := 9, where := "all x in Gap: x < 12"));
#! Error, <where>: unknown set Gap; ... did you mean "Gaps"?
#!   all x in Gap: x < 12
#!            ^
#! @EndLogSession

#! @Section What is fast
#! These are counted without a visit, as are a few of them joined by
#! <C>and</C>, <C>or</C> and <C>not</C>:
#! * comparisons of <C>g</C>, <C>F</C> and <C>m</C>;
#! * statements with <C>all</C> over <C>C</C>, <C>S</C>, <C>M</C>, <C>Gaps</C>
#!   and lists. They may use <C>g</C>, <C>F</C> and <C>m</C>. They may also
#!   contain a <C>some</C> whose body is a single test of membership, as in
#!   <C>all x in M: some p in [1, 2]: x + p in S</C>.
#!
#! A comparison with one statistic of <Ref Func="TallyInvariants"/>, such as
#! <C>evenGaps = 16</C>, is counted too. A small value is quickest.
#!
#! The wording seldom matters where a key says the same. Before it plans, psgps
#! replaces <C>type = 1</C> by <C>symmetric</C>, <C>wilf &lt;= 0</C> by
#! <C>maxWilf</C>, the usual definition of Arf by <C>arf</C>, and so on. It also
#! knows the elementary inequalities between the invariants, such as that the
#! type is at most the genus. So a value that no semigroup has, or that only a
#! few have, is usually settled at once.
#!
#! Anything else is tested on each semigroup that the rest of the statement
#! allows, on all threads. That is refused past $10^{12}$ semigroups.
#! <Ref Func="PlanOfCount"/> tells which it will be. <C>DimacsCSemigroups</C>
#! takes only the two kinds in the list above, joined by <C>and</C>.
#!
#! In a collection that its keys make finite, a statement keeps the order of the
#! members. Linear bounds on <C>g</C>, on <C>F</C> or on all the gaps make a
#! collection finite too. So does a statement that says the same as keys which
#! would, such as <C>m = 3 and depth &lt;= 2</C>; there the members come genus
#! by genus.
#!
#! With <C>upToSymmetry</C>, a text is refused unless psgps sees that each
#! symmetry turns it into itself. So outside $\mathbb{N}$ it cannot use
#! <C>F</C>, <C>m</C> or the order.
#! @BeginExampleSession
#! gap> Size(NumericalSemigroups(rec(where := "m = 5 and F < 3*m")));
#! 60
#! gap> Size(CSemigroups(IntegerCone(2), rec(genus := 6, upToSymmetry := true,
#! >                     where := "[1, 0] in S or [0, 1] in S")));
#! 117
#! @EndExampleSession

#! @Section Testing a conjecture

#! @Description
#! The truth of a statement, or the value of a term, on the semigroup <A>S</A>.
#! With the option <C>verify</C>, the plain evaluator of Section
#! <Ref Sect="Section_verifying"/> finds it too.
#! @Arguments S, text
#! @Returns a boolean, an integer or a point
DeclareGlobalFunction("ValueOnCSemigroup");

#! @Description
#! The first member of <A>F</A> of which the statement is false, or <K>fail</K>.
#! An infinite collection is searched genus by genus, as far as
#! <C>Representative</C> would go. With <C>verify</C>, the search is made again
#! by a second route. The plain evaluator tests the member that was found, and
#! as many of those before it as it can afford.
#! @Arguments F, text
#! @Returns a C-semigroup or <K>fail</K>
DeclareGlobalFunction("Counterexample");
#! @BeginExampleSession
#! gap> G := NumericalSemigroups(rec(genus := 20));;
#! gap> Counterexample(G, "2*g >= F + type");
#! fail
#! gap> G := NumericalSemigroups(rec());;
#! gap> T := Counterexample(G, "type <= embeddingDimension");;
#! gap> [Genus(T), MinimalGenerators(T)];
#! [ 13, [ 9, 10, 12, 13 ] ]
#! gap> ValueOnCSemigroup(T, "type - count(x in Generators)");
#! 1
#! @EndExampleSession

#! @Section Checking how a text was read
#! @SectionLabel verifying
#! To be fast, psgps compiles a text into loops and clauses. The option
#! <C>verify</C> finds an answer by two routes, and raises an error if they
#! differ. But both start from that compiled form, so they would agree on a
#! text that was misread. The option therefore also runs a <E>plain
#! evaluator</E>, which shares only the parser with the fast one. It follows the
#! definition of each word, and finds the generators and all other sets and
#! invariants by itself. It checks the key <C>where</C>, the keys <C>type</C>
#! and <C>embeddingDimension</C>, the terms of a tally or a mean, and the text
#! of a counterexample.
#!
#! The plain evaluator judges one semigroup at a time, and is slow. If it can
#! afford to, it goes through all the semigroups that the other keys allow, and
#! so finds the whole answer anew. That is typical for up to a few thousand
#! semigroups. Otherwise it makes these checks, as far as it can afford each.
#! * It goes through the members alone. That shows a wrong value, or a member
#!   that should be none, but not a member that is missing.
#! * It drops the keys <C>genus</C>, <C>maxGenus</C> and <C>frobenius</C>, and
#!   checks the whole answer in genus 0, 1, 2 and so on, by count and by visit.
#! * It draws 12 members, and 12 semigroups that meet the other keys, so that it
#!   also sees semigroups that were wrongly left out. It checks that the count
#!   and the visit treat each one as they should. Where draws are too dear, it
#!   takes the first 12.
#!
#! Each check may use as many steps as the answer took, within fixed limits that
#! amount to a few tenths of a second and a few seconds. A check that runs out
#! of steps ends without a verdict and without a warning. So <C>verify</C> can
#! succeed although the plain evaluator has judged only a few semigroups, or
#! none.
#!
#! So on a large collection, <C>verify</C> catches a misreading that shows in a
#! small genus, or on a good share of the semigroups. It can miss one that shows
#! only on a few large semigroups. It cannot catch a fault of the parser, or a
#! text that does not say what you meant. The plain evaluator also never
#! guesses: if it cannot prove that the far values of a variable do not matter,
#! or a value takes too much work, it passes over that semigroup in silence. It
#! does so for <C>count(x, y in C: 2*x &lt;= y + 5 and 2*y &lt;= x + 5)</C>,
#! where each variable is bounded only through the other. In a cone other than
#! $\mathbb{N}^d$, it often does so for <C>x - y in C => x - y in S</C> with
#! <C>x</C> in an infinite set.
#! @BeginExampleSession
#! gap> term := "count(x in Gaps, y in S: y < x and x + 1 in Gaps)";;
#! gap> S := CSemigroupByGenerators(5, 7, 9);;
#! gap> ValueOnCSemigroup(S, term : verify := true);
#! 3
#! @EndExampleSession
