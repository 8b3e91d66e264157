//! Adds up the entries of a sweep for each point apart.
//!
//! An entry with i gaps and j open points stands for t^i (1 + t)^j. That goes to each of its gaps,
//! and t^(i + 1) (1 + t)^(j − 1) goes to each open point. No tally passes twice the number of
//! entries, and no sum passes the count of the part, so the wrapping sums never wrap.

/// This is more than the number of gaps, or of open points, that an entry can have.
const SHAPES: usize = 66;

/// Tallies for each *shape*, which is a number of open points and a number of gaps. All are 0
/// between calls.
pub struct Tallies {
    /// For each shape and each point, how many times the polynomial of that shape goes to the
    /// point.
    by_point: Vec<[u16; 64]>,
    /// For each shape, the number of its entries.
    entries: Vec<u32>,
}

/// Adds 1 to the tally of each point in `bits`. It takes 16 at a time, which compiles to vectors.
#[inline(always)]
fn add_bits(tallies: &mut [u16; 64], bits: u64, points: usize) {
    for (block, tallies) in tallies.chunks_exact_mut(16).enumerate().take(points.div_ceil(16)) {
        let bits = (bits >> (16 * block)) as u16;
        for (lane, tally) in tallies.iter_mut().enumerate() {
            *tally = tally.wrapping_add(u16::from(bits & 1 << lane != 0));
        }
    }
}

impl Tallies {
    pub fn new() -> Tallies {
        Tallies { by_point: vec![[0; 64]; SHAPES * SHAPES], entries: vec![0; SHAPES * SHAPES] }
    }

    /// Returns the rows of a table of frequencies, given the gaps and the elements of the entries.
    #[inline(always)]
    pub fn add_up(
        &mut self,
        entries: impl Iterator<Item = (u64, u64)>,
        points: usize,
        budget: usize,
        graded: bool,
    ) -> Vec<u64> {
        let (all, step) = (u64::MAX >> (64 - points), usize::from(graded));
        let rows = 1 + step * budget.min(points);
        // For each number of open points, `used` is one more than the most gaps that have a tally.
        let mut used = [0usize; SHAPES];
        for (gaps, elements) in entries {
            let open = all & !(gaps | elements);
            let (spent, free) = (step * gaps.count_ones() as usize, open.count_ones() as usize);
            if gaps & elements != 0 || spent >= rows {
                continue;
            }
            used[free] = used[free].max(spent + 1);
            self.entries[free * rows + spent] += 1;
            add_bits(&mut self.by_point[free * rows + spent], gaps, points);
            if free > 0 && spent + step < rows {
                used[free - 1] = used[free - 1].max(spent + step + 1);
                add_bits(&mut self.by_point[(free - 1) * rows + spent + step], open, points);
            }
        }
        // The rest is Horner's rule in 1 + t, which also puts the tallies back to 0.
        let width = points + 1;
        let mut table = vec![0u64; rows * width];
        let most_free = used.iter().rposition(|&used| used > 0).map_or(0, |free| free + 1);
        for free in (0..most_free).rev() {
            if graded {
                for row in (1..rows).rev() {
                    let (lower, upper) =
                        table[(row - 1) * width..][..2 * width].split_at_mut(width);
                    upper.iter_mut().zip(lower).for_each(|(sum, x)| *sum = sum.wrapping_add(*x));
                }
            } else {
                table.iter_mut().for_each(|sum| *sum = sum.wrapping_add(*sum));
            }
            for (spent, row) in table.chunks_exact_mut(width).enumerate().take(used[free]) {
                let shape = free * rows + spent;
                let tallies = std::mem::replace(&mut self.by_point[shape], [0; 64]);
                let sums = row[..points].iter_mut().zip(&tallies);
                sums.for_each(|(sum, &tally)| *sum = sum.wrapping_add(tally.into()));
                row[points] += u64::from(std::mem::take(&mut self.entries[shape]));
            }
        }
        table
    }
}
