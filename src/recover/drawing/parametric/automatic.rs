//! Dimensions for a model that came from no drawing: its size, its holes and radii, and where its faces and holes are.

use crate::geometry::{Curve, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector2, bounds, least, unit_at};
use crate::recover::decompose::{Machining, Recognised};
use crate::recover::drawing::{Callout, Dimension, Side, Span, Style, View};
use std::f64::consts::PI;

/// More dimensions than this in one stack, or radii in one view, would bury it.
const MOST: usize = 6;
/// From one dimension of a stack to the next, in text heights.
const PITCH: f64 = 2.5;

/// `corners` are the part's box, and `height` is the text's.
pub fn annotate(views: &mut [View], features: &[Recognised], corners: [Point3; 2], height: f64) {
    let mut order: Vec<&mut View> = views.iter_mut().collect();
    order.sort_by_key(|view| view.side != Side::Top);
    // For each axis of the model, the places that have their dimension.
    let mut given: [Vec<f64>; 3] = corners[0].coords.map(|low| vec![low]).into();
    for view in order {
        let frame = view.side.frame();
        let around = bounds(corners.map(|corner| frame.to_local(corner)));
        let is_new =
            |new: &Callout| view.callouts.iter().all(|tapped| (tapped.centre - new.centre).norm() > SAME_POINT);
        let callouts = Vec::from_iter(features.iter().filter_map(|feature| callout(feature, view.side)).filter(is_new));
        view.callouts.extend(callouts);
        for (own, way) in [frame.u, frame.v].into_iter().enumerate() {
            let stack =
                BaselineStack { own, sign: way.sum(), around, is_beyond: view.side == [Side::Top, Side::Right][own] };
            view.dimensions.extend(stack.dimensions(view, &mut given[way.iamax()], height));
        }
        view.dimensions.extend(rounds(view, height));
    }
}

/// For a hole that opens towards the eye, and that its circle does not describe.
fn callout(hole: &Recognised, side: Side) -> Option<Callout> {
    let frame = side.frame();
    let head = |second: &str| Some([2.0 * hole.size("head_radius")?, hole.size(second)?]);
    let (counterbore, countersink) = match hole.kind? {
        _ if (hole.direction + frame.normal()).norm() > SAME_DIRECTION => return None,
        Machining::BlindHole => (None, None),
        Machining::Counterbore => (head("head_depth"), None),
        Machining::Countersink => (None, head("head_angle")),
        _ => return None,
    };
    let (diameter, depth) = (2.0 * hole.size("radius")?, hole.size("depth").filter(|_| !hole.is_through));
    Some(Callout { centre: frame.to_local(hole.position), diameter, depth, counterbore, countersink, thread: None })
}

/// One of each size of circle and of arc.
fn rounds(view: &View, height: f64) -> Vec<Dimension> {
    let heads = |note: &Callout| note.counterbore.into_iter().chain(note.countersink).map(|sizes| sizes[0]);
    let noted = view.callouts.iter().flat_map(|note| heads(note).chain([note.diameter]));
    let mut given: Vec<f64> = noted.map(|diameter| diameter / 2.0).collect();
    let (mut curves, mut found) = (Vec::from_iter(view.styled(Style::Visible)), Vec::new());
    curves.sort_by(|a, b| b.sweep().total_cmp(&a.sweep()));
    for curve in curves {
        let Some((centre, radius)) = curve.circle() else { continue };
        if found.len() < MOST && given.iter().all(|other| (other - radius).abs() > SAME_POINT) {
            given.push(radius);
            let (span, value, way) = match curve {
                Curve::Circle { .. } => {
                    (Span::Diameter { centre }, 2.0 * radius, unit_at(0.2 * PI + 0.55 * PI * found.len() as f64))
                }
                _ => (Span::Radius { centre }, radius, (curve.at(0.4) - centre) / radius),
            };
            found.push(Dimension { span, value, label: centre + way * (radius + 3.0 * height), variable: None });
        }
    }
    found
}

/// Baseline dimensions: all from one side of the part, along one axis of a view.
struct BaselineStack {
    own: usize,
    /// Of that axis against the model's.
    sign: f64,
    around: [Point2; 2],
    /// Whether it stands above or to the right of the view.
    is_beyond: bool,
}

impl BaselineStack {
    fn dimensions(&self, view: &View, given: &mut Vec<f64>, height: f64) -> Vec<Dimension> {
        let (own, other, out) = (self.own, 1 - self.own, if self.is_beyond { 1.0 } else { -1.0 });
        let curves = || view.styled(Style::Visible);
        let points: Vec<Point2> = curves().flat_map(Curve::polyline).collect();
        let [from, far] = [self.sign < 0.0, self.sign > 0.0].map(|is_high| {
            let at = self.around[usize::from(is_high)][own];
            let away = |point: &Point2| (point[own] - at).abs() - SAME_DIRECTION * out * point[other];
            let mut nearest = least(&points, away).copied().unwrap_or_default();
            nearest[own] = at;
            nearest
        });
        let centres = || curves().filter(|curve| curve.sweep() > PI - SAME_DIRECTION).filter_map(Curve::centre);
        let lines = curves().filter_map(Curve::segment);
        let faces = lines.filter(|[start, end]| (start - end)[own].abs() < SAME_POINT).flatten();
        let new = |stations: Vec<Point2>| {
            let is_new = |at: &Point2| given.iter().all(|known| (at[own] * self.sign - known).abs() > SAME_POINT);
            let mut stations: Vec<Point2> = stations.into_iter().chain([far]).filter(is_new).collect();
            let rung = |at: &Point2| ((at - from)[own].abs() / SAME_POINT).round();
            stations.sort_by(|a, b| rung(a).total_cmp(&rung(b)).then((out * b[other]).total_cmp(&(out * a[other]))));
            stations.dedup_by(|a, b| (a[own] - b[own]).abs() < SAME_POINT);
            stations
        };
        let choices = [faces.chain(centres()).collect(), centres().collect(), Vec::new()];
        let stations = choices.into_iter().map(new).find(|stations| stations.len() <= MOST).unwrap_or_default();
        given.extend(stations.iter().map(|at| at[own] * self.sign));
        let dimension = |(to, rung): (Point2, u32)| {
            let mut label = from.lerp(&to, 0.5);
            label[other] =
                self.around[usize::from(self.is_beyond)][other] + out * height * (1.0 + PITCH * f64::from(rung));
            let span = Span::Linear { from, to, along: Vector2::ith(own, 1.0) };
            Dimension { span, value: (to - from)[own].abs(), label, variable: None }
        };
        stations.into_iter().zip(1..).map(dimension).collect()
    }
}
