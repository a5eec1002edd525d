//! A dimension's lines, arrowheads and figure.

use super::{Meaning, Pen, PlotGroup, Text, written};
use crate::display::drawing::{Dimension, Span};
use crate::geometry::{Curve, Point2, SAME_DIRECTION, Vector2, left_of};

/// From a dimension line to the middle of its text, in text heights.
const LIFT: f64 = 0.8;

pub(super) fn figure(dimension: Dimension, height: f64) -> PlotGroup {
    let Dimension { value, label, .. } = dimension;
    let (mut figure, size) = (PlotGroup::new(Pen::Dimension, Vec::new()), written(value));
    let through = match dimension.span {
        Span::Linear { from, to, along } => {
            // Text reads from below or from the right.
            let along = along * (along.x + SAME_DIRECTION * along.y).signum();
            figure.texts.push(Text { words: size.to_string(), middle: label, along });
            linear(&mut figure, [from, to], along, label - left_of(along) * LIFT * height, height)
        }
        Span::Radius { centre } => {
            round(&mut figure, centre, [0.0, value], Text::level(format!("R{size}"), label), height)
        }
        Span::Diameter { centre } => {
            round(&mut figure, centre, [-value / 2.0, value / 2.0], Text::level(format!("⌀{size}"), label), height)
        }
        Span::Angle { apex, arms } => {
            figure.texts.push(Text::level(format!("{size}°"), label));
            angle(&mut figure, apex, arms, ((label - apex).norm() - 1.5 * height).max(2.0 * height), height)
        }
    };
    PlotGroup { meaning: Meaning::Dimension(dimension, through), ..figure }
}

fn linear(figure: &mut PlotGroup, mut points: [Point2; 2], along: Vector2, through: Point2, height: f64) -> Point2 {
    points.sort_by(|a, b| (a - b).dot(&along).total_cmp(&0.0));
    let [low, high] = points.map(|point| (point - through).dot(&along));
    // Arrowheads that do not fit between the extension lines point at them from outside.
    let (sense, tail) = if high - low > 2.5 * height { (1.0, 0.0) } else { (-1.0, 2.0 * height) };
    for (point, at, outward) in [(points[0], low, -sense), (points[1], high, sense)] {
        let foot = through + along * at;
        if let Some(way) = (foot - point).try_normalize(0.3 * height) {
            figure.line(point + way * 0.3 * height, foot + way * 0.5 * height);
        }
        figure.arrow(foot, along * outward, height);
    }
    figure.line(through + along * (low - tail).min(0.0), through + along * (high + tail).max(0.0));
    through + along * high
}

/// The line runs towards the text, between two distances from the centre.
fn round(figure: &mut PlotGroup, centre: Point2, [near, radius]: [f64; 2], text: Text, height: f64) -> Point2 {
    let way = (text.middle - centre).try_normalize(0.0).unwrap_or_else(Vector2::x);
    let clearance = text.reach(height).add_scalar(0.3 * height).component_div(&way.abs()).min();
    let reach = (text.middle - centre).norm() - clearance;
    let outward = if reach > radius { -1.0 } else { 1.0 };
    figure.arrow(centre + way * radius, way * outward, height);
    let start = if near < 0.0 && outward < 0.0 { near - 1.5 * height } else { near };
    if near < 0.0 {
        figure.arrow(centre + way * near, -way * outward, height);
    }
    figure.line(centre + way * start, centre + way * reach.max(radius));
    figure.texts.push(text);
    centre + way * radius
}

fn angle(figure: &mut PlotGroup, apex: Point2, [a, b]: [Vector2; 2], radius: f64, height: f64) -> Point2 {
    let arms = if a.perp(&b) > 0.0 { [a, b] } else { [b, a] };
    for (arm, sense) in arms.into_iter().zip([-1.0, 1.0]) {
        figure.line(apex, apex + arm * (radius + 0.5 * height));
        figure.arrow(apex + arm * radius, left_of(arm) * sense, height);
    }
    let arc = Curve::Arc { centre: apex, start: apex + arms[0] * radius, end: apex + arms[1] * radius };
    let middle = arc.at(0.5);
    figure.curves.push(arc);
    middle
}
