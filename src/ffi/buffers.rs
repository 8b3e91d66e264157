//! The buffers that cross the boundary, and who owns them.
//!
//! What a caller passes is only borrowed for the call, after a check for null. What the library
//! returns is a boxed value or slice that has been given away, and that a `_free` function boxes
//! again.

use std::ffi::{CStr, CString, OsStr};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use libc::c_char;

use crate::algebra::cone::points::{Point, Points};
use crate::algebra::cone::Steps;
use crate::collection::sets::Sets;
use crate::runtime::error::{require, Error, Result};
use crate::runtime::ledger;
use crate::runtime::limits;

/// A list of `count` points with `dimension` coordinates each, stored one point after the other. A
/// list of numbers has dimension 1.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct psgps_points {
    pub coordinates: *const i64,
    pub count: usize,
    pub dimension: usize,
}

/// A list of sets of points, which are mostly the gap sets of semigroups. Set i has the points
/// `indices[j]` of the table `points`, for j from `starts[i]` to before `starts[i + 1]`.
#[repr(C)]
pub struct psgps_sets {
    pub points: psgps_points,
    pub count: usize,
    pub starts: *const usize,
    pub indices: *const u32,
}

/// A list of `count` exact integers of any size, each as a string of decimal digits.
#[repr(C)]
pub struct psgps_counts {
    pub count: usize,
    pub decimals: *const *const c_char,
}

/// Borrows the argument called `name`, or fails if it is null.
pub(super) unsafe fn borrow<'a, T>(name: &'static str, pointer: *const T) -> Result<&'a T> {
    pointer.as_ref().ok_or(Error::Null(name))
}

/// Borrows an array. An empty one may be null.
pub(super) unsafe fn borrow_slice<'a, T>(
    name: &'static str,
    start: *const T,
    length: usize,
) -> Result<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    borrow(name, start).map(|_| std::slice::from_raw_parts(start, length))
}

/// Borrows a C string, which must be UTF-8.
pub(super) unsafe fn borrow_text<'a>(name: &'static str, text: *const c_char) -> Result<&'a str> {
    let text = borrow(name, text).map(|_| CStr::from_ptr(text).to_str())?;
    text.map_err(|_| Error::Invalid(format!("<{name}> must be text in UTF-8")))
}

/// Borrows a C string as a path, which may have any bytes but must not be empty.
pub(super) unsafe fn borrow_path<'a>(name: &'static str, text: *const c_char) -> Result<&'a Path> {
    require!(*borrow(name, text)? != 0, "<{name}> must not be empty");
    Ok(Path::new(OsStr::from_bytes(CStr::from_ptr(text).to_bytes())))
}

/// Hands a value to the caller, who owns it until it comes back to [`release`].
pub(super) fn give<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

/// Frees what [`give`] handed out. A null pointer is ignored.
pub(super) unsafe fn release<T: ?Sized>(pointer: *mut T) {
    if !pointer.is_null() {
        drop(Box::from_raw(pointer));
    }
}

fn give_slice<T>(values: Vec<T>) -> *const T {
    Box::into_raw(values.into_boxed_slice()).cast()
}

unsafe fn release_slice<T>(start: *const T, length: usize) {
    release(std::ptr::slice_from_raw_parts_mut(start.cast_mut(), length));
}

impl psgps_points {
    /// Whether the struct is zeroed, which is how a caller leaves out an optional field.
    pub(super) fn is_absent(&self) -> bool {
        self.count == 0 && self.dimension == 0
    }

    /// Borrows all the coordinates, if they are within the limit.
    pub(super) unsafe fn flat<'a>(&self, name: &'static str) -> Result<&'a [i64]> {
        let length = self.count.saturating_mul(self.dimension);
        limits::STORED_COORDINATES.check_argument(name, length)?;
        borrow_slice(name, self.coordinates, length)
    }

    /// Borrows the coordinates of points that must have this dimension. An empty list may have any.
    pub(super) unsafe fn flat_in<'a>(
        &self,
        name: &'static str,
        dimension: usize,
    ) -> Result<&'a [i64]> {
        require!(
            self.count == 0 || self.dimension == dimension,
            "<{name}> has dimension {}, but must have dimension {dimension}",
            self.dimension
        );
        self.flat(name)
    }

    /// Copies a list of points of N^d, which must not be empty since it fixes d.
    pub(super) unsafe fn natural(&self, name: &'static str) -> Result<Points> {
        require!(self.count > 0, "<{name}> must not be empty");
        Points::natural(name, self.dimension, self.flat(name)?)
    }

    /// Copies a list of points of N^d, where d is already fixed.
    pub(super) unsafe fn natural_in(&self, name: &'static str, dimension: usize) -> Result<Points> {
        Points::natural(name, dimension, self.flat_in(name, dimension)?)
    }

    /// Copies a list that must have exactly one point of Z^d.
    pub(super) unsafe fn point(&self, name: &'static str, dimension: usize) -> Result<Point> {
        require!(self.count == 1, "<{name}> must be one point, not {}", self.count);
        Ok(Point::from_slice(&Points::rows(name, dimension, self.flat_in(name, dimension)?)?[0]))
    }

    /// Copies the list as the set P of a P-semigroup.
    pub(super) unsafe fn steps(&self, dimension: usize) -> Result<Steps> {
        Steps::new(dimension, self.flat_in("P", dimension)?)
    }

    /// Hands coordinates to the caller. The dimension must be positive.
    pub(super) fn from_flat(dimension: usize, flat: Vec<i64>) -> psgps_points {
        psgps_points { count: flat.len() / dimension, dimension, coordinates: give_slice(flat) }
    }

    /// A copy of points that a handle owns. They can be many, so this first makes sure of the room.
    pub(super) fn copy_of(points: &Points) -> Result<psgps_points> {
        ledger::require_room(8 * points.len() * points.dimension())?;
        Ok(points.clone().into())
    }

    /// Hands the caller a list of one point, or of none.
    pub(super) fn from_option(dimension: usize, x: Option<impl AsRef<[i64]>>) -> psgps_points {
        psgps_points::from_flat(dimension, x.map_or(Vec::new(), |x| x.as_ref().to_vec()))
    }
}

impl From<Points> for psgps_points {
    fn from(points: Points) -> Self {
        psgps_points::from_flat(points.dimension(), points.into_flat())
    }
}

impl From<Sets> for psgps_sets {
    fn from(Sets { points, indices, mut ends }: Sets) -> Self {
        let count = ends.len();
        ends.insert(0, 0);
        psgps_sets {
            points: Points::clone(&points).into(),
            count,
            starts: give_slice(ends),
            indices: give_slice(indices),
        }
    }
}

impl<T: num_integer::Integer + ToString> From<Vec<T>> for psgps_counts {
    fn from(counts: Vec<T>) -> Self {
        let decimal =
            |count: &T| CString::new(count.to_string()).unwrap_or_default().into_raw().cast_const();
        psgps_counts {
            count: counts.len(),
            decimals: give_slice(counts.iter().map(decimal).collect()),
        }
    }
}

/// Frees points that the library returned, and zeroes the struct.
#[no_mangle]
pub unsafe extern "C" fn psgps_points_free(points: *mut psgps_points) {
    if let Some(points) = points.as_mut() {
        release_slice(points.coordinates, points.count * points.dimension);
        *points = std::mem::zeroed();
    }
}

/// Frees sets that the library returned, and zeroes the struct.
#[no_mangle]
pub unsafe extern "C" fn psgps_sets_free(sets: *mut psgps_sets) {
    if let Some(sets) = sets.as_mut().filter(|sets| !sets.starts.is_null()) {
        psgps_points_free(&mut sets.points);
        release_slice(sets.indices, *sets.starts.add(sets.count));
        release_slice(sets.starts, sets.count + 1);
        *sets = std::mem::zeroed();
    }
}

/// Frees counts that the library returned, and zeroes the struct.
#[no_mangle]
pub unsafe extern "C" fn psgps_counts_free(counts: *mut psgps_counts) {
    if let Some(counts) = counts.as_mut() {
        (0..counts.count).for_each(|i| psgps_string_free((*counts.decimals.add(i)).cast_mut()));
        release_slice(counts.decimals, counts.count);
        *counts = std::mem::zeroed();
    }
}

/// Frees a text that a call wrote to its argument `out`.
#[no_mangle]
pub unsafe extern "C" fn psgps_string_free(text: *mut c_char) {
    if !text.is_null() {
        drop(CString::from_raw(text));
    }
}
