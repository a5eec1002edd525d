//! The syntax of ISO 10303-21, which documents and STEP solids share.

mod access;
mod file;
mod geometry_check;
mod omissions;
mod parser;
mod scan;
mod strings;
#[cfg(test)]
mod tests;
mod writer;

pub use access::{Entity, Item};
pub use file::{File, parse, parse_opening};
pub use geometry_check::{check_geometry, without_faces};
pub use omissions::{Transfer, omissions};
pub use scan::has_entity;
pub use strings::quoted;
pub use writer::Data;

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
