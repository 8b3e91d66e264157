//! A directory of shard files: writing one of them, finding those that are missing, and adding all
//! of them up. [`super::series`] has the protocol that it shares with a directory of pieces.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use num_bigint::BigUint;

use super::disk::{self, refuse};
use super::file::{Run, ShardFile};
use super::json::Reading;
use super::series::{read_all, Inventory, Readings};
use crate::runtime::error::{Error, Result};
use crate::runtime::watch::Watch;

/// Reads one shard file. One that is absent counts as damaged.
pub fn read(path: &Path) -> Result<Reading<ShardFile>> {
    disk::read(path, ShardFile::parse)
}

/// Reads the shard files of `folder`. There are none if it does not exist.
pub fn read_all_if_there(folder: &Path, watch: &Watch) -> Result<Readings<ShardFile>> {
    if folder.exists() {
        read_all(folder, watch)
    } else {
        Ok(Readings::new())
    }
}

/// Keeps the counts of a shard in `folder`, and returns the path of their file.
pub fn write(folder: &Path, file: &ShardFile) -> Result<PathBuf> {
    Ok(file.run.series().keep(folder, file)?.0)
}

/// What the shard files of a directory say about one run. Its fields are those of an
/// [`Inventory`], with each sound file reduced to its counts by genus.
pub struct Survey {
    pub counts: BTreeMap<usize, Vec<BigUint>>,
    damaged: Vec<String>,
    pub foreign: Vec<String>,
}

impl Survey {
    /// `model` tells the user where `run` is known from, such as "this call" or the name of a file.
    pub fn new(run: &Run, model: &str, files: Readings<ShardFile>) -> Survey {
        let objection = |file: &ShardFile| {
            if file.run.problem != run.problem {
                Some(format!("is from another problem than {model}"))
            } else if file.run.split != run.split {
                Some(format!("is from another way of splitting than {model}"))
            } else {
                None
            }
        };
        let Inventory { sound, damaged, foreign } = run.series().inventory(files, objection);
        let counts = sound.into_iter().map(|(shard, file)| (shard, file.counts)).collect();
        Survey { counts, damaged, foreign }
    }

    /// The shards of `run` that have no sound file, ascending.
    pub fn missing(&self, run: &Run) -> Vec<usize> {
        run.series().missing(&self.counts)
    }

    /// The counts by genus of all the shards that have a sound file, added up.
    pub fn total(&self) -> Vec<BigUint> {
        let mut total = vec![BigUint::ZERO; self.counts.values().map(Vec::len).max().unwrap_or(0)];
        for counts in self.counts.values() {
            total.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        }
        total
    }
}

/// The run that most of the readable files belong to, with the name of one of those files.
fn prevailing_run(files: &Readings<ShardFile>) -> Option<(String, Run)> {
    let mut votes: BTreeMap<String, (usize, &String, &Run)> = BTreeMap::new();
    for (name, file) in files.iter().filter_map(|(name, file)| Some((name, file.as_ref().ok()?))) {
        votes.entry(file.run.file_name(1)).or_insert((0, name, &file.run)).0 += 1;
    }
    let (_, name, run) = votes.into_values().max_by_key(|vote| vote.0)?;
    Some((name.clone(), run.clone()))
}

/// The counts by genus of the one run in `folder`. The error names each file that is damaged,
/// foreign or missing.
pub fn merge(folder: &Path, watch: &Watch) -> Result<Vec<BigUint>> {
    let files = read_all(folder, watch)?;
    let Some((model, run)) = prevailing_run(&files) else {
        let faults = files.into_iter().filter_map(|(name, reading)| {
            reading.err().map(|fault| format!("{name} {}", fault.into_cause()))
        });
        refuse(folder, faults.collect())?;
        return Err(Error::File(format!("there is no shard file in {}", folder.display())));
    };
    let names: BTreeSet<String> = files.keys().cloned().collect();
    let (series, survey) = (run.series(), Survey::new(&run, &model, files));
    let mut faults = [&survey.damaged[..], &survey.foreign].concat();
    // A shard whose own file may be among those faults is not reported a second time.
    let has_faults = !faults.is_empty();
    let is_reported = |shard| has_faults && names.contains(&series.file_name(shard));
    let missing = survey.missing(&run).into_iter().filter(|&shard| !is_reported(shard));
    faults.extend(missing.map(|shard| series.absence(shard)));
    refuse(folder, faults)?;
    Ok(survey.total())
}
