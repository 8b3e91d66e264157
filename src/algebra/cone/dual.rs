//! The double description method, which finds the generators of a cone from its inequalities.
//!
//! It starts from the whole space and imposes one *row*, a linear form that must be non-negative,
//! at a time. The rays on the wrong side of the row go, and each edge that crosses the row gives a
//! new ray. With the vectors of a cone as the rows, the same method finds that cone's facets.

use smallvec::SmallVec;

use super::integer::{inner, make_primitive, negate, to_vector, Int, Vector, ZERO};
use super::points::{unit, Point, Points};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// A set of small numbers, such as those of some rows, with one bit for each.
#[derive(Clone, Default)]
pub struct Numbers(SmallVec<[u64; 2]>);

impl Numbers {
    fn insert(&mut self, number: usize) {
        self.0.resize(self.0.len().max(number / 64 + 1), 0);
        self.0[number / 64] |= 1 << (number % 64);
    }

    fn word(&self, index: usize) -> u64 {
        self.0.get(index).copied().unwrap_or(0)
    }

    fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    fn is_subset(&self, other: &Numbers) -> bool {
        self.0.iter().enumerate().all(|(index, word)| word & !other.word(index) == 0)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        (0..64 * self.0.len()).filter(|number| self.0[number / 64] >> (number % 64) & 1 != 0)
    }
}

/// An extremal ray of a [`DoubleDescription`].
pub struct Ray {
    pub vector: Vector,
    /// The rows that are zero on the ray, numbered in the order in which they were imposed.
    pub tight: Numbers,
}

/// The cone on which the rows imposed so far are non-negative. Its points are any combination of
/// `lines` plus a non-negative one of `rays`. All these vectors are primitive.
pub struct DoubleDescription {
    dimension: usize,
    pub lines: Vec<Vector>,
    pub rays: Vec<Ray>,
    /// How many rows have been imposed.
    imposed: usize,
}

/// The primitive vector along a·x − b·y.
fn combine(a: &Int, x: &[Int], b: &Int, y: &[Int]) -> Vector {
    let mut sum: Vector = x.iter().zip(y).map(|(x, y)| &(a * x) - &(b * y)).collect();
    make_primitive(&mut sum);
    sum
}

/// Subtracts a multiple of `pivot` so that a form vanishes on `x`. The form is `excess` on `x`,
/// and `height`, which is positive, on `pivot`.
pub fn eliminate(x: &mut Vector, excess: &Int, pivot: &[Int], height: &Int) {
    if !excess.is_zero() {
        x.iter_mut().zip(pivot).for_each(|(c, p)| *c = &(height * c) - &(excess * p));
        make_primitive(x);
    }
}

impl DoubleDescription {
    /// The whole space, on which no row is imposed yet.
    pub fn everything(dimension: usize) -> DoubleDescription {
        let lines = (0..dimension).map(|axis| to_vector(&unit(dimension, axis))).collect();
        DoubleDescription { dimension, lines, rays: Vec::new(), imposed: 0 }
    }

    /// Imposes `row` if it is linearly independent of the rows before it, and returns whether it
    /// is. Such a row turns one line into a ray.
    pub fn impose_independent(&mut self, row: &[Int], watch: &Watch) -> Result<bool> {
        watch.tick(2 * self.dimension * self.lines.len())?;
        let Some(crossing) = self.lines.iter().position(|line| !inner(row, line).is_zero()) else {
            return Ok(false);
        };
        watch.tick(4 * self.dimension * self.rays.len())?;
        let mut pivot = self.lines.remove(crossing);
        if inner(row, &pivot).is_negative() {
            negate(&mut pivot);
        }
        let height = inner(row, &pivot);
        for x in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.vector)) {
            eliminate(x, &inner(row, x), &pivot, &height);
        }
        self.rays.iter_mut().for_each(|ray| ray.tight.insert(self.imposed));
        let mut tight = Numbers::default();
        (0..self.imposed).for_each(|number| tight.insert(number));
        self.rays.push(Ray { vector: pivot, tight });
        self.imposed += 1;
        Ok(true)
    }

    /// The value of `row` on each ray.
    pub fn values(&self, row: &[Int], watch: &Watch) -> Result<Vector> {
        watch.tick(16 + 2 * self.dimension * self.rays.len())?;
        Ok(self.rays.iter().map(|ray| inner(row, &ray.vector)).collect())
    }

    /// A solution on which `row` is negative, or `None` if the rows so far imply `row`.
    pub fn violating(&self, row: &[Int], watch: &Watch) -> Result<Option<Vector>> {
        watch.tick(16 + 2 * self.dimension * (self.lines.len() + self.rays.len()))?;
        if let Some(mut line) = self.lines.iter().find(|x| !inner(row, x).is_zero()).cloned() {
            if !inner(row, &line).is_negative() {
                negate(&mut line);
            }
            return Ok(Some(line));
        }
        Ok(self.rays.iter().map(|ray| &ray.vector).find(|x| inner(row, x).is_negative()).cloned())
    }

    /// Imposes a row that is zero on the lines, and that has the given `values` on the rays.
    pub fn cut(&mut self, values: &[Int], watch: &Watch) -> Result<()> {
        let mut rays = Vec::new();
        self.for_crossing_edges(values, watch, |inside, outside, mut tight| {
            let (x, y) = (&self.rays[outside].vector, &self.rays[inside].vector);
            tight.insert(self.imposed);
            rays.push(Ray { vector: combine(&values[inside], x, &values[outside], y), tight });
            watch.tick(64 + 8 * self.dimension)?;
            limits::FACES.check(rays.len())
        })?;
        for (mut ray, value) in self.rays.drain(..).zip(values) {
            if value.is_zero() {
                ray.tight.insert(self.imposed);
            }
            if !value.is_negative() {
                rays.push(ray);
            }
        }
        self.rays = rays;
        self.imposed += 1;
        limits::FACES.check(self.rays.len())
    }

    /// Visits each edge from a ray of positive value to one of negative value, with the rows that
    /// are tight on both. Two rays span an edge when no third ray is tight on all of those rows.
    fn for_crossing_edges(
        &self,
        values: &[Int],
        watch: &Watch,
        mut visit: impl FnMut(usize, usize, Numbers) -> Result<()>,
    ) -> Result<()> {
        let words = self.imposed.div_ceil(64);
        let least = (self.dimension - self.lines.len()).saturating_sub(2) as u32;
        let words_of = |ray| (0..words).map(move |index| Numbers::word(ray, index));
        let table: Vec<u64> = self.rays.iter().flat_map(|ray| words_of(&ray.tight)).collect();
        let (mut near, mut shared) = (Vec::new(), Vec::new());
        for outside in (0..values.len()).filter(|&ray| values[ray].is_negative()) {
            watch.tick(3 * table.len())?;
            // An edge has at least `least` tight rows, and so has a third ray that rules it out.
            near.clear();
            shared.clear();
            let own = &table[outside * words..][..words];
            for (other, tight) in table.chunks_exact(words).enumerate() {
                let common = own.iter().zip(tight).map(|(a, b)| a & b);
                if common.clone().map(u64::count_ones).sum::<u32>() >= least && other != outside {
                    near.push(other);
                    shared.extend(common);
                }
            }
            for (&inside, tight) in near.iter().zip(shared.chunks_exact(words)) {
                if values[inside] > ZERO {
                    watch.tick(shared.len())?;
                    let covers =
                        |other: &&[u64]| tight.iter().zip(*other).all(|(a, b)| a & !b == 0);
                    if shared.chunks_exact(words).filter(covers).nth(1).is_none() {
                        visit(inside, outside, Numbers(SmallVec::from_slice(tight)))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The numbers of imposed rows, one for each facet: those whose sets of tight rays are
    /// maximal, short of all the rays.
    fn facet_numbers(&self, watch: &Watch) -> Result<Vec<usize>> {
        let mut faces = vec![Numbers::default(); self.imposed];
        for (index, ray) in self.rays.iter().enumerate() {
            watch.tick(self.imposed)?;
            ray.tight.iter().for_each(|number| faces[number].insert(index));
        }
        let mut numbers: Vec<usize> = (0..self.imposed).collect();
        numbers.retain(|&number| faces[number].len() < self.rays.len());
        numbers.sort_by_cached_key(|&number| std::cmp::Reverse(faces[number].len()));
        let mut facets: Vec<usize> = Vec::new();
        for number in numbers {
            watch.tick(4 * facets.len())?;
            if !facets.iter().any(|&facet| faces[number].is_subset(&faces[facet])) {
                facets.push(number);
            }
        }
        limits::FACES.check(facets.len())?;
        Ok(facets)
    }
}

/// Both descriptions of the cone that some rows define: its generators, and the rows that are its
/// facets.
pub struct Solved {
    pub lines: Vec<Vector>,
    pub rays: Vec<Vector>,
    pub facets: Vec<Vector>,
}

/// A [`DoubleDescription`] that takes any row, and remembers the rows that made a difference.
pub struct Solver {
    cone: DoubleDescription,
    /// The rows that were not implied by those before them. [`Ray::tight`] has positions in this
    /// list.
    imposed: Vec<Vector>,
}

impl Solver {
    pub fn new(dimension: usize) -> Solver {
        Solver { cone: DoubleDescription::everything(dimension), imposed: Vec::new() }
    }

    pub fn cone(&self) -> &DoubleDescription {
        &self.cone
    }

    /// Keeps only the points on which `row` is non-negative.
    pub fn impose(&mut self, row: Vector, watch: &Watch) -> Result<()> {
        if !self.cone.impose_independent(&row, watch)? {
            let values = self.cone.values(&row, watch)?;
            if !values.iter().any(Int::is_negative) {
                return Ok(());
            }
            self.cone.cut(&values, watch)?;
        }
        self.imposed.push(row);
        Ok(())
    }

    /// Takes the cone out, with the rows that are its facets. No row may be imposed afterwards.
    pub fn finish(&mut self, watch: &Watch) -> Result<Solved> {
        let numbers = self.cone.facet_numbers(watch)?;
        let mut facets: Vec<Vector> = numbers.iter().map(|&n| self.imposed[n].clone()).collect();
        facets.iter_mut().for_each(|row| make_primitive(row));
        let rays = self.cone.rays.drain(..).map(|ray| ray.vector).collect();
        Ok(Solved { lines: std::mem::take(&mut self.cone.lines), rays, facets })
    }
}

/// Solves the inequalities `rows`, which are imposed in the order given.
pub fn solve<'a>(
    dimension: usize,
    mut rows: impl Iterator<Item = &'a [i64]>,
    watch: &Watch,
) -> Result<Solved> {
    let mut solver = Solver::new(dimension);
    rows.try_for_each(|row| solver.impose(to_vector(row), watch))?;
    solver.finish(watch)
}

/// A basis of the forms that vanish on all the `vectors`.
pub fn equations_of(dimension: usize, vectors: &[Vector], watch: &Watch) -> Result<Vec<Vector>> {
    let mut cone = DoubleDescription::everything(dimension);
    vectors.iter().try_for_each(|x| cone.impose_independent(x, watch).map(drop))?;
    Ok(cone.lines)
}

/// Brings the equations to reduced echelon form, and reduces the facets by them. Both then depend
/// on the cone alone.
pub fn normalize(dimension: usize, equations: &mut [Vector], facets: &mut [Vector]) {
    let mut done = 0;
    for column in (0..dimension).rev() {
        let Some(found) = (done..equations.len()).find(|&i| !equations[i][column].is_zero()) else {
            continue;
        };
        equations.swap(done, found);
        if equations[done][column].is_negative() {
            negate(&mut equations[done]);
        }
        let pivot = equations[done].clone();
        for x in equations.iter_mut().filter(|row| **row != pivot).chain(facets.iter_mut()) {
            eliminate(x, &x[column].clone(), &pivot, &pivot[column]);
        }
        done += 1;
    }
}

/// The `vectors` in machine words and sorted. The call fails if a coordinate is too large.
pub fn sorted_points(dimension: usize, vectors: &[Vector]) -> Result<Points> {
    let limit = &limits::FACET_COEFFICIENT;
    let narrow = |c: &Int| {
        c.to_i64().filter(|c| c.unsigned_abs() <= limit.most as u64).ok_or_else(|| limit.passed())
    };
    let points: Result<Vec<Point>> =
        vectors.iter().map(|x| x.iter().map(narrow).collect()).collect();
    Points::collect(dimension, points?)?.sorted()
}
