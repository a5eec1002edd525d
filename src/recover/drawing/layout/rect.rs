//! Upright boxes, and a grid that finds the curves near a point.

use crate::geometry::{COMPASS, Curve, Point2, SOLVED_DIRECTION, Vector2, bounds, greatest};

/// A line that slopes by less than this was meant to be level or upright.
const LEVEL: f64 = 2e-3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub low: Point2,
    pub high: Point2,
}

impl Rect {
    pub fn round(points: impl IntoIterator<Item = Point2>) -> Self {
        let [low, high] = bounds(points);
        Self { low, high }
    }

    /// Exact, which [`Curve::bounds`] is not.
    pub fn of<'a>(curves: impl IntoIterator<Item = &'a Curve>) -> Self {
        Self::round(curves.into_iter().flat_map(extremes))
    }

    pub fn size(&self) -> Vector2 {
        self.high - self.low
    }

    /// The longer side.
    pub fn span(&self) -> f64 {
        self.size().max().max(0.0)
    }

    pub fn area(&self) -> f64 {
        self.size().map(|side| side.max(0.0)).product()
    }

    pub fn middle(&self) -> Point2 {
        self.low.lerp(&self.high, 0.5)
    }

    pub fn grown(&self, by: f64) -> Self {
        Self { low: self.low - Vector2::repeat(by), high: self.high + Vector2::repeat(by) }
    }

    pub fn joined(&self, other: &Self) -> Self {
        Self { low: self.low.inf(&other.low), high: self.high.sup(&other.high) }
    }

    /// Its size is negative along an axis where the two are apart.
    pub fn shared(&self, other: &Self) -> Self {
        Self { low: self.low.sup(&other.low), high: self.high.inf(&other.high) }
    }

    pub fn distance_to(&self, point: Point2) -> f64 {
        (point.sup(&self.low).inf(&self.high) - point).norm()
    }

    pub fn holds(&self, point: Point2) -> bool {
        self.low <= point && point <= self.high
    }

    pub fn covers(&self, other: &Self) -> bool {
        self.holds(other.low) && self.holds(other.high)
    }
}

/// A curve's ends, and the points where it turns back along either axis.
pub fn extremes(curve: &Curve) -> Vec<Point2> {
    let mut points: Vec<Point2> = curve.ends().into_iter().flatten().collect();
    if let Some((centre, radius)) = curve.circle() {
        let tips = COMPASS.map(|direction| centre + direction * radius);
        points.extend(tips.into_iter().filter(|tip| curve.distance_to(*tip) < SOLVED_DIRECTION * radius));
    } else if !curve.is_line() {
        let samples = curve.polyline();
        points.extend(COMPASS.map(|direction| furthest(curve, &samples, direction)));
    }
    points
}

fn furthest(curve: &Curve, samples: &[Point2], direction: Vector2) -> Point2 {
    let height = |point: Point2| point.coords.dot(&direction);
    let best = greatest(0..samples.len(), |index| height(samples[index])).unwrap_or(0);
    // A spline's samples are as exact as its points were.
    if matches!(curve, Curve::Spline { .. }) {
        return samples[best];
    }
    let mut step = 1.0 / (samples.len() - 1) as f64;
    let mut t = best as f64 * step;
    for _ in 0..16 {
        step /= 2.0;
        let tries = [t - step, t + step].map(|t| if curve.ends().is_some() { t.clamp(0.0, 1.0) } else { t });
        t = tries.into_iter().fold(t, |a, b| if height(curve.at(b)) > height(curve.at(a)) { b } else { a });
    }
    curve.at(t)
}

/// For a level or upright line, the axis along which it keeps one coordinate.
pub fn constant_axis(curve: &Curve) -> Option<usize> {
    let Curve::Line { start, end } = curve else { return None };
    let reach = (end - start).abs();
    (0..2).find(|&axis| reach[axis] <= LEVEL * reach[1 - axis])
}

pub struct CurveGrid {
    whole: Rect,
    side: usize,
    boxes: Vec<Rect>,
    cells: Vec<Vec<usize>>,
}

impl CurveGrid {
    /// Keeps the cost of a curve that crosses every cell within bounds.
    const MAX_SIDE: usize = 48;

    pub fn new<'a>(curves: impl IntoIterator<Item = &'a Curve>, reach: f64) -> Self {
        let boxes: Vec<Rect> = curves.into_iter().map(|curve| Rect::of([curve]).grown(reach)).collect();
        let whole = Rect::round(boxes.iter().flat_map(|rect| [rect.low, rect.high]));
        let side = boxes.len().isqrt().clamp(1, Self::MAX_SIDE);
        let mut grid = Self { whole, side, boxes, cells: vec![Vec::new(); side * side] };
        for (index, rect) in grid.boxes.iter().enumerate() {
            let ([left, bottom], [right, top]) = (grid.cell(rect.low), grid.cell(rect.high));
            for row in bottom..=top {
                (left..=right).for_each(|column| grid.cells[row * side + column].push(index));
            }
        }
        grid
    }

    /// The curves whose boxes are within reach of a point.
    pub fn near(&self, point: Point2) -> impl Iterator<Item = usize> {
        let [column, row] = self.cell(point);
        self.cells[row * self.side + column].iter().copied().filter(move |&index| self.boxes[index].holds(point))
    }

    fn cell(&self, point: Point2) -> [usize; 2] {
        let share = (point - self.whole.low).component_div(&self.whole.size());
        [share.x, share.y].map(|share| ((share * self.side as f64) as usize).min(self.side - 1))
    }
}
