//! A plan in plain words.

use std::fmt::{self, Display, Formatter};

use super::planner::{Plan, Planner};
use super::way::{Engine, Proviso, Step, Way};
use super::ways::Question;
use crate::family::finite::Extent;
use crate::family::request::Request;
use crate::runtime::error::Result;
use crate::runtime::options::Route;
use crate::statement::Column;

impl Display for Step {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self.engine {
            Engine::Count => "count without a visit",
            Engine::Walk => "walk through the members",
            Engine::Backtrack => "backtrack through the members",
            Engine::Search => "search for small numbers",
            Engine::Generators(_) => "search through the generators",
        })?;
        f.write_str(match self.route {
            Route::First => "",
            Route::Second => " by a second route",
            Route::Reseeded => " with another seed",
        })?;
        let members = self
            .members
            .map(|members| format!("{members} member{}", if members == 1 { "" } else { "s" }));
        let ends = Vec::from_iter(
            members.into_iter().chain(self.work.map(|work| format!("{work} units of work"))),
        );
        if !ends.is_empty() {
            write!(f, ", up to {}", ends.join(" or "))?;
        }
        f.write_str(match self.proviso {
            Proviso::None => "",
            Proviso::Visitable => ", unless they are more than 10^12",
            Proviso::ManyPass => ", testing each, if a sample shows that many pass",
            Proviso::Quicker(_) => ", if a quick count shows that they are few",
        })?;
        if !self.reason.is_empty() {
            write!(f, ", since {}", self.reason)?;
        }
        Ok(())
    }
}

impl Display for Way {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (first, later) = match self {
            Way::Turns(steps) if steps.len() == 1 => ("Just", ""),
            Way::Turns(_) => ("First", "Failing that,"),
            Way::Race(_) => ("In turns with the next,", "In its turn,"),
        };
        for (position, step) in self.steps().iter().enumerate() {
            writeln!(f, "{} {step}.", if position == 0 { first } else { later })?;
            for check in step.check.iter().map(Way::steps) {
                let check: Vec<String> = check.iter().map(Step::to_string).collect();
                writeln!(f, "  To verify that, {}.", check.join("; or else "))?;
            }
        }
        Ok(())
    }
}

impl Planner<'_> {
    /// A sentence on each line. `is_kept` says whether there is a checkpoint.
    pub fn describe(&self, question: Question, is_kept: bool) -> Result<String> {
        match (self.request.extent(&self.request.scope(), self.watch)?, question) {
            (Extent::Empty | Extent::Finite(_), _) => {}
            (_, Question::First | Question::Stream) => {
                return Ok(
                    "Go genus by genus, since the collection is not known to be finite.\n".into()
                )
            }
            (Extent::Infinite(reason), _) => {
                return Ok(format!("The collection is infinite: {reason}.\n"))
            }
            (Extent::Undecided(error), _) => return Err(error),
        }
        let keeping = match question {
            Question::Tally(columns) if is_kept => {
                let columns = if columns.is_empty() { Column::GENUS } else { columns };
                match self.keeping(columns)?.has_shards {
                    true => "Keep it whole if it is quick, and else in shards.\n",
                    false => "Keep it whole if it is quick, and else cut this plan into pieces of equal cost.\n",
                }
            }
            _ => "",
        };
        Ok(keeping.to_string()
            + &match self.plan(question)? {
                Plan::Sum(faces) => {
                    let (count, request) = (faces.len(), &faces[0].1);
                    let dimension = request.cone.dimension() - request.barred.concat().len();
                    format!(
                    "Add up {count} faces of the cone, since the conditions treat many coordinates alike. \
                     The largest has dimension {dimension}, and for it:\n{}",
                    Planner { request, ..*self }.describe(question, false)?
                )
                }
                Plan::Solve(solution) if solution.problem.case_count() == 0 => {
                    "The conditions alone show that there is no member.\n".into()
                }
                Plan::Solve(solution) => {
                    let idle = solution
                        .idle
                        .iter()
                        .map(|key| format!("Leave out {key}, which cannot bind.\n"));
                    let (points, cases) =
                        (solution.problem.numbering.len(), solution.problem.case_count());
                    let cases =
                        if cases > 1 { format!(", in {cases} cases") } else { String::new() };
                    format!(
                        "{}Number the {points} possible gaps{cases}.\n{}",
                        idle.collect::<String>(),
                        solution.way
                    )
                }
            })
    }

    pub fn describe_inclusion(&self, other: &Request) -> Result<String> {
        Ok(match self.request.has_cone_of(other) && self.plainly_includes(other)? {
            true => "The conditions alone show the inclusion.\n",
            false => "Try the first members, and then count the intersection.\n",
        }
        .into())
    }
}
