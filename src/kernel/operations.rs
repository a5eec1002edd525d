//! Operations that make a body, each with the history of its faces.

use super::body::Body;
use super::bridge::ffi::{self, Descent, Operand};
use super::profile::patches;
use crate::error::Result;
use crate::geometry::{Frame, Vector3};
use crate::sketch::Region;
use cxx::SharedPtr;

/// A new body, not yet checked, and where its faces came from. Operand 0 is the body operated on.
pub struct Made {
    pub body: Body,
    pub descents: Vec<Descent>,
}

fn made(
    call: impl FnOnce(&mut Vec<Descent>) -> std::result::Result<SharedPtr<ffi::Body>, cxx::Exception>,
) -> Result<Made> {
    let mut descents = Vec::new();
    let body = Body(call(&mut descents)?);
    Ok(Made { body, descents })
}

/// A side face's descent holds the index of its sketch element.
pub fn prism(regions: &[Region], frame: &Frame, travel: Vector3) -> Result<Made> {
    made(|descents| ffi::prism(&patches(regions, frame), travel.into(), descents))
}

impl Body {
    /// Unites with, or cuts away, all the tools at once. They are operands 1 and onwards.
    pub fn boolean(&self, tools: &[&Body], cut: bool) -> Result<Made> {
        let tools: Vec<Operand> = tools.iter().map(|tool| Operand { body: tool.0.clone() }).collect();
        made(|descents| ffi::boolean(&self.0, &tools, cut, descents))
    }

    /// Merges neighbouring faces that lie on one surface, and edges that lie on one curve.
    pub fn unify(&self) -> Result<Made> {
        made(|descents| ffi::unify(&self.0, descents))
    }

    /// Rounds or chamfers the edges, and those tangent to them. Corner patches have no descent.
    pub fn blend(&self, edges: &[usize], size: f64, chamfer: bool) -> Result<Made> {
        made(|descents| ffi::blend(&self.0, edges, size, chamfer, descents))
    }
}
