//! The open ends of curves, and whether two of them were meant to meet.

use super::usable_scale;
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, length_along, line_crossing, turn_between};
use crate::sketch::{Role, Sketch};

/// Pixels by which a pen misses an end: some for any stroke, more for a long one, up to a limit.
pub const MISS: f64 = 12.0;
const MISS_PER_LENGTH: f64 = 0.08;
const GREATEST_MISS: f64 = 36.0;

/// Strokes that cross were meant to meet more surely than strokes that fall short.
const OVERSHOOT: f64 = 1.5;

/// Pixels by which both sides of a corner may fall short.
const ROOM: f64 = 24.0;

/// The share of its length by which levelling moves the end of a line.
const SWING: f64 = 0.08;

/// Under this many degrees, where two strokes cross says little about where their corner is.
const SHALLOW: f64 = 25.0;

/// Lines that turn by less than this many degrees are one line.
pub const IN_LINE: f64 = 12.0;

#[derive(Clone, Copy, Debug)]
pub struct End {
    pub at: Point2,
    pub outward: Vector2,
    pub length: f64,
    pub straight: bool,
}

pub struct Junction {
    pub at: Point2,
    /// From 0 for a hit to 1 for the widest miss that counts.
    pub doubt: f64,
}

impl End {
    pub fn of(curve: &Curve, which: usize) -> Option<Self> {
        let outward = if which == 0 { -curve.tangent(0.0) } else { curve.tangent(1.0) };
        let straight = curve.is_line();
        Some(Self { at: curve.ends()?[which], outward, length: curve.length(), straight })
    }

    /// The degrees by which a path turns in going from one curve to the other.
    pub fn kink(&self, other: &Self) -> f64 {
        turn_between(self.outward, -other.outward).abs().to_degrees()
    }

    pub fn continues(&self, other: &Self) -> bool {
        self.straight && other.straight && self.kink(other) < IN_LINE
    }

    /// Where this end would meet an earlier one, which keeps its course if it can.
    pub fn meeting(&self, earlier: &Self, px: f64, leniency: f64) -> Option<Junction> {
        let (shorter, longer) = (self.length.min(earlier.length), self.length.max(earlier.length));
        let miss = leniency * (MISS * px + MISS_PER_LENGTH * longer).min(GREATEST_MISS * px);
        let (gap, kink) = (self.at - earlier.at, self.kink(earlier));
        let sure = |at: Point2, doubt: f64| (doubt <= 1.0).then_some(Junction { at, doubt });
        // Ends side by side are often the two faces of a thin wall.
        if kink > 180.0 - SHALLOW {
            return sure(earlier.at, gap.norm() / (MISS * px).min(0.3 * shorter));
        }
        let by_course = if kink < SHALLOW {
            let (along, aside) = (gap.dot(&earlier.outward), gap.perp(&earlier.outward).abs());
            let overlap = if self.continues(earlier) { 0.9 * shorter } else { (OVERSHOOT * miss).min(0.45 * shorter) };
            let reach = if along < 0.0 { overlap } else { miss.min(0.6 * shorter) };
            let at = if earlier.straight { earlier.at + earlier.outward * along } else { earlier.at };
            let width = if self.continues(earlier) { 0.5 } else { 0.7 };
            sure(at, (along.abs() / reach).max(aside / (width * miss).min(0.45 * shorter)))
        } else {
            let (own, other) =
                line_crossing([self.at, self.at + self.outward], [earlier.at, earlier.at + earlier.outward])?;
            // Levelling the earlier line may have swung its end away from the ink that this stroke was aimed at.
            let is_level = earlier.straight && earlier.outward.abs().min() == 0.0;
            let swing = if is_level { SWING * earlier.length } else { 0.0 };
            let doubt = |end: &Self, change: f64, miss: f64| {
                let reach =
                    if change < 0.0 { (OVERSHOOT * miss).min(0.45 * end.length) } else { miss.min(0.6 * end.length) };
                change.abs() / reach
            };
            // Where both stop well short, room was left for a rounded corner or a chamfer.
            let room = own.min(other) / (ROOM * px);
            sure(
                self.at + self.outward * own,
                doubt(self, own, miss + swing).max(doubt(earlier, other, miss)).max(room),
            )
        };
        // Ends that all but touch meet whichever way they point, as a hook's does.
        by_course.or_else(|| sure(earlier.at, gap.norm() / (0.5 * miss / leniency).min(0.8 * shorter)))
    }
}

/// The ends of profile curves that lie at `point`, as element and end.
pub fn ends_at(sketch: &Sketch, point: Point2) -> Vec<(usize, usize)> {
    profile_ends(sketch, [point; 2], SAME_POINT)
        .filter(|(_, _, end)| (end - point).norm() < SAME_POINT)
        .map(|(i, which, _)| (i, which))
        .collect()
}

/// Whether just one profile curve ends there.
pub fn is_loose(sketch: &Sketch, point: Point2) -> bool {
    ends_at(sketch, point).len() == 1
}

/// The ends of profile curves within `reach` of a point that meet no other, as element and end.
pub fn loose_ends(sketch: &Sketch, point: Point2, reach: f64) -> Vec<(usize, usize)> {
    let near = profile_ends(sketch, [point; 2], reach).filter(|(_, _, end)| (end - point).norm() < reach);
    let loose = near.filter(|(_, _, end)| is_loose(sketch, *end));
    loose.map(|(index, which, _)| (index, which)).collect()
}

fn profile_ends(sketch: &Sketch, region: [Point2; 2], reach: f64) -> impl Iterator<Item = (usize, usize, Point2)> {
    let profile = sketch.elements_near(region, reach).filter(|(_, element)| element.role == Role::Profile);
    profile.filter_map(|(i, element)| element.curve.ends().map(|[a, b]| [(i, 0, a), (i, 1, b)])).flatten()
}

/// The loose ends that `end` could meet, as element and end.
pub fn meetings(sketch: &Sketch, end: &End, px: f64, leniency: f64) -> Vec<((usize, usize), Junction)> {
    let reach = (2.0 * OVERSHOOT * GREATEST_MISS * px).max(end.length);
    let meet = |(index, which): (usize, usize)| {
        Some(((index, which), end.meeting(&End::of(&sketch.elements[index].curve, which)?, px, leniency)?))
    };
    loose_ends(sketch, end.at, reach).into_iter().filter_map(meet).collect()
}

/// Whether either end of a stroke, given in sketch millimetres, would join an open end of the sketch's curves.
pub fn is_joined(sketch: &Sketch, points: &[Point2], mm_per_px: f64) -> bool {
    // Such a stroke has two sides, and the direction of each is read well clear of any hook.
    let side = length_along(points) / 2.0;
    let joins = |mut inward: Box<dyn Iterator<Item = &Point2> + '_>| {
        let at = *inward.next()?;
        let outward = (at - inward.find(|point| (at - *point).norm() > side / 3.0)?).normalize();
        let end = End { at, outward, length: side, straight: true };
        meetings(sketch, &end, usable_scale(mm_per_px), 1.0).pop()
    };
    joins(Box::new(points.iter())).or_else(|| joins(Box::new(points.iter().rev()))).is_some()
}

/// Moves one end and leaves the other where it is.
pub fn move_end(curve: &mut Curve, which: usize, to: Point2) {
    let middle = curve.at(0.5);
    match curve {
        Curve::Line { start, end } | Curve::Conic { start, end, .. } => *[start, end][which] = to,
        Curve::Arc { start, end, .. } => {
            *[&mut *start, &mut *end][which] = to;
            let ends = [*start, *end];
            if let Some(arc) = Curve::arc_through(ends[0], middle, ends[1]).filter(|arc| arc.ends() == Some(ends)) {
                *curve = arc;
            }
        }
        Curve::Spline { points, closed: false } => {
            if which == 1 {
                points.reverse();
            }
            // Knots in the part that is trimmed off would leave a hook.
            while points.len() > 2
                && (points[1] - to).dot(&(points[1] - points[0])) < 0.2 * (points[1] - points[0]).norm_squared()
            {
                points.remove(0);
            }
            points[0] = to;
            if which == 1 {
                points.reverse();
            }
        }
        _ => {}
    }
}
