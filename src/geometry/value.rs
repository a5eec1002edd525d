//! A number that the user can edit.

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

/// `number` to so many decimals, and never negative zero.
pub fn rounded(number: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (number * scale).round() / scale + 0.0
}
