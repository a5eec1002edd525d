//! The drawing or the solid that the open part was recovered from.

use crate::display::Tracing;
use crate::window::protocol::{PartSource, ReadChoices};

/// All that is needed to read it again with other choices.
#[derive(Clone)]
pub struct Recovery {
    pub source: PartSource,
    pub choices: ReadChoices,
    /// A drawing has one, and a solid has none.
    pub tracing: Option<Tracing>,
}

impl Recovery {
    pub fn of(source: PartSource) -> Self {
        Self { source, choices: ReadChoices::default(), tracing: None }
    }
}
