//! The method that closes in on a cone from the outside, by finding one facet at a time.
//!
//! The facets found so far bound an outer cone. If each ray of the outer cone passes through a
//! given vector, the two cones are equal. Any other ray lies outside the true cone, since it would
//! otherwise be extremal there too, and a walk towards it leaves the true cone through a new facet.
//! So the cones on the way are bounded by true facets alone, however many vectors there are.

use super::vectors::{is_large, lowest, Hull, LARGE_COST};
use crate::algebra::cone::dual::{eliminate, DoubleDescription, Solver};
use crate::algebra::cone::integer::{inner, negate, to_vector, Int, Vector};
use crate::algebra::cone::points::{content, is_zero, Point, PointSet, Points};
use crate::algebra::cone::race::Method;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// The method gives up past this many facets, since each takes several passes over all the vectors.
const MOST_FACETS: usize = 1_000;
/// It gives up when the outer cone has this many rays for each given vector. The true cone has at
/// most one.
const MOST_RAYS_PER_VECTOR: usize = 16;
/// It gives up when this many rays of the outer cone have large coordinates, which are slow to
/// compute with. No ray of the true cone has one.
const MOST_LARGE_RAYS: usize = 256;

/// The method that finds the facets of a cone one by one.
pub struct FromOutside<'a> {
    vectors: &'a Points,
    /// The first step makes this, so that it costs nothing if another method wins at once.
    search: Option<Search>,
}

/// What [`FromOutside`] knows after its first step.
struct Search {
    /// The primitive vector along each given vector.
    directions: PointSet,
    /// Given vectors that form a basis of the span. Each walk starts in the simplex that they span.
    corners: Vec<Vector>,
    /// The facets of that simplex, which are called *walls* to tell them from those of the cone.
    walls: Vec<Vector>,
    /// A basis of the linear forms that are zero on all the vectors.
    equations: Vec<Vector>,
    /// The facets of the cone that have been found.
    facets: Vec<Vector>,
    /// The points that meet the equations and those facets.
    outer: Solver,
}

impl<'a> FromOutside<'a> {
    pub fn new(vectors: &'a Points) -> Self {
        FromOutside { vectors, search: None }
    }
}

impl Method<Hull> for FromOutside<'_> {
    fn step(&mut self, watch: &Watch) -> Result<Option<Hull>> {
        let Some(search) = &mut self.search else {
            self.search = Some(Search::new(self.vectors, watch)?);
            return Ok(None);
        };
        let Some(target) = search.point_outside(watch)? else {
            let rays = search.outer.cone().rays.iter().map(|ray| ray.vector.clone()).collect();
            let (facets, equations) = (search.facets.clone(), search.equations.clone());
            return Ok(Some(Hull { rays, facets, equations }));
        };
        if search.is_hopeless() {
            // The caller sees this only if the other methods exceed that very limit.
            return Err(limits::FACES.passed());
        }
        let facet = search.facet_towards(&target, self.vectors, watch)?;
        search.outer.impose(facet.clone(), watch)?;
        search.facets.push(facet);
        watch.tick(LARGE_COST * search.large_rays() * 8 * target.len())?;
        Ok(None)
    }
}

impl Search {
    fn new(vectors: &Points, watch: &Watch) -> Result<Search> {
        let dimension = vectors.dimension();
        let (mut directions, mut corners) = (PointSet::new(dimension), Vec::new());
        let mut dual = DoubleDescription::everything(dimension);
        for x in vectors.iter().filter(|x| !is_zero(x)) {
            watch.tick(16 + 4 * dimension)?;
            let multiple = content(x);
            directions.insert(&x.iter().map(|c| c / multiple).collect::<Point>())?;
            let x = to_vector(x);
            if dual.impose_independent(&x, watch)? {
                corners.push(x);
            }
        }
        let mut outer = Solver::new(dimension);
        for mut equation in dual.lines.iter().cloned() {
            outer.impose(equation.clone(), watch)?;
            negate(&mut equation);
            outer.impose(equation, watch)?;
        }
        let walls = dual.rays.into_iter().map(|ray| ray.vector).collect();
        Ok(Search { directions, corners, walls, equations: dual.lines, facets: Vec::new(), outer })
    }

    /// How many rays of the outer cone have a large coordinate.
    fn large_rays(&self) -> usize {
        self.outer.cone().rays.iter().filter(|ray| is_large(&ray.vector)).count()
    }

    /// Whether the cone seems to have many facets. Going on would only delay its refusal.
    fn is_hopeless(&self) -> bool {
        self.facets.len() == MOST_FACETS
            || self.outer.cone().rays.len() > MOST_RAYS_PER_VECTOR * self.directions.len()
            || self.large_rays() > MOST_LARGE_RAYS
    }

    /// A point of the outer cone that is not in the true cone, or `None` if the two are equal.
    fn point_outside(&self, watch: &Watch) -> Result<Option<Vector>> {
        let outer = self.outer.cone();
        if let Some(mut line) = outer.lines.first().cloned() {
            // The true cone lies in N^d, so a point with a negative coordinate is outside it.
            if !line.iter().any(Int::is_negative) {
                negate(&mut line);
            }
            return Ok(Some(line));
        }
        watch.tick(outer.rays.len() * (16 + self.directions.dimension()))?;
        let is_given = |ray: &[Int]| {
            let narrow: Option<Point> = ray.iter().map(Int::to_i64).collect();
            narrow.is_some_and(|ray| self.directions.contains(&ray))
        };
        Ok(outer.rays.iter().map(|ray| &ray.vector).find(|ray| !is_given(ray)).cloned())
    }

    /// A facet of the cone that is negative on `target`, a point of the span outside the cone.
    ///
    /// This is the simplex method. It follows a half-line in the direction of `target`, through
    /// simplices that given vectors span. Where the half-line leaves a simplex through a wall, a
    /// vector beyond that wall spans the next simplex with it. If there is none, the wall is a
    /// facet.
    fn facet_towards(&self, target: &[Int], vectors: &Points, watch: &Watch) -> Result<Vector> {
        let mut walls = self.walls.clone();
        loop {
            let cost = if walls.iter().any(|wall| is_large(wall)) { LARGE_COST } else { 1 };
            watch.tick(16 * cost * walls.len() * target.len())?;
            let mut wall = walls.swap_remove(self.exit(&walls, target));
            let Some(beyond) = lowest(vectors, &wall, watch)?.map(to_vector) else {
                return Ok(wall);
            };
            negate(&mut wall);
            let height = inner(&wall, &beyond);
            for other in &mut walls {
                eliminate(other, &inner(other, &beyond), &wall, &height);
            }
            walls.push(wall);
        }
    }

    /// The position of the wall through which the half-line leaves a simplex.
    ///
    /// The half-line starts at c₁ + ε·c₂ + ε²·c₃ + …, for the corners cᵢ and an infinitely small
    /// ε. So it never meets two walls at once, each simplex takes it further, and the walk ends.
    fn exit(&self, walls: &[Vector], target: &[Int]) -> usize {
        let speeds: Vector = walls.iter().map(|wall| -&inner(wall, target)).collect();
        let compare_arrivals = |&a: &usize, &b: &usize| {
            let at = |corner: &Vector| {
                let distances = [a, b].map(|wall| inner(&walls[wall], corner));
                (&distances[0] * &speeds[b]).cmp(&(&distances[1] * &speeds[a]))
            };
            let first_difference = self.corners.iter().map(at).find(|order| order.is_ne());
            first_difference.expect("two walls of a simplex are independent")
        };
        let approached = (0..walls.len()).filter(|&wall| speeds[wall] > Int::Small(0));
        approached.min_by(compare_arrivals).expect("the target lies outside every simplex")
    }
}
