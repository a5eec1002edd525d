//! Faint lines along the three axes while the pen draws in an oblique view, to draw a solid's edges by.

use super::render::Scene;
use super::state::{PenTool, State};
use crate::geometry::{Point2, axis_along, bounds, diagonal};

/// A guide fades out over this many pixels each way, in so many steps.
const REACH: f64 = 420.0;
const STEPS: u8 = 12;
const STRENGTH: f32 = 0.5;
/// Pixels. A smaller stroke may be a tap or a digit.
const LEAST_STROKE: f64 = 12.0;

/// Through the point where the pen came down, and more faintly through its tip, to line that up with other corners.
pub fn draw_guides(state: &State, Scene { view, palette, over, .. }: &mut Scene) {
    let (frame, live) = (state.drawing_frame(), &state.inking.live);
    let is_drawing = state.canvas.tool == PenTool::Draw && state.taken_number().is_none();
    let [first, .., last] = &live[..] else { return };
    if !is_drawing
        || !view.sees_obliquely(&frame)
        || diagonal(bounds(live.iter().map(|sample| sample.at))) < LEAST_STROKE
    {
        return;
    }
    for (through, strength) in [(first.at, STRENGTH), (last.at, STRENGTH / 2.0)] {
        for axis in [frame.u, frame.v, frame.normal()] {
            let colour = axis_along(axis).map_or(palette.faint_text, |index| palette.axes[index]);
            let step = view.screen_vector(axis).normalize() * REACH / f64::from(STEPS);
            for (place, way) in (0..STEPS).flat_map(|place| [(place, step), (place, -step)]) {
                let ends: [Point2; 2] = [place, place + 1].map(|count| through + way * f64::from(count));
                over.line(&ends, 1.0, colour.faded(strength * (1.0 - f32::from(place) / f32::from(STEPS))));
            }
        }
    }
}
