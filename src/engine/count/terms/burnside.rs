//! **Frozen:** the terms by which Burnside's lemma counts orbits.
//!
//! The orbits under a group number the mean, over its elements, of the solutions that an element
//! fixes. A large group has too many elements for that, so layers are decided first, until the group
//! that keeps the decisions is small.
//!
//! A draw up to symmetry picks one of these terms, and users are promised the same draws for a seed
//! in every release. So on the first route and without `uses_images`, the layers that are decided and
//! the order of the terms must stay as they are. tst/release*.tst and tst/symmetry.tst pin them.

use super::{Expansion, Terms, IMAGE_BYTES};
use crate::problem::orbits::layers::{Layer, LayerChoice};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::options::Route;

/// A larger group is made smaller, by deciding a layer, before its conjugacy classes are listed.
const LISTED_ORDER: u32 = 48;
/// A layer that can be decided in more ways than this is taken only if every layer can.
const PREFERRED_WAYS: usize = 1 << 14;
/// The further layer of the second route is left out unless it has at most this many ways.
const FEW_WAYS: usize = 64;

impl Expansion<'_> {
    /// Adds the terms for the orbits in one node: for each conjugacy class of its group the solutions
    /// that one element of the class fixes, and last all solutions, which the identity fixes.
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

    /// Decides all the layers up to this degree, and returns one node for each orbit of the ways.
    pub(super) fn low_nodes(&mut self, root: LayerChoice, degree: i64) -> Result<Vec<LayerChoice>> {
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

    /// Adds the terms for the orbits in the nodes, after it has decided layers until their groups are
    /// small. With `uses_images` the term of the identity is shortened by the symmetries too.
    pub(super) fn add_all_orbits(
        &mut self,
        nodes: Vec<LayerChoice>,
        uses_images: bool,
    ) -> Result<()> {
        // The second route decides one more layer, so that it has other groups and other terms.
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
                    true => within(PREFERRED_WAYS).or_else(|| within(limits::LAYER_WAYS.most)),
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
