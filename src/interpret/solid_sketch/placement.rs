//! Where a prism stands. A drawing does not say how far from the eye it is, so whatever lies under it does.

use super::prism::{Prism, ring_of};
use crate::display::{Mesh, round_length};
use crate::geometry::{Frame, Point2, Point3, are_parallel, least, left_of, length_along, signed_area};
use crate::history::BasePlane;
use crate::ink::{DrawnSolid, View};

/// About so many points tell what lies under an outline, from this many pixels inside it.
const PROBES: f64 = 20.0;
const INSET: f64 = 6.0;
/// The shares of an outline that lie on a face when it is all there, mostly there, and only overhangs it.
const WHOLLY: f64 = 0.85;
const MOSTLY: f64 = 0.6;
const PARTLY: f64 = 0.3;
/// The cosine of 8°, within which a wall lies flat on a face.
const FLAT_ON: f64 = 0.99;
/// Pixels. An end that is this near a face's plane is flush with it.
const FLUSH: f64 = 9.0;

/// How a prism is held, the least convincing first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Footing {
    BasePlane,
    Ground,
    /// It overhangs a face, or lies on its side.
    Leaning,
    /// Its near end is on a face, and it is drawn through the material.
    Sunk,
    Face,
    Chosen,
}

/// What a prism may stand on.
pub struct Site<'a> {
    pub mesh: Option<&'a Mesh>,
    /// The plane or face that was picked for the next sketch.
    pub chosen: Option<Frame>,
    pub view: View,
}

struct Stand {
    footing: Footing,
    /// Of the outline that lies on its face.
    share: f64,
    solid: DrawnSolid,
}

impl Site<'_> {
    /// The likeliest, and then the likeliest that cuts where that one adds, or adds where it cuts.
    pub fn solids(&self, prisms: &[Prism]) -> Vec<DrawnSolid> {
        let mut stands =
            Vec::from_iter(prisms.iter().flat_map(|it| self.stands(it).into_iter().map(|stand| (stand, it.misfit))));
        let rank = |(stand, misfit): &(Stand, f64)| (stand.footing as u8, stand.share - misfit / 100.0);
        stands.sort_by(|a, b| rank(b).0.cmp(&rank(a).0).then(rank(b).1.total_cmp(&rank(a).1)));
        let mut solids = stands.into_iter().map(|(stand, _)| stand.solid);
        let Some(best) = solids.next() else { return Vec::new() };
        let other = solids.find(|other| other.cuts != best.cuts);
        [best].into_iter().chain(other).collect()
    }

    fn stands(&self, prism: &Prism) -> Vec<Stand> {
        let (normal, rim) = (prism.plane.frame.normal(), ring_of(&prism.rim()));
        let (probes, mut stands) = (probes_in(&rim), Vec::new());
        let mut stand = |footing: Footing, share: f64, solid: Option<DrawnSolid>| {
            stands.extend(solid.map(|solid| Stand { footing, share, solid }))
        };
        let chosen = self.chosen.filter(|plane| are_parallel(plane.normal(), normal));
        let facing = |plane: &Frame| plane.normal().dot(&normal) > 0.0 && are_parallel(plane.normal(), normal);
        if let Some((face, share)) = self.face_under(probes.iter().copied(), facing).filter(|it| it.1 >= MOSTLY) {
            let footing = match prism.is_hollow {
                true => Footing::Face,
                false if share >= WHOLLY => Footing::Sunk,
                false => Footing::Leaning,
            };
            stand(footing, share - 1.0, self.sunk(prism, &face).map(|it| DrawnSolid { cuts: true, ..it }));
        }
        if prism.is_hollow {
            return stands;
        }
        let under = self.face_under(probes.iter().map(|probe| probe + prism.reach), facing).filter(|it| it.1 >= PARTLY);
        if let Some((face, share)) = under {
            stand(if share >= WHOLLY { Footing::Face } else { Footing::Leaning }, share, self.raised(prism, &face));
        }
        if let Some(plane) = chosen {
            let is_face = self.faces().any(|face| face.is_flush_with(&plane));
            stand(if is_face { Footing::Leaning } else { Footing::Chosen }, 2.0, self.raised(prism, &plane));
        }
        if let Some((share, solid)) = self.lying(prism, &rim) {
            stand(Footing::Leaning, 0.9 * share, Some(solid));
        }
        match BasePlane::ALL.into_iter().find(|plane| are_parallel(plane.frame().normal(), normal)) {
            Some(BasePlane::Xy) if normal.z < 0.0 => stand(Footing::Ground, 0.0, self.sunk(prism, &Frame::default())),
            Some(BasePlane::Xy) => stand(Footing::Ground, 0.0, self.raised(prism, &Frame::default())),
            Some(plane) => stand(Footing::BasePlane, 0.0, self.raised(prism, &plane.frame())),
            None => {}
        }
        stands
    }

    fn faces(&self) -> impl Iterator<Item = Frame> {
        self.mesh.into_iter().flat_map(|mesh| &mesh.faces).filter_map(|face| face.plane)
    }

    /// The plane of the flat faces that most of the pixels are on, and their share.
    fn face_under(&self, pixels: impl Iterator<Item = Point2>, suits: impl Fn(&Frame) -> bool) -> Option<(Frame, f64)> {
        let mesh = self.mesh?;
        let under = Vec::from_iter(pixels.map(|pixel| mesh.faces[mesh.face_at(&self.view, pixel)?.0].plane));
        let share = |plane: &Frame| {
            under.iter().flatten().filter(|other| other.is_flush_with(plane)).count() as f64 / under.len() as f64
        };
        let shares = under.iter().flatten().filter(|plane| suits(plane)).map(|plane| (*plane, share(plane)));
        shares.max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// With its far end on a plane.
    fn raised(&self, prism: &Prism, plane: &Frame) -> Option<DrawnSolid> {
        Some(solid_at(
            prism,
            self.point_on(plane, prism.plane.to_screen(Point2::origin()) + prism.reach)?,
            prism.depth(),
        ))
    }

    /// With its near end on a plane.
    fn sunk(&self, prism: &Prism, plane: &Frame) -> Option<DrawnSolid> {
        Some(solid_at(prism, self.point_on(plane, prism.plane.to_screen(Point2::origin()))?, -prism.depth()))
    }

    fn point_on(&self, plane: &Frame, pixel: Point2) -> Option<Point3> {
        Some(plane.to_model(self.view.to_sketch(pixel, plane)?))
    }

    /// With one of its hidden walls on a face, as a gusset has, and the share of that wall that is on it.
    fn lying(&self, prism: &Prism, rim: &[Point2]) -> Option<(f64, DrawnSolid)> {
        let (frame, outline) = (prism.plane.frame, prism.plane.under(rim)?);
        let resting = |[from, to]: [Point2; 2]| {
            let inward = frame.direction(left_of(to - from).try_normalize(0.0)? * signed_area(&outline).signum());
            let [a, b] = [from, to].map(|end| prism.plane.to_screen(end));
            let probes = probes_in(&[a, b, b + prism.reach, a + prism.reach, a]);
            let suits =
                |face: &Frame| face.normal().dot(&inward) > FLAT_ON && face.normal().dot(&frame.normal()).abs() < 1e-6;
            let is_hidden = inward.dot(&self.view.toward_eye) > 0.0;
            let (face, share) = is_hidden.then(|| self.face_under(probes.into_iter(), suits))??;
            let near_origin = self.point_on(&face, a.lerp(&b, 0.5))? - frame.direction(from.lerp(&to, 0.5).coords);
            Some((share, near_origin))
        };
        let sides = prism.outlines[0].curves.iter().filter_map(|curve| curve.segment());
        let (share, near) = sides.filter_map(resting).max_by(|a, b| a.0.total_cmp(&b.0)).filter(|it| it.0 >= MOSTLY)?;
        Some((share, self.between_faces(prism, near)))
    }

    /// From the end that is flush with a face or a base plane, or else from a round distance.
    fn between_faces(&self, prism: &Prism, near_origin: Point3) -> DrawnSolid {
        let (normal, slack) = (prism.plane.frame.normal(), FLUSH / prism.plane.rise().norm());
        let planes = self.faces().chain(BasePlane::ALL.map(|plane| plane.frame()));
        let parallel = planes.filter(|plane| are_parallel(plane.normal(), normal));
        let heights = Vec::from_iter(parallel.map(|plane| plane.origin.coords.dot(&normal)));
        let flush = |drawn: f64| {
            least(heights.iter().copied(), |it| (it - drawn).abs()).filter(|it| (it - drawn).abs() < slack)
        };
        let near = near_origin.coords.dot(&normal);
        let far = near - prism.depth();
        let (from, depth) = match (flush(far), flush(near)) {
            (Some(far), Some(near)) if near > far => (far, near - far),
            (Some(far), _) => (far, prism.depth()),
            (None, Some(near)) => (near, -prism.depth()),
            (None, None) => (round_length(far, self.view.mm_per_px), prism.depth()),
        };
        let is_exact = flush(far).is_some() && flush(near).is_some();
        let solid = solid_at(prism, near_origin + normal * (from - near), depth);
        if is_exact { DrawnSolid { depth, ..solid } } else { solid }
    }
}

fn solid_at(prism: &Prism, origin: Point3, depth: f64) -> DrawnSolid {
    DrawnSolid {
        frame: Frame { origin, ..prism.plane.frame },
        outlines: prism.outlines.clone(),
        depth: round_length(depth, prism.plane.view.mm_per_px),
        ..DrawnSolid::default()
    }
}

/// Points at even steps, just inside a ring. A hole or a boss in the middle of a face then does not hide it.
fn probes_in(ring: &[Point2]) -> Vec<Point2> {
    let step = length_along(ring) / PROBES;
    let (mut probes, mut ahead) = (Vec::new(), step / 2.0);
    for side in ring.windows(2).filter(|_| step > 0.0) {
        let (length, along) = ((side[1] - side[0]).norm(), (side[1] - side[0]).normalize());
        let inward = left_of(along) * signed_area(ring).signum();
        while ahead < length {
            probes.push(side[0] + along * ahead + inward * INSET);
            ahead += step;
        }
        ahead -= length;
    }
    probes
}
