//! Pen-first CAD: strokes become a feature history that stays editable in other CAD systems.
//!
//! [`Model`] opens, draws, edits, measures and saves a part. `docs/architecture.md` tours the inside.

#![deny(unsafe_code)]
#![warn(missing_docs)]
// Much is there for the window alone. The default build finds what nothing uses.
#![cfg_attr(any(not(feature = "program"), target_family = "wasm"), allow(dead_code, unused_imports))]

// In a browser there is only the window. The kernel, and all that needs it, stays on the computer.
mod display;
#[cfg(not(target_family = "wasm"))]
mod formats;
mod geometry;
#[cfg(not(target_family = "wasm"))]
mod harness;
mod history;
mod ink;
#[cfg(not(target_family = "wasm"))]
mod interpret;
#[cfg(not(target_family = "wasm"))]
mod kernel;
#[cfg(not(target_family = "wasm"))]
mod model;
#[cfg(all(feature = "program", target_family = "wasm"))]
mod page;
#[cfg(all(feature = "program", not(target_family = "wasm")))]
mod program;
#[cfg(not(target_family = "wasm"))]
mod rebuild;
#[cfg(not(target_family = "wasm"))]
mod recover;
#[cfg(feature = "program")]
mod remote;
mod sketch;
mod support;
#[cfg(feature = "program")]
mod window;

#[cfg(not(target_family = "wasm"))]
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
#[cfg(all(feature = "program", target_family = "wasm"))]
#[doc(hidden)]
pub use page::main as run_command_line;
/// The `inkform` binary's entry point, and no part of the library's interface.
#[cfg(all(feature = "program", not(target_family = "wasm")))]
#[doc(hidden)]
pub use program::cli::main as run_command_line;
