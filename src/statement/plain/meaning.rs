//! The parser's tree with its names resolved. Nothing is simplified or reordered.

use super::subject::Listed;
use crate::algebra::cone::Cone;
use crate::algebra::invariant::{Invariant, INVARIANTS};
use crate::statement::syntax::{self, Binder, Kind, Phrase, Relation, Word};

/// What a text stands for.
pub enum Meaning {
    Statement(Claim),
    /// A term, and the number of its coordinates, which is 1 for a number.
    Term(Expression, usize),
}

/// Something that is true or false of a semigroup.
pub enum Claim {
    Constant(bool),
    /// Each term is in the given relation to the next.
    Chain(Expression, Vec<(Relation, Expression)>),
    In(Expression, Domain),
    Not(Box<Claim>),
    And(Vec<Claim>),
    Or(Vec<Claim>),
    /// The claim holds for some value of one more variable.
    Exists(Domain, Box<Claim>),
}

/// A number or a point.
pub enum Expression {
    Number(i64),
    /// The variables in scope are numbered from the outermost on.
    Variable(usize),
    Frobenius,
    Multiplicity,
    /// Any other invariant, with the term that defines it.
    Defined(Invariant, Box<Expression>),
    Point(Vec<Expression>),
    /// Each term comes with whether it is subtracted.
    Sum(Vec<(bool, Expression)>),
    Times(Box<[Expression; 2]>),
    Mod(Box<[Expression; 2]>),
    Gcd(Box<[Expression; 2]>),
    Coordinate(Box<[Expression; 2]>),
    /// 1 if the claim holds, and else 0.
    Indicator(Box<Claim>),
    /// The sum of the term over the values of one more variable. A `count` is a sum of indicators.
    Total(Box<Domain>, Box<Expression>),
}

/// A set, as it follows `in`.
pub enum Domain {
    Cone,
    Elements,
    NonZeroElements,
    SmallElements,
    Listed(Listed),
    /// The entries, and the number of their coordinates.
    List(Vec<Expression>, usize),
    /// The first term, perhaps the second, and the last.
    Range(Vec<Expression>),
}

/// A variable's name, and the set that it runs through.
type Binding<'t, 'n> = (&'t str, &'n Phrase<'t>);

/// The invariant as a term of the language, in the words of the manual. The first of the
/// `SmallElements` is 0.
fn definition(invariant: Invariant, dimension: usize) -> Option<String> {
    let below = |set| format!("count(x in {set}: some y in Gaps: y - x in C)");
    Some(match invariant {
        Invariant::Frobenius | Invariant::Multiplicity => return None,
        Invariant::Genus => "count(x in Gaps)".into(),
        Invariant::EmbeddingDimension => "count(x in Generators)".into(),
        Invariant::Type => "count(x in PseudoFrobenius)".into(),
        Invariant::Wilf => "(embeddingDimension - 1) * count(x in SmallElements) - g".into(),
        Invariant::GeneralizedWilf => {
            format!("embeddingDimension * {} - {dimension} * {}", below("S"), below("C"))
        }
        Invariant::Eliahou => "count(x in Generators: x < conductor) * count(x in SmallElements) \
            + depth * count(x in Generators: x >= conductor) - conductor"
            .into(),
        Invariant::Depth => "count(k in C: k * m < conductor)".into(),
        Invariant::Children => "count(x in Generators: x > F)".into(),
        Invariant::Conductor => "F + 1".into(),
        Invariant::EvenGaps => "count(x in Gaps: x mod 2 = 0)".into(),
        Invariant::Ordinarization => "count(x in Gaps: x > g)".into(),
        Invariant::Weight => "sum(x in Gaps: x - count(y in Gaps: y <= x))".into(),
    })
}

/// Turns a tree into its [`Meaning`]. Each method returns `None` for a tree that has none.
pub struct Resolver {
    dimension: usize,
    /// The variables in scope, the innermost last, each with the number of its coordinates.
    scope: Vec<(String, usize)>,
}

impl Resolver {
    pub fn new(cone: &Cone) -> Resolver {
        Resolver { dimension: cone.dimension(), scope: Vec::new() }
    }

    fn claim(&mut self, phrase: &Phrase) -> Option<Claim> {
        let Meaning::Statement(claim) = self.meaning(phrase)? else { return None };
        Some(claim)
    }

    fn claims(&mut self, phrases: &[Phrase]) -> Option<Vec<Claim>> {
        phrases.iter().map(|phrase| self.claim(phrase)).collect()
    }

    /// A term, and the number of its coordinates.
    fn term(&mut self, phrase: &Phrase) -> Option<(Expression, usize)> {
        let Meaning::Term(term, width) = self.meaning(phrase)? else { return None };
        Some((term, width))
    }

    /// Some terms, and the most coordinates that one of them has.
    fn terms<'n, 't: 'n>(
        &mut self,
        phrases: impl IntoIterator<Item = &'n Phrase<'t>>,
    ) -> Option<(Vec<Expression>, usize)> {
        let terms: Vec<_> = phrases.into_iter().map(|x| self.term(x)).collect::<Option<_>>()?;
        let width = terms.iter().map(|term| term.1).max().unwrap_or(1);
        Some((terms.into_iter().map(|term| term.0).collect(), width))
    }

    fn pair(&mut self, phrases: &[Phrase]) -> Option<(Box<[Expression; 2]>, usize)> {
        let (terms, width) = self.terms(phrases)?;
        Some((terms.into_boxed_slice().try_into().ok()?, width))
    }

    /// A set, and the number of coordinates of its members.
    fn domain(&mut self, phrase: &Phrase) -> Option<(Domain, usize)> {
        let named = match &phrase.kind {
            Kind::Name("C") => Domain::Cone,
            Kind::Name("S") => Domain::Elements,
            Kind::Name("M") => Domain::NonZeroElements,
            Kind::Name("SmallElements") => Domain::SmallElements,
            Kind::Name("Gaps") => Domain::Listed(Listed::Gaps),
            Kind::Name("Generators") => Domain::Listed(Listed::Generators),
            Kind::Name("PseudoFrobenius") => Domain::Listed(Listed::PseudoFrobenius),
            Kind::Name("SpecialGaps") => Domain::Listed(Listed::SpecialGaps),
            Kind::List(entries) => {
                let (entries, width) = self.terms(entries)?;
                return Some((Domain::List(entries, width), width));
            }
            Kind::Range(terms) if (2..=3).contains(&terms.len()) => {
                return Some((Domain::Range(self.terms(terms)?.0), 1))
            }
            _ => return None,
        };
        Some((named, self.dimension))
    }

    fn name(&mut self, name: &str) -> Option<Meaning> {
        if let Some(position) = self.scope.iter().rposition(|variable| variable.0 == name) {
            return Some(Meaning::Term(Expression::Variable(position), self.scope[position].1));
        }
        let invariant = match name {
            "true" | "false" => return Some(Meaning::Statement(Claim::Constant(name == "true"))),
            "g" => Invariant::Genus,
            "F" => Invariant::Frobenius,
            "m" => Invariant::Multiplicity,
            _ => *INVARIANTS.iter().find(|invariant| invariant.name() == name)?,
        };
        Some(match invariant {
            Invariant::Frobenius => Meaning::Term(Expression::Frobenius, self.dimension),
            Invariant::Multiplicity => Meaning::Term(Expression::Multiplicity, self.dimension),
            _ => {
                let text = definition(invariant, self.dimension)?;
                let (term, width) = self.term(&syntax::parse(&text).ok()?)?;
                Meaning::Term(Expression::Defined(invariant, term.into()), width)
            }
        })
    }

    /// Binds the variables one at a time, so that each set may use the variables before it.
    fn bound(
        &mut self,
        word: Word,
        bindings: &[Binding],
        body: Option<&Phrase>,
    ) -> Option<Meaning> {
        let Some((&(name, set), later)) = bindings.split_first() else {
            return match (word, body) {
                (Word::Count, None) => Some(Meaning::Term(Expression::Number(1), 1)),
                (Word::Count, Some(body)) => {
                    Some(Meaning::Term(Expression::Indicator(self.claim(body)?.into()), 1))
                }
                _ => self.meaning(body?),
            };
        };
        // Both readings recurse once for each variable, and so both must limit their number.
        if self.scope.len() > 2 * crate::runtime::limits::NESTING.most {
            return None;
        }
        let (domain, width) = self.domain(set)?;
        self.scope.push((name.into(), width));
        let inner = self.bound(word, later, body)?;
        self.scope.pop();
        Some(match (word, inner) {
            (Word::Some, Meaning::Statement(claim)) => {
                Meaning::Statement(Claim::Exists(domain, claim.into()))
            }
            (Word::All, Meaning::Statement(claim)) => {
                let exception = Claim::Exists(domain, Claim::Not(claim.into()).into());
                Meaning::Statement(Claim::Not(exception.into()))
            }
            (Word::Count | Word::Sum, Meaning::Term(term, width)) => {
                Meaning::Term(Expression::Total(domain.into(), term.into()), width)
            }
            _ => return None,
        })
    }

    pub fn meaning(&mut self, phrase: &Phrase) -> Option<Meaning> {
        use Meaning::{Statement, Term};
        Some(match &phrase.kind {
            Kind::Number(digits) => Term(Expression::Number(digits.parse().ok()?), 1),
            Kind::Name(name) => self.name(name)?,
            Kind::List(list) if list.len() == self.dimension => {
                Term(Expression::Point(self.terms(list)?.0), self.dimension)
            }
            Kind::Sum(parts) => {
                let (terms, width) = self.terms(parts.iter().map(|part| &part.1))?;
                Term(Expression::Sum(parts.iter().map(|part| part.0).zip(terms).collect()), width)
            }
            Kind::Times(pair) => {
                let (pair, width) = self.pair(&pair[..])?;
                Term(Expression::Times(pair), width)
            }
            Kind::Mod(pair) => Term(Expression::Mod(self.pair(&pair[..])?.0), 1),
            Kind::Index(pair) => Term(Expression::Coordinate(self.pair(&pair[..])?.0), 1),
            Kind::Call("gcd", pair) => Term(Expression::Gcd(self.pair(pair)?.0), 1),
            Kind::List(_) | Kind::Range(_) | Kind::Call(..) => return None,
            Kind::Chain(first, links) => {
                let terms = self.terms(links.iter().map(|link| &link.1))?.0;
                let links = links.iter().map(|link| link.0).zip(terms).collect();
                Statement(Claim::Chain(self.term(first)?.0, links))
            }
            Kind::In(pair) => {
                Statement(Claim::In(self.term(&pair[0])?.0, self.domain(&pair[1])?.0))
            }
            Kind::Not(inner) => Statement(Claim::Not(self.claim(inner)?.into())),
            Kind::And(parts) => Statement(Claim::And(self.claims(parts)?)),
            Kind::Or(parts) => Statement(Claim::Or(self.claims(parts)?)),
            Kind::Bound(word, binders, body) => {
                let mut bindings = Vec::new();
                for Binder { names, set } in binders {
                    bindings.extend(names.iter().map(|name| (name.1, set)));
                }
                self.bound(*word, &bindings, body.as_deref())?
            }
        })
    }
}
