//! How a feature fared in a rebuild.

use crate::geometry::Point3;
use crate::support::error::Error;
use serde::{Deserialize, Serialize};

/// Whether a feature was built.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Status {
    Ok,
    Suppressed,
    Failed(Failure),
}

/// Why a feature could not be built.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    pub error: Error,
    pub lost: Option<Box<Lost>>,
    pub misfit: Option<Box<Misfit>>,
}

/// A size that the part has no room for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Misfit {
    pub place: Point3,
    /// The feature's parameter that is too large, and the largest value of it that builds.
    pub largest: Option<(String, f64)>,
}

/// A reference that found nothing, or too much.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lost {
    /// The persistent name that the feature holds.
    pub name: String,
    /// Names, in the part as it stands before the feature, that the user may have meant; likeliest first.
    pub candidates: Vec<String>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { error, lost: None, misfit: None }
    }
}
