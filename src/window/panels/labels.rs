//! What is written on the canvas: a live size by the pen, and the open sketch's dimensions and constraint marks.

use super::output::{PanelOutput, SizeLabel};
use super::widgets::{pill, pos};
use crate::display::round_length;
use crate::geometry::{Curve, Point2, Vector2, bounds, distance_to_segment, left_of, rounded};
use crate::ink::{Command, Shape, SketchEdit};
use crate::sketch::Measure;
use crate::window::annotation::{DimensionLines, MARK_SIZE, Mark, PlacedSize, SizeKind, lay_out};
use crate::window::intent::Intent;
use crate::window::length_unit::LengthUnit;
use crate::window::render::Colour;
use crate::window::state::{KeypadTarget, PenTool, SketchTool, State};
use crate::window::wording::number;
use egui::{Align2, Color32, FontId, Pos2, Rect, Ui, Vec2, pos2, vec2};

/// A stroke shorter than this on the screen has no live size.
const SHORTEST: f64 = 44.0;
const TEXT: f32 = 13.0;
const PADDING: Vec2 = vec2(6.0, 3.0);
/// An arrow's length and half its width, in pixels.
const ARROW: [f64; 2] = [9.0, 2.6];

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    let memory = ui.id().with(("label offsets", &state.snapshot.sketch));
    let former: Vec<(Measure, Vector2)> = ui.data(|data| data.get_temp(memory)).unwrap_or_default();
    let (sizes, marks) = lay_out(state, &former, |measure, kind, value| {
        let text = text_of(state, measure, kind, value);
        let galley = ui.painter().layout_no_wrap(text, FontId::proportional(TEXT), Color32::PLACEHOLDER);
        let size = galley.size() + PADDING * 2.0;
        (galley, Vector2::new(size.x.into(), size.y.into()))
    });
    ui.data_mut(|data| {
        data.insert_temp(memory, Vec::from_iter(sizes.iter().map(|it| (it.measure.clone(), it.offset))))
    });
    let (palette, takes_taps) = (state.palette(), matches!(state.canvas.tool, PenTool::Draw | PenTool::Select));
    for PlacedSize { kind, drawn, .. } in &sizes {
        let ink = match kind {
            SizeKind::Driving(_) => palette.text.faded(0.8),
            SizeKind::Reference => palette.faint_text.faded(0.8),
            SizeKind::Offered => palette.faint_text.faded(0.35),
        };
        draw_lines(ui, drawn, ink);
    }
    for mark in marks {
        let rect = draw_mark(ui, state, &mark);
        let release = Command::Sketch(SketchEdit::Release(mark.constraint.clone()));
        out.labels.extend(takes_taps.then(|| (rect.shrink(2.0), release.into())));
    }
    for PlacedSize { measure, kind, text, middle, offset, .. } in sizes {
        let (target, rect) =
            (target_of(state, measure, kind), Rect::from_center_size(pos(middle), text.size() + PADDING * 2.0));
        let [ink, ground] = match kind {
            _ if state.keypad.as_ref().is_some_and(|it| it.target == target) => [palette.panel, palette.accent],
            SizeKind::Driving(_) => [palette.panel, palette.text],
            SizeKind::Reference => [palette.text, palette.raised],
            SizeKind::Offered => [palette.faint_text, palette.panel],
        };
        ui.painter().rect(
            rect,
            6,
            Color32::from(ground),
            (1.0, Color32::from(palette.border)),
            egui::StrokeKind::Inside,
        );
        ui.painter().galley(rect.min + PADDING, text, ink.into());
        if takes_taps {
            let offset = (!matches!(kind, SizeKind::Offered)).then_some(offset);
            out.labels.push((rect, Intent::OpenKeypad(target, keypad_dock(state))));
            out.sizes.push(SizeLabel { rect, measure: measure.clone(), offset });
        }
    }
    live_size(ui, state);
}

/// In the corner where the hand rests, so that neither hides the sizes that are typed next.
pub fn keypad_dock(state: &State) -> Pos2 {
    let [across, down] = state.viewport.size.map(|side| side as f32);
    pos2(if state.preferences.left_handed { 92.0 } else { across - 262.0 }, down - 400.0)
}

/// A radius of a whole circle, which older sketches have, is shown and typed as its diameter.
fn is_halved(state: &State, measure: &Measure) -> bool {
    let is_circle =
        |name| state.canvas.tappable.sketch.element(name).is_some_and(|it| matches!(it.curve, Curve::Circle { .. }));
    matches!(measure, Measure::Radius(round) if is_circle(round))
}

fn target_of(state: &State, measure: &Measure, kind: SizeKind) -> KeypadTarget {
    let SizeKind::Driving(dimension) = kind else { return KeypadTarget::NewDimension(measure.clone()) };
    let name = format!("{}.{}", state.snapshot.sketch.as_deref().unwrap_or_default(), dimension.name);
    if is_halved(state, measure) { KeypadTarget::TwiceRadius(name) } else { KeypadTarget::Parameter(name) }
}

fn text_of(state: &State, measure: &Measure, kind: SizeKind, value: f64) -> String {
    let length = |mm: f64| state.unit().number(if state.unit() == LengthUnit::Inch { mm } else { rounded(mm, 2) });
    let size = match measure {
        Measure::Angle(..) => format!("{}°", number(rounded(value, 2))),
        Measure::Radius(_) if is_halved(state, measure) => format!("Ø{}", length(2.0 * value)),
        Measure::Radius(_) => format!("R{}", length(value)),
        Measure::Diameter(_) => format!("Ø{}", length(value)),
        _ => length(value),
    };
    let is_name = |formula: &str| state.snapshot.history.variables.iter().any(|it| it.name == formula);
    match kind {
        SizeKind::Driving(dimension) => match dimension.value.formula.as_deref() {
            Some(name) if is_name(name) && !is_halved(state, measure) => format!("{name} = {size}"),
            Some(_) => format!("= {size}"),
            None => size,
        },
        SizeKind::Reference => format!("({size})"),
        SizeKind::Offered => size,
    }
}

fn draw_lines(ui: &Ui, drawn: &DimensionLines, ink: Colour) {
    let (painter, stroke) = (ui.painter(), egui::Stroke::new(1.0, ink));
    painter.line(drawn.line.iter().copied().map(pos).collect(), stroke);
    for ends in &drawn.extensions {
        painter.line_segment(ends.map(pos), egui::Stroke::new(1.0, ink.faded(0.6)));
    }
    for (tip, way) in &drawn.arrows {
        let (base, aside) = (tip - way * ARROW[0], left_of(*way) * ARROW[1]);
        painter.add(egui::Shape::convex_polygon(
            [*tip, base + aside, base - aside].map(pos).into(),
            ink,
            egui::Stroke::NONE,
        ));
    }
}

fn draw_mark(ui: &Ui, state: &State, mark: &Mark) -> Rect {
    let (palette, rect) =
        (state.palette(), Rect::from_center_size(pos(mark.middle).round(), Vec2::splat(MARK_SIZE as f32)));
    let ink = if mark.is_lit { palette.picked } else { palette.faint_text };
    ui.painter().rect(
        rect,
        3,
        Color32::from(palette.panel.faded(0.8)),
        (1.0, Color32::from(ink.faded(0.3))),
        egui::StrokeKind::Inside,
    );
    for stroke in mark.strokes() {
        let points = stroke.iter().map(|[x, y]| rect.center() + vec2(f32::from(*x), f32::from(*y)));
        ui.painter().line(points.collect(), egui::Stroke::new(1.2, ink));
    }
    rect
}

/// A length while the stroke is straight, and its width and height once it is not.
fn live_size(ui: &Ui, state: &State) {
    let (view, palette, live, unit) = (state.viewport.view(), state.palette(), &state.inking.live, state.unit());
    let [low, high] = bounds(live.iter().map(|sample| sample.at));
    let Some(pen) = live.last().filter(|_| (high - low).norm() > SHORTEST) else { return };
    let Some((frame, [first, last])) = state.live_drag() else { return };
    let points: Vec<Point2> = live.iter().filter_map(|sample| view.to_sketch(sample.at, &frame)).collect();
    let shown = |mm: f64| round_length(mm, view.mm_per_px);
    let sides = |[from, to]: [Point2; 2]| {
        let size = if state.sees_sketch_turned() { (to - from).yx() } else { to - from };
        format!("{} × {}", unit.number(shown(size.x)), unit.length(shown(size.y)))
    };
    let is_straight =
        points.iter().all(|point| distance_to_segment(*point, first, last) < 0.08 * (last - first).norm());
    // Along the normal of a sketch that is ready, a straight stroke is an arrow's shaft.
    let (shaft, normal) = (pen.at - live[0].at, view.screen_vector(frame.normal()));
    let is_arrow = is_straight && shaft.dot(&normal).abs() > 0.97 * shaft.norm() * normal.norm();
    let text = match state.canvas.tool {
        PenTool::Sketch(SketchTool::Shape(Shape::Rectangle)) => sides(bounds([first, last])),
        PenTool::Sketch(SketchTool::Shape(_) | SketchTool::Move) => unit.length(shown((last - first).norm())),
        PenTool::Sketch(_) | PenTool::Erase => return,
        _ if is_arrow && state.has_profile() => format!("{} deep", unit.length(shown(shaft.norm() / normal.norm()))),
        _ if is_straight => unit.length(shown((last - first).norm())),
        _ => sides(bounds(points)),
    };
    let (side, anchor) =
        if state.preferences.left_handed { (18.0, Align2::LEFT_BOTTOM) } else { (-18.0, Align2::RIGHT_BOTTOM) };
    pill(ui, pos(pen.at) + vec2(side, -20.0), anchor, &text, 12.0, [palette.faint_text, palette.panel.faded(0.9)]);
}
