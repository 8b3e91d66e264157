//! The counts of the components that a plain count has met, shared by its threads and bounded in
//! size.
//!
//! Counts that fit machine words are packed into slots of one cache line each, in a table that
//! takes no lock. A list that is too long for one slot goes on in another, whose key depends on
//! where it starts. Integers of any size are rare, and live in a map behind a lock. Any entry may
//! be lost at any time, which only costs time.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{fence, AtomicU64, AtomicUsize};
use std::sync::{Mutex, MutexGuard};

use hashbrown::HashMap;

use crate::runtime::error::{Error, Result};
use crate::runtime::isa::prefetch;
use crate::runtime::ledger;
use crate::runtime::parallel::lock;
use crate::runtime::system::LazyWords;
use crate::runtime::watch::Watch;

/// The words of a slot that hold counts. With the header and the key they fill a cache line.
const PAYLOAD_WORDS: usize = 5;
/// One cache line: a header, two words of key, and the packed counts.
type Slot = [AtomicU64; 3 + PAYLOAD_WORDS];
/// The two slots in which a key can be.
type Bucket = [Slot; 2];
const BUCKET_WORDS: usize = size_of::<Bucket>() / 8;
/// A list with more counts than this tends to need a second slot, which is then fetched early.
const LIKELY_TO_FIT: usize = 12;
/// The table starts with about this many buckets, so that a small count touches little memory.
const FIRST_BUCKETS: usize = 1 << 9;
/// The bytes that the map and the allocator spend on one list of large integers, beside its digits.
const LONG_OVERHEAD: usize = 128;
/// A table of fewer words, which is 2 MiB, is too small for a huge page or to ask about the memory for.
const SMALL_WORDS: usize = 1 << 18;
/// The units of work to read a slot and move its entry.
const SLOT_WORK: usize = 4;

/// The contents of a slot. The header of the slot also has a version, which is odd while a thread
/// writes. A reader that sees the same even version before and after has read a whole entry.
#[derive(Clone, Copy)]
struct Entry {
    key: u128,
    /// The number of counts in the payload.
    length: u8,
    /// The bits that each of them takes.
    bits: u8,
    /// One more than the logarithm of the work that the entry saves, or 0 in an empty slot.
    worth: u8,
    payload: [u64; PAYLOAD_WORDS],
}

impl Entry {
    /// Makes an entry of as many of the first counts as fit.
    #[inline(always)]
    fn pack(key: u128, counts: &[u64], worth: u8) -> Entry {
        let (mut length, mut bits) = (0, 1);
        for &count in counts.iter().take(u8::MAX.into()) {
            let wider = bits.max(64 - count.leading_zeros() as usize);
            if (length + 1) * wider > 64 * PAYLOAD_WORDS {
                break;
            }
            (length, bits) = (length + 1, wider);
        }
        let mut words = [0; PAYLOAD_WORDS + 1];
        for (&count, start) in counts[..length].iter().zip((0..).step_by(bits)) {
            let pair = u128::from(count) << (start % 64);
            words[start / 64] |= pair as u64;
            words[start / 64 + 1] = (pair >> 64) as u64;
        }
        let payload = std::array::from_fn(|i| words[i]);
        Entry { key, length: length as u8, bits: bits as u8, worth, payload }
    }

    /// Writes the counts as far as there is room, and returns how many the entry has.
    #[inline(always)]
    fn unpack(&self, counts: &mut [u64]) -> usize {
        let (length, bits) = (usize::from(self.length), usize::from(self.bits));
        let mut words = [0; PAYLOAD_WORDS + 1];
        words[..PAYLOAD_WORDS].copy_from_slice(&self.payload);
        for (count, start) in counts.iter_mut().take(length).zip((0..).step_by(bits)) {
            let pair = u128::from(words[start / 64 + 1]) << 64 | u128::from(words[start / 64]);
            *count = (pair >> (start % 64)) as u64 & !0 >> (64 - bits);
        }
        length
    }
}

/// Returns the key of the entry that goes on with a list at `start`, after `before` other entries.
///
/// A count does not depend on the budget, so the entries of one list may come from different calls.
/// `start` changes only the high word, so the bucket is known before the earlier entries are read.
/// The odd multiplier, 2⁶⁴ over the golden ratio, scatters the buckets of one list.
#[inline(always)]
fn key_from(key: u128, before: usize, start: usize) -> u128 {
    key ^ (start as u128) << 112 ^ u128::from((before as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15))
}

#[inline(always)]
fn key_of(slot: &Slot) -> u128 {
    u128::from(slot[2].load(Relaxed)) << 64 | u128::from(slot[1].load(Relaxed))
}

#[inline(always)]
fn worth_of(slot: &Slot) -> u8 {
    slot[0].load(Relaxed).to_le_bytes()[2]
}

/// Returns the entry in a slot, or `None` if another thread was writing there.
#[inline(always)]
fn read(slot: &Slot) -> Option<Entry> {
    let header = slot[0].load(Acquire);
    let [length, bits, worth, version, ..] = header.to_le_bytes();
    let payload = std::array::from_fn(|i| slot[3 + i].load(Relaxed));
    let entry = Entry { key: key_of(slot), length, bits, worth, payload };
    fence(Acquire);
    (version & 1 == 0 && slot[0].load(Relaxed) == header).then_some(entry)
}

/// Puts an entry in a slot, or drops it if another thread is writing there.
#[inline(always)]
fn write(slot: &Slot, entry: &Entry) {
    const VERSION: u64 = 1 << 24;
    let header = slot[0].load(Relaxed);
    if header & VERSION != 0
        || slot[0].compare_exchange(header, header | VERSION, Acquire, Relaxed).is_err()
    {
        return;
    }
    fence(Release);
    slot[1].store(entry.key as u64, Relaxed);
    slot[2].store((entry.key >> 64) as u64, Relaxed);
    slot[3..].iter().zip(entry.payload).for_each(|(word, value)| word.store(value, Relaxed));
    let fields = u32::from_le_bytes([entry.length, entry.bits, entry.worth, 0]);
    slot[0].store((header & !(VERSION - 1)).wrapping_add(2 * VERSION) | u64::from(fields), Release);
}

/// The lists of integers of any size, as bytes, with the memory that they take.
#[derive(Default)]
struct LongEntries {
    map: HashMap<u128, Box<[u8]>>,
    bytes: usize,
}

/// A map from the fingerprint of a component to its counts by the number of gaps.
pub struct Cache {
    /// The address space for the largest table. Only the buckets in use take memory.
    words: LazyWords,
    /// The number of buckets in use, which doubles as entries arrive.
    buckets: AtomicUsize,
    /// About how many lists have been put in.
    stored: AtomicUsize,
    /// The thread that doubles the table holds this. The others go on without waiting.
    growing: Mutex<()>,
    long: Mutex<LongEntries>,
    /// The most bytes for `long`.
    long_limit: usize,
}

impl Cache {
    /// Makes a cache that can grow to this size, of which an eighth is for integers of any size.
    pub fn new(bytes: usize) -> Result<Cache> {
        let most = (bytes / 8 * 7 / size_of::<Bucket>()).max(1);
        // Where the system refuses that much address space, a smaller table will do.
        let sizes = (0..=most.ilog2()).map(|halvings| (most >> halvings) * BUCKET_WORDS);
        let words = sizes.filter(|words| ledger::leaves_room(8 * words)).find_map(LazyWords::new);
        let words = words.ok_or(Error::Resources("memory for the cache"))?;
        words.prefer_huge_pages(SMALL_WORDS);
        let buckets = words.len() / BUCKET_WORDS;
        let halvings = (buckets / FIRST_BUCKETS).max(1).ilog2();
        ledger::note(((buckets >> halvings) * size_of::<Bucket>()) as isize);
        Ok(Cache {
            buckets: AtomicUsize::new(buckets >> halvings),
            words,
            stored: AtomicUsize::new(0),
            growing: Mutex::default(),
            long: Mutex::default(),
            long_limit: bytes / 8,
        })
    }

    /// Scales the key to the table, so that doubling sends bucket b to 2b or 2b + 1.
    #[inline(always)]
    fn index(key: u128, buckets: usize) -> usize {
        ((u128::from(key as u64) * buckets as u128) >> 64) as usize
    }

    #[inline(always)]
    fn slot(&self, bucket: usize, way: usize) -> &Slot {
        let start = bucket * BUCKET_WORDS + way * BUCKET_WORDS / 2;
        self.words[start..].first_chunk().expect("inside the table")
    }

    #[inline(always)]
    fn bucket(&self, key: u128) -> [&Slot; 2] {
        let index = Cache::index(key, self.buckets.load(Relaxed));
        [self.slot(index, 0), self.slot(index, 1)]
    }

    /// Asks the processor to fetch the bucket of a key that will be looked up soon.
    #[inline(always)]
    pub fn prefetch(&self, key: u128) {
        self.bucket(key).into_iter().for_each(prefetch);
    }

    /// Fills `counts` and returns true, if at least that many counts are stored under the key.
    /// Otherwise it leaves them 0.
    #[inline(always)]
    pub fn get(&self, key: u128, counts: &mut [u64]) -> bool {
        if counts.len() > LIKELY_TO_FIT {
            self.prefetch(key_from(key, 1, 0));
        }
        let (mut filled, mut entries) = (0, 0);
        while filled < counts.len() {
            let key = key_from(key, entries, filled);
            let [first, second] = self.bucket(key);
            let slot = if key_of(first) == key { first } else { second };
            let Some(entry) = read(slot).filter(|entry| entry.key == key && entry.length > 0)
            else {
                counts[..filled].fill(0);
                return false;
            };
            filled += entry.unpack(&mut counts[filled..]);
            entries += 1;
        }
        true
    }

    /// Stores a list of counts. `work` is what it took to find them, and decides what it may
    /// displace.
    #[inline(always)]
    pub fn put(&self, key: u128, counts: &[u64], work: u64) {
        let worth = work.max(1).ilog2() as u8 + 1;
        let (mut stored, mut entries) = (0, 0);
        while stored < counts.len() {
            let entry = Entry::pack(key_from(key, entries, stored), &counts[stored..], worth);
            place(self.bucket(entry.key), &entry);
            stored += usize::from(entry.length);
            entries += 1;
        }
    }

    fn long(&self) -> MutexGuard<'_, LongEntries> {
        lock(&self.long)
    }

    /// Gives `reader` the bytes that [`Cache::put_long`] stored under the key, if they are still
    /// there.
    pub fn read_long<T>(&self, key: u128, reader: impl FnOnce(&[u8]) -> T) -> Option<T> {
        self.long().map.get(&key).map(|list| reader(list))
    }

    /// Stores a list of integers of any size, which the caller has written as bytes.
    pub fn put_long(&self, key: u128, list: Box<[u8]>) {
        let cost = |list: &[u8]| list.len() + LONG_OVERHEAD;
        let mut long = self.long();
        long.bytes += cost(&list);
        if let Some(old) = long.map.insert(key, list) {
            long.bytes -= cost(&old);
        }
        // Each overflow drops a different eighth, so that no pause is long and no entry stays for ever.
        if long.bytes > self.long_limit {
            let LongEntries { map, bytes } = &mut *long;
            map.retain(|other, list| {
                let stays = (other ^ key) & 7 != 0;
                *bytes -= if stays { 0 } else { cost(list) };
                stays
            });
        }
    }

    /// Returns a cache of at most this size, with those entries of this one that save most work.
    pub fn shrunk(&self, bytes: usize, watch: &Watch) -> Result<Cache> {
        let small = Cache::new(bytes)?;
        let buckets = self.buckets.load(Relaxed);
        while small.buckets.load(Relaxed) < buckets && small.can_double() {
            small.double();
        }
        for (index, way) in (0..buckets).flat_map(|index| [(index, 0), (index, 1)]) {
            watch.tick(SLOT_WORK)?;
            let Some(entry) = read(self.slot(index, way)) else { continue };
            let slots = small.bucket(entry.key);
            if slots.iter().any(|slot| worth_of(slot) < entry.worth) {
                place(slots, &entry);
            }
        }
        let long = std::mem::take(&mut *self.long());
        long.map.into_iter().for_each(|(key, list)| small.put_long(key, list));
        Ok(small)
    }

    /// Returns whether both the address space and the ledger have room for twice the buckets.
    fn can_double(&self) -> bool {
        let words = self.buckets.load(Relaxed) * BUCKET_WORDS;
        2 * words <= self.words.len()
            && (words < SMALL_WORDS || 8 * words <= ledger::bytes_to_spare())
    }

    fn double(&self) {
        let buckets = self.buckets.fetch_add(self.buckets.load(Relaxed), Relaxed);
        ledger::note((buckets * size_of::<Bucket>()) as isize);
    }

    /// Records that `count` more entries were put, and doubles the table if it is crowded.
    pub fn make_room(&self, count: usize, watch: &Watch) -> Result<()> {
        let stored = self.stored.fetch_add(count, Relaxed);
        let Ok(_growing) = self.growing.try_lock() else {
            return Ok(());
        };
        let buckets = self.buckets.load(Relaxed);
        if stored < buckets || !self.can_double() {
            return Ok(());
        }
        self.double();
        let empty = Entry { key: 0, length: 0, bits: 0, worth: 0, payload: [0; PAYLOAD_WORDS] };
        for (index, way) in (0..buckets).rev().flat_map(|index| [(index, 0), (index, 1)]) {
            watch.tick(SLOT_WORK)?;
            let slot = self.slot(index, way);
            let moves = |e: &Entry| e.worth > 0 && Cache::index(e.key, 2 * buckets) != index;
            if let Some(entry) = read(slot).filter(moves) {
                write(slot, &empty);
                place(self.bucket(entry.key), &entry);
            }
        }
        Ok(())
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        ledger::note(-((self.buckets.load(Relaxed) * size_of::<Bucket>()) as isize));
    }
}

/// Puts an entry in its bucket. It replaces one with the same key, or else the one that is worth
/// less.
#[inline(always)]
fn place([first, second]: [&Slot; 2], entry: &Entry) {
    let worth = |slot: &Slot| match key_of(slot) == entry.key {
        true => 0,
        false => worth_of(slot) + 1,
    };
    write(if worth(first) <= worth(second) { first } else { second }, entry);
}
