//! The properties of a semigroup that have a key of their own, and the ways to state them.

use super::theorems::{at_most, Sum};
use crate::algebra::invariant::Invariant::{self, *};

/// A property that a statement can express in several ways, and that has a key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    Symmetric,
    PseudoSymmetric,
    Irreducible,
    AlmostSymmetric,
    MaximalEmbeddingDimension,
    Arf,
}

impl Property {
    /// All the properties. Each comes before those that it implies.
    pub const ALL: [Property; 6] = [
        Property::Symmetric,
        Property::PseudoSymmetric,
        Property::Irreducible,
        Property::AlmostSymmetric,
        Property::Arf,
        Property::MaximalEmbeddingDimension,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Property::Symmetric => "symmetric",
            Property::PseudoSymmetric => "pseudoSymmetric",
            Property::Irreducible => "irreducible",
            Property::AlmostSymmetric => "almostSymmetric",
            Property::MaximalEmbeddingDimension => "maximalEmbeddingDimension",
            Property::Arf => "arf",
        }
    }

    /// Tells whether the key can be given in a cone of this dimension.
    pub fn is_defined_in(self, dimension: usize) -> bool {
        use Property::*;
        dimension == 1 || matches!(self, Symmetric | PseudoSymmetric | Irreducible)
    }

    /// Lists statements that each say exactly that a semigroup has the property. The first is a set
    /// of clauses, once the Frobenius element and the multiplicity are known.
    pub fn sentences(self) -> &'static [&'static str] {
        match self {
            Property::Symmetric => {
                &["all x in Gaps: F - x in S", "all x in PseudoFrobenius: x = F"]
            }
            Property::PseudoSymmetric => &[],
            Property::Irreducible => &[
                "all x in Gaps: F - x in S or 2*x = F",
                "count(x in SpecialGaps) <= 1",
                "all x in SpecialGaps: x = F",
            ],
            Property::AlmostSymmetric => &[
                "all x in Gaps, s in M: F - x in S or x + s in S",
                "all x in Gaps: F - x in S or x in PseudoFrobenius",
                "all x in Gaps: F - x in Gaps => x in PseudoFrobenius",
            ],
            Property::MaximalEmbeddingDimension => &["all x, y in M: x + y - m in S"],
            Property::Arf => &[
                "all x, y, z in S: z <= y <= x => x + y - z in S",
                "all x, y, z in S: x <= y <= z => z + y - x in S",
                "all x, y, z in M: z <= y <= x => x + y - z in S",
                "all x, y, z in M: x <= y <= z => z + y - x in S",
                "all x, y, z in S: z <= x and z <= y => x + y - z in S",
                "all x, y, z in S: x <= y and x <= z => y + z - x in S",
                "all x, y in S: y <= x => 2*x - y in S",
                "all x, y in S: x <= y => 2*y - x in S",
                "all x, y in S: y < x => 2*x - y in S",
                "all x, y in S: x < y => 2*y - x in S",
                "all x, y in M: y <= x => 2*x - y in S",
                "all x, y in M: x <= y => 2*y - x in S",
            ],
        }
    }

    /// Lists ways to tell the property from the invariants. A semigroup with a gap has the property
    /// exactly when no sum of one list is negative, and then that is so for all the lists.
    pub fn criteria(self, dimension: usize) -> Vec<Vec<Sum>> {
        let [g, f, m, t] = [Genus, Frobenius, Multiplicity, Type].map(Sum::from);
        match self {
            Property::Symmetric if dimension > 1 => vec![vec![at_most(t, 1)]],
            _ if dimension > 1 => Vec::new(),
            Property::Symmetric => vec![vec![at_most(t, 1)], vec![at_most(2 * g, f + 1)]],
            Property::PseudoSymmetric => vec![vec![at_most(2 * g, f + 2), at_most(f + 2, 2 * g)]],
            Property::Irreducible => vec![vec![at_most(2 * g, f + 2)]],
            Property::AlmostSymmetric => vec![vec![at_most(2 * g, f + t)]],
            Property::MaximalEmbeddingDimension => {
                vec![vec![at_most(m, Invariant::EmbeddingDimension)], vec![at_most(m - 1, t)]]
            }
            Property::Arf => Vec::new(),
        }
    }

    /// Lists sums that are not negative on a semigroup that has a gap and the property.
    pub fn consequences(self, dimension: usize) -> Vec<Sum> {
        let implied = match self {
            Property::PseudoSymmetric => vec![at_most(Type, 2), at_most(2, Type)],
            Property::Irreducible => vec![at_most(Type, 2)],
            _ => Vec::new(),
        };
        let weaker = match self {
            Property::Irreducible => Property::AlmostSymmetric.criteria(dimension),
            Property::Arf => Property::MaximalEmbeddingDimension.criteria(dimension),
            _ => Vec::new(),
        };
        [self.criteria(dimension).concat(), implied, weaker.concat()].concat()
    }
}
