//! Profiles, each with the points that it holds.

use super::*;
use crate::geometry::{Point2, Vector2, encloses};

pub struct Outline {
    pub curves: Vec<Curve>,
    pub holds: Rc<dyn Fn(Point2) -> bool>,
    /// The centre and radius of each of its arcs.
    pub rounds: Vec<([f64; 2], f64)>,
}

impl Outline {
    pub fn polygon(corners: &[[f64; 2]]) -> Self {
        let points: Vec<Point2> = corners.iter().copied().map(Point2::from).collect();
        Self { curves: polygon(corners), holds: Rc::new(move |point| encloses(&points, point)), rounds: Vec::new() }
    }

    pub fn rectangle([left, front]: [f64; 2], [right, back]: [f64; 2]) -> Self {
        Self::polygon(&[[left, front], [right, front], [right, back], [left, back]])
    }

    pub fn disc(centre: [f64; 2], radius: f64) -> Self {
        let holds = Rc::new(move |point: Point2| (point.x - centre[0]).hypot(point.y - centre[1]) < radius);
        Self { curves: circle(centre, radius), holds, rounds: vec![(centre, radius)] }
    }

    pub fn ring(centre: [f64; 2], bore: f64, radius: f64) -> Self {
        let (outer, inner) = (Self::disc(centre, radius), Self::disc(centre, bore));
        let (curves, rounds) = ([outer.curves, inner.curves].concat(), [outer.rounds, inner.rounds].concat());
        Self { curves, rounds, holds: Rc::new(move |point| (outer.holds)(point) && !(inner.holds)(point)) }
    }

    /// Two circles, `length` apart along x, and their tangents. With equal radii it is a slot.
    pub fn lever(first: [f64; 2], length: f64, radii: [f64; 2]) -> Self {
        let centres = [first, [first[0] + length, first[1]]];
        let lean = (radii[0] - radii[1]) / length;
        let touch = |end: usize, side: f64| -> [f64; 2] {
            (Point2::from(centres[end]) + Vector2::new(lean, side * (1.0 - lean * lean).sqrt()) * radii[end]).into()
        };
        let [a, b, c, d] = [touch(0, -1.0), touch(1, -1.0), touch(1, 1.0), touch(0, 1.0)];
        let pieces = [Self::polygon(&[a, b, c, d]), Self::disc(centres[0], radii[0]), Self::disc(centres[1], radii[1])];
        Self {
            curves: vec![line(a, b), arc(centres[1], b, c), line(c, d), arc(centres[0], d, a)],
            holds: Rc::new(move |point| pieces.iter().any(|piece| (piece.holds)(point))),
            rounds: centres.into_iter().zip(radii).collect(),
        }
    }

    /// On a grid, so that faces are often flush or tangent.
    pub fn random(sampler: &mut Sampler, [x, y]: [f64; 2]) -> Self {
        let (size, other) = (sampler.between(1, 5), sampler.between(1, 5));
        match sampler.below(9) {
            0..=2 => Self::rectangle([x, y], [x + 2.0 * size, y + 2.0 * other]),
            3..=5 => Self::disc([x, y], size),
            6 => Self::polygon(&[[x, y], [x + 2.0 * size, y], [x + sampler.between(0, 2) * size, y + 2.0 * other]]),
            7 => Self::lever([x, y], 2.0 * sampler.between(3, 8), [size, other]),
            _ => Self::ring([x, y], size, size + other),
        }
    }

    /// Points round it, at these heights over a frame.
    pub fn zone(&self, frame: Frame, heights: [f64; 2]) -> Vec<Point3> {
        let [low, high] = crate::geometry::bounds(self.curves.iter().flat_map(Curve::polyline));
        let corners = [low, high, Point2::new(low.x, high.y), Point2::new(high.x, low.y)];
        heights.iter().flat_map(|height| corners.map(|corner| frame.raised(*height).to_model(corner))).collect()
    }
}
