//! One stroke, from pen-down to pen-up.

use super::Meaning;
use crate::geometry::Point2;
use crate::support::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Over six minutes of drawing at 240 samples a second.
pub const MAX_SAMPLES: usize = 100_000;
const MAX_PIXEL: f64 = 1e7;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    /// Logical pixels, x to the right and y down.
    pub at: Point2,
    pub milliseconds: Option<f64>,
    /// From 0 to 1. It shapes the ink on screen and never the reading.
    pub pressure: Option<f64>,
}

impl From<Point2> for Sample {
    fn from(at: Point2) -> Self {
        Self { at, milliseconds: None, pressure: None }
    }
}

/// Never empty, and every number in it is finite.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stroke {
    /// Copies of the ink share them.
    samples: Arc<[Sample]>,
    pub meaning: Meaning,
}

impl Stroke {
    pub fn new(samples: Vec<Sample>) -> Result<Self> {
        if samples.is_empty() {
            return Err(Error::new("the stroke has no points").remedy("Give it at least one, or remove it."));
        }
        Self::check_length(samples.len())?;
        let sound = |sample: &Sample| {
            sample.at.iter().all(|part| part.abs() <= MAX_PIXEL)
                && sample.milliseconds.iter().chain(&sample.pressure).all(|number| number.is_finite())
        };
        match samples.iter().position(|sample| !sound(sample)) {
            Some(index) => Err(Error::new(format!("point {} of the stroke is not a place on a screen", index + 1))
                .remedy("Use finite numbers, within ten million pixels of the origin.")),
            None => Ok(Self { samples: samples.into(), meaning: Meaning::default() }),
        }
    }

    /// With the meaning that a file gives it.
    pub fn meant_as(self, meaning: Meaning) -> Result<Self> {
        if meaning.taken.as_ref().is_none_or(|taken| taken.is_sound()) {
            return Ok(Self { meaning, ..self });
        }
        Err(Error::new("what the stroke was taken for is out of range")
            .remedy("Remove `taken`, to have it read afresh."))
    }

    /// Readers call it as they go, so that they never hold more points than a stroke may have.
    pub fn check_length(points: usize) -> Result<()> {
        if points <= MAX_SAMPLES {
            return Ok(());
        }
        Err(Error::new(format!("the stroke is over the limit of {MAX_SAMPLES} points"))
            .remedy("Thin it out or split it."))
    }

    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    pub fn points(&self) -> Vec<Point2> {
        self.samples.iter().map(|sample| sample.at).collect()
    }
}
