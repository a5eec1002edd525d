//! The pen's tools, a button for every gesture, and a menu of the features that have none.

use super::output::PanelOutput;
use super::sketch_bar::DRAWING_TOOLS;
use super::widgets::{BELOW_MENU, MARGIN, floating, tool_button};
use crate::history::{Family, FeatureKind};
use crate::ink::Command;
use crate::window::host::DialogPurpose;
use crate::window::intent::Intent;
use crate::window::kinds::icon_of;
use crate::window::state::{PenTool, State};
use crate::window::wording::capitalised;
use egui::{Align2, Ui};
use egui_phosphor::regular as icon;

const TOOLS: [(PenTool, &str, &str, &str); 3] = [
    (PenTool::Draw, icon::PENCIL_SIMPLE, "Draw", "Draw shapes and gestures (D)"),
    (PenTool::Select, icon::CURSOR, "Select", "Tap faces, edges and planes; drag curves; drag elsewhere to orbit (S)"),
    (PenTool::Erase, icon::ERASER, "Erase", "Tap or cross a curve to trim it. Tap a face to remove its feature"),
];
/// Actions of the grammar, each with a tip that teaches its gesture.
const GESTURES: [(&str, &str); 5] = [
    ("extrude", "Or draw an arrow out of the sketch. With no sketch, it pulls the selected face (E)"),
    ("cut", "Or draw an arrow into the sketch. With no sketch, it pushes the selected face (X)"),
    ("revolve", "Or draw a curved arrow round a line (R)"),
    ("fillet", "Rounds the selected edges, or all round a selected face. Or draw > at an edge"),
    ("chamfer", "Bevels the selected edges, or all round a selected face. Or draw < at an edge"),
];

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    floating(ui, "toolbar", Align2::LEFT_TOP, [MARGIN, BELOW_MENU], |ui| {
        ui.set_width(54.0);
        ui.spacing_mut().item_spacing.y = 2.0;
        for (tool, icon, caption, tip) in TOOLS {
            let button = tool_button(ui, icon, caption, state.canvas.tool == tool);
            out.on_tap(button.on_hover_text(tip), Intent::UseTool(tool));
        }
        ui.separator();
        for (action, tip) in GESTURES {
            let icon = FeatureKind::all().find(|kind| kind.word == action).map_or(icon::QUESTION, icon_of);
            out.on_tap(tool_button(ui, icon, &capitalised(action), false).on_hover_text(tip), Intent::act(action));
        }
        let more = tool_button(ui, icon::DOTS_THREE, "More", false);
        egui::Popup::menu(&more).align(egui::RectAlign::RIGHT_END).gap(10.0).show(|ui| {
            let buttons = Vec::from_iter(FeatureKind::all().filter_map(|kind| Some((kind, kind.button.as_ref()?))));
            // In two columns, so that it fits a tablet's height.
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = 20.0;
                for column in buttons.chunks(buttons.len().div_ceil(2)) {
                    ui.vertical(|ui| {
                        for (kind, button) in column {
                            let item = ui.button(format!("{}  {}", icon_of(kind), button.label));
                            out.on_tap(item.on_hover_text(button.needs), Command::Add { kind: button.id.into() });
                        }
                    });
                }
            });
            for icon in FeatureKind::all().filter(|kind| kind.family == Family::Importing).map(icon_of) {
                out.on_tap(ui.button(format!("{icon}  Import a STEP solid…")), Intent::Browse(DialogPurpose::Import));
            }
        });
        let shapes = tool_button(ui, icon::SHAPES, "Shapes", matches!(state.canvas.tool, PenTool::Sketch(_)));
        egui::Popup::menu(&shapes).align(egui::RectAlign::RIGHT_END).gap(10.0).show(|ui| {
            for (tool, icon, caption) in DRAWING_TOOLS {
                out.on_tap(ui.button(format!("{icon}  {caption}")), Intent::UseTool(PenTool::Sketch(tool)));
            }
        });
    });
}
