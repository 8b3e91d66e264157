//! The four rules of the count, with a second variable.

use num_bigint::BigInt;
use smallvec::SmallVec;
use xxhash_rust::xxh3::xxh3_128_with_seed;

use super::gather::Gatherer;
use super::ring::Ring;
use super::store::Store;
use super::table::{Room, Table};
use super::weight::{real_points, total, Weight};
use crate::clauses::{points_in, unpack, Branch, Output, Part, Reducer, Rule};
use crate::engine::count::strategy::Strategy;
use crate::engine::count::sweep::Sweep;
use crate::runtime::error::Result;
use crate::runtime::isa::{with_isa, Instructions};
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

pub struct Engine<'a> {
    reducer: Reducer,
    rule: Rule,
    seed: u64,
    store: &'a Store,
    watch: &'a Watch<'a>,
    instructions: Instructions,
    sweep: Sweep,
    gatherer: Gatherer,
    buffer: Vec<u8>,
    /// Of the parts on the way to the present one.
    open_bytes: usize,
}

/// A branch, taken off the reducer's stacks.
struct Outcome {
    branch: Branch,
    /// The power of z that its decisions and its free marks pay.
    paid: usize,
    /// The mark that it takes to hold.
    mark: Option<Weight>,
    /// The labels of the free points that are no marks.
    free: SmallVec<[u16; 32]>,
    /// The smallest last.
    parts: SmallVec<[Box<Part>; 4]>,
}

/// The gaps and the elements that a part must have, so as to pay at most `cap`.
fn forced_by(cap: usize, part: &Part) -> [Vec<u16>; 2] {
    let (weights, reals) = (|x: usize| Weight(part.labels[x]), real_points(part));
    let mut costs: SmallVec<[[usize; 2]; 64]> = SmallVec::new();
    for (x, row) in part.link_rows().enumerate().take(reals) {
        let mut cost = [weights(x).off(), weights(x).on()];
        for y in points_in(row) {
            cost[usize::from(y < x)] += if y < x { weights(y).on() } else { weights(y).off() };
        }
        costs.push(cost);
    }
    for (x, y, z) in part.by_kind().splittings.iter().map(|&splitting| unpack(splitting)) {
        costs
            .get_mut(x)
            .into_iter()
            .for_each(|cost| cost[1] += weights(y).on().min(weights(z).on()));
    }
    [0, 1].map(|side| (0..reals as u16).filter(|&x| costs[usize::from(x)][side] > cap).collect())
}

impl<'a> Engine<'a> {
    pub fn new(store: &'a Store, options: &Options, watch: &'a Watch) -> Self {
        let instructions = options.instructions;
        let Strategy { rule, seed } = Strategy::of(options.route);
        Engine {
            reducer: Reducer::new(instructions, Output::Labelled),
            rule,
            seed,
            store,
            watch,
            instructions,
            sweep: Sweep::new(),
            gatherer: Gatherer::default(),
            buffer: Vec::new(),
            open_bytes: 0,
        }
    }

    /// For a part that need not be connected.
    pub fn count_whole(&mut self, part: &Part, room: Room) -> Result<Table<BigInt>> {
        let (points, branch) = (real_points(part), self.reducer.assign(part, &[], &[], room.gaps));
        Ok(match () {
            () if u64::holds(points, room.gaps) => {
                self.add_up::<u64>(part, [branch, None], room)?.map(BigInt::from)
            }
            () if u128::holds(points, room.gaps) => {
                self.add_up::<u128>(part, [branch, None], room)?.map(BigInt::from)
            }
            () => self.add_up(part, [branch, None], room)?,
        })
    }

    fn count<T: Ring>(&mut self, part: Box<Part>, room: Room) -> Result<Table<T>> {
        let (points, most) = (real_points(&part), total(&part.labels, Weight::size));
        let room = Room { gaps: room.gaps.min(points), value: room.value.min(most) };
        if !T::IS_WORD && T::Narrower::holds(points, room.gaps) {
            return Ok(self.count::<T::Narrower>(part, room)?.map(T::from));
        }
        let shape = part.fingerprint(self.seed);
        let key = shape ^ xxh3_128_with_seed(bytemuck::cast_slice(&part.labels), shape as u64);
        if let Some(table) = self.store.get(key, room, |bytes| Table::read(bytes, room)) {
            self.reducer.recycle(part);
            return Ok(table);
        }
        let before = self.watch.work_done();
        let [gaps, elements] =
            if room.value < most { forced_by(room.value, &part) } else { Default::default() };
        self.watch.tick(part.used_bytes())?;
        let table = if gaps.len() + elements.len() > 0 {
            let branch = self.reducer.assign(&part, &gaps, &elements, room.gaps);
            self.add_up(&part, [branch, None], room)?
        } else if let Some((table, entries)) = self.swept(&part, room) {
            self.watch.tick(8 * entries)?;
            table.map(T::of_word)
        } else {
            let branches = self.reducer.fork(&part, room.gaps, self.rule);
            self.add_up(&part, branches, room)?
        };
        self.reducer.recycle(part);
        self.buffer.clear();
        table.write(&mut self.buffer);
        self.store.put(key, room, &self.buffer, self.watch.work_done() - before);
        Ok(table)
    }

    #[inline(never)]
    fn swept(&mut self, part: &Part, room: Room) -> Option<(Table<u64>, usize)> {
        with_isa!(self.instructions, isa => self.gatherer.count(isa, &mut self.sweep, part, room))
    }

    /// `if_elements` is what the points of the parent would pay if all were elements.
    fn take(&mut self, branch: Branch, if_elements: usize) -> Outcome {
        let mut parts: SmallVec<[_; 4]> = (0..branch.parts).map(|_| self.reducer.pop()).collect();
        parts.sort_unstable_by_key(|part| std::cmp::Reverse(part.points()));
        let start = self.reducer.labels.len() - branch.spent - branch.marked - branch.free;
        let labels = &self.reducer.labels[start..];
        let (gaps, rest) = labels.split_at(branch.spent);
        let (marks, free) = rest.split_at(branch.marked);
        let (free, held) = free.split_at(free.partition_point(|&x| !Weight(x).is_mark()));
        let others: usize = parts.iter().map(|part| total(&part.labels, Weight::off)).sum();
        let paid = if_elements - others - total(labels, Weight::off)
            + total(gaps, Weight::on)
            + total(held, Weight::on);
        let outcome = Outcome {
            branch,
            paid,
            mark: marks.first().copied().map(Weight),
            free: free.into(),
            parts,
        };
        self.reducer.labels.truncate(start);
        outcome
    }

    /// The product of the parts and the free points, within what the decisions leave of the room.
    fn product<T: Ring>(&mut self, outcome: &mut Outcome, room: Room) -> Result<Table<T>> {
        let Some(value) = room.value.checked_sub(outcome.paid) else { return Ok(Table::zero()) };
        let (left, mut product) =
            (Room { gaps: room.gaps - outcome.branch.spent, value }, None::<Table<T>>);
        while let Some(part) = outcome.parts.pop() {
            let gaps = outcome.branch.budget_of(&part, room.gaps);
            let value = value - product.as_ref().map_or(0, |product| product.low);
            let factor = self.count(part, Room { gaps, value })?;
            self.watch.tick(
                factor.cells.len()
                    * product.as_ref().map_or(1, |product| 1 + product.cells.len() / 8),
            )?;
            let next = match product {
                Some(product) => with_isa!(self.instructions, _isa => product.times(&factor, left)),
                None => factor,
            };
            if next.is_zero() {
                return Ok(next);
            }
            product = Some(next);
        }
        let product = product.unwrap_or_else(Table::one);
        Ok(with_isa!(self.instructions, _isa => product.times_points(&outcome.free, left)))
    }

    /// The sum over the branches of a part, which come as `Reducer::fork` gives them.
    fn add_up<T: Ring>(
        &mut self,
        part: &Part,
        branches: [Option<Branch>; 2],
        room: Room,
    ) -> Result<Table<T>> {
        let if_elements = total(&part.labels, Weight::off);
        let mut outcomes =
            branches.map(|branch| branch.map(|branch| self.take(branch, if_elements)));
        let bytes = 3 * part.bytes() + (room.gaps + 1).min(part.points()) * 32 * size_of::<T>();
        self.open_bytes += bytes;
        limits::WORKING_BYTES.check(self.open_bytes)?;
        // The element first: with its mark it meets the parts of the gap, and with more room.
        let mut products = [Table::zero(), Table::zero()];
        for (outcome, product) in outcomes.iter_mut().zip(&mut products).rev() {
            if let Some(outcome) = outcome {
                *product = self.product(outcome, room)?;
            }
        }
        self.open_bytes -= bytes;
        let mut terms: SmallVec<[_; 3]> = SmallVec::new();
        for (outcome, product) in
            outcomes.iter().zip(&products).filter_map(|x| Some((x.0.as_ref()?, x.1)))
        {
            let powers = |more| (outcome.branch.spent, outcome.paid + more);
            terms.push((product, powers(outcome.mark.map_or(0, Weight::on)), false));
            terms.extend(outcome.mark.map(|mark| (product, powers(mark.off()), true)));
        }
        Ok(with_isa!(self.instructions, _isa => Table::sum(&terms, room)))
    }
}
