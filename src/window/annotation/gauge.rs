//! The geometry of one dimension: where its label may stand, and its lines and arrows for each place.

use super::plane_on_screen::PlaneOnScreen;
use crate::geometry::{Curve, Point2, Vector2, heading, left_of, line_crossing, range, turn_between, unit_at};
use crate::sketch::{Measure, Sketch, inner_ends};

/// In pixels: from a curve to its extension line, from the dimension line to that line's end, and between rows.
const GAP: f64 = 4.0;
const OVERRUN: f64 = 5.0;
const ROW_GAP: f64 = 10.0;
/// Arrows that would be nearer than this many pixels stand outside, and point in.
const ROOM_FOR_ARROWS: f64 = 26.0;
/// So many more pixels between a side and its first dimension let its constraints' marks in.
const ROOM_FOR_MARKS: f64 = 14.0;
const ROWS: u8 = 6;

/// In pixels.
#[derive(Default)]
pub struct DimensionLines {
    /// The dimension line, or a leader.
    pub line: Vec<Point2>,
    pub extensions: Vec<[Point2; 2]>,
    /// Each a tip, and the unit direction that it points in.
    pub arrows: Vec<(Point2, Vector2)>,
}

/// In the sketch's millimetres.
pub(super) enum Gauge {
    /// Measured along a unit direction.
    Linear {
        ends: [Point2; 2],
        along: Vector2,
    },
    Round {
        curve: Curve,
        centre: Point2,
        radius: f64,
        is_diameter: bool,
    },
    /// Each arm runs from its end nearer to the apex.
    Angle {
        apex: Point2,
        arms: [[Point2; 2]; 2],
    },
}

impl Gauge {
    pub fn of(sketch: &Sketch, measure: &Measure) -> Option<Self> {
        let curve = |name: &str| sketch.element(name).map(|element| &element.curve);
        let both = |a, b| Some([sketch.position(a)?, sketch.position(b)?]);
        let direct = |ends: [Point2; 2]| Self::Linear { ends, along: unit(ends[1] - ends[0]) };
        Some(match measure {
            Measure::Length(line) => direct(curve(line)?.segment()?),
            Measure::Distance(a, b) => direct(both(a, b)?),
            Measure::Width(a, b) => Self::Linear { ends: both(a, b)?, along: Vector2::x() },
            Measure::Height(a, b) => Self::Linear { ends: both(a, b)?, along: Vector2::y() },
            Measure::Offset(spot, line) => {
                let (point, line) = sketch.position(spot).zip(sketch.element(line))?;
                let along = left_of(line.curve.tangent(0.0));
                let foot = match line.is_sketch_axis() {
                    true => point - along * along.dot(&point.coords),
                    false => line.curve.at(line.curve.nearest(point)),
                };
                Self::Linear { ends: [foot, point], along }
            }
            Measure::Radius(round) | Measure::Diameter(round) => {
                let (curve, (centre, radius)) = (curve(round)?.clone(), curve(round)?.circle()?);
                let is_diameter = curve.ends().is_none() || matches!(measure, Measure::Diameter(_));
                Self::Round { curve, centre, radius, is_diameter }
            }
            Measure::Angle(a, b) => {
                let lines = [curve(a)?.segment()?, curve(b)?.segment()?];
                let inner = inner_ends(lines);
                let arms = [0, 1].map(|arm| [lines[arm][inner[arm]], lines[arm][1 - inner[arm]]]);
                match line_crossing(arms[0], arms[1]) {
                    Some((along, _)) => Self::Angle { apex: arms[0][0].lerp(&arms[0][1], along), arms },
                    None => direct(arms.map(|[from, to]| from.lerp(&to, 0.5))),
                }
            }
        })
    }

    /// The middle of what it measures.
    pub fn anchor(&self) -> Point2 {
        match self {
            Self::Linear { ends: [a, b], .. } => a.lerp(b, 0.5),
            Self::Round { centre, .. } => *centre,
            Self::Angle { apex, .. } => *apex,
        }
    }

    /// The direction of each side of a linear one, and a point just to that side.
    pub fn astride(&self, screen: &PlaneOnScreen) -> Option<[(Vector2, Point2); 2]> {
        let Self::Linear { along, .. } = self else { return None };
        Some([left_of(*along), -left_of(*along)].map(|way| (way, self.anchor() + way * screen.pixel_along(way))))
    }

    /// Places for the middle of a label of so many pixels, each with its row from 0 outwards.
    pub fn places(&self, screen: &PlaneOnScreen, size: Vector2) -> Vec<(Point2, u8)> {
        // How far a label reaches along a direction, with a gap.
        let room = |way: Vector2| (unit(screen.axes * way).abs().dot(&size) + ROW_GAP) * screen.pixel_along(way);
        let rows = |from: Point2, way: Vector2, row: u8| {
            from + way * (room(way) * (f64::from(row) + 0.5) + ROW_GAP * screen.pixel_along(way))
        };
        let mut places = Vec::new();
        for row in 0..ROWS {
            match *self {
                Self::Linear { ends: [a, b], along } => {
                    let half = (b - a).dot(&along).abs() / 2.0;
                    let beyond = half + room(along) / 2.0 + ROW_GAP * screen.pixel_along(along);
                    let slides = match 2.0 * half < room(along) + 2.0 * ROW_GAP * screen.pixel_along(along) {
                        true => vec![(beyond, 0), (-beyond, 0)],
                        false => vec![(0.0, 0), (half / 2.0, 1), (-half / 2.0, 1)],
                    };
                    for way in [left_of(along), -left_of(along)] {
                        let clear = (b - a).dot(&way).abs() / 2.0 + ROOM_FOR_MARKS * screen.pixel_along(way);
                        let at = rows(self.anchor() + way * clear, way, row);
                        places.extend(slides.iter().map(|(slide, more)| (at + along * *slide, row + more)));
                    }
                }
                Self::Round { ref curve, centre, .. } => {
                    let shares: &[f64] = match curve.ends() {
                        Some(_) => &[0.5, 0.25, 0.75],
                        None => &[0.375, 0.125, 0.625, 0.875, 0.3, 0.2, 0.7, 0.8, 0.45, 0.05, 0.55, 0.95],
                    };
                    places.extend(shares.iter().map(|t| (rows(curve.at(*t), unit(curve.at(*t) - centre), row), row)));
                }
                Self::Angle { apex, arms } => {
                    let [u, v] = arms.map(|[from, to]| unit(to - from));
                    let (turn, reach) = (turn_between(u, v), range(arms.map(|[_, to]| (to - apex).norm()))[0]);
                    let way = unit_at(heading(u) + turn / 2.0);
                    places.push((rows(apex + way * reach * 0.3, way, row), row));
                }
            }
        }
        places
    }

    pub fn drawn(&self, label: Point2, screen: &PlaneOnScreen) -> DimensionLines {
        let extension = |from: Point2, to: Point2| {
            let [from, to] = [from, to].map(|it| screen.point(it));
            let way = unit(to - from);
            ((to - from).norm() > GAP).then(|| [from + way * GAP, to + way * OVERRUN])
        };
        match *self {
            Self::Linear { ends, along } => {
                let stations = ends.map(|end| (end - label).dot(&along));
                let feet = stations.map(|station| label + along * station);
                let ([low, high], way) = (range(stations), unit(screen.axes * along));
                let tips = [low, high].map(|station| screen.point(label + along * station));
                let is_tight = (tips[1] - tips[0]).norm() < ROOM_FOR_ARROWS;
                let tail = if is_tight { ROOM_FOR_ARROWS / 2.0 * screen.pixel_along(along) } else { 0.0 };
                let outward = if is_tight { -way } else { way };
                DimensionLines {
                    line: [(low - tail).min(0.0), (high + tail).max(0.0)]
                        .map(|it| screen.point(label + along * it))
                        .into(),
                    extensions: (0..2).filter_map(|end| extension(ends[end], feet[end])).collect(),
                    arrows: vec![(tips[0], -outward), (tips[1], outward)],
                }
            }
            Self::Round { centre, radius, is_diameter, .. } => {
                let (way, is_outside) = (unit(label - centre), (label - centre).norm() > radius);
                let [near, far] = [radius, -radius].map(|it| screen.point(centre + way * it));
                let (outward, label) = (unit(near - far), screen.point(label));
                let (line, arrows) = match (is_outside, is_diameter) {
                    (true, _) => (vec![label, near], vec![(near, -outward)]),
                    (false, true) => (vec![far, near], vec![(near, outward), (far, -outward)]),
                    (false, false) => (vec![screen.point(centre), near], vec![(near, outward)]),
                };
                DimensionLines { line, arrows, ..Default::default() }
            }
            Self::Angle { apex, arms } => {
                const STEPS: u8 = 24;
                let ([u, v], radius) = (arms.map(|[from, to]| unit(to - from)), (label - apex).norm());
                let at = |step: u8| {
                    apex + unit_at(heading(u) + turn_between(u, v) * f64::from(step) / f64::from(STEPS)) * radius
                };
                let line = Vec::from_iter((0..=STEPS).map(|step| screen.point(at(step))));
                let arrow = |tip: u8, tail: u8| {
                    (line[usize::from(tip)], unit(line[usize::from(tip)] - line[usize::from(tail)]))
                };
                let reaching = |([start, end], to): ([Point2; 2], Point2)| {
                    let arm = Curve::Line { start, end };
                    extension(arm.at(arm.nearest(to)), to)
                };
                let extensions = arms.into_iter().zip([at(0), at(STEPS)]).filter_map(reaching).collect();
                DimensionLines { arrows: vec![arrow(0, 1), arrow(STEPS, STEPS - 1)], extensions, line }
            }
        }
    }
}

fn unit(vector: Vector2) -> Vector2 {
    vector.try_normalize(0.0).unwrap_or_else(Vector2::x)
}
