//! Clauses as lists of literals, the form in which conditions write them.

use crate::runtime::error::Result;
use crate::runtime::limits;

/// The statement that the point with some label is a gap, or that it is an element. The lowest bit
/// is set for a gap, and the other bits are the label.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal(u16);

impl Literal {
    #[inline(always)]
    pub fn gap(label: u16) -> Literal {
        Literal(label << 1 | 1)
    }

    #[inline(always)]
    pub fn element(label: u16) -> Literal {
        Literal(label << 1)
    }

    #[inline(always)]
    pub fn label(self) -> u16 {
        self.0 >> 1
    }

    #[inline(always)]
    pub fn is_gap(self) -> bool {
        self.0 & 1 != 0
    }

    /// The literal that says the same of the point `label`.
    #[inline(always)]
    pub fn on(self, label: u16) -> Literal {
        Literal(label << 1 | self.0 & 1)
    }

    /// The literal's position in a table that has two entries for each point.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl std::ops::Not for Literal {
    type Output = Literal;

    #[inline(always)]
    fn not(self) -> Literal {
        Literal(self.0 ^ 1)
    }
}

/// A list of clauses, in each of which some literal must hold. No clause has a point twice.
#[derive(Clone, Default)]
pub struct Clauses {
    /// The literals of all clauses, one clause after another.
    literals: Vec<Literal>,
    /// For each clause, the position in `literals` after its last one.
    ends: Vec<u32>,
}

impl Clauses {
    pub fn push(&mut self, clause: &[Literal]) -> Result<()> {
        limits::LITERALS.check(self.literals.len() + clause.len())?;
        self.literals.try_reserve(clause.len())?;
        self.ends.try_reserve(1)?;
        self.literals.extend_from_slice(clause);
        self.ends.push(self.literals.len() as u32);
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    #[inline(always)]
    fn range(&self, index: usize) -> std::ops::Range<usize> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[index] as usize
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> &[Literal] {
        &self.literals[self.range(index)]
    }

    /// A clause whose literals the caller may reorder, as a trail does to watch the first two.
    #[inline(always)]
    pub fn get_mut(&mut self, index: usize) -> &mut [Literal] {
        let range = self.range(index);
        &mut self.literals[range]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Literal]> {
        (0..self.len()).map(|index| &self.literals[self.range(index)])
    }
}
