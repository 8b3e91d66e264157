//! Cuts what a step would do into weighted cubes, each with its cost.

use std::collections::BTreeSet;
use std::sync::Arc;

use hashbrown::HashMap;

use super::Attempt;
use crate::collection::stored::cut::{CubeText, Decimal, Face, Section};
use crate::engine::count::cost::{Cost, Sampler};
use crate::engine::count::seeds::{Costed, Seed, Seeds};
use crate::plan::Engine;
use crate::runtime::error::Result;
use crate::statement::Column;

/// For each cube, the decided points that it takes to tell it from the others: those of its seed,
/// and those that are a gap in some cube of that seed.
fn decisions(cubes: &[Costed]) -> Vec<Vec<(u16, u8)>> {
    let mut forks: HashMap<*const Seed, BTreeSet<u16>> = HashMap::new();
    for Costed { seed, cube, .. } in cubes {
        forks.entry(Arc::as_ptr(seed)).or_default().extend(&cube.gaps);
    }
    let decided = |Costed { seed, cube, .. }: &Costed| {
        let own = seed.symmetries.is_none().then(|| &forks[&Arc::as_ptr(seed)]);
        let own = own.into_iter().flatten().filter(|x| cube.part.labels.binary_search(x).is_err());
        let (gaps, elements) = (seed.gaps.iter(), seed.elements.iter());
        let state = |&x: &u16| (x, if cube.gaps.contains(&x) { b'1' } else { b'0' });
        gaps.chain(elements).chain(own).map(state).collect()
    };
    cubes.iter().map(decided).collect()
}

impl Attempt<'_> {
    pub fn cut(&self, columns: &[Column], pieces: usize) -> Result<Section> {
        let Attempt { problem, request, options, watch, .. } = *self;
        let cost = match self.step.engine {
            Engine::Count => Cost::Work,
            Engine::Walk => Cost::Solutions,
            Engine::Backtrack | Engine::Search | Engine::Generators(_) => {
                return Ok(Section::whole(&request.barred))
            }
        };
        let uses_symmetries = cost == Cost::Work && columns.iter().all(Column::is_intrinsic);
        let own = uses_symmetries.then(|| self.action()).transpose()?.flatten();
        let orbits = problem.orbits.as_ref().filter(|_| uses_symmetries);
        let action = orbits.map(|orbits| &orbits.action).or(own.as_ref());
        let seeds = Seeds { problem, action, is_orbits: orbits.is_some(), options, watch };
        let is_graded = !problem.is_genus_free || !columns.is_empty();
        let costed =
            Sampler { cost, genera: problem.genera(), is_graded, options }.cut(&seeds, pieces)?;
        let decisions = decisions(&costed);
        let labels = Vec::from_iter(BTreeSet::from_iter(decisions.iter().flatten().map(|x| x.0)));
        let text = |(Costed { seed, cost, .. }, decided): (Costed, Vec<(u16, u8)>)| {
            let mut states = Vec::new();
            for (x, state) in decided {
                let place = labels.partition_point(|&y| y < x);
                states.resize(states.len().max(place + 1), b'-');
                states[place] = state;
            }
            let (weight, symmetric) =
                (Decimal(seed.weight.clone().into()), seed.symmetries.is_some());
            (CubeText { face: 0, weight, states: String::from_utf8(states).ok(), symmetric }, cost)
        };
        let face = Face {
            barred: request.barred.clone(),
            points: labels.iter().map(|&x| problem.numbering.points[x.into()].to_vec()).collect(),
            has_all_images: cost == Cost::Work,
        };
        Ok(Section { face, cubes: costed.into_iter().zip(decisions).map(text).collect() })
    }
}
