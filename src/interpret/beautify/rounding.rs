//! Spends the freedom that the snaps leave: earlier curves go back where they were, and sizes become round.

use super::directions::off_multiple;
use super::draft::Draft;
use super::usable_scale;
use crate::geometry::{Curve, Point2, SAME_POINT, SOLVED_DIRECTION, heading, range, rounded, turn_between};
use crate::sketch::{Constraint, Hold, Measure, Spot};

/// A hand places a point no better than this many pixels, and judges a size no better than this share.
const FINEST: f64 = 3.0;
const FINEST_SHARE: f64 = 0.02;

/// The nearest length that the zoom can tell from its neighbours. It keeps its sign, and is never 0.
pub fn round_length(mm: f64, mm_per_px: f64) -> f64 {
    let mm = if mm.is_finite() { mm } else { 0.0 };
    let step = step_for(mm, usable_scale(mm_per_px));
    multiple_of(step, mm.abs()).max(step) * if mm < 0.0 { -1.0 } else { 1.0 }
}

/// 1, 2 or 5 times a power of ten.
fn step_for(size: f64, px: f64) -> f64 {
    let finest = (FINEST * px).max(FINEST_SHARE * size.abs()).max(10.0 * SAME_POINT);
    let decade = 10f64.powi(finest.log10().floor() as i32);
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * decade)
        .find(|step| *step >= finest * 0.999)
        .unwrap_or(10.0 * decade)
}

fn multiple_of(step: f64, mm: f64) -> f64 {
    rounded((mm / step).round() * step, 6)
}

pub fn round(draft: &mut Draft) {
    restore_earlier(draft);
    round_headings(draft);
    for index in draft.own() {
        round_size(draft, Measure::Radius(draft.name(index)));
    }
    let mut datums = [0, 1].map(|axis| space_out(draft, axis, level_stations(draft, axis), Vec::new()));
    for index in draft.own() {
        let is_aimed = draft.line(index).is_some_and(|[a, b]| {
            !draft.is_level(index)
                && !draft.is_open(&Hold::Heading { line: draft.name(index), radians: heading(b - a) })
        });
        if is_aimed {
            round_size(draft, Measure::Length(draft.name(index)));
        }
    }
    for (axis, datums) in datums.iter_mut().enumerate() {
        *datums = space_out(draft, axis, all_stations(draft), std::mem::take(datums));
    }
    for (axis, datums) in datums.iter().enumerate() {
        round_position(draft, axis, datums);
    }
    for index in draft.fresh() {
        if let Curve::Ellipse { major, minor, .. } = &mut draft.sketch.elements[index].curve {
            let is_round = major.norm() - *minor < 0.1 * *minor;
            let (degrees, length) = (heading(*major).to_degrees(), round_length(2.0 * major.norm(), draft.px) / 2.0);
            let tilt = off_multiple(degrees, 90.0);
            let unit =
                if tilt.abs() < 10.0 || is_round { major.normalize().map(f64::round) } else { *major }.normalize();
            (*major, *minor) = (unit * length, (round_length(2.0 * *minor, draft.px) / 2.0).min(length));
        }
    }
}

/// Applies a hold if it is still open to choice and moves nothing farther than `reach`.
fn choose(draft: &mut Draft, hold: Hold, reach: f64) -> bool {
    draft.is_open(&hold) && draft.try_within(&[], &[hold], reach)
}

fn coordinate(draft: &Draft, spot: &Spot, axis: usize) -> f64 {
    draft.sketch.position(spot).map_or(0.0, |at| at[axis])
}

fn at(axis: usize, spot: &Spot, mm: f64) -> Hold {
    Hold::Gap { axis, from: Spot::Origin, to: spot.clone(), mm }
}

fn restore_earlier(draft: &mut Draft) {
    let mut holds = Vec::new();
    for (index, former) in draft.former.iter().enumerate() {
        let name = draft.name(index);
        let mut points: Vec<(Spot, Point2)> =
            former.centre().map(|c| (Spot::Centre(name.clone()), c)).into_iter().collect();
        holds.extend(former.radius().map(|radius| Hold::Size(Measure::Radius(name.clone()), radius)));
        let Some(ends) = former.ends() else { continue };
        let span = ends[1] - ends[0];
        if let Some([a, b]) = draft.line(index) {
            // A line that has only now been levelled is better left running through its middle.
            if draft.is_level(index) && turn_between(span, b - a).abs() > SOLVED_DIRECTION {
                continue;
            }
            if draft.is_level(index) {
                let across = usize::from(span.x.abs() > span.y.abs());
                holds.push(at(across, &draft.end((index, 0)), ends[0][across]));
            } else {
                holds.push(Hold::Heading { line: name, radians: heading(span) });
            }
        }
        let stays =
            |tip| !draft.trimmed.contains(&tip) && draft.mate(tip).is_none_or(|mate| !is_newly_level(draft, mate.0));
        points.extend(
            (0..2).filter(|which| stays((index, *which))).map(|which| (draft.end((index, which)), ends[which])),
        );
        holds.extend(points.iter().flat_map(|(spot, point)| [0, 1].map(|axis| at(axis, spot, point[axis]))));
    }
    if !holds.is_empty() && !draft.try_all(&[], &holds) {
        for hold in holds {
            choose(draft, hold, f64::INFINITY);
        }
    }
}

fn is_newly_level(draft: &Draft, index: usize) -> bool {
    let was_slanted = |[a, b]: [Point2; 2]| (b - a).abs().min() > SOLVED_DIRECTION * (b - a).norm();
    draft.is_level(index) && draft.former.get(index).and_then(Curve::ends).is_some_and(was_slanted)
}

/// Slopes near 30°, 45° and 60° become those. Others are rounded only where the slope is what was drawn, as in a
/// lone line or a tilted box, and does not just follow from where the corners are.
fn round_headings(draft: &mut Draft) {
    for any_slope in [false, true] {
        for index in draft.own() {
            let Some([a, b]) = draft.line(index).filter(|_| !draft.is_level(index)) else { continue };
            let (line, degrees) = (draft.name(index), heading(b - a).to_degrees());
            let leads = |other: &Constraint| matches!(other, Constraint::Parallel(first, _) if *first == line);
            let error = if any_slope {
                let is_own = draft.own().len() == 1 || draft.sketch.constraints.iter().any(leads);
                is_own.then(|| off_multiple(degrees, if (b - a).norm() < 100.0 * draft.px { 5.0 } else { 1.0 }))
            } else {
                let errors = [(45.0, 4.0), (30.0, 3.0)].map(|(step, reach)| (off_multiple(degrees, step), reach));
                errors.into_iter().find(|(error, reach)| error.abs() < *reach).map(|(error, _)| error)
            };
            // Level was turned down earlier, for a reason.
            if let Some(error) = error.filter(|error| off_multiple(degrees - error, 90.0).abs() > 0.5) {
                let reach = 0.1 * (b - a).norm() + FINEST * draft.px;
                choose(draft, Hold::Heading { line, radians: (degrees - error).to_radians() }, reach);
            }
        }
    }
}

fn round_size(draft: &mut Draft, measure: Measure) {
    if let Some(size) = draft.sketch.measured(&measure) {
        let step = step_for(size, draft.px);
        if size > step {
            choose(draft, Hold::Size(measure, multiple_of(step, size)), 3.0 * step);
        }
    }
}

/// A point of each line that is square to the axis.
fn level_stations(draft: &Draft, axis: usize) -> Vec<Spot> {
    let is_across =
        |index: &usize| draft.line(*index).is_some_and(|[a, b]| draft.is_level(*index) && (b - a).iamin() == axis);
    draft.own().filter(is_across).map(|index| draft.end((index, 0))).collect()
}

/// Centres and corners. Splines keep the shape that they were drawn with.
fn all_stations(draft: &Draft) -> Vec<Spot> {
    let has_centre = |index: &usize| draft.curve(*index).centre().is_some() && draft.curve(*index).sweep() > 1.4;
    let centres = draft.own().filter(has_centre).map(|index| Spot::Centre(draft.name(index)));
    let corners = draft.corners().into_iter().filter(|(tip, _)| !matches!(draft.curve(tip.0), Curve::Spline { .. }));
    centres.chain(corners.map(|(tip, _)| draft.end(tip))).collect()
}

/// Rounds distances along an axis: the overall size first, then each station's from the nearest that is settled.
/// Returns the settled ones, the first of them the datum.
fn space_out(draft: &mut Draft, axis: usize, mut stations: Vec<Spot>, mut settled: Vec<Spot>) -> Vec<Spot> {
    if settled.is_empty() {
        stations.sort_by(|a, b| coordinate(draft, a, axis).total_cmp(&coordinate(draft, b, axis)));
        (settled, stations) = stations.into_iter().partition(|spot| !draft.is_open(&at(axis, spot, 0.0)));
        if settled.is_empty() && !stations.is_empty() {
            settled.push(stations.remove(0));
        }
        if let Some(farthest) = stations.pop() {
            stations.insert(0, farthest);
        }
    }
    for to in stations {
        let gap = |from: &Spot| coordinate(draft, &to, axis) - coordinate(draft, from, axis);
        let Some(from) = settled.iter().min_by(|a, b| gap(a).abs().total_cmp(&gap(b).abs())).cloned() else { break };
        let (mm, step) = (gap(&from), step_for(gap(&from), draft.px));
        let hold = Hold::Gap { axis, from, to: to.clone(), mm: multiple_of(step, mm) };
        if choose(draft, hold, 2.0 * step) {
            settled.push(to);
        }
    }
    settled
}

/// Centres the figure on an axis of the sketch or in line with an earlier circle, or else puts it on the grid.
fn round_position(draft: &mut Draft, axis: usize, stations: &[Spot]) {
    let Some(datum) = stations.first() else { return };
    let [low, high] = range(stations.iter().map(|spot| coordinate(draft, spot, axis)));
    let (now, middle, step) = (coordinate(draft, datum, axis), (low + high) / 2.0, step_for(high - low, draft.px));
    let circles = draft
        .neighbours()
        .filter(|neighbour| matches!((datum, neighbour.curve), (Spot::Centre(_), Curve::Circle { .. })));
    let lines = circles.filter_map(|neighbour| Some(neighbour.curve.centre()?[axis])).chain([0.0]);
    let nearest = lines.map(|line| line - middle).min_by(|a, b| a.abs().total_cmp(&b.abs()));
    let shift = nearest.filter(|shift| shift.abs() < step.max(1.5 * FINEST * draft.px));
    let mm = shift.map_or_else(|| multiple_of(step, now), |shift| now + shift);
    choose(draft, at(axis, datum, mm), 2.0 * step + 2.0 * FINEST * draft.px);
}
