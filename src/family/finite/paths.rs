//! Decides whether finitely many P-semigroups have a given multiplicity.
//!
//! A P-semigroup contains, with each non-zero element s, some s + p. So it contains an endless
//! *path* of such steps from its multiplicity, and the question is what those paths generate.
//! Section 8 of doc/method.md has the proofs.

use num_integer::Integer;

use crate::algebra::cone::points::{add, content, dot, is_on_line, sub, Point, Points, Shown};
use crate::algebra::cone::{Cone, Steps};
use crate::algebra::semigroup::cofinite::{defect_along, defective_ray, heights_over, Defect};
use crate::algebra::semigroup::Semigroup;
use crate::clauses::UNBOUNDED;
use crate::runtime::error::{Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// What is known about the number of members of a collection.
pub enum Extent {
    /// There is no member.
    Empty,
    /// There are finitely many members, perhaps none, and none has a greater genus than this. The
    /// bound may be [`UNBOUNDED`].
    Finite(usize),
    /// There are infinitely many members, for this reason, which is worded for a message.
    Infinite(String),
    /// The question is open, and this error asks the user for a bound.
    Undecided(Error),
}

/// The P-semigroups of a cone for one set P, or without `steps` all its C-semigroups.
pub struct Paths<'a> {
    pub cone: &'a std::sync::Arc<Cone>,
    pub steps: Option<&'a Steps>,
}

impl Paths<'_> {
    /// Tells whether all but finitely many points of the cone have a step that stays in it. Exactly
    /// then is there a P-semigroup, and then there are infinitely many.
    pub fn far_points_have_steps(&self) -> bool {
        let cone = self.cone;
        let stays = |ray, p| cone.spans(p) && cone.facets_through(ray).all(|f| dot(f, p) >= 0);
        self.steps
            .is_none_or(|steps| cone.rays().iter().all(|ray| steps.iter().any(|p| stays(ray, p))))
    }

    /// Tells whether some step lies in the cone, so that every point can take it.
    pub fn steps_meet_cone(&self) -> bool {
        self.steps.is_none_or(|steps| steps.iter().any(|p| self.cone.contains(p)))
    }

    /// Finds the extent of the semigroups that have multiplicity `m`. Shards and draws depend on
    /// the bound on the genus that it gives, so that must not be improved.
    pub fn with_multiplicity(&self, m: &[i64], watch: &Watch) -> Result<Extent> {
        let infinite =
            || Extent::Infinite(format!("the multiplicity {} does not bound the genus", Shown(m)));
        if self.cone.rank() == 1 {
            // A member contains m and some m + p, and so all that these two generate.
            let k = content(m);
            let steps = self.steps.map_or(vec![0], |steps| {
                steps.iter().filter(|p| self.cone.contains(p)).map(content).collect()
            });
            let genus = |j: &i64| ((k - 1) * (k + j - 1) / 2).min(UNBOUNDED as i64) as usize;
            return Ok(match steps.iter().all(|j| k.gcd(j) == 1) {
                true => Extent::Finite(steps.iter().map(genus).max().unwrap_or(0)),
                false => infinite(),
            });
        }
        match self.steps {
            Some(steps) if !self.steps_meet_cone() => {
                Ok(self.search_paths(m, steps, watch)?.unwrap_or_else(infinite))
            }
            _ => Ok(infinite()),
        }
    }

    /// Searches the paths from `m`, the shortest first, and returns `None` if the semigroups are
    /// infinitely many.
    ///
    /// By König's lemma, either each path comes to generate all but finitely many points, or some
    /// path never does. In the second case, some path that ends in a repeated cycle never does.
    fn search_paths(&self, m: &[i64], steps: &Steps, watch: &Watch) -> Result<Option<Extent>> {
        let mut paths = std::collections::VecDeque::from([Points::collect(m.len(), [m])?]);
        let (mut genus, mut searched) = (None, 0);
        while let Some(path) = paths.pop_front() {
            if defective_ray(self.cone, &path, watch)?.is_none() {
                genus = genus.max(Some(Semigroup::by_generators(self.cone, &path, watch)?.genus()));
                continue;
            }
            if self.can_cycle_with_a_defect(&path, watch)? {
                return Ok(None);
            }
            let ends = steps.iter().map(|p| add(&path[path.len() - 1], p));
            for end in ends.filter(|end| self.cone.contains(end)) {
                searched += 1 + path.len() / 16;
                limits::PATHS.check(searched)?;
                let mut longer = path.clone();
                longer.push(&end)?;
                paths.push_back(longer);
            }
        }
        Ok(Some(genus.map_or(Extent::Empty, Extent::Finite)))
    }

    /// Tells whether repeating some last steps of `path` for ever leaves infinitely many gaps.
    fn can_cycle_with_a_defect(&self, path: &Points, watch: &Watch) -> Result<bool> {
        let (cone, last) = (self.cone, path.len() - 1);
        for start in (0..last).filter(|&start| cone.divides(&path[start], &path[last])) {
            let shift = sub(&path[last], &path[start]);
            let next_round: Vec<Point> = (start..last).map(|i| add(&path[i], &shift)).collect();
            let points = path.iter().chain(next_round.iter().map(Point::as_slice));
            let points = Points::collect(cone.dimension(), points)?;
            for ray in cone.rays().iter() {
                // Later rounds cannot mend the defect if they repeat this one modulo the ray, or
                // if they stay clear of the points that could.
                let lasts = match defect_along(cone, ray, &points, watch)? {
                    None => false,
                    Some(Defect::OnRay(_)) => true,
                    Some(Defect::BesideRay) if is_on_line(&shift, ray) => true,
                    Some(Defect::BesideRay) => self.are_far_from(ray, &next_round, watch)?,
                };
                if lasts {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Tells whether no point of the Hilbert basis has one of `points` as a summand, modulo the
    /// ray.
    fn are_far_from(&self, ray: &[i64], points: &[Point], watch: &Watch) -> Result<bool> {
        let basis = self.cone.hilbert_basis(watch)?;
        watch.tick(8 * basis.len() * points.len())?;
        let overshoots = |x, h| heights_over(self.cone, ray, &sub(h, x)).iter().any(|&v| v < 0);
        Ok(points.iter().all(|x| basis.iter().all(|h| overshoots(x, h))))
    }
}
