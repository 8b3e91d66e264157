//! What linear facts a formula implies. All else about it is forgotten, so they hold for every
//! witness, and perhaps for more.

use super::formula::{Formula, Kind, Operation, Search, Set, Term, Values};
use super::linear::equation;
use crate::algebra::cone::points::Points;
use crate::statement::member::FiniteSet;

/// A longer list is known only by the box around it.
const MOST_ALTERNATIVES: usize = 16;

#[derive(Clone)]
pub enum Fact<'a> {
    /// The formula has this truth.
    Claim(&'a Formula, bool),
    /// These terms are not negative.
    Rows(Vec<Term>),
    /// The point is in the set.
    Anchor(Vec<Term>, FiniteSet),
    All(Vec<Fact<'a>>),
    Any(Vec<Fact<'a>>),
}

impl Fact<'_> {
    /// Whether it may put a point in a finite set.
    pub fn may_anchor(&self) -> bool {
        match self {
            Fact::Claim(formula, _) => formula.uses.sets().next().is_some(),
            Fact::Rows(_) => false,
            Fact::Anchor(..) => true,
            Fact::All(facts) | Fact::Any(facts) => facts.iter().any(Fact::may_anchor),
        }
    }
}

/// A conjunction of linear rows, anchors, and choices that are still to be made.
#[derive(Clone, Default)]
pub struct System<'a> {
    pub rows: Vec<Term>,
    pub anchors: Vec<(Vec<Term>, FiniteSet)>,
    pub choices: Vec<Vec<Fact<'a>>>,
    /// The slots whose values are sought, and those that need only exist.
    pub unknown: Vec<usize>,
    /// Slots for terms that are not linear, and have no unknown.
    pub parameters: Vec<(usize, Term)>,
}

pub struct Reader<'c> {
    /// The rows that define the cone.
    pub inequalities: &'c Points,
    /// How many are taken.
    pub slots: usize,
    /// Whether inner quantifiers are read.
    pub descends: bool,
}

/// Says that a term is negative.
fn negative(term: &Term) -> Option<Term> {
    Term::number(-1).plus(term, -1)
}

fn rows<'a>(terms: impl IntoIterator<Item = Option<Term>>) -> Fact<'a> {
    Fact::Rows(terms.into_iter().flatten().collect())
}

fn equal<'a>(x: &[Term], y: &[Term]) -> Fact<'a> {
    Fact::Rows(
        x.iter().zip(y).filter_map(|(x, y)| x.clone().plus(y, -1)).flat_map(equation).collect(),
    )
}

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

    fn in_cone_without_zero<'a>(&self, x: &[Term]) -> Fact<'a> {
        let degree = Term::dot(&vec![1; x.len()], x);
        Fact::All(vec![
            self.in_cone(x),
            rows([degree.and_then(|sum| sum.plus(&Term::number(1), -1))]),
        ])
    }

    fn outside_cone<'a>(&self, x: &[Term]) -> std::vec::IntoIter<Fact<'a>> {
        let sides = self
            .inequalities
            .iter()
            .map(|row| rows([Term::dot(row, x).as_ref().and_then(negative)]));
        sides.collect::<Vec<_>>().into_iter()
    }

    /// What the set of a search says of its variable.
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

    /// With no witness, the first value of a list or range is none.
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

    /// Puts a new slot in the place of each operation. `None` on overflow.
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
