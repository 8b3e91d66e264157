//! Turns the bytes of a stored file into a value, or into the reason why it cannot be used.
//!
//! [`digest`] is frozen: the names and the checksums of stored files are made with it.

use serde::{Deserialize, Serialize};

/// A 128-bit hash of a value's compact JSON, as 32 hexadecimal digits.
pub(super) fn digest(value: &impl Serialize) -> String {
    let text = serde_json::to_vec(value).expect("plain data");
    format!("{:032x}", xxhash_rust::xxh3::xxh3_128(&text))
}

/// The text in some bytes. Editors and shells on Windows add a byte-order mark and may change a
/// file to UTF-16, so both are accepted.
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

/// Why a stored file cannot be used. Each text continues a sentence that begins with the file's
/// name.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// The file is absent, cut short or altered, so a new count may take its place.
    Damaged(String),
    /// A later release wrote the file. It may well be sound, and is never written over.
    Newer(String),
}

impl Fault {
    /// The fault of a file whose contents do not fit its format, its version or its checksum.
    pub(super) fn altered() -> Fault {
        Fault::Damaged("is altered: its checksum does not match".into())
    }

    /// The fault of a file that has a right checksum and yet cannot have been written by psgps.
    pub(super) fn out_of_range() -> Fault {
        Fault::Damaged("has a number out of range".into())
    }

    pub(super) fn into_cause(self) -> String {
        let (Fault::Damaged(cause) | Fault::Newer(cause)) = self;
        cause
    }
}

/// The contents of a file, or the reason why it cannot be used.
pub type Reading<T> = Result<T, Fault>;

/// Reads a file of a format whose versions go up to `latest`. The version is read first, so that a
/// file from a later release is not mistaken for a damaged one.
pub(super) fn read_json<T: serde::de::DeserializeOwned>(bytes: &[u8], latest: u64) -> Reading<T> {
    /// The one key that every version of every format has.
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
