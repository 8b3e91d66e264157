//! Counts the solutions of a part: branch, split into independent parts, multiply, remember.

use num_bigint::BigUint;

use super::cache::Cache;
use super::chains::Chains;
use super::frontier::Frontier;
use super::polynomial::{add_product, fits_one_word, Coefficient};
use super::strategy::Strategy;
use super::sweep::Sweep;
use crate::clauses::{Branch, Output, Part, Reducer, Rule};
use crate::runtime::error::Result;
use crate::runtime::isa::{with_isa, Instructions};
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// Misses between two looks at the size of the cache.
const ROUND: u64 = 128;

pub struct Engine<'a> {
    reducer: Reducer,
    rule: Rule,
    /// For the fingerprints.
    seed: u64,
    cache: &'a Cache,
    watch: &'a Watch<'a>,
    /// Whether counts are kept apart by genus. If not, each polynomial is one number.
    graded: bool,
    /// The parts that were not in the cache, and the work that they took.
    misses: u64,
    work: u64,
    instructions: Instructions,
    sweep: Sweep,
    /// Made when first needed.
    frontier: Option<Box<Frontier>>,
    /// The fingerprints of the parts on the reducer's stack.
    keys: Vec<u128>,
    spare_words: Vec<Vec<u64>>,
}

/// The two sizes of coefficient. Nearly all parts need only the small one.
pub trait Tier: Coefficient + From<u64> {
    fn count(engine: &mut Engine, part: Box<Part>, key: u128, budget: usize) -> Result<Vec<Self>>;
    fn zeros(engine: &mut Engine, length: usize) -> Vec<Self>;
    fn recycle(engine: &mut Engine, polynomial: Vec<Self>);
}

impl Tier for u64 {
    #[inline(always)]
    fn count(engine: &mut Engine, part: Box<Part>, key: u128, budget: usize) -> Result<Vec<u64>> {
        let mut counts = u64::zeros(engine, engine.length(part.points(), budget));
        if engine.cache.get(key, &mut counts) {
            engine.reducer.recycle(part);
        } else {
            let work = match engine.sweep(&part, budget, &mut counts) {
                Some(entries) => {
                    engine.reducer.recycle(part);
                    engine.note_work(4 * entries)?
                }
                None => engine.branch(part, budget, &mut counts)?,
            };
            engine.cache.put(key, &counts, work);
        }
        Ok(counts)
    }

    #[inline(always)]
    fn zeros(engine: &mut Engine, length: usize) -> Vec<u64> {
        let mut polynomial = engine.spare_words.pop().unwrap_or_default();
        polynomial.clear();
        polynomial.resize(length, 0);
        polynomial
    }

    #[inline(always)]
    fn recycle(engine: &mut Engine, polynomial: Vec<u64>) {
        engine.spare_words.push(polynomial);
    }
}

impl Tier for BigUint {
    fn count(
        engine: &mut Engine,
        part: Box<Part>,
        key: u128,
        budget: usize,
    ) -> Result<Vec<BigUint>> {
        if part.points() < 64 || engine.graded && fits_one_word(part.points(), budget) {
            let counts = u64::count(engine, part, key, budget)?;
            return Ok(counts.into_iter().map(BigUint::from).collect());
        }
        // One part can be counted in both tiers, which store it differently.
        let key = !key;
        let length = engine.length(part.points(), budget);
        if let Some(counts) = engine.cache.read_long(key, |words| decode(words, length)).flatten() {
            return Ok(counts);
        }
        let open_bytes = engine.reducer.parts.iter().map(|part| part.bytes()).sum();
        limits::WORKING_BYTES.check(open_bytes)?;
        let mut counts = BigUint::zeros(engine, length);
        engine.branch(part, budget, &mut counts)?;
        engine.cache.put_long(key, encode(&counts));
        Ok(counts)
    }

    fn zeros(_: &mut Engine, length: usize) -> Vec<BigUint> {
        vec![BigUint::ZERO; length]
    }

    fn recycle(_: &mut Engine, _: Vec<BigUint>) {}
}

/// Each number as its length, then its 32-bit digits.
fn encode(counts: &[BigUint]) -> Box<[u64]> {
    let digits = counts.iter().map(BigUint::iter_u32_digits);
    digits
        .flat_map(|digits| std::iter::once(digits.len() as u32).chain(digits))
        .map(u64::from)
        .collect()
}

fn decode(mut words: &[u64], length: usize) -> Option<Vec<BigUint>> {
    let next = |_| {
        let (&count, rest) = words.split_first()?;
        let digits;
        (digits, words) = rest.split_at(count as usize);
        Some(BigUint::new(digits.iter().map(|&digit| digit as u32).collect()))
    };
    (0..length).map(next).collect()
}

impl Branch {
    /// The gaps that one of the parts may use, when the others take the least they can.
    #[inline(always)]
    pub fn budget_of(&self, part: &Part, budget: usize) -> usize {
        budget - self.spent - (self.floor - part.floor)
    }
}

impl<'a> Engine<'a> {
    pub fn new(cache: &'a Cache, graded: bool, options: &Options, watch: &'a Watch) -> Self {
        let instructions = options.instructions;
        let Strategy { rule, seed } = Strategy::of(options.route);
        let reducer = Reducer::new(instructions, Output::Anonymous);
        Engine {
            reducer,
            rule,
            seed,
            cache,
            watch,
            graded,
            misses: 0,
            work: 0,
            instructions,
            sweep: Sweep::new(),
            frontier: None,
            keys: Vec::new(),
            spare_words: Vec::new(),
        }
    }

    pub fn with_seed(self, seed: u64) -> Self {
        Engine { seed, ..self }
    }

    /// For cubes that were folded. Its seed keeps their totals apart from counts by genus in the cache.
    pub fn for_folded(self) -> Self {
        Engine { graded: false, seed: !self.seed, ..self }
    }

    #[inline(always)]
    pub fn length(&self, points: usize, budget: usize) -> usize {
        if self.graded {
            budget.min(points) + 1
        } else {
            1
        }
    }

    /// Entry i counts the solutions with i gaps. Entries before `least` may be left at 0.
    pub fn count_whole(
        &mut self,
        part: &Part,
        least: usize,
        budget: usize,
    ) -> Result<Vec<BigUint>> {
        if let Some(counts) = self.count_by_elements(part, least, budget)? {
            return Ok(counts);
        }
        let mut counts = BigUint::zeros(self, self.length(part.points(), budget));
        if let Some(branch) = self.reducer.assign(part, &[], &[], budget) {
            self.look_ahead();
            self.add_branch(branch, budget, &mut counts)?;
        }
        Ok(counts)
    }

    /// The same for a connected part.
    pub fn count_part(&mut self, part: &Part, least: usize, budget: usize) -> Result<Vec<BigUint>> {
        match self.count_by_elements(part, least, budget)? {
            Some(counts) => Ok(counts),
            None => {
                BigUint::count(self, Box::new(part.clone()), part.fingerprint(self.seed), budget)
            }
        }
    }

    /// Where `least` leaves at most a third as elements, counts the mirror image, with those as its budget.
    fn count_by_elements(
        &mut self,
        part: &Part,
        least: usize,
        budget: usize,
    ) -> Result<Option<Vec<BigUint>>> {
        let points = part.points();
        if least == 0 || 3 * points.saturating_sub(least) > points {
            return Ok(None);
        }
        let mut counts = BigUint::zeros(self, self.length(points, budget));
        if least <= points {
            let Some(mirrored) = part.mirrored()? else { return Ok(None) };
            let by_elements = self.count_whole(&mirrored, 0, points - least)?;
            let slots = counts.iter_mut().skip(least);
            slots.zip(by_elements.into_iter().rev()).for_each(|(slot, count)| *slot = count);
        }
        Ok(Some(counts))
    }

    /// Starts to fetch the cache's entries for the new parts, while other work goes on.
    #[inline(always)]
    fn look_ahead(&mut self) {
        for part in &self.reducer.parts[self.keys.len()..] {
            let key = part.fingerprint(self.seed);
            self.cache.prefetch(key);
            self.keys.push(key);
        }
    }

    #[inline(always)]
    fn sweep(&mut self, part: &Part, budget: usize, counts: &mut [u64]) -> Option<usize> {
        let swept = with_isa!(self.instructions, isa => self.sweep.count(isa, part, budget, self.graded, counts));
        if swept.is_some() || self.graded {
            return swept;
        }
        let frontier = self.frontier.get_or_insert_with(Frontier::boxed);
        let (count, edges) = with_isa!(self.instructions, isa => frontier.count(isa, part))?;
        counts[0] = count;
        Some(edges)
    }

    /// Records one more part that was not in the cache, and returns its work.
    #[inline(always)]
    fn note_work(&mut self, work: usize) -> Result<u64> {
        self.misses += 1;
        self.work += work as u64;
        self.watch.tick(work)?;
        if self.misses % ROUND == 0 {
            self.cache.make_room(ROUND as usize, self.watch)?;
        }
        Ok(work as u64)
    }

    /// Returns false, and adds nothing, unless the part lies on a few long chains.
    #[inline(never)]
    fn add_by_chains<T: Tier>(
        &mut self,
        part: &Part,
        budget: usize,
        counts: &mut [T],
    ) -> Result<bool> {
        let Some(chains) = Chains::new(part, self.watch)? else { return Ok(false) };
        for (genus, count) in
            chains.count(budget.min(part.points()), self.watch)?.into_iter().enumerate()
        {
            counts[if self.graded { genus } else { 0 }].add_product(&T::one(), &count.into());
        }
        Ok(true)
    }

    /// Adds the solutions of `part` to `counts`, and returns the work that this took.
    fn branch<T: Tier>(&mut self, part: Box<Part>, budget: usize, counts: &mut [T]) -> Result<u64> {
        let before = self.work;
        self.note_work(part.used_bytes())?;
        if part.points() > 64 && self.add_by_chains(&part, budget, counts)? {
            return Ok(self.work - before);
        }
        let branches = self.reducer.fork(&part, budget, self.rule);
        self.reducer.recycle(part);
        self.look_ahead();
        for branch in branches.into_iter().flatten() {
            self.add_branch(branch, budget, counts)?;
        }
        Ok(self.work - before)
    }

    #[inline(always)]
    fn count_top<T: Tier>(&mut self, branch: &Branch, budget: usize) -> Result<Vec<T>> {
        let part = self.reducer.pop();
        let key = self.keys.pop().expect("each part has a key");
        let budget = branch.budget_of(&part, budget);
        T::count(self, part, key, budget)
    }

    #[inline(always)]
    fn add_branch<T: Tier>(
        &mut self,
        branch: Branch,
        budget: usize,
        counts: &mut [T],
    ) -> Result<()> {
        if !self.graded {
            let mut product = T::one().times_power_of_two(branch.free);
            for _ in 0..branch.parts {
                let factor = self.count_top::<T>(&branch, budget)?;
                product = product * factor[0].clone();
                T::recycle(self, factor);
            }
            counts[0].add_product(&T::one(), &product);
            return Ok(());
        }
        let counts = &mut counts[branch.spent..];
        let mut product = T::zeros(self, counts.len().min(branch.free + 1));
        T::binomials(branch.free, &mut product);
        for _ in 1..branch.parts {
            let factor = self.count_top(&branch, budget)?;
            let mut next = T::zeros(self, counts.len().min(product.len() + factor.len() - 1));
            self.watch.tick(product.len() * factor.len())?;
            add_product(&mut next, &product, &factor);
            T::recycle(self, std::mem::replace(&mut product, next));
            T::recycle(self, factor);
        }
        if branch.parts == 0 {
            add_product(counts, &[T::one()], &product);
        } else {
            let factor = self.count_top(&branch, budget)?;
            add_product(counts, &product, &factor);
            T::recycle(self, factor);
        }
        T::recycle(self, product);
        Ok(())
    }
}
