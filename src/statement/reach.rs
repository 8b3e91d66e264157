//! Finds what a statement says of the genus and of the possible gaps.
//!
//! Such bounds can make a collection finite, as `m = 5 and F < 3*m` does. They come from
//! eliminating all the other slots from the linear facts of the statement.

use super::facts::{Fact, Reader, System};
use super::formula::{slot_of, Formula, Kind, Term, Uses, Values};
use super::linear::{equation, Inequalities};
use crate::algebra::cone::points::{unit, Point};
use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant::{self, Frobenius, Genus, Multiplicity};
use crate::statement::member::FiniteSet;

/// Once this many alternatives have been tried, the remaining choices are forgotten, which only
/// weakens the bounds.
const MOST_ALTERNATIVES: usize = 64;

/// What the other conditions of a request say of every member.
#[derive(Clone, PartialEq)]
pub struct Known {
    /// The least genus, and the greatest if there is one.
    pub genera: (usize, Option<usize>),
    pub frobenius: Option<Point>,
    pub multiplicity: Option<Point>,
}

/// The bounds that a statement puts on every semigroup that meets it. The default bounds nothing.
#[derive(Clone, Default)]
pub struct Reach {
    /// Whether the linear facts contradict each other, so that no semigroup meets the statement.
    pub is_empty: bool,
    /// The least genus, and the greatest if there is one.
    pub genera: (usize, Option<usize>),
    /// No coordinate of a gap is greater than the same coordinate of this point.
    pub corner: Option<Point>,
}

fn slots_of(invariant: Invariant, dimension: usize) -> Vec<Term> {
    (slot_of(invariant, dimension)..).take(dimension).map(Term::slot).collect()
}

/// Writes what is known as rows. In N it adds what holds for every numerical semigroup: g − 1 ≤ F ≤
/// 2g − 1 and 1 ≤ m ≤ g + 1.
fn known_rows(known: &Known, dimension: usize) -> Vec<Term> {
    let [g, f, m] =
        [Genus, Frobenius, Multiplicity].map(|invariant| slots_of(invariant, dimension));
    let row = |weights: [i64; 3], constant| {
        Term::dot(&weights, &[&g, &f, &m].map(|x| x[0].clone())).map(|row| Term { constant, ..row })
    };
    let mut rows = vec![
        row([1, 0, 0], -(known.genera.0 as i64)),
        known.genera.1.and_then(|most| row([-1, 0, 0], most as i64)),
    ];
    if dimension == 1 {
        rows.extend([
            row([-1, 1, 0], 1),
            row([2, -1, 0], -1),
            row([1, 0, -1], 1),
            row([0, 0, 1], -1),
        ]);
    }
    let fixed = [(&f, &known.frobenius), (&m, &known.multiplicity)];
    let coordinates = fixed.into_iter().flat_map(|(slots, x)| slots.iter().zip(x.iter().flatten()));
    let equations =
        coordinates.flat_map(|(slot, &c)| equation(Term { constant: -c, ..slot.clone() }));
    rows.into_iter().flatten().chain(equations).collect()
}

/// Makes the choices of `system`, and appends to `found` the outcomes that are not contradictory.
/// One of them holds wherever `system` does. `left` is the number of alternatives that may still be
/// tried.
pub(super) fn alternatives<'a>(
    reader: &mut Reader,
    mut system: System<'a>,
    left: &mut usize,
    found: &mut Vec<Inequalities>,
) {
    let Some(rows) = Inequalities::new(system.rows.clone()).filter(Inequalities::is_consistent)
    else {
        return;
    };
    system.choices.retain(|choice| choice.len() <= *left);
    let Some(choice) = system.choices.pop() else { return found.push(rows) };
    *left -= choice.len();
    for fact in choice {
        let mut own = system.clone();
        reader.add(fact, &mut own);
        alternatives(reader, own, left, found);
    }
}

/// Finds the least and the greatest value of a slot over all the systems. An end is `None` if some
/// system has no such bound.
fn extremes(systems: &[Inequalities], slot: usize) -> [Option<i64>; 2] {
    let ends = Vec::from_iter(systems.iter().filter_map(|rows| rows.extremes(slot)));
    let all = |side: usize| ends.iter().map(|ends| ends[side]).collect::<Option<Vec<i64>>>();
    [
        all(0).map(|least| least.into_iter().min().unwrap_or(0)),
        all(1).map(|most| most.into_iter().max().unwrap_or(0)),
    ]
}

/// Finds the bounds that follow from formulas that all hold. None of them may use more than `slots`
/// slots.
pub fn reach(formulas: &[&Formula], slots: usize, cone: &Cone, known: &Known) -> Reach {
    let (dimension, inequalities) = (cone.dimension(), &cone.shape().inequalities);
    let mut reader = Reader { inequalities, slots: slots + dimension, descends: false };
    let (mut system, mut reach) =
        (System { rows: known_rows(known, dimension), ..System::default() }, Reach::default());
    let on_ends =
        formulas.iter().filter(|formula| formula.uses.invariants().any(|x| !x.ends().is_empty()));
    on_ends.for_each(|formula| reader.add(Fact::Claim(formula, true), &mut system));
    let solve = |reader: &mut Reader, system| {
        let mut found = Vec::new();
        alternatives(reader, system, &mut { MOST_ALTERNATIVES }, &mut found);
        found
    };
    if formulas.iter().any(|formula| formula.uses.has(Uses::invariant(Genus))) {
        let systems = solve(&mut reader, system.clone());
        let [least, most] =
            extremes(&systems, slot_of(Genus, dimension)).map(|end| end.map(|n| n.max(0) as usize));
        (reach.is_empty, reach.genera) = (systems.is_empty(), (least.unwrap_or(0), most));
    }
    // The rest bounds an arbitrary gap x, which lies in the cone and does not come after F.
    let (x, f) = (
        Vec::from_iter((slots..slots + dimension).map(Term::slot)),
        slots_of(Frobenius, dimension),
    );
    let weights = Vec::from_iter(
        (0..dimension).map(|axis| cone.order().key(&unit(dimension, axis))[0] as i64),
    );
    let to_last =
        Term::dot(&weights, &f).zip(Term::dot(&weights, &x)).and_then(|(f, x)| f.plus(&x, -1));
    reader.add(
        Fact::All(vec![
            reader.in_cone(&x),
            reader.in_cone(&f),
            Fact::Rows(Vec::from_iter(to_last)),
        ]),
        &mut system,
    );
    let mut is_bounding =
        formulas.iter().any(|formula| formula.uses.invariants().any(|x| !x.ends().is_empty()));
    for formula in formulas {
        let Kind::Not(inner) = &formula.kind else { continue };
        let Kind::Exists(search) = &inner.kind else { continue };
        if matches!(search.values, Values::Set(FiniteSet::Gaps)) {
            let same =
                search.slots.clone().zip(&x).filter_map(|(slot, x)| Term::slot(slot).plus(x, -1));
            system.rows.extend(same.flat_map(equation));
            reader.add(Fact::Claim(&search.body, false), &mut system);
            is_bounding = true;
        }
    }
    // In high dimension a bound on the genus says more than a box could.
    if is_bounding && (dimension <= 8 || known.genera.1.is_none()) {
        let systems = solve(&mut reader, system);
        let side = |slot| {
            extremes(&systems, slot)[1]
                .filter(|&most| most <= i32::MAX.into())
                .map(|most| most.max(0))
        };
        reach.corner = (slots..slots + dimension).map(side).collect();
    }
    reach
}
