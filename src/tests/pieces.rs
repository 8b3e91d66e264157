//! Cuts into pieces, their files, and the bound on memory.

use std::path::Path;

use rand::seq::SliceRandom;
use rand::Rng;

use super::collections::for_requests;
use super::random::*;
use crate::algebra::invariant::Invariant::*;
use crate::collection::checkpoint::merge_tally;
use crate::collection::stored::cut::{Cut, Piece, Stored};
use crate::collection::stored::pieces::PieceFolder;
use crate::collection::Collection;
use crate::family::request::{Shard, Value};
use crate::runtime::error::Error;
use crate::runtime::ledger::{self, Account};
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;
use crate::statement::Column;

/// Counts some pieces one by one, and the others as a checkpoint. Returns the cut.
fn check_pieces(random: &mut Random, query: &Query, columns: &[Column]) -> Option<Cut> {
    let (folder, count) = (tempfile::tempdir().unwrap(), random.gen_range(1..9));
    let expected = ask(query, &Options::default(), |c| c.table(columns).unwrap());
    let mut options = || Options {
        method: *[Method::Automatic, Method::Count, Method::Walk].choose(random).unwrap(),
        verify: random.gen_bool(0.3),
        threads: random.gen_range(1..4),
        ..Options::default()
    };
    let missing =
        ask(query, &options(), |c| c.cut_into_pieces(columns, count, folder.path()).unwrap());
    assert_eq!(missing, Vec::from_iter(1..=count));
    for index in (1..=count).step_by(2) {
        ask(query, &options(), |c| c.count_piece(Shard { index, count }, folder.path()).unwrap());
    }
    assert!(ask(query, &options(), |c| c.missing_parts(count, folder.path()).unwrap())
        .into_iter()
        .eq((2..=count).step_by(2)));
    assert_eq!(
        ask(query, &options(), |c| c.table_with_checkpoint(columns, folder.path()).unwrap()),
        expected
    );
    assert_eq!(merge_tally(folder.path(), &Watch::none()).unwrap(), expected);
    PieceFolder::open(folder.path(), &Watch::none()).unwrap().map(|folder| folder.cut)
}

#[test]
fn the_pieces_add_up_to_the_tally() {
    for_requests(15, true, |random, query, _, _| {
        let wanted = *[&[Genus][..], &[], &[EmbeddingDimension], &[Type, Frobenius], &[Children]]
            .choose(random)
            .unwrap();
        check_pieces(random, query, &Column::of(wanted));
    });
}

#[test]
fn the_pieces_keep_symmetries_and_faces() {
    let mut seen = [false; 3];
    for_seeds(24, |random| {
        let (dimension, genus) = *[(2, 11), (3, 8), (4, 6), (14, 3)].choose(random).unwrap();
        let more = Vec::from_iter(random.gen_bool(0.5).then_some(("upToSymmetry", Value::Flag)));
        let mut query =
            Query { max_genus: Some(genus), more, ..request(&orthant(dimension), None) };
        query.shards.extend(
            (dimension < 4 && random.gen_bool(0.3)).then_some(Shard { index: 2, count: 3 }),
        );
        let wanted =
            *[&[Genus][..], &[Genus], &[EmbeddingDimension, Genus]].choose(random).unwrap();
        let cut = check_pieces(random, &query, &Column::of(wanted)).unwrap();
        let cubes = || cut.pieces.iter().flatten();
        seen[0] |= cut.faces.len() > 1;
        seen[1] |= cubes().any(|cube| cube.symmetric && !query.more.is_empty());
        seen[2] |= query.more.is_empty()
            && cut.faces.len() == 1
            && cubes().any(|cube| cube.weight.0 > 1.into());
    });
    assert!(enough(seen == [true; 3]), "{seen:?}");
}

fn plane() -> Query {
    Query {
        max_genus: Some(7),
        more: vec![("upToSymmetry", Value::Flag)],
        ..request(&orthant(2), None)
    }
}

fn count_all(c: &Collection, folder: &Path) -> Vec<std::path::PathBuf> {
    let missing = c.cut_into_pieces(Column::GENUS, 3, folder).unwrap();
    missing
        .into_iter()
        .map(|index| c.count_piece(Shard { index, count: 3 }, folder).unwrap())
        .collect()
}

/// As a faulty machine would have written it, with a right checksum.
fn falsify(path: &Path) -> String {
    let mut piece = Piece::parse(&std::fs::read(path).unwrap()).unwrap();
    piece.rows[0].1 .0 += 2;
    std::fs::write(path, piece.to_text()).unwrap();
    piece.to_text()
}

#[test]
fn a_second_count_is_compared_and_never_written_over_the_first() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ask(&plane(), &Options::default(), |c| count_all(&c, folder.path()));
    let again = |verify| {
        ask(&plane(), &Options { verify, ..Options::default() }, |c| {
            c.count_piece(Shard { index: 1, count: 3 }, folder.path())
        })
    };
    let is_verified = || {
        PieceFolder::open(folder.path(), &Watch::none())
            .unwrap()
            .unwrap()
            .done(&Watch::none())
            .unwrap()
            .pieces[&1]
            .verified
    };
    let first = std::fs::read(&paths[0]).unwrap();
    assert!(again(false).is_ok() && !is_verified() && again(true).is_ok() && is_verified());
    assert_eq!(std::fs::read(&paths[0]).unwrap(), first);
    std::fs::remove_file(paths[0].with_extension("verified.json")).unwrap();
    let wrong = falsify(&paths[0]);
    assert!(matches!(again(false), Err(Error::Disagreement(_))));
    assert_eq!(std::fs::read_to_string(&paths[0]).unwrap(), wrong);
    assert!(
        matches!(merge_tally(folder.path(), &Watch::none()), Err(Error::File(text)) if text.contains("disagrees"))
    );
}

#[test]
fn a_second_cut_shows_a_wrong_piece() {
    let folder = tempfile::tempdir().unwrap();
    ask(&plane(), &Options { verify: true, ..Options::default() }, |c| {
        falsify(&count_all(&c, folder.path())[1]);
        assert!(matches!(c.size_with_checkpoint(folder.path()), Err(Error::Disagreement(_))));
    });
}

#[test]
fn no_cut_or_changed_byte_gives_another_piece_or_cut() {
    fn check<T: Stored + PartialEq>(path: &Path) {
        let text = std::fs::read(path).unwrap();
        let sound = T::parse(&text).ok().unwrap();
        for (index, byte) in
            (0..text.len() - 1).flat_map(|index| b"01- \"x".map(|byte| (index, byte)))
        {
            assert!(T::parse(&text[..index]).is_err());
            assert!(T::parse(&[&text[..index], &[byte], &text[index + 1..]].concat())
                .map_or(true, |file| file == sound));
        }
    }
    let folder = tempfile::tempdir().unwrap();
    check::<Piece>(
        &ask(&Query { max_genus: Some(3), ..plane() }, &Options::default(), |c| {
            count_all(&c, folder.path())
        })[0],
    );
    check::<Cut>(&folder.path().join("cut.json"));
}

#[test]
fn a_call_that_holds_too_much_is_stopped() {
    ledger::charging(Some(&Account::default()), || {
        ledger::bind(1 << 20);
        let within: Vec<u8> = Vec::with_capacity(ledger::SPARE_BYTES - (1 << 20));
        assert_eq!(Watch::none().tick(1 << 20), Ok(()));
        // What another thread takes counts too.
        let more = crate::runtime::parallel::run(1, 1, &Watch::none(), |_, watch| {
            let held = std::hint::black_box(Vec::<u8>::with_capacity(3 << 20));
            watch.tick(1 << 20).map(|()| held)
        });
        assert!(matches!(more, Err(Error::Memory(_))));
        drop(std::hint::black_box(within));
        assert_eq!(Watch::none().tick(1 << 20), Ok(()));
    });
}
