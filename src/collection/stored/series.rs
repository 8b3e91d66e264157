//! The protocol for a directory of numbered counts, which shard files and pieces both follow.
//!
//! Many processes may work in one directory at once, any of them may be killed, and users copy
//! files between directories. So nothing is locked, a sound count is never written over, and a file
//! is judged by its contents. The names of the files are frozen, since a resumed run looks for them.

use std::collections::btree_map::{BTreeMap, Entry};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use super::disk;
use super::json::{Fault, Reading};
use crate::runtime::error::{Error, Result};
use crate::runtime::watch::Watch;

/// A file that holds one count of a series.
pub trait CountFile: Sized {
    /// The word for one count, with which the file's name begins and by which messages call it.
    const NOUN: &'static str;
    /// The least number that a file may have. The counts that make up the total begin at 1.
    const LEAST_NUMBER: usize;

    fn from_bytes(bytes: &[u8]) -> Reading<Self>;

    fn text(&self) -> String;

    /// The place of this count in its series.
    fn number(&self) -> usize;

    /// Whether this file, which was found under the name of `wanted`, is a copy of another count.
    fn is_in_place_of(&self, wanted: &Self) -> bool;

    /// Whether two files for one number give the same result.
    fn agrees_with(&self, other: &Self) -> bool;

    /// Takes over what a second file with the same result adds to this one.
    fn absorb(&mut self, _second: Self) {}
}

/// What was read from each file of one kind in a directory, by the name of the file.
pub type Readings<F> = BTreeMap<String, Reading<F>>;

/// Reads every JSON file in `folder` whose name begins as those of the kind `F` do.
pub fn read_all<F: CountFile>(folder: &Path, watch: &Watch) -> Result<Readings<F>> {
    disk::read_all(folder, &format!("{}-", F::NOUN), F::from_bytes, watch)
}

/// The files of a directory, classed by what they are to one series. A file that is not sound is
/// given as a sentence for the user, which begins with its name.
pub struct Inventory<F> {
    /// The counts that are done, by their numbers.
    pub sound: BTreeMap<usize, F>,
    /// The files that have a name of the series but cannot be read. Counting again mends them.
    pub damaged: Vec<String>,
    /// All other files: those of another series or a later release, unreadable ones under other
    /// names, and those that contradict a sound one. Only a person can decide what to do with them.
    pub foreign: Vec<String>,
}

/// The counts of one run or one cut, which are numbered from 1 and kept in files of the kind `F`.
pub struct Series<F> {
    len: usize,
    /// A digest of what is counted. It is part of each name, so that no other series can write
    /// over these files.
    digest: String,
    kind: PhantomData<F>,
}

impl<F: CountFile> Series<F> {
    pub fn new(len: usize, digest: String) -> Self {
        Series { len, digest, kind: PhantomData }
    }

    pub fn digest(&self) -> &str {
        &self.digest
    }

    /// The name of the file for a count, such as `shard-007-of-256-0123456789ab.json`.
    pub fn file_name(&self, number: usize) -> String {
        let (len, width) = (self.len, self.len.to_string().len());
        format!("{}-{number:0width$}-of-{len}-{}.json", F::NOUN, &self.digest[..12])
    }

    fn has_name(&self, name: &str) -> bool {
        let number = name.split('-').nth(1).and_then(|number| number.parse().ok());
        number.is_some_and(|number| {
            (F::LEAST_NUMBER..=self.len).contains(&number) && self.file_name(number) == name
        })
    }

    /// Classes the `files` of a directory. For a readable file of another series, `objection` gives
    /// the cause, as the rest of a sentence that begins with the file's name.
    pub fn inventory(
        &self,
        files: Readings<F>,
        objection: impl Fn(&F) -> Option<String>,
    ) -> Inventory<F> {
        let mut found =
            Inventory { sound: BTreeMap::new(), damaged: Vec::new(), foreign: Vec::new() };
        for (name, reading) in files {
            let cause = match reading {
                Err(Fault::Damaged(cause)) if self.has_name(&name) => {
                    found.damaged.push(format!("{name} {cause}"));
                    None
                }
                Err(fault) => Some(fault.into_cause()),
                Ok(file) => objection(&file).or_else(|| found.add(file)),
            };
            found.foreign.extend(cause.map(|cause| format!("{name} {cause}")));
        }
        found
    }

    /// The numbers of the counts that are not among those `done`, ascending.
    pub fn missing<T>(&self, done: &BTreeMap<usize, T>) -> Vec<usize> {
        (1..=self.len).filter(|number| !done.contains_key(number)).collect()
    }

    /// The sentence that tells the user of a count that has no file.
    pub fn absence(&self, number: usize) -> String {
        format!("{} {number} is missing ({})", F::NOUN, self.file_name(number))
    }

    /// Writes a count, and returns its path with the sound file for it that was there first, if any.
    ///
    /// A damaged file or a misplaced copy is replaced, but a sound count never is. If the two counts
    /// differ, the second is written beside the first and the call fails, as every merge then does
    /// until a person has looked.
    pub fn keep(&self, folder: &Path, file: &F) -> Result<(PathBuf, Option<F>)> {
        let (path, text) = (folder.join(self.file_name(file.number())), file.text());
        if disk::write(&path, &text, false)? {
            return Ok((path, None));
        }
        match disk::read(&path, F::from_bytes)? {
            Ok(first) if first.is_in_place_of(file) => {}
            Ok(first) if first.agrees_with(file) => return Ok((path, Some(first))),
            Ok(_) => {
                let second = path.with_extension("second.json");
                disk::write(&second, &text, true)?;
                let (path, second) = (path.display(), second.display());
                return Err(Error::Disagreement(format!("those in {path} and {second}")));
            }
            Err(Fault::Newer(cause)) => {
                return Err(Error::File(format!("{} {cause}", path.display())))
            }
            Err(Fault::Damaged(_)) => {}
        }
        disk::write(&path, &text, true)?;
        Ok((path, None))
    }
}

impl<F: CountFile> Inventory<F> {
    /// Takes a file of the series as sound, or returns the cause if it contradicts an earlier one.
    fn add(&mut self, file: F) -> Option<String> {
        let number = file.number();
        match self.sound.entry(number) {
            Entry::Vacant(place) => _ = place.insert(file),
            Entry::Occupied(first) if first.get().agrees_with(&file) => {
                first.into_mut().absorb(file)
            }
            Entry::Occupied(_) => {
                return Some(format!("disagrees with another file for {} {number}", F::NOUN))
            }
        }
        None
    }
}
