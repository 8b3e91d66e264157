#! @Chapter One semigroup
#! A <E>C-semigroup</E> is a submonoid of a cone that misses only finitely many
#! of its points, the <E>gaps</E>. In $\mathbb{N}$ these are the numerical
#! semigroups.

#! @Section Making semigroups

#! @Description
#! The cone <A>C</A> less <A>gaps</A>. If that is not closed under addition,
#! the error names a sum that is a gap.
#! @Arguments C, gaps
#! @Returns a C-semigroup
DeclareGlobalFunction("CSemigroupByGaps");

#! @Description
#! The semigroup that <A>gens</A> generate, in the cone that they span. If it
#! has infinitely many gaps, the error names a ray along which they lie. In
#! $\mathbb{N}$
#! the generators may also be given one by one.
#! @Arguments gens[, order]
#! @Returns a C-semigroup
DeclareGlobalFunction("CSemigroupByGenerators");

#! @Description
#! Whether <A>gens</A> leave finitely many gaps in the cone that they span.
#! @Arguments gens
#! @Returns <K>true</K> or <K>false</K>
DeclareGlobalFunction("GeneratesCSemigroup");

#! @Description
#! Zero and the points of <A>C</A> that come after <A>f</A> in its order.
#! @Arguments C, f
#! @Returns a C-semigroup
DeclareGlobalFunction("OrdinaryCSemigroup");

#! @Description
#! <A>S</A> less its minimal generator <A>a</A>.
#! @Arguments S, a
#! @Returns a C-semigroup
DeclareGlobalFunction("CSemigroupWithoutGenerator");

#! @Description
#! <A>S</A> with its special gap <A>x</A>.
#! @Arguments S, x
#! @Returns a C-semigroup
DeclareGlobalFunction("CSemigroupWithSpecialGap");

#! @Description
#! The category of C-semigroups. <C>Dimension</C> gives that of the cone.
#! @Arguments S
DeclareCategory("IsCSemigroup", IsListOrCollection);
#! @BeginExampleSession
#! gap> S := CSemigroupByGaps(IntegerCone(2), [[0, 1], [1, 0], [1, 1]]);
#! <C-semigroup of genus 3 in N^2>
#! gap> [IsCSemigroup(S), [2, 0] in S, [1, 1] in S];
#! [ true, true, false ]
#! gap> GeneratesCSemigroup([[2, 0], [0, 1]]);
#! false
#! gap> Gaps(CSemigroupByGenerators(3, 5));
#! [ [ 1 ], [ 2 ], [ 4 ], [ 7 ] ]
#! gap> T := OrdinaryCSemigroup(IntegerCone(2), [1, 1]);;
#! gap> T = CSemigroupWithoutGenerator(S, [0, 2]);
#! true
#! gap> S = CSemigroupWithSpecialGap(T, [0, 2]);
#! true
#! gap> [IsSubset(S, T), Intersection(S, T) = T];
#! [ true, true ]
#! @EndExampleSession

#! @Section Invariants

#! @Description
#! The cone that <A>S</A> lies in.
#! @Arguments S
DeclareAttribute("AmbientCone", IsCSemigroup);

#! @Description
#! The points of the cone that are not in <A>S</A>.
#! @Arguments S
DeclareAttribute("Gaps", IsCSemigroup);

#! @Description
#! The number of gaps.
#! @Arguments S
DeclareAttribute("Genus", IsCSemigroup);

#! @Description
#! The non-zero elements that are no sum of two such.
#! @Arguments S
DeclareAttribute("MinimalGenerators", IsCSemigroup);

#! @Description
#! The number of minimal generators.
#! @Arguments S
DeclareAttribute("EmbeddingDimension", IsCSemigroup);

#! @Description
#! The largest gap, or $(-1, \ldots, -1)$ if there is none.
#! @Arguments S
DeclareAttribute("FrobeniusElement", IsCSemigroup);

#! @Description
#! The least non-zero element.
#! @Arguments S
DeclareAttribute("Multiplicity", IsCSemigroup);

#! @Description
#! The elements before the Frobenius element, 0 among them; none if there is no
#! gap. Unlike in <Package>numericalsgps</Package>, the conductor is not one.
#! @Arguments S
DeclareAttribute("SmallElements", IsCSemigroup);

#! @Description
#! The gaps $x$ for which <A>S</A> with $x$ is still closed under addition.
#! @Arguments S
DeclareAttribute("SpecialGaps", IsCSemigroup);

#! @Description
#! The gaps $x$ with $x + s$ in <A>S</A> for every non-zero element $s$. Their
#! number is the <E>type</E>.
#! @Arguments S
DeclareAttribute("PseudoFrobeniusElements", IsCSemigroup);

#! @Description
#! The elements $a$ for which $a - b$ is a gap; <A>b</A> is a non-zero element.
#! In $\mathbb{N}$ this lacks the elements of the classical Apery set below
#! <A>b</A>.
#! @Arguments S, b
#! @Returns a set of points
DeclareGlobalFunction("AperySet");
#! @BeginExampleSession
#! gap> AmbientCone(S) = IntegerCone(2);
#! true
#! gap> [Genus(S), EmbeddingDimension(S)];
#! [ 3, 8 ]
#! gap> MinimalGenerators(S);
#! [ [ 0, 2 ], [ 0, 3 ], [ 1, 2 ], [ 1, 3 ], [ 2, 0 ], [ 2, 1 ], [ 3, 0 ],
#!   [ 3, 1 ] ]
#! gap> [FrobeniusElement(S), Multiplicity(S)];
#! [ [ 1, 1 ], [ 0, 2 ] ]
#! gap> SmallElements(S);
#! [ [ 0, 0 ], [ 0, 2 ] ]
#! gap> SpecialGaps(S) = PseudoFrobeniusElements(S);
#! true
#! gap> AperySet(S, [2, 0]);
#! [ [ 2, 1 ], [ 3, 0 ], [ 3, 1 ] ]
#! @EndExampleSession

#! @Description
#! $e n - n - g$, with $e$ minimal generators, $n$ small elements and $g$ gaps.
#! @Arguments S
DeclareAttribute("WilfNumber", IsCSemigroup);

#! @Description
#! $e n' - d c$, for the cone $\mathbb{N}^d$ only: $c$ points are coordinatewise
#! at most
#! some gap, and $n'$ of them lie in <A>S</A>.
#! @Arguments S
DeclareAttribute("GeneralizedWilfNumber", IsCSemigroup);
#! @BeginExampleSession
#! gap> [WilfNumber(S), GeneralizedWilfNumber(S)];
#! [ 11, 0 ]
#! @EndExampleSession

#! @Section Irreducible semigroups
#! <Index Key="IsIrreducible"><C>IsIrreducible</C></Index>
#! <C>IsIrreducible(S)</C> says whether there is at most one special gap. An
#! irreducible semigroup is either symmetric or pseudo-symmetric.

#! @Description
#! Whether the Frobenius element $f$ is the only pseudo-Frobenius element. The
#! cone itself counts as symmetric.
#! @Arguments S
DeclareProperty("IsSymmetric", IsCSemigroup);

#! @Description
#! Whether the pseudo-Frobenius elements are $f$ and $f/2$.
#! @Arguments S
DeclareProperty("IsPseudoSymmetric", IsCSemigroup);

#! @Description
#! Irreducible semigroups whose intersection is <A>S</A>. None can be left out,
#! but another decomposition may have fewer.
#! @Arguments S
DeclareAttribute("IrreducibleComponents", IsCSemigroup);

#! @Description
#! The same, with as few semigroups as there can be. This is an exact search,
#! which can take exponential time in the number of special gaps. Past the
#! limits of Chapter <Ref Chap="Chapter_Limits"/>, which it reaches within
#! seconds, it is refused.
#! @Arguments S
DeclareAttribute("ShortestIrreducibleComponents", IsCSemigroup);
#! @BeginExampleSession
#! gap> parts := IrreducibleComponents(S);;
#! gap> List(parts, Gaps);
#! [ [ [ 1, 0 ] ], [ [ 0, 1 ], [ 1, 1 ] ] ]
#! gap> [IsIrreducible(S), IsSymmetric(parts[2]), IsPseudoSymmetric(parts[2])];
#! [ false, true, false ]
#! gap> T := OrdinaryCSemigroup(IntegerCone(1), 27);;
#! gap> Length(ShortestIrreducibleComponents(T));
#! 4
#! @EndExampleSession

#! @Section Numerical semigroups
#! These are defined in $\mathbb{N}$ only, and raise an error in any other cone.
#! They have the names and the values that they have in
#! <Package>numericalsgps</Package>.

#! @Description
#! The largest gap as an integer, or $-1$ if there is none.
#! @Arguments S
DeclareAttribute("FrobeniusNumber", IsCSemigroup);

#! @Description
#! One more than the Frobenius number.
#! @Arguments S
DeclareAttribute("Conductor", IsCSemigroup);

#! @Description
#! $l n + q r - c$. Here $l$ minimal generators and $n$ elements lie below the
#! conductor $c$, and there are $r$ other minimal generators. The <E>depth</E>
#! $q$ is $c$ divided by the multiplicity, rounded up. The Wilf number is never
#! less, so Wilf's inequality can fail only where this number is negative.
#! @Arguments S
DeclareAttribute("EliahouNumber", IsCSemigroup);
#! @BeginExampleSession
#! gap> T := CSemigroupByGenerators(Concatenation([14, 22, 23], [56 .. 69]));;
#! gap> [FrobeniusNumber(T), Conductor(T), EliahouNumber(T), WilfNumber(T)];
#! [ 55, 56, -1, 35 ]
#! @EndExampleSession

#! @Description
#! Whether $2u - s$ is an element for all elements $s \leq u$.
#! @Arguments S
DeclareProperty("IsArf", IsCSemigroup);

#! @Description
#! Whether $s + d$ is an element for each non-zero element $s$, where $d$ is the
#! gcd of the elements up to $s$. Every saturated semigroup is Arf.
#! @Arguments S
DeclareProperty("IsSaturated", IsCSemigroup);

#! @Description
#! Whether twice the genus is the Frobenius number plus the type. $\mathbb{N}$
#! itself
#! counts as almost symmetric.
#! @Arguments S
DeclareProperty("IsAlmostSymmetric", IsCSemigroup);

#! @Description
#! Whether <A>S</A> has <E>maximal embedding dimension</E>: as many minimal
#! generators as its multiplicity. Every Arf semigroup has.
#! @Arguments S
DeclareProperty("IsMED", IsCSemigroup);
#! @BeginExampleSession
#! gap> T := CSemigroupByGenerators([3, 7, 11]);;
#! gap> [IsMED(T), IsArf(T), IsSaturated(T), IsAlmostSymmetric(T)];
#! [ true, false, false, true ]
#! @EndExampleSession

#! @Section P-semigroups

#! @Description
#! Whether each non-zero $s$ in <A>S</A> has a $p$ in <A>P</A> with $s + p$ in
#! <A>S</A>. <A>P</A> is a non-empty list of points of $\mathbb{N}^d$, which may
#! miss the
#! cone or contain 0. <A>S</A> is a C-semigroup, a list of generators of any
#! affine semigroup, or a semigroup of <Package>numericalsgps</Package>.
#! @Arguments S, P
#! @Returns <K>true</K> or <K>false</K>
DeclareGlobalFunction("IsPSemigroup");

#! @Description
#! A minimal generator $a$ with no $a + p$ in <A>S</A>.
#! @Arguments S, P
#! @Returns a point or <K>fail</K>
DeclareGlobalFunction("PSemigroupObstruction");
#! @BeginExampleSession
#! gap> IsPSemigroup(S, [[1, 0]]);
#! true
#! gap> PSemigroupObstruction([[2, 0], [3, 0], [0, 1]], [[1, 0]]);
#! [ 0, 1 ]
#! @EndExampleSession
