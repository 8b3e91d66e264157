//! What a multiplicity and a set P say about finiteness. doc/method.md has the reasons.

use num_integer::Integer;

use crate::algebra::cone::points::{add, content, dot, is_on_line, sub, Point, Points, Shown};
use crate::algebra::cone::{Cone, Steps};
use crate::algebra::semigroup::cofinite::{defect_along, defective_ray, heights_over, Defect};
use crate::algebra::semigroup::Semigroup;
use crate::clauses::UNBOUNDED;
use crate::runtime::error::{Error, Result};
use crate::runtime::limits;
use crate::runtime::watch::Watch;

pub enum Extent {
    Empty,
    /// With no member above this genus, which may be `UNBOUNDED`.
    Finite(usize),
    /// With the reason, for messages.
    Infinite(String),
    /// With the error that asks for a bound.
    Undecided(Error),
}

/// The P-semigroups of a cone, or without `steps` all its C-semigroups.
pub struct Paths<'a> {
    pub cone: &'a std::sync::Arc<Cone>,
    pub steps: Option<&'a Steps>,
}

impl Paths<'_> {
    /// Whether all but finitely many points of the cone have a step that stays in it. Exactly then
    /// is there a P-semigroup, and then there are infinitely many.
    pub fn far_points_have_steps(&self) -> bool {
        let cone = self.cone;
        let stays = |ray, p| cone.spans(p) && cone.facets_through(ray).all(|f| dot(f, p) >= 0);
        self.steps
            .is_none_or(|steps| cone.rays().iter().all(|ray| steps.iter().any(|p| stays(ray, p))))
    }

    pub fn steps_meet_cone(&self) -> bool {
        self.steps.is_none_or(|steps| steps.iter().any(|p| self.cone.contains(p)))
    }

    /// The extent of those with multiplicity `m`. Shards and draws depend on the bound in it.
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

    /// Every member contains an endless path of steps from m. By König's lemma, either each path
    /// comes to generate all but finitely many points, or one never does; and then some path that
    /// ends in a repeated cycle never does. `None` stands for the second case.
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

    /// Whether repeating the last steps of `path` for ever leaves infinitely many gaps.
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

    /// Whether no point of the Hilbert basis has one of `points` as a summand, modulo the ray.
    fn are_far_from(&self, ray: &[i64], points: &[Point], watch: &Watch) -> Result<bool> {
        let basis = self.cone.hilbert_basis(watch)?;
        watch.tick(8 * basis.len() * points.len())?;
        let overshoots = |x, h| heights_over(self.cone, ray, &sub(h, x)).iter().any(|&v| v < 0);
        Ok(points.iter().all(|x| basis.iter().all(|h| overshoots(x, h))))
    }
}
