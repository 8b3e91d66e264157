//! The invariants.

use crate::cone::Cone;
use crate::error::{require, Result};
use crate::semigroup::invariants::require_orthant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invariant {
    Genus,
    Frobenius,
    Multiplicity,
    EmbeddingDimension,
    Type,
    Wilf,
    GeneralizedWilf,
    Eliahou,
    Depth,
}

impl Invariant {
    pub fn require_defined_in(self, cone: &Cone) -> Result<()> {
        for (invariant, name) in
            [(Invariant::Eliahou, "Eliahou number"), (Invariant::Depth, "depth")]
        {
            require!(
                self != invariant || cone.dimension() == 1,
                "the {name} is defined only for the cone N"
            );
        }
        if self == Invariant::GeneralizedWilf {
            require_orthant(cone)?;
        }
        Ok(())
    }

    pub fn is_point(self) -> bool {
        matches!(self, Invariant::Frobenius | Invariant::Multiplicity)
    }
}
