#! @Chapter Collections

#! @Section Invariants in bulk
#! These run on all threads, and make no &GAP; object for a member.

#! @Description
#! The pairs <C>[values, count]</C>, where <C>values</C> has one entry for each
#! of <A>names</A>. Each is one of the names below, or any integer term of a
#! statement (Chapter <Ref Chap="Chapter_statements"/>).
#! <Table Align="ll">
#! <Row><Item><C>"genus"</C>, <C>"frobenius"</C>, <C>"multiplicity"</C></Item>
#! <Item></Item></Row>
#! <Row><Item><C>"embeddingDimension"</C>, <C>"type"</C>, <C>"wilf"</C></Item>
#! <Item></Item></Row>
#! <Row><Item><C>"children"</C></Item>
#! <Item>the generators after the Frobenius element</Item></Row>
#! <Row><Item><C>"generalizedWilf"</C></Item>
#! <Item>in $\mathbb{N}^d$</Item></Row>
#! <Row><Item><C>"conductor"</C>, <C>"depth"</C>, <C>"eliahou"</C></Item>
#! <Item>in $\mathbb{N}$, as are those below</Item></Row>
#! <Row><Item><C>"evenGaps"</C></Item><Item></Item></Row>
#! <Row><Item><C>"ordinarization"</C></Item>
#! <Item>the non-zero elements up to the genus $g$</Item></Row>
#! <Row><Item><C>"weight"</C></Item>
#! <Item>the sum of the gaps, less $g(g + 1)/2$</Item></Row>
#! </Table>
#! Most tallies visit no member, and reach nearly as far as <C>Size</C>. That
#! holds for the genus, the Frobenius element and the multiplicity, together
#! with one <E>statistic</E>: the embedding dimension, the children, or a sum
#! over the gaps. Any other <C>count</C> or <C>sum</C> whose body is a universal
#! statement is counted too, though more slowly.
#!
#! The Wilf and Eliahou numbers, and several statistics at once, take a visit to
#! every member. So does the type, except in $\mathbb{N}$ from genus 43 on,
#! where a count is quicker. <Ref Func="PlanOfCount"/> says which way a tally
#! takes.
#! @Arguments F, names
#! @Returns a set of pairs
DeclareGlobalFunction("TallyInvariants");
#! @BeginExampleSession
#! gap> line := NumericalSemigroups(rec(genus := 3));;
#! gap> TallyInvariants(line, ["frobenius", "type"]);
#! [ [ [ 3, 3 ], 1 ], [ [ 4, 2 ], 1 ], [ [ 5, 1 ], 2 ] ]
#! gap> TallyInvariants(NumericalSemigroups(rec(genus := 40)), "depth"){[1, 2]};
#! [ [ [ 1 ], 1 ], [ [ 2 ], 165580140 ] ]
#! gap> TallyInvariants(line, "count(x in Gaps: x + 1 in Gaps)");
#! [ [ [ 0 ], 1 ], [ [ 1 ], 2 ], [ [ 2 ], 1 ] ]
#! @EndExampleSession

#! @Description
#! The mean over the members of an integer invariant or term, as an exact
#! rational number. It visits no member for any statistic of
#! <Ref Func="TallyInvariants"/>, nor for the type, nor for a sum of multiples
#! of those.
#! @Arguments F, name
#! @Returns a rational number
DeclareGlobalFunction("MeanInvariant");
#! @BeginExampleSession
#! gap> MeanInvariant(line, "type");
#! 7/4
#! gap> MeanInvariant(line, "2 * g - F");
#! 7/4
#! @EndExampleSession

#! @Description
#! The pairs <C>[x, n]</C>, where <M>n > 0</M> members have the point <M>x</M>
#! as a gap. It takes a few times as long as <C>Size</C>.
#! @Arguments F
#! @Returns a set of pairs
DeclareGlobalFunction("GapFrequencies");
#! @BeginExampleSession
#! gap> GapFrequencies(line);
#! [ [ 1, 4 ], [ 2, 3 ], [ 3, 2 ], [ 4, 1 ], [ 5, 2 ] ]
#! @EndExampleSession

#! @Section A formula for other counters

#! @Description
#! A formula in DIMACS CNF with <C>Size(<A>F</A>)</C> models, so that any exact
#! model counter can check a count. Comments name the point of each of the first
#! variables, which is true if that point is a gap. The other variables follow
#! from these. The heading is that of the model counting competition. The keys
#! <C>maxWilf</C>, <C>maxGeneralizedWilf</C> and
#! <C>maxEliahou</C> give no formula, and nor does a shard with
#! <C>upToSymmetry</C>.
#! @Arguments F
#! @Returns a string
DeclareGlobalFunction("DimacsCSemigroups");
#! @BeginExampleSession
#! gap> cnf := DimacsCSemigroups(NumericalSemigroups(rec(maxFrobenius := 3)));;
#! gap> FileString("small.cnf", cnf);;
#! @EndExampleSession
