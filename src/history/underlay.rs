//! An image to trace over. It is kept with the part, and shapes nothing.

use super::units::{UnitPowers, check};
use super::{Expression, History, Quantity};
use crate::geometry::{Frame, LEAST_SIZE, MAX_LENGTH, Point2, Vector2, rounded};
use crate::ink::UnderlayEdit;
use crate::support::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A PNG or a JPEG, laid in a plane.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Underlay {
    pub file_name: String,
    /// The file's bytes, in base 64.
    pub data: Arc<str>,
    /// Its origin is the image's middle, and `u` runs along its rows.
    pub frame: Frame,
    pub width: f64,
}

impl Underlay {
    pub const MAX_MEGABYTES: u64 = 8;

    /// With its frame squared up, unless it is out of range.
    pub fn checked(self) -> Result<Self> {
        let refuse = |cause: String, remedy: &'static str| Err(Error::new(cause).remedy(remedy).at(&self.file_name));
        if self.data.len() as u64 > (Self::MAX_MEGABYTES << 20).div_ceil(3) * 4 {
            return refuse(format!("the image is over the limit of {} MB", Self::MAX_MEGABYTES), "Use a smaller one.");
        }
        if !(LEAST_SIZE..=MAX_LENGTH).contains(&self.width) {
            let cause = format!("the image would be {} mm wide", rounded(self.width, 6));
            return refuse(cause, "Keep it from a micrometre to a kilometre.");
        }
        let Frame { origin, u, v } = self.frame;
        match Frame::new(origin, u, v).filter(|_| origin.iter().all(|part| part.abs() <= MAX_LENGTH)) {
            Some(frame) => Ok(Self { frame, ..self }),
            None => refuse("the image lies in no plane within a kilometre".into(), "Lay it nearer the origin."),
        }
    }

    /// So that two of its points lie `distance` apart. The first stays where it is.
    fn scaled(self, [from, to]: [Point2; 2], distance: f64) -> Result<Self> {
        if (to - from).norm() < LEAST_SIZE * self.width {
            return Err(Error::new("the two points of the image are too close").remedy("Tap two that lie far apart."));
        }
        let factor = distance / (to - from).norm();
        let origin = self.frame.to_model(from * (1.0 - factor));
        Ok(Self { frame: Frame { origin, ..self.frame }, width: self.width * factor, ..self })
    }
}

impl History {
    pub fn edit_underlay(&mut self, edit: &UnderlayEdit) -> Result<()> {
        let now = || self.underlay.clone().ok_or_else(|| Error::new("there is no image").remedy("Add one first."));
        let reframed = |change: &dyn Fn(Frame) -> Frame| now().map(|it| Underlay { frame: change(it.frame), ..it });
        let edited = match edit {
            UnderlayEdit::Lay { file_name, data, frame, width } => {
                Some(Underlay { file_name: file_name.clone(), data: data.clone(), frame: *frame, width: *width })
            }
            UnderlayEdit::Scale { from, to, distance } => {
                Some(now()?.scaled([from, to].map(|it| Point2::from(*it)), self.distance_of(distance)?)?)
            }
            UnderlayEdit::Move { by } => {
                Some(reframed(&|frame| Frame { origin: frame.origin + frame.direction(Vector2::from(*by)), ..frame })?)
            }
            UnderlayEdit::Turn { degrees } => {
                let (sin, cos) = degrees.to_radians().sin_cos();
                let turned = |frame: Frame, x, y| frame.direction(Vector2::new(x, y));
                Some(reframed(&|frame| Frame { u: turned(frame, cos, sin), v: turned(frame, -sin, cos), ..frame })?)
            }
            UnderlayEdit::Remove => now().map(|_| None)?,
        };
        self.underlay = edited.map(Underlay::checked).transpose()?;
        Ok(())
    }

    /// It may cite named parameters, but does not follow them afterwards.
    fn distance_of(&self, text: &str) -> Result<f64> {
        let formula: Expression = text.parse()?;
        check(text, Some(Quantity::Length), &|_| UnitPowers::UNSTATED)?;
        let named = |name: &str| self.variables.iter().find(|it| it.name == name).map(|it| it.value.number);
        let distance = formula.evaluate(&|name| named(name).unwrap_or(f64::NAN));
        match distance > 0.0 && distance.is_finite() {
            true => Ok(distance),
            false => Err(Error::new(format!("`{text}` is not a distance")).remedy("Type a length greater than zero.")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point3;

    fn with_an_image() -> History {
        let (file_name, data) = ("plan.png".into(), "AAAA".into());
        let mut history = History::default();
        history.edit_underlay(&UnderlayEdit::Lay { file_name, data, frame: Frame::default(), width: 100.0 }).unwrap();
        history
    }

    fn scale(to: [f64; 2], distance: &str) -> UnderlayEdit {
        UnderlayEdit::Scale { from: [10.0, 0.0], to, distance: distance.into() }
    }

    #[test]
    fn two_points_and_their_distance_scale_the_image_about_the_first() {
        let mut history = with_an_image();
        history.edit_underlay(&scale([22.7, 0.0], "1 in")).unwrap();
        history.edit_underlay(&UnderlayEdit::Turn { degrees: 90.0 }).unwrap();
        history.edit_underlay(&UnderlayEdit::Move { by: [3.0, 0.0] }).unwrap();
        let Underlay { frame, width, .. } = history.underlay.unwrap();
        assert!((width - 200.0).abs() < 1e-9 && (frame.origin - Point3::new(-10.0, 3.0, 0.0)).norm() < 1e-9);
    }

    #[test]
    fn a_bad_scale_says_why_and_leaves_the_image_alone() {
        for (edit, why) in [
            (scale([10.0, 0.0], "5"), "too close"),
            (scale([20.0, 0.0], "-5"), "not a distance"),
            (scale([20.0, 0.0], "unknown"), "not a distance"),
            (scale([11.0, 0.0], "900000"), "mm wide"),
            (UnderlayEdit::Move { by: [2e6, 0.0] }, "within a kilometre"),
        ] {
            let mut history = with_an_image();
            let said = history.edit_underlay(&edit).unwrap_err().to_string();
            assert!(said.contains(why) && history == with_an_image(), "{said}");
        }
        assert!(History::default().edit_underlay(&UnderlayEdit::Remove).is_err());
    }
}
