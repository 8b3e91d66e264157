//! The invariants of members that come one gap set at a time.

use super::invariants::{Reader, Tables};
use crate::algebra::invariant::Invariant;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::{with_isa, Instructions};
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;
use crate::statement::member::line::Numerical;

/// In rank 1, tables for more points than this cost more than they save.
const MOST_TABLED_POINTS: usize = 256;

/// Given the labels of a member's gaps in any order, appends its values, with points written out.
pub type Evaluator<'a> = Box<dyn FnMut(&[u16], &mut Vec<i64>) -> Result<()> + Send + 'a>;

/// What the evaluators of all threads share.
pub struct Evaluators<'a> {
    problem: &'a Problem,
    wanted: Vec<Invariant>,
    instructions: Instructions,
    tables: Option<Tables<'a>>,
}

impl<'a> Evaluators<'a> {
    /// In rank 1 the second route does without, so that it shares less with the first.
    pub fn use_tables(problem: &Problem, options: &Options) -> bool {
        problem.cone.rank() > 1
            || problem.numbering.len() <= MOST_TABLED_POINTS && options.route != Route::Second
    }

    pub fn new(
        problem: &'a Problem,
        wanted: &[Invariant],
        options: &Options,
        watch: &Watch,
    ) -> Result<Self> {
        let tables = Self::use_tables(problem, options)
            .then(|| Tables::new(problem, wanted, watch))
            .transpose()?;
        let (wanted, instructions) = (wanted.to_vec(), options.instructions);
        Ok(Evaluators { problem, wanted, instructions, tables })
    }

    pub fn one(&self) -> Evaluator<'_> {
        let Some(tables) = &self.tables else {
            let (mut member, ray) = (Numerical::default(), &self.problem.cone.rays()[0]);
            return Box::new(move |gaps, row| {
                member.read(gaps);
                for &invariant in &self.wanted {
                    match (member.value(invariant), invariant.is_point()) {
                        (value, true) => {
                            row.extend(ray.iter().map(|c| if value < 0 { -1 } else { c * value }))
                        }
                        (value, false) => row.push(value),
                    }
                }
                Ok(())
            });
        };
        match tables.translations.fixed_words {
            2 => self.with_width::<2>(tables),
            4 => self.with_width::<4>(tables),
            _ => self.with_width::<0>(tables),
        }
    }

    fn with_width<'b, const W: usize>(&'b self, tables: &'b Tables) -> Evaluator<'b> {
        let (mut reader, mut genus) = (Reader::<W>::new(tables), 0);
        Box::new(move |gaps, row| {
            let shared =
                reader.frames.labels(genus).iter().zip(gaps).take_while(|(x, y)| x == y).count();
            (shared..gaps.len()).for_each(|depth| reader.add_gap(depth, gaps[depth]));
            genus = gaps.len();
            self.wanted.iter().try_for_each(|&invariant| {
                let value =
                    with_isa!(self.instructions, isa => reader.value(isa, invariant, genus));
                value.map(|value| tables.spell(invariant, value, row))
            })
        })
    }
}
