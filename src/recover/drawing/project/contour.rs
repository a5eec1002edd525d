//! The silhouettes that are neither lines nor circles, traced across a face's triangles as the zero set of the
//! interpolated normal's component towards the eye (Hertzmann and Zorin 2000).

use crate::geometry::{Point3, SAME_DIRECTION};
use crate::kernel::Triangles;
use std::collections::{BTreeMap, HashSet};

/// A triangle's side, from its corner that faces the eye to one that does not.
type CrossedSide = [u32; 2];

pub(super) fn silhouettes_of(mesh: &Triangles) -> Vec<Vec<Point3>> {
    let facing = |corner: u32| mesh.normals[corner as usize].z;
    let is_front = |corner: u32| facing(corner) > SAME_DIRECTION;
    let sides = |&[a, b, c]: &[u32; 3]| [[a, b], [b, c], [c, a]];
    let all_sides: HashSet<[u32; 2]> = mesh.corners.iter().flat_map(sides).collect();
    // Where the face's own border is the silhouette, its edge is drawn already.
    let is_grazed_border =
        |&[a, b]: &[u32; 2]| facing(a).abs().max(facing(b).abs()) <= SAME_DIRECTION && !all_sides.contains(&[b, a]);
    let mut onward: BTreeMap<CrossedSide, CrossedSide> = BTreeMap::new();
    for sides in mesh.corners.iter().map(sides).filter(|sides| !sides.iter().any(is_grazed_border)) {
        let entry = sides.iter().find(|[a, b]| is_front(*a) && !is_front(*b));
        let exit = sides.iter().find(|[a, b]| !is_front(*a) && is_front(*b));
        onward.extend(entry.zip(exit).map(|(entry, [a, b])| (*entry, [*b, *a])));
    }
    let point = |[front, back]: CrossedSide| {
        let share = (facing(front) / (facing(front) - facing(back))).min(1.0);
        mesh.positions[front as usize].lerp(&mesh.positions[back as usize], share)
    };
    let reached: HashSet<CrossedSide> = onward.values().copied().collect();
    let mut starts: Vec<CrossedSide> = onward.keys().copied().collect();
    starts.sort_by_key(|side| reached.contains(side));
    let chain_from = |start| {
        let mut points: Vec<Point3> =
            std::iter::successors(Some(start), |side| onward.remove(side)).map(point).collect();
        points.dedup_by(|a, b| (*a - *b).norm() < SAME_DIRECTION);
        points
    };
    starts.into_iter().map(chain_from).filter(|points| points.len() > 1).collect()
}
