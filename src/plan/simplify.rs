//! Leaves out conditions that cannot bind, and sees which inclusions hold by definition.

use hashbrown::HashSet;

use crate::algebra::invariant::Invariant;
use crate::family::problem_text::{stored, ProblemText};
use crate::family::request::condition::Cases;
use crate::family::request::scope::Scope;
use crate::family::request::{Entry, Origin, Request};
use crate::problem::{Problem, Purpose};
use crate::runtime::error::{within_limits, Error, Result};
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;

/// The same members in the same order, and the keys that were left out.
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

/// No member has a greater number: each is at most the generators times some of the elements.
fn ceiling(problem: &Problem, number: Invariant, watch: &Watch) -> Result<Option<usize>> {
    let Problem { cone, numbering, most_genus, .. } = problem;
    if cone.rank() == 1 {
        return Ok(Some((most_genus + 1) * numbering.len().div_ceil(2)));
    }
    let generators = numbering.with_generators(cone, *most_genus, watch)?.len();
    if number == Invariant::GeneralizedWilf {
        return Ok(Some(generators * (numbering.len() + 1)));
    }
    let before = numbering.predecessors(cone, watch)?;
    Ok((before.len() == numbering.len()).then(|| generators * before.last().unwrap_or(&0)))
}

/// Removes the bounds that every solution meets, and returns whether there was one.
pub fn remove_idle_bounds(problem: &mut Problem, watch: &Watch) -> Result<bool> {
    let before = problem.bounds;
    for (number, most) in
        before.each().filter(|bound| bound.1 >= problem.most_genus as i64).collect::<Vec<_>>()
    {
        let ceiling = within_limits(ceiling(problem, number, watch))?.flatten();
        if problem.shares.is_empty() && ceiling.is_some_and(|ceiling| ceiling as i64 <= most) {
            problem.bounds.remove(number);
        }
    }
    Ok(problem.bounds != before)
}

/// Whether `inner` is taken within the shard `outer`.
fn lies_in_shard(inner: &Request, outer: &Request) -> bool {
    let shards = inner.shards.iter().take(outer.shards.len()).copied().collect();
    ProblemText::of(&Request { shards, ..inner.clone() }) == ProblemText::of(outer)
        || inner.meets.iter().any(|shard| lies_in_shard(shard, outer))
}

/// True only if `outer` has every member of `inner`.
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
