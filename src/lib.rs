//! Pen-first CAD: strokes become a feature history that stays editable in other CAD systems.
//!
//! [`Model`] opens, draws, edits, measures and saves a part. `docs/architecture.md` tours the inside.

#![deny(unsafe_code)]
#![warn(missing_docs)]

mod app;
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
mod cli;
mod decompose;
mod drawing;
mod effort;
mod error;
mod formats;
mod geometry;
mod history;
mod ink;
mod interpret;
mod kernel;
mod model;
mod rebuild;
mod recognize;
mod render;
mod reverse;
mod sketch;
mod text;
mod worker;
mod xml;

pub use error::Error;
pub use model::{Measurements, Model};

/// The `inkform` binary's entry point, and no part of the library's interface.
#[doc(hidden)]
pub use cli::main as run_command_line;
