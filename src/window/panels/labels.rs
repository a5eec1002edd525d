//! Sizes on the canvas: live ones by the pen, plain ones on each curve, and the driving dimensions.

use super::output::PanelOutput;
use super::widgets::{pill, pos};
use crate::display::round_length;
use crate::geometry::{Point2, SAME_POINT, Vector2, bounds, distance_to_segment, left_of, rounded};
use crate::sketch::{Element, Measure, Role, Sketch};
use crate::window::intent::Intent;
use crate::window::state::{KeypadTarget, State};
use crate::window::wording::number;
use egui::{Align2, Ui, vec2};

/// A curve shorter than this on the screen has no room for a label.
const SHORTEST: f64 = 44.0;
/// Pixels from a curve to its label.
const STAND_OFF: f64 = 24.0;
const MOST_PLAIN_LABELS: usize = 24;

pub fn show(ui: &Ui, state: &State, out: &mut PanelOutput) {
    live_size(ui, state);
    let (Some(name), Some(placed)) = (&state.snapshot.sketch, state.snapshot.open_sketch()) else { return };
    let (view, palette, sketch) = (state.viewport.view(), state.palette(), &placed.sketch);
    let pixel = view.mm_per_px;
    let [low, high] = bounds(sketch.profile().flat_map(|element| element.curve.bounds()));
    let on_screen = |point: Point2| pos(view.to_screen(placed.frame.to_model(point)));
    let driving = sketch.dimensions.iter().map(|it| (it.measure.clone(), Some(it)));
    let plain = plain_measures(sketch, SHORTEST * pixel).into_iter().map(|measure| (measure, None));
    for (measure, dimension) in driving.chain(plain) {
        let Some(([from, to], size)) = span(sketch, &measure).zip(sketch.measured(&measure)) else { continue };
        let (along, middle) = ((to - from).try_normalize(0.0).unwrap_or_else(Vector2::x), from.lerp(&to, 0.5));
        let outward = left_of(along) * left_of(along).dot(&(middle - low.lerp(&high, 0.5))).signum();
        let (size, aside) = (number(rounded(size, 2)), outward * STAND_OFF * pixel);
        let (text, shift, place) = match measure {
            Measure::Radius(_) => (format!("R {size}"), Vector2::zeros(), to + along * (STAND_OFF + 6.0) * pixel),
            Measure::Angle(..) => (format!("{size}°"), Vector2::zeros(), middle),
            _ => (size, aside, middle + aside),
        };
        let at = on_screen(place);
        let (target, colours) = match dimension {
            Some(dimension) => {
                let leaders = [from, from + shift, to + shift, to].map(on_screen);
                ui.painter().line(leaders.to_vec(), egui::Stroke::new(1.0, palette.text.faded(0.55)));
                (KeypadTarget::Parameter(format!("{name}.{}", dimension.name)), [palette.panel, palette.text])
            }
            None if out.labels.iter().any(|(rect, _)| rect.expand2(vec2(20.0, 11.0)).contains(at)) => continue,
            None => (KeypadTarget::NewDimension(measure), [palette.faint_text, palette.panel.faded(0.85)]),
        };
        let text = if dimension.is_some_and(|it| it.value.formula.is_some()) { format!("= {text}") } else { text };
        let rect = pill(ui, at, Align2::CENTER_CENTER, &text, 12.0, colours);
        out.labels.push((rect, Intent::OpenKeypad(target, rect.left_bottom())));
    }
}

/// A length while the stroke is straight, and its width and height once it is not.
fn live_size(ui: &Ui, state: &State) {
    let (view, frame, palette, live) =
        (state.viewport.view(), state.drawing_frame(), state.palette(), &state.inking.live);
    let [low, high] = bounds(live.iter().map(|sample| sample.at));
    let points: Vec<Point2> = live.iter().filter_map(|sample| view.to_sketch(sample.at, &frame)).collect();
    let pen = live.last().filter(|_| (high - low).norm() > SHORTEST);
    let (Some(pen), &[first, .., last]) = (pen, &points[..]) else { return };
    let shown = |mm: f64| number(round_length(mm, view.mm_per_px));
    let [from, to] = bounds(points.iter().copied());
    let is_straight =
        points.iter().all(|point| distance_to_segment(*point, first, last) < 0.08 * (last - first).norm());
    // Along the normal of a sketch that is ready, a straight stroke is an arrow's shaft.
    let (shaft, normal) = (pen.at - live[0].at, view.screen_vector(frame.normal()));
    let is_ready = || state.snapshot.open_sketch().is_some_and(|placed| placed.sketch.chains().is_closed());
    let text = if is_straight && shaft.dot(&normal).abs() > 0.97 * shaft.norm() * normal.norm() && is_ready() {
        format!("{} mm deep", shown(shaft.norm() / normal.norm()))
    } else if is_straight {
        format!("{} mm", shown((last - first).norm()))
    } else {
        format!("{} × {} mm", shown(to.x - from.x), shown(to.y - from.y))
    };
    let (side, anchor) =
        if state.preferences.left_handed { (18.0, Align2::LEFT_BOTTOM) } else { (-18.0, Align2::RIGHT_BOTTOM) };
    pill(ui, pos(pen.at) + vec2(side, -20.0), anchor, &text, 12.0, [palette.faint_text, palette.panel.faded(0.9)]);
}

/// A length or a radius for each curve that has no dimension, leaving out its equals, such as a rectangle's far sides.
fn plain_measures(sketch: &Sketch, shortest: f64) -> Vec<Measure> {
    let own = |Element { name, curve, .. }: &Element| match curve.is_line() {
        true => Some((Measure::Length(name.clone()), curve.length(), curve.tangent(0.0))),
        false => Some((Measure::Radius(name.clone()), curve.radius()?, Vector2::zeros())),
    };
    let roomy = sketch.elements.iter().filter(|it| it.role != Role::Reference && it.curve.length() > shortest);
    let (mut seen, free): (Vec<_>, Vec<_>) =
        roomy.filter_map(own).partition(|(measure, ..)| sketch.dimensions.iter().any(|it| it.measure == *measure));
    let driven = seen.len();
    for (measure, size, way) in free {
        // A round curve has no direction.
        let is_alike = |other: &Vector2| other.perp(&way).abs() < 1e-6 && (other.norm() - way.norm()).abs() < 0.5;
        let is_repeat = |(_, known, other): &(_, f64, _)| (known - size).abs() < SAME_POINT && is_alike(other);
        if seen.len() < driven + MOST_PLAIN_LABELS && !seen.iter().any(is_repeat) {
            seen.push((measure, size, way));
        }
    }
    seen.into_iter().skip(driven).map(|(measure, ..)| measure).collect()
}

/// The two points that a measure is drawn between.
fn span(sketch: &Sketch, measure: &Measure) -> Option<[Point2; 2]> {
    let curve = |name: &str| sketch.element(name).map(|element| &element.curve);
    let both = |a, b| sketch.position(a).zip(sketch.position(b));
    match measure {
        Measure::Length(line) => curve(line)?.ends(),
        Measure::Radius(round) => curve(round)
            .and_then(|curve| Some([curve.centre()?, curve.at(if curve.ends().is_some() { 0.5 } else { 0.125 })])),
        Measure::Distance(a, b) => both(a, b).map(|(a, b)| [a, b]),
        Measure::Width(a, b) => both(a, b).map(|(a, b)| [Point2::new(a.x, b.y), b]),
        Measure::Height(a, b) => both(a, b).map(|(a, b)| [Point2::new(b.x, a.y), b]),
        Measure::Offset(spot, line) => {
            let (point, line) = sketch.position(spot).zip(curve(line))?;
            Some([line.at(0.0) + line.tangent(0.0) * line.tangent(0.0).dot(&(point - line.at(0.0))), point])
        }
        Measure::Angle(a, b) => Some([curve(a)?.at(0.5), curve(b)?.at(0.5)]),
    }
}
