//! The edges that a prism shows on the screen, and how well ink follows them.

use super::ink::EvenInk;
use crate::geometry::{Point2, Vector2, encloses, left_of, line_crossing, turn_between};
use nalgebra::Matrix2;

/// Radians on the screen. Curves that meet more smoothly have no rising edge that must be drawn.
const CREASE: f64 = 0.3;
/// Ink follows an edge within this many radians, and more by these pixels over its stroke's length.
const ASKEW: [f64; 2] = [0.42, 5.0];
/// Ink counts for every edge that is at most this many pixels farther than the nearest.
const AS_NEAR: f64 = 3.0;
/// The share of an edge that its ink must cover.
const COVERED: f64 = 0.6;
/// The share of each stroke that may follow no edge, and of all the ink.
const STRAY: [f64; 2] = [0.25, 0.07];

#[derive(Clone, Copy, PartialEq)]
pub enum EdgeKind {
    /// Of the end that faces the eye.
    Near,
    Rising,
    Far,
}

pub struct Edge {
    pub kind: EdgeKind,
    /// From end to end, if it is straight.
    pub span: Option<Vector2>,
    /// Whether people draw it where it shows.
    is_expected: bool,
    pub stretches: Vec<Stretch>,
}

/// A short part of an edge.
pub struct Stretch {
    pub middle: Point2,
    half_length: f64,
    along: Vector2,
    /// From 0 at the near end of the prism to 1 at the far one.
    depth: f64,
    pub shows: bool,
    /// The first and the last of the strokes that cover it.
    inked: Option<[usize; 2]>,
}

pub struct Wireframe {
    pub edges: Vec<Edge>,
    /// From the near end to the far one, in pixels.
    reach: Vector2,
    is_hollow: bool,
    step: f64,
}

/// How ink lies on a wireframe.
pub struct Agreement {
    /// The mean distance, in pixels.
    pub misfit: f64,
    /// The change of reach that would bring the two closest.
    pub correction: Vector2,
    pub has_stray_ink: bool,
}

/// How far a ray goes before it crosses a ring, in lengths of `way`.
pub fn clear_run(ring: &[Point2], from: Point2, way: Vector2) -> Option<f64> {
    let crossings = ring.windows(2).filter_map(|side| line_crossing([from, from + way], [side[0], side[1]]));
    crossings.filter(|(run, at)| *run > 0.0 && (0.0..=1.0).contains(at)).map(|it| it.0).min_by(f64::total_cmp)
}

impl Stretch {
    fn distance_to(&self, point: Point2) -> f64 {
        let offset = point - self.middle;
        let beyond = (offset.dot(&self.along).abs() - self.half_length).max(0.0);
        (beyond.powi(2) + offset.perp(&self.along).powi(2)).sqrt()
    }
}

impl Edge {
    pub fn shows(&self) -> bool {
        self.is_expected && self.stretches.iter().any(|stretch| stretch.shows)
    }

    /// The share of the stretches that show, or of the others, that the strokes before `count` cover.
    pub fn covered(&self, shown: bool, count: usize) -> f64 {
        let all = || self.stretches.iter().filter(|stretch| stretch.shows == shown);
        all().filter(|it| it.inked.is_some_and(|[first, _]| first < count)).count() as f64 / all().count().max(1) as f64
    }

    pub fn is_drawn(&self, count: usize) -> bool {
        // An edge of two stretches may have ink on only one.
        self.covered(true, count) + 0.25 / self.stretches.len() as f64 >= COVERED
    }

    /// Whether a stroke covers some of a hidden part that is not drawn as a whole.
    pub fn is_grazed_by(&self, stroke: usize) -> bool {
        let own = self.stretches.iter().filter(|it| !it.shows && it.inked == Some([stroke; 2]));
        own.count() > 2 && self.covered(false, usize::MAX) < 0.8
    }
}

impl Wireframe {
    /// A hollow one is seen through its near end, as a pocket is.
    pub fn new(reach: Vector2, is_hollow: bool, ink: &EvenInk) -> Self {
        Self { edges: Vec::new(), reach, is_hollow, step: 2.0 * ink.step }
    }

    /// Adds the edges of an outline, whose curves are paths of pixels in any order and direction. `ring` is the
    /// outer outline, which hides what lies behind it. Of a hole, only the near end has to be drawn.
    pub fn add_outline(&mut self, curves: &[Vec<Point2>], ring: &[Point2], is_hole: bool) {
        let (reach, is_hollow) = (self.reach, self.is_hollow);
        let nudge = reach.normalize() * 0.05;
        // The wall from a point of the outline shows until it passes behind the near end, or out of a pocket's mouth.
        let shown_depth = |point: Point2| match encloses(ring, point + nudge) == is_hollow && !is_hole {
            true => clear_run(ring, point + nudge, reach).unwrap_or(f64::INFINITY),
            false => 0.0,
        };
        let mut ends: Vec<(Point2, Vector2)> = Vec::new();
        let mut feet = Vec::new();
        for path in curves.iter().filter(|path| path.len() > 1) {
            let last = path.len() - 1;
            let span = (last == 1).then(|| path[1] - path[0]);
            let near = self.stretches(path, |_| (0.0, true));
            let far = near.iter().map(|it| Stretch {
                middle: it.middle + reach,
                depth: 1.0,
                shows: shown_depth(it.middle) > 1.0,
                ..*it
            });
            self.edges.push(Edge { kind: EdgeKind::Far, span, is_expected: !is_hole, stretches: far.collect() });
            self.edges.push(Edge { kind: EdgeKind::Near, span, is_expected: true, stretches: near });
            let turns_back =
                |three: &&[Point2]| (three[1] - three[0]).perp(&reach) * (three[2] - three[1]).perp(&reach) < 0.0;
            feet.extend(path.windows(3).filter(turns_back).map(|three| (three[1], true)));
            for (end, inward) in [(path[0], path[1] - path[0]), (path[last], path[last - 1] - path[last])] {
                let joint = ends.iter().find(|(other, _)| (other - end).norm() < 0.5).map(|(_, other)| {
                    turn_between(-other, inward).abs() > CREASE || other.perp(&reach) * inward.perp(&reach) > 0.0
                });
                feet.extend(joint.map(|is_expected| (end, is_expected)));
                ends.push((end, inward));
            }
        }
        for (foot, is_expected) in feet {
            let shown = shown_depth(foot);
            let place = |middle: Point2| (middle - foot).norm() / reach.norm();
            let stretches = self.stretches(&[foot, foot + reach], |middle| (place(middle), place(middle) < shown));
            let is_expected = is_expected && !is_hole;
            self.edges.push(Edge { kind: EdgeKind::Rising, span: Some(reach), is_expected, stretches });
        }
    }

    /// `place` gives the depth of a pixel, and whether the edge shows there.
    fn stretches(&self, path: &[Point2], place: impl Fn(Point2) -> (f64, bool)) -> Vec<Stretch> {
        let mut found = Vec::new();
        for side in path.windows(2) {
            let span = side[1] - side[0];
            let (count, Some(along)) = ((span.norm() / self.step).round().max(1.0), span.try_normalize(0.0)) else {
                continue;
            };
            found.extend((0..count as usize).map(|at| {
                let middle = side[0] + span * (at as f64 + 0.5) / count;
                let (depth, shows) = place(middle);
                Stretch { middle, half_length: span.norm() / count / 2.0, along, depth, shows, inked: None }
            }));
        }
        found
    }

    /// Marks what the ink covers. It may lie `tolerance` pixels from its edge.
    pub fn compare(&mut self, ink: &EvenInk, tolerance: f64) -> Agreement {
        let ends = |edge: &Edge| Some([edge.stretches.first()?.middle, edge.stretches.last()?.middle]);
        let corners = Vec::from_iter(self.edges.iter().filter_map(ends).flatten());
        let mut stretches = Vec::from_iter(self.edges.iter_mut().flat_map(|edge| &mut edge.stretches));
        stretches.sort_by(|a, b| a.middle.x.total_cmp(&b.middle.x));
        let (mut normal, mut pull) = (Matrix2::identity(), Vector2::zeros());
        let (mut distances, mut followed, mut strays, mut has_stray_ink) = (0.0, 0.0, 0.0, false);
        let mut near = Vec::new();
        for (index, stroke) in ink.strokes.iter().enumerate() {
            let count = (stroke.len() - 1) as f64;
            let aligned = (ASKEW[0] + ASKEW[1] / (count * ink.step)).cos();
            let (mut own_followed, mut own_strays) = (0.0, 0.0);
            for (at, side) in stroke.windows(2).enumerate() {
                let point = side[0].lerp(&side[1], 0.5);
                let along = (stroke[(at + 2).min(stroke.len() - 1)] - stroke[at.saturating_sub(1)]).normalize();
                near.clear();
                let window = tolerance + self.step;
                let [from, to] = [-window, window].map(|by| stretches.partition_point(|it| it.middle.x < point.x + by));
                for (place, it) in (from..).zip(&stretches[from..to]) {
                    if (it.middle.y - point.y).abs() < window && it.along.dot(&along).abs() > aligned {
                        near.push((place, it.distance_to(point)));
                    }
                }
                // The hidden edges of a pocket would make one of any two outlines that overlap.
                let counts = |(place, distance): &&(usize, f64)| {
                    *distance < tolerance && (stretches[*place].shows || !self.is_hollow)
                };
                let Some(&(nearest, distance)) = near.iter().filter(counts).min_by(|a, b| a.1.total_cmp(&b.1)) else {
                    own_strays += f64::from(corners.iter().all(|corner| (corner - point).norm() > tolerance));
                    continue;
                };
                let across = left_of(stretches[nearest].along);
                let row = across * stretches[nearest].depth;
                normal += row * row.transpose();
                pull += row * across.dot(&(point - stretches[nearest].middle));
                (distances, own_followed) = (distances + distance, own_followed + 1.0);
                for (place, _) in near.iter().filter(|(_, other)| *other < distance + AS_NEAR) {
                    stretches[*place].inked.get_or_insert([index; 2])[1] = index;
                }
            }
            has_stray_ink |= own_strays > STRAY[0] * count || own_followed < count / 2.0;
            (followed, strays) = (followed + own_followed, strays + own_strays);
        }
        Agreement {
            misfit: distances / followed.max(1.0),
            correction: normal.try_inverse().map_or_else(Vector2::zeros, |inverse| inverse * pull),
            has_stray_ink: has_stray_ink || strays > STRAY[1] * followed,
        }
    }

    /// The share of the far end that has ink, where it shows.
    pub fn far_coverage(&self) -> f64 {
        let far = self.edges.iter().filter(|edge| edge.kind == EdgeKind::Far).flat_map(|edge| &edge.stretches);
        let shown = Vec::from_iter(far.filter(|it| it.shows).map(|it| it.inked.is_some()));
        shown.iter().filter(|is_inked| **is_inked).count() as f64 / shown.len().max(1) as f64
    }

    /// The edges that ought to have ink. A sliver that only peeps out need not.
    pub fn expected(&self, sliver: f64) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(move |edge| {
            let shown = edge.stretches.iter().filter(|it| it.shows).map(|it| 2.0 * it.half_length);
            edge.shows() && (shown.sum::<f64>() > sliver || edge.stretches.iter().all(|it| it.shows))
        })
    }
}
