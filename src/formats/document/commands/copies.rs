//! Transforms and patterns. A moved curve keeps its name; a copy's is the command's, then its source's.

use super::outlines::ellipse_with_axes;
use super::picked::Carrier;
use super::units::{direction, positive};
use super::{Replay, WORK_PER_CURVE, label, require, sense, unknown};
use crate::geometry::{Curve, Point2, Vector2, left_of};
use crate::sketch::Element;
use crate::sketch::MAX_CURVES;
use crate::support::error::Result;
use crate::support::part21::Entity;
use nalgebra::Rotation2;
use std::f64::consts::FRAC_PI_2;

type Map = Box<dyn Fn(Point2) -> Point2>;

fn turned(centre: Point2, angle: f64) -> Map {
    Box::new(move |point| centre + Rotation2::new(angle) * (point - centre))
}

fn shifted(by: Vector2) -> Map {
    Box::new(move |point| point + by)
}

impl Replay {
    pub(super) fn transform(&mut self, command: Entity) -> Result<()> {
        let (units, mut even) = (self.units, true);
        let map: Map = match command.keyword().trim_start_matches("SKETCH_TRANSFORM_") {
            "TRANSLATE" => {
                let [x, y] = command.after(3)?;
                shifted(Vector2::new(units.length(x)?, units.length(y)?))
            }
            "ROTATE" => {
                let [angle, centre, turn] = command.after(3)?;
                turned(units.point(centre)?, units.angle(angle)? * sense(turn)?)
            }
            "MIRROR" => {
                let [axis] = command.after(3)?;
                let line @ Carrier::Line { .. } = self.picked(axis)?.carrier else {
                    return Err(axis.should_be("a line"));
                };
                Box::new(move |point| point + (line.foot(point) - point) * 2.0)
            }
            "SCALE" => {
                let [x, y, fixed] = command.after(3)?;
                let (scale, fixed) = (Vector2::new(positive(x)?, positive(y)?), units.point(fixed)?);
                even = scale.x == scale.y;
                Box::new(move |point| fixed + (point - fixed).component_mul(&scale))
            }
            _ => return Err(unknown(command)),
        };
        let (items, label) = (command.items(), label(command, "Copy")?);
        let preserves = items[2].flag()?;
        for place in self.selection(items[1])? {
            let Element { name, curve, role } = self.elements[place].clone();
            let mut pieces = if even { vec![curve.mapped(&map)] } else { stretched(&curve, &map) };
            if !preserves {
                let points = if let Curve::Spline { points, .. } = &curve { points.as_slice() } else { &[] };
                command.spend(WORK_PER_CURVE + name.len() + size_of_val(points))?;
                self.elements[place].curve = pieces.remove(0);
            }
            self.add_all(command, &format!("{label}_{name}"), pieces, role)?;
        }
        Ok(())
    }

    pub(super) fn pattern(&mut self, command: Entity) -> Result<()> {
        let units = self.units;
        let within_limit = |copies: usize| {
            require(command, copies <= MAX_CURVES, &format!("it would make more than {MAX_CURVES} curves"))
        };
        let copies: Vec<(String, Map)> = match command.keyword() {
            "CREATE_PATTERN_RECTANGULAR" => {
                let [along, rows, columns, row_spacing, column_spacing, turn] = command.after(3)?;
                let (along, rows, columns) = (direction(along)?, rows.count()?, columns.count()?);
                require(command, rows > 0 && columns > 0, "it has no rows or no columns")?;
                within_limit((rows as usize).saturating_mul(columns as usize))?;
                let column_step = along * units.length(column_spacing)?;
                let row_step = left_of(along) * (units.length(row_spacing)? * sense(turn)?);
                let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row))).skip(1);
                let copy = |(column, row): (u32, u32)| {
                    (format!("{column}_{row}"), shifted(column_step * f64::from(column) + row_step * f64::from(row)))
                };
                cells.map(copy).collect()
            }
            "CREATE_PATTERN_CIRCULAR" => {
                let [count, angle, centre, turns, reference] = command.after(3)?;
                let (count, angle, turns) = (count.count()?, units.angle(angle)?, turns.flag()?);
                let [centre, reference] = self.points([centre, reference])?;
                within_limit(count as usize)?;
                let copy = |index: u32| {
                    let turn = turned(centre, angle * f64::from(index));
                    (index.to_string(), if turns { turn } else { shifted(turn(reference) - reference) })
                };
                (1..=count).map(copy).collect()
            }
            _ => return Err(unknown(command)),
        };
        let (places, label) = (self.selection(command.items()[2])?, label(command, "Pattern")?);
        within_limit(copies.len().saturating_mul(places.len()))?;
        command.spend(copies.len() * WORK_PER_CURVE)?;
        for (cell, map) in &copies {
            for place in &places {
                let Element { name, curve, role } = &self.elements[*place];
                self.add_all(command, &format!("{label}_{cell}_{name}"), vec![curve.mapped(map)], *role)?;
            }
        }
        Ok(())
    }
}

/// The curve under a scaling that differs between x and y. An arc becomes conics of up to a quarter turn.
fn stretched(curve: &Curve, map: &Map) -> Vec<Curve> {
    match *curve {
        Curve::Circle { centre, .. } | Curve::Ellipse { centre, .. } => {
            // Two conjugate half diameters, turned until they are square to each other.
            let [a, b] = [0.0, 0.25].map(|t| map(curve.at(t)) - map(centre));
            let (sin, cos) = ((2.0 * a.dot(&b)).atan2(a.norm_squared() - b.norm_squared()) / 2.0).sin_cos();
            vec![ellipse_with_axes(map(centre), a * cos + b * sin, b * cos - a * sin)]
        }
        Curve::Arc { centre, .. } => {
            let count = (curve.sweep() / FRAC_PI_2 - 1e-9).ceil().max(1.0);
            let weight = (curve.sweep() / count / 2.0).cos();
            let piece = |index: u32| {
                let [start, middle, end] = [0.0, 0.5, 1.0].map(|t| curve.at((f64::from(index) + t) / count));
                Curve::Conic { start, apex: centre + (middle - centre) / weight, end, weight }.mapped(map)
            };
            (0..count as u32).map(piece).collect()
        }
        _ => vec![curve.mapped(map)],
    }
}
