//! Pen-first CAD: strokes become a feature history that stays editable in other CAD systems.
//!
//! [`Model`] opens, draws, edits, measures and saves a part. `docs/architecture.md` tours the inside.

#![deny(unsafe_code)]
#![warn(missing_docs)]
// Much is there for the window alone. The default build finds what nothing uses.
#![cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]

#[cfg(feature = "program")]
mod app;
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
#[cfg(feature = "program")]
mod cli;
mod decompose;
mod drawing;
mod effort;
mod error;
mod file;
mod formats;
#[cfg(any(test, feature = "fuzzing"))]
#[doc(hidden)]
pub mod fuzzing;
mod geometry;
mod history;
mod ink;
mod interpret;
mod kernel;
mod model;
mod part21;
#[cfg(test)]
mod property;
mod rebuild;
mod recognize;
#[cfg(feature = "program")]
mod render;
mod reverse;
mod sketch;
mod text;
#[cfg(feature = "program")]
mod worker;
mod xml;

pub use error::Error;
pub use model::{Measurements, Model};

/// The `inkform` binary's entry point, and no part of the library's interface.
#[cfg(feature = "program")]
#[doc(hidden)]
pub use cli::main as run_command_line;
