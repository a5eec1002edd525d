//! Where sketches and datums stand. FreeCAD stores each one's placement, so its attachment only says what it follows.

use super::document::{Link, Object};
use super::formulas::Source;
use super::matching::{face_in, lost};
use super::translator::{Sources, Translator};
use crate::geometry::{Frame, Point3, SAME_DIRECTION, SAME_POINT, Vector3, are_parallel, rounded};
use crate::history::{AxisLine, BasePlane, Construction, LineRef, Linked, Operation, Pick, Plane, PlaneRef, PointRef};
use crate::kernel::{SurfaceKind, TrackKind};
use crate::support::error::{Error, Result};
use nalgebra::Isometry3;

/// FreeCAD's number for the attachment through three points.
const THREE_POINTS: usize = 13;

pub fn frame_at(placement: Isometry3<f64>) -> Frame {
    // A quarter turn leaves 1e-16 where zero is meant.
    let tidy = |vector: Vector3| {
        vector.map(|part| if (part - part.round()).abs() < 1e-11 { part.round() + 0.0 } else { part })
    };
    let [u, v] = [Vector3::x(), Vector3::y()].map(|axis| tidy(placement * axis));
    Frame::new(placement.translation.vector.map(|part| rounded(part, 11)).into(), u, v).unwrap_or_default()
}

fn base_plane_along(frame: &Frame) -> Option<(PlaneRef, Frame)> {
    let plane = BasePlane::ALL.into_iter().find(|it| is_parallel(&it.frame(), frame))?;
    Some((PlaneRef::Base(plane), plane.frame()))
}

fn is_parallel(first: &Frame, second: &Frame) -> bool {
    are_parallel(first.normal(), second.normal())
}

impl<'a> Translator<'a> {
    /// An object's own X and Y, in the document's coordinates.
    pub fn frame_of(&self, object: &Object) -> Result<Frame> {
        Ok(frame_at(self.progress.body.pose * object.placement()?))
    }

    /// The plane for a sketch that stands at `frame` because of `object`. One is added if none is there.
    pub fn support(&mut self, object: &'a Object, frame: Frame) -> Result<PlaneRef> {
        let (operation, sources) = self.plane_at(object, frame)?;
        let has_formula =
            |it: &(String, Source)| matches!(&it.1, Source::Value { path, .. } if object.expression(path).is_some());
        match operation {
            Operation::Plane(Plane::Offset { from, distance })
                if distance.number.abs() < SAME_POINT && !sources.iter().any(has_formula) =>
            {
                Ok(from)
            }
            _ => self.add_as(object, "plane", operation, sources).map(PlaneRef::Datum),
        }
    }

    /// Likewise for a sketch of model edges, which stands on a face that holds them if there is one.
    pub fn support_through_edges(&mut self, object: &'a Object, frame: Frame) -> Result<PlaneRef> {
        self.flush_face(&frame).map_or_else(|| self.support(object, frame), Ok)
    }

    fn flush_face(&self, frame: &Frame) -> Option<PlaneRef> {
        let solid = self.solid().ok()?;
        Some(PlaneRef::Face(Box::new(solid.faces()[face_in(&solid, frame)?].clone().into())))
    }

    pub fn datum_plane(&mut self, object: &'a Object) -> Result<String> {
        if let Some(name) = self.progress.body.made.get(&*object.name).and_then(|it| it.first()) {
            return Ok(name.clone());
        }
        let (operation, sources) = self.plane_at(object, self.frame_of(object)?)?;
        self.progress.translated.push(object);
        self.add(object, operation, sources)
    }

    /// The plane that a link means, and where ours of it stands.
    pub fn plane(&mut self, link: Link<'a>) -> Result<(PlaneRef, Frame)> {
        let Link { object, part } = link;
        let plane = if object.is_sketch() && part.is_empty() {
            let name = self.sketch(object)?;
            let support = self.progress.features.iter().find(|it| it.name == name).and_then(|it| it.as_sketch());
            support.ok_or_else(|| lost(link))?.support.clone()
        } else if object.kind == "App::Plane" {
            let frame = self.frame_of(object)?;
            match base_plane_along(&frame).filter(|it| it.1.height_of(frame.origin).abs() < SAME_POINT) {
                Some((plane, _)) => plane,
                None => PlaneRef::Datum(self.datum_plane(object)?),
            }
        } else if object.is_datum() && (object.noun().ends_with("Plane") || object.noun().ends_with("System")) {
            PlaneRef::Datum(self.datum_plane(object)?)
        } else {
            let (face, solid) = (self.faces(link)?[0], self.solid()?);
            let frame = solid.plane(face)?.ok_or_else(|| Error::new(format!("{} is not flat", link.described())))?;
            return Ok((PlaneRef::Face(Box::new(solid.faces()[face].clone().into())), frame));
        };
        let frame = self.build.plane_of(&plane).ok_or_else(|| lost(link))?;
        Ok((plane, frame))
    }

    /// A plane at `frame` that follows as much as it can of what `object` is attached to.
    fn plane_at(&mut self, object: &'a Object, frame: Frame) -> Result<(Operation, Sources)> {
        let links = self.document.supports(object);
        let own = match links[..] {
            [link] if !self.is_open(link.object) => self.attempt(|it| it.within(object, |it| it.plane(link))).ok(),
            _ => None,
        };
        if let Some(base) = own.clone().filter(|it| is_parallel(&it.1, &frame)) {
            return Ok(offset(object, base, &frame));
        }
        if let Some(through) = self.through_corners(object, &links, &frame) {
            return Ok((through, Vec::new()));
        }
        if links.iter().any(|it| !it.object.kind.starts_with("App::")) {
            if let Some(face) = self.flush_face(&frame).filter(|_| links.iter().any(|it| it.index("Edge").is_some())) {
                return Ok(offset(object, (face, frame), &frame));
            }
            let cause = format!("its attachment to {} has no like here", links[0].described());
            self.warn(object, Error::new(cause).remedy("It stays where it is when the part changes."));
        }
        let is_turned_by_formula = object.expression(TILT).is_some();
        Ok(match (base_plane_along(&frame).filter(|_| !is_turned_by_formula), own) {
            (Some(base), _) => offset(object, base, &frame),
            (None, Some(base)) => tilted(object, base, &frame),
            (None, None) => (Operation::Plane(Plane::Fixed(frame)), Vec::new()),
        })
    }

    fn through_corners(&mut self, object: &Object, links: &[Link<'a>], frame: &Frame) -> Option<Operation> {
        let corner = |link: &Link<'a>| {
            let point = match link.object.is_datum() {
                true => self.frame_of(link.object).ok()?.origin,
                false => self.vertex_of(*link).ok()?,
            };
            let follows = self.corner_pick(point).filter(|_| frame.height_of(point).abs() < SAME_POINT)?;
            Some(Linked { follows: Some(follows), ..PointRef::from(point) })
        };
        let links = if object.choice("MapMode") == THREE_POINTS { links } else { &[] };
        let corners = links.iter().map(corner).collect::<Option<Vec<_>>>()?;
        Some(Construction::ThroughPoints(corners.try_into().ok()?).into())
    }

    /// The line that a link means. A plane or a flat face gives its normal.
    pub fn line(&mut self, link: Link<'a>) -> Result<LineRef> {
        let (Link { object, part }, own) = (link, self.frame_of(link.object)?);
        let fixed = |through: Point3, along: Vector3| Ok(AxisLine { through, along }.into());
        match part {
            "H_Axis" | "X" => return fixed(own.origin, own.u),
            "V_Axis" | "Y" => return fixed(own.origin, own.v),
            "N_Axis" | "Z" => return fixed(own.origin, own.normal()),
            _ if object.kind == "App::Line" => {
                let axis = object.text("Role").and_then(|role| "XYZ".find(role.get(..1)?)).unwrap_or(0);
                return fixed(own.origin, self.progress.body.pose * Vector3::ith(axis, 1.0));
            }
            _ if object.is_datum() || part.is_empty() => {
                self.progress.translated.push(object);
                if let Some(support) = self.document.supports(object).first().filter(|it| !it.object.is_datum()) {
                    let cause = format!("as an axis it does not follow {}", support.described());
                    self.warn(object, Error::new(cause).remedy("It stays where it is when the part changes."));
                }
                return fixed(own.origin, own.normal());
            }
            _ => {}
        }
        if let Some(index) = part.strip_prefix("Axis").and_then(|it| it.parse().ok()) {
            let [start, end] = super::sketches::guides(object).nth(index).ok_or_else(|| lost(link))?;
            return fixed(own.to_model(start), own.direction(end - start).normalize());
        }
        let (through, along, follows) = if link.index("Face").is_some() {
            let surface = self.part_of(link, "Face").and_then(|(stored, face)| stored.surface(face))?;
            let face = self.face_references(&[link]).ok().filter(|_| surface.kind != SurfaceKind::Other);
            (surface.origin, surface.direction, face.map(|mut it| Pick::Surface(PlaneRef::Face(it.remove(0).into()))))
        } else {
            match (self.track_of(link)?, self.edge_pick(link)) {
                (it, pick) if it.kind == TrackKind::Circle => (it.centre, it.axis, pick),
                (it, pick) => (it.start, (it.end - it.start).normalize(), pick),
            }
        };
        Ok(Linked { settled: AxisLine { through, along }, follows })
    }
}

const TILT: &str = "AttachmentOffset.Rotation.Angle";

/// The first of an object's values that is as large as `number`, for a parameter that holds that number.
fn source_among(object: &Object, paths: &[&str], parameter: &str, number: f64, sign: f64) -> Sources {
    let source = |path: &&str| {
        let own = object.number(path).ok().filter(|it| (it.abs() - number.abs()).abs() < SAME_POINT)?;
        let scale = if own.abs() < SAME_POINT { sign } else { (own * number).signum() };
        Some((parameter.into(), Source::scaled(path, scale)))
    };
    Vec::from_iter(paths.iter().find_map(source))
}

fn offset(object: &Object, (from, base): (PlaneRef, Frame), frame: &Frame) -> (Operation, Sources) {
    let (distance, along) = (base.height_of(frame.origin), base.normal());
    let placed = format!("Placement.Base.{}", ["x", "y", "z"][along.iamax()]);
    let is_free = object.has("MapMode") && object.choice("MapMode") == 0;
    let (path, sign) = match is_free {
        true => (&*placed, along[along.iamax()].signum()),
        false => ("AttachmentOffset.Base.z", along.dot(&frame.normal()).signum()),
    };
    // Our own macros keep an offset plane's size in `Distance`.
    let sources = source_among(object, &["Distance", path], "distance", distance, sign);
    (Operation::Plane(Plane::Offset { from, distance: distance.into() }), sources)
}

fn tilted(object: &Object, (from, base): (PlaneRef, Frame), frame: &Frame) -> (Operation, Sources) {
    let hinge = base.normal().cross(&frame.normal());
    let Some(along) = hinge.try_normalize(SAME_DIRECTION) else { return offset(object, (from, base), frame) };
    let degrees = hinge.norm().atan2(base.normal().dot(&frame.normal())).to_degrees();
    let hinge = AxisLine { through: frame.origin, along }.into();
    let angled = Construction::Angled { from, hinge, angle: degrees.into(), carries_sketches: false };
    (angled.into(), source_among(object, &[TILT], "angle", degrees, 1.0))
}
