//! Decides whether a collection is finite, and bounds the genus of its members if it is.

use num_integer::Integer;

use super::Request;
use crate::cone::points::{add, content, dot, is_on_line, is_zero, sub, Point, Points, Shown};
use crate::cone::Steps;
use crate::error::{Error, Result};
use crate::formula::UNBOUNDED;
use crate::limits;
use crate::semigroup::cofinite::{defect_along, defective_ray, heights_over, Defect};
use crate::semigroup::Semigroup;
use crate::watch::Watch;

pub enum Extent {
    Empty,
    /// With no member above this genus; `UNBOUNDED` where the Frobenius element is the only bound.
    Finite(usize),
    /// With the reason, for messages.
    Infinite(String),
}

impl Request {
    pub fn extent(&self, watch: &Watch) -> Result<Extent> {
        if let Some(bound) = self.genus_bound() {
            let consistent = self.genus.is_none_or(|genus| genus == bound);
            return Ok(if consistent { Extent::Finite(bound) } else { Extent::Empty });
        }
        let cone = &self.cone;
        let multiplicity = self.multiplicity.as_deref();
        if !self.far_points_have_steps()
            || multiplicity.is_some_and(|m| cone.require_finitely_many_before(m).is_err())
        {
            return Ok(Extent::Empty);
        }
        if let Some(f) = &self.frobenius {
            return match cone.require_finitely_many_before(f) {
                // Every gap of an irreducible semigroup is a summand of f.
                Err(reason) if !self.irreducible => self.with_endless_predecessors(reason),
                _ => Ok(Extent::Finite(UNBOUNDED)),
            };
        }
        let extent = match multiplicity {
            None => Extent::Infinite("nothing bounds the genus or the Frobenius element".into()),
            Some(m) => self.with_multiplicity(m, watch)?,
        };
        let narrowed = self.steps().is_some() || multiplicity.is_some();
        if self.irreducible && narrowed && matches!(extent, Extent::Infinite(_)) {
            return Err(Error::Invalid(
                "<r>.irreducible needs genus, maxGenus or frobenius here: without them, psgps \
                 cannot decide whether the collection is finite"
                    .into(),
            ));
        }
        Ok(extent)
    }

    /// Whether all but finitely many points of the cone have a step that stays in it. Exactly then
    /// is there a P-semigroup, and then there are infinitely many.
    fn far_points_have_steps(&self) -> bool {
        let cone = &self.cone;
        let stays = |ray, p| cone.spans(p) && cone.facets_through(ray).all(|f| dot(f, p) >= 0);
        self.steps()
            .is_none_or(|steps| cone.rays().iter().all(|ray| steps.iter().any(|p| stays(ray, p))))
    }

    fn steps_meet_cone(&self) -> bool {
        self.steps().is_none_or(|steps| steps.iter().any(|p| self.cone.contains(p)))
    }

    fn with_endless_predecessors(&self, reason: Error) -> Result<Extent> {
        // The complement of any finite set that is closed under taking summands is a member.
        if self.steps_meet_cone() && self.multiplicity.is_none() {
            return Ok(Extent::Infinite(reason.to_string()));
        }
        Err(Error::Infinite(format!("{reason}; give genus or maxGenus, or a graded order")))
    }

    fn with_multiplicity(&self, m: &[i64], watch: &Watch) -> Result<Extent> {
        let infinite =
            || Extent::Infinite(format!("the multiplicity {} does not bound the genus", Shown(m)));
        if self.cone.rank() == 1 {
            // A member contains m and some m + p, and so all that these two generate.
            let k = content(m);
            let steps = self.steps().map_or(vec![0], |steps| {
                steps.iter().filter(|p| self.cone.contains(p)).map(content).collect()
            });
            let genus = |j: &i64| ((k - 1) * (k + j - 1) / 2).min(UNBOUNDED as i64) as usize;
            return Ok(match steps.iter().all(|j| k.gcd(j) == 1) {
                true => Extent::Finite(steps.iter().map(genus).max().unwrap_or(0)),
                false => infinite(),
            });
        }
        match self.steps() {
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
            if defective_ray(&self.cone, &path, watch)?.is_none() {
                genus =
                    genus.max(Some(Semigroup::by_generators(&self.cone, &path, watch)?.genus()));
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
        let (cone, last) = (&self.cone, path.len() - 1);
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
        let overshoots = |x, h| heights_over(&self.cone, ray, &sub(h, x)).iter().any(|&v| v < 0);
        Ok(points.iter().all(|x| basis.iter().all(|h| overshoots(x, h))))
    }

    /// P, unless it constrains nothing.
    pub fn steps(&self) -> Option<&Steps> {
        self.steps.as_ref().filter(|steps| !steps.iter().any(is_zero))
    }
}
