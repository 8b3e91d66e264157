//! Learns, while a count runs, for how many points a way of counting tends to finish.

/// It settles where about one try in five at its edge is too long, and affects only speed.
#[derive(Clone, Copy)]
pub struct Horizon {
    sixteenths: usize,
    /// What a success adds: much at first, so that short counts gain too.
    stride: usize,
}

impl Horizon {
    pub const fn new(points: usize) -> Horizon {
        Horizon { sixteenths: 16 * points, stride: 16 }
    }

    #[inline(always)]
    pub fn covers(self, points: usize) -> bool {
        16 * points <= self.sixteenths
    }

    /// After a try on points that it covers.
    #[inline(always)]
    pub fn learn(&mut self, points: usize, was_short: bool) {
        if !was_short {
            self.sixteenths -= 4;
            self.stride = self.stride.div_ceil(2);
        } else if 16 * (points + 2) > self.sixteenths {
            self.sixteenths += self.stride;
        }
    }
}
