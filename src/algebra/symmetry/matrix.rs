//! Coloured rows of integers, and a search for the permutations of the columns that keep them.
//!
//! The search gives each column a *shade*, a hash of how it meets the rows, which such a
//! permutation keeps. Shades only guide it: what it returns has been checked on the rows.

use std::sync::Arc;

use hashbrown::HashSet;

use crate::algebra::cone::points::Point;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;

/// A permutation of the columns, as the list of their images.
pub type Permutation = Vec<u16>;

/// The entries of a row that are not 0, each after its column, by ascending column.
type Row = Vec<(u16, i64)>;
/// The shade of each column.
pub type Shades = Vec<u64>;

/// Sets of rows of integers, each set with a colour of its own. A permutation of the columns
/// *keeps* the matrix if it maps each set to itself.
#[derive(Clone)]
pub struct Matrix {
    pub columns: usize,
    /// The rows of each colour. A stabilizer's matrix shares them with this one.
    colours: Vec<Arc<HashSet<Row>>>,
}

#[inline]
fn mix(a: u64, b: u64) -> u64 {
    xxhash_rust::xxh3::xxh3_64_with_seed(&a.to_le_bytes(), b)
}

fn sorted(shades: &Shades) -> Shades {
    let mut sorted = shades.clone();
    sorted.sort_unstable();
    sorted
}

/// How many different shades there are.
fn distinct(shades: &Shades) -> usize {
    sorted(shades).chunk_by(u64::eq).count()
}

impl Matrix {
    pub fn new(columns: usize) -> Matrix {
        Matrix { columns, colours: Vec::new() }
    }

    /// Adds one more set of rows that must be kept.
    pub fn add_colour(&mut self, rows: &[Point]) -> Result<()> {
        let sparse = |x: &Point| (0..).zip(x.iter().copied()).filter(|e| e.1 != 0).collect();
        self.colours.try_reserve(1)?;
        self.colours.push(Arc::new(rows.iter().map(sparse).collect()));
        Ok(())
    }

    pub fn is_kept_by(&self, permutation: &[u16], watch: &Watch) -> Result<bool> {
        let mut image = Row::new();
        for (rows, row) in self.colours.iter().flat_map(|rows| rows.iter().map(move |r| (rows, r)))
        {
            watch.tick(4 * row.len())?;
            image.clear();
            image.extend(row.iter().map(|&(x, entry)| (permutation[usize::from(x)], entry)));
            if image != *row {
                image.sort_unstable();
                if !rows.contains(&image) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Tells columns apart by the rows that they are in, until that shows nothing new.
    pub fn refined(&self, mut shades: Shades, watch: &Watch) -> Result<Shades> {
        let mut classes = distinct(&shades);
        while classes < self.columns {
            let mut next: Shades = shades.iter().map(|&shade| mix(shade, 0)).collect();
            for (colour, rows) in (0..).zip(&self.colours) {
                for row in rows.iter() {
                    watch.tick(8 * row.len())?;
                    let terms = row.iter().map(|&(x, e)| mix(shades[usize::from(x)], e as u64));
                    let shade = mix(terms.fold(0, u64::wrapping_add), colour);
                    for &(x, entry) in row {
                        let sum = &mut next[usize::from(x)];
                        *sum = sum.wrapping_add(mix(shade, entry as u64));
                    }
                }
            }
            shades = next;
            if std::mem::replace(&mut classes, distinct(&shades)) >= classes {
                break;
            }
        }
        Ok(shades)
    }

    /// The refined shades after `column` has been given a shade of its own.
    pub fn with_fixed(&self, shades: &Shades, column: usize, watch: &Watch) -> Result<Shades> {
        let mut shades = shades.clone();
        shades[column] = mix(shades[column], 1);
        self.refined(shades, watch)
    }

    /// A permutation that keeps the rows, and takes each column to one that has in `to` the shade
    /// that it has in `from`.
    pub fn matching(
        &self,
        from: &Shades,
        to: &Shades,
        watch: &Watch,
    ) -> Result<Option<Permutation>> {
        watch.tick(16 * self.columns)?;
        let all = sorted(from);
        if all != sorted(to) {
            return Ok(None);
        }
        let like = |shade: u64| (0..self.columns).filter(move |&y| to[y] == shade);
        let Some(shared) = all.windows(2).find(|pair| pair[0] == pair[1]) else {
            let image: Permutation = from.iter().flat_map(|&x| like(x)).map(|y| y as u16).collect();
            return Ok(self.is_kept_by(&image, watch)?.then_some(image));
        };
        let x = from.iter().position(|&shade| shade == shared[0]).expect("it is one of them");
        let from = self.with_fixed(from, x, watch)?;
        for y in like(shared[0]) {
            if let Some(found) = self.matching(&from, &self.with_fixed(to, y, watch)?, watch)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
