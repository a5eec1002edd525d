//! End-to-end tests. They share one binary, since each link takes a while.

mod batch;
mod command_line;
mod datums;
mod drawings;
mod editing;
mod errors;
mod examples;
mod extents;
mod gestures;
mod holes;
mod layers;
mod limits;
mod looking;
mod manual;
mod regions;
mod saved_files;
mod saving;
mod sketching;
mod step_reading;
mod stored_ink;
mod support;
mod targets;
mod values;
mod window;
mod window_reading;
mod window_saving;
