//! CATIA V5 macros, written and read. Reading interprets a macro on a model of CATIA's objects; nothing is run.

mod angle;
mod basic;
mod copies;
mod reader;
#[cfg(test)]
pub(super) mod tests;
mod vocabulary;
mod writer;

pub use reader::{read, read_vba};
pub use writer::{CATSCRIPT, CATVBS};
