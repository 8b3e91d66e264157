//! One semigroup as a statement reads it: its gaps, and on request its other sets and its
//! invariants.
//!
//! A visit tests millions of semigroups, and most statements need little of each. So one [`Member`]
//! is reused for all of them. [`Member::read`] gives it the next set of gaps, and
//! [`Member::prepare`] and [`Member::invariant`] compute only what the statement uses. In N that is
//! done on bit sets, by [`Numerical`]. In other cones a whole [`Semigroup`] is built, but only if
//! more than the gaps is asked for.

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

/// The sets of the language that are finite for every semigroup, in every order.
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

    /// Lists the set for a semigroup, in lexicographic order.
    fn of(self, s: &Semigroup, watch: &Watch) -> Result<Points> {
        match self {
            FiniteSet::Gaps => s.gaps().sorted(),
            FiniteSet::Generators => s.generators().sorted(),
            FiniteSet::PseudoFrobenius => s.pseudo_frobenius_elements(watch),
            FiniteSet::SpecialGaps => s.special_gaps(watch),
        }
    }
}

/// The form in which a [`Member`] holds its semigroup.
enum Form<'a> {
    /// A numerical semigroup from a visit, as bits.
    Line(Numerical),
    /// A semigroup of higher dimension from a visit, as the labels of its gaps. It is `built` only
    /// if more than the gaps is asked for.
    Labelled {
        numbering: &'a Numbering,
        labels: Vec<u16>,
        is_gap: Vec<bool>,
        built: Option<Semigroup>,
    },
    /// A semigroup that the caller has built.
    Whole(&'a Semigroup),
}

/// The semigroup that a compiled statement is evaluated on.
pub struct Member<'a> {
    pub cone: &'a Arc<Cone>,
    form: Form<'a>,
    /// For each [`FiniteSet`], the coordinates of its points. All but the gaps are in lexicographic
    /// order.
    lists: [Vec<i64>; 4],
    /// For each set, whether its list is that of the present semigroup.
    is_listed: [bool; 4],
}

impl<'a> Member<'a> {
    /// Wraps one semigroup.
    pub fn of(semigroup: &'a Semigroup) -> Self {
        let (lists, is_listed) = Default::default();
        Member { cone: semigroup.cone(), form: Form::Whole(semigroup), lists, is_listed }
    }

    /// Makes a member for the semigroups of a problem, which [`read`](Self::read) then gives it one
    /// after another.
    pub fn among(cone: &'a Arc<Cone>, numbering: &'a Numbering) -> Self {
        let (labels, built, lists, is_listed) = Default::default();
        let form = match cone.dimension() {
            1 => Form::Line(Numerical::default()),
            _ => Form::Labelled { numbering, labels, is_gap: vec![false; numbering.len()], built },
        };
        Member { cone, form, lists, is_listed }
    }

    /// Moves on to the semigroup whose gaps have these labels, which may come in any order.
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

    /// Returns the whole semigroup, which is built at the first call.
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

    /// Lists a set, so that [`list`](Self::list) and [`has`](Self::has) can be used for it.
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

    /// Returns the points of a set that has been prepared.
    #[inline(always)]
    pub fn list(&self, set: FiniteSet) -> std::slice::ChunksExact<'_, i64> {
        self.lists[set as usize].chunks_exact(self.cone.dimension())
    }

    /// Tells whether a point lies in a set that has been prepared.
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

    /// Finds an invariant. A number is returned as a point with one coordinate.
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

    /// Tells whether a numerical semigroup is saturated, which means that no gap is a multiple of
    /// the gcd of the non-zero elements before it. The gaps must have been prepared.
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

/// Tells whether a semigroup is saturated. It is an error if the cone is not N.
pub fn is_saturated(semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
    // A saturated semigroup is Arf, and the test for that refuses any other cone.
    let mut member = Member::of(semigroup);
    member.prepare(FiniteSet::Gaps, watch)?;
    Ok(semigroup.is_arf(watch)? && member.is_saturated())
}
