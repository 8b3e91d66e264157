//! Tallies numerical semigroups by a walk down their tree, in which the children of a semigroup
//! are what it becomes when one minimal generator after its Frobenius number is removed.
//!
//! This is the quickest visit, but it takes only a problem in N that has no clauses besides the
//! splittings, and whose sets fit two words. [`Tree::new`] says whether a problem is of that kind.
//!
//! The quantities of a semigroup are the digits of one *key*, in a mixed radix, and a child's key
//! is its parent's with a few changes. [`Tree::tally`] divides the tree into [`Subtree`]s for the
//! threads, which count how often each key occurs. Only at the end is each key turned into the
//! values of the invariants, so their formulas cost nothing per member.

mod subtree;

use std::collections::BTreeMap;

use super::tally::ROW_UNITS;
use crate::algebra::invariant::Invariant;
use crate::algebra::invariant::Quantity::{self, *};
use crate::clauses::case::State;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::{with_isa, Double};
use crate::runtime::ledger;
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use subtree::{Stacks, Strides, Subtree, TASKS_PER_MULTIPLICITY};

/// The most points that a problem may have. With a bit for 0, and one for a multiplicity that comes
/// after all the points, every set then fits two words.
const MOST_POINTS: usize = 126;
/// The most keys that a tally may have. Each thread counts them in an array of this many words.
const MOST_KEYS: usize = 1 << 21;

/// The quantities that can be digits of a key, the least significant first. The digit for
/// `Frobenius` is the conductor, which is never negative, and the digit for `Genus` is the excess
/// over the problem's least genus.
const DIGITS: [Quantity; 9] = [
    PseudoFrobenius,
    Generators,
    LateGenerators,
    EvenGaps,
    LateGaps,
    GapSum,
    Frobenius,
    Multiplicity,
    Genus,
];

/// The place of one quantity in a key.
#[derive(Clone, Copy)]
struct QuantityDigit {
    /// What a unit of the quantity adds to the key.
    stride: u64,
    /// The digit is less than this.
    radix: usize,
}

impl QuantityDigit {
    /// The place of a quantity that the tally does not need, and that leaves no trace in the key.
    const UNUSED: QuantityDigit = QuantityDigit { stride: 0, radix: 1 };
}

/// A tally of one problem in N, by some invariants, that is ready to be walked.
pub struct Tree<'a> {
    problem: &'a Problem,
    wanted: &'a [Invariant],
    /// The place of each of [`DIGITS`].
    digits: [QuantityDigit; DIGITS.len()],
    /// Every key is less than this.
    keys: usize,
    /// Bit x is set if the integer x can be a gap.
    possible: u128,
    /// Bit x is set if the integer x must be a gap.
    required: u128,
}

/// The digits from which [`Tree::row`] finds a quantity.
fn digits_for(quantity: Quantity) -> Vec<Quantity> {
    match quantity {
        Dimension => vec![],
        SmallElements => vec![Frobenius, Genus],
        PointsBelowGaps => vec![Frobenius],
        _ => vec![quantity],
    }
}

/// Whether more than three quarters of the points must be gaps. Nearly all of the tree then has too
/// small a genus, and would be walked in vain. With at most 8 points that costs nothing.
fn is_tight(least_genus: usize, points: usize) -> bool {
    4 * least_genus > 3 * points && points > 8
}

impl<'a> Tree<'a> {
    /// Returns `None` unless the problem does no more than decide some points of N and bound the
    /// genus, and its points and the keys of the tally are few enough.
    pub fn new(problem: &'a Problem, wanted: &'a [Invariant]) -> Option<Self> {
        let case = problem
            .only_case()
            .filter(|case| case.clauses.is_empty() && case.states.len() <= MOST_POINTS)?;
        let ((least, most), points) = (problem.genera(), case.states.len());
        let needed =
            Vec::from_iter(Invariant::quantities_of(wanted).into_iter().flat_map(digits_for));
        // A gap is counted as late when it is made, so the final genus must be known by then.
        let lacks_genus = least < most && needed.contains(&LateGaps);
        if problem.cone.dimension() > 1 || is_tight(least, points) || lacks_genus {
            return None;
        }
        let mut keys = 1usize;
        let digits = DIGITS.map(|quantity| {
            if !needed.contains(&quantity) {
                return QuantityDigit::UNUSED;
            }
            let radix = match quantity {
                // The i-th gap is at most 2i − 1.
                GapSum => most * most + 1,
                Frobenius => points + 2,
                Genus => most - least.min(most) + 1,
                // None of the others exceeds the genus by more than 1.
                _ => most + 2,
            };
            let stride = keys as u64;
            keys = keys.saturating_mul(radix);
            QuantityDigit { stride, radix }
        });
        // The point with the label x is the integer x + 1.
        let mask = |state| case.labels(state).fold(0u128, |mask, x| mask | 2 << x);
        let (possible, required) = (mask(State::Gap) | mask(State::Open), mask(State::Gap));
        (keys <= MOST_KEYS).then_some(Tree { problem, wanted, digits, keys, possible, required })
    }

    fn digit(&self, quantity: Quantity) -> QuantityDigit {
        self.digits[DIGITS.iter().position(|&digit| digit == quantity).expect("it is a digit")]
    }

    /// The subtree of a task, or `None` if no member has its multiplicity m. The root of the subtree
    /// is {0, m, m + 1, …}. The first task of each multiplicity adds that to `counts` here, if it
    /// is a member.
    fn subtree(&self, task: usize, counts: &mut [u64]) -> Option<Subtree> {
        let (multiplicity, hand) =
            (task / TASKS_PER_MULTIPLICITY + 1, task % TASKS_PER_MULTIPLICITY);
        let (genera, genus, gaps) =
            (self.problem.genera(), multiplicity - 1, (1u128 << multiplicity) - 2);
        let [possible, required] = [self.possible, self.required].map(|set| set >> multiplicity);
        if gaps & !self.possible != 0 || required & 1 != 0 {
            return None;
        }
        let stride = |quantity| self.digit(quantity).stride;
        let key_of = |values: &[(Quantity, usize)]| {
            values.iter().map(|&(quantity, value)| stride(quantity) * value as u64).sum::<u64>()
        };
        let key = key_of(&[
            (Multiplicity, multiplicity),
            (Generators, multiplicity),
            (EvenGaps, genus / 2),
            (GapSum, genus * multiplicity / 2),
        ]);
        if hand == 0 && required == 0 && genus >= genera.0 {
            let conductor = if genus == 0 { 0 } else { multiplicity };
            let rest = key_of(&[
                (PseudoFrobenius, genus),
                (LateGenerators, multiplicity),
                (Frobenius, conductor),
                (Genus, genus - genera.0),
            ]);
            counts[(key + rest) as usize] += 1;
        }
        let strides = Strides {
            pseudo_frobenius: stride(PseudoFrobenius),
            generators: stride(Generators),
            late_generators: stride(LateGenerators),
            even_gaps: stride(EvenGaps),
            late_gaps: stride(LateGaps),
            gap_sum: stride(GapSum),
            conductor: stride(Frobenius),
            genus: stride(Genus),
        };
        Some(Subtree { multiplicity, hand, genera, possible, required, key, strides })
    }

    /// The values of the wanted invariants on the semigroups that have this key.
    fn row(&self, key: usize) -> Vec<i64> {
        let digit = |quantity| {
            let QuantityDigit { stride, radix } = self.digit(quantity);
            (key / (stride as usize).max(1) % radix) as i64
        };
        let (genus, conductor) = (digit(Genus) + self.problem.least_genus as i64, digit(Frobenius));
        let measure = |quantity| match quantity {
            Dimension => 1,
            Genus => genus,
            Frobenius => conductor - 1,
            SmallElements => conductor - genus,
            PointsBelowGaps => conductor,
            _ => digit(quantity),
        };
        self.wanted.iter().map(|invariant| invariant.by_formula(measure)).collect()
    }

    /// For each list of values that occurs, how many solutions have it.
    pub fn tally(&self, options: &Options, watch: &Watch) -> Result<BTreeMap<Vec<i64>, u64>> {
        let task_count = (self.problem.most_genus + 1) * TASKS_PER_MULTIPLICITY;
        let by_thread = parallel::run(task_count, options.threads, watch, |tasks, watch| {
            ledger::require_room(8 * self.keys)?;
            // The array is cleared here, and read through at the end.
            watch.tick(self.keys / 2)?;
            let (mut counts, mut stacks) = (vec![0; self.keys], Stacks::default());
            while let Some(task) = tasks.take_scattered() {
                let Some(subtree) = self.subtree(task, &mut counts) else { continue };
                with_isa!(options.instructions, isa => match subtree.fits_one_word() {
                    true => subtree.walk::<_, 1>(isa, &mut stacks, &mut counts, watch),
                    false => subtree.walk::<_, 2>(Double, &mut stacks, &mut counts, watch),
                })?;
            }
            Ok(counts)
        })?;
        let mut rows = BTreeMap::new();
        let counted = by_thread.into_iter().flat_map(|counts| counts.into_iter().enumerate());
        for (key, count) in counted.filter(|&(_, count)| count > 0) {
            watch.tick(ROW_UNITS)?;
            *rows.entry(self.row(key)).or_default() += count;
        }
        Ok(rows)
    }
}
