//! The order in which a sweep takes the points. It affects only the time.
//!
//! A point whose decision has many consequences goes early, so that fewer entries have to be split
//! later.

use crate::clauses::{unpack, Part};
use crate::engine::count::consequences::Consequences;
use crate::runtime::isa::Bits;

/// What each feature of a point adds to its score. The point with the highest score goes first.
struct Weights {
    /// For each gap that follows if the point is a gap.
    gap_if_gap: u32,
    /// For each clause of which the point is a premise.
    premise: u32,
    /// For each element that follows if the point is an element.
    element_if_element: u32,
    /// For each gap that follows if the point is an element.
    gap_if_element: u32,
    /// For each clause of which the point is a conclusion.
    conclusion: u32,
}

// The three sets of weights are for parts in which over half of the points may be gaps, over a
// quarter, and fewer. They are a fit to the components of counts in N, N² and a thin cone.
const LOOSE: Weights = Weights {
    gap_if_gap: 11,
    premise: 7,
    element_if_element: 9,
    gap_if_element: 22,
    conclusion: 5,
};
const MIDDLING: Weights = Weights {
    gap_if_gap: 23,
    premise: 21,
    element_if_element: 7,
    gap_if_element: 44,
    conclusion: 6,
};
const TIGHT: Weights = Weights {
    gap_if_gap: 26,
    premise: 82,
    element_if_element: 2,
    gap_if_element: 46,
    conclusion: 1,
};

/// The order of the points for one sweep.
pub struct Order {
    /// The positions of the points, in the order of their turns.
    pub points: [u8; 64],
    /// For each point, the bit set of the splittings and clauses that it is in.
    pub clauses_at: [u128; 64],
}

impl Order {
    #[inline(always)]
    pub fn new(part: &Part, consequences: &Consequences, budget: usize) -> Order {
        let (points, by_kind) = (part.points(), part.by_kind());
        let weights = match points / budget.max(1) {
            _ if part.marks() > 0 => Weights { premise: 4, ..LOOSE },
            0 | 1 => LOOSE,
            2 | 3 => MIDDLING,
            _ => TIGHT,
        };
        let (mut scores, mut clauses_at) = ([0u32; 64], [0; 64]);
        // With at most 128 clauses, no score comes near a wrap.
        let mut enter = |x: usize, index: usize, weight: u32| {
            clauses_at[x % 64] |= 1 << (index % 128);
            scores[x % 64] = scores[x % 64].wrapping_add(weight);
        };
        for (index, &splitting) in by_kind.splittings.iter().enumerate() {
            let (x, y, z) = unpack(splitting);
            enter(x, index, weights.premise);
            enter(y, index, weights.conclusion);
            enter(z, index, weights.conclusion);
        }
        for (clause, index) in by_kind.clauses.chunks_exact(2).zip(by_kind.splittings.len()..) {
            Bits(clause[0]).for_each(|x| enter(x, index, weights.premise));
            Bits(clause[1]).for_each(|x| enter(x, index, weights.conclusion));
        }
        for (x, score) in scores.iter_mut().enumerate() {
            let (gap, element) = (consequences.as_gap[x], consequences.as_element[x]);
            let terms = [
                (weights.gap_if_gap, gap.gaps.count_ones()),
                (weights.element_if_element, element.elements.count_ones()),
                (weights.gap_if_element, element.gaps.count_ones()),
            ];
            let terms = terms.iter().map(|(weight, times)| weight.wrapping_mul(*times));
            // The position goes in the low 6 bits, so that no two scores are equal.
            *score = terms.fold(*score, u32::wrapping_add) << 6 | x as u32;
        }
        // Counting the higher scores takes vectors and no jumps, so it beats sorting.
        let mut places = [0u32; 64];
        for &other in &scores[..points] {
            for (place, &score) in places.iter_mut().zip(&scores) {
                *place = place.wrapping_add((other > score).into());
            }
        }
        let mut order = Order { points: [0; 64], clauses_at };
        for (x, &place) in places[..points].iter().enumerate() {
            order.points[place as usize % 64] = x as u8;
        }
        order
    }
}
