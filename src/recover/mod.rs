//! Recovering a history from what has none: `drawing` reads views, `reverse` reads solids, and both end in `decompose`.

pub mod decompose;
pub mod drawing;
pub mod reverse;
