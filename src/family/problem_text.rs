//! Writes a request in the form in which stored files name it. doc/cluster.md describes the format.
//!
//! Two requests get the same text if they differ only in the order of the points of a set, or in
//! white space. So the text also serves to recognize a request, as in the cache of draws.

use serde::{Deserialize, Serialize};
use serde_json::{json, Value as Json};

use crate::algebra::cone::order::Order;
use crate::algebra::cone::points::Points;
use crate::family::request::Request;
use crate::family::request::{Origin, Value};

/// A list of points or of rows of weights, as JSON has it.
type Matrix = Vec<Vec<i64>>;

/// The order of a cone, by its name or by its rows of weights.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
enum OrderText {
    Name(String),
    Weights(Matrix),
}

/// A request as it is stored. A request that release 1.0 could make keeps the form that it had
/// there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum ProblemText {
    First(Version1),
    Second(Version2),
}

/// The form of release 1.0, with a field for each of its keys. Checksums depend on the order of the
/// fields.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Version1 {
    rays: Matrix,
    order: OrderText,
    #[serde(rename = "P")]
    steps: Option<Matrix>,
    genus: Option<usize>,
    max_genus: Option<usize>,
    frobenius: Option<Vec<i64>>,
    multiplicity: Option<Vec<i64>>,
    irreducible: bool,
    /// The pairs [i, n], where the collection is itself a shard.
    within: Vec<[usize; 2]>,
}

/// The form for any keys, which lists each with its value. `meets` and `within` stand for the
/// shards of other requests and for its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Version2 {
    rays: Matrix,
    order: OrderText,
    conditions: Vec<(String, Json)>,
    meets: Vec<ProblemText>,
    within: Vec<[usize; 2]>,
}

fn rows(points: &Points) -> Matrix {
    points.iter().map(<[i64]>::to_vec).collect()
}

/// Lists points in a canonical way, sorted and without repetition.
fn set(points: &Points) -> Matrix {
    let mut rows = rows(points);
    rows.sort_unstable();
    rows.dedup();
    rows
}

/// Writes the value of a key as JSON, in a canonical form.
pub fn stored(value: &Value) -> Json {
    match value {
        Value::Flag => json!(true),
        Value::Integer(n) => json!(n),
        Value::Point(x) => json!(x[..]),
        Value::Points(points) => json!(set(points)),
        Value::Semigroup(semigroup) => json!({ "gaps": set(semigroup.gaps()) }),
        Value::Texts(texts) => {
            texts.iter().map(|text| Vec::from_iter(text.split_whitespace()).join(" ")).collect()
        }
        Value::Pairs(pairs) => pairs.iter().map(|[a, b]| json!([set(a), set(b)])).collect(),
    }
}

impl ProblemText {
    pub fn of(request: &Request) -> ProblemText {
        let rays = rows(request.cone.rays());
        let order = match request.cone.order() {
            Order::Grlex => OrderText::Name("grlex".into()),
            Order::Grevlex => OrderText::Name("grevlex".into()),
            Order::Lex => OrderText::Name("lex".into()),
            Order::Weights(weights) => OrderText::Weights(rows(weights)),
        };
        let within = request.shards.iter().map(|shard| [shard.index, shard.count]).collect();
        let conditions = request.entries.iter().map(|e| (e.key.to_string(), stored(&e.value)));
        if request.origin() >= Origin::Later {
            let (conditions, meets) =
                (conditions.collect(), request.meets.iter().map(ProblemText::of).collect());
            return ProblemText::Second(Version2 { rays, order, conditions, meets, within });
        }
        let mut fields =
            json!({ "rays": rays, "order": order, "irreducible": false, "within": within });
        conditions.for_each(|(key, value)| fields[key] = value);
        ProblemText::First(serde_json::from_value(fields).expect("version 1 has these keys"))
    }

    /// Gives the version of the shard format that has this form.
    pub fn version(&self) -> u64 {
        match self {
            ProblemText::First(_) => 1,
            ProblemText::Second(_) => 2,
        }
    }
}
