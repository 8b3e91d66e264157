//! The key `maximalEmbeddingDimension`, in N. A semigroup with multiplicity m has m generators
//! exactly when it contains s + u − m for all its non-zero elements s and u.

use super::arf::Arf;
use super::prelude::*;

pub const KIND: Kind = Kind::new(c"maximalEmbeddingDimension", Shape::Flag, |given| {
    given.in_line()?;
    Ok(Arc::new(MaximalEmbeddingDimension))
})
.frozen_since(Origin::Later);

/// The condition that the embedding dimension is equal to the multiplicity.
struct MaximalEmbeddingDimension;

impl Condition for MaximalEmbeddingDimension {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        semigroup.has_maximal_embedding_dimension()
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn cases(&self) -> Cases {
        Cases::ByMultiplicity
    }

    fn post(&self, writer: &mut Writer) -> Result<()> {
        let (m, last) = (writer.multiplicity, writer.numbering.len());
        let elements = writer.integers_that_can_be(State::Element, m + 1..last);
        for (index, &s) in elements.iter().enumerate() {
            for &u in elements[index..].iter().take_while(|&u| s + u - m <= last) {
                let [s, u, sum] = [s, u, s + u - m].map(|n| writer.integer(n));
                writer.forbid(&[s, u], &[sum])?;
            }
        }
        Ok(())
    }

    /// Every Arf semigroup has maximal embedding dimension.
    fn far(&self, cone: &Cone, base: &[Point]) -> Far {
        Arf.far(cone, base)
    }
}
