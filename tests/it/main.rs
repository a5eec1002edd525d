//! End-to-end tests. They share one binary, since each link takes a while.

mod command_line;
mod editing;
mod gestures;
mod support;
mod window;
