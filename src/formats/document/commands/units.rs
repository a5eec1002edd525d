//! The units of a representation's context, and measures read in them.

use crate::geometry::{Point2, Vector2};
use crate::support::error::{Error, Result};
use crate::support::part21::{Entity, Item};

/// An inch may be defined in feet, and those in metres, but no honest chain is longer than this.
const MAX_CONVERSIONS: usize = 8;
const PREFIXES: [(&str, f64); 8] = [
    ("KILO", 1e3),
    ("HECTO", 1e2),
    ("DECA", 1e1),
    ("DECI", 1e-1),
    ("CENTI", 1e-2),
    ("MILLI", 1e-3),
    ("MICRO", 1e-6),
    ("NANO", 1e-9),
];

#[derive(Clone, Copy)]
pub struct Units {
    millimetres: f64,
    radians: f64,
    /// Whether the file gave the unit of length, and that of angle.
    stated: [bool; 2],
}

impl Default for Units {
    fn default() -> Self {
        Self { millimetres: 1.0, radians: 1.0, stated: [false; 2] }
    }
}

impl Units {
    pub fn of(context: Entity) -> Result<Self> {
        let assigned = context.part("GLOBAL_UNIT_ASSIGNED_CONTEXT").and_then(|part| part.items().pop());
        let Some(assigned) = assigned else { return Ok(Self::default()) };
        let mut units = Self::default();
        for unit in assigned.each(Item::entity)? {
            let name = unit.part("SI_UNIT").and_then(|si| si.items().pop()?.word().ok());
            if unit.part("LENGTH_UNIT").is_some() || name == Some("METRE") {
                (units.millimetres, units.stated[0]) = (size(unit, 0)?, true);
            } else if unit.part("PLANE_ANGLE_UNIT").is_some() || name == Some("RADIAN") {
                (units.radians, units.stated[1]) = (size(unit, 0)?, true);
            }
        }
        Ok(units)
    }

    /// A warning, where a unit had to be assumed.
    pub fn assumption(self) -> Option<Error> {
        Some(Error::new(match self.stated {
            [true, true] => return None,
            [false, false] => "it has no units, so it was read in millimetres and radians",
            [false, true] => "it has no unit of length, so it was read in millimetres",
            [true, false] => "it has no unit of angle, so it was read in radians",
        }))
    }

    pub fn length(self, item: Item) -> Result<f64> {
        Ok(item.real()? * self.millimetres)
    }

    pub fn positive(self, item: Item) -> Result<f64> {
        Ok(positive(item)? * self.millimetres)
    }

    /// In radians.
    pub fn angle(self, item: Item) -> Result<f64> {
        Ok(item.real()? * self.radians)
    }

    pub fn point(self, item: Item) -> Result<Point2> {
        Ok(Point2::from(flat(item, "CARTESIAN_POINT")? * self.millimetres))
    }
}

pub fn positive(item: Item) -> Result<f64> {
    Some(item.real()?).filter(|number| *number > 0.0).ok_or_else(|| item.should_be("more than 0"))
}

/// Of unit length.
pub fn direction(item: Item) -> Result<Vector2> {
    flat(item, "DIRECTION")?.try_normalize(0.0).ok_or_else(|| item.should_be("a direction that is not zero"))
}

fn flat(item: Item, keyword: &str) -> Result<Vector2> {
    let [_, coordinates] = item.follow(keyword)?;
    match coordinates.each(Item::real)?[..] {
        [x, y] | [x, y, 0.0] => Ok(Vector2::new(x, y)),
        _ => Err(coordinates.should_be("two numbers, x and y")),
    }
}

/// In millimetres or radians.
fn size(unit: Entity, conversions: usize) -> Result<f64> {
    if let Some([.., prefix, name]) = unit.part("SI_UNIT").map(Entity::items).as_deref() {
        let prefix = prefix.optional().map_or(Ok(1.0), |prefix| prefix.choice(&PREFIXES))?;
        return Ok(prefix * name.choice(&[("METRE", 1e3), ("RADIAN", 1.0)])?);
    }
    let factor = unit.part("CONVERSION_BASED_UNIT").and_then(|part| part.items().pop());
    let factor = factor.filter(|_| conversions < MAX_CONVERSIONS).ok_or_else(|| unit.is_not("a unit"))?;
    let [amount, base] = factor.entity()?.attributes()?;
    Ok(positive(amount)? * size(base.entity()?, conversions + 1)?)
}
