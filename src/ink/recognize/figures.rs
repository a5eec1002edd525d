//! Ranks the figures that a stroke could be. The network sees how well each fits, beside its rivals, and how plain it is.

use super::Figure;
use super::candidates::{Candidate, Candidates, WOBBLE, candidates};
use super::model::{FIGURES, Row};
use super::path::{FittedPath, Joint};
use super::trace::{Trace, distance_to_ink, turn_at, width};
use crate::geometry::{Curve, heading, range, signed_area, turn_between};
use crate::ink::network::probabilities;
use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

const KINDS: [&str; 7] = ["line", "arc", "circle", "ellipse", "polyline", "path", "spline"];
/// Below this chance, only the first runner-up is offered, and the ellipse for a circle or the circle for an ellipse.
const WORTH_OFFERING: f32 = 1e-4;
/// Turns a squared distance, as a share of the gauge, into a squared angle of about the same worth.
const DISTANCE_WEIGHT: f64 = 15.0;

/// The best figure of each kind, best first. Never empty.
pub fn ranked(trace: &Trace) -> Vec<Figure> {
    let found = candidates(trace);
    let chances = probabilities(&Vec::from_iter(rows(trace, &found).iter().map(|row| FIGURES.scores(&row.0)[0])));
    let mut ranked = Vec::from_iter(found.all.into_iter().map(|it| (it.figure.to_string(), it.figure)).zip(chances));
    // Two cuttings that give the same kind of figure share its chance, and must not lose to a third for that.
    let mut totals = BTreeMap::<String, f32>::new();
    ranked.iter().for_each(|((name, _), chance)| *totals.entry(name.clone()).or_default() += chance);
    ranked.sort_by(|((a, _), own), ((b, _), other)| totals[b].total_cmp(&totals[a]).then(other.total_cmp(own)));
    let is_conic = |figure: &Figure| matches!(figure.kind(), "circle" | "ellipse");
    let mut figures: Vec<Figure> = Vec::new();
    for ((name, figure), _) in ranked {
        let is_new = figures.iter().all(|other| (other.kind(), other.closed) != (figure.kind(), figure.closed));
        let is_twin = is_conic(&figure) && figures.first().is_some_and(is_conic);
        if is_new && (figures.len() < 2 || is_twin || totals[&name] >= WORTH_OFFERING) {
            figures.push(figure);
        }
    }
    figures
}

/// One for each candidate.
pub fn rows(trace: &Trace, found: &Candidates) -> Vec<Row> {
    let misfit =
        |it: &Candidate| it.squared_angle + DISTANCE_WEIGHT * it.squared_distance / trace.gauge.powi(2) + WOBBLE;
    let scored = Vec::from_iter(found.all.iter().map(|it| (it, misfit(it), freedom(&it.figure))));
    // The least misfit among some of the candidates, or a gross one if there is none.
    let best = |is_among: &dyn Fn(&Figure, f64) -> bool| {
        scored.iter().filter(|it| is_among(&it.0.figure, it.2)).map(|it| it.1).fold(2.0, f64::min)
    };
    let mut common = of_stroke(trace, found);
    common.logarithms(KINDS.map(|kind| best(&|figure, _| figure.kind() == kind)));
    common.logarithms([2, 3, 4].map(|sides| best(&|it, _| it.kind() == "polyline" && it.curves.len() == sides)));
    let least_cost = range(scored.iter().map(|(_, misfit, freedom)| misfit * freedom * freedom))[0];
    let row = |&(candidate, misfit, freedom): &(&Candidate, f64, f64)| {
        let (mut row, Candidate { figure, .. }) = (common.clone(), candidate);
        let angles = [candidate.squared_angle, candidate.worst_squared_angle].map(|angle| angle + WOBBLE / 4.0);
        let distance = candidate.squared_distance.sqrt() + 0.1;
        row.logarithms(angles.into_iter().chain([distance / trace.gauge, distance / trace.detail, misfit, freedom]));
        row.logarithms([misfit * freedom * freedom / least_cost]);
        let rivals = [-3.5, -0.5, 0.5, 2.5, 6.5, 100.0];
        row.logarithms(rivals.map(|more| misfit / best(&|it, own| it.closed == figure.closed && own < freedom + more)));
        of_figure(figure, trace, &mut row);
        of_joints(candidate.path.as_ref(), trace, &mut row);
        row
    };
    scored.iter().map(row).collect()
}

/// About how many numbers it takes to give the figure.
fn freedom(figure: &Figure) -> f64 {
    let of_curve = |curve: &Curve| match curve {
        Curve::Line { .. } => 2,
        Curve::Arc { .. } | Curve::Circle { .. } => 3,
        Curve::Ellipse { .. } | Curve::Conic { .. } => 5,
        Curve::Spline { points, .. } => 5 + points.len(),
    };
    (figure.curves.iter().map(of_curve).sum::<usize>() + if figure.closed { 0 } else { 2 }) as f64
}

fn of_stroke(trace: &Trace, found: &Candidates) -> Row {
    let (points, size) = (&trace.points, trace.size);
    let (lap, last) = (&points[found.closure.lap.clone()], points.len() - 1);
    let gap = (lap[0] - lap[lap.len() - 1]).norm();
    let strays = range([0, last].map(|end| distance_to_ink(points[end], lap) / size));
    // The sharpest turn inwards and outwards, at two scales.
    let turns = [size / 5.0, trace.detail].map(|reach| {
        let (reach, sense) = (trace.steps(reach), signed_area(lap).signum());
        range((reach..lap.len().saturating_sub(reach)).map(|i| turn_at(lap, i, reach) * sense).chain([0.0]))
    });
    let mut row = Row::default();
    row.logarithms([size / 100.0, trace.length() / size, width(points) / size + 0.01, trace.detail / size]);
    row.numbers([
        gap / size,
        gap / trace.length(),
        found.closure.doubt.min(3.0),
        lap.len() as f64 / points.len() as f64,
    ]);
    row.numbers([(points[0] - points[last]).norm() / size, found.roundness].into_iter().chain(strays));
    // An ellipse that is meant is seldom drawn askew, and a hasty circle often is.
    row.numbers(turns.into_iter().flatten().chain([found.uprightness * (1.0 - found.roundness)]));
    row
}

fn of_figure(figure: &Figure, trace: &Trace, row: &mut Row) {
    let (lines, others): (Vec<&Curve>, Vec<&Curve>) = figure.curves.iter().partition(|curve| curve.is_line());
    let arcs = Vec::from_iter(others.into_iter().filter(|curve| matches!(curve, Curve::Arc { .. })));
    row.flags(KINDS.map(|kind| kind == figure.kind()).into_iter().chain([figure.closed]));
    row.flags(
        [2, 3, 4, 5, 6].map(|count| count == lines.len()).into_iter().chain([1, 2, 4].map(|it| it == arcs.len())),
    );
    row.logarithms([lines.len(), arcs.len()].map(|count| 1.0 + count as f64));

    let length = |curve: &Curve| if curve.is_free_form() { trace.length() } else { curve.length() };
    let [shortest, longest] = range(figure.curves.iter().map(length));
    let ends = range([0, figure.curves.len() - 1].map(|end| length(&figure.curves[end]) / trace.size));
    row.logarithms([shortest / trace.size, shortest / trace.detail, shortest / longest]);
    row.logarithms(if figure.closed { [1.0; 2] } else { ends });

    // How nearly the lines are level or upright, and how nearly square to one another.
    let inked: f64 = lines.iter().map(|line| line.length()).sum();
    let along = |wave: fn(f64) -> f64| {
        lines.iter().map(|line| line.length() * wave(4.0 * heading(line.tangent(0.0)))).sum::<f64>() / inked
    };
    row.numbers([along(f64::cos), along(f64::cos).hypot(along(f64::sin)), inked / trace.length()]);

    let over_arcs = |measure: &dyn Fn(&Curve) -> f64| {
        if arcs.is_empty() { [1.0; 2] } else { range(arcs.iter().map(|arc| measure(arc))) }
    };
    let (sweeps, radii) = (over_arcs(&Curve::sweep), over_arcs(&|arc| arc.radius().unwrap_or(1.0) / trace.size));
    row.logarithms([sweeps[0], sweeps[1], TAU - sweeps[1], radii[0], radii[1] / radii[0]]);
    row.numbers([FRAC_PI_2, PI].map(|turn| over_arcs(&|arc| (arc.sweep() - turn).abs().min(1.0))[1]));
}

fn of_joints(path: Option<&FittedPath>, trace: &Trace, row: &mut Row) {
    let joints = path.map_or(&[][..], |path| &path.joints);
    let corners = Vec::from_iter(joints.iter().filter(|joint| !joint.is_smooth));
    let sorted = |measure: &dyn Fn(&Joint) -> f64, none: f64| {
        let mut measures = Vec::from_iter(corners.iter().map(|joint| measure(joint)));
        measures.sort_by(f64::total_cmp);
        let at = |place: usize| measures.get(place).or(measures.last()).copied().unwrap_or(none);
        [at(0), at(1), at(measures.len() / 2), at(usize::MAX)]
    };
    row.logarithms(sorted(&|joint| joint.turn + 0.05, 1.0));
    row.logarithms(sorted(&|joint| (joint.height / trace.detail + 0.1).min(8.0), 8.0));
    row.logarithms(sorted(&|joint| joint.miss / trace.detail + 0.1, 0.1));
    row.numbers(sorted(&|joint| (joint.turn - FRAC_PI_2).abs(), 0.0));
    let share = |count: usize| count as f64 / joints.len() as f64;
    let at_arcs = |joint: &&&Joint| path.is_some_and(|it| joint.between.iter().any(|i| !it.curves[*i].is_line()));
    let turns_left = |joint: &&&Joint| {
        let curves = path.map(|path| joint.between.map(|place| &path.curves[place]));
        curves.is_some_and(|[a, b]| a.is_line() && b.is_line() && turn_between(a.tangent(1.0), b.tangent(0.0)) > 0.0)
    };
    let (at_arcs, left) = (corners.iter().filter(at_arcs).count(), corners.iter().filter(turns_left).count());
    let against = left.min(corners.len() - at_arcs - left);
    row.numbers([share(joints.len() - corners.len()), share(at_arcs), share(against), against.min(2) as f64]);
    row.flags([joints.iter().any(|joint| !joint.is_met)]);
    row.logarithms([path.into_iter().flat_map(FittedPath::flats).fold(4.0, f64::min) + 0.05]);
}
