//! Uniform draws. The rule that turns a seed into members is promised to users.

use std::cell::RefCell;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;

use super::listing::{Allowance, Lexicon, Sets};
use super::Collection;
use crate::bounded::Search;
use crate::count::sample::Urn;
use crate::error::{require, Error, Result};
use crate::limits;
use crate::options::Options;
use crate::orbits::Orbits;
use crate::problem::{Problem, Purpose};
use crate::request::Origin;
use crate::shard::problem_text::ProblemText;

/// A collection with at most this many members, for which release 1.0 promised no other rule, is
/// drawn from by position in its list.
const MOST_LISTED: usize = 1024;
/// A bounded collection is always drawn from by position. Its list is kept if it costs no more.
const MOST_BOUNDED_BYTES: usize = 1 << 27;
/// How many collections a thread keeps ready for more draws.
const MOST_KEPT: usize = 4;

enum Source {
    List(Sets),
    Count { urn: Urn, lexicon: Lexicon, orbits: Option<Box<Orbits>> },
    Search(Box<Problem>),
}

type Key = (ProblemText, Options);

thread_local! {
    /// GAP can keep no handle, so a loop of draws would count its collection each time.
    static READY: RefCell<Vec<(Key, Source)>> = const { RefCell::new(Vec::new()) };
}

impl Collection<'_> {
    fn source(&self, draws: usize, allowance: &Allowance) -> Result<Source> {
        let listed = || self.list(Allowance(usize::MAX)).map(Source::List);
        if self.request.is_bounded() {
            return match self.list(Allowance(MOST_BOUNDED_BYTES)) {
                Err(Error::TooLarge(_)) => self.problem().map(Box::new).map(Source::Search),
                list => list.map(Source::List),
            };
        }
        let is_few =
            |problem: &Problem, most| self.census_if_few(problem, most).map(|c| c.is_some());
        // With one member every rule gives the same, and the promised problem can be much larger.
        if self.request.origin() != Origin::Later && is_few(&self.problem()?, 1)? {
            return listed();
        }
        let problem = self.problem_for(Purpose::Promised)?;
        Allowance(allowance.0).spend(draws, draws * problem.most_genus)?;
        if !problem.is_frozen && is_few(&problem, MOST_LISTED)? {
            return listed();
        }
        let urn = Urn::new(&problem, self.options, self.watch)?;
        if !problem.is_frozen && urn.size() <= MOST_LISTED.into() {
            return listed();
        }
        let lexicon = Lexicon::new(&problem.numbering.points)?;
        Ok(Source::Count { urn, lexicon, orbits: problem.orbits.map(Box::new) })
    }

    pub fn sample(&self, seed: [u8; 32], draws: usize, allowance: Allowance) -> Result<Sets> {
        limits::DRAWS.check_argument("n", draws)?;
        if draws == 0 {
            return Sets::new(&self.problem()?.numbering.points);
        }
        let key = (ProblemText::of(self.request), *self.options);
        let take = |ready: &RefCell<Vec<(Key, Source)>>| {
            let position = ready.borrow().iter().position(|entry| entry.0 == key)?;
            Some(ready.borrow_mut().remove(position).1)
        };
        let source = match READY.try_with(take).ok().flatten() {
            Some(source) => source,
            None => self.source(draws, &allowance)?,
        };
        // After a failure it is dropped, since it may still hold the whole cache of its count.
        let sets = self.draw(&source, seed, draws, allowance)?;
        // While the thread ends there is no place to keep it, which only costs time.
        let _ = READY.try_with(|ready| {
            ready.borrow_mut().insert(0, (key, source));
            ready.borrow_mut().truncate(MOST_KEPT);
        });
        Ok(sets)
    }

    fn draw(
        &self,
        source: &Source,
        seed: [u8; 32],
        draws: usize,
        mut allowance: Allowance,
    ) -> Result<Sets> {
        const EMPTY: &str = "<F> is empty, so it has no random member";
        match source {
            Source::List(members) => {
                require!(!members.ends.is_empty(), "{EMPTY}");
                let (mut random, mut sets) =
                    (ChaCha20Rng::from_seed(seed), Sets::new(&members.points)?);
                for _ in 0..draws {
                    let member =
                        members.get(random.gen_range(0..members.ends.len() as u32) as usize);
                    self.watch.tick(16 + member.len())?;
                    allowance.spend(1, member.len())?;
                    sets.push_indices(member)?;
                }
                Ok(sets)
            }
            Source::Search(problem) => {
                allowance.spend(draws, draws * problem.most_genus)?;
                let search = Search::new(problem, self.options, self.watch)?;
                let members = search.sample(seed, draws, self.watch)?;
                Lexicon::new(&problem.numbering.points)?.sets(members, self.watch)
            }
            Source::Count { urn, lexicon, orbits } => {
                require!(urn.size() > 0u8.into(), "{EMPTY}");
                allowance.spend(draws, draws * urn.most_genus)?;
                let mut members = urn.draw(seed, draws, self.options, self.watch)?;
                if let Some(Orbits { action, .. }) = orbits.as_deref() {
                    members.iter_mut().try_for_each(|gaps| {
                        action.chosen(gaps, self.watch).map(|chosen| *gaps = chosen)
                    })?;
                }
                lexicon.sets(members, self.watch)
            }
        }
    }
}
