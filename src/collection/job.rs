//! A collection that is cut into shards once, to count them one by one.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Instant;

use num_bigint::BigUint;

use super::Collection;
use crate::count::Counter;
use crate::error::Result;
use crate::options::Route;
use crate::orbits::{self, layers::Node};
use crate::pace::{scattered, Pace};
use crate::problem::{Problem, Purpose};
use crate::request::{Shard, ShardKind};
use crate::shard::cubes::{Split, METHOD, SECOND_METHOD};
use crate::shard::digest as share;
use crate::shard::file::{Run, ShardFile, SplitText};
use crate::shard::folder::{make_folder, read, read_all, refuse, write, Survey};
use crate::shard::problem_text::ProblemText;
use crate::watch::Watch;

enum Pieces {
    Cubes(Split),
    /// By shard, from 0.
    Nodes(Vec<Vec<Node>>),
    /// The bounded search leaves out the other shards as it goes.
    None,
}

pub struct Job {
    pub run: Run,
    problem: Problem,
    pieces: Pieces,
    counter: Option<Counter>,
}

impl Collection<'_> {
    fn problem_of_shard(&self, index: usize, count: usize) -> Result<Problem> {
        Collection { request: &self.shard(Shard { index, count })?, ..*self }.problem()
    }

    pub(super) fn job(&self, shards: usize) -> Result<Job> {
        let (options, watch, kind) = (self.options, self.watch, self.request.shard_kind());
        self.stated_genera()?;
        let mut problem = match kind {
            ShardKind::Orbits => self.problem_of_shard(1, shards)?,
            _ => self.problem_for(Purpose::Promised)?,
        };
        let (method, fingerprint, pieces) = match kind {
            ShardKind::Bounded => (share::METHOD, 0, Pieces::None),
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
        Ok(Job { run, problem, pieces, counter: None })
    }

    pub(super) fn count_into_file(&self, job: &mut Job, index: usize) -> Result<ShardFile> {
        let Job { run, problem, pieces, counter } = job;
        let counts = match (pieces, &problem.orbits) {
            (Pieces::Cubes(split), _) => {
                problem.narrow_to(split.take_shard(index));
                self.counts_of(problem, true, counter)?
            }
            (Pieces::Nodes(nodes), Some(orbits)) => {
                let nodes = std::mem::take(&mut nodes[index - 1]);
                let terms = problem.terms_of(orbits, nodes, true, self.options, self.watch)?;
                let own = counter.take().map_or_else(|| Counter::new(true, self.options), Ok)?;
                counter.insert(own).sum(terms, problem.genera(), self.watch)?
            }
            _ => self.counts_of(&self.problem_of_shard(index, run.split.shards)?, true, counter)?,
        };
        Ok(ShardFile { run: run.clone(), shard: index, counts: self.up_to_stated_genus(counts)? })
    }
}

/// How many shards a checkpoint has, unless its folder was begun with another number.
const CHECKPOINT_SHARDS: usize = 256;

impl Collection<'_> {
    /// Counts one shard into `folder`, and returns the path of its file.
    pub fn count_shard(&self, shard: Shard, folder: &Path) -> Result<PathBuf> {
        shard.check()?;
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
        let run = self.job(shards)?.run;
        let files = if folder.exists() { read_all(folder, self.watch)? } else { BTreeMap::new() };
        let survey = Survey::new(&run, "this call", files);
        let missing = survey.missing(&run);
        refuse(folder, survey.foreign).map(|()| missing)
    }

    /// As `sizes_by_genus`, keeping each finished shard in `folder` and skipping those found there.
    /// A second count has a folder of its own inside.
    pub fn sizes_with_checkpoint(&self, folder: &Path) -> Result<Vec<BigUint>> {
        self.verified(|collection| match collection.options.route {
            Route::First => collection.resume(folder, CHECKPOINT_SHARDS),
            Route::Second => collection.resume(&folder.join("verify"), CHECKPOINT_SHARDS - 1),
        })
    }

    fn resume(&self, folder: &Path, shards: usize) -> Result<Vec<BigUint>> {
        let files = if folder.exists() { read_all(folder, self.watch)? } else { BTreeMap::new() };
        let begun = files.values().flatten().next().map(|file| file.run.split.shards);
        let mut job = self.job(begun.unwrap_or(shards))?;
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
            let observer = |_| report().is_err();
            let own = Collection { watch: &Watch::new(&observer), ..*self };
            let file = own.count_into_file(&mut job, shard)?;
            write(folder, &file)?;
            survey.counts.insert(shard, file.counts);
            pace.record(start.elapsed().as_secs_f64());
        }
        Ok(survey.total())
    }
}
