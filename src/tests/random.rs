//! Random cones, orders and sets P, and short ways to build the rest.

use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::{Point, Points};
use crate::algebra::cone::{Cone, Steps};
use crate::collection::sets::Sets;
use crate::collection::Collection;
use crate::family::condition::Kind;
use crate::family::request::Request;
use crate::family::request::Shard;
use crate::family::request::Value;
use crate::runtime::isa::Instructions;
use crate::runtime::options::{Method, Options};
use crate::runtime::watch::Watch;

pub type Random = ChaCha8Rng;
pub type List = Vec<Vec<i64>>;

/// What multiplies the number of cases. It may be a fraction, such as 0.1.
fn rounds() -> f64 {
    let rounds = std::env::var("PSGPS_TEST_ROUNDS").map_or(1.0, |text| text.parse().unwrap());
    assert!(rounds > 0.0, "PSGPS_TEST_ROUNDS must be positive");
    rounds
}

/// Whether the cases were varied enough, which is not asked of a fraction of them.
pub fn enough(were_varied: bool) -> bool {
    were_varied || rounds() < 1.0
}

/// Runs `case` on each seed, and names the seed if it fails. The seeds start at PSGPS_TEST_SEED, or
/// else at 0.
pub fn for_seeds(count: u64, mut case: impl FnMut(&mut Random)) {
    let first: u64 = std::env::var("PSGPS_TEST_SEED").map_or(0, |text| text.parse().unwrap());
    for seed in (first..).take((count as f64 * rounds()).ceil() as usize) {
        let run = std::panic::AssertUnwindSafe(|| case(&mut Random::seed_from_u64(seed)));
        assert!(std::panic::catch_unwind(run).is_ok(), "seed {seed}");
    }
}

pub fn list(points: &Points) -> List {
    points.iter().map(<[i64]>::to_vec).collect()
}

pub fn lists(sets: &Sets) -> Vec<List> {
    let starts = std::iter::once(&0).chain(&sets.ends);
    let set =
        |(&a, &b)| sets.indices[a..b].iter().map(|&i| sets.points[i as usize].to_vec()).collect();
    starts.zip(&sets.ends).map(set).collect()
}

pub fn points(dimension: usize, list: &[Vec<i64>]) -> Points {
    Points::collect(dimension, list).unwrap()
}

pub fn vectors(random: &mut Random, dimension: usize, count: usize, most: i64) -> List {
    (0..count).map(|_| (0..dimension).map(|_| random.gen_range(0..=most)).collect()).collect()
}

pub fn cone_of(vectors: &[Vec<i64>], order: Order) -> Arc<Cone> {
    Arc::new(Cone::spanned_by(&points(vectors[0].len(), vectors), order, &Watch::none()).unwrap())
}

pub fn orthant(dimension: usize) -> Arc<Cone> {
    let axes: List =
        (0..dimension).map(|i| (0..dimension).map(|j| (i == j).into()).collect()).collect();
    cone_of(&axes, Order::Grlex)
}

/// Any order, or one under which each point has finitely many predecessors.
pub fn order(random: &mut Random, dimension: usize, graded: bool) -> Order {
    match random.gen_range(0..if graded { 3 } else { 5 }) {
        0 => Order::Grlex,
        1 => Order::Grevlex,
        3 => Order::Lex,
        kind => {
            let mut rows = vectors(random, dimension, 2, 2);
            rows[0].iter_mut().for_each(|weight| *weight += i64::from(kind == 2));
            Order::weights(points(dimension, &rows)).unwrap()
        }
    }
}

/// A cone with a small Hilbert basis, of any rank, simplicial or not.
pub fn cone(random: &mut Random, graded: bool) -> Arc<Cone> {
    loop {
        let dimension = [1, 2, 2, 2, 3, 3, 3, 4][random.gen_range(0..8)];
        let count = random.gen_range(dimension.min(2)..=dimension + 2);
        let vectors = vectors(random, dimension, count, [3, 4, 2, 1][dimension - 1]);
        if vectors.iter().flatten().any(|&c| c > 0) {
            let cone = cone_of(&vectors, order(random, dimension, graded));
            if cone.hilbert_basis(&Watch::none()).unwrap().len() <= 5 {
                return cone;
            }
        }
    }
}

/// Half the time, P is made to miss the cone.
pub fn steps(random: &mut Random, cone: &Cone) -> Steps {
    let (count, misses) = (random.gen_range(1..=4), random.gen_bool(0.5));
    let mut candidates =
        vectors(random, cone.dimension(), 12, if cone.dimension() < 3 { 3 } else { 2 });
    if misses {
        candidates.sort_by_key(|p| cone.contains(p));
    }
    Steps::new(cone.dimension(), &candidates[..count].concat()).unwrap()
}

/// A request in a form that tests can read and change.
#[derive(Clone)]
pub struct Query {
    pub cone: Arc<Cone>,
    pub steps: Option<Steps>,
    pub genus: Option<usize>,
    pub max_genus: Option<usize>,
    pub frobenius: Option<Point>,
    pub multiplicity: Option<Point>,
    pub irreducible: bool,
    pub more: Vec<(&'static str, Value)>,
    pub shards: Vec<Shard>,
}

impl Query {
    pub fn genus_bound(&self) -> Option<usize> {
        self.genus.into_iter().chain(self.max_genus).min()
    }

    pub fn to_request(&self) -> Request {
        let integer = |n| Value::Integer(n as i64);
        let fields = [
            ("P", self.steps.as_deref().cloned().map(Value::Points)),
            ("genus", self.genus.map(integer)),
            ("maxGenus", self.max_genus.map(integer)),
            ("frobenius", self.frobenius.clone().map(Value::Point)),
            ("multiplicity", self.multiplicity.clone().map(Value::Point)),
            ("irreducible", self.irreducible.then_some(Value::Flag)),
        ];
        let given = fields.into_iter().filter_map(|(key, value)| Some((key, value?)));
        let add = |request: Request, (key, value)| {
            request.and(Kind::named(key).unwrap().entry(&self.cone, value).unwrap())
        };
        let request = given.chain(self.more.clone()).fold(Request::new(&self.cone), add);
        Request { shards: self.shards.clone(), ..request }
    }
}

pub fn request(cone: &Arc<Cone>, steps: Option<Steps>) -> Query {
    let (genus, max_genus, frobenius, multiplicity, irreducible, more, shards) = Default::default();
    let cone = cone.clone();
    Query { cone, steps, genus, max_genus, frobenius, multiplicity, irreducible, more, shards }
}

/// Both engines, on each instruction set, with several threads and a cache that is too small.
pub fn all_options() -> Vec<Options> {
    let mut all = Vec::new();
    let others = Instructions::available().map(|instructions| (instructions, 1, 1 << 12));
    for (instructions, threads, memory) in
        [(Instructions::best(), 3, 1 << 26)].into_iter().chain(others)
    {
        all.extend([Method::Walk, Method::Count].map(|method| Options {
            threads,
            method,
            memory,
            instructions,
            ..Options::default()
        }));
    }
    all
}

pub fn ask<T>(query: &Query, options: &Options, question: impl FnOnce(Collection) -> T) -> T {
    question(Collection { request: &query.to_request(), options, watch: &Watch::none() })
}
