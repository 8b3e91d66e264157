//! Lowers the words that bind variables: `all`, `some`, `count` and `sum`.
//!
//! Each becomes a [`Search`] for witnesses. For `all`, a witness is a counterexample. A variable in
//! a finite set gets a search of its own, and neighbouring variables in infinite sets share one,
//! since they may bound each other.

use super::formula::{Formula, Operation, Search, Term, Values};
use super::lower::{exists, reserved_terms, Lowering, Named, Typed, SETS};
use super::syntax::{self, Binder, Phrase, Word};
use crate::runtime::error::Result;
use crate::runtime::limits;

/// An `all` or `some` over a list with at most this many entries is written out as a conjunction or
/// a disjunction, which can be clauses in more cases than a search can.
const SHORT_LIST: usize = 8;
/// Nested quantifiers are written out only while that makes at most this many copies of the
/// innermost body.
const MOST_COPIES: usize = 64;

impl<'a> Lowering<'a> {
    /// Lowers a set that is finite by its form, and tells whether its members are points. Returns
    /// `None` for any other set.
    fn finite_values(&mut self, set: &Phrase<'a>) -> Result<Option<(Values, bool)>> {
        Ok(match &set.kind {
            syntax::Kind::List(list) => {
                let (terms, are_points) = self.alike(&Vec::from_iter(list), false)?;
                Some((Values::List(terms), are_points))
            }
            syntax::Kind::Range(nodes) => self
                .range(set.at, nodes)
                .map(|(ends, step)| Some((Values::Range(ends, step), false)))?,
            syntax::Kind::Name(name) => match self.named_set(set.at, name)? {
                Named::Finite(set) => Some((Values::Set(set), true)),
                _ => None,
            },
            _ => None,
        })
    }

    /// Brings a variable into scope, as a name for these terms.
    fn bind(
        &mut self,
        (at, name): (usize, &'a str),
        terms: Vec<Term>,
        is_point: bool,
    ) -> Result<()> {
        if reserved_terms().chain(SETS.map(|set| set.0)).chain(["gcd"]).any(|known| known == name) {
            return self.fail(at, &format!("expected a variable, but the name {name} is reserved"));
        } else if self.variables.len() >= limits::NESTING.most {
            return Err(self.text.past(at, &limits::NESTING));
        }
        self.variables.push((name, self.typed(terms, is_point)));
        Ok(())
    }

    /// Returns the entries of a list or a range, if they are linear and few enough to be written
    /// out.
    fn written_out(&self, values: &Values) -> Option<Vec<Vec<Term>>> {
        let entries: Vec<Vec<Term>> = match values {
            Values::List(list) if list.len() <= SHORT_LIST => list.clone(),
            Values::Range([first, last], 1) => {
                let numbers = first.as_number()?..=last.as_number()?;
                numbers.take(SHORT_LIST + 1).map(|n| vec![Term::number(n)]).collect()
            }
            _ => return None,
        };
        let is_short = (1..=SHORT_LIST.min(MOST_COPIES / self.copies)).contains(&entries.len());
        (is_short && entries.iter().flatten().all(|term| term.others.is_empty())).then_some(entries)
    }

    /// Lowers the body under these variables, the outermost first. Returns the formula that says
    /// that they have a witness. For `count` and `sum` it also returns the total over the
    /// witnesses.
    fn search(
        &mut self,
        word: Word,
        variables: &[((usize, &'a str), &Phrase<'a>)],
        body: Option<&Phrase<'a>>,
    ) -> Result<(Formula, Option<Typed>)> {
        let Some(&(name, set)) = variables.first() else {
            let (always, one) = (Formula::all(Vec::new()), Some(Typed::Number(Term::number(1))));
            return Ok(match (word, body) {
                (Word::All, Some(body)) => (self.truth(body)?.negated(), None),
                (Word::Some, Some(body)) => (self.truth(body)?, None),
                (Word::Count, Some(body)) => (self.truth(body)?, one),
                (Word::Sum, Some(body)) => {
                    (always, Some(self.term(body).map(|(x, is_point)| self.typed(x, is_point))?))
                }
                (_, None) => (always, one),
            });
        };
        let (scope, dimension) = (self.variables.len(), self.cone.dimension());
        let (first_slot, mut parts, mut names) = (self.slots, Vec::new(), Vec::new());
        let (slots, values) = match self.finite_values(set)? {
            Some((values, is_point)) => {
                if let Some(entries) =
                    self.written_out(&values).filter(|_| matches!(word, Word::All | Word::Some))
                {
                    self.copies *= entries.len();
                    for entry in &entries {
                        self.bind(name, entry.clone(), is_point)?;
                        parts.push(self.search(word, &variables[1..], body)?.0);
                        self.variables.pop();
                    }
                    self.copies /= entries.len();
                    return Ok((Formula::any(parts), None));
                }
                let (slots, x) = self.take_slots(if is_point { dimension } else { 1 });
                self.bind(name, x, is_point)?;
                names.push((name.0, name.1.to_string()));
                (slots, values)
            }
            None => {
                // Neighbouring variables in infinite sets are bounded together.
                let mut sets = Vec::new();
                for &(name, set) in variables {
                    let syntax::Kind::Name(word) = set.kind else { break };
                    match self.named_set(set.at, word)? {
                        Named::Finite(_) => break,
                        named => sets.push((name, named, self.take_slots(dimension).1)),
                    }
                }
                let slots = first_slot..self.slots;
                for (name, named, x) in sets {
                    parts.push(self.membership(name.0, x.clone(), named)?);
                    self.bind(name, x, true)?;
                    names.push((name.0, name.1.to_string()));
                }
                (slots, Values::Nests(Vec::new()))
            }
        };
        let is_last = names.len() == variables.len();
        let (inner, total) = self.search(word, &variables[names.len()..], body)?;
        self.variables.truncate(scope);
        parts.push(inner);
        let search = Search { slots, names, values, body: Formula::all(parts) };
        let Some(total) = total else { return Ok((exists(search), None)) };
        let (terms, is_point) = match total {
            Typed::Point(terms) => (terms, true),
            Typed::Number(term) => (vec![term], false),
            Typed::Truth(_) => unreachable!("a total is a term"),
        };
        let mut size = 0;
        search.each_term(&mut |_| size += 1 + terms.len());
        self.spend(name.0, size)?;
        // The total over the later variables is 0 where they have no witness. So the body need not
        // ask for one, unless that is what bounds the variables of this search.
        let mut summed = search.clone();
        if !is_last && !matches!(summed.values, Values::Nests(_)) {
            summed.body = Formula::all(Vec::new());
        }
        let totals =
            terms.into_iter().map(|term| Term::of(Operation::Total(summed.clone().into(), term)));
        Ok((exists(search), Some(self.typed(totals.collect(), is_point))))
    }

    /// Lowers a phrase that binds variables. `all x in X: all y in Y: A` is taken as one quantifier
    /// with two variables, so that these can be bounded together, and likewise for `some`.
    pub(super) fn bound(
        &mut self,
        at: usize,
        word: Word,
        binders: &[Binder<'a>],
        body: Option<&Phrase<'a>>,
    ) -> Result<Typed> {
        let (mut variables, mut binders, mut body) = (Vec::new(), binders, body);
        if word == Word::Sum && body.is_none() {
            return self.fail(at, "expected a term to add up, as in sum(x in Gaps: x)");
        }
        loop {
            variables.extend(
                binders
                    .iter()
                    .flat_map(|binder| binder.names.iter().map(|&name| (name, &binder.set))),
            );
            match body.map(|body| &body.kind) {
                Some(syntax::Kind::Bound(inner @ (Word::All | Word::Some), more, rest))
                    if *inner == word =>
                {
                    (binders, body) = (more, rest.as_deref());
                }
                _ => break,
            }
        }
        Ok(match self.search(word, &variables, body)? {
            (_, Some(total)) => total,
            (witness, None) if word == Word::All => Typed::Truth(witness.negated()),
            (witness, None) => Typed::Truth(witness),
        })
    }
}
