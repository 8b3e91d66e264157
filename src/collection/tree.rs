//! The paper's rooted trees.
//!
//! With a Frobenius element f the root is Δ(f), and a node's parent lacks its multiplicity.
//! Otherwise the root is the largest P-semigroup (with the multiplicity asked for), and a node's
//! parent has the largest of its gaps that the root has not. Either way, the path from the root
//! to a node is read off the points at which the two differ.

use std::collections::BTreeSet;

use super::listing::afford;
use super::sets::{Allowance, Lexicon, Sets};
use super::Collection;
use crate::algebra::cone::points::{zero, PointSet, Points};
use crate::clauses::case::State;
use crate::engine::listing::{Each, Listing};
use crate::engine::question::Question;
use crate::engine::subject::Subject;
use crate::family::request::scope::Scope;
use crate::family::request::Origin;
use crate::family::request::Request;
use crate::plan::answers;
use crate::problem::{Problem, Purpose};
use crate::runtime::error::Result;
use crate::runtime::limits;

/// A rooted tree of semigroups, with an entry in each list for each node.
pub struct Tree {
    /// The nodes come level by level, and the children of a node by ascending label.
    pub nodes: Sets,
    /// The position of the parent, counted from 1. It is 0 for the root.
    pub parents: Vec<i64>,
    /// The point in which a node differs from its parent. It is 0 for the root.
    pub labels: Points,
}

impl Collection<'_> {
    /// The problem that has the members, and with a fixed genus also the nodes on the levels above it.
    fn tree_problem(&self) -> Result<Problem> {
        let request = self.request;
        let Some(mut scope) = request.finite_scope(self.watch)? else {
            return Ok(Problem::empty(&request.cone));
        };
        let has_levels = request.origin() == Origin::Paper && request.shards.is_empty();
        match &scope.frobenius {
            None if has_levels => scope.least_genus = 0,
            Some(f) if has_levels && scope.least_genus > 0 && scope.multiplicity.is_none() => {
                request.cone.require_finitely_many_before(f)?;
                scope.most_genus = None;
            }
            _ => {}
        }
        Problem::new(request, &scope, Purpose::Members, self.options, self.watch)
    }

    /// The points that can be gaps of a node, in the cone's order, and which are gaps of the root.
    fn tree_root(&self, problem: &Problem, scope: &Scope) -> Result<(PointSet, Vec<bool>)> {
        let cone = &self.request.cone;
        if let Some(f) = &scope.frobenius {
            let gaps = cone.points_up_to(f, &limits::NUMBERED_POINTS, self.watch)?;
            return Ok((
                PointSet::of(&gaps.sorted_by(|x, y| cone.compare(x, y))?)?,
                vec![true; gaps.len()],
            ));
        }
        // The gaps that the clauses force are the root's, since making all else elements is allowed.
        let mut whole = Request::new(cone);
        whole
            .entries
            .extend(self.request.entries.iter().filter(|e| e.origin == Origin::Paper).cloned());
        let states = problem.forced_by(&whole, self.watch)?;
        Ok((
            problem.numbering.points.clone(),
            states.iter().map(|&state| state == State::Gap).collect(),
        ))
    }

    pub fn tree(&self, mut allowance: Allowance) -> Result<Tree> {
        let subject = Subject::of_problem(&self.request.clone().into(), self.tree_problem()?);
        let attempt = self.planner().attempt(&subject);
        let problem = attempt.problem()?;
        // The paths kept here cost about as much as the caller's copy.
        allowance.0 /= 2;
        afford(attempt, allowance)?;
        let scope = self.request.scope();
        let (points, is_root_gap) = self.tree_root(problem, &scope)?;
        let lexicon = Lexicon::new(&problem.numbering.points)?;
        let numbers: Vec<Option<usize>> =
            lexicon.points.iter().map(|x| points.position(x)).collect();
        let root_genus = is_root_gap.iter().filter(|&&is_gap| is_gap).count();
        // Ordered by length first, the paths come level by level.
        let mut paths: BTreeSet<(usize, Vec<u16>)> = BTreeSet::new();
        let add_path = |indices: &[u32]| {
            self.watch.tick(points.len() + 64)?;
            let mut differs = is_root_gap.clone();
            indices
                .iter()
                .filter_map(|&index| numbers[index as usize])
                .for_each(|x| differs[x] ^= true);
            let mut path: Vec<u16> = (0..).zip(differs).filter(|x| x.1).map(|x| x.0).collect();
            if scope.frobenius.is_some() {
                path.reverse();
            }
            for length in (0..=path.len()).rev() {
                if !paths.insert((length, path[..length].to_vec())) {
                    break;
                }
                allowance.spend(1, root_genus + length)?;
            }
            Ok(())
        };
        let consumer = &mut Each::new(add_path);
        answers::stream(
            attempt,
            Question::Stream,
            &mut Listing::new(&lexicon.positions, consumer),
        )?;
        let paths: Vec<(usize, Vec<u16>)> = paths.into_iter().collect();
        let (mut parents, mut labels) = (Vec::new(), Points::new(points.dimension()));
        for (_, path) in &paths {
            self.watch.tick(64)?;
            let Some((&last, before)) = path.split_last() else {
                parents.push(0);
                labels.push(&zero(points.dimension()))?;
                continue;
            };
            let parent = paths
                .partition_point(|(length, other)| (*length, &other[..]) < (before.len(), before));
            parents.push(parent as i64 + 1);
            labels.push(&points[last.into()])?;
        }
        let gaps_of = |(_, path): &(usize, Vec<u16>)| {
            let mut is_gap = is_root_gap.clone();
            path.iter().for_each(|&x| is_gap[usize::from(x)] ^= true);
            (0..).zip(is_gap).filter(|x| x.1).map(|x| x.0).collect()
        };
        Ok(Tree {
            nodes: Lexicon::new(&points)?.sets(paths.iter().map(gaps_of), self.watch)?,
            parents,
            labels,
        })
    }
}
