//! The buttons for planes, measuring, the section and the image, and a card for each that is in use.

use super::output::PanelOutput;
use super::planes::{base_planes, list};
use super::widgets::{BELOW_MENU, MARGIN, floating, icon_button, labelled, main_button, note, row, tool_button};
use crate::display::{Measurable, Measurement};
use crate::geometry::{Frame, greatest};
use crate::ink::{Command, UnderlayEdit};
use crate::window::host::DialogPurpose;
use crate::window::intent::Intent;
use crate::window::state::{AidControl, AidMode, State};
use egui::{Align2, Button, RichText, Ui};
use egui_phosphor::regular as icon;

/// Pixels from the window's right side, clear of the cube and its pads, or of the history.
const BESIDE_NAVIGATION: f32 = 262.0;
const BESIDE_HISTORY: f32 = 288.0;
/// A narrow window has no room for the buttons beside the menu. One of this height has it under the toolbar.
const TALL: f64 = 900.0;
const BELOW_TOOLBAR: f32 = 586.0;
const CARD_WIDTH: f32 = 208.0;

pub fn show(ui: &Ui, state @ State { aids, viewport, snapshot, .. }: &State, out: &mut PanelOutput) {
    let side = if state.is_narrow() || state.is_tablet { BESIDE_HISTORY } else { BESIDE_NAVIGATION };
    let top = if state.is_narrow() { BELOW_MENU } else { MARGIN };
    if state.is_narrow() && viewport.size[1] >= TALL {
        floating(ui, "upright aids", Align2::LEFT_TOP, [MARGIN, BELOW_TOOLBAR], |ui| buttons(ui, state, out));
    } else {
        floating(ui, "aids", Align2::RIGHT_TOP, [-side, top], |ui| row(ui, |ui| buttons(ui, state, out)));
    }
    if aids.mode.is_none() && viewport.section.is_none() {
        return;
    }
    floating(ui, "aid cards", Align2::RIGHT_TOP, [-BESIDE_HISTORY, top + 66.0], |ui| {
        egui::Frame::new().inner_margin(egui::Margin::symmetric(6, 3)).show(ui, |ui| {
            ui.set_width(CARD_WIDTH);
            if viewport.section.is_some() {
                section_card(ui, state, out);
            }
            match (&aids.mode, &snapshot.history.underlay) {
                (Some(AidMode::Measuring(things, sizes)), _) => measure_card(ui, things, sizes, state, out),
                (Some(AidMode::PlacingImage(points)), Some(image)) => {
                    image_card(ui, &image.file_name, points.len(), out)
                }
                _ => {}
            }
        });
    });
}

fn buttons(ui: &mut Ui, state @ State { aids, snapshot, .. }: &State, out: &mut PanelOutput) {
    ui.spacing_mut().item_spacing = egui::Vec2::splat(2.0);
    let planes = tool_button(ui, icon::STACK_SIMPLE, "Planes", false).on_hover_text("The planes and the axes, by name");
    egui::Popup::menu(&planes).align(egui::RectAlign::BOTTOM).gap(10.0).show(|ui| list(ui, state, out));

    let is_on = aids.measured().is_some();
    let measure = tool_button(ui, icon::RULER, "Measure", is_on).on_hover_text("Measure one thing, or between two (M)");
    out.on_tap(measure, if is_on { AidControl::EndMode } else { AidControl::Measure(Vec::new()) });

    let is_on = state.viewport.section.is_some();
    let section =
        ui.add_enabled_ui(is_on || snapshot.mesh.is_some(), |ui| tool_button(ui, icon::SQUARE_HALF, "Section", is_on));
    if section.inner.on_hover_text("Cut the view open at the selected face or plane").clicked() {
        let start = snapshot.frame.or_else(|| plainest_plane(state)).map(AidControl::Section);
        out.intents.extend(if is_on { Some(AidControl::EndSection) } else { start }.map(Intent::from));
    }

    let image = tool_button(ui, icon::IMAGE, "Image", aids.is_placing_image()).on_hover_text("An image to trace over");
    out.on_tap(
        image,
        match snapshot.history.underlay {
            None => Intent::Browse(DialogPurpose::Image),
            Some(_) if aids.is_placing_image() => AidControl::EndMode.into(),
            Some(_) => AidControl::PlaceImage.into(),
        },
    );
}

/// The base plane that most nearly faces the eye. In an isometric view, that is the front.
fn plainest_plane(state: &State) -> Option<Frame> {
    let toward_eye = state.viewport.goal().view(state.viewport.size).toward_eye;
    let facing = |frame: Frame| frame.normal().dot(&toward_eye).abs() + 1e-3 * frame.normal().y.abs();
    greatest(base_planes().map(|(_, plane)| plane.frame()), facing)
}

fn title(ui: &mut Ui, words: &str, close: AidControl, out: &mut PanelOutput) {
    labelled(ui, RichText::new(words).strong(), |ui| out.on_tap(icon_button(ui, icon::X, "Close"), close));
}

fn section_card(ui: &mut Ui, state: &State, out: &mut PanelOutput) {
    title(ui, "Section", AidControl::EndSection, out);
    ui.horizontal_wrapped(|ui| {
        for (label, plane) in base_planes() {
            let is_on = state.viewport.section.is_some_and(|it| it.normal.dot(&plane.frame().normal()).abs() > 0.9999);
            out.on_tap(ui.add(Button::new(label).selected(is_on)), AidControl::Section(plane.frame()));
        }
        let selected = ui.add_enabled(state.snapshot.frame.is_some(), Button::new("At the selection"));
        out.intents
            .extend(state.snapshot.frame.filter(|_| selected.clicked()).map(|it| AidControl::Section(it).into()));
        out.on_tap(ui.button("Flip"), AidControl::FlipSection);
    });
}

fn measure_card(ui: &mut Ui, things: &[Measurable], sizes: &Measurement, state: &State, out: &mut PanelOutput) {
    let noun = |thing: &Measurable| match thing {
        Measurable::Point(_) => "point",
        Measurable::Edge(_) => "edge",
        Measurable::Face(_) => "face",
        Measurable::Plane(_) => "plane",
        Measurable::Axis(_) => "axis",
        Measurable::Curve(curve, _) => curve.noun(),
    };
    let nouns = Vec::from_iter(things.iter().map(noun)).join(" to ");
    title(
        ui,
        &if things.is_empty() { "Measure".into() } else { format!("Measure: {nouns}") },
        AidControl::EndMode,
        out,
    );
    ui.spacing_mut().interact_size.y = 18.0;
    for (label, amount) in &sizes.amounts {
        labelled(ui, RichText::new(label).weak(), |ui| _ = ui.label(state.amount_text(*amount)));
    }
    match things {
        [] => {
            _ = ui.label(note("Tap a corner, a centre, an edge, a face or a curve. Planes and axes are under Planes."))
        }
        [_] => _ = ui.label(note("Tap another, to measure between them.")),
        _ => {}
    }
}

fn image_card(ui: &mut Ui, file_name: &str, tapped: usize, out: &mut PanelOutput) {
    title(ui, &format!("{file_name:.22}"), AidControl::EndMode, out);
    ui.label(note(match tapped {
        1 => "Tap the second point.",
        _ => "Drag to move it. To scale it, tap two points and type their distance.",
    }));
    ui.horizontal_wrapped(|ui| {
        out.on_tap(ui.button("Turn"), Command::Underlay(UnderlayEdit::Turn { degrees: 90.0 }));
        out.on_tap(ui.button("Replace…"), Intent::Browse(DialogPurpose::Image));
        out.on_tap(icon_button(ui, icon::TRASH, "Remove the image"), Command::Underlay(UnderlayEdit::Remove));
    });
    out.on_tap(main_button(ui, "Done"), AidControl::EndMode);
}
