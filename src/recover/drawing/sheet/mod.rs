//! A drawing file as flat curves, words and dimensions, in the file's own coordinates. No view is known yet.

mod dxf;
mod expansion;
mod fit;
mod iges;
mod lettering;
mod nurbs;
mod svg;
mod tally;

pub use dxf::read_dxf;
pub use iges::read_iges;
pub use svg::read_svg;
pub use tally::Tally;
#[cfg(test)]
pub(super) use {dxf::tests::file as dxf_file, iges::tests::file as iges_file};

use super::Span;
use crate::geometry::{Curve, LEAST_ANGLE, Point2, Point3, Vector3};
use crate::support::error::{Error, Result};
use expansion::Expansion;
use std::sync::Arc;

/// Beyond this a coordinate is damage: even maps drawn in millimetres stay under it.
const MAX_COORDINATE: f64 = 1e11;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    pub strokes: Vec<SheetCurve>,
    pub notes: Vec<SheetNote>,
    /// The notes round a drawing's model space, whose places are in other coordinates.
    pub paper_notes: Vec<SheetNote>,
    pub measures: Vec<DrawnDimension>,
    /// The closed loops round each hatched area and its islands.
    pub hatches: Vec<Vec<Vec<Point2>>>,
    /// Filled triangles, which are arrowheads as a rule.
    pub triangles: Vec<[Point2; 3]>,
    /// Each from its arrow to its note.
    pub leaders: Vec<[Point2; 2]>,
    /// Millimetres to the file's unit, where it names one.
    pub unit: Option<f64>,
    /// Drawn size to true size, where the file itself holds one.
    pub scale: Option<f64>,
    pub warnings: Vec<Error>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SheetCurve {
    pub curve: Curve,
    pub pen: LineFormat,
}

/// How a curve is drawn, and where in the file it is kept.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LineFormat {
    pub pattern: LineType,
    pub layer: Arc<str>,
    /// The innermost block that holds the stroke, if any does.
    pub block: Arc<str>,
    /// In hundredths of a millimetre.
    pub weight: Option<i16>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineType {
    #[default]
    Solid,
    Dashed,
    Dotted,
    /// Long and short dashes in turn.
    Chain,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SheetNote {
    /// Without formatting, and with symbols as their Unicode characters.
    pub text: String,
    pub at: Point2,
    pub height: f64,
}

/// A dimension as it was drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct DrawnDimension {
    pub span: Span,
    /// What the span covers on the sheet, in the file's units or in degrees.
    pub drawn: f64,
    /// What the file multiplies that by to get the figure shown.
    pub factor: f64,
    /// As in [`SheetNote`], with `<>` where the measured figure stands.
    pub text: String,
    /// The text as it was last displayed, where the file keeps that.
    pub shown: Option<String>,
    pub label: Point2,
}

impl LineType {
    /// From the lengths of a line's dashes, and of its gaps, which are negative.
    fn of_dashes(lengths: &[f64]) -> Self {
        let dashes = || lengths.iter().copied().filter(|length| *length >= 0.0);
        let (shortest, longest) = (dashes().fold(f64::INFINITY, f64::min), dashes().fold(0.0, f64::max));
        let gap = -lengths.iter().copied().fold(0.0, f64::min);
        if gap == 0.0 {
            Self::Solid
        } else if longest <= 0.2 * gap {
            Self::Dotted
        } else if longest > 1.5 * shortest {
            Self::Chain
        } else {
            Self::Dashed
        }
    }
}

impl Sheet {
    fn draw(&mut self, curves: impl IntoIterator<Item = Curve>, pen: &LineFormat) {
        self.strokes.extend(curves.into_iter().map(|curve| SheetCurve { curve, pen: pen.clone() }));
    }

    fn write(&mut self, text: String, at: Point2, height: f64) {
        if !text.is_empty() && is_sound(at) && height.is_finite() {
            self.notes.push(SheetNote { text, at, height: height.abs() });
        }
    }

    fn finished(mut self, mut tally: Tally) -> Result<Self> {
        let damaged = |stroke: &&SheetCurve| !stroke.curve.polyline().into_iter().all(is_sound);
        if let Some(SheetCurve { curve, pen }) = self.strokes.iter().find(damaged) {
            let noun = curve.noun().to_lowercase();
            return Err(Error::new(format!("one {noun} has a coordinate that is too large, or is no number"))
                .at(format!("layer {}", pen.layer))
                .remedy("Delete it, and save the drawing again."));
        }
        self.strokes.retain(|stroke| stroke.curve.length() > 0.0);
        let bent = |strokes: &[SheetCurve]| strokes.iter().filter(|it| !it.curve.is_line()).count();
        let before = bent(&self.strokes);
        self.strokes = fit::chords_joined(self.strokes);
        for _ in before..bent(&self.strokes) {
            tally.count("curves are fitted to runs of short lines", "If those are flats, add them to the part.");
        }
        let annotations = |sheet: &Self| sheet.measures.len() + sheet.hatches.len() + sheet.triangles.len();
        let before = annotations(&self);
        self.measures.retain(|measure| (measure.drawn * measure.factor).is_finite() && is_sound(measure.label));
        self.hatches.retain(|loops| loops.iter().flatten().copied().all(is_sound));
        self.triangles.retain(|corners| corners.iter().copied().all(is_sound));
        for _ in annotations(&self)..before {
            tally.count("dimensions and fills with a coordinate that is too large are not read", "Delete them.");
        }
        self.warnings.extend(tally.warnings());
        Ok(self)
    }
}

fn is_sound(point: Point2) -> bool {
    point.iter().all(|coordinate| coordinate.abs() < MAX_COORDINATE)
}

/// Counts a curve whose points or axes, of which `across` is a difference, do not lie flat on the sheet.
fn check_flat(across: Vector3, tally: &mut Tally) {
    if across.z.abs() > LEAST_ANGLE * across.norm() {
        tally.count("curves that leave the sheet's plane are read as seen from above", "Export flat views instead.");
    }
}

/// From an entity's space to the sheet, which is its plane of x and y.
type Transform = nalgebra::Matrix4<f64>;

fn placed(transform: &Transform, point: Point3) -> Point2 {
    transform.transform_point(&point).xy()
}
