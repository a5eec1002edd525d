//! What a variable can hold, and the operators on it.

use super::types::Type;
use crate::support::error::{Error, Result, excerpt};
use std::rc::Rc;

/// `O` is the object model's kind of object.
#[derive(Clone, PartialEq)]
pub enum Value<O> {
    Empty,
    Nothing,
    /// A value that is not worked out, such as the part's volume. It may reach a message, but never the part.
    Unknown,
    /// `True` is -1.
    Number(f64),
    /// UTF-16, since `ChrW` gives half of a pair at a time.
    Text(Rc<[u16]>),
    Array(Rc<Array<O>>),
    Object(O),
}

/// Of any number of dimensions.
#[derive(Clone, PartialEq)]
pub struct Array<O> {
    /// Each dimension's first index and length.
    pub ranges: Vec<(i64, usize)>,
    pub kind: Type,
    /// The first index runs fastest. None is itself an array.
    pub items: Vec<Value<O>>,
}

impl<O> From<f64> for Value<O> {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl<O> From<usize> for Value<O> {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl<O> From<bool> for Value<O> {
    fn from(truth: bool) -> Self {
        Self::Number(if truth { -1.0 } else { 0.0 })
    }
}

impl<O> From<&str> for Value<O> {
    fn from(text: &str) -> Self {
        Self::Text(text.encode_utf16().collect())
    }
}

impl<O> Array<O> {
    pub fn place(&self, indices: &[Value<O>]) -> Result<usize> {
        let outside = || Error::new("an index is outside its array").remedy("Correct it, or the array's `Dim`.");
        if indices.len() != self.ranges.len() {
            return Err(outside());
        }
        indices.iter().zip(&self.ranges).rev().try_fold(0, |place, (index, (first, length))| {
            let index = usize::try_from(index.integer()?.saturating_sub(*first)).ok().filter(|index| index < length);
            Ok(place * length + index.ok_or_else(outside)?)
        })
    }
}

impl<O> Value<O> {
    pub fn mismatch(&self, wanted: &str) -> Error {
        let found = match self {
            Self::Empty => "a variable with no value".into(),
            Self::Nothing => "`Nothing`".into(),
            Self::Number(number) => format!("the number {number}"),
            Self::Text(units) => format!("the text `{}`", excerpt(&String::from_utf16_lossy(units))),
            Self::Unknown => "a value that depends on the part's volume, or on a name that only CATIA knows,".into(),
            Self::Array(_) => "an array".into(),
            Self::Object(_) => "an object, or something that only CATIA knows,".into(),
        };
        Error::new(format!("{found} stands where {wanted} is needed")).remedy("Correct the statement.")
    }

    /// Always finite.
    pub fn number(&self) -> Result<f64> {
        let number = match self {
            Self::Empty => Some(0.0),
            Self::Number(number) => Some(*number),
            Self::Text(units) => String::from_utf16_lossy(units).trim().parse().ok(),
            _ => None,
        };
        number.filter(|number| number.is_finite()).ok_or_else(|| self.mismatch("a number"))
    }

    pub fn integer(&self) -> Result<i64> {
        Ok(self.number()?.round_ties_even() as i64)
    }

    pub fn is_true(&self) -> Result<bool> {
        Ok(self.number()? != 0.0)
    }

    pub fn units(&self) -> Result<Rc<[u16]>> {
        match self {
            Self::Empty => Ok(Rc::default()),
            Self::Number(number) => {
                // The language shows fifteen digits.
                let shown: f64 = format!("{number:.14e}").parse().unwrap_or(*number);
                Ok((shown + 0.0).to_string().encode_utf16().collect())
            }
            Self::Text(units) => Ok(units.clone()),
            _ => Err(self.mismatch("text")),
        }
    }

    pub fn text(&self) -> Result<String> {
        Ok(String::from_utf16_lossy(&self.units()?))
    }

    pub fn items(&self) -> Result<&[Self]> {
        if let Self::Array(array) = self { Ok(&array.items) } else { Err(self.mismatch("an array")) }
    }

    /// As an array may hold it. Arrays of arrays could nest without limit.
    pub fn into_item(self) -> Result<Self> {
        if matches!(self, Self::Array(_)) { Err(self.mismatch("a single value")) } else { Ok(self) }
    }
}

pub fn operate<O: PartialEq>(left: &Value<O>, operator: &str, right: &Value<O>) -> Result<Value<O>> {
    if *left == Value::Unknown || *right == Value::Unknown {
        return Ok(Value::Unknown);
    }
    let is_textual =
        matches!((left, right), (Value::Text(_), Value::Text(_) | Value::Empty) | (Value::Empty, Value::Text(_)));
    let order = || match is_textual {
        true => Ok::<_, Error>(left.units()?.cmp(&right.units()?)),
        false => Ok((left.number()? + 0.0).total_cmp(&(right.number()? + 0.0))),
    };
    let whole = |value: &Value<O>| value.number().map(f64::round_ties_even);
    let number = match operator {
        "is" => return Ok((left == right).into()),
        "+" if is_textual => return operate(left, "&", right),
        "&" => return Ok(Value::Text([left.units()?, right.units()?].concat().into())),
        "=" => return Ok(order()?.is_eq().into()),
        "<>" => return Ok(order()?.is_ne().into()),
        "<" => return Ok(order()?.is_lt().into()),
        ">" => return Ok(order()?.is_gt().into()),
        "<=" => return Ok(order()?.is_le().into()),
        ">=" => return Ok(order()?.is_ge().into()),
        "and" => (left.integer()? & right.integer()?) as f64,
        "or" => (left.integer()? | right.integer()?) as f64,
        "xor" => (left.integer()? ^ right.integer()?) as f64,
        "mod" => whole(left)? % whole(right)?,
        "\\" => (whole(left)? / whole(right)?).trunc(),
        "+" => left.number()? + right.number()?,
        "-" => left.number()? - right.number()?,
        "*" => left.number()? * right.number()?,
        "/" => left.number()? / right.number()?,
        _ => left.number()?.powf(right.number()?),
    };
    finite(number)
}

pub fn finite<O>(number: f64) -> Result<Value<O>> {
    match number.is_finite() {
        true => Ok(number.into()),
        false => Err(Error::new(format!("a calculation comes to {number}")).remedy("Look for a division by zero.")),
    }
}
