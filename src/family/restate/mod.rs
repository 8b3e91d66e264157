//! Restates a request, so that two spellings of one condition reach the engines as the same request.
//!
//! A key tells the kernel more than a statement does. `symmetric` writes clauses, where `type = 1`
//! could only be tested on each semigroup, and `maxDepth` can show that a collection is finite. So
//! [`Request::restated`] puts keys in the place of the conjuncts that say the same. It also adds
//! the bounds that follow from known inequalities between the invariants, and it drops the
//! conjuncts that then always hold.
//!
//! The work has two steps. First each conjunct that is the statement of a key by its form alone is
//! replaced, as its [`Paraphrase`] says. Then [`arithmetic`] reads the comparisons of invariants
//! together. Both steps add to a [`Draft`], which holds the keys so far.
//!
//! The restated request has the same members, and that is all. What a collection shows and stores,
//! the kind of its shards and the rule for its draws are still those of the request as it was given.

mod arithmetic;
mod draft;

use crate::algebra::cone::points::{Point, Points};
use crate::family::finite::Extent;
use crate::family::request::{Entry, Request, Value};
use crate::runtime::error::{within_limits, Result};
use crate::runtime::watch::Watch;
use crate::statement::paraphrase::{Meaning, Paraphrase};
use draft::Draft;

/// Gives the key that says what some conjuncts of one kind say together, for each of the kinds that
/// lists points, and clears `is_open` for the conjuncts that a key has taken over.
fn gather_points(
    draft: &mut Draft,
    paraphrases: &[&Paraphrase],
    is_open: &mut [bool],
) -> Result<()> {
    let dimension = draft.keys.cone.dimension();
    let points = |list: &[Point]| Points::collect(dimension, list);
    let mut groups =
        ["containing", "avoiding", "forbidden", "forbiddenShapes"].map(|key| (key, vec![]));
    for (position, paraphrase) in paraphrases.iter().enumerate() {
        let (group, sides) = match &paraphrase.meaning {
            Meaning::Forbidden(sides) => match (sides[0].len(), sides[1].len()) {
                (0, 1) => (0, sides),
                (1, 0) => (1, sides),
                _ => (2, sides),
            },
            Meaning::ForbiddenShape(sides) => (3, sides),
            _ => continue,
        };
        groups[group].1.push((position, sides));
    }
    for (group, (key, found)) in groups.iter().enumerate().filter(|x| !x.1 .1.is_empty()) {
        let sides = found.iter().map(|x| x.1);
        let value = match group {
            0 | 1 => Value::Points(Points::collect(dimension, sides.flatten().flatten())?),
            _ => Value::Pairs(
                sides.map(|[a, b]| Ok([points(a)?, points(b)?])).collect::<Result<_>>()?,
            ),
        };
        let is_added = draft.add(key, value)?;
        found.iter().for_each(|x| is_open[x.0] = !is_added);
    }
    Ok(())
}

/// Gives the key that says what a single conjunct says, and returns whether there is one.
fn replace(draft: &mut Draft, meaning: &Meaning) -> Result<bool> {
    let dimension = draft.keys.cone.dimension();
    match meaning {
        Meaning::Equal(end, x) => draft.add(end.name(), Value::Point(x.clone())),
        Meaning::LastGap { point, is_strict } if dimension == 1 => {
            let last = point[0] - i64::from(*is_strict);
            draft.add("maxFrobenius", Value::Point(Point::from_elem(last, 1)))
        }
        Meaning::LastGap { point, is_strict } => {
            let only = Value::Points(Points::collect(dimension, [point])?);
            let is_added = draft.add("maxFrobenius", Value::Point(point.clone()))?;
            Ok(is_added && (!is_strict || draft.add("containing", only)?))
        }
        // A set P would change the group by which `upToSymmetry` divides.
        Meaning::Steps(steps) if !draft.has_orbits => {
            draft.add("P", Value::Points(Points::collect(dimension, steps)?))
        }
        _ => Ok(false),
    }
}

impl Request {
    /// Makes a request with exactly the same members, in which keys stand for the conjuncts that
    /// say the same, and in which the consequences of the statements are spelt out. If
    /// `keeps_order`, the members also come in the same order. A request without a statement comes
    /// back as it is, and so does one with shards, because those are defined by the given wording.
    pub fn restated(&self, keeps_order: bool, watch: &Watch) -> Result<Request> {
        let is_stated = |entry: &Entry| entry.condition.as_rewritable().is_some();
        if !self.shards.is_empty() || !self.meets.is_empty() || !self.entries.iter().any(is_stated)
        {
            return Ok(self.clone());
        }
        let (stated, entries): (Vec<_>, Vec<_>) = self.entries.iter().cloned().partition(is_stated);
        let mut draft = Draft::new(Request { entries, ..self.clone() }, keeps_order, watch);
        let statements = stated.iter().filter_map(|entry| entry.condition.as_rewritable());
        let paraphrases = Vec::from_iter(statements.clone().flat_map(|x| x.paraphrases()));
        let mut is_open = Vec::with_capacity(paraphrases.len());
        for paraphrase in &paraphrases {
            watch.tick(16)?;
            is_open.push(!replace(&mut draft, &paraphrase.meaning)?);
        }
        gather_points(&mut draft, &paraphrases, &mut is_open)?;
        arithmetic::restate(&mut draft, &paraphrases, &mut is_open)?;

        let (mut restated, mut is_open) = (draft.keys, is_open.into_iter());
        for (entry, statement) in stated.iter().zip(statements) {
            let open = statement.paraphrases().iter().filter(|_| is_open.next() == Some(true));
            let conjuncts = Vec::from_iter(open.map(|paraphrase| paraphrase.conjunct.clone()));
            if !conjuncts.is_empty() {
                let condition = statement.with_conjuncts(conjuncts);
                restated.entries.push(Entry { condition, ..entry.clone() });
            }
        }
        restated.entries.sort_by_key(|entry| entry.rank);
        // A statement can bound the gaps in ways that its parts, once separated, do not.
        let is_finite = |request: &Request| {
            let extent = within_limits(request.extent_as_given(&request.scope(), watch))?;
            Result::Ok(matches!(extent, Some(Extent::Empty | Extent::Finite(_))))
        };
        let is_worse = !is_finite(&restated)? && is_finite(self)?;
        Ok(if is_worse { self.clone() } else { restated })
    }
}
