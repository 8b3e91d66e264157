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
#! <Item>shows none of these pairs</Item></Row>
#! <Row><Item><C>forbiddenShapes := [[A, B], ...]</C></Item>
#! <Item>shows no shift of these pairs</Item></Row>
#! <Row><Item><C>irreducible</C></Item>
#! <Item>is irreducible</Item></Row>
#! <Row><Item><C>symmetric</C>, <C>pseudoSymmetric</C></Item>
#! <Item>is symmetric; pseudo-symmetric</Item></Row>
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
#! <Row><Item>For $\mathbb{N}$ only</Item><Item></Item></Row><HorLine/>
#! <Row><Item><C>arf</C>, <C>almostSymmetric</C></Item>
#! <Item>is Arf; almost symmetric</Item></Row>
#! <Row><Item><C>saturated</C></Item>
#! <Item>is saturated</Item></Row>
#! <Row><Item><C>maximalEmbeddingDimension</C></Item>
#! <Item>has as many generators as its multiplicity</Item></Row>
#! <Row><Item><C>depth := q</C>, <C>maxDepth := q</C></Item>
#! <Item>has depth $q$; at most $q$</Item></Row>
#! </Table>
#! A semigroup <E>shows</E> the pair <C>[A, B]</C> if all points of $A$ are
#! elements and all of $B$ are gaps; either list may be empty. A <E>shift</E> is
#! $s + A$ with $s + B$, for a non-zero $s$ in the cone, and there $B$ must not
#! be empty.
#! The depth is the conductor over the multiplicity, rounded up. The Frobenius
#! element $(-1, \ldots, -1)$ gives the cone itself. The keys <C>maxWilf</C>,
#! <C>maxGeneralizedWilf</C>, <C>maxEliahou</C> and <C>upToSymmetry</C> have
#! sections of their own below.
#!
#! <Index Key="Intersection"><C>Intersection</C></Index>
#! <C>Intersection(F, G)</C> of two collections of one cone is again a
#! collection, also where they have different sets $P$, or are shards.
#! @BeginExampleSession
#! gap> G := NumericalSemigroups(rec(containing := [7, 9], avoiding := [10]));;
#! gap> H := Intersection(G, NumericalSemigroups(rec(arf := true)));;
#! gap> List(H, MinimalGenerators);
#! [ [ 7, 9, 11, 13, 15, 17, 19 ], [ 7, 9, 11, 12, 13, 15, 17 ] ]
#! @EndExampleSession

#! @Section Counting
#! <Index Key="Size"><C>Size</C></Index>
#! <C>Size</C>, <C>IsFinite</C>, <C>IsEmpty</C> and <C>in</C> work as for any
#! collection. <C>Size</C> is exact, or <K>infinity</K>. With most keys it does
#! not visit the members; <Ref Func="PlanOfCount"/> says how it would go.
#!
#! A collection is known to be finite if it has any of these:
#! * a bound on the genus;
#! * a Frobenius element, or <C>maxFrobenius</C>, with finitely many points
#!   before it;
#! * required elements that generate a C-semigroup, alone or by steps from $P$;
#! * <C>pseudoFrobenius</C>, or a statement that bounds the gaps;
#! * in $\mathbb{N}$, a depth together with a required element.
#!
#! It is known to be infinite if a few elements, with all points from any large
#! degree on, plainly make a member, or if its only condition is one that leaves
#! infinitely many. In other cases, such as <C>irreducible</C> with a $P$,
#! <C>Size</C> raises an error that asks for a bound.
#!
#! <C>IsEmpty</C>, <C>Representative</C> and iterators work even then. They
#! search genus by genus, and stop at the first member. A search that starts at
#! genus $g$ goes at least to genus $2g + 41$, and then on for as long as that
#! takes only a few seconds' work. After that it gives up with the error that
#! asks for a bound. For example, it finds the first semigroup with
#! <C>maxEliahou := -1</C>, which has genus 43.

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
#!   <C>Difference(list, F)</C>. For <C>NumericalSemigroups</C>, the smallest
#!   member takes a visit.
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
#! gap> G := NumericalSemigroups(rec(genus := 200));;
#! gap> Multiplicity(First(G, S -> FrobeniusNumber(S) = 205));
#! 200
#! gap> IsSubset(NumericalSemigroups(rec(maximalEmbeddingDimension := true)),
#! >             NumericalSemigroups(rec(arf := true, genus := 30)));
#! true
#! @EndExampleSession
