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
