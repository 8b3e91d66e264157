//! Errors that show the text with a mark under the faulty place, and guess what was meant.

use super::syntax::{self, Phrase, KEYWORDS, SHALLOWER};
use crate::runtime::error::{Error, Result};
use crate::runtime::limits;

/// At most this many characters are shown on each side of the place.
const MARGIN: usize = 36;

/// Words and signs that users bring from other notations, each with the one that this language has
/// for it.
const HABITS: [(&str, &str); 16] = [
    ("forall", "all"),
    ("for", "all"),
    ("every", "all"),
    ("exists", "some"),
    ("any", "some"),
    ("implies", "=>"),
    ("N", "C"),
    ("f", "F"),
    ("e", "embeddingDimension"),
    ("t", "type"),
    ("c", "conductor"),
    ("PF", "PseudoFrobenius"),
    ("==", "="),
    ("!=", "<>"),
    ("&&", "and"),
    ("%", "mod"),
];

/// A text as the user gave it, which is all that an error message needs.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// The name of the argument or key that the text was given as.
    pub argument: &'a str,
    pub text: &'a str,
}

/// Looks among the known names for one that a habit or a typing slip would explain. Returns a
/// clause for the end of a message, or an empty string.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known = Vec::from_iter(known);
    let habit = HABITS
        .iter()
        .find(|habit| habit.0 == word && known.contains(&habit.1))
        .map(|habit| habit.1);
    let distance = |name: &&str| strsim::osa_distance(&word.to_lowercase(), &name.to_lowercase());
    let nearest = || {
        known
            .iter()
            .copied()
            .min_by_key(distance)
            .filter(|name| 2 * distance(name) <= word.len() + 1)
    };
    let best = habit.or_else(|| (word.len() < 64).then(nearest).flatten());
    best.map_or(String::new(), |name| format!("; did you mean \"{name}\"?"))
}

impl<'a> Text<'a> {
    /// Writes the complaint, the text around the byte `at`, and a mark under that byte.
    fn shown(&self, at: usize, complaint: &str) -> String {
        let plain = |c: char| if c.is_whitespace() || c.is_control() { ' ' } else { c };
        let (before, after) = self.text.split_at(at);
        let skipped = before.chars().count().saturating_sub(MARGIN);
        let start = if skipped > 0 { "..." } else { "" };
        let before: String = start.chars().chain(before.chars().skip(skipped).map(plain)).collect();
        let end = if after.chars().nth(MARGIN).is_some() { "..." } else { "" };
        let after: String = after.chars().take(MARGIN).map(plain).collect();
        let indent = " ".repeat(before.chars().count());
        format!("<{}>: {complaint}\n  {before}{after}{end}\n  {indent}^", self.argument)
    }

    /// Makes the error for a mistake at the byte `at`.
    pub fn fault(&self, at: usize, complaint: &str) -> Error {
        Error::Invalid(self.shown(at, complaint))
    }

    /// Makes the error for a limit that the text exceeds at the byte `at`.
    pub fn past(&self, at: usize, limit: &limits::Limit) -> Error {
        Error::Limit(self.shown(at, &limit.passed().to_string()))
    }

    /// Guesses why the parser stopped at the byte `at`: a sign from another notation, a product
    /// without `*`, or a misspelt keyword here or just before.
    fn advice_at(&self, at: usize) -> String {
        let (before, after) = (self.text[..at].trim_end(), &self.text[at..]);
        let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let is_sign = |habit: &&(&str, &str)| {
            let overlaps = |back: usize| {
                self.text
                    .get(at.saturating_sub(back)..)
                    .is_some_and(|rest| rest.starts_with(habit.0))
            };
            !habit.0.starts_with(is_letter) && (0..habit.0.len()).any(overlaps)
        };
        if let Some(habit) = HABITS.iter().find(is_sign) {
            return format!("; did you mean \"{}\"?", habit.1);
        } else if before.ends_with(|c: char| c.is_ascii_digit())
            && after.starts_with(is_letter)
            && before.len() == at
        {
            return "; a product needs \"*\"".into();
        }
        let words =
            [after.split(|c| !is_letter(c)).next(), before.rsplit(|c| !is_letter(c)).next()];
        let words =
            words.into_iter().flatten().filter(|word| word.len() > 1 && !KEYWORDS.contains(word));
        words
            .map(|word| suggestion(word, KEYWORDS.into_iter().chain(["=>"])))
            .find(|advice| !advice.is_empty())
            .unwrap_or_default()
    }

    /// Parses the text. An error says what was expected, and where.
    pub fn parse(&self) -> Result<Phrase<'a>> {
        syntax::parse(self.text).map_err(|error| {
            let (at, mut expected) =
                (error.location.offset, Vec::from_iter(error.expected.tokens()));
            if expected.contains(&SHALLOWER) {
                return self.past(at, &limits::NESTING);
            }
            expected
                .iter_mut()
                .filter(|token| **token == "EOF")
                .for_each(|token| *token = "the end");
            self.fault(at, &format!("expected {}{}", expected.join(" or "), self.advice_at(at)))
        })
    }
}
