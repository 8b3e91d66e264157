//! Leaves out conditions that cannot bind, and sees which inclusions hold by definition.

use hashbrown::HashSet;

use crate::family::problem_text::{stored, ProblemText};
use crate::family::request::condition::Cases;
use crate::family::request::scope::Scope;
use crate::family::request::{Entry, Origin, Request};
use crate::problem::{Problem, Purpose};
use crate::runtime::error::{Error, Result};
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// A request with the same members in the same order, but without the conditions that exclude no
/// member. The keys of those are returned beside it.
pub fn binding(request: &Request, watch: &Watch) -> Result<(Request, Vec<&'static str>)> {
    // Shards are defined by the conditions as they were given.
    if !request.shards.is_empty() || !request.meets.is_empty() {
        return Ok((request.clone(), Vec::new()));
    }
    let (mut scope, mut entries, mut idle) = (Scope::new(&request.cone), Vec::new(), Vec::new());
    for entry in &request.entries {
        // Before the first bound, a condition may be what shows the collection finite.
        let is_bounded = scope.most_genus.is_some() || scope.allows_finitely_many_gaps();
        let can_go = entry.origin >= Origin::Later && entry.condition.cases() != Cases::ByFrobenius;
        if is_bounded && can_go && entry.condition.follows_from(&scope, watch)? {
            idle.push(entry.key);
        } else {
            entry.condition.narrow(&mut scope);
            entries.push(entry.clone());
        }
    }
    idle.dedup();
    Ok((Request { entries, ..request.clone() }, idle))
}

/// Whether `inner` is taken within the shard `outer`.
fn lies_in_shard(inner: &Request, outer: &Request) -> bool {
    let shards = inner.shards.iter().take(outer.shards.len()).copied().collect();
    ProblemText::of(&Request { shards, ..inner.clone() }) == ProblemText::of(outer)
        || inner.meets.iter().any(|shard| lies_in_shard(shard, outer))
}

/// Returns true only if `outer` has every member of `inner`. It compares their conditions, first as
/// they stand and then with the possible gaps of `inner` at hand, and counts nothing.
pub fn includes(
    outer: &Request,
    inner: &Request,
    options: &Options,
    watch: &Watch,
) -> Result<bool> {
    if !outer.opened().meets.iter().all(|shard| lies_in_shard(inner, shard)) {
        return Ok(false);
    }
    let text = |entry: &Entry| (entry.key, stored(&entry.value).to_string());
    let given: HashSet<_> = inner.entries.iter().map(text).collect();
    let mut open: Vec<&Entry> =
        outer.entries.iter().filter(|entry| !given.contains(&text(entry))).collect();
    let mut scope = inner.scope();
    for is_numbered in [false, true] {
        if is_numbered && !open.is_empty() {
            let problem = match Problem::of(inner, Purpose::Members, options, watch) {
                Err(Error::Limit(_) | Error::Infinite(_) | Error::Invalid(_)) => break,
                problem => problem?,
            };
            scope.genus_at_most(problem.most_genus);
            problem
                .numbering
                .points
                .iter()
                .next_back()
                .inspect(|last| scope.allow_gaps_up_to(last));
        }
        for entry in std::mem::take(&mut open) {
            open.extend((!entry.condition.follows_from(&scope, watch)?).then_some(entry));
        }
    }
    Ok(open.is_empty())
}
