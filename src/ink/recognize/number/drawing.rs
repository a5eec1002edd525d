//! Tells a number from a drawing. A 0 is a circle and a 1 is a line, so their shape alone never makes them digits.

use super::{NumberReading, read_number};
use crate::geometry::{Point2, bounds, centroid, distance_to_segment, far_apart, overlap, range};

/// In pixels: no digit is smaller or larger.
pub const DIGIT_HEIGHTS: [f64; 2] = [10.0, 100.0];
/// How likely the worst character must be, in a number of one digit and in a longer one.
const LONE_FIT: f64 = 0.9;
const SHARED_FIT: f64 = 0.4;
/// A line strays less than this share of its length.
const STRAIGHT: f64 = 0.12;
/// The 1 and the 0 of a 10 are at least so near in height, and share so much of the shorter one's.
const LIKE_HEIGHT: f64 = 0.45;
const LEVEL: f64 = 0.75;

/// What some ink lies on.
#[derive(Clone, Copy, PartialEq)]
pub enum Ground {
    Label,
    Clear,
    /// It touches a curve, as a notch, a rounded corner or a scratch-out does.
    Curve,
}

/// Whether strokes near a size can only be meant as the number that they were read as.
pub fn is_plainly_written(strokes: &[Vec<Point2>], reading: &NumberReading, ground: Ground) -> bool {
    let Some(best) = reading.sure() else { return false };
    let digits = String::from_iter(best.text.chars().filter(char::is_ascii_digit));
    let height = strokes.iter().map(|points| height_of(points)).fold(0.0, f64::max);
    let is_lone = digits.len() == 1;
    let is_clear = height >= DIGIT_HEIGHTS[0] && best.fit >= if is_lone { LONE_FIT } else { SHARED_FIT };
    // Cut in two, an arrow may pass for a pair of digits.
    let is_cut = strokes.len() == 1 && best.text.len() > 1;
    if !is_clear || is_cut || starts_with_hole(reading) {
        return false;
    }
    if digits.contains(|digit| digit > '1') {
        // Two holes are not an 8, and two lines are not a 7.
        return !(is_lone && ground == Ground::Curve || strokes.iter().all(|points| is_figure(points)));
    }
    let tall = Vec::from_iter(strokes.iter().filter(|points| height_of(points) > LIKE_HEIGHT * height));
    let is_row = tall.len() == digits.len() && tall.windows(2).all(|pair| follows(pair[0], pair[1]));
    let is_mixed = digits.contains('0') || best.text.contains('.');
    !is_lone && digits.contains('1') && is_row && (ground == Ground::Label || ground == Ground::Clear && is_mixed)
}

fn height_of(points: &[Point2]) -> f64 {
    let [low, high] = range(points.iter().map(|point| point.y));
    high - low
}

/// Whether the second stroke stands to the right of the first, and level with it.
fn follows(first: &[Point2], second: &[Point2]) -> bool {
    let [own, next] = [first, second].map(|points| bounds(points.iter().copied()));
    let shared = overlap(own, next).y / height_of(first).min(height_of(second));
    shared > LEVEL && next[0].x > own[0].x && centroid(second).x > own[1].x
}

/// No size starts with a 0 and then another digit.
fn starts_with_hole(reading: &NumberReading) -> bool {
    reading.text().is_some_and(|text| matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]))
}

fn is_figure(points: &[Point2]) -> bool {
    let is_straight =
        |[from, aside, to]: [Point2; 3]| distance_to_segment(aside, from, to) <= STRAIGHT * (to - from).norm();
    far_apart(points).is_none_or(is_straight) || read_number(&[points.to_vec()]).text() == Some("0")
}
