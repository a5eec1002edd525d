//! A history of features alone.

use super::faces::Faces;
use super::one_revolve::one_revolve;
use super::verify::Original;
use crate::geometry::spelled_in_space;
use crate::history::History;
use crate::rebuild::Builder;
use crate::recover::decompose::{PartShape, compose, compose_plainly, tools_with};
use crate::support::effort::Effort;
use crate::support::error::{Error, Result};

/// How often the search is run again after the kernel has refuted its answer.
const MOST_ATTEMPTS: u64 = 6;

/// The history is verified.
pub fn features_of(original: &Original, effort: &Effort) -> Result<History> {
    effort.check()?;
    let Faces { walls, turned, free } = Faces::of(&original.brep, &original.faceted)?;
    if let Some(face) = free.first() {
        let place = spelled_in_space(original.faceted.faces[*face].triangles.positions[0]);
        return Err(Error::new(format!("no feature makes the free-form face at {place}")));
    }
    let revolve = one_revolve(&turned, &original.faceted);
    let contains = |point| original.faceted.contains(point);
    let shape = PartShape { walls, turned, witnesses: original.witnesses(), contains: &contains };
    searched(shape, original, effort).or_else(|cause| {
        let (tools, mut builder) = ([revolve.ok_or_else(|| cause.clone())?], Builder::hasty());
        let build = builder.build(&mut compose_plainly(&tools).features);
        if !build.part().is_ok_and(|solid| original.lies_on(solid.brep())) {
            return Err(cause);
        }
        compose(&tools, &mut builder, effort)
    })
}

fn searched(mut shape: PartShape, original: &Original, effort: &Effort) -> Result<History> {
    let mut builder = Builder::hasty();
    let mut attempt = 0;
    loop {
        let tools = tools_with(&shape, attempt, effort)?;
        effort.report("Checking the features against the solid");
        attempt += 1;
        match original.verify(&mut compose_plainly(&tools), &mut builder) {
            Ok(_) => return compose(&tools, &mut builder, effort),
            Err(counterexample) if attempt == MOST_ATTEMPTS => return Err(counterexample.error),
            Err(counterexample) => {
                effort.report(&counterexample.error.to_string());
                shape.witnesses.extend(counterexample.witnesses)
            }
        }
    }
}
