//! The window's host on a desktop: winit, the disk, and a worker process on this machine.

mod event_loop;
mod file_dialog;
pub mod host;
mod pen;
mod pointer;
mod sharing;

pub use event_loop::run;
pub use host::Launch;
