//! Rectangular and circular patterns: copies of earlier features' tools.

use super::copying::{Originals, Relocation, Station, rotation};
use super::{Built, unit, within_reach};
use crate::geometry::{Point3, SAME_POINT, Value, Vector3};
use crate::history::{Layout, Pattern};
use crate::kernel::Turn;
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::support::error::{Error, Result};

/// Instances in one pattern, originals included. It keeps a mistyped count from stalling the rebuild.
const MAX_INSTANCES: f64 = 2000.0;

pub(super) fn build(name: &str, pattern: &Pattern, stage: &Stage) -> Built {
    let originals = Originals::of(&pattern.features, stage)?;
    let counts = counts_of(&pattern.layout, originals.tools.len())?;
    originals.copy(name, "pattern", stage, |original| stations_of(&pattern.layout, counts, original))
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
fn stations_of(layout: &Layout, [columns, rows]: [u32; 2], original: &Solid) -> Result<Vec<Station>> {
    let indices = (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))).skip(1);
    let still = Turn { origin: Point3::origin(), axis: Vector3::z(), degrees: 0.0 };
    let station =
        |column, row, turn, shift| Station { place: [column, row], relocation: Relocation::Rigid(turn, shift) };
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
            Ok(indices.map(|(column, row)| station(column, row, still, shift(column, row))).collect())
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
                    true => station(column, row, turn, out),
                    false => station(column, row, still, rotation(turn) * arm - arm + out),
                }
            };
            Ok(indices.map(place).collect())
        }
    }
}
