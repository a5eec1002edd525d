//! The tools of the three-view mode, and its views' names.

use super::pill;
use crate::display::board::{Board, SIDES};
use crate::geometry::Point3;
use crate::program::app::canvas::Tool;
use crate::program::app::state::App;
use crate::program::app::style::{MARGIN, TARGET, colour, floating, main_button, pos, tile};
use egui::{Align2, Sense, Ui, vec2};
use egui_phosphor::regular as icon;

impl App {
    pub(super) fn board_bar(&mut self, ui: &Ui) {
        let (origin, palette) = (pos(self.viewport.view().to_screen(Point3::origin())), self.palette());
        let corners = [Align2::RIGHT_TOP, Align2::RIGHT_BOTTOM, Align2::LEFT_TOP];
        for (side, corner) in SIDES.into_iter().zip(corners) {
            let colours = [palette.faint_text, palette.panel.faded(0.8)].map(colour);
            pill(ui, origin - corner.to_sign() * 6.0, corner, side.name(), 13.0, colours);
        }
        floating(ui, "board tools", Align2::LEFT_TOP, [MARGIN, 72.0], |ui| {
            let tools = [
                (Tool::Draw, false, icon::LINE_SEGMENT, "Visible"),
                (Tool::Draw, true, icon::DOTS_THREE_OUTLINE, "Hidden"),
                (Tool::Erase, false, icon::ERASER, "Erase"),
            ];
            for (tool, is_hidden, icon, caption) in tools {
                let is_on = (self.canvas.tool, self.three_views.draws_hidden) == (tool, is_hidden);
                if tile(ui, icon, caption, vec2(54.0, 46.0), is_on, Sense::click()).clicked() {
                    (self.canvas.tool, self.three_views.draws_hidden) = (tool, is_hidden);
                }
            }
        });
        floating(ui, "board bar", Align2::CENTER_BOTTOM, [0.0, -MARGIN - 38.0], |ui| {
            ui.horizontal(|ui| {
                ui.set_height(TARGET);
                if main_button(ui, "Make the solid").clicked() {
                    self.solve_three_views();
                }
                if ui.button("Clear").clicked() {
                    self.replace_board(Board::default());
                }
                if ui.button("Back to the part").clicked() {
                    self.close_three_views();
                }
            });
        });
    }
}
