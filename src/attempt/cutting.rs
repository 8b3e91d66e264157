//! Cuts what a step would do into weighted cubes, each with its cost.

use num_bigint::{BigInt, BigUint};

use super::Attempt;
use crate::count::cost::{Cost, Costed, Sampler};
use crate::count::terms::Terms;
use crate::error::Result;
use crate::plan::Engine;
use crate::shard::cut::{CubeText, Decimal, Face};
use crate::statement::Column;

/// The share of one face in a cut. Its cubes take it for the first face.
pub struct Section {
    pub face: Face,
    pub cubes: Vec<(CubeText, f64)>,
    pub divisor: BigUint,
}

impl Section {
    /// One cube that decides nothing.
    pub fn whole(barred: &[Vec<usize>]) -> Section {
        let cube = CubeText { face: 0, weight: Decimal(1.into()), states: None, symmetry: None };
        Section {
            face: Face { barred: barred.to_vec(), ..Face::default() },
            cubes: vec![(cube, 1.0)],
            divisor: 1u8.into(),
        }
    }
}

impl Attempt<'_> {
    pub fn cut(&self, columns: &[Column], pieces: usize) -> Result<Section> {
        let Attempt { problem, request, options, watch, .. } = *self;
        let (terms, cost) = match self.step.engine {
            Engine::Count => (self.terms(columns.iter().all(Column::is_intrinsic))?, Cost::Work),
            Engine::Walk => (Terms::plain(problem.cubes(options, watch)?), Cost::Solutions),
            Engine::Backtrack | Engine::Search | Engine::Generators(_) => {
                return Ok(Section::whole(&request.barred))
            }
        };
        let Terms { cubes, weights, ties, divisor, .. } = terms;
        let is_graded = !problem.is_genus_free || !columns.is_empty();
        let costed = Sampler { cost, genera: problem.genera(), is_graded, options }
            .cut(cubes, pieces, watch)?;
        let (labels, mut permutations) = (problem.numbering.len(), Vec::new());
        let text = |Costed { origin, cube, cost }| {
            let mut states = vec![b'0'; labels];
            cube.gaps.iter().for_each(|&x| states[usize::from(x)] = b'1');
            cube.part.labels.iter().for_each(|&x| states[usize::from(x)] = b'-');
            let symmetry = ties[origin].as_ref().map(|tie| {
                permutations.iter().position(|known| *known == tie).unwrap_or_else(|| {
                    permutations.push(tie);
                    permutations.len() - 1
                })
            });
            let weight = Decimal(BigInt::from(weights[origin].clone()));
            (CubeText { face: 0, weight, states: String::from_utf8(states).ok(), symmetry }, cost)
        };
        let cubes = costed.into_iter().map(text).collect();
        let images = |tie: &Vec<u16>| {
            Vec::from_iter(
                (0..labels as u16).map(|x| problem.orbits.as_ref()?.action.image(x, tie)),
            )
        };
        let face = Face {
            barred: request.barred.clone(),
            points: problem.numbering.points.iter().map(<[i64]>::to_vec).collect(),
            has_all_images: cost == Cost::Work,
            symmetries: permutations.into_iter().map(images).collect(),
        };
        Ok(Section { face, cubes, divisor })
    }
}
