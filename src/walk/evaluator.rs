//! The invariants of members that come from elsewhere than the walk, one gap set at a time.

use super::invariants::{Reader, Tables};
use crate::error::Result;
use crate::isa::{with_isa, Instructions};
use crate::request::invariant::Invariant;

/// Gives the values of `Reader::value` for the member with these ascending labels.
pub type Evaluator<'a> = Box<dyn FnMut(&[u16]) -> Result<Vec<i64>> + Send + 'a>;

/// `tables` must have been made for `wanted`.
pub fn evaluator<'a>(
    tables: &'a Tables,
    wanted: &'a [Invariant],
    instructions: Instructions,
) -> Evaluator<'a> {
    match tables.translations.fixed_words {
        2 => with_width::<2>(tables, wanted, instructions),
        4 => with_width::<4>(tables, wanted, instructions),
        _ => with_width::<0>(tables, wanted, instructions),
    }
}

fn with_width<'a, const W: usize>(
    tables: &'a Tables,
    wanted: &'a [Invariant],
    instructions: Instructions,
) -> Evaluator<'a> {
    let (mut reader, mut genus) = (Reader::<W>::new(tables), 0);
    Box::new(move |gaps| {
        let shared =
            reader.frames.labels(genus).iter().zip(gaps).take_while(|(x, y)| x == y).count();
        (shared..gaps.len()).for_each(|depth| reader.frames.add_gap(depth, gaps[depth]));
        genus = gaps.len();
        let value =
            |&invariant| with_isa!(instructions, isa => reader.value(isa, invariant, genus));
        wanted.iter().map(value).collect()
    })
}
