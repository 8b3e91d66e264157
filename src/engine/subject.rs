//! What a question is about, and what an engine is given to answer it.

use std::any::Any;
use std::sync::{Arc, Mutex};

use once_cell::sync::OnceCell;

use super::sample::Sample;
use crate::family::request::Request;
use crate::problem::{Problem, Purpose};
use crate::runtime::error::{Error, Result};
use crate::runtime::options::Options;
use crate::runtime::parallel::lock;
use crate::runtime::watch::Watch;

/// A finite collection that a question is about. Its problem is made when an engine first asks for
/// it, because an engine that starts from the request may reach where no problem can be made.
pub struct Subject {
    /// The conditions. The subject has all their members only if it has a `recipe` with
    /// [`Purpose::Members`]. An engine that answers from the request alone must make sure of that,
    /// because guides and checkpoints ask about single cubes of a request.
    pub request: Arc<Request>,
    /// How to make the problem of the request, unless the problem was given.
    pub recipe: Option<Recipe>,
    /// An error is kept only if it is an exceeded limit, which a second try would exceed too.
    problem: OnceCell<Result<Problem>>,
    sample: OnceCell<Sample>,
}

/// The choices that a request leaves open about its problem.
#[derive(Clone, Copy)]
pub struct Recipe {
    pub purpose: Purpose,
    /// As in [`Problem::is_in_label_order`]. The order is promised for the request that the user
    /// gave, and so it must not change when the planner restates that.
    pub is_in_label_order: bool,
}

impl Subject {
    pub fn new(request: Request, recipe: Recipe) -> Subject {
        let (problem, sample) = Default::default();
        Subject { request: request.into(), recipe: Some(recipe), problem, sample }
    }

    /// The members of a problem that was made from this request, perhaps with fewer solutions.
    pub fn of_problem(request: &Arc<Request>, problem: Problem) -> Subject {
        let (problem, sample) = (OnceCell::with_value(Ok(problem)), OnceCell::new());
        Subject { request: request.clone(), recipe: None, problem, sample }
    }

    pub fn problem(&self, options: &Options, watch: &Watch) -> Result<&Problem> {
        let make = || {
            let Recipe { purpose, is_in_label_order } = self.recipe.expect("a recipe or a problem");
            let problem = Problem::of(&self.request, purpose, options, watch)?;
            problem.ordered_by_labels(is_in_label_order).without_idle_bounds(watch)
        };
        let kept = self.problem.get_or_try_init(|| match make() {
            Err(error) if !matches!(error, Error::Limit(_)) => Err(error),
            made => Ok(made),
        });
        kept?.as_ref().map_err(Error::clone)
    }
}

/// What engines keep from one question to the next, such as the cache of the count. Each keeps
/// values of its own type.
#[derive(Default)]
pub struct Caches(Mutex<Vec<Arc<dyn Any + Send + Sync>>>);

/// All that an engine is given, when it is asked for an offer or for an answer.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub subject: &'a Subject,
    pub options: &'a Options,
    pub watch: &'a Watch<'a>,
    /// This is given where many questions about one collection follow each other.
    pub caches: Option<&'a Caches>,
}

impl<'a> Attempt<'a> {
    pub fn problem(&self) -> Result<&'a Problem> {
        self.subject.problem(self.options, self.watch)
    }

    /// What some random solutions tell about the size of the problem.
    pub fn sample(&self) -> Result<&'a Sample> {
        self.subject.sample.get_or_try_init(|| Sample::of(self.problem()?, self.watch))
    }

    /// The value of this type that earlier questions have left, or else a new one.
    pub fn remembered<T: Any + Send + Sync + Default>(&self) -> Arc<T> {
        let Some(Caches(values)) = self.caches else { return Arc::default() };
        let values = &mut lock(values);
        values.iter().find_map(|value| value.clone().downcast().ok()).unwrap_or_else(|| {
            let value = Arc::<T>::default();
            values.push(value.clone());
            value
        })
    }
}
