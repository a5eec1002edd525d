//! Random features that reshape what is there. The solid tells only where the picked edge or face lies.

use super::*;
use crate::geometry::{Point2, SAME_DIRECTION, Vector2};
use crate::kernel::{SurfaceKind, TrackKind};
use crate::rebuild::solid::Edge;

const HAIR: f64 = 1e-4;

/// An edge whose cross-section is the same all along: a line between planes, or a whole circle between a plane,
/// a cylinder or a cone and another.
struct Corner {
    /// A point's offset from the edge, in its cross-section.
    section: Box<dyn Fn(Point3) -> Vector2>,
    /// The directions of that section's axes, at a point.
    axes: Box<dyn Fn(Point3) -> [Vector3; 2]>,
    /// Those of its faces, pointing away from the space that a blend changes.
    normals: [Vector2; 2],
    is_convex: bool,
    /// Each end, the way into the edge from it, and whether one flat face square to that way cuts the blend off.
    ends: Vec<(Point3, Vector3, bool)>,
    zone: [Point3; 2],
}

impl Corner {
    fn of(solid: &Solid, edge: &Edge, oracle: &Oracle) -> Option<Self> {
        let (brep, part) = (solid.brep(), edge.parts[0]);
        let (track, surfaces) = (brep.track(part).unwrap(), edge.faces.map(|face| brep.surface(face).unwrap()));
        let [left, right] = edge.faces.map(|face| brep.probe_edge(part, face, 1).unwrap().first().map(|it| it.normal));
        let (left, right, middle) = (left?, right?, track.middle);
        let is_lathed = |surface: &crate::kernel::Surface| {
            matches!(surface.kind, SurfaceKind::Plane | SurfaceKind::Cylinder | SurfaceKind::Cone)
        };
        let mut ends = Vec::new();
        let (frame, section): (_, Box<dyn Fn(Point3) -> Vector2>) = match track.kind {
            _ if left.cross(&right).norm() < 0.3 => return None,
            TrackKind::Line if edge.parts.len() == 1 && surfaces.iter().all(|it| it.kind == SurfaceKind::Plane) => {
                let is_forward = brep.links().unwrap()[part].left == edge.faces[0];
                let corners = if is_forward { [track.start, track.end] } else { [track.end, track.start] };
                for (corner, faces) in corners.into_iter().zip(&edge.end_faces) {
                    ends.push(end_at(solid, corner, (middle - corner).normalize(), faces)?);
                }
                let frame = Frame::new(middle, left, right)?;
                (frame, Box::new(move |point| frame.to_local(point).coords))
            }
            TrackKind::Circle if edge.end_faces[0].is_empty() && surfaces.iter().all(is_lathed) => {
                let (radius, axis) = ((middle - track.centre).norm(), track.axis);
                let section = move |point: Point3| {
                    Vector2::new((point - track.centre).cross(&axis).norm() - radius, (point - track.centre).dot(&axis))
                };
                (Frame::new(middle, middle - track.centre, axis)?, Box::new(section))
            }
            _ => return None,
        };
        let is_convex = !oracle(middle + (left - right) * HAIR)?;
        let normals =
            [left, right].map(|normal| frame.to_local(middle + normal).coords * if is_convex { 1.0 } else { -1.0 });
        let axes = Box::new(move |point: Point3| match track.kind {
            TrackKind::Line => [frame.u, frame.v],
            _ => [frame.v.cross(&(point - track.centre)).cross(&frame.v).normalize(), frame.v],
        });
        Some(Self { section, axes, normals, is_convex, ends, zone: solid.edge_bounds(edge).unwrap() })
    }

    /// The cosine and sine of half the angle between the faces.
    fn half_angle(&self) -> (f64, f64) {
        let sine = (self.normals[0] + self.normals[1]).norm() / 2.0;
        ((1.0 - sine * sine).sqrt(), sine)
    }

    fn setback(&self, kind: BlendKind, size: f64) -> f64 {
        let (cosine, sine) = self.half_angle();
        if kind == BlendKind::Fillet { size * cosine / sine } else { size }
    }

    /// Whether both faces reach as far as the blend does, abreast of a point. If not, it may rest on a rim or
    /// on the next face instead.
    fn is_borne(&self, point: Point3, setback: f64, before: &Oracle) -> bool {
        let ([u, v], offset) = ((self.axes)(point), (self.section)(point));
        (2..18).all(|step| {
            let (side, reach) = (step % 2, setback * (step / 2) as f64 / 8.0);
            let (normal, other) = (self.normals[side], self.normals[1 - side]);
            let foot = (normal * normal.dot(&other) - other).normalize() * reach - offset;
            let at = |height: f64| before(point + u * (foot + normal * height).x + v * (foot + normal * height).y);
            [at(-HAIR), at(HAIR)] == [Some(self.is_convex), Some(!self.is_convex)]
        })
    }

    fn changes(&self, point: Point3, kind: BlendKind, size: f64) -> bool {
        let (offset, (cosine, sine)) = ((self.section)(point), self.half_angle());
        let bisector = -(self.normals[0] + self.normals[1]).normalize();
        self.normals.iter().all(|normal| offset.dot(normal) < 0.0)
            && offset.dot(&bisector) < self.setback(kind, size) * cosine
            && (kind == BlendKind::Chamfer || (offset - bisector * size / sine).norm() > size)
            && self.is_abreast(point)
    }

    /// A point's depth under one face tells how far along the other it is.
    fn is_within_legs(&self, point: Point3, legs: [f64; 2]) -> bool {
        let ([first, second], offset) = (self.normals, (self.section)(point));
        -offset.dot(&second) / legs[0] - offset.dot(&first) / legs[1] < first.perp(&second).abs()
    }

    fn is_abreast(&self, point: Point3) -> bool {
        self.ends.iter().all(|(end, inward, _)| (point - end).dot(inward) > 0.0)
    }
}

/// None where the blend might run on along a tangent edge.
fn end_at(solid: &Solid, corner: Point3, inward: Vector3, faces: &[usize]) -> Option<(Point3, Vector3, bool)> {
    let mut found = (corner, inward, false);
    for surface in faces.iter().map(|face| solid.brep().surface(*face).unwrap()) {
        let normal = match surface.kind {
            SurfaceKind::Plane => surface.direction,
            SurfaceKind::Cylinder => {
                surface.direction.cross(&(corner - surface.origin)).cross(&surface.direction).normalize()
            }
            _ => return None,
        };
        if normal.dot(&inward).abs() < 0.5 {
            return None;
        }
        if faces.len() == 1 && surface.kind == SurfaceKind::Plane {
            found = (corner, normal * normal.dot(&inward).signum(), true);
        }
    }
    Some(found)
}

impl Workpiece {
    pub fn blend(&mut self, name: &str) -> Option<Expectation> {
        let (solid, before) = (self.part.solid(), self.oracle.clone());
        let (edges, wanted) = (solid.edges().unwrap(), 1 + self.sampler.below(6).saturating_sub(3));
        let mut picks: BTreeMap<usize, Corner> = BTreeMap::new();
        for _ in 0..12 {
            let edge = self.sampler.below(edges.len().max(1));
            if picks.len() < wanted {
                picks.extend(Corner::of(&solid, edges.get(edge)?, &before).map(|corner| (edge, corner)));
            }
        }
        let kind = [BlendKind::Fillet, BlendKind::Chamfer][self.sampler.below(2)];
        let size = [0.5, 0.9, 1.0, 1.7, 2.6, 4.3, 7.4, 11.2][self.sampler.below(8)] / wanted as f64;
        let references = picks.keys().map(|edge| solid.edge_name(&edges[*edge]).into()).collect();
        let mut blend = Blend::new(kind, references, size);
        let lone = picks.keys().next().filter(|edge| picks.len() == 1 && kind == BlendKind::Chamfer && *edge % 2 == 0);
        if let Some(edge) = lone {
            blend.first_faces = vec![solid.faces()[edges[*edge].faces[0]].clone().into()];
            blend.legs = Legs::Unequal((0.6 * size).into());
        }
        let second = lone.map(|_| 0.6 * size);
        let mut corners: Vec<Corner> = picks.into_values().collect();
        let reach = corners.iter().map(|corner| corner.setback(kind, size)).reduce(f64::max)?;
        self.part.add(name, Operation::Blend(blend));

        let ends: Vec<Point3> = corners.iter().flat_map(|corner| &corner.ends).map(|end| end.0).collect();
        for (end, _, is_plain) in corners.iter_mut().flat_map(|corner| &mut corner.ends) {
            *is_plain &= ends.iter().filter(|other| (*other - *end).norm() < HAIR).count() == 1;
        }
        let zone = corners.iter().flat_map(|corner| crate::geometry::widened(corner.zone, reach)).collect();
        let oracle = move |point: Point3| {
            let mut ends = corners.iter().flat_map(|corner| &corner.ends);
            if ends.any(|(end, _, is_plain)| !is_plain && (point - end).norm() < 2.5 * reach) {
                return None;
            }
            let may_roll = |it: &Corner| {
                let setback = it.setback(kind, size);
                it.is_abreast(point)
                    && (it.section)(point).norm() < 1.5 * setback
                    && !it.is_borne(point, setback, &before)
            };
            if corners.iter().any(may_roll) {
                return None;
            }
            let changing = corners.iter().find(|corner| corner.changes(point, kind, size));
            let changing = changing.filter(|it| second.is_none_or(|second| it.is_within_legs(point, [size, second])));
            changing.map_or_else(|| before(point), |corner| Some(!corner.is_convex))
        };
        Some(Expectation { oracle: Rc::new(oracle), zone, tool: None })
    }

    /// An offset or a draft of a flat face whose neighbours are square to it, so that it sweeps a prism.
    pub fn moved_face(&mut self, name: &str) -> Option<Expectation> {
        let (solid, before) = (self.part.solid(), self.oracle.clone());
        let (brep, count) = (solid.brep(), solid.faces().len());
        let is_square_to = |plane: Frame, face: usize| {
            let surface = brep.surface(face).unwrap();
            match surface.kind {
                SurfaceKind::Plane => surface.direction.dot(&plane.normal()).abs() < SAME_DIRECTION,
                SurfaceKind::Cylinder => surface.direction.cross(&plane.normal()).norm() < SAME_DIRECTION,
                _ => false,
            }
        };
        let suits = |face: usize| {
            let plane = solid.plane(face).unwrap()?;
            let mut around =
                solid.edges().unwrap().iter().filter(|edge| edge.faces.contains(&face)).flat_map(|it| it.faces);
            let flush =
                (0..count).filter(|other| solid.plane(*other).unwrap().is_some_and(|it| it.is_flush_with(&plane)));
            (around.all(|other| other == face || is_square_to(plane, other)) && flush.count() == 1)
                .then_some((face, plane))
        };
        let (face, plane) = (0..6).map(|_| self.sampler.below(count)).find_map(suits)?;
        let (faces, [low, high]) = (vec![solid.faces()[face].clone().into()], brep.face_bounds(face).unwrap());
        let amount = self.sampler.between(1, 7) * [-1.0, 1.0][self.sampler.below(2)] + 0.3;
        let neutral = plane.to_local(low.lerp(&high, 0.5));
        let travel: Box<dyn Fn(Point2) -> f64> = if self.sampler.below(2) == 0 {
            self.part.add(name, Operation::Offset(Offset { faces, distance: amount.into() }));
            Box::new(move |_| amount)
        } else {
            let draft = Draft {
                faces,
                origin: plane.to_model(neutral).into(),
                pull: plane.v.into(),
                angle: (3.0 * amount).into(),
            };
            self.part.add(name, Operation::Draft(draft));
            Box::new(move |at| (neutral.y - at.y) * (3.0 * amount).to_radians().tan())
        };
        let oracle = move |point| {
            let (at, height) = (plane.to_local(point), plane.height_of(point));
            let at_height = |height: f64| before(plane.raised(height).to_model(at));
            let is_swept = (0.0..1.0).contains(&(height / travel(at))) && at_height(-HAIR)? && !at_height(HAIR)?;
            if is_swept { Some(height > 0.0) } else { before(point) }
        };
        let zone = crate::geometry::widened([low, high], amount.abs()).into();
        Some(Expectation { oracle: Rc::new(oracle), zone, tool: None })
    }

    /// A closed shell. What is within its thickness of the outside stays, and nothing is added.
    /// What is well clear of every face's box is emptied.
    pub fn shell(&mut self, name: &str) -> Expectation {
        let (solid, before, thickness) = (self.part.solid(), self.oracle.clone(), self.sampler.between(2, 8) * 0.21);
        let shell = Shell { open_faces: Vec::new(), inner: thickness.into(), outer: 0.0.into() };
        self.part.add(name, Operation::Shell(shell));
        let ways: Vec<Vector3> = (0..6).map(|way| self.pose * Vector3::ith(way / 2, [-1.0, 1.0][way % 2])).collect();
        let boxes = Vec::from_iter((0..solid.faces().len()).map(|face| solid.brep().face_bounds(face).unwrap()));
        let is_deep = move |point: Point3| {
            boxes.iter().all(|[low, high]| (point - point.sup(low).inf(high)).norm() > 2.0 * thickness)
        };
        let oracle = move |point: Point3| {
            let is_near = |reach: f64| ways.iter().any(|way| before(point + way * reach) == Some(false));
            match before(point)? {
                false => Some(false),
                true if is_near(thickness) => Some(true),
                true => is_deep(point).then_some(false),
            }
        };
        Expectation { oracle: Rc::new(oracle), zone: solid.brep().bounds().unwrap().into(), tool: None }
    }
}
