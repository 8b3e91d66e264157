//! The clauses on a gap set, and the one operation that both engines share: decide a point, draw
//! the consequences, and renumber what is left.

mod branching;
pub mod case;
pub mod cube;
mod extract;
mod fold;
mod literals;
mod mask;
mod part;
mod propagate;

pub use branching::Rule;
pub use literals::{Clauses, Literal};
pub use part::{literals_of, points_in, unpack, Part};

use crate::runtime::isa::{with_isa, Instructions, Isa};
use mask::Mask;
use propagate::{Residual, Scratch};

/// A budget of gaps that no problem can spend.
pub const UNBOUNDED: usize = 1 << 20;
/// Larger buffers go back to the allocator, so that spare parts stay a small cost.
const SPARE_PART_BYTES: usize = 1 << 13;

/// What some decisions left. Its parts are on top of the reducer's stack.
#[derive(Clone, Copy)]
pub struct Branch {
    /// The points that became gaps.
    pub spent: usize,
    /// The marks that did. Their labels follow those of the others.
    pub marked: usize,
    /// The points that are in no constraint, and in no part.
    pub free: usize,
    pub parts: usize,
    /// The sum of the parts' floors.
    pub floor: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output {
    /// Independent parts, without labels.
    Anonymous,
    /// Independent parts with labels.
    Labelled,
    /// One part with labels, which keeps the free points.
    Whole,
}

#[allow(clippy::vec_box)] // Parts move on and off these stacks at every branch; pointers move faster.
pub struct Reducer {
    instructions: Instructions,
    output: Output,
    scratch: Scratch,
    spare: Vec<Box<Part>>,
    pub parts: Vec<Box<Part>>,
    /// Where parts have labels, each branch pushes those of its gaps, then of its free points.
    pub labels: Vec<u16>,
}

/// Calls a method that is generic over the instruction set and the width of a row.
macro_rules! specialized {
    ($reducer:ident . $method:ident ($part:expr $(, $argument:expr)*)) => {
        specialized!(@widths [1 2 4 16 64] $reducer.$method, $part, ($part $(, $argument)*))
    };
    (@widths [$($width:literal)*] $reducer:ident . $method:ident, $part:expr, $arguments:tt) => {
        match part::width($part.points()) {
            $($width => with_isa!($reducer.instructions, isa => $reducer.$method::<_, $width>(isa, $arguments)),)*
            _ => with_isa!($reducer.instructions, isa => $reducer.$method::<_, 256>(isa, $arguments)),
        }
    };
}

impl Reducer {
    pub fn new(instructions: Instructions, output: Output) -> Reducer {
        let (spare, parts, labels) = Default::default();
        Reducer { instructions, output, scratch: Scratch::default(), spare, parts, labels }
    }

    /// Decides the given points of `part`.
    pub fn assign(
        &mut self,
        part: &Part,
        gaps: &[u16],
        elements: &[u16],
        budget: usize,
    ) -> Option<Branch> {
        specialized!(self.assign_with(part, gaps, elements, budget))
    }

    /// Decides one point both ways. The branch in which it is a gap comes first, and lies on top.
    #[inline]
    pub fn fork(&mut self, part: &Part, budget: usize, rule: Rule) -> [Option<Branch>; 2] {
        specialized!(self.fork_with(part, budget, rule))
    }

    #[inline]
    pub fn pop(&mut self) -> Box<Part> {
        self.parts.pop().expect("a branch pushed its parts")
    }

    pub fn pop_labels(&mut self, count: usize) -> Vec<u16> {
        self.labels.split_off(self.labels.len() - count)
    }

    #[inline]
    pub fn recycle(&mut self, part: Box<Part>) {
        if part.bytes() <= SPARE_PART_BYTES {
            self.spare.push(part);
        }
    }

    #[inline(always)]
    fn assign_with<I: Isa, const W: usize>(
        &mut self,
        isa: I,
        (part, gaps, elements, budget): (&Part, &[u16], &[u16], usize),
    ) -> Option<Branch> {
        self.reduce::<I, W>(isa, part, Mask::of(gaps), Mask::of(elements), budget)
    }

    #[inline(always)]
    fn fork_with<I: Isa, const W: usize>(
        &mut self,
        isa: I,
        (part, budget, rule): (&Part, usize, Rule),
    ) -> [Option<Branch>; 2] {
        let mut point = Mask::<W>::EMPTY;
        point.insert(branching::choose::<W>(part, budget, rule, &mut self.scratch.numbers));
        let as_element = self.reduce(isa, part, Mask::EMPTY, point, budget);
        [self.reduce(isa, part, point, Mask::EMPTY, budget), as_element]
    }

    /// A call of its own, so that the large body is compiled once for each width.
    #[inline(always)]
    fn reduce<I: Isa, const W: usize>(
        &mut self,
        isa: I,
        part: &Part,
        gaps: Mask<W>,
        elements: Mask<W>,
        budget: usize,
    ) -> Option<Branch> {
        isa.run(
            #[inline(always)]
            || self.reduce_inline(isa, part, gaps, elements, budget),
        )
    }

    #[inline(always)]
    fn reduce_inline<I: Isa, const W: usize>(
        &mut self,
        isa: I,
        part: &Part,
        gaps: Mask<W>,
        elements: Mask<W>,
        budget: usize,
    ) -> Option<Branch> {
        let mut residual = Residual::new(&mut self.scratch, part, gaps, elements, budget)?;
        let whole = self.output == Output::Whole;
        let labels_of = |points: Mask<W>| points.into_iter().map(|x| part.labels[x]);
        let mut rest = if whole { residual.open } else { residual.find_neighbours() };
        let free = residual.open - rest;
        if self.output != Output::Anonymous {
            self.labels.extend(labels_of(residual.gaps).chain(labels_of(free)));
        }
        let floor = residual.matched.len() / 2;
        let (spent, marked) =
            ((residual.gaps & residual.costly).len(), (residual.gaps - residual.costly).len());
        let mut branch = Branch { spent, marked, free: free.len(), parts: 0, floor };
        while let Some(start) = rest.first() {
            let points = if whole { rest } else { residual.component(start, rest) };
            rest = rest - points;
            let mut child = self.spare.pop().unwrap_or_default();
            residual.extract(isa, points, &mut child);
            child.labels.clear();
            if self.output != Output::Anonymous {
                child.labels.extend(labels_of(points));
            }
            self.parts.push(child);
            branch.parts += 1;
        }
        Some(branch)
    }
}
