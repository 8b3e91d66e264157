//! Remembers the cones that this thread used last.
//!
//! A GAP object holds no pointer into the library, so each call names its cone anew by rays or by
//! inequalities. Remembering the shapes saves finding their facets and Hilbert bases each time.

use std::cell::RefCell;
use std::sync::Arc;

use super::points::Points;
use super::shape::Shape;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// A thread remembers at most this many shapes.
const MOST_SHAPES: usize = 256;
/// The older shapes may hold this many coordinates together. The latest is kept whatever its size.
const MOST_COORDINATES: usize = 1 << 23;

thread_local! {
    /// The remembered shapes, from the latest to the oldest.
    static SHAPES: RefCell<Vec<Arc<Shape>>> = const { RefCell::new(Vec::new()) };
}

/// Finds a remembered shape and makes it the latest. While a thread is ending its list is gone, so
/// nothing is found or kept.
fn find(matches: impl Fn(&Shape) -> bool) -> Option<Arc<Shape>> {
    let search = |shapes: &RefCell<Vec<Arc<Shape>>>| {
        let mut shapes = shapes.borrow_mut();
        let place = shapes.iter().position(|shape| matches(shape))?;
        shapes[..=place].rotate_right(1);
        Some(shapes[0].clone())
    };
    SHAPES.try_with(search).ok().flatten()
}

/// Remembers a new shape. If an equal one is known, that is returned, with any Hilbert basis it
/// has.
fn keep(shape: Shape) -> Arc<Shape> {
    if let Some(known) = find(|known| known.rays == shape.rays) {
        return known;
    }
    let shape = Arc::new(shape);
    let _ = SHAPES.try_with(|shapes| {
        let mut shapes = shapes.borrow_mut();
        let mut size = 0;
        shapes.truncate(MOST_SHAPES - 1);
        shapes.retain(|older| {
            size += older.size();
            size <= MOST_COORDINATES
        });
        shapes.insert(0, shape.clone());
    });
    shape
}

/// The shape that `vectors` span. It is found without work if they are the rays of a known one.
pub fn spanned_by(vectors: &Points, watch: &Watch) -> Result<Arc<Shape>> {
    find(|shape| shape.rays == *vectors)
        .map_or_else(|| Shape::spanned_by(vectors, watch).map(keep), Ok)
}

/// The shape that `rows` define. It is found without work if they are the inequalities of a known
/// one.
pub fn by_inequalities(rows: &Points, watch: &Watch) -> Result<Arc<Shape>> {
    find(|shape| shape.inequalities == *rows)
        .map_or_else(|| Shape::by_inequalities(rows, watch).map(keep), Ok)
}

/// Forgets this thread's shapes. A shape is freed once no cone has it either.
pub fn release() {
    let _ = SHAPES.try_with(RefCell::take);
}
