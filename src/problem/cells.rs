//! Cuts a case into cells, in which the genus and the Frobenius element are known well enough for
//! the statements to be clauses. The members of the cells interleave in the order of the case.

use std::collections::BTreeMap;

use super::logic::post;
use super::Problem;
use crate::algebra::cone::points::Point;
use crate::algebra::invariant::Invariant::{self, Frobenius, Genus};
use crate::clauses::case::writer::Writer;
use crate::clauses::case::{Case, State};
use crate::clauses::cube::{Cube, Cutter};
use crate::clauses::Clauses;
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::options::Options;
use crate::runtime::watch::Watch;
use crate::statement::member::Member;
use crate::statement::{Conjunct, Ends};

/// The least and the greatest genus in a range.
type Genera = (usize, usize);

/// What becomes of the conjuncts that deny some clauses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Those conjuncts are left to a test, and the cells are disjoint.
    Hull,
    /// The weights of the cells that have a solution add up to 1 for a member, and else to 0.
    Signed,
    /// Those conjuncts are left to a test, but the first gives a cell for each of its clauses, in
    /// which that clause fails. The cells overlap, and they have few solutions that are no members.
    Cover,
}

/// The solutions of `case` with a genus in range, each taken `weight` times.
pub struct Cell {
    pub weight: i64,
    pub genera: Genera,
    pub case: Case,
}

/// What a cell says of the last gap: which label it has, if any, or that it comes before a label.
#[derive(Clone, Copy)]
enum Last {
    Is(Option<u16>),
    Before(usize),
}

/// Is given each cell in turn.
type Taker<'a> = &'a mut dyn FnMut(Cell) -> Result<()>;

/// The work of cutting one case into cells.
struct Cutting<'a> {
    problem: &'a Problem,
    case: Case,
    form: Form,
    /// The ends of the cell that is being looked at.
    ends: Ends,
    /// Stands for a member where a conjunct asks nothing of one.
    anyone: Member<'a>,
    watch: &'a Watch<'a>,
}

impl Cutting<'_> {
    fn conjuncts(&self) -> impl Iterator<Item = &Conjunct> {
        let logic = &self.problem.logic;
        logic.inner.iter().chain(logic.signed.iter().filter(|_| self.form != Form::Hull))
    }

    /// Returns `None` if no conjunct needs cells by this end. Otherwise it says whether all those
    /// that do are *constants*: comparisons of the ends alone, which write no clause.
    fn is_lacked_by_constants(&self, end: Invariant) -> Option<bool> {
        let lacking = self.conjuncts().filter(|conjunct| self.problem.logic.lacks(conjunct, end));
        lacking.map(Conjunct::is_constant).reduce(|a, b| a && b)
    }

    fn constants_hold(&self) -> Result<bool> {
        for conjunct in self.conjuncts().filter(|conjunct| conjunct.is_constant()) {
            if !conjunct.holds_at(&self.ends, &self.anyone, self.watch)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The ranges of the genus, within one, in which the constants hold and the clauses are the same.
    fn ranges(&mut self, (least, most): Genera) -> Result<Vec<Genera>> {
        let whole = self.problem.genera();
        let Some(merges) = self.is_lacked_by_constants(Genus) else {
            return Ok(Vec::from_iter(self.constants_hold()?.then_some(whole)));
        };
        let mut ranges: Vec<Genera> = Vec::new();
        for genus in least..=most {
            self.ends.genus = genus;
            match (self.constants_hold()?, ranges.last_mut()) {
                (false, _) => {}
                (true, Some(last)) if merges && last.1 + 1 == genus => last.1 = genus,
                (true, _) => ranges.push((genus, genus)),
            }
        }
        // Bounds that cannot bind would only make the count dearer.
        for range in ranges.iter_mut().filter(|range| merges && **range == (least, most)) {
            *range = whole;
        }
        Ok(ranges)
    }

    fn writer(&self, case: Case) -> Writer<'_> {
        Writer::resume(&self.problem.cone, &self.problem.numbering, case, self.watch)
    }

    fn with(&self, case: Case, conjuncts: &[Conjunct]) -> Result<Option<Case>> {
        let mut writer = self.writer(case);
        post(conjuncts, &self.ends, &self.problem.cone, &mut writer)?;
        Ok(writer.finish())
    }

    /// The cases that together have all the solutions of `case` that meet the first denial.
    fn cover(&self, case: Case, take: &mut dyn FnMut(Case) -> Result<()>) -> Result<()> {
        let denied =
            self.problem.logic.signed.iter().map(Conjunct::negated).find(Conjunct::is_clauses);
        let bare = Case { states: case.states.clone(), clauses: Clauses::default() };
        let Some(denied) = denied.map(|denied| self.with(bare, &[denied])).transpose()?.flatten()
        else {
            return take(case);
        };
        for clause in denied.clauses.iter() {
            let mut own = case.clone();
            for literal in clause {
                own.states[usize::from(literal.label())] =
                    if literal.is_gap() { State::Element } else { State::Gap };
            }
            take(own)?;
        }
        Ok(())
    }

    /// Gives `take` the cells with this last gap and these genera.
    fn write(&mut self, last: Last, genera: Genera, take: Taker) -> Result<()> {
        let (logic, points) = (&self.problem.logic, self.case.states.len());
        self.watch.tick(points)?;
        self.ends.genus = genera.0;
        let mut writer = self.writer(self.case.clone());
        let end = match last {
            Last::Is(f) => {
                f.inspect(|_| writer.set(f, State::Gap)).map_or(0, |f| usize::from(f) + 1)
            }
            Last::Before(end) => end,
        };
        writer.set_range(end..points, State::Element);
        writer.draw_consequences(genera, true)?;
        let clauses = Vec::from_iter(logic.inner.iter().filter(|x| !x.is_constant()).cloned());
        post(&clauses, &self.ends, &self.problem.cone, &mut writer)?;
        let Some(case) = writer.finish() else { return Ok(()) };
        match self.form {
            Form::Hull => take(Cell { weight: 1, genera, case }),
            Form::Cover => self.cover(case, &mut |case| take(Cell { weight: 1, genera, case })),
            Form::Signed => logic.expansion.iter().try_for_each(|&(weight, ref parts)| {
                self.with(case.clone(), parts)?
                    .map_or(Ok(()), |case| take(Cell { weight, genera, case }))
            }),
        }
    }

    /// Gives `take` all the cells of the case.
    fn cut(&mut self, take: Taker) -> Result<()> {
        let (problem, points) = (self.problem, self.case.states.len());
        let least = self.case.labels(State::Gap).count().max(problem.least_genus);
        let open =
            (0..points as u16).filter(|&x| self.case.states[usize::from(x)] != State::Element);
        let open = Vec::from_iter(open);
        let Some(merges) = self.is_lacked_by_constants(Frobenius) else {
            let ranges = self.ranges((least, problem.most_genus.min(open.len())))?;
            return ranges
                .into_iter()
                .try_for_each(|genera| self.write(Last::Before(points), genera, take));
        };
        // Each possible last gap, after the number of possible gaps up to it.
        let known = self.case.labels(State::Gap).last();
        let lasts = [None].into_iter().chain(open.into_iter().map(Some)).enumerate();
        // While the constants hold for every genus, the first cells make one.
        let (mut is_first_run, mut run_end) = (merges, None);
        let mut cells = Vec::new();
        for (most, f) in lasts.filter(|&(most, f)| f >= known && most >= least) {
            let point = f.map(|f| Point::from_slice(&problem.numbering.points[f.into()]));
            self.ends.frobenius = point.unwrap_or(Point::from_elem(-1, problem.cone.dimension()));
            // Of each splitting of a gap, one point is a gap too.
            let floor = f.map_or(0, |f| problem.numbering.splittings(f.into()).len() + 1);
            let possible = (least.max(floor), most.min(problem.most_genus));
            if possible.0 > possible.1 {
                continue;
            }
            let ranges = self.ranges(possible)?;
            is_first_run &= ranges == [problem.genera()];
            match is_first_run {
                true => run_end = Some((f.map_or(0, |f| usize::from(f) + 1), self.ends.clone())),
                false => cells.extend(
                    ranges.into_iter().map(|genera| (Last::Is(f), genera, self.ends.clone())),
                ),
            }
        }
        let first = run_end.map(|(end, ends)| (Last::Before(end), problem.genera(), ends));
        first.into_iter().chain(cells).try_for_each(|(last, genera, ends)| {
            self.ends = ends;
            self.write(last, genera, take)
        })
    }
}

impl Problem {
    /// Gives `take` the cells of the case at this position. Where no statement needs cells, the
    /// case itself is the only one.
    pub fn cells(&self, index: usize, form: Form, watch: &Watch, take: Taker) -> Result<()> {
        let Some(case) = self.case(index, watch)? else { return Ok(()) };
        if !self.logic.has_cells() {
            return take(Cell { weight: 1, genera: self.genera(), case });
        }
        let ends = self.ends_after(case.states.iter().take_while(|&&x| x == State::Gap).count());
        let anyone = Member::among(&self.cone, &self.numbering);
        Cutting { problem: self, case, form, ends, anyone, watch }.cut(take)
    }

    /// The most gaps that a cube may spend on members of these genera.
    fn budget_for(&self, genera: Genera) -> usize {
        if genera.1 < self.most_genus {
            genera.1
        } else {
            self.budget
        }
    }

    pub fn cube_of_cell(
        &self,
        cell: &Cell,
        cutter: &mut Cutter,
        watch: &Watch,
    ) -> Result<Option<Cube>> {
        cell.case.to_cube(&self.numbering, self.budget_for(cell.genera), cutter, watch)
    }

    /// Gathers the cells with the same weight and genera into problems that have no statement left.
    pub fn groups_of_cells(
        &self,
        form: Form,
        options: &Options,
        watch: &Watch,
    ) -> Result<Vec<(i64, Problem)>> {
        let mut groups: BTreeMap<(i64, Genera), Vec<Cube>> = BTreeMap::new();
        let (mut cutter, mut bytes) = (Cutter::new(options.instructions), 0);
        for index in 0..self.case_count() {
            self.cells(index, form, watch, &mut |cell| {
                let Some(cube) = self.cube_of_cell(&cell, &mut cutter, watch)? else {
                    return Ok(());
                };
                bytes += cube.bytes();
                groups.entry((cell.weight, cell.genera)).or_default().push(cube);
                limits::WORKING_BYTES.check(bytes)
            })?;
        }
        let group = |((weight, genera), cubes): ((i64, Genera), _)| {
            let problem = Problem {
                least_genus: genera.0,
                most_genus: genera.1,
                budget: self.budget_for(genera),
                logic: self.logic.of_cases(),
                ..self.narrowed_to(cubes)
            };
            (weight, problem)
        };
        Ok(groups.into_iter().map(group).collect())
    }
}
