//! The window, free of the kernel and of the machine that it runs on.
//!
//! `input` and `panels` read the `state` and return intents, `apply` alone changes the state, and `scene` says what
//! `render` draws. A [`host::Host`] supplies the files, the worker and the clock.

mod aid_scene;
mod annotation;
mod app;
mod apply;
mod examples;
mod first_reading;
mod guide_scene;
mod handles;
// Some of the seam is for a page alone.
#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
pub mod host;
mod input;
mod intent;
pub mod journal;
mod kinds;
mod length_unit;
mod panels;
pub mod preferences;
pub mod protocol;
pub mod render;
pub mod salvage;
mod scene;
mod sketch_scene;
mod state;
#[cfg(test)]
mod tests;
pub mod wording;

pub use app::App;
pub use input::pointer;
#[cfg(feature = "benchmarks")]
pub use intent::CameraMove;
#[cfg(target_family = "wasm")]
pub use panels::{card, main_button, note, scrolled};
pub use state::Leave;
