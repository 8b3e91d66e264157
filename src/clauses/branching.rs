//! Chooses the point of a part that is decided next.
//!
//! Any choice gives right counts, but the time depends on it greatly. Most rules give each point a
//! score for the constraints that it is in, and take the best. [`Rule::Least`] and
//! [`Rule::Busiest`] are frozen, since the order of members, the shards and the draws for a seed
//! depend on them.

use super::mask::{rows, Mask};
use super::part::{unpack, Part};

/// A way to choose the next point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// This takes the least point, which gives the members in their documented order.
    Least,
    /// This takes the point that is in most constraints. Shards and draws depend on this rule, so
    /// it is frozen, together with what `propagate` concludes; tst/release.tst pins both.
    Busiest,
    /// This scores as `Busiest` does, with weights that are tuned for the count and free to change.
    Quickest,
    /// This is nearly as quick with yet other weights, so that the second route of a count meets
    /// other parts.
    Other,
}

/// What one constraint adds to the score of a point, by the point's role in it.
struct Weights {
    /// The point is the later one of a link, so as a gap it forces the other.
    link_above: u16,
    /// The point is the earlier one of a link.
    link_below: u16,
    /// The point is the sum in a splitting.
    sum: u16,
    /// The point is a summand in a splitting, or a conclusion of a clause.
    summand: u16,
    /// The point is in an either.
    either: u16,
    /// The point is a premise of a clause, as s + p is in the clause that P gives for s.
    step: u16,
    /// The factor for a bonus, which is the geometric mean of the point's scores as a gap and as an
    /// element. It favours points that shorten much in both branches.
    balance: f32,
}

/// The frozen weights for a part with more points than its budget. Making a late point a gap then
/// spends much of the budget, so late points score higher.
const BUDGETED: Weights =
    Weights { link_above: 7, link_below: 4, sum: 7, summand: 4, either: 16, step: 4, balance: 0.0 };
/// The frozen weights for a part whose budget cannot bind.
const FREE: Weights =
    Weights { link_above: 2, link_below: 2, sum: 0, summand: 1, either: 2, step: 2, balance: 0.0 };

/// The weights of [`Rule::Quickest`] under a budget that is not tight.
const QUICKEST_BUDGETED: Weights = Weights {
    link_above: 13,
    link_below: 8,
    sum: 14,
    summand: 8,
    either: 32,
    step: 8,
    balance: 0.0,
};
/// The weights of [`Rule::Quickest`] where at most a quarter of the points may be gaps.
const QUICKEST_TIGHT: Weights = Weights {
    link_above: 16,
    link_below: 13,
    sum: 13,
    summand: 8,
    either: 32,
    step: 8,
    balance: 1.5,
};
/// The weights of [`Rule::Other`] under a budget that is not tight.
const OTHER_BUDGETED: Weights =
    Weights { link_above: 9, link_below: 7, sum: 8, summand: 5, either: 19, step: 5, balance: 0.0 };
/// The weights of [`Rule::Other`] where at most a quarter of the points may be gaps.
const OTHER_TIGHT: Weights =
    Weights { link_above: 9, link_below: 7, sum: 8, summand: 5, either: 19, step: 5, balance: 1.2 };
/// The weights of [`Rule::Other`] for a part whose budget cannot bind.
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

/// The position of the point that `rule` decides next. `scores` is only a buffer.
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
    // Each point has two scores, for the constraints that it would shorten as a gap and as an
    // element.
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

/// The [`Weights`] for a part with marks. In each pair the second weight is for a mark or a
/// constraint with one, and the first is for the rest.
struct MarkedWeights {
    link_above: [u32; 2],
    link_below: [u32; 2],
    sum: [u32; 2],
    summand: [u32; 2],
    either: u32,
    step: [u32; 2],
    /// The point is a conclusion of a clause.
    conclusion: [u32; 2],
}

/// The weights where no clause has a mark. They were fitted to counts by generators and by
/// children, in N and N².
const MARKED: MarkedWeights = MarkedWeights {
    link_above: [3, 12],
    link_below: [24, 24],
    sum: [28, 24],
    summand: [14, 10],
    either: 100,
    step: [16, 16],
    conclusion: [10, 10],
};
/// The weights where some clause has a mark. They were fitted to counts by type, in N and N².
const MARKED_CLAUSES: MarkedWeights = MarkedWeights {
    link_above: [96, 36],
    link_below: [54, 24],
    sum: [19, 24],
    summand: [10, 5],
    either: 100,
    step: [16, 32],
    conclusion: [7, 20],
};

/// As [`choose`], for a part with marks. The scores wrap only in parts that are far too large to
/// count, and even then any point is a right choice.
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
