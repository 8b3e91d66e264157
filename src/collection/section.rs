//! Writes the cubes that an engine has cut a tally into as a section of a stored cut.

use std::collections::BTreeSet;
use std::sync::Arc;

use hashbrown::HashMap;

use crate::collection::stored::cut::{CubeText, Decimal, Face, Section};
use crate::engine::count::seeds::{Costed, Seed};
use crate::engine::traits::Division;
use crate::family::request::Request;
use crate::problem::Problem;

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

/// The section for the face of this request, in which the problem was divided so.
pub fn section_of(request: &Request, problem: &Problem, division: Division) -> Section {
    let Division { cubes: costed, has_all_images } = division;
    let decisions = decisions(&costed);
    let labels = Vec::from_iter(BTreeSet::from_iter(decisions.iter().flatten().map(|x| x.0)));
    let text = |(Costed { seed, cost, .. }, decided): (Costed, Vec<(u16, u8)>)| {
        let mut states = Vec::new();
        for (x, state) in decided {
            let place = labels.partition_point(|&y| y < x);
            states.resize(states.len().max(place + 1), b'-');
            states[place] = state;
        }
        let (weight, symmetric) = (Decimal(seed.weight.clone().into()), seed.symmetries.is_some());
        (CubeText { face: 0, weight, states: String::from_utf8(states).ok(), symmetric }, cost)
    };
    let face = Face {
        barred: request.barred.clone(),
        points: labels.iter().map(|&x| problem.numbering.points[x.into()].to_vec()).collect(),
        has_all_images,
    };
    Section { face, cubes: costed.into_iter().zip(decisions).map(text).collect() }
}
