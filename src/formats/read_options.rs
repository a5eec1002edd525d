//! The user's choices for reading a file that holds a shape and no history.

use crate::geometry::Frame;
use crate::recover::drawing::layout::Options;
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// How to look for the history.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    /// Which of a file's several solids, from 1.
    pub solid: Option<usize>,
    /// The work that the search for features may do, as the time that it takes on an ordinary machine.
    pub budget: Duration,
    /// Planes at which to split the part.
    pub planes: Vec<Frame>,
    /// Which of the solids that fit a drawing, from 1.
    pub solution: Option<usize>,
    pub sheet: Options,
}

impl Default for ReadOptions {
    fn default() -> Self {
        let budget = Duration::from_secs(20);
        Self { solid: None, budget, planes: Vec::new(), solution: None, sheet: Options::default() }
    }
}
