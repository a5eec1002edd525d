//! The points and curves of a sketch that the user has tapped, and what can be done with them.

use crate::geometry::{Curve, Point2, SAME_POINT};
use crate::history::PlacedSketch;
use crate::ink::View;
use crate::sketch::{Constraint, Grip, Measure, Role, Sketch, Spot};

/// In pixels. A point is the smaller target, so it reaches further and wins.
const POINT_REACH: f64 = 11.0;
const CURVE_REACH: f64 = 8.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    Spot(Spot),
    Curve(String),
}

/// Every point that can be picked, each once, with its place.
pub fn spots(sketch: &Sketch) -> Vec<(Spot, Point2)> {
    let mut found: Vec<(Spot, Point2)> = Vec::new();
    for element in sketch.elements.iter().filter(|element| element.role != Role::Reference) {
        let name = || element.name.clone();
        let ends = element
            .curve
            .ends()
            .into_iter()
            .flat_map(|[start, end]| [(Spot::Start(name()), start), (Spot::End(name()), end)]);
        let knots = if let Curve::Spline { points, .. } = &element.curve { points.as_slice() } else { &[] };
        let knots = knots.iter().enumerate().map(|(index, point)| (Spot::Knot(name(), index), *point));
        for (spot, point) in
            ends.chain(knots).chain(element.curve.centre().map(|centre| (Spot::Centre(name()), centre)))
        {
            if found.iter().rev().take(64).all(|(_, known)| (known - point).norm() > SAME_POINT) {
                found.push((spot, point));
            }
        }
    }
    found.push((Spot::Origin, Point2::origin()));
    found
}

impl Item {
    pub fn at(placed: &PlacedSketch, view: &View, pixel: Point2) -> Option<Self> {
        let point = view.to_sketch(pixel, &placed.frame)?;
        let apart = |place: Point2| (view.to_screen(placed.frame.to_model(place)) - pixel).norm();
        let nearest = |items: Vec<(f64, Item)>, reach: f64| {
            items.into_iter().filter(|item| item.0 <= reach).min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let points = spots(&placed.sketch).into_iter().map(|(spot, place)| (apart(place), Item::Spot(spot)));
        let curves = placed
            .sketch
            .elements
            .iter()
            .map(|it| (apart(it.curve.at(it.curve.nearest(point))), Item::Curve(it.name.clone())));
        nearest(points.collect(), POINT_REACH).or_else(|| nearest(curves.collect(), CURVE_REACH)).map(|(_, item)| item)
    }

    pub fn element(&self) -> Option<&str> {
        match self {
            Self::Spot(spot) => spot.element(),
            Self::Curve(name) => Some(name),
        }
    }

    pub fn grip(&self, from: Point2) -> Grip {
        match self {
            Self::Spot(spot) => Grip::Spot(spot.clone()),
            Self::Curve(element) => Grip::Curve { element: element.clone(), from },
        }
    }
}

pub enum Offer {
    Dimension(Measure),
    Constraint(Constraint),
}

/// The dimensions and constraints that suit the selection, each with its label.
pub fn offers(sketch: &Sketch, items: &[Item]) -> Vec<(&'static str, Offer)> {
    use {Constraint as C, Measure as M, Offer::Constraint as Hold, Offer::Dimension as Size};
    let named = |wanted: fn(&Curve) -> bool| -> Vec<String> {
        let curves =
            items.iter().filter_map(|item| if let Item::Curve(name) = item { sketch.element(name) } else { None });
        curves.filter(|element| wanted(&element.curve)).map(|element| element.name.clone()).collect()
    };
    let (lines, rounds) = (named(|curve| matches!(curve, Curve::Line { .. })), named(|curve| curve.radius().is_some()));
    let points: Vec<Spot> =
        items.iter().filter_map(|item| if let Item::Spot(spot) = item { Some(spot.clone()) } else { None }).collect();
    let two = |make: fn(String, String) -> C, a: &String, b: &String| Hold(make(a.clone(), b.clone()));
    let between = |a: &Spot, b: &Spot| {
        [("Distance", M::Distance as fn(_, _) -> _), ("Width", M::Width), ("Height", M::Height)]
            .map(|(label, make)| (label, Size(make(a.clone(), b.clone()))))
    };
    let from_line = |spot: Spot, line: &String| ("Distance", Size(M::Offset(spot, line.clone())));
    match (&points[..], &lines[..], &rounds[..]) {
        _ if points.len() + lines.len() + rounds.len() != items.len() => Vec::new(),
        ([], [line], []) => vec![
            ("Length", Size(M::Length(line.clone()))),
            ("Horizontal", Hold(C::Horizontal(line.clone()))),
            ("Vertical", Hold(C::Vertical(line.clone()))),
        ],
        ([], [], [round]) => vec![("Radius", Size(M::Radius(round.clone())))],
        ([], [a, b], []) => {
            let is_parallel = sketch
                .measured(&M::Angle(a.clone(), b.clone()))
                .is_none_or(|angle| angle.to_radians().sin().abs() < 1e-6);
            let size = if is_parallel {
                from_line(Spot::Start(b.clone()), a)
            } else {
                ("Angle", Size(M::Angle(a.clone(), b.clone())))
            };
            vec![
                size,
                ("Parallel", two(C::Parallel, a, b)),
                ("Perpendicular", two(C::Perpendicular, a, b)),
                ("Equal", two(C::Equal, a, b)),
            ]
        }
        ([], [line], [round]) => {
            vec![from_line(Spot::Centre(round.clone()), line), ("Tangent", two(C::Tangent, line, round))]
        }
        ([], [], [a, b]) => {
            let holds = [
                ("Concentric", two(C::Concentric, a, b)),
                ("Equal", two(C::Equal, a, b)),
                ("Tangent", two(C::Tangent, a, b)),
            ];
            between(&Spot::Centre(a.clone()), &Spot::Centre(b.clone())).into_iter().chain(holds).collect()
        }
        ([a, b], [], []) => {
            between(a, b).into_iter().chain([("Coincident", Hold(C::Coincident(a.clone(), b.clone())))]).collect()
        }
        ([point], [line], []) => vec![from_line(point.clone(), line), ("On", Hold(C::On(point.clone(), line.clone())))],
        ([point], [], [round]) => between(point, &Spot::Centre(round.clone()))
            .into_iter()
            .chain([("On", Hold(C::On(point.clone(), round.clone())))])
            .collect(),
        ([a, b], [line], []) => vec![("Symmetric", Hold(C::Symmetric(a.clone(), b.clone(), line.clone())))],
        _ => Vec::new(),
    }
}
