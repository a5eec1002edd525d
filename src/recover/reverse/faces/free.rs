//! Free-form faces that are a curve extruded or turned.

use super::{arc_over, circular_edges};
use crate::geometry::{
    Curve, FITTED_CURVE, Frame, LEAST_ANGLE, Point2, Point3, SAME_POINT, SOLVED, SPLINE_DIRECTION, Vector3,
    circumcentre, distinct, far_apart, greatest, heading, length_along,
};
use crate::ink::recognize::FittedEllipse;
use crate::kernel::{Brep, Probe};
use crate::recover::reverse::faceted::FacetedSolid;
use crate::support::error::Result;

/// Probes each way across a face.
const PROBES: usize = 48;
/// Radians. A curve that turns by less fixes no centre.
const SLIGHTEST_ARC: f64 = 0.05;
/// Fewer points than this would lie on a circle by chance.
const FEWEST_ON_AN_ARC: usize = 6;

pub struct FreeFace<'a> {
    /// Row by row.
    probes: Vec<Probe>,
    corners: &'a [Point3],
    /// The centre and axis of each of its circular edges.
    circles: Vec<(Point3, Vector3)>,
    size: f64,
}

impl<'a> FreeFace<'a> {
    pub fn of(brep: &Brep, face: usize, faceted: &'a FacetedSolid) -> Result<Self> {
        let (circles, corners) = (circular_edges(brep, face, |_| true)?, &faceted.faces[face].triangles.positions);
        Ok(Self { probes: brep.probe_face(face, PROBES)?, corners, circles, size: faceted.size })
    }

    fn everywhere(&self, holds: impl Fn(&Probe) -> bool) -> bool {
        self.probes.len() == PROBES * PROBES && self.probes.iter().all(holds)
    }

    /// The direction along which it is straight.
    pub fn ruling(&self) -> Option<Vector3> {
        let crosses = self.probes.iter().map(|probe| probe.normal.cross(&self.probes[0].normal));
        let along = greatest(crosses, |cross| cross.norm())?.try_normalize(SPLINE_DIRECTION)?;
        self.everywhere(|probe| probe.normal.dot(&along).abs() < SPLINE_DIRECTION).then_some(along)
    }

    /// A point and the direction of the line that it is turned about.
    pub fn axis(&self) -> Option<(Point3, Vector3)> {
        // A face that ends only in poles has no circular edge, but its rows or its columns are circles.
        let parallels = [1, PROBES].into_iter().filter_map(|stride| {
            let start = (PROBES + 1 - stride) * PROBES / 2;
            let [a, b, c] = [0, 1, 2].map(|third| self.probes.get(start + third * PROBES / 3 * stride));
            circle_through([a?.point, b?.point, c?.point])
        });
        self.circles.iter().copied().chain(parallels).find(|(centre, axis)| {
            self.everywhere(|Probe { point, normal, .. }| {
                let around = axis.cross(&(point - centre));
                normal.dot(&around).abs() <= SPLINE_DIRECTION * around.norm()
            })
        })
    }

    /// The curve that `flatten` collapses it to.
    pub fn seen(&self, flatten: impl Fn(Point3) -> Point2) -> Curve {
        if let Some(arc) = self.seen_as_an_arc(&flatten) {
            return arc;
        }
        let line = |stride: usize| Vec::from_iter((0..PROBES).map(|step| flatten(self.probes[step * stride].point)));
        let mut points = std::cmp::max_by(line(1), line(PROBES), |a, b| length_along(a).total_cmp(&length_along(b)));
        // The probes stop half a step short of each end, where a corner of the face's triangles lies.
        for _ in 0..2 {
            points.reverse();
            let (last, step) = (points[points.len() - 1], points[points.len() - 1] - points[points.len() - 2]);
            let ahead =
                self.corners.iter().map(|corner| flatten(*corner) - last).filter(|way| way.norm() < 0.9 * step.norm());
            let furthest = greatest(ahead.filter(|way| way.dot(&step) > 0.0), |way| way.dot(&step));
            points.extend(furthest.map(|way| last + way));
        }
        let closed = (points[0] - points[points.len() - 1]).norm() < 2.0 * SAME_POINT;
        points.truncate(points.len() - usize::from(closed));
        let tolerance = FITTED_CURVE * self.size;
        let fits = |ellipse: &FittedEllipse| points.iter().all(|point| ellipse.nearest(*point).2.abs() < tolerance);
        match FittedEllipse::fit(&points).filter(|ellipse| closed && fits(ellipse)) {
            Some(ellipse) => ellipse.curve(),
            None => sparse_spline(&points, closed, tolerance),
        }
    }

    /// Judged by its triangles, as the probes of a turned arc can go on round the rest of the circle.
    fn seen_as_an_arc(&self, flatten: impl Fn(Point3) -> Point2) -> Option<Curve> {
        let points = Vec::from_iter(self.corners.iter().map(|corner| flatten(*corner)));
        let [first, aside, last] = far_apart(&points)?;
        let centre = circumcentre(first, aside, last)?;
        let radius = (first - centre).norm();
        let is_round = points.iter().all(|point| ((point - centre).norm() - radius).abs() < FITTED_CURVE * self.size);
        let is_fixed = (last - first).norm() > SLIGHTEST_ARC * radius
            && distinct(points.iter().map(|point| heading(point - centre)), LEAST_ANGLE).len() >= FEWEST_ON_AN_ARC;
        (is_round && is_fixed).then(|| arc_over(centre, radius, points.iter().copied()))
    }
}

/// Its centre and its axis.
fn circle_through([a, b, c]: [Point3; 3]) -> Option<(Point3, Vector3)> {
    let plane = Frame::on_plane(a, (b - a).cross(&(c - a)).try_normalize(SOLVED)?);
    let [a, b, c] = [a, b, c].map(|point| plane.to_local(point));
    Some((plane.to_model(circumcentre(a, b, c)?), plane.normal()))
}

/// The spline through as few of the points as keeps it within `tolerance` of the rest.
fn sparse_spline(points: &[Point2], closed: bool, tolerance: f64) -> Curve {
    let last = points.len() - 1;
    let mut kept = vec![0, last / 3, 2 * last / 3, last];
    loop {
        let curve = Curve::Spline { points: kept.iter().map(|index| points[*index]).collect(), closed };
        let stray = |index: usize| {
            let along = curve.nearest(points[index]);
            curve.tangent(along).perp(&(points[index] - curve.at(along))).abs()
        };
        let worst = greatest((0..last).filter(|index| !kept.contains(index)), stray);
        let Some(worst) = worst.filter(|index| stray(*index) > tolerance) else { return curve };
        kept.insert(kept.partition_point(|it| *it < worst), worst);
    }
}
