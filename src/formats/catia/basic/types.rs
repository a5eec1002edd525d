//! Declared types, and what they make of a value that is assigned to them.

use super::value::Value;
use crate::support::error::{Error, Result, brief};

/// VBA's own limit.
const MAX_FIXED_LENGTH: usize = 65_535;

/// What follows `As`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Type {
    #[default]
    Variant,
    Boolean,
    Byte,
    Integer,
    Long,
    LongLong,
    Currency,
    Single,
    Double,
    /// With its length, if that is fixed.
    String(Option<usize>),
    /// One of CATIA's classes or enumerations.
    Other,
}

/// Each with its name, the statement that makes it a default, and its suffix.
const TYPES: [(Type, &str, &str, Option<char>); 11] = [
    (Type::Variant, "Variant", "DefVar", None),
    (Type::Boolean, "Boolean", "DefBool", None),
    (Type::Byte, "Byte", "DefByte", None),
    (Type::Integer, "Integer", "DefInt", Some('%')),
    (Type::Long, "Long", "DefLng", Some('&')),
    (Type::LongLong, "LongLong", "DefLngLng", None),
    (Type::LongLong, "LongPtr", "DefLngPtr", None),
    (Type::Currency, "Currency", "DefCur", Some('@')),
    (Type::Single, "Single", "DefSng", Some('!')),
    (Type::Double, "Double", "DefDbl", Some('#')),
    (Type::String(None), "String", "DefStr", Some('$')),
];

impl Type {
    pub fn named(name: &str) -> Self {
        TYPES.iter().find(|row| row.1.eq_ignore_ascii_case(name)).map_or(Self::Other, |row| row.0)
    }

    pub fn of_default_statement(word: &str) -> Option<Self> {
        TYPES.iter().find(|row| row.2.eq_ignore_ascii_case(word)).map(|row| row.0)
    }

    pub fn of_suffix(suffix: char) -> Option<Self> {
        TYPES.iter().find(|row| row.3 == Some(suffix)).map(|row| row.0)
    }

    pub fn fixed_string(length: f64) -> Option<Self> {
        (1.0..=MAX_FIXED_LENGTH as f64).contains(&length).then_some(Self::String(Some(length as usize)))
    }

    pub fn name(self) -> &'static str {
        TYPES.iter().find(|row| row.0 == self).map_or("String", |row| row.1)
    }

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Byte | Self::Integer | Self::Long | Self::LongLong)
    }

    /// What a variable holds until it is assigned.
    pub fn initial<O>(self) -> Value<O> {
        self.convert(Value::Empty).unwrap_or(Value::Empty)
    }

    /// An array is taken whole: its items were converted as they were assigned.
    pub fn convert<O>(self, value: Value<O>) -> Result<Value<O>> {
        let (least, most) = match self {
            _ if matches!(value, Value::Unknown | Value::Array(_)) => return Ok(value),
            Self::Variant | Self::Other => return Ok(value),
            Self::Boolean => return Ok(value.is_true()?.into()),
            Self::String(None) => return Ok(Value::Text(value.units()?)),
            Self::String(Some(length)) => {
                let spaces = std::iter::repeat(u16::from(b' '));
                return Ok(Value::Text(value.units()?.iter().copied().chain(spaces).take(length).collect()));
            }
            Self::Byte => (0.0, 255.0),
            Self::Integer => (i16::MIN.into(), i16::MAX.into()),
            Self::Long => (i32::MIN.into(), i32::MAX.into()),
            Self::LongLong => (i64::MIN as f64, i64::MAX as f64),
            Self::Currency => (i64::MIN as f64 / 1e4, i64::MAX as f64 / 1e4),
            Self::Single => (f32::MIN.into(), f32::MAX.into()),
            Self::Double => (f64::MIN, f64::MAX),
        };
        let number = value.number()?;
        let held = match self {
            Self::Double => number,
            Self::Single => (number as f32).into(),
            Self::Currency => (number * 1e4).round_ties_even() / 1e4,
            _ => number.round_ties_even() + 0.0,
        };
        if !(least..=most).contains(&held) {
            let cause = format!("{} overflows the type {}", brief(number), self.name());
            return Err(Error::new(cause).remedy("Use a wider type, such as Double."));
        }
        Ok(held.into())
    }
}
