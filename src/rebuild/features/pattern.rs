//! Rectangular and circular patterns: copies of earlier features' tools.

use super::combine::combine;
use super::extrude::CLEARANCE;
use super::{Built, unit, within_reach};
use crate::geometry::{Point3, SAME_POINT, Value, Vector3};
use crate::history::{BasicName, Layout, Operation, Origin, Pattern};
use crate::kernel::Turn;
use crate::rebuild::build::{Build, Step, Warning};
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::Tool;
use crate::support::error::{Error, Result};
use nalgebra::{Isometry3, Rotation3, Translation3, Unit};
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

/// Instances in one pattern, originals included. It keeps a mistyped count from stalling the rebuild.
const MAX_INSTANCES: f64 = 2000.0;

#[derive(Clone, Copy)]
struct Place {
    column: u32,
    row: u32,
    turn: Turn,
    shift: Vector3,
}

pub(super) fn build(name: &str, pattern: &Pattern, stage: &Stage) -> Built {
    let sources = sources_of(pattern, stage)?;
    let originals: Vec<&Tool> = sources.iter().flat_map(|step| &step.tools).collect();
    if originals.is_empty() {
        return Err(Error::new("it has nothing to copy").remedy("Choose a feature that adds or cuts material.").into());
    }
    let counts = counts_of(&pattern.layout, originals.len())?;
    let mut copies = Vec::new();
    for original in originals {
        let places = places_of(&pattern.layout, counts, &original.solid)?;
        let source = match &original.stretched {
            Some(stretched) => Rc::new(stretched(depth_through_all(&original.solid, &places, stage)?)?),
            None => original.solid.clone(),
        };
        for place in places {
            let mut copy = Tool::new(original.effect, copied(name, &source, place)?);
            if let Some(stretched) = original.stretched.clone() {
                let name = name.to_string();
                copy.stretched = Some(Rc::new(move |least| copied(&name, &stretched(least)?, place)));
            }
            copies.push(copy);
        }
    }
    let mut product = combine(name, copies, stage)?;
    let uncopied =
        sources.iter().filter(|step| step.tools.is_empty() && !matches!(*step.settled, Operation::Pattern(_)));
    for step in uncopied.filter(|step| step.frame.is_none()) {
        let cause = format!("{} is not copied, since a {} has no shape of its own", step.name, step.settled.kind());
        product.warnings.push(Warning::Other(Error::new(cause).remedy("Apply it to the copies after the pattern.")));
    }
    let idle =
        product.solid.as_ref().map_or(0, |solid| counts[0] as usize * counts[1] as usize - 1 - shown(name, solid));
    if idle > 0 && product.warnings.is_empty() {
        product
            .warnings
            .push(Warning::Other(Error::new(format!("no face of the part comes from {idle} of its copies"))));
    }
    Ok(product)
}

/// For a pattern that built: the feature behind each of its tools, and the movement that made the copy.
pub fn copies_of<'a>(pattern: &Pattern, build: &'a Build) -> Result<Vec<(&'a str, Isometry3<f64>)>> {
    Ok(copies_by_place(pattern, build)?.into_iter().map(|copy| (copy.feature, copy.movement)).collect())
}

#[derive(Clone)]
pub struct Instance<'a> {
    pub feature: &'a str,
    /// Its column and row in each pattern that it came through, innermost first, as its faces' names have them.
    pub places: Vec<[u32; 2]>,
    pub movement: Isometry3<f64>,
}

pub fn copies_by_place<'a>(pattern: &Pattern, build: &'a Build) -> Result<Vec<Instance<'a>>> {
    let mut chosen: HashSet<&String> = pattern.features.iter().collect();
    for step in build.steps.iter().rev() {
        if let (true, Operation::Pattern(inner)) = (chosen.contains(&step.name), &*step.settled) {
            chosen.extend(&inner.features);
        }
    }
    let mut copies = Vec::new();
    for step in build.steps.iter().filter(|step| chosen.contains(&step.name)) {
        let originals = match &*step.settled {
            Operation::Pattern(inner) => copies_by_place(inner, build)?,
            _ => vec![
                Instance { feature: &step.name, places: Vec::new(), movement: Isometry3::identity() };
                step.tools.len()
            ],
        };
        for (Instance { feature, places, movement }, tool) in originals.into_iter().zip(&step.tools) {
            for Place { column, row, turn, shift } in
                places_of(&pattern.layout, counts_of(&pattern.layout, 1)?, &tool.solid)?
            {
                let turning = Isometry3::rotation_wrt_point(rotation(turn).into(), turn.origin);
                let places = [&places[..], &[[column, row]]].concat();
                copies.push(Instance { feature, places, movement: Translation3::from(shift) * turning * movement });
            }
        }
    }
    Ok(copies)
}

/// The chosen features, and those behind a chosen pattern, in the history's order.
fn sources_of<'a>(pattern: &'a Pattern, stage: &'a Stage) -> Result<Vec<&'a Step>> {
    let mut sources = BTreeMap::new();
    let mut waiting: Vec<&String> = pattern.features.iter().collect();
    while let Some(name) = waiting.pop() {
        let step = stage.built(name)?;
        if let (None, Operation::Pattern(inner)) = (sources.insert(stage.ages()[name], step), &*step.settled) {
            waiting.extend(&inner.features);
        }
    }
    Ok(sources.into_values().collect())
}

fn counts_of(layout: &Layout, originals: usize) -> Result<[u32; 2]> {
    let ways: [(&str, &Value, &str, &Value); 2] = match layout {
        Layout::Rectangular { columns, column_spacing, rows, row_spacing, .. } => {
            [("columns", columns, "column_spacing", column_spacing), ("rows", rows, "row_spacing", row_spacing)]
        }
        Layout::Circular { count, angle, rings, ring_spacing, .. } => {
            [("count", count, "angle", angle), ("rings", rings, "ring_spacing", ring_spacing)]
        }
    };
    for (what, count, step_name, step) in ways {
        if count.number.round() < 1.0 || (count.number - count.number.round()).abs() > 1e-6 {
            return Err(
                Error::new(format!("its {what} is {}", count.number)).remedy("Make it a whole number, 1 or more.")
            );
        }
        if count.number > 1.5 && step.number.abs() < SAME_POINT {
            return Err(Error::new(format!("its {step_name} is {}", step.number)).remedy("Set the copies apart."));
        }
    }
    let counts = ways.map(|(_, count, ..)| count.number.round());
    let instances = counts[0] * counts[1] * originals as f64;
    if instances > MAX_INSTANCES {
        return Err(Error::new(format!("it would make {instances} instances"))
            .remedy(format!("Keep it within {MAX_INSTANCES}.")));
    }
    Ok(counts.map(|count| count as u32))
}

/// Where each copy of `original` goes.
fn places_of(layout: &Layout, [columns, rows]: [u32; 2], original: &Solid) -> Result<Vec<Place>> {
    let indices = (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))).skip(1);
    let still = Turn { origin: Point3::origin(), axis: Vector3::z(), degrees: 0.0 };
    let stride = |what, count: u32, direction: Vector3, spacing: &Value| match count {
        1 => Ok(Vector3::zeros()),
        _ => unit(what, direction).map(|unit| unit * spacing.number),
    };
    match layout {
        Layout::Rectangular { column_direction, row_direction, column_spacing, row_spacing, .. } => {
            let across = stride("column direction", columns, **column_direction, column_spacing)?;
            let down = stride("row direction", rows, **row_direction, row_spacing)?;
            let shift = |column: u32, row: u32| across * f64::from(column) + down * f64::from(row);
            within_reach("last copy", shift(columns - 1, rows - 1).into())?;
            Ok(indices.map(|(column, row)| Place { column, row, turn: still, shift: shift(column, row) }).collect())
        }
        Layout::Circular { centre, axis, angle, ring_spacing, turns, .. } => {
            let centre = &centre.point();
            within_reach("centre", *centre)?;
            let axis = unit("axis", **axis)?;
            let arm = original.brep().mass()?.centroid - centre;
            let radial = arm - axis * arm.dot(&axis);
            if rows > 1 && radial.norm() < SAME_POINT {
                return Err(Error::new("the original is on the axis, so its rings have no outward direction")
                    .remedy("Move the axis, or make one ring."));
            }
            let outward = stride("ring direction", rows, radial, ring_spacing)?;
            let place = |(column, row): (u32, u32)| {
                let turn = Turn { origin: *centre, axis, degrees: angle.number * f64::from(column) };
                let out = rotation(turn) * outward * f64::from(row);
                match turns {
                    true => Place { column, row, turn, shift: out },
                    false => Place { column, row, turn: still, shift: rotation(turn) * arm - arm + out },
                }
            };
            Ok(indices.map(place).collect())
        }
    }
}

fn rotation(turn: Turn) -> Rotation3<f64> {
    Rotation3::from_axis_angle(&Unit::new_normalize(turn.axis), turn.degrees.to_radians())
}

/// A depth that takes every copy right through the part, whichever way it points.
fn depth_through_all(original: &Solid, places: &[Place], stage: &Stage) -> Result<f64> {
    let ball = |[low, high]: [Point3; 2]| (low.lerp(&high, 0.5), (high - low).norm() / 2.0);
    let ((own, own_size), (part, part_size)) = (ball(original.brep().bounds()?), ball(stage.part()?.brep().bounds()?));
    let apart = |place: &Place| {
        (place.turn.origin + rotation(place.turn) * (own - place.turn.origin) + place.shift - part).norm()
    };
    Ok(places.iter().map(apart).fold(0.0, f64::max) + own_size + part_size + CLEARANCE)
}

fn copied(name: &str, source: &Solid, Place { column, row, turn, shift }: Place) -> Result<Solid> {
    let copy_of = |_, basic: &BasicName| BasicName {
        feature: name.into(),
        origin: Origin::Copy { column, row, source: basic.clone().into() },
    };
    Named::renamed(source.brep().moved(turn, shift)?, source, copy_of).finish(&Ages::new())
}

/// How many of the pattern's copies have a face in the solid.
fn shown(name: &str, solid: &Solid) -> usize {
    let own = solid.faces().iter().flat_map(|face| face.basics()).filter(|basic| basic.feature == name);
    let place = |basic: &BasicName| {
        if let Origin::Copy { column, row, .. } = basic.origin { Some((column, row)) } else { None }
    };
    own.filter_map(place).collect::<HashSet<_>>().len()
}
