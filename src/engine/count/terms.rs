//! A count as a weighted sum of the counts of cubes. doc/method.md has the reasons.
//!
//! With symmetries, one cube stands for all its images. To count orbits, Burnside's lemma adds the
//! members that each symmetry fixes.

use std::collections::BinaryHeap;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::clauses::cube::{Cube, Cutter};
use crate::problem::orbits::layers::{Layer, LayerChoice};
use crate::problem::orbits::{Action, Orbits};
use crate::problem::restriction::Restriction;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;

/// Larger groups are made smaller, by deciding layers, before their classes are listed. Draws
/// depend on this.
const LISTED_ORDER: u32 = 48;
/// A cube with fewer constraints is counted sooner than its images are found.
const SMALL_CUBE: usize = 200;
/// One thread finds the images, so a small problem gets few cubes.
const CUBES_PER_CONSTRAINT: usize = 2;
/// A layer with more ways is decided only where that cannot be avoided.
pub(super) const MANY_WAYS: usize = 1 << 14;
const FEW_WAYS: usize = 64;
/// The cubes that stand for their images may take this much, or else a sixteenth of the memory.
const IMAGE_BYTES: usize = 64 << 20;

/// The count is the sum of those of the cubes, each times its weight, over the divisor.
pub struct Terms {
    pub cubes: Vec<Cube>,
    pub weights: Vec<BigUint>,
    pub divisor: BigUint,
    bytes: usize,
}

impl Terms {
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

pub fn is_worth_symmetries(cube: &Cube) -> bool {
    cube.part.constraints() > SMALL_CUBE
}

pub type Sink<'a> = &'a mut dyn FnMut(Terms) -> Result<()>;

struct Expansion<'a> {
    problem: &'a Problem,
    action: &'a Action,
    options: &'a Options,
    cutter: Cutter,
    terms: Terms,
    /// Takes the terms whenever they are many, so that they need little memory.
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

    fn add_whole(&mut self, node: &LayerChoice, weight: &BigUint) -> Result<()> {
        let cubes = self.cubes_of(node)?;
        cubes.into_iter().try_for_each(|cube| self.terms.push(cube, weight.clone()))
    }

    /// Adds the members of a node, with one cube for each orbit of cubes.
    fn add_members(&mut self, root: LayerChoice, weight: BigUint) -> Result<()> {
        let load = |node: &LayerChoice| node.cube.part.constraints();
        let mut spare =
            if self.problem.has_one_case() { load(&root) * CUBES_PER_CONSTRAINT } else { 0 };
        let mut heaviest = BinaryHeap::from([(load(&root), 0)]);
        let (mut bytes, most_bytes) =
            (root.cube.bytes(), IMAGE_BYTES.max(self.options.bytes() / 16));
        let mut nodes = vec![Some((root, weight))];
        while let Some((_, index)) = heaviest.pop() {
            let (node, weight) = nodes[index].take().expect("a node is queued once");
            bytes -= node.cube.bytes();
            let most_ways = MANY_WAYS
                .min(most_bytes.saturating_sub(bytes + self.terms.bytes) / node.cube.bytes());
            let is_worth_it =
                spare > 0 && node.symmetries.is_some() && is_worth_symmetries(&node.cube);
            let layer = is_worth_it.then(|| {
                let layers = node.layers(self.action).filter(|layer| layer.points.len() > 1);
                let skipped = usize::from(self.options.route == Route::Second && index == 0);
                layers.filter(|layer| node.ways(layer) <= most_ways).nth(skipped)
            });
            let Some(layer) = layer.flatten() else {
                self.add_whole(&node, &weight)?;
                continue;
            };
            for (child, size) in node.children(&layer, self.action, &mut self.cutter, self.watch)? {
                (spare, bytes) = (spare.saturating_sub(1), bytes + child.cube.bytes());
                heaviest.push((load(&child), nodes.len()));
                nodes.push(Some((child, &weight * size)));
            }
        }
        Ok(())
    }

    /// Burnside's lemma on one node.
    fn add_orbits(&mut self, node: LayerChoice, uses_images: bool) -> Result<()> {
        let order = node.symmetries.as_ref().map_or(1u8.into(), |group| group.order());
        limits::LISTED_SYMMETRIES.check((&order).try_into().unwrap_or(usize::MAX))?;
        let unit = &self.terms.divisor / order;
        if let Some(group) = &node.symmetries {
            let cubes = self.cubes_of(&node)?;
            for (permutation, size) in group.classes(self.watch)? {
                for cube in &cubes {
                    if let Some(fixed) =
                        self.cutter.tie(cube, |x| self.action.image(x, &permutation), self.watch)?
                    {
                        self.terms.push(fixed, &unit * size)?;
                    }
                }
            }
        }
        match uses_images {
            true => self.add_members(node, unit),
            false => self.add_whole(&node, &unit),
        }
    }

    /// Decides the layers up to this degree.
    fn low_nodes(&mut self, root: LayerChoice, degree: i64) -> Result<Vec<LayerChoice>> {
        let (mut stack, mut nodes, mut bytes) = (vec![root], Vec::new(), 0);
        while let Some(node) = stack.pop() {
            let is_low = |layer: &Layer| self.action.degree(layer.points[0]) <= degree;
            let Some(layer) = node.layers(self.action).next().filter(is_low) else {
                bytes += node.cube.bytes();
                limits::WORKING_BYTES.check(bytes / 4)?;
                nodes.push(node);
                continue;
            };
            limits::LAYER_WAYS.check(node.ways(&layer))?;
            let children = node.children(&layer, self.action, &mut self.cutter, self.watch)?;
            stack.extend(children.into_iter().map(|child| child.0));
        }
        Ok(nodes)
    }

    /// Decides layers until the groups are small.
    fn add_all_orbits(&mut self, nodes: Vec<LayerChoice>, uses_images: bool) -> Result<()> {
        // The second route decides one more, so that it has other groups and other terms.
        let mut stack = Vec::from_iter(
            nodes.into_iter().map(|node| (node, self.options.route == Route::Second)),
        );
        while let Some((mut node, owes_layer)) = stack.pop() {
            let generators = node.symmetries.iter().flat_map(|group| group.generators());
            let moves = |p: &Vec<u16>| {
                node.cube.part.labels.iter().any(|&x| self.action.image(x, p) != Some(x))
            };
            let order = match generators.clone().any(moves) {
                true => node.symmetries.as_ref().map(|group| group.order()),
                false => node.symmetries.take().and(None),
            };
            let mut layer = None;
            if let Some(is_large) = order.map(|order| order > LISTED_ORDER.into()) {
                let layers = || node.layers(self.action).filter(|layer| layer.points.len() > 1);
                let within = |most| layers().find(|layer| node.ways(layer) <= most);
                layer = match is_large {
                    true => within(MANY_WAYS).or_else(|| within(limits::LAYER_WAYS.most)),
                    false => owes_layer.then(|| within(FEW_WAYS)).flatten(),
                };
            }
            let Some(layer) = layer else {
                self.add_orbits(node, uses_images)?;
                if let Some(sink) =
                    self.sink.as_mut().filter(|_| self.terms.bytes > IMAGE_BYTES / 2)
                {
                    let rest = Terms { divisor: self.terms.divisor.clone(), ..Terms::plain(&[]) };
                    sink(std::mem::replace(&mut self.terms, rest))?;
                }
                continue;
            };
            let children = node.children(&layer, self.action, &mut self.cutter, self.watch)?;
            stack.extend(children.into_iter().map(|child| (child.0, false)));
        }
        Ok(())
    }
}

impl Problem {
    /// The node's share of each case.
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

    /// For the solutions, which `action` must map to solutions.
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

    /// Nodes that share the orbits out, each within one shard.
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

    /// For the orbits in some of those nodes. Without `uses_images`, a solution of a cube drawn by
    /// its weight lies in a uniform orbit, by a rule that is promised to users.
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

    /// For the solutions of a node.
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

    /// The nodes that have the orbits of the members.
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

    /// For the members, as draws need them.
    pub fn terms(&self, options: &Options, watch: &Watch) -> Result<Terms> {
        let Some(orbits) = &self.orbits else {
            return Ok(Terms::plain(self.cubes(options, watch)?));
        };
        self.terms_of(orbits, self.own_nodes(orbits, options, watch)?, false, options, watch)
    }
}
