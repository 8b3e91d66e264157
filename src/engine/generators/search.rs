//! Finds the solutions with few minimal generators by choosing those, the least first.
//!
//! The order of the walk puts a gap before an element. So a semigroup comes before those with one
//! more generator, and of two of those, the one whose new generator is greater comes first.

use std::ops::RangeInclusive;

use hashbrown::HashMap;

use crate::clauses::case::{Case, State};
use crate::engine::walk::offer::Told;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::Bits;
use crate::runtime::options::Route;
use crate::runtime::watch::Watch;

/// The cases that are kept ready have at most this many labels in all.
const KEPT_LABELS: usize = 1 << 22;

/// The cases whose clauses a semigroup is tested for.
enum Cases {
    /// Each semigroup is tested for its own case. Those that were written lately are kept.
    Any(HashMap<usize, Option<Case>>),
    One(Case),
}

impl Cases {
    /// The case that a sorted gap set must meet, or `None` if it lies in none.
    fn of(&mut self, gaps: &[u16], problem: &Problem, watch: &Watch) -> Result<Option<&Case>> {
        let kept = match self {
            Cases::One(case) => return Ok(Some(case)),
            Cases::Any(kept) => kept,
        };
        let Some(index) = problem.case_of(gaps) else { return Ok(None) };
        if !kept.contains_key(&index) {
            if kept.len() * problem.numbering.len() > KEPT_LABELS {
                kept.clear();
            }
            kept.insert(index, problem.case(index, watch)?);
        }
        Ok(kept[&index].as_ref())
    }
}

/// The search for one multiplicity. A set has a bit for each number up to `end`.
struct Search<'a> {
    problem: &'a Problem,
    multiplicity: usize,
    /// The last possible gap plus the multiplicity. No element of the Apéry set is greater.
    end: usize,
    /// The numbers that must be gaps, and those that must be elements.
    gaps: Vec<u64>,
    elements: Vec<u64>,
    /// The second route drops fewer branches.
    route: Route,
    cases: &'a mut Cases,
    take: Told<'a>,
    watch: &'a Watch<'a>,
}

/// The positions of the bits that are set, ascending.
fn numbers(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(index, word)| Bits(word).map(move |bit| 64 * index + bit))
}

fn has(set: &[u64], x: usize) -> bool {
    set[x / 64] >> (x % 64) & 1 != 0
}

/// Adds all multiples of the generator to each element.
fn close(set: &mut [u64], generator: usize) {
    let mut shift = generator;
    while shift < 64 * set.len() {
        for index in (shift / 64..set.len()).rev() {
            let from = index - shift / 64;
            let pair = u128::from(set[from]) << 64
                | u128::from(from.checked_sub(1).map_or(0, |below| set[below]));
            set[index] |= (pair << (shift % 64) >> 64) as u64;
        }
        shift *= 2;
    }
}

impl Search<'_> {
    /// Tells the semigroup if it meets the clauses of its case.
    fn offer(&mut self, monoid: &[u64]) -> Result<()> {
        let gaps = numbers(monoid.iter().map(|word| !word)).take_while(|&x| x <= self.end);
        let gaps = Vec::from_iter(gaps.map(|x| x as u16 - 1));
        self.watch.tick(4 * self.end)?;
        let Some(case) = self.cases.of(&gaps, self.problem, self.watch)? else { return Ok(()) };
        let is_gap =
            |label: u16| usize::from(label) < self.end && !has(monoid, usize::from(label) + 1);
        let agrees =
            |(x, &state): (u16, &State)| state == State::Open || (state == State::Gap) == is_gap(x);
        let is_solution = (0..).zip(&case.states).all(agrees)
            && case.clauses.iter().all(|clause| {
                clause.iter().any(|literal| literal.is_gap() == is_gap(literal.label()))
            });
        self.watch.tick(case.clauses.len())?;
        if is_solution {
            (self.take)(&gaps)
        } else {
            Ok(())
        }
    }

    /// Whether `more` generators, none less than `least`, can complete the Apéry set within the genus.
    ///
    /// Each element of that set is one of `apery` plus a sum of t new generators, and so is at least
    /// t times `least` greater. The genus is the sum of the quotients of its elements by the
    /// multiplicity, and it is least if the least of those candidates all lie in different classes.
    fn can_fill(&self, apery: &[usize], least: usize, more: usize) -> bool {
        let mut by_quotient = vec![0; self.end / self.multiplicity + 1];
        for &element in apery {
            let mut sums = 1;
            for (terms, candidate) in (element..=self.end).step_by(least).enumerate() {
                by_quotient[candidate / self.multiplicity] += sums;
                sums = (sums * (terms + more) / (terms + 1)).min(self.end);
            }
        }
        if self.route == Route::Second {
            return 2 * by_quotient.iter().sum::<usize>() >= self.multiplicity;
        }
        let (mut classes, mut genus) = (self.multiplicity, 0);
        for (quotient, candidates) in by_quotient.into_iter().enumerate() {
            genus += quotient * candidates.min(classes);
            classes -= candidates.min(classes);
        }
        classes == 0 && genus <= self.problem.most_genus
    }

    /// Tells the monoid whose greatest generator is `last`, and those with up to `more` greater ones.
    /// If `start` has the elements of a semigroup with the same generators up to `last`, then only
    /// those that follow it are told.
    fn extend(
        &mut self,
        monoid: &[u64],
        last: usize,
        more: usize,
        start: Option<&[u64]>,
    ) -> Result<()> {
        let (least, most) = self.problem.genera();
        let genus: usize = monoid.iter().map(|word| word.count_zeros() as usize).sum();
        if genus < least || monoid.iter().zip(&self.gaps).any(|(a, b)| a & b != 0) {
            return Ok(());
        }
        let missing =
            numbers(monoid.iter().zip(&self.elements).map(|(has, needs)| needs & !has)).next();
        if missing.is_none() && genus <= most && start.is_none() {
            self.offer(monoid)?;
        }
        if more == 0 {
            return Ok(());
        }
        let is_apery = |&x: &usize| x < self.multiplicity || !has(monoid, x - self.multiplicity);
        let apery = Vec::from_iter(
            numbers(monoid.iter().copied()).take_while(|&x| x <= self.end).filter(is_apery),
        );
        // All numbers before the next generator that the monoid lacks stay gaps.
        let lacking = numbers(monoid.iter().map(|word| !word)).take(most + 1);
        let next =
            Vec::from_iter(lacking.filter(|&y| y > last && y <= missing.unwrap_or(self.end)));
        self.watch.tick(2 * self.end)?;
        let mut larger = monoid.to_vec();
        let resumed =
            start.and_then(|start| numbers(start.iter().zip(monoid).map(|(a, b)| a & !b)).next());
        let is_due = |y| resumed.is_none_or(|first| y <= first) && self.can_fill(&apery, y, more);
        for &y in next[..next.partition_point(|&y| is_due(y))].iter().rev() {
            self.watch.tick(8 + 4 * monoid.len())?;
            larger.copy_from_slice(monoid);
            close(&mut larger, y);
            self.extend(&larger, y, more - 1, start.filter(|_| resumed == Some(y)))?;
        }
        Ok(())
    }
}

/// Finds the solutions with at most `most` generators, one multiplicity at a time.
pub struct Chooser<'a> {
    problem: &'a Problem,
    most: usize,
    route: Route,
    /// What all the solutions that are wanted agree with.
    states: &'a [State],
    cases: Cases,
}

impl<'a> Chooser<'a> {
    /// It finds the solutions of all the cases, whose common case has these states.
    pub fn new(problem: &'a Problem, most: usize, states: &'a [State], route: Route) -> Self {
        Chooser { problem, most, route, states, cases: Cases::Any(HashMap::new()) }
    }

    /// It finds the solutions of this case only.
    pub fn in_case(problem: &'a Problem, most: usize, case: &'a Case, route: Route) -> Self {
        Chooser { problem, most, route, states: &case.states, cases: Cases::One(case.clone()) }
    }

    /// The greatest number that can be a gap.
    fn last_gap(&self) -> usize {
        self.states.iter().rposition(|&state| state != State::Element).map_or(0, |x| x + 1)
    }

    /// The multiplicities that a solution may have.
    pub fn multiplicities(&self) -> RangeInclusive<usize> {
        let gaps = self.states.iter().take_while(|&&state| state == State::Gap).count();
        let open = self.states.iter().take_while(|&&state| state != State::Element).count();
        gaps + 1..=if self.most == 0 { 0 } else { open.min(self.problem.most_genus) + 1 }
    }

    /// Tells, in order, the solutions with this multiplicity; with `after`, those that follow that
    /// sorted gap set.
    pub fn visit(
        &mut self,
        multiplicity: usize,
        after: Option<&[u16]>,
        take: Told,
        watch: &Watch,
    ) -> Result<()> {
        let end = self.last_gap() + multiplicity;
        let set = |has: &dyn Fn(usize) -> bool| {
            let word = |index: usize| {
                (0..64).fold(0, |word, bit| word | u64::from(has(64 * index + bit)) << bit)
            };
            Vec::from_iter((0..=end / 64).map(word))
        };
        watch.tick(4 * end)?;
        let run = after.map(|gaps| (0..).zip(gaps).take_while(|(x, gap)| x == *gap).count());
        if run.is_some_and(|run| multiplicity > run + 1) {
            return Ok(());
        }
        let after = after.filter(|_| run == Some(multiplicity - 1));
        let start =
            after.map(|gaps| set(&|x| x == 0 || gaps.binary_search(&(x as u16 - 1)).is_err()));
        let state =
            |x: usize| self.states.get(x.wrapping_sub(1)).copied().unwrap_or(State::Element);
        let [gaps, elements] = [State::Gap, State::Element].map(|own| set(&|x| state(x) == own));
        let (problem, route, cases) = (self.problem, self.route, &mut self.cases);
        let mut search =
            Search { problem, multiplicity, end, gaps, elements, route, cases, take, watch };
        let multiples = set(&|x| x % multiplicity == 0 || x > end);
        search.extend(&multiples, multiplicity, self.most - 1, start.as_deref())
    }
}
