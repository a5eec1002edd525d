//! The drawing beside the solid: as it was read, with what does not match marked, or as the model now is.

use super::editor::Target;
use crate::display::Mesh;
use crate::display::Tracing;
use crate::display::plot::{PlotGroup, Meaning, Pen, Plot};
use crate::geometry::{Curve, Point2, heading};
use crate::program::app::protocol::{Outcome, Request};
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, colour, floating, icon_button, palette_of};
use crate::support::error::Result;
use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, RichText, Sense, Shape, Stroke, Ui, Vec2, vec2};
use egui_phosphor::regular as icon;
use std::sync::Arc;

const LEFT: f32 = 86.0;
/// Of the window's width.
const SHARE: f64 = 0.4;

#[derive(Default)]
pub struct Pane {
    pub is_open: bool,
    as_read: Option<Plot>,
    shows_as_read: bool,
    /// The model's own views and its free parameters, and the solid that they were last asked for.
    live: Option<(Plot, Vec<String>)>,
    asked_for: Option<Arc<Mesh>>,
    /// From the view that fits: the power of e by which it is enlarged, and its shift in pixels.
    zoom: f32,
    shift: Vec2,
}

impl Pane {
    pub fn of(tracing: Option<&Tracing>, has_drawing: bool) -> Self {
        Self {
            is_open: has_drawing || tracing.is_some(),
            as_read: tracing.map(|tracing| Plot::of(&tracing.drawing)),
            shows_as_read: tracing.is_some_and(|it| it.mismatches.iter().any(|found| found.kind.is_fault())),
            ..Self::default()
        }
    }
}

/// Paints a plot's millimetres in a rectangle of the window.
struct Paper {
    painter: Painter,
    middle: Point2,
    at: Pos2,
    scale: f32,
}

impl Paper {
    fn place(&self, point: Point2) -> Pos2 {
        self.at + vec2((point.x - self.middle.x) as f32, (self.middle.y - point.y) as f32) * self.scale
    }

    fn curve(&self, curve: &Curve, stroke: Stroke, dashes: &[f32]) {
        let points: Vec<Pos2> = curve.polyline().into_iter().map(|point| self.place(point)).collect();
        if dashes.is_empty() {
            self.painter.line(points, stroke);
        } else {
            let (lengths, gaps): (Vec<f32>, Vec<f32>) = dashes.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
            self.painter.extend(Shape::dashed_line_with_offset(&points, stroke, &lengths, &gaps, 0.0));
        }
    }

    /// Gives the room that its words take.
    fn figure(&self, figure: &PlotGroup, text_height: f64, ink: Color32) -> Rect {
        let height = (text_height as f32 * self.scale).clamp(9.0, 28.0).round();
        let dashes = Vec::from_iter(figure.pen.dashes().iter().map(|length| *length as f32 * height));
        let stroke = Stroke::new(figure.pen.width() as f32 * 3.4, ink);
        figure.curves.iter().for_each(|curve| self.curve(curve, stroke, &dashes));
        for corners in &figure.arrows {
            self.painter.add(Shape::convex_polygon(corners.map(|at| self.place(at)).into(), ink, Stroke::NONE));
        }
        figure.texts.iter().fold(Rect::NOTHING, |room, text| {
            let galley = self.painter.layout_no_wrap(text.words.clone(), FontId::proportional(height * 1.4), ink);
            let (middle, turn) = (self.place(text.middle), -heading(text.along) as f32);
            let corner = middle - egui::emath::Rot2::from_angle(turn) * galley.size() / 2.0;
            let size = Vec2::splat(galley.size().max_elem().max(24.0));
            self.painter.add(egui::epaint::TextShape::new(corner, galley, ink).with_angle(turn));
            room.union(Rect::from_center_size(middle, size))
        })
    }
}

impl App {
    pub fn pane_width(&self) -> f64 {
        if self.panels.pane.is_open { self.viewport.size[0] * SHARE } else { 0.0 }
    }

    pub(super) fn toggle_pane(&mut self) {
        self.panels.pane.is_open ^= true;
        self.fit();
    }

    pub fn views_drawn(&mut self, outcome: Result<Outcome>) {
        self.panels.pane.live = match outcome {
            Ok(Outcome::Views(drawing)) => Some((Plot::of(&drawing), drawing.free)),
            _ => None,
        };
    }

    pub(super) fn drawing_pane(&mut self, ui: &Ui) {
        let pane = &mut self.panels.pane;
        if !pane.is_open {
            return;
        }
        let is_stale = pane.asked_for.as_ref().map(Arc::as_ptr) != self.snapshot.mesh.as_ref().map(Arc::as_ptr);
        if is_stale && self.engine.busy().is_none() {
            pane.asked_for.clone_from(&self.snapshot.mesh);
            self.engine.ask(Request::Views);
        }
        let size = vec2(self.pane_width() as f32, self.viewport.size[1] as f32 - 250.0);
        floating(ui, "drawing", Align2::LEFT_TOP, [LEFT, MARGIN + 60.0], |ui| {
            ui.set_width(size.x);
            ui.horizontal(|ui| self.pane_buttons(ui));
            self.paper(ui, size);
            let pane = &self.panels.pane;
            let foot = match (&pane.live, pane.shows_as_read) {
                (_, true) => "Red lines do not match the solid. Amber ones were left out or passed over.".into(),
                (Some((_, free)), _) if !free.is_empty() => format!("No dimension gives {}", free.join(", ")),
                (Some(_), _) => "Tap a blue dimension to change it.".into(),
                (None, _) => "There is no solid to draw.".into(),
            };
            ui.add(egui::Label::new(RichText::new(foot).small().weak()).truncate());
        });
    }

    fn pane_buttons(&mut self, ui: &mut Ui) {
        let pane = &mut self.panels.pane;
        if icon_button(ui, icon::CORNERS_OUT, "Fit the drawing").clicked() {
            (pane.zoom, pane.shift) = (0.0, Vec2::ZERO);
        }
        for (icon, tip, step) in [(icon::MINUS, "Zoom out", -0.4), (icon::PLUS, "Zoom in", 0.4)] {
            pane.zoom += step * f32::from(icon_button(ui, icon, tip).clicked());
        }
        let Some(Tracing { solution: [chosen, count], .. }) = self.origin.as_ref().and_then(|it| it.tracing.as_ref())
        else {
            return;
        };
        ui.selectable_value(&mut pane.shows_as_read, true, "As read");
        ui.selectable_value(&mut pane.shows_as_read, false, "The model");
        let next = chosen % count + 1;
        if *count > 1 && ui.button(format!("Solid {chosen} of {count}  {}", icon::CARET_RIGHT)).clicked() {
            self.read_again(|reading| reading.solution = Some(next));
        }
    }

    fn paper(&mut self, ui: &mut Ui, size: Vec2) {
        let (response, painter) = ui.allocate_painter(size, Sense::click_and_drag());
        let (pane, palette) = (&mut self.panels.pane, palette_of(ui));
        let scrolled = if response.hovered() { ui.input(|input| input.smooth_scroll_delta.y) / 200.0 } else { 0.0 };
        pane.zoom = (pane.zoom + scrolled).clamp(-1.0, 4.0);
        pane.shift += response.drag_delta() / pane.zoom.exp();
        let tracing = self.origin.as_ref().and_then(|it| it.tracing.as_ref()).filter(|_| pane.shows_as_read);
        let Some(plot) = tracing.and(pane.as_read.as_ref()).or(pane.live.as_ref().map(|it| &it.0)) else { return };

        let [low, high] = plot.bounds();
        let fitted = 0.94 * (size / vec2((high.x - low.x) as f32, (high.y - low.y) as f32)).min_elem();
        let (at, scale) = (response.rect.center() + pane.shift * pane.zoom.exp(), fitted * pane.zoom.exp());
        let paper = Paper { painter, middle: low.lerp(&high, 0.5), at, scale };
        if let Some(Tracing { drawing, mismatches, .. }) = tracing {
            let faint = Stroke::new(0.6, colour(palette.faint_text.faded(0.4)));
            drawing.source.set_aside.iter().for_each(|curve| paper.curve(curve, faint, &[]));
            for found in mismatches {
                let ink = if found.kind.is_fault() { palette.fault } else { palette.warning };
                let curve = found.curve.mapped(|point| point + drawing.views[found.view].place);
                paper.curve(&curve, Stroke::new(5.0, colour(ink.faded(0.6))), &[]);
            }
        }
        let mut tapped = None;
        for figure in &plot.figures {
            let variable = if let Meaning::Dimension(it, _) = &figure.meaning { it.variable.as_ref() } else { None };
            let ink = match figure.pen {
                _ if variable.is_some() => palette.accent,
                Pen::Visible | Pen::Hidden => palette.text,
                _ => palette.faint_text,
            };
            let room = paper.figure(figure, plot.text_height, colour(ink));
            let is_tapped = response.clicked() && response.interact_pointer_pos().is_some_and(|at| room.contains(at));
            tapped = variable.filter(|_| is_tapped).map(|name| (name.clone(), room.left_bottom())).or(tapped);
        }
        tapped.into_iter().for_each(|(name, at)| self.edit(Target::Parameter(name), at));
    }
}
