//! The definitions, by brute force. Only the cone's membership test and Hilbert basis are taken
//! from the kernel, and those are compared with Normaliz.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::random::{list, List};
use crate::algebra::cone::order::Order;
use crate::algebra::cone::Cone;
use crate::runtime::watch::Watch;

pub fn plus(x: &[i64], y: &[i64]) -> Vec<i64> {
    x.iter().zip(y).map(|(a, b)| a + b).collect()
}

pub fn minus(x: &[i64], y: &[i64]) -> Vec<i64> {
    x.iter().zip(y).map(|(a, b)| a - b).collect()
}

pub fn key(cone: &Cone, x: &[i64]) -> Vec<i64> {
    let sum = vec![x.iter().sum()];
    match cone.order() {
        Order::Grlex => [sum, x.to_vec()].concat(),
        Order::Grevlex => [sum, x.iter().rev().map(|c| -c).collect()].concat(),
        Order::Lex => x.to_vec(),
        Order::Weights(rows) => {
            let weights = rows.iter().map(|row| row.iter().zip(x).map(|(a, b)| a * b).sum());
            weights.chain(x.iter().copied()).collect()
        }
    }
}

/// The non-zero points of a cone that are sums of few Hilbert basis elements, in its order.
pub struct Universe {
    pub cone: Arc<Cone>,
    pub points: List,
}

/// A semigroup whose gaps, generators and small elements lie in the universe.
#[derive(Clone)]
pub struct Member<'a> {
    pub universe: &'a Universe,
    pub gaps: List,
}

impl Universe {
    /// A sum of k basis elements has at least k/2 splittings, so `2 * genus + 1` terms reach all
    /// the generators in that genus.
    pub fn new(cone: &Arc<Cone>, terms: usize) -> Universe {
        let basis = list(cone.hilbert_basis(&Watch::none()).unwrap());
        let mut all: BTreeSet<Vec<i64>> = basis.iter().cloned().collect();
        for _ in 1..terms {
            let sums: List = all.iter().flat_map(|x| basis.iter().map(|h| plus(x, h))).collect();
            all.extend(sums);
        }
        let mut points: List = all.into_iter().collect();
        points.sort_by_key(|x| key(cone, x));
        Universe { cone: cone.clone(), points }
    }

    pub fn member(&self, mut gaps: List) -> Member<'_> {
        gaps.sort();
        Member { universe: self, gaps }
    }

    /// Every C-semigroup up to this genus.
    pub fn up_to_genus(&self, genus: usize) -> Vec<Member<'_>> {
        let mut all = vec![self.member(Vec::new())];
        let mut start = 0;
        for _ in 0..genus {
            let children = all[start..]
                .iter()
                .flat_map(|s| s.generators().into_iter().map(|a| s.without(a).gaps));
            let level: BTreeSet<List> = children.collect();
            start = all.len();
            all.extend(level.into_iter().map(|gaps| self.member(gaps)));
        }
        all
    }

    /// Every C-semigroup whose largest gap is the point at this position.
    pub fn with_frobenius(&self, position: usize) -> Vec<Member<'_>> {
        let subset =
            |bits: u32| (0..=position).filter(move |i| (bits | 1 << position) >> i & 1 != 0);
        let sets =
            (0..1 << position).map(|bits| subset(bits).map(|i| self.points[i].clone()).collect());
        sets.map(|gaps| self.member(gaps)).filter(Member::is_closed).collect()
    }
}

impl Member<'_> {
    pub fn has(&self, x: &[i64]) -> bool {
        self.universe.cone.contains(x) && !self.gaps.iter().any(|gap| gap == x)
    }

    pub fn without(&self, x: Vec<i64>) -> Self {
        self.universe.member([self.gaps.clone(), vec![x]].concat())
    }

    pub fn with(&self, x: &[i64]) -> Self {
        self.universe.member(self.gaps.iter().filter(|&gap| gap != x).cloned().collect())
    }

    /// The non-zero elements, in order.
    pub fn elements(&self) -> impl Iterator<Item = &Vec<i64>> {
        self.universe.points.iter().filter(|x| !self.gaps.contains(x))
    }

    fn is_sum(&self, x: &[i64]) -> bool {
        let mut smaller = self.elements().take_while(|&y| y != x);
        smaller.any(|y| y.iter().zip(x).all(|(a, b)| a <= b) && self.has(&minus(x, y)))
    }

    pub fn is_closed(&self) -> bool {
        !self.gaps.iter().any(|x| self.is_sum(x))
    }

    pub fn generators(&self) -> List {
        sorted(self.elements().filter(|x| !self.is_sum(x)))
    }

    pub fn frobenius(&self) -> Option<Vec<i64>> {
        self.gaps.iter().max_by_key(|x| key(&self.universe.cone, x)).cloned()
    }

    pub fn multiplicity(&self) -> Vec<i64> {
        self.elements().next().unwrap().clone()
    }

    pub fn has_step(&self, s: &[i64], steps: &List) -> bool {
        steps.iter().any(|p| self.has(&plus(s, p)))
    }

    pub fn is_p_semigroup(&self, steps: &List) -> bool {
        self.elements().all(|s| self.has_step(s, steps))
    }

    pub fn special_gaps(&self) -> List {
        sorted(self.gaps.iter().filter(|x| self.with(x).is_closed()))
    }

    pub fn pseudo_frobenius(&self) -> List {
        sorted(self.gaps.iter().filter(|x| self.elements().all(|s| self.has(&plus(x, s)))))
    }

    /// The order must be graded. A small element may need more terms than the universe has.
    pub fn small_elements(&self) -> List {
        let cone = &self.universe.cone;
        let Some(f) = self.frobenius().map(|f| key(cone, &f)) else { return Vec::new() };
        let basis = cone.hilbert_basis(&Watch::none()).unwrap();
        let (mut found, mut waiting) = (BTreeSet::new(), vec![vec![0; cone.dimension()]]);
        while let Some(x) = waiting.pop() {
            if key(cone, &x) < f && found.insert(x.clone()) {
                waiting.extend(basis.iter().map(|h| plus(&x, h)));
            }
        }
        sorted(found.iter().filter(|x| self.has(x)))
    }

    pub fn wilf(&self) -> i64 {
        let (e, n) = (self.generators().len() as i64, self.small_elements().len() as i64);
        e * n - n - self.gaps.len() as i64
    }

    pub fn generalized_wilf(&self) -> i64 {
        let is_below =
            |x: &&Vec<i64>| self.gaps.iter().any(|gap| minus(gap, x).iter().all(|&c| c >= 0));
        let below =
            (self.universe.points.iter().filter(is_below).count() + self.gaps.len().min(1)) as i64;
        let dimension = self.universe.cone.dimension() as i64;
        self.generators().len() as i64 * (below - self.gaps.len() as i64) - dimension * below
    }
}

pub fn sorted<'a>(points: impl Iterator<Item = &'a Vec<i64>>) -> List {
    points.cloned().collect::<BTreeSet<_>>().into_iter().collect()
}
