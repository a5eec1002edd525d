//! A sketch's regions in the form that crosses the bridge.

use super::bridge::ffi::{Patch, Segment, SegmentKind, Wire};
use crate::geometry::{Curve, Frame, Point2, left_of, spline_spans};
use crate::sketch::{Region, Side};

pub(super) fn patches(regions: &[Region], frame: &Frame) -> Vec<Patch> {
    let patch = |region: &Region| Patch {
        origin: frame.origin.into(),
        normal: frame.normal().into(),
        wires: region.loops().map(|sides| wire(sides, frame)).collect(),
    };
    regions.iter().map(patch).collect()
}

pub(super) fn wire(sides: &[Side], frame: &Frame) -> Wire {
    Wire { segments: sides.iter().map(|side| segment(side, frame)).collect() }
}

/// A uniform cubic B-spline for each turn, whose poles lie just outside the helix so that its knots lie on it.
pub(super) fn helix(frame: &Frame, radius: f64, pitch: f64, turns: u32) -> Wire {
    /// With this many it strays by a hundred-thousandth of the radius.
    const SPANS: u32 = 24;
    let step = std::f64::consts::TAU / f64::from(SPANS);
    let (outside, round) = (radius * 3.0 / (2.0 + step.cos()), frame.v.cross(&frame.u) * pitch.signum());
    let pole = |place: f64| {
        let (sin, cos) = (place * step).sin_cos();
        (frame.u * cos + round * sin) * outside + frame.v * pitch.abs() * place / f64::from(SPANS)
    };
    let knot = |place: f64| (pole(place - 1.0) + pole(place) * 4.0 + pole(place + 1.0)) / 6.0;
    let turn = |first: u32| {
        let spans = (first..first + SPANS).map(f64::from).flat_map(|place| {
            let third = |share| pole(place).lerp(&pole(place + 1.0), share);
            [third(1.0 / 3.0), third(2.0 / 3.0), knot(place + 1.0)]
        });
        let points = [knot(first.into())].into_iter().chain(spans).map(|arm| (frame.origin + arm).into()).collect();
        Segment { kind: SegmentKind::Spline, points, weight: 1.0, curve: 0 }
    };
    Wire { segments: (0..turns).map(|serial| turn(serial * SPANS)).collect() }
}

fn segment(side: &Side, frame: &Frame) -> Segment {
    let curve = &side.curve;
    let (kind, mut points): (_, Vec<Point2>) = match curve {
        Curve::Line { start, end } => (SegmentKind::Line, vec![*start, *end]),
        Curve::Arc { start, end, .. } => (SegmentKind::Arc, vec![*start, curve.at(0.5), *end]),
        Curve::Circle { centre, .. } => {
            (SegmentKind::Ellipse, vec![*centre, curve.at(0.0), centre + left_of(curve.at(0.0) - centre)])
        }
        Curve::Ellipse { centre, .. } => (SegmentKind::Ellipse, vec![*centre, curve.at(0.0), curve.at(0.25)]),
        Curve::Conic { start, apex, end, .. } => (SegmentKind::Conic, vec![*start, *apex, *end]),
        Curve::Spline { points, closed } => {
            let spans = spline_spans(points, *closed);
            (
                SegmentKind::Spline,
                points.iter().take(1).copied().chain(spans.iter().flat_map(|span| span[1..].to_vec())).collect(),
            )
        }
    };
    match (side.reversed, kind) {
        (true, SegmentKind::Ellipse) => points[2] = points[0] - (points[2] - points[0]),
        (true, _) => points.reverse(),
        (false, _) => {}
    }
    let weight = if let Curve::Conic { weight, .. } = curve { *weight } else { 1.0 };
    Segment {
        kind,
        points: points.iter().map(|point| frame.to_model(*point).into()).collect(),
        weight,
        curve: side.element,
    }
}
