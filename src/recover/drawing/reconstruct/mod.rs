//! Views to a history. `docs/drawings.md` gives the method.
//!
//! The views' lines suggest surfaces (`candidates`), which cut space into cells (`space`). Rays on both sides of every
//! line say which cells must differ (`survey`), and a SAT solver fills them (`choose`). The filling is turned into
//! features, built, and projected back onto the drawing (`mismatch`).

mod allowance;
mod attempts;
mod callouts;
mod candidates;
mod chart;
mod choose;
mod hints;
mod logic;
mod material;
mod mismatch;
mod piece;
mod probe;
mod rank;
mod search;
mod sight;
mod slanted;
mod space;
mod surface;
mod survey;
#[cfg(test)]
mod tests;
mod turned;

pub use attempts::{Reconstruction, Tracing, history_of};
