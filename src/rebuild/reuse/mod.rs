//! Carries what a feature did to one solid over to another that is the same wherever the feature looks.
//!
//! That spares an edit the features which it cannot affect, and lets independent ones be built side by side.

mod lookahead;
mod outlook;
mod patch;
mod precedent;
mod skin;

pub(super) use lookahead::Lookahead;
pub(super) use precedent::Precedent;
pub(super) use skin::Skin;
