//! Turns a request for a collection into numbered points, and cases with clauses on them.

pub mod cells;
mod labels;
mod logic;
pub mod orbits;
pub mod restriction;
pub mod shard;

use std::sync::Arc;

use once_cell::sync::OnceCell;

pub use labels::{Labels, Purpose};
use logic::Logic;

use crate::algebra::cone::points::{Point, Points};
use crate::algebra::cone::Cone;
use crate::clauses::case::numbering::Numbering;
use crate::clauses::case::trail::Trail;
use crate::clauses::case::writer::Writer;
use crate::clauses::case::{Case, State};
use crate::clauses::cube::{Cube, Cutter};
use crate::family::request::bounds::Bounds;
use crate::family::request::condition::Cases;
use crate::family::request::scope::Scope;
use crate::family::request::{Entry, Request, ShardKind};
use crate::problem::orbits::{Action, Orbits};
use crate::problem::shard::cubes::Split;
use crate::problem::shard::digest::{Share, Sharing};
use crate::problem::shard::prefixes;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;
use crate::statement::{Conjunct, Ends};

/// A finite collection. Its members are the solutions of its cases with a genus in range.
#[derive(Clone)]
pub struct Problem {
    pub cone: Arc<Cone>,
    pub numbering: Arc<Numbering>,
    pub least_genus: usize,
    /// No member has more gaps.
    pub most_genus: usize,
    /// Whether the solutions are members whatever their genus.
    pub is_genus_free: bool,
    /// These are no clauses: the bounded search enforces them, or else a test of each solution.
    pub bounds: Bounds,
    /// The shards of that search in which the members lie.
    pub shares: Vec<Share>,
    /// The statements. What the cases lack of them is left to their cells, or to a test.
    pub logic: Logic,
    /// With these, only the chosen solutions are members.
    pub orbits: Option<Arc<Orbits>>,
    /// Whether the order of the members ignores the orbits, as it does with a bound on a number.
    pub is_in_label_order: bool,
    /// As in the scope.
    pub barred: Vec<Vec<usize>>,
    /// Whether it has only a share of the solutions, which symmetries may not keep.
    pub is_truncated: bool,
    budget: usize,
    /// Whether the cubes must be exactly those of release 1.0, which drew fewer consequences.
    pub is_frozen: bool,
    /// Whether shards or draws depend on the cubes.
    is_promised: bool,
    /// What holds in all cases; `None` if that is contradictory.
    common: Option<Case>,
    /// The conditions that need cases.
    split_entries: Vec<Entry>,
    /// The cases are the combinations of these, in order: a piece of each shard that the request
    /// meets, a Frobenius element, and a multiplicity. Empty options stand for no split.
    pieces: Vec<Vec<Vec<State>>>,
    frobenii: Option<Vec<Option<u16>>>,
    multiplicities: Option<Vec<usize>>,
    /// Where a statement needs the multiplicity: the least point without a label, after the number
    /// of labels before it.
    unlabelled: Option<(usize, Point)>,
    /// Once the problem is narrowed to some cubes, these are its cases.
    is_narrowed: bool,
    cubes: OnceCell<Arc<Vec<Cube>>>,
}

impl Problem {
    pub fn empty(cone: &Arc<Cone>) -> Problem {
        Problem {
            cone: cone.clone(),
            numbering: Arc::new(Numbering::empty(cone.dimension())),
            least_genus: 0,
            most_genus: 0,
            is_genus_free: true,
            bounds: Bounds::default(),
            shares: Vec::new(),
            orbits: None,
            is_in_label_order: false,
            is_promised: false,
            barred: Vec::new(),
            is_truncated: false,
            budget: 0,
            is_frozen: false,
            common: None,
            split_entries: Vec::new(),
            pieces: Vec::new(),
            frobenii: None,
            multiplicities: None,
            unlabelled: None,
            logic: Logic::default(),
            is_narrowed: false,
            cubes: OnceCell::new(),
        }
    }

    /// Fails unless the collection is finite.
    pub fn of(
        request: &Request,
        purpose: Purpose,
        options: &Options,
        watch: &Watch,
    ) -> Result<Problem> {
        match request.require_finite(watch)? {
            true => Problem::new(request, &request.scope(), purpose, options, watch),
            false => Ok(Problem::empty(&request.cone)),
        }
    }

    /// The collection must be finite, by `scope`, which may differ from the request's in the genus.
    pub fn new(
        request: &Request,
        scope: &Scope,
        purpose: Purpose,
        options: &Options,
        watch: &Watch,
    ) -> Result<Problem> {
        let purpose = if request.shards.is_empty() { purpose } else { Purpose::Promised };
        let mut scope = scope.clone();
        if scope.is_up_to_symmetry && scope.has_high_dimension() {
            // The gaps of a chosen member involve only the last coordinates of a class.
            let (genus, spare) =
                (scope.most_genus.unwrap_or(0), scope.spare_coordinates(&scope.symmetries(watch)?));
            scope.barred.extend(spare.iter().map(|class| class[..class.len() - genus].to_vec()));
        }
        let scope = &scope;
        let Some(Labels { numbering, budget, is_frozen }) =
            Labels::new(request, scope, purpose, watch)?
        else {
            return Ok(Problem::empty(&request.cone));
        };
        let least_genus = scope.least_genus;
        let mut problem = Problem {
            least_genus,
            most_genus: budget.min(numbering.len()),
            is_genus_free: least_genus == 0 && budget >= numbering.len(),
            numbering: Arc::new(numbering),
            is_in_label_order: !scope.bounds.are_none(),
            is_promised: purpose == Purpose::Promised,
            bounds: scope.bounds,
            shares: Share::all_of(request, ShardKind::Bounded),
            barred: scope.barred.clone(),
            is_truncated: matches!(purpose, Purpose::Witness(_) | Purpose::OnRay(_)),
            logic: Logic::new(request, scope),
            budget,
            is_frozen,
            ..Problem::empty(&request.cone)
        };
        let (common, split): (Vec<_>, Vec<_>) = request
            .entries
            .iter()
            .cloned()
            .partition(|entry| entry.condition.cases() == Cases::None);
        let mut writer = Writer::new(&problem.cone, &problem.numbering, watch);
        scope.enforce(&mut writer)?;
        let stated = (&problem.logic.common[..], &problem.logic.ends);
        problem.common = problem.write(&common, stated, writer, !problem.is_promised)?;
        if problem.logic.needs_multiplicity() {
            problem.unlabelled =
                problem.numbering.least_without_label(&problem.cone, 1, watch)?.pop();
        }
        problem.split_entries = split;
        problem.list_cases(scope);
        for other in request.cut_meets() {
            let pieces = problem.pieces_of(other, options, watch)?;
            problem.pieces.push(pieces);
        }
        let shares = Share::all_of(request, ShardKind::Prefixes);
        if !shares.is_empty() {
            let Problem { cone, numbering, most_genus, .. } = &problem;
            problem.pieces.push(prefixes::beginnings(
                &shares,
                cone,
                numbering,
                *most_genus,
                watch,
            )?);
        }
        if scope.is_up_to_symmetry {
            let action = Action::new(scope.symmetries(watch)?, &problem.numbering, watch)?;
            let shares = Share::all_of(request, ShardKind::Orbits);
            if !action.symmetries.is_trivial() || !shares.is_empty() {
                problem.orbits =
                    Some(Arc::new(Orbits::new(action, &problem.cone, &shares, watch)?));
            }
        }
        // A shard has the same members whichever route counts them.
        let options = &Options { route: Route::First, ..*options };
        for shard in request.shards.iter().filter(|_| request.shard_kind() == ShardKind::Cubes) {
            let mut split = problem.split(shard.count, options, watch)?;
            problem.narrow_to(split.take_shard(shard.index));
        }
        Ok(problem)
    }

    fn write(
        &self,
        entries: &[Entry],
        (conjuncts, ends): (&[Conjunct], &Ends),
        mut writer: Writer,
        probes: bool,
    ) -> Result<Option<Case>> {
        entries.iter().try_for_each(|entry| entry.condition.decide(&mut writer))?;
        if !self.is_frozen {
            writer.draw_consequences(self.genera(), probes)?;
        }
        for entry in entries {
            if !writer.is_refuted() {
                entry.condition.post(&mut writer)?;
            }
        }
        logic::post(conjuncts, ends, &self.cone, &mut writer)?;
        Ok(writer.finish())
    }

    /// A member's multiplicity has one of this many first labels, or none.
    fn early_labels(&self) -> usize {
        self.unlabelled.as_ref().map_or(self.numbering.len(), |x| x.0)
    }

    /// The ends that are known of the members that begin with this many gaps.
    fn ends_after(&self, gaps: usize) -> Ends {
        let multiplicity = match &self.unlabelled {
            None => self.logic.ends.multiplicity.clone(),
            Some((early, _)) if gaps < *early => Point::from_slice(&self.numbering.points[gaps]),
            Some((_, x)) => x.clone(),
        };
        Ends { multiplicity, ..self.logic.ends.clone() }
    }

    /// What a request with no cases, which all the members meet, says of each point.
    pub fn forced_by(&self, request: &Request, watch: &Watch) -> Result<Vec<State>> {
        let mut writer = Writer::new(&self.cone, &self.numbering, watch);
        request.scope().enforce(&mut writer)?;
        let case = self.write(&request.entries, (&[], &Ends::default()), writer, false)?;
        let trail = case.map(|case| Trail::new(&self.numbering, case, watch)).transpose()?;
        Ok(trail.flatten().map_or(vec![State::Open; self.numbering.len()], |trail| trail.states()))
    }

    fn list_cases(&mut self, scope: &Scope) {
        let Some(common) = &self.common else { return };
        let (numbering, points) = (&self.numbering, self.numbering.len());
        let needs = |cases| self.split_entries.iter().any(|entry| entry.condition.cases() == cases);
        if needs(Cases::ByFrobenius) {
            let can_reach = |&f: &u16| match scope.is_irreducible {
                // Its gaps are f and one point of each splitting of f.
                true => numbering.splittings(f.into()).len() + 1 >= self.least_genus,
                false => usize::from(f) + 1 >= self.least_genus,
            };
            let last_gap = common.labels(State::Gap).last();
            let candidates = (last_gap.unwrap_or(0)..points as u16)
                .filter(|&f| common.states[usize::from(f)] != State::Element);
            let no_gap = last_gap.is_none().then_some(None);
            self.frobenii =
                Some(no_gap.into_iter().chain(candidates.filter(can_reach).map(Some)).collect());
        }
        if needs(Cases::ByMultiplicity) || self.unlabelled.is_some() {
            let early = self.early_labels();
            let first_element = common.labels(State::Element).next().map_or(points, usize::from);
            let is_no_gap = |&x: &usize| x == early || common.states.get(x) != Some(&State::Gap);
            let labels =
                (0..=first_element.min(self.most_genus).min(early)).rev().filter(is_no_gap);
            self.multiplicities = Some(labels.map(|label| label + 1).collect());
        }
    }

    /// What each cube of a shard decides about our points.
    fn pieces_of(
        &self,
        shard: &Request,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<Vec<State>>> {
        let other = Problem::new(shard, &shard.scope(), Purpose::Promised, options, watch)?;
        let ours: Vec<_> =
            other.numbering.points.iter().map(|x| self.numbering.number(x)).collect();
        let piece = |cube: &Cube| {
            let mut states = vec![State::Element; self.numbering.len()];
            for x in cube.part.labels.iter().filter_map(|&x| ours[usize::from(x)]) {
                states[usize::from(x)] = State::Open;
            }
            for &x in &cube.gaps {
                states[usize::from(ours[usize::from(x)]?)] = State::Gap;
            }
            Some(states)
        };
        Ok(other.cubes(options, watch)?.iter().filter_map(piece).collect())
    }

    /// Moves all the members to shards, and leaves none here.
    pub fn split(&mut self, shards: usize, options: &Options, watch: &Watch) -> Result<Split> {
        self.cubes(options, watch)?;
        let cubes = Arc::unwrap_or_clone(self.cubes.take().unwrap_or_default());
        self.narrow_to(Vec::new());
        Split::new(cubes, shards, options, watch)
    }

    /// Whether the members are the solutions of the clauses, or their orbits.
    pub fn is_clauses(&self) -> bool {
        !self.is_searched() && self.logic.is_in_cases()
    }

    /// Whether the bounded search is what finds the members.
    pub fn is_searched(&self) -> bool {
        !self.bounds.are_none() || !self.shares.is_empty()
    }

    /// Those solutions as a problem.
    pub fn solutions(&self) -> Problem {
        let logic = self.logic.of_cases();
        Problem {
            bounds: Bounds::default(),
            shares: Vec::new(),
            orbits: None,
            logic,
            ..self.clone()
        }
    }

    /// The least and the largest genus of a member, as far as they are known.
    pub fn genera(&self) -> (usize, usize) {
        (self.least_genus, self.most_genus)
    }

    /// Keeps only the members in these cubes, which must be disjoint shares of this problem.
    pub fn narrow_to(&mut self, cubes: Vec<Cube>) {
        (self.cubes, self.is_narrowed) = (OnceCell::with_value(cubes.into()), true);
    }

    pub fn sharing(&self, watch: &Watch) -> Result<Sharing<'_>> {
        Sharing::new(&self.cone, &self.numbering, &self.shares, watch)
    }

    pub fn own_cubes(&self) -> Option<&Vec<Cube>> {
        self.cubes.get().filter(|_| self.is_narrowed).map(Arc::as_ref)
    }

    /// The lengths of the lists that cases are combined from, the slowest first.
    fn radices(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        let frobenii = self.frobenii.as_ref().map_or(1, Vec::len);
        let multiplicities = self.multiplicities.as_ref().map_or(1, Vec::len);
        self.pieces.iter().map(Vec::len).chain([frobenii, multiplicities])
    }

    pub fn has_one_case(&self) -> bool {
        !self.is_narrowed
            && self.split_entries.is_empty()
            && self.pieces.is_empty()
            && self.unlabelled.is_none()
    }

    /// What all the cases share; `None` if that is contradictory.
    pub fn common_case(&self) -> Option<&Case> {
        self.common.as_ref()
    }

    pub fn only_case(&self) -> Option<&Case> {
        self.common_case().filter(|_| self.has_one_case())
    }

    /// What all the cases share, as a formula.
    pub fn common_cube(&self, cutter: &mut Cutter, watch: &Watch) -> Result<Option<Cube>> {
        self.common.as_ref().map_or(Ok(None), |case| self.cube_of(case, cutter, watch))
    }

    pub fn case_count(&self) -> usize {
        match (self.own_cubes(), &self.common) {
            (Some(cubes), _) => cubes.len(),
            (None, Some(_)) => self.radices().fold(1, usize::saturating_mul),
            (None, None) => 0,
        }
    }

    /// The cases are disjoint, and in the order of their members. `None` if this one has none.
    pub fn case(&self, mut index: usize, watch: &Watch) -> Result<Option<Case>> {
        let points = self.numbering.len();
        if let Some(cubes) = self.own_cubes() {
            return Case::of_cube(&cubes[index], points).map(Some);
        }
        if self.has_one_case() {
            return Ok(self.common.clone());
        }
        let mut digits = self.radices().rev().map(|radix| {
            let digit = index % radix;
            index /= radix;
            digit
        });
        let mut digit = || digits.next().expect("a digit for each list");
        let (m, f) = (digit(), digit());
        let m = self.multiplicities.as_ref().map(|list| list[m]);
        let f = self.frobenii.as_ref().map(|list| list[f]);
        watch.tick(1)?;
        if m.zip(f).is_some_and(|(m, f)| m - 1 > f.map_or(0, |f| usize::from(f) + 1)) {
            return Ok(None);
        }
        watch.tick(points)?;
        let Some(common) = &self.common else { return Ok(None) };
        let mut writer = Writer::resume(&self.cone, &self.numbering, common.clone(), watch);
        if let Some(m) = m {
            writer.multiplicity = m;
            writer.set_range(0..m - 1, State::Gap);
            writer.set_range(m - 1..m.min(self.early_labels()), State::Element);
        }
        if let Some(f) = f {
            writer.frobenius = f;
            f.iter().for_each(|_| writer.set(f, State::Gap));
            writer.set_range(f.map_or(0, |f| usize::from(f) + 1)..points, State::Element);
        }
        for pieces in self.pieces.iter().rev() {
            let decided = (0..).zip(&pieces[digit()]).filter(|x| *x.1 != State::Open);
            decided.for_each(|(x, &state)| writer.set(Some(x), state));
        }
        let ends = self.ends_after(m.map_or(0, |m| m - 1));
        self.write(
            &self.split_entries,
            (&self.logic.by_multiplicity, &ends),
            writer,
            !self.is_promised,
        )
    }

    /// The index of the case that has the member with this sorted gap set.
    pub fn case_of(&self, gaps: &[u16]) -> Option<usize> {
        if let Some(cubes) = self.own_cubes() {
            return cubes.iter().position(|cube| cube.admits(gaps));
        }
        let admits = |states: &Vec<State>| {
            let is_gap = |x: usize| gaps.binary_search(&(x as u16)).is_ok();
            let fits = |(x, &state)| state == State::Open || (state == State::Gap) == is_gap(x);
            states.iter().enumerate().all(fits)
        };
        let m =
            (0..).zip(gaps).take_while(|(x, gap)| x == *gap).count().min(self.early_labels()) + 1;
        let f = gaps.last().copied();
        let digits = self.pieces.iter().map(|pieces| pieces.iter().position(admits)).chain([
            self.frobenii.as_ref().map_or(Some(0), |list| list.iter().position(|&x| x == f)),
            self.multiplicities.as_ref().map_or(Some(0), |list| list.iter().position(|&x| x == m)),
        ]);
        digits.zip(self.radices()).try_fold(0, |index, (digit, radix)| Some(index * radix + digit?))
    }

    pub fn cube_of(&self, case: &Case, cutter: &mut Cutter, watch: &Watch) -> Result<Option<Cube>> {
        case.to_cube(&self.numbering, self.budget, cutter, watch)
    }

    /// The cases as formulas.
    pub fn cubes(&self, options: &Options, watch: &Watch) -> Result<&[Cube]> {
        let write = || {
            let (mut cubes, mut bytes) = (Vec::new(), 0);
            let mut cutter = Cutter::new(options.instructions);
            for index in 0..self.case_count() {
                let Some(case) = self.case(index, watch)? else { continue };
                limits::WORKING_BYTES.check(bytes)?;
                let cube = self.cube_of(&case, &mut cutter, watch)?;
                bytes += cube.as_ref().map_or(0, Cube::bytes);
                cubes.extend(cube);
            }
            Ok(cubes.into())
        };
        self.cubes.get_or_try_init(write).map(|cubes| cubes.as_slice())
    }

    /// The sorted labels of a gap set, if all its points have one.
    pub fn labels_of(&self, gaps: &Points) -> Option<Vec<u16>> {
        let mut labels: Vec<u16> =
            gaps.iter().map(|x| self.numbering.number(x)).collect::<Option<_>>()?;
        labels.sort_unstable();
        Some(labels)
    }
}
