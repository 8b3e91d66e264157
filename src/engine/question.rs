//! The questions that an engine can be asked, and the forms of their answers.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use crate::statement::Column;

/// What is wanted of a finite collection.
#[derive(Clone, Copy)]
pub enum Question<'a> {
    /// How many members have each list of values. With no column, this is the size.
    Tally(&'a [Column]),
    /// The size, and the sum of one column over the members.
    Mean(&'a [Column]),
    /// How many members have each point as a gap.
    Frequencies,
    /// Whether there are more members than this.
    Exceeds(u64),
    /// The first member in the promised order.
    First,
    /// The member whose gaps make the lexicographically least list.
    Smallest,
    /// The members in order, for as long as they are wanted.
    Stream,
    /// All the members in order.
    List,
    /// The size, and then the members at any positions.
    Positions,
}

impl<'a> Question<'a> {
    pub const SIZE: Question<'static> = Question::Tally(&[]);

    /// The values that must be found for each member.
    pub fn columns(self) -> &'a [Column] {
        match self {
            Question::Tally(columns) | Question::Mean(columns) => columns,
            _ => &[],
        }
    }

    /// Whether the answer is about all the members together, in no order.
    pub fn is_table(self) -> bool {
        matches!(self, Question::Tally(_) | Question::Mean(_) | Question::Frequencies)
    }

    /// Whether a visit may have the answer long before it has met all the members.
    pub fn may_end_early(self) -> bool {
        matches!(self, Question::Exceeds(_) | Question::First | Question::Stream)
    }
}

/// For each list of values that occurs, with points written out, how many members have it.
pub type Tally = BTreeMap<Vec<i64>, BigUint>;

/// The number of members, and the sum of one value over them.
pub type Moments = [BigInt; 2];

/// The sorted labels of the gaps of a member, or `None` if there is no such member.
pub type Found = Option<Vec<u16>>;

/// Turns counts by genus into a tally with this many columns, each of which is the genus.
pub fn of_genera(counts: Vec<BigUint>, columns: usize) -> Tally {
    let mut tally = Tally::new();
    for (genus, count) in (0..).zip(counts).filter(|row| row.1 != BigUint::ZERO) {
        *tally.entry(vec![genus; columns]).or_default() += count;
    }
    tally
}

/// The moments of the first column of a tally.
pub fn moments_of(tally: Tally) -> Moments {
    let rows = tally.into_iter().map(|(row, count)| (row[0], BigInt::from(count)));
    rows.fold(Moments::default(), |[size, sum], (value, count)| {
        [size + &count, sum + count * value]
    })
}

/// Turns a signed sum of tallies, in which no row can be negative, into a tally.
pub fn without_signs<K: Ord>(sums: BTreeMap<K, BigInt>) -> BTreeMap<K, BigUint> {
    let rows = sums.into_iter().filter(|row| row.1 != BigInt::ZERO);
    rows.map(|(row, count)| (row, count.try_into().expect("a count"))).collect()
}
