//! Finds a solid's history: of features alone if it can, and else with as little imported as it can.

use super::blends::with_blends;
use super::canonical::canonical;
use super::remainder::{Partial, imported, in_pieces, partly_imported};
use super::verify::Original;
use super::whole::features_of;
use crate::geometry::Frame;
use crate::history::{History, Operation};
use crate::kernel::Brep;
use crate::rebuild::guard;
use crate::support::effort::Effort;
use crate::support::error::{Error, Result};

/// The share of the budget for explaining the solid without its blends, and putting them back.
const FOR_THE_BLENDED: f64 = 0.6;
/// The share of what is left for explaining the whole solid. The rest is kept for explaining part of it.
const FOR_THE_WHOLE: f64 = 0.75;

pub struct Recognition {
    /// It always makes the solid. If it has an `Import`, the caller gives that its `file_name`.
    pub history: History,
    pub warnings: Vec<Error>,
}

impl Recognition {
    /// The whole solid as one import. `cause` says why.
    pub fn imported(brep: &Brep, cause: Error) -> Result<Self> {
        let warnings = vec![cause.at(format!("all {} faces stay imported", brep.face_count()))];
        Ok(Self { history: imported(brep)?, warnings })
    }
}

/// `planes` are the user's reference planes. The solid is split there, and each piece gets features of its own.
pub fn history_of(brep: &Brep, planes: &[Frame], effort: &Effort) -> Result<Recognition> {
    let brep = &guard::trial(&(brep.face_count(), brep.bounds()?), || canonical(brep)).unwrap_or_else(|_| brep.clone());
    effort.enforced(|| searched(brep, planes, effort))
}

fn searched(brep: &Brep, planes: &[Frame], effort: &Effort) -> Result<Recognition> {
    let original = match effort.check().and_then(|()| Original::of(brep)) {
        Ok(original) => original,
        Err(cause) => return Recognition::imported(brep, cause),
    };
    let explain = |solid: &Original, effort: &Effort| {
        let is_whole = |it: &History| it.features.iter().all(|it| !matches!(it.operation, Operation::Import(_)));
        let split = (!planes.is_empty()).then(|| in_pieces(&solid.brep, planes, &effort.share(0.6)).ok()?);
        split.flatten().filter(is_whole).map_or_else(|| features_of(solid, effort), Ok)
    };
    let blending = effort.share(FOR_THE_BLENDED);
    if let Some(history) = with_blends(&original, &blending, |plain| explain(plain, &blending).ok()) {
        return Ok(Recognition { history, warnings: Vec::new() });
    }
    let cause = match explain(&original, &effort.share(FOR_THE_WHOLE)) {
        Ok(history) => return Ok(Recognition { history, warnings: Vec::new() }),
        // A feature that the budget kept from being built is not at fault.
        Err(cause) => effort.check().err().unwrap_or(cause),
    };
    let Ok(Some(Partial { history, unexplained, faces })) = partly_imported(&original, planes, effort) else {
        return Recognition::imported(brep, cause);
    };
    let warning = (unexplained > 0).then(|| cause.at(format!("{unexplained} of {faces} faces stay imported")));
    Ok(Recognition { history, warnings: Vec::from_iter(warning) })
}
