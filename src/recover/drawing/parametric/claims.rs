//! Which of the model's anchors each dimension of a view stands on, and so what it measures.

use super::anchors::{Anchor, Anchors, RADIUS, Size, Slope};
use super::ledger::Form;
use crate::geometry::{Frame, Point2, Point3, Vector2, are_parallel, axis_along, left_of, turn_between};
use crate::history::MarkKind;
use crate::recover::drawing::{Callout, Dimension, Side, Span};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

/// A drawn direction is a line's within this many radians.
const PARALLEL: f64 = 5e-3;

/// A size that the drawing gives.
#[derive(Clone)]
pub struct Claim {
    /// What its variable's name begins with.
    pub stem: &'static str,
    pub size: Size,
    /// What must not change if `size` is to be right.
    pub provisos: Vec<Form>,
    /// For a size along an axis of the model, that axis and the middle of the size.
    pub middle: Option<(usize, Size)>,
}

/// A dimension or a callout, with its numbers in the order of [`MarkKind`].
pub struct Found {
    pub kind: MarkKind,
    pub values: Vec<Size>,
    pub label: Point2,
    /// A dimension that cannot drive has none.
    pub claims: Vec<Claim>,
}

/// Finds anchors from their places in one view.
pub struct Finder<'a> {
    anchors: &'a Anchors,
    frame: Frame,
    tolerance: f64,
    /// Weights an anchor's own number, so that the nearest of those that have it comes before any that has not.
    weight: f64,
    /// For the view's two axes and for radii: the weighted number, and the box in the view.
    trees: [RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>; 3],
}

impl Claim {
    fn new(stem: &'static str, size: Size) -> Self {
        Self { stem, size, provisos: Vec::new(), middle: None }
    }
}

impl<'a> Finder<'a> {
    pub fn new(anchors: &'a Anchors, side: Side, tolerance: f64, size: f64) -> Self {
        let (frame, weight) = (side.frame(), 10.0 * size / tolerance);
        let trees = [frame.u.iamax(), frame.v.iamax(), RADIUS].map(|axis| {
            let own = anchors.all.iter().enumerate().filter(|(_, anchor)| anchor.axis == axis);
            let boxed = own.map(|(index, anchor)| {
                let [a, b] = anchor
                    .reach
                    .map(|corner| frame.to_local(corner))
                    .map(|at| [anchor.size.number * weight, at.x, at.y]);
                GeomWithData::new(Rectangle::from_corners(a, b), index)
            });
            RTree::bulk_load(boxed.collect())
        });
        Self { anchors, frame, tolerance, weight, trees }
    }

    /// Nothing if it stands on nothing that the model has.
    pub fn dimension(&self, Dimension { span, value, label, .. }: &Dimension) -> Option<Found> {
        let (kind, values, claim) = match *span {
            Span::Linear { from, to, along } => {
                let (ends, claim) = self.linear([from, to], along)?;
                let along = along.iter().map(|part| Size { number: *part, ..Size::default() });
                (MarkKind::Linear, ends.into_iter().flatten().chain(along).collect(), claim)
            }
            Span::Radius { centre } | Span::Diameter { centre } => {
                let is_radius = matches!(span, Span::Radius { .. });
                let (kind, stem, times) =
                    if is_radius { (MarkKind::Radius, "radius", 1.0) } else { (MarkKind::Diameter, "diameter", 2.0) };
                let own = self.radius(centre, value / times).map(|anchor| (anchor.size.clone(), Vec::new()));
                let (radius, provisos) = own.or_else(|| self.pitch_circle(centre, value / times))?;
                let claim = Claim { provisos, ..Claim::new(stem, radius.times(times)) };
                (kind, self.followed(centre).into_iter().chain([radius]).collect(), Some(claim))
            }
            Span::Angle { apex, arms } => {
                let [(first, from), (second, to)] = [self.arm(apex, arms[0])?, self.arm(apex, arms[1])?];
                let turn = turn_between(from.way, to.way);
                let size = Size { number: turn.to_degrees(), form: &to.turn - &from.turn }.times(turn.signum());
                (MarkKind::Angle, [first, second].concat(), Some(Claim::new("angle", size)))
            }
        };
        Some(Found { kind, values, label: *label, claims: claim.into_iter().collect() })
    }

    pub fn callout(&self, callout: &Callout) -> Option<Found> {
        let (mut values, mut claims) = (Vec::from(self.followed(callout.centre)), Vec::new());
        let parts = [
            (Some(callout.diameter), callout.depth.is_some(), "hole_depth"),
            (callout.counterbore.map(|sizes| sizes[0]), true, "hole_depth"),
            (callout.countersink.map(|sizes| sizes[0]), true, "angle"),
        ];
        for (diameter, has_sequel, stem) in parts {
            let Some(diameter) = diameter else {
                values.extend([Size::default(), Size::default()]);
                continue;
            };
            let anchor = self.radius(callout.centre, diameter / 2.0)?;
            let (diameter, sequel) = (anchor.size.times(2.0), anchor.sequel.clone().filter(|_| has_sequel));
            claims.push(Claim::new("diameter", diameter.clone()));
            claims.extend(sequel.clone().map(|size| Claim::new(stem, size)));
            values.extend([diameter, sequel.unwrap_or_default()]);
        }
        Some(Found { kind: MarkKind::Callout, values, label: callout.centre, claims })
    }

    fn nearest(&self, tree: usize, number: f64, at: Point2) -> Option<&'a Anchor> {
        self.trees[tree].nearest_neighbor([number * self.weight, at.x, at.y]).map(|found| &self.anchors.all[found.data])
    }

    /// One coordinate of the anchor that is nearest to having a point's.
    fn coordinate(&self, at: Point2, axis: usize) -> Option<Size> {
        let sign = [self.frame.u, self.frame.v][axis].sum();
        Some(self.nearest(axis, at[axis] * sign, at)?.size.times(sign))
    }

    fn exact(&self, at: Point2, axis: usize) -> Option<Size> {
        self.coordinate(at, axis).filter(|size| (size.number - at[axis]).abs() <= self.tolerance)
    }

    /// A point that moves with what it stands on or, failing that, with what it is near.
    fn followed(&self, at: Point2) -> [Size; 2] {
        [0, 1].map(|axis| {
            let beside = || Size { number: at[axis], ..self.coordinate(at, axis).unwrap_or_default() };
            self.exact(at, axis).unwrap_or_else(beside)
        })
    }

    fn radius(&self, centre: Point2, radius: f64) -> Option<&'a Anchor> {
        self.nearest(2, radius, centre).filter(|anchor| {
            let [low, high] = crate::geometry::bounds(anchor.reach.map(|corner| self.frame.to_local(corner)));
            let away = (centre.sup(&low).inf(&high) - centre).norm();
            (anchor.size.number - radius).abs() <= self.tolerance && away <= self.tolerance.max(radius / 10.0)
        })
    }

    /// The radius of a circle through the centres of holes, which must keep their bearings and stay on it.
    fn pitch_circle(&self, centre: Point2, radius: f64) -> Option<(Size, Vec<Form>)> {
        let (hub, mut first, mut provisos) = (self.followed(centre), None, Vec::new());
        let end_on = self.anchors.rounds.iter().filter(|it| axis_along(it.axis) == Some(self.frame.normal().iamax()));
        for round in end_on {
            let arm = self.frame.to_local(round.centre.at) - Point2::new(hub[0].number, hub[1].number);
            if (arm.norm() - radius).abs() <= self.tolerance {
                let place = [self.frame.u, self.frame.v].map(|way| round.centre.along(way));
                let out = between(&hub, &place, arm.normalize());
                provisos.push(between(&hub, &place, left_of(arm.normalize())).form);
                provisos.push(out.less(first.get_or_insert_with(|| out.clone())).form);
            }
        }
        Some((first?, provisos))
    }

    fn linear(&self, points: [Point2; 2], along: Vector2) -> Option<([[Size; 2]; 2], Option<Claim>)> {
        let ends = points.map(|point| self.followed(point));
        let stand = |axis: usize| points.iter().all(|point| self.exact(*point, axis).is_some());
        if along.amin() < PARALLEL {
            let (own, axis) = (along.iamax(), self.frame.direction(along).iamax());
            let size = ends[1][own].less(&ends[0][own]);
            let middle = ends[0][own].less(&size.times(-0.5)).times([self.frame.u, self.frame.v][own].sum());
            let claim = Claim::new(["width", "depth", "height"][axis], size.times(size.number.signum()));
            return stand(own).then_some((ends, Some(Claim { middle: Some((axis, middle)), ..claim })));
        }
        let way = (Point2::from(ends[1].each_ref().map(|it| it.number))
            - Point2::from(ends[0].each_ref().map(|it| it.number)))
        .try_normalize(0.0)?;
        let is_end = |point: &Point2, slope: &Slope| {
            slope.ends.iter().any(|end| (self.frame.to_local(*end) - point).norm() <= self.tolerance)
        };
        let size = between(&ends[0], &ends[1], way);
        let claim = match self.slopes().find(|slope| points.iter().all(|point| is_end(point, slope))) {
            Some(slope) => Claim::new("length", Size { form: slope.length.clone(), ..size }),
            None => {
                Claim { provisos: vec![between(&ends[0], &ends[1], left_of(way)).form], ..Claim::new("length", size) }
            }
        };
        (stand(0) && stand(1)).then(|| (ends, Some(claim).filter(|_| way.perp(&along).abs() < PARALLEL)))
    }

    /// Those that the view shows at their true angle.
    fn slopes(&self) -> impl Iterator<Item = &'a Slope> {
        let normal = self.frame.normal();
        self.anchors.slopes.iter().filter(move |slope| are_parallel(slope.normal, normal))
    }

    /// The coordinates of two points along one arm of an angle.
    fn arm(&self, apex: Point2, way: Vector2) -> Option<(Vec<Size>, Arm)> {
        if way.amin() < PARALLEL {
            let (start, way) = (self.followed(apex), way.map(f64::round));
            let end = [0, 1].map(|axis| Size { number: start[axis].number + way[axis], ..start[axis].clone() });
            return Some(([start, end].concat(), Arm { way, turn: Form::default() }));
        }
        let flat = |ends: [Point3; 2]| ends.map(|end| self.frame.to_local(end));
        let lies_on_arm = |slope: &&Slope| {
            let [start, end] = flat(slope.ends);
            let own = (end - start).normalize();
            own.perp(&way).abs() < PARALLEL && own.perp(&(apex - start)).abs() <= self.tolerance
        };
        let away = |slope: &&Slope| (self.frame.to_local(slope.ends[0]) - apex).norm();
        let slope = self.slopes().filter(lies_on_arm).min_by(|a, b| away(a).total_cmp(&away(b)))?;
        let mut ends = flat(slope.ends);
        ends.sort_by(|a, b| (a - b).dot(&way).total_cmp(&0.0));
        let arm =
            Arm { way: (ends[1] - ends[0]).normalize(), turn: &slope.turn * slope.normal.dot(&self.frame.normal()) };
        Some((ends.map(|end| self.followed(end)).concat(), arm))
    }
}

struct Arm {
    way: Vector2,
    /// Counter-clockwise in the view.
    turn: Form,
}

fn between(from: &[Size; 2], to: &[Size; 2], way: Vector2) -> Size {
    to[0].less(&from[0]).times(way.x).less(&to[1].less(&from[1]).times(-way.y))
}
