//! A small arc across a corner rounds it.

use super::ends::ends_at;
use super::neighbours::end_spot;
use crate::display::round_length;
use crate::geometry::{Curve, Point2, distance_to_segment};
use crate::ink::recognize::Figure;
use crate::sketch::{Constraint, Role, Sketch};

/// How far the arc's ends may miss the lines: pixels, and a share of its chord.
const MISS: f64 = 8.0;
const MISS_PER_CHORD: f64 = 0.15;
/// A rounding that takes more of a line than this share is a curve in its own right.
const GREATEST_SETBACK: f64 = 0.6;
/// Roundings whose radii differ by less than this share were meant alike.
const ALIKE: f64 = 0.3;

pub fn round_corner(sketch: &mut Sketch, figure: &Figure, px: f64) -> bool {
    let [arc @ Curve::Arc { start, end, .. }] = &figure.curves[..] else { return false };
    let (chord, middle) = ((end - start).norm(), arc.at(0.5));
    let reach = MISS * px + MISS_PER_CHORD * chord;
    let rounding_at = |apex: Point2| {
        let tips: [(usize, usize); 2] = ends_at(sketch, apex).try_into().ok()?;
        let far = |(index, which): (usize, usize)| Some(sketch.elements[index].curve.segment()?[1 - which]);
        let legs = [far(tips[0])? - apex, far(tips[1])? - apex];
        let miss = |ends: &[Point2; 2]| [0, 1].map(|it| distance_to_segment(ends[it], apex, apex + legs[it]));
        let ends = [[*start, *end], [*end, *start]].into_iter().find(|ends| miss(ends).iter().all(|it| *it < reach))?;
        let setbacks = [0, 1].map(|it| (ends[it] - apex).dot(&legs[it].normalize()));
        let (setback, angle) = (setbacks[0].midpoint(setbacks[1]), legs[0].angle(&legs[1]));
        let is_across = (middle - apex).norm() < (start.lerp(end, 0.5) - apex).norm()
            && (arc.sweep() + angle - std::f64::consts::PI).abs() < 1.0
            && setbacks.iter().all(|own| *own > 0.4 * setback)
            && legs.iter().all(|leg| setback < GREATEST_SETBACK * leg.norm());
        let spots = tips.map(|(index, which)| end_spot(&sketch.elements[index].name, which));
        is_across.then(|| (spots, setback * (angle / 2.0).tan()))
    };
    let profile = sketch.elements_near([middle; 2], 2.0 * chord).filter(|(_, it)| it.role == Role::Profile);
    let corners = profile.filter_map(|(_, element)| element.curve.segment()).flatten();
    let near = corners.filter(|apex| (apex - middle).norm() < 2.0 * chord);
    let Some((corner, drawn)) = near.filter_map(rounding_at).next() else { return false };
    let is_alike = |radius: f64| (radius - drawn).abs() < ALIKE * radius.max(drawn);
    let arcs = sketch.profile().filter(|it| it.curve.ends().is_some() && it.curve.sweep() < std::f64::consts::PI);
    let twin = arcs.filter_map(|it| Some((it.name.clone(), it.curve.radius().filter(|it| is_alike(*it))?))).next();
    let radius = twin.as_ref().map_or_else(|| round_length(drawn, px), |(_, radius)| *radius);
    let Ok(arc) = sketch.round_corner(corner, radius) else { return false };
    sketch.constraints.extend(twin.map(|(twin, _)| Constraint::Equal(twin, arc)));
    true
}
