//! The line at the foot of the window: what to do next, or what went wrong, or what is taking so long.

use super::pill;
use crate::program::app::canvas::Tool;
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, colour, floating, icon_button};
use egui::{Align2, RichText, Ui, pos2};
use egui_phosphor::regular as icon;
use std::time::Duration;

/// Work that is quicker than this is not mentioned.
const NOTICEABLE: Duration = Duration::from_millis(600);
const CONFIRMATION_SECONDS: f64 = 3.0;

impl App {
    pub(super) fn status(&mut self, ui: &Ui) {
        let palette = self.palette();
        let above_bars = [0.0, -MARGIN - 96.0];
        if let Some((elapsed, doing)) = self.engine.busy() {
            ui.ctx().request_repaint_after(NOTICEABLE / 2);
            let text = format!("  {}…", doing.as_deref().unwrap_or("Working"));
            if elapsed > NOTICEABLE {
                let stops = floating(ui, "busy", Align2::CENTER_BOTTOM, above_bars, |ui| {
                    // Of one width, so that the button holds still while the words change.
                    let label = |ui: &mut Ui| ui.add_sized([280.0, 28.0], egui::Label::new(text).truncate());
                    ui.horizontal(|ui| (label(ui), ui.button("Stop")).1.clicked()).inner
                });
                return stops.then(|| self.engine.cancel()).flatten().into_iter().for_each(|answer| self.take(answer));
            }
        }
        if let Some(complaint) = self.panels.complaint.clone() {
            floating(ui, "complaint", Align2::CENTER_BOTTOM, above_bars, |ui| {
                ui.horizontal(|ui| {
                    ui.set_height(crate::program::app::style::TARGET);
                    ui.label(
                        RichText::new(format!(" {}", icon::WARNING_CIRCLE)).size(20.0).color(colour(palette.fault)),
                    );
                    let text =
                        ui.painter().layout(complaint, egui::FontId::proportional(14.0), colour(palette.text), 480.0);
                    ui.label(text);
                    self.panels.complaint.take_if(|_| icon_button(ui, icon::X, "Dismiss").clicked());
                });
            });
        }
        self.panels.confirmation.take_if(|(_, since)| self.seconds - *since > CONFIRMATION_SECONDS);
        let (text, ink) = match &self.panels.confirmation {
            Some((text, _)) => {
                ui.ctx().request_repaint_after(Duration::from_secs(1));
                (format!("{}  {text}", icon::CHECK_CIRCLE), palette.fixed)
            }
            None => (self.next_step().into(), palette.faint_text),
        };
        let [across, down] = self.viewport.size.map(|side| side as f32);
        pill(
            ui,
            pos2(across / 2.0, down - MARGIN),
            Align2::CENTER_BOTTOM,
            &text,
            13.5,
            [ink, palette.panel.faded(0.8)].map(colour),
        );
    }

    fn next_step(&self) -> &'static str {
        let snapshot = &self.snapshot;
        let is_closed = snapshot.open_sketch().map(|placed| placed.sketch.chains().is_closed());
        let is_end_on = self.viewport.view().sees_end_on(self.drawing_frame().normal());
        match (self.canvas.tool, is_closed, snapshot.mesh.is_some()) {
            (Tool::Erase, ..) if self.three_views.is_open => "Tap a line to remove it",
            _ if self.three_views.is_open => "Draw two or three views. Lines keep to the guides from the other views",
            _ if !self.canvas.items.is_empty() => "Drag what is selected, or tap more to relate them",
            (Tool::Erase, ..) => "Tap a curve, or a face of a feature, to remove it",
            _ if !snapshot.edges.is_empty() => "Draw  >  to round the selected edges, or  <  to chamfer them",
            (Tool::Select, ..) => "Tap faces, edges or planes. Drag to orbit",
            _ if snapshot.is_reopened => "Draw, erase, or tap a size to change it. Then finish the sketch",
            (_, Some(false), _) => "Join the marked ends to close the shape",
            (_, Some(true), false) if is_end_on => "Draw an arrow up the screen to extrude. Tap a size to set it",
            (_, Some(true), true) if is_end_on => "Draw an arrow up the screen to add, or down to cut",
            (_, Some(true), false) => "Draw an arrow out of the shape to extrude it. Tap a size to set it",
            (_, Some(true), true) => "Draw an arrow out of the face to add, or into it to cut",
            (_, None, true) if snapshot.frame.is_none() => "Draw on any flat face, or tap an edge to round it",
            (_, None, _) => "Draw a closed shape, such as a rectangle or a circle",
        }
    }
}
