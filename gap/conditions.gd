#! @Chapter Collections

#! @Section Conditions
#! @SectionLabel conditions
#! The keys combine freely, with each other and with $P$. A flag is
#! <K>true</K>, or else <K>false</K> and asks nothing. Points must lie in the
#! cone. Conditions that contradict each other give an empty collection.
#! <Table Align="ll">
#! <Row><Item>Key</Item><Item>A member</Item></Row><HorLine/>
#! <Row><Item><C>genus := g</C>, <C>maxGenus := g</C></Item>
#! <Item>has $g$ gaps; at most $g$</Item></Row>
#! <Row><Item><C>frobenius := f</C></Item>
#! <Item>has the largest gap $f$</Item></Row>
#! <Row><Item><C>maxFrobenius := f</C></Item>
#! <Item>has no gap after $f$</Item></Row>
#! <Row><Item><C>multiplicity := m</C></Item>
#! <Item>has the least non-zero element $m$</Item></Row>
#! <Row><Item><C>containing := X</C></Item>
#! <Item>has the points, or the semigroup, $X$</Item></Row>
#! <Row><Item><C>avoiding := X</C></Item>
#! <Item>has none of the points $X$</Item></Row>
#! <Row><Item><C>inside := T</C></Item>
#! <Item>is a subset of the semigroup $T$</Item></Row>
#! <Row><Item><C>forbidden := [[A, B], ...]</C></Item>
#! <Item>shows none of these patterns</Item></Row>
#! <Row><Item><C>forbiddenShapes := [[A, B], ...]</C></Item>
#! <Item>shows no shift of these patterns</Item></Row>
#! <Row><Item><C>irreducible</C></Item>
#! <Item>passes <C>IsIrreducible</C></Item></Row>
#! <Row><Item><C>symmetric</C>, <C>pseudoSymmetric</C></Item>
#! <Item>passes <C>IsSymmetric</C>; <C>IsPseudoSymmetric</C></Item></Row>
#! <Row><Item><C>embeddingDimension := e</C></Item>
#! <Item>has $e$ minimal generators</Item></Row>
#! <Row><Item><C>type := t</C></Item>
#! <Item>has $t$ pseudo-Frobenius elements</Item></Row>
#! <Row><Item><C>pseudoFrobenius := X</C></Item>
#! <Item>has exactly those</Item></Row>
#! <Row><Item><C>where := text</C></Item>
#! <Item>meets a statement: see Chapter <Ref Chap="Chapter_statements"/></Item>
#! </Row>
#! <HorLine/>
#! <Row><Item>For $N$ only</Item><Item></Item></Row><HorLine/>
#! <Row><Item><C>arf</C>, <C>almostSymmetric</C></Item>
#! <Item>passes <C>IsArf</C>; <C>IsAlmostSymmetric</C></Item></Row>
#! <Row><Item><C>saturated</C></Item>
#! <Item>passes <C>IsSaturated</C></Item></Row>
#! <Row><Item><C>maximalEmbeddingDimension</C></Item>
#! <Item>passes <C>IsMED</C></Item></Row>
#! <Row><Item><C>depth := q</C>, <C>maxDepth := q</C></Item>
#! <Item>has depth $q$; at most $q$</Item></Row>
#! </Table>
#! A semigroup shows the pattern <C>[A, B]</C> if all points of $A$ are elements
#! and all of $B$ are gaps; either list may be empty. A shift is $s + A$ with
#! $s + B$, for a non-zero $s$ in the cone, and there $B$ must not be empty.
#! The depth is the conductor over the multiplicity, rounded up. The Frobenius
#! element $(-1, \ldots, -1)$ gives the cone itself. The keys <C>maxWilf</C>,
#! <C>maxGeneralizedWilf</C>, <C>maxEliahou</C> and <C>upToSymmetry</C> have
#! sections of their own below.
#!
#! <Index Key="Intersection"><C>Intersection</C></Index>
#! <C>Intersection(F, G)</C> of two collections of one cone is again a
#! collection, also where they have different sets $P$, or are shards.
#! @BeginExampleSession
#! gap> N := IntegerCone(1);;
#! gap> G := CSemigroups(N, rec(containing := [7, 9], avoiding := [10]));
#! <C-semigroups in N^1, containing [ [ 7 ], [ 9 ] ], avoiding [ [ 10 ] ]>
#! gap> H := Intersection(G, CSemigroups(N, rec(arf := true)));;
#! gap> List(H, S -> Flat(MinimalGenerators(S)));
#! [ [ 7, 9, 11, 13, 15, 17, 19 ], [ 7, 9, 11, 12, 13, 15, 17 ] ]
#! @EndExampleSession

#! @Section Counting
#! <Index Key="Size"><C>Size</C></Index>
#! <C>Size</C>, <C>IsFinite</C>, <C>IsEmpty</C> and <C>in</C> work as for any
#! collection. <C>Size</C> is exact, or <K>infinity</K>, and does not visit the
#! members, except for <C>embeddingDimension</C>, <C>type</C>, <C>saturated</C>
#! and some statements.
#!
#! A collection is finite with a bound on the genus; with a Frobenius element
#! or <C>maxFrobenius</C> that has finitely many points before it; with
#! required elements that generate a C-semigroup, alone or by the steps of $P$;
#! with <C>pseudoFrobenius</C>; with a statement that bounds the gaps;
#! and in $N$ with a depth and a required element. It is empty if its conditions
#! on named points contradict each other. It is infinite if a few elements, with
#! all points from any large degree on, plainly make a member, or if its only
#! condition is one that is known to leave infinitely many. In other cases,
#! such as <C>irreducible</C> with a $P$, the error asks for a bound.
#!
#! <C>IsEmpty</C>, <C>Representative</C> and iterators work even where psgps
#! cannot decide whether the collection is finite. They search genus by genus,
#! and stop at the first member. If they start at genus $g$, they go at least to
#! genus $2g + 41$, and then on for as long as that takes only a few seconds'
#! work. After that they give up with the error that asks for a bound. So they
#! find the first semigroup with <C>maxEliahou := -1</C>, which has genus 43.

#! @Description
#! Entry $g + 1$ counts the members of genus $g$, from 0 up to the bound given,
#! or else up to the largest genus of a member. Use <C>maxGenus</C> for a whole
#! row: with <C>genus</C> the earlier entries are 0.
#! @Arguments F
#! @Returns a list of integers
DeclareGlobalFunction("SizesByGenus");
#! @BeginExampleSession
#! gap> [Size(F), IsEmpty(F), OrdinaryCSemigroup(C, [9, 2]) in F];
#! [ 21, false, true ]
#! gap> SizesByGenus(PSemigroups(C, P, rec(maxGenus := 7)));
#! [ 1, 3, 9, 25, 72, 199, 546, 1464 ]
#! gap> Size(PSemigroups(IntegerCone(1), [1, 2], rec(multiplicity := 3)));
#! 4
#! gap> IsFinite(PSemigroups(IntegerCone(1), [1, 2], rec(multiplicity := 4)));
#! false
#! @EndExampleSession

#! @Section Other operations of GAP
#! A collection behaves as a domain does. It equals the strictly sorted list of
#! its members, so an empty one equals <C>[]</C>.
#! * **Without a list:** <C>IsTrivial</C>, <C>Number(F)</C>,
#!   <C>RepresentativeSmallest</C>, <C>PseudoRandom</C>, and with a list
#!   <C>=</C>, <C>IsSubset</C>, <C>IsEqualSet</C>, <C>Intersection</C> and
#!   <C>Difference(list, F)</C>.
#! * **By counting:** <C>IsSubset</C> and <C>IsEqualSet</C> of two collections
#!   compare their conditions, then try a hundred members, and then count the
#!   intersection. Two infinite ones are refused if it comes to that.
#! * **As a list**, which is refused if it would not fit: <C>Set</C>,
#!   <C>AsSet</C>, <C>SortedList</C>, <C>Enumerator</C>, the sorted enumerator
#!   and iterator, <C>Union</C>, <C>Difference(F, X)</C>, and <C>&lt;</C> with a
#!   list.
#! * **By a visit to each member**, which is refused past $10^{12}$ members:
#!   <C>List</C>, <C>Set</C>, <C>Filtered</C>, <C>Number</C>, <C>Sum</C> and
#!   <C>Product</C> with a function.
#! * **Until the answer is known**, as a loop does, in a collection of any size:
#!   <C>First</C>, <C>ForAll</C> and <C>ForAny</C>.
#! @BeginExampleSession
#! gap> G := CSemigroups(N, rec(genus := 200));;
#! gap> Flat(MinimalGenerators(RepresentativeSmallest(G))) = [201 .. 401];
#! true
#! gap> IsSubset(CSemigroups(N, rec(maximalEmbeddingDimension := true)),
#! >             CSemigroups(N, rec(arf := true, genus := 30)));
#! true
#! @EndExampleSession
