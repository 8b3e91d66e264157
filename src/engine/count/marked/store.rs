//! The tables of parts already seen, shared by the threads and bounded in size. They are too long
//! for the lines of `Cache`. Losing one only costs time.

use std::sync::Mutex;

use hashbrown::HashMap;

use super::table::Room;
use crate::runtime::parallel::lock;

const SHELVES: usize = 64;
/// What the map, while it doubles, and the allocator spend on one entry.
const OVERHEAD: usize = 144;

struct Entry {
    bytes: Box<[u8]>,
    gaps: u16,
    value: u16,
    /// The logarithm of the work that it saves.
    worth: u8,
}

#[derive(Default)]
struct Shelf {
    entries: HashMap<u128, Entry>,
    bytes: usize,
}

pub struct Store {
    shelves: Vec<Mutex<Shelf>>,
    shelf_bytes: usize,
}

impl Shelf {
    /// Drops about a quarter, mostly of those worth least. Chance plays a part, so that no entry stays for ever.
    fn thin_out(&mut self, salt: u128) {
        let score = |key: &u128, entry: &Entry| {
            usize::from(entry.worth) + ((key ^ salt) >> 64) as usize % 4
        };
        let mut counts = [0; 70];
        self.entries.iter().for_each(|(key, entry)| counts[score(key, entry)] += 1);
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

    /// Reads what was put under the key, if that had at least this room.
    #[inline(always)]
    pub fn get<T>(&self, key: u128, room: Room, read: impl FnOnce(&[u8]) -> T) -> Option<T> {
        let shelf = lock(&self.shelves[key as usize % SHELVES]);
        let entry = shelf.entries.get(&key)?;
        (room.gaps <= entry.gaps.into() && room.value <= entry.value.into())
            .then(|| read(&entry.bytes))
    }

    /// `work` is what it took to find the table.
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
