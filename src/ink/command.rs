//! What the user can do by button, key or typing, in a form that a recording can hold.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Command {
    Undo,
    Redo,
    /// Gives a parameter a number or a formula.
    Set {
        name: String,
        value: String,
    },
}
