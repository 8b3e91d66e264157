//! Decisions on the numbered points, with their consequences, that can be taken back.
//!
//! Unlike a formula, this is never copied, and it lists no splitting. The elements stay closed
//! under addition, because each one that is not known as a sum is added to all the others in one
//! ascending pass. That alone makes a full assignment right; the rest only finds dead ends sooner.

use super::numbering::Numbering;
use super::{Case, State};
use crate::clauses::{Clauses, Literal};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// Taking more generators from a new gap costs more than the dead ends that it would show.
const MOST_GENERATORS: usize = 32;

/// A clause that must be looked at when a literal fails, unless `other` holds.
#[derive(Clone, Copy)]
struct Watcher {
    clause: u32,
    other: Literal,
}

/// Where to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    assigned: usize,
    pub gaps: usize,
    generators: usize,
    end: usize,
}

pub struct Trail<'a> {
    numbering: &'a Numbering,
    watch: &'a Watch<'a>,
    /// By literal.
    truths: Vec<bool>,
    assigned: Vec<Literal>,
    /// By label, whether following its splittings or sums can tell something new.
    is_news: Vec<bool>,
    /// How many of these have had their clauses visited, and how many their sums followed.
    visited: usize,
    followed: usize,
    /// With fewer gaps and open points than this, there is no solution.
    pub least_genus: usize,
    pub gaps: Vec<u16>,
    generators: Vec<u16>,
    /// From this label on, all points are elements.
    end: usize,
    /// The gap, at the start, with most splittings that still need a gap.
    costliest: Option<usize>,
    clauses: Clauses,
    watchers: Vec<Vec<Watcher>>,
}

impl<'a> Trail<'a> {
    /// `None` if the case is contradictory.
    pub fn new(numbering: &'a Numbering, case: Case, watch: &'a Watch) -> Result<Option<Self>> {
        let Case { states, clauses } = case;
        watch.tick(4 * states.len() + 8 * clauses.len())?;
        let mut trail = Trail {
            numbering,
            watch,
            truths: vec![false; 2 * states.len()],
            assigned: Vec::with_capacity(states.len()),
            is_news: vec![false; states.len()],
            visited: 0,
            followed: 0,
            least_genus: 0,
            gaps: Vec::new(),
            generators: Vec::new(),
            end: states.iter().rposition(|&state| state != State::Element).map_or(0, |x| x + 1),
            costliest: None,
            watchers: vec![Vec::new(); if clauses.is_empty() { 0 } else { 2 * states.len() }],
            clauses,
        };
        let labels = |wanted| (0..).zip(&states).filter(move |x| *x.1 == wanted).map(|x| x.0);
        labels(State::Gap).for_each(|x| _ = trail.assign(Literal::gap(x), true));
        labels(State::Element).for_each(|x| _ = trail.assign(Literal::element(x), true));
        for index in 0..trail.clauses.len() {
            match *trail.clauses.get_mut(index) {
                [first, second, ..] => {
                    let clause = index as u32;
                    trail.watchers[first.index()].push(Watcher { clause, other: second });
                    trail.watchers[second.index()].push(Watcher { clause, other: first });
                }
                [only] => {
                    if !trail.assign(only, true) {
                        return Ok(None);
                    }
                }
                [] => return Ok(None),
            }
        }
        if !trail.propagate()? {
            return Ok(None);
        }
        // Late gaps have most splittings, so a few of them are enough to try.
        let mut late = trail.gaps.clone();
        late.sort_unstable();
        let late = late.into_iter().rev().take(8).map(|x| (trail.open_splittings(x.into()), x));
        trail.costliest = late.max().filter(|best| best.0 > 0).map(|best| best.1.into());
        Ok(Some(trail))
    }

    #[inline(always)]
    pub fn holds(&self, literal: Literal) -> bool {
        self.truths[literal.index()]
    }

    #[inline(always)]
    pub fn is_open(&self, x: u16) -> bool {
        !(self.holds(Literal::gap(x)) | self.holds(Literal::element(x)))
    }

    pub fn open_points(&self) -> usize {
        self.numbering.len() - self.assigned.len()
    }

    pub fn states(&self) -> Vec<State> {
        let state = |x| match (self.is_open(x), self.holds(Literal::gap(x))) {
            (true, _) => State::Open,
            (_, true) => State::Gap,
            _ => State::Element,
        };
        (0..self.numbering.len() as u16).map(state).collect()
    }

    fn open_splittings(&self, x: usize) -> usize {
        self.numbering.splittings(x).filter(|&(y, z)| self.is_open(y) & self.is_open(z)).count()
    }

    /// False only if no solution has a genus between the two bounds.
    #[inline]
    pub fn can_have_genus(&self, (least, most): (usize, usize)) -> bool {
        let (gaps, open) = (self.gaps.len(), self.open_points());
        let is_affordable = |x| gaps + open <= most || gaps + self.open_splittings(x) <= most;
        gaps <= most && gaps + open >= least && self.costliest.is_none_or(is_affordable)
    }

    pub fn mark(&self) -> Mark {
        let (gaps, generators) = (self.gaps.len(), self.generators.len());
        Mark { assigned: self.assigned.len(), gaps, generators, end: self.end }
    }

    pub fn go_back(&mut self, mark: Mark) {
        for literal in self.assigned.drain(mark.assigned..) {
            self.truths[literal.index()] = false;
        }
        (self.visited, self.followed) = (mark.assigned, mark.assigned);
        self.gaps.truncate(mark.gaps);
        self.generators.truncate(mark.generators);
        self.end = mark.end;
    }

    /// Decides a point whose summands are all decided. False at a contradiction.
    #[inline]
    pub fn decide(&mut self, literal: Literal) -> Result<bool> {
        Ok(self.assign(literal, !literal.is_gap()) && self.propagate()?)
    }

    /// The same for any point.
    pub fn assume(&mut self, literal: Literal) -> Result<bool> {
        Ok(self.assign(literal, true) && self.propagate()?)
    }

    /// Makes gaps of all the open points. None is a sum of elements, so only a clause can object.
    pub fn fill_with_gaps(&mut self) -> Result<bool> {
        let (mut x, mut left) = (self.end as u16, self.open_points());
        self.watch.tick(left)?;
        while left > 0 {
            x -= 1;
            if self.is_open(x) {
                self.assign(Literal::gap(x), false);
                left -= 1;
            }
        }
        if self.watchers.is_empty() {
            self.followed = self.assigned.len();
        }
        self.propagate()
    }

    /// Whether making elements of all the open points gives a solution.
    pub fn needs_no_more_gaps(&mut self) -> Result<bool> {
        if self.open_points() == 0 {
            return Ok(true);
        }
        // A gap with an open summand comes after it, and so after the least open point.
        let least = (0..self.end as u16).find(|&x| self.is_open(x)).unwrap_or(0);
        let is_unmet = |&x: &u16| {
            let is_gap = |y| self.holds(Literal::gap(y));
            x > least && self.numbering.splittings(x.into()).any(|(y, z)| !is_gap(y) && !is_gap(z))
        };
        self.watch.tick(self.end)?;
        if self.gaps.iter().any(is_unmet) {
            return Ok(false);
        }
        if self.clauses.is_empty() {
            return Ok(true);
        }
        let mark = self.mark();
        for x in least..self.end as u16 {
            if self.is_open(x) {
                self.assign(Literal::element(x), false);
            }
        }
        let holds = self.propagate();
        self.go_back(mark);
        holds
    }

    /// False at a contradiction.
    #[inline(always)]
    fn assign(&mut self, literal: Literal, is_news: bool) -> bool {
        if self.is_open(literal.label()) {
            self.truths[literal.index()] = true;
            self.assigned.push(literal);
            self.is_news[usize::from(literal.label())] = is_news;
            if literal.is_gap() {
                self.gaps.push(literal.label());
            }
        }
        self.holds(literal)
    }

    /// Clauses go first, since they cost far less than a pass over the sums.
    fn propagate(&mut self) -> Result<bool> {
        let (mut holds, mut work) = (true, 0);
        while holds && self.followed < self.assigned.len() {
            if self.visited < self.assigned.len() && !self.watchers.is_empty() {
                self.visited += 1;
                holds = self.visit(!self.assigned[self.visited - 1], &mut work);
            } else {
                self.followed += 1;
                holds = match self.assigned[self.followed - 1] {
                    literal if !self.is_news[usize::from(literal.label())] => true,
                    literal if literal.is_gap() => self.follow_gap(literal.label(), &mut work),
                    literal => self.follow_element(literal.label(), &mut work),
                };
            }
            holds &= self.gaps.len() + self.open_points() >= self.least_genus;
            self.watch.tick(2 + std::mem::take(&mut work))?;
        }
        Ok(holds)
    }

    fn follow_element(&mut self, a: u16, work: &mut usize) -> bool {
        while self.end > 0 && self.holds(Literal::element(self.end as u16 - 1)) {
            self.end -= 1;
        }
        let (numbering, end) = (self.numbering, self.end);
        let sums = numbering.sums(a.into()).take_while(|&(_, sum)| usize::from(sum) < end);
        let mut count = 0;
        for (y, sum) in sums {
            count += 1;
            if self.holds(Literal::element(y)) {
                if !self.assign(Literal::element(sum), false) {
                    return false;
                }
                self.is_news[usize::from(sum)] = false;
            } else if self.holds(Literal::gap(sum)) {
                self.assign(Literal::gap(y), true);
            }
        }
        *work += count;
        self.generators.extend((count > 0).then_some(a));
        true
    }

    /// A gap less an element is a gap. Generators that come later see to this themselves.
    fn follow_gap(&mut self, x: u16, work: &mut usize) -> bool {
        let generators = self.generators.len().min(MOST_GENERATORS);
        *work += 4 * generators;
        (0..generators).all(|i| {
            let rest = self.numbering.difference(x, self.generators[i]);
            rest.is_none_or(|rest| self.assign(Literal::gap(rest), true))
        })
    }

    /// Looks at the clauses that watch a literal which has just failed.
    fn visit(&mut self, failed: Literal, work: &mut usize) -> bool {
        let mut list = std::mem::take(&mut self.watchers[failed.index()]);
        *work += list.len();
        let (mut index, mut holds) = (0, true);
        while holds && index < list.len() {
            if self.holds(list[index].other) {
                index += 1;
                continue;
            }
            let clause = self.clauses.get_mut(list[index].clause as usize);
            if clause[0] == failed {
                clause.swap(0, 1);
            }
            let other = clause[0];
            list[index].other = other;
            match (2..clause.len()).find(|&i| !self.truths[(!clause[i]).index()]) {
                Some(i) => {
                    clause.swap(1, i);
                    self.watchers[clause[1].index()].push(list.swap_remove(index));
                }
                None => {
                    holds = self.assign(other, true);
                    index += 1;
                }
            }
        }
        self.watchers[failed.index()] = list;
        holds
    }
}
