//! Solves what the conditions say about named points, where nothing bounds the genus.
//!
//! Only the named points and their summands get numbers. A solution on those extends to a semigroup
//! in which every other point is an element, and so a small search decides whether there is one.

use crate::algebra::cone::points::{is_zero, sub, Point, PointSet, Points};
use crate::algebra::cone::Cone;
use crate::clauses::case::numbering::{Numbering, Overflow};
use crate::clauses::case::trail::Trail;
use crate::clauses::case::writer::Writer;
use crate::clauses::case::State;
use crate::clauses::{Literal, UNBOUNDED};
use crate::family::request::scope::Scope;
use crate::family::request::Request;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// Collects the given non-zero points, and all their non-zero summands in the cone.
pub fn with_summands<'a>(
    cone: &Cone,
    points: impl Iterator<Item = &'a [i64]>,
    watch: &Watch,
) -> Result<PointSet> {
    let basis = cone.hilbert_basis(watch)?;
    let mut found = PointSet::of(&Points::collect(cone.dimension(), points)?)?;
    let mut next = 0;
    while next < found.len() {
        limits::NUMBERED_POINTS.check(found.len())?;
        watch.tick(4 * basis.len())?;
        let x = Point::from_slice(&found[next]);
        for rest in basis.iter().filter(|h| cone.divides(h, &x)).map(|h| sub(&x, h)) {
            if !is_zero(&rest) {
                found.insert(&rest)?;
            }
        }
        next += 1;
    }
    Ok(found)
}

/// Finds a few elements that generate a monoid which meets the facts and the local clauses. Returns
/// `None` if no semigroup meets those.
pub fn base(request: &Request, scope: &Scope, watch: &Watch) -> Result<Option<Vec<Point>>> {
    let cone = &*request.cone;
    if scope.elements.is_empty() && !request.conditions().any(|c| c.is_local()) {
        return Ok(Some(Vec::new()));
    }
    let named = scope.gaps.iter().chain(&scope.mentioned).chain(&scope.multiplicity);
    let named = with_summands(cone, named.map(Point::as_slice), watch)?;
    let is_early =
        |x: &[i64]| scope.multiplicity.as_ref().is_some_and(|m| cone.compare(x, m).is_lt());
    let belongs = |x: &[i64], _: &[u16], _: &Points| {
        (named.contains(x) || is_early(x)) && scope.allows_gap(x)
    };
    let numbering = Numbering::new(cone, UNBOUNDED, &belongs, Overflow::REFUSE, watch)?;
    let mut writer = Writer::new(cone, &numbering, watch);
    scope.enforce(&mut writer)?;
    request.conditions().filter(|c| c.is_local()).try_for_each(|c| c.post(&mut writer))?;
    let trail = writer.finish().map(|case| Trail::new(&numbering, case, watch)).transpose()?;
    let Some(mut trail) = trail.flatten() else { return Ok(None) };
    // Each point is tried as a gap first, so that the solution has few elements.
    let mut choices = Vec::new();
    while let Some(x) = (0..numbering.len() as u16).find(|&x| trail.is_open(x)) {
        watch.tick(x.into())?;
        choices.push((trail.mark(), x));
        let mut holds = trail.decide(Literal::gap(x))?;
        while !holds {
            let Some((mark, x)) = choices.pop() else { return Ok(None) };
            trail.go_back(mark);
            holds = trail.decide(Literal::element(x))?;
        }
    }
    let states = trail.states();
    let is_element =
        |x: &&Point| numbering.number(x).is_none_or(|x| states[usize::from(x)] == State::Element);
    Ok(Some(
        scope.elements.iter().chain(scope.mentioned.iter().filter(is_element)).cloned().collect(),
    ))
}
