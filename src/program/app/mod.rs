//! The window. It holds no kernel: a worker process runs the session and sends back snapshots.

mod browsing;
mod canvas;
mod engine;
mod examples;
mod files;
mod inking;
mod journal;
mod origin;
mod orphan;
mod panels;
mod pointer;
mod preferences;
mod protocol;
mod replay;
mod router;
mod saving;
mod scene;
mod selection;
mod service;
mod state;
mod style;
mod surface;
mod three_views;
mod viewport;
mod window;

#[cfg(feature = "benchmarks")]
pub mod timing;

pub use service::serve_if_worker;
pub use window::run;

use std::path::PathBuf;
use std::time::Duration;

pub struct Launch {
    pub file: Option<PathBuf>,
    pub replays: bool,
    pub grammar: Option<PathBuf>,
    pub time_limit: Duration,
}
