//! Finds the symmetries of a request, and the coordinates of N^d that it cannot tell apart.
//!
//! Symmetries are used in two ways. With `upToSymmetry` they define the members, and the group
//! depends only on the cone and the sets P. Otherwise they only save time, and any group that keeps
//! the members will do.

use super::scope::Scope;
use super::{Entry, Request, Value};
use crate::algebra::cone::points::{unit, Points};
use crate::algebra::symmetry::Symmetries;
use crate::runtime::error::{require, Error, Result};
use crate::runtime::watch::Watch;

impl Scope {
    /// Lists, for each k, the unit vectors of the k-th barred coordinate of each class. A symmetry
    /// that keeps these sets keeps the face, and is determined by what it does there.
    fn barred_units(&self) -> Result<Vec<Points>> {
        let dimension = self.cone.dimension();
        let kth = |k| self.barred.iter().filter_map(move |class| class.get(k));
        let units = |k| Points::collect(dimension, kth(k).map(|&axis| unit(dimension, axis)));
        (0..self.barred.iter().map(Vec::len).max().unwrap_or(0)).map(units).collect()
    }

    /// Finds the group by which `upToSymmetry` divides, on the face to which the gaps are confined.
    pub fn symmetries(&self, watch: &Watch) -> Result<Symmetries> {
        Symmetries::keeping(&self.cone, &[&self.kept[..], &self.barred_units()?].concat(), watch)
    }

    /// Tells whether the cone is an N^d with more coordinates than the gaps of a member can
    /// involve.
    pub fn has_high_dimension(&self) -> bool {
        let cone = &self.cone;
        cone.is_orthant() && self.most_genus.is_some_and(|genus| genus.max(1) < cone.dimension())
    }

    /// Lists the classes of exchangeable coordinates that are larger than the genus. The gaps of a
    /// member involve at most as many coordinates as it has gaps.
    pub fn spare_coordinates(&self, symmetries: &Symmetries) -> Vec<Vec<usize>> {
        let genus = self.most_genus.filter(|_| self.has_high_dimension()).unwrap_or(usize::MAX);
        symmetries.twins().filter(|class| class.len() > genus.max(1)).collect()
    }
}

impl Request {
    /// Finds a condition that one of the symmetries is not known to keep.
    fn first_not_kept(&self, symmetries: &Symmetries, watch: &Watch) -> Result<Option<&Entry>> {
        for entry in &self.entries {
            for symmetry in symmetries.each(watch) {
                if !entry.condition.is_kept_by(&symmetry)? {
                    return Ok(Some(entry));
                }
            }
        }
        Ok(None)
    }

    /// Finds a group of symmetries that map members to members, for a count to save time with.
    /// Returns `None` if it finds only the identity.
    pub fn own_symmetries(&self, scope: &Scope, watch: &Watch) -> Result<Option<Symmetries>> {
        if self.cone.rank() == 1 || !self.shards.is_empty() || !self.meets.is_empty() {
            return Ok(None);
        }
        let mut sets = scope.barred_units()?;
        for entry in &self.entries {
            match &*entry.value {
                Value::Points(points) => sets.push(points.clone()),
                Value::Semigroup(semigroup) => sets.push(Points::clone(semigroup.gaps())),
                _ => {}
            }
        }
        let symmetries = Symmetries::keeping(&self.cone, &sets, watch)?;
        let is_useful =
            !symmetries.is_trivial() && self.first_not_kept(&symmetries, watch)?.is_none();
        Ok(is_useful.then_some(symmetries))
    }

    /// Fails if the request has `upToSymmetry` and its group does not keep every condition. The
    /// request was made from `parts`, and the groups of those must keep the conditions too, or else
    /// their members would not stay members.
    pub fn check_symmetry(self, parts: &[&Request], watch: &Watch) -> Result<Request> {
        let scopes = parts.iter().copied().chain([&self]).map(Request::scope);
        for scope in scopes.filter(|scope| scope.is_up_to_symmetry) {
            let has_plain_shard = self.meets.iter().any(|shard| !shard.is_up_to_symmetry());
            require!(
                !has_plain_shard,
                "<upToSymmetry> does not go with a shard that is without it"
            );
            if let Some(entry) = self.first_not_kept(&scope.symmetries(watch)?, watch)? {
                let cause = "does not go with upToSymmetry here, since a symmetry changes it";
                return Err(Error::Invalid(format!("<{}> {cause}", entry.key)));
            }
        }
        Ok(self)
    }
}
