//! Memory that is set aside for the moment when the system refuses an allocation.
//!
//! Rust ends the process when an ordinary allocation fails, and that would end the user's GAP
//! session. So the allocator in [`ledger`](super::ledger) serves a refused request from the
//! reserve, and the call goes on until its next look at the ledger, which raises an error. The
//! reserve only has to last for that short time, and is kept simple.
//!
//! It cannot serve a block that is larger than half of what it has left. Code that asks for more
//! than a megabyte at once, beyond what the call already holds, must use `try_reserve` or
//! [`ledger::require_room`](super::ledger::require_room).
#![allow(unsafe_code)]

use std::alloc::Layout;
use std::cell::UnsafeCell;
use std::ptr::null_mut;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};

use crate::runtime::system::{has_room, LazyWords};

/// The size of the reserve where there is plenty of room. It takes no real memory until it is used.
const MOST_BYTES: usize = 32 << 20;
/// The size of the reserve where room is short. Without room for this much, no call begins.
const LEAST_BYTES: usize = 4 << 20;
/// Beyond that, it takes at most one part in this many of the room that the process has left.
const PARTS: usize = 16;
/// The room that the least reserve needs. The rest is for the stack and for the C library.
const LEAST_ROOM: usize = LEAST_BYTES + (1 << 20);
/// The least size of a block, which has room for the link of a free list.
const LEAST_BLOCK: usize = 16;
/// The greatest alignment that a block can have. A mapping begins at a multiple of it.
const MOST_ALIGNMENT: usize = 4096;

/// A mapping that hands out blocks whose sizes are powers of two.
pub struct Reserve {
    /// The start of the mapping. It is set once, before `bytes` is.
    start: AtomicPtr<u8>,
    /// The length of the mapping, or 0 while there is none.
    bytes: AtomicUsize,
    /// The lock on `blocks`. A `Mutex` will not do, since on some systems it allocates.
    is_locked: AtomicBool,
    blocks: UnsafeCell<Blocks>,
}

// SAFETY: `blocks` is reached only under the lock, and its pointers lead into the mapping.
unsafe impl Sync for Reserve {}

/// Which parts of the reserve are in use.
struct Blocks {
    /// The bytes at the start of the mapping that have been cut into blocks.
    cut: usize,
    /// The number of blocks that are in use.
    live: usize,
    /// For each power of two, the first free block of that size. A free block points to the next.
    free: [*mut u8; usize::BITS as usize],
}

impl Blocks {
    const NONE: Blocks = Blocks { cut: 0, live: 0, free: [null_mut(); usize::BITS as usize] };
}

/// The size of the block that serves a request. A layout's size is at most half of all addresses,
/// so this does not overflow.
fn block_bytes(layout: Layout) -> usize {
    layout.size().max(layout.align()).max(LEAST_BLOCK).next_power_of_two()
}

impl Reserve {
    /// A reserve that has no mapping yet, and so refuses everything.
    pub const fn new() -> Reserve {
        Reserve {
            start: AtomicPtr::new(null_mut()),
            bytes: AtomicUsize::new(0),
            is_locked: AtomicBool::new(false),
            blocks: UnsafeCell::new(Blocks::NONE),
        }
    }

    /// Runs `work`, which must neither allocate nor panic, under the lock.
    fn locked<T>(&self, work: impl FnOnce(&mut Blocks) -> T) -> T {
        while self.is_locked.swap(true, Acquire) {
            std::thread::yield_now();
        }
        // SAFETY: this thread holds the lock.
        let result = work(unsafe { &mut *self.blocks.get() });
        self.is_locked.store(false, Release);
        result
    }

    /// Maps the reserve unless that is done, and tells whether it is mapped. It then stays so for
    /// the life of the process.
    pub fn prepare(&self) -> bool {
        let map = |_: &mut Blocks| {
            let sizes = std::iter::successors(Some(MOST_BYTES), |bytes| Some(bytes / 2));
            let sizes = sizes.take_while(|&bytes| bytes >= LEAST_BYTES && !self.is_mapped());
            let mut sizes =
                sizes.filter(|&bytes| has_room(LEAST_ROOM.max(PARTS * (bytes - LEAST_BYTES))));
            if let Some(words) = sizes.find_map(|bytes| LazyWords::new(bytes / 8)) {
                self.start.store(words.as_ptr().cast_mut().cast(), Relaxed);
                self.bytes.store(8 * words.len(), Release);
                std::mem::forget(words);
            }
            self.is_mapped()
        };
        self.is_mapped() || self.locked(map)
    }

    fn is_mapped(&self) -> bool {
        self.bytes.load(Acquire) > 0
    }

    /// Whether the block came from this reserve. Every deallocation asks this.
    #[inline(always)]
    pub fn owns(&self, block: *mut u8) -> bool {
        let bytes = self.bytes.load(Acquire);
        block.addr().wrapping_sub(self.start.load(Relaxed).addr()) < bytes
    }

    /// A block for the layout, or null. A block that would take more than half of what is left is
    /// refused, so that one large request cannot starve the small ones that follow it.
    pub fn take(&self, layout: Layout) -> *mut u8 {
        let bytes = block_bytes(layout);
        self.locked(|blocks| {
            let first_free = &mut blocks.free[bytes.ilog2() as usize];
            let offset = blocks.cut.next_multiple_of(bytes.min(MOST_ALIGNMENT));
            let left = self.bytes.load(Relaxed).saturating_sub(offset);
            let block = if layout.align() > MOST_ALIGNMENT {
                return null_mut();
            } else if !first_free.is_null() {
                // SAFETY: `give_back` wrote the link into this free block.
                let next = unsafe { first_free.cast::<*mut u8>().read() };
                std::mem::replace(first_free, next)
            } else if bytes <= left / 2 {
                blocks.cut = offset + bytes;
                self.start.load(Relaxed).wrapping_add(offset)
            } else {
                return null_mut();
            };
            blocks.live += 1;
            block
        })
    }

    /// Frees a block. When the last one is back, the reserve is in one piece again.
    ///
    /// # Safety
    /// `take` must have given the block for this layout, and it must not be used afterwards.
    #[cold]
    pub unsafe fn give_back(&self, block: *mut u8, layout: Layout) {
        self.locked(|blocks| {
            let first_free = &mut blocks.free[block_bytes(layout).ilog2() as usize];
            block.cast::<*mut u8>().write(std::mem::replace(first_free, block));
            blocks.live -= 1;
            if blocks.live == 0 {
                *blocks = Blocks::NONE;
            }
        });
    }
}

#[test]
fn blocks_are_aligned_and_disjoint_and_all_come_back() {
    use rand::{Rng, SeedableRng};

    let reserve = Reserve::new();
    let half = Layout::from_size_align(MOST_BYTES / 2, 8).unwrap();
    assert!(reserve.take(half).is_null() && reserve.prepare());
    let (mut random, mut live) = (rand_chacha::ChaCha20Rng::seed_from_u64(1), Vec::new());
    // In all this asks for several times the reserve, so it needs the blocks that were freed.
    for turn in 0..20_000 {
        let (size, alignment) = (random.gen_range(1..10_000), 1 << random.gen_range(0..13));
        let layout = Layout::from_size_align(size, alignment).unwrap();
        let block = reserve.take(layout);
        assert!(reserve.owns(block) && block.addr() % alignment == 0);
        // SAFETY: the block is ours, and has this size.
        unsafe { block.write_bytes(turn as u8, size) };
        live.push((block, layout, turn as u8));
        while live.len() > if turn < 19_999 { 100 } else { 0 } {
            let (block, layout, mark) = live.swap_remove(random.gen_range(0..live.len()));
            // SAFETY: the block is ours and was filled, and it is not used again.
            unsafe {
                assert!(std::slice::from_raw_parts(block, layout.size())
                    .iter()
                    .all(|&x| x == mark));
                reserve.give_back(block, layout);
            }
        }
    }
    assert!(!reserve.take(half).is_null() && reserve.take(half).is_null());
    assert!(!reserve.owns(live.as_mut_ptr().cast()));
}
