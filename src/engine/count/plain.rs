//! The plain count: the number of solutions of a part, by their number of gaps or in all.
//!
//! A component is first looked up in the [`Cache`]. If it is not there, a small one is counted by a
//! [`Sweep`](super::sweep::Sweep) or a [`Frontier`], and one that lies on a few long chains by
//! [`Chains`]. Only the others are branched on.

use num_bigint::BigUint;

use super::cache::Cache;
use super::chains::{self, Chains};
use super::coefficient::Coefficient;
use super::frontier::Frontier;
use super::polynomial::{add_product, set_to_free_points};
use super::recursion::{Recursion, Workspace};
use crate::clauses::{Branch, Output, Part};
use crate::runtime::error::Result;
use crate::runtime::isa::with_isa;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// After this many components that were not in the cache, a thread sees whether the cache must grow.
const MISSES_PER_ROUND: usize = 128;
/// The units of work for one entry of a sweep, or one successor in a frontier.
const ENTRY_WORK: usize = 4;
/// The units of work to write one constraint into the mirror image of a part.
pub const MIRROR_WORK: usize = 8;

/// The plain count, as one thread runs it. The threads have the cache in common.
pub struct PlainCount<'a> {
    workspace: Workspace,
    cache: &'a Cache,
    watch: &'a Watch<'a>,
    /// The number of components that were not in the cache.
    misses: usize,
    /// The work of sweeping and branching on those. It tells the cache which entries save most.
    work: u64,
    /// The fingerprints of the components on the reducer's stack, in the same order.
    keys: Vec<u128>,
    /// Lists of words that are free for reuse, kept to spare the allocator.
    spare_words: Vec<Vec<u64>>,
}

/// The factors of a branch that have been counted so far.
pub struct Product<T> {
    /// The power of t that the gaps of the branch contribute.
    shift: usize,
    /// The number of coefficients that the budget leaves after that.
    length: usize,
    /// The product of the free points and of all factors but the latest.
    earlier: Vec<T>,
    /// The latest factor is held back, so that the last one can be multiplied straight into the sum.
    latest: Option<Vec<T>>,
}

/// Returns whether a solution with at least `least` gaps has at most a third of the points as
/// elements. Then the count is quicker with gaps and elements exchanged, which turns that bound
/// into a small budget.
pub fn has_few_elements(points: usize, least: usize) -> bool {
    least > 0 && 3 * points.saturating_sub(least) <= points
}

impl<'a> PlainCount<'a> {
    pub fn new(cache: &'a Cache, graded: bool, options: &Options, watch: &'a Watch) -> Self {
        let workspace = Workspace::new(graded, Output::Anonymous, options);
        let (misses, work, keys, spare_words) = Default::default();
        PlainCount { workspace, cache, watch, misses, work, keys, spare_words }
    }

    /// Changes the seed of the fingerprints, so that this count finds nothing that another one put
    /// in the cache.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.workspace.strategy.seed = seed;
        self
    }

    /// Adapts the count to folded cubes, whose solutions all have one genus and are counted in all.
    /// Another seed keeps those totals apart from the counts by genus in the same cache.
    pub fn for_folded(mut self) -> Self {
        self.workspace.graded = false;
        let seed = !self.workspace.strategy.seed;
        self.with_seed(seed)
    }

    /// Returns the number of coefficients in the polynomial of so many points, up to the budget.
    pub fn length(&self, points: usize, budget: usize) -> usize {
        self.workspace.length(points, budget)
    }

    /// Counts the solutions of any part. Entry i of the result counts those with i gaps, for i from
    /// `least` to `budget`; the entries before `least` may be left at 0. If the count is not graded,
    /// the only entry counts all solutions.
    pub fn count_whole(
        &mut self,
        part: &Part,
        least: usize,
        budget: usize,
    ) -> Result<Vec<BigUint>> {
        if let Some(counts) = self.count_by_elements(part, least, budget)? {
            return Ok(counts);
        }
        self.watch.tick(part.used_bytes())?;
        let mut counts = self.zeros(self.length(part.points(), budget));
        self.decide::<BigUint>(part, [&[], &[]], budget, &mut counts)?;
        Ok(counts)
    }

    /// Does the same as [`PlainCount::count_whole`] for a component, which may be in the cache itself.
    pub fn count_component(
        &mut self,
        component: &Part,
        least: usize,
        budget: usize,
    ) -> Result<Vec<BigUint>> {
        if let Some(counts) = self.count_by_elements(component, least, budget)? {
            return Ok(counts);
        }
        self.keys.push(component.fingerprint(self.workspace.strategy.seed));
        self.count(Box::new(component.clone()), budget)
    }

    /// Counts the mirror image of a part that [`has_few_elements`], and returns `None` for any other.
    fn count_by_elements(
        &mut self,
        part: &Part,
        least: usize,
        budget: usize,
    ) -> Result<Option<Vec<BigUint>>> {
        let points = part.points();
        if !has_few_elements(points, least) {
            return Ok(None);
        }
        let mut counts = self.zeros(self.length(points, budget));
        if least <= points {
            self.watch.tick(MIRROR_WORK * part.constraints())?;
            let Some(mirrored) = part.mirrored()? else { return Ok(None) };
            let by_elements = self.count_whole(&mirrored, 0, points - least)?;
            let slots = counts.iter_mut().skip(least);
            slots.zip(by_elements.into_iter().rev()).for_each(|(slot, count)| *slot = count);
        }
        Ok(Some(counts))
    }

    /// Returns a list with any contents, which is a spare one where possible.
    #[inline(always)]
    fn spare<T: Coefficient>(&mut self) -> Vec<T> {
        let mut list = Vec::new();
        if let Some(words) = T::as_words(&mut list) {
            *words = self.spare_words.pop().unwrap_or_default();
        }
        list
    }

    #[inline(always)]
    fn zeros<T: Coefficient>(&mut self, length: usize) -> Vec<T> {
        let mut polynomial = self.spare();
        polynomial.clear();
        polynomial.resize(length, T::zero());
        polynomial
    }

    #[inline(always)]
    fn recycle<T: Coefficient>(&mut self, mut polynomial: Vec<T>) {
        if let Some(words) = T::as_words(&mut polynomial) {
            self.spare_words.push(std::mem::take(words));
        }
    }

    /// Fills `counts` from the cache, and returns whether the component was there.
    #[inline(always)]
    fn recall<T: Coefficient>(&self, key: u128, counts: &mut Vec<T>) -> bool {
        if let Some(words) = T::as_words(counts) {
            return self.cache.get(key, words);
        }
        let read = |mut bytes: &[u8]| {
            let is_long_enough = u64::read(&mut bytes) >= counts.len() as u64;
            if is_long_enough {
                counts.fill_with(|| T::read(&mut bytes));
            }
            is_long_enough
        };
        self.cache.read_long(key, read).unwrap_or(false)
    }

    /// Puts the counts of a component in the cache. `work` is what it took to find them.
    #[inline(always)]
    fn remember<T: Coefficient>(&self, key: u128, counts: &mut Vec<T>, work: u64) {
        if let Some(words) = T::as_words(counts) {
            return self.cache.put(key, words, work);
        }
        let mut bytes = Vec::new();
        (counts.len() as u64).write(&mut bytes);
        counts.iter().for_each(|count| count.write(&mut bytes));
        self.cache.put_long(key, bytes.into());
    }

    /// Counts a small component by a sweep or a frontier, and returns the entries or successors that
    /// this took. If the component is too large for both, it returns `None` and leaves `counts` at 0.
    #[inline(always)]
    fn count_outright(&mut self, part: &Part, budget: usize, counts: &mut [u64]) -> Option<usize> {
        let Workspace { sweep, frontier, graded, instructions, .. } = &mut self.workspace;
        let swept =
            with_isa!(*instructions, isa => sweep.count(isa, part, budget, *graded, counts));
        if swept.is_some() || *graded {
            return swept;
        }
        let frontier = frontier.get_or_insert_with(Frontier::boxed);
        let (count, successors) = with_isa!(*instructions, isa => frontier.count(isa, part))?;
        counts[0] = count;
        Some(successors)
    }

    /// Records one more component that was not in the cache, and the work of its first step.
    #[inline(always)]
    fn note_miss(&mut self, work: usize) -> Result<()> {
        self.misses += 1;
        self.work += work as u64;
        self.watch.tick(work)?;
        if self.misses % MISSES_PER_ROUND == 0 {
            self.cache.make_room(MISSES_PER_ROUND, self.watch)?;
        }
        Ok(())
    }

    /// Adds the solutions to `counts` and returns true, if the part lies on a few long chains.
    #[inline(never)]
    fn add_by_chains<T: Coefficient>(
        &mut self,
        part: &Part,
        budget: usize,
        counts: &mut [T],
    ) -> Result<bool> {
        let Some(chains) = Chains::new(part, self.watch)? else { return Ok(false) };
        let by_gaps = chains.count(budget.min(part.points()), self.watch)?;
        for (gaps, count) in by_gaps.into_iter().enumerate() {
            counts[if self.workspace.graded { gaps } else { 0 }] += T::from(count);
        }
        Ok(true)
    }

    /// Adds the solutions of a component that is too large to be counted outright to `counts`.
    #[inline(never)]
    fn add_large<T: Coefficient>(
        &mut self,
        component: Box<Part>,
        budget: usize,
        counts: &mut [T],
    ) -> Result<()> {
        if !T::IS_WORD {
            self.workspace.check_waiting_bytes()?;
        }
        self.note_miss(component.used_bytes())?;
        if component.points() >= chains::LEAST_POINTS
            && self.add_by_chains(&component, budget, counts)?
        {
            return Ok(());
        }
        self.branch::<T>(component, budget, counts)
    }
}

impl Recursion for PlainCount<'_> {
    /// The budget of gaps.
    type Room = usize;
    type Value<T> = Vec<T>;
    type Sum<T> = [T];
    type Product<T> = Product<T>;

    #[inline(always)]
    fn workspace(&mut self) -> &mut Workspace {
        &mut self.workspace
    }

    #[inline(always)]
    fn budget(budget: usize) -> usize {
        budget
    }

    fn widen<T: Coefficient>(counts: Vec<T::Narrower>) -> Vec<T> {
        counts.into_iter().map(T::widen).collect()
    }

    #[inline(always)]
    fn evaluate<T: Coefficient>(&mut self, component: Box<Part>, budget: usize) -> Result<Vec<T>> {
        let key = self.keys.pop().expect("each component has a key");
        let mut counts = self.zeros(self.workspace.length(component.points(), budget));
        if self.recall(key, &mut counts) {
            self.workspace.reducer.recycle(component);
            return Ok(counts);
        }
        let before = self.work;
        let entries = match T::as_words(&mut counts) {
            Some(words) => self.count_outright(&component, budget, words),
            None => None,
        };
        if let Some(entries) = entries {
            self.workspace.reducer.recycle(component);
            self.note_miss(ENTRY_WORK * entries)?;
        } else {
            self.add_large(component, budget, &mut counts)?;
        }
        self.remember(key, &mut counts, self.work - before);
        Ok(counts)
    }

    /// Starts to fetch the cache's entries for all the new components, while other work goes on.
    #[inline(always)]
    fn prepare(&mut self, _: &mut [Option<Branch>; 2]) {
        for component in &self.workspace.reducer.parts[self.keys.len()..] {
            let key = component.fingerprint(self.workspace.strategy.seed);
            self.cache.prefetch(key);
            self.keys.push(key);
        }
    }

    #[inline(always)]
    fn start_product<T: Coefficient>(
        &mut self,
        branch: &Branch,
        _: usize,
        sum: &[T],
    ) -> Product<T> {
        let graded = self.workspace.graded;
        let shift = if graded { branch.spent } else { 0 };
        let (length, mut earlier) = (sum.len() - shift, self.spare());
        set_to_free_points(&mut earlier, branch.free, length.min(branch.free + 1), graded);
        Product { shift, length, earlier, latest: None }
    }

    #[inline(always)]
    fn next_factor<T: Coefficient>(_: &mut Product<T>, _: &Part, budget: usize) -> Option<usize> {
        Some(budget)
    }

    #[inline(always)]
    fn multiply<T: Coefficient>(&mut self, product: &mut Product<T>, factor: Vec<T>) -> Result<()> {
        let Some(factor) = product.latest.replace(factor) else { return Ok(()) };
        let earlier = &mut product.earlier;
        let mut next = self.zeros(product.length.min(earlier.len() + factor.len() - 1));
        self.watch.tick(T::WORK * earlier.len() * factor.len())?;
        add_product(&mut next, earlier, &factor);
        self.recycle(std::mem::replace(earlier, next));
        self.recycle(factor);
        Ok(())
    }

    #[inline(always)]
    fn add<T: Coefficient>(&mut self, product: Product<T>, sum: &mut [T]) -> Result<()> {
        let Product { shift, earlier, latest, .. } = product;
        // In words this last product is a small fraction of the cost of a branch, and `note_miss` has paid for it.
        if !T::IS_WORD {
            self.watch.tick(T::WORK * earlier.len() * latest.as_ref().map_or(1, Vec::len))?;
        }
        match latest {
            Some(factor) => {
                add_product(&mut sum[shift..], &earlier, &factor);
                self.recycle(factor);
            }
            None => add_product(&mut sum[shift..], &[T::one()], &earlier),
        }
        self.recycle(earlier);
        Ok(())
    }
}
