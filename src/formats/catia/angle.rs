//! CATIA measures an angle counter-clockwise from one line's own direction to another's; a history, away from where
//! they cross.
//!
//! Where CATIA's angle is `a`, sectors 0 to 3 hold `a`, `a + 180`, `180 - a` and `-a`, each within one turn.

use crate::geometry::{Point2, line_crossing, turn_between};

fn turn(first: [Point2; 2], second: [Point2; 2]) -> f64 {
    turn_between(first[1] - first[0], second[1] - second[0])
}

/// Whether the lesser angle between the directions is ours, which is `degrees`. If not, each is the other's supplement.
pub fn is_between_directions(first: [Point2; 2], second: [Point2; 2], degrees: f64) -> bool {
    match line_crossing(first, second) {
        // Near a right angle the numbers cannot tell.
        Some((s, t)) if (degrees - 90.0).abs() < 1.0 => (s > 0.5) == (t > 0.5),
        _ => (turn(first, second).abs().to_degrees() < 90.0) == (degrees < 90.0),
    }
}

/// The sector that holds our angle.
pub fn sector_of(first: [Point2; 2], second: [Point2; 2], degrees: f64) -> usize {
    match (turn(first, second) >= 0.0, is_between_directions(first, second, degrees)) {
        (true, true) => 0,
        (false, false) => 1,
        (true, false) => 2,
        (false, true) => 3,
    }
}

/// Whether a sector holds over half a turn. None for parallel lines.
pub fn is_reflex(first: [Point2; 2], second: [Point2; 2], sector: usize) -> Option<bool> {
    line_crossing(first, second).map(|_| (turn(first, second) > 0.0) == (sector % 2 == 1))
}
