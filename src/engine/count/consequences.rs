//! What the links and eithers make of one decision, in a part of at most 64 points. Sweeps and
//! frontiers both begin by finding that for every point.
//!
//! Links and eithers are clauses of two points. So once some decisions have all their consequences,
//! those of a decision on a point that is still open cannot clash with them, but only with each
//! other.

use crate::clauses::{unpack, Part};

/// Some decisions, as the bit sets of the points that are gaps and of those that are elements.
#[derive(Clone, Copy, Default)]
pub struct Partial {
    pub gaps: u64,
    pub elements: u64,
}

impl Partial {
    /// Returns the decisions of both.
    #[inline(always)]
    pub fn and(self, other: Partial) -> Partial {
        Partial { gaps: self.gaps | other.gaps, elements: self.elements | other.elements }
    }

    /// Returns the points that are decided.
    #[inline(always)]
    pub fn points(self) -> u64 {
        self.gaps | self.elements
    }

    /// Returns whether no point is decided both ways.
    #[inline(always)]
    pub fn is_sound(self) -> bool {
        self.gaps & self.elements == 0
    }
}

/// The constraints of a small part, in the form in which a sweep or a frontier uses them.
pub struct Consequences {
    /// For each point, all that follows if it is a gap, which includes that decision itself.
    pub as_gap: [Partial; 64],
    /// For each point, all that follows if it is an element.
    pub as_element: [Partial; 64],
    /// The splittings and then the clauses. Each holds as soon as one of its decisions is made.
    pub clauses: Vec<Partial>,
}

impl Default for Consequences {
    fn default() -> Consequences {
        let none = [Partial::default(); 64];
        Consequences { as_gap: none, as_element: none, clauses: Vec::new() }
    }
}

/// Returns the point x with all that its `links` lead to. `next` returns the same for the nearest
/// of some points, and 0 for no points.
#[inline(always)]
fn close(x: usize, links: u64, next: impl Fn(u64) -> u64) -> u64 {
    let mut known = 1 << x;
    // Most points need no more rounds than these, and a fixed number of rounds takes no jump.
    for _ in 0..4 {
        known |= next(links & !known);
    }
    while links & !known != 0 {
        known |= next(links & !known);
    }
    known
}

impl Consequences {
    /// Overwrites the consequences with those of this part.
    #[inline(always)]
    pub fn find(&mut self, part: &Part) {
        let by_kind = part.by_kind();
        // The points that a gap forces lie below it, and are indexed by the leading zeros of its
        // bit. Those that an element forces lie above it, and are indexed by the trailing zeros. In
        // both arrays a word with no bit selects the final 0.
        let (mut below, mut above) = ([0u64; 65], [0u64; 65]);
        for (x, &row) in by_kind.links.iter().enumerate().take(64) {
            let gaps = close(x, row & !(!0 << x), |rest| below[rest.leading_zeros() as usize]);
            (below[63 - x], self.as_gap[x].gaps) = (gaps, gaps);
        }
        for (x, &row) in by_kind.links.iter().enumerate().take(64).rev() {
            above[x] = close(x, row & !0 << x, |rest| above[rest.trailing_zeros() as usize]);
            self.as_element[x] = Partial { gaps: 0, elements: above[x] };
        }
        // An element also forces gaps: the other point of each either that it, or an element that
        // it forces, is in. `paired` has the later points that are in an either.
        let (mut paired, mut gaps_of) = (0, [0u64; 65]);
        for (x, &row) in by_kind.eithers.iter().enumerate().take(64).rev() {
            let (mut gaps, mut rest) = (0, row);
            while rest != 0 {
                gaps |= below[rest.leading_zeros() as usize];
                rest &= !gaps;
            }
            let mut rest = above[x] & paired;
            while rest != 0 {
                let y = rest.trailing_zeros() as usize;
                gaps |= gaps_of[y];
                rest &= !above[y];
            }
            paired |= u64::from(row != 0) << x;
            (gaps_of[x], self.as_element[x].gaps) = (gaps, gaps);
        }
        self.clauses.clear();
        let splittings = by_kind.splittings.iter().map(|&splitting| unpack(splitting));
        self.clauses.extend(
            splittings.map(|(x, y, z)| Partial { gaps: 1 << y | 1 << z, elements: 1 << x }),
        );
        let others = by_kind.clauses.chunks_exact(2);
        self.clauses.extend(others.map(|rows| Partial { gaps: rows[1], elements: rows[0] }));
    }
}
