//! Whether snapped curves are still what was drawn.

use crate::geometry::{Curve, Point2, SAME_PARAMETER, bounds, line_crossing};
use crate::sketch::Elements;

/// How far a snap may move a point: pixels, and a share of the figure. Levelling a side 20° off takes about this.
const DRIFT: f64 = 8.0;
const DRIFT_PER_SIZE: f64 = 0.18;

/// The most that a curve may grow or shrink, as a ratio.
const STRETCH: f64 = 2.5;

/// The most that an arc may open or close, in radians.
const SWEEP: f64 = 1.2;

#[derive(Default)]
pub struct Fidelity {
    pub drawn: Vec<Curve>,
    /// The diagonal of the box round the curves.
    pub size: f64,
    drift: f64,
    crosses: bool,
}

impl Fidelity {
    pub fn of(drawn: Vec<Curve>, px: f64) -> Self {
        let [low, high] = bounds(drawn.iter().flat_map(outline));
        let size = (high - low).norm();
        Self { size, drift: DRIFT * px + DRIFT_PER_SIZE * size, crosses: crosses_itself(drawn.iter()), drawn }
    }

    /// `elements` begins with the drawn curves as they are now.
    pub fn admits(&self, elements: &Elements) -> bool {
        let now = || elements.iter().take(self.drawn.len()).map(|element| &element.curve);
        let is_like = |(old, new): (&Curve, &Curve)| {
            let stretch = if let Curve::Spline { .. } = old { 1.0 } else { new.length() / old.length() };
            (1.0 / STRETCH..STRETCH).contains(&stretch)
                && (new.sweep() - old.sweep()).abs() < SWEEP
                && displacement(old, new) <= self.drift
        };
        self.drawn.iter().zip(now()).all(is_like) && (self.crosses || !crosses_itself(now()))
    }
}

/// About how far the curve's farthest point has moved.
pub fn displacement(old: &Curve, new: &Curve) -> f64 {
    match (old, new) {
        (Curve::Spline { points: old, .. }, Curve::Spline { points: new, .. }) if old.len() == new.len() => {
            old.iter().zip(new).map(|(a, b)| (a - b).norm()).fold(0.0, f64::max)
        }
        _ => [0.0, 0.5, 1.0].into_iter().map(|t| (old.at(t) - new.at(t)).norm()).fold(0.0, f64::max),
    }
}

fn outline(curve: &Curve) -> Vec<Point2> {
    const CHORDS: u8 = 12;
    match curve {
        Curve::Line { start, end } => vec![*start, *end],
        Curve::Spline { points, .. } => points.clone(),
        _ => (0..=CHORDS).map(|step| curve.at(f64::from(step) / f64::from(CHORDS))).collect(),
    }
}

/// Curves that only meet at an end do not cross.
fn crosses_itself<'a>(curves: impl Iterator<Item = &'a Curve>) -> bool {
    const INSIDE: std::ops::Range<f64> = SAME_PARAMETER..1.0 - SAME_PARAMETER;
    let outlines: Vec<(Vec<Point2>, [Point2; 2])> = curves.map(outline).map(|o| (o.clone(), bounds(o))).collect();
    let cross = |p: &[Point2], q: &[Point2]| {
        line_crossing([p[0], p[1]], [q[0], q[1]]).is_some_and(|(s, t)| INSIDE.contains(&s) && INSIDE.contains(&t))
    };
    outlines.iter().enumerate().any(|(index, (a, [low, high]))| {
        let mut near =
            outlines[..index].iter().filter(|(_, b)| (0..2).all(|i| low[i] <= b[1][i] && b[0][i] <= high[i]));
        near.any(|(b, _)| a.windows(2).any(|p| b.windows(2).any(|q| cross(p, q))))
    })
}
