//! A collection that is cut into shards once, to count them one by one.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use num_bigint::BigUint;

use super::tables::by_genus;
use super::Collection;
use crate::attempt::Attempt;
use crate::count::Counter;
use crate::error::Result;
use crate::invariant::Invariant::Genus;
use crate::options::Route;
use crate::orbits::{self, layers::Node};
use crate::plan::{Engine, Question};
use crate::problem::{Problem, Purpose};
use crate::request::{Shard, ShardKind};
use crate::shard::cubes::{Split, METHOD, SECOND_METHOD};
use crate::shard::file::{Run, ShardFile, SplitText};
use crate::shard::folder::{make_folder, read, read_all_if_there, refuse, write, Survey};
use crate::shard::problem_text::ProblemText;
use crate::shard::{digest, prefixes};
use crate::symmetry::Symmetries;
use crate::watch::Watch;

const BY_GENUS: Question = Question::Tally(&[Genus]);

enum Pieces {
    Cubes(Split),
    /// By shard, from 0.
    Nodes(Vec<Vec<Node>>),
    /// Each shard is a problem of its own.
    None,
}

pub struct Job {
    pub run: Run,
    problem: Problem,
    pieces: Pieces,
    /// Kept from one shard to the next.
    counter: Option<Counter>,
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
        Ok(Job { run, problem, pieces, counter: None })
    }

    /// The orbits in some nodes: by Burnside's lemma, or as the solutions that are least in theirs.
    fn count_nodes(
        attempt: Attempt,
        nodes: &[Node],
        counter: &Counter,
    ) -> Result<Option<Vec<BigUint>>> {
        let Attempt { problem, options, watch, .. } = attempt;
        let Some(orbits) = problem.orbits.as_deref() else { return attempt.census() };
        if attempt.step.engine == Engine::Count {
            let terms = problem.terms_of(orbits, nodes.to_vec(), true, options, watch)?;
            return counter.sum(terms, problem.genera(), watch).map(Some);
        }
        let (mut total, mut share) =
            (vec![BigUint::ZERO; problem.most_genus + 1], problem.solutions());
        for node in nodes {
            share.narrow_to(problem.cubes_in(node, options, watch)?);
            let group = node.symmetries.as_deref();
            let count = |counts: &mut Vec<u64>, gaps: &[u16]| {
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
        let Job { run, problem, pieces, counter } = job;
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
            if attempt.step.engine != Engine::Count && nodes.is_none() {
                return Ok(attempt.tally(&[Genus])?.map(by_genus));
            }
            let own = counter.take().map_or_else(|| Counter::new(true, attempt.options), Ok)?;
            match &nodes {
                Some(nodes) => Self::count_nodes(attempt, nodes, counter.insert(own)),
                None => attempt.count(counter.insert(own)).map(Some),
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
}
