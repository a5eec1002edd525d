//! The one error type: where something went wrong, why, and what to do about it.

use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::fmt;

/// A fault in the input, or a feature that cannot be built. It prints as one or two plain sentences.
///
/// ```
/// let error = inkform::Model::new().set("width", "1,5").unwrap_err();
/// assert_eq!(error.kind(), inkform::ErrorKind::Edit);
/// assert_eq!(error.to_string(), "width: `1,5` is not a number or a formula. Write decimals with a point.");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    #[serde(default)]
    kind: ErrorKind,
    place: Option<String>,
    cause: String,
    remedy: Option<String>,
    facility: Option<Facility>,
    location: Option<Box<Location>>,
}

/// Which stage of the work an [`Error`] came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not read or write a file.
    Io,
    /// A file or a stroke is malformed or too large, or is in a format that Inkform does not know.
    Input,
    /// A stroke, a command or a value was refused, and the model is as it was.
    Edit,
    /// A feature could not be built, or the model has no solid.
    Build,
    /// No part was found that has a drawing's views.
    Recovery,
    /// A search used up the work that it was allowed.
    Budget,
    /// The model cannot be written in the format asked for.
    Export,
    /// None of these, such as a window that cannot open.
    #[default]
    Other,
}

/// What a front end can point at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Location {
    line: Option<usize>,
    feature: Option<String>,
    point: Option<[f64; 2]>,
}

// `Error::at_point` lets no NaN in.
impl Eq for Location {}

/// What to do about an error, as a whole sentence: "Draw across the gap."
#[derive(Clone)]
pub struct Remedy(Cow<'static, str>, Option<Facility>);

/// Something that a remedy needs, and that each front end offers in its own way: as a flag, or as a control.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Facility {
    Budget,
    ChoiceOfSolid,
    ChoiceOfSolution,
    Unit,
    Scale,
    UnitAndScale,
    SectionDepth,
    ViewBoxes,
    EdgeLayers,
    IgnoredLayers,
    /// A list of the model's features and parameters.
    Inspection,
}

impl Facility {
    pub const fn remedy(self, sentence: &'static str) -> Remedy {
        Remedy(Cow::Borrowed(sentence), Some(self))
    }
}

impl Remedy {
    pub fn by(self, facility: Facility) -> Self {
        Self(self.0, Some(facility))
    }
}

impl<Sentence: Into<String>> From<Sentence> for Remedy {
    fn from(sentence: Sentence) -> Self {
        Self(Cow::Owned(sentence.into()), None)
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Which stage of the work it came from.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the file or recording that is at fault, from 1.
    pub fn line(&self) -> Option<usize> {
        self.location.as_ref()?.line
    }

    /// The name of the feature that failed.
    pub fn feature(&self) -> Option<&str> {
        self.location.as_ref()?.feature.as_deref()
    }

    /// Where a profile is open or branches, in its sketch's own coordinates.
    pub fn point(&self) -> Option<[f64; 2]> {
        self.location.as_ref()?.point
    }

    pub(crate) fn facility(&self) -> Option<Facility> {
        self.facility
    }

    /// `cause` is a clause with no full stop: "the profile is open by 0.8 mm at (40, 12)".
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Other, place: None, cause: cause.into(), remedy: None, facility: None, location: None }
    }

    /// Each stage calls this once, on all that leaves it. The first call holds, being nearest the cause.
    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        if self.kind == ErrorKind::Other { Self { kind, ..self } } else { self }
    }

    pub(crate) fn remedy(self, remedy: impl Into<Remedy>) -> Self {
        let Remedy(sentence, facility) = remedy.into();
        Self { remedy: Some(sentence.into_owned()), facility, ..self }
    }

    /// Callers add ever wider places: a line, then its file.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.place = Some(match self.place {
            Some(inner) => format!("{place}, {inner}"),
            None => place.to_string(),
        });
        self
    }

    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.location.get_or_insert_default().line = Some(line);
        self.at(format_args!("line {line}"))
    }

    pub(crate) fn at_feature(mut self, name: &str) -> Self {
        self.location.get_or_insert_default().feature = Some(name.into());
        self.at(name)
    }

    /// The message stays as it is, since its cause gives the point in words.
    pub(crate) fn at_point(mut self, point: impl Into<[f64; 2]>) -> Self {
        self.location.get_or_insert_default().point = Some(point.into()).filter(|it| it.iter().all(|x| x.is_finite()));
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
