//! Statements as the rest of the kernel takes them.
//!
//! A [`Statement`] is split at its outermost `and`s into [`Conjunct`]s, because each of these may
//! be enforced in another way. A conjunct tells whether it is a constant, a set of clauses, or a
//! signed sum of such sets. Any conjunct can also be tested on a member.

use std::sync::Arc;

use super::clauses::Grounder;
use super::evaluate::{prepare, Machine, Value};
use super::formula::{slot_of, Formula, Kind, Set, Uses, Width};
use super::loops::Looper;
use super::lower::{Lowering, Typed};
use super::message::Text;
use super::reach::{reach, Known, Reach};
use super::{invariance, syntax};
use crate::algebra::cone::points::Point;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant;
use crate::algebra::semigroup::Semigroup;
use crate::algebra::symmetry::Symmetry;
use crate::clauses::case::writer::Writer;
use crate::clauses::case::State;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;
use crate::statement::member::{FiniteSet, Member};

/// A conjunct is counted by inclusion and exclusion if that takes no more terms than this.
pub const MOST_TERMS: usize = 32;

/// The three *ends* of a semigroup: its genus, its Frobenius element and its multiplicity. A
/// problem is cut into cases and cells in which the ends that a conjunct needs are fixed. An end
/// that no conjunct needs may keep its default value.
#[derive(Clone, Default)]
pub struct Ends {
    pub genus: usize,
    pub frobenius: Point,
    pub multiplicity: Point,
}

/// Makes `count` slots for a machine, and fills in the invariants in `uses`. Each of those must
/// follow from the ends.
pub(super) fn slots_at(uses: Uses, count: usize, ends: &Ends, dimension: usize) -> Vec<i64> {
    let mut slots = vec![0; count];
    for invariant in uses.invariants() {
        let value = invariant.of_ends(ends.genus, &ends.frobenius, &ends.multiplicity);
        slots[slot_of(invariant, dimension)..][..value.len()].copy_from_slice(&value);
    }
    slots
}

/// One of the parts that the outermost `and`s of a statement join, or the negation of such a part.
/// A clone shares the formula.
#[derive(Clone)]
pub struct Conjunct {
    pub(super) formula: Arc<Formula>,
    /// The number of slots that a machine needs to evaluate the formula.
    pub(super) slots: usize,
}

/// A statement written by inclusion and exclusion. Each term is a weight and a conjunction of sets
/// of clauses. On any semigroup, the weights of the terms that hold add up to 1 if the statement is
/// true, and else to 0.
pub type Expansion = Vec<(i64, Vec<Conjunct>)>;

/// Multiplies two expansions, which gives the expansion of "both hold". Returns `None` if that has
/// more than [`MOST_TERMS`] terms.
pub fn product(a: &Expansion, b: &Expansion) -> Option<Expansion> {
    let pairs =
        a.iter().flat_map(|a| b.iter().map(move |b| (a.0 * b.0, [&a.1[..], &b.1].concat())));
    (a.len() * b.len() <= MOST_TERMS).then(|| pairs.collect())
}

impl Conjunct {
    /// Makes the conjunct that says that a part of this one's formula has the given truth.
    fn with(&self, formula: &Formula, truth: bool) -> Conjunct {
        let formula = if truth { formula.clone() } else { formula.clone().negated() };
        Conjunct { formula: formula.into(), slots: self.slots }
    }

    pub fn negated(&self) -> Conjunct {
        self.with(&self.formula, false)
    }

    /// Tells whether the conjunct uses an invariant that follows from `end`, which is one of the
    /// three [`Ends`].
    pub fn needs(&self, end: Invariant) -> bool {
        self.formula.uses.invariants().any(|invariant| invariant.ends().contains(&end))
    }

    /// Tells whether the ends alone decide the conjunct, as they do `F < 2*m`.
    pub fn is_constant(&self) -> bool {
        self.formula.width(true) == Width::Few(0)
    }

    /// Tells whether the conjunct can be written as clauses, once the ends are known.
    pub fn is_clauses(&self) -> bool {
        self.formula.width(true) < Width::Beyond
    }

    /// Expands the claim that a part of the formula has the given truth. The indicator of "not A"
    /// is 1 less that of A, and the indicator of "A and B" is the product of theirs.
    fn expand(&self, formula: &Formula, truth: bool) -> Option<Expansion> {
        let complement = |terms: Expansion| {
            let (ones, others): (Expansion, Expansion) =
                terms.into_iter().partition(|term| term.1.is_empty());
            let constant = 1 - ones.iter().map(|term| term.0).sum::<i64>();
            let others = others.into_iter().map(|(weight, parts)| (-weight, parts));
            (constant != 0).then(|| (constant, Vec::new())).into_iter().chain(others).collect()
        };
        let whole = |truth| {
            (formula.width(truth) < Width::Beyond)
                .then(|| vec![(1, vec![self.with(formula, truth)])])
        };
        whole(truth).or_else(|| whole(!truth).map(complement)).or_else(|| match &formula.kind {
            Kind::Not(inner) => self.expand(inner, !truth),
            Kind::And(parts) => {
                let times = |all, part| product(&all, &self.expand(part, true)?);
                let all = parts.iter().try_fold(vec![(1, Vec::new())], times)?;
                Some(if truth { all } else { complement(all) })
            }
            _ => None,
        })
    }

    /// Writes the conjunct as a signed sum of sets of clauses. Returns `None` unless it is a
    /// Boolean combination of a few such sets.
    pub fn expansion(&self) -> Option<Expansion> {
        if self.formula.is_opaque() {
            return None;
        }
        self.expand(&self.formula, true)
    }

    /// Tests the conjunct on a member. `slots` is scratch space, which a caller keeps from one
    /// member to the next to save an allocation.
    pub fn holds(&self, member: &mut Member, slots: &mut Vec<i64>, watch: &Watch) -> Result<bool> {
        watch.tick(64)?;
        prepare(member, self.formula.uses, self.slots, slots, watch)?;
        Machine::run(member, slots, watch, |machine| machine.holds(&self.formula))
    }

    /// Evaluates a conjunct that [`is_constant`](Self::is_constant) at the given ends. The member
    /// supplies only the cone, so any member will do.
    pub fn holds_at(&self, ends: &Ends, member: &Member, watch: &Watch) -> Result<bool> {
        watch.tick(64)?;
        let slots = &mut slots_at(self.formula.uses, self.slots, ends, member.cone.dimension());
        Machine::run(member, slots, watch, |machine| machine.holds(&self.formula))
    }

    /// Writes the clauses of a conjunct that [`is_clauses`](Self::is_clauses), for a case with the
    /// given ends. A variable over the gaps runs through every point that can still be a gap.
    pub fn post(&self, ends: &Ends, cone: &Arc<Cone>, writer: &mut Writer) -> Result<()> {
        let (mut possible, watch) = (Member::among(cone, writer.numbering), writer.watch);
        let labels = 0..writer.numbering.len() as u16;
        possible.read(&Vec::from_iter(labels.filter(|&x| writer.state(Some(x)) != State::Element)));
        possible.prepare(FiniteSet::Gaps, watch)?;
        let slots = &mut slots_at(self.formula.uses, self.slots, ends, cone.dimension());
        Machine::run(&possible, slots, watch, |machine| {
            Grounder::new(writer).post(machine, (&self.formula, true))
        })
    }

    /// Recognizes a conjunct such as `7 in S` or `not [1, 2] in Gaps`. Returns the point, and
    /// whether the conjunct wants it to be a gap. The point may lie outside the cone.
    pub fn as_literal(&self) -> Option<(Point, bool)> {
        let (formula, truth) = match &self.formula.kind {
            _ if self.formula.is_opaque() => return None,
            Kind::Not(inner) => (&**inner, false),
            _ => (&*self.formula, true),
        };
        let Kind::In(x, set @ (Set::Elements | Set::Finite(FiniteSet::Gaps, _))) = &formula.kind
        else {
            return None;
        };
        let x = x.iter().map(|term| term.as_number().filter(|c| (0..=i32::MAX.into()).contains(c)));
        Some((x.collect::<Option<_>>()?, matches!(set, Set::Finite(..)) == truth))
    }
}

/// The conjunction of some texts, compiled for one cone.
#[derive(Clone)]
pub struct Statement {
    pub conjuncts: Vec<Conjunct>,
    /// The texts as they were given, whose trees show whether a symmetry keeps the statement.
    texts: Vec<String>,
    /// Whether some text depends on the cone's order, which a symmetry need not keep.
    is_ordered: bool,
}

/// Parses a text, checks its types, and finds loops for its variables. Returns the result, the
/// number of slots that it needs, and whether it depends on the cone's order.
pub(super) fn compile(
    text: Text,
    cone: &Cone,
    must_be_truth: bool,
    watch: &Watch,
) -> Result<(Typed, usize, bool)> {
    limits::STATEMENT_BYTES.check_argument(text.argument, text.text.len())?;
    let (tree, mut lowering) = (text.parse()?, Lowering::new(text, cone));
    let mut typed =
        if must_be_truth { Typed::Truth(lowering.truth(&tree)?) } else { lowering.lower(&tree)? };
    let mut looper = Looper::new(text, cone, lowering.slots, watch);
    match &mut typed {
        Typed::Truth(formula) => looper.in_formula(formula)?,
        Typed::Number(term) => looper.in_terms(std::slice::from_mut(term))?,
        Typed::Point(terms) => looper.in_terms(terms)?,
    }
    Ok((typed, looper.reader.slots, lowering.is_ordered))
}

/// Appends to `parts` the formulas that the outermost `and`s of `formula` join.
fn split(formula: Formula, parts: &mut Vec<Formula>) {
    match formula.kind {
        Kind::And(inner) => inner.into_iter().for_each(|part| split(part, parts)),
        _ => parts.push(formula),
    }
}

impl Statement {
    /// Compiles texts that must all hold. An error names `argument`, and marks the place in the
    /// text.
    pub fn new(argument: &str, texts: &[String], cone: &Cone, watch: &Watch) -> Result<Statement> {
        limits::STATEMENT_BYTES.check_argument(
            argument,
            texts.iter().map(|text| text.len() + 1).sum::<usize>().saturating_sub(1),
        )?;
        let mut statement =
            Statement { conjuncts: Vec::new(), texts: texts.to_vec(), is_ordered: false };
        for text in texts {
            let (Typed::Truth(formula), slots, is_ordered) =
                compile(Text { argument, text }, cone, true, watch)?
            else {
                unreachable!("a term is refused")
            };
            let mut parts = Vec::new();
            split(formula, &mut parts);
            statement
                .conjuncts
                .extend(parts.into_iter().map(|part| Conjunct { formula: part.into(), slots }));
            statement.is_ordered |= is_ordered;
        }
        Ok(statement)
    }

    /// Denies the statement, which must come from a single text, since different texts use the same
    /// slots. If `is_opaque`, the denial is only ever tested on members, and never written as
    /// clauses.
    pub fn negated(self, is_opaque: bool) -> Statement {
        let slots = self.conjuncts.iter().map(|conjunct| conjunct.slots).max().unwrap_or(0);
        let formula =
            Formula::all(self.conjuncts.iter().map(|part| Formula::clone(&part.formula)).collect())
                .negated();
        let mut parts = Vec::new();
        match is_opaque {
            true => parts.push(formula.opaque()),
            false => split(formula, &mut parts),
        }
        Statement {
            conjuncts: parts
                .into_iter()
                .map(|part| Conjunct { formula: part.into(), slots })
                .collect(),
            ..self
        }
    }

    /// Makes the conjunct that tests whether a numerical semigroup is saturated. It has no text.
    pub fn saturated() -> Conjunct {
        Conjunct { formula: Formula::new(Kind::Saturated).into(), slots: 0 }
    }

    pub fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        let (mut member, mut slots) = (Member::of(semigroup), Vec::new());
        for conjunct in &self.conjuncts {
            if !conjunct.holds(&mut member, &mut slots, watch)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Finds the bounds that the statement puts on the genus and on the gaps, given what the other
    /// conditions say.
    pub fn reach(&self, cone: &Cone, known: &Known) -> Reach {
        let slots = self.conjuncts.iter().map(|conjunct| conjunct.slots).max().unwrap_or(0);
        let formulas = Vec::from_iter(self.conjuncts.iter().map(|conjunct| &*conjunct.formula));
        let slots = slots.max(slot_of(Invariant::EmbeddingDimension, cone.dimension()));
        let mut reach = reach(&formulas, slots, cone, known);
        if formulas.iter().any(|formula| formula.is_opaque()) {
            // The bound on the gaps must hold for the images of a member too. In N^d a cube does.
            let corner = reach.corner.take().filter(|_| cone.is_orthant());
            let side = corner.and_then(|corner| corner.into_iter().max());
            reach.corner = side.map(|side| Point::from_elem(side, cone.dimension()));
        }
        reach
    }

    /// Tells whether a symmetry maps the semigroups that meet the statement to such semigroups. The
    /// answer is false also where the texts do not plainly show that.
    pub fn is_kept_by(&self, cone: &Cone, symmetry: &Symmetry) -> Result<bool> {
        let trees: Vec<_> = self.texts.iter().filter_map(|text| syntax::parse(text).ok()).collect();
        Ok(!self.is_ordered && invariance::is_kept_by(&trees, cone, symmetry)?)
    }
}

/// Compiles a text, and finds the truth of the statement or the value of the term on one semigroup.
pub fn value_on(semigroup: &Semigroup, text: &str, watch: &Watch) -> Result<Value> {
    let (typed, count, _) =
        compile(Text { argument: "text", text }, semigroup.cone(), false, watch)?;
    let uses = match &typed {
        Typed::Truth(formula) => formula.uses,
        Typed::Number(term) => term.uses,
        Typed::Point(terms) => {
            terms.iter().fold(Default::default(), |uses: Uses, term| uses | term.uses)
        }
    };
    let (mut member, mut slots) = (Member::of(semigroup), Vec::new());
    prepare(&mut member, uses, count, &mut slots, watch)?;
    Machine::run(&member, &mut slots, watch, |machine| match &typed {
        Typed::Truth(formula) => machine.holds(formula).map(Value::Truth),
        Typed::Number(term) => machine.term(term).map(Value::Number),
        Typed::Point(terms) => machine.point(terms).map(Value::Point),
    })
}
