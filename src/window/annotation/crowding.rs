//! A coarse grid of what is on the screen so far, so that trying a place takes the same time in any sketch.

use super::gauge::DimensionLines;
use crate::geometry::{Point2, Vector2};

/// In pixels.
const CELL: f64 = 5.0;
/// What the panels cover at the left, the top, the right and the bottom.
const PANELS: [f64; 4] = [84.0, 64.0, 280.0, 110.0];

/// What a cell holds. A later kind covers an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ink {
    None,
    Panel,
    Line,
    Curve,
    Label,
}

pub(super) struct Crowding {
    size: [usize; 2],
    cells: Vec<Ink>,
}

impl Crowding {
    pub fn new(pixels: [f64; 2]) -> Self {
        let size = pixels.map(|side| (side / CELL).ceil() as usize);
        let mut cells = vec![Ink::Panel; size[0] * size[1]];
        let [left, top, right, bottom] = PANELS.map(|side| (side / CELL) as usize);
        for row in (top..size[1].saturating_sub(bottom)).filter(|_| left + right < size[0]) {
            cells[row * size[0]..][left..size[0] - right].fill(Ink::None);
        }
        Self { size, cells }
    }

    fn cell_at(&self, at: Point2) -> Option<usize> {
        let [column, row] = [at.x, at.y].map(|part| (part / CELL) as usize);
        (at.x >= 0.0 && at.y >= 0.0 && column < self.size[0] && row < self.size[1]).then(|| row * self.size[0] + column)
    }

    fn ink_at(&self, at: Point2) -> Ink {
        self.cell_at(at).map_or(Ink::Panel, |cell| self.cells[cell])
    }

    fn put(&mut self, at: Point2, ink: Ink) {
        if let Some(cell) = self.cell_at(at) {
            self.cells[cell] = self.cells[cell].max(ink);
        }
    }

    pub fn draw(&mut self, points: &[Point2], ink: Ink) {
        along(points).for_each(|at| self.put(at, ink));
    }

    pub fn fill(&mut self, middle: Point2, size: Vector2, ink: Ink) {
        within(middle, size).for_each(|at| self.put(at, ink));
    }

    /// Whether a box covers this ink, or any that counts for more.
    pub fn holds(&self, middle: Point2, size: Vector2, ink: Ink) -> bool {
        within(middle, size).any(|at| self.ink_at(at) >= ink)
    }

    pub fn cost_of_label(&self, middle: Point2, size: Vector2) -> f64 {
        within(middle, size).map(|at| [0.0, 6.0, 1.5, 4.0, 100.0][self.ink_at(at) as usize]).sum()
    }

    /// A line may cross another, but should not run along one or through a label.
    pub fn cost_of_lines(&self, lines: &DimensionLines) -> f64 {
        let own = along(&lines.line).map(|at| [0.0, 0.0, 1.5, 1.5, 8.0][self.ink_at(at) as usize]);
        let crossed = lines.extensions.iter().flat_map(|it| along(it)).filter(|at| self.ink_at(*at) == Ink::Label);
        own.sum::<f64>() + 2.0 * crossed.count() as f64
    }
}

fn along(points: &[Point2]) -> impl Iterator<Item = Point2> {
    // Zoomed far in, a line can be miles long.
    const MOST_STEPS: f64 = 600.0;
    points.windows(2).flat_map(|side| {
        let steps = ((side[1] - side[0]).norm() / CELL).ceil().clamp(1.0, MOST_STEPS);
        (0..steps as u32).map(move |step| side[0].lerp(&side[1], f64::from(step) / steps))
    })
}

fn within(middle: Point2, size: Vector2) -> impl Iterator<Item = Point2> {
    let steps = size.map(|side| (side / CELL).ceil().max(1.0));
    let share = |step: u32, of: f64| f64::from(step) / of - 0.5;
    (0..=steps.y as u32).flat_map(move |row| {
        let at = move |column| middle + Vector2::new(share(column, steps.x), share(row, steps.y)).component_mul(&size);
        (0..=steps.x as u32).map(at)
    })
}
