//! What a thread keeps from one call for draws to the next.
//!
//! GAP can keep no handle, so without this store a loop of draws would count its collection each
//! time. The store does not look inside what it keeps. It learns the size of a value from the
//! [`ledger`], as the bytes that making and using the value have left allocated.

use std::any::Any;
use std::cell::RefCell;

use super::sets::Sets;
use crate::family::problem_text::ProblemText;
use crate::runtime::error::Result;
use crate::runtime::ledger;
use crate::runtime::options::Options;

/// The number of collections for which a thread keeps something. The manual states it.
const MOST_COLLECTIONS: usize = 4;
/// The bytes that are kept for one collection, its key included. The manual states them.
const MOST_BYTES: isize = 20_000_000;

/// A collection, and the options under which its value was made.
type Key = (ProblemText, Options);

/// A value that is kept between calls for one collection, with its key and its size.
struct Entry {
    key: Key,
    value: Box<dyn Any>,
    /// The bytes that the key and the value hold.
    bytes: isize,
}

thread_local! {
    /// The entries of this thread. The one that was used last comes first.
    static ENTRIES: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) };
}

/// Takes the entry for a key out of the store, if its value has the type `V`.
fn take<V: Any>(key: &Key) -> Option<Entry> {
    let take = |entries: &RefCell<Vec<Entry>>| {
        let mut entries = entries.borrow_mut();
        let place = entries.iter().position(|entry| entry.key == *key && entry.value.is::<V>())?;
        Some(entries.remove(place))
    };
    ENTRIES.try_with(take).ok().flatten()
}

/// Puts an entry into the store. A thread that is ending has no store, which only costs time.
fn put(entry: Entry) {
    let _ = ENTRIES.try_with(|entries| {
        let mut entries = entries.borrow_mut();
        entries.truncate(MOST_COLLECTIONS - 1);
        entries.insert(0, entry);
    });
}

/// The bytes that the sets hold, as the ledger counts them.
fn bytes_of(sets: &mut Sets) -> isize {
    // The table of points does not show its capacity, so it is weighed by freeing it.
    let copy = sets.points.clone();
    let ((), growth) = ledger::weighing(|| sets.points = copy);
    ledger::bytes_of(&sets.indices) + ledger::bytes_of(&sets.ends) - growth
}

/// Runs `draw` on the value that is kept for a collection, or else on one that `make` gives.
///
/// The value is then kept if it is small enough. One that is too large first goes to `slim`, which
/// may drop the parts that only save time. After a failure nothing is kept, since the value may
/// still hold the whole cache of its count.
pub fn draw_from<V: Any>(
    key: impl FnOnce() -> Key,
    make: impl FnOnce() -> Result<V>,
    draw: impl FnOnce(&V) -> Result<Sets>,
    slim: impl FnOnce(&mut V),
) -> Result<Sets> {
    let (key, key_bytes) = ledger::weighing(key);
    let Entry { key, mut value, mut bytes } = match take::<V>(&key) {
        Some(entry) => entry,
        None => {
            let (value, bytes) = ledger::weighing(|| make().map(Box::new));
            Entry { key, value: value?, bytes: key_bytes + bytes }
        }
    };
    let own: &mut V = value.downcast_mut().expect("the entry has a value of this type");
    let (sets, growth) = ledger::weighing(|| draw(own));
    let mut sets = sets?;
    bytes += growth - bytes_of(&mut sets);
    if bytes > MOST_BYTES {
        bytes += ledger::weighing(|| slim(own)).1;
    }
    if bytes <= MOST_BYTES {
        put(Entry { key, value, bytes });
    }
    Ok(sets)
}

/// Frees all that this thread keeps for draws.
pub fn release() {
    let _ = ENTRIES.try_with(RefCell::take);
}

#[cfg(test)]
mod tests;
