//! Tells whether a symmetry of the cone keeps a statement.
//!
//! The test is on the text alone, and errs on the safe side. A symmetry is applied to the points
//! and coordinates that the text names. It keeps the statement if that only permutes the parts of
//! conjunctions, disjunctions, sums, products and lists.

use super::syntax::{Kind, Phrase};
use crate::algebra::cone::points::{unit, Point};
use crate::algebra::cone::Cone;
use crate::algebra::symmetry::Symmetry;
use crate::runtime::error::Result;

/// Writes a tree as a string that does not depend on the order of such parts, or on the names of
/// the variables.
struct Speller<'a> {
    cone: &'a Cone,
    symmetry: &'a Symmetry<'a>,
    /// Whether the symmetry is applied to the points and coordinates on the way.
    is_image: bool,
    /// The variables in scope, each of which is spelt as its position here.
    variables: Vec<&'a str>,
}

fn sorted(mut parts: Vec<String>) -> String {
    parts.sort_unstable();
    parts.join(",")
}

/// Returns the value of a phrase that is a small integer, with or without a sign.
fn integer(node: &Phrase) -> Option<i64> {
    match &node.kind {
        Kind::Number(digits) => digits.parse().ok().filter(|&n| n <= i32::MAX.into()),
        Kind::Sum(parts) if parts.len() == 1 => {
            integer(&parts[0].1).map(|n| if parts[0].0 { -n } else { n })
        }
        _ => None,
    }
}

impl<'a> Speller<'a> {
    /// Spells something to which the symmetry cannot be applied. The tree and its image get
    /// different strings, so the statement does not count as kept.
    fn unknown(&self) -> String {
        format!("?{}", self.is_image)
    }

    /// Spells a constant point, or its image, by its heights over the facets.
    fn point(&self, x: Option<Point>) -> Result<String> {
        match x.filter(|x| self.cone.spans(x)) {
            Some(x) => {
                Ok(format!("{:?}", self.symmetry.heights_of(&x)?[usize::from(self.is_image)]))
            }
            None => Ok(self.unknown()),
        }
    }

    /// Spells a coordinate by its unit vector. Only in N^d does a symmetry permute the coordinates.
    fn axis(&self, axis: Option<usize>) -> Result<String> {
        self.point(
            axis.filter(|_| self.cone.is_orthant()).map(|axis| unit(self.cone.dimension(), axis)),
        )
    }

    fn each(&mut self, nodes: &'a [Phrase]) -> Result<Vec<String>> {
        nodes.iter().map(|node| self.spell(node)).collect()
    }

    /// Spells the phrase after `in`, where square brackets are a list and not a point.
    fn set(&mut self, node: &'a Phrase) -> Result<String> {
        match &node.kind {
            Kind::List(list) => Ok(format!("{{{}}}", sorted(self.each(list)?))),
            _ => self.spell(node),
        }
    }

    fn spell(&mut self, node: &'a Phrase) -> Result<String> {
        let (tag, parts) = match &node.kind {
            Kind::Number(digits) => ("", digits.to_string()),
            Kind::Name(name) => {
                match self.variables.iter().rposition(|variable| variable == name) {
                    Some(position) => ("#", position.to_string()),
                    None => ("", name.to_string()),
                }
            }
            Kind::List(list) if self.cone.is_orthant() => {
                let entry = |(axis, node)| Ok(self.axis(Some(axis))? + &self.spell(node)?);
                ("point", sorted(list.iter().enumerate().map(entry).collect::<Result<_>>()?))
            }
            Kind::List(list) => ("point", self.point(list.iter().map(integer).collect())?),
            Kind::Index(pair) => (
                "index",
                self.axis(integer(&pair[1]).map(|n| n as usize - 1))? + &self.spell(&pair[0])?,
            ),
            Kind::Sum(parts) => {
                let signed =
                    |(sign, node): &'a (bool, Phrase)| Ok(format!("{sign}{}", self.spell(node)?));
                ("+", sorted(parts.iter().map(signed).collect::<Result<_>>()?))
            }
            Kind::Times(pair) => ("*", sorted(self.each(&pair[..])?)),
            Kind::Call(name, terms) => (*name, sorted(self.each(terms)?)),
            Kind::And(parts) => ("and", sorted(self.each(parts)?)),
            Kind::Or(parts) => ("or", sorted(self.each(parts)?)),
            Kind::Mod(pair) => ("mod", self.each(&pair[..])?.join(",")),
            Kind::Range(terms) => ("range", self.each(terms)?.join(",")),
            Kind::Not(inner) => ("not", self.spell(inner)?),
            Kind::In(pair) => ("in", self.spell(&pair[0])? + &self.set(&pair[1])?),
            Kind::Chain(first, rest) => {
                let mut parts = vec![self.spell(first)?];
                for (relation, node) in rest {
                    parts.extend([format!("{relation:?}"), self.spell(node)?]);
                }
                let is_mutual = parts.len() == 3 && rest[0].0.is_mutual();
                ("chain", if is_mutual { sorted(parts) } else { parts.join(",") })
            }
            Kind::Bound(word, binders, body) => {
                let (scope, mut parts) = (self.variables.len(), format!("{word:?}"));
                for binder in binders {
                    for name in &binder.names {
                        parts += &self.set(&binder.set)?;
                        self.variables.push(name.1);
                    }
                }
                parts += &body.as_deref().map_or(Ok(String::new()), |body| self.spell(body))?;
                self.variables.truncate(scope);
                ("bound", parts)
            }
        };
        Ok(format!("{tag}({parts})"))
    }
}

/// Tells whether a symmetry plainly keeps the conjunction of some statements. They must be well
/// typed, and must not depend on the cone's order.
pub fn is_kept_by(trees: &[Phrase], cone: &Cone, symmetry: &Symmetry) -> Result<bool> {
    let spell = |is_image| {
        Speller { cone, symmetry, is_image, variables: Vec::new() }.each(trees).map(sorted)
    };
    Ok(spell(false)? == spell(true)?)
}
