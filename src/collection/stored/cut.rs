//! A question cut into pieces, and the answer for one piece, as they are stored. doc/cluster.md has
//! the format.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::file::{digest, read_json, Fault};
use crate::family::problem_text::ProblemText;

const VERSION: u64 = 3;

/// A whole number, as a string of decimal digits.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Decimal(pub BigInt);

impl TryFrom<String> for Decimal {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Decimal, Self::Error> {
        text.parse()
            .ok()
            .filter(|number: &BigInt| number.to_string() == text)
            .map(Decimal)
            .ok_or("expected decimal digits")
    }
}

impl From<Decimal> for String {
    fn from(number: Decimal) -> String {
        number.0.to_string()
    }
}

/// The points that some cubes decide.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Face {
    /// Classes of coordinates that are 0 in every gap.
    pub barred: Vec<Vec<usize>>,
    pub points: Vec<Vec<i64>>,
    /// Whether the key `upToSymmetry` is left out for these cubes.
    pub has_all_images: bool,
}

/// The members with some points decided, each taken `weight` times.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CubeText {
    pub face: usize,
    pub weight: Decimal,
    /// For the first points of the face, `1` for a gap, `0` for an element, or `-` for either. Without,
    /// the cube has all of the face.
    pub states: Option<String>,
    /// Whether the symmetries that keep its gaps map it to itself. With the key `upToSymmetry`, it
    /// then counts its orbits under these.
    pub symmetric: bool,
}

/// The share of one face in a cut. Its cubes, each with its cost, take it for the first face.
pub struct Section {
    pub face: Face,
    pub cubes: Vec<(CubeText, f64)>,
}

impl Section {
    /// One cube that decides nothing.
    pub fn whole(barred: &[Vec<usize>]) -> Section {
        let cube = CubeText { face: 0, weight: Decimal(1.into()), states: None, symmetric: false };
        Section {
            face: Face { barred: barred.to_vec(), ..Face::default() },
            cubes: vec![(cube, 1.0)],
        }
    }
}

/// The tally is the sum of those of the cubes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cut {
    pub problem: ProblemText,
    pub columns: Vec<String>,
    /// A list of counts by genus goes up to this, if there is one.
    #[serde(rename = "lastGenus")]
    pub last_genus: Option<usize>,
    pub faces: Vec<Face>,
    pub pieces: Vec<Vec<CubeText>>,
}

pub type SignedTally = BTreeMap<Vec<i64>, BigInt>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Piece {
    /// The digest of the cut.
    pub cut: String,
    /// From 1; or 0 for the sum of all, which a second cut has confirmed.
    pub piece: usize,
    pub verified: bool,
    pub milliseconds: u64,
    pub rows: Vec<(Vec<i64>, Decimal)>,
}

pub trait Stored: Serialize + DeserializeOwned {
    const FORMAT: &'static str;

    fn is_in_range(&self) -> bool;

    /// One line per key.
    fn to_text(&self) -> String {
        let (writer, contents) =
            (env!("PSGPS_VERSION"), serde_json::to_string(self).expect("plain data"));
        let (format, checksum) = (Self::FORMAT, digest(&(VERSION, writer, self)));
        format!(
            "{{\n  \"format\": \"{format}\",\n  \"version\": {VERSION},\n  \"writer\": \"{writer}\",\n  \
             \"contents\": {contents},\n  \"checksum\": \"{checksum}\"\n}}\n"
        )
    }

    fn parse(bytes: &[u8]) -> Result<Self, Fault> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Envelope<T> {
            format: String,
            version: u64,
            writer: Json,
            contents: T,
            checksum: String,
        }
        let Envelope::<Self> { format, version, writer, contents, checksum } =
            read_json(bytes, VERSION)?;
        if format != Self::FORMAT
            || version != VERSION
            || checksum != digest(&(version, writer, &contents))
        {
            return Err(Fault::Damaged("is altered: its checksum does not match".into()));
        }
        contents
            .is_in_range()
            .then_some(contents)
            .ok_or_else(|| Fault::Damaged("has a number out of range".into()))
    }
}

impl Stored for Cut {
    const FORMAT: &'static str = "psgps-cut";

    fn is_in_range(&self) -> bool {
        let is_sound = |cube: &CubeText| {
            self.faces.get(cube.face).is_some_and(|face| {
                let fits = |states: &String| {
                    states.len() <= face.points.len() && states.bytes().all(|b| b"01-".contains(&b))
                };
                cube.states.as_ref().is_none_or(fits)
            })
        };
        !self.pieces.is_empty()
            && self
                .last_genus
                .is_none_or(|genus| genus <= crate::runtime::limits::COUNTED_GENERA.most)
            && self.pieces.iter().flatten().all(is_sound)
    }
}

impl Stored for Piece {
    const FORMAT: &'static str = "psgps-piece";

    fn is_in_range(&self) -> bool {
        self.rows.is_sorted_by(|a, b| a.0 < b.0 && a.0.len() == b.0.len())
    }
}
