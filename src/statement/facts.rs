//! Reads off the linear facts that a formula implies.
//!
//! Whatever is not linear is forgotten. So the facts hold wherever the formula does, and perhaps in
//! more places. That is the safe side for both users of this module: [`loops`](super::loops) bounds
//! the variables with them, and [`reach`](super::reach) the genus and the gaps.

use super::formula::{Formula, Kind, Operation, Search, Set, Term, Values};
use super::linear::equation;
use crate::algebra::cone::points::Points;
use crate::statement::member::FiniteSet;

/// Membership in a list with at most this many entries is a choice among them. Of a longer list,
/// only the box around it is kept.
const MOST_ALTERNATIVES: usize = 16;

/// Something that is known about the slots, and that a [`Reader`] has yet to add to a [`System`].
#[derive(Clone)]
pub enum Fact<'a> {
    /// The formula has this truth. It is taken apart only when it is added.
    Claim(&'a Formula, bool),
    /// None of these terms is negative.
    Rows(Vec<Term>),
    /// The point lies in the finite set, so a loop can run through that set in place of a range.
    Anchor(Vec<Term>, FiniteSet),
    /// Each of these facts holds.
    All(Vec<Fact<'a>>),
    /// At least one of these facts holds.
    Any(Vec<Fact<'a>>),
}

impl Fact<'_> {
    /// Tells whether adding the fact might give a system an anchor.
    pub fn may_anchor(&self) -> bool {
        match self {
            Fact::Claim(formula, _) => formula.uses.sets().next().is_some(),
            Fact::Rows(_) => false,
            Fact::Anchor(..) => true,
            Fact::All(facts) | Fact::Any(facts) => facts.iter().any(Fact::may_anchor),
        }
    }
}

/// A conjunction of linear inequalities, of memberships in finite sets, and of choices. Making a
/// choice gives one system for each of its alternatives.
#[derive(Clone, Default)]
pub struct System<'a> {
    /// Each row is a linear term that is not negative.
    pub rows: Vec<Term>,
    /// Each anchor is a point with linear coordinates, and a finite set that it lies in.
    pub anchors: Vec<(Vec<Term>, FiniteSet)>,
    /// Each choice lists facts of which at least one holds.
    pub choices: Vec<Vec<Fact<'a>>>,
    /// The slots that have no value before the loops start. They are those of the variables to be
    /// bounded, those of inner variables, and those that stand for a non-linear term in either.
    pub unknown: Vec<usize>,
    /// Each parameter is a slot that stands for a non-linear term without unknown slots. Its value
    /// can be computed before the loops start, and so it may occur in their bounds.
    pub parameters: Vec<(usize, Term)>,
}

/// Takes formulas apart into the rows, anchors and choices of a [`System`].
pub struct Reader<'c> {
    /// The cone is the set of points on which none of these rows is negative.
    pub inequalities: &'c Points,
    /// The number of slots in use, which is also the next free slot.
    pub slots: usize,
    /// Whether the bodies of inner quantifiers are read too. That finds more bounds, but makes
    /// larger systems.
    pub descends: bool,
}

/// Makes the row that says that a term is negative, or `None` on overflow.
fn negative(term: &Term) -> Option<Term> {
    Term::number(-1).plus(term, -1)
}

/// Makes a fact of some rows. A row that overflowed is left out, which only weakens the fact.
fn rows<'a>(terms: impl IntoIterator<Item = Option<Term>>) -> Fact<'a> {
    Fact::Rows(terms.into_iter().flatten().collect())
}

fn equal<'a>(x: &[Term], y: &[Term]) -> Fact<'a> {
    Fact::Rows(
        x.iter().zip(y).filter_map(|(x, y)| x.clone().plus(y, -1)).flat_map(equation).collect(),
    )
}

/// Says that the point `x` is one of the entries of a list.
fn in_list<'a>(x: &[Term], list: &[Vec<Term>]) -> Fact<'a> {
    if list.len() <= MOST_ALTERNATIVES {
        return Fact::Any(list.iter().map(|y| equal(x, y)).collect());
    }
    let sides = |axis: usize| {
        let values: Option<Vec<i64>> = list.iter().map(|y| y[axis].as_number()).collect();
        let (values, x) = (values.unwrap_or_default().into_iter(), &x[axis]);
        let above = values.clone().min().and_then(|least| x.clone().plus(&Term::number(least), -1));
        [above, values.max().and_then(|most| Term::number(most).plus(x, -1))]
    };
    rows((0..x.len()).flat_map(sides))
}

impl Reader<'_> {
    pub fn take_slot(&mut self) -> usize {
        self.slots += 1;
        self.slots - 1
    }

    pub fn in_cone<'a>(&self, x: &[Term]) -> Fact<'a> {
        rows(self.inequalities.iter().map(|row| Term::dot(row, x)))
    }

    /// Says that `x` is a non-zero point of the cone. The cone lies in N^d, so the coordinates of
    /// such a point add up to at least 1.
    fn in_cone_without_zero<'a>(&self, x: &[Term]) -> Fact<'a> {
        let degree = Term::dot(&vec![1; x.len()], x);
        Fact::All(vec![
            self.in_cone(x),
            rows([degree.and_then(|sum| sum.plus(&Term::number(1), -1))]),
        ])
    }

    /// Lists the ways for `x` to lie outside the cone, one for each inequality that it can break.
    fn outside_cone<'a>(&self, x: &[Term]) -> std::vec::IntoIter<Fact<'a>> {
        let sides = self
            .inequalities
            .iter()
            .map(|row| rows([Term::dot(row, x).as_ref().and_then(negative)]));
        sides.collect::<Vec<_>>().into_iter()
    }

    /// Says that the variable of a search lies in its set. An infinite set is named in the search's
    /// body, and so adds nothing here.
    pub fn of_values<'a>(&self, search: &Search) -> Fact<'a> {
        let x = Vec::from_iter(search.slots.clone().map(Term::slot));
        match &search.values {
            Values::Set(set) => Fact::Anchor(x, *set),
            Values::List(list) => in_list(&x, list),
            Values::Range([first, last], step) => {
                let (low, high) = if *step > 0 { (first, last) } else { (last, first) };
                rows([x[0].clone().plus(low, -1), high.clone().plus(&x[0], -1)])
            }
            Values::Nests(_) => Fact::All(Vec::new()),
        }
    }

    /// Draws a conclusion from a search having no witness: the body fails at the first value of its
    /// list or range, unless that is empty.
    fn of_no_witness<'a>(&self, search: &'a Search) -> Fact<'a> {
        let x = Vec::from_iter(search.slots.clone().map(Term::slot));
        let fails_at =
            |first: &[Term]| Fact::All(vec![equal(&x, first), Fact::Claim(&search.body, false)]);
        match &search.values {
            Values::List(list) if !list.is_empty() => fails_at(&list[0]),
            Values::Range([first, last], step) => {
                let length = last
                    .clone()
                    .plus(first, -1)
                    .and_then(|span| Term::default().plus(&span, step.signum()));
                Fact::Any(vec![
                    fails_at(std::slice::from_ref(first)),
                    rows([length.as_ref().and_then(negative)]),
                ])
            }
            _ => Fact::All(Vec::new()),
        }
    }

    /// Takes one step in reading the claim that a formula has the given truth. Of a comparison of
    /// points it keeps only what the first row of the order says.
    fn of_claim<'a>(&self, formula: &'a Formula, truth: bool, system: &mut System) -> Fact<'a> {
        let gap = |x: &[Term]| Fact::Anchor(x.to_vec(), FiniteSet::Gaps);
        match (&formula.kind, truth) {
            (Kind::Not(inner), _) => Fact::Claim(inner, !truth),
            (Kind::And(parts), true) => {
                Fact::All(parts.iter().map(|part| Fact::Claim(part, true)).collect())
            }
            (Kind::And(parts), false) => {
                Fact::Any(parts.iter().map(|part| Fact::Claim(part, false)).collect())
            }
            (Kind::Ascending { terms, is_strict }, _) => {
                let margin = Term::number(i64::from(terms.len() == 1 && *is_strict == truth));
                rows([Term::default()
                    .plus(&terms[0], if truth { 1 } else { -1 })
                    .and_then(|row| row.plus(&margin, -1))])
            }
            (Kind::Zero(terms), true) => {
                Fact::Rows(terms.iter().cloned().flat_map(equation).collect())
            }
            (Kind::Zero(terms), false) if terms.len() == 1 => {
                let positive = terms[0].clone().plus(&Term::number(1), -1);
                Fact::Any(vec![rows([negative(&terms[0])]), rows([positive])])
            }
            (Kind::In(x, Set::Cone | Set::Elements), true) => self.in_cone(x),
            (Kind::In(x, Set::NonZeroElements), true) => self.in_cone_without_zero(x),
            (Kind::In(x, Set::Finite(set, _)), true) => Fact::Anchor(x.clone(), *set),
            (Kind::In(x, Set::List(list)), true) => in_list(x, list),
            (Kind::In(x, Set::Cone), false) => Fact::Any(self.outside_cone(x).collect()),
            (Kind::In(x, Set::Elements), false) => {
                Fact::Any([gap(x)].into_iter().chain(self.outside_cone(x)).collect())
            }
            (Kind::In(x, Set::NonZeroElements), false) => {
                let origin = equal(x, &vec![Term::default(); x.len()]);
                Fact::Any([gap(x), origin].into_iter().chain(self.outside_cone(x)).collect())
            }
            (Kind::Exists(search), _) if self.descends => {
                system.unknown.extend(search.slots.clone());
                match truth {
                    true => {
                        Fact::All(vec![self.of_values(search), Fact::Claim(&search.body, true)])
                    }
                    false => self.of_no_witness(search),
                }
            }
            _ => Fact::All(Vec::new()),
        }
    }

    /// Makes a term linear, by putting a new slot in the place of each operation. The system learns
    /// the simple bounds of those slots, such as that a remainder is less than its divisor. Returns
    /// `None` on overflow.
    fn linear(&mut self, mut term: Term, system: &mut System) -> Option<Term> {
        for (operation, coefficient) in std::mem::take(&mut term.others) {
            let (slot, most) = (
                self.take_slot(),
                match &operation {
                    Operation::Remainder([_, divisor]) => {
                        divisor.as_number().and_then(i64::checked_abs)
                    }
                    _ => None,
                },
            );
            let is_natural = match &operation {
                Operation::Remainder(_) | Operation::Gcd(_) => true,
                Operation::Product(_) => false,
                Operation::Total(_, summand) => summand.as_number().is_some_and(|n| n >= 0),
            };
            system.rows.extend(is_natural.then(|| Term::slot(slot)));
            system
                .rows
                .extend(most.and_then(|most| Term::number(most - 1).plus(&Term::slot(slot), -1)));
            let (value, mut is_unknown) = (Term::of(operation), false);
            value.each(&mut |inner| {
                is_unknown |= inner.slots.iter().any(|entry| system.unknown.contains(&entry.0))
            });
            match is_unknown {
                true => system.unknown.push(slot),
                false => system.parameters.push((slot, value)),
            }
            term = term.plus(&Term::slot(slot), coefficient)?;
        }
        Some(term)
    }

    /// Adds a fact to a system. A fact with several alternatives is stored as a choice, for the
    /// caller to make.
    pub fn add<'a>(&mut self, fact: Fact<'a>, system: &mut System<'a>) {
        match fact {
            Fact::Claim(formula, truth) => self.add(self.of_claim(formula, truth, system), system),
            Fact::Rows(rows) => {
                let rows =
                    Vec::from_iter(rows.into_iter().filter_map(|row| self.linear(row, system)));
                system.rows.extend(rows);
            }
            Fact::Anchor(x, set) => {
                if let Some(x) =
                    x.into_iter().map(|term| self.linear(term, system)).collect::<Option<Vec<_>>>()
                {
                    self.add(self.in_cone_without_zero(&x), system);
                    system.anchors.push((x, set));
                }
            }
            Fact::Any(facts) if facts.len() != 1 => system.choices.push(facts),
            Fact::All(facts) | Fact::Any(facts) => {
                facts.into_iter().for_each(|fact| self.add(fact, system))
            }
        }
    }
}
