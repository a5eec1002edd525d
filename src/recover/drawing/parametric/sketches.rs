//! Giving each sketch the relations and dimensions through which formulas can move it.

use super::linear::{LinearForm, Precedence};
use super::sensitivity::Sensitivity;
use crate::geometry::{Curve, KERNEL_POINT, Point2, Point3, bounds};
use crate::history::{History, Operation, PlacedSketch};
use crate::recover::decompose::constrained;
use crate::sketch::{Constraint, Element, Measure, Role, Sketch, Spot};
use crate::support::error::{Error, Result};
use std::collections::HashSet;

/// Moves no curve in space.
pub fn prepare(history: &mut History) {
    let turned = history.features.iter().filter_map(|feature| match &feature.operation {
        Operation::Revolve(revolve) => Some(revolve.sketch.clone()),
        _ => None,
    });
    let turned: HashSet<String> = turned.collect();
    for feature in &mut history.features {
        let is_turned = turned.contains(&feature.name);
        let Operation::Sketch(placed) = &mut feature.operation else { continue };
        leave_relations(&mut placed.sketch);
        if is_turned {
            draw_axis(&mut placed.sketch);
        }
        measure_from_origin(placed);
    }
}

/// Its dimensions and its hold on the origin make way for the drawing's.
fn leave_relations(sketch: &mut Sketch) {
    if sketch.constraints.is_empty() && sketch.elements.iter().all(|element| element.role == Role::Profile) {
        let inferred = constrained(&Vec::from_iter(sketch.elements.iter().map(|element| element.curve.clone())));
        if inferred.elements.iter().zip(&sketch.elements).all(|(new, old)| new.name == old.name) {
            *sketch = inferred;
        }
    }
    if is_joined(sketch) {
        sketch.dimensions.clear();
        // A rectangle is square only by chance.
        let is_rectangle = sketch.elements.len() == 4 && sketch.elements.iter().all(|it| it.curve.radius().is_none());
        sketch.constraints.retain(|constraint| !(is_rectangle && matches!(constraint, Constraint::Equal(..))));
        sketch.constraints.retain(|constraint| !matches!(constraint, Constraint::Coincident(_, Spot::Origin)));
    }
}

/// Dimensions would pull apart curves that nothing joins.
fn is_joined(sketch: &Sketch) -> bool {
    sketch.profile().all(|element| element.curve.ends().is_none())
        || sketch.constraints.iter().any(|constraint| matches!(constraint, Constraint::Coincident(..)))
}

/// The sketch's own y axis cannot be moved by a dimension, but a line on it can.
fn draw_axis(sketch: &mut Sketch) {
    if sketch.elements.iter().all(|element| element.role != Role::Axis) {
        let ends = bounds(sketch.elements.iter().flat_map(|element| element.curve.bounds()));
        let [start, end] = ends.map(|end| Point2::new(0.0, end.y));
        let axis = sketch.add(Curve::Line { start, end }, Role::Axis);
        sketch.constraints.push(Constraint::Vertical(axis));
    }
}

/// A dimension cannot change its sign, and from the part's lowest corner none needs to.
fn measure_from_origin(PlacedSketch { frame, sketch, .. }: &mut PlacedSketch) {
    let corner = frame.to_local(Point3::origin());
    if corner.coords.norm() > KERNEL_POINT && sketch.dimensions.is_empty() {
        sketch.elements.iter_mut().for_each(|element| element.curve = element.curve.mapped(|at| at - corner.coords));
        frame.origin = frame.to_model(corner);
    }
}

/// Fixes each sketch with dimensions, by choice those that the `cited` entries are.
pub fn dimension(history: &mut History, sensitivity: &Sensitivity, cited: &HashSet<usize>) {
    for (place, outline) in &sensitivity.outlines {
        if let Operation::Sketch(PlacedSketch { sketch, .. }) = &mut history.features[*place].operation
            && is_joined(sketch)
        {
            let is_cited = |form: &LinearForm| form.unknowns().any(|unknown| cited.contains(&unknown));
            sketch.dimension_all(outline.measures(is_cited));
        }
    }
}

/// Enters each sketch's dimensions in the system, and its hold on the origin.
pub fn enter(history: &History, Sensitivity { outlines, system, .. }: &mut Sensitivity) {
    for (place, outline) in outlines {
        let feature = &history.features[*place];
        let Operation::Sketch(PlacedSketch { sketch, .. }) = &feature.operation else { continue };
        for constraint in &sketch.constraints {
            if let Constraint::Coincident(spot, Spot::Origin) = constraint {
                let places = [Measure::Width, Measure::Height].map(|measure| measure(Spot::Origin, spot.clone()));
                places.iter().filter_map(|measure| outline.form_of(measure)).for_each(|form| system.hold(&form));
            }
        }
        for dimension in &sketch.dimensions {
            let name = format!("{}.{}", feature.name, dimension.name);
            let parameter = system.enter(name, dimension.value.number, Precedence::Parameter(*place));
            outline.form_of(&dimension.measure).iter().for_each(|form| system.equate(form, &parameter));
        }
    }
}

/// The sketches whose outlines can still move. Fails if one no longer stands as it was drawn.
pub fn loose(history: &History) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for feature in &history.features {
        let Operation::Sketch(PlacedSketch { sketch, .. }) = &feature.operation else { continue };
        let mut solved = sketch.clone();
        solved.solve().map_err(|fault| fault.at(&feature.name))?;
        let has_moved = |(a, b): (&Element, &Element)| (a.curve.at(0.3) - b.curve.at(0.3)).norm() > KERNEL_POINT;
        if sketch.elements.iter().zip(&solved.elements).any(has_moved) {
            return Err(Error::new("its dimensions would move it").at(&feature.name));
        }
        let movable = sketch.freedom().movable;
        names.extend(sketch.profile().any(|element| movable.contains(&element.name)).then(|| feature.name.clone()));
    }
    Ok(names)
}
