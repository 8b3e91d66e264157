//! Branch and multiply: the one recursion behind every count.
//!
//! To count a component, the recursion decides one of its points both ways. Each way is a
//! [`Branch`]: some gaps, some free points, and smaller components that share no point. The value of
//! a branch is the product of the values of those, and the value of the component is the sum over
//! its branches. Section 3 of doc/method.md has the proof.
//!
//! What a value is depends on the question, and the type that implements [`Recursion`] says so:
//!
//! | Type | The value of a component |
//! |---|---|
//! | [`PlainCount`](super::plain::PlainCount) | a polynomial in t, whose power is the number of gaps |
//! | [`FrequencyCount`](super::frequencies::FrequencyCount) | that polynomial, and one more for each point |
//! | [`MarkedCount`](super::marked::count::MarkedCount) | a polynomial in t and in z, whose power is a statistic |
//!
//! Each of them also remembers its values and counts small components outright in a way of its own.
//! A short list of words, a table that only one thread reads, and a table that a cap has cut off
//! each need another store, and one store for all would slow the plain count down.

use super::coefficient::Coefficient;
use super::frontier::Frontier;
use super::strategy::Strategy;
use super::sweep::Sweep;
use crate::clauses::{Branch, Output, Part, Reducer};
use crate::runtime::error::Result;
use crate::runtime::isa::Instructions;
use crate::runtime::limits;
use crate::runtime::options::Options;

/// The settings and the buffers that every kind of count needs on its thread.
pub struct Workspace {
    /// Makes the branches. Its stack holds the components that wait to be counted.
    pub reducer: Reducer,
    pub strategy: Strategy,
    /// Whether the solutions are counted apart by their number of gaps. If not, t is 1, and a
    /// polynomial in t is a single number.
    pub graded: bool,
    pub instructions: Instructions,
    pub sweep: Sweep,
    /// A frontier is large, and a graded count has no use for one, so it is made when first needed.
    pub frontier: Option<Box<Frontier>>,
}

impl Workspace {
    /// `output` says whether the components keep the labels of their points.
    pub fn new(graded: bool, output: Output, options: &Options) -> Workspace {
        Workspace {
            reducer: Reducer::new(options.instructions, output),
            strategy: Strategy::of(options.route),
            graded,
            instructions: options.instructions,
            sweep: Sweep::new(),
            frontier: None,
        }
    }

    /// Returns the number of coefficients in the polynomial of so many points, up to the budget.
    #[inline(always)]
    pub fn length(&self, points: usize, budget: usize) -> usize {
        if self.graded {
            budget.min(points) + 1
        } else {
            1
        }
    }

    /// Returns whether `T` can hold every coefficient that arises while the part is counted.
    #[inline(always)]
    pub fn fits<T: Coefficient>(&self, part: &Part, budget: usize) -> bool {
        let points = part.points() - part.marks();
        points < T::BITS || self.graded && T::holds(points, budget)
    }

    /// Fails if the components that wait on the stack take more memory than the limit allows.
    pub fn check_waiting_bytes(&self) -> Result<()> {
        limits::WORKING_BYTES.check(self.reducer.parts.iter().map(|part| part.bytes()).sum())
    }
}

impl Branch {
    /// Returns the gaps that one component may use, when the others take the fewest that they can.
    #[inline(always)]
    pub fn budget_of(&self, component: &Part, budget: usize) -> usize {
        budget - self.spent - (self.floor - component.floor)
    }
}

/// A kind of count, as one thread runs it.
///
/// The required methods say how its values are found, multiplied and added. The provided ones, at
/// the end, are the recursion itself. All of it is generic over the type `T` of the coefficients,
/// which narrows as the components shrink, so that nearly all arithmetic is on single words.
pub trait Recursion {
    /// The highest powers that are wanted of a value. It includes the budget of gaps.
    type Room: Copy;
    /// What is computed for a component.
    type Value<T>;
    /// The sum of the branches of one component, while it is being added up.
    type Sum<T>: ?Sized;
    /// The product of the factors of one branch, while it is being multiplied out.
    type Product<T>;

    fn workspace(&mut self) -> &mut Workspace;

    /// Returns the most gaps that the room allows.
    fn budget(room: Self::Room) -> usize;

    /// Converts a value to the next wider type of coefficient.
    fn widen<T: Coefficient>(value: Self::Value<T::Narrower>) -> Self::Value<T>;

    /// Finds the value of a component: from memory, or outright, or else by [`Recursion::branch`].
    fn evaluate<T: Coefficient>(
        &mut self,
        component: Box<Part>,
        room: Self::Room,
    ) -> Result<Self::Value<T>>;

    /// Sees the new branches before any is counted. It may reorder them, if it reorders the
    /// reducer's stacks to match: the branch that comes first must lie on top.
    fn prepare(&mut self, _branches: &mut [Option<Branch>; 2]) {}

    /// Begins the product of the branch that lies on top of the reducer's stacks, and takes the
    /// labels of that branch off them.
    fn start_product<T: Coefficient>(
        &mut self,
        branch: &Branch,
        room: Self::Room,
        sum: &Self::Sum<T>,
    ) -> Self::Product<T>;

    /// Announces the next component of the branch, which may use `budget` gaps. Returns the room in
    /// which to count it, or `None` if the product is 0 whatever its value.
    fn next_factor<T: Coefficient>(
        product: &mut Self::Product<T>,
        component: &Part,
        budget: usize,
    ) -> Option<Self::Room>;

    /// Multiplies the product by the value of the component that was announced last.
    fn multiply<T: Coefficient>(
        &mut self,
        product: &mut Self::Product<T>,
        factor: Self::Value<T>,
    ) -> Result<()>;

    /// Adds a finished product to the sum.
    fn add<T: Coefficient>(
        &mut self,
        product: Self::Product<T>,
        sum: &mut Self::Sum<T>,
    ) -> Result<()>;

    /// Counts a component with the narrowest coefficients that can hold its value.
    #[inline]
    fn count<T: Coefficient>(
        &mut self,
        component: Box<Part>,
        room: Self::Room,
    ) -> Result<Self::Value<T>> {
        if !T::IS_WORD && self.workspace().fits::<T::Narrower>(&component, Self::budget(room)) {
            return Ok(Self::widen(self.count::<T::Narrower>(component, room)?));
        }
        self.evaluate(component, room)
    }

    /// Adds the solutions of a component to the sum, by deciding one of its points both ways.
    #[inline(always)]
    fn branch<T: Coefficient>(
        &mut self,
        component: Box<Part>,
        room: Self::Room,
        sum: &mut Self::Sum<T>,
    ) -> Result<()> {
        let Workspace { reducer, strategy, .. } = self.workspace();
        let branches = reducer.fork(&component, Self::budget(room), strategy.rule);
        reducer.recycle(component);
        self.add_branches(branches, room, sum)
    }

    /// Adds to the sum those solutions of a part in which the points at the given positions are gaps
    /// and elements. The part need not be connected, so every count begins here, with no decisions.
    fn decide<T: Coefficient>(
        &mut self,
        part: &Part,
        [gaps, elements]: [&[u16]; 2],
        room: Self::Room,
        sum: &mut Self::Sum<T>,
    ) -> Result<()> {
        let branch = self.workspace().reducer.assign(part, gaps, elements, Self::budget(room));
        self.add_branches([branch, None], room, sum)
    }

    /// Multiplies out each of the branches that the reducer has just made, and adds it to the sum.
    fn add_branches<T: Coefficient>(
        &mut self,
        mut branches: [Option<Branch>; 2],
        room: Self::Room,
        sum: &mut Self::Sum<T>,
    ) -> Result<()> {
        self.prepare(&mut branches);
        for branch in &branches {
            let Some(branch) = branch else { continue };
            let mut product = self.start_product(branch, room, sum);
            for _ in 0..branch.parts {
                let component = self.workspace().reducer.pop();
                let budget = branch.budget_of(&component, Self::budget(room));
                match Self::next_factor(&mut product, &component, budget) {
                    Some(room) => {
                        let factor = self.count(component, room)?;
                        self.multiply(&mut product, factor)?;
                    }
                    None => self.workspace().reducer.recycle(component),
                }
            }
            self.add(product, sum)?;
        }
        Ok(())
    }
}
