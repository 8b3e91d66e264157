//! The gaps that a walk has added on its way to where it stands.

/// The labels of some gaps, in the order in which they were added. The stack has no length of its
/// own: each question says how many gaps it is about, and whatever lies above those is ignored.
pub struct GapStack {
    labels: Vec<u16>,
    /// For each depth, 1 more than the greatest label below it; 0 for the depth 0.
    ends: Vec<u16>,
}

impl GapStack {
    pub fn new(most_genus: usize) -> GapStack {
        GapStack { labels: vec![0; most_genus], ends: vec![0; most_genus + 1] }
    }

    /// The most gaps that the stack can hold.
    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.labels.len()
    }

    /// Keeps the first `depth` gaps, and adds the point with this label.
    #[inline(always)]
    pub fn put(&mut self, depth: usize, label: u16) {
        self.labels[depth] = label;
        // Labels are far below 2^16, so this only saves the check for overflow.
        self.ends[depth + 1] = self.ends[depth].max(label.wrapping_add(1));
    }

    /// The gap that follows the first `depth`.
    #[inline(always)]
    pub fn label(&self, depth: usize) -> u16 {
        self.labels[depth]
    }

    /// The first `depth` gaps.
    #[inline(always)]
    pub fn labels(&self, depth: usize) -> &[u16] {
        &self.labels[..depth]
    }

    /// The least label that comes after all of the first `depth` gaps.
    #[inline(always)]
    pub fn end(&self, depth: usize) -> u16 {
        self.ends[depth]
    }

    /// The greatest label among the first `depth` gaps.
    #[inline(always)]
    pub fn greatest(&self, depth: usize) -> Option<usize> {
        usize::from(self.ends[depth]).checked_sub(1)
    }
}
