//! The practice: a card that says what to draw, and ghost ink to trace.

use super::help::beginning;
use super::output::PanelOutput;
use super::values::{ChipPlace, chip};
use super::widgets::{BELOW_CUBE, BELOW_MENU, card, main_button, pos};
use crate::geometry::{Point2, Point3, Vector2, centroid, greatest, left_of};
use crate::ink::Command;
use crate::window::intent::{Intent, PracticeControl};
use crate::window::state::{Lesson, Practice, PracticePhase, Slip, State};
use egui::{Align, Align2, Color32, Layout, Pos2, Rect, RichText, Sense, Ui, pos2, vec2};
use std::f32::consts::{PI, TAU};

const WIDTH: f32 = 400.0;
/// The ghost draws itself so many times, each in so many seconds, and then rests like the rest of the window.
const LOOPS: f64 = 2.0;
const LOOP_SECONDS: f64 = 1.9;
/// Half the ghost outline, in millimetres.
const PLATE: [f64; 2] = [45.0, 28.0];
/// In pixels.
const ARROW: f64 = 80.0;
const CHECK: f32 = 52.0;
const DIGIT: f32 = 40.0;

/// A title, what to do, and what to say when that did not work.
fn words(lesson: Lesson) -> [&'static str; 3] {
    match lesson {
        Lesson::Outline => [
            "Draw an outline",
            "Trace the dotted rectangle. Rough is fine: it squares itself up.",
            "Nearly. Carry on until the line is back where it began.",
        ],
        Lesson::Arrow => [
            "Give it thickness",
            "Trace the arrow. Its length becomes the depth.",
            "Not an arrow yet. Give it a straight shaft and a clear head.",
        ],
        Lesson::Size => [
            "Set a size",
            "Trace the number, or tap the blue value to type one.",
            "The depth is as it was. Write close to the blue value, or tap it.",
        ],
        Lesson::Fillet => [
            "Round an edge",
            "Trace the  >  with its tip on the edge.",
            "Almost. Let the tip touch an edge, or tap one and then Fillet.",
        ],
        Lesson::Finished => ["You have made a part", "Every step stays in the history, where you can change it.", ""],
    }
}

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    let Some(practice) = state.practice.as_ref().filter(|it| matches!(it.phase, PracticePhase::Running)) else {
        return;
    };
    let strokes = match practice.lesson {
        Lesson::Outline => Some(vec![outline(state)]),
        Lesson::Arrow => arrow(state).map(|stroke| vec![stroke]),
        Lesson::Size => size_label(ui, state, practice, out).map(|label| number(practice.tens, label)),
        Lesson::Fillet => check(state).map(|stroke| vec![stroke]),
        Lesson::Finished => None,
    };
    strokes.into_iter().for_each(|strokes| ghost(ui, state, &strokes, state.seconds - practice.since));
    let top = if state.is_narrow() { BELOW_CUBE } else { BELOW_MENU };
    let area = egui::Area::new("practice".into()).anchor(Align2::CENTER_TOP, [0.0, top]).movable(false);
    area.show(ui.ctx(), |ui| card(ui, 14).show(ui, |ui| lesson_card(ui, state, practice, out)));
}

fn lesson_card(ui: &mut Ui, state: &State, practice: &Practice, out: &mut PanelOutput) {
    let (palette, [title, task, kind_word]) = (state.palette(), words(practice.lesson));
    let is_finished = practice.lesson == Lesson::Finished;
    let slip = practice.slip.filter(|_| !is_finished && !state.link.is_busy());
    ui.set_width(WIDTH);
    ui.horizontal(|ui| {
        let (dots, _) = ui.allocate_exact_size(vec2(58.0, 28.0), Sense::hover());
        for (place, lesson) in (0u8..).zip([Lesson::Outline, Lesson::Arrow, Lesson::Size, Lesson::Fillet]) {
            let colour = match lesson {
                _ if lesson < practice.lesson => palette.fixed,
                _ if lesson == practice.lesson => palette.accent,
                _ => palette.border,
            };
            ui.painter().circle_filled(dots.left_center() + vec2(5.0 + 13.0 * f32::from(place), 0.0), 4.0, colour);
        }
        ui.label(RichText::new(title).size(17.0));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            out.when(!is_finished && ui.button("Skip").clicked(), PracticeControl::End);
            out.when(slip == Some(Slip::Undoable) && ui.button("Undo that").clicked(), Command::Undo);
        });
    });
    ui.label(if slip.is_some() { RichText::new(kind_word).color(palette.warning) } else { RichText::new(task).weak() });
    if is_finished {
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            out.on_tap(ui.button("All the gestures"), Intent::ShowHelp);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if practice.shelved.is_some() {
                    out.on_tap(main_button(ui, "Back to my part"), PracticeControl::End);
                } else {
                    out.on_tap(main_button(ui, "Start my own"), PracticeControl::Clear);
                    out.on_tap(ui.button("Keep this one"), PracticeControl::End);
                }
            });
        });
    }
}

/// Faint strokes, along which a pen's tip runs at first.
fn ghost(ui: &Ui, state: &State, strokes: &[Vec<Pos2>], seconds: f64) {
    let (accent, painter) = (state.palette().accent, ui.painter());
    // In dots, since a translucent line is darker wherever it doubles back.
    for stroke in strokes {
        painter.extend(egui::Shape::dotted_line(stroke, Color32::from(accent.faded(0.55)), 6.0, 1.7));
        painter.circle_stroke(stroke[0], 5.5, (1.5, accent.faded(0.8)));
    }
    let loops = seconds / LOOP_SECONDS;
    if loops < LOOPS && state.inking.live.is_empty() {
        ui.ctx().request_repaint();
        let progress = (loops.fract() / 0.75).min(0.999) as f32 * strokes.len() as f32;
        let drawn = beginning(&strokes[progress as usize], progress.fract());
        drawn.last().into_iter().for_each(|tip| _ = painter.circle_filled(*tip, 5.0, accent));
    }
}

fn outline(state: &State) -> Vec<Pos2> {
    let (frame, view) = (state.drawing_frame(), state.viewport.view());
    let corner = |[x, y]: [f64; 2]| pos(view.to_screen(frame.to_model(Point2::new(x * PLATE[0], y * PLATE[1]))));
    [[-1.0, 1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, -1.0], [-1.0, 1.0]].map(corner).into()
}

fn arrow(state: &State) -> Option<Vec<Pos2>> {
    let (frame, view) = (state.snapshot.frame?, state.viewport.view());
    let ring = state.snapshot.regions.iter().find(|region| region.is_taken)?.loops.first()?;
    let tail = view.to_screen(frame.to_model(centroid(ring)));
    let way =
        if view.sees_end_on(frame.normal()) { -Vector2::y() } else { view.screen_vector(frame.normal()).normalize() };
    let tip = tail + way * ARROW;
    let [left, right] = [0.6, -0.6].map(|side| tip + (left_of(way) * side - way) * ARROW / 4.5);
    Some([tail, tip, left, tip, right].map(pos).into())
}

/// Where the depth's chip stands. The hint hides it under the pen and drops it after a slip, so its place is kept.
fn size_label(ui: &Ui, state: &State, practice: &Practice, out: &mut PanelOutput) -> Option<Rect> {
    let ((parameter, _), memory) = (practice.size()?, egui::Id::new("practised size"));
    let hinted = out.fresh_value.as_ref().filter(|(_, name)| *name == parameter).map(|(rect, _)| *rect);
    let middle = || Rect::from_center_size(pos2(state.viewport.size[0] as f32 / 2.0, 200.0), vec2(64.0, 28.0));
    let rect = hinted.or_else(|| ui.data(|data| data.get_temp(memory))).unwrap_or_else(middle);
    ui.data_mut(|data| data.insert_temp(memory, rect));
    if hinted.is_none() && state.inking.live.is_empty() && state.taken_number().is_none() {
        let area = egui::Area::new(memory).fixed_pos(rect.min).fade_in(false);
        area.show(ui.ctx(), |ui| chip(ui, &parameter, ChipPlace::ByStroke(None), state, out));
        out.fresh_value = Some((rect, parameter));
    }
    Some(rect)
}

/// 20 or 30, just above a label.
fn number(tens: u8, label: Rect) -> Vec<Vec<Pos2>> {
    // Each arc is part of an upright ellipse, in heights of a digit. Turns go clockwise from three o'clock.
    let arc = |[x, y]: [f32; 2], [across, down]: [f32; 2], from: f32, to: f32| {
        let turns = (0..=24u8).map(move |step| from + (to - from) * f32::from(step) / 24.0);
        turns.map(move |turn| vec2(x + across * turn.cos(), y + down * turn.sin()))
    };
    let first = match tens {
        2 => Vec::from_iter(arc([-0.42, -0.74], [0.27, 0.26], -PI, 0.6).chain([vec2(-0.72, 0.0), vec2(-0.12, 0.0)])),
        _ => {
            let upper = arc([-0.45, -0.76], [0.27, 0.24], -0.85 * PI, PI / 2.0);
            upper.chain(arc([-0.45, -0.26], [0.31, 0.26], -PI / 2.0, 0.85 * PI)).collect()
        }
    };
    let zero = arc([0.42, -0.5], [0.29, 0.5], -PI / 2.0, -PI / 2.0 - TAU).collect();
    let foot = label.center_top() - vec2(0.0, 8.0);
    [first, zero].map(|digit: Vec<egui::Vec2>| digit.into_iter().map(|it| foot + it * DIGIT).collect()).into()
}

/// At the crease that stands nearest the eye.
fn check(state: &State) -> Option<Vec<Pos2>> {
    let (mesh, view) = (state.snapshot.mesh.as_ref()?, state.viewport.view());
    let creases = mesh.edges.iter().filter(|edge| !edge.smooth).flat_map(|edge| &edge.segments);
    let segments = creases.map(|ends| ends.map(|end| Point3::from(end.map(f64::from))));
    let middle = |[from, to]: [Point3; 2]| from.lerp(&to, 0.5);
    let best = greatest(segments, |ends| view.nearness(middle(ends)) + (ends[1].z - ends[0].z).abs())?;
    let tip = pos(view.to_screen(middle(best)));
    Some(vec![tip + vec2(-1.0, -0.55) * CHECK, tip, tip + vec2(-1.0, 0.55) * CHECK])
}
