//! From a request to the subject that the engines are asked about.

use num_bigint::BigInt;

use super::race::second_options;
use super::{effort, faces, simplify};
use crate::engine::question::Question;
use crate::engine::subject::{Attempt, Recipe, Subject};
use crate::family::request::Request;
use crate::problem::Purpose;
use crate::runtime::error::{within_limits, Result};
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// A checkpoint has about this many pieces, and writes the cubes of its problem once for each.
const PIECES_PER_CUT: f64 = 256.0;

/// Whether a question is put to the engines whole, or face by face.
pub enum Plan {
    /// The engines are asked about this subject.
    Whole(Box<Subject>),
    /// The answer is the weighted sum of those for some faces of the cone, each with a plan of its own.
    Sum(Vec<(BigInt, Request)>),
}

/// How a checkpoint keeps a tally.
pub struct Keeping {
    /// The tally is kept as one piece if it takes no more work than this.
    pub whole_within: u64,
    /// Whether it is otherwise kept in shards. Those suit a bounded collection better than pieces do.
    pub has_shards: bool,
}

/// Makes the plans for one request under one call's options.
#[derive(Clone, Copy)]
pub struct Planner<'a> {
    pub request: &'a Request,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}

impl<'a> Planner<'a> {
    /// The plan for a question. This fails unless the collection is finite.
    pub fn plan(&self, question: Question) -> Result<Plan> {
        let is_intrinsic =
            matches!(question, Question::Tally(_) | Question::Mean(_) | Question::Exceeds(_))
                && question.columns().iter().all(Column::is_intrinsic);
        let request = self.restated(question)?;
        if is_intrinsic
            && self.options.method != Method::Walk
            && self.request.require_finite(self.watch)?
        {
            let faces = faces::faces(&simplify::binding(&request, self.watch)?.0, self.watch)?;
            if !faces.is_empty() {
                return Ok(Plan::Sum(faces));
            }
        }
        self.subject_of(&request, Purpose::Members).map(Box::new).map(Plan::Whole)
    }

    /// The request restated for a question, with the order of its members if the answer shows that.
    pub(super) fn restated(&self, question: Question) -> Result<Request> {
        let is_unordered = question.is_table() || matches!(question, Question::Exceeds(_));
        self.request.restated(!is_unordered, self.watch)
    }

    /// Makes the subject of a restatement, without the conditions that cannot bind.
    fn subject_of(&self, restated: &Request, purpose: Purpose) -> Result<Subject> {
        let is_in_label_order = self.request.is_bounded() || restated.is_bounded();
        let recipe = Recipe { purpose, is_in_label_order };
        Ok(Subject::new(simplify::binding(restated, self.watch)?.0, recipe))
    }

    /// The request as one subject, whose members come in the promised order.
    pub fn subject(&self, purpose: Purpose) -> Result<Subject> {
        self.subject_of(&self.request.restated(true, self.watch)?, purpose)
    }

    /// The request as one subject, for a question whose answer does not show the order of the members.
    pub fn subject_in_any_order(&self, purpose: Purpose) -> Result<Subject> {
        self.subject_of(&self.request.restated(false, self.watch)?, purpose)
    }

    /// What the engines are given for a question about a subject.
    pub fn attempt<'b>(&self, subject: &'b Subject) -> Attempt<'b>
    where
        'a: 'b,
    {
        Attempt { subject, options: self.options, watch: self.watch, caches: None }
    }

    /// Small subsets of the collection that are worth a short look, if the question is only whether it
    /// has more than so many members.
    ///
    /// Under a generous bound on the genus, the members whose gaps are among the first few points need
    /// far fewer clauses than all. Under a bound on a Wilf number, the members with all their gaps on
    /// one ray are the likeliest, and a search in order would come to them last.
    pub fn glances(&self, members: u64) -> Result<Vec<Purpose>> {
        let request = self.request.restated(false, self.watch)?;
        let scope = request.scope();
        let is_apt = request.shards.is_empty() && members < effort::FEW;
        let Some(most) = scope.most_genus.filter(|_| is_apt) else { return Ok(Vec::new()) };
        if request.is_bounded() {
            let rays = if request.cone.rank() > 1 { request.cone.rays().len() } else { 0 };
            return Ok((0..rays.min(effort::RAYS_TRIED)).map(Purpose::OnRay).collect());
        }
        let floor = within_limits(scope.genus_floor(self.watch))?;
        let sizes = std::iter::successors(floor.map(|floor| 2 * floor + 64), |n| n.checked_mul(4));
        Ok(sizes.take(3).take_while(|&points| points < most).map(Purpose::Witness).collect())
    }

    /// Whether the conditions alone show that the collection has all the members of `other`.
    pub fn plainly_includes(&self, other: &Request) -> Result<bool> {
        simplify::includes(self.request, other, self.options, self.watch)
    }

    /// How a tally is best kept in a folder that has no files yet.
    pub fn keeping(&self, columns: &[Column]) -> Result<Keeping> {
        let plainly = Keeping { whole_within: effort::TRIAL, has_shards: false };
        let Plan::Whole(subject) = self.plan(Question::Tally(columns))? else { return Ok(plainly) };
        let Some(problem) = within_limits(subject.problem(self.options, self.watch))? else {
            return Ok(Keeping { whole_within: u64::MAX, ..plainly });
        };
        // Each piece also writes a count for every genus up to the stated one.
        let stated = self.request.scope().most_genus.unwrap_or(0).min(1 << 20) as f64;
        let cut = PIECES_PER_CUT * (problem.work_of_cubes() + 64.0 * stated);
        Ok(Keeping {
            whole_within: (cut as u64).clamp(effort::TRIAL, 4 * effort::LAST_RESORT),
            has_shards: self.request.is_bounded()
                && problem.is_bounded()
                && columns.len() == 1
                && Column::are_genera(columns),
        })
    }

    /// The options for each count into a checkpoint. With `verify` there are two.
    pub fn routes(&self) -> Vec<Options> {
        let first = Options { verify: false, ..*self.options };
        [first].into_iter().chain(self.options.verify.then(|| second_options(&first))).collect()
    }

    /// The options for one piece of a stored run. With `verify`, both routes keep their caches from
    /// one cube of the piece to the next, and so each gets half of the memory.
    pub fn for_one_piece(&self) -> Options {
        let memory = self.options.bytes() / (1 + usize::from(self.options.verify));
        Options { memory: memory.max(1), ..*self.options }
    }

    /// The options for finding members where the user can ask for no method, as for a draw.
    pub fn unrestricted(&self) -> Options {
        Options { method: Method::Automatic, verify: false, ..*self.options }
    }
}
