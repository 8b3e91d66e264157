//! Which point to decide next.

use super::mask::{rows, Mask};
use super::part::{unpack, Part};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// The least point, which gives the members in their documented order.
    Least,
    /// The point that is in most constraints. Shards and draws depend on this rule, so it is
    /// frozen, together with what `propagate` concludes; tst/release.tst pins both.
    Busiest,
    /// The same by other weights, for the count, which is free to change.
    Quickest,
    /// Nearly as good, for a second count.
    Other,
}

/// What one constraint adds to the score of a point, by the point's role in it.
struct Weights {
    link_above: u16,
    link_below: u16,
    sum: u16,
    summand: u16,
    either: u16,
    step: u16,
    /// For the geometric mean of what the point shortens as a gap, and as an element.
    balance: f32,
}

// These two are frozen.
/// Under a budget, making a late point a gap spends much of it, so late points score higher.
const BUDGETED: Weights =
    Weights { link_above: 7, link_below: 4, sum: 7, summand: 4, either: 16, step: 4, balance: 0.0 };
const FREE: Weights =
    Weights { link_above: 2, link_below: 2, sum: 0, summand: 1, either: 2, step: 2, balance: 0.0 };

const QUICKEST_BUDGETED: Weights = Weights {
    link_above: 13,
    link_below: 8,
    sum: 14,
    summand: 8,
    either: 32,
    step: 8,
    balance: 0.0,
};
/// Where at most a quarter of the points may be gaps.
const QUICKEST_TIGHT: Weights = Weights {
    link_above: 16,
    link_below: 13,
    sum: 13,
    summand: 8,
    either: 32,
    step: 8,
    balance: 1.5,
};
const OTHER_BUDGETED: Weights =
    Weights { link_above: 9, link_below: 7, sum: 8, summand: 5, either: 19, step: 5, balance: 0.0 };
const OTHER_TIGHT: Weights =
    Weights { link_above: 9, link_below: 7, sum: 8, summand: 5, either: 19, step: 5, balance: 1.2 };
const OTHER_FREE: Weights =
    Weights { link_above: 5, link_below: 4, sum: 1, summand: 3, either: 4, step: 4, balance: 0.0 };

impl Rule {
    #[inline(always)]
    fn weights(self, points: usize, budget: usize) -> &'static Weights {
        let [free, budgeted, tight] = match self {
            Rule::Least | Rule::Busiest => [&FREE, &BUDGETED, &BUDGETED],
            Rule::Quickest => [&FREE, &QUICKEST_BUDGETED, &QUICKEST_TIGHT],
            Rule::Other => [&OTHER_FREE, &OTHER_BUDGETED, &OTHER_TIGHT],
        };
        if budget >= points {
            free
        } else if 4 * budget > points {
            budgeted
        } else {
            tight
        }
    }
}

#[inline(always)]
pub fn choose<const W: usize>(
    part: &Part,
    budget: usize,
    rule: Rule,
    scores: &mut Vec<u16>,
) -> usize {
    // A part of over a thousand points is feasible only if it is thin, and then in order is best.
    if rule == Rule::Least || W > 16 {
        return 0;
    }
    if part.marks() > 0 {
        return choose_marked::<W>(part, rule);
    }
    let weights = rule.weights(part.points(), budget);
    let kinds = part.by_kind();
    scores.clear();
    scores.resize(2 * part.points(), 0);
    // By the constraints that the point would shorten.
    let (as_gap, as_element) = scores.split_at_mut(part.points());
    let raise = |score: &mut u16, weight: u16| *score = score.saturating_add(weight);
    for &splitting in kinds.splittings {
        let (x, y, z) = unpack(splitting);
        raise(&mut as_gap[x], weights.sum);
        raise(&mut as_element[y], weights.summand);
        raise(&mut as_element[z], weights.summand);
    }
    for clause in rows::<W>(kinds.clauses).chunks_exact(2) {
        Mask(clause[0]).into_iter().for_each(|x| raise(&mut as_gap[x], weights.step));
        Mask(clause[1]).into_iter().for_each(|s| raise(&mut as_element[s], weights.summand));
    }
    for (score, &row) in as_element.iter_mut().zip(rows::<W>(kinds.eithers)) {
        raise(score, weights.either * Mask(row).len() as u16);
    }
    let mut best = 0;
    for (x, &row) in rows::<W>(kinds.links).iter().enumerate() {
        let lower = Mask(row).len_below(x) as u32;
        let higher = Mask(row).len() as u32 - lower;
        let links = [u32::from(weights.link_above) * lower, u32::from(weights.link_below) * higher];
        let mut total = u32::from(as_gap[x].saturating_add(as_element[x])) + links[0] + links[1];
        if weights.balance > 0.0 {
            let sides = [u32::from(as_gap[x]) + links[0], u32::from(as_element[x]) + links[1]];
            total += (weights.balance * (sides[0] as f32 * sides[1] as f32).sqrt()) as u32;
        }
        // Ties go to the earlier point.
        best = best.max((total as usize) << 16 | (0xFFFF - x));
    }
    0xFFFF - (best & 0xFFFF)
}

/// As `Weights`. Each pair is for a constraint without a mark, and for one with a mark.
struct MarkedWeights {
    link_above: [u32; 2],
    link_below: [u32; 2],
    sum: [u32; 2],
    summand: [u32; 2],
    either: u32,
    step: [u32; 2],
    conclusion: [u32; 2],
}

// These two are a fit to counts in N and N²: by generators and by children, and by type.
const MARKED: MarkedWeights = MarkedWeights {
    link_above: [3, 12],
    link_below: [24, 24],
    sum: [28, 24],
    summand: [14, 10],
    either: 100,
    step: [16, 16],
    conclusion: [10, 10],
};
const MARKED_CLAUSES: MarkedWeights = MarkedWeights {
    link_above: [96, 36],
    link_below: [54, 24],
    sum: [19, 24],
    summand: [10, 5],
    either: 100,
    step: [16, 32],
    conclusion: [7, 20],
};

/// Scores wrap only in parts that are far out of reach, and any point is a right choice.
#[inline(always)]
fn choose_marked<const W: usize>(part: &Part, rule: Rule) -> usize {
    let (kinds, reals) = (part.by_kind(), part.points() - part.marks());
    let real = Mask::<W>::below(reals);
    let has_mark = |clause: &[[u64; W]]| !(Mask(clause[0]) - real).is_empty();
    let weights = if rows::<W>(kinds.clauses).chunks_exact(2).any(has_mark) {
        &MARKED_CLAUSES
    } else {
        &MARKED
    };
    let mut scores = smallvec::SmallVec::<[u32; 256]>::from_elem(0, part.points());
    let mut raise = |x: usize, weight: u32, times: usize| {
        scores[x] = scores[x].wrapping_add(weight.wrapping_mul(times as u32))
    };
    for &splitting in kinds.splittings {
        let (x, y, z) = unpack(splitting);
        let kind = usize::from(x >= reals);
        raise(x, weights.sum[kind], 1);
        [y, z].into_iter().for_each(|y| raise(y, weights.summand[kind], 1));
    }
    for clause in rows::<W>(kinds.clauses).chunks_exact(2) {
        let kind = usize::from(has_mark(clause));
        Mask(clause[0])
            .into_iter()
            .for_each(|x| raise(x, weights.step[usize::from(x >= reals)], 1));
        Mask(clause[1]).into_iter().for_each(|x| raise(x, weights.conclusion[kind], 1));
    }
    for (x, &row) in rows::<W>(kinds.eithers).iter().enumerate() {
        raise(x, weights.either, Mask(row).len());
    }
    for (x, &row) in rows::<W>(kinds.links).iter().enumerate() {
        let (lower, marks) = (Mask(row).len_below(x), (Mask(row) - real).len());
        raise(x, weights.link_above[usize::from(x >= reals)], lower);
        raise(x, weights.link_below[0], Mask(row).len() - lower - marks);
        raise(x, weights.link_below[1], marks);
    }
    // The second route tilts the scores towards late points. Ties go to the earlier point.
    let tilt = |x: usize| 4 * reals + if rule == Rule::Other { x.min(reals) } else { 0 };
    (0..scores.len()).rev().max_by_key(|&x| scores[x] as usize * tilt(x)).unwrap_or(0)
}
