//! Three sketched views as a sheet.

use super::layout::{DrawnBy, Options, ViewBox};
use super::sheet::{LineFormat, LineType, Sheet, SheetCurve};
use super::{Line, ProjectionAngle, Side, Style};
use crate::display::board::{Board, SIDES};
use crate::geometry::{Curve, bounds, widened};

impl Board {
    /// The board as a sheet, and how that is to be read.
    pub fn sheet(&self) -> (Sheet, Options) {
        let stroke = |Line { curve, style }: &Line| {
            let pattern = if *style == Style::Hidden { LineType::Dashed } else { LineType::Solid };
            SheetCurve { curve: curve.clone(), pen: LineFormat { pattern, ..LineFormat::default() } }
        };
        let boxed = |side: Side| {
            let [low, high] = bounds(self.curves_in(side).flat_map(Curve::bounds));
            (low.x <= high.x).then(|| ViewBox { side, corners: widened([low, high], 0.1) })
        };
        let options = Options {
            projection: Some(ProjectionAngle::Third),
            views: SIDES.into_iter().filter_map(boxed).collect(),
            drawn_by: Some(DrawnBy::Program),
            ..Options::default()
        };
        (Sheet { strokes: self.lines.iter().map(stroke).collect(), unit: Some(1.0), ..Sheet::default() }, options)
    }
}
