//! The tools, and a button for every gesture.

use crate::history::{Button, FeatureKind};
use crate::ink::Command;
use crate::program::app::browsing::Purpose;
use crate::program::app::canvas::Tool;
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, floating, tile};
use egui::{Align2, Sense, Ui, vec2};
use egui_phosphor::regular as icon;

const TOOLS: [(Tool, &str, &str, &str); 3] = [
    (Tool::Draw, icon::PENCIL_SIMPLE, "Draw", "Draw shapes and gestures (D)"),
    (Tool::Select, icon::CURSOR, "Select", "Tap faces, edges and planes; drag curves; drag elsewhere to orbit (S)"),
    (Tool::Erase, icon::ERASER, "Erase", "Tap a curve, or a face of a feature, to remove it"),
];
const ACTIONS: [(&str, &str, &str); 5] = [
    ("extrude", "Extrude", "Or draw an arrow out of the sketch (E)"),
    ("cut", "Cut", "Or draw an arrow into the sketch (X)"),
    ("revolve", "Revolve", "Or draw a curved arrow round a line (R)"),
    ("fillet", "Fillet", "Rounds the selected edges. Or draw > at an edge"),
    ("chamfer", "Chamfer", "Bevels the selected edges. Or draw < at an edge"),
];

pub(super) fn icon_of(word: &str) -> &'static str {
    FeatureKind::all().find(|kind| kind.word == word).map_or(icon::QUESTION, icon_for)
}

fn icon_for(kind: &FeatureKind) -> &'static str {
    icon::ICONS.iter().find(|(name, _)| *name == kind.icon).map_or(icon::QUESTION, |(_, glyph)| glyph)
}

impl App {
    pub(super) fn toolbar(&mut self, ui: &Ui) {
        floating(ui, "toolbar", Align2::LEFT_TOP, [MARGIN, 72.0], |ui| {
            let size = vec2(54.0, 46.0);
            ui.set_width(size.x);
            ui.spacing_mut().item_spacing.y = 2.0;
            for (tool, icon, caption, tip) in TOOLS {
                if tile(ui, icon, caption, size, self.canvas.tool == tool, Sense::click()).on_hover_text(tip).clicked()
                {
                    self.canvas.tool = tool;
                }
            }
            ui.separator();
            for (action, caption, tip) in ACTIONS {
                if tile(ui, icon_of(action), caption, size, false, Sense::click()).on_hover_text(tip).clicked() {
                    self.act(action, None);
                }
            }
            let more = tile(ui, icon::DOTS_THREE, "More", size, false, Sense::click());
            egui::Popup::menu(&more).align(egui::RectAlign::RIGHT_END).gap(10.0).show(|ui| {
                for (kind, Button { id, label, needs, .. }) in
                    FeatureKind::all().filter_map(|it| Some((it, it.button.as_ref()?)))
                {
                    if ui.button(format!("{}  {label}", icon_for(kind))).on_hover_text(*needs).clicked() {
                        self.command(Command::Add { kind: id.to_string() });
                    }
                }
                if ui.button(format!("{}  Import a STEP solid…", icon_of("import"))).clicked() {
                    self.browse(Purpose::Import);
                }
            });
        });
    }
}
