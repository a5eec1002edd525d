//! A feature's settings that are not numbers, as text, so that one panel and one command serve them all.

use super::units::{Dimension, check};
use super::{Dialect, Effect, Expression, HoleHead, Layout, Operation, Quantity};
use crate::geometry::{MAX_LENGTH, Point3, Vector3, rounded};
use crate::support::error::{Error, Result};

const AXES: [&str; 6] = ["X", "Y", "Z", "-X", "-Y", "-Z"];

pub struct Setting {
    pub name: &'static str,
    pub value: String,
    /// Empty where the value is typed: a point, as `x, y, z`.
    pub choices: &'static [&'static str],
}

enum Slot<'a> {
    /// With the words for off and on.
    Switch(&'a mut bool, &'static [&'static str; 2]),
    Effect(&'a mut Effect),
    /// With the hole's radius, which sizes a new head.
    Head(&'a mut HoleHead, f64),
    Direction(&'a mut Vector3),
    Point(&'a mut Point3),
}

impl Operation {
    fn slots(&mut self) -> Vec<(&'static str, Slot<'_>)> {
        let direction = |reversed| ("direction", Slot::Switch(reversed, &["forward", "reversed"]));
        let reach = |name, through_all| (name, Slot::Switch(through_all, &["blind", "through all"]));
        let effect = |effect| ("effect", Slot::Effect(effect));
        match self {
            Self::Extrude(it) => vec![
                effect(&mut it.effect),
                direction(&mut it.reversed),
                reach("reach", &mut it.first.through_all),
                reach("reach2", &mut it.second.through_all),
            ],
            Self::Revolve(it) => vec![effect(&mut it.effect), direction(&mut it.reversed)],
            Self::Sweep(it) => vec![effect(&mut it.effect)],
            Self::Loft(it) => vec![effect(&mut it.effect)],
            Self::Hole(it) => {
                vec![("head", Slot::Head(&mut it.head, it.radius.number)), reach("reach", &mut it.extent.through_all)]
            }
            Self::Pattern(it) => match &mut it.layout {
                Layout::Rectangular { column_direction, row_direction, .. } => vec![
                    ("columns_along", Slot::Direction(column_direction)),
                    ("rows_along", Slot::Direction(row_direction)),
                ],
                Layout::Circular { axis, turns, .. } => {
                    vec![("axis", Slot::Direction(axis)), ("copies", Slot::Switch(turns, &["slide", "turn"]))]
                }
            },
            Self::Draft(it) => vec![("pull", Slot::Direction(&mut it.pull)), ("origin", Slot::Point(&mut it.origin))],
            Self::Blend(it) => {
                it.taper.iter_mut().map(|it| ("radius2_toward", Slot::Direction(&mut it.along))).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn settings(&self) -> Vec<Setting> {
        self.clone()
            .slots()
            .iter()
            .map(|(name, slot)| Setting { name, value: slot.value(), choices: slot.choices() })
            .collect()
    }

    pub fn choose(&mut self, setting: &str, value: &str, dialect: Dialect) -> Result<()> {
        let mut slots = self.slots().into_iter();
        let (_, slot) = slots
            .find(|(name, _)| *name == setting)
            .ok_or_else(|| Error::new(format!("it has no setting `{setting}`")))?;
        let choices = slot.choices();
        let unknown = || {
            Error::new(format!("its {setting} cannot be `{value}`"))
                .remedy(format!("Choose from: {}.", choices.join(", ")))
        };
        let chosen = || choices.iter().position(|choice| *choice == value).ok_or_else(unknown);
        let is_same = slot.value() == value;
        match slot {
            _ if is_same => {}
            Slot::Switch(on, _) => *on = chosen()? == 1,
            Slot::Effect(effect) => *effect = [Effect::Add, Effect::Cut][chosen()?],
            Slot::Head(head, radius) => {
                let wider = (radius * 2.0).into();
                *head = match chosen()? {
                    0 => HoleHead::Plain,
                    1 => HoleHead::Counterbore { radius: wider, depth: radius.into() },
                    _ => HoleHead::Countersink { radius: wider, angle: 90.0.into() },
                }
            }
            Slot::Direction(direction) => *direction = axis(chosen()?),
            Slot::Point(point) => *point = point_of(value, dialect)?,
        }
        Ok(())
    }
}

impl Slot<'_> {
    fn choices(&self) -> &'static [&'static str] {
        match self {
            Self::Switch(_, words) => *words,
            Self::Effect(_) => &["add", "cut"],
            Self::Head(..) => &["plain", "counterbore", "countersink"],
            Self::Direction(_) => &AXES,
            Self::Point(_) => &[],
        }
    }

    fn value(&self) -> String {
        let numbers =
            |vector: &Vector3| vector.iter().map(|part| rounded(*part, 4).to_string()).collect::<Vec<_>>().join(", ");
        let chosen = match self {
            Self::Switch(on, _) => usize::from(**on),
            Self::Effect(effect) => usize::from(**effect == Effect::Cut),
            Self::Head(HoleHead::Plain, _) => 0,
            Self::Head(HoleHead::Counterbore { .. }, _) => 1,
            Self::Head(HoleHead::Countersink { .. }, _) => 2,
            Self::Direction(direction) => {
                match (0..AXES.len()).find(|index| (axis(*index) - **direction).norm() < 1e-9) {
                    Some(index) => index,
                    None => return numbers(direction),
                }
            }
            Self::Point(point) => return numbers(&point.coords),
        };
        self.choices()[chosen].into()
    }
}

fn axis(index: usize) -> Vector3 {
    Vector3::ith(index % 3, if index < 3 { 1.0 } else { -1.0 })
}

fn point_of(text: &str, dialect: Dialect) -> Result<Point3> {
    let not_a_point = || Error::new(format!("`{text}` is not a point")).remedy("Write three numbers: x, y, z.");
    let coordinate = |part: &str| {
        let formula: Expression = dialect.respelled(part).and_then(|it| it.parse()).map_err(|_| not_a_point())?;
        if dialect == Dialect::Checked {
            check(part, Some(Quantity::Length), &|_| Dimension::UNSTATED)?;
        }
        let number = formula.parameters().is_empty().then(|| formula.evaluate(&|_| 0.0));
        number.filter(|number| number.abs() <= MAX_LENGTH).ok_or_else(not_a_point)
    };
    match text.split(',').map(coordinate).collect::<Result<Vec<f64>>>()?[..] {
        [x, y, z] => Ok(Point3::new(x, y, z)),
        _ => Err(not_a_point()),
    }
}
