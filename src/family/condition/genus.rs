//! `genus` and `maxGenus`: the number of gaps lies in a range.

use super::prelude::*;

pub const KIND: Kind = Kind::new(c"genus", Shape::Natural, |given| {
    Ok(Arc::new(Genus { least: given.natural()?, most: given.natural()? }))
})
.from(Origin::Paper);

pub const MAX_KIND: Kind = Kind::new(c"maxGenus", Shape::Natural, |given| {
    Ok(Arc::new(Genus { least: 0, most: given.natural()? }))
})
.from(Origin::Paper);

struct Genus {
    least: usize,
    most: usize,
}

impl Condition for Genus {
    fn holds(&self, semigroup: &Semigroup, _: &Watch) -> Result<bool> {
        Ok((self.least..=self.most).contains(&semigroup.genus()))
    }

    fn is_kept_by(&self, _: &Symmetry) -> Result<bool> {
        Ok(true)
    }

    fn follows_from(&self, scope: &Scope, _: &Watch) -> Result<bool> {
        let is_low = scope.genus_ceiling().is_some_and(|genus| genus <= self.most);
        Ok(is_low && scope.least_genus >= self.least)
    }

    fn narrow(&self, scope: &mut Scope) {
        scope.genus_at_least(self.least);
        scope.genus_at_most(self.most);
    }
}
