//! The monoid T that the generators of a node generate, in the forms that all its conductors share.

use crate::engine::bounded::clauses::Known;

/// A number that exceeds any count of small elements.
pub const TOO_MANY: i32 = 1 << 15;

/// Tables about T, whose multiplicity is called m. They reach up to the node's largest conductor
/// plus m. One value is overwritten for node after node, to save allocations.
#[derive(Default)]
pub struct Monoid {
    pub multiplicity: usize,
    /// The number of generators.
    pub generators: usize,
    /// The point after the last generator. The points before it are decided in every member below
    /// the node.
    pub next: usize,
    /// The last point that can be the next generator. It is the first that the conditions make an
    /// element and T lacks.
    pub deadline: usize,
    /// Whether each point is in T.
    elements: Vec<bool>,
    /// For each point, how many elements of T come before it.
    before: Vec<u16>,
    /// For each point, how many of the elements that the conditions force come before it, 0
    /// included. The list is empty if there are no conditions.
    certain_before: Vec<u16>,
    /// The non-zero elements a for which a − m is not in T, ascending, as far as a + `next` is
    /// within the tables.
    pub apery: Vec<usize>,
    /// For each point x from `next` on, the least k with x + k·m in T. It is at least [`TOO_MANY`]
    /// if the tables have no such element.
    pub distance: Vec<i32>,
    /// The points from `next` on that the conditions make gaps.
    pub forced_gaps: Vec<usize>,
    /// For each point x, how many of x, x + m, … lie before `end`.
    depth: Vec<i32>,
    /// The conductor for which `depth` was made. It serves all smaller ones by a shift.
    end: usize,
}

impl Monoid {
    /// Makes this the monoid of `generators`, for conductors up to `end`. The tables that only an
    /// outlook needs are left to [`Monoid::respect`].
    #[inline(always)]
    pub fn generate(&mut self, generators: &[u16], end: usize) {
        let m = usize::from(generators[0]);
        let length = end + m;
        self.generators = generators.len();
        self.next = usize::from(generators[generators.len() - 1]) + 1;
        self.elements.clear();
        self.elements.resize(length, false);
        self.elements[0] = true;
        for generator in generators.iter().copied().map(usize::from) {
            for start in (generator..length).step_by(generator) {
                let (earlier, later) = self.elements[start - generator..].split_at_mut(generator);
                later.iter_mut().zip(earlier).for_each(|(sum, summand)| *sum |= *summand);
            }
        }
        let mut count = 0u16;
        self.before.clear();
        self.before.push(0);
        self.before.extend(self.elements.iter().map(|&is_element| {
            count += u16::from(is_element);
            count
        }));
        if m != self.multiplicity || end > self.end {
            (self.multiplicity, self.end) = (m, end);
            self.depth.clear();
            self.depth.extend((0..length).map(|x| end.saturating_sub(x).div_ceil(m) as i32));
        }
    }

    /// Makes the remaining tables, for the members that agree with `known`.
    #[inline(always)]
    pub fn respect(&mut self, known: Option<&Known>) {
        let (m, length) = (self.multiplicity, self.elements.len());
        self.apery.clear();
        for a in m..length - self.next {
            if self.elements[a] & !self.elements[a - m] {
                self.apery.push(a);
            }
        }
        self.distance.clear();
        self.distance.resize(length + m, TOO_MANY);
        for start in (self.next..length).step_by(m).rev() {
            let (block, above) = self.distance[start..].split_at_mut(m);
            for ((distance, above), &is_element) in
                block.iter_mut().zip(above).zip(&self.elements[start..])
            {
                *distance = if is_element { 0 } else { above.wrapping_add(1) };
            }
        }
        self.deadline = usize::MAX;
        self.forced_gaps.clear();
        self.certain_before.clear();
        let Some(known) = known else { return };
        self.forced_gaps.extend(known.gaps.iter().map(|x| x + 1).filter(|&x| x >= self.next));
        let mut elements = known.elements.iter().map(|x| x + 1).take_while(|&x| x < length);
        self.deadline = elements.find(|&x| !self.elements[x]).unwrap_or(usize::MAX);
        self.certain_before.push(0);
        self.certain_before.extend((0..length).map(|x| 1 + known.elements.count_before(x) as u16));
    }

    #[inline(always)]
    pub fn contains(&self, x: usize) -> bool {
        self.elements[x]
    }

    /// How many elements of T come before `x`, 0 included.
    #[inline(always)]
    pub fn count_before(&self, x: usize) -> usize {
        self.before[x].into()
    }

    /// How many elements before `x` the conditions ask for.
    #[inline(always)]
    pub fn certain_before(&self, x: usize) -> usize {
        self.certain_before.get(x).map_or(0, |&count| count.into())
    }

    /// The numbers of small elements and of right generators, for T with all points from
    /// `conductor` on.
    #[inline(always)]
    pub fn small_and_right(&self, conductor: usize) -> (usize, usize) {
        let small = self.count_before(conductor);
        (small, self.multiplicity + small - self.count_before(conductor + self.multiplicity))
    }

    /// For each point x, how many of x, x + m, … lie before `conductor`.
    #[inline(always)]
    pub fn depths(&self, conductor: usize) -> &[i32] {
        &self.depth[self.end - conductor..]
    }

    /// The first point from `x` on that T lacks, or `usize::MAX` if there is none.
    pub fn first_missing_from(&self, x: usize) -> usize {
        (x..x + self.multiplicity).find(|&y| !self.elements[y]).unwrap_or(usize::MAX)
    }

    /// The labels of the points before `end` that T lacks, ascending.
    pub fn gaps_before(&self, end: usize) -> Vec<u16> {
        let mut gaps = Vec::with_capacity(end - self.count_before(end));
        gaps.extend((1..end).filter(|&x| !self.elements[x]).map(|x| x as u16 - 1));
        gaps
    }
}
