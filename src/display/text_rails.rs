//! Where a text's values can be dragged. The handles stand round the words, and never on them.

use super::rail::Rail;
use crate::geometry::{Point2, Point3, Position, Vector3, bounds, range};
use crate::history::Text;

/// `points` are those of its faces.
pub(super) fn text_rails(text: &Text, points: &[Point3]) -> Option<Vec<(&'static str, Rail)>> {
    let (frame, height) = (text.writing_frame(), text.height.number);
    let [low, high] = (!points.is_empty()).then(|| bounds(points.iter().map(|point| frame.to_local(*point))))?;
    let (left, outward) = (low.x - 0.4 * height, frame.normal() * if text.is_sunk { -1.0 } else { 1.0 });
    let upward = frame.v * (high.y / height).max(0.5);
    let mut rails = vec![
        ("height", Rail::Straight { origin: frame.to_model(Point2::new(left, 0.0)), along: upward }),
        ("depth", Rail::Straight { origin: frame.to_model(Point2::new(left, low.y)), along: outward }),
    ];
    // The coordinate that runs most nearly out of the plane hardly moves the words.
    for axis in (0..3).filter(|axis| *axis != frame.normal().iamax()) {
        let along = Vector3::ith(axis, 1.0);
        let [_, reach] = range(points.iter().map(|point| (point - frame.origin)[axis]));
        let origin = frame.origin + along * (reach + 0.6 * height - text.centre.point()[axis]);
        rails.push((Position::NAMES[axis], Rail::Straight { origin, along }));
    }
    Some(rails)
}
