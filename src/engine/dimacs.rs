//! Writes a problem as a formula in DIMACS CNF, with one model for each member, so that an outside
//! model counter can check a count.
//!
//! The first variables are the numbered points, and are true for gaps. Every other variable is a
//! function of those, so it adds no model. A literal is the number of a variable, or its negative.

use std::fmt::Write;

use crate::algebra::cone::points::Shown;
use crate::clauses::case::{Case, State};
use crate::clauses::Literal;
use crate::problem::orbits::Action;
use crate::problem::{cells::Form, Problem};
use crate::runtime::error::Result;
use crate::runtime::limits;
use crate::runtime::watch::Watch;

/// This and [`FALSE`] are literals that are simplified away and never written. Each is the negative
/// of the other, as for any literal.
const TRUE: i64 = i64::MAX;
const FALSE: i64 = -TRUE;

/// A formula that is being written.
struct Cnf<'a> {
    /// How many variables have been taken.
    variables: i64,
    /// How many clauses are in `text`.
    clauses: usize,
    text: String,
    watch: &'a Watch<'a>,
}

/// The literal which says that the point `label` is a gap.
fn gap(label: u16) -> i64 {
    i64::from(label) + 1
}

/// A literal of a case, as DIMACS writes it.
fn signed(literal: &Literal) -> i64 {
    gap(literal.label()) * if literal.is_gap() { 1 } else { -1 }
}

impl Cnf<'_> {
    /// Takes a new variable.
    fn variable(&mut self) -> i64 {
        self.variables += 1;
        self.variables
    }

    /// Writes the clause that one of the `literals` holds.
    fn clause(&mut self, literals: &[i64]) -> Result<()> {
        if literals.contains(&TRUE) {
            return Ok(());
        }
        // Some counters cannot read an empty clause.
        if literals.iter().all(|&literal| literal == FALSE) {
            let never = self.variable();
            return [never, -never].into_iter().try_for_each(|literal| self.clause(&[literal]));
        }
        self.watch.tick(16 * literals.len())?;
        limits::DIMACS_BYTES.check(self.text.len())?;
        self.text.try_reserve(21 * literals.len() + 2)?;
        for literal in literals.iter().filter(|&&literal| literal != FALSE) {
            let _ = write!(self.text, "{literal} ");
        }
        self.text.push_str("0\n");
        self.clauses += 1;
        Ok(())
    }

    /// A literal that holds exactly if `a` does, or both `b` and `c`.
    fn or_both(&mut self, a: i64, b: i64, c: i64) -> Result<i64> {
        if a == TRUE || b == FALSE || c == FALSE {
            return Ok(a);
        }
        let x = self.variable();
        [&[-a, x][..], &[-b, -c, x], &[-x, a, b], &[-x, a, c]]
            .into_iter()
            .try_for_each(|clause| self.clause(clause))?;
        Ok(x)
    }

    /// Writes that the decisions and clauses of `case` hold, unless the literal `unless` does.
    fn case(&mut self, case: &Case, unless: i64) -> Result<()> {
        case.labels(State::Gap).try_for_each(|x| self.clause(&[unless, gap(x)]))?;
        case.labels(State::Element).try_for_each(|x| self.clause(&[unless, -gap(x)]))?;
        case.clauses.iter().try_for_each(|clause| {
            self.clause(&clause.iter().map(signed).chain([unless]).collect::<Vec<_>>())
        })
    }

    /// Writes, for each of the `ranges`, that the genus lies in it unless its literal holds. The
    /// gaps are counted in unary: entry k of the counter says that at least k of the points so far
    /// are gaps.
    fn genus(&mut self, points: usize, ranges: &[((usize, usize), i64)]) -> Result<()> {
        let needed = |&((least, most), _): &((usize, usize), i64)| {
            if most < points {
                least.max(most + 1)
            } else {
                least
            }
        };
        let mut at_least = vec![FALSE; 1 + ranges.iter().map(needed).max().unwrap_or(0)];
        at_least[0] = TRUE;
        for x in 0..points as u16 {
            for k in (1..at_least.len()).rev() {
                at_least[k] = self.or_both(at_least[k], at_least[k - 1], gap(x))?;
            }
        }
        ranges.iter().try_for_each(|&((least, most), unless)| {
            self.clause(&[unless, at_least[least]])?;
            self.clause(&[
                unless,
                at_least.get(most + 1).filter(|_| most < points).map_or(TRUE, |x| -x),
            ])
        })
    }

    /// Writes that the member is the chosen one of its orbit. For each symmetry, the first point at
    /// which the gap set differs from its image must be a gap.
    fn chosen(&mut self, action: &Action) -> Result<()> {
        let order = action.symmetries.order();
        limits::LISTED_SYMMETRIES.check(order.try_into().unwrap_or(usize::MAX))?;
        let labels = action.order();
        for permutation in action.symmetries.elements() {
            let mut differs = FALSE;
            for &x in &labels {
                let image = action.image(x, &permutation).map_or(FALSE, gap);
                if image != gap(x) {
                    self.clause(&[differs, gap(x), -image])?;
                    differs = self.or_both(differs, gap(x), -image)?;
                }
            }
        }
        Ok(())
    }
}

impl Problem {
    /// The text of the formula. The problem must have no bound on a Wilf or Eliahou number and must
    /// not be a shard of orbits, since neither is written.
    pub fn dimacs(&self, watch: &Watch) -> Result<String> {
        let (numbering, points) = (&self.numbering, self.numbering.len());
        let mut cnf = Cnf { variables: points as i64, clauses: 0, text: String::new(), watch };
        for x in 0..points as u16 {
            for (y, z) in numbering.splittings(x.into()) {
                cnf.clause(&[-gap(x), gap(y), if y == z { FALSE } else { gap(z) }])?;
            }
        }
        // The cases are disjoint, so just one of their variables can hold.
        let mut cases = Vec::new();
        let mut ranges = vec![((self.least_genus.min(points + 1), self.most_genus), FALSE)];
        for index in 0..self.case_count() {
            self.cells(index, Form::Hull, watch, &mut |cell| {
                let is_alone = self.case_count() == 1 && !self.logic.has_cells();
                let holds = if is_alone { TRUE } else { cnf.variable() };
                cases.push(holds);
                ranges.extend((cell.genera != self.genera()).then_some((cell.genera, -holds)));
                cnf.case(&cell.case, -holds)
            })?;
        }
        cnf.clause(&cases)?;
        cnf.genus(points, &ranges)?;
        self.orbits.iter().try_for_each(|orbits| cnf.chosen(&orbits.action))?;
        if cnf.variables == 0 {
            let always = cnf.variable();
            cnf.clause(&[always])?;
        }
        let mut text = String::from(
            "c t mc\n\
             c Each model is a semigroup. The variable of a point is true if that is a gap.\n\
             c All other points are elements, and all other variables follow from these.\n",
        );
        for (x, variable) in numbering.points.iter().zip(1..) {
            let _ = writeln!(text, "c variable {variable}: {}", Shown(x));
        }
        let _ = writeln!(text, "p cnf {} {}", cnf.variables, cnf.clauses);
        text.try_reserve(cnf.text.len())?;
        Ok(text + &cnf.text)
    }
}
