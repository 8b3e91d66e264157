//! Random texts from the whole grammar of statements, with any term in any place.
//!
//! A text comes without its meaning, which [`plain`](crate::statement::plain) supplies. Each one
//! compiles in its cone, and has a value on every semigroup, since no divisor can be 0. A variable
//! in an infinite set gets a guard that bounds it, but the rest of its body is free: a term there
//! may lack the variable, or have it only to cancel it.

use rand::seq::SliceRandom;
use rand::Rng;

use super::random::{list, List, Random};
use crate::algebra::cone::Cone;
use crate::algebra::invariant::{Invariant, Nature, INVARIANTS};
use crate::runtime::watch::Watch;
use crate::statement::{Column, Statement};

/// Which texts are drawn. [`Grammar::of`] allows all, and the fields narrow that.
#[derive(Clone, Copy)]
pub struct Grammar<'a> {
    pub cone: &'a Cone,
    /// Whether every term is linear in the variables, `g`, `F` and `m`. That leaves out `mod`,
    /// `gcd`, `count`, `sum`, the other invariants, and products without a constant factor.
    pub is_linear: bool,
    /// Whether the texts treat all coordinates alike and ignore the order, so that most of them go
    /// with `upToSymmetry`.
    pub is_symmetric: bool,
    /// The most levels of connectives, quantifiers and operations.
    pub depth: usize,
}

impl<'a> Grammar<'a> {
    pub fn of(cone: &'a Cone) -> Self {
        Grammar { cone, is_linear: false, is_symmetric: false, depth: 3 }
    }

    /// A statement, as the key `where` takes it.
    pub fn statement(self, random: &mut Random) -> String {
        let compiles = |text: &String| {
            Statement::new("text", std::slice::from_ref(text), self.cone, &Watch::none()).is_ok()
        };
        self.draw(random, Writer::statement, compiles)
    }

    /// An integer term, as a tally or a mean takes it.
    pub fn number(self, random: &mut Random) -> String {
        let compiles = |text: &String| Column::new("text", text, self.cone, &Watch::none()).is_ok();
        let write = |writer: &mut Writer<'_, 'a>, depth: usize| match writer.chance(0.6) {
            true if !self.is_linear => writer.total(depth.saturating_sub(1)),
            _ => writer.number(depth),
        };
        self.draw(random, write, compiles)
    }

    /// A term whose value is a point.
    pub fn point(self, random: &mut Random) -> String {
        let compiles = |text: &String| {
            Statement::new("text", &[format!("{text} in C")], self.cone, &Watch::none()).is_ok()
        };
        self.draw(random, Writer::point, compiles)
    }

    /// Draws until a text compiles. Some do not, since not every guard bounds in every order.
    fn draw<'r>(
        self,
        random: &'r mut Random,
        write: impl Fn(&mut Writer<'r, 'a>, usize) -> String,
        compiles: impl Fn(&String) -> bool,
    ) -> String {
        let basis = list(self.cone.hilbert_basis(&Watch::none()).unwrap());
        let mut writer = Writer { random, grammar: self, basis, variables: Vec::new(), endless: 0 };
        let mut texts = (0..1000).map(|_| {
            let depth = writer.random.gen_range(self.depth.min(1)..=self.depth);
            write(&mut writer, depth)
        });
        texts.find(compiles).expect("some text compiles")
    }
}

/// Writes one text. Each method that takes a depth nests at most so many more levels.
struct Writer<'r, 'a> {
    random: &'r mut Random,
    grammar: Grammar<'a>,
    basis: List,
    /// The variables in scope, each with whether it is a point.
    variables: Vec<(String, bool)>,
    /// How many of them run through an infinite set. Each multiplies the work of an evaluation.
    endless: usize,
}

const RELATIONS: [&str; 9] = ["=", "<>", "<", "<", "<=", "≤", ">", ">=", "≠"];
const FINITE_SETS: [&str; 7] =
    ["Gaps", "Gaps", "Gaps", "Gaps", "Generators", "PseudoFrobenius", "SpecialGaps"];

impl Writer<'_, '_> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(self.random).unwrap()
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.random.gen_bool(probability)
    }

    fn dimension(&self) -> usize {
        self.grammar.cone.dimension()
    }

    /// Whether a text may name coordinates, and use the order.
    fn has_axes(&self) -> bool {
        !self.grammar.is_symmetric || self.dimension() == 1
    }

    /// In N a number is a point too, so there any variable will do.
    fn variable(&mut self, is_point: bool) -> Option<String> {
        let is_line = self.dimension() == 1;
        let fitting = Vec::from_iter(self.variables.iter().filter(|x| is_line || x.1 == is_point));
        fitting.choose(self.random).map(|variable| variable.0.clone())
    }

    /// A small point, which is mostly in the cone.
    fn constant_point(&mut self) -> String {
        if !self.has_axes() {
            return format!("{:?}", vec![self.pick(&[0, 1, 1, 2]); self.dimension()]);
        }
        let mut x = vec![0; self.dimension()];
        for _ in 0..self.random.gen_range(0..if x.len() == 1 { 9 } else { 4 }) {
            let h = self.basis.choose(self.random).unwrap();
            x.iter_mut().zip(h).for_each(|(c, h)| *c += h);
        }
        if self.chance(0.1) {
            *x.choose_mut(self.random).unwrap() -= 1;
        }
        match x[..] {
            [number] => format!("({number})"),
            _ => format!("{x:?}"),
        }
    }

    fn point(&mut self, depth: usize) -> String {
        if self.dimension() == 1 && self.chance(0.3) {
            return self.number(depth);
        } else if depth == 0 || self.chance(0.35) {
            let variable = self.variable(true).filter(|_| self.chance(0.65));
            return variable.unwrap_or_else(|| match self.pick(&["F", "m", "", ""]) {
                end if !end.is_empty() && self.has_axes() => end.into(),
                _ => self.constant_point(),
            });
        }
        let (x, y) = (self.point(depth - 1), self.point(0));
        match self.random.gen_range(0..12) {
            0 => format!("({y} + {x} - {y})"),
            1 => format!("({x} + 0*{y})"),
            2 => format!("({}*{x})", self.pick(&[2, 2, 3, -1])),
            3 if !self.grammar.is_linear => format!("({x}*({} mod 3))", self.number(depth - 1)),
            4 if self.has_axes() => {
                let coordinates = Vec::from_iter((0..self.dimension()).map(|_| self.number(0)));
                format!("[{}]", coordinates.join(", "))
            }
            5 if !self.grammar.is_linear => self.sum(depth - 1, Self::point),
            6..=8 => format!("({x} + {y})"),
            9 => format!("({y} - {x})"),
            _ => format!("({x} - {y})"),
        }
    }

    /// The name of an invariant that is a number, and is defined for every semigroup of the cone.
    fn invariant(&mut self) -> &'static str {
        let (cone, has_axes) = (self.grammar.cone, self.has_axes());
        let is_graded = self.basis.iter().all(|h| cone.order().level(h) == 0);
        let fits = |invariant: &&Invariant| {
            invariant.require_defined_in(cone).is_ok()
                && !invariant.is_point()
                && (has_axes || invariant.facts().nature == Nature::Intrinsic)
                && (is_graded || **invariant != Invariant::Wilf)
        };
        self.pick(&Vec::from_iter(INVARIANTS.iter().filter(fits))).name()
    }

    fn number(&mut self, depth: usize) -> String {
        if depth == 0 || self.chance(0.3) {
            let variable = self.variable(false).filter(|_| self.chance(0.6));
            return variable.unwrap_or_else(|| match self.random.gen_range(0..10) {
                0 | 1 => "g".into(),
                2 if !self.grammar.is_linear => self.invariant().into(),
                3..=6 if self.has_axes() => {
                    let axis = self.random.gen_range(1..=self.grammar.cone.dimension());
                    format!("({})[{axis}]", self.point(depth.saturating_sub(1)))
                }
                _ => self.random.gen_range(0..8).to_string(),
            });
        }
        let kind = self.random.gen_range(0..if self.grammar.is_linear { 6 } else { 15 });
        if kind > 9 {
            return self.total(depth - 1);
        }
        let (a, b) = (self.number(depth - 1), self.number(0));
        match kind {
            0 | 1 => format!("({a} + {b})"),
            2 => format!("({a} - {b})"),
            3 => format!("(-{a} + {b})"),
            4 => format!("({b} + {a} - {b})"),
            5 => format!("({} * {a})", self.pick(&[0, 2, 2, 3, -2])),
            6 => format!("({a} * {b})"),
            7 => format!("gcd({a}, {b})"),
            8 => format!("({a} mod {})", self.pick(&[1, 2, 2, 3, 5, -3])),
            _ => format!("({b} mod (1 + gcd({a}, 6)))"),
        }
    }

    /// A `count` or a `sum` of integers.
    fn total(&mut self, depth: usize) -> String {
        if self.chance(0.25) {
            return self.sum(depth, Self::number);
        }
        self.with_variables(true, |own, binders, guard| match guard {
            None if own.chance(0.1) => format!("count({binders})"),
            _ => format!("count({binders}: {})", own.guarded(guard, depth)),
        })
    }

    /// A `sum` has no place for a guard, so its sets must be finite by themselves.
    fn sum(&mut self, depth: usize, term: fn(&mut Self, usize) -> String) -> String {
        self.with_variables(false, |own, binders, _| {
            format!("sum({binders}: {})", term(own, depth))
        })
    }

    /// A list of points, or else a list or a range of numbers.
    fn written_set(&mut self, is_of_points: bool) -> String {
        if is_of_points || self.chance(0.3) {
            let term = if is_of_points { Self::point } else { Self::number };
            let length = self.pick(&[0, 1, 2, 2, 2, 3, 3, 9, 17]).max(is_of_points.into());
            let entries = Vec::from_iter((0..length).map(|_| term(self, usize::from(length < 3))));
            return format!("[{}]", entries.join(", "));
        }
        let (first, last) = (self.number(0), self.number(1));
        match self.pick(&[1, 1, 1, 2, 3, -1, -2]) {
            1 => format!("[{first} .. {last}]"),
            step @ 2.. => format!("[{first}, {first} + {step} .. {last}]"),
            step => format!("[{last}, {last} + {step} .. {first}]"),
        }
    }

    /// A statement that holds for only finitely many points `x` of the cone. The variable is not
    /// yet in scope, so the terms that bound it are free of it.
    fn guard(&mut self, x: &str) -> String {
        let (t, set) = (self.point(1), self.pick(&FINITE_SETS));
        match self.random.gen_range(0..11) {
            0 | 1 if self.has_axes() => format!("{x} {} {t}", self.pick(&["<", "<="])),
            2 => format!("{} - {t} in {set}", self.pick(&[x, &format!("2*{x}")])),
            3 => format!("{x} + {t} in {set}"),
            4 => format!("(not {x} + {t} in {} and {x} + {t} in C)", self.pick(&["S", "M"])),
            5 => format!("{x} in {}", self.written_set(true)),
            6 => format!("({} or {})", self.guard(x), self.guard(x)),
            7 => format!("(some w in {set}: w + {t} - {x} in {})", self.pick(&["C", "S", set])),
            8 => format!("{t} - {x} in {set}"),
            _ => format!("{t} - {x} in {}", self.pick(&["C", "C", "S", "M"])),
        }
    }

    /// Binds one to three variables while `write` runs. That gets the binders as a text, and the
    /// guard of those in infinite sets, of which there are none unless `may_guard`.
    fn with_variables(
        &mut self,
        may_guard: bool,
        write: impl FnOnce(&mut Self, String, Option<String>) -> String,
    ) -> String {
        let (scope, endless) = (self.variables.len(), self.endless);
        let (mut binders, mut guards) = (Vec::new(), Vec::new());
        let most_endless = if self.dimension() == 1 { 3 } else { 2 };
        for _ in 0..self.pick(&[1, 1, 1, 1, 2, 2, 3]).min(4usize.saturating_sub(scope).max(1)) {
            let x = format!("x{}", self.variables.len());
            let (mut names, mut is_point) = (vec![x.clone()], true);
            let set = match self.random.gen_range(0..12) {
                0 if may_guard && self.endless + 2 <= most_endless => {
                    let y = format!("x{}", self.variables.len() + 1);
                    guards.push(self.guard(&format!("({x} + {y})")));
                    names.push(y);
                    self.endless += 2;
                    self.pick(&["S", "M", "C"]).into()
                }
                0..=4 if may_guard && self.endless < most_endless => {
                    guards.push(self.guard(&x));
                    self.endless += 1;
                    self.pick(&["S", "M", "C"]).into()
                }
                5 if self.has_axes() && self.endless < most_endless => {
                    self.endless += 1;
                    "SmallElements".into()
                }
                6 | 7 => {
                    is_point = self.chance(0.4);
                    self.written_set(is_point)
                }
                _ => self.pick(&FINITE_SETS).to_string(),
            };
            binders.push(format!("{} in {set}", names.join(", ")));
            self.variables.extend(names.into_iter().map(|name| (name, is_point)));
        }
        let guard = (!guards.is_empty()).then(|| guards.join(" and "));
        let text = write(self, binders.join(", "), guard);
        self.variables.truncate(scope);
        self.endless = endless;
        text
    }

    /// A statement that includes the guard, if there is one.
    fn guarded(&mut self, guard: Option<String>, depth: usize) -> String {
        let body = self.statement(depth);
        match (guard, self.random.gen_range(0..5)) {
            (None, _) => body,
            (Some(guard), 0) => format!("{body} and {guard}"),
            (Some(guard), 1) => format!("not ({guard} => {body})"),
            (Some(guard), 2) => format!("{} and {guard} and {body}", self.atom(0)),
            (Some(guard), _) => format!("{guard} and {body}"),
        }
    }

    /// A comparison, or a test of membership.
    fn atom(&mut self, depth: usize) -> String {
        let relation = self.pick(&RELATIONS);
        match self.random.gen_range(0..40) {
            0 => self.pick(&["true", "false"]).into(),
            1..=9 => format!("{} {relation} {}", self.number(depth), self.number(depth.min(1))),
            10 | 11 => {
                let (terms, next) = ([0, depth, 0].map(|d| self.number(d)), self.pick(&RELATIONS));
                format!("{} {relation} {} {next} {}", terms[0], terms[1], terms[2])
            }
            12..=16 if self.has_axes() => {
                format!("{} {relation} {}", self.point(depth), self.point(1))
            }
            17 => format!("{} {} 0", self.point(depth), self.pick(&["=", "<>"])),
            18 => format!("{} in {}", self.point(depth), self.written_set(true)),
            19 | 20 => format!("{} in {}", self.number(depth), self.written_set(false)),
            21 if self.has_axes() => format!("{} in SmallElements", self.point(depth)),
            22..=30 => format!("{} in {}", self.point(depth.max(1)), self.pick(&FINITE_SETS)),
            _ => {
                format!("{} in {}", self.point(depth.max(1)), self.pick(&["S", "S", "S", "M", "C"]))
            }
        }
    }

    /// The result needs no brackets to be a part of another statement.
    fn statement(&mut self, depth: usize) -> String {
        match self.random.gen_range(0..12) {
            kind if depth == 0 || kind < 2 => self.atom(depth),
            2 => format!("not {}", self.statement(depth - 1)),
            3..=5 => {
                let connective = self.pick(&["and", "or", "=>"]);
                format!(
                    "({} {connective} {})",
                    self.statement(depth - 1),
                    self.statement(depth - 1)
                )
            }
            6..=9 => self.with_variables(true, |own, binders, guard| {
                let premise = guard.map_or(String::new(), |guard| format!("{guard} => "));
                format!("(all {binders}: {premise}{})", own.statement(depth - 1))
            }),
            _ => self.with_variables(true, |own, binders, guard| {
                format!("(some {binders}: {})", own.guarded(guard, depth - 1))
            }),
        }
    }
}
