//! The inequalities that hold between the invariants of every semigroup, each with its proof.
//!
//! The letters are g for the genus, t for the type and e for the embedding dimension, and in N also
//! F for the Frobenius number, c for the conductor, m for the multiplicity and q for the depth. A
//! numerical semigroup has c − g elements below c, which are called small. Nothing here assumes a
//! conjecture, such as Wilf's.

use std::ops::{Add, Mul, Sub};

use super::formula::{slot_of, Term, Uses};
use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant::{self, *};
use crate::algebra::invariant::INVARIANTS;

/// A bound is used as a factor only up to this size, so that no [`Sum`] can overflow.
const MOST_FACTOR: i64 = 1 << 24;

/// A constant plus multiples of invariants. A list of sums claims that none of them is negative.
/// The Frobenius element and the multiplicity may occur only in N, where they are numbers.
#[derive(Clone, Copy)]
pub struct Sum {
    weights: [i64; INVARIANTS.len()],
    constant: i64,
}

impl From<i64> for Sum {
    fn from(constant: i64) -> Sum {
        Sum { weights: [0; INVARIANTS.len()], constant }
    }
}

impl From<Invariant> for Sum {
    fn from(invariant: Invariant) -> Sum {
        let mut sum = Sum::from(0);
        sum.weights[invariant as usize] = 1;
        sum
    }
}

impl<T: Into<Sum>> Add<T> for Sum {
    type Output = Sum;

    fn add(self, other: T) -> Sum {
        let other = other.into();
        let weights = std::array::from_fn(|place| self.weights[place] + other.weights[place]);
        Sum { weights, constant: self.constant + other.constant }
    }
}

impl<T: Into<Sum>> Sub<T> for Sum {
    type Output = Sum;

    fn sub(self, other: T) -> Sum {
        self + -1 * other.into()
    }
}

impl Mul<Sum> for i64 {
    type Output = Sum;

    fn mul(self, sum: Sum) -> Sum {
        Sum { weights: sum.weights.map(|weight| self * weight), constant: self * sum.constant }
    }
}

/// Makes the sum that is not negative exactly when `a` is at most `b`.
pub fn at_most(a: impl Into<Sum>, b: impl Into<Sum>) -> Sum {
    b.into() - a
}

/// Makes the two sums that together say that `a` is equal to `b`.
pub fn equal(a: impl Into<Sum>, b: impl Into<Sum>) -> [Sum; 2] {
    let difference = at_most(a, b);
    [difference, -1 * difference]
}

impl Sum {
    /// Lists the invariants that occur in the sum.
    pub fn invariants(&self) -> impl Iterator<Item = Invariant> + '_ {
        INVARIANTS.iter().copied().filter(|&invariant| self.weights[invariant as usize] != 0)
    }

    /// Writes the sum with the slots that the invariants have in a cone of this dimension.
    pub(super) fn term(&self, dimension: usize) -> Term {
        let slots = self.invariants().map(|x| (slot_of(x, dimension), self.weights[x as usize]));
        Term { constant: self.constant, slots: slots.collect(), ..Term::default() }
    }
}

/// Adds the invariants through which the inequalities link the given ones with each other.
pub(super) fn with_ends(uses: Uses) -> Uses {
    let generators = uses.has(Uses::invariant(Children)).then_some(EmbeddingDimension);
    let links = [Genus, Frobenius, Multiplicity].into_iter().chain(generators);
    links.fold(uses, |uses, link| uses | Uses::invariant(link))
}

/// Gives the values of the invariants on the cone itself, the semigroup without gaps.
pub(super) fn of_the_cone(cone: &Cone) -> Vec<Sum> {
    let zeros = [Genus, Type, Wilf, GeneralizedWilf].map(|invariant| equal(invariant, 0));
    let mut sums = zeros.concat();
    sums.extend(equal(Children, EmbeddingDimension));
    sums.push(at_most(cone.rays().len() as i64, EmbeddingDimension));
    if cone.is_orthant() {
        sums.push(at_most(EmbeddingDimension, cone.dimension() as i64));
    }
    if cone.dimension() == 1 {
        let zeros = [Eliahou, Depth, Conductor, EvenGaps, Ordinarization, Weight];
        sums.extend(zeros.into_iter().flat_map(|invariant| equal(invariant, 0)));
        sums.extend([equal(Frobenius, -1), equal(Multiplicity, 1)].concat());
    }
    sums
}

/// Lists the linear inequalities that hold for every semigroup of the cone that has a gap.
pub(super) fn linear(cone: &Cone) -> Vec<Sum> {
    let [g, f, m, t, e] = [Genus, Frobenius, Multiplicity, Type, EmbeddingDimension].map(Sum::from);
    let in_any_cone = [
        at_most(1, g),
        // The pseudo-Frobenius elements are gaps, and the Frobenius element is one of them.
        at_most(1, t),
        at_most(t, g),
        // Each extremal ray has a generator on it, and the children are some of the generators.
        at_most(cone.rays().len() as i64, e),
        at_most(0, Children),
        at_most(Children, e),
    ];
    if cone.dimension() > 1 {
        return in_any_cone.into();
    }
    let [even, ordinarization] = [EvenGaps, Ordinarization].map(Sum::from);
    let in_line = [
        // The gaps lie between 1 and F. For each x from 0 to F, one of x and F − x is a gap.
        at_most(g, f),
        at_most(f + 1, 2 * g),
        // The numbers from 1 to m − 1 are gaps, and there is at least one gap.
        at_most(2, m),
        at_most(m, g + 1),
        // No two pseudo-Frobenius numbers are congruent modulo m, and none is a multiple of m.
        at_most(t, m - 1),
        // The F + 1 − g gaps F − s, for small elements s, include no pseudo-Frobenius number but F.
        at_most(t, 2 * g - f),
        // No two generators are congruent modulo m. A single one would leave no gap or endless gaps.
        at_most(e, m),
        at_most(2, e),
        // The elements from m to 2m − 1 are generators, and at most g − (m − 1) of those numbers are
        // gaps. Those after F are children.
        at_most(2 * m - g - 1, e),
        at_most(2 * m - f - 1, Children),
        // The generators that are not children are small elements other than 0.
        at_most(e - Children, f - g),
        // The multiples 0, m, …, (q − 1)·m are small elements.
        at_most(1, Depth),
        at_most(Depth, f + 1 - g),
        // The even numbers below m are gaps. There are F/2 even and (F + 1)/2 odd numbers up to F.
        at_most(m - 2, 2 * even),
        at_most(2 * even, f),
        at_most(2 * (g - even), f + 1),
        // Let u be the least odd element. There are no more even gaps below u than odd ones, and
        // x ↦ x − u takes the even gaps above u to different odd gaps.
        at_most(3 * even, 2 * g),
        // The ordinarization number r counts the gaps above g, and also the elements from m to g.
        at_most(0, ordinarization),
        at_most(ordinarization, f - g),
        at_most(ordinarization, g + 1 - m),
        // If x is the least gap above g, then r + x − g of the numbers from 0 to x are elements. At
        // most half of them are, as x is a gap. So 2r ≤ 2g + 1 − x ≤ g.
        at_most(2 * ordinarization, g),
        // The weight adds up x − i for the i-th gap x. That is F − g for the last gap, and positive
        // for each of the g − (m − 1) gaps above m.
        at_most(f - g, Weight),
        at_most(g + 1 - m, Weight),
        // The Wilf number exceeds the Eliahou number by the children times c − g − q.
        at_most(Eliahou, Wilf),
    ];
    [&in_any_cone[..], &in_line, &equal(Conductor, f + 1), &equal(Wilf, GeneralizedWilf)].concat()
}

/// Lists linear consequences of the inequalities that have a product in them, for a semigroup that
/// has a gap. Each puts a bound in the place of one factor, and `range` gives those bounds. Only
/// inequalities on the invariants in `uses` are worth the search for their bounds.
pub(super) fn of_products(
    cone: &Cone,
    uses: Uses,
    range: &dyn Fn(Invariant) -> [Option<i64>; 2],
) -> Vec<Sum> {
    if cone.dimension() > 1 {
        return Vec::new();
    }
    let [g, f, m, t, q] = [Genus, Frobenius, Multiplicity, Type, Depth].map(Sum::from);
    let (c, mut sums) = (f + 1, Vec::new());
    let has = |invariant| uses.has(Uses::invariant(invariant));
    let range = |x| range(x).map(|end| end.filter(|n| (0..=MOST_FACTOR).contains(n)));
    if has(Type) {
        // Each gap is a pseudo-Frobenius number less a small element, so g ≤ t·(c − g).
        sums.extend(range(Type)[1].map(|most| at_most(g, most * (c - g))));
        let small = range(Frobenius)[1].and_then(|last| Some(last + 1 - range(Genus)[0]?));
        sums.extend(small.map(|small| at_most(g, small * t)));
    }
    if has(Depth) {
        // By the definition of the depth, (q − 1)·m < c ≤ q·m.
        let ([least_q, most_q], [least_m, most_m]) = (range(Depth), range(Multiplicity));
        sums.extend(most_q.map(|most| at_most(c, most * m)));
        sums.extend(most_m.map(|most| at_most(c, most * q)));
        sums.extend(least_q.map(|least| at_most((least - 1) * m, f)));
        sums.extend(least_m.map(|least| at_most(least * (q - 1), f)));
    }
    if has(Ordinarization) {
        // At most r multiples of m lie between 1 and g, so g < (r + 1)·m.
        sums.extend(range(Ordinarization)[1].map(|most| at_most(g + 1, (most + 1) * m)));
    }
    if has(Weight) {
        // The i-th gap is at most 2i − 1, so twice the weight is at most g·(g − 1).
        sums.extend(range(Genus)[1].map(|most| at_most(2 * Sum::from(Weight), (most - 1) * g)));
    }
    for number in [Wilf, GeneralizedWilf, Eliahou].into_iter().filter(|&number| has(number)) {
        // Each number is at most e·(c − g) − c, where e ≤ g + 1 and c − g ≤ g < c. Each is at least
        // −c, since the other terms of its definition are not negative.
        sums.extend(range(Genus)[1].map(|most| at_most(number, most * most)));
        sums.push(at_most(-1 * c, number));
    }
    sums
}
