//! The allocator, and the count of the bytes that a call holds on all its threads.
//!
//! Each call has an [`Account`]. The allocator adds to a counter of its own thread, and
//! [`check`], which `Watch::tick` reaches every few microseconds, moves that to the account. It
//! fails if the call holds more than its option `memory` allows.
//!
//! The ledger also keeps the process alive where the system limits its memory, since a failed
//! allocation would end it. First, a call that grows must leave room to grow as much again, so it
//! stops before a buffer that it doubles or copies can be refused. Second, a request that the
//! system refuses all the same is served from the [`Reserve`], and the next check fails.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize, Ordering::Relaxed};

use once_cell::sync::OnceCell;

use crate::runtime::error::{Error, Result};
use crate::runtime::reserve::Reserve;
use crate::runtime::system::{has_room, memory_limit};

/// The bytes that a call may hold beyond the option `memory`.
pub const SPARE_BYTES: usize = 256 << 20;
/// The option `memory` where it is not given, and the process may have four times as much.
const DEFAULT_MEMORY: u64 = 1 << 30;
/// The system is asked for room whenever a call has grown by a quarter, or by the greater of these
/// two numbers of bytes, but never for less growth than the lesser.
const STEP_BYTES: (usize, usize) = (512 << 10, 16 << 20);
/// A call that holds no more than this must only leave room for as much again.
const SMALL_BYTES: usize = 8 << 20;
/// A larger one must leave up to this much more.
const MARGIN_BYTES: usize = 64 << 20;
/// The most room that a call must leave beside what it holds.
pub const HEADROOM_BYTES: usize = 384 << 20;
/// About what the C library's allocator adds to each block.
const BLOCK_BYTES: usize = 24;
/// The error for memory that the system has refused, or would refuse.
const REFUSED: Error = Error::Resources("more memory");

/// What one call holds, and what it may hold. All the threads of the call share it.
#[derive(Default)]
pub struct Account {
    /// The bytes that the call has taken, less those that it has freed. A call may free what an
    /// earlier one kept, so this can be negative.
    held: AtomicIsize,
    /// The least that the call has held since the system was last asked for room.
    seen: AtomicUsize,
    /// Whether the system has refused a block, so that the call lives on the reserve.
    is_refused: AtomicBool,
    /// The option `memory`, once the call is known to be bound by it.
    option: OnceCell<usize>,
    /// The bytes that the option stands for. Asking the system for its limits costs as much as a
    /// small call, so only a large one does.
    memory: OnceCell<usize>,
    /// The further bytes that the call may take for its result, which has a bound of its own.
    extra: OnceCell<usize>,
}

thread_local! {
    /// The bytes that this thread has taken since it last told its account.
    static UNTOLD: Cell<isize> = const { Cell::new(0) };
    /// The account of the call that this thread works for, or null outside a call.
    static ACCOUNT: Cell<*const Account> = const { Cell::new(std::ptr::null()) };
}

/// The system's allocator, with a count of the bytes and with the reserve to fall back on.
struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;
static RESERVE: Reserve = Reserve::new();

/// Records bytes that were taken without the allocator, or if negative, that were given back.
#[inline(always)]
pub fn note(bytes: isize) {
    UNTOLD.set(UNTOLD.get().wrapping_add(bytes));
}

/// The bytes that are counted for a block.
#[inline(always)]
fn cost(layout: Layout) -> isize {
    layout.size().wrapping_add(BLOCK_BYTES) as isize
}

/// Serves a request that the system has refused, and marks the call so that it stops. If the
/// reserve refuses too, the result is null and the bytes that were noted are taken back.
#[cold]
fn from_reserve(layout: Layout) -> *mut u8 {
    let block = RESERVE.take(layout);
    if block.is_null() {
        note(cost(layout).wrapping_neg());
    } else {
        with_current(|account| account.map(|account| account.is_refused.store(true, Relaxed)));
    }
    block
}

// SAFETY: a block comes from the system's allocator or from the reserve, and goes back to the one
// that it came from, with the layout that it was made for.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(cost(layout));
        let block = System.alloc(layout);
        if block.is_null() {
            return from_reserve(layout);
        }
        block
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        note(cost(layout));
        let mut block = System.alloc_zeroed(layout);
        if block.is_null() {
            block = from_reserve(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
        }
        block
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        note(cost(layout).wrapping_neg());
        if RESERVE.owns(block) {
            return RESERVE.give_back(block, layout);
        }
        System.dealloc(block, layout);
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !RESERVE.owns(block) {
            let resized = System.realloc(block, layout, size);
            if !resized.is_null() {
                note(size.wrapping_sub(layout.size()) as isize);
                return resized;
            }
        }
        self.moved(block, layout, size)
    }
}

impl Counting {
    /// Does the work of `realloc` with a new block, where the system cannot resize the old one.
    #[cold]
    unsafe fn moved(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let new = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
        if !new.is_null() {
            new.copy_from_nonoverlapping(block, size.min(layout.size()));
            self.dealloc(block, layout);
        }
        new
    }
}

/// Tells whether a call may begin, which it may once the reserve is there to fall back on.
pub fn is_ready() -> bool {
    RESERVE.prepare()
}

/// The bytes for the option `memory`, in which 0 asks for the default.
pub fn memory_for(option: usize) -> usize {
    match option {
        0 => DEFAULT_MEMORY.min(memory_limit() / 4) as usize,
        given => memory_limit().min(given as u64) as usize,
    }
}

/// Brings this thread's account up to date and gives it to `work`. Outside a call there is none.
pub fn with_current<T>(work: impl FnOnce(Option<&Account>) -> T) -> T {
    // SAFETY: `charging` sets the pointer only for as long as it borrows the account.
    let account = unsafe { ACCOUNT.get().as_ref() };
    account.inspect(|account| _ = account.held.fetch_add(UNTOLD.take(), Relaxed));
    work(account)
}

/// Runs `work`, and charges what this thread allocates meanwhile to the account, if one is given.
pub fn charging<T>(account: Option<&Account>, work: impl FnOnce() -> T) -> T {
    /// The thread's earlier account and untold bytes, which come back even after a panic.
    struct Restore(*const Account, isize);
    impl Drop for Restore {
        fn drop(&mut self) {
            with_current(|_| ());
            ACCOUNT.set(self.0);
            UNTOLD.set(self.1);
        }
    }
    let _restore = Restore(
        ACCOUNT.replace(account.map_or(std::ptr::null(), std::ptr::from_ref)),
        UNTOLD.take(),
    );
    work()
}

/// Runs `work`, and tells by how many bytes that made the present call grow. Outside a call
/// nothing is counted, and the growth is 0.
pub fn weighing<T>(work: impl FnOnce() -> T) -> (T, isize) {
    let held = || with_current(|account| account.map_or(0, |account| account.held.load(Relaxed)));
    let before = held();
    (work(), held() - before)
}

/// The bytes that the ledger counts for the buffer of a vector.
pub fn bytes_of<T>(vector: &Vec<T>) -> isize {
    match vector.capacity() * size_of::<T>() {
        0 => 0,
        bytes => (bytes + BLOCK_BYTES) as isize,
    }
}

impl Account {
    fn held(&self) -> usize {
        self.held.load(Relaxed).max(0) as usize
    }

    /// The most bytes that the call may hold.
    fn most(&self) -> usize {
        let memory = |&option| *self.memory.get_or_init(|| memory_for(option));
        let own = self.option.get().map_or(usize::MAX, memory).saturating_add(SPARE_BYTES);
        own.saturating_add(self.extra.get().copied().unwrap_or(0))
    }

    fn check(&self) -> Result<()> {
        let held = self.held();
        if self.is_refused.load(Relaxed) {
            return Err(REFUSED);
        } else if held > SPARE_BYTES && held > self.most() {
            return Err(Error::Memory(format!(
                "the limit of {} bytes on the memory of this call is exceeded; the option <memory> can raise it",
                self.most()
            )));
        }
        let seen = self.seen.fetch_min(held, Relaxed);
        if held > seen + (seen / 4).clamp(STEP_BYTES.0, STEP_BYTES.1) {
            // Only a call that is already large is likely to ask for much that is new at once.
            let margin = (2 * held.saturating_sub(SMALL_BYTES)).min(MARGIN_BYTES);
            if !has_room(HEADROOM_BYTES.min(held + margin)) {
                return Err(REFUSED);
            }
            self.seen.store(held, Relaxed);
        }
        Ok(())
    }
}

/// Binds the present call by the option `memory`.
pub fn bind(option: usize) {
    with_current(|account| account.map(|account| account.option.set(option)));
}

/// Lets the present call take this many more bytes for its result.
pub fn allow_for_result(bytes: usize) {
    with_current(|account| account.map(|account| account.extra.set(bytes)));
}

/// Fails if the present call holds more than it may, or if the system is short of memory.
pub fn check() -> Result<()> {
    with_current(|account| account.map_or(Ok(()), Account::check))
}

/// Fails unless the system would grant this many more bytes. It goes before code that takes them
/// at once and has no way to fail, such as `vec!`, `clone` or `collect`.
pub fn require_room(bytes: usize) -> Result<()> {
    (bytes < STEP_BYTES.0 || has_room(bytes.saturating_add(bytes / 2))).then_some(()).ok_or(REFUSED)
}

/// Whether a table of this many bytes, which only saves time, leaves room for the rest of a call.
pub fn leaves_room(bytes: usize) -> bool {
    // Once it is full the table counts as held, and `check` asks for as much again and a margin.
    let headroom =
        bytes.saturating_mul(8).min(bytes.saturating_mul(2).saturating_add(MARGIN_BYTES));
    bytes < STEP_BYTES.0 || has_room(bytes.saturating_add(headroom.min(HEADROOM_BYTES)))
}

/// The bytes that the present call can still take for things that only save time.
pub fn bytes_to_spare() -> usize {
    with_current(|account| {
        account.map_or(usize::MAX, |x| (x.most() - SPARE_BYTES / 2).saturating_sub(x.held()))
    })
}
