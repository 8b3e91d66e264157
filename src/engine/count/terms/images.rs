//! Lets one cube stand for all its images under the symmetries. This affects only the time.

use std::collections::BinaryHeap;

use num_bigint::BigUint;

use super::{is_worth_symmetries, Expansion, IMAGE_BYTES, MANY_WAYS};
use crate::problem::orbits::layers::LayerChoice;
use crate::runtime::error::Result;
use crate::runtime::options::Route;

/// One thread finds the images, so the number of cubes is kept to this many for each constraint.
const CUBES_PER_CONSTRAINT: usize = 2;

impl Expansion<'_> {
    /// Adds terms for the solutions of a node, each of which counts `weight` times.
    ///
    /// It decides a layer of the heaviest node again and again. Of the ways to do so that a symmetry
    /// maps to each other only one is kept, and its weight is multiplied by their number.
    pub(super) fn add_members(&mut self, root: LayerChoice, weight: BigUint) -> Result<()> {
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
                // The second route starts from another layer, so that it has other terms.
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
}
