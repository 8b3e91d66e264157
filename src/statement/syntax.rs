//! A text as a tree. Statements and terms have one grammar, as in GAP; their types come later.

use peg::error::ParseError;
use peg::str::LineCol;

use crate::runtime::limits;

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
    pub fn is_mutual(self) -> bool {
        matches!(self, Relation::Equal | Relation::Unequal)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    All,
    Some,
    Count,
    Sum,
}

pub struct Node<'a> {
    /// The byte at which it starts.
    pub at: usize,
    pub kind: Kind<'a>,
}

/// `x, y in X`.
pub struct Binder<'a> {
    pub names: Vec<(usize, &'a str)>,
    pub set: Node<'a>,
}

pub enum Kind<'a> {
    Number(&'a str),
    Name(&'a str),
    /// A point, or after `in` a list.
    List(Vec<Node<'a>>),
    /// The first term, perhaps the second, and the last.
    Range(Vec<Node<'a>>),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Node<'a>)>),
    Times(Box<[Node<'a>; 2]>),
    Mod(Box<[Node<'a>; 2]>),
    Index(Box<[Node<'a>; 2]>),
    Call(&'a str, Vec<Node<'a>>),
    Chain(Box<Node<'a>>, Vec<(Relation, Node<'a>)>),
    In(Box<[Node<'a>; 2]>),
    Not(Box<Node<'a>>),
    And(Vec<Node<'a>>),
    Or(Vec<Node<'a>>),
    Bound(Word, Vec<Binder<'a>>, Option<Box<Node<'a>>>),
}

pub const KEYWORDS: [&str; 9] = ["all", "some", "in", "and", "or", "not", "mod", "count", "sum"];
/// What the parser expects once the nesting exceeds its limit.
pub const SHALLOWER: &str = "less nesting";

type Pairing<'a> = fn(Box<[Node<'a>; 2]>) -> Kind<'a>;

fn joined<'a>(mut nodes: Vec<Node<'a>>, kind: fn(Vec<Node<'a>>) -> Kind<'a>) -> Node<'a> {
    match nodes.len() {
        1 => nodes.remove(0),
        _ => Node { at: nodes[0].at, kind: kind(nodes) },
    }
}

fn folded<'a>(first: Node<'a>, rest: Vec<(Pairing<'a>, Node<'a>)>) -> Node<'a> {
    rest.into_iter().fold(first, |left, (kind, right)| Node {
        at: left.at,
        kind: kind(Box::new([left, right])),
    })
}

peg::parser! {
    // The argument of a rule is its depth. No choice is taken back after more than a word.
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

        pub rule text() -> Node<'input> = _ node:statement(0) { node }

        rule statement(d: usize) -> Node<'input>
            = shallow(d) first:any(d) then:(operator(<"=>" / "⇒" / "⟹">) node:statement(d + 1) { node })? {
                let at = first.at;
                match then {
                    None => first,
                    Some(then) => Node { at, kind: Kind::Or(vec![Node { at, kind: Kind::Not(first.into()) }, then]) },
                }
            }
        rule any(d: usize) -> Node<'input> = nodes:each(d) ++ operator(<is("or")>) { joined(nodes, Kind::Or) }
        rule each(d: usize) -> Node<'input> = nodes:denial(d) ++ operator(<is("and")>) { joined(nodes, Kind::And) }

        rule denial(d: usize) -> Node<'input>
            = at:position!() is("not") shallow(d) node:denial(d + 1) { Node { at, kind: Kind::Not(node.into()) } }
            / at:position!() word:(is("all") { Word::All } / is("some") { Word::Some })
              binders:binders(d) ":" _ body:statement(d + 1) {
                Node { at, kind: Kind::Bound(word, binders, Some(body.into())) }
            }
            / relation(d)

        rule variable() -> (usize, &'input str) = at:position!() name:name() { (at, name) } / expected!("a variable")
        rule binder(d: usize) -> Binder<'input>
            = names:variable() ++ ("," _) (within() / expected!("\"in\"")) set:set(d + 1) { Binder { names, set } }
        rule binders(d: usize) -> Vec<Binder<'input>> = shallow(d) all:binder(d) ++ ("," _) { all }
        rule set(d: usize) -> Node<'input>
            = at:position!() kind:(name:name() { Kind::Name(name) } / list(d) / expected!("a set")) { Node { at, kind } }

        rule sign() -> Relation
            = ("<>" / "≠") { Relation::Unequal } / ("<=" / "≤" / "⩽") { Relation::AtMost }
            / (">=" / "≥" / "⩾") { Relation::AtLeast } / "<" { Relation::Less } / ">" { Relation::Greater }
            / "=" !">" { Relation::Equal }
        rule relation(d: usize) -> Node<'input>
            = left:sum(d) set:(operator(<within()>) set:set(d + 1) { set })?
              rest:(sign:operator(<sign()>) right:sum(d) { (sign, right) })*<, { if set.is_some() { 0 } else { usize::MAX } }> {
                match set {
                    Some(set) => Node { at: left.at, kind: Kind::In(Box::new([left, set])) },
                    None if rest.is_empty() => left,
                    None => Node { at: left.at, kind: Kind::Chain(left.into(), rest) },
                }
            }

        rule sum(d: usize) -> Node<'input>
            = first:product(d) rest:(sign:operator(<"+" { false } / minus() { true }>) term:product(d) { (sign, term) })* {
                match rest.is_empty() {
                    true => first,
                    false => Node { at: first.at, kind: Kind::Sum([(false, first)].into_iter().chain(rest).collect()) },
                }
            }
        rule pairing() -> Pairing<'input> = ("*" / "·" / "⋅" / "×") { Kind::Times } / is("mod") { Kind::Mod }
        rule product(d: usize) -> Node<'input>
            = first:factor(d) rest:(kind:operator(<pairing()>) right:factor(d) { (kind, right) })* shallow(d + rest.len()) {
                folded(first, rest)
            }
        rule factor(d: usize) -> Node<'input>
            = at:position!() sign:quiet!{"+" { false } / minus() { true }} _ shallow(d) term:factor(d + 1) {
                Node { at, kind: Kind::Sum(vec![(sign, term)]) }
            }
            / first:atom(d) index:(quiet!{"["} _ shallow(d) index:sum(d + 1) "]" _ { (Kind::Index as Pairing, index) })? {
                folded(first, Vec::from_iter(index))
            }

        rule atom(d: usize) -> Node<'input>
            = quiet!{"("} _ node:statement(d + 1) ")" _ { node }
            / at:position!() kind:unbracketed(d) { Node { at, kind } }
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
        rule terms(d: usize) -> Vec<Node<'input>> = shallow(d) terms:sum(d + 1) ** ("," _) { terms }
        rule list(d: usize) -> Kind<'input>
            = quiet!{"["} _ terms:terms(d) last:(".." _ last:sum(d + 1) { last })? "]" _ {
                match last {
                    None => Kind::List(terms),
                    Some(last) => Kind::Range(terms.into_iter().chain([last]).collect()),
                }
            }
    }
}

pub fn parse(text: &str) -> Result<Node<'_>, ParseError<LineCol>> {
    grammar::text(text)
}
