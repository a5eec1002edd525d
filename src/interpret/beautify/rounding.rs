//! Spends the freedom that the snaps leave: earlier curves go back where they were, and sizes become round.

use super::directions::off_multiple;
use super::trial::Trial;
use crate::display::rounding::{FINEST, multiple_of, round_length, step_for};
use crate::geometry::{Curve, Point2, SOLVED_DIRECTION, heading, range, turn_between};
use crate::sketch::{Condition, Constraint, Measure, Spot};

/// A new snap may keep an earlier curve from going back. It then goes only as far as moves nothing by this share of
/// the figure, or the rest would swing round it.
const RESTORING_REACH: f64 = 0.03;

pub fn round(trial: &mut Trial, is_legacy: bool) {
    restore_earlier(trial, if is_legacy { f64::INFINITY } else { RESTORING_REACH * trial.fidelity.size });
    round_headings(trial);
    for index in trial.own() {
        round_size(trial, Measure::Radius(trial.name(index)));
    }
    let mut datums = [0, 1].map(|axis| space_out(trial, axis, level_stations(trial, axis), Vec::new()));
    for index in trial.own() {
        let is_aimed = trial.line(index).is_some_and(|[a, b]| {
            !trial.is_level(index)
                && !trial.is_open(&Condition::Heading { line: trial.name(index), radians: heading(b - a) })
        });
        if is_aimed {
            round_size(trial, Measure::Length(trial.name(index)));
        }
    }
    for (axis, datums) in datums.iter_mut().enumerate() {
        *datums = space_out(trial, axis, all_stations(trial), std::mem::take(datums));
    }
    for (axis, datums) in datums.iter().enumerate() {
        round_position(trial, axis, datums);
    }
    for index in trial.fresh() {
        if let Curve::Ellipse { major, minor, .. } = &mut trial.sketch.elements[index].curve {
            let is_round = major.norm() - *minor < 0.1 * *minor;
            let (degrees, length) = (heading(*major).to_degrees(), round_length(2.0 * major.norm(), trial.px) / 2.0);
            let tilt = off_multiple(degrees, 90.0);
            let unit =
                if tilt.abs() < 10.0 || is_round { major.normalize().map(f64::round) } else { *major }.normalize();
            (*major, *minor) = (unit * length, (round_length(2.0 * *minor, trial.px) / 2.0).min(length));
        }
    }
}

/// Applies a hold if it is still open to choice and moves nothing farther than `reach`.
fn choose(trial: &mut Trial, condition: Condition, reach: f64) -> bool {
    trial.is_open(&condition) && trial.try_within(&[], &[condition], reach)
}

fn coordinate(trial: &Trial, spot: &Spot, axis: usize) -> f64 {
    trial.sketch.position(spot).map_or(0.0, |at| at[axis])
}

fn at(axis: usize, spot: &Spot, mm: f64) -> Condition {
    Condition::Gap { axis, from: Spot::Origin, to: spot.clone(), mm }
}

fn restore_earlier(trial: &mut Trial, reach: f64) {
    let mut conditions = Vec::new();
    for (index, former) in trial.former.iter().enumerate() {
        let name = trial.name(index);
        let mut points: Vec<(Spot, Point2)> =
            former.centre().map(|c| (Spot::Centre(name.clone()), c)).into_iter().collect();
        conditions.extend(former.radius().map(|radius| Condition::Size(Measure::Radius(name.clone()), radius)));
        let Some(ends) = former.ends() else { continue };
        let span = ends[1] - ends[0];
        if let Some([a, b]) = trial.line(index) {
            // A line that has only now been levelled is better left running through its middle.
            if trial.is_level(index) && turn_between(span, b - a).abs() > SOLVED_DIRECTION {
                continue;
            }
            if trial.is_level(index) {
                let across = usize::from(span.x.abs() > span.y.abs());
                conditions.push(at(across, &trial.end((index, 0)), ends[0][across]));
            } else {
                conditions.push(Condition::Heading { line: name, radians: heading(span) });
            }
        }
        let stays =
            |tip| !trial.trimmed.contains(&tip) && trial.mate(tip).is_none_or(|mate| !is_newly_level(trial, mate.0));
        points.extend(
            (0..2).filter(|which| stays((index, *which))).map(|which| (trial.end((index, which)), ends[which])),
        );
        conditions.extend(points.iter().flat_map(|(spot, point)| [0, 1].map(|axis| at(axis, spot, point[axis]))));
    }
    if !conditions.is_empty() && !trial.try_all(&[], &conditions) {
        for condition in conditions {
            choose(trial, condition, reach);
        }
    }
}

fn is_newly_level(trial: &Trial, index: usize) -> bool {
    let was_slanted = |[a, b]: [Point2; 2]| (b - a).abs().min() > SOLVED_DIRECTION * (b - a).norm();
    trial.is_level(index) && trial.former.get(index).and_then(Curve::ends).is_some_and(was_slanted)
}

/// Slopes near 30°, 45° and 60° become those. Others are rounded only where the slope is what was drawn, as in a
/// lone line or a tilted box, and does not just follow from where the corners are.
fn round_headings(trial: &mut Trial) {
    for any_slope in [false, true] {
        for index in trial.own() {
            let Some([a, b]) = trial.line(index).filter(|_| !trial.is_level(index)) else { continue };
            let (line, degrees) = (trial.name(index), heading(b - a).to_degrees());
            let leads = |other: &Constraint| matches!(other, Constraint::Parallel(first, _) if *first == line);
            let error = if any_slope {
                let is_own = trial.own().len() == 1 || trial.sketch.constraints.iter().any(leads);
                is_own.then(|| off_multiple(degrees, if (b - a).norm() < 100.0 * trial.px { 5.0 } else { 1.0 }))
            } else {
                let errors = [(45.0, 4.0), (30.0, 3.0)].map(|(step, reach)| (off_multiple(degrees, step), reach));
                errors.into_iter().find(|(error, reach)| error.abs() < *reach).map(|(error, _)| error)
            };
            // Level was turned down earlier, for a reason.
            if let Some(error) = error.filter(|error| off_multiple(degrees - error, 90.0).abs() > 0.5) {
                let reach = 0.1 * (b - a).norm() + FINEST * trial.px;
                choose(trial, Condition::Heading { line, radians: (degrees - error).to_radians() }, reach);
            }
        }
    }
}

fn round_size(trial: &mut Trial, measure: Measure) {
    if let Some(size) = trial.sketch.measured(&measure) {
        let step = step_for(size, trial.px);
        if size > step {
            choose(trial, Condition::Size(measure, multiple_of(step, size)), 3.0 * step);
        }
    }
}

/// A point of each line that is square to the axis.
fn level_stations(trial: &Trial, axis: usize) -> Vec<Spot> {
    let is_across =
        |index: &usize| trial.line(*index).is_some_and(|[a, b]| trial.is_level(*index) && (b - a).iamin() == axis);
    trial.own().filter(is_across).map(|index| trial.end((index, 0))).collect()
}

/// Centres and corners. Splines keep the shape that they were drawn with.
fn all_stations(trial: &Trial) -> Vec<Spot> {
    let has_centre = |index: &usize| trial.curve(*index).centre().is_some() && trial.curve(*index).sweep() > 1.4;
    let centres = trial.own().filter(has_centre).map(|index| Spot::Centre(trial.name(index)));
    let corners = trial.corners().into_iter().filter(|(tip, _)| !matches!(trial.curve(tip.0), Curve::Spline { .. }));
    centres.chain(corners.map(|(tip, _)| trial.end(tip))).collect()
}

/// Rounds distances along an axis: the overall size first, then each station's from the nearest that is settled.
/// Returns the settled ones, the first of them the datum.
fn space_out(trial: &mut Trial, axis: usize, mut stations: Vec<Spot>, mut settled: Vec<Spot>) -> Vec<Spot> {
    if settled.is_empty() {
        stations.sort_by(|a, b| coordinate(trial, a, axis).total_cmp(&coordinate(trial, b, axis)));
        (settled, stations) = stations.into_iter().partition(|spot| !trial.is_open(&at(axis, spot, 0.0)));
        if settled.is_empty() && !stations.is_empty() {
            settled.push(stations.remove(0));
        }
        if let Some(farthest) = stations.pop() {
            stations.insert(0, farthest);
        }
    }
    for to in stations {
        let gap = |from: &Spot| coordinate(trial, &to, axis) - coordinate(trial, from, axis);
        let Some(from) = settled.iter().min_by(|a, b| gap(a).abs().total_cmp(&gap(b).abs())).cloned() else { break };
        let (mm, step) = (gap(&from), step_for(gap(&from), trial.px));
        let condition = Condition::Gap { axis, from, to: to.clone(), mm: multiple_of(step, mm) };
        if choose(trial, condition, 2.0 * step) {
            settled.push(to);
        }
    }
    settled
}

/// Centres the figure on an axis of the sketch or in line with an earlier circle, or else puts it on the grid.
fn round_position(trial: &mut Trial, axis: usize, stations: &[Spot]) {
    let Some(datum) = stations.first() else { return };
    let [low, high] = range(stations.iter().map(|spot| coordinate(trial, spot, axis)));
    let (now, middle, step) = (coordinate(trial, datum, axis), (low + high) / 2.0, step_for(high - low, trial.px));
    let near = step.max(1.5 * FINEST * trial.px);
    let rounds = matches!(datum, Spot::Centre(_))
        .then(|| trial.still(trial.neighbours.rounds(|at, _| (at[axis] - middle).abs() < near)));
    let circles = rounds.into_iter().flatten().filter(|neighbour| matches!(neighbour.curve, Curve::Circle { .. }));
    let lines = circles.filter_map(|neighbour| Some(neighbour.curve.centre()?[axis])).chain([0.0]);
    let nearest = lines.map(|line| line - middle).min_by(|a, b| a.abs().total_cmp(&b.abs()));
    let shift = nearest.filter(|shift| shift.abs() < near);
    let mm = shift.map_or_else(|| multiple_of(step, now), |shift| now + shift);
    choose(trial, at(axis, datum, mm), 2.0 * step + 2.0 * FINEST * trial.px);
}
