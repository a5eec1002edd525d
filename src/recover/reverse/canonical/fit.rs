//! The plane, sphere, cylinder, cone or torus that points with normals lie on.

use crate::geometry::{Point2, Point3, Vector3, circumcentre, far_apart, in_meridian};
use crate::kernel::{Probe, Quadric, SurfaceKind};
use nalgebra::Matrix3;

/// Fewer points than this would fit by chance.
const FEWEST: usize = 12;

/// The simplest surface that is within `tolerance` of every point.
pub(super) fn quadric(probes: &[Probe], tolerance: f64) -> Option<Quadric> {
    if probes.len() < FEWEST {
        return None;
    }
    let holds = |surface: &Quadric| probes.iter().all(|probe| distance(surface, probe.point).abs() <= tolerance);
    [plane, sphere, cylinder, cone, torus].iter().filter_map(|fit| fit(probes)).find(holds)
}

fn distance(surface: &Quadric, point: Point3) -> f64 {
    let at = in_meridian(surface.origin, surface.axis, point);
    match surface.kind {
        SurfaceKind::Plane => at.y,
        SurfaceKind::Cylinder => at.x - surface.radius,
        SurfaceKind::Cone => (at.x - surface.radius) * surface.second.cos() - at.y * surface.second.sin(),
        SurfaceKind::Sphere => at.coords.norm() - surface.radius,
        _ => (at - Point2::new(surface.radius, 0.0)).norm() - surface.second,
    }
}

fn mean(probes: &[Probe], of: impl Fn(&Probe) -> Vector3) -> Vector3 {
    probes.iter().map(of).sum::<Vector3>() / probes.len() as f64
}

fn moment(probes: &[Probe], of: impl Fn(&Probe) -> [Vector3; 2]) -> Matrix3<f64> {
    probes.iter().map(of).map(|[a, b]| a * b.transpose()).sum()
}

fn least_direction(moment: Matrix3<f64>) -> Option<Vector3> {
    let eigen = moment.try_symmetric_eigen(f64::EPSILON, 200)?;
    Some(eigen.eigenvectors.column(eigen.eigenvalues.imin()).into())
}

fn plane(probes: &[Probe]) -> Option<Quadric> {
    let (origin, axis) = (mean(probes, |it| it.point.coords).into(), mean(probes, |it| it.normal).try_normalize(0.5)?);
    Some(Quadric { kind: SurfaceKind::Plane, origin, axis, radius: 0.0, second: 0.0 })
}

/// The centre and radius that best satisfy `point = centre + radius · normal`, once `flatten` has mapped both.
fn round(probes: &[Probe], flatten: impl Fn(Vector3) -> Vector3) -> Option<(Point3, f64)> {
    let (point, normal) = (mean(probes, |it| it.point.coords), mean(probes, |it| it.normal));
    let spread = |it: &Probe| [flatten(it.point.coords - point), flatten(it.normal - normal)];
    let radius = moment(probes, spread).trace() / moment(probes, |it| [spread(it)[1]; 2]).trace();
    radius.is_finite().then(|| ((point - flatten(normal) * radius).into(), radius.abs()))
}

fn sphere(probes: &[Probe]) -> Option<Quadric> {
    let (origin, radius) = round(probes, |vector| vector)?;
    // The poles stay where the spline had them: its rows and columns are the parallels and meridians.
    let [a, b, c] = [0, 1, 2].map(|place| probes[place].point);
    let step = probes.len().isqrt();
    let [down, across] = [[a, b, c], [a, probes[step].point, probes[2 * step].point]]
        .map(|[a, b, c]| (b - a).cross(&(c - a)).try_normalize(0.0).map(|axis| ((a - origin).dot(&axis).abs(), axis)));
    let (_, axis) = down.into_iter().chain(across).max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(Quadric { kind: SurfaceKind::Sphere, origin, axis, radius, second: 0.0 })
}

fn cylinder(probes: &[Probe]) -> Option<Quadric> {
    let axis = least_direction(moment(probes, |it| [it.normal; 2]))?;
    let (origin, radius) = round(probes, |vector| vector - axis * vector.dot(&axis))?;
    Some(Quadric { kind: SurfaceKind::Cylinder, origin, axis, radius, second: 0.0 })
}

/// The line that every normal of a turned surface meets (a linear line complex: Pottmann and Randrup 1998),
/// and the points in its meridian.
fn turned(probes: &[Probe]) -> Option<(Point3, Vector3, Vec<Point2>)> {
    let middle = Point3::from(mean(probes, |it| it.point.coords));
    let lever = |it: &Probe| (it.point - middle).cross(&it.normal);
    let mixed = moment(probes, |it| [it.normal, lever(it)]);
    let to_moment = -moment(probes, |it| [it.normal; 2]).try_inverse()? * mixed;
    let axis = least_direction(moment(probes, |it| [lever(it); 2]) + mixed.transpose() * to_moment)?;
    let origin = middle + axis.cross(&(to_moment * axis));
    Some((origin, axis, probes.iter().map(|it| in_meridian(origin, axis, it.point)).collect()))
}

fn cone(probes: &[Probe]) -> Option<Quadric> {
    let (origin, axis, points) = turned(probes)?;
    let [from, _, to] = far_apart(&points)?;
    let (middle, slope) = (from.lerp(&to, 0.5), (to.x - from.x) / (to.y - from.y));
    let (origin, axis) = (origin + axis * middle.y, axis * slope.signum());
    Some(Quadric { kind: SurfaceKind::Cone, origin, axis, radius: middle.x, second: slope.abs().atan() })
}

fn torus(probes: &[Probe]) -> Option<Quadric> {
    let (origin, axis, points) = turned(probes)?;
    let [from, aside, to] = far_apart(&points)?;
    let centre = circumcentre(from, aside, to)?;
    let (origin, second) = (origin + axis * centre.y, (from - centre).norm());
    (centre.x > 0.0).then_some(Quadric { kind: SurfaceKind::Torus, origin, axis, radius: centre.x, second })
}
