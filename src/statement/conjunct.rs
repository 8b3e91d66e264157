//! Statements as the rest of the kernel takes them: a list of conjuncts, each with its best use.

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

/// The genus, the Frobenius element and the multiplicity, where a case fixes them.
#[derive(Clone, Default)]
pub struct Ends {
    pub genus: usize,
    pub frobenius: Point,
    pub multiplicity: Point,
}

/// So many slots, with the values of the invariants that are used.
pub(super) fn slots_at(uses: Uses, count: usize, ends: &Ends, dimension: usize) -> Vec<i64> {
    let mut slots = vec![0; count];
    for invariant in uses.invariants() {
        let value = invariant.of_ends(ends.genus, &ends.frobenius, &ends.multiplicity);
        slots[slot_of(invariant, dimension)..][..value.len()].copy_from_slice(&value);
    }
    slots
}

#[derive(Clone)]
pub struct Conjunct {
    pub(super) formula: Arc<Formula>,
    pub(super) slots: usize,
}

/// Weighted conjunctions whose indicators add up to that of a statement.
pub type Expansion = Vec<(i64, Vec<Conjunct>)>;

/// `None` past `MOST_TERMS`.
pub fn product(a: &Expansion, b: &Expansion) -> Option<Expansion> {
    let pairs =
        a.iter().flat_map(|a| b.iter().map(move |b| (a.0 * b.0, [&a.1[..], &b.1].concat())));
    (a.len() * b.len() <= MOST_TERMS).then(|| pairs.collect())
}

impl Conjunct {
    fn with(&self, formula: &Formula, truth: bool) -> Conjunct {
        let formula = if truth { formula.clone() } else { formula.clone().negated() };
        Conjunct { formula: formula.into(), slots: self.slots }
    }

    pub fn negated(&self) -> Conjunct {
        self.with(&self.formula, false)
    }

    /// Whether it depends on this one of the three ends.
    pub fn needs(&self, end: Invariant) -> bool {
        self.formula.uses.invariants().any(|invariant| invariant.ends().contains(&end))
    }

    /// Whether the ends alone decide it.
    pub fn is_constant(&self) -> bool {
        self.formula.width(true) == Width::Few(0)
    }

    /// Whether it is a set of clauses, once the ends are known.
    pub fn is_clauses(&self) -> bool {
        self.formula.width(true) < Width::Beyond
    }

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

    /// In terms of sets of clauses, if it is a Boolean combination of a few.
    pub fn expansion(&self) -> Option<Expansion> {
        self.expand(&self.formula, true)
    }

    /// `slots` is a buffer.
    pub fn holds(&self, member: &mut Member, slots: &mut Vec<i64>, watch: &Watch) -> Result<bool> {
        watch.tick(64)?;
        prepare(member, self.formula.uses, self.slots, slots, watch)?;
        Machine::run(member, slots, watch, |machine| machine.holds(&self.formula))
    }

    /// For a constant, which asks nothing of the member.
    pub fn holds_at(&self, ends: &Ends, member: &Member, watch: &Watch) -> Result<bool> {
        watch.tick(64)?;
        let slots = &mut slots_at(self.formula.uses, self.slots, ends, member.cone.dimension());
        Machine::run(member, slots, watch, |machine| machine.holds(&self.formula))
    }

    /// For a set of clauses.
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

    /// If it says that a given point is a gap or an element, then that point and whether a gap.
    pub fn as_literal(&self) -> Option<(Point, bool)> {
        let (formula, truth) = match &self.formula.kind {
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

/// The conjunction of some texts.
pub struct Statement {
    pub conjuncts: Vec<Conjunct>,
    texts: Vec<String>,
    is_ordered: bool,
}

/// With the number of its slots, and whether the cone's order matters to it.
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

fn split(formula: Formula, parts: &mut Vec<Formula>) {
    match formula.kind {
        Kind::And(inner) => inner.into_iter().for_each(|part| split(part, parts)),
        _ => parts.push(formula),
    }
}

impl Statement {
    /// Errors name `argument`.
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

    /// For a statement of one text. If `is_opaque`, it is only ever tested on members.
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

    /// The test for a saturated numerical semigroup.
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

    pub fn reach(&self, cone: &Cone, known: &Known) -> Reach {
        let slots = self.conjuncts.iter().map(|conjunct| conjunct.slots).max().unwrap_or(0);
        let formulas = Vec::from_iter(self.conjuncts.iter().map(|conjunct| &*conjunct.formula));
        reach(
            &formulas,
            slots.max(slot_of(Invariant::EmbeddingDimension, cone.dimension())),
            cone,
            known,
        )
    }

    /// False also where that cannot be shown.
    pub fn is_kept_by(&self, cone: &Cone, symmetry: &Symmetry) -> Result<bool> {
        let trees: Vec<_> = self.texts.iter().filter_map(|text| syntax::parse(text).ok()).collect();
        Ok(!self.is_ordered && invariance::is_kept_by(&trees, cone, symmetry)?)
    }
}

/// The truth of a statement, or the value of a term.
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
