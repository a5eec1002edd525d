//! Pen-first CAD: strokes become a feature history that stays editable in other CAD systems.
//!
//! [`Model`] opens, draws, edits, measures and saves a part. `docs/architecture.md` tours the inside.

#![deny(unsafe_code)]
#![warn(missing_docs)]
// Much is there for the window alone. The default build finds what nothing uses.
#![cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]

mod display;
mod formats;
mod geometry;
mod harness;
mod history;
mod ink;
mod interpret;
mod kernel;
mod model;
#[cfg(feature = "program")]
mod program;
mod rebuild;
mod recover;
mod sketch;
mod support;
#[cfg(feature = "program")]
mod window;

pub use model::{Measurements, Model};
pub use support::error::{Error, ErrorKind};

#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub use harness::benchmarks;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub use harness::fuzzing;
#[cfg(feature = "training")]
#[doc(hidden)]
pub use harness::training::train_models;
/// The `inkform` binary's entry point, and no part of the library's interface.
#[cfg(feature = "program")]
#[doc(hidden)]
pub use program::cli::main as run_command_line;
