//! Small tools that know nothing of CAD: errors, budgets, files, text, and the syntax of XML and ISO 10303-21.

pub mod disjoint_sets;
pub mod effort;
pub mod error;
pub mod file;
pub mod part21;
#[cfg(test)]
pub mod property;
pub mod random;
pub mod text;
pub mod xml;
