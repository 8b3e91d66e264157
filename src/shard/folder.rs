//! A folder of shard files: writing one, merging all, and resuming a count from them.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use num_bigint::BigUint;

use super::file::{Fault, Run, ShardFile};
use crate::error::{Error, Result};
use crate::watch::Watch;

/// Far above any real file; a larger one is read as cut short.
const MOST_FILE_BYTES: u64 = 1 << 26;
const MOST_NAMED: usize = 20;

pub type Reading = std::result::Result<ShardFile, Fault>;

fn io_error<'a>(action: &'a str, path: &'a Path) -> impl Fn(std::io::Error) -> Error + 'a {
    move |error| Error::File(format!("cannot {action} {}: {error}", path.display()))
}

pub fn read(path: &Path) -> Result<Reading> {
    // Opening a pipe would wait for ever.
    if !path.is_file() {
        return Ok(Err(Fault::Damaged("is not a file".into())));
    }
    let mut bytes = Vec::new();
    let reading =
        File::open(path).and_then(|file| file.take(MOST_FILE_BYTES).read_to_end(&mut bytes));
    reading.map_err(io_error("read", path))?;
    Ok(ShardFile::parse(&bytes))
}

fn read_all(folder: &Path, watch: &Watch) -> Result<BTreeMap<String, Reading>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).map_err(io_error("read the directory", folder))? {
        watch.tick(1024)?;
        let entry = entry.map_err(io_error("read the directory", folder))?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let lower = name.to_ascii_lowercase();
        if lower.starts_with("shard-") && lower.ends_with(".json") {
            files.insert(name, read(&entry.path())?);
        }
    }
    Ok(files)
}

pub fn read_all_if_there(folder: &Path, watch: &Watch) -> Result<BTreeMap<String, Reading>> {
    if folder.exists() {
        read_all(folder, watch)
    } else {
        Ok(BTreeMap::new())
    }
}

/// After a crash or on a full disk, the file is either whole or absent.
pub fn write(folder: &Path, file: &ShardFile) -> Result<PathBuf> {
    let path = folder.join(file.run.file_name(file.shard));
    // Unique even among the nodes of a cluster, which may count the same shard at once.
    let tag = RandomState::new().hash_one((std::process::id(), SystemTime::now()));
    let temporary = folder.join(format!(".unfinished-{tag:016x}"));
    let mut output = File::create_new(&temporary).map_err(io_error("write", &path))?;
    let written = output.write_all(file.to_text().as_bytes()).and_then(|()| output.sync_all());
    if let Err(error) = written.and_then(|()| fs::rename(&temporary, &path)) {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary);
        return Err(io_error("write", &path)(error));
    }
    Ok(path)
}

pub fn make_folder(folder: &Path) -> Result<()> {
    match fs::create_dir_all(folder) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            Err(Error::File(format!("{} is not a directory", folder.display())))
        }
        result => result.map_err(io_error("create the directory", folder)),
    }
}

pub fn refuse(folder: &Path, mut faults: Vec<String>) -> Result<()> {
    if faults.is_empty() {
        return Ok(());
    }
    let more = faults.len().saturating_sub(MOST_NAMED);
    faults.truncate(MOST_NAMED);
    faults.extend((more > 0).then(|| format!("and {more} more")));
    Err(Error::File(format!("in {}: {}", folder.display(), faults.join("; "))))
}

/// The files of a folder, sorted by whether they belong to one run.
#[derive(Default)]
pub struct Survey {
    pub counts: BTreeMap<usize, Vec<BigUint>>,
    pub whole: Option<Vec<BigUint>>,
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
                // A whole count answers for every split of its problem.
                Ok(file)
                    if file.run.split.is_whole()
                        && survey.whole.get_or_insert(file.counts.clone()) == &file.counts =>
                {
                    continue
                }
                Ok(file) if run.split.is_whole() && !file.run.split.is_whole() => continue,
                Ok(file) if file.run.split != run.split => {
                    format!("is from another way of splitting than {model}")
                }
                Ok(file)
                    if !run.split.is_whole()
                        && *survey.counts.entry(file.shard).or_insert(file.counts.clone())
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
        (1..=run.split.shards)
            .filter(|shard| self.whole.is_none() && !self.counts.contains_key(shard))
            .collect()
    }

    pub fn total(&self) -> Vec<BigUint> {
        if let Some(whole) = &self.whole {
            return whole.clone();
        }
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
