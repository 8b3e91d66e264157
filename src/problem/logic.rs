//! Sorts the conjuncts of a request's statements by what a problem can do with them.

use std::sync::Arc;

use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant::{self, Frobenius, Genus, Multiplicity};
use crate::clauses::case::writer::Writer;
use crate::family::request::scope::Scope;
use crate::family::request::Request;
use crate::runtime::error::Result;
use crate::statement::{product, Conjunct, Ends, Expansion, Readout};

/// The conjuncts of the statements, each in the list for the cheapest way to enforce it.
///
/// The *ends* of a semigroup are its genus, its Frobenius element and its multiplicity. Many
/// conjuncts become clauses once the ends that they speak of are known.
#[derive(Clone, Default)]
pub struct Logic {
    /// The values of those ends that all the members share.
    pub ends: Ends,
    /// The ends that differ between members.
    open_ends: Vec<Invariant>,
    /// These conjuncts are the same clauses in all the cases.
    pub common: Vec<Conjunct>,
    /// These conjuncts are clauses in each case by multiplicity.
    pub by_multiplicity: Vec<Conjunct>,
    /// These conjuncts are clauses in each cell, which also fixes the Frobenius element or the genus.
    pub inner: Vec<Conjunct>,
    /// These conjuncts deny some clauses. A visit tests them, and a count uses `expansion`.
    pub signed: Vec<Conjunct>,
    /// The conjunction of `signed` as a signed sum of sets of clauses, by inclusion and exclusion.
    pub expansion: Expansion,
    /// These conjuncts need a test of each solution, or a count with a second variable.
    pub tests: Vec<Conjunct>,
}

impl Logic {
    pub fn new(request: &Request, scope: &Scope) -> Logic {
        let (frobenius, multiplicity) = (scope.frobenius.clone(), scope.multiplicity.clone());
        let open = [
            (Genus, scope.most_genus != Some(scope.least_genus)),
            (Frobenius, frobenius.is_none()),
            (Multiplicity, multiplicity.is_none()),
        ];
        let mut logic = Logic {
            ends: Ends {
                genus: scope.least_genus,
                frobenius: frobenius.unwrap_or_default(),
                multiplicity: multiplicity.unwrap_or_default(),
            },
            open_ends: open.iter().filter(|end| end.1).map(|end| end.0).collect(),
            expansion: vec![(1, Vec::new())],
            ..Logic::default()
        };
        for conjunct in request.conditions().flat_map(|condition| condition.statements()) {
            let needs = |end| logic.lacks(conjunct, end);
            let list = if !conjunct.is_clauses() {
                match conjunct.expansion().and_then(|own| product(&logic.expansion, &own)) {
                    Some(expansion) => {
                        logic.expansion = expansion;
                        &mut logic.signed
                    }
                    None => &mut logic.tests,
                }
            } else if needs(Genus) || needs(Frobenius) {
                &mut logic.inner
            } else if needs(Multiplicity) {
                &mut logic.by_multiplicity
            } else {
                &mut logic.common
            };
            list.push(conjunct.clone());
        }
        // If a visit is needed anyway, it tests the signed conjuncts sooner than it cuts cells for them.
        let readout = Readout::new(&[], &logic.tests, &request.cone);
        if !logic.tests.is_empty()
            && readout.is_none_or(|readout| readout.statistics(&request.cone).is_err())
        {
            logic.tests.splice(0..0, std::mem::take(&mut logic.signed));
            logic.expansion = vec![(1, Vec::new())];
        }
        logic
    }

    /// Whether the conjunct depends on this end, and the scope does not fix it.
    pub fn lacks(&self, conjunct: &Conjunct, end: Invariant) -> bool {
        self.open_ends.contains(&end) && conjunct.needs(end)
    }

    /// Whether the problem must be cut into cases by multiplicity.
    pub fn needs_multiplicity(&self) -> bool {
        let lists = [&self.by_multiplicity, &self.inner, &self.signed];
        lists.into_iter().flatten().any(|conjunct| self.lacks(conjunct, Multiplicity))
    }

    /// Whether each case must be cut into cells before all its conjuncts are clauses.
    pub fn has_cells(&self) -> bool {
        !self.inner.is_empty() || !self.signed.is_empty()
    }

    /// Whether the clauses of the cases say all that the statements say.
    pub fn is_in_cases(&self) -> bool {
        !self.has_cells() && self.tests.is_empty()
    }

    /// Leaves out the conjuncts that a visit would test on each solution of a cell.
    pub fn of_cells(&self) -> Logic {
        let expansion = vec![(1, Vec::new())];
        Logic { signed: Vec::new(), expansion, tests: Vec::new(), ..self.clone() }
    }

    /// Leaves out the conjuncts that the cases do not have as clauses.
    pub fn of_cases(&self) -> Logic {
        Logic { inner: Vec::new(), ..self.of_cells() }
    }
}

/// Writes the clauses of some conjuncts, for members with these ends.
pub fn post(
    conjuncts: &[Conjunct],
    ends: &Ends,
    cone: &Arc<Cone>,
    writer: &mut Writer,
) -> Result<()> {
    for conjunct in conjuncts {
        if !writer.is_refuted() {
            conjunct.post(ends, cone, writer)?;
        }
    }
    Ok(())
}
