//! Decides a whole orbit of points, a *layer*, in each way that no symmetry maps to an earlier way.
//!
//! Two ways that a symmetry maps to each other have equally many members, so only one is followed,
//! with the symmetries that keep it. The order of the layers and of the ways is frozen, since the
//! draws up to symmetry depend on it.

use std::sync::Arc;

use hashbrown::HashSet;

use super::Action;
use crate::algebra::symmetry::Symmetries;
use crate::clauses::cube::{Cube, Cutter};
use crate::runtime::error::Result;
use crate::runtime::isa::Bits;
use crate::runtime::watch::Watch;

/// The members that agree with some decided layers, and the symmetries that keep those decisions.
#[derive(Clone)]
pub struct LayerChoice {
    /// The points of the decided layers that were chosen as gaps.
    pub gaps: Vec<u16>,
    /// The other points of the decided layers.
    pub elements: Vec<u16>,
    /// What follows from those decisions and from what all the cases have in common.
    pub cube: Cube,
    /// The symmetries that keep the decisions. `None` stands for the identity alone.
    pub symmetries: Option<Arc<Symmetries>>,
}

/// An orbit of numbered points under the symmetries of a [`LayerChoice`].
pub struct Layer {
    /// The labels of the points, ascending.
    pub points: Vec<u16>,
    /// This is true if all the points must be gaps, false if all must be elements, and `None` if
    /// there is a choice.
    forced: Option<bool>,
}

/// How many subsets of a set of `points` points have at most `most` of them, or `usize::MAX` if
/// that is too many to compute.
fn subsets(points: usize, most: usize) -> usize {
    let next =
        |(count, k): &(usize, usize)| Some((count.checked_mul(points - k)? / (k + 1), k + 1));
    let counts: Vec<_> =
        std::iter::successors(Some((1, 0)), next).take(most.min(points) + 1).collect();
    let is_whole = counts.len() > most.min(points);
    counts.iter().fold(if is_whole { 0 } else { usize::MAX }, |sum, c| sum.saturating_add(c.0))
}

impl LayerChoice {
    /// The layers that have an open point, by ascending degree.
    pub fn layers<'a>(&'a self, action: &'a Action) -> impl Iterator<Item = Layer> + 'a {
        let open = &self.cube.part.labels;
        let mut labels = open.clone();
        labels.sort_by_key(|&x| action.degree(x));
        let mut seen = HashSet::new();
        labels.into_iter().filter_map(move |first| {
            seen.insert(first).then_some(())?;
            let (mut points, mut forced, mut next) = (vec![first], None, 0);
            while let Some(&x) = points.get(next) {
                next += 1;
                for generator in self.symmetries.iter().flat_map(|group| group.generators()) {
                    match action.image(x, generator) {
                        None => forced = Some(false),
                        Some(y) => points.extend(seen.insert(y).then_some(y)),
                    }
                }
            }
            // What holds for a point in all the members holds for its images.
            let decided = points.iter().find(|x| open.binary_search(x).is_err());
            let forced = forced.or(decided.map(|x| self.cube.gaps.contains(x)));
            points.sort_unstable();
            Some(Layer { points, forced })
        })
    }

    /// How many sets of gaps [`LayerChoice::children`] would go through for this layer. It is
    /// `usize::MAX` for a layer that is too large to try.
    pub fn ways(&self, layer: &Layer) -> usize {
        match layer.forced {
            Some(_) => 1,
            None if layer.points.len() > 64 => usize::MAX,
            None => subsets(layer.points.len(), self.cube.budget),
        }
    }

    /// One set of gaps in the layer from each orbit of such sets, with the size of its orbit.
    fn choices(
        &self,
        layer: &Layer,
        action: &Action,
        watch: &Watch,
    ) -> Result<Vec<(Vec<u16>, usize)>> {
        let points = &layer.points;
        if let Some(are_gaps) = layer.forced {
            return Ok(vec![(if are_gaps { points.clone() } else { Vec::new() }, 1)]);
        }
        let place = |x: Option<u16>| points.partition_point(|&y| Some(y) < x);
        let generators = self.symmetries.iter().flat_map(|group| group.generators());
        let moves: Vec<Vec<u64>> = generators
            .map(|p| points.iter().map(|&x| 1 << place(action.image(x, p))).collect())
            .collect();
        let (mut choices, mut seen) = (Vec::new(), HashSet::new());
        let mut level = vec![0u64];
        for _ in 0..=self.cube.budget.min(points.len()) {
            let mut larger = Vec::new();
            // Each orbit of sets has one that is a point more than a set chosen before.
            for first in level {
                let mut waiting = Vec::from_iter(seen.insert(first).then_some(first));
                let before = seen.len() - waiting.len();
                while let Some(set) = waiting.pop() {
                    watch.tick(16 * moves.len())?;
                    let images = moves.iter().map(|to| Bits(set).fold(0, |image, i| image | to[i]));
                    waiting.extend(images.filter(|&image| seen.insert(image)));
                }
                if seen.len() > before {
                    choices.push((Bits(first).map(|i| points[i]).collect(), seen.len() - before));
                    let others = (0..points.len()).filter(|i| first >> i & 1 == 0);
                    larger.extend(others.map(|i| first | 1 << i));
                }
            }
            level = larger;
        }
        Ok(choices)
    }

    /// The choices that also decide `layer`, one for each orbit of ways, each with the size of that
    /// orbit. Choices without a member may be left out.
    pub fn children(
        &self,
        layer: &Layer,
        action: &Action,
        cutter: &mut Cutter,
        watch: &Watch,
    ) -> Result<Vec<(LayerChoice, usize)>> {
        let mut children = Vec::new();
        for (gaps, size) in self.choices(layer, action, watch)? {
            watch.tick(self.cube.bytes())?;
            let elements: Vec<u16> =
                layer.points.iter().copied().filter(|x| !gaps.contains(x)).collect();
            let Some(cube) = cutter.decide(&self.cube, &gaps, &elements) else { continue };
            let symmetries = match &self.symmetries {
                Some(group) if size == 1 => Some(group.clone()),
                Some(group) if group.order() > size.into() => {
                    Some(Arc::new(group.stabilizer(&action.heights(&gaps), watch)?))
                }
                _ => None,
            };
            let (gaps, elements) =
                ([&self.gaps[..], &gaps].concat(), [&self.elements[..], &elements].concat());
            children.push((LayerChoice { gaps, elements, cube, symmetries }, size));
        }
        Ok(children)
    }
}
