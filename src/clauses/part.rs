//! A formula on undecided points, numbered from 0 in the cone's order.
//!
//! It has four kinds of constraint. In the first three, y and z come before x.
//! - A *link*: if x is a gap, so is y.
//! - An *either*: y or z is a gap.
//! - A *splitting*: if x is a gap, so is y or z. Those of one x have no other point in common.
//! - A *clause*: if all of its *premises* are gaps, so is one of its *conclusions*. Either set may
//!   be empty, and their points come in any order.
//!
//! The last points may be *marks*. A mark is only ever a premise, and as a gap it costs nothing.
//!
//! [`width`] and [`Part::used_bytes`] are frozen. They decide when the cutting of cubes stops for
//! lack of memory, and so which cubes make up the shards and are drawn from.

use smallvec::SmallVec;

use super::literals::{Clauses, Literal};
use crate::runtime::error::Result;
use crate::runtime::isa::Bits;
use crate::runtime::limits;

/// The constraints on some open points, which are renumbered from 0. A point's number here is
/// called its *position*, to tell it from its label in the whole problem.
#[derive(Clone, Default)]
pub struct Part {
    /// The number of points, marks included.
    pub(super) points: usize,
    /// How many of the last points are marks.
    pub(super) marks: usize,
    pub(super) has_eithers: bool,
    pub(super) clause_count: usize,
    /// All constraints, in one buffer so that a part is quick to copy and to hash. [`ByKind`]
    /// describes its layout.
    pub(super) words: Vec<u64>,
    /// The label of each point, ascending. The list is empty in a part that is only counted.
    pub labels: Vec<u16>,
    /// Every solution has at least this many gaps.
    pub floor: usize,
}

/// The number of words in a *row*, which is a set of points, for a part with this many points.
/// There are only a few widths, since the hot code is compiled for each.
#[inline(always)]
pub fn width(points: usize) -> usize {
    match points {
        0..=64 => 1,
        65..=128 => 2,
        129..=256 => 4,
        257..=1024 => 16,
        1025..=4096 => 64,
        _ => 256,
    }
}

/// Packs three positions into one word, as a splitting x = y + z is stored.
#[inline(always)]
pub fn pack(x: usize, y: usize, z: usize) -> u64 {
    x as u64 | (y as u64) << 16 | (z as u64) << 32
}

/// The points x = y + z of a splitting, with y before z.
#[inline(always)]
pub fn unpack(splitting: u64) -> (usize, usize, usize) {
    (
        splitting as u16 as usize,
        (splitting >> 16) as u16 as usize,
        (splitting >> 32) as u16 as usize,
    )
}

/// The clause that a splitting x = y + z stands for: x is an element, or y or z is a gap.
pub fn literals_of(splitting: u64) -> [Literal; 3] {
    let (x, y, z) = unpack(splitting);
    [Literal::element(x as u16), Literal::gap(y as u16), Literal::gap(z as u16)]
}

/// The words of a [`Part`], divided by the kind of constraint, in the order in which they are
/// stored.
pub struct ByKind<'a> {
    /// A row for each point, with the points that it is linked to. Each link is in the rows of both
    /// its points, and the later point implies the earlier.
    pub links: &'a [u64],
    /// A row for each point, with its partners in eithers. This is empty if the part has no either.
    pub eithers: &'a [u64],
    /// Two rows for each clause: its premises, and then its conclusions.
    pub clauses: &'a [u64],
    /// One word for each splitting, which [`unpack`] reads.
    pub splittings: &'a [u64],
}

/// The points in a row, ascending.
pub fn points_in(row: &[u64]) -> impl Iterator<Item = usize> + '_ {
    row.iter().enumerate().flat_map(|(i, &word)| Bits(word).map(move |bit| 64 * i + bit))
}

impl Part {
    /// A part in which each point's label is its position. `splittings` gives triples x = y + z
    /// with y ≤ z, and room is reserved for `count` of them. One with y = z becomes a link.
    pub fn new(
        points: usize,
        clauses: &Clauses,
        count: usize,
        splittings: impl Iterator<Item = (usize, usize, usize)>,
    ) -> Result<Part> {
        let width = width(points);
        limits::WORKING_BYTES.check(16 * width * clauses.len())?;
        let mut words = Vec::new();
        words.try_reserve_exact((points + 2 * clauses.len()) * width + count)?;
        words.resize((points + 2 * clauses.len()) * width, 0);
        let insert = |words: &mut [u64], row: usize, point: usize| {
            words[row * width + point / 64] |= 1 << (point % 64);
        };
        for (row, clause) in (points..).step_by(2).zip(clauses.iter()) {
            for literal in clause {
                insert(&mut words, row + usize::from(literal.is_gap()), literal.label().into());
            }
        }
        for (x, y, z) in splittings {
            if y == z {
                insert(&mut words, x, y);
                insert(&mut words, y, x);
            } else {
                words.push(pack(x, y, z));
            }
        }
        let labels = (0..points as u16).collect();
        Ok(Part {
            points,
            marks: 0,
            has_eithers: false,
            clause_count: clauses.len(),
            words,
            labels,
            floor: 0,
        })
    }

    /// A copy of the part with more clauses, whose literals name points by their positions.
    pub fn with_clauses(&self, clauses: &Clauses) -> Result<Part> {
        let more = Part::new(self.points, clauses, 0, std::iter::empty())?;
        let ByKind { links, eithers, clauses, splittings } = self.by_kind();
        let words = [links, eithers, clauses, more.by_kind().clauses, splittings].concat();
        let (clause_count, labels) = (self.clause_count + more.clause_count, self.labels.clone());
        Ok(Part { words, clause_count, labels, ..*self })
    }

    /// A copy of the part with `marks` marks after its points, and with more clauses and
    /// splittings. These name points by their positions, which also become the labels of the copy.
    pub fn with_marks(
        &self,
        marks: usize,
        mut clauses: Clauses,
        splittings: &[(usize, usize, usize)],
    ) -> Result<Part> {
        limits::NUMBERED_POINTS.check(self.points + marks)?;
        self.for_each_clause(|clause| clauses.push(clause))?;
        let own = self.by_kind().splittings;
        let all = own.iter().map(|&splitting| unpack(splitting)).chain(splittings.iter().copied());
        let part = Part::new(self.points + marks, &clauses, own.len() + splittings.len(), all)?;
        Ok(Part { marks, ..part })
    }

    /// The number of points, marks included.
    #[inline(always)]
    pub fn points(&self) -> usize {
        self.points
    }

    #[inline(always)]
    pub fn marks(&self) -> usize {
        self.marks
    }

    pub fn has_eithers(&self) -> bool {
        self.has_eithers
    }

    /// Whether no constraint is left, so that every set of the points is a solution.
    pub fn is_unconstrained(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    #[inline(always)]
    pub fn by_kind(&self) -> ByKind<'_> {
        let width = width(self.points);
        let (links, rest) = self.words.split_at(self.points * width);
        let (eithers, rest) = rest.split_at(if self.has_eithers { links.len() } else { 0 });
        let (clauses, splittings) = rest.split_at(2 * self.clause_count * width);
        ByKind { links, eithers, clauses, splittings }
    }

    /// The number of constraints of all four kinds.
    #[inline(always)]
    pub fn constraints(&self) -> usize {
        let ByKind { links, eithers, splittings, .. } = self.by_kind();
        let ends: usize = links.iter().chain(eithers).map(|word| word.count_ones() as usize).sum();
        ends / 2 + self.clause_count + splittings.len()
    }

    /// Gives `take` each link, either and clause as literals that name points by their positions.
    /// The splittings are left out.
    pub fn for_each_clause(&self, mut take: impl FnMut(&[Literal]) -> Result<()>) -> Result<()> {
        let (kinds, width) = (self.by_kind(), width(self.points));
        let (gap, element) = (|x| Literal::gap(x as u16), |x| Literal::element(x as u16));
        for (matrix, later) in [(kinds.links, false), (kinds.eithers, true)] {
            for (x, row) in matrix.chunks_exact(width).enumerate() {
                let later = if later { gap(x) } else { element(x) };
                points_in(row).take_while(|&y| y < x).try_for_each(|y| take(&[later, gap(y)]))?;
            }
        }
        for clause in kinds.clauses.chunks_exact(2 * width) {
            let (premises, conclusions) = clause.split_at(width);
            let literals = points_in(premises).map(element).chain(points_in(conclusions).map(gap));
            take(&literals.collect::<SmallVec<[Literal; 8]>>())?;
        }
        Ok(())
    }

    /// The row of links of each point in turn.
    pub fn link_rows(&self) -> impl Iterator<Item = &[u64]> {
        self.by_kind().links.chunks_exact(width(self.points))
    }

    /// The same formula with gaps and elements exchanged, and the points in reverse order; or
    /// `None` if that would be too large.
    pub fn mirrored(&self) -> Result<Option<Part>> {
        let (splittings, last) = (self.by_kind().splittings, self.points as u16 - 1);
        if 16 * width(self.points) * self.constraints() > limits::WORKING_BYTES.most / 4 {
            return Ok(None);
        }
        let mut clauses = Clauses::default();
        let mut add = |clause: &[Literal]| {
            let mirrored = clause.iter().map(|literal| (!*literal).on(last - literal.label()));
            clauses.push(&mirrored.collect::<SmallVec<[Literal; 8]>>())
        };
        self.for_each_clause(&mut add)?;
        splittings.iter().try_for_each(|&splitting| add(&literals_of(splitting)))?;
        Part::new(self.points, &clauses, 0, std::iter::empty()).map(Some)
    }

    /// How many points have no link to an earlier one.
    pub fn minimal_points(&self) -> usize {
        let rows = self.link_rows().enumerate();
        let is_minimal = |(x, row): &(usize, &[u64])| {
            row[..x / 64].iter().all(|&word| word == 0) && row[x / 64] & !(!0 << (x % 64)) == 0
        };
        rows.filter(is_minimal).count()
    }

    /// The memory that the part's buffers take.
    #[inline(always)]
    pub fn bytes(&self) -> usize {
        8 * self.words.capacity() + 2 * self.labels.capacity()
    }

    /// The bytes of the buffers that are in use. Unlike [`Part::bytes`], this does not depend on
    /// the allocator or on earlier use of the buffers, so decisions may rest on it.
    pub fn used_bytes(&self) -> usize {
        8 * self.words.len() + 2 * self.labels.len()
    }

    /// A hash of the constraints, under which a count is cached. Parts that differ only in their
    /// labels have the same one.
    #[inline(always)]
    pub fn fingerprint(&self, seed: u64) -> u128 {
        let shape = pack(self.points, self.has_eithers.into(), self.clause_count);
        let hash = xxhash_rust::xxh3::xxh3_128_with_seed(bytemuck::cast_slice(&self.words), seed);
        hash ^ u128::from(shape) << 64
    }
}
