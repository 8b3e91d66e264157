//! A collection that is cut into shards once, to count them one by one.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Instant;

use num_bigint::BigUint;

use super::tables::by_genus;
use super::Collection;
use crate::algebra::symmetry::Symmetries;
use crate::attempt::Attempt;
use crate::collection::stored::disk::{make_folder, refuse};
use crate::collection::stored::file::{Run, ShardFile, SplitText};
use crate::collection::stored::folder::{read, read_all_if_there, write, Survey};
use crate::engine::count::counters::Counters;
use crate::family::problem_text::ProblemText;
use crate::family::request::{Shard, ShardKind};
use crate::plan::{agreed, Engine, Question};
use crate::problem::orbits::{self, layers::LayerChoice};
use crate::problem::shard::cubes::{Split, METHOD, SECOND_METHOD};
use crate::problem::shard::{digest, prefixes};
use crate::problem::{Problem, Purpose};
use crate::runtime::error::Result;
use crate::runtime::options::Route;
use crate::runtime::pace::{scattered, Pace};
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// Unless the folder was begun with another number.
const SHARDS: usize = 256;
const BY_GENUS: Question = Question::Tally(Column::GENUS);

enum Pieces {
    Cubes(Split),
    /// By shard, from 0.
    Nodes(Vec<Vec<LayerChoice>>),
    /// Each shard is a problem of its own.
    None,
}

pub struct Job {
    pub run: Run,
    problem: Problem,
    pieces: Pieces,
    /// Kept from one shard to the next.
    counters: Counters,
}

impl Collection<'_> {
    fn problem_of_shard(&self, index: usize, count: usize) -> Result<Problem> {
        Collection { request: &self.shard(Shard { index, count })?, ..*self }.problem()
    }

    pub(super) fn job(&self, shards: usize) -> Result<Job> {
        let (options, watch, kind) = (self.options, self.watch, self.request.shard_kind());
        let mut problem = match kind {
            ShardKind::Orbits => self.problem_of_shard(1, shards)?,
            _ => Problem::of(self.request, Purpose::Promised, options, watch)?,
        };
        let (method, fingerprint, pieces) = match kind {
            ShardKind::Bounded => (digest::METHOD, 0, Pieces::None),
            ShardKind::Prefixes => (prefixes::METHOD, 0, Pieces::None),
            ShardKind::Orbits if !problem.logic.is_in_cases() => (orbits::METHOD, 0, Pieces::None),
            ShardKind::Orbits => {
                let mut nodes = vec![Vec::new(); shards];
                if let Some(orbits) = &problem.orbits {
                    for node in problem.nodes(orbits, options, watch)? {
                        if let Some(index) = orbits.shard_of(&node.cube.gaps, watch)? {
                            nodes[index - 1].push(node);
                        }
                    }
                }
                (orbits::METHOD, 0, Pieces::Nodes(nodes))
            }
            ShardKind::Cubes => {
                let split = problem.split(shards, options, watch)?;
                let method = if options.route == Route::First { METHOD } else { SECOND_METHOD };
                (method, split.fingerprint(), Pieces::Cubes(split))
            }
        };
        let split =
            SplitText { shards, method: method.into(), fingerprint: format!("{fingerprint:032x}") };
        let run = Run { problem: ProblemText::of(self.request), split };
        Ok(Job { run, problem, pieces, counters: Counters::default() })
    }

    /// The orbits in some nodes: by Burnside's lemma, or as the solutions that are least in theirs.
    fn count_nodes(
        attempt: Attempt,
        nodes: &[LayerChoice],
        counters: &Counters,
    ) -> Result<Option<Vec<BigUint>>> {
        let Attempt { problem, options, watch, .. } = attempt;
        let Some(orbits) = problem.orbits.as_deref() else {
            return Ok(attempt.tally(Column::GENUS)?.map(by_genus));
        };
        if attempt.step.engine == Engine::Count {
            let terms = problem.terms_of(orbits, nodes.to_vec(), true, options, watch)?;
            return counters.plain(true, options)?.sum(terms, problem.genera(), watch).map(Some);
        }
        let (mut total, mut share) =
            (vec![BigUint::ZERO; problem.most_genus + 1], problem.solutions());
        for node in nodes {
            share.narrow_to(problem.cubes_in(node, options, watch)?);
            let group = node.symmetries.as_deref();
            let count = |counts: &mut Vec<u64>, gaps: &[u16], _: &Watch| {
                let is_least = |group: &Symmetries| {
                    group.is_least(orbits.action.heights(gaps), &Watch::none())
                };
                counts[gaps.len()] += u64::from(group.map_or(Ok(true), is_least)?);
                Ok(())
            };
            let shares =
                Attempt { problem: &share, ..attempt }.gather(|| vec![0; total.len()], count)?;
            let Some(shares) = shares else { return Ok(None) };
            shares
                .iter()
                .for_each(|counts| total.iter_mut().zip(counts).for_each(|(sum, n)| *sum += *n));
        }
        Ok(Some(total))
    }

    pub(super) fn count_into_file(&self, job: &mut Job, index: usize) -> Result<ShardFile> {
        let Job { run, problem, pieces, counters } = job;
        let mut nodes = None;
        let problem = match pieces {
            Pieces::Cubes(split) => {
                problem.narrow_to(split.take_shard(index));
                problem.clone()
            }
            Pieces::Nodes(all) => {
                nodes = Some(std::mem::take(&mut all[index - 1]));
                problem.clone()
            }
            Pieces::None => self.problem_of_shard(index, run.split.shards)?,
        };
        let solution = self.planner().solution_on(problem, BY_GENUS);
        let counts = self.follow(&solution, |attempt| {
            let attempt = Attempt { counters: Some(counters), ..attempt };
            match &nodes {
                Some(nodes) => Self::count_nodes(attempt, nodes, counters),
                None => Ok(attempt.tally(Column::GENUS)?.map(by_genus)),
            }
        })?;
        Ok(ShardFile { run: run.clone(), shard: index, counts: self.up_to_stated_genus(counts) })
    }

    /// Counts one shard into `folder`, and returns the path of its file.
    pub fn count_shard(&self, shard: Shard, folder: &Path) -> Result<PathBuf> {
        shard.check()?;
        self.check_stated_genus()?;
        let mut job = self.job(shard.count)?;
        make_folder(folder)?;
        let name = job.run.file_name(shard.index);
        let in_place = BTreeMap::from([(name.clone(), read(&folder.join(name))?)]);
        refuse(folder, Survey::new(&job.run, "this call", in_place).foreign)?;
        let file = match self.options.verify {
            false => self.count_into_file(&mut job, shard.index)?,
            true => {
                let counts =
                    Collection { request: &self.shard(shard)?, ..*self }.sizes_by_genus()?;
                ShardFile { run: job.run, shard: shard.index, counts }
            }
        };
        write(folder, &file)
    }

    /// The shards that have no sound file in `folder`. Files of another run are an error.
    pub fn missing_shards(&self, shards: usize, folder: &Path) -> Result<Vec<usize>> {
        Shard { index: 1, count: shards }.check()?;
        self.check_stated_genus()?;
        let run = self.job(shards)?.run;
        let files = read_all_if_there(folder, self.watch)?;
        let survey = Survey::new(&run, "this call", files);
        let missing = survey.missing(&run);
        refuse(folder, survey.foreign).map(|()| missing)
    }

    /// The checkpoint of a count by genus, in shard files.
    pub(super) fn in_shards(&self, folder: &Path) -> Result<Vec<BigUint>> {
        let (routes, mut counts) = (self.planner().routes(), None);
        for (stage, (options, place)) in
            routes.iter().zip([folder, &folder.join("verify")]).enumerate()
        {
            let resume = |watch: &Watch| {
                Collection { options, watch, request: self.request }.resume(place, SHARDS - stage)
            };
            let own = self.watch.in_stage((stage, routes.len()), resume)?;
            counts = Some(agreed(counts.unwrap_or(own.clone()), own)?);
        }
        Ok(counts.unwrap_or_default())
    }

    fn resume(&self, folder: &Path, shards: usize) -> Result<Vec<BigUint>> {
        let files = read_all_if_there(folder, self.watch)?;
        let begun = files.values().flatten().map(|file| &file.run.split).next();
        let mut job = self.job(begun.map_or(shards, |split| split.shards))?;
        let mut survey = Survey::new(&job.run, "this call", files);
        refuse(folder, std::mem::take(&mut survey.foreign))?;
        make_folder(folder)?;
        let (missing, mut pace) = (survey.missing(&job.run), Pace::default());
        for turn in 0..missing.len() {
            let (shard, start) = (missing[scattered(turn, missing.len())], Instant::now());
            let report = || {
                self.watch.report(pace.progress(missing.len(), &[start.elapsed().as_secs_f64()]))
            };
            report()?;
            let count =
                |watch: &Watch| Collection { watch, ..*self }.count_into_file(&mut job, shard);
            let file = self.watch.observed_by(&|_| report().is_err(), count)?;
            write(folder, &file)?;
            survey.counts.insert(shard, file.counts);
            pace.record(start.elapsed().as_secs_f64());
        }
        Ok(survey.total())
    }
}
