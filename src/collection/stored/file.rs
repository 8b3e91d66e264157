//! The file that holds the counts of one shard. doc/cluster.md describes the format.
//!
//! The format is frozen, with the order of the fields that enter the checksum and the file's name.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::json::{digest, read_json, Fault, Reading};
use super::series::{CountFile, Series};
use crate::family::problem_text::ProblemText;
use crate::runtime::limits;

/// The name by which a shard file says what it is.
const FORMAT: &str = "psgps-shard";
/// The latest version that can be read. A file is written in the version that its problem needs.
const LATEST_VERSION: u64 = 2;

/// How a collection was split into shards, as a file records it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SplitText {
    /// The number of shards.
    pub shards: usize,
    /// The name of the split, such as `"cubes-1"`.
    pub method: String,
    /// A hash of the cubes of all the shards, or zeros for a split that has no cubes.
    pub fingerprint: String,
}

/// One collection with one split into shards. All the files of a directory must have the same run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub problem: ProblemText,
    pub split: SplitText,
}

/// The result for one shard, as it is held in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShardFile {
    pub run: Run,
    /// The number of the shard, from 1.
    pub shard: usize,
    /// The number of members of each genus, from genus 0.
    pub counts: Vec<BigUint>,
}

/// A [`ShardFile`] as JSON has it. The counts are strings, which no reader will round.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ShardText {
    format: String,
    version: u64,
    problem: ProblemText,
    split: SplitText,
    shard: usize,
    counts: Vec<String>,
    checksum: String,
}

impl ShardText {
    /// The checksum. It is taken over the values and not the text, so that line ends and spacing do
    /// not matter.
    fn digest(&self) -> String {
        digest(&(self.version, &self.problem, &self.split, self.shard, &self.counts))
    }
}

impl Run {
    /// The series of this run's files.
    pub(super) fn series(&self) -> Series<ShardFile> {
        Series::new(self.split.shards, digest(&(&self.problem, &self.split)))
    }

    pub fn file_name(&self, shard: usize) -> String {
        self.series().file_name(shard)
    }
}

impl CountFile for ShardFile {
    const NOUN: &'static str = "shard";
    const LEAST_NUMBER: usize = 1;

    fn from_bytes(bytes: &[u8]) -> Reading<Self> {
        ShardFile::parse(bytes)
    }

    fn text(&self) -> String {
        self.to_text()
    }

    fn number(&self) -> usize {
        self.shard
    }

    fn is_in_place_of(&self, wanted: &Self) -> bool {
        self.shard != wanted.shard
    }

    fn agrees_with(&self, other: &Self) -> bool {
        self == other
    }
}

impl ShardFile {
    /// The text of the file. It has one line for each key, which keeps it short and easy to read.
    pub fn to_text(&self) -> String {
        let Run { problem, split } = self.run.clone();
        let counts = self.counts.iter().map(BigUint::to_string).collect();
        let (format, checksum) = (FORMAT.into(), String::new());
        let mut stored = ShardText {
            format,
            version: problem.version(),
            problem,
            split,
            shard: self.shard,
            counts,
            checksum,
        };
        stored.checksum = stored.digest();
        let value = serde_json::to_value(&stored).expect("plain data");
        let keys = ["format", "version", "problem", "split", "shard", "counts", "checksum"];
        let lines = keys.map(|key| format!("  \"{key}\": {}", value[key]));
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// Reads the bytes of a file, and checks its checksum and the ranges of its numbers.
    pub fn parse(bytes: &[u8]) -> Reading<ShardFile> {
        let stored: ShardText = read_json(bytes, LATEST_VERSION)?;
        if stored.format != FORMAT
            || stored.version != stored.problem.version()
            || stored.checksum != stored.digest()
        {
            return Err(Fault::altered());
        }
        let number =
            |text: &String| text.parse().ok().filter(|_| text.bytes().all(|b| b.is_ascii_digit()));
        let counts = stored.counts.iter().map(number).collect::<Option<_>>();
        let in_range = (1..=stored.split.shards).contains(&stored.shard)
            && stored.split.shards <= limits::SHARDS.most;
        let counts = counts.filter(|_| in_range).ok_or_else(Fault::out_of_range)?;
        Ok(ShardFile {
            run: Run { problem: stored.problem, split: stored.split },
            shard: stored.shard,
            counts,
        })
    }
}
