//! The view cube, and the pads that orbit, pan and zoom with the pen tip alone.

use super::layout::Layout;
use super::output::PanelOutput;
use super::widgets::{MARGIN, TARGET, floating, icon_button, moved, paint_text, pos, tile};
use crate::geometry::{Frame, Point2, Point3, Vector2, Vector3};
use crate::ink::View;
use crate::window::intent::CameraMove;
use crate::window::state::State;
use egui::{Align2, Color32, Sense, Shape, Stroke, Ui, Vec2};
use egui_phosphor::regular as icon;

const ROOM: f32 = 112.0;
/// Half the cube's side, in pixels.
const HALF: f64 = 30.0;
/// Beyond this share of the way to a face's rim, a tap means the edge or the corner.
const RIM: f64 = 0.6;
/// Along X, Y and Z: the faces at the low and the high end.
const FACES: [[&str; 2]; 3] = [["Left", "Right"], ["Front", "Back"], ["Bottom", "Top"]];

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    if state.board.is_open {
        return;
    }
    Layout::of(ui).area("cube", Align2::RIGHT_TOP, [-MARGIN, 4.0]).show(ui.ctx(), |ui| cube(ui, state, out));
    floating(ui, "navigation", Align2::RIGHT_TOP, [-MARGIN - ROOM - 6.0, MARGIN], |ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(2.0);
        ui.horizontal(|ui| {
            let mut pad = |icon, tip: &str, movement: &dyn Fn(Vector2) -> CameraMove| {
                let drag =
                    tile(ui, icon, "", Vec2::splat(TARGET), false, Sense::drag()).on_hover_text(tip).drag_delta();
                out.intents.extend((drag != Vec2::ZERO).then(|| movement(moved(drag)).into()));
            };
            let middle = Point2::from(state.viewport.size) / 2.0;
            let orbit = |drag| CameraMove::Orbit(drag, state.pivot());
            let zoom = |drag: Vector2| CameraMove::Zoom(((drag.x - drag.y) * 0.008).exp(), middle);
            pad(icon::PLANET, "Drag from here to orbit; or use the right button", &orbit);
            pad(icon::HAND, "Drag from here to pan; or use the middle button or two fingers", &CameraMove::Pan);
            pad(icon::MAGNIFYING_GLASS, "Drag up or down from here to zoom; or scroll or pinch", &zoom);
        });
        ui.horizontal(|ui| {
            out.on_tap(icon_button(ui, icon::CORNERS_OUT, "Fit (F)"), CameraMove::Fit);
            out.on_tap(icon_button(ui, icon::SCAN, "Look at the sketch (L)"), CameraMove::FaceSketch);
            out.on_tap(icon_button(ui, icon::CUBE, "Isometric (I)"), CameraMove::Isometric);
        });
    });
}

fn cube(ui: &mut Ui, state: &State, out: &mut PanelOutput) {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(ROOM), Sense::click_and_drag());
    let view =
        View { target: Point3::origin(), mm_per_px: 1.0 / HALF, size: [ROOM.into(); 2], ..state.viewport.view() };
    let (palette, painter) = (state.palette(), ui.painter());
    let pointer = response.hover_pos().or(response.interact_pointer_pos()).filter(|_| !response.dragged());
    for (axis, names) in FACES.into_iter().enumerate() {
        let side = view.toward_eye[axis].signum();
        let (name, normal) = (names[usize::from(side > 0.0)], Vector3::ith(axis, side));
        let (facing, frame) = (normal.dot(&view.toward_eye) as f32, Frame::on_plane(normal.into(), normal));
        if facing < 0.01 {
            continue;
        }
        let place = |u: f64, v: f64| rect.min + pos(view.to_screen(frame.to_model(Point2::new(u, v)))).to_vec2();
        let quad = |[left, right]: [f64; 2], [low, high]: [f64; 2]| {
            vec![place(left, high), place(right, high), place(right, low), place(left, low)]
        };
        let fill = Color32::from(palette.raised).lerp_to_gamma(palette.panel.into(), facing);
        painter.add(Shape::convex_polygon(quad([-1.0, 1.0], [-1.0, 1.0]), fill, (1.0, palette.faint_text.faded(0.6))));
        let hit = pointer.and_then(|at| view.to_sketch(moved(at - rect.min).into(), &frame));
        if let Some(hit) = hit.filter(|hit| hit.coords.amax() <= 1.0) {
            let zone = hit.coords.map(|part| if part.abs() > RIM { part.signum() } else { 0.0 });
            let span = |at: f64| if at == 0.0 { [-RIM, RIM] } else { [(at * RIM).min(at), (at * RIM).max(at)] };
            let lit = quad(span(zone.x), span(zone.y));
            painter.add(Shape::convex_polygon(lit, palette.accent.faded(0.3), Stroke::NONE));
            out.when(response.clicked(), CameraMove::Face(normal + frame.direction(zone)));
        }
        let ink = palette.text.faded(((facing - 0.3) * 4.0).clamp(0.0, 1.0));
        paint_text(painter, place(0.0, 0.0), Align2::CENTER_CENTER, name, 12.0, ink);
    }
    if response.dragged() {
        out.intents.push(CameraMove::Orbit(moved(response.drag_delta()), state.pivot()).into());
    }
}
