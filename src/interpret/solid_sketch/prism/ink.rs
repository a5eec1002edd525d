//! The strokes of one drawing at even steps, and the closed circuits that they make.

use crate::geometry::{Point2, Vector2, bounds, diagonal, distance_to_segment, least, length_along, turn_between};

/// The drawing is sampled so many times across, and never more finely than so many pixels.
const STEPS_ACROSS: f64 = 100.0;
const FINEST_STEP: f64 = 3.0;
/// More than this is a scribble.
const MOST_SAMPLES: f64 = 2500.0;
const MOST_CORNERS: usize = 200;
const MOST_SEARCH_STEPS: usize = 6000;
/// A corner turns by this many radians, within so many pixels each way.
const CORNER_TURN: f64 = 0.7;
const CORNER_WINDOW: f64 = 9.0;
/// Ends meet within these pixels and this share of the drawing's size.
const REACH: [f64; 2] = [10.0, 0.03];
/// The gap that a hand leaves in a loop, as a share of its length.
const LOOP_GAP: f64 = 0.16;
/// A straight line may bow by these pixels and this share of its length.
pub const BOW: [f64; 2] = [4.0, 0.035];

pub struct EvenInk {
    /// Each has at least two points.
    pub strokes: Vec<Vec<Point2>>,
    pub step: f64,
    /// The diagonal of the box round it.
    pub size: f64,
}

/// Ink between two junctions.
pub struct Link {
    pub junctions: [usize; 2],
    pub points: Vec<Point2>,
}

/// Links in order, each with whether it is passed backwards.
pub type Circuit = Vec<(usize, bool)>;

/// The pixels within which the ends of a drawing of that size meet.
pub fn reach_for(size: f64) -> f64 {
    REACH[0] + REACH[1] * size
}

impl EvenInk {
    pub fn new(strokes: &[&[Point2]]) -> Option<Self> {
        let size = diagonal(bounds(strokes.iter().copied().flatten().copied()));
        let step = (size / STEPS_ACROSS).max(FINEST_STEP);
        let length: f64 = strokes.iter().map(|stroke| length_along(stroke)).sum();
        let even = || strokes.iter().map(|stroke| evenly(stroke, step)).filter(|it| it.len() > 1).collect();
        (length < MOST_SAMPLES * step).then(|| Self { strokes: even(), step, size })
    }

    /// The ink cut at its corners and wherever other ink ends on it. Ink that goes over other ink is left out.
    pub fn links(&self) -> Vec<Link> {
        let (mut corners, mut pieces, mut gaps) = (Vec::new(), Vec::new(), Vec::new());
        for stroke in &self.strokes {
            let (cuts, first) = (self.corners_of(stroke), corners.len());
            corners.extend(cuts.iter().map(|cut| stroke[*cut]));
            let piece = |(cuts, from): (&[usize], usize)| Link {
                junctions: [from, from + 1],
                points: stroke[cuts[0]..=cuts[1]].to_vec(),
            };
            pieces.extend(cuts.windows(2).zip(first..).map(piece));
            gaps.push(([first, corners.len() - 1], LOOP_GAP * self.step * stroke.len() as f64));
        }
        if corners.len() > MOST_CORNERS {
            return Vec::new();
        }
        let junction_of = self.welded(&corners, &pieces, &gaps);
        let junctions = Vec::from_iter(corners.iter().copied().enumerate().filter(|(at, _)| junction_of[*at] == *at));
        let mut links: Vec<Link> = Vec::new();
        for Link { junctions: ends, points } in pieces {
            for link in self.divided(Link { junctions: ends.map(|end| junction_of[end]), points }, &junctions) {
                if !links.iter().any(|known| known.is_retraced_by(&link, self.step)) {
                    links.push(link);
                }
            }
        }
        links
    }

    /// Whether each stroke comes back to where it began.
    pub fn is_all_loops(&self) -> bool {
        self.strokes.iter().all(|it| (it[0] - it[it.len() - 1]).norm() < LOOP_GAP * self.step * it.len() as f64)
    }

    /// Its ends are among them.
    fn corners_of(&self, stroke: &[Point2]) -> Vec<usize> {
        let (window, last) = (((CORNER_WINDOW / self.step).ceil() as usize).max(2), stroke.len() - 1);
        let turn = |at: usize| match at >= window && at + window <= last {
            true => turn_between(stroke[at] - stroke[at - window], stroke[at + window] - stroke[at]).abs(),
            false => 0.0,
        };
        let turns = Vec::from_iter((0..=last).map(turn));
        let is_corner = |at: &usize| {
            turns[*at] > CORNER_TURN
                && (1..=window).all(|apart| turns[*at] > turns[at - apart] && turns[*at] >= turns[at + apart])
        };
        [0].into_iter().chain((1..last).filter(is_corner)).chain([last]).collect()
    }

    /// For each corner, the one that stands for its junction. The nearest join first, and the two ends of a short edge
    /// never do, so that a thin plate keeps its thickness.
    fn welded(&self, corners: &[Point2], pieces: &[Link], gaps: &[([usize; 2], f64)]) -> Vec<usize> {
        let (reach, apart) = (reach_for(self.size), |[a, b]: [usize; 2]| (corners[a] - corners[b]).norm());
        let all = (0..corners.len()).flat_map(|a| (0..a).map(move |b| [b, a]));
        let closing = gaps.iter().filter(|(ends, gap)| apart(*ends) < *gap).map(|(ends, _)| *ends);
        let mut pairs = Vec::from_iter(all.filter(|pair| apart(*pair) < reach).chain(closing));
        pairs.sort_by(|a, b| apart(*a).total_cmp(&apart(*b)));
        let is_open = |piece: &&Link| apart(piece.junctions) > 0.6 * self.step * (piece.points.len() - 1) as f64;
        let parted = Vec::from_iter(pieces.iter().filter(is_open).map(|piece| piece.junctions));
        let mut junction_of = Vec::from_iter(0..corners.len());
        for pair in pairs {
            let [kept, joined] = pair.map(|corner| junction_of[corner]);
            let ends = |piece: &[usize; 2]| piece.map(|corner| junction_of[corner]);
            if kept != joined && !parted.iter().map(ends).any(|it| it == [kept, joined] || it == [joined, kept]) {
                junction_of.iter_mut().filter(|it| **it == joined).for_each(|it| *it = kept);
            }
        }
        junction_of
    }

    /// At each junction that it passes on its way.
    fn divided(&self, link: Link, junctions: &[(usize, Point2)]) -> Vec<Link> {
        let (reach, last) = (reach_for(self.size), link.points.len() - 1);
        let passing = |(junction, place): &(usize, Point2)| {
            let clear = |end: &usize| ((if end == junction { 2.0 } else { 0.5 } * reach / self.step) as usize).max(1);
            let [from, to] = [clear(&link.junctions[0]), last.checked_sub(clear(&link.junctions[1]))?];
            let distance = |at: usize| (link.points[at] - place).norm_squared();
            let nearest = least(from..=to, distance)?;
            (from < nearest && nearest < to && distance(nearest).sqrt() < 0.7 * reach).then_some((nearest, *junction))
        };
        let mut cuts = Vec::from_iter(junctions.iter().filter_map(passing));
        cuts.extend([(0, link.junctions[0]), (last, link.junctions[1])]);
        cuts.sort_unstable();
        let part = |cuts: &[(usize, usize)]| Link {
            junctions: [cuts[0].1, cuts[1].1],
            points: link.points[cuts[0].0..=cuts[1].0].to_vec(),
        };
        cuts.windows(2).map(part).collect()
    }
}

impl Link {
    pub fn chord(&self) -> Vector2 {
        self.points[self.points.len() - 1] - self.points[0]
    }

    pub fn is_straight(&self) -> bool {
        let (from, chord) = (self.points[0], self.chord());
        let bow = BOW[0] + BOW[1] * chord.norm();
        self.points.iter().all(|point| distance_to_segment(*point, from, from + chord) < bow)
    }

    fn is_retraced_by(&self, other: &Link, step: f64) -> bool {
        let ([a, b], middle) = (self.junctions, other.points[other.points.len() / 2]);
        [[a, b], [b, a]].contains(&other.junctions)
            && self.points.iter().any(|point| (point - middle).norm() < FINEST_STEP * 2.0 + step / 2.0)
    }
}

/// Each that passes no junction twice, as far as a bounded search finds them.
pub fn circuits(links: &[Link]) -> Vec<Circuit> {
    let count = links.iter().flat_map(|link| link.junctions).max().map_or(0, |last| last + 1);
    let mut search = CircuitSearch {
        links,
        leaving: vec![Vec::new(); count],
        is_passed: vec![false; count],
        path: Vec::new(),
        found: Vec::new(),
        steps: 0,
    };
    // Each circuit is found once, when the last of its links joins the graph.
    for (index, Link { junctions: [from, to], .. }) in links.iter().enumerate() {
        search.path = vec![(index, false)];
        search.go_on(*to, *from);
        search.leaving[*from].push((index, false));
        search.leaving[*to].push((index, true));
    }
    search.found
}

struct CircuitSearch<'a> {
    links: &'a [Link],
    leaving: Vec<Circuit>,
    is_passed: Vec<bool>,
    path: Circuit,
    found: Vec<Circuit>,
    steps: usize,
}

impl CircuitSearch<'_> {
    fn go_on(&mut self, at: usize, goal: usize) {
        self.steps += 1;
        if at == goal {
            return self.found.push(self.path.clone());
        }
        if self.is_passed[at] || self.steps > MOST_SEARCH_STEPS {
            return;
        }
        self.is_passed[at] = true;
        for way in 0..self.leaving[at].len() {
            let (link, is_backwards) = self.leaving[at][way];
            self.path.push((link, is_backwards));
            self.go_on(self.links[link].junctions[usize::from(!is_backwards)], goal);
            self.path.pop();
        }
        self.is_passed[at] = false;
    }
}

/// The ink of a circuit, as if one stroke had drawn it. It ends on its first point.
pub fn ink_of(circuit: &Circuit, links: &[Link]) -> Vec<Point2> {
    let mut ring = Vec::new();
    for (link, is_backwards) in circuit {
        let points = links[*link].points.iter();
        if *is_backwards { ring.extend(points.rev()) } else { ring.extend(points) }
    }
    ring.extend(ring.first().copied());
    ring.dedup();
    ring
}

/// Steps are chords, so that a pen's jitter adds no length.
fn evenly(stroke: &[Point2], step: f64) -> Vec<Point2> {
    let Some((&(mut at), end)) = stroke.first().zip(stroke.last()) else { return Vec::new() };
    let mut points = vec![at];
    for point in stroke {
        while (point - at).norm() >= step {
            at += (point - at).normalize() * step;
            points.push(at);
        }
    }
    points.extend(((end - at).norm() > step / 3.0).then_some(end));
    points
}
