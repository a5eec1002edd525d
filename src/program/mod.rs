//! The `inkform` program: its commands, its desktop window, and the worker process that runs the kernel for both.

pub mod app;
pub mod cli;
pub mod render;
pub mod worker;
