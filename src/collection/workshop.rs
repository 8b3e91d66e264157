//! Counts the pieces of a stored cut. It turns the cubes of a piece back into problems, and has the
//! planner tally those.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use num_bigint::BigInt;
use once_cell::sync::OnceCell;

use super::Collection;
use crate::clauses::cube::{Cube, Cutter};
use crate::collection::stored::cut::{CubeText, Face, SignedTally};
use crate::collection::stored::pieces::PieceFolder;
use crate::engine::count::answers::Counting;
use crate::engine::count::counters::Counters;
use crate::engine::count::terms::{Sink, Terms};
use crate::engine::question::Tally;
use crate::engine::subject::{Attempt, Caches, Subject};
use crate::family::request::Request;
use crate::plan::answers;
use crate::problem::orbits::layers::LayerChoice;
use crate::problem::orbits::{Action, Orbits};
use crate::problem::restriction::Restriction;
use crate::problem::Problem;
use crate::runtime::error::Result;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// Cubes are counted once they take this much memory.
const WAITING_BYTES: usize = 8 << 20;

/// Adds a multiple of a tally to a signed one.
fn add(rows: &mut SignedTally, tally: Tally, weight: &BigInt) {
    for (row, count) in tally {
        *rows.entry(row).or_default() += BigInt::from(count) * weight;
    }
}

/// The problem of one face of a cut, with what all its cubes share.
struct Prepared {
    request: Arc<Request>,
    problem: Problem,
    /// The label of each point that the cut names, if it has one.
    labels: Vec<Option<u16>>,
    /// The orbits of `upToSymmetry`, if the cubes have all images and so the problem must lack them.
    orbits: Option<Arc<Orbits>>,
    /// Without such orbits, these are the symmetries that only save time.
    action: OnceCell<Option<Action>>,
    /// What all the cases share, as a cube.
    root: OnceCell<Option<Cube>>,
}

impl Prepared {
    fn new(face: &Face, collection: Collection) -> Result<Prepared> {
        let subject = collection.subject_in_any_order()?;
        let problem = subject.problem(collection.options, collection.watch)?.clone();
        let (problem, orbits) =
            if face.has_all_images { problem.without_orbits() } else { (problem, None) };
        let labels = face.points.iter().map(|x| problem.numbering.number(x)).collect();
        let (request, (action, root)) = (subject.request, Default::default());
        Ok(Prepared { request, problem, labels, orbits, action, root })
    }

    /// Reads the states of a stored cube. Returns `None` if they ask for a gap that no member has.
    fn restriction(&self, states: &str) -> Option<Restriction> {
        let mut restriction = Restriction::default();
        for (label, state) in self.labels.iter().zip(states.bytes()) {
            match state {
                b'1' => restriction.gaps.push((*label)?),
                b'0' => restriction.elements.extend(label),
                _ => {}
            }
        }
        Some(restriction)
    }

    /// Gives the terms of a cube that its symmetries map to itself.
    fn terms(&self, to: Restriction, options: &Options, watch: &Watch, sink: Sink) -> Result<()> {
        let (Prepared { request, problem, .. }, counters) = (self, &Counters::default());
        let counting = Counting { request, problem, counters, options, watch };
        let action = match &self.orbits {
            Some(orbits) => Some(&orbits.action),
            None => self.action.get_or_try_init(|| counting.action())?.as_ref(),
        };
        let mut cutter = Cutter::new(options.instructions);
        let root = self.root.get_or_try_init(|| problem.common_cube(&mut cutter, watch))?;
        let cube = root.as_ref().and_then(|root| cutter.decide(root, &to.gaps, &to.elements));
        if let Some((action, cube)) = action.zip(cube) {
            let group = action.symmetries.stabilizer(&action.heights(&to.gaps), watch)?;
            // A later release may find more symmetries than the one that made the cut.
            let keeps = |p: &Vec<u16>| {
                let mut images = to.elements.iter().filter_map(|&x| action.image(x, p));
                images
                    .all(|x| cube.part.labels.binary_search(&x).is_err() && !cube.gaps.contains(&x))
            };
            if self.orbits.is_some() || group.generators().iter().all(keeps) {
                let (Restriction { gaps, elements }, symmetries) = (to, Some(Arc::new(group)));
                let node = LayerChoice { gaps, elements, cube, symmetries };
                return match self.orbits {
                    Some(_) => problem.in_batches((vec![node], action), options, watch, sink),
                    None => sink(problem.terms_in(node, action, options, watch)?),
                };
            }
        }
        sink(Terms::plain(&problem.restricted_cubes(&to, options, watch)?))
    }
}

/// Counts the pieces of one cut. It keeps its problems and caches from one piece to the next.
pub struct Workshop<'a> {
    folder: &'a PieceFolder,
    request: &'a Request,
    columns: &'a [Column],
    faces: Vec<OnceCell<Prepared>>,
    caches: Caches,
}

impl<'a> Workshop<'a> {
    pub fn new(
        folder: &'a PieceFolder,
        request: &'a Request,
        columns: &'a [Column],
    ) -> Result<Self> {
        let dimension = request.cone.dimension();
        let fits = |face: &Face| {
            face.barred.iter().flatten().all(|&axis| axis < dimension)
                && face.points.iter().all(|x| x.len() == dimension)
        };
        if !folder.cut.faces.iter().all(fits) {
            return Err(folder.refusal("another cone"));
        }
        let faces = folder.cut.faces.iter().map(|_| OnceCell::new()).collect();
        Ok(Workshop { folder, request, columns, faces, caches: Caches::default() })
    }

    /// The weighted sum of some cubes of one face.
    fn count_face(
        &self,
        cubes: &[CubeText],
        options: &Options,
        watch: &Watch,
    ) -> Result<SignedTally> {
        let (place, mut rows) = (cubes[0].face, SignedTally::new());
        let face = &self.folder.cut.faces[place];
        let request = &Request { barred: face.barred.clone(), ..self.request.clone() };
        let collection = Collection { request, options, watch };
        let prepared = || self.faces[place].get_or_try_init(|| Prepared::new(face, collection));
        let tally_of = |problem: Problem, watch: &Watch| {
            let subject = &Subject::of_problem(&prepared()?.request, problem);
            answers::tally(
                Attempt { subject, options, watch, caches: Some(&self.caches) },
                self.columns,
            )
        };
        // Threads share the cubes of one count best together, and a visit takes them best alone.
        let (mut together, mut bytes) = (BTreeMap::<BigInt, Vec<Cube>>::new(), 0);
        let count = |together: &mut BTreeMap<BigInt, Vec<Cube>>, rows: &mut SignedTally| {
            let stages = together.len();
            for (stage, (weight, cubes)) in std::mem::take(together).into_iter().enumerate() {
                let problem = prepared()?.problem.of_cubes(cubes);
                add(
                    rows,
                    watch.in_stage((stage, stages), |watch| tally_of(problem, watch))?,
                    &weight,
                );
            }
            Result::Ok(())
        };
        let order = cubes.iter().any(|cube| cube.symmetric).then(prepared).transpose()?;
        let order = order.and_then(|own| own.orbits.as_ref()).map(|x| x.action.symmetries.order());
        let divisor = BigInt::from(order.unwrap_or(1u8.into()));
        for CubeText { weight, states, symmetric, .. } in cubes {
            let weight = &weight.0 * &divisor;
            let Some(states) = states else {
                let options = &Options { is_piece: false, ..*options };
                add(&mut rows, Collection { options, ..collection }.table(self.columns)?, &weight);
                continue;
            };
            let own = prepared()?;
            let (problem, Some(to)) = (&own.problem, own.restriction(states)) else {
                continue;
            };
            let mut sink = |terms: Terms| {
                let unit = &weight / BigInt::from(terms.divisor);
                for (cube, weight) in terms.cubes.into_iter().zip(terms.weights) {
                    bytes += cube.bytes();
                    together.entry(&unit * BigInt::from(weight)).or_default().push(cube);
                }
                if bytes > WAITING_BYTES {
                    bytes = 0;
                    count(&mut together, &mut rows)?;
                }
                Ok(())
            };
            if !face.has_all_images {
                add(&mut rows, tally_of(problem.restricted(&to, options, watch)?, watch)?, &weight);
            } else if *symmetric {
                own.terms(to, options, watch, &mut sink)?;
            } else {
                sink(Terms::plain(&problem.restricted_cubes(&to, options, watch)?))?;
            }
        }
        count(&mut together, &mut rows)?;
        assert!(rows.values().all(|sum| sum % &divisor == BigInt::ZERO), "orbits are whole");
        Ok(rows.into_iter().map(|(row, sum)| (row, sum / &divisor)).collect())
    }

    /// Counts a piece into its file, and returns the path of that.
    pub fn count(&self, piece: usize, options: &Options, watch: &Watch) -> Result<PathBuf> {
        let (start, options) = (Instant::now(), &Options { is_piece: true, ..*options });
        let mut rows = SignedTally::new();
        for cubes in self.folder.cut.pieces[piece - 1].chunk_by(|a, b| a.face == b.face) {
            for (row, sum) in self.count_face(cubes, options, watch)? {
                *rows.entry(row).or_default() += sum;
            }
        }
        self.folder.keep(piece, rows, options.verify, start.elapsed().as_millis() as u64)
    }
}
