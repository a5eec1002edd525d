//! One module a format, and one table of them.

mod cadquery;
mod checkpoints;
mod document;
mod files;
mod mesh;
mod neutral;
mod outcome;
mod relation;
#[cfg(test)]
mod samples;
mod step;
mod strokes;
mod table;
mod unique;

pub use files::{Opened, open, read_grammar, read_ink};
pub use outcome::{Loaded, Loss, Written};
pub use table::{FORMATS, Format};
