//! The selection as features see it, and the features that start from it by a button.

use super::construction::{hinge, selected_line, tangent_at};
use super::datum::NamedDatum;
use super::desk::{Canvas, Desk, Done, Work};
use super::holes;
use super::upright::upright;
use crate::display::{default_plane, round_length};
use crate::geometry::{Frame, Point3, Value, Vector3};
use crate::history::{Construction, EdgeName, Effect, FaceRef, Feature, FeatureKind, LineRef, Operation};
use crate::history::{HolePlacement, Pick, PlaneRef, PointRef, Selection};
use crate::ink::View;
use crate::rebuild::{Build, SurfaceKind};
use crate::support::error::{Error, Result};

/// The settings that follow the datum which a feature is made about.
const FOLLOW_AN_AXIS: [&str; 4] = ["axis", "centre", "columns_along", "pull"];
const FOLLOW_A_PLANE: [&str; 2] = ["origin", "pull"];

pub(super) fn add(id: &str, about: Option<NamedDatum>, work: &mut Work) -> Result<Done> {
    let button = FeatureKind::all().filter_map(|kind| kind.button.as_ref()).find(|button| button.id == id);
    let button = button.ok_or_else(|| Error::new(format!("`{id}` is not a kind of feature")))?;
    let unready =
        || Error::new(format!("{} has nothing to work on", button.label)).remedy(format!("{}.", button.needs));
    let selection =
        Selected { build: work.build(), desk: &work.desk, view: work.view, about, is_legacy: work.is_legacy };
    let mut operation = (button.start)(&selection)?.ok_or_else(unready)?;
    if !work.is_legacy {
        operation.carry_blends(selection.features());
    }
    if let Some(pick) = selection.about.as_ref().and_then(NamedDatum::pick) {
        let settings: &[_] = if matches!(pick, Pick::Axis(_)) { &FOLLOW_AN_AXIS } else { &FOLLOW_A_PLANE };
        settings.iter().for_each(|setting| _ = operation.link(setting, Some(pick.clone())));
    }
    let is_plane = operation.is_plane();
    let done = work.add(operation)?;
    if !work.is_legacy {
        let place = work.desk.built_count() - 1;
        work.desk.history.features[place].space_evenly();
    }
    // A new plane is there to be drawn on.
    if let Some(step) = work.build().steps.last().cloned()
        && let Some(frame) = step.frame.filter(|_| is_plane)
    {
        work.desk.canvas = Canvas::Chosen(PlaneRef::Datum(step.name), frame);
    }
    Ok(done)
}

struct Selected<'a> {
    desk: &'a Desk,
    view: View,
    build: Build,
    /// It takes the place of any plane that was tapped.
    about: Option<NamedDatum>,
    is_legacy: bool,
}

impl Selection for Selected<'_> {
    fn faces(&self) -> Vec<FaceRef> {
        self.desk.faces.iter().cloned().map(FaceRef::from).collect()
    }

    fn plane(&self) -> Option<PlaneRef> {
        if let Some(NamedDatum::Plane(plane, _)) = &self.about { Some(plane.clone()) } else { self.desk.tapped_plane() }
    }

    fn axis(&self) -> Option<Vector3> {
        if let Some(NamedDatum::Axis(line)) = &self.about { Some(line.along) } else { None }
    }

    fn line(&self) -> Option<LineRef> {
        if let Some(NamedDatum::Axis(line)) = &self.about { Some(line.clone()) } else { selected_line(self.desk) }
    }

    fn hinge(&self) -> Result<Option<(PlaneRef, LineRef)>> {
        let line = self.line().filter(|line| !matches!(line.follows, Some(Pick::Surface(_))));
        line.map(|line| hinge(line, self.desk, &self.build)).transpose()
    }

    fn tangent(&self) -> Result<Option<Construction>> {
        let (Some(solid), Some(name)) = (self.build.solid(), self.desk.faces.last()) else { return Ok(None) };
        let tapped = solid.faces().iter().position(|face| face == name).zip(self.point());
        tapped.map_or(Ok(None), |(face, point)| tangent_at(solid, face, point))
    }

    fn points(&self) -> Vec<PointRef> {
        let of_edge = |edge: &EdgeName| PointRef {
            follows: Some(Pick::Edge(Box::new(edge.clone().into()))),
            ..PointRef::default()
        };
        self.desk.corners.iter().cloned().chain(self.desk.edges.iter().map(of_edge)).collect()
    }

    fn bodies(&self, usual: usize) -> Vec<String> {
        let (all, selected) = (self.build.bodies(), self.desk.selected_bodies(&self.build));
        if selected.is_empty() && all.all().len() == usual {
            all.all().iter().map(|body| body.name.clone()).collect()
        } else {
            selected
        }
    }

    fn heights_of(&self, body: &str, plane: &PlaneRef) -> Result<Option<[f64; 2]>> {
        let bodies = self.build.bodies();
        bodies
            .find(body)
            .zip(self.build.plane_of(plane))
            .map(|(body, plane)| body.solid.heights_over(&plane))
            .transpose()
    }

    fn point(&self) -> Option<Point3> {
        self.desk.picked_at
    }

    fn drawing_plane(&self) -> PlaneRef {
        if let Some(NamedDatum::Plane(plane, _)) = &self.about {
            return plane.clone();
        }
        let in_use = self.desk.chosen_plane().or(self.desk.sketch().map(|placed| &placed.support));
        in_use.cloned().unwrap_or(PlaneRef::Base(default_plane(&self.view)))
    }

    fn upright_on(&self, plane: &PlaneRef) -> Result<Option<Frame>> {
        let (frame, middle) = match (plane, self.build.solid()) {
            (PlaneRef::Face(face), Some(solid)) => {
                let Some(face) = solid.faces().iter().position(|own| *own == face.name) else { return Ok(None) };
                let [low, high] = solid.brep().face_bounds(face)?;
                (solid.plane(face)?, low.lerp(&high, 0.5))
            }
            _ => {
                let facing = |it: Frame| if it.normal().dot(&self.view.toward_eye) < 0.0 { it.flipped() } else { it };
                let frame = self.build.plane_of(plane).map(facing);
                (frame, frame.unwrap_or_default().origin)
            }
        };
        Ok(frame.map(|frame| upright(&frame, &self.view, middle, self.point(), self.size(2.0).number)))
    }

    fn size(&self, pixels: f64) -> Value {
        round_length(pixels * self.view.mm_per_px, self.view.mm_per_px).into()
    }

    fn features(&self) -> &[Feature] {
        &self.desk.history.features[..self.desk.built_count()]
    }

    fn unused_sketches(&self, closed: bool) -> Vec<String> {
        let is_wanted = |feature: &&Feature| {
            let Operation::Sketch(placed) = &feature.operation else { return false };
            placed.sketch.profile().next().is_some() && placed.sketch.regions_for(&[], false).is_ok() == closed
        };
        let is_free = |feature: &&Feature| !feature.suppressed && !self.desk.is_used(&feature.name);
        self.features().iter().filter(is_wanted).filter(is_free).map(|feature| feature.name.clone()).collect()
    }

    fn growth_of(&self, feature: &str) -> (Point3, Vector3) {
        let found = match self.desk.history.feature(feature).map(|feature| &feature.operation) {
            Some(Operation::Extrude(it)) => {
                let frame = self.build.step(&it.sketch).and_then(|step| step.frame);
                frame.map(|frame| if it.reversed && it.effect != Effect::Cut { frame.flipped() } else { frame })
            }
            Some(Operation::Hole(it)) => {
                let plane_of = |face: &FaceRef| self.build.plane_of(&PlaneRef::Face(Box::new(face.clone())));
                let mouths = it.placement.mouths(&self.desk.history, plane_of);
                mouths.first().map(|mouth| mouth.frame.centred_under(Point3::origin()))
            }
            _ => None,
        };
        found.map_or((Point3::origin(), Vector3::z()), |frame| (frame.origin, frame.normal()))
    }

    fn hole_placement(&self, from_edges: bool) -> Result<Option<(HolePlacement, Option<f64>)>> {
        let (step, from_edges) = (self.size(2.0).number, from_edges || self.desk.edges.len() == 2);
        match (self.faces().pop().zip(self.point()), self.is_legacy) {
            (Some((face, at)), false) => {
                holes::on_face(face, at, from_edges.then_some(&self.desk.edges), step, &self.build)
            }
            (Some((face, at)), true) => Ok(holes::on_first_releases_face(face, at, step, &self.build)),
            (None, is_legacy) => Ok(holes::at_sketch(self.desk).filter(|_| !is_legacy && !from_edges)),
        }
    }

    fn middles(&self, feature: &str) -> Result<Option<[Point3; 2]>> {
        let Some(solid) = self.build.solid() else { return Ok(None) };
        let whole = solid.brep().bounds()?;
        let own = solid.faces().iter().position(|face| face.basic.feature == feature);
        let own = own.map_or(Ok(whole), |face| solid.brep().face_bounds(face))?;
        Ok(Some([whole, own].map(|[low, high]| low.lerp(&high, 0.5))))
    }

    fn hub(&self, along: Vector3, apart_from: &[String]) -> Result<Option<Point3>> {
        let solid = self.build.part()?;
        let others = (0..solid.faces().len()).filter(|face| !apart_from.contains(&solid.faces()[*face].basic.feature));
        let surfaces = others.map(|face| solid.brep().surface(face)).collect::<Result<Vec<_>>>()?;
        let hubs =
            surfaces.iter().filter(|it| it.kind == SurfaceKind::Cylinder && it.direction.cross(&along).norm() < 1e-6);
        Ok(hubs.max_by(|a, b| a.radius.total_cmp(&b.radius)).map(|hub| hub.origin))
    }
}
