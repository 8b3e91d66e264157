//! The cones that this thread used last.
//!
//! GAP can keep no handle, and names a cone by its rays or its inequalities in each call.
//! Remembering the shapes saves finding their facets and Hilbert bases each time.

use std::cell::RefCell;
use std::sync::Arc;

use super::points::Points;
use super::shape::Shape;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

const MOST_SHAPES: usize = 256;
/// The latest shape is kept whatever its size.
const MOST_COORDINATES: usize = 1 << 23;

thread_local! {
    /// The latest comes first.
    static SHAPES: RefCell<Vec<Arc<Shape>>> = const { RefCell::new(Vec::new()) };
}

/// While a thread ends there is no list, and nothing is found or kept.
fn find(matches: impl Fn(&Shape) -> bool) -> Option<Arc<Shape>> {
    let search = |shapes: &RefCell<Vec<Arc<Shape>>>| {
        let mut shapes = shapes.borrow_mut();
        let place = shapes.iter().position(|shape| matches(shape))?;
        shapes[..=place].rotate_right(1);
        Some(shapes[0].clone())
    };
    SHAPES.try_with(search).ok().flatten()
}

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

pub fn spanned_by(vectors: &Points, watch: &Watch) -> Result<Arc<Shape>> {
    find(|shape| shape.rays == *vectors)
        .map_or_else(|| Shape::spanned_by(vectors, watch).map(keep), Ok)
}

pub fn by_inequalities(rows: &Points, watch: &Watch) -> Result<Arc<Shape>> {
    find(|shape| shape.inequalities == *rows)
        .map_or_else(|| Shape::by_inequalities(rows, watch).map(keep), Ok)
}

/// Forgets this thread's shapes. A shape is freed once no cone has it either.
pub fn release() {
    let _ = SHAPES.try_with(RefCell::take);
}
