//! Counts the shards of a collection into files, one by one.
//!
//! A checkpoint is kept in this way for a bounded collection, and in a folder that was begun so.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Instant;

use num_bigint::BigUint;

use super::tables::by_genus;
use super::Collection;
use crate::collection::stored::disk::{make_folder, refuse};
use crate::collection::stored::file::{Run, ShardFile, SplitText};
use crate::collection::stored::folder::{read, read_all_if_there, write, Survey};
use crate::engine::subject::{Attempt, Caches, Subject};
use crate::family::problem_text::ProblemText;
use crate::family::request::{Shard, ShardKind};
use crate::plan::{agreed, answers};
use crate::problem::orbits;
use crate::problem::shard::cubes::{Split, METHOD, SECOND_METHOD};
use crate::problem::shard::{digest, prefixes};
use crate::problem::{Problem, Purpose};
use crate::runtime::error::Result;
use crate::runtime::options::Route;
use crate::runtime::pace::{scattered, Pace};
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// How many shards a checkpoint has, unless its folder was begun with another number.
const SHARDS: usize = 256;

/// A collection that is cut into shards, of which some are to be counted.
pub struct Job {
    pub run: Run,
    /// Shards that are lists of cubes are all cut at once, from this problem. Any other shard is a
    /// problem of its own.
    cubes: Option<(Problem, Split)>,
    /// The engines keep their caches from one shard to the next.
    caches: Caches,
}

impl Collection<'_> {
    pub(super) fn job(&self, shards: usize) -> Result<Job> {
        let (options, watch, mut cubes) = (self.options, self.watch, None);
        let (method, fingerprint) = match self.request.shard_kind() {
            ShardKind::Bounded => (digest::METHOD, 0),
            ShardKind::Prefixes => (prefixes::METHOD, 0),
            ShardKind::Orbits => (orbits::METHOD, 0),
            ShardKind::Cubes => {
                let problem = Problem::of(self.request, Purpose::Promised, options, watch)?;
                let split = problem.split(shards, options, watch)?;
                let method = if options.route == Route::First { METHOD } else { SECOND_METHOD };
                (method, cubes.insert((problem, split)).1.fingerprint())
            }
        };
        self.request.require_finite(watch)?;
        let split =
            SplitText { shards, method: method.into(), fingerprint: format!("{fingerprint:032x}") };
        let run = Run { problem: ProblemText::of(self.request), split };
        Ok(Job { run, cubes, caches: Caches::default() })
    }

    /// Counts one shard of a job by genus.
    pub(super) fn count_into_file(&self, job: &mut Job, index: usize) -> Result<ShardFile> {
        let Job { run, cubes, caches } = job;
        let request = self.shard(Shard { index, count: run.split.shards })?;
        let subject = &match cubes {
            Some((problem, split)) => {
                Subject::of_problem(&request.into(), problem.narrowed_to(split.take_shard(index)))
            }
            None => Collection { request: &request, ..*self }.subject()?,
        };
        let attempt = Attempt { caches: Some(caches), ..self.planner().attempt(subject) };
        let counts = self.up_to_stated_genus(by_genus(answers::tally(attempt, Column::GENUS)?));
        Ok(ShardFile { run: run.clone(), shard: index, counts })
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

    /// Counts the shards that the folder lacks, and adds up all of them.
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
