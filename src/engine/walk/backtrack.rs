//! Visits the members of a case in the walk's order, one decision at a time on a trail.
//!
//! A step costs about as much as the points that it decides, where a cut of a cube costs the whole
//! part. So this is the way through deep, thin cases, and through clauses that the kernel lacks.

use super::visitor::Visitor;
use crate::clauses::case::trail::{Mark, Trail};
use crate::clauses::case::Case;
use crate::clauses::Literal;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::{with_isa, Instructions};
use crate::runtime::watch::Watch;

/// A shorter run is not worth a second look.
const LONG_RUN: usize = 8;

/// A point that was made a gap, and is still to be tried as an element.
#[derive(Clone, Copy)]
struct Choice {
    before: Mark,
    position: usize,
    /// The first of the choices that came in a row with this one.
    run: usize,
}

/// The choices that lead to the present branch and still have an alternative.
#[derive(Default)]
struct Path {
    choices: Vec<Choice>,
    /// The first choice since an element was chosen.
    run: usize,
}

/// A visit to the cases of one problem, and the order in which it decides the points.
pub struct Backtrack<'a> {
    problem: &'a Problem,
    instructions: Instructions,
    watch: &'a Watch<'a>,
    /// The least and the greatest genus to visit, which a caller narrows for each cell.
    pub genera: (usize, usize),
    /// The labels in the order of their decisions, in which a summand comes before its sums.
    order: Vec<u16>,
    /// The position of each label in `order`. It is empty unless that order is the one that
    /// chooses a member from each orbit.
    positions: Vec<usize>,
}

impl<'a> Backtrack<'a> {
    pub fn new(problem: &'a Problem, instructions: Instructions, watch: &'a Watch<'a>) -> Self {
        let (order, mut positions) = match &problem.orbits {
            Some(orbits) if !problem.is_in_label_order => {
                (orbits.action.order(), vec![0; problem.numbering.len()])
            }
            _ => ((0..problem.numbering.len() as u16).collect(), Vec::new()),
        };
        if !positions.is_empty() {
            (0..).zip(&order).for_each(|(position, &x)| positions[usize::from(x)] = position);
        }
        Backtrack { problem, instructions, watch, genera: problem.genera(), order, positions }
    }

    /// Decides the points in lexicographic order.
    pub fn lexicographic(mut self) -> Self {
        let key = |&x: &u16| &self.problem.numbering.points[x.into()];
        if !self.order.is_sorted_by_key(key) {
            self.order.sort_unstable_by_key(key);
            self.positions.clear();
        }
        self
    }

    /// Up to symmetry, whether the gaps up to this position can be the first of a chosen member.
    fn can_be_chosen(&self, trail: &Trail, position: usize) -> Result<bool> {
        let Some(orbits) = self.problem.orbits.as_ref().filter(|_| !self.positions.is_empty())
        else {
            return Ok(true);
        };
        let is_early = |x: &u16| self.positions[usize::from(*x)] <= position;
        orbits.can_begin(&Vec::from_iter(trail.gaps.iter().copied().filter(is_early)), self.watch)
    }

    fn is_member(&self, trail: &mut Trail) -> Result<bool> {
        let is_solution = trail.needs_no_more_gaps()?;
        let orbits = self.problem.orbits.as_ref().filter(|_| is_solution);
        orbits.map_or(Ok(is_solution), |orbits| orbits.admits(&trail.gaps, self.watch))
    }

    /// Visits the members of `case`; with `after`, those that follow this sorted gap set.
    pub fn visit<V: Visitor>(
        &self,
        case: Case,
        after: Option<&[u16]>,
        visitor: &mut V,
    ) -> Result<()> {
        let Some(mut trail) = Trail::new(&self.problem.numbering, case, self.watch)? else {
            return Ok(());
        };
        let genera = self.genera;
        trail.least_genus = genera.0;
        let mut path = Path::default();
        let mut is_alive = after.map_or(Ok(true), |gaps| self.seek(&mut trail, gaps, &mut path))?;
        let (mut next, mut told, mut failures) = (0, 0, 0usize);
        loop {
            if is_alive && trail.can_have_genus(genera) {
                if trail.open_points() > 0 && trail.gaps.len() + trail.open_points() == genera.0 {
                    is_alive = trail.fill_with_gaps()?;
                    continue;
                } else if trail.open_points() > 0 && trail.gaps.len() < genera.1 {
                    while !trail.is_open(self.order[next]) {
                        next += 1;
                    }
                    is_alive = self.choose_gap(&mut trail, &mut path, next)?
                        && (trail.gaps.len() >= genera.1 || self.can_be_chosen(&trail, next)?);
                    continue;
                }
                if self.is_member(&mut trail)? {
                    self.watch.tick(64)?;
                    (told..trail.gaps.len()).for_each(|i| visitor.add_gap(i, trail.gaps[i]));
                    told = trail.gaps.len();
                    with_isa!(self.instructions, isa => visitor.member(isa, told))?;
                }
            }
            let Some(choice) = path.choices.pop() else { return Ok(()) };
            trail.go_back(choice.before);
            (next, told) = (choice.position, told.min(choice.before.gaps));
            is_alive = trail.decide(Literal::element(self.order[next]))?;
            failures = if is_alive { 0 } else { failures + 1 };
            if failures > 2
                && failures.is_power_of_two()
                && path.choices.len() > choice.run + LONG_RUN
            {
                told = told.min(path.choices[choice.run].before.gaps);
                failures =
                    if self.shorten_run(&mut trail, &mut path, choice)? { 0 } else { failures };
            }
            path.run = path.choices.len();
        }
    }

    #[inline]
    fn choose_gap(&self, trail: &mut Trail, path: &mut Path, position: usize) -> Result<bool> {
        path.choices.push(Choice { before: trail.mark(), position, run: path.run });
        trail.decide(Literal::gap(self.order[position]))
    }

    /// The point of `failed` cannot be an element. If that was so before its run began, it forces
    /// gaps there, often most of the run, and those need not each be tried as an element. Returns
    /// whether that halved the run.
    fn shorten_run(&self, trail: &mut Trail, path: &mut Path, failed: Choice) -> Result<bool> {
        let (run, x) = (path.choices.split_off(failed.run), self.order[failed.position]);
        trail.go_back(run[0].before);
        let is_forced = !trail.assume(Literal::element(x))?;
        trail.go_back(run[0].before);
        let mut is_alive = !is_forced || trail.assume(Literal::gap(x))?;
        path.run = failed.run;
        for choice in &run {
            if is_alive && !trail.holds(Literal::gap(self.order[choice.position])) {
                is_alive = self.choose_gap(trail, path, choice.position)?;
            }
        }
        Ok(2 * (path.choices.len() - failed.run) < run.len())
    }

    /// Makes the choices that lead towards a gap set, as far as the case allows. Returns whether
    /// what they leave comes after it.
    fn seek(&self, trail: &mut Trail, gaps: &[u16], path: &mut Path) -> Result<bool> {
        let mut left = gaps.len();
        for (position, &x) in self.order.iter().enumerate() {
            let is_gap = gaps.binary_search(&x).is_ok();
            if left == 0 {
                break;
            } else if !trail.is_open(x) {
                if trail.holds(Literal::gap(x)) != is_gap {
                    return Ok(is_gap);
                }
            } else if is_gap {
                if !self.choose_gap(trail, path, position)? {
                    break;
                }
            } else {
                path.run = path.choices.len();
                if !trail.decide(Literal::element(x))? {
                    break;
                }
            }
            left -= usize::from(is_gap);
        }
        Ok(false)
    }

    /// A key for a gap set, such that the members of one case come by ascending key.
    pub fn rank(&self, gaps: &[u16]) -> Vec<u16> {
        let position =
            |&x: &u16| self.positions.get(usize::from(x)).map_or(x, |&position| position as u16);
        let mut rank = Vec::from_iter(gaps.iter().map(position).chain([u16::MAX]));
        rank.sort_unstable();
        rank
    }

    /// The sorted gap set with this rank.
    pub fn gaps_of(&self, rank: &[u16]) -> Vec<u16> {
        let mut gaps = Vec::from_iter(
            rank[..rank.len() - 1].iter().map(|&position| self.order[usize::from(position)]),
        );
        gaps.sort_unstable();
        gaps
    }
}
