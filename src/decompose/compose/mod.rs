//! Tools to a history.

mod plain;
mod writer;

use super::Tool;
use crate::effort::Effort;
use crate::error::Result;
use crate::history::History;

pub use plain::compose_plainly;

/// A history that makes exactly what the tools make, in their order.
pub fn compose(tools: &[Tool], effort: &Effort) -> Result<History> {
    effort.report("Naming the features");
    Ok(compose_plainly(tools))
}
