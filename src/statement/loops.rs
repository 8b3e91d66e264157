//! Finds finite loops for the variables that run through infinite sets.
//!
//! A witness of a search must meet the linear facts of its body. Each way to make the choices among
//! those facts gives a system of inequalities, and elimination turns each system into a [`Nest`] of
//! loops. If some system leaves a variable without a bound, the text is refused.

use super::facts::{Fact, Reader, System};
use super::formula::{slot_of, Formula, Kind, Level, Nest, Operation, Search, Set, Term, Values};
use super::linear::{equation, Inequalities};
use super::message::Text;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// At most this many systems are looked at for one quantifier.
const MOST_SYSTEMS: usize = 2000;
/// One nest goes through at most this many finite sets.
const MOST_ANCHORS: usize = 3;

#[cfg(test)]
thread_local! {
    /// Plants a fault in the texts that this thread compiles, for the test that `verify` sees it.
    /// The fault stays in the compiled loops, whichever thread runs them.
    pub static FORGETS_TIES: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// The loops that were found, or else a slot for which no bound was found.
type Found<T> = std::result::Result<T, usize>;

/// The state of finding the loops for all the quantifiers of one text.
pub struct Looper<'a> {
    text: Text<'a>,
    dimension: usize,
    pub reader: Reader<'a>,
    /// Rows that hold wherever the value of the present formula matters. A system that contradicts
    /// them needs no loops.
    context: Vec<Term>,
    /// How many more systems may be looked at for the present quantifier.
    systems_left: usize,
    watch: &'a Watch<'a>,
}

impl<'a> Looper<'a> {
    /// Starts with the context that holds for every semigroup: the genus is not negative, no
    /// coordinate of F is less than −1, and m lies in the cone. The first `slots` slots are in use.
    pub fn new(text: Text<'a>, cone: &'a Cone, slots: usize, watch: &'a Watch<'a>) -> Self {
        let (dimension, inequalities) = (cone.dimension(), &cone.shape().inequalities);
        let reader = Reader { inequalities, slots, descends: false };
        let mut looper =
            Looper { text, dimension, reader, context: Vec::new(), systems_left: 0, watch };
        let slots = |invariant| (slot_of(invariant, dimension)..).take(dimension).map(Term::slot);
        let after_none = slots(Invariant::Frobenius).map(|x| Term { constant: 1, ..x });
        looper.assume(Fact::Rows(after_none.chain(slots(Invariant::Genus).take(1)).collect()));
        looper.assume(looper.reader.in_cone(&Vec::from_iter(slots(Invariant::Multiplicity))));
        looper
    }

    /// Adds to the context the rows that a fact implies without any choice.
    fn assume(&mut self, fact: Fact) {
        let mut system = System::default();
        self.reader.descends = false;
        self.reader.add(fact, &mut system);
        self.context.extend(system.rows);
    }

    /// Makes loops that meet all the solutions of a system, and that go through the finite sets of
    /// its first `anchors` anchors. Gives `None` if the system has no solution. The *hidden* slots,
    /// which are unknown but belong to no variable of this search, are eliminated first.
    fn nest(&mut self, system: &System, search: &Search, anchors: usize) -> Found<Option<Nest>> {
        let is_hidden = |slot| system.unknown.contains(&slot) && !search.slots.contains(&slot);
        let mut nest = Nest {
            parameters: system.parameters.clone(),
            anchors: Vec::new(),
            levels: Vec::new(),
            ties: Vec::new(),
            repeats: false,
        };
        let mut rows = system.rows.clone();
        for (x, set) in &system.anchors[..anchors] {
            nest.anchors.push((self.reader.slots, *set));
            for term in x {
                let tie = Term::slot(self.reader.take_slot()).plus(term, -1);
                rows.extend(tie.clone().into_iter().flat_map(equation));
                // A hidden slot gets no value in the loops, so its tie cannot be tested.
                match tie.filter(|tie| !tie.slots.iter().any(|entry| is_hidden(entry.0))) {
                    Some(tie) => nest.ties.push(tie),
                    None => nest.repeats = true,
                }
            }
        }
        #[cfg(test)]
        if FORGETS_TIES.get() {
            nest.ties.clear();
        }
        let (mut rows, mut unbounded) =
            (Inequalities::new(rows).and_then(|rows| rows.onto(|slot| !is_hidden(slot))), None);
        for slot in search.slots.clone().rev() {
            let Some(left) = rows else { return Ok(None) };
            // From a·x + r ≥ 0 comes x ≥ −r / a, and from −a·x + r ≥ 0 comes x ≤ r / a.
            let bound = |row: &&Term| {
                let coefficient = row.coefficient(slot);
                let rest = Term::clone(row).plus(&Term::slot(slot), -coefficient)?;
                Some((Term::default().plus(&rest, -coefficient.signum())?, coefficient.abs()))
            };
            let [lower, upper] =
                left.bounds(slot).map(|rows| Vec::from_iter(rows.iter().filter_map(bound)));
            unbounded = if lower.is_empty() || upper.is_empty() { Some(slot) } else { unbounded };
            nest.levels.insert(0, Level { slot, lower, upper });
            rows = left.without(slot);
        }
        unbounded.map_or(Ok(Some(nest)), Err)
    }

    /// Makes the choices of a system, until each outcome has a nest or is contradictory. `is_root`
    /// says that no choice has been made yet.
    fn cover(
        &mut self,
        mut system: System,
        search: &Search,
        is_root: bool,
    ) -> Result<Found<Vec<Nest>>> {
        let rows = [&system.rows[..], &self.context].concat();
        self.watch.tick(rows.len().pow(2))?;
        if Inequalities::new(rows).and_then(|rows| rows.onto(|_| false)).is_none() {
            return Ok(Ok(Vec::new()));
        }
        let anchoring =
            system.choices.iter().position(|choice| choice.iter().any(Fact::may_anchor));
        let (anchors, mut found) = (system.anchors.len(), Err(search.slots.start));
        for anchors in anchors.min(1)..=anchors.min(MOST_ANCHORS) {
            found = found.or_else(|_| self.nest(&system, search, anchors).map(Vec::from_iter));
        }
        // Loops over ranges are not final while a choice could bring in a finite set, since that is
        // likely to be far smaller.
        let is_final = found.is_ok() && !(is_root && anchors == 0 && anchoring.is_some());
        if is_final || system.choices.is_empty() || self.systems_left == 0 {
            return Ok(found);
        }
        let mut nests = Vec::new();
        for fact in system.choices.remove(anchoring.unwrap_or(0)) {
            self.systems_left = self.systems_left.saturating_sub(1);
            let mut own = system.clone();
            self.reader.add(fact, &mut own);
            match self.cover(own, search, false)? {
                Ok(more) => nests.extend(more),
                Err(slot) => return Ok(found.or(Err(slot))),
            }
        }
        Ok(Ok(nests))
    }

    /// Finds the loops of one search. It reads the inner quantifiers only if it must, and fails
    /// with a mark under a variable that has no bound even then.
    fn nests(&mut self, search: &Search) -> Result<Vec<Nest>> {
        let mut unbounded = search.slots.start;
        for descends in [false, true] {
            let mut system =
                System { unknown: search.slots.clone().collect(), ..System::default() };
            (self.reader.descends, self.systems_left) = (descends, MOST_SYSTEMS);
            self.reader.add(Fact::Claim(&search.body, true), &mut system);
            match self.cover(system, search, true)? {
                Ok(nests) => return Ok(nests),
                Err(slot) => unbounded = slot,
            }
        }
        let (at, name) = &search.names[(unbounded - search.slots.start) / self.dimension];
        Err(self.text.fault(*at, &format!(
            "the variable {name} has no bound: no linear inequality shows that only finitely many of its \
             values matter"
        )))
    }

    /// Finds the loops inside a search and inside the term that it adds up, and then its own.
    fn in_search(&mut self, search: &mut Search, total: Option<&mut Term>) -> Result<()> {
        let known = self.context.len();
        match &mut search.values {
            Values::List(list) => list.iter_mut().try_for_each(|x| self.in_terms(x))?,
            Values::Range(ends, _) => self.in_terms(ends)?,
            Values::Set(_) | Values::Nests(_) => {}
        }
        self.assume(self.reader.of_values(search));
        self.in_formula(&mut search.body)?;
        if let Some(term) = total {
            self.assume(Fact::Claim(&search.body, true));
            self.in_terms(std::slice::from_mut(term))?;
        }
        self.context.truncate(known);
        if matches!(search.values, Values::Nests(_)) {
            search.values = Values::Nests(self.nests(search)?);
        }
        Ok(())
    }

    /// Gives loops to every quantifier, `count` and `sum` inside some terms.
    pub fn in_terms(&mut self, terms: &mut [Term]) -> Result<()> {
        terms.iter_mut().flat_map(|term| &mut term.others).try_for_each(|(operation, _)| {
            match operation {
                Operation::Product(pair) | Operation::Remainder(pair) | Operation::Gcd(pair) => {
                    self.in_terms(pair)
                }
                Operation::Total(search, term) => self.in_search(search, Some(term)),
            }
        })
    }

    /// Gives loops to every quantifier, `count` and `sum` inside a formula.
    pub fn in_formula(&mut self, formula: &mut Formula) -> Result<()> {
        match &mut formula.kind {
            Kind::Ascending { terms, .. } | Kind::Zero(terms) => self.in_terms(terms),
            Kind::In(x, set) => self.in_terms(x).and_then(|()| match set {
                Set::List(list) => list.iter_mut().try_for_each(|y| self.in_terms(y)),
                Set::Finite(_, Some(definition)) => self.in_formula(definition),
                _ => Ok(()),
            }),
            Kind::Not(inner) => self.in_formula(inner),
            Kind::And(parts) => {
                // A part matters only where the others hold. Only the parts without a quantifier
                // are assumed, since their values do not themselves rest on assumptions.
                let known = self.context.len();
                let (plain, others): (Vec<_>, Vec<_>) =
                    parts.iter_mut().partition(|part| !part.has_search());
                plain
                    .iter()
                    .filter(|_| !others.is_empty())
                    .for_each(|part| self.assume(Fact::Claim(part, true)));
                others.into_iter().try_for_each(|part| self.in_formula(part))?;
                self.context.truncate(known);
                Ok(())
            }
            Kind::Exists(search) => self.in_search(search, None),
            Kind::Saturated => Ok(()),
        }
    }
}
