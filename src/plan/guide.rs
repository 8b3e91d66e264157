//! Finds members in order by way of sizes.
//!
//! A size can be far cheaper than a visit: the count meets no solution, and the walk tallies many
//! times as quickly as it tests. So a [`Guide`] cuts a problem into cubes in the order of the members,
//! skips each cube whose size is 0, and cuts the others further until they are quick to visit. A few
//! rare members then cost a few sizes.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::effort;
use super::race::race;
use crate::clauses::case::Case;
use crate::clauses::cube::{Cube, Cutter};
use crate::clauses::Rule;
use crate::engine::listing::Listing;
use crate::engine::question::Question;
use crate::engine::subject::{Attempt, Caches, Subject};
use crate::engine::traits::{Manner, Reply, Visits};
use crate::engine::ENGINES;
use crate::problem::Problem;
use crate::runtime::error::{Error, Result};
use crate::runtime::options::{Method, Options};
use crate::runtime::patience::Patience;
use crate::runtime::watch::Watch;

/// A cube with at most this many open points is always visited.
pub const FEW_POINTS: usize = 12;
/// The least work that a visit to a cube gets before the cube is counted.
pub const LEAST_VISIT: u64 = 400_000;
/// A cube is cut, and not counted, if its size needs this many times the work of any size so far.
const GROWTH: f64 = 16.0;

/// Runs `work` until it needs more than `limit`, and returns `None` if it does.
pub fn patiently<T>(
    watch: &Watch,
    (limit, is_open_ended): (f64, bool),
    work: impl FnOnce(&Patience, &Watch) -> Result<T>,
) -> Result<Option<T>> {
    let limit = &|| limit;
    let patience = Patience::new(LEAST_VISIT, limit, is_open_ended, watch.meter());
    match watch.metered(&patience, |watch| work(&patience, watch)) {
        Err(Error::OutOfWork) if patience.is_exhausted() => watch.add_work(0).map(|()| None),
        result => result.map(Some),
    }
}

/// Counts and visits the cubes of one problem.
pub struct Cubes {
    pub cutter: Cutter,
    /// The engines keep their caches from one cube to the next.
    pub caches: Caches,
    /// Whether sizes come from the count wherever it applies, because the guide races a search.
    pub leaves_out_searches: bool,
    /// The work of the last size, and of the dearest so far.
    pub last_work: u64,
    pub dearest_work: u64,
}

impl Cubes {
    pub fn new(options: &Options) -> Cubes {
        let cutter = Cutter::new(options.instructions);
        Cubes {
            cutter,
            caches: Caches::default(),
            leaves_out_searches: false,
            last_work: 0,
            dearest_work: LEAST_VISIT,
        }
    }

    /// The two halves of a cube, in the order of their members.
    pub fn halves(&mut self, cube: &Cube, watch: &Watch) -> Result<Vec<Cube>> {
        watch.tick(cube.part.used_bytes())?;
        Ok(self.cutter.cut(cube, Rule::Least).into_iter().flatten().collect())
    }

    /// The number of members, or `None` if finding it needs more than `limit`.
    pub fn size(&mut self, attempt: Attempt, limit: f64) -> Result<Option<BigUint>> {
        let start = attempt.watch.work_done();
        let size = patiently(attempt.watch, (limit, false), |_, watch| {
            // A search would find the members as soon as their number, and so it is not asked for that.
            let is_searched =
                self.leaves_out_searches && attempt.options.method == Method::Automatic;
            let method = if is_searched { Method::Count } else { attempt.options.method };
            let options = &Options { method, ..*attempt.options };
            let own = Attempt { options, watch, caches: Some(&self.caches), ..attempt };
            let win = race(own, Question::SIZE, &mut |turn| {
                turn.step
                    .engine()
                    .tallies()
                    .map(|engine| engine.tally(turn.attempt, &[]))
                    .transpose()
            });
            Ok(win?.answer.into_values().sum())
        })?;
        if size.is_some() {
            self.last_work = attempt.watch.work_done() - start;
            self.dearest_work = self.dearest_work.max(self.last_work);
        }
        Ok(size)
    }
}

/// The engine that visits the cubes: the first that offers to stream the whole problem.
pub fn streamer(attempt: Attempt) -> Result<(&'static dyn Visits, Manner)> {
    let must_visit = attempt.options.method == Method::Walk;
    for engine in ENGINES.iter().filter(|engine| !must_visit || engine.manner() == Manner::Visits) {
        let Some(visits) = engine.visits() else { continue };
        if let Reply::Offer(_) = engine.reply(attempt, Question::Stream)? {
            return Ok((visits, engine.manner()));
        }
    }
    unreachable!("some engine streams whatever has a problem")
}

/// The members of a cube, as a subject of their own.
pub fn subject_of(attempt: Attempt, case: &Case, cube: &Cube) -> Result<Subject> {
    Ok(Subject::of_problem(&attempt.subject.request, attempt.problem()?.within(case, cube)))
}

/// A cube that a guide has yet to go through.
///
/// Say that 10 members have been told, and a cube turns out to have 3. Both its halves then get the
/// `end` 13, and the second is the last. If the first half tells all three, the second is skipped. If
/// it tells fewer, the second has the rest, and so needs no size of its own.
struct Pending {
    cube: Cube,
    /// The number of members that will have been told when an enclosing cube is done, if known.
    end: Option<u64>,
    /// Whether this is the last cube before that end, so that it has all the members up to it.
    is_last: bool,
    /// Whether it lies on the way from the root to the very first solution. Such cubes are cut at once,
    /// so that the guide begins with small sizes and comes to dear ones only if it must.
    is_ahead: bool,
}

/// A guided stream. It can be paused, and goes on where it was.
pub struct Guide {
    cubes: Cubes,
    /// Whether all the members are wanted, so that no size is too dear.
    wants_all: bool,
    /// The position of the next case, or `None` before the start.
    next_case: Option<usize>,
    /// The present case, and its cubes that are still to come, with the next one last.
    case: Option<Case>,
    stack: Vec<Pending>,
    /// How many members the listing had told when the guide was paused.
    told: u64,
    /// How many members the whole problem has, if that has been found.
    size: Option<u64>,
}

impl Guide {
    pub fn new(options: &Options, wants_all: bool) -> Guide {
        let (next_case, case, stack, told, size) = Default::default();
        Guide { cubes: Cubes::new(options), wants_all, next_case, case, stack, told, size }
    }

    /// Tells the members from the listing's start on. All the steps together have `told` so many before.
    pub fn stream(&mut self, attempt: Attempt, listing: &mut Listing, told: u64) -> Result<()> {
        if told != self.told {
            // Another engine has told members in the meantime.
            (self.next_case, self.stack) = (None, Vec::new());
        }
        let result = self.go_on(attempt, listing, told);
        self.told = told + listing.told;
        result
    }

    /// `before` members were told before this listing began.
    fn go_on(&mut self, attempt: Attempt, listing: &mut Listing, before: u64) -> Result<()> {
        let (problem, (streamer, manner)) = (attempt.problem()?, streamer(attempt)?);
        self.cubes.leaves_out_searches = manner == Manner::Searches;
        if self.wants_all && self.size.is_none() {
            let size = self.cubes.size(attempt, f64::INFINITY)?.and_then(|size| size.to_usize());
            let members = size.unwrap_or(usize::MAX);
            (listing.check_memory)(members, members.saturating_mul(problem.least_genus))?;
            self.size = size.map(|size| size as u64);
        }
        while self.size != Some(before + listing.told) {
            let Some(top) = self.stack.last() else {
                if self.open_case(problem, listing, attempt.watch)? {
                    continue;
                }
                break;
            };
            // The stack changes only once the work on its top is done, so that a pause loses no cube.
            let case = self.case.as_ref().expect("the cubes are those of a case");
            let subject = &subject_of(attempt, case, &top.cube)?;
            let rest = self.take_top(Attempt { subject, ..attempt }, streamer, listing, before)?;
            self.stack.pop();
            self.stack.extend(rest.into_iter().rev());
        }
        Ok(())
    }

    /// Puts the next case on the stack, and returns false if there is none.
    fn open_case(&mut self, problem: &Problem, listing: &Listing, watch: &Watch) -> Result<bool> {
        let start = listing.after.as_ref().map_or(Some(0), |gaps| problem.case_of(gaps));
        let Some(index) = self.next_case.or(start).filter(|&index| index < problem.case_count())
        else {
            return Ok(false);
        };
        let (case, cutter) = (problem.case(index, watch)?, &mut self.cubes.cutter);
        let cube = case.as_ref().map(|case| problem.cube_of(case, cutter, watch)).transpose()?;
        let is_last = self.size.is_some() && index + 1 == problem.case_count();
        let is_ahead = !self.wants_all && self.next_case.is_none();
        let pending = |cube| Pending { cube, end: self.size, is_last, is_ahead };
        self.stack.extend(cube.flatten().map(pending));
        (self.case, self.next_case) = (case, Some(index + 1));
        Ok(true)
    }

    /// Works on the cube at the top of the stack, and returns the cubes that take its place.
    fn take_top(
        &mut self,
        attempt: Attempt,
        streamer: &dyn Visits,
        listing: &mut Listing,
        before: u64,
    ) -> Result<Vec<Pending>> {
        let Pending { ref cube, mut end, mut is_last, is_ahead } = self.stack[self.stack.len() - 1];
        let has_start = |listing: &Listing, cube: &Cube| {
            listing.after.as_ref().is_some_and(|gaps| cube.admits(gaps))
        };
        let (told, is_small) = (before + listing.told, cube.part.points() <= FEW_POINTS);
        if end == Some(told) {
            return Ok(Vec::new());
        }
        if is_small || !is_ahead && !has_start(listing, cube) {
            // To find k members by further cuts takes about √k sizes like the last. So the visit may
            // spend a size on each √k of them.
            let members = end.filter(|_| is_last).map_or(f64::INFINITY, |end| (end - told) as f64);
            let work = LEAST_VISIT.max(self.cubes.last_work / 2) as f64;
            let reward = effort::MEMBER_REWARD + (4.0 * work / members.sqrt()) as u64;
            let (limit, outside) =
                (if is_small { f64::INFINITY } else { work }, !has_start(listing, cube));
            let start = listing.after.take_if(|_| outside);
            let visit = patiently(attempt.watch, (limit, true), |patience, watch| {
                let stream = |own: &mut Listing| streamer.stream(Attempt { watch, ..attempt }, own);
                listing.in_turn((patience, reward), stream)
            });
            listing.after = listing.after.take().or(start);
            if visit?.is_some() {
                return Ok(Vec::new());
            }
        }
        if !is_ahead && !is_last && !has_start(listing, cube) {
            let limit = if self.wants_all {
                f64::INFINITY
            } else {
                GROWTH * self.cubes.dearest_work as f64
            };
            // A cube whose size is refused is cut like one whose size is too dear.
            let size = match self.cubes.size(attempt, limit) {
                Err(Error::Limit(_) | Error::TooMany(_)) => None,
                size => size?,
            };
            match size.map(|size| size.to_u64()) {
                Some(Some(0)) => return Ok(Vec::new()),
                Some(Some(size)) if size < 1 << 62 => (end, is_last) = (Some(told + size), true),
                _ => {}
            }
        }
        let mut halves = self.cubes.halves(cube, attempt.watch)?;
        if has_start(listing, cube) {
            halves.drain(..halves.iter().position(|half| has_start(listing, half)).unwrap_or(0));
        }
        let count = halves.len();
        let pending = |(place, cube)| Pending {
            cube,
            end,
            is_last: is_last && place + 1 == count,
            is_ahead: is_ahead && place == 0,
        };
        Ok(halves.into_iter().enumerate().map(pending).collect())
    }
}
