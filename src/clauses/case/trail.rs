//! Decisions on the numbered points, with their consequences, that can be taken back.
//!
//! Unlike a part, a trail is never copied, and it lists no splitting. The elements stay closed
//! under addition, because each one that is not known as a sum is added to all the others in one
//! ascending pass. That alone makes a full assignment right; the rest only finds dead ends sooner.
//!
//! What a trail concludes is frozen. Cases are simplified by it while they are written, so shards
//! and the draws for a seed depend on it.

use super::numbering::Numbering;
use super::{Case, State};
use crate::clauses::{Clauses, Literal};
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// At most this many generators are subtracted from a new gap. More would cost more than the dead
/// ends that they would show.
const MOST_GENERATORS: usize = 32;

/// A clause that must be looked at when a literal fails, unless `other` holds.
#[derive(Clone, Copy)]
struct Watcher {
    clause: u32,
    other: Literal,
}

/// A moment in the history of a trail, to which [`Trail::go_back`] returns. Its fields are the
/// lengths of the trail's lists, and its `end`, at that moment.
#[derive(Clone, Copy)]
pub struct Mark {
    assigned: usize,
    pub gaps: usize,
    generators: usize,
    end: usize,
}

/// A case in the middle of a backtracking search: the literals that hold so far, in the order in
/// which they were found.
pub struct Trail<'a> {
    numbering: &'a Numbering,
    watch: &'a Watch<'a>,
    /// Whether each literal holds, by [`Literal::index`]. Neither literal of an open point does.
    truths: Vec<bool>,
    /// The literals that hold, from the oldest to the latest.
    assigned: Vec<Literal>,
    /// For each decided point, whether following its splittings or sums can tell something new.
    is_news: Vec<bool>,
    /// How many of the assigned literals have had their clauses visited.
    visited: usize,
    /// How many of the assigned literals have had their sums followed.
    followed: usize,
    /// The trail is at a dead end when its gaps and open points together are fewer than this.
    pub least_genus: usize,
    /// The labels of the gaps, in the order in which they were decided.
    pub gaps: Vec<u16>,
    /// The elements whose sums have been followed, and that have a sum before `end`.
    generators: Vec<u16>,
    /// From this label on, all points are elements.
    end: usize,
    /// Among the last gaps at the start, the one with most splittings of two open points. Each of
    /// those will cost a gap, which bounds the genus from below.
    costliest: Option<usize>,
    /// The clauses of the case. The first two literals of each are *watched*: the clause needs no
    /// attention until one of those fails.
    clauses: Clauses,
    /// The clauses that watch each literal, by [`Literal::index`]. This is empty if there is no
    /// clause.
    watchers: Vec<Vec<Watcher>>,
}

impl<'a> Trail<'a> {
    /// Starts from the decisions of `case` and their consequences, or returns `None` if they are
    /// contradictory.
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

    /// The state of each point, by its label.
    pub fn states(&self) -> Vec<State> {
        let state = |x| match (self.is_open(x), self.holds(Literal::gap(x))) {
            (true, _) => State::Open,
            (_, true) => State::Gap,
            _ => State::Element,
        };
        (0..self.numbering.len() as u16).map(state).collect()
    }

    /// How many splittings of `x` consist of open points.
    fn open_splittings(&self, x: usize) -> usize {
        self.numbering.splittings(x).filter(|&(y, z)| self.is_open(y) & self.is_open(z)).count()
    }

    /// Whether a solution may have a genus between the two bounds. Only the answer false is
    /// certain.
    #[inline]
    pub fn can_have_genus(&self, (least, most): (usize, usize)) -> bool {
        let (gaps, open) = (self.gaps.len(), self.open_points());
        let is_affordable = |x| gaps + open <= most || gaps + self.open_splittings(x) <= most;
        gaps <= most && gaps + open >= least && self.costliest.is_none_or(is_affordable)
    }

    /// The present moment, for a later [`Trail::go_back`].
    pub fn mark(&self) -> Mark {
        let (gaps, generators) = (self.gaps.len(), self.generators.len());
        Mark { assigned: self.assigned.len(), gaps, generators, end: self.end }
    }

    /// Takes back every decision that was made since `mark`.
    pub fn go_back(&mut self, mark: Mark) {
        for literal in self.assigned.drain(mark.assigned..) {
            self.truths[literal.index()] = false;
        }
        (self.visited, self.followed) = (mark.assigned, mark.assigned);
        self.gaps.truncate(mark.gaps);
        self.generators.truncate(mark.generators);
        self.end = mark.end;
    }

    /// Decides a point whose summands are all decided, and draws the consequences. The result is
    /// false at a contradiction, after which the caller must go back.
    #[inline]
    pub fn decide(&mut self, literal: Literal) -> Result<bool> {
        Ok(self.assign(literal, !literal.is_gap()) && self.propagate()?)
    }

    /// As [`Trail::decide`], for a point whose summands need not be decided.
    pub fn assume(&mut self, literal: Literal) -> Result<bool> {
        Ok(self.assign(literal, true) && self.propagate()?)
    }

    /// Makes gaps of all the open points, and returns whether that is a solution. No open point is
    /// a sum of elements, so only a clause can object.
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

    /// Records a literal without drawing its consequences. The result is false if its opposite
    /// holds.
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

    /// Draws the consequences of the recorded literals, and returns false at a contradiction.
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

    /// Draws the consequences of the new element `a`. Its sum with an element is an element, and a
    /// point whose sum with it is a gap must be a gap. The result is false at a contradiction.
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

    /// Makes a gap of the new gap `x` less each generator, and returns false at a contradiction. A
    /// generator that comes later does the same in [`Trail::follow_element`].
    fn follow_gap(&mut self, x: u16, work: &mut usize) -> bool {
        let generators = self.generators.len().min(MOST_GENERATORS);
        *work += 4 * generators;
        (0..generators).all(|i| {
            let rest = self.numbering.difference(x, self.generators[i]);
            rest.is_none_or(|rest| self.assign(Literal::gap(rest), true))
        })
    }

    /// Looks at the clauses that watch a literal which has just failed. Each gets another literal
    /// to watch, or else its last one must hold. The result is false if that one has failed too.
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
