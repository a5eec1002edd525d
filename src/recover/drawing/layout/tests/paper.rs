//! Drawings for the tests, as DXF entities.

use crate::geometry::{Curve, bounds};
use crate::recover::drawing::layout::{Options, drawings};
use crate::recover::drawing::sheet::{dxf_file, read_dxf};
use crate::recover::drawing::{Drawing, Side, Style, View};
use crate::support::error::Result;

pub const SOLID: &str = "CONTINUOUS";
pub const HIDDEN: &str = "HIDDEN";
pub const CENTRE: &str = "CENTER";

/// Lines from each x and y to the next.
pub fn path(pen: &str, corners: &[f64]) -> String {
    let line = |c: &[f64]| format!("0 LINE 6 {pen} 10 {} 20 {} 11 {} 21 {} ", c[0], c[1], c[2], c[3]);
    corners.windows(4).step_by(2).map(line).collect()
}

pub fn rectangle([x, y]: [f64; 2], [width, height]: [f64; 2]) -> String {
    path(SOLID, &[x, y, x + width, y, x + width, y + height, x, y + height, x, y])
}

pub fn circle(pen: &str, [x, y]: [f64; 2], radius: f64) -> String {
    format!("0 CIRCLE 6 {pen} 10 {x} 20 {y} 40 {radius} ")
}

pub fn text([x, y]: [f64; 2], words: &str) -> String {
    format!("0 TEXT 10 {x} 20 {y} 40 3 1 {} ", words.replace(' ', "~"))
}

pub fn filled([a, b, c, d, e, f]: [f64; 6]) -> String {
    format!("0 SOLID 10 {a} 20 {b} 11 {c} 21 {d} 12 {e} 22 {f} 13 {e} 23 {f} ")
}

/// A level dimension between two places on y = 0.
pub fn dimension(from: f64, to: f64, words: &str) -> String {
    format!("0 DIMENSION 10 {to} 20 -9 70 0 13 {from} 23 0 14 {to} 24 0 1 {words} ")
}

/// The views of a block 60 wide, 40 deep and 20 high, with a hole ⌀10 that is 12 deep at (15, 10) in its top.
pub fn front([x, y]: [f64; 2]) -> String {
    rectangle([x, y], [60.0, 20.0]) + &path(HIDDEN, &notch(x + 15.0, y))
}

pub fn top([x, y]: [f64; 2]) -> String {
    rectangle([x, y], [60.0, 40.0]) + &circle(SOLID, [x + 15.0, y + 10.0], 5.0)
}

pub fn right([x, y]: [f64; 2]) -> String {
    rectangle([x, y], [40.0, 20.0]) + &path(HIDDEN, &notch(x + 10.0, y))
}

pub fn notch(x: f64, y: f64) -> [f64; 8] {
    [x - 5.0, y + 20.0, x - 5.0, y + 8.0, x + 5.0, y + 8.0, x + 5.0, y + 20.0]
}

pub fn third_angle() -> String {
    front([0.0, 0.0]) + &top([0.0, 50.0]) + &right([90.0, 0.0])
}

pub fn read_with(entities: &str, options: &Options) -> Result<Vec<Drawing>> {
    drawings(&read_dxf(&dxf_file("9 $INSUNITS 70 4", "", "", entities))?, options)
}

pub fn read(entities: &str) -> Drawing {
    read_with(entities, &Options::default()).unwrap().remove(0)
}

pub fn refusal(entities: &str) -> String {
    read_with(entities, &Options::default()).unwrap_err().to_string()
}

pub fn view(drawing: &Drawing, side: Side) -> &View {
    drawing.views.iter().find(|view| view.side == side).unwrap()
}

pub fn width(drawing: &Drawing) -> f64 {
    bounds(view(drawing, Side::Front).lines.iter().flat_map(|line| line.curve.bounds()))[1].x
}

/// That the drawing shows the block, and nothing else, to within a distance.
#[track_caller]
pub fn assert_block(drawing: &Drawing, within: f64) {
    assert_eq!(drawing.views.len(), 3);
    for (side, drawn) in [(Side::Front, front([0.0; 2])), (Side::Top, top([0.0; 2])), (Side::Right, right([0.0; 2]))] {
        let (lines, wanted) = (&view(drawing, side).lines, read_dxf(&dxf_file("", "", "", &drawn)).unwrap().strokes);
        assert_eq!(lines.len(), wanted.len(), "{side:?}: {lines:?}");
        for stroke in wanted {
            let style = if stroke.pen.pattern == Default::default() { Style::Visible } else { Style::Hidden };
            let covers = |a: &Curve, b: &Curve| a.polyline().into_iter().all(|point| b.distance_to(point) <= within);
            let alike = |curve: &Curve| covers(curve, &stroke.curve) && covers(&stroke.curve, curve);
            assert!(lines.iter().any(|line| line.style == style && alike(&line.curve)), "{side:?}: {:?}", stroke.curve);
        }
    }
}
