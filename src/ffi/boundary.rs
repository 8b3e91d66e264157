//! What every call passes through: its options come in, its failure goes out as a status and a
//! message, and no panic gets past.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, CString};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::time::Instant;

use libc::{c_char, c_int, c_void};

use crate::runtime::error::{require, Error, Result};
use crate::runtime::isa::Instructions;
use crate::runtime::ledger::{self, Account};
use crate::runtime::limits;
use crate::runtime::options::{Method, Options};
use crate::runtime::pace::Progress;
use crate::runtime::watch::Watch;

/// How a call ended.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum psgps_status {
    /// The call succeeded, and wrote its result.
    PSGPS_OK = 0,
    /// A pointer that the call needs is NULL.
    PSGPS_NULL_POINTER = 1,
    /// An argument is wrong.
    PSGPS_INVALID = 2,
    /// A stated limit is exceeded.
    PSGPS_LIMIT = 3,
    /// The answer would be infinite.
    PSGPS_INFINITE = 4,
    /// The progress callback asked to stop.
    PSGPS_CANCELLED = 5,
    /// The system refused memory or a thread.
    PSGPS_RESOURCES = 6,
    /// A shard file or its directory is at fault.
    PSGPS_FILE = 7,
    /// The fault lies in psgps itself.
    PSGPS_INTERNAL = 8,
    /// A result would pass `max_bytes`. Only psgps_last_status gives this; the call itself
    /// returns PSGPS_LIMIT.
    PSGPS_TOO_LARGE = 9,
    /// The two counts of PSGPS_VERIFY differ.
    PSGPS_DISAGREEMENT = 10,
}

/// The library chooses the way that it expects to be quickest.
pub const PSGPS_METHOD_AUTOMATIC: u32 = 0;
/// Every member is visited, and no cache is used.
pub const PSGPS_METHOD_WALK: u32 = 1;
/// Nothing is visited that can be counted.
pub const PSGPS_METHOD_COUNT: u32 = 2;
/// Added to a method, it has sizes, shards, tables, frequencies and psgps_collection_first_below
/// found twice, in different ways. If the two differ, the call gives PSGPS_DISAGREEMENT.
pub const PSGPS_VERIFY: u32 = 0x10000;

/// What the progress callback is told about a running call. Later releases may add fields at the
/// end.
#[repr(C)]
pub struct psgps_progress {
    /// An estimate of the part that is done, from 0 to 1. It is 0 where there is no estimate.
    pub fraction: f64,
    /// The time since the call began.
    pub seconds_elapsed: f64,
    /// An estimate of the time left. It is negative where there is no estimate.
    pub seconds_left: f64,
}

/// How a call computes. No option changes a result. Zero the struct, set `size` to its `sizeof`,
/// and then set what you need; a field that is 0 has its default.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct psgps_options {
    pub size: usize,
    /// The most threads that the call uses. The default is the number of cores that the process may
    /// use.
    pub threads: u64,
    /// The bytes that a call on a collection may hold, beside its result and 256 MiB more. The
    /// default is 1 GiB, or a quarter of psgps_memory_limit if that is less.
    pub memory: u64,
    /// One of the PSGPS_METHOD constants, to which PSGPS_VERIFY may be added.
    pub method: u32,
    /// If this is not 0, the call uses no vector instructions.
    pub portable: u32,
    /// This is called about every 20 ms, on the calling thread, and cancels the call by returning
    /// non-zero. It must return: it may not longjmp or throw.
    pub progress:
        Option<unsafe extern "C" fn(user: *mut c_void, progress: *const psgps_progress) -> c_int>,
    /// This is passed to `progress` as it is.
    pub user: *mut c_void,
    /// A directory in which psgps_collection_size, psgps_collection_sizes_by_genus and
    /// psgps_collection_table_by keep finished pieces, and from which they resume.
    pub checkpoint: *const c_char,
}

thread_local! {
    /// The message of this thread's last failing call.
    static MESSAGE: RefCell<Cow<'static, CStr>> = const { RefCell::new(Cow::Borrowed(c"")) };
    /// The status of this thread's last failing call.
    static STATUS: Cell<psgps_status> = const { Cell::new(psgps_status::PSGPS_OK) };
}

/// The status of this thread's last failing call, or PSGPS_OK if none has failed. It is finer
/// than what the call returned: it tells PSGPS_TOO_LARGE from the other limits.
#[no_mangle]
pub extern "C" fn psgps_last_status() -> psgps_status {
    STATUS.get()
}

/// Why this thread's last failing call failed. The text is valid until its next failing call.
#[no_mangle]
pub extern "C" fn psgps_last_error() -> *const c_char {
    MESSAGE.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// The version of the library, such as "1.0.0".
#[no_mangle]
pub extern "C" fn psgps_version() -> *const c_char {
    concat!(env!("PSGPS_VERSION"), "\0").as_ptr().cast()
}

/// The bytes that this process can have at most, going by the machine, its limits, its control
/// groups and Slurm. A part of it is a sensible `max_bytes` argument.
#[no_mangle]
pub extern "C" fn psgps_memory_limit() -> u64 {
    crate::runtime::system::memory_limit()
}

/// Frees what the library keeps for the calling thread to make later calls quicker: up to 20 MB for
/// each of the last four collections that it drew from, and the cones and the semigroup that it
/// used last. Handles stay valid, and no result changes. The end of a thread frees these too.
#[no_mangle]
pub extern "C" fn psgps_release_caches() {
    crate::collection::kept::release();
    crate::algebra::semigroup::recent::release();
    crate::algebra::cone::recent::release();
    crate::runtime::system::trim_heap();
}

/// Converts a size. One that does not fit becomes the greatest, which a limit then refuses.
pub(super) fn saturate(value: u64) -> usize {
    usize::try_from(value).unwrap_or(usize::MAX)
}

/// Reads a struct that begins with its size. What an older caller lacks is zero, and what a newer
/// one has beyond it must be. `T` must be valid for all bit patterns.
pub(super) unsafe fn read_sized<T>(name: &'static str, pointer: *const T) -> Result<T> {
    let size = *pointer.cast::<usize>().as_ref().ok_or(Error::Null(name))?;
    let plausible = size >= size_of::<usize>() && size <= 4096 && size % 4 == 0;
    require!(plausible, "<{name}>.size must be the sizeof the struct, not {size}");
    let known = size.min(size_of::<T>());
    let unknown = std::slice::from_raw_parts(pointer.cast::<u8>().add(known), size - known);
    require!(
        unknown.iter().all(|&byte| byte == 0),
        "<{name}> sets a field that needs a later psgps"
    );
    let mut value = std::mem::MaybeUninit::<T>::zeroed();
    value.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(pointer.cast(), known);
    Ok(value.assume_init())
}

/// What the body of a function gets from [`enter`].
pub(super) struct Call<'a> {
    pub options: Options,
    pub watch: &'a Watch<'a>,
    /// The option `checkpoint` as the caller gave it, since only a few functions read it.
    pub checkpoint: *const c_char,
}

/// Checks the caller's options, and fills in the defaults.
fn checked(given: &psgps_options) -> Result<Options> {
    let mut options = Options { verify: given.method & PSGPS_VERIFY != 0, ..Options::default() };
    limits::THREADS.check_argument("threads", saturate(given.threads))?;
    if given.threads > 0 {
        options.threads = saturate(given.threads);
    }
    options.memory = saturate(given.memory);
    if given.portable != 0 {
        options.instructions = Instructions::PORTABLE;
    }
    options.method = match given.method & !PSGPS_VERIFY {
        PSGPS_METHOD_AUTOMATIC => Method::Automatic,
        PSGPS_METHOD_WALK => Method::Walk,
        PSGPS_METHOD_COUNT => Method::Count,
        other => return Err(Error::Invalid(format!("<method>: {other} is no method"))),
    };
    Ok(options)
}

/// Runs `body` as one call, and stores its value in `out`. After an error or a panic it leaves
/// `out` alone, records the failure for this thread, and returns its status.
pub(super) unsafe fn enter<T>(
    options: *const psgps_options,
    out: *mut T,
    body: impl FnOnce(&Call) -> Result<T>,
) -> psgps_status {
    use psgps_status::*;
    if !ledger::is_ready() {
        // Without the reserve nothing may be allocated, not even a message.
        return fail(PSGPS_RESOURCES, Cow::Borrowed(c"the system refused more memory"));
    }
    let attempt = || {
        if out.is_null() {
            return Err(Error::Null("out"));
        }
        let given: psgps_options =
            if options.is_null() { std::mem::zeroed() } else { read_sized("options", options)? };
        let start = Instant::now();
        let observer = |Progress { done, seconds_left }| {
            let (seconds_elapsed, seconds_left) =
                (start.elapsed().as_secs_f64(), seconds_left.unwrap_or(-1.0));
            let progress = psgps_progress { fraction: done, seconds_elapsed, seconds_left };
            given.progress.is_some_and(|callback| callback(given.user, &progress) != 0)
        };
        let watch = &Watch::new(&observer);
        out.write(body(&Call { options: checked(&given)?, watch, checkpoint: given.checkpoint })?);
        Ok(())
    };
    let (status, message) = match catch_unwind(AssertUnwindSafe(|| {
        ledger::charging(Some(&Account::default()), attempt)
    })) {
        Ok(Ok(())) => return PSGPS_OK,
        Err(_) => (PSGPS_INTERNAL, "internal error in psgps; please report the call".into()),
        Ok(Err(error)) => {
            let status = match error {
                Error::Null(_) => PSGPS_NULL_POINTER,
                Error::Invalid(_) => PSGPS_INVALID,
                Error::Limit(_) | Error::TooMany(_) | Error::Memory(_) => PSGPS_LIMIT,
                Error::TooLarge(_) => PSGPS_TOO_LARGE,
                Error::Infinite(_) => PSGPS_INFINITE,
                Error::Cancelled => PSGPS_CANCELLED,
                Error::Resources(_) => PSGPS_RESOURCES,
                Error::File(_) => PSGPS_FILE,
                Error::Disagreement(_) => PSGPS_DISAGREEMENT,
                Error::Enough | Error::OutOfWork => PSGPS_INTERNAL,
            };
            (status, error.to_string())
        }
    };
    if status == PSGPS_RESOURCES {
        // What is kept takes room that the next call will need, and may lie in the reserve.
        psgps_release_caches();
    }
    fail(status, Cow::Owned(CString::new(message.replace('\0', " ")).unwrap_or_default()))
}

/// Records a failure for this thread, and gives the status that the call returns for it.
fn fail(status: psgps_status, message: Cow<'static, CStr>) -> psgps_status {
    // While the thread ends there is no place for a message; the status still tells.
    let _ = MESSAGE.try_with(|slot| slot.replace(message));
    STATUS.set(status);
    match status {
        psgps_status::PSGPS_TOO_LARGE => psgps_status::PSGPS_LIMIT,
        _ => status,
    }
}
