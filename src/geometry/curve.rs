//! The curves that a sketch can hold.

use super::spline::{bezier_at, spline_spans};
use super::{
    COMPASS, Point2, SAME_PARAMETER, SAME_POINT, Vector2, along_segment, bounds, circumcentre, heading, left_of,
    length_along, unit_at,
};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Curve {
    Line {
        start: Point2,
        end: Point2,
    },
    /// Runs from +x towards +y, which is counter-clockwise on a sketch.
    Arc {
        centre: Point2,
        start: Point2,
        end: Point2,
    },
    Circle {
        centre: Point2,
        radius: f64,
    },
    /// `major` reaches from the centre to one end of the longer axis.
    Ellipse {
        centre: Point2,
        major: Vector2,
        minor: f64,
    },
    /// A rational quadratic Bézier: part of an ellipse when `weight` is under 1, of a parabola at 1.
    Conic {
        start: Point2,
        apex: Point2,
        end: Point2,
        weight: f64,
    },
    /// Passes through its points; see [`spline_spans`].
    Spline {
        points: Vec<Point2>,
        closed: bool,
    },
}

impl Curve {
    /// The arc through three points. Its ends are exchanged where they run clockwise.
    pub fn arc_through(first: Point2, middle: Point2, last: Point2) -> Option<Self> {
        let centre = circumcentre(first, middle, last)?;
        let (start, end) = if (middle - first).perp(&(last - middle)) > 0.0 { (first, last) } else { (last, first) };
        Some(Self::Arc { centre, start, end })
    }

    /// A line from each point to the next.
    pub fn chords(points: &[Point2]) -> impl Iterator<Item = Self> {
        points.windows(2).map(|ends| Self::Line { start: ends[0], end: ends[1] })
    }

    /// The sides of an upright box, counter-clockwise from its lower corner.
    pub fn rectangle([low, high]: [Point2; 2]) -> Vec<Self> {
        Self::chords(&[low, Point2::new(high.x, low.y), high, Point2::new(low.x, high.y), low]).collect()
    }

    pub fn is_line(&self) -> bool {
        matches!(self, Self::Line { .. })
    }

    /// Whether it is neither a line, an arc nor a circle.
    pub fn is_free_form(&self) -> bool {
        !matches!(self, Self::Line { .. } | Self::Arc { .. } | Self::Circle { .. })
    }

    /// Whether the two lie on each other. A line may run either way.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let near = |p: &Point2, q: &Point2| (p - q).norm() < SAME_POINT;
        match (self, other) {
            (Self::Line { start: p, end: q }, Self::Line { start, end }) => {
                near(p, start) && near(q, end) || near(p, end) && near(q, start)
            }
            (Self::Arc { centre: c, start: p, end: q }, Self::Arc { centre, start, end }) => {
                near(c, centre) && near(p, start) && near(q, end)
            }
            (Self::Circle { centre: c, radius: r }, Self::Circle { centre, radius }) => {
                near(c, centre) && (r - radius).abs() < SAME_POINT
            }
            _ => self == other,
        }
    }

    /// The ends of a line.
    pub fn segment(&self) -> Option<[Point2; 2]> {
        self.ends().filter(|_| self.is_line())
    }

    /// The word that begins the names of such curves.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Line { .. } => "Line",
            Self::Arc { .. } => "Arc",
            Self::Circle { .. } => "Circle",
            Self::Ellipse { .. } => "Ellipse",
            Self::Conic { .. } => "Conic",
            Self::Spline { .. } => "Spline",
        }
    }

    /// Start and end, unless the curve closes on itself.
    pub fn ends(&self) -> Option<[Point2; 2]> {
        match self {
            Self::Line { start, end } | Self::Arc { start, end, .. } | Self::Conic { start, end, .. } => {
                Some([*start, *end])
            }
            Self::Spline { points, closed: false } => Some([*points.first()?, *points.last()?]),
            _ => None,
        }
    }

    pub fn ends_mut(&mut self) -> Option<[&mut Point2; 2]> {
        match self {
            Self::Line { start, end } | Self::Arc { start, end, .. } | Self::Conic { start, end, .. } => {
                Some([start, end])
            }
            Self::Spline { points, closed: false } => {
                let (first, rest) = points.split_first_mut()?;
                Some([first, rest.last_mut()?])
            }
            _ => None,
        }
    }

    pub fn centre(&self) -> Option<Point2> {
        match self {
            Self::Arc { centre, .. } | Self::Circle { centre, .. } | Self::Ellipse { centre, .. } => Some(*centre),
            _ => None,
        }
    }

    pub fn radius(&self) -> Option<f64> {
        match self {
            Self::Arc { centre, start, .. } => Some((start - centre).norm()),
            Self::Circle { radius, .. } => Some(*radius),
            _ => None,
        }
    }

    /// The centre and radius of an arc or a circle.
    pub fn circle(&self) -> Option<(Point2, f64)> {
        self.centre().zip(self.radius())
    }

    /// The radians that an arc covers. Every other curve gives a whole turn.
    pub fn sweep(&self) -> f64 {
        match self {
            Self::Arc { centre, start, end } => (heading(end - centre) - heading(start - centre)).rem_euclid(TAU),
            _ => TAU,
        }
    }

    /// The point at `t`, which runs from 0 to 1.
    pub fn at(&self, t: f64) -> Point2 {
        match self {
            Self::Line { start, end } => start.lerp(end, t),
            Self::Arc { centre, start, .. } => {
                centre + unit_at(heading(start - centre) + self.sweep() * t) * (start - centre).norm()
            }
            Self::Circle { centre, radius } => centre + unit_at(TAU * t) * *radius,
            Self::Ellipse { centre, major, minor } => {
                let unit = unit_at(TAU * t);
                centre + major * unit.x + left_of(major.normalize()) * (minor * unit.y)
            }
            Self::Conic { start, apex, end, weight } => {
                let [a, b, c] = [(1.0 - t).powi(2), 2.0 * weight * t * (1.0 - t), t * t];
                Point2::from((start.coords * a + apex.coords * b + end.coords * c) / (a + b + c))
            }
            Self::Spline { points, closed } => {
                let spans = spline_spans(points, *closed);
                let place = t * spans.len() as f64;
                let index = (place as usize).min(spans.len().saturating_sub(1));
                spans.get(index).map_or_else(Point2::origin, |span| bezier_at(span, place - index as f64).0)
            }
        }
    }

    /// The unit direction of travel at `t`.
    pub fn tangent(&self, t: f64) -> Vector2 {
        let direction = match self {
            Self::Line { start, end } => end - start,
            Self::Arc { centre, .. } | Self::Circle { centre, .. } => left_of(self.at(t) - centre),
            _ => self.at(t + SAME_PARAMETER) - self.at(t - SAME_PARAMETER),
        };
        direction.try_normalize(0.0).unwrap_or_else(Vector2::x)
    }

    /// The points at `distance` to its left and to its right at `t`.
    pub fn astride(&self, t: f64, distance: f64) -> [Point2; 2] {
        let (point, aside) = (self.at(t), left_of(self.tangent(t)) * distance);
        [point + aside, point - aside]
    }

    /// Points at even steps of `t`, both ends included, at most about 4° of turning apart.
    pub fn polyline(&self) -> Vec<Point2> {
        const PER_SPAN: usize = 16;
        let steps = match self {
            Self::Line { .. } => 1,
            Self::Conic { .. } => 48,
            Self::Spline { points, closed } => {
                let spans = spline_spans(points, *closed);
                let inner =
                    spans.iter().flat_map(|span| (0..PER_SPAN).map(|i| bezier_at(span, i as f64 / PER_SPAN as f64).0));
                return inner.chain(spans.last().map(|span| span[3])).collect();
            }
            _ => ((self.sweep() / TAU * 96.0).ceil() as usize).max(2),
        };
        (0..=steps).map(|step| self.at(step as f64 / steps as f64)).collect()
    }

    /// The `t` of the nearest point: exact on lines, arcs and circles, and by [`Self::polyline`] on the rest.
    pub fn nearest(&self, point: Point2) -> f64 {
        match self {
            Self::Line { start, end } => along_segment(point, *start, *end),
            Self::Circle { centre, .. } => heading(point - centre).rem_euclid(TAU) / TAU,
            Self::Arc { centre, start, end } => {
                let turn = (heading(point - centre) - heading(start - centre)).rem_euclid(TAU);
                if turn < self.sweep() {
                    turn / self.sweep()
                } else {
                    f64::from((point - end).norm() < (point - start).norm())
                }
            }
            _ => {
                let points = self.polyline();
                let feet = points.windows(2).enumerate().map(|(index, side)| {
                    let along = along_segment(point, side[0], side[1]);
                    ((side[0].lerp(&side[1], along) - point).norm(), (index as f64 + along) / (points.len() - 1) as f64)
                });
                feet.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, t)| t)
            }
        }
    }

    pub fn distance_to(&self, point: Point2) -> f64 {
        (self.at(self.nearest(point)) - point).norm()
    }

    pub fn length(&self) -> f64 {
        match self.radius() {
            Some(radius) => radius * self.sweep(),
            None => length_along(&self.polyline()),
        }
    }

    pub fn bounds(&self) -> [Point2; 2] {
        bounds(self.polyline())
    }

    /// Points whose box is the curve's. Unlike [`Self::bounds`], it is exact for an arc.
    pub fn outermost(&self) -> Vec<Point2> {
        let Some((centre, _)) = self.circle() else { return self.polyline() };
        let tips = COMPASS.map(|way| self.at(self.nearest(centre + way)));
        tips.into_iter().chain(self.ends().into_iter().flatten()).collect()
    }

    /// The curve under a map that keeps shapes: any mix of moving, turning, mirroring and even scaling.
    pub fn mapped(&self, map: impl Fn(Point2) -> Point2) -> Self {
        let [x, y] = [Point2::new(1.0, 0.0), Point2::new(0.0, 1.0)].map(|unit| map(unit) - map(Point2::origin()));
        match self {
            Self::Line { start, end } => Self::Line { start: map(*start), end: map(*end) },
            Self::Arc { centre, start, end } => {
                let (start, end) = if x.perp(&y) < 0.0 { (end, start) } else { (start, end) };
                Self::Arc { centre: map(*centre), start: map(*start), end: map(*end) }
            }
            Self::Circle { centre, radius } => Self::Circle { centre: map(*centre), radius: radius * x.norm() },
            Self::Ellipse { centre, major, minor } => {
                Self::Ellipse { centre: map(*centre), major: x * major.x + y * major.y, minor: minor * x.norm() }
            }
            Self::Conic { start, apex, end, weight } => {
                Self::Conic { start: map(*start), apex: map(*apex), end: map(*end), weight: *weight }
            }
            Self::Spline { points, closed } => {
                Self::Spline { points: points.iter().map(|p| map(*p)).collect(), closed: *closed }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    #[test]
    fn a_clockwise_arc_is_turned_round_and_still_passes_its_middle_point() {
        let [first, middle, last] = [[-2.0, 1.0], [3.0, 6.0], [8.0, 1.0]].map(Point2::from);
        let arc = Curve::arc_through(first, middle, last).unwrap();
        assert_eq!(arc.ends(), Some([last, first]));
        assert!((arc.at(0.5) - middle).norm() < 1e-12);
        assert!((arc.length() - 5.0 * PI).abs() < 1e-12);
    }

    #[test]
    fn a_mirrored_arc_covers_the_mirrored_points() {
        let arc = Curve::Arc { centre: Point2::origin(), start: Point2::new(2.0, 0.0), end: Point2::new(0.0, 2.0) };
        let mirrored = arc.mapped(|point| Point2::new(-point.x, point.y));
        assert!((mirrored.at(0.5) - Point2::new(-(2f64.sqrt()), 2f64.sqrt())).norm() < 1e-12);
    }

    #[test]
    fn a_conic_of_weight_cos_45_is_a_quarter_circle() {
        let [start, apex, end] = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(Point2::from);
        let conic = Curve::Conic { start, apex, end, weight: 0.5f64.sqrt() };
        assert!(conic.polyline().iter().all(|point| (point.coords.norm() - 1.0).abs() < 1e-12));
    }
}
