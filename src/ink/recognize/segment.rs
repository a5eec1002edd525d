//! Corner finding: the best ways to cut a stroke into straight and round pieces.
//!
//! Along a line the pen's heading is constant, and along an arc it changes steadily. Running sums give
//! any piece's departure from that at once, so dynamic programming (Bellman 1961) can try every way of cutting.

use super::trace::{Trace, straightness_at};
use crate::geometry::{Point2, Vector2, distance_to_segment, greatest, turn_between};
use std::ops::RangeInclusive;

/// Cuts are first tried only at so many salient points, and then slid to their best places.
const MAX_KNOTS: usize = 48;
/// Ink that strays less than this share of a step from a chord has no salient point.
const KNOT_DEPTH: f64 = 0.12;
/// The steps at each end of a piece that belong to the corner, and say nothing about the piece.
pub const MARGIN: usize = 1;
/// Where the pen turns by this many radians it has overshot a corner, and its way back is no side.
const HAIRPIN: f64 = 1.65;
/// Unless it has turned by this many radians over so many steps too: then it has gone round the end of a thin rib.
const RIB_TURN: f64 = 2.65;
const RIB_STEPS: usize = 14;
const MIN_LINE_STEPS: usize = 3;
pub const MIN_ARC_STEPS: usize = 6;
/// A piece that turns through fewer radians is a bowed line.
const MIN_SWEEP: f64 = 0.5;
/// What an arc costs, when a line costs 1.
const ARC_PRICE: f64 = 1.25;
/// Prices of a piece, as shares of the stroke's steps. Each gives one way of cutting, from coarse to fine.
const PRICES: [f64; 9] = [0.12, 0.05, 0.024, 0.012, 0.006, 0.003, 0.0015, 0.0008, 0.0004];

const FEW_PIECES: usize = 10;

/// A mean squared angle so small that finer cuts could only follow the wobble.
const CLOSE_ENOUGH: f64 = 0.0025;

/// The steps from `start` to `end`. On a closed course they may run on into a second lap.
#[derive(Clone, Copy, PartialEq)]
pub struct StrokePiece {
    pub start: usize,
    pub end: usize,
    pub round: bool,
}

/// Sums over inked steps of 1, the direction, and the moments of place `s` and heading `h`.
#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    direction: Vector2,
    s: f64,
    ss: f64,
    h: f64,
    sh: f64,
    hh: f64,
}

/// The pen's heading against distance along a stroke, either from end to end or round and round.
pub struct TurningFunction {
    /// A closed course holds two laps, so that any piece is a slice.
    pub points: Vec<Point2>,
    /// The unit direction of each step, or `None` at a hairpin and across the gap between the stroke's ends.
    pub directions: Vec<Option<Vector2>>,
    /// Steps in one lap.
    pub steps: usize,
    pub closed: bool,
    sums: Vec<Sums>,
}

impl TurningFunction {
    pub fn open(trace: &Trace) -> Self {
        Self::new(trace.points.clone(), directions(&trace.points), false)
    }

    pub fn closed(trace: &Trace, lap: RangeInclusive<usize>) -> Self {
        let mut points = trace.points[lap].to_vec();
        let mut directions = directions(&points);
        let (from, to) = (points[points.len() - 1], points[0]);
        let bridge = trace.steps((to - from).norm());
        points.extend((1..bridge).map(|i| from.lerp(&to, i as f64 / bridge as f64)));
        directions.resize(points.len(), None);
        Self::new([&points[..], &points, &[to]].concat(), directions.repeat(2), true)
    }

    fn new(points: Vec<Point2>, directions: Vec<Option<Vector2>>, closed: bool) -> Self {
        let mut sums = vec![Sums::default()];
        let (mut total, mut heading, mut previous) = (Sums::default(), 0.0, None);
        for (index, direction) in directions.iter().enumerate() {
            if let Some(direction) = *direction {
                heading += previous.replace(direction).map_or(0.0, |previous| turn_between(previous, direction));
                let place = index as f64;
                total.count += 1.0;
                total.direction += direction;
                total.s += place;
                total.ss += place * place;
                total.h += heading;
                total.sh += place * heading;
                total.hh += heading * heading;
            }
            sums.push(total);
        }
        Self { steps: directions.len() / if closed { 2 } else { 1 }, points, directions, closed, sums }
    }

    /// The points of a piece that are ink and not corner.
    pub fn ink(&self, piece: StrokePiece) -> Vec<Point2> {
        let inner = piece.start + MARGIN..piece.end - MARGIN;
        let inked = |step: usize| inner.contains(&step) && self.directions[step].is_some();
        (inner.start..=inner.end).filter(|&i| inked(i) || inked(i - 1)).map(|i| self.points[i]).collect()
    }

    /// The sum of the squared angles between a piece's steps and its line or arc. Infinite if it cannot be one.
    pub fn misfit(&self, piece: StrokePiece) -> f64 {
        let shortest = if piece.round { MIN_ARC_STEPS } else { MIN_LINE_STEPS };
        if piece.end < piece.start + shortest {
            return f64::INFINITY;
        }
        let (from, to) = (&self.sums[piece.start + MARGIN], &self.sums[piece.end - MARGIN]);
        let count = to.count - from.count;
        if count < (shortest - 2 * MARGIN) as f64 {
            return f64::INFINITY;
        }
        if !piece.round {
            return 2.0 * (count - (to.direction - from.direction).norm());
        }
        let (s, h) = (to.s - from.s, to.h - from.h);
        let covariance = to.sh - from.sh - s * h / count;
        let curvature = covariance / (to.ss - from.ss - s * s / count);
        if curvature.abs() * count < MIN_SWEEP {
            return f64::INFINITY;
        }
        to.hh - from.hh - h * h / count - covariance * curvature
    }

    /// Distinct ways of cutting the course, into lines alone and into lines and arcs.
    pub fn segmentations(&self, step: f64) -> Vec<Vec<StrokePiece>> {
        let table = MisfitTable::new(self, step);
        let mut found: Vec<Vec<StrokePiece>> = Vec::new();
        for arcs in [false, true] {
            let mut from = 0;
            for share in PRICES {
                let price = share * self.steps as f64;
                let mut cuts = table.cheapest(from, price, arcs);
                // A lap may start in mid-piece, but a cut found half way round is a true one, and stays so at the
                // next price. Fine cuttings have so many cuts that the last start will do.
                if self.closed && (1..=FEW_PIECES).contains(&cuts.len()) {
                    from = cuts[cuts.len() / 2].start % table.spans;
                    cuts = table.cheapest(from, price, arcs);
                }
                let piece = |cut: &StrokePiece| StrokePiece {
                    start: table.knots[cut.start],
                    end: table.knots[cut.end],
                    ..*cut
                };
                let mut pieces: Vec<StrokePiece> = cuts.iter().map(piece).collect();
                for piece in pieces.iter_mut().filter(|piece| piece.start >= self.steps) {
                    (piece.start, piece.end) = (piece.start - self.steps, piece.end - self.steps);
                }
                pieces.sort_by_key(|piece| piece.start);
                let misfit: f64 = pieces.iter().map(|piece| self.misfit(*piece)).sum();
                if !pieces.is_empty() && !found.contains(&pieces) {
                    found.push(pieces);
                }
                if misfit < CLOSE_ENOUGH * self.steps as f64 {
                    break;
                }
            }
        }
        for pieces in &mut found {
            self.settle(pieces);
        }
        found.dedup();
        found
    }

    /// Slides each cut for as long as that lowers the misfit.
    fn settle(&self, pieces: &mut [StrokePiece]) {
        let count = pieces.len();
        let joints = if self.closed && count > 1 { count } else { count - 1 };
        for joint in (0..joints).chain(0..joints) {
            let next = (joint + 1) % count;
            for slide in [-1, 1] {
                while let Some((before, after)) = self.slid(pieces[joint], pieces[next], slide)
                    && self.misfit(before) + self.misfit(after) < self.misfit(pieces[joint]) + self.misfit(pieces[next])
                {
                    (pieces[joint], pieces[next]) = (before, after);
                }
            }
        }
    }

    fn slid(&self, before: StrokePiece, after: StrokePiece, by: isize) -> Option<(StrokePiece, StrokePiece)> {
        let lap = if self.closed && after.start == 0 { self.steps } else { 0 };
        let before = StrokePiece { end: before.end.checked_add_signed(by)?, ..before };
        let after = StrokePiece { start: (after.start + lap).checked_add_signed(by)?, end: after.end + lap, ..after };
        (before.end.max(after.end) < self.points.len()).then_some((before, after))
    }
}

/// The misfit of a line and of an arc between every two knots.
struct MisfitTable {
    /// For a closed course, two laps of them.
    knots: Vec<usize>,
    /// Knots in one lap, less the last.
    spans: usize,
    /// By first knot, then by spans covered less one.
    misfits: Vec<[f64; 2]>,
}

impl MisfitTable {
    fn new(course: &TurningFunction, step: f64) -> Self {
        let mut knots = salient(&course.points[..=course.steps], KNOT_DEPTH * step);
        let spans = knots.len() - 1;
        if course.closed {
            knots.extend_from_within(1..);
            knots[spans + 1..].iter_mut().for_each(|knot| *knot += course.steps);
        }
        let mut misfits = vec![[f64::INFINITY; 2]; spans * spans];
        for (first, row) in misfits.chunks_mut(spans).enumerate() {
            for (cell, &end) in row.iter_mut().zip(&knots[first + 1..]) {
                *cell = [false, true].map(|round| course.misfit(StrokePiece { start: knots[first], end, round }));
            }
        }
        Self { knots, spans, misfits }
    }

    /// The pieces, numbered by knot, that cover one lap from knot `from` for the least misfit plus price.
    fn cheapest(&self, from: usize, price: f64, arcs: bool) -> Vec<StrokePiece> {
        let arc_price = if arcs { price * ARC_PRICE } else { f64::INFINITY };
        let row = |start: usize| &self.misfits[(from + start) % self.spans * self.spans..];
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let cost = |[line, arc]: [f64; 2]| least(line + price, arc + arc_price);
        // Only the costs are kept, so that this loop has no branch. The way back is found from them.
        let mut best = vec![f64::INFINITY; self.spans + 1];
        best[0] = 0.0;
        for start in 0..self.spans {
            let so_far = best[start];
            for (best, misfits) in best[start + 1..].iter_mut().zip(row(start)) {
                *best = least(so_far + cost(*misfits), *best);
            }
        }
        let mut pieces = Vec::new();
        let mut end = self.spans;
        while best[end].is_finite()
            && let Some(start) = (0..end).rfind(|&start| best[start] + cost(row(start)[end - start - 1]) <= best[end])
        {
            let [line, arc] = row(start)[end - start - 1];
            pieces.push(StrokePiece { start: from + start, end: from + end, round: arc + arc_price < line + price });
            end = start;
        }
        pieces.reverse();
        pieces
    }
}

/// Each step's direction, evened out over its neighbours to quieten the pixel grid.
fn directions(points: &[Point2]) -> Vec<Option<Vector2>> {
    let last = points.len() - 1;
    let direction = |i: usize| (points[(i + 2).min(last)] - points[i.saturating_sub(1)]) + (points[i + 1] - points[i]);
    let mut directions: Vec<_> = (0..last).map(|i| direction(i).try_normalize(0.0)).collect();
    let (hairpin, rib) = (HAIRPIN.cos(), RIB_TURN.cos());
    let is_hairpin =
        |&i: &usize| straightness_at(points, i, 2) < hairpin && straightness_at(points, i, RIB_STEPS) > rib;
    for hairpin in (2..last.saturating_sub(2)).filter(is_hairpin) {
        directions[hairpin - 2..hairpin + 2].fill(None);
    }
    directions
}

/// The ends and the points that stand out most, in order, by Douglas and Peucker's splitting (1973).
fn salient(points: &[Point2], depth: f64) -> Vec<usize> {
    let span = |start: usize, end: usize| {
        let away = |i: usize| distance_to_segment(points[i], points[start], points[end]);
        greatest(start + 1..end, away).map_or((start, end, start, 0.0), |peak| (start, end, peak, away(peak)))
    };
    let mut spans = vec![span(0, points.len() - 1)];
    while spans.len() < MAX_KNOTS
        && let Some(deepest) = greatest(0..spans.len(), |i| spans[i].3)
        && spans[deepest].3 > depth
    {
        let (start, end, peak, _) = spans[deepest];
        spans[deepest] = span(start, peak);
        spans.insert(deepest + 1, span(peak, end));
    }
    spans.iter().map(|span| span.0).chain([points.len() - 1]).collect()
}
