//! The one table of the invariants. GAP and C learn their names from it.

use std::ffi::CStr;

use crate::cone::points::Point;
use crate::cone::Cone;
use crate::error::{require, Result};
use crate::semigroup::Semigroup;
use crate::watch::Watch;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    AnyCone,
    Orthant,
    Line,
}

/// The quickest engine that knows the value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// It follows from the genus, the Frobenius element and the multiplicity.
    Count,
    /// The bounded search finds the members in which it is small.
    Search,
    Visit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    /// A number that every symmetry keeps.
    Intrinsic,
    /// A number that depends on the cone's order.
    Ordered,
    Point,
}

pub struct Facts {
    pub name: &'static CStr,
    /// For messages.
    pub title: &'static str,
    pub nature: Nature,
    pub domain: Domain,
    pub source: Source,
}

macro_rules! invariants {
    ($($variant:ident: $name:literal, $title:literal, $nature:ident, $domain:ident, $source:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Invariant { $($variant),* }

        /// The position of each is its code in C, so a new one goes at the end.
        pub const INVARIANTS: &[Invariant] = &[$(Invariant::$variant),*];

        const FACTS: &[Facts] = &[$(Facts {
            name: $name,
            title: $title,
            nature: Nature::$nature,
            domain: Domain::$domain,
            source: Source::$source,
        }),*];
    };
}

invariants! {
    Genus: c"genus", "genus", Intrinsic, AnyCone, Count;
    Frobenius: c"frobenius", "Frobenius element", Point, AnyCone, Count;
    Multiplicity: c"multiplicity", "multiplicity", Point, AnyCone, Count;
    EmbeddingDimension: c"embeddingDimension", "embedding dimension", Intrinsic, AnyCone, Visit;
    Type: c"type", "type", Intrinsic, AnyCone, Visit;
    Wilf: c"wilf", "Wilf number", Ordered, AnyCone, Search;
    GeneralizedWilf: c"generalizedWilf", "generalized Wilf number", Intrinsic, Orthant, Search;
    Eliahou: c"eliahou", "Eliahou number", Ordered, Line, Search;
    Depth: c"depth", "depth", Ordered, Line, Count;
}

impl Invariant {
    pub fn facts(self) -> &'static Facts {
        &FACTS[self as usize]
    }

    pub fn is_point(self) -> bool {
        self.facts().nature == Nature::Point
    }

    pub fn require_defined_in(self, cone: &Cone) -> Result<()> {
        let (is_defined, place) = match self.facts().domain {
            Domain::AnyCone => return Ok(()),
            Domain::Orthant => (cone.is_orthant(), "N^d"),
            Domain::Line => (cone.dimension() == 1, "N"),
        };
        require!(is_defined, "the {} is defined only for the cone {place}", self.facts().title);
        Ok(())
    }

    /// A number comes as one coordinate.
    pub fn of(self, s: &Semigroup, watch: &Watch) -> Result<Point> {
        let number = match self {
            Invariant::Frobenius => {
                return Ok(s
                    .frobenius()
                    .map_or(Point::from_elem(-1, s.dimension()), Point::from_slice))
            }
            Invariant::Multiplicity => return Ok(Point::from_slice(s.multiplicity())),
            Invariant::Genus => s.genus() as i64,
            Invariant::EmbeddingDimension => s.generators().len() as i64,
            Invariant::Type => s.pseudo_frobenius_elements(watch)?.len() as i64,
            Invariant::Wilf => s.wilf_number(watch)?,
            Invariant::GeneralizedWilf => s.generalized_wilf_number(watch)?,
            Invariant::Eliahou => s.eliahou_number()?,
            Invariant::Depth => s.depth()?,
        };
        Ok(Point::from_elem(number, 1))
    }
}
