//! A folder of shard files: writing one, merging all, and resuming a count from them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use num_bigint::BigUint;

use super::disk::{self, refuse};
use super::file::{Fault, Run, ShardFile};
use crate::runtime::error::{Error, Result};
use crate::runtime::watch::Watch;

pub type Reading = disk::Reading<ShardFile>;

pub fn read(path: &Path) -> Result<Reading> {
    disk::read(path, ShardFile::parse)
}

fn read_all(folder: &Path, watch: &Watch) -> Result<BTreeMap<String, Reading>> {
    disk::read_all(folder, "shard-", ShardFile::parse, watch)
}

pub fn read_all_if_there(folder: &Path, watch: &Watch) -> Result<BTreeMap<String, Reading>> {
    if folder.exists() {
        read_all(folder, watch)
    } else {
        Ok(BTreeMap::new())
    }
}

pub fn write(folder: &Path, file: &ShardFile) -> Result<PathBuf> {
    let (path, text) = (folder.join(file.run.file_name(file.shard)), file.to_text());
    let first = disk::keep(&path, &text, ShardFile::parse, |first| {
        first.shard != file.shard || first == file
    })?;
    // That is a copy of another shard under this name.
    if first.is_some_and(|first| first.shard != file.shard) {
        disk::write(&path, &text, true)?;
    }
    Ok(path)
}

/// The files of a folder, sorted by whether they belong to one run.
#[derive(Default)]
pub struct Survey {
    pub counts: BTreeMap<usize, Vec<BigUint>>,
    /// The run's own files that are damaged; counting their shards again mends them.
    damaged: Vec<String>,
    pub foreign: Vec<String>,
}

impl Survey {
    /// `model` says where the run is known from.
    pub fn new(run: &Run, model: &str, files: BTreeMap<String, Reading>) -> Survey {
        let mut survey = Survey::default();
        for (name, reading) in files {
            let index = name.split('-').nth(1).and_then(|index| index.parse().ok());
            let is_ours = index.is_some_and(|index| {
                (1..=run.split.shards).contains(&index) && run.file_name(index) == name
            });
            let cause = match reading {
                Err(Fault::Damaged(cause)) if is_ours => {
                    survey.damaged.push(format!("{name} {cause}"));
                    continue;
                }
                Err(Fault::Damaged(cause) | Fault::Newer(cause)) => cause,
                Ok(file) if file.run.problem != run.problem => {
                    format!("is from another problem than {model}")
                }
                Ok(file) if file.run.split != run.split => {
                    format!("is from another way of splitting than {model}")
                }
                Ok(file)
                    if *survey.counts.entry(file.shard).or_insert(file.counts.clone())
                        == file.counts =>
                {
                    continue
                }
                Ok(file) => format!("disagrees with another file for shard {}", file.shard),
            };
            survey.foreign.push(format!("{name} {cause}"));
        }
        survey
    }

    pub fn missing(&self, run: &Run) -> Vec<usize> {
        (1..=run.split.shards).filter(|shard| !self.counts.contains_key(shard)).collect()
    }

    pub fn total(&self) -> Vec<BigUint> {
        let mut total = vec![BigUint::ZERO; self.counts.values().map(Vec::len).max().unwrap_or(0)];
        for counts in self.counts.values() {
            total.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        }
        total
    }
}

/// The counts by genus of the one run in `folder`.
pub fn merge(folder: &Path, watch: &Watch) -> Result<Vec<BigUint>> {
    let files = read_all(folder, watch)?;
    // The run that most files belong to is taken for the right one.
    let mut votes: BTreeMap<String, (usize, &String, &Run)> = BTreeMap::new();
    for (name, file) in files.iter().filter_map(|(name, file)| Some((name, file.as_ref().ok()?))) {
        votes.entry(file.run.file_name(1)).or_insert((0, name, &file.run)).0 += 1;
    }
    let Some((_, model, run)) = votes.into_values().max_by_key(|vote| vote.0) else {
        let fault = |(name, reading): (String, Reading)| {
            reading
                .err()
                .map(|(Fault::Damaged(cause) | Fault::Newer(cause))| format!("{name} {cause}"))
        };
        refuse(folder, files.into_iter().filter_map(fault).collect())?;
        return Err(Error::File(format!("there is no shard file in {}", folder.display())));
    };
    let (model, run) = (model.clone(), run.clone());
    let names: std::collections::BTreeSet<String> = files.keys().cloned().collect();
    let survey = Survey::new(&run, &model, files);
    let missing = survey.missing(&run).into_iter().filter_map(|shard| {
        let name = run.file_name(shard);
        let is_named =
            names.contains(&name) && !(survey.damaged.is_empty() && survey.foreign.is_empty());
        (!is_named).then(|| format!("shard {shard} is missing ({name})"))
    });
    let faults = survey.damaged.iter().chain(&survey.foreign).cloned().chain(missing);
    refuse(folder, faults.collect())?;
    Ok(survey.total())
}
