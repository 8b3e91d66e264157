//! The invariants of members that come one gap set at a time, as they do in a list, in a test of
//! each solution, or from an engine other than the walk.
//!
//! There are two ways to find them. An [`InvariantReader`] reuses what it knows of the gaps with
//! which the previous member began too, so members in the order of a walk cost little each. In rank
//! 1, [`Numerical`] starts afresh on each member, and needs no tables.

use super::invariants::{InvariantReader, InvariantTables};
use crate::algebra::invariant::Invariant;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::isa::{with_isa, Instructions};
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;
use crate::statement::member::line::Numerical;

/// In rank 1, tables for more points than this cost more than they save.
const MOST_TABLED_POINTS: usize = 256;

/// Takes the labels of a member's gaps, in any order, and appends the values of the wanted
/// invariants to a row. A point takes one entry for each coordinate.
pub type Evaluator<'a> = Box<dyn FnMut(&[u16], &mut Vec<i64>) -> Result<()> + Send + 'a>;

/// The source of an [`Evaluator`] for each thread, which holds what they all share.
pub struct Evaluators<'a> {
    problem: &'a Problem,
    wanted: Vec<Invariant>,
    instructions: Instructions,
    /// `None` where each member is evaluated afresh.
    tables: Option<InvariantTables<'a>>,
}

impl<'a> Evaluators<'a> {
    /// Whether the invariants of this problem are read with tables. In rank 1 the second route does
    /// without them, so that it shares no evaluator with the first.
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
            .then(|| InvariantTables::new(problem, wanted, watch))
            .transpose()?;
        let (wanted, instructions) = (wanted.to_vec(), options.instructions);
        Ok(Evaluators { problem, wanted, instructions, tables })
    }

    /// About how many units of work an [`Evaluator`] needs for one member. It has no [`Watch`], so
    /// its caller records them.
    pub fn units(&self) -> usize {
        let genus = self.problem.most_genus;
        match &self.tables {
            // A member has a few gaps that the one before it lacks, and each needs its frames.
            Some(tables) => 2 * (tables.units + self.wanted.len()) + genus / 4,
            None => 8 + genus,
        }
    }

    /// An evaluator for one thread. It should be kept from one member to the next.
    pub fn one(&self) -> Evaluator<'_> {
        let Some(tables) = &self.tables else { return self.without_tables() };
        match tables.fixed_words() {
            2 => self.with_reader::<2>(tables),
            4 => self.with_reader::<4>(tables),
            _ => self.with_reader::<0>(tables),
        }
    }

    /// In rank 1 a member is a numerical semigroup, laid along the cone's one ray.
    fn without_tables(&self) -> Evaluator<'_> {
        let (mut member, ray) = (Numerical::default(), &self.problem.cone.rays()[0]);
        Box::new(move |gaps, row| {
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
        })
    }

    fn with_reader<'b, const W: usize>(&'b self, tables: &'b InvariantTables) -> Evaluator<'b> {
        let (mut reader, mut genus) = (InvariantReader::<W>::new(tables), 0);
        Box::new(move |gaps, row| {
            let shared = common_prefix(reader.labels(genus), gaps);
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

/// The number of labels with which both lists begin.
#[inline(always)]
fn common_prefix(first: &[u16], second: &[u16]) -> usize {
    first.iter().zip(second).take_while(|(x, y)| x == y).count()
}
