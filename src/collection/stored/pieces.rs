//! A directory with a cut, and with a file for each piece that is done. [`super::series`] has the
//! protocol that it shares with a directory of shard files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use num_bigint::{BigInt, BigUint};

use super::cut::{Cut, Decimal, Piece, SignedTally, Stored};
use super::disk::{self, refuse};
use super::json::{digest, Fault};
use super::series::{read_all, Inventory, Series};
use crate::runtime::error::{Error, Result};
use crate::runtime::watch::Watch;

/// The name of the file that holds a directory's cut.
const CUT_NAME: &str = "cut.json";

/// A directory together with the cut that is stored in it.
pub struct PieceFolder {
    pub path: PathBuf,
    pub cut: Cut,
    series: Series<Piece>,
}

/// What the files of a directory say about its cut.
pub struct Done {
    /// The pieces that have a sound file, by their numbers.
    pub pieces: BTreeMap<usize, Piece>,
    /// A sentence for each of the cut's own files that is damaged. Counting its piece again mends
    /// it.
    damaged: Vec<String>,
}

impl PieceFolder {
    fn of(path: &Path, cut: Cut) -> PieceFolder {
        PieceFolder { path: path.into(), series: Series::new(cut.pieces.len(), digest(&cut)), cut }
    }

    /// Reads the cut in the directory `path`, or returns `None` if there is none. A cut that is
    /// lost or damaged is an error as soon as there is a file for a piece.
    pub fn open(path: &Path, watch: &Watch) -> Result<Option<PieceFolder>> {
        let cause = match disk::read(&path.join(CUT_NAME), Cut::parse)? {
            Ok(cut) => return Ok(Some(PieceFolder::of(path, cut))),
            // Nothing is lost with a cut of which no piece is done.
            Err(Fault::Damaged(_)) if !PieceFolder::is_begun(path, watch)? => return Ok(None),
            Err(fault) => fault.into_cause(),
        };
        refuse(path, vec![format!("{CUT_NAME} {cause}, and the pieces mean nothing without it")])
            .map(|()| None)
    }

    /// Whether the directory has any file for a piece, sound or not.
    pub fn is_begun(path: &Path, watch: &Watch) -> Result<bool> {
        Ok(path.is_dir() && !read_all::<Piece>(path, watch)?.is_empty())
    }

    /// Stores `cut` in the directory `path`. If another process has stored a cut first and `suits`
    /// accepts it, that one is taken, so that both work on the same pieces.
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

    /// The error for a cut that does not suit the call. `cause` is a phrase such as "another
    /// problem".
    pub fn refusal(&self, cause: &str) -> Error {
        Error::File(format!(
            "in {}: {CUT_NAME} is from {cause} than this call",
            self.path.display()
        ))
    }

    /// Reads the files of the pieces. A file of another cut is an error, and so are two that
    /// disagree.
    pub fn done(&self, watch: &Watch) -> Result<Done> {
        let objection = |file: &Piece| {
            let is_foreign = file.cut != self.series.digest() || file.piece > self.cut.pieces.len();
            is_foreign.then(|| format!("is from another problem or cut than {CUT_NAME}"))
        };
        let Inventory { sound, damaged, foreign } =
            self.series.inventory(read_all(&self.path, watch)?, objection);
        refuse(&self.path, foreign).map(|()| Done { pieces: sound, damaged })
    }

    /// The pieces that have no sound file, ascending.
    pub fn missing(&self, done: &Done) -> Vec<usize> {
        self.series.missing(&done.pieces)
    }

    /// Keeps the tally of a piece, and returns the path of its file. If the piece is there already,
    /// the two counts must agree, and the new one gets a file of its own only if it alone is
    /// verified.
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
            .map(|(row, sum)| (row, Decimal(sum)));
        let cut = self.series.digest().into();
        let file = Piece { cut, piece, verified, milliseconds, rows: rows.collect() };
        let (path, first) = self.series.keep(&self.path, &file)?;
        if verified && first.is_some_and(|first| !first.verified) {
            disk::write(&path.with_extension("verified.json"), &file.to_text(), true)?;
        }
        Ok(path)
    }

    /// The tally of the whole cut. The error names each piece whose file is missing or damaged.
    pub fn total(&self, watch: &Watch) -> Result<BTreeMap<Vec<i64>, BigUint>> {
        let done = self.done(watch)?;
        let missing = self.missing(&done).into_iter().map(|piece| {
            let name = self.series.file_name(piece);
            let damage = done.damaged.iter().find(|fault| fault.starts_with(&name));
            damage.cloned().unwrap_or_else(|| self.series.absence(piece))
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
