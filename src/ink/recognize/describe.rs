//! Readings in words and as JSON.

use super::{Figure, Pointing, Reading};
use crate::geometry::{Curve, Point2, rounded};
use serde_json::{Value, json};
use std::fmt;

/// A hundredth of a pixel is finer than any pen.
const DECIMALS: i32 = 2;

impl Reading {
    /// Its kind and geometry, as the JSON that the `recognize` command prints.
    pub fn to_json(&self) -> Value {
        match self {
            Self::Geometry(figure) => figure.to_json(),
            Self::Arrow { tail, tip } => json!({"kind": "arrow", "tail": pair(tail), "tip": pair(tip)}),
            Self::CurvedArrow { shaft } => {
                json!({"kind": "arrow", "curved": true, "tail": shaft.first().map(pair), "tip": shaft.last().map(pair)})
            }
            Self::Check { tip, pointing, .. } => {
                json!({"kind": "check", "tip": pair(tip), "direction": pointing.to_string()})
            }
            Self::Cancel => json!({"kind": "cancel"}),
            Self::Scratch => json!({"kind": "scratch"}),
            Self::Tap { at } => json!({"kind": "tap", "at": pair(at)}),
        }
    }
}

impl Figure {
    /// `line`, `arc`, `circle`, `ellipse`, `spline`, `polyline`, or `path` for lines and arcs mixed.
    pub fn kind(&self) -> &'static str {
        match &self.curves[..] {
            [curve] => curve_kind(curve),
            _ if self.lines() == self.curves.len() => "polyline",
            _ => "path",
        }
    }

    pub fn to_json(&self) -> Value {
        match &self.curves[..] {
            [curve] => curve_json(curve),
            curves if self.lines() == curves.len() => {
                let starts = curves.iter().filter_map(|curve| Some(curve.ends()?[0]));
                let end = curves.last().filter(|_| !self.closed).and_then(|curve| Some(curve.ends()?[1]));
                let vertices: Vec<_> = starts.chain(end).map(|vertex| pair(&vertex)).collect();
                json!({"kind": "polyline", "closed": self.closed, "vertices": vertices})
            }
            curves => {
                let curves: Vec<_> = curves.iter().map(curve_json).collect();
                json!({"kind": "path", "closed": self.closed, "curves": curves})
            }
        }
    }

    fn lines(&self) -> usize {
        self.curves.iter().filter(|curve| curve.is_line()).count()
    }
}

fn pair(point: &Point2) -> [f64; 2] {
    [rounded(point.x, DECIMALS), rounded(point.y, DECIMALS)]
}

fn curve_kind(curve: &Curve) -> &'static str {
    match curve {
        Curve::Line { .. } => "line",
        Curve::Arc { .. } => "arc",
        Curve::Circle { .. } => "circle",
        Curve::Ellipse { .. } => "ellipse",
        Curve::Conic { .. } => "conic",
        Curve::Spline { .. } => "spline",
    }
}

fn curve_json(curve: &Curve) -> Value {
    let kind = curve_kind(curve);
    let radius = curve.radius().map(|radius| rounded(radius, DECIMALS));
    match curve {
        Curve::Line { start, end } => json!({"kind": kind, "start": pair(start), "end": pair(end)}),
        Curve::Arc { centre, start, end } => {
            json!({"kind": kind, "centre": pair(centre), "radius": radius, "start": pair(start), "end": pair(end)})
        }
        Curve::Circle { centre, .. } => json!({"kind": kind, "centre": pair(centre), "radius": radius}),
        Curve::Ellipse { centre, major, minor } => {
            let major = pair(&Point2::from(*major));
            json!({"kind": kind, "centre": pair(centre), "major": major, "minor": rounded(*minor, DECIMALS)})
        }
        Curve::Conic { start, apex, end, weight } => {
            json!({"kind": kind, "start": pair(start), "apex": pair(apex), "end": pair(end), "weight": weight})
        }
        Curve::Spline { points, closed } => {
            json!({"kind": kind, "closed": closed, "points": points.iter().map(pair).collect::<Vec<_>>()})
        }
    }
}

impl fmt::Display for Pointing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Down => "down",
            Self::Up => "up",
            Self::Left => "left",
            Self::Right => "right",
        })
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let closed = if self.closed { "closed " } else { "" };
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let (lines, arcs) = (self.lines(), self.curves.len() - self.lines());
        match self.kind() {
            "polyline" if self.closed => write!(f, "{lines}-sided polygon"),
            "polyline" => write!(f, "{lines}-sided polyline"),
            "path" if lines == 0 => write!(f, "{closed}path of {}", counted(arcs, "arc")),
            "path" => write!(f, "{closed}path of {} and {}", counted(lines, "line"), counted(arcs, "arc")),
            "spline" => write!(f, "{closed}spline"),
            kind => f.write_str(kind),
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Geometry(figure) => figure.fmt(f),
            Self::Arrow { .. } => f.write_str("arrow"),
            Self::CurvedArrow { .. } => f.write_str("curved arrow"),
            Self::Check { pointing, .. } => write!(f, "check, tip {pointing}"),
            Self::Cancel => f.write_str("cancel"),
            Self::Scratch => f.write_str("scratch-out"),
            Self::Tap { .. } => f.write_str("tap"),
        }
    }
}
