//! Tells whether a C-semigroup is irreducible, and writes one as an intersection of irreducible
//! ones. A semigroup is irreducible if it is not the intersection of two larger ones.

use super::Semigroup;
use crate::algebra::cone::points::{add, sub, Points};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// Whether a semigroup is irreducible, and if so, of which of the two kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Irreducibility {
    /// The semigroup has more than one special gap.
    Reducible,
    /// Its only pseudo-Frobenius element is the Frobenius element f.
    Symmetric,
    /// Its pseudo-Frobenius elements are f and f/2.
    PseudoSymmetric,
}

impl Semigroup {
    /// Finds the semigroup's kind. The cone itself counts as symmetric, as N does in numericalsgps.
    pub fn symmetry(&self, watch: &Watch) -> Result<Irreducibility> {
        Ok(if self.special_gaps(watch)?.len() > 1 {
            Irreducibility::Reducible
        } else if self.pseudo_frobenius_elements(watch)?.len() > 1 {
            Irreducibility::PseudoSymmetric
        } else {
            Irreducibility::Symmetric
        })
    }

    /// Whether `x` is a gap of the irreducible oversemigroup with Frobenius element `f` that
    /// keeps, of each pair of gaps with sum `f`, the larger.
    fn stays_gap(&self, x: &[i64], f: &[i64]) -> bool {
        let partner = sub(f, x);
        self.cone.contains(&partner)
            && (!self.gaps.contains(&partner) || self.cone.compare(&add(x, x), f).is_le())
    }

    /// The gap sets of irreducible semigroups that intersect in this one, none of them redundant.
    pub fn irreducible_components(&self, watch: &Watch) -> Result<Vec<Points>> {
        let special = self.special_gaps(watch)?.sorted_by(|x, y| self.cone.compare(y, x))?;
        if special.is_empty() {
            return Ok(vec![Points::new(self.cone.dimension())]);
        }
        // Oversemigroups intersect in this one exactly when each special gap is a gap of one.
        let mut covered = vec![false; special.len()];
        let covered_by = |f: usize| {
            let special = &special;
            (f..special.len()).filter(move |&x| self.stays_gap(&special[x], &special[f]))
        };
        let mut chosen = Vec::new();
        for f in 0..special.len() {
            if !covered[f] {
                watch.tick(8 * special.len())?;
                covered_by(f).for_each(|x| covered[x] = true);
                chosen.push(f);
            }
        }
        // No chosen semigroup is redundant: no earlier one has its Frobenius element f as a gap,
        // and the gaps of the later ones lie wholly below f.
        let mut stored = 0;
        let component = |&f: &usize| {
            watch.tick(8 * self.genus())?;
            let gaps = self.gaps.iter().filter(|x| self.stays_gap(x, &special[f]));
            let gaps = Points::collect(self.cone.dimension(), gaps)?.sorted()?;
            stored += gaps.len() * gaps.dimension();
            limits::STORED_COORDINATES.check(stored).map(|()| gaps)
        };
        chosen.iter().map(component).collect()
    }
}
