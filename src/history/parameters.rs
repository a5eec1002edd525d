//! A history's values by name: `FEATURE.PARAMETER`, or a variable's own name.

use super::expression::{Expression, is_plain_name};
use super::{BlendKind, Extent, History, HoleHead, Layout, Operation, Plane, Variable};
use crate::error::{Error, Result};
use crate::geometry::{Position, Value};
use std::collections::HashMap;

/// One list serves shared and mutable borrows alike. Each entry says whether the value is in use.
macro_rules! values_of {
    ($operation:expr, $($borrow:tt)+) => {{
        let reach = |extent: &Extent| !extent.through_all && !extent.is_nothing();
        match $operation {
            Operation::Plane(Plane::Offset { distance, .. }) => vec![("distance", true, distance)],
            Operation::Sketch(placed) => ($($borrow)+ placed.sketch.dimensions).into_iter().map(|it| (it.name.as_str(), true, $($borrow)+ it.value)).collect(),
            Operation::Extrude(it) => vec![("depth", !it.first.through_all, $($borrow)+ it.first.depth), ("depth2", reach(&it.second), $($borrow)+ it.second.depth)],
            Operation::Revolve(it) => vec![("angle", true, $($borrow)+ it.first), ("angle2", it.second.number != 0.0, $($borrow)+ it.second)],
            Operation::Hole(it) => {
                let mut values = vec![("radius", true, $($borrow)+ it.radius), ("depth", !it.extent.through_all, $($borrow)+ it.extent.depth), ("tip_angle", !it.extent.through_all, $($borrow)+ it.tip_angle)];
                match $($borrow)+ it.head {
                    HoleHead::Plain => {}
                    HoleHead::Counterbore { radius, depth } => values.extend([("head_radius", true, radius), ("head_depth", true, depth)]),
                    HoleHead::Countersink { radius, angle } => values.extend([("head_radius", true, radius), ("head_angle", true, angle)]),
                }
                values.extend(Position::NAMES.into_iter().zip($($borrow)+ it.centre.0).map(|(name, value)| (name, true, value)));
                values
            }
            Operation::Blend(it) => {
                let first = (if it.kind == BlendKind::Fillet { "radius" } else { "length" }, true, $($borrow)+ it.size);
                [first].into_iter().chain(($($borrow)+ it.taper).into_iter().map(|taper| ("radius2", true, $($borrow)+ taper.size))).collect()
            }
            Operation::Pattern(it) => match $($borrow)+ it.layout {
                Layout::Rectangular { columns, column_spacing, rows, row_spacing, .. } => {
                    vec![("columns", true, columns), ("column_spacing", true, column_spacing), ("rows", true, rows), ("row_spacing", true, row_spacing)]
                }
                Layout::Circular { centre: Position([x, y, z]), count, angle, rings, ring_spacing, .. } => {
                    vec![("count", true, count), ("angle", true, angle), ("rings", true, rings), ("ring_spacing", true, ring_spacing), ("x", true, x), ("y", true, y), ("z", true, z)]
                }
            },
            Operation::Shell(it) => vec![("thickness", true, $($borrow)+ it.inner), ("outer_thickness", it.outer.number != 0.0, $($borrow)+ it.outer)],
            Operation::Draft(it) => vec![("angle", true, $($borrow)+ it.angle)],
            Operation::Offset(it) => vec![("distance", true, $($borrow)+ it.distance)],
            Operation::Plane(Plane::Fixed(_)) | Operation::Sweep(_) | Operation::Loft(_) | Operation::Import(_) => Vec::new(),
        }
    }};
}

impl Operation {
    /// The values that shape the feature now. A side that is off or through-all has none.
    pub fn values(&self) -> Vec<(&str, &Value)> {
        let shown = values_of!(self, &).into_iter().filter(|(_, in_use, value)| *in_use || value.formula.is_some());
        shown.map(|(name, _, value)| (name, value)).collect()
    }

    /// Every value, in use or not.
    pub fn values_mut(&mut self) -> Vec<(&str, &mut Value)> {
        values_of!(self, &mut).into_iter().map(|(name, _, value)| (name, value)).collect()
    }

    fn extent_mut(&mut self, parameter: &str) -> Option<&mut Extent> {
        match (self, parameter) {
            (Self::Extrude(extrude), "depth") => Some(&mut extrude.first),
            (Self::Extrude(extrude), "depth2") => Some(&mut extrude.second),
            (Self::Hole(hole), "depth") => Some(&mut hole.extent),
            _ => None,
        }
    }
}

impl History {
    /// Variables first, then each feature's values in order.
    pub fn parameters(&self) -> Vec<(String, &Value)> {
        let own = self.features.iter().flat_map(|feature| {
            feature.operation.values().into_iter().map(|(name, value)| (format!("{}.{name}", feature.name), value))
        });
        self.variables.iter().map(|variable| (variable.name.clone(), &variable.value)).chain(own).collect()
    }

    pub(super) fn parameters_mut(&mut self) -> Vec<(String, &mut Value)> {
        let own = self.features.iter_mut().flat_map(|feature| {
            let owner = &feature.name;
            feature.operation.values_mut().into_iter().map(move |(name, value)| (format!("{owner}.{name}"), value))
        });
        self.variables.iter_mut().map(|variable| (variable.name.clone(), &mut variable.value)).chain(own).collect()
    }

    /// Gives a parameter a number or a formula. A depth given to a through-all makes it blind.
    /// On an error nothing changes.
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let value = value_of(text).map_err(|fault| fault.at(name))?;
        let Some((_, slot)) = self.parameters_mut().into_iter().find(|(known, _)| known == name) else {
            return Err(self.unknown(name));
        };
        let before = std::mem::replace(slot, value);
        if let Err(fault) = self.evaluate() {
            self.parameters_mut()
                .into_iter()
                .filter(|(known, _)| known == name)
                .for_each(|(_, slot)| *slot = before.clone());
            return Err(fault);
        }
        if let Some((feature, parameter)) = name.rsplit_once('.')
            && let Some(index) = self.position(feature)
            && let Some(extent) = self.features[index].operation.extent_mut(parameter)
        {
            extent.through_all = false;
        }
        Ok(())
    }

    /// Adds a variable. On an error nothing changes.
    pub fn define(&mut self, name: &str, text: &str) -> Result<()> {
        if !is_plain_name(name) || name.contains('.') || self.variables.iter().any(|variable| variable.name == name) {
            return Err(Error::new(format!("`{name}` cannot name a new parameter"))
                .remedy("Use letters, digits and `_`, begin with a letter, and choose a name that is not taken."));
        }
        self.variables.push(Variable { name: name.into(), value: Value::default() });
        self.set(name, text).inspect_err(|_| drop(self.variables.pop()))
    }

    /// Works every formula out again, each after those that it cites. On an error nothing changes.
    pub fn evaluate(&mut self) -> Result<()> {
        let mut slots = self.parameters_mut();
        let places: HashMap<String, usize> =
            slots.iter().enumerate().map(|(place, (name, _))| (name.clone(), place)).collect();
        let mut formulas = vec![None; slots.len()];
        let mut waiting_for = vec![0; slots.len()];
        let mut cited_by = vec![Vec::new(); slots.len()];
        for (place, (name, value)) in slots.iter().enumerate() {
            let Some(text) = &value.formula else { continue };
            let formula: Expression = text.parse().map_err(|fault: Error| fault.at(name))?;
            for cited in formula.parameters() {
                let missing = || {
                    Error::new(format!("the formula cites `{cited}`, which is not a parameter"))
                        .remedy("Define it, or change the formula.")
                };
                cited_by[*places.get(cited).ok_or_else(|| missing().at(name))?].push(place);
                waiting_for[place] += 1;
            }
            formulas[place] = Some(formula);
        }
        let mut numbers: Vec<f64> = slots.iter().map(|(_, value)| value.number).collect();
        let mut ready: Vec<usize> = (0..slots.len()).filter(|place| waiting_for[*place] == 0).collect();
        while let Some(place) = ready.pop() {
            if let Some(formula) = &formulas[place] {
                numbers[place] = finite(formula.evaluate(&|cited| numbers[places[cited]]))
                    .map_err(|fault| fault.at(&slots[place].0))?;
            }
            for dependant in &cited_by[place] {
                waiting_for[*dependant] -= 1;
                ready.extend((waiting_for[*dependant] == 0).then_some(*dependant));
            }
        }
        let stuck: Vec<&str> = slots
            .iter()
            .zip(&waiting_for)
            .filter(|(_, count)| **count > 0)
            .map(|(slot, _)| slot.0.as_str())
            .take(8)
            .collect();
        if !stuck.is_empty() {
            return Err(Error::new(format!("the formulas of {} go round in a circle", stuck.join(", ")))
                .remedy("Give one of them a number."));
        }
        slots.iter_mut().zip(numbers).for_each(|((_, value), number)| value.number = number);
        Ok(())
    }

    fn unknown(&self, name: &str) -> Error {
        let mut known: Vec<String> = self.parameters().into_iter().map(|(known, _)| known).collect();
        let shared_start = |known: &String| {
            known.to_lowercase().chars().zip(name.to_lowercase().chars()).take_while(|(a, b)| a == b).count()
        };
        known.sort_by_key(|known| std::cmp::Reverse(shared_start(known)));
        let more = if known.len() > 8 { ", and others that `inkform inspect` lists" } else { "" };
        known.truncate(8);
        Error::new(format!("there is no parameter `{name}`")).remedy(match known.is_empty() {
            true => "This model has none.".into(),
            false => format!("The model has {}{more}.", known.join(", ")),
        })
    }
}

/// A bare number is kept as a number, and anything else as the formula that the user wrote.
pub fn value_of(text: &str) -> Result<Value> {
    let formula: Expression = text.parse()?;
    let number = if formula.parameters().is_empty() { finite(formula.evaluate(&|_| 0.0))? } else { 0.0 };
    let is_bare = text.trim().parse::<f64>().is_ok_and(f64::is_finite);
    Ok(Value { number, formula: (!is_bare).then(|| text.trim().into()) })
}

fn finite(number: f64) -> Result<f64> {
    match number.is_finite() {
        true => Ok(number),
        false => Err(Error::new(format!("the formula comes to {number}"))
            .remedy("Look for a division by zero or the root of a negative number.")),
    }
}
