//! The cubes from which [`cost`](super::cost) starts to cut a count into pieces.
//!
//! A cube that has symmetries is cut only by whole layers, so that its piece can go on to use them.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::terms::MANY_WAYS;
use crate::algebra::symmetry::Symmetries;
use crate::clauses::cube::{Cube, Cutter};
use crate::problem::orbits::layers::LayerChoice;
use crate::problem::orbits::Action;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// Decisions that single out some solutions, each of which counts `weight` times.
pub struct Seed {
    /// The labels of the points that are decided as gaps.
    pub gaps: Vec<u16>,
    /// The labels of the points that are decided as elements.
    pub elements: Vec<u16>,
    pub weight: BigUint,
    /// The symmetries that keep these decisions, or `None` if they move no open point.
    pub symmetries: Option<Arc<Symmetries>>,
}

/// A cube of some of the solutions of a seed, with its cost.
pub struct Costed {
    pub seed: Arc<Seed>,
    pub cube: Cube,
    /// The estimate of the cost, or 0 until one is made.
    pub cost: f64,
}

impl Costed {
    /// Returns the cost of the cube, given the work that it would take without its symmetries. They
    /// shorten the count, but a small cube spends most of its time on finding their orbits. The
    /// exponents are a fit to counts in N⁸.
    pub fn with_symmetries(&self, work: f64) -> f64 {
        let Some(group) = &self.seed.symmetries else { return work };
        let order = group.order().to_f64().unwrap_or(f64::MAX);
        work / order.powf(0.75) + (self.cube.bytes() as f64).powf(1.5) * order.powf(0.25)
    }
}

/// Makes the seeds of one problem.
pub struct Seeds<'a> {
    pub problem: &'a Problem,
    /// The symmetries that the count will use, if it uses any.
    pub action: Option<&'a Action>,
    /// Whether orbits are counted, and not their members.
    pub is_orbits: bool,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
}

impl Seeds<'_> {
    /// Returns the seeds of a node: one if it has symmetries, and otherwise one for each case.
    fn of_node(&self, node: LayerChoice, weight: BigUint) -> Result<Vec<Costed>> {
        let moves = |action| node.layers(action).any(|layer| layer.points.len() > 1);
        let symmetries = node.symmetries.clone().filter(|_| self.action.is_some_and(moves));
        let costed = |seed, cube| Costed { seed: Arc::new(seed), cube, cost: 0.0 };
        if symmetries.is_some() || self.problem.has_one_case() {
            let LayerChoice { gaps, elements, cube, .. } = node;
            return Ok(vec![costed(Seed { gaps, elements, weight, symmetries }, cube)]);
        }
        let of_case = |cube: Cube| {
            let is_element =
                |x: &u16| !cube.gaps.contains(x) && cube.part.labels.binary_search(x).is_err();
            let elements = (0..self.problem.numbering.len() as u16).filter(is_element).collect();
            let (gaps, weight) = (cube.gaps.clone(), weight.clone());
            costed(Seed { gaps, elements, weight, symmetries: None }, cube)
        };
        Ok(self
            .problem
            .cubes_in(&node, self.options, self.watch)?
            .into_iter()
            .map(of_case)
            .collect())
    }

    /// Returns the first seeds, which cover the problem between them.
    pub fn roots(&self) -> Result<Vec<Costed>> {
        let Seeds { problem, options, watch, .. } = *self;
        let (mut nodes, mut roots) = (Vec::new(), Vec::new());
        if let Some(orbits) = problem.orbits.as_ref().filter(|_| self.is_orbits) {
            nodes = problem.own_nodes(orbits, options, watch)?;
        } else if let Some(cube) =
            problem.common_cube(&mut Cutter::new(options.instructions), watch)?
        {
            let symmetries = self.action.map(|action| Arc::new(action.symmetries.clone()));
            nodes.push(LayerChoice { gaps: Vec::new(), elements: Vec::new(), cube, symmetries });
        }
        for node in nodes {
            roots.extend(self.of_node(node, 1u8.into())?);
        }
        Ok(roots)
    }

    /// Cuts a cube that has symmetries by its next layer. If every layer has too many ways, it
    /// returns the cube as it is.
    pub fn split(&self, costed: Costed, cutter: &mut Cutter) -> Result<Vec<Costed>> {
        let Seed { gaps, elements, weight, symmetries } = &*costed.seed;
        let action = self.action.expect("it has symmetries");
        let node = LayerChoice {
            gaps: gaps.clone(),
            elements: elements.clone(),
            cube: costed.cube.clone(),
            symmetries: symmetries.clone(),
        };
        let mut layers = node.layers(action).filter(|layer| layer.points.len() > 1);
        let Some(layer) = layers.find(|layer| node.ways(layer) <= MANY_WAYS) else {
            return Ok(vec![costed]);
        };
        let mut children = Vec::new();
        for (child, size) in node.children(&layer, action, cutter, self.watch)? {
            children.extend(self.of_node(child, weight * if self.is_orbits { 1 } else { size })?);
        }
        Ok(children)
    }
}
