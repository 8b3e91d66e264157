//! Counts the bytes that a call holds, on all its threads, so that it can stop before the system
//! refuses one: a failed allocation would end the process.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use once_cell::sync::OnceCell;

use crate::runtime::error::{Error, Result};
use crate::runtime::system::{has_address_space, memory_limit};

/// What a call may hold beyond the option `memory`.
pub const SPARE_BYTES: usize = 256 << 20;
const DEFAULT_MEMORY: u64 = 1 << 30;
/// The address space is looked at whenever a call has grown by this much,
const STEP_BYTES: isize = 16 << 20;
/// and must have room for this much more, or for as much again as the call holds if that is less.
pub const HEADROOM_BYTES: usize = 384 << 20;
/// What the allocator adds to a block.
const BLOCK_BYTES: usize = 24;

#[derive(Default)]
pub struct Account {
    held: AtomicIsize,
    /// What it held when the address space was last looked at.
    seen: AtomicIsize,
    /// The option `memory`, once the call is known to be bound by it.
    option: OnceCell<usize>,
    /// Asking the system for its limits costs as much as a small call, so only a large one does.
    memory: OnceCell<usize>,
    /// For a result, which has a bound of its own.
    extra: OnceCell<usize>,
}

thread_local! {
    /// What this thread has taken since it last told its account.
    static UNTOLD: Cell<isize> = const { Cell::new(0) };
    static ACCOUNT: Cell<*const Account> = const { Cell::new(std::ptr::null()) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Records bytes that were taken, or given back, without the allocator.
#[inline(always)]
pub fn note(bytes: isize) {
    UNTOLD.set(UNTOLD.get().wrapping_add(bytes));
}

// SAFETY: each call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(layout.size().wrapping_add(BLOCK_BYTES) as isize);
        unless_refused(System.alloc(layout), layout.size().wrapping_add(BLOCK_BYTES) as isize)
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        note(layout.size().wrapping_add(BLOCK_BYTES) as isize);
        unless_refused(
            System.alloc_zeroed(layout),
            layout.size().wrapping_add(BLOCK_BYTES) as isize,
        )
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        note((layout.size().wrapping_add(BLOCK_BYTES) as isize).wrapping_neg());
        System.dealloc(block, layout);
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        note(size.wrapping_sub(layout.size()) as isize);
        unless_refused(
            System.realloc(block, layout, size),
            size.wrapping_sub(layout.size()) as isize,
        )
    }
}

#[inline(always)]
fn unless_refused(block: *mut u8, bytes: isize) -> *mut u8 {
    if block.is_null() {
        note(bytes.wrapping_neg());
    }
    block
}

/// The bytes for the option `memory`, in which 0 asks for the default.
pub fn memory_for(option: usize) -> usize {
    match option {
        0 => DEFAULT_MEMORY.min(memory_limit() / 4) as usize,
        given => memory_limit().min(given as u64) as usize,
    }
}

/// Gives `work` the account of this thread, with all that it has taken; `None` outside a call.
pub fn with_current<T>(work: impl FnOnce(Option<&Account>) -> T) -> T {
    // SAFETY: `charging` sets the pointer only for as long as it borrows the account.
    let account = unsafe { ACCOUNT.get().as_ref() };
    account.inspect(|account| _ = account.held.fetch_add(UNTOLD.take(), Relaxed));
    work(account)
}

/// Runs `work` with this thread's bytes on the account.
pub fn charging<T>(account: Option<&Account>, work: impl FnOnce() -> T) -> T {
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

    fn most(&self) -> usize {
        let memory = |&option| *self.memory.get_or_init(|| memory_for(option));
        let own = self.option.get().map_or(usize::MAX, memory).saturating_add(SPARE_BYTES);
        own.saturating_add(self.extra.get().copied().unwrap_or(0))
    }

    fn check(&self) -> Result<()> {
        let held = self.held();
        if held > SPARE_BYTES && held > self.most() {
            return Err(Error::Memory(format!(
                "the limit of {} bytes on the memory of this call is exceeded; the option <memory> can raise it",
                self.most()
            )));
        }
        if held as isize > self.seen.fetch_min(held as isize, Relaxed) + STEP_BYTES {
            if !has_address_space(HEADROOM_BYTES.min(held + SPARE_BYTES / 4)) {
                return Err(Error::Resources("more memory"));
            }
            self.seen.store(held as isize, Relaxed);
        }
        Ok(())
    }
}

/// Binds the present call by the option `memory`.
pub fn bind(option: usize) {
    with_current(|account| account.map(|account| account.option.set(option)));
}

/// Lets the present call take this much more for its result.
pub fn allow_for_result(bytes: usize) {
    with_current(|account| account.map(|account| account.extra.set(bytes)));
}

/// Fails if the present call holds too much.
pub fn check() -> Result<()> {
    with_current(|account| account.map_or(Ok(()), Account::check))
}

/// What the present call can still take for things that only save time.
pub fn bytes_to_spare() -> usize {
    with_current(|account| {
        account.map_or(usize::MAX, |x| (x.most() - SPARE_BYTES / 2).saturating_sub(x.held()))
    })
}
