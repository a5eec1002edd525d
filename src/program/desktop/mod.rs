//! The window's host on a desktop: winit, the disk, and a worker process on this machine.

mod event_loop;
mod file_dialog;
pub mod host;
mod journal;
mod pointer;
mod service;
mod surface;

pub use event_loop::run;
pub use host::Launch;
pub use service::serve_if_worker;
