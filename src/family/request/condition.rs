//! The trait through which the kernel knows a condition. The conditions themselves are in
//! [`condition`](crate::family::condition).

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

/// What must be fixed before a condition is a set of clauses. A problem is cut into one case for
/// each value of that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cases {
    /// The condition writes the same clauses for all the members.
    None,
    /// The condition needs the Frobenius element. The members then come in blocks, by ascending
    /// Frobenius element, which is not the order that they have otherwise.
    ByFrobenius,
    /// The condition needs the multiplicity, and the cone is N. These cases keep the order of the
    /// members.
    ByMultiplicity,
}

/// What a condition knows about the *far semigroups* of a base. Such a semigroup consists of the
/// sums of the base and of all the points from some degree on. If the base leaves infinitely many
/// gaps and the far semigroups meet every condition, then the collection is infinite.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Far {
    /// The far semigroups meet the condition, once the degree is large.
    Holds,
    /// They need not meet it, but infinitely many semigroups do. That settles the question only if
    /// there is no other condition.
    EndlessAlone,
    /// The condition claims nothing.
    Unknown,
}

impl Far {
    /// Gives [`Far::Holds`] if `truth` is true, and else [`Far::Unknown`].
    pub fn holds_if(truth: bool) -> Far {
        if truth {
            Far::Holds
        } else {
            Far::Unknown
        }
    }
}

/// A condition on a C-semigroup.
///
/// [`holds`](Self::holds) is the definition. The engines never call it, and go by
/// [`narrow`](Self::narrow), [`decide`](Self::decide), [`post`](Self::post) and
/// [`statements`](Self::statements), which together must say exactly the same. The other methods
/// with a default only help the planner, and the default of each is safe.
pub trait Condition: Send + Sync {
    /// Tests the condition on one semigroup.
    fn holds(&self, semigroup: &Semigroup, watch: &Watch) -> Result<bool>;

    /// States facts about all the members, before any point is numbered. A problem enforces the
    /// facts that [`Scope`] says it does, so the condition need not write those again.
    fn narrow(&self, _: &mut Scope) {}

    /// Tells what the writer must know before `decide` and `post` can be called.
    fn cases(&self) -> Cases {
        Cases::None
    }

    /// Marks the numbered points that must be gaps, and those that must be elements. All the
    /// conditions do this before any writes clauses, which keeps the clauses few.
    fn decide(&self, _: &mut Writer) -> Result<()> {
        Ok(())
    }

    /// Writes clauses on the points that are still open.
    fn post(&self, _: &mut Writer) -> Result<()> {
        Ok(())
    }

    /// Gives the conjuncts that are part of the condition. The problem writes each as clauses, or
    /// tests it on members, as it sees fit.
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

    /// Tells whether a symmetry maps the semigroups that meet the condition to such semigroups.
    /// False is always a safe answer.
    fn is_kept_by(&self, symmetry: &Symmetry) -> Result<bool>;

    /// Returns true only if the condition holds for every semigroup with these facts. The planner
    /// can then leave it out.
    fn follows_from(&self, _: &Scope, _: &Watch) -> Result<bool> {
        Ok(false)
    }

    /// Tells whether an infinite collection surely stays infinite when this condition is added.
    fn keeps_finiteness(&self) -> bool {
        false
    }

    /// Tells whether the clauses speak only of the points that `narrow` has put in
    /// [`Scope::mentioned`]. They can then be solved without a bound on the genus.
    fn is_local(&self) -> bool {
        false
    }

    /// Tells what the condition knows about the far semigroups of `base`. The base generates the
    /// elements that the facts and the local clauses ask for.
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
