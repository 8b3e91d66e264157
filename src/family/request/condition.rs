//! What a condition must tell about itself. src/condition has the conditions.

use std::sync::Arc;

use super::scope::Scope;
use crate::algebra::cone::points::Point;
use crate::algebra::cone::Cone;
use crate::algebra::semigroup::Semigroup;
use crate::algebra::symmetry::Symmetry;
use crate::clauses::case::writer::Writer;
use crate::runtime::error::Result;
use crate::runtime::watch::Watch;
use crate::statement::paraphrase::Paraphrase;
use crate::statement::Conjunct;

/// What must be fixed before a condition is a set of clauses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cases {
    None,
    /// Members then come in blocks, by ascending Frobenius element.
    ByFrobenius,
    /// In N only. This keeps the order of the members.
    ByMultiplicity,
}

/// What a condition knows of the semigroups made of a base and all points from some degree on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Far {
    /// They meet it, once the degree is large.
    Holds,
    /// They need not, but with no other condition it has infinitely many members.
    EndlessAlone,
    Unknown,
}

impl Far {
    pub fn holds_if(truth: bool) -> Far {
        if truth {
            Far::Holds
        } else {
            Far::Unknown
        }
    }
}

/// Together, `narrow`, `decide`, `post` and `statements` must say exactly what `holds` says.
pub trait Condition: Send + Sync {
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool>;

    /// States facts about all members, before any point is numbered.
    fn narrow(&self, _: &mut Scope) {}

    fn cases(&self) -> Cases {
        Cases::None
    }

    /// Makes gaps and elements of numbered points.
    fn decide(&self, _: &mut Writer) -> Result<()> {
        Ok(())
    }

    /// Writes clauses on the points that are still open.
    fn post(&self, _: &mut Writer) -> Result<()> {
        Ok(())
    }

    /// What the problem turns into clauses, or into tests, as it sees fit.
    fn statements(&self) -> &[Conjunct] {
        &[]
    }

    /// Statements that together say exactly what the condition says, if it was given as such.
    /// `verify` has them read a second time, by the plain evaluator.
    fn texts(&self) -> &[String] {
        &[]
    }

    /// Gives access to the conjuncts of a statement, for a request that is being restated.
    fn as_rewritable(&self) -> Option<&dyn Rewritable> {
        None
    }

    /// Whether a symmetry maps the semigroups that meet it to such.
    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool>;

    /// True only if it holds for every semigroup with these facts.
    fn follows_from(&self, _: &Scope, _: &Watch) -> Result<bool> {
        Ok(false)
    }

    /// Whether an infinite collection surely stays so with it.
    fn keeps_finiteness(&self) -> bool {
        false
    }

    /// Whether its clauses are only about the points in `Scope::mentioned`.
    fn is_local(&self) -> bool {
        false
    }

    /// `base` generates the elements that the facts and the local clauses ask for.
    fn far(&self, _cone: &Cone, _base: &[Point]) -> Far {
        Far::Unknown
    }
}

/// A condition that is a list of conjuncts, of which other conditions can take over some.
pub trait Rewritable {
    /// Gives each conjunct in its plainest wording, with its meaning.
    fn paraphrases(&self) -> &[Paraphrase];

    /// Makes the condition that enforces only these conjuncts. It keeps the texts of the whole
    /// statement, so it must stand in a request whose other conditions imply the rest.
    fn with_conjuncts(&self, conjuncts: Vec<Conjunct>) -> Arc<dyn Condition>;
}
