//! The points and curves of a sketch that the user has tapped, and what can be done with them.

use crate::geometry::{Curve, Point2, SAME_POINT};
use crate::history::PlacedSketch;
use crate::ink::View;
use crate::sketch::{Constraint, Grip, Measure, Role, Sketch, Spot};

/// In pixels. A point is the smaller target, so it reaches further and wins.
const POINT_REACH: f64 = 11.0;
const CURVE_REACH: f64 = 8.0;

/// A point, or a curve by its name.
#[derive(Clone, Debug, PartialEq)]
pub enum SketchItem {
    Spot(Spot),
    Curve(String),
}

/// Every point that can be picked, each once, with its place.
pub fn spots(sketch: &Sketch) -> Vec<(Spot, Point2)> {
    let mut found: Vec<(Spot, Point2)> = Vec::new();
    for element in sketch.elements.iter().filter(|element| element.role != Role::Reference) {
        let name = || element.name.clone();
        let ends = [Spot::Start(name()), Spot::End(name())].into_iter().zip(element.curve.ends().into_iter().flatten());
        let knots = if let Curve::Spline { points, .. } = &element.curve { points.as_slice() } else { &[] };
        let knots = knots.iter().enumerate().map(|(index, point)| (Spot::Knot(name(), index), *point));
        let centre = element.curve.centre().map(|centre| (Spot::Centre(name()), centre));
        for (spot, point) in ends.chain(knots).chain(centre) {
            if found.iter().rev().take(64).all(|(_, known)| (known - point).norm() > SAME_POINT) {
                found.push((spot, point));
            }
        }
    }
    found.push((Spot::Origin, Point2::origin()));
    found
}

impl SketchItem {
    pub fn at(placed: &PlacedSketch, view: &View, pixel: Point2) -> Option<Self> {
        let point = view.to_sketch(pixel, &placed.frame)?;
        let apart = |place: Point2| (view.to_screen(placed.frame.to_model(place)) - pixel).norm();
        let nearest = |items: Vec<(f64, Self)>, reach: f64| {
            items.into_iter().filter(|item| item.0 <= reach).min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let points = spots(&placed.sketch).into_iter().map(|(spot, place)| (apart(place), Self::Spot(spot)));
        let elements = placed.sketch.elements.iter();
        let curves = elements.map(|it| (apart(it.curve.at(it.curve.nearest(point))), Self::Curve(it.name.clone())));
        nearest(points.collect(), POINT_REACH).or_else(|| nearest(curves.collect(), CURVE_REACH)).map(|(_, item)| item)
    }

    pub fn element(&self) -> Option<&str> {
        match self {
            Self::Spot(spot) => spot.element(),
            Self::Curve(name) => Some(name),
        }
    }

    pub fn curve(&self) -> Option<&String> {
        if let Self::Curve(name) = self { Some(name) } else { None }
    }

    pub fn grip(&self, from: Point2) -> Grip {
        match self {
            Self::Spot(spot) => Grip::Spot(spot.clone()),
            Self::Curve(element) => Grip::Curve { element: element.clone(), from },
        }
    }
}

/// Something that can be added to a sketch.
pub enum SketchOffer {
    Dimension(Measure),
    Constraint(Constraint),
}

/// The dimensions and constraints that suit the selection, each with its label.
pub fn offers(sketch: &Sketch, items: &[SketchItem]) -> Vec<(&'static str, SketchOffer)> {
    use {Constraint as C, Measure as M, SketchOffer::Constraint as Hold, SketchOffer::Dimension as Size};
    type Pair = fn(String, String) -> C;
    let named = |wanted: fn(&Curve) -> bool| -> Vec<String> {
        let curves = items.iter().filter_map(|item| sketch.element(item.curve()?));
        curves.filter(|element| wanted(&element.curve)).map(|element| element.name.clone()).collect()
    };
    let (lines, rounds) = (named(Curve::is_line), named(|curve| curve.radius().is_some()));
    let spot = |item: &SketchItem| if let SketchItem::Spot(spot) = item { Some(spot.clone()) } else { None };
    let points: Vec<Spot> = items.iter().filter_map(spot).collect();
    let two = |make: Pair, a: &String, b: &String| Hold(make(a.clone(), b.clone()));
    let between = |a: &Spot, b: &Spot| {
        let sizes = [("Distance", M::Distance as fn(_, _) -> _), ("Width", M::Width), ("Height", M::Height)];
        sizes.map(|(label, make)| (label, Size(make(a.clone(), b.clone())))).into_iter()
    };
    let on = |spot: &Spot, curve: &String| ("On", Hold(C::On(spot.clone(), curve.clone())));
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
            let angle = M::Angle(a.clone(), b.clone());
            let is_parallel = sketch.measured(&angle).is_none_or(|angle| angle.to_radians().sin().abs() < 1e-6);
            let size = if is_parallel { from_line(Spot::Start(b.clone()), a) } else { ("Angle", Size(angle)) };
            let holds = [("Parallel", C::Parallel as Pair), ("Perpendicular", C::Perpendicular), ("Equal", C::Equal)];
            [size].into_iter().chain(holds.map(|(label, make)| (label, two(make, a, b)))).collect()
        }
        ([], [line], [round]) => {
            vec![from_line(Spot::Centre(round.clone()), line), ("Tangent", two(C::Tangent, line, round))]
        }
        ([], [], [a, b]) => {
            let holds = [("Concentric", C::Concentric as Pair), ("Equal", C::Equal), ("Tangent", C::Tangent)];
            let holds = holds.map(|(label, make)| (label, two(make, a, b)));
            between(&Spot::Centre(a.clone()), &Spot::Centre(b.clone())).chain(holds).collect()
        }
        ([a, b], [], []) => between(a, b).chain([("Coincident", Hold(C::Coincident(a.clone(), b.clone())))]).collect(),
        ([point], [line], []) => vec![from_line(point.clone(), line), on(point, line)],
        ([point], [], [round]) => between(point, &Spot::Centre(round.clone())).chain([on(point, round)]).collect(),
        ([a, b], [line], []) => vec![("Symmetric", Hold(C::Symmetric(a.clone(), b.clone(), line.clone())))],
        _ => Vec::new(),
    }
}
