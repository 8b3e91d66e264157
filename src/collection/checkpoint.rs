//! A count that keeps each finished piece in a folder, and skips those found there. A second count
//! has a folder of its own inside. doc/cluster.md has the layout.

use std::path::Path;
use std::time::Instant;

use num_bigint::BigUint;

use super::tables::by_genus;
use super::Collection;
use crate::error::{within_limits, Result};
use crate::invariant::Invariant::Genus;
use crate::pace::{scattered, Pace};
use crate::plan::{agreed, Keeping};
use crate::shard::file::{Run, ShardFile, SplitText};
use crate::shard::folder::{make_folder, read, read_all_if_there, refuse, write, Survey};
use crate::shard::problem_text::ProblemText;
use crate::watch::Watch;

/// How many shards a checkpoint has, unless its folder was begun with another number.
const SHARDS: usize = 256;

type Counts = Vec<BigUint>;

impl Collection<'_> {
    pub fn size_with_checkpoint(&self, folder: &Path) -> Result<BigUint> {
        Ok(self.counts_kept_in(folder)?.into_iter().sum())
    }

    pub fn sizes_with_checkpoint(&self, folder: &Path) -> Result<Counts> {
        self.check_stated_genus()?;
        self.counts_kept_in(folder)
    }

    fn whole_run(&self) -> Run {
        Run {
            problem: ProblemText::of(self.request),
            split: SplitText::whole(&self.request.barred),
        }
    }

    fn counts_kept_in(&self, folder: &Path) -> Result<Counts> {
        let files = read_all_if_there(folder, self.watch)?;
        let splits = || files.values().flatten().map(|file| &file.run.split);
        let is_begun = splits().next().is_some();
        let has_whole = splits().any(SplitText::is_whole);
        // Only the shards' own survey can tell which damaged files it will mend.
        let mut known = files;
        known.retain(|_, file| file.is_ok());
        refuse(folder, Survey::new(&self.whole_run(), "this call", known).foreign)?;
        let keeping =
            if is_begun && !has_whole { Keeping::Shards } else { self.planner().keeping()? };
        if matches!(keeping, Keeping::Shards) && !has_whole {
            if let Some(counts) = within_limits(self.in_shards(folder))? {
                return Ok(counts);
            }
        }
        let plain = |collection: Collection| collection.tally(&[Genus]).map(by_genus);
        let count = || match &keeping {
            Keeping::Shards => plain(*self),
            Keeping::As(request) => {
                Collection { request, ..*self }.counts_kept_in(&folder.join("binding"))
            }
            Keeping::Faces(faces) => {
                let kept = |face: Collection| {
                    let counts = face.as_one_piece(&folder.join("faces"), || plain(face))?;
                    Ok((0..).map(|genus| vec![genus]).zip(counts).collect())
                };
                self.sum(faces, kept).map(by_genus)
            }
            Keeping::WholeWithin(work) => {
                let quick = |watch: &Watch| plain(Collection { watch, ..*self });
                match self.watch.within(*work, quick)? {
                    Some(counts) => Ok(counts),
                    None => within_limits(self.in_shards(folder))?.map_or_else(|| plain(*self), Ok),
                }
            }
        };
        self.as_one_piece(folder, count)
    }

    /// `count` must itself honour `verify`, and then a second file records that it did.
    fn as_one_piece(
        &self,
        folder: &Path,
        count: impl FnOnce() -> Result<Counts>,
    ) -> Result<Counts> {
        let (run, second) = (self.whole_run(), folder.join("verify"));
        let places = &[folder, &second][..self.planner().routes().len()];
        let mut stored = Vec::new();
        for place in places {
            let (name, file) = (run.file_name(1), read(&place.join(run.file_name(1)))?);
            let survey = Survey::new(&run, "this call", [(name, file)].into());
            stored.extend(survey.missing(&run).is_empty().then(|| survey.total()));
            refuse(place, survey.foreign)?;
        }
        if stored.len() < places.len() {
            make_folder(folder)?;
            stored.push(self.up_to_stated_genus(count()?));
            let counts = stored.iter().cloned().try_fold(stored[0].clone(), agreed)?;
            for place in places {
                make_folder(place)?;
                write(place, &ShardFile { run: run.clone(), shard: 1, counts: counts.clone() })?;
            }
        }
        stored.iter().cloned().try_fold(stored[0].clone(), agreed)
    }

    fn in_shards(&self, folder: &Path) -> Result<Counts> {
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

    fn resume(&self, folder: &Path, shards: usize) -> Result<Counts> {
        let files = read_all_if_there(folder, self.watch)?;
        let begun =
            files.values().flatten().map(|file| &file.run.split).find(|split| !split.is_whole());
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
