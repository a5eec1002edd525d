//! The image of a curve in space: lines and arcs where it is those, and never doubling back on itself.

use super::space_curve::SpaceCurve;
use crate::geometry::{Curve, Point2, Point3, SAME_POINT, Vector2, circumcentre, greatest, left_of, turn_between};
use std::f64::consts::TAU;

/// The most points that a spline is given. It keeps far closer to the curve than chords do.
const SPLINE_STEPS: f64 = 48.0;

pub(super) struct Image<'a> {
    pub(super) source: &'a SpaceCurve<'a>,
    /// A line, an arc or a circle. Without one, the image is that of the whole source.
    exact: Option<Curve>,
    /// The source's parameters at the image's start and end.
    range: [f64; 2],
}

pub(super) fn images_of<'a>(source: &'a SpaceCurve<'a>) -> Vec<Image<'a>> {
    let flat: Vec<Point2> = source.points.iter().map(Point3::xy).collect();
    let farthest = |distance: &dyn Fn(&Point2) -> f64| *greatest(&flat, distance).unwrap_or(&flat[0]);
    let first = farthest(&|point| (point - flat[0]).norm_squared());
    let last = farthest(&|point| (point - first).norm_squared());
    let Some(along) = (last - first).try_normalize(SAME_POINT) else { return Vec::new() };
    let aside = farthest(&|point| along.perp(&(point - first)).abs());
    let at = |t: f64| source.at(t).xy();
    if along.perp(&(aside - first)).abs() < SAME_POINT {
        let line = |[from, to]: [f64; 2]| Curve::Line { start: at(from), end: at(to) };
        let image = |(range, _)| Image { source, exact: Some(line(range)), range };
        return stretches(source, &|from, to| along.dot(&(to - from))).into_iter().map(image).collect();
    }
    let is_centre = |centre: &Point2| {
        flat.iter().all(|point| ((point - centre).norm() - (first - centre).norm()).abs() < SAME_POINT)
    };
    let Some(centre) = circumcentre(first, aside, last).filter(is_centre) else {
        return vec![Image { source, exact: None, range: [0.0, 1.0] }];
    };
    let radius = (first - centre).norm();
    let image = |(range @ [from, to], length): ([f64; 2], f64)| {
        // A whole turn goes as two arcs, so that every image has ends.
        let ranges = match length > radius * TAU - 10.0 * SAME_POINT {
            true => vec![[from, from.midpoint(to)], [from.midpoint(to), to]],
            false => vec![range],
        };
        let arc = move |[from, to]: [f64; 2]| Curve::Arc { centre, start: at(from), end: at(to) };
        ranges.into_iter().map(move |range| Image { source, exact: Some(arc(range)), range })
    };
    let advance = |from: Point2, to: Point2| radius * turn_between(from - centre, to - centre);
    stretches(source, &advance).into_iter().flat_map(image).collect()
}

/// The ranges between the places where it doubles back, each in the order that advances, with its length.
fn stretches(source: &SpaceCurve, advance: &dyn Fn(Point2, Point2) -> f64) -> Vec<([f64; 2], f64)> {
    /// A look just inside each end finds a fold within the first or the last step.
    const INSIDE: f64 = 1e-4;
    let steps = source.points.len() - 1;
    let inner = (1..steps).map(|step| (step as f64 / steps as f64, source.points[step].xy()));
    let probe = |t: f64| (t, source.at(t).xy());
    let samples: Vec<_> =
        [0.0, INSIDE].map(probe).into_iter().chain(inner).chain([1.0 - INSIDE, 1.0].map(probe)).collect();
    let (mut found, mut start, mut length) = (Vec::new(), 0.0, 0.0);
    for (index, pair) in samples.windows(2).enumerate() {
        let step = advance(pair[0].1, pair[1].1);
        if step * length < 0.0 {
            let beyond = |t: f64| advance(pair[0].1, source.at(t).xy()) * f64::signum(length);
            let fold = highest(beyond, samples[index - 1].0.max(start), pair[1].0);
            let extra = beyond(fold) * length.signum();
            found.push(([start, fold], length + extra));
            (start, length) = (fold, -extra);
        }
        length += step;
    }
    found.push(([start, 1.0], length));
    found.retain(|(_, length)| length.abs() > SAME_POINT);
    let advancing = |[from, to]: [f64; 2], length: f64| if length > 0.0 { [from, to] } else { [to, from] };
    found.into_iter().map(|(range, length)| (advancing(range, length), length.abs())).collect()
}

fn highest(height: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    while high - low > 1e-7 {
        let (middle, nudge) = (low.midpoint(high), (high - low) / 20.0);
        if height(middle - nudge) < height(middle + nudge) { low = middle - nudge } else { high = middle + nudge }
    }
    low.midpoint(high)
}

/// Places on an image are shares of it, from 0 to 1.
impl Image<'_> {
    /// Lines or arcs that make up the image in equal shares.
    pub(super) fn pieces(&self) -> Vec<Curve> {
        let chord = |ends: &[Point3]| Curve::Line { start: ends[0].xy(), end: ends[1].xy() };
        self.exact.clone().map_or_else(|| self.source.points.windows(2).map(chord).collect(), |curve| vec![curve])
    }

    /// A point in space that falls between two places, and the direction across the image there.
    pub(super) fn point_within(&self, from: f64, to: f64) -> (Point3, Vector2) {
        let Some(curve) = &self.exact else {
            let chord = self.source.at(to).xy() - self.source.at(from).xy();
            return (self.source.at(from.midpoint(to)), left_of(chord).try_normalize(0.0).unwrap_or_else(Vector2::x));
        };
        let [mut before, mut after] = self.range;
        let mut t = before + (after - before) * from.midpoint(to);
        loop {
            let point = self.source.at(t);
            let place = curve.nearest(point.xy());
            if (from..=to).contains(&place) || (after - before).abs() < 1e-12 {
                return (point, left_of(curve.tangent(place)));
            }
            *(if place < from { &mut before } else { &mut after }) = t;
            t = before.midpoint(after);
        }
    }

    pub(super) fn part(&self, from: f64, to: f64) -> Vec<Curve> {
        let at = |share: f64| self.source.at(from + (to - from) * share).xy();
        let is_closed = || (at(0.0) - at(1.0)).norm() < SAME_POINT && to - from > 0.5;
        vec![match &self.exact {
            Some(arc @ Curve::Arc { centre, .. }) => {
                Curve::Arc { centre: *centre, start: arc.at(from), end: arc.at(to) }
            }
            Some(line) => Curve::Line { start: line.at(from), end: line.at(to) },
            None if self.source.is_elliptic && is_closed() => ellipse(at),
            None if self.source.is_elliptic => return conics(at),
            None => {
                let steps = ((to - from) * SPLINE_STEPS).ceil().max(4.0) as usize;
                let points = (0..=steps).map(|step| at(step as f64 / steps as f64)).collect();
                Curve::Spline { points, closed: false }
            }
        }]
    }
}

/// From a pair of conjugate radii.
fn ellipse(at: impl Fn(f64) -> Point2) -> Curve {
    let centre = at(0.0).lerp(&at(0.5), 0.5);
    let (a, b) = (at(0.0) - centre, at(0.25) - centre);
    let turn = (2.0 * a.dot(&b)).atan2(a.norm_squared() - b.norm_squared()) / 2.0;
    let major = a * turn.cos() + b * turn.sin();
    Curve::Ellipse { centre, major, minor: a.perp(&b).abs() / major.norm() }
}

/// Part of an ellipse, in as few conics as keep each within a third of a turn.
fn conics(at: impl Fn(f64) -> Point2) -> Vec<Curve> {
    // At even steps round an ellipse, the chord over three steps is 1 + 2 cos(step) times the middle one.
    let ratio = (at(3.0 / 8.0) - at(0.0)).norm() / (at(2.0 / 8.0) - at(1.0 / 8.0)).norm();
    let sweep = 8.0 * ((ratio - 1.0) / 2.0).min(1.0).acos();
    let count = (sweep / (TAU / 3.0)).ceil().max(1.0);
    let weight = (sweep / count / 2.0).cos();
    let conic = |index: usize| {
        let [start, middle, end] = [0.0, 0.5, 1.0].map(|share| at((index as f64 + share) / count));
        Curve::Conic { start, apex: middle + (middle - start.lerp(&end, 0.5)) / weight, end, weight }
    };
    (0..count as usize).map(conic).collect()
}
