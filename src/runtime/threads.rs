//! Starts as many threads as there is room for, and joins them.
#![allow(unsafe_code)]

use std::thread::{Builder, JoinHandle};

use crate::runtime::ledger;
use crate::runtime::system::has_address_space;

/// What the allocator maps for a thread's own heap, while it aligns that.
const ARENA_BYTES: usize = 128 << 20;
/// About what the buffers of an engine take.
const THREAD_BYTES: usize = 4 << 20;

/// As many of `count` threads as leave room for their work, but at least one.
fn affordable_threads(count: usize, stack_bytes: usize) -> usize {
    let most = if count > 8 {
        count.min(8.max(ledger::bytes_to_spare() / THREAD_BYTES / 2))
    } else {
        count
    };
    let fewer = std::iter::successors(Some(most), |threads| Some(threads * 3 / 4));
    let fits = |&threads: &usize| {
        threads <= 1
            || has_address_space(threads * (stack_bytes + ARENA_BYTES) + ledger::HEADROOM_BYTES)
    };
    fewer.into_iter().find(fits).unwrap_or(1)
}

/// Runs `work` on up to `count` new threads, and meanwhile `wait` on this one, with the number of
/// threads that the system granted. They are gone when this returns, so the process can fork.
///
/// `std::thread::scope` would do, but it leaks a handle for a C caller's thread.
pub fn with_threads<T>(
    count: usize,
    stack_bytes: usize,
    work: &(impl Fn() + Sync),
    wait: impl FnOnce(usize) -> T,
) -> T {
    struct Joined(Vec<JoinHandle<()>>);
    impl Drop for Joined {
        fn drop(&mut self) {
            ledger::charging(None, || self.0.drain(..).for_each(|handle| drop(handle.join())));
        }
    }
    ledger::with_current(|account| {
        let work = &|| ledger::charging(account, work);
        // SAFETY: `threads` joins each thread before the borrow of `work` ends, on a panic too.
        let spawn =
            |_| unsafe { Builder::new().stack_size(stack_bytes).spawn_unchecked(work).ok() };
        let mut threads = Joined(Vec::with_capacity(count));
        let count = affordable_threads(count, stack_bytes);
        // A thread frees some of what starting it took after it has left the account. So none of
        // that is charged, and the account stays exact.
        ledger::charging(None, || threads.0.extend((0..count).map_while(spawn)));
        wait(threads.0.len())
    })
}
