//! A statement with its points written out in coordinates. Every term is an integer, and every
//! variable a *slot* that holds one.

use std::ops::{BitOr, Range};

use crate::algebra::invariant::{Invariant, INVARIANTS};
use crate::runtime::isa::Bits;
use crate::statement::member::FiniteSet;

/// What a value depends on, beside the variables.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Uses(u32);

impl Uses {
    pub fn invariant(invariant: Invariant) -> Uses {
        Uses(1 << (invariant as usize + FiniteSet::ALL.len()))
    }

    pub fn set(set: FiniteSet) -> Uses {
        Uses(1 << set as usize)
    }

    pub fn has(self, other: Uses) -> bool {
        self.0 & other.0 != 0
    }

    pub fn invariants(self) -> impl Iterator<Item = Invariant> {
        Bits(u64::from(self.0 >> FiniteSet::ALL.len())).map(|index| INVARIANTS[index])
    }

    pub fn sets(self) -> impl Iterator<Item = FiniteSet> {
        FiniteSet::ALL.into_iter().filter(move |&set| self.has(Uses::set(set)))
    }

    /// Whether the genus, the Frobenius element and the multiplicity are enough.
    pub fn are_ends(self) -> bool {
        self.sets().next().is_none()
            && self.invariants().all(|invariant| !invariant.ends().is_empty())
    }
}

impl BitOr for Uses {
    type Output = Uses;

    fn bitor(self, other: Uses) -> Uses {
        Uses(self.0 | other.0)
    }
}

/// The first of the slots of an invariant. The variables come after all of these.
pub fn slot_of(invariant: Invariant, dimension: usize) -> usize {
    invariant as usize * dimension
}

/// A constant, plus multiples of slots and of the results of operations.
#[derive(Clone, Default)]
pub struct Term {
    pub constant: i64,
    /// Ascending, and without zeros.
    pub slots: Vec<(usize, i64)>,
    pub others: Vec<(Operation, i64)>,
    pub uses: Uses,
}

#[derive(Clone)]
pub enum Operation {
    Product([Term; 2]),
    Remainder([Term; 2]),
    Gcd([Term; 2]),
    /// The sum of the term over the witnesses.
    Total(Box<Search>, Term),
}

impl Term {
    pub fn number(constant: i64) -> Term {
        Term { constant, ..Term::default() }
    }

    pub fn slot(slot: usize) -> Term {
        Term { slots: vec![(slot, 1)], ..Term::default() }
    }

    pub fn of(operation: Operation) -> Term {
        let uses = match &operation {
            Operation::Product([a, b]) | Operation::Remainder([a, b]) | Operation::Gcd([a, b]) => {
                a.uses | b.uses
            }
            Operation::Total(search, term) => search.uses() | term.uses,
        };
        Term { others: vec![(operation, 1)], uses, ..Term::default() }
    }

    pub fn as_number(&self) -> Option<i64> {
        (self.slots.is_empty() && self.others.is_empty()).then_some(self.constant)
    }

    pub fn coefficient(&self, slot: usize) -> i64 {
        self.slots
            .binary_search_by_key(&slot, |entry| entry.0)
            .map_or(0, |place| self.slots[place].1)
    }

    /// This plus a multiple of `other`; `None` on overflow.
    pub fn plus(mut self, other: &Term, times: i64) -> Option<Term> {
        self.constant = self.constant.checked_add(other.constant.checked_mul(times)?)?;
        for &(slot, coefficient) in &other.slots {
            let place = self.slots.partition_point(|entry| entry.0 < slot);
            if self.slots.get(place).is_none_or(|entry| entry.0 != slot) {
                self.slots.insert(place, (slot, 0));
            }
            self.slots[place].1 =
                self.slots[place].1.checked_add(coefficient.checked_mul(times)?)?;
        }
        self.slots.retain(|entry| entry.1 != 0);
        for (operation, coefficient) in other.others.iter().filter(|_| times != 0) {
            self.others.push((operation.clone(), coefficient.checked_mul(times)?));
        }
        Some(Term { uses: self.uses | other.uses, ..self })
    }

    /// The sum of the terms, each times its weight.
    pub fn dot(weights: &[i64], terms: &[Term]) -> Option<Term> {
        let mut used = terms.iter().zip(weights).filter(|pair| *pair.1 != 0);
        used.try_fold(Term::default(), |sum, (term, &weight)| sum.plus(term, weight))
    }

    /// Calls `visit` on this and on every term within.
    pub fn each(&self, visit: &mut dyn FnMut(&Term)) {
        visit(self);
        for (operation, _) in &self.others {
            match operation {
                Operation::Product(pair) | Operation::Remainder(pair) | Operation::Gcd(pair) => {
                    pair.iter().for_each(|term| term.each(visit))
                }
                Operation::Total(search, term) => {
                    search.each_term(visit);
                    term.each(visit);
                }
            }
        }
    }
}

/// One slot's turn in a nest. Each bound is a term over a positive divisor.
#[derive(Clone)]
pub struct Level {
    pub slot: usize,
    pub lower: Vec<(Term, i64)>,
    pub upper: Vec<(Term, i64)>,
}

/// Nested loops: first some slots get a term's value, then some go through a set each, and then
/// the variables through ranges that depend on all those before them.
#[derive(Clone)]
pub struct Nest {
    pub parameters: Vec<(usize, Term)>,
    pub anchors: Vec<(usize, FiniteSet)>,
    pub levels: Vec<Level>,
    /// Linear terms that are all 0 exactly when each anchor is at the point that the variables
    /// give it. The levels need not say this, because elimination may lose any inequality, and
    /// always loses those without a variable. A `count` or `sum` tests the ties, so that it meets a
    /// witness at one point of each anchor's set, and not at all of them.
    pub ties: Vec<Term>,
    /// Whether the variables can get the same values twice, even where the ties are 0.
    pub repeats: bool,
}

#[derive(Clone)]
pub enum Values {
    Set(FiniteSet),
    List(Vec<Vec<Term>>),
    /// From the first term to the second, by the step.
    Range([Term; 2], i64),
    /// For variables in an infinite set, which the body names. The nests meet every witness.
    Nests(Vec<Nest>),
}

/// The *witnesses* are the values of some slots for which the body holds.
#[derive(Clone)]
pub struct Search {
    pub slots: Range<usize>,
    /// The variables, each with its place in the text.
    pub names: Vec<(usize, String)>,
    pub values: Values,
    pub body: Formula,
}

impl Search {
    pub fn own_terms(&self) -> Vec<&Term> {
        match &self.values {
            Values::List(list) => list.iter().flatten().collect(),
            Values::Range(ends, _) => ends.iter().collect(),
            Values::Set(_) | Values::Nests(_) => Vec::new(),
        }
    }

    fn own_uses(&self) -> Uses {
        let set = if let Values::Set(set) = self.values { Uses::set(set) } else { Uses::default() };
        self.own_terms().into_iter().fold(set, |uses, term| uses | term.uses)
    }

    fn uses(&self) -> Uses {
        self.own_uses() | self.body.uses
    }

    pub fn each_term(&self, visit: &mut dyn FnMut(&Term)) {
        self.own_terms().into_iter().for_each(|term| term.each(visit));
        self.body.each_term(visit);
    }
}

#[derive(Clone)]
pub enum Set {
    Cone,
    Elements,
    NonZeroElements,
    /// Beside the gaps, these come with their definitions, from which the clauses are written.
    Finite(FiniteSet, Option<Box<Formula>>),
    List(Vec<Vec<Term>>),
}

#[derive(Clone)]
pub enum Kind {
    /// The first term that is not 0 is positive; or, if not strict, there is none.
    Ascending {
        terms: Vec<Term>,
        is_strict: bool,
    },
    Zero(Vec<Term>),
    In(Vec<Term>, Set),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Exists(Box<Search>),
    /// In N. No text says this.
    Saturated,
}

/// How many clauses something makes, once the ends are known. 0 is for a constant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    Few(u32),
    /// Some for each value of a variable.
    Many,
    /// It is no set of clauses, or too large a one.
    Beyond,
}

/// The most clauses that a disjunction is multiplied out to.
const MOST_MULTIPLIED: u32 = 64;

impl Width {
    fn of_conjunction(widths: impl Iterator<Item = Width>) -> Width {
        widths.fold(Width::Few(0), |sum, width| match (sum, width) {
            (Width::Few(a), Width::Few(b)) if a + b <= MOST_MULTIPLIED => Width::Few(a + b),
            _ => sum.max(width).max(Width::Many),
        })
    }

    fn of_disjunction(widths: impl Iterator<Item = Width>) -> Width {
        let (mut few, mut many) = (0u32, 0);
        for width in widths {
            match width {
                Width::Few(0) => {}
                Width::Few(more) => few = few.max(1).saturating_mul(more),
                Width::Many => many += 1,
                Width::Beyond => return Width::Beyond,
            }
        }
        match many {
            0 if few <= MOST_MULTIPLIED => Width::Few(few),
            1 if few <= MOST_MULTIPLIED => Width::Many,
            _ => Width::Beyond,
        }
    }
}

#[derive(Clone)]
pub struct Formula {
    pub kind: Kind,
    pub uses: Uses,
    /// Of its negation, then of itself.
    widths: [Width; 2],
}

impl Formula {
    pub fn new(kind: Kind) -> Formula {
        let of_terms =
            |terms: &[Term]| terms.iter().fold(Uses::default(), |uses, term| uses | term.uses);
        let unless_beyond =
            |uses: Uses, widths| if uses.are_ends() { widths } else { [Width::Beyond; 2] };
        let gaps = Uses::set(FiniteSet::Gaps);
        let (uses, widths) = match &kind {
            Kind::Ascending { terms, .. } | Kind::Zero(terms) | Kind::In(terms, Set::Cone) => {
                (of_terms(terms), unless_beyond(of_terms(terms), [Width::Few(0); 2]))
            }
            Kind::In(terms, Set::List(list)) => {
                let uses = list.iter().fold(of_terms(terms), |uses, x| uses | of_terms(x));
                (uses, unless_beyond(uses, [Width::Few(0); 2]))
            }
            Kind::In(terms, Set::Finite(set, Some(definition))) => (
                definition.uses | Uses::set(*set),
                unless_beyond(of_terms(terms), definition.widths),
            ),
            Kind::In(terms, _) => {
                (of_terms(terms) | gaps, unless_beyond(of_terms(terms), [Width::Few(1); 2]))
            }
            Kind::Not(inner) => (inner.uses, [inner.widths[1], inner.widths[0]]),
            Kind::And(parts) => {
                let widths = |truth| parts.iter().map(move |part| part.width(truth));
                let uses = parts.iter().fold(Uses::default(), |uses, part| uses | part.uses);
                (uses, [Width::of_disjunction(widths(false)), Width::of_conjunction(widths(true))])
            }
            Kind::Exists(search) => {
                let own = match search.values {
                    Values::Set(FiniteSet::Gaps) => Width::Few(1),
                    _ => unless_beyond(search.own_uses(), [Width::Few(0); 2])[0],
                };
                let none = match Width::of_disjunction([own, search.body.width(false)].into_iter())
                {
                    Width::Few(1..) => Width::Many,
                    width => width,
                };
                let some = Width::of_conjunction([own, search.body.width(true)].into_iter());
                (search.uses(), [none, if some <= Width::Few(1) { some } else { Width::Beyond }])
            }
            Kind::Saturated => (gaps, [Width::Beyond; 2]),
        };
        Formula { kind, uses, widths }
    }

    /// Of the claim that it has this truth.
    pub fn width(&self, truth: bool) -> Width {
        self.widths[usize::from(truth)]
    }

    /// So that it is tested on each member, and never written as clauses.
    pub fn opaque(self) -> Formula {
        Formula { widths: [Width::Beyond; 2], ..self }
    }

    pub fn negated(self) -> Formula {
        match self.kind {
            Kind::Not(inner) => *inner,
            _ => Formula::new(Kind::Not(self.into())),
        }
    }

    pub fn all(mut parts: Vec<Formula>) -> Formula {
        match parts.len() {
            1 => parts.remove(0),
            _ => Formula::new(Kind::And(parts)),
        }
    }

    pub fn any(parts: Vec<Formula>) -> Formula {
        Formula::all(parts.into_iter().map(Formula::negated).collect()).negated()
    }

    pub fn has_search(&self) -> bool {
        match &self.kind {
            Kind::Not(inner) => inner.has_search(),
            Kind::And(parts) => parts.iter().any(Formula::has_search),
            Kind::Exists(_) | Kind::In(_, Set::Finite(_, Some(_))) => true,
            _ => {
                let mut has_total = false;
                let is_total = |other: &(Operation, i64)| matches!(other.0, Operation::Total(..));
                self.each_term(&mut |term| has_total |= term.others.iter().any(is_total));
                has_total
            }
        }
    }

    pub fn each_term(&self, visit: &mut dyn FnMut(&Term)) {
        match &self.kind {
            Kind::Ascending { terms, .. } | Kind::Zero(terms) | Kind::In(terms, _) => {
                terms.iter().for_each(|term| term.each(visit))
            }
            Kind::Not(inner) => inner.each_term(visit),
            Kind::And(parts) => parts.iter().for_each(|part| part.each_term(visit)),
            Kind::Exists(search) => search.each_term(visit),
            Kind::Saturated => {}
        }
        if let Kind::In(_, Set::List(list)) = &self.kind {
            list.iter().flatten().for_each(|term| term.each(visit));
        }
    }
}
