//! What the aids add to the viewport: handles, what is measured, the section and the image to trace over.

use super::handles::{handles_of, section_sheet};
use super::render::{PlacedImage, Scene, Tint};
use super::state::{AidMode, Handle, HandleTarget, State};
use crate::display::{Measurable, Mesh, tiles};
use crate::geometry::{Frame, Point2, Point3, Vector2, left_of, rounded};
use crate::ink::View;

const KNOB_RADIUS: f32 = 11.5;
/// Each is tested against every triangle, to see that it is not hidden.
const MOST_CENTRES: usize = 48;

pub fn draw_aids(state: &State, scene: &mut Scene) {
    draw_section(state, scene);
    draw_image(state, scene);
    if let Some((things, sizes)) = state.aids.measured() {
        state.snapshot.mesh.iter().for_each(|mesh| draw_centres(mesh, scene));
        things.iter().for_each(|thing| draw_measured(thing, scene));
        if let Some(ends) = sizes.ends.map(|ends| ends.map(|end| scene.view.to_screen(end))) {
            scene.over.line(&ends, 2.0, scene.palette.picked);
            ends.into_iter().for_each(|end| scene.over.dot(end, 3.5, scene.palette.picked));
        }
    }
    handles_of(state).iter().for_each(|handle| draw_handle(handle, scene));
}

fn ring_of(view: &View, frame: &Frame, [low, high]: [Point2; 2]) -> Vec<Point2> {
    let corners = [low, Point2::new(high.x, low.y), high, Point2::new(low.x, high.y), low];
    corners.into_iter().map(|corner| view.to_screen(frame.to_model(corner))).collect()
}

fn draw_section(state: &State, scene: &mut Scene) {
    let Some(((frame, corners), (.., mesh))) = section_sheet(state).zip(state.aids.sectioned.as_ref()) else { return };
    scene.mesh = Some(mesh.clone());
    scene.tinted_faces.push((mesh.faces.len() - 1, Tint::Cut));
    scene.over.line(&ring_of(&scene.view, &frame, corners), 1.0, scene.palette.warning.faded(0.6));
}

fn draw_image(state @ State { aids, snapshot, .. }: &State, scene: &mut Scene) {
    let (Some(underlay), Some((_, Some(raster)))) = (&snapshot.history.underlay, &aids.image) else { return };
    let (frame, half) = (underlay.frame, Vector2::new(1.0, raster.aspect) * underlay.width / 2.0);
    let is_drawn_on = snapshot.frame.is_some_and(|it| it.is_flush_with(&frame) || it.flipped().is_flush_with(&frame));
    let is_in_front = is_drawn_on || state.aids.is_placing_image();
    scene.image = Some(PlacedImage { raster: raster.clone(), frame, half, is_in_front });
    if let Some(AidMode::PlacingImage(points)) = &aids.mode {
        scene.over.dashed(&ring_of(&scene.view, &frame, [-half, half].map(Point2::from)), 1.4, scene.palette.accent);
        let points = Vec::from_iter(points.iter().map(|point| scene.view.to_screen(frame.to_model(*point))));
        scene.over.line(&points, 2.0, scene.palette.picked);
        points.into_iter().for_each(|point| scene.over.dot(point, 4.5, scene.palette.picked));
    }
}

/// Small crosses, since a centre is the one thing to measure that the part does not show.
fn draw_centres(mesh: &Mesh, Scene { view, palette, over, .. }: &mut Scene) {
    let is_on_screen = |at: Point2| (0..2).all(|axis| (0.0..view.size[axis]).contains(&at[axis]));
    let mut centres = Vec::from_iter(mesh.edges.iter().filter_map(|edge| edge.centre));
    centres.retain(|centre| is_on_screen(view.to_screen(*centre)));
    centres.sort_by(|a, b| view.nearness(*b).total_cmp(&view.nearness(*a)));
    centres.dedup_by_key(|centre| centre.map(|part| rounded(part, 4)));
    for centre in centres.into_iter().take(MOST_CENTRES).filter(|centre| mesh.shows(view, *centre)) {
        for arm in [Vector2::x(), Vector2::y()] {
            over.line(&[-4.0, 4.0].map(|end| view.to_screen(centre) + arm * end), 1.3, palette.accent);
        }
    }
}

fn draw_measured(thing: &Measurable, Scene { view, palette, over, tinted_faces, marked_edges, .. }: &mut Scene) {
    let mut line = |points: Vec<Point3>| {
        over.line(&Vec::from_iter(points.into_iter().map(|point| view.to_screen(point))), 3.0, palette.accent)
    };
    match thing {
        Measurable::Edge(edge) => marked_edges.push((*edge, palette.accent)),
        Measurable::Face(face) => tinted_faces.push((*face, Tint::Selected)),
        Measurable::Curve(curve, frame) => line(curve.polyline().into_iter().map(|it| frame.to_model(it)).collect()),
        Measurable::Axis(along) => line([-1e4, 1e4].map(|pixels| Point3::from(along * pixels * view.mm_per_px)).into()),
        Measurable::Point(point) => over.dot(view.to_screen(*point), 6.0, palette.accent),
        Measurable::Plane(frame) => {
            let corners = tiles(view, &[(String::new(), *frame)]).pop().map(|tile| tile.corners).unwrap_or_default();
            let ring = ring_of(view, frame, corners);
            over.fill(std::slice::from_ref(&ring), palette.accent.faded(0.16));
            over.line(&ring, 1.6, palette.accent);
        }
    }
}

/// The way that it has come, and a knob with an arrow each way.
fn draw_handle(handle: &Handle, Scene { view, palette, over, .. }: &mut Scene) {
    let colour = match handle.target {
        HandleTarget::Parameter(_) => palette.accent,
        HandleTarget::Formula(_) => palette.faint_text,
        HandleTarget::SectionOffset => palette.warning,
    };
    let (knob, heading) = (handle.knob(view), handle.rail.heading(handle.value, view));
    let place = view.to_screen(handle.rail.at(handle.value));
    over.dashed(&handle.rail.path(handle.value, view), 1.2, colour.faded(0.7));
    over.line(&[place, knob], 2.0, colour);
    over.dot(place, 3.0, colour);
    over.dot(knob, KNOB_RADIUS + 1.5, palette.panel);
    over.dot(knob, KNOB_RADIUS, colour);
    for way in [heading, -heading] {
        let corners = [way * 8.5, way * 2.0 + left_of(way) * 4.5, way * 2.0 - left_of(way) * 4.5];
        over.fill(&[corners.map(|corner| knob + corner).into()], palette.panel);
    }
}
