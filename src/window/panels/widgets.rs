//! The small parts that all panels are made of.

use super::layout::Layout;
use crate::geometry::{Point2, Vector2};
use crate::window::render::{Colour, Palette};
use egui::{Align, Align2, Color32, FontId, Painter, Pos2, Rect, Response, RichText, Sense, Ui, Vec2, vec2};

/// A comfortable target for a pen tip, in pixels.
pub const TARGET: f32 = 36.0;
pub const MARGIN: f32 = 12.0;
/// Where the cards begin that stand below the menu, and below the view cube.
pub const BELOW_MENU: f32 = 72.0;
pub const BELOW_CUBE: f32 = 122.0;
/// From the foot of the window to a bar that leaves the status line in sight.
pub const ABOVE_STATUS: f32 = 38.0;

pub fn pos(point: Point2) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

pub fn moved(drag: Vec2) -> Vector2 {
    Vector2::new(drag.x.into(), drag.y.into())
}

pub fn palette_of(ui: &Ui) -> &'static Palette {
    Palette::of(ui.visuals().dark_mode)
}

pub fn card(ui: &Ui, margin: i8) -> egui::Frame {
    egui::Frame::window(ui.style()).inner_margin(margin)
}

/// A card that floats over the canvas, held to a side of the window.
pub fn floating(ui: &Ui, id: &str, anchor: Align2, offset: [f32; 2], contents: impl FnOnce(&mut Ui)) {
    Layout::of(ui).area(id, anchor, offset).show(ui.ctx(), |ui| card(ui, 5).show(ui, contents));
}

/// A row of controls, `lift` pixels above the foot of the window.
pub fn bar(ui: &Ui, id: &str, lift: f32, contents: impl FnOnce(&mut Ui)) {
    floating(ui, id, Align2::CENTER_BOTTOM, [0.0, -MARGIN - lift], |ui| row(ui, contents));
}

pub fn row(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.set_height(Layout::of(ui).side(TARGET));
        contents(ui);
    });
}

/// A row with words at its left, and controls that are laid out from its right.
pub fn labelled(ui: &mut Ui, label: impl Into<egui::WidgetText>, controls: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.label(label);
        ui.with_layout(egui::Layout::right_to_left(Align::Center), controls);
    });
}

/// It scrolls by dragging too, for the pen.
pub fn scrolled(ui: &mut Ui, height: f32, contents: impl FnOnce(&mut Ui)) {
    let area = egui::ScrollArea::vertical().max_height(height).scroll_source(egui::scroll_area::ScrollSource::ALL);
    area.show(ui, contents);
}

pub fn note(words: impl Into<String>) -> RichText {
    RichText::new(words).small().weak()
}

pub fn paint_text(painter: &Painter, at: Pos2, anchor: Align2, text: &str, size: f32, ink: Colour) -> Rect {
    painter.text(at, anchor, text, FontId::proportional(size), ink.into())
}

/// Paints text on a rounded ground, and gives the place that it took.
pub fn pill(ui: &Ui, at: Pos2, anchor: Align2, text: &str, size: f32, colours: [Colour; 2]) -> Rect {
    let [ink, ground] = colours.map(Color32::from);
    let galley = ui.painter().layout_no_wrap(text.into(), FontId::proportional(size), ink);
    let padding = vec2(size * 0.6, size * 0.3);
    let rect = anchor.anchor_size(at, galley.size() + padding * 2.0);
    let outline = Color32::from(palette_of(ui).border).gamma_multiply(f32::from(ground.a()) / 255.0);
    ui.painter().rect(rect, size * 0.55, ground, (1.0, outline), egui::StrokeKind::Inside);
    ui.painter().galley(rect.min + padding, galley, ink);
    rect
}

/// A square with an icon, and a caption under it if there is one.
pub fn tile(ui: &mut Ui, icon: &str, caption: &str, size: Vec2, is_on: bool, sense: Sense) -> Response {
    let room = vec2(Layout::of(ui).side(size.x), Layout::of(ui).side(size.y));
    let ((rect, response), palette) = (ui.allocate_exact_size(room, sense), palette_of(ui));
    let (ink, fill) = match is_on {
        true => (palette.accent, palette.accent.faded(0.16)),
        false => (palette.text, palette.raised.faded(f32::from(response.hovered() || response.dragged()))),
    };
    ui.painter().rect_filled(rect, 8, fill);
    let lift = if caption.is_empty() { 0.0 } else { 7.0 };
    for (text, drop, height) in [(icon, -lift, size.y.min(TARGET) * 0.56), (caption, 13.0, 11.0)] {
        paint_text(ui.painter(), rect.center() + vec2(0.0, drop), Align2::CENTER_CENTER, text, height, ink);
    }
    response
}

pub fn tool_button(ui: &mut Ui, icon: &str, caption: &str, is_on: bool) -> Response {
    tile(ui, icon, caption, vec2(54.0, 46.0), is_on, Sense::click())
}

pub fn icon_button(ui: &mut Ui, icon: &str, tip: &str) -> Response {
    tile(ui, icon, "", Vec2::splat(TARGET), false, Sense::click()).on_hover_text(tip)
}

pub fn accented(ui: &Ui, label: &str) -> egui::Button<'static> {
    egui::Button::new(RichText::new(label).color(Color32::WHITE)).fill(palette_of(ui).accent)
}

pub fn main_button(ui: &mut Ui, label: &str) -> Response {
    ui.add(accented(ui, label))
}
