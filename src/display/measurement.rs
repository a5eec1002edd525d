//! Things that can be measured, finding one at a pixel, and what measuring gives.

use super::{Snapshot, TAP_REACH};
use crate::geometry::{Curve, Frame, Point2, Point3, Vector3, distance_to_segment, least};
use crate::history::{Feature, PlacedSketch};
use crate::ink::View;
use serde::{Deserialize, Serialize};

/// In pixels. A point is the smaller target, so it reaches further than an edge and wins.
const POINT_REACH: f64 = 10.0;

/// Faces and edges are indices into the mesh.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Measurable {
    Point(Point3),
    Edge(usize),
    Face(usize),
    Plane(Frame),
    /// Through the model's origin.
    Axis(Vector3),
    Curve(Curve, Frame),
}

/// An exact size, in millimetres, square millimetres or degrees.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Amount {
    Length(f64),
    Area(f64),
    Angle(f64),
}

/// The sizes of one thing, or those between two.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    /// Each with its label. The first matters most.
    pub amounts: Vec<(String, Amount)>,
    /// Where two things come nearest.
    pub ends: Option<[Point3; 2]>,
}

impl Snapshot {
    /// The open sketch, and those that no feature uses.
    fn sketches_in_sight(&self) -> impl Iterator<Item = &PlacedSketch> {
        let built = &self.history.features[..self.states.len()];
        let is_used = |name: &String| built.iter().any(|it| it.operation.inputs().contains(&name));
        let shows = move |it: &&Feature| self.sketch.as_ref() == Some(&it.name) || !it.suppressed && !is_used(&it.name);
        built.iter().filter(shows).filter_map(Feature::as_sketch)
    }

    /// A corner or a centre, or else a sketch's curve, an edge or a face.
    pub fn measurable_at(&self, view: &View, pixel: Point2) -> Option<Measurable> {
        let apart = |point: &Point3| (view.to_screen(*point) - pixel).norm();
        let curves = self
            .sketches_in_sight()
            .flat_map(|placed| placed.sketch.elements.iter().map(move |element| (placed, &element.curve)));
        let curves = Vec::from_iter(curves);
        let drawn = curves.iter().flat_map(|(placed, curve)| {
            curve.ends().into_iter().flatten().chain(curve.centre()).map(|point| placed.frame.to_model(point))
        });
        let mesh = self.mesh.as_deref();
        let own = mesh.iter().flat_map(|mesh| &mesh.edges).flat_map(|edge| edge.corners.iter().chain(&edge.centre));
        let is_near = |point: &Point3| apart(point) <= POINT_REACH;
        let in_sight = own.copied().filter(is_near).filter(|point| mesh.is_some_and(|mesh| mesh.shows(view, *point)));
        // Of points in line with the eye, the nearest.
        let rank = |point: Point3| apart(&point) - 1e-6 * view.nearness(point);
        if let Some(point) = least(drawn.filter(is_near).chain(in_sight), rank) {
            return Some(Measurable::Point(point));
        }
        let miss = |(placed, curve): (&PlacedSketch, &Curve)| {
            let path = Vec::from_iter(placed.in_model(curve).into_iter().map(|point| view.to_screen(point)));
            path.windows(2).map(|side| distance_to_segment(pixel, side[0], side[1])).fold(f64::INFINITY, f64::min)
        };
        if let Some((placed, curve)) = least(curves, miss).filter(|nearest| miss(*nearest) <= TAP_REACH) {
            return Some(Measurable::Curve(curve.clone(), placed.frame));
        }
        let edge = mesh?.edge_near(view, pixel, TAP_REACH).map(|(edge, _)| Measurable::Edge(edge));
        edge.or_else(|| Some(Measurable::Face(mesh?.face_at(view, pixel)?.0)))
    }
}
