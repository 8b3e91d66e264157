//! A bound on a Wilf number, and the candidates that it keeps from becoming gaps.
//!
//! With e minimal generators and genus g, both Wilf numbers are (e − d)·n − d·g, where n counts the
//! elements that some gap *overshadows*. For the number by the order, d is 1 and a gap overshadows
//! the points before it. For the generalized one, d is the dimension and a gap overshadows its
//! summands. As gaps are added n never falls, and e falls only by generators that become gaps
//! together with all their heirs. doc/method.md proves the two rules that follow from this.

use super::node::DescentNode;
use super::sums::Sums;
use crate::engine::bounded::tree::SearchCounters;

/// An estate with more gaps is taken to have this many. That can only keep fewer candidates, so it
/// is safe.
const MOST_ESTATE_GAPS: usize = 7;

/// Which points a gap overshadows.
#[derive(Clone, Copy)]
pub enum Shadow {
    /// A gap overshadows the points before it in the cone's order.
    Predecessors,
    /// A gap overshadows its summands.
    Summands,
}

/// The demand that (e − `slope`)·n − `slope`·g is at most `most`.
pub struct Inequality<'a> {
    pub shadow: Shadow,
    pub slope: i64,
    pub most: i64,
    /// The greatest genus G of a member.
    pub most_genus: usize,
    pub sums: &'a Sums,
    pub uses_lasting_generators: bool,
    pub uses_heirs: bool,
}

/// What it takes for a candidate to become a gap together with all its heirs, which is the only way
/// to lose a generator.
#[derive(Clone, Copy, Default)]
struct Estate {
    /// How many gaps that makes. It is more than any member has if some heir cannot be a gap.
    gaps: usize,
    /// The greatest price among those points.
    price: i64,
}

/// The buffers of [`Inequality::narrow`]. The *price* of a point is a lower bound on n for the
/// members below a node that have it as a gap.
#[derive(Default)]
pub struct Prices {
    /// The candidates that are left, each with its price.
    candidates: Vec<(usize, i64)>,
    /// The estate of each candidate, by its label. The other entries are stale.
    estates: Vec<Estate>,
}

impl Inequality<'_> {
    /// Whether the node's own semigroup meets the bound. The answer is right only if that semigroup
    /// has all the gaps that the clauses force.
    #[inline(always)]
    pub fn holds(&self, node: &DescentNode) -> bool {
        let small = match (node.gaps.last(), self.shadow) {
            (None, _) => 0,
            (Some(last), Shadow::Predecessors) => self.sums.predecessors[last] + 1 - node.genus,
            (Some(_), Shadow::Summands) => 1 + node.summands.count_outside(&node.gaps),
        };
        let (generators, genus) = (node.generators as i64, node.genus as i64);
        (generators - self.slope) * small as i64 - self.slope * genus <= self.most
    }

    /// A lower bound on n for the members below the node that have `x` as a gap.
    #[inline(always)]
    fn price(&self, node: &DescentNode, x: usize) -> i64 {
        match self.shadow {
            Shadow::Predecessors => {
                let last =
                    x.max(node.known.as_ref().and_then(|known| known.gaps.last()).unwrap_or(0));
                // Of the labels before the last gap, all but G − 1 at most are elements.
                let labelled = node.staying.count_before(last);
                let labelled = labelled.max((last + 1).saturating_sub(self.most_genus));
                (self.sums.predecessors[last] - last + labelled) as i64
            }
            Shadow::Summands => {
                let words = self.sums.summands[x].words().iter().zip(node.summands.words());
                let mut count = 1u32;
                for ((new, old), staying) in words.zip(node.staying.words()) {
                    count = count.wrapping_add(((new | old) & staying).count_ones());
                }
                count.into()
            }
        }
    }

    /// A test of whether a member below the node can have n at least some price, if it has at most
    /// `lost` generators fewer than the node.
    #[inline(always)]
    fn affords(&self, node: &DescentNode, lost: usize) -> impl Fn(i64) -> bool {
        // No member has fewer generators than the dimension.
        let factor = ((node.generators - lost) as i64 - self.slope).max(0);
        let limit = self.most + self.slope * self.most_genus as i64;
        move |price| factor * price <= limit
    }

    /// Makes those candidates stay whose price is too high, and returns how many they are.
    #[inline(always)]
    fn keep_dear(
        &self,
        node: &mut DescentNode,
        candidates: &mut Vec<(usize, i64)>,
        lost: usize,
    ) -> u64 {
        let (affords, count, mut cheap) = (self.affords(node, lost), candidates.len(), 0);
        for index in 0..count {
            let (x, price) = candidates[index];
            candidates[cheap] = (x, price);
            if affords(price) {
                cheap += 1;
            } else {
                node.keep(x);
            }
        }
        candidates.truncate(cheap);
        (count - cheap) as u64
    }

    /// Makes the candidates stay that the two rules show to be elements of every member below. The
    /// node's genus must be less than the greatest.
    #[inline(always)]
    pub fn narrow(
        &self,
        node: &mut DescentNode,
        prices: &mut Prices,
        counters: &mut SearchCounters,
    ) {
        let (candidates, gaps_left) = (&mut prices.candidates, self.most_genus - node.genus);
        candidates.clear();
        for x in node.candidates.iter() {
            candidates.push((x, self.price(node, x)));
        }
        let mut lost = usize::MAX;
        while candidates.len().min(gaps_left) < lost {
            lost = candidates.len().min(gaps_left);
            if self.uses_lasting_generators {
                counters.by_lasting_generators += self.keep_dear(node, candidates, lost);
            }
        }
        if !candidates.is_empty() && self.uses_heirs {
            self.find_estates(node, prices);
            loop {
                let fewer = self.most_estates(node, prices, lost);
                if fewer >= lost {
                    break;
                }
                lost = fewer;
            }
            counters.by_heirs += self.keep_dear(node, &mut prices.candidates, lost);
        }
    }

    /// Fills in the estate of each candidate.
    #[inline(always)]
    fn find_estates(&self, node: &DescentNode, Prices { candidates, estates }: &mut Prices) {
        let labels = self.sums.labelled.len();
        estates.resize(labels, Estate::default());
        candidates.iter().for_each(|&(x, price)| estates[x] = Estate { gaps: 1, price });
        for heir in node.heirs.iter() {
            let x = usize::from(node.splittings[heir].summand);
            if x < labels && node.candidates.contains(x) {
                let estate = &mut estates[x];
                if heir >= labels || node.staying.contains(heir) {
                    estate.gaps = self.most_genus;
                } else if node.genus + estate.gaps < self.most_genus {
                    estate.price = estate.price.max(self.price(node, heir));
                }
                estate.gaps += 1;
            }
        }
    }

    /// An upper bound on how many estates can become gaps, given that at most `lost` do. It takes
    /// the affordable ones, the smallest first, while they fit into the gaps that are still
    /// allowed.
    #[inline(always)]
    fn most_estates(&self, node: &DescentNode, prices: &Prices, lost: usize) -> usize {
        let (affords, mut gaps_left) = (self.affords(node, lost), self.most_genus - node.genus);
        let mut by_gaps = [0; MOST_ESTATE_GAPS + 1];
        for Estate { gaps, price } in prices.candidates.iter().map(|&(x, _)| prices.estates[x]) {
            by_gaps[gaps.min(MOST_ESTATE_GAPS)] +=
                usize::from((gaps <= gaps_left) & affords(price));
        }
        let mut total = 0;
        for (gaps, &count) in by_gaps.iter().enumerate().skip(1) {
            if count * gaps > gaps_left {
                return total + gaps_left / gaps;
            }
            (total, gaps_left) = (total + count, gaps_left - count * gaps);
        }
        total
    }
}
