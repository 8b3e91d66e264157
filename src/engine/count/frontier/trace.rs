//! What a frontier did, kept so that a pass backwards can count the solutions by point.
//!
//! The solutions through a successor number its weight times the completions of its state. No such
//! number or sum passes the count of the part, so the wrapping operations never wrap.

use crate::engine::count::column::{Column, CAPACITY};
use crate::runtime::isa::Bits;

/// Where each successor of one step came from.
#[derive(Default)]
pub struct Origins {
    /// The position of the state that it is a successor of.
    pub parents: Column,
    /// The open points that became gaps on the way.
    pub gaps: Column,
    /// The open points that were left free.
    pub freed: Column,
}

/// The successors of all the steps so far, in order. Its lists have one item for each successor.
#[derive(Default)]
pub struct Trace {
    /// The step writes its origins here, and [`Trace::push_step`] copies them to the lists.
    pub latest: Origins,
    parents: Vec<u16>,
    gaps: Vec<u64>,
    freed: Vec<u64>,
    weights: Vec<u64>,
    /// The successor of the same step that took this one's weight in a merge, or else its own
    /// position.
    heirs: Vec<u16>,
    /// Where each step begins in the other lists.
    starts: Vec<usize>,
}

const _: () = assert!(CAPACITY <= 1 << u16::BITS);

/// Adds to the sum of each point the flows of the sets that have it, halved `halvings` times. The
/// *flow* of a successor is the number of solutions that go through it.
#[inline(always)]
fn add_flows(sums: &mut [u64], sets: &[u64], flows: &[u64], halvings: u32) {
    for x in Bits(sets.iter().fold(0, |all, set| all | set)) {
        let own = sets.iter().zip(flows).map(|(set, flow)| flow & (set >> x & 1).wrapping_neg());
        sums[x] += own.fold(0, u64::wrapping_add) >> halvings;
    }
}

impl Trace {
    pub fn clear(&mut self) {
        [&mut self.gaps, &mut self.freed, &mut self.weights].into_iter().for_each(Vec::clear);
        [&mut self.parents, &mut self.heirs].into_iter().for_each(Vec::clear);
        self.starts.clear();
    }

    /// Records a step, whose successors have these weights and the origins in `latest`.
    #[inline(always)]
    pub fn push_step(&mut self, weights: &[u64]) {
        let (Origins { parents, gaps, freed }, length) = (&mut self.latest, weights.len());
        self.starts.push(self.weights.len());
        self.weights.extend_from_slice(weights);
        self.parents.extend(parents.all()[..length].iter().map(|&parent| parent as u16));
        self.gaps.extend_from_slice(&gaps.all()[..length]);
        self.freed.extend_from_slice(&freed.all()[..length]);
        self.heirs.extend((0..length).map(|j| j as u16));
    }

    /// Records the merge after the last step. Each successor moved either all its weight or none to
    /// the one at its position in `others`.
    #[inline(always)]
    pub fn note_merge(&mut self, others: &[u16], moved: &[u64]) {
        let heirs = self.heirs.iter_mut().skip(self.starts.last().copied().unwrap_or(0));
        for (heir, (&other, &moved)) in heirs.zip(others.iter().zip(moved)) {
            *heir = if moved != 0 { other } else { *heir };
        }
    }

    /// Returns for each point the number of solutions that have it as a gap. `last` is the number
    /// of states at the end. This uses the trace up.
    #[inline(always)]
    pub fn by_point(&mut self, points: usize, last: usize) -> Vec<u64> {
        let Origins { parents, gaps, .. } = &mut self.latest;
        // `completions` has the number of ways to complete each state after a step, and is then
        // rewritten for the states before it. `spread` has the same numbers by the positions of the
        // successors.
        let (completions, spread) = (parents.all(), gaps.all());
        completions[..last].fill(1);
        let (mut sums, mut end) = (vec![0; points], self.weights.len());
        for (step, &start) in self.starts.iter().enumerate().rev() {
            let (heirs, parents) = (&self.heirs[start..end], &self.parents[start..end]);
            let (flows, freed) = (&mut self.weights[start..end], &self.freed[start..end]);
            let mut state = 0usize;
            for (j, (&heir, own)) in heirs.iter().zip(spread.iter_mut()).enumerate() {
                *own = completions[state % CAPACITY];
                state = state.wrapping_add((usize::from(heir) == j).into());
            }
            // The successors of the step before are at least as many as its states.
            let states = step.checked_sub(1).map_or(1, |before| start - self.starts[before]);
            completions[..states].fill(0);
            for ((&heir, &parent), (flow, freed)) in
                heirs.iter().zip(parents).zip(flows.iter_mut().zip(freed))
            {
                let own = spread[usize::from(heir) % CAPACITY];
                let sum = &mut completions[usize::from(parent) % CAPACITY];
                *sum = sum.wrapping_add(own.wrapping_shl(freed.count_ones()));
                *flow = flow.wrapping_mul(own);
            }
            add_flows(&mut sums, &self.gaps[start..end], flows, 0);
            // A point that is left free is a gap in half of the solutions.
            add_flows(&mut sums, freed, flows, 1);
            end = start;
        }
        sums
    }
}
