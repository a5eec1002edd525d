//! The gesture sheet: each gesture draws itself.

use super::output::PanelOutput;
use super::widgets::{card, main_button, paint_text, palette_of};
use crate::window::examples::EXAMPLES;
use crate::window::intent::{Intent, PracticeControl};
use crate::window::state::{Leave, State};
use egui::{Align, Align2, Color32, Layout, Pos2, RichText, Sense, Ui, pos2, vec2};
use std::f32::consts::TAU;

const CARD: egui::Vec2 = vec2(132.0, 138.0);
const LOOP_SECONDS: f64 = 2.6;
const LOOPS: f64 = 3.0;

struct GestureCard {
    title: &'static str,
    note: &'static str,
    /// What it is drawn on, and the stroke itself, in a square from -1 to 1 with y down.
    ground: Vec<Pos2>,
    stroke: Vec<Pos2>,
}

fn path(points: &[[f32; 2]]) -> Vec<Pos2> {
    points.iter().map(|point| Pos2::from(*point)).collect()
}

fn gestures() -> [GestureCard; 10] {
    let face = |y: f32| path(&[[0.0, y - 0.4], [1.1, y], [0.0, y + 0.4], [-1.1, y], [0.0, y - 0.4]]);
    let corner = |x: f32| path(&[[x + 0.7, -0.9], [x, -0.65], [x - 0.7, -0.9], [x, -0.65], [x, 0.9]]);
    let arrow = |tail: f32, tip: f32| {
        let barbs = tip + (tail - tip) * 0.25;
        path(&[[0.0, tail], [0.0, tip], [-0.25, barbs], [0.0, tip], [0.25, barbs]])
    };
    let outline = path(&[[-0.9, -0.55], [0.88, -0.62], [0.93, 0.58], [-0.86, 0.62], [-0.92, -0.68]]);
    let (axis, edge) = (path(&[[0.0, -0.95], [0.0, 0.95]]), path(&[[-1.0, -0.55], [1.0, -0.15]]));
    let shares = || (0..=60).map(|step| step as f32 / 60.0);
    let curl = shares().map(|t| TAU * 0.56 * (1.0 - t)).map(|turn| pos2(0.8 * turn.cos(), 0.42 * turn.sin())).collect();
    let loops = shares().map(|t| pos2(2.0 * t - 1.0 + 0.36 * (2.0 * TAU * t).sin(), 0.5 * (2.0 * TAU * t).cos()));
    let zigzag = (0..9).map(|step| pos2(step as f32 * 0.16 - 0.64, if step % 2 == 0 { 0.5 } else { -0.5 })).collect();
    let gesture = |title, note, ground, stroke| GestureCard { title, note, ground, stroke };
    [
        gesture("Sketch", "any outline, roughly", Vec::new(), outline),
        gesture("Extrude", "arrow out of the sketch", face(0.5), arrow(0.5, -0.85)),
        gesture("Cut", "arrow into it", face(-0.5), arrow(-0.5, 0.85)),
        gesture("Revolve", "arrow round a line", axis, [curl, path(&[[0.5, 0.1], [0.8, 0.0], [0.95, 0.3]])].concat()),
        gesture("Undo", "two loops", Vec::new(), loops.collect()),
        gesture("Pick a face", "check on it, or tap", face(0.35), path(&[[-0.35, -0.1], [0.0, 0.35], [0.6, -0.75]])),
        gesture("Pick an edge", "point up at it, or tap", edge, path(&[[-0.45, 0.6], [0.0, -0.35], [0.45, 0.6]])),
        gesture("Fillet", "point right at an edge", corner(0.3), path(&[[-0.6, -0.25], [0.3, 0.2], [-0.6, 0.65]])),
        gesture("Chamfer", "point left at an edge", corner(-0.3), path(&[[0.6, -0.25], [-0.3, 0.2], [0.6, 0.65]])),
        gesture("Erase", "scratch it out", path(&[[-1.1, 0.1], [1.1, -0.1]]), zigzag),
    ]
}

/// The first `share` of a path, by length.
pub fn beginning(points: &[Pos2], share: f32) -> Vec<Pos2> {
    let mut left = share * points.windows(2).map(|side| side[0].distance(side[1])).sum::<f32>();
    let mut drawn = vec![points[0]];
    for side in points.windows(2) {
        let length = side[0].distance(side[1]);
        drawn.extend((left > 0.0).then(|| side[0].lerp(side[1], (left / length).min(1.0))));
        left -= length;
    }
    drawn
}

fn gesture_card(ui: &mut Ui, gesture: &GestureCard, share: f32) {
    let ((rect, _), palette) = (ui.allocate_exact_size(CARD, Sense::hover()), palette_of(ui));
    let (painter, place) = (ui.painter(), |point: Pos2| rect.center_top() + vec2(0.0, 48.0) + point.to_vec2() * 36.0);
    painter.rect_filled(rect, 10, palette.raised);
    // Segment by segment, since a path that doubles back has no sensible mitre.
    let draw = |points: &[Pos2], width: f32, ink: Color32, strength: f32| {
        let ink = Color32::from(palette.raised).lerp_to_gamma(ink, strength);
        for side in points.windows(2) {
            painter.line_segment([side[0], side[1]].map(place), (width, ink));
            painter.circle_filled(place(side[1]), width / 2.0, ink);
        }
    };
    draw(&gesture.ground, 1.3, palette.faint_text.into(), 0.6);
    draw(&gesture.stroke, 2.4, palette.accent.into(), 0.25);
    let drawn = beginning(&gesture.stroke, share);
    if let Some(pen) = drawn.last().filter(|_| share < 1.0) {
        painter.circle_filled(place(*pen), 4.0, palette.accent);
    }
    draw(&drawn, 2.4, palette.accent.into(), 1.0);
    let raised = |lift| rect.center_bottom() - vec2(0.0, lift);
    paint_text(painter, raised(34.0), Align2::CENTER_CENTER, gesture.title, 14.5, palette.text);
    paint_text(painter, raised(16.0), Align2::CENTER_CENTER, gesture.note, 11.5, palette.faint_text);
}

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    let Some(began) = state.dialogs.help_since.filter(|_| state.dialogs.question().is_none()) else { return };
    // It comes to rest when left alone, like the rest of the window, and any movement starts it again.
    let loops = (state.seconds - began) / LOOP_SECONDS;
    out.when(loops >= LOOPS && ui.input(|input| !input.events.is_empty()), Intent::ShowHelp);
    if loops < LOOPS {
        ui.ctx().request_repaint();
    }
    let share = if loops < LOOPS { (loops.fract() / 0.55).min(1.0) as f32 } else { 1.0 };
    let modal = egui::Modal::new("help".into()).frame(card(ui, 22)).show(ui.ctx(), |ui| {
        ui.set_width(CARD.x * 5.0 + 24.0);
        ui.heading("Draw it, and it becomes a part");
        let advice = "Sketch an outline, then an arrow. A small cross drills a hole. Every gesture has a button too.";
        ui.label(RichText::new(advice).weak());
        ui.add_space(8.0);
        for row in gestures().chunks(5) {
            ui.horizontal(|ui| row.iter().for_each(|gesture| gesture_card(ui, gesture, share)));
        }
        ui.add_space(10.0);
        ui.horizontal(|ui| {
            ui.label(RichText::new("Open an example").weak());
            example_buttons(ui, out);
        });
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            ui.label(RichText::new("In a tilted view, you can also just draw the edges of a block.").weak());
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                out.on_tap(main_button(ui, "  Start drawing  "), Intent::CloseHelp);
                out.on_tap(ui.button("Practise for a minute"), PracticeControl::Start);
            });
        });
    });
    out.when(modal.should_close() || ui.input(|input| input.key_pressed(egui::Key::Enter)), Intent::CloseHelp);
}

pub fn example_buttons(ui: &mut Ui, out: &mut PanelOutput) {
    for example in EXAMPLES.iter().filter(|example| ui.button(example.title).clicked()) {
        out.intents.extend([Intent::CloseHelp, Leave::Example(example).into()]);
    }
}
