//! Writes a count as a weighted sum of the counts of cubes, which is how it uses symmetries.
//!
//! Without symmetries the [`Terms`] are just the cubes of the problem, each with weight 1. With them,
//! an [`Expansion`] decides whole *layers*, which are orbits of points. A *node* ([`LayerChoice`]) is
//! the solutions that agree with the layers decided so far, with the symmetries that keep those
//! decisions. Section 10 of doc/method.md has the proofs.
//!
//! A request enters by one of the methods that this file adds to [`Problem`]. To count solutions,
//! [`images`] lets one node stand for all that the symmetries map it to. To count orbits, [`burnside`]
//! adds the solutions that each symmetry fixes. A [`Counter`](super::Counter) then counts the terms.

pub(super) mod burnside;
mod images;

use std::sync::Arc;

use num_bigint::BigUint;

use crate::clauses::cube::{Cube, Cutter};
use crate::problem::orbits::layers::LayerChoice;
use crate::problem::orbits::{Action, Orbits};
use crate::problem::restriction::Restriction;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// A cube with at most this many constraints is counted sooner than its images are found.
const SMALL_CUBE: usize = 200;
/// A layer that can be decided in more ways than this is not worth deciding for the sake of speed.
pub(super) const MANY_WAYS: usize = 1 << 14;
/// The cubes that stand for their images may take this much memory, or a sixteenth of all if that
/// is more.
const IMAGE_BYTES: usize = 64 << 20;

/// A count as a sum: that of the counts of the cubes, each times its weight, over the divisor.
pub struct Terms {
    pub cubes: Vec<Cube>,
    /// The weight of each cube, in the same order.
    pub weights: Vec<BigUint>,
    /// The order of the group if orbits are counted, and otherwise 1.
    pub divisor: BigUint,
    /// The memory of the cubes that were pushed.
    bytes: usize,
}

impl Terms {
    /// Returns the terms that take each cube once.
    pub fn plain(cubes: &[Cube]) -> Terms {
        let weights = vec![1u8.into(); cubes.len()];
        Terms { cubes: cubes.to_vec(), weights, divisor: 1u8.into(), bytes: 0 }
    }

    fn push(&mut self, cube: Cube, weight: BigUint) -> Result<()> {
        self.bytes += cube.bytes();
        self.cubes.push(cube);
        self.weights.push(weight);
        limits::WORKING_BYTES.check(self.bytes / 4)
    }
}

/// Returns whether a cube is so large that finding its images can save time.
pub fn is_worth_symmetries(cube: &Cube) -> bool {
    cube.part.constraints() > SMALL_CUBE
}

/// Takes the terms of a count batch by batch, where all at once would need too much memory.
pub type Sink<'a> = &'a mut dyn FnMut(Terms) -> Result<()>;

/// Collects the terms of a problem while its layers are decided.
struct Expansion<'a> {
    problem: &'a Problem,
    /// The symmetries, and how they move the labels.
    action: &'a Action,
    options: &'a Options,
    cutter: Cutter,
    terms: Terms,
    /// If there is a sink, it takes the terms away whenever they have become many.
    sink: Option<Sink<'a>>,
    watch: &'a Watch<'a>,
}

impl<'a> Expansion<'a> {
    fn new(
        problem: &'a Problem,
        action: &'a Action,
        options: &'a Options,
        watch: &'a Watch,
    ) -> Self {
        let (cutter, terms) = (Cutter::new(options.instructions), Terms::plain(&[]));
        Expansion { problem, action, options, cutter, terms, sink: None, watch }
    }

    /// Returns the node in which no layer is decided, unless it plainly has no solution.
    fn root(&mut self) -> Result<Option<LayerChoice>> {
        let symmetries = Some(Arc::new(self.action.symmetries.clone()));
        let cube = self.problem.common_cube(&mut self.cutter, self.watch)?;
        Ok(cube.map(|cube| LayerChoice {
            gaps: Vec::new(),
            elements: Vec::new(),
            cube,
            symmetries,
        }))
    }

    fn cubes_of(&self, node: &LayerChoice) -> Result<Vec<Cube>> {
        self.problem.cubes_in(node, self.options, self.watch)
    }

    /// Adds the cubes of a node as they are, with no further use of its symmetries.
    fn add_whole(&mut self, node: &LayerChoice, weight: &BigUint) -> Result<()> {
        let cubes = self.cubes_of(node)?;
        cubes.into_iter().try_for_each(|cube| self.terms.push(cube, weight.clone()))
    }
}

impl Problem {
    /// Returns the cubes of the solutions that agree with a node, in all the cases.
    pub fn cubes_in(
        &self,
        node: &LayerChoice,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<Cube>> {
        if self.has_one_case() {
            return Ok(vec![node.cube.clone()]);
        }
        let restriction = Restriction { gaps: node.gaps.clone(), elements: node.elements.clone() };
        self.restricted_cubes(&restriction, options, watch)
    }

    /// Returns terms that count the solutions. `action` must map solutions to solutions.
    pub fn terms_by_images(
        &self,
        action: &Action,
        options: &Options,
        watch: &Watch,
    ) -> Result<Terms> {
        let mut expansion = Expansion::new(self, action, options, watch);
        if let Some(root) = expansion.root()? {
            expansion.add_members(root, 1u8.into())?;
        }
        Ok(expansion.terms)
    }

    /// Returns nodes such that each orbit is counted in exactly one, and each node lies in one shard.
    pub fn nodes(
        &self,
        orbits: &Orbits,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<LayerChoice>> {
        let mut expansion = Expansion::new(self, &orbits.action, options, watch);
        expansion
            .root()?
            .map_or(Ok(Vec::new()), |root| expansion.low_nodes(root, orbits.low_degree()))
    }

    /// Returns terms that count the orbits in some of those nodes. Without `uses_images` they also
    /// serve for draws: a solution that is drawn from them by weight lies in a uniform orbit.
    pub fn terms_of(
        &self,
        orbits: &Orbits,
        nodes: Vec<LayerChoice>,
        uses_images: bool,
        options: &Options,
        watch: &Watch,
    ) -> Result<Terms> {
        let mut expansion = Expansion::new(self, &orbits.action, options, watch);
        expansion.terms.divisor = orbits.action.symmetries.order();
        expansion.add_all_orbits(nodes, uses_images)?;
        Ok(expansion.terms)
    }

    /// Returns terms that count the solutions of one node.
    pub fn terms_in(
        &self,
        node: LayerChoice,
        action: &Action,
        options: &Options,
        watch: &Watch,
    ) -> Result<Terms> {
        let mut expansion = Expansion::new(self, action, options, watch);
        expansion.add_members(node, 1u8.into())?;
        Ok(expansion.terms)
    }

    /// Returns those of [`Problem::nodes`] that lie in the problem's shards.
    pub fn own_nodes(
        &self,
        orbits: &Orbits,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<LayerChoice>> {
        let mut nodes = Vec::new();
        for node in self.nodes(orbits, options, watch)? {
            nodes.extend(orbits.is_in_shards(&node.cube.gaps, watch)?.then_some(node));
        }
        Ok(nodes)
    }

    /// Gives the terms for the orbits in some nodes to `sink`, in batches that have one divisor.
    pub fn in_batches(
        &self,
        (nodes, action): (Vec<LayerChoice>, &Action),
        options: &Options,
        watch: &Watch,
        sink: Sink,
    ) -> Result<()> {
        let mut expansion =
            Expansion { sink: Some(sink), ..Expansion::new(self, action, options, watch) };
        expansion.terms.divisor = action.symmetries.order();
        expansion.add_all_orbits(nodes, true)?;
        let rest = expansion.terms;
        sink(rest)
    }

    /// Returns terms for the members from which they can be drawn, so no cube stands for its images.
    pub fn terms(&self, options: &Options, watch: &Watch) -> Result<Terms> {
        let Some(orbits) = &self.orbits else {
            return Ok(Terms::plain(self.cubes(options, watch)?));
        };
        self.terms_of(orbits, self.own_nodes(orbits, options, watch)?, false, options, watch)
    }
}
