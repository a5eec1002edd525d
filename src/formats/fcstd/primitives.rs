//! Boxes, cylinders and the like, each as a dimensioned sketch and a feature.

use super::document::Object;
use super::formulas::Source;
use super::translator::{Sources, Translator, sources};
use crate::geometry::{Curve, Frame, Point2, SAME_POINT, unit_at};
use crate::history::{Effect, Extrude, Loft, Operation, PlacedSketch, Revolve};
use crate::sketch::{Constraint, Dimension, Measure, Role, Sketch, Spot};
use crate::support::error::{Error, Result};
use std::f64::consts::{FRAC_1_SQRT_2, TAU};

const MAX_SIDES: usize = 1000;

/// A closed outline, with the object's properties as its dimensions.
#[derive(Default)]
struct Outline {
    sketch: Sketch,
    sources: Sources,
}

impl Outline {
    /// Its ends are joined, its level and upright lines stay so, and a point on the origin stays there.
    fn of(curves: impl IntoIterator<Item = Curve>) -> Self {
        let mut sketch = Sketch::of(&Vec::from_iter(curves.into_iter().filter(|it| it.length() > SAME_POINT)));
        let (elements, mut is_held) = (sketch.elements.clone(), false);
        for (element, next) in elements.iter().zip(elements.iter().cycle().skip(1)) {
            let name = || element.name.clone();
            let joint =
                element.curve.ends().map(|_| Constraint::Coincident(Spot::End(name()), Spot::Start(next.name.clone())));
            let span = element.curve.segment().map(|[start, end]| end - start);
            let level = span.filter(|it| it.y.abs() < SAME_POINT).map(|_| Constraint::Horizontal(name()));
            let upright = span.filter(|it| it.x.abs() < SAME_POINT).map(|_| Constraint::Vertical(name()));
            let on_origin = element.spots().into_iter().find(|it| it.1.coords.norm() < SAME_POINT && !is_held);
            is_held |= on_origin.is_some();
            let held = on_origin.map(|it| Constraint::Coincident(it.0, Spot::Origin));
            sketch.constraints.extend([joint, level, upright, held].into_iter().flatten());
        }
        Self { sketch, sources: Vec::new() }
    }

    fn polygon(corners: &[[f64; 2]]) -> Self {
        Self::of(Curve::chords(&Vec::from_iter(corners.iter().chain(corners.first()).map(|it| Point2::from(*it)))))
    }

    fn sized(mut self, property: &str, measure: Measure) -> Self {
        let name = property.to_lowercase();
        self.sources.push((name.clone(), Source::of(property)));
        self.sketch.dimensions.push(Dimension { name, measure, value: Default::default(), label: None });
        self
    }

    /// Dimensions the line whose middle is at a point, if that line has any length.
    fn long(self, property: &str, middle: [f64; 2]) -> Self {
        let line = self.sketch.profile().find(|it| (it.curve.at(0.5) - Point2::from(middle)).norm() < SAME_POINT);
        match line.map(|it| it.name.clone()) {
            Some(name) => self.sized(property, Measure::Length(name)),
            None => self,
        }
    }

    fn round(self, property: &str) -> Self {
        let name = self.sketch.elements.iter().find(|it| it.curve.radius().is_some()).map(|it| it.name.clone());
        self.sized(property, Measure::Radius(name.unwrap_or_default()))
    }

    fn held(mut self, constraints: impl IntoIterator<Item = Constraint>) -> Self {
        self.sketch.constraints.extend(constraints);
        self
    }

    /// Keeps its last line on the axis that it turns about.
    fn on_axis(mut self) -> Self {
        let ([_, axis], last) = (Sketch::axes(), self.sketch.elements.last().map(|it| it.name.clone()));
        self.sketch.adopt_axis(&axis.name);
        self.held(last.map(|line| Constraint::On(Spot::Start(line), axis.name)))
    }
}

impl<'a> Translator<'a> {
    pub fn primitive(&mut self, object: &'a Object, noun: &str, effect: Effect) -> Result<()> {
        let (size, origin) = (|property| object.number(property), Point2::origin());
        let is_whole = size("Angle").is_ok_and(|it| it >= 360.0);
        let (outline, turn) = match noun {
            "Box" => {
                let (x, y) = (size("Length")?, size("Width")?);
                let corners = [[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]];
                (Outline::polygon(&corners).long("Length", [x / 2.0, 0.0]).long("Width", [x, y / 2.0]), None)
            }
            "Cylinder" if is_whole => {
                (Outline::of([Curve::Circle { centre: origin, radius: size("Radius")? }]).round("Radius"), None)
            }
            "Prism" => (regular(object.choice("Polygon").min(MAX_SIDES), size("Circumradius")?), None),
            "Cylinder" | "Cone" => {
                let [lower, upper] = if noun == "Cone" { ["Radius1", "Radius2"] } else { ["Radius"; 2] };
                let (a, b, height) = (size(lower)?, size(upper)?, size("Height")?);
                let outline = Outline::polygon(&[[0.0, 0.0], [a, 0.0], [b, height], [0.0, height]]);
                let outline = outline.long(lower, [a / 2.0, 0.0]).long("Height", [0.0, height / 2.0]);
                (if a == b { outline } else { outline.long(upper, [b / 2.0, height]) }, Some("Angle"))
            }
            "Sphere" => {
                let (radius, angles) = (size("Radius")?, [size("Angle1")?, size("Angle2")?]);
                let [start, end] = angles.map(|it| origin + unit_at(it.to_radians()) * radius);
                let back = [end, Point2::new(0.0, end.y), Point2::new(0.0, start.y), start];
                let outline =
                    Outline::of([Curve::Arc { centre: origin, start, end }].into_iter().chain(Curve::chords(&back)));
                (outline.round("Radius").on_axis(), Some("Angle3"))
            }
            "Torus" => {
                let outline = Outline::of([Curve::Circle {
                    centre: Point2::new(size("Radius1")?, 0.0),
                    radius: size("Radius2")?,
                }]);
                let centre = || Spot::Centre("Circle1".into());
                let outline = outline.sized("Radius1", Measure::Width(Spot::Origin, centre())).round("Radius2");
                (outline.held([Constraint::Level(Spot::Origin, centre())]), Some("Angle3"))
            }
            "Ellipsoid" => {
                let (y, x) = (size("Radius1")?, size("Radius2")?);
                let [low, below, side, above, high] =
                    [[0.0, -y], [x, -y], [x, 0.0], [x, y], [0.0, y]].map(Point2::from);
                let quarter = |start, apex, end| Curve::Conic { start, apex, end, weight: FRAC_1_SQRT_2 };
                let curves =
                    [quarter(low, below, side), quarter(side, above, high), Curve::Line { start: high, end: low }];
                (Outline::of(curves).on_axis(), Some("Angle3"))
            }
            _ => return self.wedge(object, effect),
        };
        let own = self.frame_of(object)?;
        let frame = if turn.is_some() { Frame { v: own.normal(), ..own } } else { own };
        let sketch = self.outlined(object, frame, outline)?;
        match turn {
            Some(angle) => {
                let revolve = Revolve { sketch, effect, ..Revolve::default() };
                self.add(object, Operation::Revolve(revolve), sources([("angle", angle)])).map(drop)
            }
            None => {
                let extrude = Extrude { sketch, effect, ..Extrude::default() };
                self.add(object, Operation::Extrude(extrude), sources([("depth", "Height")])).map(drop)
            }
        }
    }

    /// A loft between its two rectangles, which lie square to its Y.
    fn wedge(&mut self, object: &'a Object, effect: Effect) -> Result<()> {
        let (own, mut sections) = (self.frame_of(object)?, Vec::new());
        for (level, infix) in [("Ymin", ""), ("Ymax", "2")] {
            let size = |axis: &str, end: &str| object.number(&format!("{axis}{infix}{end}"));
            let (left, right, low, high) = (size("X", "min")?, size("X", "max")?, size("Z", "min")?, size("Z", "max")?);
            let frame = Frame { origin: own.origin + own.v * object.number(level)?, u: own.u, v: own.normal() };
            let outline = Outline::polygon(&[[left, low], [right, low], [right, high], [left, high]]);
            sections.push(self.outlined(object, frame, outline)?);
        }
        self.add(object, Operation::Loft(Loft { sections, effect }), Vec::new()).map(drop)
    }

    fn outlined(&mut self, object: &'a Object, frame: Frame, Outline { sketch, sources }: Outline) -> Result<String> {
        if sketch.profile().next().is_none() {
            return Err(Error::new("it has no size"));
        }
        let placed = PlacedSketch { support: self.support(object, frame)?, frame, sketch, ..PlacedSketch::default() };
        self.add_as(object, "outline", Operation::Sketch(placed), sources)
    }
}

/// Its corners are on a construction circle, and the first is on the x axis.
fn regular(sides: usize, radius: f64) -> Outline {
    let corners = (0..=sides).map(|it| Point2::from(unit_at(TAU * (it % sides.max(1)) as f64 / sides as f64) * radius));
    let mut outline = Outline::of(Curve::chords(&Vec::from_iter(corners)));
    outline.sketch.constraints.retain(|it| matches!(it, Constraint::Coincident(..)));
    let lines = Vec::from_iter(outline.sketch.elements.iter().map(|it| it.name.clone()));
    let circle = outline.sketch.add(Curve::Circle { centre: Point2::origin(), radius }, Role::Construction);
    let on_circle = lines.iter().map(|line| Constraint::On(Spot::Start(line.clone()), circle.clone()));
    let equal = lines.windows(2).map(|pair| Constraint::Equal(pair[0].clone(), pair[1].clone()));
    let level = lines.first().map(|line| Constraint::Level(Spot::Origin, Spot::Start(line.clone())));
    let centred = Constraint::Coincident(Spot::Centre(circle.clone()), Spot::Origin);
    outline.held(on_circle.chain(equal).chain(level).chain([centred])).round("Circumradius")
}
