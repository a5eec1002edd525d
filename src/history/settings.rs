//! A feature's fields that are not numbers, as text, so that one panel and one command serve them all.

use super::units::{UnitPowers, check};
use super::{
    Access, AxisLine, BasePlane, Dialect, Effect, End, Expression, Field, Operation, Pick, PlaneRef, Quantity, Shared,
};
use crate::geometry::{MAX_LENGTH, Point3, Vector3, rounded};
use crate::support::error::{Error, Result};

/// The value that makes a setting follow what is selected.
pub const SELECTED: &str = "selected";
pub(super) const CENTRE: &str = "centre";
/// Only an extrude's first side has all of these. A hole has the first three.
const REACHES: [&str; 5] = ["blind", "through all", "up to next", "up to last", "symmetric"];
const ENDS: [End; 5] = [End::Blind, End::ThroughAll, End::UpToNext, End::UpToLast, End::Symmetric];
const AXES: [&str; 6] = ["X", "Y", "Z", "-X", "-Y", "-Z"];

pub struct Setting {
    pub name: &'static str,
    pub value: String,
    /// Empty where the value is typed: words, or else a point as `x, y, z`.
    pub choices: &'static [&'static str],
    pub is_words: bool,
    /// Whether it takes [`SELECTED`] too.
    pub can_follow: bool,
    /// Whether `value` describes what it follows. `settled` is then what that came to at the last rebuild.
    pub follows: bool,
    pub settled: String,
}

impl<A: Access> Field<'_, A> {
    /// Its name, if it is a setting.
    pub(super) fn setting(&self) -> Option<&'static str> {
        match self {
            Self::Extent(_, name, _) | Self::Point(name, _) | Self::Axis(name, _) | Self::Plane(name, _) => Some(name),
            Self::Switch(name, ..) | Self::Variant(name, ..) | Self::Line(name, _) => Some(name),
            Self::Words(name, _) => Some(name),
            Self::Centre(_) => Some(CENTRE),
            Self::Effect(_) => Some("effect"),
            Self::Face(_) | Self::Faces(_) | Self::Edges(_) | Self::Feature(_) | Self::Features(_) => None,
            Self::Profile(..) | Self::Options(_) | Self::Supports(_) => None,
            Self::Value(..) | Self::Flag(_) | Self::Frame(_) | Self::Text(_) | Self::Lines(_) | Self::Sketch(_) => None,
        }
    }
}

impl Setting {
    /// One that cannot follow a pick.
    pub(super) fn plain(name: &'static str, choices: &'static [&'static str], value: &str) -> Self {
        let (value, settled) = (value.into(), value.into());
        Self { name, value, choices, is_words: false, can_follow: false, follows: false, settled }
    }

    fn of(field: Field<Shared>) -> Option<Self> {
        let name = field.setting()?;
        let is_on_a_pick = matches!(field, Field::Plane(_, PlaneRef::Datum(_) | PlaneRef::Face(_)));
        let is_words = matches!(field, Field::Words(..));
        let one_of = |choices: &'static [&'static str], chosen: usize| (choices, choices[chosen].to_string());
        let (follows, (choices, value)) = match field {
            Field::Effect(effect) => (None, one_of(&Effect::WORDS, *effect as usize)),
            Field::Switch(_, words, on) => (None, one_of(words, usize::from(*on))),
            Field::Variant(.., variant) => (None, one_of(variant.options(), variant.chosen())),
            Field::Extent(.., it) => {
                (Some(it.follows()), one_of(&REACHES, ENDS.iter().position(|end| *end == it.end).unwrap_or(0)))
            }
            Field::Words(_, words) => (None, (&[][..], words.clone())),
            Field::Centre(point) => (Some(point.follows.as_ref()), one_of(&["fixed"], 0)),
            Field::Point(_, point) => (Some(point.follows.as_ref()), (&[][..], numbers(&point.point().coords))),
            Field::Plane(_, plane) => (Some(None), (&BasePlane::NAMES[..], plane.described())),
            Field::Axis(_, direction) => (Some(direction.follows.as_ref()), (&AXES[..], axis_name(direction))),
            Field::Line(_, line) => (Some(line.follows.as_ref()), (&AXES[..], axis_name(&line.along))),
            _ => return None,
        };
        Some(Self {
            name,
            value: follows.flatten().map_or(value.clone(), Pick::described),
            follows: is_on_a_pick || follows.flatten().is_some(),
            settled: value,
            choices,
            is_words,
            can_follow: follows.is_some(),
        })
    }
}

impl Operation {
    pub fn settings(&self) -> Vec<Setting> {
        let own = self.fields().into_iter().filter_map(Setting::of);
        let mut settings: Vec<Setting> = match self {
            Self::Hole(hole) => own.filter(|it| it.name != super::SCREW).chain(hole.screw_settings()).collect(),
            _ => own.collect(),
        };
        let mut reaches = Vec::from_iter(settings.iter_mut().filter(|it| it.choices == REACHES));
        match &mut reaches[..] {
            [only] => only.choices = &REACHES[..3],
            [first, _] if first.value == REACHES[4] => settings.retain(|it| it.name != "reach2"),
            [_, second] => second.choices = &REACHES[..4],
            _ => {}
        }
        settings
    }

    /// `selected` is what the value [`SELECTED`] stands for.
    pub fn choose(&mut self, setting: &str, value: &str, dialect: Dialect, selected: Option<Pick>) -> Result<()> {
        let now = self.settings().into_iter().find(|it| it.name == setting);
        let now = now.ok_or_else(|| Error::new(format!("it has no setting `{setting}`")))?;
        let unknown = || {
            Error::new(format!("its {setting} cannot be `{value}`"))
                .remedy(format!("Choose from: {}.", now.choices.join(", ")))
        };
        let chosen = || now.choices.iter().position(|choice| *choice == value).ok_or_else(unknown);
        if let Self::Hole(hole) = self
            && hole.choose_for_screw(setting, value, chosen)?
        {
            return Ok(());
        }
        let unselected =
            |what| Error::new(format!("its {setting} has nothing to follow")).remedy(format!("Select {what} first."));
        let follows = value == SELECTED && now.can_follow;
        let Some(field) = self.fields_mut().into_iter().find(|it| it.setting() == Some(setting)) else { return Ok(()) };
        match (field, selected) {
            (Field::Plane(_, plane), Some(Pick::Surface(surface))) if follows => *plane = surface,
            (Field::Plane(..), _) if follows => return Err(unselected("a plane or a flat face")),
            (_, None) if follows => return Err(unselected("an edge, a face or a plane")),
            (_, pick) if follows => _ = self.link(setting, pick),
            _ if now.value == value => {}
            (Field::Words(_, words), _) => *words = value.into(),
            (Field::Switch(.., on), _) => *on = chosen()? == 1,
            (Field::Effect(effect), _) => *effect = Effect::ALL[chosen()?],
            (Field::Variant(_, size, variant), _) => variant.choose(chosen()?, size),
            (Field::Extent(.., extent), _) => extent.end_at(ENDS[chosen()?].clone()),
            (Field::Axis(_, direction), _) => *direction = axis(chosen()?).into(),
            (Field::Line(_, line), _) => *line = AxisLine { through: Point3::origin(), along: axis(chosen()?) }.into(),
            (Field::Plane(_, plane), _) => *plane = PlaneRef::Base(BasePlane::ALL[chosen()?]),
            (Field::Point(_, point), _) => *point = point_of(value, dialect)?.into(),
            (Field::Centre(point), _) => point.follows = chosen().map(|_| None)?,
            _ => return Err(unknown()),
        }
        if let Self::Extrude(extrude) = self
            && extrude.first.end == End::Symmetric
        {
            (extrude.second, extrude.taper2) = Default::default();
        }
        Ok(())
    }
}

fn numbers(vector: &Vector3) -> String {
    vector.iter().map(|part| rounded(*part, 4).to_string()).collect::<Vec<_>>().join(", ")
}

fn axis_name(direction: &Vector3) -> String {
    let named = (0..AXES.len()).find(|index| (axis(*index) - direction).norm() < 1e-9);
    named.map_or_else(|| numbers(direction), |index| AXES[index].into())
}

fn axis(index: usize) -> Vector3 {
    Vector3::ith(index % 3, if index < 3 { 1.0 } else { -1.0 })
}

fn point_of(text: &str, dialect: Dialect) -> Result<Point3> {
    let not_a_point = || Error::new(format!("`{text}` is not a point")).remedy("Write three numbers: x, y, z.");
    let coordinate = |part: &str| {
        let formula: Expression = dialect.respelled(part).and_then(|it| it.parse()).map_err(|_| not_a_point())?;
        if dialect == Dialect::Checked {
            check(part, Some(Quantity::Length), &|_| UnitPowers::UNSTATED)?;
        }
        let number = formula.parameters().is_empty().then(|| formula.evaluate(&|_| 0.0));
        number.filter(|number| number.abs() <= MAX_LENGTH).ok_or_else(not_a_point)
    };
    match text.split(',').map(coordinate).collect::<Result<Vec<f64>>>()?[..] {
        [x, y, z] => Ok(Point3::new(x, y, z)),
        _ => Err(not_a_point()),
    }
}
