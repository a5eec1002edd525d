//! Curves cut into pieces that run one way in x and in y, and that meet only at their ends.

use crate::geometry::{
    BoxTree, Curve, Point2, Vector2, bounds, distance_to_segment, heading, left_of, meetings_within, unit_at, widened,
};
use crate::support::effort::StepPrice;
use std::f64::consts::FRAC_PI_2;

/// A straight line, or an arc within one quadrant.
#[derive(Clone, Copy, Debug)]
pub struct MonotonePiece {
    /// An arc runs counter-clockwise.
    pub ends: [Point2; 2],
    /// An arc's centre and radius.
    pub round: Option<(Point2, f64)>,
    /// Which of the given curves it is a part of.
    pub source: usize,
}

impl MonotonePiece {
    /// A curve that is neither a line nor an arc becomes chords.
    pub fn all_of(curve: &Curve, source: usize, tolerance: f64) -> Vec<Self> {
        let round = curve.circle();
        let points = match round {
            Some((centre, radius)) => {
                let (start, end) = (curve.at(0.0), curve.at(1.0));
                let from = heading(start - centre);
                let quarters = (-2..7).map(|quarter| f64::from(quarter) * FRAC_PI_2);
                let inner = quarters.filter(|angle| (0.0..curve.sweep()).contains(&(angle - from)));
                let inner = inner.map(|angle| centre + unit_at(angle).map(f64::round) * radius);
                let inner = inner.filter(|point| (point - start).norm().min((point - end).norm()) > tolerance);
                [start].into_iter().chain(inner).chain([end]).collect()
            }
            None => curve.polyline(),
        };
        let pieces = points.windows(2).map(|ends| Self { ends: [ends[0], ends[1]], round, source });
        pieces.filter(|piece| piece.length() > tolerance).collect()
    }

    pub fn curve(&self) -> Curve {
        let [start, end] = self.ends;
        self.round.map_or(Curve::Line { start, end }, |(centre, _)| Curve::Arc { centre, start, end })
    }

    /// Of the chord.
    pub fn length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }

    /// A point `fraction` of the way along.
    pub fn at(&self, fraction: f64) -> Point2 {
        let on_chord = self.ends[0].lerp(&self.ends[1], fraction);
        self.round.map_or(on_chord, |(centre, radius)| centre + (on_chord - centre).normalize() * radius)
    }

    pub fn range(&self, axis: usize) -> [f64; 2] {
        let [a, b] = self.ends.map(|end| end[axis]);
        [a.min(b), a.max(b)]
    }

    /// The axis along which a straight piece does not move.
    pub fn level_axis(&self, tolerance: f64) -> Option<usize> {
        (0..2).find(|axis| self.round.is_none() && (self.ends[0][*axis] - self.ends[1][*axis]).abs() <= tolerance)
    }

    /// The point whose coordinate `axis` is `value`, or else the nearer end.
    pub fn where_is(&self, axis: usize, value: f64) -> Point2 {
        let [start, end] = self.ends;
        let fraction = (value - start[axis]) / (end[axis] - start[axis]);
        match self.round {
            Some((centre, radius)) if fraction > 0.0 && fraction < 1.0 => {
                let (mut point, other) = (centre, 1 - axis);
                let side = (start[other] + end[other] - 2.0 * centre[other]).signum();
                point[other] += side * (radius * radius - (value - centre[axis]).powi(2)).max(0.0).sqrt();
                point[axis] = value;
                point
            }
            _ => start.lerp(&end, fraction.clamp(0.0, 1.0)),
        }
    }

    /// To the right of the way that it runs, which is outwards on an arc.
    pub fn normal_at(&self, point: Point2) -> Vector2 {
        self.round.map_or(-left_of(self.ends[1] - self.ends[0]), |(centre, _)| point - centre).normalize()
    }

    pub fn distance_to(&self, point: Point2) -> f64 {
        let [start, end] = self.ends;
        match self.round {
            None => distance_to_segment(point, start, end),
            Some((centre, radius)) => {
                let out = point - centre;
                if (start - centre).perp(&out) >= 0.0 && out.perp(&(end - centre)) >= 0.0 {
                    (out.norm() - radius).abs()
                } else {
                    (point - start).norm().min((point - end).norm())
                }
            }
        }
    }
}

/// Pieces that can be looked up by place.
pub struct Pieces {
    pub all: Vec<MonotonePiece>,
    boxes: BoxTree<2>,
}

impl Pieces {
    pub fn of<'a>(curves: impl IntoIterator<Item = &'a Curve>, tolerance: f64) -> Self {
        let curves = curves.into_iter().enumerate();
        let all: Vec<_> = curves.flat_map(|(source, curve)| MonotonePiece::all_of(curve, source, tolerance)).collect();
        Self { boxes: BoxTree::new(all.iter().map(|piece| piece.ends)), all }
    }

    /// Those whose boxes come within `margin` of the box with these corners.
    pub fn around(&self, corners: [Point2; 2], margin: f64) -> impl Iterator<Item = &MonotonePiece> {
        self.boxes.meeting(widened(bounds(corners), margin)).map(|found| &self.all[found])
    }

    /// Likewise, of the band in which coordinate `axis` is between two values.
    pub fn in_band(&self, axis: usize, [from, to]: [f64; 2], margin: f64) -> impl Iterator<Item = &MonotonePiece> {
        let mut corners = [f64::MIN, f64::MAX].map(|far| Point2::new(far, far));
        (corners[0][axis], corners[1][axis]) = (from, to);
        self.around(corners, margin)
    }

    pub fn near(&self, point: Point2, reach: f64) -> impl Iterator<Item = &MonotonePiece> {
        self.around([point, point], reach).filter(move |piece| piece.distance_to(point) <= reach)
    }

    /// Each piece cut wherever another crosses it, touches it or ends on it.
    pub fn split(&self, tolerance: f64) -> Vec<MonotonePiece> {
        let mut parts = Vec::new();
        for piece in &self.all {
            let mut cuts: Vec<Point2> = Vec::new();
            for other in self.around(piece.ends, tolerance) {
                StepPrice::CUTTING.count(1);
                let met = meetings_within(&piece.curve(), &other.curve(), tolerance).into_iter();
                let met = met.filter(|point| other.distance_to(*point) <= tolerance).chain(other.ends);
                cuts.extend(met.filter(|point| piece.distance_to(*point) <= tolerance));
            }
            let [mut start, end] = piece.ends;
            let along = |point: &Point2| (point - piece.ends[0]).dot(&(end - piece.ends[0]));
            cuts.sort_by(|a, b| along(a).total_cmp(&along(b)));
            for cut in cuts {
                if (cut - start).norm().min((cut - end).norm()) > 2.0 * tolerance {
                    parts.push(MonotonePiece { ends: [start, cut], ..*piece });
                    start = cut;
                }
            }
            parts.push(MonotonePiece { ends: [start, end], ..*piece });
        }
        parts
    }
}
