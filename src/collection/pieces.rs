//! Cuts a tally into pieces of about equal cost, which a checkpoint or a cluster counts one by one.

use num_bigint::BigInt;

use super::section::section_of;
use super::Collection;
use crate::collection::stored::cut::{CubeText, Cut, Decimal, Section};
use crate::engine::question::Question;
use crate::family::problem_text::ProblemText;
use crate::plan::{answers, Plan};
use crate::runtime::error::{within_limits, Result};
use crate::statement::Column;

/// Deals the cubes out to so many pieces, as runs of neighbours with about equal costs. No piece is
/// empty while there are cubes enough.
fn deal(cubes: Vec<(CubeText, f64)>, count: usize) -> Vec<Vec<CubeText>> {
    let (mut pieces, mut cost_left) =
        (vec![Vec::new(); count], cubes.iter().map(|cube| cube.1).sum::<f64>());
    let (mut cubes, mut cubes_left) = (cubes.into_iter().peekable(), 0);
    for (piece, later) in pieces.iter_mut().zip((0..count).rev()) {
        let (fair, mut cost) = (cost_left / (later + 1) as f64, 0.0);
        cubes_left = cubes_left.max(cubes.len());
        while let Some((cube, own)) = cubes.next_if(|cube| {
            later == 0 || cost == 0.0 || cubes_left > later && cost + cube.1 / 2.0 < fair
        }) {
            piece.push(cube);
            (cost, cubes_left) = (cost + own, cubes_left - 1);
        }
        cost_left -= cost;
    }
    pieces
}

impl Collection<'_> {
    /// The cut that has these sections, each with its weight, in so many pieces.
    pub(super) fn cut_of(
        &self,
        columns: &[Column],
        sections: Vec<(BigInt, Section)>,
        pieces: usize,
    ) -> Cut {
        let (mut faces, mut cubes) = (Vec::new(), Vec::new());
        for (weight, section) in sections {
            let own = |(cube, cost): (CubeText, f64)| {
                (
                    CubeText {
                        face: faces.len(),
                        weight: Decimal(cube.weight.0 * &weight),
                        ..cube
                    },
                    cost,
                )
            };
            cubes.extend(section.cubes.into_iter().map(own));
            faces.push(section.face);
        }
        Cut {
            problem: ProblemText::of(self.request),
            columns: columns.iter().map(|column| column.text().into()).collect(),
            last_genus: self.request.stated_genus().filter(|_| self.check_stated_genus().is_ok()),
            faces,
            pieces: deal(cubes, pieces),
        }
    }

    /// Cuts the tally into so many pieces, with the faces and the engine that it would use itself.
    pub(super) fn cut(&self, columns: &[Column], pieces: usize) -> Result<Cut> {
        let faces = match self.planner().plan(Question::Tally(columns))? {
            Plan::Sum(faces) => faces,
            Plan::Whole(_) => vec![(1.into(), self.request.clone())],
        };
        let mut sections = Vec::new();
        for (index, (weight, request)) in faces.iter().enumerate() {
            let face = Collection { request, ..*self };
            // The faces come by falling size, and so by quickly falling cost.
            let pieces = pieces.div_ceil((index + 1) * (index + 1));
            let subject = face.subject_in_any_order()?;
            let attempt = face.planner().attempt(&subject);
            let section = match within_limits(answers::divide(attempt, columns, pieces))?.flatten()
            {
                Some(division) => section_of(request, attempt.problem()?, division),
                None => Section::whole(&request.barred),
            };
            sections.push((weight.clone(), section));
        }
        Ok(self.cut_of(columns, sections, pieces))
    }
}
