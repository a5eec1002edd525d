//! The view cube, and the pads that orbit, pan and zoom with the pen tip alone.

use crate::geometry::{Frame, Point2, Point3, Vector2, Vector3};
use crate::ink::View;
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, TARGET, colour, floating, icon_button, tile};
use egui::{Align2, FontId, Pos2, Sense, Stroke, Ui, Vec2};
use egui_phosphor::regular as icon;

const ROOM: f32 = 112.0;
/// Half the cube's side, in pixels.
const HALF: f64 = 30.0;
/// Beyond this share of the way to a face's rim, a tap means the edge or the corner.
const RIM: f64 = 0.6;
const FACES: [(&str, [f64; 3]); 6] = [
    ("Top", [0., 0., 1.]),
    ("Bottom", [0., 0., -1.]),
    ("Front", [0., -1., 0.]),
    ("Back", [0., 1., 0.]),
    ("Right", [1., 0., 0.]),
    ("Left", [-1., 0., 0.]),
];

fn moved(drag: Vec2) -> Vector2 {
    Vector2::new(drag.x.into(), drag.y.into())
}

impl App {
    pub(super) fn navigation(&mut self, ui: &Ui) {
        egui::Area::new("cube".into()).anchor(Align2::RIGHT_TOP, [-MARGIN, 4.0]).show(ui.ctx(), |ui| self.cube(ui));
        floating(ui, "navigation", Align2::RIGHT_TOP, [-MARGIN - ROOM - 6.0, MARGIN], |ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(2.0);
            let pad = |ui: &mut Ui, icon, tip: &str| {
                moved(tile(ui, icon, "", Vec2::splat(TARGET), false, Sense::drag()).on_hover_text(tip).drag_delta())
            };
            ui.horizontal(|ui| {
                let orbit = pad(ui, icon::PLANET, "Drag from here to orbit; or use the right button");
                let pan = pad(ui, icon::HAND, "Drag from here to pan; or use the middle button or two fingers");
                let zoom = pad(ui, icon::MAGNIFYING_GLASS, "Drag up or down from here to zoom; or scroll or pinch");
                if orbit != Vector2::zeros() {
                    let pivot = self.pivot();
                    self.viewport.steer().orbit(orbit, pivot);
                } else if pan != Vector2::zeros() {
                    self.viewport.steer().pan(pan);
                } else if zoom != Vector2::zeros() {
                    self.viewport.steer().zoom(((zoom.x - zoom.y) * 0.008).exp(), Vector2::zeros());
                }
            });
            ui.horizontal(|ui| {
                let views: [(_, _, fn(&mut Self)); 3] = [
                    (icon::CORNERS_OUT, "Fit (F)", Self::fit),
                    (icon::SCAN, "Look at the sketch (L)", Self::look_at_sketch),
                    (icon::CUBE, "Isometric (I)", Self::look_isometric),
                ];
                for (icon, tip, look) in views {
                    if icon_button(ui, icon, tip).clicked() {
                        look(self);
                    }
                }
            });
        });
    }

    fn cube(&mut self, ui: &mut Ui) {
        let (rect, response) = ui.allocate_exact_size(Vec2::splat(ROOM), Sense::click_and_drag());
        let view =
            View { target: Point3::origin(), mm_per_px: 1.0 / HALF, size: [ROOM.into(); 2], ..self.viewport.view() };
        let palette = self.palette();
        let pointer =
            response.hover_pos().or(response.interact_pointer_pos()).map(|at| Point2::from(moved(at - rect.min)));
        for (name, normal) in FACES.map(|(name, normal)| (name, Vector3::from(normal))) {
            let facing = normal.dot(&view.toward_eye);
            if facing < 0.01 {
                continue;
            }
            let frame = Frame::on_plane(normal.into(), normal);
            let place = |u: f64, v: f64| {
                rect.min + crate::program::app::style::pos(view.to_screen(frame.to_model(Point2::new(u, v)))).to_vec2()
            };
            let quad = |[left, right]: [f64; 2], [low, high]: [f64; 2]| -> Vec<Pos2> {
                vec![place(left, high), place(right, high), place(right, low), place(left, low)]
            };
            let fill = colour(palette.raised).lerp_to_gamma(colour(palette.panel), facing as f32);
            ui.painter().add(egui::Shape::convex_polygon(
                quad([-1.0, 1.0], [-1.0, 1.0]),
                fill,
                Stroke::new(1.0, colour(palette.faint_text.faded(0.6))),
            ));
            if let Some(hit) = pointer
                .and_then(|pixel| view.to_sketch(pixel, &frame))
                .filter(|hit| hit.coords.amax() <= 1.0 && !response.dragged())
            {
                let zone = hit.coords.map(|part| if part.abs() > RIM { part.signum() } else { 0.0 });
                let span = |zone: f64| {
                    if zone == 0.0 { [-RIM, RIM] } else { [(zone * RIM).min(zone), (zone * RIM).max(zone)] }
                };
                ui.painter().add(egui::Shape::convex_polygon(
                    quad(span(zone.x), span(zone.y)),
                    colour(palette.accent.faded(0.3)),
                    Stroke::NONE,
                ));
                if response.clicked() {
                    self.fit_from(self.viewport.goal().facing(normal + frame.direction(zone)));
                }
            }
            let ink = colour(palette.text.faded(((facing as f32 - 0.3) * 4.0).clamp(0.0, 1.0)));
            ui.painter().text(place(0.0, 0.0), Align2::CENTER_CENTER, name, FontId::proportional(12.0), ink);
        }
        if response.dragged() {
            let pivot = self.pivot();
            self.viewport.steer().orbit(moved(response.drag_delta()), pivot);
        }
    }
}
