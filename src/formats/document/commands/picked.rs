//! A command cites an earlier curve by an explicit copy of it, which is matched here by geometry.

use super::arcs::arc;
use super::outlines::{ellipse_with_axes, segments};
use super::units::direction;
use super::{Replay, differ};
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, heading, left_of, unit_at};
use crate::support::error::{Error, Result};
use crate::support::part21::{Entity, Item};

/// The whole line or circle that a curve lies on. Its parameter is ISO 10303-42's, with angles in radians.
#[derive(Clone, Copy)]
pub enum Carrier {
    Line { origin: Point2, step: Vector2 },
    Circle { centre: Point2, radius: f64, zero: f64 },
}

impl Carrier {
    fn of(curve: &Curve) -> Option<Self> {
        match *curve {
            Curve::Line { start, end } => differ(start, end).then(|| Self::Line { origin: start, step: end - start }),
            _ => Some(Self::Circle { centre: curve.centre()?, radius: curve.radius()?, zero: 0.0 }),
        }
    }

    pub fn foot(self, point: Point2) -> Point2 {
        match self {
            Self::Line { origin, step } => origin + step * (step.dot(&(point - origin)) / step.norm_squared()),
            Self::Circle { centre, radius, .. } => centre + unit_at(heading(point - centre)) * radius,
        }
    }

    fn holds(self, curve: &Curve) -> bool {
        match (self, curve) {
            (Self::Line { .. }, Curve::Line { start, end }) => {
                [start, end].iter().all(|p| !differ(**p, self.foot(**p)))
            }
            (Self::Circle { centre, radius, .. }, _) => curve
                .centre()
                .zip(curve.radius())
                .is_some_and(|(own, size)| !differ(own, centre) && (size - radius).abs() <= SAME_POINT),
            _ => false,
        }
    }
}

pub struct Picked {
    pub carrier: Carrier,
    /// 1 where it runs with its carrier's parameter, and -1 against.
    pub sense: f64,
    /// The part of the carrier that it covers, where it is trimmed.
    span: Option<Curve>,
}

impl Replay {
    /// A line or a circle, whole or trimmed. The command that drew one is taken too, though the standard forbids it.
    pub(super) fn picked(&self, item: Item) -> Result<Picked> {
        let entity = item.entity()?;
        if let Some([place]) = self.made.get(&entity.id()).map(Vec::as_slice) {
            let curve = &self.elements[*place].curve;
            let carrier = Carrier::of(curve).ok_or_else(|| entity.is_not("a line or a circle"))?;
            return Ok(Picked { carrier, sense: 1.0, span: Some(curve.clone()) });
        }
        if entity.keyword() != "TRIMMED_CURVE" {
            return Ok(Picked { carrier: self.carrier(entity)?, sense: 1.0, span: None });
        }
        let [_, basis, first, second, agrees, preference] = entity.attributes()?;
        let (carrier, sense) = (self.carrier(basis.entity()?)?, if agrees.flag()? { 1.0 } else { -1.0 });
        let prefers_points = preference.word()? != "PARAMETER";
        let trim = |set: Item| {
            let members = set.each(Ok)?;
            match members.iter().find(|one| one.is_reference() == prefers_points).or(members.first()) {
                Some(point) if point.is_reference() => self.units.point(*point),
                Some(parameter) => self.point_on(carrier, *parameter),
                None => Err(set.should_be("a point or a parameter")),
            }
        };
        let (start, end) = (trim(first)?, trim(second)?);
        let span = match carrier {
            Carrier::Line { .. } => Some(Curve::Line { start, end }),
            Carrier::Circle { centre, .. } => differ(start, end).then(|| arc(centre, start, end, sense)),
        };
        Ok(Picked { carrier, sense, span })
    }

    fn carrier(&self, entity: Entity) -> Result<Carrier> {
        match entity.keyword() {
            "LINE" => {
                let [_, origin, vector] = entity.attributes()?;
                let [_, along, magnitude] = vector.follow("VECTOR")?;
                let step = direction(along)? * self.units.positive(magnitude)?;
                Ok(Carrier::Line { origin: self.units.point(origin)?, step })
            }
            "CIRCLE" => {
                let [_, placement, radius] = entity.attributes()?;
                let (centre, axis) = self.placement(placement)?;
                Ok(Carrier::Circle { centre, radius: self.units.positive(radius)?, zero: heading(axis) })
            }
            _ => Err(entity.is_not("a line or a circle")),
        }
    }

    fn placement(&self, item: Item) -> Result<(Point2, Vector2)> {
        let [_, location, axis] = item.follow("AXIS2_PLACEMENT_2D")?;
        Ok((self.units.point(location)?, axis.optional().map_or(Ok(Vector2::x()), direction)?))
    }

    pub(super) fn point_on(&self, carrier: Carrier, parameter: Item) -> Result<Point2> {
        Ok(match carrier {
            Carrier::Line { origin, step } => origin + step * parameter.real()?,
            Carrier::Circle { centre, radius, zero } => centre + unit_at(zero + self.units.angle(parameter)?) * radius,
        })
    }

    /// The element that `picked` is a copy of: the best fit, and of equal fits the newest.
    pub(super) fn find(&self, item: Item, picked: &Picked, near: Option<Point2>) -> Result<usize> {
        item.owner.spend(self.elements.len())?;
        let misfit = |curve: &Curve| match &picked.span {
            Some(span) if !covers_middle(span, curve) && !covers_middle(curve, span) => None,
            Some(span) => Some((curve.length() - span.length()).abs() + (curve.at(0.5) - span.at(0.5)).norm()),
            None => Some(near.map_or(f64::from(curve.ends().is_some()), |near| curve.distance_to(near))),
        };
        let on_carrier = self.elements.iter().enumerate().rev().filter(|(_, one)| picked.carrier.holds(&one.curve));
        let fits = on_carrier.filter_map(|(place, one)| Some(((misfit(&one.curve)? / SAME_POINT).round(), place)));
        fits.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place).ok_or_else(|| undrawn(item))
    }

    /// The elements of a `geometric_curve_set`, each once.
    pub(super) fn selection(&self, set: Item) -> Result<Vec<usize>> {
        let [_, members] = set.follow("GEOMETRIC_CURVE_SET")?;
        let mut places = members.each(|member| self.members(member))?.concat();
        places.sort_unstable();
        places.dedup();
        Ok(places)
    }

    fn members(&self, member: Item) -> Result<Vec<usize>> {
        let entity = member.entity()?;
        if let Some(places) = self.made.get(&entity.id()) {
            entity.spend(size_of_val(places.as_slice()))?;
            return Ok(places.clone());
        }
        match entity.keyword() {
            "CARTESIAN_POINT" => Ok(Vec::new()),
            "POLYLINE" => {
                let [_, points] = entity.attributes()?;
                let find = |side: Curve| {
                    let carrier = Carrier::of(&side).ok_or_else(|| undrawn(member))?;
                    self.find(member, &Picked { carrier, sense: 1.0, span: Some(side) }, None)
                };
                segments(&points.each(|point| self.units.point(point))?).into_iter().map(find).collect()
            }
            "ELLIPSE" => {
                let [_, placement, first, second] = entity.attributes()?;
                let (centre, axis) = self.placement(placement)?;
                let [first, second] = [self.units.positive(first)?, self.units.positive(second)?];
                let copy = ellipse_with_axes(centre, axis * first, left_of(axis) * second);
                // Either end of the long axis may be the first.
                let at = |curve: &Curve, t: f64| {
                    !differ(curve.at(t), copy.at(0.0)) && !differ(curve.at(t + 0.25), copy.at(0.25))
                };
                self.newest(member, |curve| {
                    matches!(curve, Curve::Ellipse { centre: own, .. } if !differ(*own, centre))
                        && (at(curve, 0.0) || at(curve, 0.5))
                })
            }
            "B_SPLINE_CURVE_WITH_KNOTS" | "BEZIER_CURVE" => {
                // No two systems draw a spline alike, so only its ends can be compared.
                let items = entity.items();
                let poles = items.get(2).ok_or_else(|| entity.is_not("a spline"))?.each(|p| self.units.point(p))?;
                let (Some(first), Some(last)) = (poles.first(), poles.last()) else { return Err(undrawn(member)) };
                self.newest(member, |curve| {
                    let ends = match curve {
                        Curve::Spline { points, closed: true } => points.first().map(|point| [*point; 2]),
                        Curve::Spline { .. } | Curve::Conic { .. } => curve.ends(),
                        _ => None,
                    };
                    ends.is_some_and(|[start, end]| !differ(start, *first) && !differ(end, *last))
                })
            }
            _ => Ok(vec![self.find(member, &self.picked(member)?, None)?]),
        }
    }

    fn newest(&self, member: Item, matches: impl Fn(&Curve) -> bool) -> Result<Vec<usize>> {
        member.owner.spend(self.elements.len())?;
        let place = self.elements.iter().rposition(|element| matches(&element.curve));
        Ok(vec![place.ok_or_else(|| undrawn(member))?])
    }
}

fn covers_middle(curve: &Curve, other: &Curve) -> bool {
    curve.distance_to(other.at(0.5)) <= SAME_POINT
}

fn undrawn(item: Item) -> Error {
    item.should_be("a copy of a curve that the commands before it drew")
}
