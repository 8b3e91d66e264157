//! What the library asks of the operating system directly: mappings of memory, and the limits on
//! memory that the process is under.
#![allow(unsafe_code)]

mod allowance;

use std::sync::atomic::AtomicU64;

/// A mapping of zeroed words, which take real memory only once they are touched. The allocator does
/// not see it, so its owner tells the ledger how much of it is in use.
pub struct LazyWords {
    start: *mut libc::c_void,
    words: usize,
}

// SAFETY: the mapping is owned, and reached only as atomics.
unsafe impl Sync for LazyWords {}
// SAFETY: no thread owns a mapping.
unsafe impl Send for LazyWords {}

impl LazyWords {
    /// Maps this many words, unless the system refuses.
    pub fn new(words: usize) -> Option<LazyWords> {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let kind = libc::MAP_PRIVATE | libc::MAP_ANON;
        // SAFETY: a new anonymous mapping overlaps nothing.
        let start = unsafe { libc::mmap(std::ptr::null_mut(), 8 * words, access, kind, -1, 0) };
        (start != libc::MAP_FAILED).then(|| LazyWords { start, words })
    }

    /// Asks for huge pages from `first_word` on, since random access is slow on small ones. The
    /// words before it keep small pages, so that a small table stays cheap.
    pub fn prefer_huge_pages(&self, first_word: usize) {
        let tail = &self[first_word.min(self.words)..];
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies in our mapping, and the advice changes no contents.
        unsafe {
            libc::madvise(tail.as_ptr().cast_mut().cast(), 8 * tail.len(), libc::MADV_HUGEPAGE);
        }
        let _ = tail;
    }
}

impl std::ops::Deref for LazyWords {
    type Target = [AtomicU64];

    #[inline(always)]
    fn deref(&self) -> &[AtomicU64] {
        // SAFETY: the mapping is aligned, zeroed and this long, and lives as long as `self`.
        unsafe { std::slice::from_raw_parts(self.start.cast(), self.words) }
    }
}

impl Drop for LazyWords {
    fn drop(&mut self) {
        // SAFETY: this is our mapping, and no borrow of it is left.
        unsafe { libc::munmap(self.start, 8 * self.words) };
    }
}

/// Asks the C library to give the memory that was freed back to the system.
pub fn trim_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: the function takes no pointer, and touches no block that is in use.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Tells the C library to let new threads share the heaps that exist. This lasts for the life of
/// the process.
pub fn share_heaps() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: the function takes no pointer, and changes only where later blocks come from.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

/// Whether the system grants a new mapping of this size and access. The mapping is undone at once.
fn can_map(bytes: usize, access: libc::c_int) -> bool {
    let kind = libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE;
    // SAFETY: a new anonymous mapping overlaps nothing, and it is never touched.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes) == 0
    }
}

/// Whether this many more addresses can be set aside, which only `ulimit -v` restricts.
pub fn has_address_space(bytes: usize) -> bool {
    can_map(bytes, libc::PROT_NONE)
}

/// Whether this many more bytes can be mapped for writing, which `ulimit -d` restricts too.
pub fn has_room(bytes: usize) -> bool {
    can_map(bytes, libc::PROT_READ | libc::PROT_WRITE)
}

/// The bytes that the process can have at most. That is the least of the machine's memory, the
/// process's limits on address space and on data, and what its control groups and Slurm allow it.
pub fn memory_limit() -> u64 {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: `limit` is valid for writing.
        unsafe { libc::getrlimit(resource, &mut limit) };
        u128::from(limit.rlim_cur)
    });
    // SAFETY: `sysconf` takes no pointer.
    let (pages, page_bytes) =
        unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    let physical = u64::try_from(i128::from(pages) * i128::from(page_bytes)).unwrap_or(u64::MAX);
    let allowed = physical.min(allowance::ALLOWANCE.unwrap_or(u64::MAX));
    limits.into_iter().fold(allowed.into(), u128::min) as u64
}
