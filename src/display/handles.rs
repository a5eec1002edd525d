//! Where a feature's values can be dragged, worked out from the feature and from the faces that it made.

use super::Snapshot;
use super::mesh::{FaceMesh, to_point};
use super::rail::Rail;
use super::text_rails::text_rails;
use crate::geometry::{Frame, Point2, Point3, Vector2, Vector3, are_parallel, bounds, greatest};
use crate::history::{Construction, Datum, End, Rib};
use crate::history::{
    Extrude, FaceName, FaceRef, Feature, Hole, HolePlacement, Layout, Move, Operation, Pattern, Revolve,
};
use crate::ink::View;
use nalgebra::Rotation3;

/// Each with the name that its parameter has within the feature.
type Rails = Vec<(&'static str, Rail)>;

/// The rails of those of a feature's values that are in use.
pub fn rails_of(feature: &Feature, snapshot: &Snapshot, view: &View) -> Rails {
    let mut rails = Site { feature, snapshot, view }.rails().unwrap_or_default();
    let values = feature.operation.values();
    rails.retain(|(name, _)| values.iter().any(|(own, _)| own == name));
    rails
}

struct Site<'a> {
    feature: &'a Feature,
    snapshot: &'a Snapshot,
    view: &'a View,
}

fn straight(origin: Point3, along: Vector3) -> Rail {
    Rail::Straight { origin, along }
}

/// Each triangle's middle, with its normal at twice the length of its area.
fn patches(face: &FaceMesh) -> impl Iterator<Item = (Point3, Vector3)> + '_ {
    face.triangles.iter().map(|triangle| {
        let [a, b, c] = triangle.map(|corner| to_point(face.positions[corner as usize]));
        (a + ((b - a) + (c - a)) / 3.0, (b - a).cross(&(c - a)))
    })
}

fn middle_of(face: &FaceMesh) -> Point3 {
    let [low, high] = bounds(face.positions.iter().copied().map(to_point));
    low.lerp(&high, 0.5)
}

impl Site<'_> {
    fn rails(&self) -> Option<Rails> {
        match &self.feature.operation {
            Operation::Extrude(extrude) => self.of_extrude(extrude),
            Operation::Revolve(revolve) => self.of_revolve(revolve),
            Operation::Rib(rib) => self.of_rib(rib),
            Operation::Hole(hole) => self.of_hole(hole),
            Operation::Pattern(pattern) => self.of_pattern(pattern),
            Operation::Text(text) => {
                let points = self.faces_of(&self.feature.name).flat_map(|face| &face.positions);
                text_rails(text, &Vec::from_iter(points.copied().map(to_point)))
            }
            Operation::Blend(blend) => {
                let (point, normal) = self.spot()?;
                let rail = straight(point - normal * blend.size.number, normal);
                Some(vec![("radius", rail), ("length", rail)])
            }
            Operation::Shell(shell) => {
                let (point, normal) = self.spot()?;
                let skin = point - normal * shell.inner.number;
                Some(vec![("thickness", straight(skin, normal)), ("outer_thickness", straight(skin, -normal))])
            }
            Operation::Offset(offset) => {
                let (point, normal) = self.spot()?;
                Some(vec![("distance", straight(point - normal * offset.distance.number, normal))])
            }
            Operation::Draft(draft) => {
                let ((point, normal), pull) = (self.spot()?, draft.pull.try_normalize(0.0)?);
                let (axis, height) =
                    (normal.cross(&pull).try_normalize(0.0)?, (point - draft.origin.point()).dot(&pull));
                let centre = point + pull.cross(&axis) * height * draft.angle.number.to_radians().tan() - pull * height;
                Some(vec![("angle", Rail::Round { centre, axis, arm: pull * height, degrees: 1.0 })])
            }
            Operation::Plane(_) => {
                let (_, frame) = self.snapshot.datums.iter().find(|(name, _)| *name == self.feature.name)?;
                let distance = self.feature.operation.values().first()?.1.number;
                Some(vec![("distance", straight(frame.raised(-distance).origin, frame.normal()))])
            }
            Operation::Datum(Datum { construction: Construction::Angled { hinge, angle, .. }, frame }) => {
                /// Pixels from the hinge.
                const ARM: f64 = 90.0;
                let back = Rotation3::from_scaled_axis(hinge.along * -angle.number.to_radians());
                let arm = back * frame.normal().cross(&hinge.along) * ARM * self.view.mm_per_px;
                Some(vec![("angle", Rail::Round { centre: hinge.through, axis: hinge.along, arm, degrees: 1.0 })])
            }
            Operation::Datum(_) => None,
            Operation::Sketch(_) | Operation::Mirror(_) | Operation::Import(_) => None,
            Operation::Split(split) => {
                let parting = self.faces_of(&self.feature.name).next()?;
                let along = parting.plane?.normal() * if split.reversed { -1.0 } else { 1.0 };
                let corner = greatest(parting.positions.iter().copied().map(to_point), |at| self.view.nearness(at))?;
                Some(vec![("distance", straight(corner - along * split.distance.number, along))])
            }
            Operation::Move(movement) => self.of_move(movement),
            Operation::Combine(_) => None,
            Operation::Sweep(_) | Operation::Loft(_) => None,
        }
    }

    fn faces_of<'a>(&'a self, feature: &'a str) -> impl Iterator<Item = &'a FaceMesh> {
        self.snapshot
            .mesh
            .iter()
            .flat_map(|mesh| &mesh.faces)
            .map(|face| &**face)
            .filter(move |face| face.feature == feature && !face.positions.is_empty())
    }

    /// A point on the feature's own face that is in plainest view, and the normal there.
    fn spot(&self) -> Option<(Point3, Vector3)> {
        // A face that is seen end-on or from behind will do if there is no other.
        let seen = |normal: Vector3| normal.dot(&self.view.toward_eye).max(0.01 * normal.norm());
        let face = greatest(self.faces_of(&self.feature.name), |face| patches(face).map(|it| seen(it.1)).sum())?;
        let (middle, all) = (middle_of(face), Vec::from_iter(patches(face)));
        if let Some(plane) = face.plane {
            return Some((plane.to_model(plane.to_local(middle)), plane.normal()));
        }
        let weight: f64 = all.iter().map(|it| seen(it.1)).sum();
        let heading =
            all.iter().map(|it| it.1 * seen(it.1) / it.1.norm().max(f64::MIN_POSITIVE)).sum::<Vector3>() / weight;
        let corners =
            face.positions.iter().zip(&face.normals).map(|(at, normal)| (to_point(*at), to_point(*normal).coords));
        let (point, normal) = greatest(corners, |(_, normal)| normal.dot(&heading))?;
        // A cylinder has corners only at its ends, so the point slides along it to the middle.
        let along = face.normals.iter().map(|it| to_point(*it).coords.cross(&normal));
        let along = greatest(along, |it| it.norm())?.try_normalize(0.0).unwrap_or_default();
        let is_ruled = face.normals.iter().all(|it| to_point(*it).coords.dot(&along).abs() < 1e-3);
        Some((point + along * if is_ruled { along.dot(&(middle - point)) } else { 0.0 }, normal))
    }

    /// The sketch's frame, and the middle of its profile.
    fn profile(&self, sketch: &str) -> Option<(Frame, Point2)> {
        let placed = self.snapshot.history.sketch(sketch).filter(|it| it.sketch.profile().next().is_some())?;
        let [low, high] = bounds(placed.sketch.profile().flat_map(|element| element.curve.bounds()));
        Some((placed.frame, low.lerp(&high, 0.5)))
    }

    fn of_extrude(&self, extrude: &Extrude) -> Option<Rails> {
        let (frame, middle) = self.profile(&extrude.sketch)?;
        let along = frame.normal() * if extrude.reversed { -1.0 } else { 1.0 };
        let is_cap = |face: &&FaceMesh| face.plane.is_some_and(|plane| are_parallel(plane.normal(), along));
        let caps = self.faces_of(&self.feature.name).filter(is_cap);
        let cap = greatest(caps, |face| patches(face).map(|it| it.1.norm()).sum());
        let origin = frame.to_model(cap.map_or(middle, |cap| frame.to_local(middle_of(cap))));
        let share = if extrude.first.end == End::Symmetric { 0.5 } else { 1.0 };
        Some(vec![("depth", straight(origin, along * share)), ("depth2", straight(origin, -along))])
    }

    fn of_rib(&self, rib: &Rib) -> Option<Rails> {
        let ((frame, middle), [behind, ahead]) = (self.profile(&rib.sketch)?, rib.span());
        let share = if ahead > 0.0 { ahead } else { behind };
        Some(vec![("thickness", straight(frame.to_model(middle), frame.normal() * share))])
    }

    /// The handles stand round the pivot, far enough out to be told apart.
    fn of_move(&self, movement: &Move) -> Option<Rails> {
        const ARM: f64 = 70.0;
        let (pivot, arm) = (movement.pivot.point() + movement.travel(), ARM * self.view.mm_per_px);
        let along = |(axis, name): (usize, &'static str)| {
            let unit = Vector3::ith(axis, 1.0);
            (name, straight(pivot + unit * (arm - movement.travel()[axis]), unit))
        };
        let plane = Frame::on_plane(pivot, movement.axis.try_normalize(0.0)?);
        let turn = Rail::round(pivot, plane.normal(), plane.to_model(Point2::new(-arm, -arm)), 1.0);
        Some(["x", "y", "z"].into_iter().enumerate().map(along).chain([("angle", turn)]).collect())
    }

    fn of_revolve(&self, revolve: &Revolve) -> Option<Rails> {
        let (frame, middle) = self.profile(&revolve.sketch)?;
        let line = self.snapshot.history.sketch(&revolve.sketch)?.sketch.axis().and_then(|it| it.curve.segment());
        let [start, end] = line.unwrap_or([Point2::origin(), Vector2::y().into()]).map(|it| frame.to_model(it));
        let axis = (end - start).try_normalize(0.0)? * if revolve.reversed { -1.0 } else { 1.0 };
        let share = if revolve.is_symmetric { 0.5 } else { 1.0 };
        let rail = |axis| Rail::round(start, axis, frame.to_model(middle), share);
        Some(vec![("angle", rail(axis)), ("angle2", rail(-axis))])
    }

    fn of_hole(&self, hole: &Hole) -> Option<Rails> {
        let plane_of = |entry: &FaceRef| {
            let basic = &entry.name.basic;
            let is_mouth = |face: &FaceMesh| {
                face.name.contains(&basic.feature)
                    && face.name.parse::<FaceName>().is_ok_and(|name| name.basics().any(|own| own == basic))
            };
            self.snapshot.mesh.as_ref()?.faces.iter().filter(|face| is_mouth(face)).find_map(|face| face.plane)
        };
        let mouth = hole.placement.mouths(&self.snapshot.history, plane_of).first()?.frame;
        let (centre, down) = (mouth.origin, -mouth.normal());
        let across = self.view.toward_eye.cross(&down).try_normalize(1e-3).unwrap_or(self.view.right());
        let ledge = down.cross(&across) * hole.radius.number;
        let mut rails = vec![
            ("radius", straight(centre, across)),
            ("depth", straight(centre, down)),
            ("head_radius", straight(centre, -across)),
            ("head_depth", straight(centre + ledge, down)),
            ("thread_depth", straight(centre - ledge, down)),
        ];
        if let HolePlacement::Round { distance, .. } = &hole.placement {
            rails.push(("distance", straight(centre - mouth.u * distance.number, mouth.u)));
        }
        Some(rails)
    }

    /// A spacing's handle is on the first copy, and a count's is half a step beyond the last.
    fn of_pattern(&self, pattern: &Pattern) -> Option<Rails> {
        let points = self.faces_of(pattern.features.first()?).flat_map(|face| &face.positions);
        let points = Vec::from_iter(points.copied().map(to_point));
        let [low, high] = (!points.is_empty()).then(|| bounds(points))?;
        let (original, mut rails) = (low.lerp(&high, 0.5), Vec::new());
        let mut line = |[count, spacing]: [&'static str; 2], way: Vector3, copies: f64, step: f64| {
            let Some(way) = way.try_normalize(0.0) else { return };
            rails.push((count, straight(original - way * step / 2.0, way * step)));
            rails.extend((copies > 1.0).then_some((spacing, straight(original, way))));
        };
        match &pattern.layout {
            Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing } => {
                line(["columns", "column_spacing"], **column_direction, columns.number, column_spacing.number);
                line(["rows", "row_spacing"], **row_direction, rows.number, row_spacing.number);
            }
            Layout::Circular { centre, axis, angle, rings, ring_spacing, .. } => {
                let (centre, axis) = (centre.point(), axis.try_normalize(0.0)?);
                let turn = Rail::round(centre, axis, original, 1.0);
                if rings.number > 1.0 {
                    line(["rings", "ring_spacing"], original - turn.origin(), rings.number, ring_spacing.number);
                }
                rails.extend([
                    ("angle", turn),
                    ("count", Rail::round(centre, axis, turn.at(-angle.number / 2.0), angle.number)),
                ]);
            }
        }
        Some(rails)
    }
}
