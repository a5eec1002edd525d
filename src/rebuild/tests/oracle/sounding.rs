//! Point membership in a mesh, by an upward ray. It shares no code with the rebuild's own checks, and tests the picture too.

use crate::display::Mesh;
use crate::geometry::{Point3, bounds};

struct Face {
    low: [f64; 3],
    high: [f64; 3],
    triangles: Vec<[[f64; 3]; 3]>,
}

pub struct Sounding(Vec<Face>);

impl Sounding {
    pub fn of(mesh: &Mesh) -> Self {
        let faces = mesh.faces.iter().map(|face| {
            let corner = |index: u32| face.positions[index as usize].map(f64::from);
            let [low, high] = bounds(face.positions.iter().map(|it| Point3::from(it.map(f64::from)))).map(Into::into);
            Face { low, high, triangles: face.triangles.iter().map(|triangle| triangle.map(corner)).collect() }
        });
        Self(faces.collect())
    }

    pub fn winding(&self, point: Point3) -> i32 {
        let [x, y, z]: [f64; 3] = point.into();
        let is_above = |face: &&Face| {
            face.low[0] <= x && x <= face.high[0] && face.low[1] <= y && y <= face.high[1] && z <= face.high[2]
        };
        let crossing = |[a, b, c]: &[[f64; 3]; 3]| {
            let area = |from: &[f64; 3], to: &[f64; 3]| (from[0] - x) * (to[1] - y) - (to[0] - x) * (from[1] - y);
            let (first, second, third) = (area(b, c), area(c, a), area(a, b));
            let is_met = first * second > 0.0 && first * third > 0.0;
            let is_ahead = || (first * a[2] + second * b[2] + third * c[2]) / (first + second + third) > z;
            if is_met && is_ahead() { first.signum() as i32 } else { 0 }
        };
        self.0.iter().filter(is_above).flat_map(|face| &face.triangles).map(crossing).sum()
    }
}
