//! A stroke as geometry: onto its plane, fitted there, and beautified among its neighbours.

use crate::display::default_plane;
use crate::geometry::{Curve, Frame, Point2, bounds};
use crate::history::{Operation, PlacedSketch, PlaneRef, Projection};
use crate::ink::recognize::fit;
use crate::interpret::beautify::{Surroundings, place};
use crate::interpret::desk::{Acted, Canvas, Done, Work};
use crate::interpret::mark::Mark;
use crate::rebuild::Solid;
use crate::sketch::Sketch;
use crate::support::error::{Error, Result};
use std::collections::BTreeMap;

/// So many points of a stroke vote on the face under it.
const VOTERS: usize = 16;

pub(super) fn draw(mark: &Mark, work: &mut Work) -> Acted {
    if mark.is_button() {
        return Ok(None);
    }
    if work.desk.sketch().is_none() {
        let (support, frame) = match work.desk.canvas.clone() {
            Canvas::Chosen(support, frame) => (support, frame),
            _ => surface_under(&mark.points, work)?,
        };
        let placed = PlacedSketch { support, frame, sketch: Sketch::default(), projections: Vec::new() };
        work.desk.canvas = Canvas::Sketch(work.desk.insert(Operation::Sketch(placed), &[]));
    }
    let Some(frame) = work.desk.frame() else { return Ok(None) };
    let (view, strokes) = (work.view, work.strokes.clone());
    let points: Option<Vec<Point2>> = mark.points.iter().map(|pixel| view.to_sketch(*pixel, &frame)).collect();
    let points = points.ok_or_else(|| {
        Error::new("the sketch's plane is seen edge-on").remedy("Turn the view, or pick another face.")
    })?;
    // A tilted plane stretches the hand's tremor along with everything else.
    let figures = fit(&points, view.mm_per_px / frame.normal().dot(&view.toward_eye).abs().sqrt());
    let Some(figure) = figures.get(mark.fit) else { return Ok(None) };

    // The solid is taken from before this stroke's sketch exists in a build, so that the sketch's
    // support is first resolved with curves on it: they tell which of two merged faces is meant.
    let solid = solid_before_sketch(work);
    let (indices, edges) = solid.as_ref().map(|solid| edges_in_plane(solid, &frame)).transpose()?.unwrap_or_default();
    let Some(placed) = work.desk.sketch_mut() else { return Ok(None) };
    let outcome = place(&mut placed.sketch, figure, &Surroundings { mm_per_px: view.mm_per_px, edges: &edges });
    if let Some(solid) = solid {
        for (element, edge) in outcome.references {
            if placed.projections.iter().all(|known| known.element != element) {
                placed
                    .projections
                    .push(Projection { element, edge: solid.edge_name(&solid.edges()?[indices[edge]]).into() });
            }
        }
    }
    work.desk.sketch_feature_mut().into_iter().for_each(|feature| feature.strokes.extend(&strokes));
    work.desk.deselect();
    let label = [figure.to_string()]
        .into_iter()
        .chain(outcome.snaps.iter().map(|snap| snap.to_string()))
        .collect::<Vec<_>>()
        .join(" · ");
    Ok(Some(Done { label, parameter: None, fits: figures.iter().map(ToString::to_string).collect() }))
}

fn solid_before_sketch(work: &mut Work) -> Option<std::rc::Rc<Solid>> {
    let place = work.desk.history.position(work.desk.sketch_name()?)?;
    work.builder.build(&mut work.desk.history.features[..place]).solid().cloned()
}

/// The flat face under most of the stroke, or under its middle, or else the default base plane.
fn surface_under(points: &[Point2], work: &mut Work) -> Result<(PlaneRef, Frame)> {
    if let Some((solid, mesh)) = work.part()? {
        let flat_face = |pixel: &Point2| {
            let (face, _) = mesh.face_at(&work.view, *pixel)?;
            work.view.to_sketch(*pixel, &mesh.faces[face].plane?).map(|_| face)
        };
        let mut votes: BTreeMap<usize, usize> = BTreeMap::new();
        points
            .iter()
            .step_by(points.len().div_ceil(VOTERS))
            .filter_map(flat_face)
            .for_each(|face| *votes.entry(face).or_default() += 2);
        let [low, high] = bounds(points.iter().copied());
        flat_face(&low.lerp(&high, 0.5)).into_iter().for_each(|face| *votes.entry(face).or_default() += 1);
        if let Some((face, _)) = votes.into_iter().max_by_key(|(_, count)| *count)
            && let Some(frame) = mesh.faces[face].plane
        {
            return Ok((PlaneRef::Face(Box::new(solid.faces()[face].clone().into())), frame));
        }
    }
    let plane = default_plane(&work.view);
    Ok((PlaneRef::Base(plane), plane.frame()))
}

/// The edges that lie in the sketch's plane, which are the ones that a stroke is seen to touch.
fn edges_in_plane(solid: &Solid, frame: &Frame) -> Result<(Vec<usize>, Vec<Curve>)> {
    let mut found = Vec::new();
    for (index, edge) in solid.edges()?.iter().enumerate() {
        let track = solid.brep().track(edge.parts[0])?;
        if [track.start, track.middle, track.end]
            .iter()
            .all(|point| frame.height_of(*point).abs() < crate::geometry::SAME_POINT)
        {
            found.extend(solid.projected(edge, frame)?.map(|curve| (index, curve)));
        }
    }
    Ok(found.into_iter().unzip())
}
