//! The tools of the three-view board, and its views' names.

use super::output::PanelOutput;
use super::widgets::{ABOVE_STATUS, BELOW_MENU, MARGIN, bar, floating, main_button, pill, pos, tool_button};
use crate::display::board::SIDES;
use crate::geometry::Point3;
use crate::window::intent::Intent;
use crate::window::state::{PenTool, State};
use egui::{Align2, Ui};
use egui_phosphor::regular as icon;

const TOOLS: [(PenTool, bool, &str, &str); 3] = [
    (PenTool::Draw, false, icon::LINE_SEGMENT, "Visible"),
    (PenTool::Draw, true, icon::DOTS_THREE_OUTLINE, "Hidden"),
    (PenTool::Erase, false, icon::ERASER, "Erase"),
];

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    let (origin, palette) = (pos(state.viewport.view().to_screen(Point3::origin())), state.palette());
    let colours = [palette.faint_text, palette.panel.faded(0.8)];
    for (side, corner) in SIDES.into_iter().zip([Align2::RIGHT_TOP, Align2::RIGHT_BOTTOM, Align2::LEFT_TOP]) {
        pill(ui, origin - corner.to_sign() * 6.0, corner, side.name(), 13.0, colours);
    }
    floating(ui, "board tools", Align2::LEFT_TOP, [MARGIN, BELOW_MENU], |ui| {
        for (tool, draws_hidden, icon, caption) in TOOLS {
            let is_on = (state.canvas.tool, state.board.draws_hidden) == (tool, draws_hidden);
            out.on_tap(tool_button(ui, icon, caption, is_on), Intent::UseBoardTool { tool, draws_hidden });
        }
    });
    bar(ui, "board bar", ABOVE_STATUS, |ui| {
        out.on_tap(main_button(ui, "Make the solid"), Intent::SolveBoard);
        out.on_tap(ui.button("Clear"), Intent::ClearBoard);
        out.on_tap(ui.button("Back to the part"), Intent::CloseBoard);
    });
}
