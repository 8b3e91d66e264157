//! Which engines take a question about one problem, and in what order.

use super::effort;
use super::statistics::{few_generators, statistics_in, Counting, TESTED};
use super::way::{Engine, Engine::*, Proviso, Step, Way};
use crate::algebra::invariant::Invariant;
use crate::problem::Problem;
use crate::runtime::options::{Method, Options, Route};
use crate::statement::Column;

#[derive(Clone, Copy)]
pub enum Question<'a> {
    /// The size is the tally with no column.
    Tally(&'a [Column]),
    /// Of one column.
    Mean(&'a [Column]),
    Frequencies,
    /// The members in order, for as long as they are wanted.
    Stream,
    /// Whether a loop through all the members would end.
    Loop,
    First,
    /// The first member in which the invariant is less than the number.
    Below(Invariant, i64),
    /// Whether there are more members than some number.
    Exceeds,
    /// A collection with at most so many members is drawn from by position in its list.
    Draws {
        listed: u64,
    },
}

pub struct Ways<'a> {
    pub problem: &'a Problem,
    pub question: Question<'a>,
    pub options: &'a Options,
}

const FEW_MEMBERS: &str = "there may be few members";
const PAST_LIMIT: &str = "a formula may exceed a limit";
const BY_OPTION: &str = "the option method asks for a visit";
const MARKED: &str = "a second variable carries the statistic";
const BOUNDED: &str = "a Wilf or Eliahou number is bounded";

impl Ways<'_> {
    fn step(&self, engine: Engine, reason: &str) -> Step {
        let (route, reason) = (self.options.route, reason.into());
        Step {
            engine,
            route,
            proviso: Proviso::None,
            work: None,
            members: None,
            reason,
            check: None,
        }
    }

    fn whole_walk(&self, reason: &str) -> Step {
        Step { proviso: Proviso::Visitable, ..self.step(Walk, reason) }
    }

    fn last_resort(&self) -> Step {
        Step { work: Some(effort::LAST_RESORT), ..self.step(Backtrack, PAST_LIMIT) }
    }

    fn is_size(&self) -> bool {
        match self.question {
            Question::Tally(wanted) => Column::are_genera(wanted),
            question => {
                matches!(question, Question::Exceeds | Question::Loop | Question::Draws { .. })
            }
        }
    }

    fn counting(&self) -> Counting {
        let problem = self.problem;
        match self.question {
            _ if problem.is_searched() => Counting::Impossible(BOUNDED.into()),
            _ if problem.is_truncated && problem.orbits.is_some() => {
                Counting::Impossible("a piece of a visit has only some members of an orbit".into())
            }
            Question::Tally(columns) => Counting::of(columns, problem),
            Question::Mean(column) => match Counting::of(column, problem) {
                // A mean takes a plain count for each mark.
                Counting::Outrun if problem.logic.tests.is_empty() => Counting::Heavy,
                counting => counting,
            },
            Question::Frequencies if !problem.logic.tests.is_empty() => {
                Counting::Impossible(TESTED.into())
            }
            Question::Frequencies => Counting::of(&[Column::Named(Invariant::Frobenius)], problem),
            _ => Counting::of(&[], problem),
        }
    }

    /// Whether the type is the only statistic, in N.
    fn is_type_alone(&self) -> bool {
        let columns = if let Question::Tally(columns) | Question::Mean(columns) = self.question {
            columns
        } else {
            &[]
        };
        self.problem.cone.dimension() == 1 && statistics_in(columns, self.problem) == 1
    }

    /// The step in which counts lead a visit to the members, where that pays.
    fn guided(&self) -> Option<Step> {
        let problem = self.problem;
        let is_apt = !problem.logic.tests.is_empty()
            && !problem.logic.has_cells()
            && problem.orbits.is_none()
            && self.options.method != Method::Walk
            && (self.options.method == Method::Count
                || !effort::is_deep(problem) && !effort::is_small(problem));
        (is_apt && self.counting() == Counting::Light)
            .then(|| self.step(Count, "counts by a statistic show where the members lie"))
    }

    /// It gets about as much work as the least that the next step would do.
    fn try_few(&self, most: Option<u64>) -> Step {
        let problem = self.problem;
        let is_plain = self.is_size() && !effort::is_tight(problem);
        let rival = if is_plain { effort::of_formulas } else { effort::of_table };
        let few = effort::FEW.min(2 * problem.numbering.len() as u64);
        let members = most.or((!effort::is_deep(problem)).then_some(few));
        let work = Some(rival(problem).saturating_add(effort::GLANCE));
        Step { work, members, ..self.step(Backtrack, FEW_MEMBERS) }
    }

    fn by_visit(&self, reason: &str) -> Vec<Step> {
        let few = effort::is_deep(self.problem).then(|| self.try_few(None));
        few.into_iter().chain([self.whole_walk(reason), self.last_resort()]).collect()
    }

    fn by_count(&self) -> Vec<Step> {
        let reason = match self.problem.logic.signed.is_empty() {
            true => "the conditions are clauses",
            false => "the conditions are clauses and their negations",
        };
        let count = self.step(Count, reason);
        if self.options.method == Method::Count {
            return vec![count];
        }
        // Backtracking would go through the other shards too.
        let is_whole = self.problem.orbits.as_ref().is_none_or(|orbits| orbits.is_whole());
        let few = (is_whole && !effort::is_small(self.problem)).then(|| self.try_few(None));
        few.into_iter().chain([count, self.last_resort()]).collect()
    }

    fn by_marks(&self, is_light: bool) -> Vec<Step> {
        let (problem, may_visit) = (self.problem, self.options.method != Method::Count);
        let proviso = Proviso::Quicker(effort::counts_for_marks(is_light));
        let few = (may_visit && effort::is_deep(problem)).then(|| self.try_few(None));
        let walk = (may_visit && (effort::may_be_thin(problem) || !is_light))
            .then(|| Step { proviso, ..self.step(Walk, FEW_MEMBERS) });
        let rest = [self.step(Count, MARKED), self.whole_walk(PAST_LIMIT), self.last_resort()];
        few.into_iter().chain(walk).chain(rest).collect()
    }

    fn by_search(&self) -> Vec<Step> {
        let problem = self.problem;
        let may_walk = self.options.method == Method::Automatic
            && problem.orbits.is_none()
            && problem.shares.is_empty();
        let walk =
            Step { proviso: Proviso::ManyPass, ..self.step(Walk, "the bound may hardly bind") };
        let walk = (may_walk && effort::may_hardly_bind(problem)).then_some(walk);
        walk.into_iter().chain([self.step(Search, BOUNDED)]).collect()
    }

    /// For a question about all the members.
    fn for_table(&self) -> Vec<Step> {
        match self.counting() {
            _ if self.options.method == Method::Walk => self.by_visit(BY_OPTION),
            _ if self.problem.is_searched() => self.by_search(),
            Counting::Impossible(reason) => self.by_visit(&reason),
            Counting::Plain => self.by_count(),
            Counting::Outrun if self.is_type_alone() && effort::is_past_crossing(self.problem) => {
                self.by_marks(false)
            }
            Counting::Outrun if self.options.method != Method::Count => self
                .by_visit("the count is slower for the type, and for several statistics at once"),
            counting => self.by_marks(counting == Counting::Light),
        }
    }

    /// For a visit in order that may end early, but must test solutions to find what it wants.
    fn by_sifting(&self, reason: &str) -> Vec<Step> {
        vec![
            Step { work: Some(effort::TRIAL), ..self.step(Walk, "the answer may come early") },
            self.whole_walk(reason),
        ]
    }

    /// Each engine has dead ends that another sees at once.
    fn for_first(&self) -> Way {
        let mut steps = vec![self.step(Backtrack, "it needs no formula")];
        steps.extend(
            (self.problem.orbits.is_none() && self.problem.is_clauses())
                .then(|| self.step(Walk, "a formula shows more dead ends")),
        );
        let counts = self.options.method != Method::Walk;
        steps.extend(counts.then(|| self.step(Count, "it can show that there is no member")));
        Way::Race(steps)
    }

    /// As different from a step as can be, and never refused where that has an answer.
    fn check_of(&self, first: &Step) -> Way {
        let second = |engine| Step { route: Route::Second, ..self.step(engine, "") };
        let is_table =
            matches!(self.question, Question::Tally(_) | Question::Mean(_) | Question::Frequencies);
        let can_count = is_table
            && match self.counting() {
                Counting::Plain => true,
                Counting::Light => !effort::may_be_thin(self.problem),
                // Slower than the first visit, but quicker than one that shares nothing with that.
                Counting::Outrun => self.is_type_alone() && !effort::may_be_thin(self.problem),
                _ => false,
            };
        let is_cheap = effort::of_formulas(self.problem) < effort::GLANCE;
        Way::Turns(match first.engine {
            Count => {
                // A visit to the chosen members needs no term of Burnside's.
                let visit = self
                    .problem
                    .orbits
                    .as_ref()
                    .map(|_| Step { work: Some(effort::GLANCE), ..second(Backtrack) });
                let counts = [
                    second(Count),
                    Step { work: Some(effort::LAST_RESORT), ..second(Backtrack) },
                    Step { route: Route::Reseeded, ..second(Count) },
                ];
                visit.into_iter().chain(counts).collect()
            }
            Backtrack if can_count && is_cheap => {
                vec![Step { work: Some(effort::TRIAL), ..second(Count) }, second(Backtrack)]
            }
            Backtrack => vec![second(Backtrack)],
            Generators(_) => vec![second(first.engine)],
            Walk if can_count => vec![second(Count), second(Backtrack)],
            Walk if !self.problem.is_searched() => vec![second(Walk), second(Backtrack)],
            Walk | Search => vec![second(Search), second(Backtrack)],
        })
    }

    pub fn choose(&self) -> Way {
        let (problem, walks) = (self.problem, self.options.method == Method::Walk);
        let (is_unbounded, has_tests) = (!problem.is_searched(), !problem.logic.tests.is_empty());
        let guided = self.guided();
        let few = few_generators(problem)
            .filter(|_| self.options.method == Method::Automatic && is_unbounded);
        let few = few.map(|most| self.step(Generators(most), "there are few of them"));
        let early =
            || Step { work: Some(effort::GLANCE), ..self.step(Walk, "the answer may come early") };
        let mut steps = match self.question {
            _ if problem.case_count() == 0 => {
                return Way::Turns(vec![self.step(Backtrack, "the conditions leave no member")])
            }
            Question::First | Question::Exceeds if few.is_some() => {
                [early()].into_iter().chain(few).collect()
            }
            _ if few.is_some() => Vec::from_iter(few),
            Question::Tally(_) | Question::Mean(_) | Question::Frequencies => self.for_table(),
            Question::First | Question::Exceeds if guided.is_some() => {
                [early()].into_iter().chain(guided).collect()
            }
            Question::Draws { .. } if guided.is_some() => {
                guided.into_iter().chain(self.by_visit(PAST_LIMIT)).collect()
            }
            Question::Stream | Question::Loop if guided.is_some() => Vec::from_iter(guided),
            Question::Below(invariant, _) if walks || is_unbounded => {
                let reason = format!("each member's {} must be found", invariant.facts().title);
                self.by_sifting(if walks { BY_OPTION } else { &reason })
            }
            Question::Draws { .. } if !is_unbounded => self.by_search(),
            Question::Draws { .. } if has_tests => self.by_visit(TESTED),
            Question::Draws { .. } if problem.orbits.is_some() && problem.logic.has_cells() => {
                self.by_visit("no count weighs the orbits of such a statement")
            }
            Question::Draws { listed } => {
                let count = self.step(Count, "each choice is weighted by a count");
                vec![self.try_few(Some(listed)), count, self.last_resort()]
            }
            Question::Stream if is_unbounded => vec![self.step(Walk, "the members are wanted")],
            Question::Stream if walks => vec![self.whole_walk(BY_OPTION)],
            Question::Stream => self.by_search(),
            Question::Loop if is_unbounded || walks => {
                self.by_visit("a function is applied to each")
            }
            Question::First | Question::Exceeds if is_unbounded && has_tests => {
                self.by_sifting(TESTED)
            }
            Question::First if is_unbounded => return self.for_first(),
            Question::First | Question::Exceeds if walks => self.by_sifting(BY_OPTION),
            Question::Exceeds if is_unbounded => self.by_count(),
            _ => vec![self.step(Search, BOUNDED)],
        };
        let is_checked = matches!(
            self.question,
            Question::Tally(_) | Question::Mean(_) | Question::Frequencies | Question::Below(..)
        );
        for step in steps.iter_mut().filter(|_| is_checked && self.options.verify) {
            step.check = Some(self.check_of(step));
        }
        Way::Turns(steps)
    }
}
