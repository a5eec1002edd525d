//! Finds surfaces that lie along no axis: holes in inclined faces, and planes that every view sees aslant.

use super::axial_view::{AxialView, coordinate_of, flattened, lifted, plane_across};
use super::piece::MonotonePiece;
use super::surface::CandidateSurface;
use crate::geometry::{Frame, LEAST_ANGLE, Point2, Point3, Vector3, bounds, distinct, left_of};

/// Each multiplies the cells, so a drawing that suggests more has suggested nonsense.
const MOST: usize = 48;

pub fn find(sights: &[AxialView], tolerance: f64) -> Vec<CandidateSurface> {
    let mut found = inclined(sights, tolerance);
    found.extend(oblique(sights, tolerance));
    found.truncate(MOST);
    found
}

fn sloping_lines(sight: &AxialView, tolerance: f64) -> impl Iterator<Item = &MonotonePiece> {
    let straight = sight.pieces.all.iter().filter(|piece| sight.lines[piece.source].curve.is_line());
    straight.filter(move |piece| piece.level_axis(tolerance).is_none())
}

/// Two parallel sloping lines in one view are a cylinder where another view has an ellipse as wide as they are apart.
fn inclined(sights: &[AxialView], tolerance: f64) -> Vec<CandidateSurface> {
    let mut found: Vec<CandidateSurface> = Vec::new();
    for sight in sights {
        let lines: Vec<&MonotonePiece> = sloping_lines(sight, tolerance).collect();
        for (depth, radius) in ovals_beside(sights, sight.axis) {
            let slack = (4.0 * tolerance).max(radius * 2e-3);
            for (first, second) in lines.iter().enumerate().flat_map(|(at, a)| lines[..at].iter().map(move |b| (a, b)))
            {
                let along = (first.ends[1] - first.ends[0]).normalize();
                let [near, far] = second.ends.map(|end| along.perp(&(end - first.ends[0])));
                if (near - far).abs() > 2.0 * tolerance || (near.abs() / 2.0 - radius).abs() > slack {
                    continue;
                }
                let plane = plane_across(sight.axis);
                let origin = lifted(first.ends[0] + left_of(along) * near / 2.0, sight.axis, depth);
                let frame = Frame { origin, u: plane.direction(-left_of(along)), v: plane.direction(along) };
                let radius = near.abs() / 2.0;
                let cones = lines.iter().filter_map(|line| cone_from(line, &frame, sight.axis, radius, tolerance));
                for (radius, slope) in [(radius, 0.0)].into_iter().chain(cones) {
                    let surface = CandidateSurface::Inclined { frame, radius, slope };
                    let on_it = [0.0, 1.0].map(|y| frame.to_model(Point2::new(radius + slope * y, y)));
                    let out = frame.u * slack;
                    let is_known = |known: &CandidateSurface| {
                        on_it.iter().all(|at| known.holds(at - out) != known.holds(at + out))
                    };
                    if !found.iter().any(is_known) {
                        found.push(surface);
                    }
                }
            }
        }
    }
    found
}

/// The middle and half the width, along `axis`, of each ellipse or spline in the views across it.
fn ovals_beside(sights: &[AxialView], axis: usize) -> Vec<(f64, f64)> {
    let mut ovals = Vec::new();
    for sight in sights.iter().filter(|sight| sight.axis != axis) {
        let along = coordinate_of(axis, sight.axis);
        for curve in sight.firm_curves().filter(|curve| curve.is_free_form() || curve.ends().is_none()) {
            let [low, high] = bounds(curve.polyline()).map(|corner| corner[along]);
            let (middle, half) = (low.midpoint(high), (high - low) / 2.0);
            ovals.push((middle, half));
            // An ellipse may be drawn in quarters or halves.
            ovals.extend(curve.ends().into_iter().flat_map(|_| [(low, high - low), (high, high - low)]));
        }
    }
    ovals
}

/// A drill point or a countersink: a line that leaves the cylinder's wall, and neither runs along nor across it.
fn cone_from(line: &MonotonePiece, frame: &Frame, axis: usize, radius: f64, tolerance: f64) -> Option<(f64, f64)> {
    let [a, b] = line.ends.map(|end| frame.to_local(lifted(end, axis, 0.0)));
    let starts_on_wall = [a, b].iter().any(|end| (end.x - radius).abs() <= 2.0 * tolerance);
    let slope = (b.x - a.x) / (b.y - a.y);
    (starts_on_wall && (b - a).amin() > 4.0 * tolerance && a.x.min(b.x) > -2.0 * tolerance)
        .then(|| (a.x - slope * a.y, slope))
}

/// Planes that hold three candidate edges in a chain, where an edge is a line, or a point, in every view.
fn oblique(sights: &[AxialView], tolerance: f64) -> Vec<CandidateSurface> {
    let edges = sloping_edges(sights, tolerance);
    let is_at = |a: Point3, b: Point3| (a - b).norm() <= 4.0 * tolerance;
    let mut planes: Vec<Frame> = Vec::new();
    for (first, second) in edges.iter().enumerate().flat_map(|(at, a)| edges[..at].iter().map(move |b| (a, b))) {
        if !first.iter().any(|a| second.iter().any(|b| is_at(*a, *b))) {
            continue;
        }
        let Some(plane) = Frame::new(first[0], first[1] - first[0], second[1] - second[0]) else { continue };
        let holds =
            |plane: &Frame, edge: &[Point3; 2]| edge.iter().all(|end| plane.height_of(*end).abs() <= 4.0 * tolerance);
        if plane.normal().amin() > LEAST_ANGLE
            && edges.iter().filter(|edge| holds(&plane, edge)).count() >= 3
            && !planes.iter().any(|known| holds(known, first) && holds(known, second))
        {
            planes.push(plane);
        }
    }
    planes.into_iter().map(CandidateSurface::Oblique).collect()
}

fn sloping_edges(sights: &[AxialView], tolerance: f64) -> Vec<[Point3; 2]> {
    let mut edges: Vec<[Point3; 2]> = Vec::new();
    let is_drawn = |point: Point3| {
        let mut whole = sights.iter().filter(|sight| sight.shows_hidden || sight.cut.is_none());
        whole.all(|sight| sight.pieces.near(flattened(point, sight.axis), 4.0 * tolerance).next().is_some())
    };
    for sight in sights {
        // Where a vertex of this view may lie along its axis: at the vertices that line up with it in another.
        let vertices = |point: Point2| -> Vec<Point3> {
            let flat = lifted(point, sight.axis, 0.0);
            let others = sights.iter().filter(|other| other.axis != sight.axis);
            let heights = others.flat_map(|other| {
                let (shared, ends) =
                    (3 - sight.axis - other.axis, other.pieces.all.iter().flat_map(|piece| piece.ends));
                let ends = ends.map(|end| lifted(end, other.axis, 0.0));
                ends.filter(move |end| (end[shared] - flat[shared]).abs() <= 2.0 * tolerance).map(|end| end[sight.axis])
            });
            let heights = distinct(heights, tolerance).into_iter();
            heights.map(|height| flat + Vector3::ith(sight.axis, height)).filter(|at| is_drawn(*at)).collect()
        };
        for line in sloping_lines(sight, tolerance) {
            let [starts, ends] = line.ends.map(vertices);
            for edge in starts.iter().flat_map(|start| ends.iter().map(move |end| [*start, *end])) {
                let middle = |[a, b]: [Point3; 2]| a.lerp(&b, 0.5);
                if [0.23, 0.5, 0.81].iter().all(|t| is_drawn(edge[0].lerp(&edge[1], *t)))
                    && !edges.iter().any(|known| (middle(*known) - middle(edge)).norm() <= 4.0 * tolerance)
                {
                    edges.push(edge);
                }
            }
        }
    }
    edges
}
