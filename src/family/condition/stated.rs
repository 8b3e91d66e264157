//! The key `where`, and the keys `embeddingDimension` and `type`, which are short for a statement.

use std::sync::{Mutex, OnceLock};

use super::given::Given;
use super::prelude::*;
use crate::family::request::condition::Rewritable;
use crate::family::request::{Entry, Value};
use crate::runtime::parallel::lock;
use crate::statement::paraphrase::{Paraphrase, Paraphraser};
use crate::statement::reach::{Known, Reach};
use crate::statement::{Conjunct, Statement};

pub const KIND: Kind = Kind::new(c"where", Shape::Texts, |given| stated(given, given.texts()?));
pub const EMBEDDING_DIMENSION_KIND: Kind =
    Kind::new(c"embeddingDimension", Shape::Natural, equation);
pub const TYPE_KIND: Kind = Kind::new(c"type", Shape::Natural, equation);

/// One call asks for the reach of a statement many times, but beside only a few different sets of
/// facts. So this many results are kept.
const REACHES_KEPT: usize = 4;

/// Compiles texts into the condition that they all hold.
fn stated(given: Given, texts: &[String]) -> Result<Arc<dyn Condition>> {
    let statement = Statement::new(given.key, texts, given.cone, &Watch::none())?;
    let (texts, cone) = (texts.to_vec(), given.cone.clone());
    Ok(Arc::new(Stated { statement, texts, cone, is_opaque: false, found: Arc::default() }))
}

/// Makes the condition that the invariant with the name of the key has the given value.
fn equation(given: Given) -> Result<Arc<dyn Condition>> {
    stated(given, &[format!("{} = {}", given.key, given.natural()?)])
}

/// Makes the entry that says that a text is false. `is_kept` tells whether the symmetries of the
/// request keep the statement. If they do not, the denial is only tested on members, because its
/// clauses would change which semigroup of an orbit is chosen.
pub fn denial(
    cone: &Arc<Cone>,
    text: &str,
    is_kept: impl Fn(&Statement) -> Result<bool>,
    watch: &Watch,
) -> Result<Entry> {
    let statement = Statement::new("text", &[text.into()], cone, watch)?;
    let is_opaque = !is_kept(&statement)?;
    let texts = vec![format!("not ({text})")];
    let condition = Arc::new(Stated {
        statement: statement.negated(is_opaque),
        texts: texts.clone(),
        cone: cone.clone(),
        is_opaque,
        found: Arc::default(),
    });
    let value = Value::Texts(texts).into();
    Ok(Entry { key: KIND.name(), rank: usize::MAX, value, origin: KIND.origin, condition })
}

/// The condition that a statement holds.
#[derive(Clone)]
struct Stated {
    statement: Statement,
    /// The texts of the whole statement, even where only some of its conjuncts are left.
    texts: Vec<String>,
    cone: Arc<Cone>,
    /// Whether the statement may only be tested on members, and so must not be restated.
    is_opaque: bool,
    found: Arc<Findings>,
}

/// What has been worked out about a statement, and is kept for the next question.
#[derive(Default)]
struct Findings {
    /// The reach beside each of the latest sets of facts, the latest first.
    reaches: Mutex<Vec<(Known, Reach)>>,
    paraphrases: OnceLock<Vec<Paraphrase>>,
}

impl Stated {
    /// Finds the bounds that the statement puts on the genus and the gaps, given these facts.
    fn reach(&self, known: Known) -> Reach {
        let mut reaches = lock(&self.found.reaches);
        if let Some((_, reach)) = reaches.iter().find(|kept| kept.0 == known) {
            return reach.clone();
        }
        let reach = self.statement.reach(&self.cone, &known);
        reaches.insert(0, (known, reach.clone()));
        reaches.truncate(REACHES_KEPT);
        reach
    }
}

impl Condition for Stated {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool> {
        self.statement.holds(semigroup, watch)
    }

    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool> {
        self.statement.is_kept_by(&self.cone, symmetry)
    }

    /// Statements come last among the entries, so the scope already has the facts of the keys.
    fn narrow(&self, scope: &mut Scope) {
        let (frobenius, multiplicity) = (scope.frobenius.clone(), scope.multiplicity.clone());
        let reach = self.reach(Known {
            genera: (scope.least_genus, scope.most_genus),
            frobenius,
            multiplicity,
        });
        scope.is_contradictory |= reach.is_empty;
        scope.genus_at_least(reach.genera.0);
        reach.genera.1.inspect(|&most| scope.genus_at_most(most));
        reach.corner.inspect(|corner| scope.allow_gaps_within(corner));
        for (x, is_gap) in self.statement.conjuncts.iter().filter_map(Conjunct::as_literal) {
            match (self.cone.contains(&x), is_gap) {
                (true, true) => scope.require_gap(&x),
                (true, false) => scope.require_element(&x),
                (false, _) => {}
            }
        }
    }

    fn texts(&self) -> &[String] {
        &self.texts
    }

    fn as_rewritable(&self) -> Option<&dyn Rewritable> {
        (!self.is_opaque).then_some(self)
    }

    fn statements(&self) -> &[Conjunct] {
        &self.statement.conjuncts
    }
}

impl Rewritable for Stated {
    fn paraphrases(&self) -> &[Paraphrase] {
        self.found.paraphrases.get_or_init(|| {
            let paraphraser = Paraphraser::new(&self.cone);
            self.statement.conjuncts.iter().map(|part| paraphraser.paraphrase(part)).collect()
        })
    }

    fn with_conjuncts(&self, conjuncts: Vec<Conjunct>) -> Arc<dyn Condition> {
        let mut rest = Stated { found: Arc::default(), ..self.clone() };
        rest.statement.conjuncts = conjuncts;
        Arc::new(rest)
    }
}
