//! End-to-end tests. They share one binary, since each link takes a while.

mod command_line;
mod editing;
mod gestures;
mod layers;
mod support;
mod window;
