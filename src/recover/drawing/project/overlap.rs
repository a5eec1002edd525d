//! One line for each stretch of a view: the plainest of those that fall on it.

use super::boxes::Boxes;
use crate::geometry::{Curve, Point2, SAME_POINT, greatest, heading, left_of, unit_at, widened};
use crate::recover::drawing::{Line, Style};
use std::collections::BTreeMap;
use std::f64::consts::TAU;

pub(super) fn merged(lines: Vec<Line>, precision: f64) -> Vec<Line> {
    let cell = |number: f64| (number / SAME_POINT + 0.4137).floor() as i64;
    let (mut carriers, mut free) = (BTreeMap::<_, Vec<Line>>::new(), Vec::new());
    for line in lines {
        match line.curve {
            Curve::Line { start, end } => {
                let along = (end - start).normalize();
                let along = along * (along.x + 0.7311 * along.y).signum();
                let key = (false, [heading(along) * 10.0, along.perp(&start.coords), 0.0].map(cell));
                carriers.entry(key).or_default().push(line);
            }
            Curve::Arc { centre, start, .. } => {
                carriers.entry((true, [centre.x, centre.y, (start - centre).norm()].map(cell))).or_default().push(line);
            }
            _ => free.push(line),
        }
    }
    carriers.values().flat_map(|lines| on_one_carrier(lines)).chain(uncovered(free, precision)).collect()
}

fn on_one_carrier(lines: &[Line]) -> Vec<Line> {
    let ends = lines.iter().map(|line| (line, [line.curve.at(0.0), line.curve.at(1.0)]));
    let first = &lines[0].curve;
    let Some((centre, radius)) = first.circle() else {
        let along = greatest(lines.iter().map(|it| &it.curve), Curve::length).unwrap_or(first).tangent(0.0);
        let base = Point2::from(left_of(along) * along.perp(&first.at(0.0).coords));
        let spans = ends.map(|(line, ends)| (ends.map(|end| along.dot(&end.coords)), line.style));
        let line = |([from, to], style): ([f64; 2], Style)| Line {
            curve: Curve::Line { start: base + along * from, end: base + along * to },
            style,
        };
        return swept(spans.map(|([a, b], style)| ([a.min(b), a.max(b)], style))).into_iter().map(line).collect();
    };
    let round = TAU * radius;
    let mut spans = swept(ends.flat_map(|(line, [start, _])| {
        let from = heading(start - centre).rem_euclid(TAU) * radius;
        let to = from + line.curve.length();
        [([from, to.min(round)], line.style), ([0.0, (to - round).max(0.0)], line.style)]
    }));
    if let [([from, to], style), .., ([_, end], last_style)] = spans[..]
        && from + round - end < SAME_POINT
        && style == last_style
    {
        spans.remove(0);
        spans.last_mut().into_iter().for_each(|last| last.0[1] = to + round);
    }
    let arc = |([from, to], style): ([f64; 2], Style)| {
        let [start, end] = [from, to].map(|way| centre + unit_at(way / radius) * radius);
        let is_whole = to - from > round - SAME_POINT;
        let curve = if is_whole { Curve::Circle { centre, radius } } else { Curve::Arc { centre, start, end } };
        Line { curve, style }
    };
    spans.into_iter().map(arc).collect()
}

fn swept(spans: impl Iterator<Item = ([f64; 2], Style)>) -> Vec<([f64; 2], Style)> {
    let mut events: Vec<_> = spans.flat_map(|([from, to], style)| [(from, style, 1), (to, style, -1)]).collect();
    events.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut open, mut found) = ([0; 3], Vec::<([f64; 2], Style)>::new());
    for pair in events.windows(2) {
        let ((from, style, change), to) = (pair[0], pair[1].0);
        open[style as usize] += change;
        let shown = Style::ALL.into_iter().find(|style| open[*style as usize] > 0);
        match (found.last_mut(), shown.filter(|_| to - from > SAME_POINT)) {
            (Some(last), Some(style)) if last.1 == style && from - last.0[1] < 10.0 * SAME_POINT => last.0[1] = to,
            (_, Some(style)) => found.push(([from, to], style)),
            (_, None) => {}
        }
    }
    found
}

/// Leaves out each free curve that plainer or longer ones cover.
fn uncovered(mut lines: Vec<Line>, precision: f64) -> Vec<Line> {
    lines.sort_by_cached_key(|line| (line.style as usize, -(line.curve.length() / precision) as i64));
    let chords =
        |(owner, line): (usize, &Line)| Vec::from_iter(Curve::chords(&line.curve.polyline()).map(|it| (owner, it)));
    let chords: Boxes<_> = lines.iter().enumerate().flat_map(chords).map(|chord| (chord.1.bounds(), chord)).collect();
    let is_covered = |(own, line): &(usize, Line)| {
        let reach = precision + line.curve.length() * 1e-3;
        (0..=8).map(|step| line.curve.at(f64::from(step) / 8.0)).all(|point| {
            let mut near = chords.meeting(widened([point; 2], reach));
            near.any(|(owner, chord)| owner < own && chord.distance_to(point) < reach)
        })
    };
    lines.into_iter().enumerate().filter(|line| !is_covered(line)).map(|(_, line)| line).collect()
}
