//! A tally cut into pieces of about equal cost, and the count of one piece.

use std::collections::BTreeMap;
use std::time::Instant;

use num_bigint::BigInt;
use once_cell::sync::OnceCell;

use super::Collection;
use crate::attempt::{Attempt, Section};
use crate::case::State;
use crate::count::counters::Counters;
use crate::error::{within_limits, Result};
use crate::options::Options;
use crate::plan::{Plan, Question, Solution};
use crate::problem::restriction::Restriction;
use crate::problem::Purpose;
use crate::request::Request;
use crate::shard::cut::{CubeText, Cut, Decimal, Face, Rows};
use crate::shard::pieces::PieceFolder;
use crate::shard::problem_text::ProblemText;
use crate::statement::Column;
use crate::watch::Watch;

/// Runs of neighbours with about equal costs. None is empty while there are cubes enough.
fn deal(cubes: Vec<(CubeText, f64)>, count: usize) -> Vec<Vec<CubeText>> {
    let (mut pieces, mut cost_left) =
        (vec![Vec::new(); count], cubes.iter().map(|cube| cube.1).sum::<f64>());
    let (mut cubes, mut cubes_left) = (cubes.into_iter().peekable(), 0);
    for (piece, later) in pieces.iter_mut().zip((0..count).rev()) {
        let (share, mut cost) = (cost_left / (later + 1) as f64, 0.0);
        cubes_left = cubes_left.max(cubes.len());
        while let Some((cube, own)) = cubes.next_if(|cube| {
            later == 0 || cost == 0.0 || cubes_left > later && cost + cube.1 / 2.0 < share
        }) {
            piece.push(cube);
            (cost, cubes_left) = (cost + own, cubes_left - 1);
        }
        cost_left -= cost;
    }
    pieces
}

/// The problem of a face, and what its points and symmetries are in our labels.
struct Prepared {
    solution: Solution,
    labels: Vec<Option<u16>>,
    symmetries: Vec<Vec<Option<u16>>>,
}

/// It keeps its problems and caches from one piece to the next.
pub struct Workshop<'a> {
    pub folder: &'a PieceFolder,
    request: &'a Request,
    columns: &'a [Column],
    faces: Vec<OnceCell<Prepared>>,
    counters: Counters,
}

impl Collection<'_> {
    pub(super) fn cut_of(
        &self,
        columns: &[Column],
        sections: Vec<(BigInt, Section)>,
        pieces: usize,
    ) -> Cut {
        let (mut faces, mut cubes) = (Vec::new(), Vec::new());
        let divisor: BigInt =
            sections.iter().map(|section| BigInt::from(section.1.divisor.clone())).product();
        for (weight, section) in sections {
            let weight = weight * &divisor / BigInt::from(section.divisor);
            let own = |(cube, cost): (CubeText, f64)| {
                (
                    CubeText {
                        face: faces.len(),
                        weight: Decimal(cube.weight.0 * &weight),
                        ..cube
                    },
                    cost,
                )
            };
            cubes.extend(section.cubes.into_iter().map(own));
            faces.push(section.face);
        }
        Cut {
            problem: ProblemText::of(self.request),
            columns: columns.iter().map(|column| column.text().into()).collect(),
            last_genus: self.request.stated_genus().filter(|_| self.check_stated_genus().is_ok()),
            divisor: Decimal(divisor),
            faces,
            pieces: deal(cubes, pieces),
        }
    }

    /// A cut of the plan that the tally itself would follow.
    pub(super) fn cut(&self, columns: &[Column], pieces: usize) -> Result<Cut> {
        let faces = match self.planner().plan(Question::Tally(columns))? {
            Plan::Sum(faces) => faces,
            Plan::Solve(_) => vec![(1.into(), self.request.clone())],
        };
        let mut sections = Vec::new();
        for (index, (weight, request)) in faces.iter().enumerate() {
            let face = Collection { request, ..*self };
            // The faces come by falling size, and so by quickly falling cost.
            let pieces = pieces.div_ceil((index + 1) * (index + 1));
            let cut = |attempt: Attempt| {
                attempt.step.work.is_none().then(|| attempt.cut(columns, pieces)).transpose()
            };
            let section =
                within_limits(face.follow(&face.solution(Question::Tally(columns))?, cut))?;
            sections
                .push((weight.clone(), section.unwrap_or_else(|| Section::whole(&request.barred))));
        }
        Ok(self.cut_of(columns, sections, pieces))
    }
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
        Ok(Workshop { folder, request, columns, faces, counters: Counters::default() })
    }

    fn prepare(&self, face: &Face, collection: Collection) -> Result<Prepared> {
        let question = Question::Tally(self.columns);
        let mut solution = collection.planner().solution(question, Purpose::Members)?;
        if solution.problem.orbits.is_some() {
            solution.problem.orbits.take_if(|_| face.has_all_images);
            solution.problem.is_truncated = true;
            solution.way = collection.planner().way(&solution.problem, question);
        }
        let labels =
            Vec::from_iter(face.points.iter().map(|x| solution.problem.numbering.number(x)));
        let on_labels = |images: &Vec<Option<u16>>| {
            let mut own = vec![None; solution.problem.numbering.len()];
            for (x, image) in labels.iter().zip(images).filter_map(|(x, image)| x.zip(*image)) {
                own[usize::from(x)] = labels[usize::from(image)];
            }
            own
        };
        let symmetries = face.symmetries.iter().map(on_labels).collect();
        Ok(Prepared { solution, labels, symmetries })
    }

    /// The tally of some cubes that have one face and one weight, and are disjoint.
    fn count_cubes(
        &self,
        cubes: &[&CubeText],
        options: &Options,
        watch: &Watch,
    ) -> Result<crate::attempt::Tally> {
        let face = &self.folder.cut.faces[cubes[0].face];
        let collection = Collection {
            request: &Request { barred: face.barred.clone(), ..self.request.clone() },
            options,
            watch,
        };
        if cubes[0].states.is_none() {
            return Collection { options: &Options { is_piece: false, ..*options }, ..collection }
                .table(self.columns);
        }
        let Prepared { solution, labels, symmetries } =
            self.faces[cubes[0].face].get_or_try_init(|| self.prepare(face, collection))?;
        let restriction = |cube: &&CubeText| {
            let mut states = vec![State::Element; solution.problem.numbering.len()];
            for (label, state) in
                labels.iter().zip(cube.states.as_ref()?.bytes()).filter(|x| x.1 != b'0')
            {
                match label {
                    Some(x) => {
                        states[usize::from(*x)] =
                            if state == b'1' { State::Gap } else { State::Open }
                    }
                    None if state == b'1' => return None,
                    None => {}
                }
            }
            Some(Restriction { states, images: cube.symmetry.map(|index| &symmetries[index][..]) })
        };
        let problem = solution.problem.restricted(
            &Vec::from_iter(cubes.iter().filter_map(restriction)),
            options,
            watch,
        )?;
        let own = Solution {
            request: solution.request.clone(),
            idle: Vec::new(),
            problem,
            way: solution.way.for_pieces(),
        };
        collection.follow_and_check(&own, |attempt| {
            Attempt { counters: Some(&self.counters), ..attempt }.tally(self.columns)
        })
    }

    /// Counts a piece into its file, and returns the path of that.
    pub fn count(
        &self,
        piece: usize,
        options: &Options,
        watch: &Watch,
    ) -> Result<std::path::PathBuf> {
        let (start, options) = (Instant::now(), &Options { is_piece: true, ..*options });
        let mut groups: BTreeMap<_, Vec<&CubeText>> = BTreeMap::new();
        for (index, cube) in self.folder.cut.pieces[piece - 1].iter().enumerate() {
            // Threads share the cubes of one count best together, and a visit takes them best alone.
            let is_alone =
                cube.states.is_none() || !self.folder.cut.faces[cube.face].has_all_images;
            groups
                .entry((cube.face, &cube.weight.0, cube.symmetry, is_alone.then_some(index)))
                .or_default()
                .push(cube);
        }
        let mut rows = Rows::new();
        for (stage, cubes) in groups.values().enumerate() {
            for (row, count) in watch
                .in_stage((stage, groups.len()), |watch| self.count_cubes(cubes, options, watch))?
            {
                *rows.entry(row).or_default() += BigInt::from(count) * &cubes[0].weight.0;
            }
        }
        self.folder.keep(piece, rows, options.verify, start.elapsed().as_millis() as u64)
    }
}
