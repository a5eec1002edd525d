//! A plot as SVG, at full size, with a class for each pen.

use crate::display::plot::{Meaning, Pen, Plot, PlotGroup, Text};
use crate::geometry::{Curve, Point2, heading, rounded, spline_spans};
use quick_xml::escape::escape;
use std::f64::consts::PI;

/// A font's size, for capitals one unit high.
const EM: f64 = 1.4;

pub fn text_of(plot: &Plot) -> String {
    let height = plot.text_height;
    let [low, high] = plot.bounds();
    let [left, top] = [low.x - 3.0 * height, -high.y - 3.0 * height].map(number);
    let [width, tall] = [high.x - low.x, high.y - low.y].map(|size| number(size + 6.0 * height));
    let pens: String = Pen::ALL.iter().map(|pen| style(*pen, height)).collect();
    let figures: String = plot.figures.iter().map(|figure| group(figure, height)).collect();
    let font = number(EM * height);
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{tall}mm" viewBox="{left} {top} {width} {tall}">
<style>
path {{ fill: none; stroke: black; stroke-linejoin: round }}
text {{ font-family: sans-serif; font-size: {font}px; text-anchor: middle }}
{pens}</style>
<rect x="{left}" y="{top}" width="{width}" height="{tall}" fill="white"/>
{figures}</svg>
"#
    )
}

fn style(pen: Pen, height: f64) -> String {
    let dashes = Vec::from_iter(pen.dashes().iter().map(|length| number(length * height).to_string())).join(" ");
    let ending = if dashes.is_empty() { "stroke-linecap: round".into() } else { format!("stroke-dasharray: {dashes}") };
    format!(".{} {{ stroke-width: {}; {ending} }}\n", pen.name(), number(pen.width() * height / 3.5))
}

fn group(figure: &PlotGroup, height: f64) -> String {
    let mut inner = String::new();
    inner.extend(figure.curves.iter().map(|curve| format!("<path d=\"{}\"/>\n", path(curve))));
    inner.extend(figure.arrows.iter().map(|corners| format!("<polygon points=\"{}\"/>\n", points(corners))));
    inner.extend(figure.texts.iter().map(|it| text(it, height)));
    if let Meaning::Dimension(dimension, _) = &figure.meaning {
        inner.extend(dimension.variable.iter().map(|name| format!("<title>{}</title>\n", escape(name))));
    }
    if inner.is_empty() { inner } else { format!("<g class=\"{}\">\n{inner}</g>\n", figure.pen.name()) }
}

fn text(Text { words, middle, along }: &Text, height: f64) -> String {
    let (at, turn, drop) = (points(&[*middle]), number(-heading(*along).to_degrees()), number(height / 2.0));
    format!("<text transform=\"translate({at}) rotate({turn})\" y=\"{drop}\">{}</text>\n", escape(words))
}

fn path(curve: &Curve) -> String {
    let to = |t: f64| points(&[curve.at(t)]);
    let halves = |shape: String| format!("M{} A{shape} 0 0 {} A{shape} 0 0 {}Z", to(0.0), to(0.5), to(0.0));
    let radius = number(curve.radius().unwrap_or_default());
    match curve {
        Curve::Arc { .. } => {
            format!("M{} A{radius} {radius} 0 {} 0 {}", to(0.0), u8::from(curve.sweep() > PI), to(1.0))
        }
        Curve::Circle { .. } => halves(format!("{radius} {radius} 0")),
        Curve::Ellipse { major, minor, .. } => {
            halves(format!("{} {} {}", number(major.norm()), number(*minor), number(-heading(*major).to_degrees())))
        }
        Curve::Spline { points: knots, closed } => {
            let spans = spline_spans(knots, *closed).into_iter().map(|span| format!(" C{}", points(&span[1..])));
            format!("M{}{}", to(0.0), spans.collect::<String>())
        }
        Curve::Line { .. } | Curve::Conic { .. } => format!("M{}", points(&curve.polyline())),
    }
}

/// SVG's y runs down.
fn points(points: &[Point2]) -> String {
    Vec::from_iter(points.iter().map(|point| format!("{},{}", number(point.x), number(-point.y)))).join(" ")
}

fn number(number: f64) -> f64 {
    rounded(number, 6)
}
