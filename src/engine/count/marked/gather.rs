//! Counts a small marked part by a sweep.
//!
//! The sweep never takes a mark to hold. It decides points until each mark has failed or must hold,
//! and it leaves open only points of weight 0 and of one other weight. So an entry stands for a
//! monomial times powers of two binomials, which Horner's rule adds up.

use super::table::{Room, Table};
use super::weight::{real_points, Weight};
use crate::clauses::Part;
use crate::engine::count::sweep::{Roles, Sweep};
use crate::runtime::isa::Isa;

/// The numbers of open points of the two weights are the digits of one number, the *run* of an
/// entry. Neither passes 64.
const RADIX: usize = 65;

/// Gathers the entries of a sweep into a table. It has only buffers, which serve for one sweep
/// after another.
#[derive(Default)]
pub struct Gatherer {
    /// For each entry, its run, the number of its gaps, and the power of z that it pays.
    shapes: Vec<(u16, u16, u32)>,
    /// The place of each entry in the table, sorted by runs.
    places: Vec<u32>,
    /// Where each run ends in `places`.
    ends: Vec<u32>,
}

/// The points of a part, as bit sets by their weights.
struct Masks {
    /// The points that are no marks.
    reals: u64,
    /// Those of them whose weight is 0.
    weightless: u64,
    /// The commonest other weight among them, and the points that have it.
    usual: (Weight, u64),
    /// The points and marks whose weight is negative.
    negative: u64,
    /// Plane k has the points whose weight, without its sign, has bit k. So a sum of weights takes
    /// one count of bits for each plane.
    planes: smallvec::SmallVec<[u64; 14]>,
}

impl Masks {
    #[inline(always)]
    fn new(part: &Part) -> Masks {
        let having = |test: &dyn Fn(Weight) -> bool| {
            part.labels
                .iter()
                .rev()
                .fold(0u64, |mask, &label| mask << 1 | u64::from(test(Weight(label))))
        };
        let reals = u64::MAX >> (64 - real_points(part));
        let bits = part.labels.iter().fold(0, |bits, &label| bits | Weight(label).size());
        let planes: smallvec::SmallVec<_> = (0..usize::BITS - bits.leading_zeros())
            .map(|k| having(&|weight| weight.size() >> k & 1 != 0))
            .collect();
        let mut rest = planes.iter().fold(0, |any, plane| any | plane) & reals;
        let (weightless, mut usual) = (reals & !rest, (Weight::new(0, false), 0u64));
        while rest.count_ones() > usual.1.count_ones() {
            let weight = Weight(part.labels[rest.trailing_zeros() as usize]);
            let points = having(&|other| other == weight);
            usual =
                if points.count_ones() > usual.1.count_ones() { (weight, points) } else { usual };
            rest &= !points;
        }
        Masks { reals, weightless, usual, negative: having(&|weight| weight.off() > 0), planes }
    }
}

impl Gatherer {
    /// Returns the table of a part and the number of entries that its sweep took, or `None` if the
    /// part is too large.
    #[inline(always)]
    pub fn count<I: Isa>(
        &mut self,
        isa: I,
        sweep: &mut Sweep,
        part: &Part,
        room: Room,
    ) -> Option<(Table<u64>, usize)> {
        if !sweep.covers(part, room.gaps) {
            return None;
        }
        let masks = &Masks::new(part);
        let (weighted, all) = (masks.reals & !masks.weightless, u64::MAX >> (64 - part.points()));
        let roles =
            Roles { marks: all & !masks.reals, weighted, decided: weighted & !masks.usual.1 };
        self.shapes.clear();
        let entries = sweep.marked(
            isa,
            part,
            room.gaps,
            roles,
            #[inline(always)]
            |spent, gaps, open| {
                let held = gaps | open & !masks.reals;
                let paying = held & !masks.negative | !(gaps | open) & masks.negative;
                let paid = masks.planes.iter().rev().fold(0u32, |sum, plane| {
                    (sum << 1).wrapping_add((paying & plane).count_ones())
                });
                let [usual, weightless] =
                    [masks.usual.1, masks.weightless].map(|mask| (open & mask).count_ones() as u16);
                if paid as usize <= room.value {
                    self.shapes.push((
                        usual.wrapping_mul(RADIX as u16).wrapping_add(weightless),
                        spent as u16,
                        paid,
                    ));
                }
            },
        )?;
        Some((self.add_up(masks.usual.0, room), entries))
    }

    /// Adds up the entries in `shapes`. An entry with u open points of the usual weight and w of
    /// weight 0 is its monomial times the u-th power of the polynomial of a usual point, times
    /// (1 + t)^w. The outer loop is Horner's rule in the first of these, and the inner loop in the
    /// second.
    #[inline(always)]
    fn add_up(&mut self, usual: Weight, room: Room) -> Table<u64> {
        let Gatherer { shapes, places, ends } = self;
        let (mut most_run, mut low, mut high) = (0, u32::MAX, 0);
        for &(run, _, paid) in shapes.iter() {
            (most_run, low, high) = (most_run.max(run), low.min(paid), high.max(paid));
        }
        if shapes.is_empty() {
            return Table::zero();
        }
        let blocks = usize::from(most_run) / RADIX + 1;
        let width =
            (high as usize + (blocks - 1) * usual.size()).min(room.value) + 1 - low as usize;
        ends.clear();
        ends.resize(blocks * RADIX + 1, 0);
        // This is a counting sort by runs. No position passes the number of entries, and no place
        // the size of the table, so nothing wraps.
        for shape in shapes.iter() {
            let count = &mut ends[usize::from(shape.0) + 1];
            *count = count.wrapping_add(1);
        }
        (1..ends.len()).for_each(|run| ends[run] = ends[run].wrapping_add(ends[run - 1]));
        places.resize(places.len().max(shapes.len()), 0);
        for &(run, spent, paid) in shapes.iter() {
            let end = &mut ends[usize::from(run)];
            places[*end as usize] =
                u32::from(spent).wrapping_mul(width as u32).wrapping_add(paid.wrapping_sub(low));
            *end = end.wrapping_add(1);
        }
        let zeros = || Table::<u64>::zeros(room.gaps + 1, low as usize, width);
        let (mut sum, mut inner) = (zeros(), zeros());
        let run = |run: usize| {
            &places
                [run.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[run] as usize]
        };
        for block in (0..blocks).rev() {
            let used = (0..RADIX)
                .rposition(|open| !run(block * RADIX + open).is_empty())
                .map_or(0, |open| open + 1);
            // Only the coefficients of `inner` from `first` to `end`, which are whole rows, can be
            // other than 0.
            let (mut first, mut end) = (inner.coefficients.len(), 0);
            for open in (0..used).rev() {
                end = if end == 0 { 0 } else { inner.coefficients.len().min(end + width) };
                let rows = &mut inner.coefficients[first.min(end)..end];
                let mut start = rows.len();
                while start > width {
                    start -= width;
                    let (before, row) = rows[start - width..start + width].split_at_mut(width);
                    row.iter_mut()
                        .zip(before)
                        .for_each(|(sum, term)| *sum = sum.wrapping_add(*term));
                }
                let (mut least, mut most) = (u32::MAX, 0);
                for &place in run(block * RADIX + open) {
                    inner.coefficients[place as usize] =
                        inner.coefficients[place as usize].wrapping_add(1);
                    (least, most) = (least.min(place), most.max(place));
                }
                if least <= most {
                    (first, end) = (
                        first.min(least as usize / width * width),
                        end.max((most as usize / width + 1) * width),
                    );
                }
            }
            if block + 1 < blocks {
                sum.spread(usual);
            }
            for (sum, term) in
                sum.coefficients.iter_mut().zip(&mut inner.coefficients).take(end).skip(first)
            {
                *sum = sum.wrapping_add(std::mem::take(term));
            }
        }
        sum
    }
}
