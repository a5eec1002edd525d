//! The `inkform` program: its commands, its desktop window, and the worker process that runs the kernel for both.

pub mod cli;
pub mod desktop;
pub mod png;
pub mod worker;
