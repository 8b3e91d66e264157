//! Starts as many threads as there is room for, and joins them.
//!
//! Under a limit on memory a thread costs more than its work does. It needs a stack, and the GNU C
//! library maps a large heap of its own for it, which it calls an arena.
#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::ptr::null_mut;

use libc::c_void;

use crate::runtime::ledger;
use crate::runtime::system::{has_address_space, has_room, share_heaps};

/// The address space that the C library takes while it makes an arena. It keeps half of it.
const ARENA_BYTES: usize = 128 << 20;
/// About what the buffers of an engine take on one thread.
const THREAD_BYTES: usize = 4 << 20;
/// The room that must be left beside a new stack. The C library allocates a thread's own variables
/// as the thread starts, and ends the process if it cannot.
const START_BYTES: usize = 2 << 20;

/// The number of threads, of the `count` that are wanted, that leave room for their work.
fn affordable_threads(count: usize, stack_bytes: usize) -> usize {
    let most = if count > 8 {
        count.min(8.max(ledger::bytes_to_spare() / THREAD_BYTES / 2))
    } else {
        count
    };
    let fits = |&threads: &usize| {
        let writable = threads * stack_bytes + ledger::HEADROOM_BYTES;
        has_address_space(writable + threads * ARENA_BYTES) && has_room(writable)
    };
    let fewer = std::iter::successors(Some(most), |threads| Some(threads * 3 / 4));
    let affordable = fewer.take_while(|&threads| threads > 1).find(fits);
    affordable.unwrap_or_else(|| prepare_for_one_thread(stack_bytes).into())
}

/// Makes ready for a single thread, for which room may be short, and tells whether it is safe to start it.
fn prepare_for_one_thread(stack_bytes: usize) -> bool {
    // A thread that can get no arena maps a page for each block, however small. That is slow, and
    // takes a hundred times the bytes that the ledger counts.
    if !has_address_space(stack_bytes + 2 * ARENA_BYTES) {
        share_heaps();
    }
    // Without room for a stack, a thread can start only on one that the C library has kept from an
    // earlier thread, and then takes none of the room.
    has_room(stack_bytes + START_BYTES) || has_room(START_BYTES) && !has_room(stack_bytes)
}

/// Starts a thread that runs `work`, unless the system refuses.
///
/// This does not use `std::thread`, which allocates past our allocator as it starts a thread, and
/// ends the process if that fails.
///
/// # Safety
/// The thread must be joined before the borrow of `work` ends.
unsafe fn start<F: Fn() + Sync>(stack_bytes: usize, work: &F) -> Option<libc::pthread_t> {
    extern "C" fn run<F: Fn()>(work: *mut c_void) -> *mut c_void {
        // SAFETY: this is the pointer that `start` was given, which outlives the thread.
        let _ = catch_unwind(AssertUnwindSafe(unsafe { &*work.cast::<F>() }));
        null_mut()
    }
    let (mut settings, mut thread) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    if libc::pthread_attr_init(settings.as_mut_ptr()) != 0 {
        return None;
    }
    let work = std::ptr::from_ref(work).cast_mut().cast();
    let is_started = libc::pthread_attr_setstacksize(settings.as_mut_ptr(), stack_bytes) == 0
        && libc::pthread_create(thread.as_mut_ptr(), settings.as_ptr(), run::<F>, work) == 0;
    libc::pthread_attr_destroy(settings.as_mut_ptr());
    is_started.then(|| thread.assume_init())
}

/// Runs `work` on up to `count` new threads, and meanwhile `wait` on this one, with the number of
/// threads that the system granted. They are gone when this returns, so the process can fork.
/// What they allocate is charged to the present call. A panic in `work` only ends its thread.
pub fn with_threads<T>(
    count: usize,
    stack_bytes: usize,
    work: &(impl Fn() + Sync),
    wait: impl FnOnce(usize) -> T,
) -> T {
    /// Threads that are joined when this is dropped, even after a panic.
    struct Joined(Vec<libc::pthread_t>);
    impl Drop for Joined {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: the thread was started here, and is joined only once.
                unsafe { libc::pthread_join(thread, null_mut()) };
            }
        }
    }
    ledger::with_current(|account| {
        let work = &|| ledger::charging(account, work);
        let mut threads = Joined(Vec::with_capacity(count));
        // SAFETY: `threads` joins each thread before the borrow of `work` ends, on a panic too.
        let start = |_| unsafe { start(stack_bytes, work) };
        threads.0.extend((0..affordable_threads(count, stack_bytes)).map_while(start));
        wait(threads.0.len())
    })
}
