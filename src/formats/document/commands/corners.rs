//! The commands that cut into earlier curves: fillet, chamfer and division.

use super::arcs::arc;
use super::picked::{Carrier, Picked};
use super::tangents::{circles, contact, touching};
use super::{Replay, differ, impossible, label, require};
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, left_of, line_crossing};
use crate::support::error::Result;
use crate::support::part21::{Entity, Item};
use nalgebra::RowVector4;

/// 1 for the right of the curve's carrier, and -1 for the left.
fn side(picked: &Picked, to_right: Item) -> Result<f64> {
    Ok(if to_right.flag()? { picked.sense } else { -picked.sense })
}

impl Replay {
    pub(super) fn fillet(&mut self, command: Entity) -> Result<Curve> {
        let [first, first_right, second, second_right, radius, trims, near] = command.after(1)?;
        let (a, b) = (self.picked(first)?, self.picked(second)?);
        let (radius, near) = (self.units.positive(radius)?, self.units.point(near)?);
        let sides = [touching(a.carrier, side(&a, first_right)?), touching(b.carrier, side(&b, second_right)?)];
        let answers = circles([sides[0], sides[1], (RowVector4::new(0.0, 0.0, 1.0, 0.0), radius)])
            .into_iter()
            .map(|(centre, _)| centre);
        let centre = answers.min_by(|a, b| (a - near).norm().total_cmp(&(b - near).norm()));
        let centre = centre.ok_or_else(|| impossible(command, "no arc of that radius touches both curves there"))?;
        let [start, end] = [a.carrier, b.carrier].map(|carrier| contact(carrier, centre, radius));
        require(command, differ(start, end), "its curves already meet smoothly")?;
        let sense = (start - centre).perp(&(end - centre)).signum();
        if trims.flag()? {
            let places = [self.find(first, &a, Some(start))?, self.find(second, &b, Some(end))?];
            self.trim(command, places[0], start, left_of(start - centre) * sense)?;
            self.trim(command, places[1], end, left_of(end - centre) * -sense)?;
        }
        Ok(arc(centre, start, end, sense))
    }

    pub(super) fn chamfer(&mut self, command: Entity) -> Result<Curve> {
        let [first, first_right, second, second_right, first_length, second_length, trims] = command.after(1)?;
        let (a, b) = (self.picked(first)?, self.picked(second)?);
        let (Carrier::Line { origin: p, step: u }, Carrier::Line { origin: q, step: v }) = (a.carrier, b.carrier)
        else {
            return Err(impossible(command, "it needs two lines"));
        };
        let crossing = line_crossing([p, p + u], [q, q + v]);
        let corner = p + u * crossing.ok_or_else(|| impossible(command, "its lines are parallel"))?.0;
        let lengths = [first_length, second_length.optional().unwrap_or(first_length)];
        // Each line is followed to the side of the other that the other's flag names.
        let legs = [(first, &a, u, v * side(&b, second_right)?), (second, &b, v, u * side(&a, first_right)?)];
        let mut ends = [corner; 2];
        for (index, (item, picked, along, other)) in legs.into_iter().enumerate() {
            let mut away = along.normalize() * along.perp(&other).signum();
            let place = self.find(item, picked, Some(corner));
            // Some writers set the flags at random, and a line that stops at the corner leaves no choice.
            let drawn = place.as_ref().ok().and_then(|place| self.elements[*place].curve.ends());
            if drawn.is_some_and(|ends| ends.iter().all(|end| away.dot(&(end - corner)) <= SAME_POINT)) {
                away = -away;
            }
            ends[index] = corner + away * self.units.positive(lengths[index])?;
            if trims.flag()? {
                self.trim(command, place?, ends[index], -away)?;
            }
        }
        Ok(Curve::Line { start: ends[0], end: ends[1] })
    }

    /// Ends an element at `point`, giving up what lies in the direction `onwards`. A circle stays whole.
    fn trim(&mut self, command: Entity, place: usize, point: Point2, onwards: Vector2) -> Result<()> {
        let curve = &mut self.elements[place].curve;
        let forwards = match *curve {
            Curve::Arc { centre, .. } => left_of(point - centre),
            _ => curve.tangent(0.0),
        };
        let keeps_start = forwards.dot(&onwards) > 0.0;
        let nearest = curve.at(curve.nearest(point));
        if let Curve::Line { start, end } | Curve::Arc { start, end, .. } = curve {
            let (kept, moved) = if keeps_start { (start, end) } else { (end, start) };
            require(command, differ(*kept, nearest), "it is too large, and would leave nothing of a curve")?;
            *moved = point;
        }
        Ok(())
    }

    /// The first piece keeps the curve's name, and the second takes the command's.
    pub(super) fn divide(&mut self, command: Entity) -> Result<()> {
        let [curve, division] = command.after(1)?;
        let [_, basis, parameter] = division.follow("POINT_ON_CURVE")?;
        let point = self.point_on(self.picked(basis)?.carrier, parameter)?;
        let place = self.find(curve, &self.picked(curve)?, Some(point))?;
        let whole = self.elements[place].curve.clone();
        let (start, end) = match whole.ends() {
            Some([start, end]) => (start, end),
            None => match self.nicks.insert(place, point) {
                Some(nick) => (nick, nick),
                None => return Ok(()),
            },
        };
        let inside = whole.distance_to(point) <= SAME_POINT && differ(start, point) && differ(point, end);
        require(command, inside, "its point is not between the ends of its curve")?;
        let piece = |start, end| match whole.centre() {
            Some(centre) => Curve::Arc { centre, start, end },
            None => Curve::Line { start, end },
        };
        self.elements[place].curve = piece(start, point);
        let second = piece(point, end);
        self.add_all(command, &label(command, second.noun())?, vec![second], self.elements[place].role)
    }
}
