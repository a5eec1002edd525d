//! Which of the model's anchors each dimension of a view stands on, and so what it measures.

use super::anchors::{Anchor, Anchors, RADIUS, SlopingLine, Tracked};
use super::linear::LinearForm;
use crate::geometry::{Frame, Point2, Point3, Vector2, are_parallel, axis_along, bounds, least, left_of, turn_between};
use crate::history::MarkKind;
use crate::recover::drawing::{Callout, Dimension, Side, Span};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

/// A drawn direction is a line's within this many radians.
const PARALLEL: f64 = 5e-3;

/// A size that the drawing gives.
#[derive(Clone)]
pub struct GivenSize {
    /// What its variable's name begins with.
    pub stem: &'static str,
    pub size: Tracked,
    /// What must not change if `size` is to be right.
    pub invariants: Vec<LinearForm>,
    /// For a size along an axis of the model, that axis and the middle of the size.
    pub middle: Option<(usize, Tracked)>,
}

/// A dimension or a callout, with its numbers in the order of [`MarkKind`].
pub struct MatchedDimension {
    pub kind: MarkKind,
    pub values: Vec<Tracked>,
    pub label: Point2,
    /// A dimension that cannot drive has none.
    pub claims: Vec<GivenSize>,
}

/// Finds anchors from their places in one view.
pub struct AnchorIndex<'a> {
    anchors: &'a Anchors,
    frame: Frame,
    tolerance: f64,
    /// Weights an anchor's own number, so that the nearest of those that have it comes before any that has not.
    weight: f64,
    /// For the view's two axes and for radii: the weighted number, and the box in the view.
    trees: [RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>; 3],
}

impl GivenSize {
    fn new(stem: &'static str, size: Tracked) -> Self {
        Self { stem, size, invariants: Vec::new(), middle: None }
    }
}

impl<'a> AnchorIndex<'a> {
    pub fn new(anchors: &'a Anchors, side: Side, tolerance: f64, size: f64) -> Self {
        let (frame, weight) = (side.frame(), 10.0 * size / tolerance);
        let trees = [frame.u.iamax(), frame.v.iamax(), RADIUS].map(|axis| {
            let own = anchors.all.iter().enumerate().filter(|(_, anchor)| anchor.axis == axis);
            let boxed = own.map(|(index, anchor)| {
                let flat = anchor.reach.map(|corner| frame.to_local(corner));
                let [a, b] = flat.map(|at| [anchor.size.number * weight, at.x, at.y]);
                GeomWithData::new(Rectangle::from_corners(a, b), index)
            });
            RTree::bulk_load(boxed.collect())
        });
        Self { anchors, frame, tolerance, weight, trees }
    }

    /// Nothing if it stands on nothing that the model has.
    pub fn dimension(&self, Dimension { span, value, label, .. }: &Dimension) -> Option<MatchedDimension> {
        let (kind, values, claim) = match *span {
            Span::Linear { from, to, along } => {
                let (ends, claim) = self.linear([from, to], along)?;
                let along = along.iter().map(|part| Tracked { number: *part, ..Tracked::default() });
                (MarkKind::Linear, ends.into_iter().flatten().chain(along).collect(), claim)
            }
            Span::Radius { centre } | Span::Diameter { centre } => {
                let is_radius = matches!(span, Span::Radius { .. });
                let (kind, stem, times) =
                    if is_radius { (MarkKind::Radius, "radius", 1.0) } else { (MarkKind::Diameter, "diameter", 2.0) };
                let own = self.radius(centre, value / times).map(|anchor| (anchor.size.clone(), Vec::new()));
                let (radius, invariants) = own.or_else(|| self.pitch_circle(centre, value / times))?;
                let claim = GivenSize { invariants, ..GivenSize::new(stem, radius.times(times)) };
                (kind, self.followed(centre).into_iter().chain([radius]).collect(), Some(claim))
            }
            Span::Angle { apex, arms } => {
                let [(first, from), (second, to)] = [self.arm(apex, arms[0])?, self.arm(apex, arms[1])?];
                let turn = turn_between(from.way, to.way);
                let size = Tracked { number: turn.to_degrees(), form: &to.turn - &from.turn }.times(turn.signum());
                (MarkKind::Angle, [first, second].concat(), Some(GivenSize::new("angle", size)))
            }
        };
        Some(MatchedDimension { kind, values, label: *label, claims: claim.into_iter().collect() })
    }

    pub fn callout(&self, callout: &Callout) -> Option<MatchedDimension> {
        let (mut values, mut claims) = (Vec::from(self.followed(callout.centre)), Vec::new());
        let parts = [
            (Some(callout.diameter), callout.depth.is_some(), "hole_depth"),
            (callout.counterbore.map(|sizes| sizes[0]), true, "hole_depth"),
            (callout.countersink.map(|sizes| sizes[0]), true, "angle"),
        ];
        for (diameter, has_second, stem) in parts {
            let Some(diameter) = diameter else {
                values.extend([Tracked::default(), Tracked::default()]);
                continue;
            };
            let anchor = self.radius(callout.centre, diameter / 2.0)?;
            let (diameter, depth_or_angle) =
                (anchor.size.times(2.0), anchor.depth_or_angle.clone().filter(|_| has_second));
            claims.push(GivenSize::new("diameter", diameter.clone()));
            claims.extend(depth_or_angle.clone().map(|size| GivenSize::new(stem, size)));
            values.extend([diameter, depth_or_angle.unwrap_or_default()]);
        }
        Some(MatchedDimension { kind: MarkKind::Callout, values, label: callout.centre, claims })
    }

    fn nearest(&self, tree: usize, number: f64, at: Point2) -> Option<&'a Anchor> {
        self.trees[tree].nearest_neighbor([number * self.weight, at.x, at.y]).map(|found| &self.anchors.all[found.data])
    }

    /// One coordinate of the anchor that is nearest to having a point's.
    fn coordinate(&self, at: Point2, axis: usize) -> Option<Tracked> {
        let sign = [self.frame.u, self.frame.v][axis].sum();
        Some(self.nearest(axis, at[axis] * sign, at)?.size.times(sign))
    }

    fn exact(&self, at: Point2, axis: usize) -> Option<Tracked> {
        self.coordinate(at, axis).filter(|size| (size.number - at[axis]).abs() <= self.tolerance)
    }

    /// A point that moves with what it stands on or, failing that, with what it is near.
    fn followed(&self, at: Point2) -> [Tracked; 2] {
        [0, 1].map(|axis| {
            let beside = || Tracked { number: at[axis], ..self.coordinate(at, axis).unwrap_or_default() };
            self.exact(at, axis).unwrap_or_else(beside)
        })
    }

    fn radius(&self, centre: Point2, radius: f64) -> Option<&'a Anchor> {
        self.nearest(2, radius, centre).filter(|anchor| {
            let [low, high] = bounds(anchor.reach.map(|corner| self.frame.to_local(corner)));
            let away = (centre.sup(&low).inf(&high) - centre).norm();
            (anchor.size.number - radius).abs() <= self.tolerance && away <= self.tolerance.max(radius / 10.0)
        })
    }

    /// The radius of a circle through the centres of holes, which must keep their bearings and stay on it.
    fn pitch_circle(&self, centre: Point2, radius: f64) -> Option<(Tracked, Vec<LinearForm>)> {
        let (hub, mut first, mut invariants) = (self.followed(centre), None, Vec::new());
        let end_on = self.anchors.rounds.iter().filter(|it| axis_along(it.axis) == Some(self.frame.normal().iamax()));
        for round in end_on {
            let arm = self.frame.to_local(round.centre.at) - Point2::new(hub[0].number, hub[1].number);
            if (arm.norm() - radius).abs() <= self.tolerance {
                let place = [self.frame.u, self.frame.v].map(|way| round.centre.along(way));
                let out = between(&hub, &place, arm.normalize());
                invariants.push(between(&hub, &place, left_of(arm.normalize())).form);
                invariants.push(out.less(first.get_or_insert_with(|| out.clone())).form);
            }
        }
        Some((first?, invariants))
    }

    fn linear(&self, points: [Point2; 2], along: Vector2) -> Option<([[Tracked; 2]; 2], Option<GivenSize>)> {
        let ends = points.map(|point| self.followed(point));
        let stand = |axis: usize| points.iter().all(|point| self.exact(*point, axis).is_some());
        if along.amin() < PARALLEL {
            let (own, axis) = (along.iamax(), self.frame.direction(along).iamax());
            let size = ends[1][own].less(&ends[0][own]);
            let middle = ends[0][own].less(&size.times(-0.5)).times([self.frame.u, self.frame.v][own].sum());
            let claim = GivenSize::new(["width", "depth", "height"][axis], size.times(size.number.signum()));
            return stand(own).then_some((ends, Some(GivenSize { middle: Some((axis, middle)), ..claim })));
        }
        let [from, to] = ends.each_ref().map(|[x, y]| Point2::new(x.number, y.number));
        let way = (to - from).try_normalize(0.0)?;
        let is_end = |point: &Point2, slope: &SlopingLine| {
            slope.ends.iter().any(|end| (self.frame.to_local(*end) - point).norm() <= self.tolerance)
        };
        let size = between(&ends[0], &ends[1], way);
        let claim = match self.slopes().find(|slope| points.iter().all(|point| is_end(point, slope))) {
            Some(slope) => GivenSize::new("length", Tracked { form: slope.length.clone(), ..size }),
            None => GivenSize {
                invariants: vec![between(&ends[0], &ends[1], left_of(way)).form],
                ..GivenSize::new("length", size)
            },
        };
        (stand(0) && stand(1)).then(|| (ends, Some(claim).filter(|_| way.perp(&along).abs() < PARALLEL)))
    }

    /// Those that the view shows at their true angle.
    fn slopes(&self) -> impl Iterator<Item = &'a SlopingLine> {
        let normal = self.frame.normal();
        self.anchors.slopes.iter().filter(move |slope| are_parallel(slope.normal, normal))
    }

    /// The coordinates of two points along one arm of an angle.
    fn arm(&self, apex: Point2, way: Vector2) -> Option<(Vec<Tracked>, Arm)> {
        if way.amin() < PARALLEL {
            let (start, way) = (self.followed(apex), way.map(f64::round));
            let end = [0, 1].map(|axis| Tracked { number: start[axis].number + way[axis], ..start[axis].clone() });
            return Some(([start, end].concat(), Arm { way, turn: LinearForm::default() }));
        }
        let flat = |ends: [Point3; 2]| ends.map(|end| self.frame.to_local(end));
        let lies_on_arm = |slope: &&SlopingLine| {
            let [start, end] = flat(slope.ends);
            let own = (end - start).normalize();
            own.perp(&way).abs() < PARALLEL && own.perp(&(apex - start)).abs() <= self.tolerance
        };
        let slope = least(self.slopes().filter(lies_on_arm), |slope| (flat(slope.ends)[0] - apex).norm())?;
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
    turn: LinearForm,
}

fn between(from: &[Tracked; 2], to: &[Tracked; 2], way: Vector2) -> Tracked {
    to[0].less(&from[0]).times(way.x).less(&to[1].less(&from[1]).times(-way.y))
}
