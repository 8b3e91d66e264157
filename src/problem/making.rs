//! Makes the problem of a request.

use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::case_list::{Block, CaseList};
use super::logic::Logic;
use super::orbits::{Action, Orbits};
use super::shard::cubes::Split;
use super::shard::digest::Share;
use super::shard::prefixes;
use super::{Labels, Problem, Promise, Purpose};
use crate::algebra::cone::Cone;
use crate::clauses::case::numbering::Numbering;
use crate::clauses::case::State;
use crate::clauses::cube::Cube;
use crate::family::request::bounds::Bounds;
use crate::family::request::scope::Scope;
use crate::family::request::{Request, ShardKind};
use crate::runtime::error::Result;
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;

impl Problem {
    /// A problem with no member.
    pub fn empty(cone: &Arc<Cone>) -> Problem {
        Problem {
            cone: cone.clone(),
            numbering: Arc::new(Numbering::empty(cone.dimension())),
            least_genus: 0,
            most_genus: 0,
            budget: 0,
            bounds: Bounds::default(),
            shares: Vec::new(),
            logic: Logic::default(),
            orbits: None,
            is_in_label_order: false,
            barred: Vec::new(),
            is_truncated: false,
            promise: Promise::Nothing,
            cases: CaseList::default(),
            cubes: OnceCell::new(),
        }
    }

    /// The problem of a request. This fails unless the collection is finite.
    pub fn of(
        request: &Request,
        purpose: Purpose,
        options: &Options,
        watch: &Watch,
    ) -> Result<Problem> {
        match request.finite_scope(watch)? {
            Some(scope) => Problem::new(request, &scope, purpose, options, watch),
            None => Ok(Problem::empty(&request.cone)),
        }
    }

    /// As [`Problem::of`], but with a scope that may differ from the request's in the genus. The
    /// caller has made sure that the collection is finite.
    pub fn new(
        request: &Request,
        scope: &Scope,
        purpose: Purpose,
        options: &Options,
        watch: &Watch,
    ) -> Result<Problem> {
        let purpose = if request.shards.is_empty() { purpose } else { Purpose::Promised };
        let mut scope = scope.clone();
        if scope.is_up_to_symmetry && scope.has_high_dimension() {
            // The gaps of a chosen member involve only the last coordinates of a class.
            let (genus, spare) =
                (scope.most_genus.unwrap_or(0), scope.spare_coordinates(&scope.symmetries(watch)?));
            scope.barred.extend(spare.iter().map(|class| class[..class.len() - genus].to_vec()));
        }
        let scope = &scope;
        let Some(Labels { numbering, budget, promise }) =
            Labels::new(request, scope, purpose, watch)?
        else {
            return Ok(Problem::empty(&request.cone));
        };
        let mut problem = Problem {
            least_genus: scope.least_genus,
            most_genus: budget.min(numbering.len()),
            budget,
            numbering: Arc::new(numbering),
            bounds: scope.bounds,
            shares: Share::all_of(request, ShardKind::Bounded),
            logic: Logic::new(request, scope),
            is_in_label_order: !scope.bounds.are_none(),
            barred: scope.barred.clone(),
            is_truncated: matches!(purpose, Purpose::Witness(_) | Purpose::OnRay(_)),
            promise,
            ..Problem::empty(&request.cone)
        };
        problem.cases = problem.list_cases(request, scope, watch)?;
        problem.cases.blocks = problem.blocks_of_shards(request, options, watch)?;
        if scope.is_up_to_symmetry {
            let action = Action::new(scope.symmetries(watch)?, &problem.numbering, watch)?;
            let shares = Share::all_of(request, ShardKind::Orbits);
            if !action.symmetries.is_trivial() || !shares.is_empty() {
                problem.orbits =
                    Some(Arc::new(Orbits::new(action, &problem.cone, &shares, watch)?));
            }
        }
        // A shard has the same members whichever route counts them.
        let options = &Options { route: Route::First, ..*options };
        for shard in request.shards.iter().filter(|_| request.shard_kind() == ShardKind::Cubes) {
            let cubes = problem.split(shard.count, options, watch)?.take_shard(shard.index);
            problem = problem.narrowed_to(cubes);
        }
        Ok(problem)
    }

    /// For each shard in which the members lie and that decides points, the blocks that make it up.
    fn blocks_of_shards(
        &self,
        request: &Request,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<Vec<Block>>> {
        let met = request.cut_meets().into_iter();
        let mut blocks: Vec<_> =
            met.map(|shard| self.blocks_of(shard, options, watch)).collect::<Result<_>>()?;
        let shares = Share::all_of(request, ShardKind::Prefixes);
        if !shares.is_empty() {
            let Problem { cone, numbering, most_genus, .. } = self;
            blocks.push(prefixes::beginnings(&shares, cone, numbering, *most_genus, watch)?);
        }
        Ok(blocks)
    }

    /// What each cube of a shard of another request decides about the points of this problem.
    fn blocks_of(&self, shard: &Request, options: &Options, watch: &Watch) -> Result<Vec<Block>> {
        let other = Problem::new(shard, &shard.scope(), Purpose::Promised, options, watch)?;
        let ours: Vec<_> =
            other.numbering.points.iter().map(|x| self.numbering.number(x)).collect();
        let block = |cube: &Cube| {
            let mut states = vec![State::Element; self.numbering.len()];
            for x in cube.part.labels.iter().filter_map(|&x| ours[usize::from(x)]) {
                states[usize::from(x)] = State::Open;
            }
            for &x in &cube.gaps {
                states[usize::from(ours[usize::from(x)]?)] = State::Gap;
            }
            Some(states)
        };
        Ok(other.cubes(options, watch)?.iter().filter_map(block).collect())
    }

    /// Deals all the solutions out to so many shards.
    pub fn split(&self, shards: usize, options: &Options, watch: &Watch) -> Result<Split> {
        Split::new(self.cubes(options, watch)?.to_vec(), shards, options, watch)
    }
}
