//! The tables of the components that a marked count has met, shared by its threads and bounded in
//! size.
//!
//! They are too long for the slots of a [`Cache`](crate::engine::count::cache::Cache), so they are
//! written as bytes and kept in maps behind locks. Any table may be lost at any time, which only
//! costs time.

use std::sync::Mutex;

use hashbrown::HashMap;

use super::table::Room;
use crate::runtime::parallel::lock;

/// The keys are spread over this many maps, so that threads seldom wait for the same lock.
const SHELVES: usize = 64;
/// The bytes that a map, while it doubles, and the allocator spend on one entry.
const OVERHEAD: usize = 144;
/// When a shelf is thinned out, a random number below this is added to each worth.
const JITTER: usize = 4;

/// One table, as [`Table::write`](super::Table::write) wrote it.
struct Entry {
    bytes: Box<[u8]>,
    /// With `value`, this is the room that the table was counted in. It serves for any room within
    /// that.
    gaps: u16,
    value: u16,
    /// The logarithm of the work that the entry saves.
    worth: u8,
}

/// One of the maps, with the memory that its entries take.
#[derive(Default)]
struct Shelf {
    entries: HashMap<u128, Entry>,
    bytes: usize,
}

/// A map from the fingerprint of a marked component to its table.
pub struct Store {
    shelves: Vec<Mutex<Shelf>>,
    /// The most memory for one shelf.
    shelf_bytes: usize,
}

impl Shelf {
    /// Drops a quarter of the entries, mostly those that are worth least. `salt` adds a little
    /// chance to each worth, so that no entry stays for ever.
    fn thin_out(&mut self, salt: u128) {
        let score = |key: &u128, entry: &Entry| {
            usize::from(entry.worth) + ((key ^ salt) >> 64) as usize % JITTER
        };
        let mut counts = [0; u64::BITS as usize + JITTER];
        self.entries.iter().for_each(|(key, entry)| counts[score(key, entry)] += 1);
        // From here on, `counts` says how many entries of each score are still to go.
        let mut left = self.entries.len().div_ceil(4);
        for count in &mut counts {
            *count = left.min(*count);
            left -= *count;
        }
        self.entries.retain(|key, entry| {
            let count = &mut counts[score(key, entry)];
            let goes = *count > 0;
            *count -= usize::from(goes);
            self.bytes -= if goes { entry.bytes.len() + OVERHEAD } else { 0 };
            !goes
        });
    }
}

impl Store {
    pub fn new(bytes: usize) -> Store {
        Store {
            shelves: (0..SHELVES).map(|_| Mutex::default()).collect(),
            shelf_bytes: bytes / SHELVES,
        }
    }

    /// Gives `read` the bytes that were put under the key, if their table had at least this room.
    #[inline(always)]
    pub fn get<T>(&self, key: u128, room: Room, read: impl FnOnce(&[u8]) -> T) -> Option<T> {
        let shelf = lock(&self.shelves[key as usize % SHELVES]);
        let entry = shelf.entries.get(&key)?;
        (room.gaps <= entry.gaps.into() && room.value <= entry.value.into())
            .then(|| read(&entry.bytes))
    }

    /// Stores a table, unless there is no memory for it. `work` is what it took to find the table.
    pub fn put(&self, key: u128, room: Room, bytes: &[u8], work: u64) {
        let mut shelf = lock(&self.shelves[key as usize % SHELVES]);
        let mut own = Vec::new();
        if shelf.entries.try_reserve(1).is_err() || own.try_reserve_exact(bytes.len()).is_err() {
            return;
        }
        own.extend_from_slice(bytes);
        let (gaps, value, worth) = (room.gaps as u16, room.value as u16, work.max(1).ilog2() as u8);
        shelf.bytes += bytes.len() + OVERHEAD;
        if let Some(old) =
            shelf.entries.insert(key, Entry { bytes: own.into(), gaps, value, worth })
        {
            shelf.bytes -= old.bytes.len() + OVERHEAD;
        }
        while shelf.bytes > self.shelf_bytes {
            shelf.thin_out(key);
        }
    }
}
