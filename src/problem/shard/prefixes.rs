//! The shards of a collection with a statement. A member's shard is a digest of the place of its
//! multiplicity and of which of the next few points are gaps, so it does not depend on how the
//! statement is counted.
//!
//! This split is frozen, since stored files depend on it. The sample in tst/data pins it, and
//! doc/cluster.md defines it.

use super::digest::Share;
use crate::algebra::cone::Cone;
use crate::clauses::case::numbering::Numbering;
use crate::clauses::case::State;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// The name by which shard files record this split.
pub const METHOD: &str = "prefix-1";
/// The digest covers at most this many points after the multiplicity.
const MOST_POINTS: usize = 12;

/// How many points after the multiplicity are in the digest.
fn width(share: &Share) -> usize {
    (share.shard.count.ilog2() as usize + 1).min(MOST_POINTS)
}

/// The ways in which a member that meets all the `shares` can begin, in the order of the members.
/// Each gives the state of every label: the points up to the multiplicity and the next few are
/// decided, and the others are open.
pub fn beginnings(
    shares: &[Share],
    cone: &Cone,
    numbering: &Numbering,
    most_genus: usize,
    watch: &Watch,
) -> Result<Vec<Vec<State>>> {
    let widest = shares.iter().map(width).max().unwrap_or(0);
    let unlabelled = numbering.least_without_label(cone, widest + 1, watch)?;
    let mut first = Vec::from_iter((0..numbering.len()).map(Some));
    unlabelled.iter().rev().for_each(|x| first.insert(x.0, None));
    let mut beginnings = Vec::new();
    for run in (0..=unlabelled[0].0.min(most_genus)).rev() {
        // The highest bit is for the point after the multiplicity, and is set for a gap.
        for bits in (0..1i64 << widest).rev() {
            watch.tick(32)?;
            let has = |share: &Share| {
                share.index_of([run as i64, bits >> (widest - width(share))]) == share.shard.index
            };
            let is_gap = |place: usize| {
                place < run || place > run && bits >> (run + widest - place) & 1 == 1
            };
            let decided = || first[..=run + widest].iter().enumerate();
            if shares.iter().all(has) && decided().all(|(place, x)| x.is_some() || !is_gap(place)) {
                let mut states = vec![State::Open; numbering.len()];
                for (place, x) in decided().filter_map(|(place, x)| Some((place, (*x)?))) {
                    states[x] = if is_gap(place) { State::Gap } else { State::Element };
                }
                beginnings.push(states);
            }
        }
    }
    Ok(beginnings)
}
