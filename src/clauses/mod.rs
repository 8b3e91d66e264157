//! The clauses on a gap set, and the one operation that the walk and the count share: decide a
//! point, draw the consequences, and renumber what is left.
//!
//! A semigroup is known by which of the numbered points are gaps, and both closure under addition
//! and most conditions are clauses on those points. They come in two forms. Conditions write a
//! [`case::Case`], whose [`Clauses`] are lists of [`Literal`]s on labels. The engines work on a
//! [`Part`], which has only the open points, renumbered from 0, and holds its clauses as bit sets.
//! A [`cube::Cube`] is a part together with the gaps that are already decided.
//!
//! A case becomes a cube by [`case::Case::to_cube`]. From there a [`Reducer`] does each step:
//! [`branching`] chooses a point by a [`Rule`], [`propagate`] draws the consequences of deciding
//! it, and [`extract`] writes what is left as new parts. The count takes those as independent
//! components. Whoever needs disjoint cubes instead, as for tasks and shards, uses a
//! [`cube::Cutter`].
//!
//! Much of this is frozen, because the shards and the draws for a seed depend on exactly which
//! cubes arise. Each file says which of its rules are.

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

/// A *budget* is the number of gaps that are still allowed. No problem can spend this one.
pub const UNBOUNDED: usize = 1 << 20;
/// A part with larger buffers than this is freed and not reused, so that spare parts take little
/// memory.
const SPARE_PART_BYTES: usize = 1 << 13;

/// A summary of what some decisions left of a part. The new parts are on top of [`Reducer::parts`].
#[derive(Clone, Copy)]
pub struct Branch {
    /// How many points became gaps, not counting marks.
    pub spent: usize,
    /// How many marks became gaps. On [`Reducer::labels`] they follow the other gaps.
    pub marked: usize,
    /// How many open points are in no constraint, and so in none of the new parts.
    pub free: usize,
    /// How many new parts the decisions left on top of [`Reducer::parts`].
    pub parts: usize,
    /// The new parts need at least this many gaps together. It is the sum of their floors.
    pub floor: usize,
}

/// The form in which a [`Reducer`] gives what is left of a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output {
    /// Each component is a part of its own, without labels. That is enough for a count.
    Anonymous,
    /// Each component is a part of its own, with the labels of its points.
    Labelled,
    /// All open points, the free ones included, stay in one part with labels.
    Whole,
}

/// Decides points of parts, for one thread. It keeps its buffers from call to call, so that a
/// branch seldom allocates.
#[allow(clippy::vec_box)] // Parts move on and off these stacks at every branch; pointers move faster.
pub struct Reducer {
    instructions: Instructions,
    output: Output,
    scratch: Scratch,
    /// Parts that were given back, whose buffers are used again.
    spare: Vec<Box<Part>>,
    /// The stack on which each branch leaves its parts, for the caller to pop.
    pub parts: Vec<Box<Part>>,
    /// Unless the output is anonymous, each branch pushes here the labels of its gaps, and then
    /// those of its free points.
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

    /// Makes `gaps` and `elements` of the points at those positions in `part`. The result is `None`
    /// if that is found to leave no solution with at most `budget` gaps.
    pub fn assign(
        &mut self,
        part: &Part,
        gaps: &[u16],
        elements: &[u16],
        budget: usize,
    ) -> Option<Branch> {
        specialized!(self.assign_with(part, gaps, elements, budget))
    }

    /// Decides the point that `rule` chooses in both ways. The branch in which it is a gap comes
    /// first in the result, and lies on top of the stacks.
    #[inline]
    pub fn fork(&mut self, part: &Part, budget: usize, rule: Rule) -> [Option<Branch>; 2] {
        specialized!(self.fork_with(part, budget, rule))
    }

    /// Takes the top part off the stack.
    #[inline]
    pub fn pop(&mut self) -> Box<Part> {
        self.parts.pop().expect("a branch pushed its parts")
    }

    /// Takes the top `count` labels off the stack, in the order in which they were pushed.
    pub fn pop_labels(&mut self, count: usize) -> Vec<u16> {
        self.labels.split_off(self.labels.len() - count)
    }

    /// Takes back a part that is no longer needed, to use its buffers again.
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

    /// Runs [`Reducer::reduce_inline`] as a call of its own, so that its large body is compiled
    /// only once for each width and instruction set.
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

    /// Draws the consequences of the decisions, and pushes what is left in the form that `output`
    /// asks for.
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
