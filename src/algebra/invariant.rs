//! The named invariants of a C-semigroup: one table of their names and properties, from which GAP
//! and C learn them, and the formulas that give their values.
//!
//! Each invariant is a formula in a few basic [`Quantity`]s, such as the genus and the number of
//! minimal generators. Those formulas stand in [`Invariant::by_formula`]. The fast evaluators only
//! measure quantities, each in the way that suits its data, and leave the arithmetic to it:
//!
//! - `engine::walk::invariants` updates bit sets as the walk adds gaps, in any cone.
//! - `engine::walk::tree` does that for several numerical semigroups in one vector.
//! - The count knows the genus, the Frobenius element and the multiplicity of a whole cell at once,
//!   and calls [`Invariant::of_ends`].
//!
//! Two evaluators stay apart from those formulas, so that the tests and the second route of
//! `verify` have something independent to compare with. [`Invariant::of`] follows the definitions
//! on one [`Semigroup`] of any size. `statement::member::line` starts afresh from the gaps of each
//! member in rank 1, and needs no tables.

use std::ffi::CStr;

use crate::algebra::cone::points::Point;
use crate::algebra::cone::Cone;
use crate::algebra::semigroup::Semigroup;
use crate::runtime::error::{require, Result};
use crate::runtime::watch::Watch;

/// The cones in which an invariant is defined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    AnyCone,
    /// The invariant is defined only in N^d, for any d.
    Orthant,
    /// The invariant is defined only in N, that is, for numerical semigroups.
    Line,
}

/// How questions about an invariant can be answered without a visit to every member.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The invariant follows from the genus, the Frobenius element and the multiplicity, by which
    /// a plain count can sort the members.
    Count,
    /// The invariant equals this term of the language of statements, which the count can carry in
    /// a second variable.
    Marks(&'static str),
    /// The bounded search finds the members in which the invariant is small.
    Search,
}

/// What kind of value an invariant has, which says whether symmetries may be used to count by it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    /// A number that every symmetry of the cone keeps.
    Intrinsic,
    /// A number that depends on the cone's order.
    Ordered,
    /// A point of the cone, which also depends on the order.
    Point,
}

/// One line of the table of invariants.
pub struct Facts {
    /// The name by which GAP, C and statements know the invariant.
    pub name: &'static CStr,
    /// The words for the invariant in a message, to follow "the".
    pub title: &'static str,
    pub nature: Nature,
    pub domain: Domain,
    pub source: Source,
}

/// An integer that an evaluator measures on a semigroup, and of which invariants are made.
///
/// A point is measured by its *position* in the evaluator's ascending list of points, in which 0
/// has the position 0. So in N a position is the integer itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// The number of coordinates of a point.
    Dimension,
    /// The number of gaps.
    Genus,
    /// The position of the greatest gap, or −1 if there is no gap.
    Frobenius,
    /// The position of the least non-zero element.
    Multiplicity,
    /// The number of minimal generators.
    Generators,
    /// The number of minimal generators that come after every gap.
    LateGenerators,
    /// The number of pseudo-Frobenius elements.
    PseudoFrobenius,
    /// The number of elements that come before the greatest gap, 0 included.
    SmallElements,
    /// The number of points that are coordinatewise at most some gap, 0 included.
    PointsBelowGaps,
    /// In N, the number of even gaps.
    EvenGaps,
    /// In N, the number of gaps that exceed the genus.
    LateGaps,
    /// In N, the sum of the gaps.
    GapSum,
}

/// Makes [`Invariant`], [`INVARIANTS`] and [`FACTS`] from one list, so that they cannot disagree.
macro_rules! invariants {
    ($($variant:ident: $name:literal, $title:literal, $nature:ident, $domain:ident, $source:ident $(($term:literal))?;)*) => {
        /// A number or a point that belongs to each semigroup, and that users can ask for by name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Invariant { $($variant),* }

        /// All the invariants. The position of each is its code in C, so a new one goes at the end.
        pub const INVARIANTS: &[Invariant] = &[$(Invariant::$variant),*];

        /// The facts about each invariant, in the order of [`INVARIANTS`].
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

    /// The term that the count marks to find this invariant, if it finds it that way.
    pub fn definition(self) -> Option<&'static str> {
        if let Source::Marks(term) = self.facts().source {
            Some(term)
        } else {
            None
        }
    }

    /// Fails, with a message for the user, if the cone lies outside the [`Domain`] of the invariant.
    pub fn require_defined_in(self, cone: &Cone) -> Result<()> {
        let (is_defined, place) = match self.facts().domain {
            Domain::AnyCone => return Ok(()),
            Domain::Orthant => (cone.is_orthant(), "N^d"),
            Domain::Line => (cone.dimension() == 1, "N"),
        };
        require!(is_defined, "the {} is defined only for the cone {place}", self.facts().title);
        Ok(())
    }

    /// Computes the invariant from the quantities that `measure` gives. The value of an invariant
    /// that is a point is its position, as [`Quantity`] explains.
    ///
    /// Which quantities are asked for depends on the invariant alone. Every call of `measure` has
    /// a constant argument, so that an inlined `match` on it costs nothing.
    #[inline(always)]
    pub fn by_formula(self, mut measure: impl FnMut(Quantity) -> i64) -> i64 {
        let depth = |frobenius: i64, multiplicity: i64| (frobenius + multiplicity) / multiplicity;
        match self {
            Invariant::Genus => measure(Quantity::Genus),
            Invariant::Frobenius => measure(Quantity::Frobenius),
            Invariant::Multiplicity => measure(Quantity::Multiplicity),
            Invariant::EmbeddingDimension => measure(Quantity::Generators),
            Invariant::Type => measure(Quantity::PseudoFrobenius),
            Invariant::Children => measure(Quantity::LateGenerators),
            Invariant::EvenGaps => measure(Quantity::EvenGaps),
            Invariant::Ordinarization => measure(Quantity::LateGaps),
            Invariant::Conductor => measure(Quantity::Frobenius) + 1,
            Invariant::Depth => {
                depth(measure(Quantity::Frobenius), measure(Quantity::Multiplicity))
            }
            Invariant::Weight => {
                let genus = measure(Quantity::Genus);
                measure(Quantity::GapSum) - genus * (genus + 1) / 2
            }
            Invariant::Wilf => {
                let small = measure(Quantity::SmallElements);
                measure(Quantity::Generators) * small - (small + measure(Quantity::Genus))
            }
            Invariant::GeneralizedWilf => {
                let below = measure(Quantity::PointsBelowGaps);
                let elements_below = below - measure(Quantity::Genus);
                measure(Quantity::Generators) * elements_below
                    - measure(Quantity::Dimension) * below
            }
            Invariant::Eliahou => {
                let frobenius = measure(Quantity::Frobenius);
                let depth = depth(frobenius, measure(Quantity::Multiplicity));
                let (conductor, late) = (frobenius + 1, measure(Quantity::LateGenerators));
                let early = measure(Quantity::Generators) - late;
                early * (conductor - measure(Quantity::Genus)) + late * depth - conductor
            }
        }
    }

    /// The quantities that an evaluator must be ready to measure for these invariants, each once.
    pub fn quantities_of(invariants: &[Invariant]) -> Vec<Quantity> {
        let mut quantities = Vec::new();
        for invariant in invariants {
            // The formula runs only to show what it asks for, and 1 is safe to divide by.
            invariant.by_formula(|quantity| {
                if !quantities.contains(&quantity) {
                    quantities.push(quantity);
                }
                1
            });
        }
        quantities
    }

    /// The *ends* of a semigroup are its genus, its Frobenius element and its multiplicity. This
    /// gives those from which the invariant follows, or none if it needs more than the ends.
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

    /// The value of an invariant that follows from the ends. Only those that [`Self::ends`] names
    /// are read, so the others may be anything. A number comes as a point with one coordinate.
    pub fn of_ends(self, genus: usize, frobenius: &[i64], multiplicity: &[i64]) -> Point {
        let number = match self {
            Invariant::Frobenius => return Point::from_slice(frobenius),
            Invariant::Multiplicity => return Point::from_slice(multiplicity),
            _ => self.by_formula(|quantity| match quantity {
                Quantity::Genus => genus as i64,
                Quantity::Frobenius => frobenius[0],
                Quantity::Multiplicity => multiplicity[0],
                _ => unreachable!("the ends do not give the {}", self.facts().title),
            }),
        };
        Point::from_elem(number, 1)
    }

    /// The value on one semigroup, from the definitions and without [`Self::by_formula`]. A number
    /// comes as a point with one coordinate.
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
