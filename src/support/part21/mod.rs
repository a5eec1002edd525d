//! The syntax of ISO 10303-21, which documents and STEP solids share.

mod access;
mod geometry_check;
mod omissions;
mod parser;
mod scan;
mod strings;
#[cfg(test)]
mod tests;
mod writer;

pub use access::{Entity, Item};
pub use geometry_check::check_geometry;
pub use omissions::{Transfer, omissions};
pub use parser::parse;
pub use strings::quoted;
pub use writer::Data;

use crate::support::error::Error;
use std::cell::Cell;
use std::collections::HashMap;

#[derive(Clone, Debug, PartialEq)]
pub enum Parameter {
    Absent,
    Derived,
    Integer(i64),
    Real(f64),
    Text(String),
    /// An enumeration's value or a boolean, in capitals and without its dots.
    Word(String),
    Binary(String),
    Reference(u64),
    List(Vec<Parameter>),
    Typed(Box<Record>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// In capitals.
    pub keyword: String,
    pub parameters: Vec<Parameter>,
}

#[derive(Debug)]
pub struct Instance {
    pub id: u64,
    /// One, or several for a complex instance.
    pub records: Vec<Record>,
    line: usize,
    column: usize,
    bytes: usize,
}

#[derive(Debug, Default)]
pub struct File {
    pub header: Vec<Record>,
    /// In the order that they were written.
    pub instances: Vec<Instance>,
    /// What stopped the parsing. The instances before it are good.
    pub fault: Option<Error>,
    places: HashMap<u64, usize>,
    /// The work that reading may still take; see [`Entity::spend`].
    budget: Cell<usize>,
}
