//! Random statements, each made together with its meaning. No parser takes part in the meaning.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use num_integer::gcd;
use rand::seq::SliceRandom;
use rand::Rng;

use super::oracle::*;
use super::random::*;

/// Is given a member and the values of the bound variables.
type Meaning<T> = Rc<dyn Fn(&Member, &List) -> T>;
type Phrase<T> = (String, Meaning<T>);

thread_local! {
    static MEANINGS: RefCell<HashMap<String, Meaning<bool>>> = RefCell::default();
}

/// For a text that `statement` gave last.
pub fn is_true(text: &str, s: &Member) -> bool {
    MEANINGS.with_borrow(|meanings| meanings[text].clone())(s, &Vec::new())
}

pub fn statement(random: &mut Random, universe: &Universe) -> String {
    let depth = random.gen_range(0..4);
    let (text, meaning) = Author { random, universe, variables: 0 }.statement(depth);
    MEANINGS.with_borrow_mut(|meanings| meanings.insert(text.clone(), meaning));
    text
}

pub type Term = (String, Rc<dyn Fn(&Member) -> i64>);

/// A `count` or a `sum` over a finite set.
pub fn term(random: &mut Random, universe: &Universe) -> Term {
    let (depth, factor) = (random.gen_range(0..2), random.gen_range(-3..4));
    let mut author = Author { random, universe, variables: 1 };
    let set = author.pick(&[
        "Gaps",
        "Gaps",
        "Generators",
        "Generators",
        "PseudoFrobenius",
        "SpecialGaps",
    ]);
    let (body, holds) = author.statement(depth);
    let over = move |s: &Member, value: &dyn Fn(&Vec<i64>) -> i64| {
        finite_set(s, set).iter().map(value).sum::<i64>()
    };
    match author.pick(&[0, 0, 1, 2]) {
        0 => (
            format!("count(x0 in {set}: {body})"),
            Rc::new(move |s| over(s, &|x| holds(s, &vec![x.clone()]).into())),
        ),
        1 => (
            format!("sum(x0 in {set}: 2 + {factor} * x0[1])"),
            Rc::new(move |s| over(s, &|x| 2 + factor * x[0])),
        ),
        _ => (
            format!("{factor} * count(x0 in {set}, y in Gaps: x0 + y in S) - g"),
            Rc::new(move |s| {
                factor * over(s, &|x| s.gaps.iter().filter(|y| s.has(&plus(x, y))).count() as i64)
                    - s.gaps.len() as i64
            }),
        ),
    }
}

fn phrase<T>(text: String, meaning: impl Fn(&Member, &List) -> T + 'static) -> Phrase<T> {
    (text, Rc::new(meaning))
}

fn with(values: &List, more: &[&Vec<i64>]) -> List {
    values.iter().chain(more.iter().copied()).cloned().collect()
}

/// The points x of the cone, 0 included, with x + y = gap + `extra` for some y in the cone.
fn summands(s: &Member, extra: &[i64]) -> List {
    let is_summand = |x: &&Vec<i64>| {
        s.gaps.iter().any(|gap| s.universe.cone.contains(&minus(&plus(gap, extra), x)))
    };
    s.universe.points.iter().filter(is_summand).cloned().chain([vec![0; extra.len()]]).collect()
}

fn finite_set(s: &Member, name: &str) -> List {
    match name {
        "Gaps" => s.gaps.clone(),
        "Generators" => s.generators(),
        "PseudoFrobenius" => s.pseudo_frobenius(),
        "SpecialGaps" => s.special_gaps(),
        _ => s.small_elements(),
    }
}

fn is_in(s: &Member, x: &Vec<i64>, name: &str) -> bool {
    match name {
        "C" => s.universe.cone.contains(x),
        "S" => s.has(x),
        "M" => s.has(x) && x.iter().any(|&c| c != 0),
        _ => finite_set(s, name).contains(x),
    }
}

struct Author<'a> {
    random: &'a mut Random,
    universe: &'a Universe,
    variables: usize,
}

impl Author<'_> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(self.random).unwrap()
    }

    fn constant(&mut self, among: usize) -> Phrase<Vec<i64>> {
        let x = self.universe.points[..among].choose(self.random).unwrap().clone();
        phrase(if x.len() == 1 { x[0].to_string() } else { format!("{x:?}") }, move |_, _| {
            x.clone()
        })
    }

    /// A point of the cone.
    fn inner_point(&mut self) -> Phrase<Vec<i64>> {
        if self.variables == 0 || self.random.gen_bool(0.25) {
            return self.constant(6);
        }
        let index =
            self.variables - 1 - self.random.gen_range(0..self.variables).min(self.pick(&[0, 2]));
        phrase(format!("x{index}"), move |_, values| values[index].clone())
    }

    fn point(&mut self) -> Phrase<Vec<i64>> {
        let dimension = self.universe.cone.dimension();
        match self.random.gen_range(0..10) {
            0 | 1 => phrase("F".into(), move |s, _| s.frobenius().unwrap_or(vec![-1; dimension])),
            2 => phrase("m".into(), |s, _| s.multiplicity()),
            3..=5 => {
                let ((a, x), (b, y), k) =
                    (self.inner_point(), self.point(), self.pick(&[-1, -1, 1, 1, 2]));
                phrase(format!("({a} + {k}*{b})"), move |s, v| {
                    x(s, v).iter().zip(y(s, v)).map(|(x, y)| x + k * y).collect()
                })
            }
            _ => self.inner_point(),
        }
    }

    fn finite_name(&mut self) -> &'static str {
        let cone = &self.universe.cone;
        let is_graded = cone.rays().iter().all(|ray| key(cone, ray)[0] > 0);
        let small = if is_graded && cone.dimension() < 3 { "SmallElements" } else { "Gaps" };
        let rare = self.pick(&["Generators", "PseudoFrobenius", "SpecialGaps", small]);
        // The oracle is slow to find these, so they are not asked for in a loop.
        if self.variables == 0 && self.random.gen_bool(0.25) {
            rare
        } else {
            "Gaps"
        }
    }

    /// Binders, what else their values must meet, and all those values.
    fn binder(&mut self) -> (String, String, Meaning<Vec<List>>) {
        let (x, y) = (format!("x{}", self.variables), format!("x{}", self.variables + 1));
        let (name, zero) =
            (self.pick(&["S", "M", "M", "C"]), vec![0; self.universe.cone.dimension()]);
        let single = |list: List, values: &List| list.iter().map(|x| with(values, &[x])).collect();
        let (binders, guard, count, values): (_, _, _, Meaning<Vec<List>>) = match self
            .random
            .gen_range(0..10)
        {
            0 | 1 => {
                let (text, shift) = self.inner_point();
                let values = move |s: &Member, v: &List| {
                    let fits =
                        |x: &Vec<i64>| is_in(s, x, name) && s.gaps.contains(&plus(x, &shift(s, v)));
                    single(summands(s, &zero).into_iter().filter(fits).collect(), v)
                };
                (format!("{x} in {name}"), format!("not {x} + {text} in S"), 1, Rc::new(values))
            }
            2 if self.variables == 0 => {
                let (text, shift) = self.constant(1);
                let values = move |s: &Member, v: &List| {
                    let (shift, mut pairs) = (shift(s, v), Vec::new());
                    let near: List =
                        summands(s, &shift).into_iter().filter(|x| is_in(s, x, name)).collect();
                    for (x, y) in near.iter().flat_map(|x| near.iter().map(move |y| (x, y))) {
                        pairs.extend(
                            s.gaps.contains(&minus(&plus(x, y), &shift)).then(|| with(v, &[x, y])),
                        );
                    }
                    pairs
                };
                (
                    format!("{x}, {y} in {name}"),
                    format!("{x} + {y} - {text} in Gaps"),
                    2,
                    Rc::new(values),
                )
            }
            3 => {
                let ((a, first), (b, second)) = (self.inner_point(), self.inner_point());
                let values = move |s: &Member, v: &List| {
                    single(sorted([first(s, v), second(s, v)].iter()), v)
                };
                (format!("{x} in [{a}, {b}]"), "0 = 0".into(), 1, Rc::new(values))
            }
            4 if zero.len() == 1 => {
                let (text, last) = self.point();
                let values = move |s: &Member, v: &List| {
                    single((1..=last(s, v)[0]).map(|x| vec![x]).collect(), v)
                };
                (format!("{x} in [1 .. {text}]"), "0 = 0".into(), 1, Rc::new(values))
            }
            _ => {
                let name = self.finite_name();
                (
                    format!("{x} in {name}"),
                    "0 = 0".into(),
                    1,
                    Rc::new(move |s, v| single(finite_set(s, name), v)),
                )
            }
        };
        self.variables += count;
        (binders, guard, values)
    }

    fn number(&mut self, depth: usize) -> Phrase<i64> {
        let (k, outer) = (self.random.gen_range(0..7), self.variables);
        match self.random.gen_range(0..if depth > 0 { 11 } else { 8 }) {
            0 | 1 => phrase("g".into(), |s, _| s.gaps.len() as i64),
            2 | 3 => phrase(k.to_string(), move |_, _| k),
            4..=6 => {
                let ((text, x), axis) =
                    (self.point(), self.random.gen_range(0..self.universe.cone.dimension()));
                phrase(format!("({text})[{}]", axis + 1), move |s, v| x(s, v)[axis])
            }
            7 if outer == 0 && k == 0 => {
                phrase("type".into(), |s, _| s.pseudo_frobenius().len() as i64)
            }
            7 | 8 => {
                let ((a, x), (b, y)) = (self.number(0), self.number(0));
                match k {
                    0 => phrase(format!("gcd({a}, {b})"), move |s, v| gcd(x(s, v), y(s, v))),
                    1 => phrase(format!("({a} * {b})"), move |s, v| x(s, v) * y(s, v)),
                    2 | 3 => phrase(format!("({a} mod {k})"), move |s, v| x(s, v).rem_euclid(k)),
                    _ => phrase(format!("({a} - {b} + {k})"), move |s, v| x(s, v) - y(s, v) + k),
                }
            }
            _ => {
                let ((binders, guard, values), (text, body)) =
                    (self.binder(), self.statement(depth - 1));
                self.variables = outer;
                let count = move |s: &Member, v: &List| {
                    values(s, v).iter().filter(|v| body(s, v)).count() as i64
                };
                phrase(format!("count({binders}: {guard} and ({text}))"), count)
            }
        }
    }

    fn atom(&mut self, depth: usize) -> Phrase<bool> {
        let (sign, orders) = self.pick(&[
            ("=", [0, 0]),
            ("<>", [-1, 1]),
            ("<", [-1, -1]),
            ("≤", [-1, 0]),
            (">", [1, 1]),
            (">=", [0, 1]),
        ]);
        match self.random.gen_range(0..5) {
            0 => {
                let ((a, x), (b, y)) = (self.point(), self.point());
                let key = |s: &Member, x: Vec<i64>| key(&s.universe.cone, &x);
                phrase(format!("{a} {sign} {b}"), move |s, v| {
                    orders.contains(&(key(s, x(s, v)).cmp(&key(s, y(s, v))) as i8))
                })
            }
            1 => {
                let ((a, x), (b, y)) = (self.number(depth), self.number(0));
                phrase(format!("{a} {sign} {b}"), move |s, v| {
                    orders.contains(&(x(s, v).cmp(&y(s, v)) as i8))
                })
            }
            _ => {
                let ((text, x), finite) = (self.point(), self.finite_name());
                let name = self.pick(&["S", "S", "M", "C", finite, finite]);
                phrase(format!("{text} in {name}"), move |s, v| is_in(s, &x(s, v), name))
            }
        }
    }

    fn statement(&mut self, depth: usize) -> Phrase<bool> {
        let outer = self.variables;
        match self.random.gen_range(0..10) {
            kind if depth == 0 || kind == 0 => self.atom(depth),
            1 => {
                let (text, inner) = self.statement(depth - 1);
                phrase(format!("not ({text})"), move |s, v| !inner(s, v))
            }
            kind @ 2..=4 => {
                let ((a, x), (b, y)) = (self.statement(depth - 1), self.statement(depth - 1));
                match kind {
                    2 => phrase(
                        format!(
                            "({a}) and {}",
                            if b.contains(" or ") || b.contains("=>") {
                                format!("({b})")
                            } else {
                                b
                            }
                        ),
                        move |s, v| x(s, v) && y(s, v),
                    ),
                    3 => phrase(format!("({a}) or ({b})"), move |s, v| x(s, v) || y(s, v)),
                    _ => phrase(format!("({a}) => {b}"), move |s, v| !x(s, v) || y(s, v)),
                }
            }
            kind => {
                let ((binders, guard, values), (text, body)) =
                    (self.binder(), self.statement(depth - 1));
                self.variables = outer;
                match kind {
                    5..=7 => phrase(format!("all {binders}: {guard} => {text}"), move |s, v| {
                        values(s, v).iter().all(|v| body(s, v))
                    }),
                    _ => phrase(format!("some {binders}: {guard} and ({text})"), move |s, v| {
                        values(s, v).iter().any(|v| body(s, v))
                    }),
                }
            }
        }
    }
}
