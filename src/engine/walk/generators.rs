//! In rank 1, finds the solutions with few minimal generators by choosing those, the least first.

use hashbrown::HashMap;

use crate::clauses::case::{Case, State};
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::Bits;
use crate::runtime::options::{Options, Route};
use crate::runtime::parallel;
use crate::runtime::watch::Watch;

/// Is given the sorted labels of the gaps.
type Taker<'a> = &'a mut dyn FnMut(&[u16]) -> Result<()>;

/// For one multiplicity. A set has a bit for each number up to `end`.
struct Search<'a> {
    problem: &'a Problem,
    multiplicity: usize,
    /// The last possible gap plus the multiplicity. No element of the Apéry set is greater.
    end: usize,
    /// The numbers that must be gaps, and those that must be elements.
    gaps: Vec<u64>,
    elements: Vec<u64>,
    /// The second route drops a branch only if it falls short by this factor.
    slack: usize,
    cases: &'a mut HashMap<usize, Option<Case>>,
    take: Taker<'a>,
    watch: &'a Watch<'a>,
}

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
    fn offer(&mut self, monoid: &[u64]) -> Result<()> {
        let gaps = numbers(monoid.iter().map(|word| !word)).take_while(|&x| x <= self.end);
        let gaps = Vec::from_iter(gaps.map(|x| x as u16 - 1));
        self.watch.tick(4 * self.end)?;
        let Some(index) = self.problem.case_of(&gaps) else { return Ok(()) };
        if !self.cases.contains_key(&index) {
            // Few multiplicities are in use at a time.
            if self.cases.len() * self.end > 1 << 22 {
                self.cases.clear();
            }
            self.cases.insert(index, self.problem.case(index, self.watch)?);
        }
        let Some(case) = &self.cases[&index] else { return Ok(()) };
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

    /// Whether `more` generators, none less than `least`, can give the Apéry set all its classes.
    /// Each of its elements is one of `apery` plus a sum of those.
    fn can_fill(&self, apery: &[usize], least: usize, more: usize) -> bool {
        let sums = |w: &usize| {
            let terms = (self.end - w) / least;
            (1..=more).fold(1usize, |ways, k| (ways * (terms + k) / k).min(self.end))
        };
        apery.iter().map(sums).sum::<usize>() * self.slack >= self.multiplicity
    }

    /// Takes the monoid whose greatest generator is `last`, and those with up to `more` greater ones.
    fn extend(&mut self, monoid: &[u64], last: usize, more: usize) -> Result<()> {
        let (least, most) = self.problem.genera();
        let genus: usize = monoid.iter().map(|word| word.count_zeros() as usize).sum();
        if genus < least || monoid.iter().zip(&self.gaps).any(|(a, b)| a & b != 0) {
            return Ok(());
        }
        let missing =
            numbers(monoid.iter().zip(&self.elements).map(|(has, needs)| needs & !has)).next();
        if missing.is_none() && genus <= most {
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
        for &y in &next[..next.partition_point(|&y| self.can_fill(&apery, y, more))] {
            self.watch.tick(8 + 4 * monoid.len())?;
            larger.copy_from_slice(monoid);
            close(&mut larger, y);
            self.extend(&larger, y, more - 1)?;
        }
        Ok(())
    }
}

/// Gives each solution with at most `most` generators to `add`, with one of the totals that `start` makes.
pub fn gather<T: Send>(
    problem: &Problem,
    most: usize,
    (options, watch): (&Options, &Watch),
    start: impl Fn() -> T + Sync,
    add: impl Fn(&mut T, &[u16], &Watch) -> Result<()> + Sync,
) -> Result<Vec<T>> {
    let Some(common) = problem.common_case().filter(|_| most > 0) else { return Ok(Vec::new()) };
    let last =
        common.states.iter().rposition(|&state| state != State::Element).map_or(0, |x| x + 1);
    let state = |x: usize| common.states.get(x.wrapping_sub(1)).copied().unwrap_or(State::Element);
    parallel::run(problem.most_genus.min(last) + 1, options.threads, watch, |tasks, watch| {
        let (mut total, mut cases) = (start(), HashMap::new());
        while let Some(multiplicity) = tasks.take_scattered().map(|task| task + 1) {
            let end = last + multiplicity;
            let set = |has: &dyn Fn(usize) -> bool| {
                let word = |index: usize| {
                    (0..64).fold(0, |word, bit| word | u64::from(has(64 * index + bit)) << bit)
                };
                Vec::from_iter((0..=end / 64).map(word))
            };
            watch.tick(4 * end)?;
            let [gaps, elements] =
                [State::Gap, State::Element].map(|wanted| set(&|x| state(x) == wanted));
            let (slack, take) =
                (1 + usize::from(options.route == Route::Second), &mut |gaps: &[u16]| {
                    add(&mut total, gaps, watch)
                });
            let mut search = Search {
                problem,
                multiplicity,
                end,
                gaps,
                elements,
                slack,
                cases: &mut cases,
                take,
                watch,
            };
            search.extend(&set(&|x| x % multiplicity == 0 || x > end), multiplicity, most - 1)?;
        }
        Ok(total)
    })
}
