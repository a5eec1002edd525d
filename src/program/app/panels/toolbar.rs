//! The tools, and a button for every gesture.

use crate::ink::Command;
use crate::interpret::ADDABLE;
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

pub(super) fn icon_of(kind: &str) -> &'static str {
    match kind {
        "sketch" => icon::SCRIBBLE,
        "plane" => icon::PARALLELOGRAM,
        "extrude" => icon::ARROW_FAT_LINE_UP,
        "cut" => icon::ARROW_FAT_LINE_DOWN,
        "revolve" | "revolve_cut" => icon::ARROWS_CLOCKWISE,
        "sweep" | "sweep_cut" => icon::PATH,
        "loft" => icon::STACK,
        "hole" => icon::RADIO_BUTTON,
        "fillet" => icon::BEZIER_CURVE,
        "chamfer" => icon::OCTAGON,
        "pattern" | "rectangular_pattern" => icon::DOTS_NINE,
        "circular_pattern" => icon::CIRCLE_DASHED,
        "shell" => icon::CUBE_TRANSPARENT,
        "draft" => icon::ANGLE,
        "offset" => icon::ARROW_LINE_UP,
        _ => icon::DOWNLOAD_SIMPLE,
    }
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
                for (kind, label, needs) in ADDABLE {
                    if ui.button(format!("{}  {label}", icon_of(kind))).on_hover_text(needs).clicked() {
                        self.command(Command::Add { kind: kind.into() });
                    }
                }
                if ui.button(format!("{}  Import a STEP solid…", icon_of("import"))).clicked() {
                    self.browse(Purpose::Import);
                }
            });
        });
    }
}
