//! One semigroup as a statement reads it: its gaps, and on request its other sets and invariants.

pub mod line;

use std::sync::Arc;

use crate::algebra::cone::points::{Point, Points};
use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant;
use crate::algebra::semigroup::Semigroup;
use crate::clauses::case::numbering::Numbering;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use line::Numerical;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FiniteSet {
    Gaps,
    Generators,
    PseudoFrobenius,
    SpecialGaps,
}

impl FiniteSet {
    pub const ALL: [FiniteSet; 4] =
        [Self::Gaps, Self::Generators, Self::PseudoFrobenius, Self::SpecialGaps];

    fn of(self, s: &Semigroup, watch: &Watch) -> Result<Points> {
        match self {
            FiniteSet::Gaps => s.gaps().sorted(),
            FiniteSet::Generators => s.generators().sorted(),
            FiniteSet::PseudoFrobenius => s.pseudo_frobenius_elements(watch),
            FiniteSet::SpecialGaps => s.special_gaps(watch),
        }
    }
}

enum Form<'a> {
    Line(Numerical),
    /// The semigroup is built only if more than the gaps is asked for.
    Labelled {
        numbering: &'a Numbering,
        labels: Vec<u16>,
        is_gap: Vec<bool>,
        built: Option<Semigroup>,
    },
    Whole(&'a Semigroup),
}

pub struct Member<'a> {
    pub cone: &'a Arc<Cone>,
    form: Form<'a>,
    /// The coordinates of each set that has been listed. All but the gaps are sorted.
    lists: [Vec<i64>; 4],
    is_listed: [bool; 4],
}

impl<'a> Member<'a> {
    pub fn of(semigroup: &'a Semigroup) -> Self {
        let (lists, is_listed) = Default::default();
        Member { cone: semigroup.cone(), form: Form::Whole(semigroup), lists, is_listed }
    }

    /// For the members that `read` will give.
    pub fn among(cone: &'a Arc<Cone>, numbering: &'a Numbering) -> Self {
        let (labels, built, lists, is_listed) = Default::default();
        let form = match cone.dimension() {
            1 => Form::Line(Numerical::default()),
            _ => Form::Labelled { numbering, labels, is_gap: vec![false; numbering.len()], built },
        };
        Member { cone, form, lists, is_listed }
    }

    /// Takes the labels of the gaps, in any order.
    pub fn read(&mut self, gaps: &[u16]) {
        self.is_listed = [false; 4];
        match &mut self.form {
            Form::Line(numerical) => numerical.read(gaps),
            Form::Labelled { labels, is_gap, built, .. } => {
                labels.drain(..).for_each(|x| is_gap[usize::from(x)] = false);
                labels.extend(gaps);
                labels.iter().for_each(|&x| is_gap[usize::from(x)] = true);
                *built = None;
            }
            Form::Whole(_) => unreachable!("a whole semigroup has no labels"),
        }
    }

    #[inline(always)]
    pub fn is_gap(&self, x: &[i64]) -> bool {
        match &self.form {
            Form::Line(numerical) => numerical.is_gap(x[0]),
            Form::Labelled { numbering, is_gap, .. } => {
                numbering.points.position(x).is_some_and(|x| is_gap[x])
            }
            Form::Whole(semigroup) => semigroup.gaps().contains(x),
        }
    }

    fn semigroup(&mut self, watch: &Watch) -> Result<&Semigroup> {
        match &mut self.form {
            Form::Whole(semigroup) => Ok(semigroup),
            Form::Labelled { built: Some(semigroup), .. } => Ok(semigroup),
            Form::Labelled { numbering, labels, built, .. } => {
                let gaps = labels.iter().map(|&x| &numbering.points[x.into()]);
                let gaps = Points::collect(self.cone.dimension(), gaps)?;
                Ok(built.insert(Semigroup::by_gaps(self.cone, &gaps, watch)?))
            }
            Form::Line(_) => unreachable!("the bits tell everything"),
        }
    }

    /// Makes `list` and `has` work for this set.
    pub fn prepare(&mut self, set: FiniteSet, watch: &Watch) -> Result<()> {
        if std::mem::replace(&mut self.is_listed[set as usize], true) {
            return Ok(());
        }
        let list = &mut self.lists[set as usize];
        list.clear();
        match (&mut self.form, set) {
            (Form::Line(s), FiniteSet::Gaps) => list.extend(s.gaps()),
            (Form::Line(s), FiniteSet::Generators) => list.extend(s.generators()),
            (Form::Line(s), FiniteSet::PseudoFrobenius | FiniteSet::SpecialGaps) => {
                list.extend(s.pseudo_frobenius());
                list.retain(|x| set == FiniteSet::PseudoFrobenius || !s.is_gap(2 * x));
            }
            (Form::Labelled { numbering, labels, .. }, FiniteSet::Gaps) => {
                labels.iter().for_each(|&x| list.extend(&numbering.points[x.into()]));
            }
            _ => self.lists[set as usize] = set.of(self.semigroup(watch)?, watch)?.into_flat(),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn list(&self, set: FiniteSet) -> std::slice::ChunksExact<'_, i64> {
        self.lists[set as usize].chunks_exact(self.cone.dimension())
    }

    #[inline(always)]
    pub fn has(&self, set: FiniteSet, x: &[i64]) -> bool {
        if set == FiniteSet::Gaps {
            return self.is_gap(x);
        }
        let (list, mut range) = (&self.lists[set as usize], 0..self.list(set).len());
        while !range.is_empty() {
            let middle = (range.start + range.end) / 2;
            match list[middle * x.len()..][..x.len()].cmp(x) {
                std::cmp::Ordering::Equal => return true,
                std::cmp::Ordering::Less => range.start = middle + 1,
                std::cmp::Ordering::Greater => range.end = middle,
            }
        }
        false
    }

    pub fn invariant(&mut self, invariant: Invariant, watch: &Watch) -> Result<Point> {
        match (&mut self.form, invariant) {
            (Form::Line(numerical), _) => Ok(Point::from_elem(numerical.value(invariant), 1)),
            (Form::Labelled { labels, .. }, Invariant::Genus) => {
                Ok(Point::from_elem(labels.len() as i64, 1))
            }
            (Form::Labelled { numbering, labels, .. }, Invariant::Frobenius)
                if !labels.is_empty() =>
            {
                Ok(labels
                    .iter()
                    .max()
                    .map_or(Point::new(), |&x| Point::from_slice(&numbering.points[x.into()])))
            }
            _ => invariant.of(self.semigroup(watch)?, watch),
        }
    }

    /// In N: whether no gap is a multiple of the gcd of the elements before it.
    pub fn is_saturated(&self) -> bool {
        let (mut gcd, mut left) = (0, self.list(FiniteSet::Gaps).len());
        for x in 1.. {
            if left == 0 || self.is_gap(&[x]) && gcd > 0 && x % gcd == 0 {
                break;
            } else if self.is_gap(&[x]) {
                left -= 1;
            } else if gcd == 0 || x % gcd != 0 {
                gcd = num_integer::gcd(gcd, x);
            }
        }
        left == 0
    }
}

/// Fails outside N.
pub fn is_saturated(semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
    // A saturated semigroup is Arf.
    let mut member = Member::of(semigroup);
    member.prepare(FiniteSet::Gaps, watch)?;
    Ok(semigroup.is_arf(watch)? && member.is_saturated())
}
