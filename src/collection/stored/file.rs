//! The file that holds the counts of one shard. doc/cluster.md has the format.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::family::problem_text::ProblemText;
use crate::runtime::limits;

const FORMAT: &str = "psgps-shard";
const LATEST_VERSION: u64 = 2;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SplitText {
    pub shards: usize,
    pub method: String,
    pub fingerprint: String,
}

/// What all the files of one run have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub problem: ProblemText,
    pub split: SplitText,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShardFile {
    pub run: Run,
    pub shard: usize,
    pub counts: Vec<BigUint>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: String,
    version: u64,
    problem: ProblemText,
    split: SplitText,
    shard: usize,
    counts: Vec<String>,
    checksum: String,
}

pub(super) fn digest(value: &impl Serialize) -> String {
    let text = serde_json::to_vec(value).expect("plain data");
    format!("{:032x}", xxhash_rust::xxh3::xxh3_128(&text))
}

impl Stored {
    /// Over the values, not the text, so that line ends and spacing do not matter.
    fn digest(&self) -> String {
        digest(&(self.version, &self.problem, &self.split, self.shard, &self.counts))
    }
}

impl Run {
    /// Each run has names of its own, so that none can overwrite another's files.
    pub fn file_name(&self, shard: usize) -> String {
        let (id, shards) = (digest(&(&self.problem, &self.split)), self.split.shards);
        format!(
            "shard-{shard:0width$}-of-{shards}-{}.json",
            &id[..12],
            width = shards.to_string().len()
        )
    }
}

/// Editors and shells on Windows add a byte-order mark, and may change to UTF-16.
fn decode(bytes: &[u8]) -> Option<String> {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = rest.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16(&units).ok()
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8(rest.to_vec()).ok(),
    }
}

/// Why some bytes are no shard file; each text continues a sentence that begins with the file.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Damaged(String),
    /// A later release wrote it, so it may well be sound.
    Newer(String),
}

/// For a format whose versions go up to `latest`.
pub(super) fn read_json<T: serde::de::DeserializeOwned>(
    bytes: &[u8],
    latest: u64,
) -> Result<T, Fault> {
    #[derive(Deserialize)]
    struct Head {
        version: Option<serde_json::Value>,
    }
    let text = decode(bytes).ok_or_else(|| Fault::Damaged("is not text".into()))?;
    let unreadable = |error: serde_json::Error| match error.is_eof() {
        true => Fault::Damaged("is cut short".into()),
        false => Fault::Damaged(format!("is altered or is no shard file ({error})")),
    };
    let head: Head = serde_json::from_str(&text).map_err(unreadable)?;
    match head.version.and_then(|version| version.as_u64()).filter(|&version| version > latest) {
        Some(version) => {
            Err(Fault::Newer(format!("has format version {version}, which needs a later psgps")))
        }
        None => serde_json::from_str(&text).map_err(unreadable),
    }
}

impl ShardFile {
    /// One line per key, which keeps the file short and easy to read.
    pub fn to_text(&self) -> String {
        let Run { problem, split } = self.run.clone();
        let counts = self.counts.iter().map(BigUint::to_string).collect();
        let (format, checksum) = (FORMAT.into(), String::new());
        let mut stored = Stored {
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

    pub fn parse(bytes: &[u8]) -> Result<ShardFile, Fault> {
        let damaged = |cause: &str| Fault::Damaged(cause.into());
        let stored: Stored = read_json(bytes, LATEST_VERSION)?;
        if stored.format != FORMAT
            || stored.version != stored.problem.version()
            || stored.checksum != stored.digest()
        {
            return Err(damaged("is altered: its checksum does not match"));
        }
        let number =
            |text: &String| text.parse().ok().filter(|_| text.bytes().all(|b| b.is_ascii_digit()));
        let counts = stored.counts.iter().map(number).collect::<Option<_>>();
        let in_range = (1..=stored.split.shards).contains(&stored.shard)
            && stored.split.shards <= limits::SHARDS.most;
        let counts =
            counts.filter(|_| in_range).ok_or_else(|| damaged("has a number out of range"))?;
        Ok(ShardFile {
            run: Run { problem: stored.problem, split: stored.split },
            shard: stored.shard,
            counts,
        })
    }
}
