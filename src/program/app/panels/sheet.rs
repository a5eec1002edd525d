//! The gesture sheet: each gesture draws itself.

use crate::program::app::state::App;
use crate::program::app::style::{card, colour, main_button, palette_of};
use egui::{Align, Align2, FontId, Layout, Pos2, RichText, Sense, Stroke, Ui, pos2, vec2};
use std::f32::consts::TAU;

const CARD: egui::Vec2 = vec2(132.0, 138.0);
const LOOP_SECONDS: f64 = 2.6;
const LOOPS: f64 = 3.0;

struct Gesture {
    title: &'static str,
    note: &'static str,
    /// What it is drawn on, and the stroke itself, in a square from -1 to 1 with y down.
    ground: Vec<Pos2>,
    stroke: Vec<Pos2>,
}

fn path(points: &[[f32; 2]]) -> Vec<Pos2> {
    points.iter().map(|point| Pos2::from(*point)).collect()
}

fn traced(at: impl Fn(f32) -> Pos2) -> Vec<Pos2> {
    (0..=60).map(|step| at(step as f32 / 60.0)).collect()
}

fn gestures() -> [Gesture; 10] {
    let face = |y: f32| path(&[[0.0, y - 0.4], [1.1, y], [0.0, y + 0.4], [-1.1, y], [0.0, y - 0.4]]);
    let corner = |x: f32| path(&[[x + 0.7, -0.9], [x, -0.65], [x - 0.7, -0.9], [x, -0.65], [x, 0.9]]);
    let arrow = |tail: f32, tip: f32| {
        path(&[
            [0.0, tail],
            [0.0, tip],
            [-0.25, tip + (tail - tip) * 0.25],
            [0.0, tip],
            [0.25, tip + (tail - tip) * 0.25],
        ])
    };
    let curl = traced(|t| pos2(0.8 * (TAU * (0.56 - 0.56 * t)).cos(), 0.42 * (TAU * (0.56 - 0.56 * t)).sin()));
    let loops = traced(|t| pos2(2.0 * t - 1.0 + 0.36 * (2.0 * TAU * t).sin(), 0.5 * (2.0 * TAU * t).cos()));
    let zigzag = (0..9).map(|step| pos2(step as f32 * 0.16 - 0.64, if step % 2 == 0 { 0.5 } else { -0.5 })).collect();
    let gesture = |title, note, ground, stroke| Gesture { title, note, ground, stroke };
    [
        gesture(
            "Sketch",
            "any outline, roughly",
            Vec::new(),
            path(&[[-0.9, -0.55], [0.88, -0.62], [0.93, 0.58], [-0.86, 0.62], [-0.92, -0.68]]),
        ),
        gesture("Extrude", "arrow out of the sketch", face(0.5), arrow(0.5, -0.85)),
        gesture("Cut", "arrow into it", face(-0.5), arrow(-0.5, 0.85)),
        gesture(
            "Revolve",
            "arrow round a line",
            path(&[[0.0, -0.95], [0.0, 0.95]]),
            [curl, path(&[[0.5, 0.1], [0.8, 0.0], [0.95, 0.3]])].concat(),
        ),
        gesture("Undo", "two loops", Vec::new(), loops),
        gesture("Pick a face", "check on it, or tap", face(0.35), path(&[[-0.35, -0.1], [0.0, 0.35], [0.6, -0.75]])),
        gesture(
            "Pick an edge",
            "point up at it, or tap",
            path(&[[-1.0, -0.55], [1.0, -0.15]]),
            path(&[[-0.45, 0.6], [0.0, -0.35], [0.45, 0.6]]),
        ),
        gesture("Fillet", "point right at an edge", corner(0.3), path(&[[-0.6, -0.25], [0.3, 0.2], [-0.6, 0.65]])),
        gesture("Chamfer", "point left at an edge", corner(-0.3), path(&[[0.6, -0.25], [-0.3, 0.2], [0.6, 0.65]])),
        gesture("Erase", "scratch it out", path(&[[-1.1, 0.1], [1.1, -0.1]]), zigzag),
    ]
}

/// The first `share` of a path, by length.
fn beginning(points: &[Pos2], share: f32) -> Vec<Pos2> {
    let mut left = share * points.windows(2).map(|side| side[0].distance(side[1])).sum::<f32>();
    let mut drawn = vec![points[0]];
    for side in points.windows(2) {
        let length = side[0].distance(side[1]);
        drawn.extend((left > 0.0).then(|| side[0].lerp(side[1], (left / length).min(1.0))));
        left -= length;
    }
    drawn
}

fn show(ui: &mut Ui, gesture: &Gesture, share: f32) {
    let (palette, (rect, _)) = (palette_of(ui), ui.allocate_exact_size(CARD, Sense::hover()));
    let place = |points: &[Pos2]| {
        points.iter().map(|point| rect.center_top() + vec2(0.0, 48.0) + point.to_vec2() * 36.0).collect::<Vec<_>>()
    };
    let painter = ui.painter();
    painter.rect_filled(rect, 10, colour(palette.raised));
    // Segment by segment, since a path that doubles back has no sensible mitre.
    let draw = |points: Vec<Pos2>, width: f32, ink: egui::Color32| {
        for side in points.windows(2) {
            painter.line_segment([side[0], side[1]], Stroke::new(width, ink));
            painter.circle_filled(side[1], width / 2.0, ink);
        }
    };
    let paled = |ink, share| colour(palette.raised).lerp_to_gamma(colour(ink), share);
    draw(place(&gesture.ground), 1.3, paled(palette.faint_text, 0.6));
    draw(place(&gesture.stroke), 2.4, paled(palette.accent, 0.25));
    let drawn = place(&beginning(&gesture.stroke, share));
    if let Some(pen) = drawn.last().filter(|_| share < 1.0) {
        painter.circle_filled(*pen, 4.0, colour(palette.accent));
    }
    draw(drawn, 2.4, colour(palette.accent));
    painter.text(
        rect.center_bottom() - vec2(0.0, 34.0),
        Align2::CENTER_CENTER,
        gesture.title,
        FontId::proportional(14.5),
        colour(palette.text),
    );
    painter.text(
        rect.center_bottom() - vec2(0.0, 16.0),
        Align2::CENTER_CENTER,
        gesture.note,
        FontId::proportional(11.5),
        colour(palette.faint_text),
    );
}

impl App {
    pub(super) fn sheet(&mut self, ui: &Ui) {
        if !self.panels.shows_sheet || self.has_question() {
            return;
        }
        // It comes to rest when left alone, like the rest of the window, and any movement starts it again.
        let is_stirred = ui.input(|input| !input.events.is_empty());
        let began = *self.panels.sheet_began.get_or_insert(self.seconds);
        let loops = (self.seconds - began) / LOOP_SECONDS;
        if loops < LOOPS || self.panels.sheet_began.take_if(|_| is_stirred).is_some() {
            ui.ctx().request_repaint();
        }
        let share = if loops < LOOPS { (loops.fract() / 0.55).min(1.0) as f32 } else { 1.0 };
        let modal = egui::Modal::new("sheet".into()).frame(card(ui, 22)).show(ui.ctx(), |ui| {
            ui.set_width(CARD.x * 5.0 + 24.0);
            ui.heading("Draw it, and it becomes a part");
            ui.label(RichText::new("Sketch an outline, then an arrow. Every gesture has a button too, and every size can be typed over.").weak());
            ui.add_space(8.0);
            gestures().chunks(5).for_each(|row| drop(ui.horizontal(|ui| row.iter().for_each(|gesture| show(ui, gesture, share)))));
            ui.add_space(10.0);
            ui.horizontal(|ui| {
                ui.label(RichText::new("Open an example").weak());
                self.example_buttons(ui);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| main_button(ui, "  Start drawing  ").clicked()).inner
            })
            .inner
        });
        if modal.inner || modal.should_close() || ui.input(|input| input.key_pressed(egui::Key::Enter)) {
            self.close_sheet();
        }
    }

    pub(super) fn close_sheet(&mut self) {
        self.panels.sheet_began = None;
        if std::mem::take(&mut self.panels.shows_sheet) {
            self.prefer(|preferences| preferences.has_seen_sheet = true);
        }
    }
}
