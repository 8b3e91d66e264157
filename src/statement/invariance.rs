//! Whether a symmetry keeps a statement. It does if it only permutes the parts of conjunctions,
//! disjunctions, sums and lists.

use super::syntax::{Kind, Node};
use crate::algebra::cone::points::{unit, Point};
use crate::algebra::cone::Cone;
use crate::algebra::symmetry::Symmetry;
use crate::runtime::error::Result;

/// Spells a tree, or its image, in a way that does not depend on the order of such parts.
struct Speller<'a> {
    cone: &'a Cone,
    symmetry: &'a Symmetry<'a>,
    is_image: bool,
    variables: Vec<&'a str>,
}

fn sorted(mut parts: Vec<String>) -> String {
    parts.sort_unstable();
    parts.join(",")
}

fn integer(node: &Node) -> Option<i64> {
    match &node.kind {
        Kind::Number(digits) => digits.parse().ok().filter(|&n| n <= i32::MAX.into()),
        Kind::Sum(parts) if parts.len() == 1 => {
            integer(&parts[0].1).map(|n| if parts[0].0 { -n } else { n })
        }
        _ => None,
    }
}

impl<'a> Speller<'a> {
    /// For what cannot be mapped: no image is spelt like it.
    fn unknown(&self) -> String {
        format!("?{}", self.is_image)
    }

    fn point(&self, x: Option<Point>) -> Result<String> {
        match x.filter(|x| self.cone.spans(x)) {
            Some(x) => {
                Ok(format!("{:?}", self.symmetry.heights_of(&x)?[usize::from(self.is_image)]))
            }
            None => Ok(self.unknown()),
        }
    }

    fn axis(&self, axis: Option<usize>) -> Result<String> {
        self.point(
            axis.filter(|_| self.cone.is_orthant()).map(|axis| unit(self.cone.dimension(), axis)),
        )
    }

    fn each(&mut self, nodes: &'a [Node]) -> Result<Vec<String>> {
        nodes.iter().map(|node| self.spell(node)).collect()
    }

    fn set(&mut self, node: &'a Node) -> Result<String> {
        match &node.kind {
            Kind::List(list) => Ok(format!("{{{}}}", sorted(self.each(list)?))),
            _ => self.spell(node),
        }
    }

    fn spell(&mut self, node: &'a Node) -> Result<String> {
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
                    |(sign, node): &'a (bool, Node)| Ok(format!("{sign}{}", self.spell(node)?));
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

/// For the conjunction of statements that have their types, and in which the order plays no part.
pub fn is_kept_by(trees: &[Node], cone: &Cone, symmetry: &Symmetry) -> Result<bool> {
    let spell = |is_image| {
        Speller { cone, symmetry, is_image, variables: Vec::new() }.each(trees).map(sorted)
    };
    Ok(spell(false)? == spell(true)?)
}
