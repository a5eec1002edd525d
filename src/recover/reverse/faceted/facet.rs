//! One triangle of a face, and the sliver between the two.

use super::meridian::RevolvedSurface;
use crate::geometry::{KERNEL_POINT, Point3, SOLVED, SOLVED_DIRECTION, Vector3, bounds, widened};
use crate::kernel::Triangles;
use rustc_hash::FxHashMap;

/// The corners of the side that is opposite each corner.
const SIDES: [[usize; 2]; 3] = [[1, 2], [2, 0], [0, 1]];
/// Faces whose normals have a smaller sine between them do not fix the edge where they meet.
const NEARLY_TANGENT: f64 = 0.15;

pub struct Facet {
    pub face: usize,
    pub corners: [Point3; 3],
    pub normal: Vector3,
    pub area: f64,
    /// From the middle of each side to the face, four times over. A flat face has none.
    bows: Option<[Vector3; 3]>,
    /// The face is no further than this from the triangle.
    slack: f64,
}

/// A face's normal at the middle of a side, and four times how far it stands over the side there.
type Bulge = (Vector3, f64);

/// Two faces bow the side that they share alike, so that their slivers leave no gap.
pub fn facets_of(faces: &[Triangles], is_flat: impl Fn(usize) -> bool) -> Vec<Facet> {
    let mut facets = Vec::new();
    let mut bulges: FxHashMap<[i64; 3], Vec<Bulge>> = FxHashMap::default();
    let mut flat_sides = Vec::new();
    let key = |a: Point3, b: Point3| [a.x + b.x, a.y + b.y, a.z + b.z].map(|sum| (sum * 1e6 + 0.37).floor() as i64);
    for (face, Triangles { positions, normals, corners }) in faces.iter().enumerate() {
        let poles = poles_of(positions, corners);
        for indices in corners {
            let corners = indices.map(|index| positions[index as usize]);
            let normals = indices.map(|index| normals[index as usize]);
            let across = (corners[1] - corners[0]).cross(&(corners[2] - corners[0]));
            let Some(normal) = across.try_normalize(1e-14) else { continue };
            for [a, b] in SIDES {
                if is_flat(face) {
                    flat_sides.push((key(corners[a], corners[b]), normal));
                } else {
                    let chord = corners[a] - corners[b];
                    // A surface has no normal at a pole, so a side that ends there is taken for an arc.
                    let mirrored = |normal: Vector3| normal - chord * (2.0 * normal.dot(&chord) / chord.norm_squared());
                    let is_pole = |end: usize| poles.iter().any(|pole| (pole - corners[end]).norm() < KERNEL_POINT);
                    let [from, to] = [(a, b), (b, a)]
                        .map(|(end, other)| if is_pole(end) { mirrored(normals[other]) } else { normals[end] });
                    let rise = (from - to).dot(&chord) / 2.0;
                    let middle = (from + to).try_normalize(SOLVED_DIRECTION).unwrap_or(normal);
                    bulges.entry(key(corners[a], corners[b])).or_default().push((middle, rise));
                }
            }
            facets.push(Facet { face, corners, normal, area: across.norm() / 2.0, bows: None, slack: SOLVED });
        }
    }
    for (side, normal) in flat_sides {
        bulges.get_mut(&side).into_iter().for_each(|known| known.push((normal, 0.0)));
    }
    for facet in facets.iter_mut().filter(|facet| !is_flat(facet.face)) {
        let bows = SIDES.map(|[a, b]| bow(&bulges[&key(facet.corners[a], facet.corners[b])]));
        facet.slack += bows.iter().map(Vector3::norm).fold(0.0, f64::max) / 2.5;
        facet.bows = Some(bows);
    }
    facets
}

/// The points at which a whole side of the face's parameters comes together, as its flattened triangles show.
fn poles_of(positions: &[Point3], triangles: &[[u32; 3]]) -> Vec<Point3> {
    let sides = triangles.iter().flat_map(|corners| SIDES.map(|ends| ends.map(|end| positions[corners[end] as usize])));
    let mut poles = Vec::from_iter(sides.filter(|[a, b]| (a - b).norm() < KERNEL_POINT).map(|[pole, _]| pole));
    poles.dedup();
    poles
}

fn bow(bulges: &[Bulge]) -> Vector3 {
    let [(first, rise), (second, other_rise)] = [bulges[0], bulges[bulges.len() - 1]];
    let cosine = first.dot(&second);
    let sine_squared = 1.0 - cosine * cosine;
    if sine_squared < NEARLY_TANGENT * NEARLY_TANGENT {
        return first * rise;
    }
    (first * (rise - cosine * other_rise) + second * (other_rise - cosine * rise)) / sine_squared
}

impl Facet {
    pub fn bounds(&self) -> [Point3; 2] {
        widened(bounds(self.corners), self.slack)
    }

    /// The way to the face from the point with these barycentric coordinates.
    pub fn lift(&self, [a, b, c]: [f64; 3]) -> Vector3 {
        self.bows.map_or_else(Vector3::zeros, |bows| bows[0] * (b * c) + bows[1] * (c * a) + bows[2] * (a * b))
    }

    fn weights(&self, point: Point3) -> [f64; 3] {
        let to = self.corners.map(|corner| corner - point);
        SIDES.map(|[a, b]| to[a].cross(&to[b]).dot(&self.normal) / self.area / 2.0)
    }

    /// 1 for a point that the face takes in and the triangle leaves out, -1 for the reverse, and otherwise 0.
    pub fn correction(&self, point: Point3, surface: Option<&RevolvedSurface>) -> i32 {
        if self.bows.is_none() {
            return 0;
        }
        let height = (point - self.corners[0]).dot(&self.normal);
        if height.abs() > self.slack || surface.is_some_and(|surface| surface.offset(point).0 * height >= 0.0) {
            return 0;
        }
        // The sliver leans the way that its sides bow, so the point is slid down that way.
        let (mut weights, mut share) = (self.weights(point), 0.0);
        for _ in 0..4 {
            let held = weights.map(|weight| weight.max(0.0));
            let lift = self.lift(held.map(|weight| weight / held.iter().sum::<f64>()));
            share = height / lift.dot(&self.normal);
            weights = self.weights(point - lift * share.clamp(0.0, 1.0));
        }
        let is_between = surface.is_some() || (0.0..1.0).contains(&share);
        if is_between && weights.iter().all(|weight| *weight >= 0.0) { height.signum() as i32 } else { 0 }
    }

    /// The x at which the line through `y` and `z` meets it.
    pub fn x_at(&self, y: f64, z: f64) -> Option<f64> {
        let [a, b, c]: [[f64; 3]; 3] = self.corners.map(Into::into);
        let weight = |p: [f64; 3], q: [f64; 3]| (p[1] - y) * (q[2] - z) - (p[2] - z) * (q[1] - y);
        let [u, v, w] = [weight(b, c), weight(c, a), weight(a, b)];
        let is_within = u.min(v).min(w) >= 0.0 || u.max(v).max(w) <= 0.0;
        (is_within && self.normal.x.abs() > SOLVED_DIRECTION).then(|| (a[0] * u + b[0] * v + c[0] * w) / (u + v + w))
    }
}
