//! The `inkform` program: its commands, its desktop window, its server for tablets, and the worker process that runs the
//! kernel for them all.

pub mod cli;
pub mod desktop;
pub mod home;
mod journal;
pub mod png;
mod serve;
mod served_folder;
pub mod service;
pub mod worker;
