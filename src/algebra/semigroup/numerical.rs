//! The invariants that are defined only for numerical semigroups, which are those of the cone N.
//! Each fails for a semigroup of another dimension.

use super::Semigroup;
use crate::runtime::error::{require, Result};
use crate::runtime::watch::Watch;

impl Semigroup {
    fn require_numerical(&self) -> Result<()> {
        let dimension = self.dimension();
        require!(dimension == 1, "<S> must lie in N, but has dimension {dimension}");
        Ok(())
    }

    /// The conductor, which is one more than the Frobenius number, and 0 for N itself.
    pub fn conductor(&self) -> Result<i64> {
        self.require_numerical()?;
        Ok(self.frobenius().map_or(0, |f| f[0] + 1))
    }

    /// The depth, which is the conductor divided by the multiplicity and rounded up.
    pub fn depth(&self) -> Result<i64> {
        Ok(num_integer::div_ceil(self.conductor()?, self.multiplicity()[0]))
    }

    /// The Eliahou number l·n + q·r − c. Here c is the conductor and q the depth, there are l
    /// minimal generators and n elements below c, and r minimal generators from c on.
    pub fn eliahou_number(&self) -> Result<i64> {
        let conductor = self.conductor()?;
        let left = self.generators.iter().filter(|a| a[0] < conductor).count() as i64;
        let right = self.generators.len() as i64 - left;
        let small = conductor - self.genus() as i64;
        Ok(left * small + self.depth()? * right - conductor)
    }

    /// Whether the number of minimal generators equals the multiplicity.
    pub fn has_maximal_embedding_dimension(&self) -> Result<bool> {
        self.require_numerical()?;
        Ok(self.generators.len() as i64 == self.multiplicity()[0])
    }

    /// Whether 2u − s is an element for all elements s ≤ u.
    pub fn is_arf(&self, watch: &Watch) -> Result<bool> {
        // Neighbours s < u are enough: by induction from the conductor down, the elements from s
        // on, less s, are then closed under addition.
        let mut s = 0;
        for u in (1..self.conductor()?).filter(|&u| self.contains(&[u])) {
            watch.tick(8)?;
            if !self.contains(&[2 * u - s]) {
                return Ok(false);
            }
            s = u;
        }
        Ok(true)
    }

    /// Whether twice the genus is the Frobenius number plus the type. N itself counts as almost
    /// symmetric.
    pub fn is_almost_symmetric(&self, watch: &Watch) -> Result<bool> {
        let frobenius = self.conductor()? - 1;
        let semigroup_type = self.pseudo_frobenius_elements(watch)?.len() as i64;
        Ok(self.genus() == 0 || 2 * self.genus() as i64 == frobenius + semigroup_type)
    }
}
