//! CATIA measures an angle between two lines' own directions; a history, away from where they cross.

use crate::geometry::{Point2, line_crossing, turn_between};

/// Whether the two agree, where ours is `degrees`. If not, each is the other's supplement.
pub fn is_between_directions(first: [Point2; 2], second: [Point2; 2], degrees: f64) -> bool {
    let directed = turn_between(first[1] - first[0], second[1] - second[0]).abs().to_degrees();
    match line_crossing(first, second) {
        // Near a right angle the numbers cannot tell.
        Some((s, t)) if (degrees - 90.0).abs() < 1.0 => (s > 0.5) == (t > 0.5),
        _ => (directed < 90.0) == (degrees < 90.0),
    }
}
