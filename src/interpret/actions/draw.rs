//! A stroke as geometry: onto its plane, fitted there, and beautified among its neighbours.

use crate::display::{Mesh, TAP_REACH, default_plane};
use crate::geometry::{Curve, Frame, Point2, SAME_DIRECTION, bounds};
use crate::history::{Operation, PlacedSketch, PlaneRef, Projection};
use crate::ink::View;
use crate::ink::recognize::{first_release, fit_drawn};
use crate::interpret::beautify::{Surroundings, add_dash, place, refine, round_corner};
use crate::interpret::construction::plane_under;
use crate::interpret::desk::{Acted, Canvas, Done, Work};
use crate::interpret::mark::{Fit, Mark};
use crate::rebuild::Solid;
use crate::sketch::Sketch;
use crate::support::error::{Error, Result};
use std::collections::BTreeMap;

/// So many points of a stroke vote on the face under it.
const VOTERS: usize = 16;
/// The cosine of 80°. A face that is turned further from the eye is not meant by a stroke that only touches it.
const FACING: f64 = 0.17;

pub(super) fn draw(mark: &Mark, work: &mut Work) -> Acted {
    if mark.is_button() {
        return Ok(None);
    }
    let Some((frame, points)) = onto_sketch(&mark.points, work)? else { return Ok(None) };
    let (view, is_legacy) = (work.view, work.is_legacy);
    let pixel = view.pixel_on(&frame);
    let mut fits = mark.fit.clone().map_or_else(|| fits_of(&points, pixel, is_legacy), |fit| vec![fit]);
    if fits.is_empty() {
        return Ok(None);
    }
    if !is_legacy
        && mark.fit.as_ref().is_none_or(|fit| !fit.as_drawn)
        && let Some(placed) = work.desk.sketch_mut()
        && let Some(fit) = amend(&mut placed.sketch, &fits, view.mm_per_px)
    {
        let label = fit.label.clone();
        fits.insert(0, fit);
        return Ok(Some(Done { fits, ..drawn(label, work) }));
    }

    // The solid is taken from before this stroke's sketch exists in a build, so that the sketch's
    // support is first resolved with curves on it: they tell which of two merged faces is meant.
    let solid = work.solid_before_sketch();
    let (indices, edges) = solid.as_ref().map(|solid| edges_in_plane(solid, &frame)).transpose()?.unwrap_or_default();
    let Some(placed) = work.desk.sketch_mut() else { return Ok(None) };
    let is_head_on = view.sees_end_on(frame.normal());
    let around = Surroundings { mm_per_px: view.mm_per_px, edges: &edges, is_legacy, is_head_on };
    let outcome = place(&mut placed.sketch, &fits[0].figure, &around);
    if let Some(solid) = solid {
        for (element, edge) in outcome.references {
            if placed.projections.iter().all(|known| known.element != element) {
                placed
                    .projections
                    .push(Projection::of_edge(element, solid.edge_name(&solid.edges()?[indices[edge]]).into()));
            }
        }
    }
    let label = [&[fits[0].label.as_str()][..], &outcome.snaps].concat().join(" · ");
    Ok(Some(Done { fits, ..drawn(label, work) }))
}

/// The best first.
fn fits_of(points: &[Point2], pixel: f64, is_legacy: bool) -> Vec<Fit> {
    let figures = if is_legacy { first_release::fit(points, pixel) } else { fit_drawn(points, pixel) };
    figures.into_iter().map(|figure| Fit { label: figure.to_string(), figure, as_drawn: true }).collect()
}

/// Changes the curves that are there, if that is what the stroke is for.
fn amend(sketch: &mut Sketch, fits: &[Fit], px: f64) -> Option<Fit> {
    let amended = |label: &str, fit: &Fit| Fit { label: label.into(), figure: fit.figure.clone(), as_drawn: false };
    let best = fits.first()?;
    if add_dash(sketch, &best.figure, px) {
        return Some(amended("Centre line", best));
    }
    // A small arc is often read as a corner or a line first.
    if let Some(arc) = fits.iter().take(2).find(|fit| round_corner(sketch, &fit.figure, px)) {
        return Some(amended("Rounded corner", arc));
    }
    refine(sketch, &best.figure, px).then(|| amended(Fit::REFINED, best))
}

/// Credits the open sketch with the strokes.
pub(super) fn drawn(label: String, work: &mut Work) -> Done {
    work.desk.sketch_feature_mut().into_iter().for_each(|feature| feature.strokes.extend(&work.strokes));
    work.desk.deselect();
    Done::saying(label)
}

/// The open sketch's frame, and the pixels on it. Where none is open, it starts one.
pub(super) fn onto_sketch(pixels: &[Point2], work: &mut Work) -> Result<Option<(Frame, Vec<Point2>)>> {
    if work.desk.sketch().is_none() {
        let (support, frame) = match work.desk.canvas.clone() {
            Canvas::Chosen(support, frame) => (support, frame),
            _ => surface_under(pixels, work)?,
        };
        let mut placed = PlacedSketch { support, frame, sketch: Sketch::default(), projections: Vec::new() };
        if !work.is_legacy && !placed.is_carried(|name| work.desk.history.feature(name).map(|it| &it.operation)) {
            placed.frame = levelled(frame, &work.view);
        }
        work.desk.canvas = Canvas::Sketch(work.desk.insert(Operation::Sketch(placed), &[]));
    }
    let Some(frame) = work.desk.frame() else { return Ok(None) };
    let points: Option<Vec<Point2>> = pixels.iter().map(|pixel| work.view.to_sketch(*pixel, &frame)).collect();
    let edge_on = || Error::new("the sketch's plane is seen edge-on").remedy("Turn the view, or pick another face.");
    Ok(Some((frame, points.ok_or_else(edge_on)?)))
}

/// The frame turned in its plane, so that what is level on the screen is horizontal in the sketch.
fn levelled(frame: Frame, view: &View) -> Frame {
    /// A cosine. An isometric view shows both axes of a level plane at 0.71, and they then stay as they are.
    const LEVEL: f64 = 0.85;
    let upright = Frame { origin: frame.origin, ..Frame::on_plane(frame.origin, frame.normal()) };
    let frame = if frame.u.z.abs() < SAME_DIRECTION { frame } else { upright };
    match frame.v.dot(&view.right()) {
        lean if lean.abs() > LEVEL => Frame { u: frame.v * lean.signum(), v: -frame.u * lean.signum(), ..frame },
        _ => frame,
    }
}

/// A plane on the round face that holds the stroke; or the flat face that it spans, or that lies under most of it or
/// under its middle; or else the default base plane.
fn surface_under(points: &[Point2], work: &mut Work) -> Result<(PlaneRef, Frame)> {
    if !work.is_legacy
        && let Some(tangent) = plane_under(points, work)?
    {
        return Ok(tangent);
    }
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
        let spanned = face_spanned(points, &mesh, &work.view).filter(|_| !work.is_legacy);
        if let Some(face) = spanned.or(votes.into_iter().max_by_key(|(_, count)| *count).map(|(face, _)| face))
            && let Some(frame) = mesh.faces[face].plane
        {
            return Ok((PlaneRef::Face(Box::new(solid.faces()[face].clone().into())), frame));
        }
    }
    let plane = default_plane(&work.view);
    Ok((PlaneRef::Base(plane), plane.frame()))
}

/// The one flat face that has an edge under each end of a stroke, as the side of a bracket has for a gusset.
fn face_spanned(points: &[Point2], mesh: &Mesh, view: &View) -> Option<usize> {
    let [from, to] = [points.first()?, points.last()?].map(|end| mesh.edge_near(view, *end, TAP_REACH));
    let (from, to) = Some((from?.0, to?.0)).filter(|(from, to)| from != to)?;
    let is_drawable =
        |face: &usize| mesh.faces[*face].plane.is_some_and(|plane| plane.normal().dot(&view.toward_eye) > FACING);
    let shared = mesh.edges[from].faces.into_iter().filter(|face| mesh.edges[to].faces.contains(face));
    let [face] = Vec::from_iter(shared.filter(is_drawable))[..] else { return None };
    Some(face)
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
