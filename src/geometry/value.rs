//! A number that the user can edit.

use super::Point3;
use serde::{Deserialize, Serialize};

/// A length in millimetres, an angle in degrees or a count, and the formula that gave it, if any.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Value {
    /// Always current: the history works formulas out again after every edit.
    pub number: f64,
    pub formula: Option<String>,
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self { number, formula: None }
    }
}

/// A point of the model whose x, y and z the user can edit.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Position(pub [Value; 3]);

impl Position {
    pub const NAMES: [&str; 3] = ["x", "y", "z"];

    pub fn point(&self) -> Point3 {
        self.0.each_ref().map(|value| value.number).into()
    }

    pub fn has_formula(&self) -> bool {
        self.0.iter().any(|value| value.formula.is_some())
    }
}

impl From<Point3> for Position {
    fn from(point: Point3) -> Self {
        Self([point.x, point.y, point.z].map(Value::from))
    }
}

/// `number` to so many decimals, and never negative zero.
pub fn rounded(number: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (number * scale).round() / scale + 0.0
}
