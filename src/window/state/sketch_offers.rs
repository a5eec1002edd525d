//! The dimensions and constraints that suit what is selected in a sketch.

use super::keypad::KeypadTarget;
use super::sketch_item::SketchItem;
use crate::geometry::{Curve, SAME_DIRECTION, SAME_POINT};
use crate::sketch::{Constraint as C, Measure as M, Role, Sketch, Spot};

/// Something that can be added to a sketch.
#[derive(Clone)]
pub enum SketchOffer {
    Typed(KeypadTarget),
    Constraint(C),
}

type Offers = Vec<(&'static str, SketchOffer)>;

fn size(label: &'static str, measure: M) -> (&'static str, SketchOffer) {
    (label, SketchOffer::Typed(KeypadTarget::NewDimension(measure)))
}

fn hold(label: &'static str, constraint: C) -> (&'static str, SketchOffer) {
    (label, SketchOffer::Constraint(constraint))
}

/// Each with its label. What the sketch has already, and what could move nothing, is left out.
pub fn offers(sketch: &Sketch, items: &[SketchItem]) -> Offers {
    let can_move = |name: &&str| sketch.element(name).is_some_and(|it| it.role != Role::Reference);
    let mut all = by_kind(sketch, items);
    all.retain(|(_, offer)| match offer {
        SketchOffer::Constraint(it) => it.elements().iter().any(can_move) && !sketch.constraints.contains(it),
        SketchOffer::Typed(KeypadTarget::NewDimension(M::Length(line))) => {
            sketch.element(line).is_some_and(|it| !it.is_sketch_axis())
        }
        SketchOffer::Typed(_) => true,
    });
    all.extend(corners(sketch, items).map(|corners| ("Round", SketchOffer::Typed(KeypadTarget::Rounding(corners)))));
    all
}

fn by_kind(sketch: &Sketch, items: &[SketchItem]) -> Offers {
    let named = |wanted: fn(&Curve) -> bool| -> Vec<String> {
        let curves = items.iter().filter_map(|item| sketch.element(item.curve()?));
        curves.filter(|element| wanted(&element.curve)).map(|element| element.name.clone()).collect()
    };
    let (lines, rounds) = (named(Curve::is_line), named(|curve| curve.radius().is_some()));
    let points = Vec::from_iter(items.iter().filter_map(SketchItem::spot).cloned());
    let two = |label, make: fn(String, String) -> C, a: &String, b: &String| hold(label, make(a.clone(), b.clone()));
    let on = |spot: &Spot, curve: &String| hold("On", C::On(spot.clone(), curve.clone()));
    let centre = |round: &String| Spot::Centre(round.clone());
    let to_line = |spot: Spot, line: &String| {
        let (distance, on) = (size("Distance", M::Offset(spot.clone(), line.clone())), on(&spot, line));
        let has_middle = sketch.element(line).is_some_and(|it| !it.is_sketch_axis());
        [distance, on].into_iter().chain(has_middle.then(|| hold("Midpoint", C::Midpoint(spot, line.clone()))))
    };
    let between = |a: Spot, b: Spot| {
        let both = || (a.clone(), b.clone());
        let sizes = [("Distance", M::Distance as fn(_, _) -> _), ("Width", M::Width), ("Height", M::Height)];
        let holds = [("Level", C::Level as fn(_, _) -> _), ("Upright", C::Upright)];
        let sizes = sizes.map(|(label, make)| size(label, make(both().0, both().1)));
        sizes.into_iter().chain(holds.map(|(label, make)| hold(label, make(both().0, both().1))))
    };
    let symmetric = |a: Spot, b: Spot, line: &String| vec![hold("Symmetric", C::Symmetric(a, b, line.clone()))];
    match (&points[..], &lines[..], &rounds[..]) {
        _ if points.len() + lines.len() + rounds.len() != items.len() => Vec::new(),
        ([point], [], []) => vec![hold("Fix", C::Pinned(point.clone()))],
        ([], [line], []) => vec![
            size("Length", M::Length(line.clone())),
            hold("Horizontal", C::Horizontal(line.clone())),
            hold("Vertical", C::Vertical(line.clone())),
            hold("Fix", C::Fixed(line.clone())),
        ],
        ([], [], [round]) => {
            let own = match sketch.element(round).map(|it| &it.curve) {
                Some(Curve::Circle { .. }) => size("Diameter", M::Diameter(round.clone())),
                _ => size("Radius", M::Radius(round.clone())),
            };
            vec![own, hold("Fix", C::Fixed(round.clone()))]
        }
        ([], [a, b], []) => {
            let angle = M::Angle(a.clone(), b.clone());
            let is_parallel = sketch.measured(&angle).is_none_or(|it| it.to_radians().sin().abs() < SAME_DIRECTION);
            // An axis has no end to measure from.
            let (from, to) = if sketch.element(b).is_some_and(|it| it.is_sketch_axis()) { (b, a) } else { (a, b) };
            let apart = M::Offset(Spot::Start(to.clone()), from.clone());
            vec![
                if is_parallel { size("Distance", apart) } else { size("Angle", angle) },
                two("Parallel", C::Parallel, a, b),
                two("Perpendicular", C::Perpendicular, a, b),
                two("Collinear", C::Collinear, from, to),
                two("Equal", C::Equal, a, b),
            ]
        }
        ([], [line], [round]) => {
            to_line(centre(round), line).chain([two("Tangent", C::Tangent, line, round)]).collect()
        }
        ([], [], [a, b]) => {
            let holds = [("Concentric", C::Concentric as fn(_, _) -> _), ("Equal", C::Equal), ("Tangent", C::Tangent)];
            between(centre(a), centre(b)).chain(holds.map(|(label, make)| two(label, make, a, b))).collect()
        }
        ([a, b], [], []) => {
            between(a.clone(), b.clone()).chain([hold("Coincident", C::Coincident(a.clone(), b.clone()))]).collect()
        }
        ([point], [line], []) => to_line(point.clone(), line).collect(),
        ([point], [], [round]) => {
            let centred = hold("Centre", C::Coincident(point.clone(), centre(round)));
            between(point.clone(), centre(round)).chain([on(point, round), centred]).collect()
        }
        ([a, b], [line], []) => symmetric(a.clone(), b.clone(), line),
        ([], [line], [a, b]) => symmetric(centre(a), centre(b), line),
        _ => Vec::new(),
    }
}

/// The selected corners, or the corners between the selected lines.
fn corners(sketch: &Sketch, items: &[SketchItem]) -> Option<Vec<Spot>> {
    const MOST: usize = 32;
    let is_selected = |spot: &Spot| items.iter().any(|item| item.curve().map(String::as_str) == spot.element());
    let curves = items.iter().filter_map(|item| sketch.element(item.curve()?)).take(MOST);
    let shared = curves.flat_map(|it| it.spots()).map(|(spot, _)| spot);
    let shared = shared.filter(|spot| sketch.corner_at(spot).is_some_and(|it| it[0] == *spot && is_selected(&it[1])));
    let points = Vec::from_iter(items.iter().filter_map(SketchItem::spot).cloned());
    let are_corners = points.len() == items.len() && points.iter().all(|spot| sketch.corner_at(spot).is_some());
    let mut corners = if points.is_empty() { shared.collect() } else { are_corners.then_some(points)? };
    corners
        .dedup_by(|a, b| sketch.position(a).zip(sketch.position(b)).is_some_and(|(a, b)| (a - b).norm() < SAME_POINT));
    (!corners.is_empty()).then_some(corners)
}
