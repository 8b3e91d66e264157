//! Reads and writes single files. After a crash or on a full disk, each file is whole or absent.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{ErrorKind, Read, Write};
use std::path::Path;
use std::time::SystemTime;

use super::json::{Fault, Reading};
use crate::runtime::error::{Error, Result};
use crate::runtime::watch::Watch;

/// No more than this many bytes of a file are read, so a larger one counts as cut short.
pub const MOST_FILE_BYTES: u64 = 1 << 28;
/// An error names at most this many faults, and counts the others.
const MOST_NAMED: usize = 20;

/// A function that reads the contents of one kind of file from its bytes.
pub type Parser<T> = fn(&[u8]) -> Reading<T>;

fn io_error<'a>(action: &'a str, path: &'a Path) -> impl Fn(std::io::Error) -> Error + 'a {
    move |error| Error::File(format!("cannot {action} {}: {error}", path.display()))
}

/// Reads one file. The outer error is a failure of the system, and the inner one is a fault of the
/// file, which includes its absence.
pub fn read<T>(path: &Path, parse: Parser<T>) -> Result<Reading<T>> {
    // Opening a pipe would wait for ever.
    if !path.is_file() {
        return Ok(Err(Fault::Damaged(
            if path.exists() { "is not a file" } else { "is missing" }.into(),
        )));
    }
    let mut bytes = Vec::new();
    let reading =
        File::open(path).and_then(|file| file.take(MOST_FILE_BYTES).read_to_end(&mut bytes));
    reading.map_err(io_error("read", path))?;
    Ok(parse(&bytes))
}

/// Reads the JSON files in `folder` whose names begin with `prefix`, in upper or lower case.
pub fn read_all<T>(
    folder: &Path,
    prefix: &str,
    parse: Parser<T>,
    watch: &Watch,
) -> Result<BTreeMap<String, Reading<T>>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).map_err(io_error("read the directory", folder))? {
        watch.tick(1024)?;
        let entry = entry.map_err(io_error("read the directory", folder))?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let lower = name.to_ascii_lowercase();
        if lower.starts_with(prefix) && lower.ends_with(".json") {
            files.insert(name, read(&entry.path(), parse)?);
        }
    }
    Ok(files)
}

/// Writes `text` under a temporary name, and moves it to `path` once it is on the disk. Unless
/// `replaces` is set, a file that is already at `path` stays, and the result is false.
pub fn write(path: &Path, text: &str, replaces: bool) -> Result<bool> {
    // The tag differs even between nodes of a cluster that count the same piece at once.
    let tag = RandomState::new().hash_one((std::process::id(), SystemTime::now()));
    let temporary = path.with_file_name(format!(".unfinished-{tag:016x}"));
    let mut output = File::create_new(&temporary).map_err(io_error("write", path))?;
    let place = || match replaces {
        true => fs::rename(&temporary, path).map(|()| true),
        false => match fs::hard_link(&temporary, path) {
            Ok(()) => Ok(true),
            Err(_) if path.exists() => Ok(false),
            // Some file systems have no links.
            Err(_) => fs::rename(&temporary, path).map(|()| true),
        },
    };
    let written =
        output.write_all(text.as_bytes()).and_then(|()| output.sync_all()).and_then(|()| place());
    // The temporary file is gone if it was renamed. If removing it fails for another reason, an
    // error from the writing is still the one to report.
    let _ = fs::remove_file(&temporary);
    written.map_err(io_error("write", path))
}

/// Creates `folder` and its parents, unless they exist.
pub fn make_folder(folder: &Path) -> Result<()> {
    match fs::create_dir_all(folder) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            Err(Error::File(format!("{} is not a directory", folder.display())))
        }
        result => result.map_err(io_error("create the directory", folder)),
    }
}

/// Fails with one message that lists the `faults` found in `folder`, unless there are none.
pub fn refuse(folder: &Path, mut faults: Vec<String>) -> Result<()> {
    if faults.is_empty() {
        return Ok(());
    }
    let more = faults.len().saturating_sub(MOST_NAMED);
    faults.truncate(MOST_NAMED);
    faults.extend((more > 0).then(|| format!("and {more} more")));
    Err(Error::File(format!("in {}: {}", folder.display(), faults.join("; "))))
}
