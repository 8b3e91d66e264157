#! @Chapter Cones
#! A <E>cone</E> is the set of integer points in the real cone that finitely
#! many non-negative rational vectors span. It need not be simplicial or of
#! full dimension; its <E>rank</E> is the dimension of its span. It carries a
#! monomial order, which decides the Frobenius element and the multiplicity.
#!
#! A point is a list of $d$ integers, and a set of points is a &GAP; set. All
#! objects are immutable and have <C>=</C>, <C>&lt;</C> and a <C>String</C> that
#! &GAP; can read back. Cones with different orders differ, and so do their
#! semigroups.
#!
#! **In <C>IntegerCone(1)</C> a point is a list too**, such as <C>[5]</C>. You
#! may type a plain integer, but results are lists, and &GAP; compares a list
#! with an integer without complaint. So <C>5 in Gaps(S)</C> is always false
#! there, and <C>FrobeniusNumber(S) &lt; 2 * Multiplicity(S)</C> always true. To
#! work with the members of a family in $\mathbb{N}$, use
#! <Ref Func="NumericalSemigroups"/>, where points are integers.

#! @Section Making cones

#! @Description
#! The cone that <A>vectors</A> span; given a positive integer $d$ in their
#! place, all of $\mathbb{N}^d$. <A>order</A> is one of these, in upper or lower
#! case:
#! * <C>"grlex"</C> or <C>"deglex"</C>, the default: by the sum, then by
#!   $x_1, x_2, \ldots$
#! * <C>"grevlex"</C> or <C>"degrevlex"</C>: by the sum, and then the point
#!   with the smaller last differing coordinate is the larger.
#! * <C>"lex"</C>.
#! * A list of weight rows, compared in turn, with ties broken by lex. They must
#!   make 0 the least point of $\mathbb{N}^d$.
#!
#! Under lex, and under weights whose first row is zero on a ray, a point can
#! have infinitely many before it. What would then be infinite is an error.
#! @Arguments vectors[, order]
#! @Returns a cone
DeclareGlobalFunction("IntegerCone");
#! @BeginExampleSession
#! gap> C := IntegerCone([[5, 1], [3, 1]]);
#! <integer cone in N^2 with 2 rays, grlex order>
#! gap> IntegerCone(3, "lex");
#! <integer cone in N^3 with 3 rays, lex order>
#! gap> [[4, 1] in C, [2, 1] in C];
#! [ true, false ]
#! @EndExampleSession

#! @Description
#! The points of $\mathbb{N}^d$ on which each of <A>rows</A> is non-negative.
#! @Arguments rows[, order]
#! @Returns a cone
DeclareGlobalFunction("IntegerConeByInequalities");
#! @BeginExampleSession
#! gap> IntegerConeByInequalities([[1, -3], [-1, 5]]) = C;
#! true
#! @EndExampleSession

#! @Section Attributes of cones

#! @Description
#! The category of cones. <C>Dimension</C> gives the number $d$ of coordinates,
#! as it does in <Package>numericalsgps</Package>; the rank is
#! <C>RankMat(ExtremalRays(C))</C>.
#! @Arguments C
DeclareCategory("IsIntegerCone", IsListOrCollection);
#! @BeginExampleSession
#! gap> [IsIntegerCone(C), Dimension(C)];
#! [ true, 2 ]
#! @EndExampleSession

#! @Description
#! The primitive vector of each extremal ray.
#! @Arguments C
DeclareAttribute("ExtremalRays", IsIntegerCone);

#! @Description
#! Primitive rows that define the cone: one per facet, and each equation of its
#! span with both signs.
#! @Arguments C
DeclareAttribute("SupportHyperplanes", IsIntegerCone);

#! @Description
#! The Hilbert basis.
#! @Arguments C
DeclareAttribute("MinimalGenerators", IsIntegerCone);

#! @Description
#! The name of the order, or its weight rows made primitive.
#! @Arguments C
DeclareAttribute("OrderOfIntegerCone", IsIntegerCone);
#! @BeginExampleSession
#! gap> ExtremalRays(C);
#! [ [ 3, 1 ], [ 5, 1 ] ]
#! gap> SupportHyperplanes(C);
#! [ [ -1, 5 ], [ 1, -3 ] ]
#! gap> MinimalGenerators(C);
#! [ [ 3, 1 ], [ 4, 1 ], [ 5, 1 ] ]
#! gap> OrderOfIntegerCone(C);
#! "grlex"
#! @EndExampleSession
