//! How the last stroke was read, its other readings, and the value that it left.

use super::{Label, capitalised, pill};
use crate::geometry::{Point2, Vector2};
use crate::history::Operation;
use crate::program::app::state::App;
use crate::program::app::style::{colour, pos};
use egui::{Align2, Rect, Ui, pos2, vec2};
use std::time::Duration;

/// A hint with no value to edit goes after this many seconds.
const LIFE: f64 = 6.0;
const MOST_CHOICES: usize = 4;
const TEXT: f32 = 13.0;
/// Pixels between the stroke and its hint.
const CLEARANCE: f32 = 22.0;

#[derive(Default)]
pub struct Hint {
    /// The stroke's box on the screen; a button has none.
    stroke: Option<[Point2; 2]>,
    since: Option<f64>,
}

impl Hint {
    pub fn show(&mut self, stroke: Option<[Point2; 2]>, seconds: f64) {
        *self = Self { stroke, since: Some(seconds) };
    }

    pub fn renew(&mut self, seconds: f64) {
        self.since = self.since.map(|_| seconds);
    }

    pub fn hide(&mut self) {
        self.since = None;
    }
}

impl App {
    /// The parameter that typing a digit would change, and where its value is shown.
    pub(super) fn fresh_value(&self) -> Option<(String, egui::Pos2)> {
        let parameter = self.snapshot.hint.parameter.clone().filter(|_| self.panels.hint.since.is_some())?;
        Some((parameter, self.hint_corner(200.0)))
    }

    /// Above the stroke and on the side away from the hand, which lies below the pen and to one side.
    fn hint_corner(&self, width: f32) -> egui::Pos2 {
        let [across, down] = self.viewport.size.map(|side| side as f32);
        let stroke = self
            .panels
            .hint
            .stroke
            .map_or(Rect::from_center_size(pos2(across / 2.0, 150.0), vec2(width, 0.0)), |[low, high]| {
                Rect::from_min_max(pos(low), pos(high))
            });
        let left = if self.preferences.left_handed { stroke.right() - 40.0 } else { stroke.left() + 40.0 - width };
        pos2(
            left.min(across - 300.0 - width).max(90.0),
            (stroke.top() - CLEARANCE - 14.0).clamp(130.0, (down - 90.0).max(130.0)),
        )
    }

    pub(super) fn hint(&mut self, ui: &Ui) {
        let Some(since) = self.panels.hint.since.filter(|_| self.inking.live.is_empty()) else { return };
        let (hint, palette) = (self.snapshot.hint.clone(), self.palette());
        let left = since + LIFE - self.seconds;
        if hint.parameter.is_none() {
            if left <= 0.0 {
                return self.panels.hint.hide();
            }
            ui.ctx().request_repaint_after(Duration::from_secs_f64(left));
        }
        let others = hint.choices.iter().enumerate().filter(|(place, _)| *place != hint.taken).take(MOST_CHOICES - 1);
        let taken = Some((None, &hint.label)).filter(|_| !hint.label.is_empty());
        let pills: Vec<(Option<usize>, String)> = taken
            .into_iter()
            .chain(others.map(|(place, label)| (Some(place), label)))
            .map(|(place, label)| (place, capitalised(label)))
            .collect();
        let width_of = |text: &str| {
            ui.painter().layout_no_wrap(text.into(), egui::FontId::proportional(TEXT), colour(palette.text)).size().x
                + TEXT * 1.2
                + 5.0
        };
        let value_width = if hint.parameter.is_some() { 96.0 } else { 0.0 };
        let mut at = self.hint_corner(pills.iter().map(|(_, text)| width_of(text)).sum::<f32>() + value_width);
        for (place, text) in pills {
            let colours =
                if place.is_none() { [palette.panel, palette.text] } else { [palette.faint_text, palette.panel] };
            let rect = pill(ui, at, Align2::LEFT_CENTER, &text, TEXT, colours.map(colour));
            self.panels.labels.extend(place.map(|place| (rect, Label::Reading(place))));
            at.x = rect.right() + 5.0;
            if let Some(parameter) = hint.parameter.as_ref().filter(|_| place.is_none()) {
                at.x += self.fresh_chip(ui, parameter, at) + 5.0;
            }
        }
        if let Some(parameter) = hint.parameter.as_ref().filter(|_| hint.label.is_empty()) {
            self.fresh_chip(ui, parameter, at);
        }
    }

    /// Gives its width. An extrusion's is dragged the way that the extrusion grows on the screen.
    fn fresh_chip(&mut self, ui: &Ui, parameter: &str, at: egui::Pos2) -> f32 {
        let (history, view) = (&self.snapshot.history, self.viewport.view());
        let growth = parameter.rsplit_once('.').and_then(|(feature, _)| match &history.feature(feature)?.operation {
            Operation::Extrude(it) => {
                Some(history.sketch(&it.sketch)?.frame.normal() * if it.reversed { -1.0 } else { 1.0 })
            }
            _ => None,
        });
        let one_mm = growth.filter(|way| !view.sees_end_on(*way)).map(|way| view.screen_vector(way));
        let per_pixel = one_mm.map(|mm: Vector2| mm / mm.norm_squared());
        let area = egui::Area::new("fresh value".into()).pivot(Align2::LEFT_CENTER).fixed_pos(at).fade_in(false);
        area.show(ui.ctx(), |ui| self.value_chip(ui, parameter, per_pixel, true)).response.rect.width()
    }
}
