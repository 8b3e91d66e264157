//! A question cut into pieces, and the answer for one piece, as they are stored. doc/cluster.md
//! describes the format.
//!
//! The format is frozen, with the order of the fields that enter a checksum. How a question is cut
//! is free to change, because the cut is stored and never made a second time.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::json::{digest, read_json, Fault, Reading};
use super::series::CountFile;
use crate::family::problem_text::ProblemText;

/// The version of both formats. It follows the two versions of the shard file.
const VERSION: u64 = 3;

/// An integer of any size, which is stored as a string of decimal digits so that no reader rounds
/// it.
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

/// A coordinate face of N^d in which some cubes of a cut lie, or the whole cone if nothing is
/// barred.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Face {
    /// The coordinates that are 0 in every gap, in classes of coordinates that are treated alike.
    pub barred: Vec<Vec<usize>>,
    /// The points that the cubes decide. They are written out, so that the cut does not depend on
    /// how a release numbers them.
    pub points: Vec<Vec<i64>>,
    /// Whether the key `upToSymmetry` is left out for these cubes.
    pub has_all_images: bool,
}

/// A cube as it is stored: the members in one face that agree with some decisions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CubeText {
    /// The position of its face in [`Cut::faces`].
    pub face: usize,
    /// How many times each member counts. A weight can be negative in a sum over faces.
    pub weight: Decimal,
    /// A letter for each of the first points of the face: `1` for a gap, `0` for an element, and
    /// `-` for a point that is not decided. With `None`, the cube has all the members in the face.
    pub states: Option<String>,
    /// Whether the symmetries that keep the cube's gaps map the cube to itself. With the key
    /// `upToSymmetry`, the cube then counts its orbits under those symmetries.
    pub symmetric: bool,
}

/// The cubes of a cut that lie in one face, before they are dealt out to pieces.
pub struct Section {
    pub face: Face,
    /// Each cube with its estimated cost. [`CubeText::face`] is 0 until the sections are joined.
    pub cubes: Vec<(CubeText, f64)>,
}

impl Section {
    /// The section with one cube that decides nothing, and so has all the members in the face.
    pub fn whole(barred: &[Vec<usize>]) -> Section {
        let cube = CubeText { face: 0, weight: Decimal(1.into()), states: None, symmetric: false };
        Section {
            face: Face { barred: barred.to_vec(), ..Face::default() },
            cubes: vec![(cube, 1.0)],
        }
    }
}

/// The list of all pieces of one tally. The tally is the weighted sum of those of all the cubes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cut {
    pub problem: ProblemText,
    /// The names or terms by which the members are tallied.
    pub columns: Vec<String>,
    /// The genus up to which a list of counts by genus is padded with zeros, if the request states
    /// one.
    #[serde(rename = "lastGenus")]
    pub last_genus: Option<usize>,
    pub faces: Vec<Face>,
    /// The cubes of each piece. Piece 1 comes first.
    pub pieces: Vec<Vec<CubeText>>,
}

/// A count for each row of values, which may be negative because a weight may be.
pub type SignedTally = BTreeMap<Vec<i64>, BigInt>;

/// The result for one piece of a cut.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Piece {
    /// The digest of the cut that the piece belongs to.
    pub cut: String,
    /// The number of the piece, from 1. The number 0 stands for the sum of all the pieces, which is
    /// stored once a second cut has confirmed it.
    pub piece: usize,
    /// Whether a second count has confirmed this result.
    pub verified: bool,
    /// How long the count took. No answer depends on it.
    pub milliseconds: u64,
    /// The rows of the tally whose counts are not 0, ascending.
    pub rows: Vec<(Vec<i64>, Decimal)>,
}

/// A value that is stored in an envelope with its format, its version, the release that wrote it,
/// and a checksum.
pub trait Stored: Serialize + DeserializeOwned {
    /// The name of the format, which tells a cut from a piece.
    const FORMAT: &'static str;

    /// Whether the value keeps the promises that its readers rely on. A checksum guards against
    /// accidents only, so it does not show that.
    fn is_in_range(&self) -> bool;

    /// The text of the file, with one line for each key of the envelope.
    fn to_text(&self) -> String {
        let (writer, contents) =
            (env!("PSGPS_VERSION"), serde_json::to_string(self).expect("plain data"));
        let (format, checksum) = (Self::FORMAT, digest(&(VERSION, writer, self)));
        format!(
            "{{\n  \"format\": \"{format}\",\n  \"version\": {VERSION},\n  \"writer\": \"{writer}\",\n  \
             \"contents\": {contents},\n  \"checksum\": \"{checksum}\"\n}}\n"
        )
    }

    /// Reads the bytes of a file, and checks its envelope and the ranges of its numbers.
    fn parse(bytes: &[u8]) -> Reading<Self> {
        /// The keys that [`Stored::to_text`] writes.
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
            return Err(Fault::altered());
        }
        contents.is_in_range().then_some(contents).ok_or_else(Fault::out_of_range)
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

impl CountFile for Piece {
    const NOUN: &'static str = "piece";
    const LEAST_NUMBER: usize = 0;

    fn from_bytes(bytes: &[u8]) -> Reading<Self> {
        Piece::parse(bytes)
    }

    fn text(&self) -> String {
        self.to_text()
    }

    fn number(&self) -> usize {
        self.piece
    }

    fn is_in_place_of(&self, wanted: &Self) -> bool {
        self.cut == wanted.cut && self.piece != wanted.piece
    }

    fn agrees_with(&self, other: &Self) -> bool {
        self.rows == other.rows
    }

    fn absorb(&mut self, second: Self) {
        self.verified |= second.verified;
    }
}
