//! Everything that egui draws over the canvas.

mod board_bar;
mod cube;
mod dialogs;
mod drawing;
mod editor;
mod feature;
mod hint;
mod history;
mod labels;
mod menu;
mod player;
mod recognition;
mod sheet;
mod shortcuts;
mod sketch_bar;
mod status;
mod toolbar;

use super::state::App;
use super::style::{colour, palette_of};
use crate::geometry::Point2;
use crate::support::error::Error;
pub use drawing::Pane;
use editor::{Editor, Target};
use egui::{Color32, FontId, Pos2, Rect, Ui, vec2};
use hint::Hint;

#[derive(Default)]
pub struct Panels {
    pub hint: Hint,
    pub editor: Option<Editor>,
    pub notice: Option<Notice>,
    pub pane: Pane,
    pub colours_features: bool,
    pub shows_sheet: bool,
    sheet_began: Option<f64>,
    /// Keys that wait their turn.
    typed_ahead: std::collections::VecDeque<egui::Event>,
    /// Why the last step was refused.
    pub complaint: Option<String>,
    /// A word of success, and when it was given.
    confirmation: Option<(String, f64)>,
    /// The feature that is unfolded in the history.
    pub chosen: Option<String>,
    /// The candidate face or edge that the pointer is over in a list.
    pub offered: Option<String>,
    /// Labels are only painted, so that a stroke can start on one; a tap is looked up here.
    labels: Vec<(Rect, Label)>,
}

/// Something that the user must see before going on.
pub struct Notice {
    title: String,
    lines: Vec<String>,
}

#[derive(Clone)]
enum Label {
    Reading(usize),
    Value(Target),
}

impl Notice {
    pub fn new(title: impl Into<String>, lines: impl Iterator<Item = String>) -> Self {
        Self { title: title.into(), lines: lines.collect() }
    }
}

pub fn sentence(error: &Error) -> String {
    capitalised(&feature::in_words(&error.to_string()))
}

/// A path keeps its case.
fn capitalised(text: &str) -> String {
    let is_word = text
        .split(' ')
        .next()
        .is_some_and(|word| word.chars().all(|letter| letter.is_alphanumeric() || ",'-".contains(letter)));
    let mut letters = text.chars();
    letters.next().filter(|_| is_word).map_or(text.into(), |first| first.to_uppercase().chain(letters).collect())
}

impl Panels {
    pub fn new(shows_sheet: bool) -> Self {
        Self { shows_sheet, ..Self::default() }
    }

    pub fn complain(&mut self, complaint: String) {
        self.complaint = Some(complaint);
    }

    pub fn confirm(&mut self, confirmation: String, seconds: f64) {
        (self.confirmation, self.complaint) = (Some((confirmation, seconds)), None);
    }

    pub fn forget_part(&mut self) {
        *self = Self { notice: self.notice.take(), shows_sheet: self.shows_sheet, ..Self::default() };
    }
}

impl App {
    /// One frame's worth of the panels and of everything that moves.
    pub fn run_panels(&mut self, context: &egui::Context, mut input: egui::RawInput) -> egui::FullOutput {
        self.pace_keys(&mut input.events, context);
        input.events.extend(self.canvas.next_panel_events(context));
        context.set_theme(if self.palette().is_dark { egui::Theme::Dark } else { egui::Theme::Light });
        context.run_ui(input, |ui| {
            if self.advance_replay() | self.viewport.advance(self.seconds) | self.inking.advance(self.seconds) {
                ui.ctx().request_repaint();
            }
            self.panels.labels.clear();
            self.panels.offered = None;
            self.shortcuts(ui);
            if self.replay.is_some() {
                self.player(ui);
            } else if self.three_views.is_open {
                self.board_bar(ui);
                self.status(ui);
            } else {
                self.drawing_pane(ui);
                self.recognition_card(ui);
                self.size_labels(ui);
                self.hint(ui);
                self.toolbar(ui);
                self.sketch_bar(ui);
                self.history_panel(ui);
                self.status(ui);
            }
            self.menu_bar(ui);
            if !self.three_views.is_open {
                self.navigation(ui);
            }
            self.editor(ui);
            self.sheet(ui);
            self.dialogs(ui);
        })
    }

    /// Whether there was a label to tap.
    pub(super) fn tap_label(&mut self, at: Point2) -> bool {
        let found =
            self.panels.labels.iter().rev().find(|(rect, _)| rect.expand(3.0).contains(super::style::pos(at))).cloned();
        match found.clone() {
            Some((_, Label::Reading(place))) => self.command(crate::ink::Command::Reread(place)),
            Some((rect, Label::Value(target))) => self.edit(target, rect.left_bottom()),
            None => {}
        }
        found.is_some()
    }
}

/// Paints text on a rounded ground, and gives the place that it took.
fn pill(ui: &Ui, at: Pos2, anchor: egui::Align2, text: &str, size: f32, [ink, ground]: [Color32; 2]) -> Rect {
    let galley = ui.painter().layout_no_wrap(text.into(), FontId::proportional(size), ink);
    let padding = vec2(size * 0.6, size * 0.3);
    let rect = anchor.anchor_size(at, galley.size() + padding * 2.0);
    let outline = egui::Stroke::new(1.0, colour(palette_of(ui).border).gamma_multiply(f32::from(ground.a()) / 255.0));
    ui.painter().rect(rect, size * 0.55, ground, outline, egui::StrokeKind::Inside);
    ui.painter().galley(rect.min + padding, galley, ink);
    rect
}
