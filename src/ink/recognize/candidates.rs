//! Every figure that a stroke could be, each fitted to the ink. Nothing here chooses among them.

use super::Figure;
use super::closure::{Closure, closure};
use super::fitting::{FittedCircle, FittedEllipse};
use super::path::{FittedPath, outline};
use super::segment::{MIN_ARC_STEPS, StrokePiece, TurningFunction};
use super::spline::spline;
use super::trace::{Trace, distance_to_ink, width};
use crate::geometry::{Curve, Point2, heading, range};

/// Closed figures are tried below the first doubt, and open ones above the second.
const SURELY_OPEN: f64 = 2.0;
const SURELY_CLOSED: f64 = 0.15;
/// The squared radians by which even a careful hand wavers. No fit gains by doing better.
pub const WOBBLE: f64 = 0.004;
/// Fitting is the slow part. A cutting is passed over if its misfit times its squared count of pieces is this many
/// times the least.
const HOPELESS: f64 = 7.0;
/// In pixels.
const SHORTEST_CURVE: f64 = 0.1;
/// Ink that passes nearer a corner than this many pixels has not rounded it.
const LEAST_CUT: f64 = 3.0;

pub struct Candidate {
    pub figure: Figure,
    /// The mean squared angle and distance between the ink and the figure.
    pub squared_angle: f64,
    pub squared_distance: f64,
    /// That of the curve that fits worst.
    pub worst_squared_angle: f64,
    /// For lines and arcs.
    pub path: Option<FittedPath>,
}

pub struct Candidates {
    pub closure: Closure,
    /// The short axis of the best ellipse over its long one, or 0 if none fits.
    pub roundness: f64,
    /// From 1 where its axes are level and upright, to -1 where they are diagonal.
    pub uprightness: f64,
    /// Never empty.
    pub all: Vec<Candidate>,
}

pub fn candidates(trace: &Trace) -> Candidates {
    let (closure, mut all, mut roundness, mut uprightness) = (closure(trace), Vec::new(), 0.0, 0.0);
    // Ink that goes out and straight back meets its start, and yet encloses nothing.
    if closure.doubt < SURELY_OPEN && width(&trace.points) > trace.detail {
        let (course, ink) = (TurningFunction::closed(trace, closure.lap.clone()), &trace.points[closure.lap.clone()]);
        if let Some((ellipse, circle)) = FittedEllipse::fit(ink).zip(FittedCircle::fit(ink)) {
            roundness = ellipse.roundness();
            if let Curve::Ellipse { major, .. } = ellipse.curve() {
                uprightness = (4.0 * heading(major)).cos();
            }
            all.extend(conics(&course, ink, &ellipse, circle));
        }
        all.extend(runs(trace, &course));
    }
    if closure.doubt > SURELY_CLOSED || all.is_empty() {
        all.extend(runs(trace, &TurningFunction::open(trace)));
    }
    Candidates { closure, roundness, uprightness, all }
}

/// The spline, and every run of lines and arcs.
fn runs(trace: &Trace, course: &TurningFunction) -> Vec<Candidate> {
    let mut cuttings = course.segmentations(trace.step);
    if !course.closed {
        let whole = [false, true].map(|round| vec![StrokePiece { start: 0, end: course.steps, round }]);
        cuttings.retain(|pieces| !whole.contains(pieces));
        cuttings.extend(whole);
    }
    let bound = |pieces: &Vec<StrokePiece>| (mean_misfit(course, pieces) + WOBBLE) * (pieces.len() + 1).pow(2) as f64;
    let least = range(cuttings.iter().map(bound))[0];
    cuttings.retain(|pieces| bound(pieces) <= HOPELESS * least && mean_misfit(course, pieces).is_finite());
    let mut found = Vec::new();
    for pieces in &cuttings {
        let Some(sharp) = fitted(trace, course, pieces) else { continue };
        let rounded = rounded(trace, course, pieces, &sharp).and_then(|pieces| fitted(trace, course, &pieces));
        found.extend([sharp].into_iter().chain(rounded));
    }
    let spline = spline(trace, course);
    found.push(Candidate::smooth(spline.curve, course.closed, spline.squared_angle, spline.squared_distance));
    found
}

fn mean_misfit(course: &TurningFunction, pieces: &[StrokePiece]) -> f64 {
    pieces.iter().map(|piece| course.misfit(*piece)).sum::<f64>() / course.steps as f64
}

fn fitted(trace: &Trace, course: &TurningFunction, pieces: &[StrokePiece]) -> Option<Candidate> {
    let squared_angle = Some(mean_misfit(course, pieces)).filter(|misfit| misfit.is_finite())?;
    let path =
        outline(trace, course, pieces).filter(|path| path.curves.iter().all(|it| it.length() > SHORTEST_CURVE))?;
    Some(Candidate {
        figure: Figure { curves: path.curves.clone(), closed: course.closed },
        squared_angle,
        squared_distance: path.squared_distance,
        worst_squared_angle: range(pieces.iter().map(|it| course.misfit(*it) / (it.end - it.start) as f64))[1],
        path: Some(path),
    })
}

/// A polygon's pieces, with an arc in each corner that the ink cuts deeply. Small arcs lower the misfit so little
/// that the search for corners passes them over.
fn rounded(
    trace: &Trace,
    course: &TurningFunction,
    pieces: &[StrokePiece],
    sharp: &Candidate,
) -> Option<Vec<StrokePiece>> {
    let path = sharp.path.as_ref().filter(|_| pieces.iter().all(|piece| !piece.round))?;
    // For the joint at the start of each piece: the radius of the arc that passes as far from it as the ink does.
    let mut corners = vec![(0.0, 0.0); pieces.len()];
    for joint in &path.joints {
        let after = joint.between[1];
        let cut = distance_to_ink(path.curves[after].at(0.0), &course.points[..=course.steps]);
        if cut >= LEAST_CUT {
            corners[after] = (cut / (1.0 / (joint.turn / 2.0).cos() - 1.0), joint.turn);
        }
    }
    let largest = range(corners.iter().map(|corner| corner.0))[1];
    let reach = |place: usize| match corners[place % pieces.len()] {
        (radius, turn) if radius > largest / 2.0 => trace.steps(radius * turn / 2.0).max(MIN_ARC_STEPS / 2),
        _ => 0,
    };
    let mut cut = Vec::new();
    for (place, piece) in pieces.iter().enumerate() {
        let (start, end) = (piece.start + reach(place), piece.end.checked_sub(reach(place + 1))?);
        cut.push(StrokePiece { start, end, round: false });
        cut.extend((end < piece.end).then_some(StrokePiece { start: end, end: 2 * piece.end - end, round: true }));
    }
    (cut.len() > pieces.len() && cut.iter().all(|piece| piece.end < course.points.len())).then_some(cut)
}

fn conics(course: &TurningFunction, ink: &[Point2], ellipse: &FittedEllipse, circle: FittedCircle) -> [Candidate; 2] {
    let FittedCircle { centre, radius } = circle;
    let mut sums = [[0.0; 2]; 2];
    for (side, direction) in ink.windows(2).zip(&course.directions) {
        let middle = side[0].lerp(&side[1], 0.5);
        let ((_, normal, distance), outward) = (ellipse.nearest(middle), middle - centre);
        let misses = [(outward.try_normalize(0.0).unwrap_or(normal), outward.norm() - radius), (normal, distance)];
        for (sums, (normal, distance)) in sums.iter_mut().zip(misses) {
            sums[0] += direction.map_or(0.0, |direction| 2.0 * (1.0 - normal.perp(&direction).abs()));
            sums[1] += distance * distance;
        }
    }
    let conic = |curve, [angles, distances]: [f64; 2]| {
        Candidate::smooth(curve, true, angles / ink.len() as f64, distances / ink.len() as f64)
    };
    [conic(Curve::Circle { centre, radius }, sums[0]), conic(ellipse.curve(), sums[1])]
}

impl Candidate {
    fn smooth(curve: Curve, closed: bool, squared_angle: f64, squared_distance: f64) -> Self {
        let figure = Figure { curves: vec![curve], closed };
        Self { figure, squared_angle, squared_distance, worst_squared_angle: squared_angle, path: None }
    }
}
