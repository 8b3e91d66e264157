//! The values of the marked count: how they are found, multiplied and added.

use num_bigint::BigInt;
use smallvec::SmallVec;
use xxhash_rust::xxh3::xxh3_128_with_seed;

use super::gather::Gatherer;
use super::store::Store;
use super::table::{Room, Table};
use super::weight::{real_points, total, Weight};
use crate::clauses::{points_in, unpack, Branch, Output, Part};
use crate::engine::count::coefficient::Coefficient;
use crate::engine::count::recursion::{Recursion, Workspace};
use crate::runtime::error::Result;
use crate::runtime::isa::with_isa;
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// The units of work for one entry of a sweep, and for gathering it into a table.
const ENTRY_WORK: usize = 8;
/// A unit of work pays for about this many products of coefficients, since they go in vectors.
const PRODUCTS_PER_UNIT: usize = 8;
/// The number of columns that a table is taken to have, when the memory of the recursion is checked.
const USUAL_WIDTH: usize = 32;

/// The marked count, as one thread runs it. The threads have the store in common.
pub struct MarkedCount<'a> {
    workspace: Workspace,
    store: &'a Store,
    watch: &'a Watch<'a>,
    gatherer: Gatherer,
    /// A table is written here on its way into the store.
    buffer: Vec<u8>,
    /// About the memory of the components, and their tables, that the recursion is inside of.
    open_bytes: usize,
}

/// The factors of a branch that have been counted so far, and what its decisions contribute.
pub struct Product<T> {
    /// The product of the components, or `None` before the first. At the end the free points join it.
    table: Option<Table<T>>,
    /// The labels of the free points that are no marks.
    free: SmallVec<[u16; 32]>,
    decided: Decided,
    /// What the decisions leave of the room.
    left: Room,
}

/// What the decisions of a branch multiply its table by.
#[derive(Clone, Copy)]
struct Decided {
    /// The power of t, which is the number of points that became gaps.
    spent: usize,
    /// The power of z that the decided points and the free marks pay.
    paid: usize,
    /// The mark that the branch takes to hold, if it was made by deciding one.
    mark: Option<Weight>,
}

/// The finished branches of a part. They are added at the end, when the size of the sum is known.
pub struct Summands<T> {
    /// The power of z that the points of the part would pay if all were elements.
    if_elements: usize,
    products: SmallVec<[(Table<T>, Decided); 2]>,
}

/// Returns the positions of the points that must be gaps, and of those that must be elements, if
/// the part is to pay at most `cap`. The other decision would pay more, with what it forces at once.
fn forced_by(cap: usize, part: &Part) -> [Vec<u16>; 2] {
    let (weights, reals) = (|x: usize| Weight(part.labels[x]), real_points(part));
    // For each point, what it costs as an element and as a gap.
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

/// Exchanges the top `upper` items of a stack with the `lower` items below them.
fn swap_top<T>(stack: &mut [T], upper: usize, lower: usize) {
    let start = stack.len() - upper - lower;
    stack[start..].rotate_left(lower);
}

/// Returns how many labels a branch has on the reducer's stack.
fn label_count(branch: &Branch) -> usize {
    branch.spent + branch.marked + branch.free
}

impl<'a> MarkedCount<'a> {
    pub fn new(store: &'a Store, options: &Options, watch: &'a Watch) -> Self {
        let workspace = Workspace::new(true, Output::Labelled, options);
        let (gatherer, buffer, open_bytes) = Default::default();
        MarkedCount { workspace, store, watch, gatherer, buffer, open_bytes }
    }

    /// Returns the table of a part, which need not be connected.
    pub fn count_whole(&mut self, part: &Part, room: Room) -> Result<Table<BigInt>> {
        self.watch.tick(part.used_bytes())?;
        let none: [&[u16]; 2] = [&[], &[]];
        Ok(if self.workspace.fits::<u64>(part, room.gaps) {
            self.table_given::<u64>(part, none, room)?.map(BigInt::from)
        } else if self.workspace.fits::<u128>(part, room.gaps) {
            self.table_given::<u128>(part, none, room)?.map(BigInt::from)
        } else {
            self.table_given(part, none, room)?
        })
    }

    /// Returns the table of the solutions of a part that have these gaps and these elements.
    fn table_given<T: Coefficient>(
        &mut self,
        part: &Part,
        decisions: [&[u16]; 2],
        room: Room,
    ) -> Result<Table<T>> {
        let (mut summands, outer_bytes) = self.enter::<T>(part, room)?;
        self.decide(part, decisions, room, &mut summands)?;
        Ok(self.leave(&summands, outer_bytes, room))
    }

    /// Charges the memory for going into a part. Returns its empty sum, and the memory before.
    fn enter<T>(&mut self, part: &Part, room: Room) -> Result<(Summands<T>, usize)> {
        let (outer_bytes, rows) = (self.open_bytes, (room.gaps + 1).min(part.points()));
        // The part and its two branches are about equally large.
        self.open_bytes += 3 * part.bytes() + rows * USUAL_WIDTH * size_of::<T>();
        limits::WORKING_BYTES.check(self.open_bytes)?;
        let if_elements = total(&part.labels, Weight::off);
        Ok((Summands { if_elements, products: SmallVec::new() }, outer_bytes))
    }

    /// Adds up the branches of the part that was entered last, and gives its memory back.
    ///
    /// The branch in which a mark is an element has all the solutions, and charges each as if the mark
    /// failed. The other branch has those in which it holds. It takes that charge back, with a
    /// negative term, and charges them as they should be.
    fn leave<T: Coefficient>(
        &mut self,
        sum: &Summands<T>,
        outer_bytes: usize,
        room: Room,
    ) -> Table<T> {
        self.open_bytes = outer_bytes;
        let mut terms: SmallVec<[_; 3]> = SmallVec::new();
        for (product, Decided { spent, paid, mark }) in &sum.products {
            terms.push((product, (*spent, paid + mark.map_or(0, Weight::on)), false));
            terms.extend(mark.map(|mark| (product, (*spent, paid + mark.off()), true)));
        }
        with_isa!(self.workspace.instructions, _isa => Table::sum(&terms, room))
    }

    /// Returns the table of a small component and the entries that its sweep took, or `None` if the
    /// component is too large.
    #[inline(never)]
    fn count_outright(&mut self, part: &Part, room: Room) -> Option<(Table<u64>, usize)> {
        let Workspace { sweep, instructions, .. } = &mut self.workspace;
        with_isa!(*instructions, isa => self.gatherer.count(isa, sweep, part, room))
    }
}

impl Recursion for MarkedCount<'_> {
    type Room = Room;
    type Value<T> = Table<T>;
    type Sum<T> = Summands<T>;
    type Product<T> = Product<T>;

    #[inline(always)]
    fn workspace(&mut self) -> &mut Workspace {
        &mut self.workspace
    }

    #[inline(always)]
    fn budget(room: Room) -> usize {
        room.gaps
    }

    fn widen<T: Coefficient>(table: Table<T::Narrower>) -> Table<T> {
        table.map(T::widen)
    }

    fn evaluate<T: Coefficient>(&mut self, part: Box<Part>, room: Room) -> Result<Table<T>> {
        let most_value = total(&part.labels, Weight::size);
        let room =
            Room { gaps: room.gaps.min(real_points(&part)), value: room.value.min(most_value) };
        // The labels are weights, so two components are equal only if their labels are too.
        let shape = part.fingerprint(self.workspace.strategy.seed);
        let key = shape ^ xxh3_128_with_seed(bytemuck::cast_slice(&part.labels), shape as u64);
        if let Some(table) = self.store.get(key, room, |bytes| Table::read(bytes, room)) {
            self.workspace.reducer.recycle(part);
            return Ok(table);
        }
        let before = self.watch.work_done();
        let [gaps, elements] =
            if room.value < most_value { forced_by(room.value, &part) } else { Default::default() };
        self.watch.tick(part.used_bytes())?;
        let table = if gaps.len() + elements.len() > 0 {
            let table = self.table_given(&part, [&gaps, &elements], room)?;
            self.workspace.reducer.recycle(part);
            table
        } else if let Some((table, entries)) = self.count_outright(&part, room) {
            self.workspace.reducer.recycle(part);
            self.watch.tick(ENTRY_WORK * entries)?;
            table.map(T::from)
        } else {
            let (mut summands, outer_bytes) = self.enter::<T>(&part, room)?;
            self.branch(part, room, &mut summands)?;
            self.leave(&summands, outer_bytes, room)
        };
        self.buffer.clear();
        table.write(&mut self.buffer);
        self.store.put(key, room, &self.buffer, self.watch.work_done() - before);
        Ok(table)
    }

    /// Puts the branch of the element first. Where the point is a mark, that branch often meets the
    /// same components as the other one, and with more room, so its tables serve for both.
    #[inline(always)]
    fn prepare(&mut self, branches: &mut [Option<Branch>; 2]) {
        if let [Some(gap), Some(element)] = branches {
            let reducer = &mut self.workspace.reducer;
            swap_top(&mut reducer.parts, gap.parts, element.parts);
            swap_top(&mut reducer.labels, label_count(gap), label_count(element));
            std::mem::swap(gap, element);
        }
    }

    #[inline(always)]
    fn start_product<T: Coefficient>(
        &mut self,
        branch: &Branch,
        room: Room,
        sum: &Summands<T>,
    ) -> Product<T> {
        let reducer = &mut self.workspace.reducer;
        // The smallest component goes on top. What it must pay leaves the larger ones less room.
        let first_component = reducer.parts.len() - branch.parts;
        let components = &mut reducer.parts[first_component..];
        if components.len() > 1 {
            components.reverse();
            components.sort_unstable_by_key(|part| std::cmp::Reverse(part.points()));
        }
        let undecided: usize = components.iter().map(|part| total(&part.labels, Weight::off)).sum();

        let first_label = reducer.labels.len() - label_count(branch);
        let labels = &reducer.labels[first_label..];
        let (gaps, rest) = labels.split_at(branch.spent);
        let (marks, free) = rest.split_at(branch.marked);
        // A mark that is free has no clause left that could fail, so it holds.
        let (free, held) = free.split_at(free.partition_point(|&x| !Weight(x).is_mark()));
        // The reducer does not list the new elements. They are the points that are nowhere else.
        let by_elements = sum.if_elements - undecided - total(labels, Weight::off);
        let paid = by_elements + total(gaps, Weight::on) + total(held, Weight::on);
        let product = Product {
            table: (paid > room.value).then(Table::zero),
            free: SmallVec::from_slice(free),
            decided: Decided {
                spent: branch.spent,
                paid,
                mark: marks.first().copied().map(Weight),
            },
            left: Room { gaps: room.gaps - branch.spent, value: room.value.saturating_sub(paid) },
        };
        reducer.labels.truncate(first_label);
        product
    }

    #[inline(always)]
    fn next_factor<T: Coefficient>(
        product: &mut Product<T>,
        _: &Part,
        gaps: usize,
    ) -> Option<Room> {
        match &product.table {
            None => Some(Room { gaps, value: product.left.value }),
            Some(table) if table.is_zero() => None,
            Some(table) => Some(Room { gaps, value: product.left.value - table.low }),
        }
    }

    #[inline(always)]
    fn multiply<T: Coefficient>(
        &mut self,
        product: &mut Product<T>,
        factor: Table<T>,
    ) -> Result<()> {
        let earlier = product.table.as_ref().map_or(0, |table| table.coefficients.len());
        self.watch.tick(T::WORK * factor.coefficients.len() * (1 + earlier / PRODUCTS_PER_UNIT))?;
        product.table = Some(match &product.table {
            Some(table) => {
                with_isa!(self.workspace.instructions, _isa => table.times(&factor, product.left))
            }
            None => factor,
        });
        Ok(())
    }

    #[inline(always)]
    fn add<T: Coefficient>(&mut self, product: Product<T>, sum: &mut Summands<T>) -> Result<()> {
        let Product { table, free, decided, left } = product;
        let table = table.unwrap_or_else(Table::one);
        let table = with_isa!(self.workspace.instructions, _isa => table.times_points(&free, left));
        // In words the free points go in vectors, and the tick for the component has paid for them.
        if !T::IS_WORD {
            self.watch.tick(T::WORK * table.coefficients.len() * (1 + free.len()))?;
        }
        sum.products.push((table, decided));
        Ok(())
    }
}
