//! Four holes at the corners of a rectangle. The fourth shows what the first three were meant for, so it moves them too.

use super::Placed;
use crate::display::round_length;
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, centroid, least};
use crate::sketch::{Constraint, Element, Measure, Role, Sketch, Spot, serial_of};

/// Radii that differ by less than this share were meant alike.
const ALIKE: f64 = 0.35;
/// How far a hole may miss its corner, and the pattern its centre: pixels, and a share of the shorter pitch.
const MISS: f64 = 4.0;
const MISS_PER_PITCH: f64 = 0.07;
/// Pitches that differ by less than this share are those of a square.
const SQUARE: f64 = 0.1;
/// Counter-clockwise from the lower left.
const CORNERS: [Vector2; 4] =
    [Vector2::new(-0.5, -0.5), Vector2::new(0.5, -0.5), Vector2::new(0.5, 0.5), Vector2::new(-0.5, 0.5)];

/// A point of the sketch, or of the model edge with this index.
#[derive(Clone)]
struct Landmark {
    spot: Spot,
    at: Point2,
    edge: Option<usize>,
}

pub fn complete(sketch: &mut Sketch, placed: &mut Placed, edges: &[Curve], px: f64) {
    let Some(holes) = four_holes(sketch, placed) else { return };
    let (mut tied, mut references) = (sketch.clone(), Vec::new());
    if square_up(&mut tied, &holes, edges, px, &mut references).is_some() {
        *sketch = tied;
        placed.references.extend(references);
        placed.snaps.retain(|word| !["level", "upright", "symmetric", "equal"].contains(word));
        placed.snaps.push("four holes");
    }
}

/// The new circle and the three before it, if they are alike, in the order of [`CORNERS`].
fn four_holes(sketch: &Sketch, placed: &Placed) -> Option<Vec<Element>> {
    let [name] = &placed.elements[..] else { return None };
    let Curve::Circle { radius: own, .. } = sketch.element(name)?.curve else { return None };
    let is_alike = |it: &&Element| matches!(it.curve, Curve::Circle { radius, .. } if (radius - own).abs() < ALIKE * radius.max(own));
    let alike = Vec::from_iter(sketch.profile().filter(is_alike));
    let last = alike.last_chunk::<4>().filter(|_| alike.len() % 4 == 0)?;
    let middle = centroid(&last.map(|it| it.curve.centre().unwrap_or_default()));
    let is_at = |it: &Element, corner: &Vector2| {
        it.curve.centre().is_some_and(|at| (at - middle).component_mul(corner).min() > 0.0)
    };
    CORNERS.iter().map(|corner| last.iter().find(|it| is_at(it, corner)).map(|it| Element::clone(it))).collect()
}

fn square_up(
    sketch: &mut Sketch,
    holes: &[Element],
    edges: &[Curve],
    px: f64,
    references: &mut Vec<(String, usize)>,
) -> Option<()> {
    let drawn: Vec<Point2> = holes.iter().map(|it| it.curve.centre()).collect::<Option<_>>()?;
    let middle = centroid(&drawn);
    let pitch: Vector2 = drawn.iter().map(|at| (at - middle).abs() / 2.0).sum();
    let reach = MISS * px + MISS_PER_PITCH * pitch.min();
    let is_own = |name: &str| holes.iter().any(|it| it.name == name);
    let fits = drawn.iter().zip(CORNERS).all(|(at, way)| (at - middle - pitch.component_mul(&way)).amax() < reach);
    let is_placed = sketch.dimensions.iter().any(|it| {
        let cited = it.measure.elements();
        cited.iter().any(|name| is_own(name)) && !matches!(it.measure, Measure::Radius(_) | Measure::Diameter(_))
    });
    if !fits || is_placed {
        return None;
    }
    // What was guessed of each hole alone gives way. Anything else that holds one shows another intent.
    let is_guess = |it: &Constraint| match it {
        Constraint::Level(..) | Constraint::Upright(..) | Constraint::Symmetric(..) => {
            it.elements().into_iter().any(is_own)
        }
        Constraint::Equal(a, b) => is_own(a) && is_own(b),
        _ => false,
    };
    sketch.constraints.retain(|it| !is_guess(it));
    if sketch.constraints.iter().any(|it| !matches!(it, Constraint::Equal(..)) && it.elements().into_iter().any(is_own))
    {
        return None;
    }

    let is_square = pitch.max() - pitch.min() < SQUARE * pitch.max();
    let pitch = if is_square { Vector2::repeat(pitch.mean()) } else { pitch }.map(|mm| round_length(mm, px));
    let landmarks = landmarks(sketch, edges, is_own);
    let hubs = landmarks.iter().filter(|it| matches!(it.spot, Spot::Origin | Spot::Centre(_)));
    let hub = least(hubs, |it| (it.at - middle).norm()).filter(|it| (it.at - middle).norm() < 1.5 * reach);
    let frame = rectangle_about(&landmarks, middle, 1.5 * reach).filter(|_| hub.is_none());
    let on_axes = middle.map(|mm| if mm.abs() < reach { 0.0 } else { round_length(mm, px) });
    let centre = hub.map(|it| it.at).or(frame.map(|[a, b]| a.at.lerp(&b.at, 0.5))).unwrap_or(on_axes);
    let radius = holes.iter().min_by_key(|it| serial_of(&it.name))?.curve.radius()?;
    for (hole, way) in holes.iter().zip(CORNERS) {
        let element = sketch.elements.iter_mut().find(|it| it.name == hole.name)?;
        element.curve = Curve::Circle { centre: centre + pitch.component_mul(&way), radius };
    }

    let [a, b, c, d] = [0, 1, 2, 3].map(|corner| Spot::Centre(holes[corner].name.clone()));
    let mut cite = |sketch: &mut Sketch, landmark: &Landmark| {
        let mut spot = landmark.spot.clone();
        if let Some((edge, name)) = landmark.edge.zip(spot.element_mut()) {
            let known = sketch.elements.iter().find(|it| it.role == Role::Reference && it.curve == edges[edge]);
            *name = known.map(|it| it.name.clone()).unwrap_or_else(|| {
                let name = sketch.add(edges[edge].clone(), Role::Reference);
                references.push((name.clone(), edge));
                name
            });
        }
        spot
    };
    let mut ties = Vec::new();
    let diagonal = (is_square || hub.is_some()).then(|| sketch.guide_between(&a, &c)).flatten();
    if let Some(hub) = hub {
        ties.push(Constraint::Midpoint(cite(sketch, hub), diagonal.clone()?));
    } else if let Some([low, high]) = frame {
        let (low, high) = (cite(sketch, low), cite(sketch, high));
        let margins = [sketch.guide_between(&low, &a)?, sketch.guide_between(&high, &c)?];
        ties.extend([Constraint::Parallel, Constraint::Equal].map(|tie| tie(margins[0].clone(), margins[1].clone())));
    } else {
        let [horizontal, vertical] = Sketch::axes().map(|axis| axis.name);
        for (_, other, axis) in [(0, &b, vertical), (1, &d, horizontal)].into_iter().filter(|it| centre[it.0] == 0.0) {
            sketch.adopt_axis(&axis);
            ties.push(Constraint::Symmetric(a.clone(), other.clone(), axis));
        }
    }
    ties.extend([(&a, &b), (&d, &c)].map(|(from, to)| Constraint::Level(from.clone(), to.clone())));
    ties.extend([(&a, &d), (&b, &c)].map(|(from, to)| Constraint::Upright(from.clone(), to.clone())));
    if is_square {
        ties.push(Constraint::Perpendicular(diagonal?, sketch.guide_between(&b, &d)?));
    }
    ties.extend(holes[1..].iter().map(|hole| Constraint::Equal(holes[0].name.clone(), hole.name.clone())));
    let first = sketch.constraints.len();
    sketch.constraints.extend(ties);
    sketch.try_solve(&[]).then(|| sketch.drop_redundant(first))
}

/// Other curves come before the origin, so that holes round a bore follow the bore.
fn landmarks(sketch: &Sketch, edges: &[Curve], is_hole: impl Fn(&str) -> bool) -> Vec<Landmark> {
    let others = sketch.elements.iter().filter(|it| !is_hole(&it.name) && !it.is_sketch_axis());
    let own = others.flat_map(Element::spots).map(|(spot, at)| Landmark { spot, at, edge: None });
    let of_edge = |(edge, curve): (usize, &Curve)| {
        let spots = Element { name: String::new(), curve: curve.clone(), role: Role::Reference }.spots();
        spots.into_iter().map(move |(spot, at)| Landmark { spot, at, edge: Some(edge) })
    };
    let origin = Landmark { spot: Spot::Origin, at: Point2::origin(), edge: None };
    own.chain(edges.iter().enumerate().flat_map(of_edge)).chain([origin]).collect()
}

/// The lower left and upper right corners of the upright rectangle whose middle is nearest, if that is within `reach`.
fn rectangle_about(landmarks: &[Landmark], middle: Point2, reach: f64) -> Option<[&Landmark; 2]> {
    let beyond = |way: f64| landmarks.iter().filter(move |it| ((it.at - middle) * way).min() > reach);
    let has = |x: f64, y: f64| landmarks.iter().any(|it| (it.at - Point2::new(x, y)).norm() < SAME_POINT);
    let miss = |[low, high]: [&Landmark; 2]| (low.at.lerp(&high.at, 0.5) - middle).norm();
    let pairs = beyond(-1.0).flat_map(|low| beyond(1.0).map(move |high| [low, high]));
    least(
        pairs.filter(|pair @ [low, high]| miss(*pair) < reach && has(low.at.x, high.at.y) && has(high.at.x, low.at.y)),
        miss,
    )
}
