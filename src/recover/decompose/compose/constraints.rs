//! An outline as a sketch, with the relations that its curves already have.

use super::design::DECIMALS;
use crate::geometry::{ALREADY_MET, Curve, LEAST_SIZE, Point2, Vector2, rounded};
use crate::sketch::{Constraint, Element, Measure, Sketch, Spot};

/// A longer outline, such as lettering or a gear, would only be slow to edit.
const MOST_CURVES: usize = 120;
/// A longer outline would be lost under its dimensions, and is given only its radii.
const MOST_DIMENSIONED: usize = 12;

pub fn constrained(outline: &[Curve]) -> Sketch {
    let mut sketch = Sketch::of(outline);
    if outline.len() > MOST_CURVES {
        return sketch;
    }
    let elements = &sketch.elements.to_vec();
    let (joints, corners) = joints_of(elements);
    let first_relation = joints.len();
    sketch.constraints = [joints, levels_of(elements), corners, equivalences_of(elements)].concat().into();
    sketch.drop_redundant(first_relation);
    add_dimensions(&mut sketch);
    if sketch.solve().is_ok() { sketch } else { Sketch::of(outline) }
}

/// Radii; then, in a short outline, where its first corner is, its lengths, and whatever those leave free.
fn add_dimensions(sketch: &mut Sketch) {
    let (mut measures, mut radii) = (Vec::new(), Vec::<f64>::new());
    for Element { name, curve, .. } in &sketch.elements {
        let is_new = |radius: &f64| radii.iter().all(|other| (other - radius).abs() > ALREADY_MET);
        if let Some(radius) = curve.radius().filter(is_new) {
            radii.push(radius);
            measures.push(Measure::Radius(name.clone()));
        }
    }
    let spot_of = |Element { name, curve, .. }: &Element| match curve {
        Curve::Line { .. } => vec![Spot::Start(name.clone()), Spot::End(name.clone())],
        _ => vec![Spot::Centre(name.clone())],
    };
    let spots = sketch.elements.iter().flat_map(spot_of).filter_map(|spot| Some((sketch.position(&spot)?, spot)));
    let mut spots: Vec<(Point2, Spot)> = spots.collect();
    spots.sort_by(|a, b| a.0.coords.sum().total_cmp(&b.0.coords.sum()));
    spots.dedup_by_key(|spot| spot.0);
    if let Some((point, datum)) = spots.first().filter(|_| sketch.elements.len() <= MOST_DIMENSIONED) {
        if point.coords.norm() <= ALREADY_MET {
            sketch.constraints.push(Constraint::Coincident(datum.clone(), Spot::Origin));
        }
        let between = |from: &Spot, to: &Spot| [Measure::Width, Measure::Height].map(|it| it(from.clone(), to.clone()));
        let lines = sketch.elements.iter().filter(|element| span_of(element).is_some());
        let (sloping, level): (Vec<&Element>, Vec<&Element>) = lines.partition(|line| slope_of(line).is_some());
        let length = |line: &Element| Measure::Length(line.name.clone());
        measures.extend(between(&Spot::Origin, datum));
        measures.extend(level.into_iter().chain(sloping).map(length));
        measures.extend(spots[1..].iter().flat_map(|(_, spot)| between(datum, spot)));
    }
    for measure in measures {
        // What is nothing, or settled already, is refused a dimension.
        if sketch.measured(&measure).is_some_and(|size| size > LEAST_SIZE) && sketch.dimension(measure).is_ok() {
            let added = sketch.dimensions.last_mut().expect("one was just added");
            added.value = rounded(added.value.number, DECIMALS).into();
        }
    }
}

fn span_of(element: &Element) -> Option<Vector2> {
    element.curve.segment().map(|[start, end]| end - start)
}

fn slope_of(element: &Element) -> Option<Vector2> {
    span_of(element).filter(|span| span.x.abs() > ALREADY_MET && span.y.abs() > ALREADY_MET)
}

/// The ends that meet, and the tangents and square corners there.
fn joints_of(elements: &[Element]) -> (Vec<Constraint>, Vec<Constraint>) {
    let mut ends: Vec<(&Element, Spot, Point2, Vector2)> = Vec::new();
    for element @ Element { name, curve, .. } in elements {
        let Some([start, end]) = curve.ends() else { continue };
        ends.push((element, Spot::Start(name.clone()), start, curve.tangent(0.0)));
        ends.push((element, Spot::End(name.clone()), end, curve.tangent(1.0)));
    }
    let (mut joints, mut corners) = (Vec::new(), Vec::new());
    for (place, (element, spot, point, way)) in ends.iter().enumerate() {
        let Some((other, its_spot, _, its_way)) = ends[..place].iter().find(|end| end.2 == *point) else { continue };
        joints.push(Constraint::Coincident(its_spot.clone(), spot.clone()));
        let (names, both) = ((other.name.clone(), element.name.clone()), [*other, *element]);
        let reach = other.curve.length().max(element.curve.length());
        let rounds = both.iter().filter(|it| it.curve.radius().is_some()).count();
        let lines = both.iter().filter_map(|it| span_of(it)).count();
        if rounds > 0 && rounds + lines == 2 && way.perp(its_way).abs() * reach < ALREADY_MET {
            corners.push(Constraint::Tangent(names.0, names.1));
        } else if lines == 2 && slope_of(element).is_some() && way.dot(its_way).abs() * reach < ALREADY_MET {
            corners.push(Constraint::Perpendicular(names.0, names.1));
        }
    }
    (joints, corners)
}

fn levels_of(elements: &[Element]) -> Vec<Constraint> {
    let level = |element: &Element| match span_of(element)? {
        span if span.y.abs() <= ALREADY_MET => Some(Constraint::Horizontal(element.name.clone())),
        span if span.x.abs() <= ALREADY_MET => Some(Constraint::Vertical(element.name.clone())),
        _ => None,
    };
    elements.iter().filter_map(level).collect()
}

/// Each curve's relations to the first that is like it.
fn equivalences_of(elements: &[Element]) -> Vec<Constraint> {
    let near = |a: Option<f64>, b: Option<f64>| a.zip(b).is_some_and(|(a, b)| (a - b).abs() <= ALREADY_MET);
    let length = |element: &Element| span_of(element).map(|span| span.norm());
    // Two sides of one length are chance, but a regular polygon is meant.
    let is_regular = elements.iter().all(|element| near(length(element), length(&elements[0])));
    type Equivalence<'a> = (fn(String, String) -> Constraint, &'a dyn Fn(&Element, &Element) -> bool);
    let equivalences: [Equivalence; 3] = [
        (Constraint::Concentric, &|a, b| {
            a.curve.centre().zip(b.curve.centre()).is_some_and(|(a, b)| (a - b).norm() <= ALREADY_MET)
        }),
        (Constraint::Equal, &|a, b| is_regular || near(a.curve.radius(), b.curve.radius())),
        (Constraint::Parallel, &|a, b| {
            slope_of(a).zip(slope_of(b)).is_some_and(|(a, b)| a.perp(&b).abs() <= ALREADY_MET * a.norm().min(b.norm()))
        }),
    ];
    let mut found = Vec::new();
    for (relation, holds) in equivalences {
        for (place, element) in elements.iter().enumerate() {
            let first = elements[..place].iter().find(|other| holds(other, element));
            found.extend(first.map(|first| relation(first.name.clone(), element.name.clone())));
        }
    }
    found
}
