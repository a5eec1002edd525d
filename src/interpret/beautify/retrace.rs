//! Going over curves again moves them halfway to the new ink, as far as they are free to, and adds nothing.

use super::ends::{End, is_loose, meetings};
use crate::display::round_length;
use crate::geometry::{Curve, Point2, SOLVED_DIRECTION, Vector2, bounds, centroid, left_of, overlap};
use crate::ink::recognize::Figure;
use crate::sketch::{Condition, Grip, Measure, Role, Sketch, Spot};
use std::collections::BTreeMap;

/// For each curve of the figure.
const SAMPLES: u32 = 16;
/// The share of them that must lie on earlier curves. The rest are the overshoots at corners.
const COVERED: f64 = 0.85;
/// The sine of 25°.
const ALONG: f64 = 0.42;
/// Pixels by which a second stroke may run beside the first: for any curve, and at most for a long one.
const NEAR: f64 = 5.0;
const FAR: f64 = 12.0;
/// Between those, it is this share of a line's length, or twice this share of a radius.
const BESIDE: f64 = 0.047;
/// A smaller correction, in pixels, is only the hand's unsteadiness.
const LEAST_CORRECTION: f64 = 3.0;

/// A point of the new figure, and the way to it from the curve that it goes over.
type Sample = (Point2, Vector2);

pub fn refine(sketch: &mut Sketch, figure: &Figure, px: f64) -> bool {
    let Some(retraced) = retraced(sketch, figure, px) else { return false };
    retraced.into_iter().for_each(|(index, samples)| correct(sketch, index, &samples, px));
    true
}

/// The samples on each element that the figure goes over, if it does nothing else.
fn retraced(sketch: &Sketch, figure: &Figure, px: f64) -> Option<BTreeMap<usize, Vec<Sample>>> {
    let [low, high] = bounds(figure.curves.iter().flat_map(Curve::bounds));
    let is_near = |curve: &Curve| overlap([low, high], curve.bounds()).min() > -2.0 * FAR * px;
    let near = sketch
        .elements_near([low, high], 2.0 * FAR * px)
        .filter(|(_, it)| it.role == Role::Profile && is_near(&it.curve));
    let reach_of = |(index, curve): (usize, &Curve)| {
        // Two unfinished lines side by side are often the faces of a thin wall.
        let is_unfinished = || curve.ends().into_iter().flatten().any(|end| is_loose(sketch, end));
        let size = curve.radius().map_or_else(|| curve.length(), |radius| 2.0 * radius).min((high - low).norm());
        (index, (BESIDE * size).clamp(NEAR * px, if is_unfinished() { NEAR } else { FAR } * px))
    };
    let reaches = BTreeMap::from_iter(near.map(|(index, it)| (index, &it.curve)).map(reach_of));
    let (mut found, mut missed) = (BTreeMap::<usize, Vec<Sample>>::new(), 0.0);
    let length: f64 = figure.curves.iter().map(Curve::length).sum();
    for (curve, step) in figure.curves.iter().flat_map(|curve| (0..SAMPLES).map(move |step| (curve, step))) {
        let t = (f64::from(step) + 0.5) / f64::from(SAMPLES);
        let (point, way) = (curve.at(t), curve.tangent(t));
        let beside = reaches.iter().filter_map(|(index, reach)| {
            let earlier = &sketch.elements[*index].curve;
            let foot = earlier.nearest(point);
            let offset = point - earlier.at(foot);
            (offset.norm() < 1.7 * reach && earlier.tangent(foot).perp(&way).abs() < ALONG).then_some((*index, offset))
        });
        match beside.min_by(|a, b| a.1.norm().total_cmp(&b.1.norm())) {
            Some((index, offset)) => found.entry(index).or_default().push((point, offset)),
            None => missed += curve.length() / f64::from(SAMPLES),
        }
        if missed > (1.0 - COVERED) * length {
            return None;
        }
    }
    let keeps_to = |(index, samples): (&usize, &Vec<Sample>)| {
        mean_offset(&sketch.elements[*index].curve, samples).abs() < reaches[index]
    };
    // An outline that keeps to one side of another all the way round is a wall.
    let all = Vec::from_iter(found.values().flatten());
    let middle = low.lerp(&high, 0.5);
    let outward: f64 = all.iter().map(|(at, offset)| offset.norm().copysign(offset.dot(&(at - middle)))).sum();
    let is_wall = found.len() > 2 && (outward / all.len() as f64).abs() > NEAR * px;
    let ends = [figure.curves.first().zip(Some(0)), figure.curves.last().zip(Some(1))];
    let mut ends = ends.into_iter().flatten().filter(|_| !figure.closed).filter_map(|(it, which)| End::of(it, which));
    // One that joins another curve's loose end, or lengthens its own, is carrying an outline on.
    let carries_on = ends.any(|end| {
        let is_new = |(index, which): (usize, usize)| {
            let own = End::of(&sketch.elements[index].curve, which);
            !found.contains_key(&index) || own.is_some_and(|own| (end.at - own.at).dot(&own.outward) > FAR * px)
        };
        meetings(sketch, &end, px, 1.0).into_iter().any(|(tip, _)| is_new(tip))
    });
    (!found.is_empty() && found.iter().all(keeps_to) && !is_wall && !carries_on).then_some(found)
}

/// To the curve's left.
fn mean_offset(curve: &Curve, samples: &[Sample]) -> f64 {
    samples.iter().map(|(at, offset)| curve.tangent(curve.nearest(*at)).perp(offset)).sum::<f64>()
        / samples.len() as f64
}

fn correct(sketch: &mut Sketch, index: usize, samples: &[Sample], px: f64) {
    let (name, curve) = (sketch.elements[index].name.clone(), sketch.elements[index].curve.clone());
    let offset = mean_offset(&curve, samples);
    if let Curve::Spline { points, closed } = &mut sketch.elements[index].curve {
        let inner = usize::from(!*closed)..points.len() - usize::from(!*closed);
        for knot in &mut points[inner] {
            let nearest = samples.iter().min_by(|a, b| (a.0 - *knot).norm().total_cmp(&(b.0 - *knot).norm()));
            *knot +=
                nearest.filter(|it| (it.0 - *knot).norm() < 3.0 * FAR * px).map_or(Vector2::zeros(), |it| it.1 / 2.0);
        }
        return;
    }
    if offset.abs() < LEAST_CORRECTION * px || samples.len() < SAMPLES as usize / 4 {
        return;
    }
    let shift = round_length(offset / 2.0, px);
    let wanted = match (curve.radius(), curve.segment()) {
        (Some(radius), _) => Condition::Size(Measure::Radius(name), radius - shift),
        (_, Some([start, end])) if (end - start).normalize().amin() < SOLVED_DIRECTION => {
            let (axis, to) = ((end - start).iamin(), start + left_of(end - start).normalize() * shift);
            Condition::Gap { axis, from: Spot::Origin, to: Spot::Start(name), mm: to[axis] }
        }
        _ => {
            let from = curve.at(curve.nearest(centroid(&Vec::from_iter(samples.iter().map(|it| it.0)))));
            // A curve that cannot move stays as it is.
            sketch
                .drag(&Grip::Curve { element: name, from }, from + left_of(curve.tangent(curve.nearest(from))) * shift)
                .ok();
            return;
        }
    };
    if sketch.is_open_to_choice(&[], &wanted) {
        sketch.try_solve(&[wanted]);
    }
}
