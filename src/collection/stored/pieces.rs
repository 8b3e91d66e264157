//! A folder with a cut, and with a file for each of its pieces that is done.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use num_bigint::{BigInt, BigUint};

use super::cut::{Cut, Piece, SignedTally, Stored};
use super::disk::{self, refuse};
use super::file::{digest, Fault};
use crate::runtime::error::{Error, Result};
use crate::runtime::watch::Watch;

const CUT_NAME: &str = "cut.json";

pub struct PieceFolder {
    pub path: PathBuf,
    pub cut: Cut,
    digest: String,
}

/// What the files of a folder say.
#[derive(Default)]
pub struct Done {
    pub pieces: BTreeMap<usize, Piece>,
    /// The cut's own files that are damaged; counting their pieces again mends them.
    damaged: Vec<String>,
}

fn piece_files(path: &Path, watch: &Watch) -> Result<BTreeMap<String, disk::Reading<Piece>>> {
    disk::read_all(path, "piece-", Piece::parse, watch)
}

impl PieceFolder {
    fn of(path: &Path, cut: Cut) -> PieceFolder {
        PieceFolder { path: path.into(), digest: digest(&cut), cut }
    }

    /// `None` if it has no cut.
    pub fn open(path: &Path, watch: &Watch) -> Result<Option<PieceFolder>> {
        let cause = match disk::read(&path.join(CUT_NAME), Cut::parse)? {
            Ok(cut) => return Ok(Some(PieceFolder::of(path, cut))),
            // Nothing is lost with a cut of which no piece is done.
            Err(Fault::Damaged(_)) if !PieceFolder::is_begun(path, watch)? => return Ok(None),
            Err(Fault::Damaged(cause) | Fault::Newer(cause)) => cause,
        };
        refuse(path, vec![format!("{CUT_NAME} {cause}, and the pieces mean nothing without it")])
            .map(|()| None)
    }

    pub fn is_begun(path: &Path, watch: &Watch) -> Result<bool> {
        Ok(path.is_dir() && !piece_files(path, watch)?.is_empty())
    }

    /// Stores a cut, unless another call has just stored one that `suits`.
    pub fn create(
        path: &Path,
        cut: Cut,
        suits: impl Fn(&Cut) -> bool,
        watch: &Watch,
    ) -> Result<PieceFolder> {
        let text = cut.to_text();
        if text.len() as u64 >= disk::MOST_FILE_BYTES {
            return Err(Error::Limit(format!(
                "the limit of {} on the bytes of a cut is exceeded",
                disk::MOST_FILE_BYTES
            )));
        }
        disk::make_folder(path)?;
        if !disk::write(&path.join(CUT_NAME), &text, false)? {
            match PieceFolder::open(path, watch)? {
                Some(first) if suits(&first.cut) => return Ok(first),
                _ => disk::write(&path.join(CUT_NAME), &text, true)?,
            };
        }
        Ok(PieceFolder::of(path, cut))
    }

    /// The error for a cut that does not suit the call.
    pub fn refusal(&self, cause: &str) -> Error {
        Error::File(format!(
            "in {}: {CUT_NAME} is from {cause} than this call",
            self.path.display()
        ))
    }

    fn file_name(&self, piece: usize) -> String {
        let pieces = self.cut.pieces.len();
        format!(
            "piece-{piece:0width$}-of-{pieces}-{}.json",
            &self.digest[..12],
            width = pieces.to_string().len()
        )
    }

    /// Files of another cut, and two that disagree, are an error.
    pub fn done(&self, watch: &Watch) -> Result<Done> {
        let (mut done, mut faults) = (Done::default(), Vec::new());
        for (name, reading) in piece_files(&self.path, watch)? {
            let index = name.split('-').nth(1).and_then(|index| index.parse().ok());
            match reading {
                Err(Fault::Damaged(cause))
                    if index.is_some_and(|index| self.file_name(index) == name) =>
                {
                    done.damaged.push(format!("{name} {cause}"))
                }
                Err(Fault::Damaged(cause) | Fault::Newer(cause)) => {
                    faults.push(format!("{name} {cause}"))
                }
                Ok(file) if file.cut != self.digest || file.piece > self.cut.pieces.len() => {
                    faults.push(format!("{name} is from another problem or cut than {CUT_NAME}"))
                }
                Ok(file) => {
                    let first = done.pieces.entry(file.piece).or_insert(file.clone());
                    first.verified |= file.verified;
                    faults.extend((first.rows != file.rows).then(|| {
                        format!("{name} disagrees with another file for piece {}", file.piece)
                    }));
                }
            }
        }
        refuse(&self.path, faults).map(|()| done)
    }

    pub fn missing(&self, done: &Done) -> Vec<usize> {
        (1..=self.cut.pieces.len()).filter(|piece| !done.pieces.contains_key(piece)).collect()
    }

    /// A second count is compared with the first. If only the second is verified, it gets a file too.
    pub fn keep(
        &self,
        piece: usize,
        rows: SignedTally,
        verified: bool,
        milliseconds: u64,
    ) -> Result<PathBuf> {
        let rows = rows
            .into_iter()
            .filter(|row| row.1 != BigInt::ZERO)
            .map(|(row, sum)| (row, super::cut::Decimal(sum)));
        let file =
            Piece { cut: self.digest.clone(), piece, verified, milliseconds, rows: rows.collect() };
        let (path, text) = (self.path.join(self.file_name(piece)), file.to_text());
        let is_misplaced = |first: &Piece| first.cut == file.cut && first.piece != piece;
        match disk::keep(&path, &text, Piece::parse, |first| {
            is_misplaced(first) || first.rows == file.rows
        })? {
            Some(first) if is_misplaced(&first) => _ = disk::write(&path, &text, true)?,
            Some(first) if verified && !first.verified => {
                _ = disk::write(&path.with_extension("verified.json"), &text, true)?
            }
            _ => {}
        }
        Ok(path)
    }

    /// The tally, from the files of all the pieces.
    pub fn total(&self, watch: &Watch) -> Result<BTreeMap<Vec<i64>, BigUint>> {
        let done = self.done(watch)?;
        let names = self.missing(&done).into_iter().map(|piece| (piece, self.file_name(piece)));
        let missing = names.map(|(piece, name)| {
            match done.damaged.iter().find(|fault| fault.starts_with(&name)) {
                Some(fault) => fault.clone(),
                None => format!("piece {piece} is missing ({name})"),
            }
        });
        refuse(&self.path, missing.collect())?;
        let mut sums = SignedTally::new();
        for (row, sum) in
            done.pieces.into_values().filter(|file| file.piece > 0).flat_map(|file| file.rows)
        {
            *sums.entry(row).or_default() += sum.0;
        }
        let whole = |(row, sum): (Vec<i64>, BigInt)| sum.try_into().ok().map(|count| (row, count));
        let total =
            sums.into_iter().filter(|row| row.1 != BigInt::ZERO).map(whole).collect::<Option<_>>();
        total.ok_or_else(|| {
            Error::File(format!(
                "in {}: the pieces add up to a negative count, so one is wrong",
                self.path.display()
            ))
        })
    }
}
