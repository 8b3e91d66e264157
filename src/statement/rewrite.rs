//! Tools for comparing formulas, and for rewriting them into others that say the same.
//!
//! The *pattern* of a formula is a text that two formulas share only if they have the same meaning.
//! It hides the differences that wording usually makes: the names of the variables, the order and
//! the grouping of the parts of an `and`, and the side of a comparison on which a term stands.

use std::ops::Range;

use num_integer::Integer;

use super::formula::{slot_of, Formula, Kind, Operation, Search, Set, Term, Uses, Values};
use super::member::FiniteSet;
use crate::algebra::invariant::{Invariant, INVARIANTS};

/// Separates a formula from the negation around it. Returns the inner formula, and the truth that
/// is claimed of it.
pub fn signed(formula: &Formula) -> (&Formula, bool) {
    match &formula.kind {
        Kind::Not(inner) => (inner, false),
        _ => (formula, true),
    }
}

/// Lists the parts of a conjunction, however its `and`s are nested.
pub fn parts_of(formula: &Formula) -> Vec<&Formula> {
    match &formula.kind {
        Kind::And(parts) => parts.iter().flat_map(parts_of).collect(),
        _ => vec![formula],
    }
}

fn opposite(term: &Term) -> Option<Term> {
    Term::default().plus(term, -1)
}

/// Reads a comparison, or the negation of one, as the terms and the strictness of a
/// [`Kind::Ascending`]. A comparison of numbers always comes out as one that is not strict, with
/// coefficients that have no common divisor.
pub fn comparison(formula: &Formula, dimension: usize) -> Option<(Vec<Term>, bool)> {
    let (inner, truth) = signed(formula);
    let (terms, is_strict) = match &inner.kind {
        Kind::Ascending { terms, is_strict } => (terms, *is_strict),
        Kind::In(x, Set::Cone) if dimension == 1 => (x, false),
        _ => return None,
    };
    let (mut terms, is_strict) = match truth {
        true => (terms.clone(), is_strict),
        false => (terms.iter().map(opposite).collect::<Option<_>>()?, !is_strict),
    };
    let [term] = &mut terms[..] else { return Some((terms, is_strict)) };
    term.constant = term.constant.checked_sub(is_strict.into())?;
    let coefficients = term.slots.iter().map(|x| x.1).chain(term.others.iter().map(|x| x.1));
    let divisor = coefficients.fold(0, |gcd: u64, n| gcd.gcd(&n.unsigned_abs()));
    let divisor = i64::try_from(divisor.max(1)).ok()?;
    term.constant = term.constant.div_euclid(divisor);
    term.slots.iter_mut().for_each(|x| x.1 /= divisor);
    term.others.iter_mut().for_each(|x| x.1 /= divisor);
    Some((terms, false))
}

/// Makes the term for an invariant that is a number.
pub fn invariant_term(invariant: Invariant, dimension: usize) -> Term {
    Term { uses: Uses::invariant(invariant), ..Term::slot(slot_of(invariant, dimension)) }
}

/// Gives the term to put in the place of an operation, or `None` to keep the operation.
type Substitution<'a> = &'a mut dyn FnMut(&Operation) -> Option<Term>;

fn substituted_term(term: &Term, dimension: usize, substitution: Substitution) -> Option<Term> {
    // What the operations depend on is listed anew as they are added back.
    let invariants = term.slots.iter().filter_map(|entry| INVARIANTS.get(entry.0 / dimension));
    let uses = invariants.fold(Uses::default(), |uses, &x| uses | Uses::invariant(x));
    let mut sum = Term { others: Vec::new(), uses, ..term.clone() };
    for (operation, times) in &term.others {
        let (mut operation, replacement) = (operation.clone(), substitution(operation));
        if let Operation::Product(pair) | Operation::Remainder(pair) | Operation::Gcd(pair) =
            &mut operation
        {
            for operand in pair {
                *operand = substituted_term(operand, dimension, substitution)?;
            }
        }
        sum = sum.plus(&replacement.unwrap_or_else(|| Term::of(operation)), *times)?;
    }
    Some(sum)
}

/// Copies a formula that only compares terms, with some of its operations replaced. The inside of a
/// `count` or a `sum` is left alone. Returns `None` for any other formula, and on overflow.
pub fn substituted(
    formula: &Formula,
    dimension: usize,
    substitution: Substitution,
) -> Option<Formula> {
    let mut each = |terms: &[Term]| {
        terms
            .iter()
            .map(|term| substituted_term(term, dimension, substitution))
            .collect::<Option<Vec<_>>>()
    };
    Some(Formula::new(match &formula.kind {
        Kind::Ascending { terms, is_strict } => {
            Kind::Ascending { terms: each(terms)?, is_strict: *is_strict }
        }
        Kind::Zero(terms) => Kind::Zero(each(terms)?),
        Kind::In(x, Set::Cone) => Kind::In(each(x)?, Set::Cone),
        Kind::In(x, Set::List(list)) => {
            Kind::In(each(x)?, Set::List(list.iter().map(|y| each(y)).collect::<Option<_>>()?))
        }
        Kind::Not(inner) => Kind::Not(substituted(inner, dimension, substitution)?.into()),
        Kind::And(parts) => Kind::And(
            parts
                .iter()
                .map(|part| substituted(part, dimension, substitution))
                .collect::<Option<_>>()?,
        ),
        Kind::In(..) | Kind::Exists(_) | Kind::Saturated => return None,
    }))
}

/// Tells whether `x` is the point whose coordinates are these slots.
pub fn is_variable(x: &[Term], slots: &Range<usize>) -> bool {
    let is_slot = |(term, slot): (&Term, usize)| {
        term.constant == 0 && term.others.is_empty() && term.slots == [(slot, 1)]
    };
    x.len() == slots.len() && x.iter().zip(slots.clone()).all(is_slot)
}

/// Rewrites a search for one point of the cone that is no element as a search through the gaps.
/// That takes `all x in C: x > 5 => x in S` to `all x in Gaps: x <= 5`.
pub fn over_gaps(search: &Search) -> Option<Search> {
    let parts = parts_of(&search.body);
    let claims = |part: &Formula, test: fn(&Set, bool) -> bool| match signed(part) {
        (Formula { kind: Kind::In(x, set), .. }, truth) => {
            is_variable(x, &search.slots) && test(set, truth)
        }
        _ => false,
    };
    let in_cone = |part: &&Formula| claims(part, |set, truth| truth && matches!(set, Set::Cone));
    let is_gap = |part: &&Formula| {
        claims(part, |set, truth| {
            matches!((set, truth), (Set::Elements, false) | (Set::Finite(FiniteSet::Gaps, _), true))
        })
    };
    let is_apt = matches!(search.values, Values::Nests(_))
        && parts.iter().any(in_cone)
        && parts.iter().any(is_gap);
    is_apt.then(|| {
        let rest = parts.iter().copied().filter(|part| !in_cone(part) && !is_gap(part));
        let (values, body) = (Values::Set(FiniteSet::Gaps), Formula::all(rest.cloned().collect()));
        Search { slots: search.slots.clone(), names: search.names.clone(), values, body }
    })
}

/// Writes patterns. A variable is called by its position among the variables in scope.
struct Printer {
    dimension: usize,
    /// The slots of the variables in scope, the outermost first.
    variables: Vec<usize>,
}

fn sorted(texts: impl Iterator<Item = String>) -> String {
    let mut texts = Vec::from_iter(texts);
    texts.sort_unstable();
    texts.join(" ")
}

impl Printer {
    fn term(&mut self, term: &Term) -> String {
        let slot = |&(slot, times): &(usize, i64)| match self
            .variables
            .iter()
            .rposition(|&variable| variable == slot)
        {
            Some(position) => format!("{times}x{position}"),
            None => format!("{times}i{slot}"),
        };
        let slots = sorted(term.slots.iter().map(slot));
        let others = term.others.iter().map(|(x, times)| format!("{times}{}", self.operation(x)));
        format!("({} {slots} {})", term.constant, sorted(others))
    }

    fn terms(&mut self, terms: &[Term]) -> String {
        format!("[{}]", String::from_iter(terms.iter().map(|term| self.term(term))))
    }

    fn list(&mut self, list: &[Vec<Term>]) -> String {
        format!("list({})", String::from_iter(list.iter().map(|x| self.terms(x))))
    }

    fn operation(&mut self, operation: &Operation) -> String {
        match operation {
            Operation::Product(pair) => format!("times{}", self.terms(pair)),
            Operation::Remainder(pair) => format!("mod{}", self.terms(pair)),
            Operation::Gcd(pair) => format!("gcd{}", self.terms(pair)),
            Operation::Total(search, summand) => format!("sum{}", self.search(search, summand)),
        }
    }

    fn search(&mut self, search: &Search, summand: &Term) -> String {
        let values = match &search.values {
            Values::Set(set) => format!("set{}", *set as usize),
            Values::List(list) => self.list(list),
            Values::Range(ends, step) => format!("range{step}{}", self.terms(ends)),
            Values::Nests(_) => "any".into(),
        };
        let scope = self.variables.len();
        self.variables.extend(search.slots.clone());
        let (body, summand) = (self.formula(&search.body), self.term(summand));
        self.variables.truncate(scope);
        format!("({} {values} {body} {summand})", search.slots.len())
    }

    fn formula(&mut self, formula: &Formula) -> String {
        if let Some((terms, is_strict)) = comparison(formula, self.dimension) {
            return format!("{}{}", if is_strict { "above" } else { "from" }, self.terms(&terms));
        }
        match &formula.kind {
            Kind::Ascending { terms, is_strict } => format!("{is_strict}{}", self.terms(terms)),
            Kind::Zero(terms) => {
                let opposites = terms.iter().map(opposite).collect::<Option<Vec<_>>>();
                let own = self.terms(terms);
                format!("zero{}", opposites.map_or(own.clone(), |x| self.terms(&x).min(own)))
            }
            Kind::In(x, set) => {
                let set = match set {
                    Set::Cone => "C".into(),
                    Set::Elements => "S".into(),
                    Set::NonZeroElements => "M".into(),
                    Set::Finite(set, _) => format!("set{}", *set as usize),
                    Set::List(list) => self.list(list),
                };
                format!("in({}{set})", self.terms(x))
            }
            Kind::Not(inner) => format!("not({})", self.formula(inner)),
            Kind::And(_) => match &parts_of(formula)[..] {
                [only] => self.formula(only),
                parts => format!("and({})", sorted(parts.iter().map(|part| self.formula(part)))),
            },
            Kind::Exists(search) => format!("some{}", self.search(search, &Term::default())),
            Kind::Saturated => "saturated".into(),
        }
    }
}

/// Writes the pattern of a formula in which every variable is bound.
pub fn pattern(formula: &Formula, dimension: usize) -> String {
    Printer { dimension, variables: Vec::new() }.formula(formula)
}

/// Writes the pattern of a term in which every variable is bound.
pub fn term_pattern(term: &Term, dimension: usize) -> String {
    Printer { dimension, variables: Vec::new() }.term(term)
}
