//! The one error type: where something went wrong, why, and what to do about it.

use serde::{Deserialize, Serialize};
use std::fmt;

/// A fault in the input, or a feature that cannot be built. It prints as one or two plain sentences.
///
/// ```
/// let error = inkform::Model::new().set("width", "1,5").unwrap_err();
/// assert_eq!(error.to_string(), "width: `1,5` is not a number or a formula. Write decimals with a point.");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    place: Option<String>,
    cause: String,
    remedy: Option<String>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// `cause` is a clause with no full stop: "the profile is open by 0.8 mm at (40, 12)".
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { place: None, cause: cause.into(), remedy: None }
    }

    /// `remedy` is a whole sentence: "Draw across the gap."
    pub(crate) fn remedy(mut self, remedy: impl Into<String>) -> Self {
        self.remedy = Some(remedy.into());
        self
    }

    /// Callers add ever wider places: a line, then its file.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.place = Some(match self.place {
            Some(inner) => format!("{place}, {inner}"),
            None => place.to_string(),
        });
        self
    }
}

/// As much of a user's text as a message should quote.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 120;
    let mut shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    shown.extend(text.chars().nth(LONGEST).map(|_| '…'));
    shown
}

/// A user's number for a message, without the hundreds of zeros that a wild one has.
pub(crate) fn brief(number: f64) -> String {
    if number == 0.0 || (1e-9..1e12).contains(&number.abs()) { number.to_string() } else { format!("{number:e}") }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(out, "{place}: ")?;
        }
        write!(out, "{}.", self.cause.trim_end_matches('.'))?;
        self.remedy.iter().try_for_each(|remedy| write!(out, " {remedy}"))
    }
}

impl std::error::Error for Error {}
