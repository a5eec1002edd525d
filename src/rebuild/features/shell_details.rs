//! The details that a shell's walls swallow: small fillets and chamfers, ribs and pins.
//!
//! The kernel's offset cannot make a face vanish. Where [`crate::kernel::Brep::cavity`] cannot stand in for it, such
//! faces are taken out of the part first.
//! `formats/cadquery/helpers/details.py` follows the same rules.

use super::offset::{shrinkage, vanishes};
use crate::geometry::{Point3, SAME_DIRECTION, SAME_POINT, Vector3};
use crate::kernel::{Brep, Classifier};
use crate::rebuild::audit::refute;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::support::error::Result;
use std::collections::BTreeSet;

/// The points of a face at which it is sounded, and the depths at each.
const SPOTS: usize = 6;
const SOUNDINGS: usize = 8;
/// A face is a strip along an edge if its area is at most this many times their rectangle's.
const STRIP: f64 = 1.5;

/// A part with some details taken out.
pub(super) struct Plain {
    pub solid: Solid,
    pub open: Vec<usize>,
}

/// A part whose faces, but for the open ones, are to move outward by `distance`.
struct Walls<'a> {
    part: &'a Solid,
    open: &'a [usize],
    distance: f64,
}

/// An edge as one of its faces has it.
struct Border {
    edge: usize,
    ends: [usize; 2],
    middle: Point3,
    length: f64,
    /// How far the edge moves into the face as the walls move. It is negative where the face grows.
    retreat: f64,
}

/// Ever plainer parts: without tight fillets, without any detail, and without those that then appear.
pub(super) fn without_details<'a>(
    part: &'a Solid,
    open: &'a [usize],
    distance: f64,
    ages: &'a Ages,
) -> impl Iterator<Item = Plain> + 'a {
    let bared = move |part: &Solid, open: &[usize]| {
        let walls = Walls { part, open, distance };
        walls.without(&walls.details().ok()?, ages)
    };
    (0..3).filter_map(move |round| {
        let walls = Walls { part, open, distance };
        match round {
            0 => walls.without(&walls.tight_faces(), ages),
            1 if walls.details().ok()? == walls.tight_faces() => None,
            1 => bared(part, open),
            _ => bared(part, open).and_then(|plain| bared(&plain.solid, &plain.open)),
        }
    })
}

/// A point of the largest face that has no room for its wall, or else of the smallest face.
pub(super) fn tightest_spot(part: &Solid, open: &[usize], distance: f64) -> Result<Point3> {
    let walls = Walls { part, open, distance };
    let by_area = |a: &usize, b: &usize| {
        let [a, b] = [a, b].map(|face| part.brep().area_of(*face).unwrap_or(0.0));
        a.total_cmp(&b)
    };
    let face = walls.details()?.into_iter().max_by(by_area).or_else(|| walls.faces().min_by(by_area)).unwrap_or(0);
    let [low, high] = part.brep().face_bounds(face)?;
    let nearest = part.brep().excerpt(&[face], &[])?.nearest_points(&Brep::lone_vertex(low.lerp(&high, 0.5))?)?;
    Ok(nearest[0][0])
}

/// The faces that the wall on a face runs on past its own edge to meet, as it does round an inside corner.
pub(super) fn met_beyond(part: &Solid, open: &[usize], distance: f64, face: usize) -> Result<Vec<usize>> {
    let (links, borders) = (part.brep().links()?, Walls { part, open, distance }.borders(face)?);
    let growing = borders.iter().filter(|border| border.retreat < 0.0).map(|border| links[border.edge]);
    Ok(growing.map(|link| if link.left == face { link.right } else { link.left }).collect())
}

impl Walls<'_> {
    fn faces(&self) -> impl Iterator<Item = usize> {
        (0..self.part.faces().len()).filter(|face| !self.open.contains(face))
    }

    fn without(&self, faces: &BTreeSet<usize>, ages: &Ages) -> Option<Plain> {
        if faces.is_empty() || faces.len() == self.faces().count() {
            return None;
        }
        let made = self.part.brep().defeature(&Vec::from_iter(faces.iter().copied())).ok()?;
        let open = made.descents.iter().filter(|it| self.open.contains(&it.index)).map(|it| it.face).collect();
        let solid = Named::after(made, &[self.part], |_| None).finish(ages).ok()?;
        (solid.faces().len() < self.part.faces().len()).then_some(Plain { solid, open })
    }

    fn tight_faces(&self) -> BTreeSet<usize> {
        self.faces().filter(|face| vanishes(self.part, *face, self.distance)).collect()
    }

    fn details(&self) -> Result<BTreeSet<usize>> {
        let (brep, classifier) = (self.part.brep(), Classifier::of(self.part.brep())?);
        let (mut details, mut thin) = (self.tight_faces(), BTreeSet::new());
        for face in self.faces() {
            if self.is_thin(face, &classifier)? {
                thin.insert(face);
            } else if self.is_narrow(face)? {
                details.insert(face);
            }
        }
        let edges = self.part.edges()?;
        // A fillet at a rib's root goes with the rib.
        for edge in edges {
            for [side, root] in [edge.faces, [edge.faces[1], edge.faces[0]]] {
                let is_hollow =
                    || !self.open.contains(&root) && shrinkage(self.part, root, self.distance) < -SAME_DIRECTION;
                if thin.contains(&side) && is_hollow() && brep.is_smooth(edge.parts[0], edge.faces)? {
                    details.insert(root);
                }
            }
        }
        details.extend(thin);
        // So does a small face that has only details round it, such as a pin's top or a patch between chamfers.
        let is_enclosed = |face: &usize| {
            let around = edges.iter().filter(|edge| edge.faces.contains(face)).flat_map(|edge| edge.faces);
            around.filter(|other| other != face).all(|other| details.contains(&other))
                && brep.area_of(*face).is_ok_and(|area| area <= (2.0 * self.distance).powi(2))
        };
        let enclosed = Vec::from_iter(self.faces().filter(is_enclosed));
        Ok(details.into_iter().chain(enclosed).collect())
    }

    /// Whether another wall stands behind all of it, too near for both to move.
    fn is_thin(&self, face: usize, classifier: &Classifier) -> Result<bool> {
        let (step, passed) = (2.0 * self.distance / SOUNDINGS as f64, i32::from(self.distance < 0.0));
        let meets_a_wall = |point: Point3, normal: Vector3| {
            let depths = (1..=SOUNDINGS).map(|count| step * count as f64 + 10.0 * SAME_POINT * step.signum());
            let points = Vec::from_iter(depths.map(|depth| point + normal * depth));
            let beyond = refute(&points, |point, ray| Some(classifier.winding(point, ray)? == passed));
            let is_past = |beyond: Point3, open: usize| {
                self.part.plane(open).is_ok_and(|it| it.is_some_and(|plane| plane.height_of(beyond) > 0.0))
                    && self.part.is_near_face(open, beyond, 1.1 * step.abs()) == Ok(true)
            };
            beyond.is_some_and(|beyond| !self.open.iter().any(|open| is_past(beyond, *open)))
        };
        let spots = classifier.spots(face, SPOTS)?;
        Ok(!spots.is_empty() && spots.iter().all(|spot| meets_a_wall(spot.point, spot.normal)))
    }

    /// Whether it is a strip whose two sides meet as the walls move.
    fn is_narrow(&self, face: usize) -> Result<bool> {
        let (brep, borders) = (self.part.brep(), self.borders(face)?);
        let (area, most) = (brep.area_of(face)?, borders.iter().map(|it| it.retreat).fold(0.0, f64::max));
        for side in borders.iter().filter(|side| area <= STRIP * side.length * (side.retreat + most)) {
            let mut nearest = (f64::INFINITY, 0.0);
            for other in borders.iter().filter(|other| !other.ends.iter().any(|end| side.ends.contains(end))) {
                let [from, to] = Brep::lone_vertex(side.middle)?.nearest_points(&brep.excerpt(&[], &[other.edge])?)?[0];
                nearest = if (to - from).norm() < nearest.0 { ((to - from).norm(), other.retreat) } else { nearest };
            }
            if nearest.0 < side.retreat + nearest.1 + SAME_POINT && area <= STRIP * side.length * nearest.0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn borders(&self, face: usize) -> Result<Vec<Border>> {
        let (brep, mut borders) = (self.part.brep(), Vec::new());
        let links = brep.links()?;
        for edge in brep.rim(face)?.into_iter().map(|bound| bound.edge) {
            let link = links[edge];
            let probes = |face| brep.probe_edge(edge, face, 5).ok().filter(|it| it.len() == 5);
            let sides = (link.left != link.right).then(|| probes(link.left).zip(probes(link.right))).flatten();
            let Some((left, right)) = sides else { continue };
            let heading = (left[3].point - left[1].point).normalize();
            let (a, b) = (left[2].normal, right[2].normal);
            let (sine, cosine) = (a.cross(&b).dot(&heading), a.dot(&b));
            let is_still = self.open.contains(&link.left) || self.open.contains(&link.right);
            let advance = self.distance * (f64::from(!is_still) - cosine) / sine;
            let retreat = if sine.abs() < SAME_POINT { 0.0 } else { -advance };
            let length = brep.excerpt(&[], &[edge])?.edge_length()?;
            borders.push(Border { edge, ends: [link.start, link.end], middle: left[2].point, length, retreat });
        }
        Ok(borders)
    }
}
