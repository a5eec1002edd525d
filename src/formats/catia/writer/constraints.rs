//! A sketch's constraints and dimensions. CATIA has no `equal`, so that becomes a formula between two dimensions.

use super::script::{quoted, real};
use super::sketch::OpenSketch;
use crate::formats::catia::angle::sector_of;
use crate::formats::plan::Parameter;
use crate::formats::relation::{Operand, constraint_parts, measure_parts};
use crate::geometry::Curve;
use crate::sketch::{Constraint, Dimension, Measure, Sketch, Spot};
use std::collections::HashMap;

impl<'w> OpenSketch<'w, '_> {
    /// Gives the constraint's variable.
    pub fn relate(&mut self, kind: &str, objects: &[String]) -> String {
        self.add_constraint(kind, objects, "Driving")
    }

    fn add_constraint(&mut self, kind: &str, objects: &[String], mode: &str) -> String {
        let (script, sketch) = (&mut self.printer.script, &self.made.variable);
        let all =
            self.constraints.get_or_insert_with(|| script.set("Constraints", format_args!("{sketch}.Constraints")));
        let references: Vec<String> = objects.iter().map(|object| script.reference(object)).collect();
        let count = ["Mono", "Bi", "Tri"][references.len() - 1];
        let call = format!("{all}.Add{count}EltCst(catCstType{kind}, {})", references.join(", "));
        let constraint = script.set("Constraint", call);
        script.line(format_args!("{constraint}.Mode = catCstMode{mode}Dimension"));
        constraint
    }

    /// None where one is not in the sketch, as it can be in one that is suppressed.
    fn objects(&mut self, operands: &[Operand]) -> Option<Vec<String>> {
        let object = |operand: &Operand| match operand {
            Operand::Point(spot) => self.sketch.position(spot).map(|_| self.point(spot)),
            Operand::Whole(name) => self.curves.get(name).cloned(),
        };
        operands.iter().map(object).collect()
    }

    pub fn constrain(&mut self, values: &[Parameter]) {
        let sketch = self.sketch;
        for constraint in &sketch.constraints {
            let (kind, axis) = match constraint {
                Constraint::Coincident(..) | Constraint::Equal(..) => continue,
                Constraint::Level(a, b) | Constraint::Upright(a, b) => {
                    let axis = usize::from(matches!(constraint, Constraint::Upright(..)));
                    let other = [(a, b), (b, a)].into_iter().find(|(origin, _)| **origin == Spot::Origin);
                    match other.and_then(|(_, spot)| self.objects(&[Operand::Point(spot.clone())])) {
                        Some(point) => drop(self.relate("On", &[point[0].clone(), self.axes[axis].clone()])),
                        None => {
                            self.printer.lose(format!("\"{constraint}\" is left out, since the two points coincide"))
                        }
                    }
                    continue;
                }
                Constraint::On(..) => ("On", None),
                Constraint::Horizontal(_) => ("Horizontality", Some(0)),
                Constraint::Vertical(_) => ("Verticality", Some(1)),
                Constraint::Parallel(..) => ("Parallelism", None),
                Constraint::Perpendicular(..) => ("Perpendicularity", None),
                Constraint::Tangent(..) => ("Tangency", None),
                Constraint::Concentric(..) => ("Concentricity", None),
                Constraint::Symmetric(..) => ("Symmetry", None),
                Constraint::Midpoint(..) => ("MidPoint", None),
                Constraint::Collinear(..) => ("On", None),
                Constraint::Fixed(_) | Constraint::Pinned(_) => ("Reference", None),
            };
            if let Some(mut objects) = self.objects(&constraint_parts(constraint).1) {
                objects.extend(axis.map(|axis: usize| self.axes[axis].clone()));
                self.relate(kind, &objects);
            }
        }
        let mut sizes = HashMap::new();
        for (dimension, value) in sketch.dimensions.iter().zip(values) {
            let Some(parameter) = self.dimension(dimension) else { continue };
            if let Measure::Length(element) | Measure::Radius(element) | Measure::Diameter(element) = &dimension.measure
            {
                sizes.insert(element.as_str(), parameter.clone());
            }
            self.printer.parameters.bind(value, parameter, scale_of(&dimension.measure));
        }
        self.equate(sizes);
    }

    /// Gives its parameter.
    fn dimension(&mut self, Dimension { name, measure, value, .. }: &Dimension) -> Option<String> {
        let (kind, objects) = match measure {
            Measure::Width(a, b) | Measure::Height(a, b) => {
                let along = usize::from(matches!(measure, Measure::Height(..)));
                let free =
                    [a, b].into_iter().filter(|spot| **spot != Spot::Origin).map(|spot| Operand::Point(spot.clone()));
                let mut objects = self.objects(&free.collect::<Vec<_>>()).filter(|objects| !objects.is_empty())?;
                // From the origin it is a distance to the other axis; otherwise an axis gives its direction.
                objects.push(self.axes[if objects.len() == 1 { 1 - along } else { along }].clone());
                ("Distance", objects)
            }
            Measure::Length(_) => ("Length", self.objects(&measure_parts(measure).1)?),
            Measure::Radius(_) | Measure::Diameter(_) => ("Radius", self.objects(&measure_parts(measure).1)?),
            Measure::Angle(..) => ("Angle", self.objects(&measure_parts(measure).1)?),
            Measure::Distance(..) | Measure::Offset(..) => ("Distance", self.objects(&measure_parts(measure).1)?),
        };
        let (constraint, sketch) = (self.relate(kind, &objects), self.sketch);
        let script = &mut self.printer.script;
        if let Measure::Angle(a, b) = measure {
            let [a, b] = [a, b].map(|line| sketch.element(line)?.curve.ends());
            let sector = sector_of(a?, b?, value.number);
            script.line(format_args!("{constraint}.AngleSector = catCstAngleSector{sector}"));
        }
        let name = if let Measure::Diameter(_) = measure { format!("half_{name}") } else { name.clone() };
        script.line(format_args!("{constraint}.Name = {}", quoted(&name)));
        script.line(format_args!("{constraint}.Dimension.Value = {}", real(value.number * scale_of(measure))));
        Some(format!("{constraint}.Dimension"))
    }

    /// `sizes` holds the parameter of each curve that has a length or a radius already.
    fn equate(&mut self, mut sizes: HashMap<&'w str, String>) {
        let sketch = self.sketch;
        let (pairs, unheld) = followers(sketch);
        for (a, b) in unheld {
            self.printer.lose(format!("{a} and {b} are not kept equal, since neither can take a dimension of its own"));
        }
        let modes = pairs.iter().map(|pair| (pair.0, "Driving")).chain(pairs.iter().map(|pair| (pair.1, "Driven")));
        for (element, mode) in modes {
            if !sizes.contains_key(element) {
                let kind = if matches!(size_of(sketch, element), Measure::Length(_)) { "Length" } else { "Radius" };
                let constraint = self.add_constraint(kind, &[self.curves[element].clone()], mode);
                sizes.insert(element, format!("{constraint}.Dimension"));
            }
        }
        for (follower, leader) in pairs {
            self.printer.parameters.equate(sizes[follower].clone(), sizes[leader].clone());
        }
    }
}

/// CATIA holds a diameter as a radius.
fn scale_of(measure: &Measure) -> f64 {
    if let Measure::Diameter(_) = measure { 0.5 } else { 1.0 }
}

/// CATIA levels only lines, so two points get a construction line between them. With the origin, an axis serves.
pub fn join_aligned_points(sketch: &mut Sketch) {
    for constraint in std::mem::take(&mut sketch.constraints) {
        let along_line = match &constraint {
            Constraint::Level(a, b) | Constraint::Upright(a, b) if [a, b].contains(&&Spot::Origin) => None,
            Constraint::Level(a, b) => sketch.guide_between(a, b).map(Constraint::Horizontal),
            Constraint::Upright(a, b) => sketch.guide_between(a, b).map(Constraint::Vertical),
            _ => None,
        };
        sketch.constraints.push(along_line.unwrap_or(constraint));
    }
}

fn size_of(sketch: &Sketch, element: &str) -> Measure {
    let is_line = sketch.element(element).is_some_and(|element| matches!(element.curve, Curve::Line { .. }));
    if is_line { Measure::Length(element.into()) } else { Measure::Radius(element.into()) }
}

type Pairs<'a> = Vec<(&'a str, &'a str)>;

/// Of each equal pair, the curve that a dimension can drive and the one that it follows; then the pairs with none.
fn followers(sketch: &Sketch) -> (Pairs<'_>, Pairs<'_>) {
    let (mut pairs, mut unheld): (Pairs, Pairs) = Default::default();
    let mut trial = None;
    for constraint in &sketch.constraints {
        let Constraint::Equal(a, b) = constraint else { continue };
        let root = |element| {
            std::iter::successors(Some(element), |it: &&str| pairs.iter().find(|pair| pair.0 == *it).map(|pair| pair.1))
                .last()
        };
        if root(a.as_str()) == root(b.as_str()) || sketch.element(a).and(sketch.element(b)).is_none() {
            continue;
        }
        let trial = trial.get_or_insert_with(|| {
            let mut trial = sketch.clone();
            trial.constraints.retain(|constraint| !matches!(constraint, Constraint::Equal(..)));
            trial
        });
        match [(b, a), (a, b)].into_iter().find(|(follower, _)| trial.dimension(size_of(sketch, follower)).is_ok()) {
            Some((follower, leader)) => pairs.push((follower, leader)),
            None => unheld.push((a, b)),
        }
    }
    (pairs, unheld)
}
