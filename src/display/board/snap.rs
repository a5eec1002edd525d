//! Brings a stroke's curves onto the guides, or else onto whole millimetres.

use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, least, left_of, meetings};
use crate::support::find_or_push;

/// A line that leans less than this, as a slope, is meant level or upright.
const LEVEL: f64 = 0.15;

/// Moves a stroke's points to the board's guides.
pub struct Snapper {
    /// Across and up the view.
    pub guides: [Vec<f64>; 2],
    /// The view's own curves.
    pub neighbours: Vec<Curve>,
    pub reach: f64,
}

impl Snapper {
    /// `curves` are one circle, or lines and arcs that share their ends.
    pub fn snapped(&mut self, curves: &[Curve]) -> Vec<Curve> {
        if let [Curve::Circle { centre, radius }] = curves {
            return vec![self.circle(*centre, *radius)];
        }
        let mut drawn: Vec<Point2> = Vec::new();
        let mut place_of = |at: Point2| find_or_push(&mut drawn, |known| (known - at).norm() < SAME_POINT, || at);
        let ends: Vec<[usize; 2]> = curves.iter().filter_map(Curve::ends).map(|ends| ends.map(&mut place_of)).collect();
        let mut corners = drawn.clone();
        for axis in 0..2 {
            let mut groups = Vec::from_iter(0..drawn.len());
            for (curve, [start, end]) in curves.iter().zip(&ends) {
                let run = (drawn[*end] - drawn[*start]).abs();
                if curve.radius().is_none() && run[axis] < LEVEL * run[1 - axis] {
                    let (from, to) = (groups[*end], groups[*start]);
                    groups.iter_mut().filter(|group| **group == from).for_each(|group| *group = to);
                }
            }
            for (corner, group) in corners.iter_mut().zip(&groups) {
                let fellows = || drawn.iter().zip(&groups).filter(|(_, other)| *other == group);
                corner[axis] = self.place(axis, fellows().map(|it| it.0[axis]).sum::<f64>() / fellows().count() as f64);
                self.guides[axis].push(corner[axis]);
            }
        }
        for (curve, [start, end]) in curves.iter().zip(&ends) {
            let is_loose = |corner: &&usize| ends.iter().flatten().filter(|other| other == corner).count() == 1;
            for corner in [start, end].into_iter().filter(is_loose).filter(|_| curve.radius().is_none()) {
                let line = Curve::Line { start: corners[*start], end: corners[*end] };
                corners[*corner] = self.landing(&line, corners[*corner]);
            }
        }
        let moved = |(curve, ends): (&Curve, &[usize; 2])| {
            let [start, end] = ends.map(|corner| corners[corner]);
            (start != end).then(|| match curve.centre() {
                Some(centre) => Curve::Arc { centre: centre_between(start, end, centre), start, end },
                None => Curve::Line { start, end },
            })
        };
        curves.iter().zip(&ends).filter_map(moved).collect()
    }

    fn guide_near(&self, axis: usize, value: f64) -> Option<f64> {
        let near = self.guides[axis].iter().copied().filter(|guide| (guide - value).abs() < self.reach);
        least(near, |guide| (guide - value).abs())
    }

    fn place(&self, axis: usize, value: f64) -> f64 {
        self.guide_near(axis, value).unwrap_or(value.round())
    }

    /// A circle that lies between two guides takes its size from them.
    fn circle(&self, centre: Point2, radius: f64) -> Curve {
        let between = |axis: usize| {
            let [low, high] = [-radius, radius].map(|out| self.guide_near(axis, centre[axis] + out));
            low.zip(high).filter(|(low, high)| low < high)
        };
        let radius = (0..2).find_map(between).map_or((2.0 * radius).round().max(1.0) / 2.0, |(a, b)| (b - a) / 2.0);
        let middle = |axis: usize| match between(axis).filter(|(a, b)| (b - a - 2.0 * radius).abs() < SAME_POINT) {
            Some((low, high)) => low.midpoint(high),
            None => self.place(axis, centre[axis]),
        };
        Curve::Circle { centre: [0, 1].map(middle).into(), radius }
    }

    /// No guide marks where a line ends on a slope or a circle.
    fn landing(&self, line: &Curve, end: Point2) -> Point2 {
        if self.neighbours.iter().any(|curve| curve.distance_to(end) < SAME_POINT) {
            return end;
        }
        let on = |curve: &Curve| {
            Vec::from_iter(meetings(line, curve).into_iter().filter(|at| curve.distance_to(*at) < SAME_POINT))
        };
        let near = self.neighbours.iter().flat_map(on).filter(|at| (at - end).norm() < self.reach);
        least(near, |at| (at - end).norm()).unwrap_or(end)
    }
}

/// That of a half circle or a quarter where the drawn centre is near one.
fn centre_between(start: Point2, end: Point2, drawn: Point2) -> Point2 {
    let (middle, across): (Point2, Vector2) = (start.lerp(&end, 0.5), left_of(end - start));
    let share = (drawn - middle).dot(&across) / across.norm_squared();
    middle + across * [0.0, 0.5].into_iter().find(|usual| (share - usual).abs() < 0.15).unwrap_or(share)
}
