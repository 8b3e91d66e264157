//! Who owns what: the buffers and handles that cross the boundary.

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

/// `count` points of `dimension` coordinates each, one point after the other.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct psgps_points {
    pub coordinates: *const i64,
    pub count: usize,
    pub dimension: usize,
}

/// Sets of points, mostly gap sets. Set i has the points `indices[j]` of the table `points`, for
/// j from `starts[i]` to before `starts[i + 1]`.
#[repr(C)]
pub struct psgps_sets {
    pub points: psgps_points,
    pub count: usize,
    pub starts: *const usize,
    pub indices: *const u32,
}

/// Exact integers of any size, in decimal.
#[repr(C)]
pub struct psgps_counts {
    pub count: usize,
    pub decimals: *const *const c_char,
}

pub(super) unsafe fn borrow<'a, T>(name: &'static str, pointer: *const T) -> Result<&'a T> {
    pointer.as_ref().ok_or(Error::Null(name))
}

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

pub(super) unsafe fn borrow_text<'a>(name: &'static str, text: *const c_char) -> Result<&'a str> {
    let text = borrow(name, text).map(|_| CStr::from_ptr(text).to_str())?;
    text.map_err(|_| Error::Invalid(format!("<{name}> must be text in UTF-8")))
}

pub(super) unsafe fn borrow_path<'a>(name: &'static str, text: *const c_char) -> Result<&'a Path> {
    require!(*borrow(name, text)? != 0, "<{name}> must not be empty");
    Ok(Path::new(OsStr::from_bytes(CStr::from_ptr(text).to_bytes())))
}

pub(super) fn give<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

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
    pub(super) fn is_absent(&self) -> bool {
        self.count == 0 && self.dimension == 0
    }

    pub(super) unsafe fn flat<'a>(&self, name: &'static str) -> Result<&'a [i64]> {
        let length = self.count.saturating_mul(self.dimension);
        limits::STORED_COORDINATES.check_argument(name, length)?;
        borrow_slice(name, self.coordinates, length)
    }

    /// As `flat`, where the dimension is already fixed. No points have any dimension.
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

    pub(super) unsafe fn natural(&self, name: &'static str) -> Result<Points> {
        require!(self.count > 0, "<{name}> must not be empty");
        Points::natural(name, self.dimension, self.flat(name)?)
    }

    pub(super) unsafe fn natural_in(&self, name: &'static str, dimension: usize) -> Result<Points> {
        Points::natural(name, dimension, self.flat_in(name, dimension)?)
    }

    /// One point of Z^d.
    pub(super) unsafe fn point(&self, name: &'static str, dimension: usize) -> Result<Point> {
        require!(self.count == 1, "<{name}> must be one point, not {}", self.count);
        Ok(Point::from_slice(&Points::rows(name, dimension, self.flat_in(name, dimension)?)?[0]))
    }

    pub(super) unsafe fn steps(&self, dimension: usize) -> Result<Steps> {
        Steps::new(dimension, self.flat_in("P", dimension)?)
    }

    pub(super) fn from_flat(dimension: usize, flat: Vec<i64>) -> psgps_points {
        psgps_points { count: flat.len() / dimension, dimension, coordinates: give_slice(flat) }
    }

    /// A copy of points that a handle owns. They can be many, so this first makes sure of the room.
    pub(super) fn copy_of(points: &Points) -> Result<psgps_points> {
        ledger::require_room(8 * points.len() * points.dimension())?;
        Ok(points.clone().into())
    }

    /// One point or none.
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

/// Frees the sets, and zeroes the struct.
#[no_mangle]
pub unsafe extern "C" fn psgps_sets_free(sets: *mut psgps_sets) {
    if let Some(sets) = sets.as_mut().filter(|sets| !sets.starts.is_null()) {
        psgps_points_free(&mut sets.points);
        release_slice(sets.indices, *sets.starts.add(sets.count));
        release_slice(sets.starts, sets.count + 1);
        *sets = std::mem::zeroed();
    }
}

/// Frees the counts, and zeroes the struct.
#[no_mangle]
pub unsafe extern "C" fn psgps_counts_free(counts: *mut psgps_counts) {
    if let Some(counts) = counts.as_mut() {
        (0..counts.count).for_each(|i| psgps_string_free((*counts.decimals.add(i)).cast_mut()));
        release_slice(counts.decimals, counts.count);
        *counts = std::mem::zeroed();
    }
}

#[no_mangle]
pub unsafe extern "C" fn psgps_string_free(text: *mut c_char) {
    if !text.is_null() {
        drop(CString::from_raw(text));
    }
}
