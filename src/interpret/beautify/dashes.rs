//! A dashed line is a centre line. Sizes here are pixels.

use super::directions::LEVEL;
use super::ends::loose_ends;
use super::neighbours::end_spot;
use crate::display::round_length;
use crate::geometry::{Curve, Point2, distance_to_segment, greatest, range};
use crate::ink::recognize::Figure;
use crate::sketch::{Constraint, Role, Sketch, Spot};

const LONGEST_DASH: f64 = 160.0;
const WIDEST_GAP: f64 = 100.0;
/// Strokes that come nearer than this, or than a tenth of their length, are one line drawn in parts.
const NARROWEST_GAP: f64 = 4.0;
/// How far a dash may stray from its line, and a centre line from a point that it was meant to pass through.
const ASIDE: f64 = 8.0;

/// The ends of the line that these strokes are the dashes of.
pub fn dashed_line(strokes: &[&[Point2]]) -> Option<[Point2; 2]> {
    let chord = |stroke: &&[Point2]| {
        let (start, end) = (*stroke.first()?, *stroke.last()?);
        let (length, bow) =
            ((end - start).norm(), range(stroke.iter().map(|it| distance_to_segment(*it, start, end)))[1]);
        (length < LONGEST_DASH && bow < 0.12 * length + 1.5).then_some([start, end])
    };
    let dashes: Vec<[Point2; 2]> = strokes.iter().map(chord).collect::<Option<_>>()?;
    let [first, last] = [dashes.first()?, dashes.last()?].map(|[start, end]| start.lerp(end, 0.5));
    let along = (last - first).try_normalize(1.0)?;
    let is_in_line = |[start, end]: &[Point2; 2]| {
        let is_near = |point: &Point2| along.perp(&(point - first)).abs() < ASIDE;
        is_near(start) && is_near(end) && along.perp(&(end - start)).abs() < 0.3 * (end - start).norm() + 1.0
    };
    let spans = Vec::from_iter(dashes.iter().map(|ends| range(ends.map(|end| (end - first).dot(&along)))));
    let longest = range(spans.iter().map(|[from, to]| to - from))[1];
    let gaps = NARROWEST_GAP.max(0.1 * longest)..WIDEST_GAP.min(1.5 * longest + ASIDE);
    let is_dashed =
        dashes.iter().all(is_in_line) && spans.windows(2).all(|two| gaps.contains(&(two[1][0] - two[0][1])));
    is_dashed.then(|| [spans[0][0], spans[spans.len() - 1][1]].map(|reach| first + along * reach))
}

/// Lengthens the centre line that was drawn last, if the figure is its next dash.
pub fn add_dash(sketch: &mut Sketch, figure: &Figure, px: f64) -> bool {
    let ends = figure.curves.iter().filter_map(Curve::ends).flatten();
    let length: f64 = figure.curves.iter().map(Curve::length).sum();
    let Some((first, last)) = ends.clone().next().zip(ends.last()) else { return false };
    let is_dash = length < LONGEST_DASH * px && (last - first).norm() > 0.9 * length;
    let Some(longer) = lengthened(sketch, [first, last], px).filter(|_| is_dash) else { return false };
    lay_anew(sketch, longer, px);
    true
}

/// Adds a centre line, or lengthens the last one by it.
pub fn lay_centre_line(sketch: &mut Sketch, ends: [Point2; 2], px: f64) {
    match lengthened(sketch, ends, px) {
        Some(longer) => lay_anew(sketch, longer, px),
        None => lay(sketch, ends, px),
    }
}

/// The last curve and these ends as one line, if it is a centre line that they carry on.
fn lengthened(sketch: &Sketch, ends: [Point2; 2], px: f64) -> Option<[Point2; 2]> {
    let axis = sketch.elements.last().filter(|it| it.role == Role::Axis)?;
    let [start, end] = axis.curve.segment()?;
    let (along, length) = ((end - start).try_normalize(0.0)?, (end - start).norm());
    let [low, high] = range(ends.map(|point| (point - start).dot(&along)));
    let is_in_line = ends.iter().all(|point| along.perp(&(point - start)).abs() < 1.5 * ASIDE * px)
        && along.perp(&(ends[1] - ends[0])).abs() < 0.3 * (high - low) + px;
    let is_measured = sketch.dimensions.iter().any(|it| it.measure.elements().contains(&axis.name.as_str()));
    let carries_on = (-ASIDE..WIDEST_GAP).contains(&((low - length).max(-high) / px));
    (is_in_line && carries_on && !is_measured).then(|| [low.min(0.0), high.max(length)].map(|it| start + along * it))
}

fn lay_anew(sketch: &mut Sketch, ends: [Point2; 2], px: f64) {
    if let Some(name) = sketch.elements.last().map(|axis| axis.name.clone()) {
        sketch.remove(&name);
    }
    lay(sketch, ends, px);
}

/// It is levelled, and goes through the origin, the centres and the loose ends that it passes.
fn lay(sketch: &mut Sketch, mut ends: [Point2; 2], px: f64) {
    let along = (ends[1] - ends[0]).normalize();
    let level = (along.amin() < LEVEL.to_radians().sin()).then(|| along.iamin());
    if let Some(across) = level {
        let middle = round_length(ends[0][across].midpoint(ends[1][across]), px);
        ends.iter_mut().for_each(|end| end[across] = middle);
    }
    let centres = sketch.elements.iter().map(|element| Spot::Centre(element.name.clone()));
    let loose = loose_ends(sketch, ends[0], f64::INFINITY)
        .into_iter()
        .map(|(index, which)| end_spot(&sketch.elements[index].name, which));
    let (along, start) = ((ends[1] - ends[0]).normalize(), ends[0]);
    let miss = |spot: &Spot| sketch.position(spot).map(|point| point - start - along * (point - start).dot(&along));
    let passes = |spot: &Spot| miss(spot).is_some_and(|miss| miss.norm() < 1.5 * ASIDE * px);
    let passed = Vec::from_iter([Spot::Origin].into_iter().chain(centres).chain(loose).filter(passes).take(4));
    let nearest =
        greatest(&passed, |spot| if *spot == Spot::Origin { 0.0 } else { -miss(spot).unwrap_or_default().norm() });
    let [start, end] = ends.map(|end| end + nearest.and_then(miss).unwrap_or_default());
    let axis = sketch.add(Curve::Line { start, end }, Role::Axis);
    sketch.constraints.extend(level.map(|across| [Constraint::Vertical, Constraint::Horizontal][across](axis.clone())));
    for spot in passed {
        // One that the others rule out or imply is left off.
        sketch.constrain(Constraint::On(spot, axis.clone())).ok();
    }
}
