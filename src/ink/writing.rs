//! A size that is written by hand.

use super::recognize::number::{MOST_STROKES, NumberReading, read_number};
use super::{Command, SketchEdit, Stroke};
use crate::geometry::rounded;
use crate::sketch::Measure;
use crate::support::error::{Error, Result, excerpt};
use serde::{Deserialize, Serialize};

/// The strokes of one number, and what it is the size of.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Writing {
    pub size: WrittenSize,
    pub strokes: Vec<Stroke>,
    /// What a written 1 is worth: 25.4 in inches, or a half where a diameter is written for a radius.
    pub scale: f64,
    /// How many of the strokes, commands and writings just before it were its own beginning, and are taken back.
    pub replaces: usize,
    /// The number that it was read as, which is empty if it was declined. Nothing until it has been read.
    pub taken: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum WrittenSize {
    Parameter(String),
    /// In the open sketch.
    NewDimension(Measure),
}

impl Writing {
    /// As a file gives it.
    pub fn checked(self) -> Result<Self> {
        let is_number = |text: &&str| text.parse::<f64>().is_ok_and(f64::is_finite);
        if self.strokes.is_empty() {
            Err(Error::new("the number has no strokes").remedy("Give it at least one, or remove it."))
        } else if !(self.scale > 0.0 && self.scale.is_finite()) {
            Err(Error::new("the number's `scale` is not above zero").remedy("Use 1, or 25.4 for inches."))
        } else if let Some(text) = self.taken.as_deref().filter(|text| !text.is_empty() && !is_number(text)) {
            Err(Error::new(format!("the number was taken for `{}`, which is not one", excerpt(text)))
                .remedy("Remove `taken`, to have it read afresh."))
        } else {
            Ok(self)
        }
    }

    /// Whatever it was taken for before.
    pub fn read(&self) -> NumberReading {
        read_number(&Vec::from_iter(self.strokes.iter().map(Stroke::points)))
    }

    /// What typing the number that it was taken for would do.
    pub fn command(&self) -> Result<Command> {
        let number: f64 = self.taken.as_deref().and_then(|text| text.parse().ok()).ok_or_else(|| self.refusal())?;
        let value = rounded(number * self.scale, 9).to_string();
        Ok(match self.size.clone() {
            WrittenSize::Parameter(name) => Command::Set { name, value },
            WrittenSize::NewDimension(measure) => {
                Command::Sketch(SketchEdit::Dimension { measure, value, scale: false })
            }
        })
    }

    fn refusal(&self) -> Error {
        let guesses = Vec::from_iter(self.read().guesses.into_iter().map(|guess| guess.text));
        let why = match &guesses[..] {
            _ if self.strokes.len() > MOST_STROKES => format!("it has over {MOST_STROKES} strokes"),
            [] => "it does not look like a number".into(),
            [only] => format!("it is only roughly like {only}"),
            [first, second, ..] => format!("it may be {first} or {second}"),
        };
        let size = match &self.size {
            WrittenSize::Parameter(name) => excerpt(name).to_string(),
            WrittenSize::NewDimension(measure) => measure.to_string(),
        };
        Error::new(format!("what was written for {size} was not read: {why}")).remedy("Write it again, or type it.")
    }
}
