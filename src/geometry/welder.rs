//! Vertex welding on a hash grid: numbers points so that those which nearly coincide are one.

use super::Point2;
use std::collections::HashMap;

pub struct Welder {
    /// Each is the first that came near its place.
    pub points: Vec<Point2>,
    reach: f64,
    squares: HashMap<[i64; 2], Vec<usize>>,
}

impl Welder {
    pub fn new(reach: f64) -> Self {
        Self { points: Vec::new(), reach, squares: HashMap::new() }
    }

    pub fn number_of(&mut self, point: Point2) -> usize {
        let [x, y] = [point.x, point.y].map(|part| (part / self.reach).clamp(-1e18, 1e18).floor() as i64);
        let around = (0..9).filter_map(|step| self.squares.get(&[x + step % 3 - 1, y + step / 3 - 1])).flatten();
        if let Some(known) = around.copied().find(|known| (self.points[*known] - point).norm() <= self.reach) {
            return known;
        }
        self.squares.entry([x, y]).or_default().push(self.points.len());
        self.points.push(point);
        self.points.len() - 1
    }
}
