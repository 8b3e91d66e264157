//! A request, which is a cone and a list of conditions, and what can be known of it at once.
//!
//! A [`Request`] is what a collection in GAP or C holds. It has an [`Entry`] for each key that the
//! user gave. This folder sees the keys only through the trait [`Condition`], so a new key needs no
//! change here.
//!
//! [`Request::scope`] asks each condition for the facts that it knows about all the members, and
//! gathers them in a [`Scope`]. [`consequences`] draws conclusions from those facts, [`bounds`]
//! holds the limits on the Wilf and Eliahou numbers, and [`invariance`] finds the symmetries that
//! keep the members.
//!
//! A request also decides what is promised about a collection from one release to the next. The
//! [`Origin`]s of its keys choose the [`ShardKind`], the rule for draws and the format of stored
//! files.

pub mod bounds;
pub mod condition;
mod consequences;
mod invariance;
pub mod scope;

use std::sync::Arc;

use crate::algebra::cone::points::{Point, Points};
use crate::algebra::cone::Cone;
use crate::algebra::semigroup::Semigroup;
use crate::runtime::error::{require, Result};
use crate::runtime::limits;
use condition::Condition;
use scope::Scope;

/// One of `count` disjoint subsets that together make up a collection. Users count them on
/// different machines, so their members must not change between releases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// The number of the shard, from 1 to `count`.
    pub index: usize,
    pub count: usize,
}

impl Shard {
    /// Fails unless the two numbers name a shard. The error uses the names that GAP gives them.
    pub fn check(&self) -> Result<()> {
        require!(self.count > 0, "<n> must be positive");
        limits::SHARDS.check_argument("n", self.count)?;
        require!(
            (1..=self.count).contains(&self.index),
            "<i> must be between 1 and <n> = {}",
            self.count
        );
        Ok(())
    }
}

/// The rule by which a collection is split into shards.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ShardKind {
    /// The clauses are cut into cubes, which are dealt out by their estimated cost. So the shards
    /// depend on the clauses that the conditions write.
    Cubes,
    /// With a bound on a Wilf or Eliahou number, a [digest](crate::problem::shard::digest) of a
    /// member picks its shard.
    Bounded,
    /// With `upToSymmetry`, whole [orbits](crate::problem::orbits) are dealt out.
    Orbits,
    /// A digest of a member's [first points](crate::problem::shard::prefixes) picks its shard, so
    /// the shards depend on the members alone.
    Prefixes,
}

/// The value that a user gave for a key. It is kept so that the request can be shown and stored.
#[derive(Clone)]
pub enum Value {
    /// The value `true`. A flag that is `false` makes no entry.
    Flag,
    Integer(i64),
    Point(Point),
    Points(Points),
    Semigroup(Arc<Semigroup>),
    /// Pairs of a set of elements and a set of gaps.
    Pairs(Vec<[Points; 2]>),
    /// Statements that must all hold.
    Texts(Vec<String>),
}

/// What has been promised about the shards and draws of a collection with some key. The variants
/// ascend from the oldest promise to the newest, and a request goes by the newest among its keys.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// The key was in release 1.0, and the paper's trees are defined with it. Its labels and its
    /// clauses are frozen.
    Paper,
    /// The key was in release 1.0, but has no part in those trees. It is frozen in the same way.
    FirstRelease,
    /// The key came after release 1.0, with shards and draws that depend on its clauses. So those
    /// clauses are frozen.
    Later,
    /// Shards and draws are defined by the members alone, so the clauses of the key may change.
    /// Only together with `upToSymmetry` do they still depend on the clauses. Statements and all
    /// new keys have this origin.
    Unfrozen,
}

/// One key of a request, with the value that was given and the condition that it makes.
#[derive(Clone)]
pub struct Entry {
    pub key: &'static str,
    /// The position of the key in the table of all keys. Entries are sorted by it, so that the
    /// order in which they were given changes nothing.
    pub rank: usize,
    pub value: Arc<Value>,
    pub origin: Origin,
    pub condition: Arc<dyn Condition>,
}

/// The C-semigroups of a cone that meet some conditions, or a shard of them. A clone is cheap, as
/// it shares the cone and the conditions.
#[derive(Clone)]
pub struct Request {
    pub cone: Arc<Cone>,
    /// The conditions, by ascending rank. A key may occur more than once.
    pub entries: Vec<Entry>,
    /// Shards of other requests, in which the members must lie too. The conditions of those
    /// requests are among `entries`.
    pub meets: Vec<Request>,
    /// The shards that are taken, in turn. Each is a shard of what the one before it left.
    pub shards: Vec<Shard>,
    /// In N^d, classes of coordinates that are 0 in every gap. Only the planner sets these, to cut
    /// a request of high dimension down to a face.
    pub barred: Vec<Vec<usize>>,
}

impl Request {
    /// Makes the request for all the C-semigroups of a cone.
    pub fn new(cone: &Arc<Cone>) -> Request {
        let (entries, meets, shards, barred) = Default::default();
        Request { cone: cone.clone(), entries, meets, shards, barred }
    }

    pub fn conditions(&self) -> impl Iterator<Item = &dyn Condition> + Clone {
        self.entries.iter().map(|entry| &*entry.condition)
    }

    /// Gathers the facts that the conditions state about all the members. Shards and draws depend
    /// on the result, so a released key must go on stating exactly the same facts.
    pub fn scope(&self) -> Scope {
        let mut scope = Scope::new(&self.cone);
        scope.barred.clone_from(&self.barred);
        self.conditions().for_each(|condition| condition.narrow(&mut scope));
        scope.draw_conclusions();
        scope
    }

    /// Makes a request with the same members, to which more conditions can be added. A shard is
    /// defined by the conditions that it was taken under, so it moves to `meets` together with
    /// those.
    pub fn opened(&self) -> Request {
        match self.shards.is_empty() {
            true => self.clone(),
            false => Request { meets: vec![self.clone()], shards: Vec::new(), ..self.clone() },
        }
    }

    /// Makes the request for the members that also meet one more condition.
    pub fn and(&self, entry: Entry) -> Request {
        let mut request = self.opened();
        request.entries.push(entry);
        request.entries.sort_by_key(|entry| entry.rank);
        request
    }

    /// Tells whether the two requests have the same cone, with the same order.
    pub fn has_cone_of(&self, other: &Request) -> bool {
        self.cone.rays() == other.cone.rays() && self.cone.order() == other.cone.order()
    }

    /// Makes the request for the common members. It fails unless the cones are the same.
    pub fn intersection(&self, other: &Request) -> Result<Request> {
        require!(
            self.has_cone_of(other),
            "the collections must lie in the same cone, with the same order"
        );
        let (mut request, other) = (self.opened(), other.opened());
        request.entries.extend(other.entries);
        request.entries.sort_by_key(|entry| entry.rank);
        request.meets.extend(other.meets);
        Ok(request)
    }

    /// Tells whether a key bounds a Wilf or Eliahou number from above.
    pub fn is_bounded(&self) -> bool {
        !self.scope().bounds.are_none()
    }

    pub fn is_up_to_symmetry(&self) -> bool {
        self.scope().is_up_to_symmetry
    }

    /// Gives the rule by which this request is split into shards.
    pub fn shard_kind(&self) -> ShardKind {
        match self.scope() {
            scope if !scope.bounds.are_none() => ShardKind::Bounded,
            scope if scope.is_up_to_symmetry => ShardKind::Orbits,
            _ if self.origin() == Origin::Unfrozen => ShardKind::Prefixes,
            _ => ShardKind::Cubes,
        }
    }

    /// Lists the shards that the members must lie in and that are made of cubes. A problem has to
    /// cut those cubes again, whereas a shard of another kind can be told from a member.
    pub fn cut_meets<'a>(&'a self) -> Vec<&'a Request> {
        let cut = |other: &'a Request| match other.shard_kind() {
            ShardKind::Cubes => vec![other],
            _ => other.cut_meets(),
        };
        self.meets.iter().flat_map(cut).collect()
    }

    /// Gives the newest origin among the keys. Release 1.0 had no key twice and no intersection
    /// with a shard, so a request with either counts as at least [`Origin::Later`].
    pub fn origin(&self) -> Origin {
        let has_twins = self.entries.windows(2).any(|pair| pair[0].key == pair[1].key);
        let least = if has_twins || !self.meets.is_empty() { Origin::Later } else { Origin::Paper };
        self.entries.iter().map(|entry| entry.origin).fold(least, Origin::max)
    }

    /// Gives the bound on the genus that a key sets, up to which a count by genus is filled with
    /// zeros. A bound that was read off a statement does not count, since better reasoning could
    /// change it.
    pub fn stated_genus(&self) -> Option<usize> {
        let mut scope = Scope::new(&self.cone);
        let keys = self.entries.iter().filter(|entry| entry.condition.statements().is_empty());
        keys.for_each(|entry| entry.condition.narrow(&mut scope));
        scope.most_genus
    }
}
