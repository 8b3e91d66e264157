//! Learns, while a count runs, up to how many points a sweep or a frontier tends to finish.
//!
//! A try that is given up is wasted, and so is a branch where a try would have finished. No fixed
//! number of points suits all cones, so each thread finds its own. That affects only the time.

/// A long try moves the horizon back by this many sixteenths of a point.
const RETREAT: usize = 4;
/// A short try moves the horizon only if it was within this many points of it.
const EDGE: usize = 2;

/// The most points on which a try is made. It moves out after a short try near it and back after a
/// long one, and settles where about one try in five at its edge is too long.
#[derive(Clone, Copy)]
pub struct Horizon {
    /// The horizon, in sixteenths of a point.
    sixteenths: usize,
    /// The sixteenths that a short try adds. They are many at first, so that short counts gain too,
    /// and each long try halves them.
    stride: usize,
}

impl Horizon {
    pub const fn new(points: usize) -> Horizon {
        Horizon { sixteenths: 16 * points, stride: 16 }
    }

    /// Returns whether a try on so many points is worth making.
    #[inline(always)]
    pub fn covers(self, points: usize) -> bool {
        16 * points <= self.sixteenths
    }

    /// Takes in the outcome of a try on a number of points that it covers.
    #[inline(always)]
    pub fn learn(&mut self, points: usize, was_short: bool) {
        if !was_short {
            self.sixteenths -= RETREAT;
            self.stride = self.stride.div_ceil(2);
        } else if 16 * (points + EDGE) > self.sixteenths {
            self.sixteenths += self.stride;
        }
    }
}
