//! A tally that keeps each finished piece in a folder, and skips those found there. A second count
//! has a folder of its own inside. doc/cluster.md has the layout.

use std::path::{Path, PathBuf};

use num_bigint::{BigInt, BigUint};

use super::tables::by_genus;
use super::workshop::Workshop;
use super::Collection;
use crate::collection::stored::cut::{Cut, Section};
use crate::collection::stored::folder::{self, read_all_if_there};
use crate::collection::stored::pieces::PieceFolder;
use crate::engine::question::{of_genera, Tally};
use crate::family::problem_text::ProblemText;
use crate::family::request::Shard;
use crate::plan::agreed;
use crate::runtime::error::{require, within_limits, Error, Result};
use crate::runtime::options::Options;
use crate::runtime::parallel;
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// How many pieces a checkpoint has, unless its folder was begun with another number.
const PIECES: usize = 256;
/// The pieces that run at a time. More would wait too long for the last.
const AT_ONCE: usize = 8;

fn signed(tally: &Tally) -> crate::collection::stored::cut::SignedTally {
    tally.iter().map(|(row, count)| (row.clone(), BigInt::from(count.clone()))).collect()
}

/// The folder's cut, unless that is unfinished and there are shard files to go on with.
fn cut_in_use(path: &Path, watch: &Watch) -> Result<Option<PieceFolder>> {
    let Some(folder) = PieceFolder::open(path, watch)? else { return Ok(None) };
    let has_shards = !read_all_if_there(path, watch)?.is_empty();
    Ok((!has_shards || folder.missing(&folder.done(watch)?).is_empty()).then_some(folder))
}

/// The counts by genus of the one run in a folder.
pub fn merge_sizes(path: &Path, watch: &Watch) -> Result<Vec<BigUint>> {
    let Some(folder) = cut_in_use(path, watch)? else { return folder::merge(path, watch) };
    require!(
        folder.cut.columns == ["genus"],
        "<directory> has a tally, and no counts by genus; MergeTally reads it"
    );
    let (total, most) = (folder.total(watch)?, crate::runtime::limits::COUNTED_GENERA.most as i64);
    require!(
        total.keys().all(|row| matches!(row[..], [genus] if (0..=most).contains(&genus))),
        "<directory> has a genus out of range"
    );
    let mut counts = by_genus(total);
    let length = folder.cut.last_genus.map_or(0, |last| last + 1).max(counts.len());
    crate::runtime::ledger::require_room(length.saturating_mul(64))?;
    counts.resize(length, BigUint::ZERO);
    Ok(counts)
}

/// The tally of the one run in a folder, by whatever columns it was begun with.
pub fn merge_tally(path: &Path, watch: &Watch) -> Result<Tally> {
    match cut_in_use(path, watch)? {
        Some(folder) => folder.total(watch),
        None => Ok(of_genera(folder::merge(path, watch)?, 1)),
    }
}

impl Collection<'_> {
    pub fn size_with_checkpoint(&self, folder: &Path) -> Result<BigUint> {
        Ok(self.table_with_checkpoint(Column::GENUS, folder)?.into_values().sum())
    }

    pub fn sizes_with_checkpoint(&self, folder: &Path) -> Result<Vec<BigUint>> {
        self.check_stated_genus()?;
        Ok(self.up_to_stated_genus(by_genus(self.table_with_checkpoint(Column::GENUS, folder)?)))
    }

    /// How a cut differs from what the call asks for.
    fn mismatch(
        &self,
        cut: &Cut,
        columns: &[Column],
        pieces: Option<usize>,
    ) -> Option<&'static str> {
        match () {
            () if cut.problem != ProblemText::of(self.request) => Some("another problem"),
            () if !cut.columns.iter().eq(columns.iter().map(Column::text)) => {
                Some("a tally by other names")
            }
            () if pieces.is_some_and(|pieces| pieces != cut.pieces.len()) => {
                Some("another way of splitting")
            }
            () => None,
        }
    }

    /// The folder's cut, if it suits the call. One that does not is an error once a piece is done.
    fn own_cut(
        &self,
        path: &Path,
        columns: &[Column],
        pieces: Option<usize>,
    ) -> Result<Option<PieceFolder>> {
        let Some(folder) = cut_in_use(path, self.watch)? else { return Ok(None) };
        match self.mismatch(&folder.cut, columns, pieces) {
            None => Ok(Some(folder)),
            Some(cause) if PieceFolder::is_begun(path, self.watch)? => Err(folder.refusal(cause)),
            Some(_) => Ok(None),
        }
    }

    /// Writes a cut into the folder. If another process has just written one that suits, that is used.
    fn store(&self, path: &Path, cut: Cut, columns: &[Column]) -> Result<PieceFolder> {
        let pieces = Some(cut.pieces.len());
        PieceFolder::create(
            path,
            cut,
            |first| self.mismatch(first, columns, pieces).is_none(),
            self.watch,
        )
    }

    /// Whether the folder was begun with shard files.
    fn has_shards(&self, path: &Path, columns: &[Column]) -> Result<bool> {
        let has_shards = !read_all_if_there(path, self.watch)?.is_empty();
        if has_shards && !(columns.len() == 1 && Column::are_genera(columns)) {
            return Err(Error::File(format!(
                "in {}: the shard files are from another problem than this tally",
                path.display()
            )));
        }
        Ok(has_shards)
    }

    /// Counts the pieces that are missing, and adds up all of them.
    fn finish(&self, folder: &PieceFolder, columns: &[Column]) -> Result<Tally> {
        let (missing, workshop) = (
            folder.missing(&folder.done(self.watch)?),
            Workshop::new(folder, self.request, columns)?,
        );
        let at_once = self.options.threads.min(AT_ONCE).clamp(1, missing.len().max(1));
        let options = &Options {
            threads: self.options.threads.div_ceil(at_once),
            verify: false,
            ..*self.options
        };
        parallel::run(missing.len(), at_once, self.watch, |turns, watch| {
            std::iter::from_fn(|| turns.take_scattered())
                .try_for_each(|turn| workshop.count(missing[turn], options, watch).map(drop))
        })?;
        folder.total(self.watch)
    }

    /// Keeps an answer that is known as the one piece of a cut.
    fn keep_whole(&self, path: &Path, columns: &[Column], tally: Tally) -> Result<Tally> {
        let folder = self.store(
            path,
            self.cut_of(columns, vec![(1.into(), Section::whole(&[]))], 1),
            columns,
        )?;
        folder.keep(1, signed(&tally), self.options.verify, 0)?;
        if !self.options.verify {
            return Ok(tally);
        }
        // The second count agreed with it, and is found where that of a longer run would be.
        let options = &Options { verify: false, ..*self.options };
        Collection { options, ..*self }.keep_whole(&path.join("verify"), columns, tally)
    }

    /// The tally, kept in the folder at `path`. It goes on with whatever run the folder has.
    pub fn table_with_checkpoint(&self, columns: &[Column], path: &Path) -> Result<Tally> {
        self.confirmed_table(columns, self.table_in_folder(columns, path)?)
    }

    fn table_in_folder(&self, columns: &[Column], path: &Path) -> Result<Tally> {
        self.require_defined(columns)?;
        let in_shards = || self.in_shards(path).map(|counts| of_genera(counts, 1));
        let begun = self.own_cut(path, columns, None)?;
        if begun.is_none() && self.has_shards(path, columns)? {
            return in_shards();
        } else if begun.is_none() {
            crate::collection::stored::disk::make_folder(path)?;
            let (keeping, quick) = (self.planner().keeping(columns)?, |watch: &Watch| {
                Collection { watch, ..*self }.table(columns)
            });
            if let Some(tally) = self.watch.within(keeping.whole_within, quick)? {
                return self.keep_whole(path, columns, tally);
            } else if keeping.has_shards {
                return within_limits(in_shards())?
                    .map_or_else(|| self.keep_whole(path, columns, self.table(columns)?), Ok);
            }
        }
        let routes = self.planner().routes();
        let first = Collection { options: &routes[0], ..*self };
        let folder =
            begun.map_or_else(|| first.store(path, first.cut(columns, PIECES)?, columns), Ok)?;
        let tally = self.watch.in_stage((0, routes.len()), |watch| {
            Collection { watch, ..first }.finish(&folder, columns)
        })?;
        let is_verified = || {
            Result::Ok(folder.cut.pieces.len() == 1 && folder.done(self.watch)?.pieces[&1].verified)
        };
        let Some(options) = routes.get(1) else { return Ok(tally) };
        if is_verified()? {
            return Ok(tally);
        } else if folder.cut.pieces.len() == 1 {
            return Workshop::new(&folder, self.request, columns)?
                .count(1, self.options, self.watch)
                .map(|_| tally);
        }
        let (second, place) = (Collection { options, ..*self }, &path.join("verify"));
        let other = second.own_cut(place, columns, None)?;
        let other = other
            .map_or_else(|| second.store(place, second.cut(columns, PIECES - 1)?, columns), Ok)?;
        let tally = agreed(
            tally,
            self.watch
                .in_stage((1, 2), |watch| Collection { watch, ..second }.finish(&other, columns))?,
        )?;
        folder.keep(0, signed(&tally), true, 0).map(|_| tally)
    }

    /// Readies a folder for `count_piece`, and returns the pieces that are missing.
    pub fn cut_into_pieces(
        &self,
        columns: &[Column],
        pieces: usize,
        path: &Path,
    ) -> Result<Vec<usize>> {
        Shard { index: 1, count: pieces }.check()?;
        self.require_defined(columns)?;
        let folder = match self.own_cut(path, columns, Some(pieces))? {
            Some(folder) => folder,
            None if self.has_shards(path, columns)?
                || self.planner().keeping(columns)?.has_shards =>
            {
                return self.missing_shards(pieces, path)
            }
            None => self.store(path, self.cut(columns, pieces)?, columns)?,
        };
        Ok(folder.missing(&folder.done(self.watch)?))
    }

    /// Counts one piece into the folder, and returns the path of its file. Where the folder has no cut
    /// of this collection, it counts the shard with that number.
    pub fn count_piece(&self, piece: Shard, path: &Path) -> Result<PathBuf> {
        piece.check()?;
        let Some(folder) = cut_in_use(path, self.watch)? else {
            return self.count_shard(piece, path);
        };
        if folder.cut.problem != ProblemText::of(self.request) {
            return match PieceFolder::is_begun(path, self.watch)?
                || !self.planner().keeping(Column::GENUS)?.has_shards
            {
                true => Err(folder.refusal("another problem")),
                false => self.count_shard(piece, path),
            };
        }
        let column = |text: &String| Column::new("names", text, &self.request.cone, self.watch);
        let columns = folder.cut.columns.iter().map(column).collect::<Result<Vec<_>>>()?;
        if let Some(cause) = self.mismatch(&folder.cut, &columns, Some(piece.count)) {
            return Err(folder.refusal(cause));
        }
        self.confirm_statements(&columns)?;
        Workshop::new(&folder, self.request, &columns)?.count(
            piece.index,
            &self.planner().for_one_piece(),
            self.watch,
        )
    }

    /// The shards that have no sound file; or the pieces, if the folder has a cut of this collection.
    pub fn missing_parts(&self, count: usize, path: &Path) -> Result<Vec<usize>> {
        Shard { index: 1, count }.check()?;
        let Some(folder) = cut_in_use(path, self.watch)? else {
            return self.missing_shards(count, path);
        };
        let missing = folder.missing(&folder.done(self.watch)?);
        match (
            folder.cut.problem == ProblemText::of(self.request),
            PieceFolder::is_begun(path, self.watch)?,
        ) {
            (true, _) if missing.is_empty() || folder.cut.pieces.len() == count => Ok(missing),
            (true, true) => Err(folder.refusal("another way of splitting")),
            (false, true) => Err(folder.refusal("another problem")),
            (_, false) => self.missing_shards(count, path),
        }
    }
}
