//! The compiled form of statements and terms.
//!
//! Points are written out in coordinates, so every [`Term`] is an integer. Each coordinate of a
//! variable or of an invariant has a *slot*: a position in the array of integers that a
//! [`Machine`](super::evaluate::Machine) works on. A [`Formula`] has only `not`, `and` and "there
//! exists", by which the other connectives and `all` are expressed.

use std::ops::{BitOr, Range};

use crate::algebra::invariant::{Invariant, INVARIANTS};
use crate::runtime::isa::Bits;
use crate::statement::member::FiniteSet;

/// The invariants and the finite sets of a semigroup that a value depends on, as a set of bits. It
/// tells what must be computed for a member before the value can be.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Uses(u32);

impl Uses {
    pub fn invariant(invariant: Invariant) -> Uses {
        Uses(1 << (invariant as usize + FiniteSet::ALL.len()))
    }

    pub fn set(set: FiniteSet) -> Uses {
        Uses(1 << set as usize)
    }

    /// Tells whether the two have an invariant or a set in common.
    pub fn has(self, other: Uses) -> bool {
        self.0 & other.0 != 0
    }

    pub fn invariants(self) -> impl Iterator<Item = Invariant> {
        Bits(u64::from(self.0 >> FiniteSet::ALL.len())).map(|index| INVARIANTS[index])
    }

    pub fn sets(self) -> impl Iterator<Item = FiniteSet> {
        FiniteSet::ALL.into_iter().filter(move |&set| self.has(Uses::set(set)))
    }

    /// Tells whether all of this follows from the genus, the Frobenius element and the
    /// multiplicity.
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

/// Returns the slot of an invariant's first coordinate. Each invariant has room for a point, and
/// the slots of the variables come after those of all the invariants.
pub fn slot_of(invariant: Invariant, dimension: usize) -> usize {
    invariant as usize * dimension
}

/// An integer term: a constant, plus multiples of slots, plus multiples of the results of
/// operations. It is *linear* if it has no operation.
#[derive(Clone, Default)]
pub struct Term {
    pub constant: i64,
    /// Each slot comes with its coefficient. The slots ascend, and no coefficient is 0.
    pub slots: Vec<(usize, i64)>,
    /// Each operation comes with its coefficient.
    pub others: Vec<(Operation, i64)>,
    /// What the term depends on. An invariant that has cancelled out may still be listed.
    pub uses: Uses,
}

/// A part of a term that is not linear.
#[derive(Clone)]
pub enum Operation {
    Product([Term; 2]),
    /// The first term modulo the second, which is never negative.
    Remainder([Term; 2]),
    Gcd([Term; 2]),
    /// The sum of the term over the witnesses of the search. For a `count` the term is 1.
    Total(Box<Search>, Term),
}

impl Term {
    pub fn number(constant: i64) -> Term {
        Term { constant, ..Term::default() }
    }

    pub fn slot(slot: usize) -> Term {
        Term { slots: vec![(slot, 1)], ..Term::default() }
    }

    /// Makes the term whose value is the result of one operation.
    pub fn of(operation: Operation) -> Term {
        let uses = match &operation {
            Operation::Product([a, b]) | Operation::Remainder([a, b]) | Operation::Gcd([a, b]) => {
                a.uses | b.uses
            }
            Operation::Total(search, term) => search.uses() | term.uses,
        };
        Term { others: vec![(operation, 1)], uses, ..Term::default() }
    }

    /// Returns the value of the term if it is a constant.
    pub fn as_number(&self) -> Option<i64> {
        (self.slots.is_empty() && self.others.is_empty()).then_some(self.constant)
    }

    pub fn coefficient(&self, slot: usize) -> i64 {
        self.slots
            .binary_search_by_key(&slot, |entry| entry.0)
            .map_or(0, |place| self.slots[place].1)
    }

    /// Adds `times` times `other` to this term. Returns `None` if a coefficient overflows.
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

    /// Adds up the terms, each times its weight. Returns `None` if a coefficient overflows.
    pub fn dot(weights: &[i64], terms: &[Term]) -> Option<Term> {
        let mut used = terms.iter().zip(weights).filter(|pair| *pair.1 != 0);
        used.try_fold(Term::default(), |sum, (term, &weight)| sum.plus(term, weight))
    }

    /// Calls `visit` on this term and on every term inside it.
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

/// One loop of a [`Nest`], which takes a slot through a range of integers. Each bound is a linear
/// term in the slots of the outer loops, with a positive number to divide it by. The range goes
/// from the greatest lower bound to the least upper one.
#[derive(Clone)]
pub struct Level {
    pub slot: usize,
    pub lower: Vec<(Term, i64)>,
    pub upper: Vec<(Term, i64)>,
}

/// Nested loops that give values to the variables of a search. They may meet values that are no
/// witnesses, so the body is still tested inside them.
#[derive(Clone)]
pub struct Nest {
    /// Before the loops start, each of these slots gets the value of its term.
    pub parameters: Vec<(usize, Term)>,
    /// The outer loops. Each takes a point, whose coordinates start at the given slot, through a
    /// finite set. For `x + y in Gaps` the point stands for `x + y`.
    pub anchors: Vec<(usize, FiniteSet)>,
    /// The inner loops, one for each coordinate of each variable, the outermost first.
    pub levels: Vec<Level>,
    /// Linear terms that are all 0 exactly when each anchor is at the point that the variables
    /// give it. The levels need not say this, because elimination may lose any inequality, and
    /// always loses those without a variable. A `count` or `sum` tests the ties, so that it meets a
    /// witness at one point of each anchor's set, and not at all of them.
    pub ties: Vec<Term>,
    /// Whether the variables can get the same values twice, even where the ties are 0.
    pub repeats: bool,
}

/// The values that the variables of a search run through.
#[derive(Clone)]
pub enum Values {
    /// One variable runs through a finite set of the semigroup.
    Set(FiniteSet),
    /// One variable runs through these points or numbers, of which some may be equal.
    List(Vec<Vec<Term>>),
    /// One variable runs from the first term to the second, by the given step.
    Range([Term; 2], i64),
    /// The variables lie in infinite sets, and the body says in which. Together the nests meet
    /// every witness. The list is empty until the loops have been found, and stays so if there can
    /// be no witness.
    Nests(Vec<Nest>),
}

/// A quantifier without its word: some variables, their values, and a body. Its *witnesses* are the
/// values for which the body holds.
#[derive(Clone)]
pub struct Search {
    /// The slots of the coordinates of the variables.
    pub slots: Range<usize>,
    /// The name of each variable, after its place in the text, for error messages.
    pub names: Vec<(usize, String)>,
    pub values: Values,
    pub body: Formula,
}

impl Search {
    /// Returns the terms that make up the search's list or range.
    pub fn own_terms(&self) -> Vec<&Term> {
        match &self.values {
            Values::List(list) => list.iter().flatten().collect(),
            Values::Range(ends, _) => ends.iter().collect(),
            Values::Set(_) | Values::Nests(_) => Vec::new(),
        }
    }

    /// Returns what the search's set depends on, leaving the body aside.
    fn own_uses(&self) -> Uses {
        let set = if let Values::Set(set) = self.values { Uses::set(set) } else { Uses::default() };
        self.own_terms().into_iter().fold(set, |uses, term| uses | term.uses)
    }

    fn uses(&self) -> Uses {
        self.own_uses() | self.body.uses
    }

    /// Calls `visit` on every term in the search's set and in its body.
    pub fn each_term(&self, visit: &mut dyn FnMut(&Term)) {
        self.own_terms().into_iter().for_each(|term| term.each(visit));
        self.body.each_term(visit);
    }
}

/// A set that a point can be tested against.
#[derive(Clone)]
pub enum Set {
    Cone,
    Elements,
    NonZeroElements,
    /// A finite set of the semigroup. Except for the gaps, it comes with a formula that says by the
    /// set's definition that the point lies in it. Clauses are written from that formula.
    Finite(FiniteSet, Option<Box<Formula>>),
    List(Vec<Vec<Term>>),
}

/// The form of a [`Formula`], with its parts.
#[derive(Clone)]
pub enum Kind {
    /// A comparison, in which the terms are the rows of the order applied to a difference. It holds
    /// if the first term that is not 0 is positive. If all are 0, it holds unless it is strict.
    Ascending {
        terms: Vec<Term>,
        is_strict: bool,
    },
    /// All the terms are 0.
    Zero(Vec<Term>),
    /// The point with these coordinates lies in the set.
    In(Vec<Term>, Set),
    Not(Box<Formula>),
    /// All the parts hold, which is true if there are none.
    And(Vec<Formula>),
    /// The search has a witness.
    Exists(Box<Search>),
    /// The numerical semigroup is saturated. Only the key `saturated` makes this, and no text does.
    Saturated,
}

/// How many clauses a claim makes, once the genus, the Frobenius element and the multiplicity are
/// known. It decides whether the claim is written as clauses or tested on members.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    /// The claim makes at most this many clauses. With 0 it is a constant.
    Few(u32),
    /// The claim makes some clauses for each value of a variable.
    Many,
    /// The claim is no set of clauses, or it would be too large a one.
    Beyond,
}

/// The most clauses that a disjunction is multiplied out to.
const MOST_MULTIPLIED: u32 = 64;

impl Width {
    /// Finds the width of a conjunction, which has the clauses of all its parts.
    fn of_conjunction(widths: impl Iterator<Item = Width>) -> Width {
        widths.fold(Width::Few(0), |sum, width| match (sum, width) {
            (Width::Few(a), Width::Few(b)) if a + b <= MOST_MULTIPLIED => Width::Few(a + b),
            _ => sum.max(width).max(Width::Many),
        })
    }

    /// Finds the width of a disjunction, which has a clause for each way to choose one clause from
    /// every part. That is affordable only if at most one part has many.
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

/// A compiled statement, or a part of one. It knows what it depends on, and how many clauses it and
/// its negation would make.
#[derive(Clone)]
pub struct Formula {
    pub kind: Kind,
    pub uses: Uses,
    /// The width of the formula's negation, and then its own.
    widths: [Width; 2],
    /// Whether it has been made [`opaque`](Self::opaque).
    is_opaque: bool,
}

impl Formula {
    /// Makes a formula, and works out its uses and widths from those of its parts.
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
        Formula { kind, uses, widths, is_opaque: false }
    }

    /// Returns the width of the claim that the formula has this truth.
    pub fn width(&self, truth: bool) -> Width {
        self.widths[usize::from(truth)]
    }

    /// Marks the formula so that it is only ever tested on members. Up to symmetry, a statement that
    /// some symmetry changes speaks of the chosen member of each orbit. The engines meet other
    /// members of the orbit on their way, so no clause, mark or fixed point may come from it.
    pub fn opaque(self) -> Formula {
        Formula { widths: [Width::Beyond; 2], is_opaque: true, ..self }
    }

    /// Tells whether the formula must not be taken apart, because it is [`opaque`](Self::opaque).
    pub fn is_opaque(&self) -> bool {
        self.is_opaque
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

    /// Tells whether there is a quantifier, a `count` or a `sum` anywhere in the formula, also in
    /// the definition of a set.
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

    /// Calls `visit` on every term in the formula, except for those in the definition of a set.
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
