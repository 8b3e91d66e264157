//! A function for each question. It races the steps that can answer it, and says what a step does
//! in its turn.

use num_bigint::BigUint;

use super::guide::Guide;
use super::index::GuidedIndex;
use super::lineup::{Lineup, Means};
use super::race::{checked_race, race, Turn};
use super::visitable::Visitable;
use crate::engine::listing::{each_streamed, first_streamed, Listing};
use crate::engine::question::{Found, Moments, Question, Tally};
use crate::engine::subject::Attempt;
use crate::engine::traits::{Division, Index, Manner, Tallies, Visits};
use crate::engine::visit;
use crate::runtime::error::Result;
use crate::statement::Column;

impl Turn<'_> {
    fn tallier(&self) -> &'static dyn Tallies {
        self.step.engine().tallies().expect("an engine that offers a tally can make one")
    }

    fn visitor(&self) -> &'static dyn Visits {
        self.step.engine().visits().expect("an engine that offers members can visit them")
    }

    fn size(&self) -> Result<BigUint> {
        Ok(self.tallier().tally(self.attempt, &[])?.into_values().sum())
    }
}

/// Asks the steps with [`Means::Size`] whether a subject is empty, until one finds that it is not.
#[derive(Default)]
struct Emptiness {
    has_member: bool,
}

impl Emptiness {
    /// Returns `answer` if the subject is empty.
    fn if_empty<T>(&mut self, turn: &Turn, answer: T) -> Result<Option<T>> {
        self.has_member = self.has_member || turn.size()? > BigUint::ZERO;
        Ok((!self.has_member).then_some(answer))
    }
}

pub fn tally(attempt: Attempt, columns: &[Column]) -> Result<Tally> {
    let take = &mut |turn: Turn| turn.tallier().tally(turn.attempt, columns).map(Some);
    checked_race(attempt, Question::Tally(columns), take)
}

/// The size, and the sum of one column of integers.
pub fn moments(attempt: Attempt, column: &[Column]) -> Result<Moments> {
    let take = &mut |turn: Turn| turn.tallier().moments(turn.attempt, column).map(Some);
    checked_race(attempt, Question::Mean(column), take)
}

/// For each label, how many members have it as a gap.
pub fn frequencies(attempt: Attempt) -> Result<Vec<BigUint>> {
    let take = &mut |turn: Turn| turn.tallier().frequencies(turn.attempt).map(Some);
    checked_race(attempt, Question::Frequencies, take)
}

/// Whether there are more than `bound` members.
pub fn exceeds(attempt: Attempt, bound: u64) -> Result<bool> {
    // The guide goes on where it was paused, and so must know what it has seen.
    let (mut guide, mut seen, mut last) = (Guide::new(attempt.options, false), 0, None);
    let win = race(attempt, Question::Exceeds(bound), &mut |turn| {
        Ok(Some(match turn.step.means {
            Means::Direct => turn.tallier().size_past(turn.attempt, bound)?.is_some(),
            Means::Size => turn.size()? > bound.into(),
            Means::Guide => {
                let before = seen;
                let count = |_: &[u16]| {
                    seen += 1;
                    seen <= bound
                };
                each_streamed(attempt.problem()?, bound as usize + 1, count, |listing| {
                    listing.after = last.take();
                    let streamed = guide.stream(turn.attempt, listing, before);
                    last = listing.after.take();
                    streamed
                })?
            }
        }))
    });
    Ok(win?.answer)
}

/// The first member. With `verify`, it is found twice.
pub fn first(attempt: Attempt) -> Result<Found> {
    let (mut guides, mut emptiness) = (Vec::new(), Emptiness::default());
    checked_race(attempt, Question::First, &mut |turn| match turn.step.means {
        Means::Direct => turn.visitor().first(turn.attempt).map(Some),
        Means::Size => emptiness.if_empty(&turn, None),
        Means::Guide => {
            // Each route has a guide of its own.
            let (options, route) = (turn.attempt.options, turn.attempt.options.route as usize);
            guides.resize_with(guides.len().max(route + 1), || Guide::new(options, false));
            let stream = |listing: &mut Listing| guides[route].stream(turn.attempt, listing, 0);
            first_streamed(attempt.problem()?, stream).map(Some)
        }
    })
}

/// The member whose gaps make the lexicographically least list.
pub fn smallest(attempt: Attempt) -> Result<Found> {
    let take = &mut |turn: Turn| visit::smallest(turn.visitor(), turn.attempt).map(Some);
    Ok(race(attempt, Question::Smallest, take)?.answer)
}

/// Tells the members to a new listing, for [`Question::Stream`] or [`Question::List`]. Each step goes on
/// from the last member that any step has told.
pub fn stream(attempt: Attempt, question: Question, listing: &mut Listing) -> Result<()> {
    let wants_all = matches!(question, Question::List);
    let (mut guide, mut emptiness) = (Guide::new(attempt.options, wants_all), Emptiness::default());
    let win = race(attempt, question, &mut |turn| {
        let (is_fresh, told) = (listing.after.is_none(), listing.told);
        let outcome = listing.in_turn(turn.reward, |listing| match turn.step.means {
            Means::Direct if wants_all && is_fresh => {
                turn.visitor().list(turn.attempt, listing).map(Some)
            }
            Means::Direct => turn.visitor().stream(turn.attempt, listing).map(Some),
            Means::Guide => guide.stream(turn.attempt, listing, told).map(Some),
            Means::Size if is_fresh => emptiness.if_empty(&turn, ()),
            Means::Size => Ok(None),
        });
        // An error of the consumer's own must not pass for an engine's refusal, or the next step
        // would go on after the member that it failed to take.
        if listing.is_closed {
            Ok(Some(outcome.map(drop)))
        } else {
            outcome.map(|done| done.map(Ok))
        }
    });
    win?.answer
}

/// Whether some engine can find the size without meeting a member.
pub fn can_be_counted(attempt: Attempt) -> Result<bool> {
    let steps = Lineup::of(attempt, Question::SIZE)?.steps;
    Ok(steps.iter().any(|step| step.engine().manner() == Manner::Counts))
}

/// An index of the members, and whether its size was found without meeting them.
pub fn index(attempt: Attempt) -> Result<(Box<dyn Index>, bool)> {
    let win = race(attempt, Question::Positions, &mut |turn| {
        let (Turn { step, attempt, .. }, start) = (&turn, turn.attempt.watch.work_done());
        if let Some(engine) = step.engine().locates().filter(|_| step.means == Means::Direct) {
            return engine.index(*attempt).map(Some);
        }
        let (size, work) = (turn.size()?, attempt.watch.work_done() - start);
        Ok(Some(Box::new(GuidedIndex::new(*attempt, size, work, step.offer.is_divisible)?) as _))
    })?;
    Ok((win.answer, win.step.engine().manner() == Manner::Counts))
}

/// Cubes for so many pieces of a checkpoint, from the engine that offers the cheapest tally. Returns
/// `None` if that engine cannot cut its work.
pub fn divide(attempt: Attempt, columns: &[Column], pieces: usize) -> Result<Option<Division>> {
    let Lineup { steps, obstacle, .. } = Lineup::of(attempt, Question::Tally(columns))?.ranked();
    // An engine that would give up on so much work is no use for a long run.
    let Some(step) = steps.iter().find(|step| step.offer.most_work.is_none()) else {
        return Ok(None);
    };
    Visitable::new(obstacle).check(attempt, step.offer.tests_every_solution, true)?;
    step.engine().tallies().map_or(Ok(None), |engine| engine.divide(attempt, columns, pieces))
}
