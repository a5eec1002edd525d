//! The strokes of a number from left to right, and the groups of them that may each be one character.

use crate::geometry::{Point2, bounds, centroid, length_along, overlap};

/// Strokes are resampled this many times in a digit's height, and no stroke gets more than the most.
const STEPS: f64 = 28.0;
const MOST_STEPS: f64 = 240.0;
/// A character's strokes lie among this many neighbours.
const NEIGHBOURS: usize = 4;
/// In heights: the widest gap across one character, and the widest character of several strokes.
const WIDEST_GAP: f64 = 0.25;
const WIDEST: f64 = 2.2;

/// Some of a line's strokes, with a bit for each.
pub type Group = u32;
pub const MOST_STROKES: usize = 24;

/// Lengths are in heights of the tallest stroke, so that a number reads the same at any size.
pub struct Line {
    pub strokes: Vec<LineStroke>,
}

pub struct LineStroke {
    /// Among the strokes as they were given.
    pub place: usize,
    /// Evenly spaced.
    pub points: Vec<Point2>,
    pub bounds: [Point2; 2],
    pub middle: Point2,
}

impl Line {
    /// `None` for too many strokes, or for ink with no height.
    pub fn new(strokes: &[Vec<Point2>]) -> Option<Self> {
        let sizes = strokes.iter().map(|points| bounds(points.iter().copied())).map(|[low, high]| high - low);
        let height = sizes.map(|size| size.y.max(size.x / 4.0)).fold(0.0, f64::max);
        if strokes.len() > MOST_STROKES || !height.is_normal() || strokes.iter().any(Vec::is_empty) {
            return None;
        }
        let stroke = |(place, points): (usize, &Vec<Point2>)| {
            let points = resampled(&Vec::from_iter(points.iter().map(|point| point / height)));
            LineStroke { place, bounds: bounds(points.iter().copied()), middle: centroid(&points), points }
        };
        let mut strokes = Vec::from_iter(strokes.iter().enumerate().map(stroke));
        strokes.sort_by(|a, b| a.middle.x.total_cmp(&b.middle.x));
        Some(Self { strokes })
    }

    pub fn members(&self, group: Group) -> impl Iterator<Item = &LineStroke> + Clone {
        self.strokes.iter().enumerate().filter(move |(place, _)| group >> place & 1 == 1).map(|(_, stroke)| stroke)
    }

    pub fn bounds(&self, group: Group) -> [Point2; 2] {
        bounds(self.members(group).flat_map(|stroke| stroke.bounds))
    }

    /// Only places count, so a bar or a point that is added last joins its character like any other stroke.
    pub fn groups(&self) -> Vec<Group> {
        let from = |first: usize| (1..1 << NEIGHBOURS).step_by(2).map(move |pattern: Group| pattern << first);
        let all = (0..self.strokes.len()).flat_map(from).filter(|group| group >> self.strokes.len() == 0);
        all.filter(|group| group.count_ones() == 1 || self.is_compact(*group)).collect()
    }

    fn is_compact(&self, group: Group) -> bool {
        let mut joined = self.bounds(1 << group.trailing_zeros());
        for stroke in self.members(group) {
            if overlap(joined, stroke.bounds).x < -WIDEST_GAP {
                return false;
            }
            joined = bounds(joined.into_iter().chain(stroke.bounds));
        }
        let tall = self.members(group).filter(|stroke| stroke.height() > 0.65).count();
        tall < 3 && joined[1].x - joined[0].x < WIDEST
    }
}

impl LineStroke {
    pub fn height(&self) -> f64 {
        self.bounds[1].y - self.bounds[0].y
    }
}

/// At least two points, which are the same whichever way the stroke runs.
fn resampled(points: &[Point2]) -> Vec<Point2> {
    let length = length_along(points);
    let count = (length * STEPS).ceil().clamp(1.0, MOST_STEPS);
    let (mut even, mut walked) = (vec![points[0]], 0.0);
    for side in points.windows(2) {
        let span = (side[1] - side[0]).norm();
        while (even.len() as f64) < count && even.len() as f64 * length / count < walked + span {
            even.push(side[0].lerp(&side[1], (even.len() as f64 * length / count - walked) / span));
        }
        walked += span;
    }
    even.extend(points.last());
    even
}
