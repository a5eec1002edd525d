//! Joining the pieces of each line or circle, by a sweep along it, so that nothing is drawn twice.

use super::rect::Rect;
use crate::geometry::{Curve, Point2, heading};
use crate::recover::drawing::{Line, Style};
use std::collections::HashMap;
use std::f64::consts::TAU;

/// How far apart, as a share of their length, two fits of one free-form curve can lie.
const SAME_CURVE: f64 = 1e-3;

/// The lines must have been snapped, so that level lines and centres that agree are equal.
pub fn merged(mut lines: Vec<Line>, tolerance: f64) -> Vec<Line> {
    lines.retain(|line| line.curve.length() > 0.0);
    // The longest piece gives the truest direction.
    lines.sort_by_cached_key(|line| std::cmp::Reverse(line.curve.length().to_bits()));
    let (mut carriers, mut free): (Vec<Vec<Line>>, Vec<Line>) = Default::default();
    let mut buckets: HashMap<(u8, u64, u64), Vec<usize>> = HashMap::new();
    for line in lines {
        let bucket = match line.curve {
            Curve::Line { start, end } if start.x == end.x => (0, start.x.to_bits(), 0),
            Curve::Line { start, end } if start.y == end.y => (1, start.y.to_bits(), 0),
            Curve::Line { .. } => (2, 0, 0),
            Curve::Arc { centre, .. } | Curve::Circle { centre, .. } => (3, centre.x.to_bits(), centre.y.to_bits()),
            _ => {
                free.push(line);
                continue;
            }
        };
        let bucket = buckets.entry(bucket).or_default();
        match bucket.iter().find(|&&index| carries(&carriers[index][0].curve, &line.curve, tolerance)) {
            Some(&index) => carriers[index].push(line),
            None => {
                bucket.push(carriers.len());
                carriers.push(vec![line]);
            }
        }
    }
    let mut merged: Vec<Line> = carriers.iter().flat_map(|pieces| joined(pieces, tolerance)).collect();
    free.sort_by_key(|line| line.style);
    let mut rects: Vec<Rect> = merged.iter().map(|line| Rect::of([&line.curve])).collect();
    for line in free {
        let (rect, within) = (Rect::of([&line.curve]), tolerance.max(SAME_CURVE * line.curve.length()));
        let near = merged.iter().zip(&rects).filter(|(_, other)| other.shared(&rect).size().min() >= -within);
        let stronger: Vec<&Line> = near.map(|(other, _)| other).filter(|other| other.style <= line.style).collect();
        let mut samples = (0..=8).map(|step| line.curve.at(f64::from(step) / 8.0));
        if !samples.all(|at| stronger.iter().any(|other| other.curve.distance_to(at) <= within)) {
            merged.push(line);
            rects.push(rect);
        }
    }
    merged
}

fn carries(carrier: &Curve, piece: &Curve, tolerance: f64) -> bool {
    match (carrier.radius(), piece.radius()) {
        (Some(first), Some(second)) => (first - second).abs() <= tolerance,
        _ => [0.0, 1.0].iter().all(|&t| carrier.tangent(0.0).perp(&(piece.at(t) - carrier.at(0.0))).abs() <= tolerance),
    }
}

/// A place along a line or round a circle where a piece of some style begins (+1) or ends (-1).
struct SweepEvent {
    at: f64,
    point: Point2,
    rank: usize,
    change: i32,
}

fn joined(pieces: &[Line], tolerance: f64) -> Vec<Line> {
    let carrier = &pieces[0].curve;
    let circle = carrier.circle();
    let place = |point: Point2| match circle {
        Some((centre, radius)) => heading(point - centre).rem_euclid(TAU) * radius,
        None => point.coords.dot(&carrier.tangent(0.0)),
    };
    // How many pieces of each style cover the place reached. On a circle, some cover the start.
    let (mut cover, mut stops) = ([0; 3], Vec::new());
    for piece in pieces {
        let rank = piece.style as usize;
        let ends = piece.curve.ends().map(|ends| ends.map(|point| (place(point), point)));
        let backwards = ends.is_none_or(|[start, end]| start.0 > end.0);
        cover[rank] += i32::from(circle.is_some() && backwards);
        let changes = if circle.is_none() && backwards { [-1, 1] } else { [1, -1] };
        let events = ends.into_iter().flatten().zip(changes);
        stops.extend(events.map(|((at, point), change)| SweepEvent { at, point, rank, change }));
    }
    if let Some((_, radius)) = circle {
        // A stop just before the start of the circle is at the start.
        for stop in stops.iter_mut().filter(|stop| stop.at > TAU * radius - tolerance) {
            stop.at -= TAU * radius;
            cover[stop.rank] -= stop.change;
        }
    }
    stops.sort_by(|a, b| a.at.total_cmp(&b.at));
    let showing = |cover: [i32; 3]| cover.iter().position(|count| *count > 0).map(|rank| Style::ALL[rank]);
    let mut turns: Vec<(Point2, Option<Style>)> = Vec::new();
    for together in stops.chunk_by(|a, b| b.at - a.at <= 0.5 * tolerance) {
        let before = showing(cover);
        together.iter().for_each(|stop| cover[stop.rank] += stop.change);
        if showing(cover) != before {
            turns.push((together[0].point, showing(cover)));
        }
    }
    if let (Some((centre, radius)), Some(style), []) = (circle, showing(cover), &turns[..]) {
        return vec![Line { curve: Curve::Circle { centre, radius }, style }];
    }
    let piece = |place: usize| {
        let ((start, style), (end, _)) = (turns[place], turns[(place + 1) % turns.len()]);
        let curve = circle.map_or(Curve::Line { start, end }, |(centre, _)| Curve::Arc { centre, start, end });
        Some(Line { curve, style: style? })
    };
    (0..turns.len()).filter_map(piece).collect()
}
