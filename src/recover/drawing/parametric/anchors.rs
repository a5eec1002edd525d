//! What a dimension can stand on, and how each such thing moves with the model's numbers.

use super::linear::LinearForm;
use super::outline::{OutlinePoint, TrackedSketch};
use crate::geometry::{Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector3, axis_along, bounds};

/// In place of an axis, for an anchor that is a radius.
pub const RADIUS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AnchorKind {
    /// The axis of something round, or its radius.
    Centre,
    /// A side, or the edge between two.
    Wall,
    /// Where a feature starts or ends.
    Floor,
    /// It can be measured, but holds nothing else in place: the rim of a hole, say.
    Passive,
}

/// One coordinate of something in the model, or its radius.
#[derive(Clone)]
pub struct Anchor {
    pub axis: usize,
    pub sort: AnchorKind,
    pub size: Tracked,
    /// The box round what it belongs to.
    pub reach: [Point3; 2],
    /// For a radius, what a callout writes after it: the depth, or a countersink's angle.
    pub depth_or_angle: Option<Tracked>,
}

/// A number as it is now, and how it changes with the unknowns.
#[derive(Clone, Default)]
pub struct Tracked {
    pub number: f64,
    pub form: LinearForm,
}

#[derive(Clone)]
pub struct TrackedPoint {
    pub at: Point3,
    pub moves: [LinearForm; 3],
}

/// A circle, drawn out along its axis.
#[derive(Clone)]
pub struct TrackedCircle {
    pub centre: TrackedPoint,
    pub axis: Vector3,
    pub span: [f64; 2],
    pub radius: Tracked,
    pub depth_or_angle: Option<Tracked>,
}

#[derive(Clone)]
pub struct SlopingLine {
    pub ends: [Point3; 2],
    /// `turn` is right-handed about this.
    pub normal: Vector3,
    pub turn: LinearForm,
    pub length: LinearForm,
}

/// Where an outline lies: the point `datum` of it is at `origin`.
pub struct OutlineFrame<'a> {
    pub origin: TrackedPoint,
    pub datum: Option<&'a OutlinePoint>,
    pub axes: [Vector3; 2],
    /// How far it is drawn out along the normal of `axes`.
    pub span: [f64; 2],
}

#[derive(Clone, Default)]
pub struct Anchors {
    pub all: Vec<Anchor>,
    /// The whole circles.
    pub rounds: Vec<TrackedCircle>,
    pub slopes: Vec<SlopingLine>,
}

/// Both ways along each axis of the model that is square to `axis`.
pub fn ways_across(axis: Vector3) -> impl Iterator<Item = Vector3> {
    let square = (0..3).filter(move |&other| axis[other].abs() < SAME_DIRECTION);
    square.flat_map(|other| [1.0, -1.0].map(|sign| Vector3::ith(other, sign)))
}

fn swept(points: &[Point3], along: Vector3, span: [f64; 2]) -> [Point3; 2] {
    bounds(points.iter().flat_map(|point| span.map(|distance| point + along * distance)))
}

impl Tracked {
    pub fn times(&self, factor: f64) -> Self {
        Self { number: self.number * factor, form: &self.form * factor }
    }

    pub fn less(&self, other: &Self) -> Self {
        Self { number: self.number - other.number, form: &self.form - &other.form }
    }
}

impl TrackedPoint {
    pub fn fixed(at: Point3) -> Self {
        Self { at, moves: Default::default() }
    }

    pub fn shifted(&self, way: Vector3, by: &Tracked) -> Self {
        Self { at: self.at + way * by.number, moves: [0, 1, 2].map(|axis| &by.form * way[axis] + &self.moves[axis]) }
    }

    pub fn along(&self, way: Vector3) -> Tracked {
        let form = (0..3).fold(LinearForm::default(), |sum, axis| sum + &(&self.moves[axis] * way[axis]));
        Tracked { number: self.at.coords.dot(&way), form }
    }
}

impl OutlineFrame<'_> {
    pub fn normal(&self) -> Vector3 {
        self.axes[0].cross(&self.axes[1])
    }

    /// One coordinate of a node, from the datum.
    pub fn offset(&self, node: &OutlinePoint, axis: usize) -> Tracked {
        let size = |node: &OutlinePoint| Tracked { number: node.at[axis], form: node.moves[axis].clone() };
        size(node).less(&self.datum.map(size).unwrap_or_default())
    }

    pub fn place(&self, node: &OutlinePoint) -> TrackedPoint {
        (0..2).fold(self.origin.clone(), |place, axis| place.shifted(self.axes[axis], &self.offset(node, axis)))
    }

    pub fn point(&self, at: Point2) -> Point3 {
        let offset = at - self.datum.map_or_else(Point2::origin, |datum| datum.at);
        self.origin.at + self.axes[0] * offset.x + self.axes[1] * offset.y
    }
}

impl Anchors {
    pub fn add(&mut self, place: &TrackedPoint, axis: usize, sort: AnchorKind, reach: [Point3; 2]) {
        let size = Tracked { number: place.at[axis], form: place.moves[axis].clone() };
        self.all.push(Anchor { axis, sort, size, reach, depth_or_angle: None });
    }

    /// An edge that runs from `place` along `way`.
    pub fn add_edge(&mut self, place: &TrackedPoint, way: Vector3, span: [f64; 2], sort: AnchorKind) {
        for axis in (0..3).filter(|&axis| axis_along(way) != Some(axis)) {
            self.add(place, axis, sort, swept(&[place.at], way, span));
        }
    }

    /// A flat disc, if it is square to an axis of the model.
    pub fn add_disc(&mut self, centre: &TrackedPoint, normal: Vector3, radius: f64, sort: AnchorKind) {
        if let Some(axis) = axis_along(normal) {
            self.add(centre, axis, sort, bounds(ways_across(normal).map(|way| centre.at + way * radius)));
        }
    }

    pub fn add_circle(&mut self, round: TrackedCircle) {
        self.add_arc(&round, |_| true);
        self.rounds.push(round);
    }

    /// `covers` says whether the arc reaches a point of its circle.
    fn add_arc(&mut self, round: &TrackedCircle, covers: impl Fn(Point3) -> bool) {
        let TrackedCircle { centre, axis, span, radius, depth_or_angle } = round;
        self.add_edge(centre, *axis, *span, AnchorKind::Centre);
        let (size, reach, depth_or_angle) = (radius.clone(), swept(&[centre.at], *axis, *span), depth_or_angle.clone());
        self.all.push(Anchor { axis: RADIUS, sort: AnchorKind::Centre, size, reach, depth_or_angle });
        for way in ways_across(*axis) {
            let rim = centre.shifted(way, radius);
            if covers(rim.at) {
                self.add(&rim, way.iamax(), AnchorKind::Passive, swept(&[rim.at], *axis, *span));
            }
        }
    }

    /// `depth` is how far the outline is drawn out, unless that is through all.
    pub fn add_outline(&mut self, outline: &TrackedSketch, site: &OutlineFrame, depth: Option<&Tracked>) {
        let (normal, span) = (site.normal(), site.span);
        for piece in outline.profile() {
            let curve = &piece.element.curve;
            let ends: Vec<TrackedPoint> = piece.ends.iter().map(|end| site.place(end)).collect();
            ends.iter().for_each(|end| self.add_edge(end, normal, span, AnchorKind::Wall));
            if let (Some(kept), [start, end]) = (piece.kept(), &ends[..])
                && let Some(axis) = axis_along(site.axes[kept])
            {
                self.add(start, axis, AnchorKind::Wall, swept(&[start.at, end.at], normal, span));
            }
            if piece.is_sloping() {
                let (turn, length) = (piece.turn.clone(), piece.length.clone());
                self.slopes.push(SlopingLine { ends: [ends[0].at, ends[1].at], normal, turn, length });
            }
            let Some(centre) = piece.centre.as_ref().map(|centre| site.place(centre)) else { continue };
            let Some(number) = curve.radius() else {
                self.add_edge(&centre, normal, span, AnchorKind::Centre);
                continue;
            };
            let radius = Tracked { number, form: piece.radius.clone() };
            let round = TrackedCircle { centre, axis: normal, span, radius, depth_or_angle: depth.cloned() };
            if ends.is_empty() {
                self.add_circle(round);
            } else {
                self.add_arc(&round, |rim| {
                    (site.point(curve.at(curve.nearest(local(site, rim)))) - rim).norm() < SAME_POINT
                });
            }
        }
    }

    /// A copy that is moved along `way`.
    pub fn shifted(mut self, way: Vector3, by: &Tracked) -> Self {
        let shift = way * by.number;
        for Anchor { axis, size, reach, .. } in &mut self.all {
            *reach = reach.map(|corner| corner + shift);
            if *axis != RADIUS {
                *size = size.less(&by.times(-way[*axis]));
            }
        }
        self.rounds.iter_mut().for_each(|round| round.centre = round.centre.shifted(way, by));
        self.slopes.iter_mut().for_each(|slope| slope.ends = slope.ends.map(|end| end + shift));
        self
    }

    pub fn absorb(&mut self, other: Self) {
        self.all.extend(other.all);
        self.rounds.extend(other.rounds);
        self.slopes.extend(other.slopes);
    }
}

fn local(site: &OutlineFrame, point: Point3) -> Point2 {
    let offset = point - site.point(Point2::origin());
    Point2::new(offset.dot(&site.axes[0]), offset.dot(&site.axes[1]))
}
