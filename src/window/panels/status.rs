//! The line at the foot of the window: what to do next, or what went wrong, or what is taking so long.

use super::output::PanelOutput;
use super::widgets::{MARGIN, bar, floating, icon_button, pill};
use crate::window::intent::Intent;
use crate::window::render::Colour;
use crate::window::state::{PenTool, State};
use egui::{Align2, FontId, RichText, Ui, pos2};
use egui_phosphor::regular as icon;

/// Work that takes fewer seconds than this is not mentioned.
const NOTICEABLE: f64 = 0.6;
const ABOVE_BARS: f32 = 96.0;
/// The bar of offers for a selection stands there too.
const ABOVE_OFFERS: f32 = 154.0;

pub fn show(ui: &Ui, state @ State { link, messages, .. }: &State, out: &mut PanelOutput) {
    let palette = state.palette();
    if state.dialogs.shut_out.is_some() {
        return;
    }
    if link.is_offline {
        let waiting = match link.unanswered_edits() {
            _ if link.is_unstored => "This browser's storage is full, so keep the page open.".into(),
            0 if state.file.is_opening() => "The part opens once it can.".into(),
            0 => "You can draw on, and your strokes will wait.".into(),
            1 => "1 stroke or edit is waiting.".into(),
            count => format!("{count} strokes and edits are waiting."),
        };
        let text = format!("{}  The computer cannot be reached. {waiting}", icon::WIFI_SLASH);
        return foot(ui, state, &text, [palette.panel, palette.fault]);
    }
    if link.is_busy() {
        ui.ctx().request_repaint_after_secs(NOTICEABLE as f32 / 2.0);
    }
    if state.glimpse.is_some() {
        let text = format!("{}  Still opening. You can look round now, and edit once it is built", icon::HOURGLASS);
        foot(ui, state, &text, [palette.panel, palette.text]);
    }
    if link.busy_since.is_some_and(|since| state.seconds - since > NOTICEABLE) {
        let label = egui::Label::new(format!("  {}…", link.progress.as_deref().unwrap_or("Working"))).truncate();
        return floating(ui, "busy", Align2::CENTER_BOTTOM, [0.0, -MARGIN - ABOVE_BARS], |ui| {
            ui.horizontal(|ui| {
                // Of one width, so that the button holds still while the words change.
                ui.add_sized([280.0, 28.0], label);
                out.on_tap(ui.button("Stop"), Intent::StopWorker);
            });
        });
    }
    if let Some(complaint) = messages.complaint.clone() {
        bar(ui, "complaint", if state.canvas.items.is_empty() { ABOVE_BARS } else { ABOVE_OFFERS }, |ui| {
            ui.label(RichText::new(format!(" {}", icon::WARNING_CIRCLE)).size(20.0).color(palette.fault));
            ui.label(ui.painter().layout(complaint, FontId::proportional(14.0), palette.text.into(), 480.0));
            out.on_tap(icon_button(ui, icon::X, "Dismiss"), Intent::DismissComplaint);
        });
    }
    let (text, ink) = match messages.confirmation(state.seconds) {
        _ if state.glimpse.is_some() => return,
        Some(text) => {
            ui.ctx().request_repaint_after_secs(1.0);
            (format!("{}  {text}", icon::CHECK_CIRCLE), palette.fixed)
        }
        None if state.is_in_lesson() && !state.board.is_open => return,
        None => (next_step(state).into(), palette.faint_text),
    };
    foot(ui, state, &text, [ink, palette.panel.faded(0.8)]);
}

fn foot(ui: &Ui, state: &State, text: &str, colours: [Colour; 2]) {
    let [across, down] = state.viewport.size.map(|side| side as f32);
    pill(ui, pos2(across / 2.0, down - MARGIN), Align2::CENTER_BOTTOM, text, 13.5, colours);
}

fn next_step(state @ State { snapshot, canvas, board, .. }: &State) -> &'static str {
    let is_closed = snapshot.sketch.is_some().then(|| state.has_profile());
    let is_end_on = state.viewport.view().sees_end_on(state.drawing_frame().normal());
    let has_axis = snapshot.open_sketch().is_some_and(|placed| placed.sketch.axis().is_some());
    let has_points = snapshot.open_sketch().is_some_and(|placed| placed.sketch.has_points());
    match (canvas.tool, is_closed, snapshot.mesh.is_some()) {
        (PenTool::Erase, ..) if board.is_open => "Tap a line to remove it",
        _ if board.is_open => "Draw two or three views. Lines keep to the guides from the other views",
        _ if state.aids.measured().is_some() => "Tap one thing for its size, or two for their distance. Drag to orbit",
        _ if state.aids.is_placing_image() => "Move and scale the image, and then tap Done to trace over it",
        (_, Some(_), _) if snapshot.repicking.is_some() => "Tap regions to take them in or out. Then tap Finish",
        _ if snapshot.repicking.is_some() => "Tap faces or edges to take them in or out. Then tap Done",
        (PenTool::Sketch(tool), ..) => tool.prompt(),
        _ if let Some(number) = state.taken_number() => number.prompt(),
        _ if state.keypad.as_ref().is_some_and(|it| !it.shows_letters) && is_closed.is_some() => {
            "Type the size. Then tap the next one, or OK"
        }
        _ if !canvas.items.is_empty() => "Drag what is selected, or tap more to relate them",
        (PenTool::Erase, Some(_), _) => "Tap or cross a curve to trim it",
        (PenTool::Erase, ..) => "Tap a face to remove its feature",
        _ if !snapshot.edges.is_empty() => "Draw  >  to round the selected edges, or  <  to chamfer them",
        (PenTool::Select, Some(_), _) => {
            "Tap a region to take it in or out. Drag a curve to move it, or elsewhere to orbit"
        }
        (PenTool::Select, ..) => "Tap faces, edges or planes. Drag to orbit",
        _ if snapshot.is_reopened => {
            "Change the sketch and finish it, or tap regions and draw an arrow for another feature"
        }
        (_, Some(false), true) if has_points => "Mark more points with small crosses. Then tap Holes to drill them",
        _ if state.has_rising_line() => {
            "Draw the other edges that show for a solid, or give the line a head for an arrow"
        }
        (_, Some(false), _) => "Enclose a region and tap it, or draw an arrow from a curve for a thin wall or a rib",
        (_, Some(true), _) if has_axis => "Curl an arrow round the centre line to revolve. Tap a size, or write on it",
        (_, Some(true), false) if is_end_on => "Draw an arrow up the screen to extrude. Tap a size, or write on it",
        (_, Some(true), true) if is_end_on => "Draw an arrow up the screen to add, or down to cut",
        (_, Some(true), false) => "Draw an arrow out of the shape to extrude it. Tap a size, or write on it",
        (_, Some(true), true) => "Draw an arrow out of the face to add, or into it to cut",
        (_, None, true) if snapshot.frame.is_none() => "Draw on any flat face, or tap an edge to round it",
        (_, None, true) if !snapshot.faces.is_empty() => "Draw on the face, or draw an arrow to pull or push it",
        (_, None, _) if !is_end_on => "Draw a closed shape, or the edges of a block or a cylinder",
        (_, None, _) => "Draw a closed shape, such as a rectangle or a circle",
    }
}
