//! What an engine tells the planner, and the things that it may be able to do.
//!
//! The planner asks [`Engine::reply`] first. It calls a method of [`Tallies`], [`Visits`] or
//! [`Locates`] only after the engine has made an offer for that question, or for a stronger one on
//! the same request: a size answers whether there are more than so many, and a guide asks for the
//! members of small cubes after an offer for those of the whole.

use num_bigint::BigUint;

use super::count::seeds::Costed;
use super::listing::{first_streamed, Listing};
use super::question::{moments_of, Found, Moments, Question, Tally};
use super::subject::Attempt;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// How many of the solutions an engine meets. The option `method` chooses among these.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Manner {
    /// It meets none.
    Counts,
    /// It passes over many that are no members.
    Searches,
    /// It meets them all, and tests each.
    Visits,
}

/// An algorithm that the planner can choose.
pub trait Engine: Sync {
    /// What it does, in words that complete a sentence such as "First …".
    fn words(&self) -> &'static str;

    fn manner(&self) -> Manner;

    /// Whether it can answer the question, and at what cost. This takes little work.
    fn reply(&self, attempt: Attempt, question: Question) -> Result<Reply>;

    fn tallies(&self) -> Option<&dyn Tallies> {
        None
    }

    fn visits(&self) -> Option<&dyn Visits> {
        None
    }

    fn locates(&self) -> Option<&dyn Locates> {
        None
    }
}

/// What an engine says to a question.
pub enum Reply {
    Offer(Offer),
    /// It cannot answer. The user is given this as the reason why a visit is needed.
    Unable(String),
    /// The question is not of its kind.
    Silent,
}

/// The terms on which an engine would answer a question. Work is in the units of [`Watch::tick`].
#[derive(Clone)]
pub struct Offer {
    /// The least work that it may well do. Where it is unsure it names a low figure, since the
    /// planner finds out if an engine takes longer, but not if it would have been quicker. For a
    /// question that may end early, this is the work before the first member can come.
    pub cost: f64,
    /// The work that it is likely to do, if that is far more than `cost`. Unless that too beats its
    /// rivals, it gets only a short try before them.
    pub likely_cost: f64,
    /// Why the engine suits the question, in words that follow "since".
    pub reason: &'static str,
    /// The work that it gets in any case, if it usually does far better than its rivals.
    pub head_start: u64,
    /// Past this much work it is not worth going on, unless every other engine is refused.
    pub most_work: Option<f64>,
    /// Whether it goes through every solution. Such a step is refused if those are too many to visit.
    pub tests_every_solution: bool,
    /// Whether a tally of a small cube costs much less than that of the whole problem, so that many
    /// such tallies can lead a visit to the members.
    pub is_divisible: bool,
}

impl Offer {
    /// An offer with no further terms.
    pub fn new(cost: f64, reason: &'static str) -> Offer {
        let (head_start, most_work, tests_every_solution, is_divisible) = Default::default();
        Offer {
            cost,
            likely_cost: cost,
            reason,
            head_start,
            most_work,
            tests_every_solution,
            is_divisible,
        }
    }
}

/// A tally that is cut into cubes, which can be tallied one by one.
pub struct Division {
    pub cubes: Vec<Costed>,
    /// Whether the cubes have every solution of an orbit, and not only the chosen one.
    pub has_all_images: bool,
}

/// An engine that answers questions about all the members together.
pub trait Tallies {
    fn tally(&self, attempt: Attempt, columns: &[Column]) -> Result<Tally>;

    /// The size, and the sum of one column of integers.
    fn moments(&self, attempt: Attempt, column: &[Column]) -> Result<Moments> {
        self.tally(attempt, column).map(moments_of)
    }

    /// For each label, how many members have it as a gap.
    fn frequencies(&self, attempt: Attempt) -> Result<Vec<BigUint>>;

    /// A lower bound on the size that exceeds `bound`, or `None` if the size is at most `bound`.
    fn size_past(&self, attempt: Attempt, bound: u64) -> Result<Option<BigUint>>;

    /// Cubes enough for so many pieces of a checkpoint, or `None` if the work cannot be cut.
    fn divide(&self, _: Attempt, _: &[Column], _pieces: usize) -> Result<Option<Division>> {
        Ok(None)
    }
}

/// Is given the labels of a member's gaps, in any order. Each thread has its own.
pub type Taker<'a> = Box<dyn FnMut(&[u16], &Watch) -> Result<()> + Send + 'a>;

/// Makes a taker for each thread of a visit.
pub type Takers<'a, 'b> = &'a (dyn Fn() -> Taker<'b> + Sync);

/// An engine that meets the members one by one, whether it searches or tests every solution. It gets [`Tallies`] from
/// [`visit`](super::visit), and the planner finds any other answer from these methods.
pub trait Visits {
    /// Gives every member to a taker, in no order and on any threads.
    fn gather(&self, attempt: Attempt, takers: Takers) -> Result<()>;

    /// Tells the members in order, from the listing's start, until the listing returns an error.
    fn stream(&self, attempt: Attempt, listing: &mut Listing) -> Result<()>;

    /// As `stream`, where all the members are wanted, so that they may be found in any order.
    fn list(&self, attempt: Attempt, listing: &mut Listing) -> Result<()> {
        self.stream(attempt, listing)
    }

    fn first(&self, attempt: Attempt) -> Result<Found> {
        first_streamed(attempt.problem()?, |listing| self.stream(attempt, listing))
    }

    /// A few members among which is the lexicographically least, if the engine can find them
    /// without meeting all.
    fn smallest_few(&self, _: Attempt) -> Result<Option<Vec<Vec<u16>>>> {
        Ok(None)
    }

    /// The tally, if the engine has a loop for it that is quicker than `gather`.
    fn quick_tally(&self, _: Attempt, _: &[Column]) -> Result<Option<Tally>> {
        Ok(None)
    }

    /// As [`Tallies::divide`].
    fn divide_visit(&self, _: Attempt, _: &[Column], _pieces: usize) -> Result<Option<Division>> {
        Ok(None)
    }
}

/// An engine that finds the member at a position without listing those before it.
pub trait Locates {
    fn index(&self, attempt: Attempt) -> Result<Box<dyn Index>>;
}

/// The members of a collection by their positions in its order. It can be kept between calls.
pub trait Index {
    /// The problem in whose labels the members are given.
    fn problem(&self) -> &Problem;

    fn size(&self) -> &BigUint;

    /// The gaps of the members at these positions, each of which must be below the size.
    fn members(&self, at: Vec<BigUint>, options: &Options, watch: &Watch) -> Result<Vec<Vec<u16>>>;
}
