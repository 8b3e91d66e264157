//! For each depth of the walk, the pseudo-Frobenius elements: the gaps to which no element can be
//! added to give a gap. A gap that comes after all the others joins them, and rules some out.

use crate::clauses::case::numbering::Numbering;

/// Up to this many points, their differences are in a table.
const MOST_TABLED: usize = 512;

pub struct Pseudo<'a> {
    numbering: &'a Numbering,
    /// By x and y: x − y, or else the label of no point, which counts as a gap.
    differences: Vec<u16>,
    is_gap: Vec<bool>,
    /// The gaps so far. After each come the end of its list in `lists`, and the greatest gap up to it.
    steps: Vec<(u16, usize, u16)>,
    lists: Vec<u16>,
    /// So many steps agree with the walk.
    current: usize,
}

impl<'a> Pseudo<'a> {
    pub fn new(numbering: &'a Numbering) -> Self {
        let mut is_gap = vec![false; numbering.len()];
        is_gap.push(true);
        let (differences, steps, lists) = Default::default();
        Pseudo { numbering, differences, is_gap, steps, lists, current: 0 }
    }

    /// The walk keeps only its first `depth` gaps.
    #[inline(always)]
    pub fn go_back(&mut self, depth: usize) {
        self.current = self.current.min(depth);
    }

    #[inline(always)]
    fn rules_out(&self, x: u16, y: u16) -> bool {
        let points = self.is_gap.len() - 1;
        let difference = match self.differences.get(usize::from(x) * points + usize::from(y)) {
            Some(&difference) => difference.into(),
            None => self.numbering.difference(x, y).map_or(points, usize::from),
        };
        !self.is_gap[difference]
    }

    #[cold]
    fn fill_table(&mut self) {
        let points = self.numbering.len() as u16;
        let pairs = (0..points).flat_map(|x| (0..points).map(move |y| (x, y)));
        self.differences =
            pairs.map(|(x, y)| self.numbering.difference(x, y).unwrap_or(points)).collect();
    }

    /// How many there are for these gaps of the walk.
    #[inline(always)]
    pub fn count(&mut self, gaps: &[u16]) -> usize {
        if self.differences.is_empty() && self.numbering.len() <= MOST_TABLED {
            self.fill_table();
        }
        for (x, ..) in self.steps.drain(self.current.min(gaps.len())..) {
            self.is_gap[usize::from(x)] = false;
        }
        let list = |steps: &[(u16, usize, u16)]| match steps {
            [] => 0..0,
            [only] => 0..only.1,
            [.., before, last] => before.1..last.1,
        };
        for (depth, &x) in gaps.iter().enumerate().skip(self.steps.len()) {
            let (old, greatest) =
                (list(&self.steps), self.steps.last().map_or(x, |step| step.2.max(x)));
            let mut end = old.end;
            self.is_gap[usize::from(x)] = true;
            if self.lists.len() <= end + depth {
                self.lists.resize(end + depth + 1, 0);
            }
            if greatest == x {
                for y in old {
                    self.lists[end] = self.lists[y];
                    end += usize::from(!self.rules_out(x, self.lists[y]));
                }
                self.lists[end] = x;
                end += 1;
            } else {
                for &y in &gaps[..=depth] {
                    self.lists[end] = y;
                    end += usize::from(!gaps[..=depth].iter().any(|&x| self.rules_out(x, y)));
                }
            }
            self.steps.push((x, end, greatest));
        }
        self.current = gaps.len();
        list(&self.steps).len()
    }
}
