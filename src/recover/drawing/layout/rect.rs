//! Upright boxes, and a grid that finds the curves near a point.

use crate::geometry::{Curve, Point2, Vector2, bounds, extremes};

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
