//! The planner's constants. Work is in the units of [`Watch::tick`](crate::runtime::watch::Watch::tick),
//! of which a thread does some hundreds of millions a second.

/// This much work goes unnoticed.
pub const GLANCE: u64 = 20_000_000;
/// This much work is spent on a try that saves much more where it succeeds.
pub const TRIAL: u64 = 10 * GLANCE;
/// An engine gets this much work when all others were refused, and so does a search for a first
/// member once it is past the genera that it is sure to try.
pub const LAST_RESORT: u64 = 50 * GLANCE;
/// Symmetries that only save time are not worth a longer search than this.
pub const SYMMETRY_SEARCH: u64 = 5 * GLANCE;

/// A step keeps its turn until it needs this many times as much work as its nearest rival.
pub const LEAD: f64 = 1.5;
/// A step that may end at any moment gives no forecast. Its work weighs this many times as much as
/// that of one that does, so that it cannot take most of the time from a rival that is sure to end.
pub const DOUBT: f64 = 3.0;
/// A step that is unlikely to win gets a try of this fraction of its rival's work.
pub const TRY: f64 = 1.0 / 6.0;
/// A sample that was too low is often far too low. So a visit that outlasts its turn, and has no
/// forecast, is expected to need this many times as much again.
pub const OVERRUN: f64 = 3.0;
/// A visit to all the solutions that takes more than this is no rival to a search.
pub const LONG_VISIT: f64 = 1e10;
/// Beside a guide or a search, a visit gets this much work to come to the members by itself.
pub const FIRST_LOOK: f64 = 3e6;
/// No turn is shorter than this.
pub const LEAST_TURN: u64 = 200_000;
/// An engine may start before the others are asked, if its head start is this many times its cost.
pub const SURE_START: f64 = 8.0;
/// Sizes are used to lead a visit by the same engine only if they are this many times as quick.
pub const SIZE_ADVANTAGE: f64 = 4.0;
/// For `verify`, another engine is preferred unless it takes this many times the work of the first,
/// plus a quarter of a glance.
pub const INDEPENDENCE: f64 = 4.0;

/// The least work that a stream earns for each member. To find a member by sizes takes at least that.
pub const MEMBER_REWARD: u64 = 100_000;
/// A stream keeps its turn as long as it tells this many members within its rival's estimate.
pub const MEMBERS_PER_TURN: f64 = 32.0;
/// A question for at most this many members is one for the first few.
pub const FEW: u64 = 2048;

/// This many members are tried as counterexamples to an inclusion before anything is counted.
pub const COUNTEREXAMPLES: usize = 100;
/// A member with a small Wilf number is looked for on this many extremal rays.
pub const RAYS_TRIED: usize = 8;
/// Where finiteness is undecided, a search from genus g goes at least to genus 2g plus this many,
/// whatever that costs.
pub const BARREN_GENERA: usize = 40;
