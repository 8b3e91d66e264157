//! From a request and a question to a plan.

use num_bigint::BigInt;

use super::way::Way;
use super::ways::{Question, Ways};
use super::{effort, faces, simplify};
use crate::algebra::invariant::{Invariant, Source};
use crate::family::request::Request;
use crate::problem::{Labels, Problem, Purpose};
use crate::runtime::error::{within_limits, Result};
use crate::runtime::options::{Method, Options, Route};
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// Frozen: a collection with at most this many members, for which release 1.0 promised no other
/// rule, is drawn from by position in its list.
const MOST_LISTED: u64 = 1024;

pub enum Plan {
    Solve(Box<Solution>),
    /// The weighted sum of the answers for some faces of the cone, each with a plan of its own.
    Sum(Vec<(BigInt, Request)>),
}

pub struct Solution {
    /// Without the conditions that cannot bind.
    pub request: Request,
    /// Their keys.
    pub idle: Vec<&'static str>,
    pub problem: Problem,
    pub way: Way,
}

/// How a checkpoint keeps a tally.
pub struct Keeping {
    /// As one piece, if that takes no more work.
    pub whole_within: u64,
    /// Whether in shards, which suit the bounded search better than decided points do.
    pub has_shards: bool,
}

#[derive(Clone, Copy)]
pub struct Planner<'a> {
    pub request: &'a Request,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}

impl Planner<'_> {
    pub fn way(&self, problem: &Problem, question: Question) -> Way {
        Ways { problem, question, options: self.options }.choose()
    }

    /// For a problem that the caller has made.
    pub fn solution_on(&self, problem: Problem, question: Question) -> Solution {
        let (request, way) = (self.request.clone(), self.way(&problem, question));
        Solution { request, idle: Vec::new(), problem, way }
    }

    /// Fails unless the collection is finite.
    pub fn plan(&self, question: Question) -> Result<Plan> {
        let is_intrinsic = match question {
            Question::Tally(columns) | Question::Mean(columns) => {
                columns.iter().all(Column::is_intrinsic)
            }
            question => matches!(question, Question::Exceeds),
        };
        if is_intrinsic
            && self.options.method != Method::Walk
            && self.request.require_finite(self.watch)?
        {
            let faces = faces::faces(&simplify::binding(self.request, self.watch)?.0, self.watch)?;
            if !faces.is_empty() {
                return Ok(Plan::Sum(faces));
            }
        }
        self.solution(question, Purpose::Members).map(Box::new).map(Plan::Solve)
    }

    /// A plan on one problem, which has the labels that the members come in.
    pub fn solution(&self, question: Question, purpose: Purpose) -> Result<Solution> {
        let Planner { options, watch, .. } = *self;
        let (request, mut idle) = simplify::binding(self.request, watch)?;
        let mut problem = Problem::of(&request, purpose, options, watch)?;
        problem.is_in_label_order = self.request.is_bounded();
        if simplify::remove_idle_bounds(&mut problem, watch)? {
            idle.push("a bound on a number");
        }
        if let Question::Below(number, bound) = question {
            number.require_defined_in(&problem.cone)?;
            if can_search_for(number, &problem) {
                problem.is_in_label_order = true;
                if options.method != Method::Walk {
                    problem.bounds.lower(number, bound.saturating_sub(1));
                }
            }
        }
        Ok(Solution { way: self.way(&problem, question), request, idle, problem })
    }

    /// For `Question::Draws`. With one member, the rule of release 1.0 gives what any other does.
    pub fn most_listed(&self) -> Result<u64> {
        let is_frozen = self.request.require_finite(self.watch)?
            && Labels::of_first_release(self.request, &self.request.scope(), self.watch)?.is_some();
        Ok(if is_frozen { 1 } else { MOST_LISTED })
    }

    /// Shares of the collection in which a glance may show more than so many members. The points of
    /// least degree spare the clauses of a generous bound on the genus. Gaps on a ray make small
    /// Wilf numbers, which the search in order would come to last.
    pub fn glances(&self, members: u64) -> Result<Vec<Purpose>> {
        let (scope, request) = (self.request.scope(), self.request);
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

    /// For a folder with no files yet.
    pub fn keeping(&self, columns: &[Column]) -> Result<Keeping> {
        let Plan::Solve(solution) = self.plan(Question::Tally(columns))? else {
            return Ok(Keeping { whole_within: effort::TRIAL, has_shards: false });
        };
        let (problem, stated) =
            (&solution.problem, self.request.scope().most_genus.unwrap_or(0) as u64);
        // A cut writes the formulas for each piece.
        let set_up = effort::of_formulas(problem)
            .saturating_add(stated.min(1 << 20) * 64)
            .saturating_mul(256);
        let is_thin = effort::is_deep(problem) || problem.numbering.len() > 1024 || stated > 1024;
        Ok(Keeping {
            whole_within: if is_thin {
                set_up.clamp(effort::TRIAL, 4 * effort::LAST_RESORT)
            } else {
                effort::TRIAL
            },
            has_shards: problem.is_searched() && columns.len() == 1 && Column::are_genera(columns),
        })
    }

    /// The options for each count into a checkpoint: with `verify` there are two.
    pub fn routes(&self) -> Vec<Options> {
        let first = Options { verify: false, ..*self.options };
        let method = if first.method == Method::Walk { Method::Automatic } else { first.method };
        let second = Options { route: Route::Second, method, ..first };
        [first].into_iter().chain(self.options.verify.then_some(second)).collect()
    }

    /// The options for finding members where no way was asked for, as for a draw.
    pub fn unrestricted(&self) -> Options {
        Options { method: Method::Automatic, verify: false, ..*self.options }
    }
}

/// The Wilf number is none where infinitely many points precede a possible gap: that is an error
/// only once a member has such a gap.
fn can_search_for(number: Invariant, problem: &Problem) -> bool {
    let last = problem.numbering.points.iter().next_back();
    let is_near = last.is_none_or(|x| problem.cone.require_finitely_many_before(x).is_ok());
    number.facts().source == Source::Search && (is_near || number != Invariant::Wilf)
}
