//! A tally in N by a walk down the tree of all numerical semigroups. The values of a node are the
//! digits of one key, which is its parent's with a few changes.

mod branch;

use std::collections::BTreeMap;

use crate::algebra::invariant::Invariant::{self, *};
use crate::clauses::case::State;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::{with_isa, Double};
use crate::runtime::ledger;
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use branch::{Branch, Strides, SHARES};

/// So that every set fits two words.
const MOST_POINTS: usize = 126;
const MOST_KEYS: usize = 1 << 21;

/// What the walk counts by. The others follow from these.
const DIGITS: [Invariant; 9] = [
    Type,
    EmbeddingDimension,
    Children,
    EvenGaps,
    Ordinarization,
    Weight,
    Conductor,
    Multiplicity,
    Genus,
];

/// By the position in `DIGITS`; a digit that is not needed has radix 1 and stride 0.
#[derive(Clone, Copy)]
struct Digit {
    stride: u64,
    radix: usize,
}

pub struct Tree<'a> {
    problem: &'a Problem,
    wanted: &'a [Invariant],
    digits: [Digit; DIGITS.len()],
    keys: usize,
    /// Bit x is set if x can be a gap, and if it must be one.
    possible: u128,
    required: u128,
}

fn sources(invariant: Invariant) -> Option<&'static [Invariant]> {
    Some(match invariant {
        Frobenius => &[Conductor],
        Depth => &[Conductor, Multiplicity],
        Wilf | GeneralizedWilf => &[Conductor, EmbeddingDimension, Genus],
        Weight => &[Weight, Genus],
        _ => std::slice::from_ref(DIGITS.iter().find(|&&digit| digit == invariant)?),
    })
}

fn position(invariant: Invariant) -> usize {
    DIGITS.iter().position(|&digit| digit == invariant).expect("a digit")
}

impl<'a> Tree<'a> {
    /// `None` unless the problem only decides some points of N, and the tally is small enough.
    pub fn new(problem: &'a Problem, wanted: &'a [Invariant]) -> Option<Self> {
        let case = problem
            .only_case()
            .filter(|case| case.clauses.is_empty() && case.states.len() <= MOST_POINTS)?;
        let ((least, most), points) = (problem.genera(), case.states.len());
        // Nearly all of the tree would have too small a genus.
        let is_tight = 4 * least > 3 * points && points > 8;
        if problem.cone.dimension() > 1
            || is_tight
            || least < most && wanted.contains(&Ordinarization)
        {
            return None;
        }
        let needed = wanted.iter().map(|&x| sources(x)).collect::<Option<Vec<_>>>()?.concat();
        let mut keys = 1usize;
        let digits = DIGITS.map(|digit| {
            let radix = match digit {
                Weight => most * most + 1,
                Conductor => points + 2,
                Genus => most - least.min(most) + 1,
                _ => most + 2,
            };
            let own = Digit { stride: keys as u64, radix };
            keys = keys.saturating_mul(if needed.contains(&digit) { radix } else { 1 });
            if needed.contains(&digit) {
                own
            } else {
                Digit { stride: 0, radix: 1 }
            }
        });
        let mask = |state| case.labels(state).fold(0u128, |mask, x| mask | 2 << x);
        let (possible, required) = (mask(State::Gap) | mask(State::Open), mask(State::Gap));
        (keys <= MOST_KEYS).then_some(Tree { problem, wanted, digits, keys, possible, required })
    }

    /// The semigroups of one multiplicity, or `None` if the problem has none. Their first is counted here.
    fn branch(&self, task: usize, counts: &mut [u64]) -> Option<Branch> {
        let (multiplicity, share, genera) =
            (task / SHARES + 1, task % SHARES, self.problem.genera());
        let (genus, gaps) = (multiplicity - 1, (1u128 << multiplicity) - 2);
        let [possible, required] = [self.possible, self.required].map(|set| set >> multiplicity);
        if gaps & !self.possible != 0 || required & 1 != 0 {
            return None;
        }
        let stride = |digit| self.digits[position(digit)].stride;
        let key_of = |values: &[(Invariant, usize)]| {
            values.iter().map(|&(digit, value)| stride(digit) * value as u64).sum::<u64>()
        };
        let key = key_of(&[
            (Multiplicity, multiplicity),
            (EmbeddingDimension, multiplicity),
            (EvenGaps, genus / 2),
            (Weight, genus * multiplicity / 2),
        ]);
        if share == 0 && required == 0 && genus >= genera.0 {
            let conductor = if genus == 0 { 0 } else { multiplicity };
            counts[(key
                + key_of(&[
                    (Type, genus),
                    (Children, multiplicity),
                    (Conductor, conductor),
                    (Genus, genus - genera.0),
                ])) as usize] += 1;
        }
        let strides = Strides {
            of_type: stride(Type),
            dimension: stride(EmbeddingDimension),
            children: stride(Children),
            even_gaps: stride(EvenGaps),
            late_gaps: stride(Ordinarization),
            weight: stride(Weight),
            conductor: stride(Conductor),
            genus: stride(Genus),
        };
        Some(Branch { multiplicity, share, genera, possible, required, key, strides })
    }

    fn row(&self, key: usize) -> Vec<i64> {
        let digit = |digit| {
            let Digit { stride, radix } = self.digits[position(digit)];
            (key / (stride as usize).max(1) % radix) as i64
        };
        let (genus, conductor) = (digit(Genus) + self.problem.least_genus as i64, digit(Conductor));
        let value = |&invariant: &Invariant| match invariant {
            Genus => genus,
            Frobenius | Depth => invariant.of_ends(0, &[conductor - 1], &[digit(Multiplicity)])[0],
            Wilf | GeneralizedWilf => digit(EmbeddingDimension) * (conductor - genus) - conductor,
            Weight => digit(Weight) - genus * (genus + 1) / 2,
            _ => digit(invariant),
        };
        self.wanted.iter().map(value).collect()
    }

    /// For each list of values that occurs, how many solutions have it.
    pub fn tally(&self, options: &Options, watch: &Watch) -> Result<BTreeMap<Vec<i64>, u64>> {
        let shares = parallel::run(
            (self.problem.most_genus + 1) * SHARES,
            options.threads,
            watch,
            |tasks, watch| {
                ledger::require_room(8 * self.keys)?;
                let mut counts = vec![0; self.keys];
                while let Some(task) = tasks.take_scattered() {
                    let Some(branch) = self.branch(task, &mut counts) else { continue };
                    with_isa!(options.instructions, isa => match branch.multiplicity < 64 && branch.possible >> 64 == 0 {
                        true => branch.walk::<_, 1>(isa, &mut counts, watch),
                        false => branch.walk::<_, 2>(Double, &mut counts, watch),
                    })?;
                }
                Ok(counts)
            },
        )?;
        let mut rows = BTreeMap::new();
        for (key, count) in shares
            .into_iter()
            .flat_map(|counts| counts.into_iter().enumerate())
            .filter(|row| row.1 > 0)
        {
            *rows.entry(self.row(key)).or_default() += count;
        }
        Ok(rows)
    }
}
