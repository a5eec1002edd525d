//! The drawing beside the solid: as it was read, with what does not match marked, or as the model now is.

use super::output::PanelOutput;
use super::widgets::{BELOW_MENU, floating, icon_button, note};
use crate::display::Tracing;
use crate::display::plot::{Meaning, Pen, PlotGroup};
use crate::geometry::{Curve, Point2, heading};
use crate::window::intent::Intent;
use crate::window::length_unit::LengthUnit;
use crate::window::protocol::ReadChoices;
use crate::window::state::{KeypadTarget, PaneView, Recovery, State};
use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};
use egui_phosphor::regular as icon;

/// Clear of the toolbar.
pub const LEFT: f32 = 86.0;

/// Paints a plot's millimetres in a rectangle of the window.
struct Paper {
    painter: Painter,
    middle: Point2,
    at: Pos2,
    scale: f32,
    unit: LengthUnit,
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
            let galley =
                self.painter.layout_no_wrap(self.unit.in_note(&text.words), FontId::proportional(height * 1.4), ink);
            let (middle, turn) = (self.place(text.middle), -heading(text.along) as f32);
            let corner = middle - egui::emath::Rot2::from_angle(turn) * galley.size() / 2.0;
            let size = Vec2::splat(galley.size().max_elem().max(24.0));
            self.painter.add(egui::epaint::TextShape::new(corner, galley, ink).with_angle(turn));
            room.union(Rect::from_center_size(middle, size))
        })
    }
}

pub fn show(ui: &Ui, state @ State { pane, viewport, .. }: &State, out: &mut PanelOutput) {
    if !pane.is_open {
        return;
    }
    let (mut view, size) = (pane.view, vec2(state.pane_width() as f32, viewport.size[1] as f32 - 250.0));
    floating(ui, "drawing", Align2::LEFT_TOP, [LEFT, BELOW_MENU], |ui| {
        ui.set_width(size.x);
        ui.horizontal(|ui| buttons(ui, state, &mut view, out));
        paper(ui, size, state, &mut view, out);
        let foot = match &pane.live {
            _ if view.shows_as_read => {
                "Red lines do not match the solid. Amber ones were left out or passed over.".into()
            }
            Some((_, free)) if !free.is_empty() => format!("No dimension gives {}", free.join(", ")),
            Some((plot, _)) if plot.figures.iter().any(|it| parameter_of(it).is_some()) => {
                "Tap a blue dimension to change it.".into()
            }
            Some(_) => "These sizes follow the part. Change them in the history.".into(),
            None => "There is no solid to draw.".into(),
        };
        ui.add(egui::Label::new(note(foot)).truncate());
    });
    out.when(view != pane.view, Intent::ViewPane(view));
}

fn parameter_of(figure: &PlotGroup) -> Option<&String> {
    if let Meaning::Dimension(dimension, _) = &figure.meaning { dimension.variable.as_ref() } else { None }
}

fn buttons(ui: &mut Ui, state: &State, view: &mut PaneView, out: &mut PanelOutput) {
    if icon_button(ui, icon::CORNERS_OUT, "Fit the drawing").clicked() {
        (view.zoom, view.shift) = (0.0, Vec2::ZERO);
    }
    for (icon, tip, step) in [(icon::MINUS, "Zoom out", -0.4), (icon::PLUS, "Zoom in", 0.4)] {
        view.zoom += step * f32::from(icon_button(ui, icon, tip).clicked());
    }
    let Some(Recovery { choices, tracing: Some(tracing), .. }) = &state.recovery else { return };
    ui.selectable_value(&mut view.shows_as_read, true, "As read");
    ui.selectable_value(&mut view.shows_as_read, false, "The model");
    if let [chosen, count @ (2..)] = tracing.solution {
        let next = ReadChoices { solution: Some(chosen % count + 1), ..choices.clone() };
        out.on_tap(ui.button(format!("Solid {chosen} of {count}  {}", icon::CARET_RIGHT)), Intent::ReadAgain(next));
    }
}

fn paper(ui: &mut Ui, size: Vec2, state: &State, view: &mut PaneView, out: &mut PanelOutput) {
    let (response, painter) = ui.allocate_painter(size, Sense::click_and_drag());
    let (pane, palette) = (&state.pane, state.palette());
    let scrolled = if response.hovered() { ui.input(|input| input.smooth_scroll_delta.y) / 200.0 } else { 0.0 };
    view.zoom = (view.zoom + scrolled).clamp(-1.0, 4.0);
    view.shift += response.drag_delta() / view.zoom.exp();
    let tracing = state.recovery.as_ref().and_then(|it| it.tracing.as_ref()).filter(|_| view.shows_as_read);
    let Some(plot) = tracing.and(pane.as_read.as_ref()).or(pane.live.as_ref().map(|it| &it.0)) else { return };

    let [low, high] = plot.bounds();
    let fitted = 0.94 * (size / vec2((high.x - low.x) as f32, (high.y - low.y) as f32)).min_elem();
    let (at, scale) = (response.rect.center() + view.shift * view.zoom.exp(), fitted * view.zoom.exp());
    let paper = Paper { painter, middle: low.lerp(&high, 0.5), at, scale, unit: state.unit() };
    if let Some(Tracing { drawing, mismatches, .. }) = tracing {
        let faint = Stroke::new(0.6, palette.faint_text.faded(0.4));
        drawing.source.set_aside.iter().for_each(|curve| paper.curve(curve, faint, &[]));
        for found in mismatches {
            let ink = if found.kind.is_fault() { palette.fault } else { palette.warning };
            let curve = found.curve.mapped(|point| point + drawing.views[found.view].place);
            paper.curve(&curve, Stroke::new(5.0, ink.faded(0.6)), &[]);
        }
    }
    let tap = response.interact_pointer_pos().filter(|_| response.clicked());
    for figure in &plot.figures {
        let variable = parameter_of(figure);
        let ink = match figure.pen {
            _ if variable.is_some() => palette.accent,
            Pen::Visible | Pen::Hidden => palette.text,
            _ => palette.faint_text,
        };
        let room = paper.figure(figure, plot.text_height, ink.into());
        if let Some(name) = variable.filter(|_| tap.is_some_and(|at| room.contains(at))) {
            out.intents.push(Intent::OpenKeypad(KeypadTarget::Parameter(name.clone()), room.left_bottom()));
        }
    }
}
