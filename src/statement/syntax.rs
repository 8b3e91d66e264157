//! Parses a text into a tree.
//!
//! Statements and terms have one grammar, as they do in GAP. So the tree may be ill-typed, and it
//! is [`lower`](super::lower) that tells a statement from a term and a number from a point.

use peg::error::ParseError;
use peg::str::LineCol;

use crate::runtime::limits;

/// A sign of comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    /// Tells whether the two sides can be exchanged without a change of meaning.
    pub fn is_mutual(self) -> bool {
        matches!(self, Relation::Equal | Relation::Unequal)
    }
}

/// A word that binds variables: `all`, `some`, `count` or `sum`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    All,
    Some,
    Count,
    Sum,
}

/// A stretch of the text that is a statement, a term or a set. It is a node of the tree.
pub struct Phrase<'a> {
    /// The byte of the text at which the phrase starts, for error messages.
    pub at: usize,
    pub kind: Kind<'a>,
}

/// Some variables and the set that each of them runs through, such as `x, y in M`.
pub struct Binder<'a> {
    /// The name of each variable, after the byte at which it starts.
    pub names: Vec<(usize, &'a str)>,
    pub set: Phrase<'a>,
}

/// The form of a phrase, with the phrases inside it. `A => B` has no form of its own, since the
/// parser writes it as `not A or B`.
pub enum Kind<'a> {
    /// The digits of a natural number, which may be too many for 64 bits.
    Number(&'a str),
    /// The name of a variable, of an invariant or of a set, or `true` or `false`.
    Name(&'a str),
    /// Terms in square brackets. They are a set after `in`, and the coordinates of a point anywhere
    /// else.
    List(Vec<Phrase<'a>>),
    /// A range such as `[1 .. g]` or `[1, 3 .. F]`: the terms before the dots, and then the last.
    Range(Vec<Phrase<'a>>),
    /// Terms to be added, each with whether it is subtracted instead. `-x` is a sum of one term.
    Sum(Vec<(bool, Phrase<'a>)>),
    Times(Box<[Phrase<'a>; 2]>),
    Mod(Box<[Phrase<'a>; 2]>),
    /// A point and the number of one of its coordinates, as in `x[1]`.
    Index(Box<[Phrase<'a>; 2]>),
    /// The name of a function, and its arguments.
    Call(&'a str, Vec<Phrase<'a>>),
    /// Comparisons such as `0 < x <= F`: the first term, and each sign with the term after it.
    Chain(Box<Phrase<'a>>, Vec<(Relation, Phrase<'a>)>),
    /// A term, and the set that it is said to lie in.
    In(Box<[Phrase<'a>; 2]>),
    Not(Box<Phrase<'a>>),
    And(Vec<Phrase<'a>>),
    Or(Vec<Phrase<'a>>),
    /// A word that binds variables, its binders, and its body. `count(x in X)` has no body.
    Bound(Word, Vec<Binder<'a>>, Option<Box<Phrase<'a>>>),
}

/// The words that can never be a name.
pub const KEYWORDS: [&str; 9] = ["all", "some", "in", "and", "or", "not", "mod", "count", "sum"];
/// The parser reports this as the token that it expected, when the nesting exceeds its limit.
pub const SHALLOWER: &str = "less nesting";

/// Makes the form for an operator with two operands.
type Pairing<'a> = fn(Box<[Phrase<'a>; 2]>) -> Kind<'a>;

/// Joins phrases by `and` or `or`. A single phrase is returned as it is.
fn joined<'a>(mut nodes: Vec<Phrase<'a>>, kind: fn(Vec<Phrase<'a>>) -> Kind<'a>) -> Phrase<'a> {
    match nodes.len() {
        1 => nodes.remove(0),
        _ => Phrase { at: nodes[0].at, kind: kind(nodes) },
    }
}

/// Applies a run of operators from the left, so that `a * b mod c` is `(a * b) mod c`.
fn folded<'a>(first: Phrase<'a>, rest: Vec<(Pairing<'a>, Phrase<'a>)>) -> Phrase<'a> {
    rest.into_iter().fold(first, |left, (kind, right)| Phrase {
        at: left.at,
        kind: kind(Box::new([left, right])),
    })
}

peg::parser! {
    // The argument of a rule is the depth of nesting, which is limited to protect the stack. No
    // alternative is given up after more than a word, so parsing takes linear time.
    grammar grammar() for str {
        rule _ = quiet!{[c if c.is_whitespace() || c == '\u{FEFF}']*}
        rule letter() = ['a'..='z' | 'A'..='Z' | '0'..='9' | '_']
        rule word() -> &'input str = $(!['0'..='9'] letter()+)
        rule is(wanted: &'static str) -> () = quiet!{w:word() _ {? (w == wanted).then_some(()).ok_or("") }}
        rule name() -> &'input str = quiet!{w:word() _ {? (!KEYWORDS.contains(&w)).then_some(w).ok_or("") }}
        rule operator<T>(sign: rule<T>) -> T = quiet!{t:sign() _ { t }} / expected!("an operator")
        rule minus() = "-" / "−" / "–"
        rule within() -> () = is("in") / quiet!{"∈" _ {}}
        rule shallow(d: usize) = {? (d <= limits::NESTING.most).then_some(()).ok_or(SHALLOWER) }

        pub rule text() -> Phrase<'input> = _ node:statement(0) { node }

        rule statement(d: usize) -> Phrase<'input>
            = shallow(d) first:any(d) then:(operator(<"=>" / "⇒" / "⟹">) node:statement(d + 1) { node })? {
                let at = first.at;
                match then {
                    None => first,
                    Some(then) => Phrase { at, kind: Kind::Or(vec![Phrase { at, kind: Kind::Not(first.into()) }, then]) },
                }
            }
        rule any(d: usize) -> Phrase<'input> = nodes:each(d) ++ operator(<is("or")>) { joined(nodes, Kind::Or) }
        rule each(d: usize) -> Phrase<'input> = nodes:denial(d) ++ operator(<is("and")>) { joined(nodes, Kind::And) }

        rule denial(d: usize) -> Phrase<'input>
            = at:position!() is("not") shallow(d) node:denial(d + 1) { Phrase { at, kind: Kind::Not(node.into()) } }
            / at:position!() word:(is("all") { Word::All } / is("some") { Word::Some })
              binders:binders(d) ":" _ body:statement(d + 1) {
                Phrase { at, kind: Kind::Bound(word, binders, Some(body.into())) }
            }
            / relation(d)

        rule variable() -> (usize, &'input str) = at:position!() name:name() { (at, name) } / expected!("a variable")
        rule binder(d: usize) -> Binder<'input>
            = names:variable() ++ ("," _) (within() / expected!("\"in\"")) set:set(d + 1) { Binder { names, set } }
        rule binders(d: usize) -> Vec<Binder<'input>> = shallow(d) all:binder(d) ++ ("," _) { all }
        rule set(d: usize) -> Phrase<'input>
            = at:position!() kind:(name:name() { Kind::Name(name) } / list(d) / expected!("a set")) { Phrase { at, kind } }

        rule sign() -> Relation
            = ("<>" / "≠") { Relation::Unequal } / ("<=" / "≤" / "⩽") { Relation::AtMost }
            / (">=" / "≥" / "⩾") { Relation::AtLeast } / "<" { Relation::Less } / ">" { Relation::Greater }
            / "=" !">" { Relation::Equal }
        rule relation(d: usize) -> Phrase<'input>
            = left:sum(d) set:(operator(<within()>) set:set(d + 1) { set })?
              rest:(sign:operator(<sign()>) right:sum(d) { (sign, right) })*<, { if set.is_some() { 0 } else { usize::MAX } }> {
                match set {
                    Some(set) => Phrase { at: left.at, kind: Kind::In(Box::new([left, set])) },
                    None if rest.is_empty() => left,
                    None => Phrase { at: left.at, kind: Kind::Chain(left.into(), rest) },
                }
            }

        rule sum(d: usize) -> Phrase<'input>
            = first:product(d) rest:(sign:operator(<"+" { false } / minus() { true }>) term:product(d) { (sign, term) })* {
                match rest.is_empty() {
                    true => first,
                    false => Phrase { at: first.at, kind: Kind::Sum([(false, first)].into_iter().chain(rest).collect()) },
                }
            }
        rule pairing() -> Pairing<'input> = ("*" / "·" / "⋅" / "×") { Kind::Times } / is("mod") { Kind::Mod }
        rule product(d: usize) -> Phrase<'input>
            = first:factor(d) rest:(kind:operator(<pairing()>) right:factor(d) { (kind, right) })* shallow(d + rest.len()) {
                folded(first, rest)
            }
        rule factor(d: usize) -> Phrase<'input>
            = at:position!() sign:quiet!{"+" { false } / minus() { true }} _ shallow(d) term:factor(d + 1) {
                Phrase { at, kind: Kind::Sum(vec![(sign, term)]) }
            }
            / first:atom(d) index:(quiet!{"["} _ shallow(d) index:sum(d + 1) "]" _ { (Kind::Index as Pairing, index) })? {
                folded(first, Vec::from_iter(index))
            }

        rule atom(d: usize) -> Phrase<'input>
            = quiet!{"("} _ node:statement(d + 1) ")" _ { node }
            / at:position!() kind:unbracketed(d) { Phrase { at, kind } }
        rule unbracketed(d: usize) -> Kind<'input>
            = digits:quiet!{$(['0'..='9']+)} _ { Kind::Number(digits) }
            / list(d)
            / word:(is("count") { Word::Count } / is("sum") { Word::Sum })
              "(" _ binders:binders(d + 1) body:(":" _ body:statement(d + 1) { Box::new(body) })? ")" _ {
                Kind::Bound(word, binders, body)
            }
            / name:name() terms:(quiet!{"("} _ terms:terms(d) ")" _ { terms })? {
                terms.map_or(Kind::Name(name), |terms| Kind::Call(name, terms))
            }
            / expected!("a term")
        rule terms(d: usize) -> Vec<Phrase<'input>> = shallow(d) terms:sum(d + 1) ** ("," _) { terms }
        rule list(d: usize) -> Kind<'input>
            = quiet!{"["} _ terms:terms(d) last:(".." _ last:sum(d + 1) { last })? "]" _ {
                match last {
                    None => Kind::List(terms),
                    Some(last) => Kind::Range(terms.into_iter().chain([last]).collect()),
                }
            }
    }
}

/// Parses a whole text. [`Text::parse`](super::message::Text::parse) words the error for a user.
pub fn parse(text: &str) -> Result<Phrase<'_>, ParseError<LineCol>> {
    grammar::text(text)
}
