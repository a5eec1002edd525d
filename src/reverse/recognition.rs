//! Finds a solid's history, and proves it.

use super::faces::Faces;
use super::proof::Original;
use super::remainder::{imported, partly_imported};
use crate::decompose::{Hints, Shape, compose, compose_plainly, tools_with};
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::geometry::{Frame, spelled_in_space};
use crate::history::History;
use crate::kernel::Body;
use crate::rebuild::Builder;
use serde::{Deserialize, Serialize};

/// How often the search is run again after the kernel has refuted its answer.
const MOST_ATTEMPTS: u64 = 6;
/// The share of the budget for explaining the whole solid. The rest is kept for explaining part of it.
const FOR_THE_WHOLE: f64 = 0.75;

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

impl Recognition {
    /// The whole solid as one import. `cause` says why.
    pub fn imported(body: &Body, cause: Error) -> Result<Self> {
        let unexplained = body.face_count();
        let warnings = vec![cause.at(format!("all {unexplained} faces stay imported"))];
        Ok(Self { history: imported(body)?, warnings, unexplained })
    }
}

pub fn history_of(body: &Body, options: &Options, effort: &Effort) -> Result<Recognition> {
    let original = match effort.check().and_then(|()| Original::of(body)) {
        Ok(original) => original,
        Err(cause) => return Recognition::imported(body, cause),
    };
    let cause = match features_of(&original, options, &effort.share(FOR_THE_WHOLE)) {
        Ok(history) => return Ok(Recognition { history, warnings: Vec::new(), unexplained: 0 }),
        Err(cause) => cause,
    };
    let Ok(Some((history, unexplained))) = partly_imported(&original, effort) else {
        return Recognition::imported(body, cause);
    };
    let warnings = vec![cause.at(format!("{unexplained} of {} faces stay imported", body.face_count()))];
    Ok(Recognition { history, warnings, unexplained })
}

/// A proven history of features alone.
fn features_of(original: &Original, options: &Options, effort: &Effort) -> Result<History> {
    effort.check()?;
    let Faces { walls, turned, free } = Faces::of(&original.body, &original.skin)?;
    if let Some(face) = free.first() {
        let place = spelled_in_space(original.skin.faces[*face].triangles.positions[0]);
        return Err(Error::new(format!("no feature makes the free-form face at {place}")));
    }
    let contains = |point| original.skin.contains(point);
    let mut shape = Shape { walls, turned, witnesses: original.witnesses(), contains: &contains };
    let mut builder = Builder::default();
    let mut attempt = 0;
    loop {
        let tools = tools_with(&shape, Hints { planes: &options.planes, attempt }, effort)?;
        effort.report("Checking the features against the solid");
        attempt += 1;
        match original.prove(&mut compose_plainly(&tools), &mut builder) {
            Ok(()) => return compose(&tools, effort),
            Err(refutation) if attempt == MOST_ATTEMPTS => return Err(refutation.error),
            Err(refutation) => {
                effort.report(&refutation.error.to_string());
                shape.witnesses.extend(refutation.witnesses)
            }
        }
    }
}
