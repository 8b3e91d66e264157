//! Shard files, altered in every small way.

use super::random::*;
use crate::collection::stored::file::ShardFile;
use crate::family::request::Shard;
use crate::runtime::error::Error;
use crate::runtime::options::Options;

fn sample_text() -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let request = Query { max_genus: Some(6), ..request(&orthant(2), None) };
    let path = ask(&request, &Options::default(), |c| {
        c.count_shard(Shard { index: 2, count: 3 }, folder.path())
    });
    std::fs::read(path.unwrap()).unwrap()
}

#[test]
fn no_cut_or_changed_byte_gives_other_contents() {
    let text = sample_text();
    let sound = ShardFile::parse(&text).unwrap();
    for index in 0..text.len() - 1 {
        assert!(ShardFile::parse(&text[..index]).is_err());
        for byte in 0..=255 {
            let changed = [&text[..index], &[byte], &text[index + 1..]].concat();
            assert!(ShardFile::parse(&changed).map_or(true, |file| file == sound));
        }
    }
}

#[test]
fn files_survive_windows() {
    let text = sample_text();
    let marked = format!("\u{FEFF}{}", std::str::from_utf8(&text).unwrap().replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    for bytes in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(ShardFile::parse(&bytes).unwrap(), ShardFile::parse(&text).unwrap());
    }
}

#[test]
fn verify_shows_a_wrong_count_in_either_checkpoint() {
    let request = Query { max_genus: Some(6), ..request(&orthant(2), None) };
    for place in ["", "verify"] {
        let folder = tempfile::tempdir().unwrap();
        let options = Options { verify: true, ..Options::default() };
        let sizes = || ask(&request, &options, |c| c.sizes_with_checkpoint(folder.path()));
        ask(&request, &options, |c| c.count_shard(Shard { index: 1, count: 5 }, folder.path()))
            .unwrap();
        assert_eq!(sizes().unwrap()[6], 638u32.into());
        let mut paths = folder.path().join(place).read_dir().unwrap().map(|x| x.unwrap().path());
        let path = paths.find(|path| path.is_file()).unwrap();
        let mut file = ShardFile::parse(&std::fs::read(&path).unwrap()).unwrap();
        file.counts[3] += 1u8;
        std::fs::write(path, file.to_text()).unwrap();
        assert!(matches!(sizes(), Err(Error::Disagreement(_))));
    }
}
