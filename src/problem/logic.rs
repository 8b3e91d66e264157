//! Sorts the conjuncts of a request's statements by what a problem can do with them.

use std::sync::Arc;

use crate::algebra::cone::Cone;
use crate::algebra::invariant::Invariant::{self, Frobenius, Genus, Multiplicity};
use crate::clauses::case::writer::Writer;
use crate::family::request::scope::Scope;
use crate::family::request::Request;
use crate::runtime::error::Result;
use crate::statement::{product, Conjunct, Ends, Expansion, Readout};

#[derive(Clone, Default)]
pub struct Logic {
    /// Those that the scope fixes.
    pub ends: Ends,
    open_ends: Vec<Invariant>,
    /// Clauses of all the cases,
    pub common: Vec<Conjunct>,
    /// of the cases by multiplicity,
    pub by_multiplicity: Vec<Conjunct>,
    /// and of the cells of a case, which fix the Frobenius element or the genus.
    pub inner: Vec<Conjunct>,
    /// These are counted by inclusion and exclusion, as in `expansion`.
    pub signed: Vec<Conjunct>,
    pub expansion: Expansion,
    /// These need a visit, or a count with a second variable.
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
        // A visit tests them sooner than it cuts cells for them.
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

    pub fn needs_multiplicity(&self) -> bool {
        let lists = [&self.by_multiplicity, &self.inner, &self.signed];
        lists.into_iter().flatten().any(|conjunct| self.lacks(conjunct, Multiplicity))
    }

    pub fn has_cells(&self) -> bool {
        !self.inner.is_empty() || !self.signed.is_empty()
    }

    /// Whether the cases have all of it as clauses.
    pub fn is_in_cases(&self) -> bool {
        !self.has_cells() && self.tests.is_empty()
    }

    /// Only what the cases have.
    pub fn of_cases(&self) -> Logic {
        Logic { inner: Vec::new(), signed: Vec::new(), tests: Vec::new(), ..self.clone() }
    }
}

/// Writes conjuncts that are clauses.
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
