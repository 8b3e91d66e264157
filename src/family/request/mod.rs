//! A request is a cone and a list of conditions. Nothing here knows their kinds.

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// From 1 to `count`.
    pub index: usize,
    pub count: usize,
}

impl Shard {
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ShardKind {
    Cubes,
    /// See `shard::digest`.
    Bounded,
    /// See `orbits`.
    Orbits,
    /// See `shard::prefixes`.
    Prefixes,
}

/// What a user gave for a key.
#[derive(Clone)]
pub enum Value {
    Flag,
    Integer(i64),
    Point(Point),
    Points(Points),
    Semigroup(Arc<Semigroup>),
    Pairs(Vec<[Points; 2]>),
    Texts(Vec<String>),
}

/// Where a key comes from, which decides what the releases have promised about it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// In release 1.0, and a part of the paper's trees.
    Paper,
    FirstRelease,
    Later,
    /// Its shards and draws are defined by the members alone, whichever clauses are written.
    Unfrozen,
}

#[derive(Clone)]
pub struct Entry {
    pub key: &'static str,
    /// Entries are kept in this order, so that the order in which they were given changes nothing.
    pub rank: usize,
    pub value: Arc<Value>,
    pub origin: Origin,
    pub condition: Arc<dyn Condition>,
}

#[derive(Clone)]
pub struct Request {
    pub cone: Arc<Cone>,
    pub entries: Vec<Entry>,
    /// Shards of other requests, in which the members lie too. Their conditions are in `entries`.
    pub meets: Vec<Request>,
    /// Each takes its share of what the one before it left.
    pub shards: Vec<Shard>,
    /// In N^d, classes of coordinates that are 0 in every gap. Only the planner sets these: they
    /// cut a request of high dimension down to a face.
    pub barred: Vec<Vec<usize>>,
}

impl Request {
    pub fn new(cone: &Arc<Cone>) -> Request {
        let (entries, meets, shards, barred) = Default::default();
        Request { cone: cone.clone(), entries, meets, shards, barred }
    }

    pub fn conditions(&self) -> impl Iterator<Item = &dyn Condition> + Clone {
        self.entries.iter().map(|entry| &*entry.condition)
    }

    pub fn scope(&self) -> Scope {
        let mut scope = Scope::new(&self.cone);
        scope.barred.clone_from(&self.barred);
        self.conditions().for_each(|condition| condition.narrow(&mut scope));
        scope.draw_conclusions();
        scope
    }

    /// The same members, in a form that more conditions can join without moving a shard's borders.
    pub fn opened(&self) -> Request {
        match self.shards.is_empty() {
            true => self.clone(),
            false => Request { meets: vec![self.clone()], shards: Vec::new(), ..self.clone() },
        }
    }

    pub fn and(&self, entry: Entry) -> Request {
        let mut request = self.opened();
        request.entries.push(entry);
        request.entries.sort_by_key(|entry| entry.rank);
        request
    }

    pub fn has_cone_of(&self, other: &Request) -> bool {
        self.cone.rays() == other.cone.rays() && self.cone.order() == other.cone.order()
    }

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

    /// Whether a Wilf or Eliahou number is bounded, so that the bounded search finds the members.
    pub fn is_bounded(&self) -> bool {
        !self.scope().bounds.are_none()
    }

    pub fn is_up_to_symmetry(&self) -> bool {
        self.scope().is_up_to_symmetry
    }

    pub fn shard_kind(&self) -> ShardKind {
        match self.scope() {
            scope if !scope.bounds.are_none() => ShardKind::Bounded,
            scope if scope.is_up_to_symmetry => ShardKind::Orbits,
            _ if self.origin() == Origin::Unfrozen => ShardKind::Prefixes,
            _ => ShardKind::Cubes,
        }
    }

    /// The shards that it meets and that are made of cubes.
    pub fn cut_meets<'a>(&'a self) -> Vec<&'a Request> {
        let cut = |other: &'a Request| match other.shard_kind() {
            ShardKind::Cubes => vec![other],
            _ => other.cut_meets(),
        };
        self.meets.iter().flat_map(cut).collect()
    }

    /// The latest origin of a key. No release before the second had a key twice.
    pub fn origin(&self) -> Origin {
        let has_twins = self.entries.windows(2).any(|pair| pair[0].key == pair[1].key);
        let least = if has_twins || !self.meets.is_empty() { Origin::Later } else { Origin::Paper };
        self.entries.iter().map(|entry| entry.origin).fold(least, Origin::max)
    }

    /// The bound on the genus that a key gives, and not one that was read off a statement.
    pub fn stated_genus(&self) -> Option<usize> {
        let mut scope = Scope::new(&self.cone);
        let keys = self.entries.iter().filter(|entry| entry.condition.statements().is_empty());
        keys.for_each(|entry| entry.condition.narrow(&mut scope));
        scope.most_genus
    }
}
