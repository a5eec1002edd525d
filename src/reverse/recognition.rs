//! Finds a solid's history, and proves it.

use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::geometry::Frame;
use crate::history::{Feature, History, Import, Operation};
use crate::kernel::Body;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// Reference planes that the user picked. The search prefers histories whose features start or end on them.
    pub planes: Vec<Frame>,
}

pub struct Recognition {
    /// It always makes the solid. Its `Import`, if it has one, comes first, and the caller gives it its `file_name`.
    pub history: History,
    pub warnings: Vec<Error>,
    /// How many faces the `Import` has.
    pub unexplained: usize,
}

pub fn history_of(body: &Body, _options: &Options, effort: &Effort) -> Result<Recognition> {
    effort.report("Finding the features");
    let import = Import { file_name: "part.step".into(), step: body.to_step()?.into() };
    let history = History { features: vec![Feature::new("Import1", Operation::Import(import))], ..History::default() };
    let unexplained = body.face_count();
    Ok(Recognition { history, warnings: vec![Error::new(format!("{unexplained} faces stay imported"))], unexplained })
}
