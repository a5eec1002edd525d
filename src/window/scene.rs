//! What the viewport shows, put together from the state.

use super::aid_scene::draw_aids;
use super::guide_scene::draw_guides;
use super::render::{GridPlane, Scene, Tint};
use super::sketch_scene::{CURVE_WIDTH, PICKED_WIDTH, draw_sketch, draw_tool, on_screen};
use super::state::{Glimpse, Hover, PenTool, Replay, State, draw_ink};
use crate::display::drawing::Style;
use crate::display::{Failure, Status, tiles};
use crate::geometry::Point2;
use crate::history::{BasePlane, Feature, PlacedSketch, PlaneRef};
use std::collections::HashSet;

/// The board's guides reach this many millimetres from the origin.
const FAR: f64 = 5000.0;
/// A replay draws ink in this part of a feature's time. Before it, the camera glides to where the ink was drawn.
const INKING: [f64; 2] = [0.25, 0.9];

pub fn scene_of(state: &State) -> Scene {
    let mut scene = Scene::new(state.viewport.view(), state.palette(), None);
    if state.board.is_open {
        draw_board(state, &mut scene)
    } else if let Some(glimpse) = &state.glimpse {
        draw_glimpse(glimpse, &mut scene)
    } else {
        draw_part(state, &mut scene);
        draw_aids(state, &mut scene);
        draw_guides(state, &mut scene)
    }
    let ink = if state.canvas.tool == PenTool::Erase { scene.palette.fault } else { scene.palette.ink };
    for stroke in state.taken_number().iter().flat_map(|number| &number.strokes) {
        draw_ink(&mut scene.over, stroke.samples(), |_, at| at, scene.palette.accent);
    }
    state.inking.draw(&mut scene.over, &scene.view, state.seconds, scene.palette);
    if !draw_tool(state, &mut scene) {
        draw_ink(&mut scene.over, &state.inking.live, |_, at| at, ink);
    }
    scene
}

/// Behind a veil and with no grid, so that nobody takes it for a part to draw on.
fn draw_glimpse(glimpse: &Glimpse, scene: &mut Scene) {
    let [across, down] = scene.view.size;
    scene.mesh = Some(glimpse.mesh.clone());
    let screen = [[0.0, 0.0], [across, 0.0], [across, down], [0.0, down]].map(Point2::from);
    scene.over.fill(&[screen.into()], scene.palette.sky.faded(0.45));
}

fn draw_part(state: &State, scene: &mut Scene) {
    let snapshot = &state.snapshot;
    scene.mesh.clone_from(&snapshot.mesh);
    scene.grid = Some(GridPlane { frame: state.drawing_frame(), over_faces: snapshot.frame.is_some() });
    mark_solid(state, scene);
    let reached = || snapshot.history.features.iter().zip(&snapshot.states);
    let built = reached().filter(|(_, (status, _))| *status == Status::Ok);
    let used: HashSet<&String> = built.flat_map(|(feature, _)| feature.operation.inputs()).collect();
    draw_planes(state, &used, scene);
    draw_axes_and_corners(state, &used, scene);
    // Sketches that nothing uses yet, and the one that is selected in the history.
    let closed = reached().map(|it| it.0).filter(|it| !it.suppressed && snapshot.sketch.as_ref() != Some(&it.name));
    let idle = closed.filter(|it| !used.contains(&it.name) || state.canvas.feature.as_ref() == Some(&it.name));
    for placed in idle.filter_map(Feature::as_sketch) {
        for element in placed.sketch.profile() {
            let points = on_screen(&scene.view, &placed.frame, element.curve.polyline());
            scene.over.line(&points, 1.6, scene.palette.accent.faded(0.75));
        }
    }
    for (status, _) in &snapshot.states {
        if let Status::Failed(Failure { misfit: Some(misfit), .. }) = status {
            let at = scene.view.to_screen(misfit.place);
            scene.over.dot(at, 13.0, scene.palette.fault.faded(0.3));
            scene.over.dot(at, 4.5, scene.palette.fault);
        }
    }
    snapshot.open_sketch().into_iter().for_each(|placed| draw_sketch(state, placed, scene));
    state.replay.iter().filter(|it| it.position.fract() > 0.0).for_each(|replay| draw_replay(state, replay, scene));
}

fn mark_solid(state: &State, Scene { tinted_faces, marked_edges, palette, .. }: &mut Scene) {
    let (Some(mesh), canvas) = (&state.snapshot.mesh, &state.canvas) else { return };
    if state.colours_features {
        let tints = state.feature_colours().into_iter().map(|place| place.map_or(Tint::Imported, Tint::Feature));
        tinted_faces.extend(tints.enumerate());
    }
    let selected = state.snapshot.bodies.iter().filter(|body| body.is_selected);
    tinted_faces.extend(selected.flat_map(|body| body.faces.clone()).map(|face| (face, Tint::Selected)));
    let is_selected = |feature: &String| canvas.feature.as_ref() == Some(feature);
    let is_candidate = |name: &String| canvas.candidate.as_ref() == Some(name);
    let faces = mesh.faces.iter().enumerate().filter(|(_, it)| is_selected(&it.feature) || is_candidate(&it.name));
    tinted_faces.extend(faces.map(|(face, _)| (face, Tint::Hovered)));
    marked_edges.extend(mesh.edges.iter().position(|it| is_candidate(&it.name)).map(|edge| (edge, palette.warning)));
    match canvas.hover {
        Some(Hover::Face(face)) => tinted_faces.push((face, Tint::Hovered)),
        Some(Hover::Edge(edge)) => marked_edges.push((edge, palette.accent.faded(0.6))),
        _ => {}
    }
    tinted_faces.extend(state.snapshot.faces.iter().map(|face| (*face, Tint::Selected)));
    marked_edges.extend(state.snapshot.edges.iter().map(|edge| (*edge, palette.accent)));
}

/// They show while they can be picked: not during a sketch or a lesson, unless with the select tool.
fn draw_planes(state @ State { snapshot, canvas, replay, .. }: &State, used: &HashSet<&String>, scene: &mut Scene) {
    let selects = canvas.tool == PenTool::Select;
    if replay.is_some() || (snapshot.sketch.is_some() || state.is_in_lesson()) && !selects {
        return;
    }
    for tile in tiles(&scene.view, &snapshot.datums) {
        let is_chosen = snapshot.frame.is_some_and(|it| it.is_flush_with(&tile.frame)) && snapshot.faces.is_empty();
        let is_lit = is_chosen || canvas.hover == Some(Hover::Plane(tile.name().into()));
        let is_unused = matches!(&tile.support, PlaneRef::Datum(name) if !used.contains(name));
        let is_edge_on = scene.view.to_sketch(Point2::origin(), &tile.frame).is_none();
        if is_edge_on || !(is_lit || is_unused || selects || snapshot.mesh.is_none()) {
            continue;
        }
        let colour = match tile.support {
            PlaneRef::Base(_) => scene.palette.axes[tile.frame.normal().iamax()],
            _ => scene.palette.warning,
        };
        let [low, high] = tile.corners;
        let corners = [low, Point2::new(high.x, low.y), high, Point2::new(low.x, high.y), low];
        let (ring, strength) = (on_screen(&scene.view, &tile.frame, corners), if is_lit { 1.0 } else { 0.42 });
        // The plane that the pen draws on shows through the part, which it may lie inside. It never tints an image.
        let shapes = if is_chosen && snapshot.history.underlay.is_none() { &mut scene.over } else { &mut scene.under };
        shapes.fill(std::slice::from_ref(&ring), colour.faded(0.16 * strength));
        shapes.line(&ring, 1.2, colour.faded(0.8 * strength));
    }
}

/// An axis that is in use shows only while it is selected in the history, or could be sketched round.
fn draw_axes_and_corners(State { snapshot, canvas, .. }: &State, used: &HashSet<&String>, scene: &mut Scene) {
    /// Pixels each way from its origin.
    const REACH: f64 = 400.0;
    let shows =
        |name: &String| !used.contains(name) || snapshot.sketch.is_some() || canvas.feature.as_ref() == Some(name);
    for (_, frame) in snapshot.axes.iter().filter(|(name, _)| shows(name)) {
        let ends = [-REACH, REACH].map(|reach| scene.view.to_screen(frame.raised(reach * scene.view.mm_per_px).origin));
        scene.over.dashed(&ends, 1.4, scene.palette.warning);
    }
    snapshot.corners.iter().for_each(|corner| scene.over.dot(scene.view.to_screen(*corner), 5.0, scene.palette.accent));
}

/// The ink of the feature that is under way or, for a sketch that has none, its curves.
fn draw_replay(state: &State, replay: &Replay, Scene { view: now, palette, over, .. }: &mut Scene) {
    let share = ((replay.position.fract() - INKING[0]) / (INKING[1] - INKING[0])).clamp(0.0, 1.0);
    let placed = state.snapshot.history.features.get(replay.current()).and_then(Feature::as_sketch);
    let strokes = &replay.ink[replay.current()];
    let mut left = (share * strokes.iter().map(|(stroke, _)| stroke.samples().len()).sum::<usize>() as f64) as usize;
    for (stroke, view) in strokes {
        let on_sketch = |at| placed.and_then(|it| Some(it.frame.to_model(view.to_sketch(at, &it.frame)?)));
        let place = |_, at| now.to_screen(on_sketch(at).unwrap_or_else(|| view.to_model(at)));
        let count = left.min(stroke.samples().len());
        draw_ink(over, &stroke.samples()[..count], place, palette.ink);
        left -= count;
    }
    if let Some(PlacedSketch { sketch, frame, .. }) = placed.filter(|_| strokes.is_empty()) {
        for element in sketch.profile().take((share * sketch.profile().count() as f64).ceil() as usize) {
            over.line(&on_screen(now, frame, element.curve.polyline()), CURVE_WIDTH, palette.accent);
        }
    }
}

fn draw_board(State { board, .. }: &State, Scene { view, palette, grid, over, .. }: &mut Scene) {
    let frame = BasePlane::Xy.frame();
    *grid = Some(GridPlane { frame, over_faces: false });
    let mut guide = |corners: &[[f64; 2]], strength: f32| {
        let corners = corners.iter().copied().map(Point2::from);
        over.line(&on_screen(view, &frame, corners), 1.0, palette.accent.faded(strength));
    };
    guide(&[[0.0, 0.0], [FAR, FAR]], 0.6);
    let [xs, ys, zs] = board.current.guides();
    xs.into_iter().for_each(|x| guide(&[[x, -FAR], [x, FAR]], 0.3));
    ys.into_iter().for_each(|y| guide(&[[-FAR, y], [y, y], [y, -FAR]], 0.3));
    zs.into_iter().for_each(|z| guide(&[[-FAR, z], [FAR, z]], 0.3));
    for curve in &board.unexplained {
        over.line(&on_screen(view, &frame, curve.polyline()), PICKED_WIDTH, palette.fault.faded(0.55));
    }
    for line in &board.current.lines {
        let points = on_screen(view, &frame, line.curve.polyline());
        match line.style {
            Style::Hidden => over.dashed(&points, 1.6, palette.ink),
            _ => over.line(&points, 2.2, palette.ink),
        }
    }
}
