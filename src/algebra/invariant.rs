//! The one table of the invariants. GAP and C learn their names from it.

use std::ffi::CStr;

use crate::algebra::cone::points::Point;
use crate::algebra::cone::Cone;
use crate::algebra::semigroup::Semigroup;
use crate::runtime::error::{require, Result};
use crate::runtime::watch::Watch;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    AnyCone,
    Orthant,
    Line,
}

/// What finds the value without a visit to every member.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// It follows from the genus, the Frobenius element and the multiplicity.
    Count,
    /// The count marks what this term counts.
    Marks(&'static str),
    /// The bounded search finds the members in which it is small.
    Search,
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
    ($($variant:ident: $name:literal, $title:literal, $nature:ident, $domain:ident, $source:ident $(($term:literal))?;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Invariant { $($variant),* }

        /// The position of each is its code in C, so a new one goes at the end.
        pub const INVARIANTS: &[Invariant] = &[$(Invariant::$variant),*];

        const FACTS: &[Facts] = &[$(Facts {
            name: $name,
            title: $title,
            nature: Nature::$nature,
            domain: Domain::$domain,
            source: Source::$source $(($term))?,
        }),*];
    };
}

invariants! {
    Genus: c"genus", "genus", Intrinsic, AnyCone, Count;
    Frobenius: c"frobenius", "Frobenius element", Point, AnyCone, Count;
    Multiplicity: c"multiplicity", "multiplicity", Point, AnyCone, Count;
    EmbeddingDimension: c"embeddingDimension", "embedding dimension", Intrinsic, AnyCone,
        Marks("count(x in Generators)");
    Type: c"type", "type", Intrinsic, AnyCone,
        Marks("count(x in PseudoFrobenius)");
    Wilf: c"wilf", "Wilf number", Ordered, AnyCone, Search;
    GeneralizedWilf: c"generalizedWilf", "generalized Wilf number", Intrinsic, Orthant, Search;
    Eliahou: c"eliahou", "Eliahou number", Ordered, Line, Search;
    Depth: c"depth", "depth", Ordered, Line, Count;
    Children: c"children", "number of children", Ordered, AnyCone,
        Marks("count(x in Generators: x > F)");
    Conductor: c"conductor", "conductor", Ordered, Line, Count;
    EvenGaps: c"evenGaps", "number of even gaps", Ordered, Line,
        Marks("count(x in Gaps: x mod 2 = 0)");
    Ordinarization: c"ordinarization", "ordinarization number", Ordered, Line,
        Marks("count(x in M: x <= g)");
    Weight: c"weight", "weight", Ordered, Line,
        Marks("sum(x in Gaps: x) - sum(x in [1 .. g]: x)");
}

impl Invariant {
    pub fn facts(self) -> &'static Facts {
        &FACTS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.facts().name.to_str().expect("names are ASCII")
    }

    pub fn is_point(self) -> bool {
        self.facts().nature == Nature::Point
    }

    pub fn definition(self) -> Option<&'static str> {
        if let Source::Marks(term) = self.facts().source {
            Some(term)
        } else {
            None
        }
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

    /// For an invariant with `Source::Count`: those of the three ends that it follows from.
    pub fn ends(self) -> &'static [Invariant] {
        use Invariant::*;
        match self {
            Genus => &[Genus],
            Frobenius | Conductor => &[Frobenius],
            Multiplicity => &[Multiplicity],
            Depth => &[Frobenius, Multiplicity],
            EmbeddingDimension | Type | Wilf | GeneralizedWilf | Eliahou | Children | EvenGaps
            | Ordinarization | Weight => &[],
        }
    }

    /// Reads only what `ends` names.
    pub fn of_ends(self, genus: usize, frobenius: &[i64], multiplicity: &[i64]) -> Point {
        let number = match self {
            Invariant::Frobenius => return Point::from_slice(frobenius),
            Invariant::Multiplicity => return Point::from_slice(multiplicity),
            Invariant::Genus => genus as i64,
            Invariant::Conductor => frobenius[0] + 1,
            Invariant::Depth => (frobenius[0] + multiplicity[0]) / multiplicity[0],
            _ => unreachable!("the ends do not give the {}", self.facts().title),
        };
        Point::from_elem(number, 1)
    }

    /// A number comes as one coordinate.
    pub fn of(self, s: &Semigroup, watch: &Watch) -> Result<Point> {
        let (gaps, genus) = (|| s.gaps().iter().map(|x| x[0]), s.genus() as i64);
        let number = match self {
            Invariant::Frobenius => {
                return Ok(s
                    .frobenius()
                    .map_or(Point::from_elem(-1, s.dimension()), Point::from_slice))
            }
            Invariant::Multiplicity => return Ok(Point::from_slice(s.multiplicity())),
            Invariant::Genus => genus,
            Invariant::EmbeddingDimension => s.generators().len() as i64,
            Invariant::Type => s.pseudo_frobenius_elements(watch)?.len() as i64,
            Invariant::Wilf => s.wilf_number(watch)?,
            Invariant::GeneralizedWilf => s.generalized_wilf_number(watch)?,
            Invariant::Eliahou => s.eliahou_number()?,
            Invariant::Depth => s.depth()?,
            Invariant::Children => {
                let last = s.frobenius();
                let is_late = |a: &&[i64]| last.is_none_or(|f| s.cone().compare(a, f).is_gt());
                s.generators().iter().filter(is_late).count() as i64
            }
            Invariant::Conductor => s.conductor()?,
            Invariant::EvenGaps => gaps().filter(|x| x % 2 == 0).count() as i64,
            Invariant::Ordinarization => gaps().filter(|&x| x > genus).count() as i64,
            Invariant::Weight => gaps().sum::<i64>() - genus * (genus + 1) / 2,
        };
        Ok(Point::from_elem(number, 1))
    }
}
