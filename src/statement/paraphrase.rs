//! Recognizes the conjuncts that say what some key says.
//!
//! Recognition works on compiled formulas, so it does not depend on spacing, on the names of the
//! variables, or on the side of a comparison that a term stands on. A conjunct that is not
//! recognized keeps its meaning, and only misses the quicker ways that the key has.

use once_cell::unsync::OnceCell;

use super::conjunct::Conjunct;
use super::formula::{slot_of, Formula, Kind, Operation, Search, Set, Term, Uses, Values};
use super::lower::{Lowering, Typed};
use super::member::FiniteSet;
use super::message::Text;
use super::property::Property;
use super::rewrite::{
    comparison, invariant_term, is_variable, over_gaps, parts_of, pattern, signed, substituted,
    term_pattern,
};
use crate::algebra::cone::points::Point;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant::{self, Depth, Frobenius, Genus, Multiplicity};
use crate::algebra::invariant::INVARIANTS;

/// A conjunct with a greater coefficient is left as it is, since its value on a member might
/// overflow, and that is an error which the user is to see.
const MOST_COEFFICIENT: u64 = 1 << 31;
/// The same holds for a greater constant.
const MOST_CONSTANT: u64 = 1 << 60;

/// What a conjunct says, in the terms of the keys. All the points lie in the cone, except for steps.
#[derive(Clone)]
pub enum Meaning {
    /// It is arithmetic on invariants, `count`s and `sum`s.
    Arithmetic,
    /// It says that the semigroup has the property.
    Property(Property),
    /// It says that the Frobenius element or the multiplicity is this point.
    Equal(Invariant, Point),
    /// It says that no gap comes after this point, and if it is strict, that the point is no gap.
    LastGap { point: Point, is_strict: bool },
    /// It denies that the first points are all elements and the second are all gaps.
    Forbidden([Vec<Point>; 2]),
    /// It denies that of every shift of the points by a non-zero point of the cone.
    ForbiddenShape([Vec<Point>; 2]),
    /// It says that each non-zero element plus one of these steps is an element.
    Steps(Vec<Point>),
    /// It has no form that is known here.
    Other,
}

/// A conjunct in its plainest wording, and what it says.
#[derive(Clone)]
pub struct Paraphrase {
    /// This holds for exactly the semigroups for which the original conjunct does.
    pub conjunct: Conjunct,
    pub meaning: Meaning,
}

impl Conjunct {
    /// Tells whether the conjunct names the invariant.
    pub fn names(&self, invariant: Invariant) -> bool {
        self.formula.uses.has(Uses::invariant(invariant))
    }

    /// Tells whether the conjunct depends on nothing but these invariants.
    pub fn is_about(&self, invariants: &[Invariant]) -> bool {
        let uses = self.formula.uses;
        uses.sets().next().is_none() && uses.invariants().all(|x| invariants.contains(&x))
    }
}

/// Paraphrases the conjuncts of statements about one cone.
pub struct Paraphraser<'a> {
    cone: &'a Cone,
    /// The patterns of the sentences that state a property. They are made when first needed.
    sentences: OnceCell<Vec<(String, Property)>>,
    /// The patterns of the terms that define an invariant, likewise.
    definitions: OnceCell<Vec<(String, Invariant)>>,
}

fn has_large_numbers(formula: &Formula) -> bool {
    let mut is_large = false;
    formula.each_term(&mut |term| {
        let mut coefficients =
            term.slots.iter().map(|x| x.1).chain(term.others.iter().map(|x| x.1));
        is_large |= term.constant.unsigned_abs() > MOST_CONSTANT
            || coefficients.any(|n| n.unsigned_abs() > MOST_COEFFICIENT);
    });
    is_large
}

/// Reads the point p off terms of which some say p − x or x − p, coordinate by coordinate, where x
/// has the slots from `first` on. The caller must check what the terms say as a whole.
fn point_in(terms: &[Term], first: usize, dimension: usize) -> Option<Point> {
    let coordinate = |slot| {
        terms.iter().find_map(|term| match term.slots[..] {
            [(own, sign @ (1 | -1))] if own == slot => Some(-sign * term.constant),
            _ => None,
        })
    };
    (first..first + dimension).map(coordinate).collect()
}

fn is_small(x: &[i64]) -> bool {
    x.iter().all(|c| (0..=i32::MAX.into()).contains(c))
}

impl<'a> Paraphraser<'a> {
    pub fn new(cone: &'a Cone) -> Self {
        Paraphraser { cone, sentences: OnceCell::new(), definitions: OnceCell::new() }
    }

    /// Lowers one of the kernel's own texts. Returns `None` if the cone lacks a name in it.
    fn lowered(&self, text: &str) -> Option<Typed> {
        let text = Text { argument: "where", text };
        Lowering::new(text, self.cone).lower(&text.parse().ok()?).ok()
    }

    fn pattern_of(&self, text: &str) -> Option<String> {
        match self.lowered(text)? {
            Typed::Truth(formula) => Some(pattern(&formula, self.cone.dimension())),
            Typed::Number(term) => Some(term_pattern(&term, self.cone.dimension())),
            Typed::Point(_) => None,
        }
    }

    /// Gives the invariant that a `count` defines, as `count(x in Gaps)` does the genus.
    fn invariant_for(&self, operation: &Operation) -> Option<Term> {
        let Operation::Total(..) = operation else { return None };
        let definitions = self.definitions.get_or_init(|| {
            let defined = INVARIANTS.iter().filter(|x| x.require_defined_in(self.cone).is_ok());
            let texts = defined.filter_map(|&x| Some((x.definition()?, x)));
            let texts = texts.chain([("count(x in Gaps)", Genus)]);
            texts.filter_map(|(text, x)| Some((self.pattern_of(text)?, x))).collect()
        });
        let own = term_pattern(&Term::of(operation.clone()), self.cone.dimension());
        let invariant = definitions.iter().find(|definition| definition.0 == own)?.1;
        Some(invariant_term(invariant, self.cone.dimension()))
    }

    fn as_property(&self, formula: &Formula) -> Option<Meaning> {
        let dimension = self.cone.dimension();
        let sentences = self.sentences.get_or_init(|| {
            let defined = Property::ALL.into_iter().filter(|x| x.is_defined_in(dimension));
            let texts = defined.flat_map(|x| x.sentences().iter().map(move |text| (text, x)));
            texts.filter_map(|(text, x)| Some((self.pattern_of(text)?, x))).collect()
        });
        let own = pattern(formula, dimension);
        sentences.iter().find(|sentence| sentence.0 == own).map(|x| Meaning::Property(x.1))
    }

    /// Rewrites a comparison of the Frobenius number with a multiple of the multiplicity as one of
    /// the depth. The depth is at most q exactly when F < q·m, and F is never a multiple of m.
    fn as_depth(&self, formula: &Formula) -> Option<Formula> {
        let (terms, _) = comparison(formula, 1).filter(|_| self.cone.dimension() == 1)?;
        let (term, of) = (&terms[0], |invariant| terms[0].coefficient(slot_of(invariant, 1)));
        let (sign, times) = (of(Frobenius) + of(Invariant::Conductor), of(Multiplicity));
        let is_apt = term.others.is_empty()
            && term.slots.len() == 2
            && sign.abs() == 1
            && sign * times < 0
            && matches!(term.constant + of(Invariant::Conductor), 0 | -1);
        // The term is q·m − F or F − q·m, and becomes q − depth or depth − q − 1.
        let row =
            Term::number(times - i64::from(sign > 0)).plus(&invariant_term(Depth, 1), sign)?;
        is_apt.then(|| Formula::new(Kind::Ascending { terms: vec![row], is_strict: false }))
    }

    /// Recognizes a comparison of the Frobenius element or the multiplicity with a fixed point.
    fn as_end(&self, formula: &Formula) -> Option<Meaning> {
        let (Kind::Zero(terms) | Kind::Ascending { terms, .. }) = &signed(formula).0.kind else {
            return None;
        };
        let dimension = self.cone.dimension();
        let end =
            [Frobenius, Multiplicity].into_iter().find(|&x| formula.uses == Uses::invariant(x))?;
        let point = point_in(terms, slot_of(end, dimension), dimension)?;
        let point = Some(point).filter(|x| is_small(x) && self.cone.contains(x))?;
        let own = pattern(formula, dimension);
        let is = |relation| {
            self.pattern_of(&format!("{} {relation} {point:?}", end.name())).as_ref() == Some(&own)
        };
        match end {
            _ if is("=") => Some(Meaning::Equal(end, point)),
            Frobenius if is("<=") => Some(Meaning::LastGap { point, is_strict: false }),
            Frobenius if is("<") => Some(Meaning::LastGap { point, is_strict: true }),
            _ => None,
        }
    }

    /// Recognizes `all x in Gaps: x <= p` and `all x in Gaps: x < p`, given with its search.
    fn as_last_gap(&self, formula: &Formula, search: &Search) -> Option<Meaning> {
        let dimension = self.cone.dimension();
        let (terms, _) = comparison(&search.body, dimension)?;
        let point = point_in(&terms, search.slots.start, dimension)?;
        let point = Some(point).filter(|x| is_small(x) && self.cone.contains(x))?;
        let own = Some(pattern(formula, dimension));
        let is =
            |relation| self.pattern_of(&format!("all x in Gaps: x {relation} {point:?}")) == own;
        let is_strict = [("<=", false), ("<", true)].into_iter().find(|x| is(x.0))?.1;
        Some(Meaning::LastGap { point, is_strict })
    }

    /// Reads claims that points are elements or gaps, where each point is a constant plus the
    /// variable with these slots, if there is one. Returns the constants of the elements, and those
    /// of the gaps. A point that is not claimed to be an element may lie outside the cone.
    fn literals(&self, parts: &[&Formula], first: Option<usize>) -> Option<[Vec<Point>; 2]> {
        let mut sides = [Vec::new(), Vec::new()];
        for part in parts {
            let (Formula { kind: Kind::In(x, set), .. }, truth) = signed(part) else { return None };
            let constant = |(axis, term): (usize, &Term)| {
                let slots = Vec::from_iter(first.map(|first| (first + axis, 1)));
                (term.others.is_empty() && term.slots == slots).then_some(term.constant)
            };
            let x: Point = x.iter().enumerate().map(constant).collect::<Option<_>>()?;
            let is_inside = is_small(&x) && self.cone.contains(&x);
            let is_gap = match (set, truth) {
                (Set::Elements, false) if is_small(&x) => true,
                (Set::Elements, true) if is_inside => false,
                (Set::Finite(FiniteSet::Gaps, _), _) if is_inside => truth,
                _ => return None,
            };
            sides[usize::from(is_gap)].push(x);
        }
        Some(sides)
    }

    fn are_inside(&self, points: &[Point]) -> bool {
        points.iter().all(|x| self.cone.contains(x))
    }

    /// Recognizes a disjunction of claims that fixed points are elements or gaps.
    fn as_forbidden(&self, formula: &Formula) -> Option<Meaning> {
        let sides = match signed(formula) {
            (denied, false) => self.literals(&parts_of(denied), None)?,
            (Formula { kind: Kind::In(..), .. }, true) => {
                self.literals(&[&formula.clone().negated()], None)?
            }
            _ => return None,
        };
        self.are_inside(&sides[1]).then_some(Meaning::Forbidden(sides))
    }

    /// Recognizes that no non-zero element s has given elements and gaps at fixed offsets from it.
    fn as_shifted(&self, search: &Search) -> Option<Meaning> {
        let is_own = |part: &&Formula| matches!(&part.kind, Kind::In(x, Set::NonZeroElements) if is_variable(x, &search.slots));
        let (own, others): (Vec<_>, Vec<_>) = parts_of(&search.body).into_iter().partition(is_own);
        let is_apt = matches!(search.values, Values::Nests(_)) && !own.is_empty();
        let [mut elements, gaps] = self.literals(&others, Some(search.slots.start))?;
        if !is_apt || gaps.is_empty() {
            return None;
        } else if elements.is_empty() {
            return Some(Meaning::Steps(gaps));
        }
        elements.push(Point::from_elem(0, self.cone.dimension()));
        self.are_inside(&gaps).then_some(Meaning::ForbiddenShape([elements, gaps]))
    }

    /// Finds the plainest wording of a conjunct, and its meaning.
    pub fn paraphrase(&self, conjunct: &Conjunct) -> Paraphrase {
        let (formula, dimension) = (&*conjunct.formula, self.cone.dimension());
        let reworded = |formula: Formula, meaning: Option<Meaning>| Paraphrase {
            conjunct: Conjunct { formula: formula.into(), slots: conjunct.slots },
            meaning: meaning.unwrap_or(Meaning::Other),
        };
        let kept = |meaning: Option<Meaning>| Paraphrase {
            conjunct: conjunct.clone(),
            meaning: meaning.unwrap_or(Meaning::Other),
        };
        if has_large_numbers(formula) {
            return kept(None);
        }
        if let Some(plain) = substituted(formula, dimension, &mut |x| self.invariant_for(x)) {
            let plain = self.as_depth(&plain).unwrap_or(plain);
            let meaning = match plain.uses.sets().next() {
                Some(_) => self.as_property(&plain),
                None if dimension > 1 => self.as_end(&plain),
                None => None,
            };
            return reworded(plain, meaning.or(Some(Meaning::Arithmetic)));
        }
        let (Formula { kind: Kind::Exists(search), .. }, false) = signed(formula) else {
            return kept(self.as_forbidden(formula));
        };
        let meaning = |formula: &Formula, search: &Search| {
            let shifted = self.as_shifted(search);
            shifted
                .or_else(|| self.as_last_gap(formula, search))
                .or_else(|| self.as_property(formula))
        };
        let Some(search) = over_gaps(search) else { return kept(meaning(formula, search)) };
        let plain = Formula::new(Kind::Exists(search.clone().into())).negated();
        let meaning = meaning(&plain, &search);
        reworded(plain, meaning)
    }
}
