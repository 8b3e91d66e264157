//! Clauses as lists of literals, the form in which conditions write them.

use crate::runtime::error::Result;
use crate::runtime::limits;

/// Says that the point with a label is a gap, or that it is an element.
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

    /// Says the same of another point.
    #[inline(always)]
    pub fn on(self, label: u16) -> Literal {
        Literal(label << 1 | self.0 & 1)
    }

    /// Its position in a table with two entries per point.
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

/// In each clause some literal must hold. No clause has a point twice.
#[derive(Clone, Default)]
pub struct Clauses {
    literals: Vec<Literal>,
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

    /// The order of the literals is the caller's to change.
    #[inline(always)]
    pub fn get_mut(&mut self, index: usize) -> &mut [Literal] {
        let range = self.range(index);
        &mut self.literals[range]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Literal]> {
        (0..self.len()).map(|index| &self.literals[self.range(index)])
    }
}
