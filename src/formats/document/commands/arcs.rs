//! Arcs and circles from points and sizes.

use super::picked::Carrier;
use super::units::direction;
use super::{IN_LINE, Replay, SAME_POINTS, differ, impossible, require, sense, unknown};
use crate::geometry::{Curve, Point2, SAME_POINT, circumcentre, heading, left_of, unit_at};
use crate::support::error::Result;
use crate::support::part21::{Entity, Item};
use std::f64::consts::TAU;

/// The arc from `start` to `end`, counter-clockwise when `sense` is positive.
pub fn arc(centre: Point2, start: Point2, end: Point2, sense: f64) -> Curve {
    let (start, end) = if sense > 0.0 { (start, end) } else { (end, start) };
    Curve::Arc { centre, start, end }
}

impl Replay {
    pub(super) fn arc(&self, command: Entity) -> Result<Curve> {
        let units = self.units;
        let curve = match command.keyword().trim_start_matches("CREATE_CIRCULAR_ARC_") {
            form @ ("CENTRE_ENDS" | "CONCENTRIC") => {
                let [centre, start, end, turn] = command.after(1)?;
                let centre = if form == "CONCENTRIC" { self.centre_of(centre)? } else { units.point(centre)? };
                let [start, end] = self.points([start, end])?;
                if self.verbatim {
                    return Ok(arc(centre, start, end, sense(turn)?));
                }
                require(command, differ(centre, end), SAME_POINTS)?;
                let on_circle = centre + (end - centre).normalize() * (start - centre).norm();
                arc(centre, start, if differ(end, on_circle) { on_circle } else { end }, sense(turn)?)
            }
            form @ ("START_CENTRE_ANGLE" | "START_CENTRE_LENGTH") => {
                let [centre, start, size, turn] = command.after(1)?;
                let ([centre, start], sense) = (self.points([centre, start])?, sense(turn)?);
                let radius = (start - centre).norm();
                let end_angle = if form == "START_CENTRE_ANGLE" {
                    units.angle(size)?
                } else {
                    heading(start - centre) + sense * shorter_sweep(command, units.positive(size)?, radius)?
                };
                arc(centre, start, centre + unit_at(end_angle) * radius, sense)
            }
            form @ ("START_END_ANGLE" | "START_END_RADIUS") => {
                let [start, end, size, turn] = command.after(1)?;
                let ([start, end], sense) = (self.points([start, end])?, sense(turn)?);
                require(command, differ(start, end), SAME_POINTS)?;
                let sweep = if form == "START_END_ANGLE" {
                    units.angle(size)?
                } else {
                    shorter_sweep(command, (end - start).norm(), units.positive(size)?)?
                };
                require(command, sweep > 0.0 && sweep < TAU, "its angle is not between none and a whole turn")?;
                let centre = start.lerp(&end, 0.5) + left_of(end - start) * (sense / (2.0 * (sweep / 2.0).tan()));
                arc(centre, start, end, sense)
            }
            "START_END_DIRECTION" => {
                let [start, end, leaving] = command.after(1)?;
                let ([start, end], leaving) = (self.points([start, end])?, direction(leaving)?);
                let aside = leaving.perp(&(end - start));
                require(command, aside.abs() > SAME_POINT, "its direction lies along its chord")?;
                arc(start + left_of(leaving) * ((end - start).norm_squared() / (2.0 * aside)), start, end, aside)
            }
            "3_POINTS" => {
                let [first, middle, last] = self.points(command.after(1)?)?;
                Curve::arc_through(first, middle, last).ok_or_else(|| impossible(command, IN_LINE))?
            }
            "ANGLES" => {
                let [centre, radius, from, to] = command.after(1)?;
                let (centre, radius) = (units.point(centre)?, units.positive(radius)?);
                let [from, to] = [units.angle(from)?, units.angle(to)?];
                let [start, end] = [from, to].map(|angle| centre + unit_at(angle) * radius);
                if !differ(start, end) && (to - from).abs() > TAU / 2.0 {
                    return Ok(Curve::Circle { centre, radius });
                }
                arc(centre, start, end, 1.0)
            }
            _ => return Err(unknown(command)),
        };
        let sound = matches!(curve, Curve::Arc { centre, start, end } if differ(start, end) && differ(centre, start));
        require(command, sound, SAME_POINTS)?;
        Ok(curve)
    }

    pub(super) fn circle(&self, command: Entity) -> Result<Curve> {
        let (centre, radius) = match command.keyword().trim_start_matches("CREATE_CIRCLE_") {
            "CENTRE_POINT" => {
                let [centre, radius] = command.after(1)?;
                let radius = if self.verbatim { self.units.length(radius) } else { self.units.positive(radius) };
                (self.units.point(centre)?, radius?)
            }
            "CONCENTRIC" => {
                let [other, radius] = command.after(1)?;
                (self.centre_of(other)?, self.units.positive(radius)?)
            }
            "2_POINTS" => {
                let [first, second] = self.points(command.after(1)?)?;
                require(command, differ(first, second), SAME_POINTS)?;
                (first.lerp(&second, 0.5), (second - first).norm() / 2.0)
            }
            "3_POINTS" => {
                let [first, second, third] = self.points(command.after(1)?)?;
                let centre = circumcentre(first, second, third).ok_or_else(|| impossible(command, IN_LINE))?;
                (centre, (first - centre).norm())
            }
            _ => return Err(unknown(command)),
        };
        Ok(Curve::Circle { centre, radius })
    }

    fn centre_of(&self, curve: Item) -> Result<Point2> {
        match self.picked(curve)?.carrier {
            Carrier::Circle { centre, .. } => Ok(centre),
            Carrier::Line { .. } => Err(curve.should_be("a circle or an arc")),
        }
    }
}

fn shorter_sweep(command: Entity, chord: f64, radius: f64) -> Result<f64> {
    require(command, chord <= 2.0 * radius + SAME_POINT, "its chord is longer than its diameter")?;
    Ok(2.0 * (chord / (2.0 * radius)).min(1.0).asin())
}
