//! Checks the types in a tree of phrases, and writes it out as a formula or as terms.
//!
//! This step is called *lowering*. It resolves names, spells points out in coordinates, and
//! collects linear terms. [`binders`](super::binders) has the part for the words that bind
//! variables.

use super::formula::{slot_of, Formula, Kind, Operation, Search, Set, Term, Uses, Values};
use super::message::{suggestion, Text};
use super::syntax::{self, Phrase, Relation};
use crate::algebra::cone::points::unit;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::{Invariant, Nature, INVARIANTS};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::statement::member::FiniteSet;

/// The invariants that also have a name of one letter.
const SHORT_NAMES: [(&str, Invariant); 3] =
    [("g", Invariant::Genus), ("F", Invariant::Frobenius), ("m", Invariant::Multiplicity)];
/// The names of the sets.
pub(super) const SETS: [(&str, Named); 8] = [
    ("C", Named::Cone),
    ("S", Named::Elements),
    ("M", Named::NonZeroElements),
    ("Gaps", Named::Finite(FiniteSet::Gaps)),
    ("Generators", Named::Finite(FiniteSet::Generators)),
    ("PseudoFrobenius", Named::Finite(FiniteSet::PseudoFrobenius)),
    ("SpecialGaps", Named::Finite(FiniteSet::SpecialGaps)),
    ("SmallElements", Named::SmallElements),
];

/// A set that has a name in the language.
#[derive(Clone, Copy)]
pub(super) enum Named {
    Cone,
    Elements,
    NonZeroElements,
    SmallElements,
    Finite(FiniteSet),
}

/// A phrase after lowering: a statement, a number or a point.
#[derive(Clone)]
pub enum Typed {
    Truth(Formula),
    /// An integer. In N it serves as a point too.
    Number(Term),
    /// The coordinates of a point, in a cone of dimension 2 or more.
    Point(Vec<Term>),
}

fn invariant_named(name: &str) -> Option<Invariant> {
    let short = SHORT_NAMES.iter().find(|short| short.0 == name).map(|short| short.1);
    short.or(INVARIANTS.iter().copied().find(|invariant| invariant.name() == name))
}

/// Lists the names that have a value of their own, and so cannot be given to a variable.
pub(super) fn reserved_terms() -> impl Iterator<Item = &'static str> {
    let invariants = INVARIANTS.iter().map(|invariant| invariant.name());
    SHORT_NAMES.iter().map(|short| short.0).chain(invariants).chain(["true", "false"])
}

fn zero(terms: Vec<Term>) -> Formula {
    Formula::new(Kind::Zero(terms))
}

pub(super) fn exists(search: Search) -> Formula {
    Formula::new(Kind::Exists(search.into()))
}

/// The state of lowering one text for one cone.
pub struct Lowering<'a> {
    pub(super) text: Text<'a>,
    pub(super) cone: &'a Cone,
    /// The variables in scope with the terms that they stand for, the innermost last.
    pub(super) variables: Vec<(&'a str, Typed)>,
    /// The number of slots in use, which is also the next free slot.
    pub slots: usize,
    /// Whether anything so far depends on the cone's order.
    pub is_ordered: bool,
    /// How many copies of the present phrase are made, by writing out the quantifiers around it.
    pub(super) copies: usize,
    /// The size of the result so far, which is held to a limit.
    size: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(text: Text<'a>, cone: &'a Cone) -> Self {
        let slots = INVARIANTS.len() * cone.dimension();
        Lowering { text, cone, variables: Vec::new(), slots, is_ordered: false, copies: 1, size: 0 }
    }

    pub(super) fn fail<T>(&self, at: usize, complaint: &str) -> Result<T> {
        Err(self.text.fault(at, complaint))
    }

    /// Unwraps the result of checked arithmetic, or reports the overflow at this place in the text.
    fn fits<T>(&self, at: usize, value: Option<T>) -> Result<T> {
        value.map_or_else(|| self.fail(at, "a number here passes 63 bits"), Ok)
    }

    /// Adds to the size of the result, and fails if that passes the limit.
    pub(super) fn spend(&mut self, at: usize, size: usize) -> Result<()> {
        self.size += size;
        limits::STATEMENT_SIZE
            .check(self.size)
            .map_err(|_| self.text.past(at, &limits::STATEMENT_SIZE))
    }

    /// Counts copies of some terms towards the size. Without that, nested phrases that each copy
    /// their parts could make a short text take exponential room.
    fn copy(&mut self, at: usize, terms: &[Term], copies: usize) -> Result<()> {
        let mut size = 0;
        terms.iter().for_each(|term| term.each(&mut |term| size += 1 + term.slots.len()));
        self.spend(at, size * copies)
    }

    /// Adds `times` times the point `b` to the point `a`.
    fn plus(&self, at: usize, a: Vec<Term>, b: &[Term], times: i64) -> Result<Vec<Term>> {
        self.fits(at, a.into_iter().zip(b).map(|(a, b)| a.plus(b, times)).collect())
    }

    /// Wraps coordinates as a point, or as a number if they are one or the cone is N.
    pub(super) fn typed(&self, terms: Vec<Term>, is_point: bool) -> Typed {
        match is_point && self.cone.dimension() > 1 {
            true => Typed::Point(terms),
            false => Typed::Number(terms.into_iter().next().unwrap_or_default()),
        }
    }

    /// Lowers an invariant to its slots, or fails if the cone does not have it.
    fn invariant(&mut self, at: usize, invariant: Invariant) -> Result<Typed> {
        if let Err(cause) = invariant.require_defined_in(self.cone) {
            return self.fail(at, &cause.to_string());
        }
        self.is_ordered |= invariant.facts().nature != Nature::Intrinsic;
        let (dimension, uses) = (self.cone.dimension(), Uses::invariant(invariant));
        let slots = (slot_of(invariant, dimension)..).take(dimension);
        Ok(self.typed(
            slots.map(|slot| Term { uses, ..Term::slot(slot) }).collect(),
            invariant.is_point(),
        ))
    }

    /// Lowers a name that stands where a term or a statement should.
    fn name(&mut self, at: usize, name: &str) -> Result<Typed> {
        if let Some(variable) = self.variables.iter().rev().find(|variable| variable.0 == name) {
            return Ok(variable.1.clone());
        } else if let Some(invariant) = invariant_named(name) {
            return self.invariant(at, invariant);
        } else if let Ok(truth) = name.parse::<bool>() {
            return Ok(Typed::Truth(zero(vec![Term::number((!truth).into())])));
        } else if SETS.iter().any(|set| set.0 == name) {
            return self
                .fail(at, &format!("expected a term, but {name} is a set, which follows \"in\""));
        }
        let known = self
            .variables
            .iter()
            .rev()
            .map(|variable| variable.0)
            .chain(reserved_terms().map(|name| name as &str));
        self.fail(
            at,
            &format!(
                "unknown name {name}; a variable needs \"all\" or \"some\"{}",
                suggestion(name, known)
            ),
        )
    }

    /// Lowers a phrase that must be a statement.
    pub fn truth(&mut self, node: &Phrase<'a>) -> Result<Formula> {
        match self.lower(node)? {
            Typed::Truth(formula) => Ok(formula),
            _ => {
                self.fail(node.at, "expected a statement, such as a comparison, but this is a term")
            }
        }
    }

    /// Lowers a phrase that must be a term. Returns its coordinates, and whether it is a point of
    /// dimension 2 or more.
    pub(super) fn term(&mut self, node: &Phrase<'a>) -> Result<(Vec<Term>, bool)> {
        match self.lower(node)? {
            Typed::Truth(_) => self.fail(node.at, "expected a term, but this is a statement"),
            Typed::Number(term) => Ok((vec![term], false)),
            Typed::Point(terms) => Ok((terms, true)),
        }
    }

    /// Lowers a phrase that must be an integer.
    fn number(&mut self, node: &Phrase<'a>) -> Result<Term> {
        match self.term(node)? {
            (mut terms, false) => Ok(terms.remove(0)),
            _ => self.fail(
                node.at,
                "expected a number, but this is a point; x[1] is the first coordinate of x",
            ),
        }
    }

    /// Lowers terms that must be all points or all numbers, where 0 can be either. With
    /// `are_points` they must be points. Returns their coordinates, and whether they are points of
    /// dimension 2 or more.
    pub(super) fn alike(
        &mut self,
        nodes: &[&Phrase<'a>],
        are_points: bool,
    ) -> Result<(Vec<Vec<Term>>, bool)> {
        let terms = nodes.iter().map(|node| self.term(node)).collect::<Result<Vec<_>>>()?;
        let (dimension, has_points) = (self.cone.dimension(), terms.iter().any(|term| term.1));
        let are_points = dimension > 1 && are_points || has_points;
        let widen = |(node, (term, is_point)): (&&Phrase, (Vec<Term>, bool))| match is_point
            == are_points
        {
            true => Ok(term),
            false if term[0].as_number() == Some(0) => Ok(vec![Term::default(); dimension]),
            false => self.fail(node.at, "expected a point, but this is a number"),
        };
        Ok((nodes.iter().zip(terms).map(widen).collect::<Result<_>>()?, are_points))
    }

    /// Multiplies two integers. The product is linear if one of them is a constant.
    fn times(&self, at: usize, a: Term, b: &Term) -> Result<Term> {
        match (a.as_number(), b.as_number()) {
            (Some(factor), _) => self.fits(at, Term::default().plus(b, factor)),
            (_, Some(factor)) => self.fits(at, Term::default().plus(&a, factor)),
            _ => Ok(Term::of(Operation::Product([a, b.clone()]))),
        }
    }

    /// Says that `a` comes before `b`, or is equal to it unless `is_strict`. Points compare by the
    /// cone's order, and numbers, which have one coordinate, by size.
    fn precedes(
        &mut self,
        at: usize,
        a: &[Term],
        b: Vec<Term>,
        is_strict: bool,
    ) -> Result<Formula> {
        let mut terms = self.plus(at, b, a, -1)?;
        if let dimension @ 2.. = terms.len() {
            self.is_ordered = true;
            let keys = Vec::from_iter(
                (0..dimension).map(|axis| self.cone.order().key(&unit(dimension, axis))),
            );
            self.copy(at, &terms, keys[0].len().min(4))?;
            let row =
                |k: usize| Term::dot(&Vec::from_iter(keys.iter().map(|key| key[k] as i64)), &terms);
            terms = self.fits(at, (0..keys[0].len()).map(row).collect())?;
        }
        Ok(Formula::new(Kind::Ascending { terms, is_strict }))
    }

    /// Lowers a run of comparisons to the conjunction of its links.
    fn chain(&mut self, first: &Phrase<'a>, rest: &[(Relation, Phrase<'a>)]) -> Result<Formula> {
        let nodes = Vec::from_iter([first].into_iter().chain(rest.iter().map(|link| &link.1)));
        let (terms, mut links) = (self.alike(&nodes, false)?.0, Vec::new());
        for ((relation, node), pair) in rest.iter().zip(terms.windows(2)) {
            let (at, a, b) = (node.at, &pair[0], &pair[1]);
            self.copy(at, b, 2)?;
            links.push(match relation {
                Relation::Equal => zero(self.plus(at, a.clone(), b, -1)?),
                Relation::Unequal => zero(self.plus(at, a.clone(), b, -1)?).negated(),
                Relation::Less | Relation::AtMost => {
                    self.precedes(at, a, b.clone(), *relation == Relation::Less)?
                }
                Relation::Greater | Relation::AtLeast => {
                    self.precedes(at, b, a.clone(), *relation == Relation::Greater)?
                }
            });
        }
        Ok(Formula::all(links))
    }

    pub(super) fn named_set(&self, at: usize, name: &str) -> Result<Named> {
        let names = SETS.map(|set| set.0);
        let unknown = || {
            format!(
                "unknown set {name}; the sets are {}{}",
                names.join(", "),
                suggestion(name, names)
            )
        };
        SETS.iter()
            .find(|set| set.0 == name)
            .map_or_else(|| self.fail(at, &unknown()), |set| Ok(set.1))
    }

    /// Reserves slots for a new variable, and returns them both as positions and as terms.
    pub(super) fn take_slots(&mut self, count: usize) -> (std::ops::Range<usize>, Vec<Term>) {
        let slots = self.slots..self.slots + count;
        self.slots = slots.end;
        (slots.clone(), slots.map(Term::slot).collect())
    }

    /// Says that the point `x` lies in a named set. A generator is an element of M that is no sum
    /// of two. A pseudo-Frobenius element is a gap that no element of M takes to a gap, and it is a
    /// special gap if its double is an element.
    pub(super) fn membership(&mut self, at: usize, x: Vec<Term>, set: Named) -> Result<Formula> {
        let plain = |x, set| Formula::new(Kind::In(x, set));
        let gap = |x| plain(x, Set::Finite(FiniteSet::Gaps, None));
        let set = match set {
            Named::Cone => return Ok(plain(x, Set::Cone)),
            Named::Elements => return Ok(plain(x, Set::Elements)),
            Named::NonZeroElements => return Ok(plain(x, Set::NonZeroElements)),
            Named::Finite(FiniteSet::Gaps) => return Ok(gap(x)),
            Named::SmallElements => {
                let last = self.term(&Phrase { at, kind: syntax::Kind::Name("F") })?.0;
                self.copy(at, &x, 1)?;
                return Ok(Formula::all(vec![
                    self.precedes(at, &x, last, true)?,
                    plain(x, Set::Elements),
                ]));
            }
            Named::Finite(set) => set,
        };
        self.copy(at, &x, 3)?;
        let (slots, s) = self.take_slots(x.len());
        let (own, other) = match set {
            FiniteSet::Generators => (
                plain(x.clone(), Set::NonZeroElements),
                plain(self.plus(at, x.clone(), &s, -1)?, Set::NonZeroElements),
            ),
            _ => (gap(x.clone()), gap(self.plus(at, x.clone(), &s, 1)?)),
        };
        let body = Formula::all(vec![plain(s, Set::NonZeroElements), other]);
        let search = Search {
            slots,
            names: vec![(at, "s".into())],
            values: Values::Nests(Vec::new()),
            body,
        };
        let mut definition = vec![own, exists(search).negated()];
        if set == FiniteSet::SpecialGaps {
            definition.push(plain(self.plus(at, x.clone(), &x, 1)?, Set::Elements));
        }
        Ok(plain(x, Set::Finite(set, Some(Formula::all(definition).into()))))
    }

    /// Lowers a range to its first and last terms and its step, which must be a constant other than
    /// 0.
    pub(super) fn range(&mut self, at: usize, nodes: &[Phrase<'a>]) -> Result<([Term; 2], i64)> {
        let terms = nodes.iter().map(|node| self.number(node)).collect::<Result<Vec<_>>>()?;
        let step = match &terms[..] {
            [_, _] => Some(1),
            [first, second, _] => second.clone().plus(first, -1).and_then(|step| step.as_number()),
            _ => None,
        };
        match step.filter(|&step| step != 0 && step != i64::MIN) {
            Some(step) => Ok(([terms[0].clone(), terms[terms.len() - 1].clone()], step)),
            None => {
                self.fail(at, "expected a range [a .. b], or [a, a + d .. b] with a fixed step d")
            }
        }
    }

    /// Lowers the statement that a term lies in a list, in a range or in a named set.
    fn is_in(&mut self, term: &Phrase<'a>, set: &Phrase<'a>) -> Result<Formula> {
        match &set.kind {
            syntax::Kind::List(list) => {
                let mut terms = self.alike(&Vec::from_iter(list.iter().chain([term])), false)?.0;
                Ok(Formula::new(Kind::In(terms.pop().unwrap_or_default(), Set::List(terms))))
            }
            syntax::Kind::Range(nodes) => {
                let (x, ([first, last], step)) =
                    (vec![self.number(term)?], self.range(set.at, nodes)?);
                self.copy(set.at, &[x[0].clone(), first.clone()], 3)?;
                let offset =
                    self.plus(set.at, x.clone(), std::slice::from_ref(&first), -1)?.remove(0);
                let [low, high] = if step > 0 { [first, last] } else { [last, first] };
                let mut parts = vec![
                    self.precedes(set.at, &[low], x.clone(), false)?,
                    self.precedes(set.at, &x, vec![high], false)?,
                ];
                let rest = Term::of(Operation::Remainder([offset, Term::number(step)]));
                parts.extend((step.abs() > 1).then(|| zero(vec![rest])));
                Ok(Formula::all(parts))
            }
            syntax::Kind::Name(name) => {
                let (named, x) =
                    (self.named_set(set.at, name)?, self.alike(&[term], true)?.0.remove(0));
                self.membership(term.at, x, named)
            }
            _ => self.fail(set.at, "expected a set"),
        }
    }

    /// Lowers any phrase, and finds its type.
    pub fn lower(&mut self, node: &Phrase<'a>) -> Result<Typed> {
        let (at, dimension) = (node.at, self.cone.dimension());
        self.spend(at, dimension)?;
        Ok(match &node.kind {
            syntax::Kind::Number(digits) => {
                Typed::Number(Term::number(self.fits(at, digits.parse().ok())?))
            }
            syntax::Kind::Name(name) => self.name(at, name)?,
            syntax::Kind::List(list) if list.len() == dimension => {
                let coordinates =
                    list.iter().map(|node| self.number(node)).collect::<Result<_>>()?;
                self.typed(coordinates, true)
            }
            syntax::Kind::List(_) | syntax::Kind::Range(_) => {
                return self.fail(
                    at,
                    &format!(
                        "expected a point of dimension {dimension}; a list can only follow \"in\""
                    ),
                )
            }
            syntax::Kind::Sum(parts) => {
                let (terms, is_point) =
                    self.alike(&Vec::from_iter(parts.iter().map(|part| &part.1)), false)?;
                let mut sum = vec![Term::default(); terms[0].len()];
                for (term, (is_negative, node)) in terms.iter().zip(parts) {
                    sum = self.plus(node.at, sum, term, if *is_negative { -1 } else { 1 })?;
                }
                self.typed(sum, is_point)
            }
            syntax::Kind::Times(pair) => {
                let (a, b) = (self.term(&pair[0])?, self.term(&pair[1])?);
                if a.1 && b.1 {
                    return self
                        .fail(pair[1].at, "expected a number, since two points have no product");
                }
                let ((terms, is_point), factor) = if b.1 { (b, a.0) } else { (a, b.0) };
                self.copy(at, &factor, terms.len())?;
                let products = terms.into_iter().map(|term| self.times(at, term, &factor[0]));
                self.typed(products.collect::<Result<_>>()?, is_point)
            }
            syntax::Kind::Mod(pair) => match [self.number(&pair[0])?, self.number(&pair[1])?] {
                [_, divisor] if divisor.as_number() == Some(0) && self.copies == 1 => {
                    return self.fail(pair[1].at, "this divisor is 0")
                }
                pair => Typed::Number(Term::of(Operation::Remainder(pair))),
            },
            syntax::Kind::Index(pair) => {
                let mut x = self.alike(&[&pair[0]], true)?.0.remove(0);
                match self
                    .number(&pair[1])?
                    .as_number()
                    .filter(|index| (1..=dimension as i64).contains(index))
                {
                    Some(index) => Typed::Number(x.swap_remove(index as usize - 1)),
                    None => {
                        return self.fail(
                            pair[1].at,
                            &format!("expected a fixed index from 1 to {dimension}"),
                        )
                    }
                }
            }
            syntax::Kind::Call("gcd", terms) if terms.len() == 2 => {
                Typed::Number(Term::of(Operation::Gcd([
                    self.number(&terms[0])?,
                    self.number(&terms[1])?,
                ])))
            }
            syntax::Kind::Call("gcd", _) => return self.fail(at, "expected two numbers in gcd"),
            syntax::Kind::Call(name, _) => {
                let advice =
                    suggestion(name, ["gcd", "count", "sum"].into_iter().chain(reserved_terms()));
                return self.fail(
                    at,
                    &format!("unknown function {name}; there are gcd, count and sum{advice}"),
                );
            }
            syntax::Kind::Chain(first, rest) => Typed::Truth(self.chain(first, rest)?),
            syntax::Kind::In(pair) => Typed::Truth(self.is_in(&pair[0], &pair[1])?),
            syntax::Kind::Not(inner) => Typed::Truth(self.truth(inner)?.negated()),
            syntax::Kind::And(parts) | syntax::Kind::Or(parts) => {
                let join = if matches!(node.kind, syntax::Kind::And(_)) {
                    Formula::all
                } else {
                    Formula::any
                };
                Typed::Truth(join(
                    parts.iter().map(|part| self.truth(part)).collect::<Result<_>>()?,
                ))
            }
            syntax::Kind::Bound(word, binders, body) => {
                self.bound(at, *word, binders, body.as_deref())?
            }
        })
    }
}
