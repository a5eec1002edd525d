//! Tools to the history that a designer would have made of them.
//!
//! Each tool is first designed against the tools before it, with no kernel: `order` chooses when it comes,
//! `design` and `hole` what it stands on and how far it goes, and `pattern` what repeats. The result is built
//! once, and kept only if it is the solid that the plain history gives.

mod blends;
mod column;
mod constraints;
mod corners;
mod design;
mod features;
mod hole;
mod kind;
mod machined;
mod order;
mod pattern;
mod plain;
mod stock;
mod strip;
mod sweeps;
#[cfg(test)]
mod tests;
mod writer;

use super::Tool;
use super::block::with_block_flat;
use crate::geometry::{REBUILT_AREA, REBUILT_VOLUME};
use crate::history::History;
use crate::kernel::Brep;
use crate::rebuild::{Build, Builder};
use crate::support::effort::Effort;
use crate::support::error::{Error, Result};
use column::IdleTest;
use std::collections::HashMap;

pub use blends::restore;
pub use constraints::constrained;
pub use kind::{Machining, kinds_of};
pub use plain::compose_plainly;
pub use strip::Strip;

/// A history that makes exactly what the tools make. It is settled, and none of its features fails.
///
/// Where two lines of an outline are joined by a tangent arc or a small bevel, the sketch gets a sharp corner and
/// the history ends in a fillet or a chamfer. So a drawing's blends become features with no further call.
pub fn compose(tools: &[Tool], builder: &mut Builder, effort: &Effort) -> Result<History> {
    effort.report("Naming the features");
    let mut plain = compose_plainly(tools);
    let reference = built(&mut plain, builder)?;
    let is_right = |build: &Build| is_same(build.part()?.brep(), reference.part()?.brep());

    if let Some((sweeps, rest)) = sweeps::taken_from(tools) {
        let rest = designed(&rest, IdleTest::Probes);
        for mut history in [rest.clone().followed_by(sweeps.clone()), sweeps.followed_by(rest)] {
            if let Ok(build) = built(&mut history, builder)
                && is_right(&build)?
            {
                return Ok(named(history, &build));
            }
        }
    }
    let mut corners = corners::corners_of(tools);
    let blending = effort.share(0.35);
    while !corners.is_empty() && !blending.is_spent() {
        let mut history = designed(&corners::sharpened(tools, &corners), IdleTest::Probes);
        let strips: Vec<Strip> = corners.iter().map(|corner| corner.strip(tools)).collect();
        match restore(&mut history, &strips, &[], builder, &blending) {
            Ok(build) if is_right(&build)? => return Ok(named(history, &build)),
            Ok(_) => break,
            Err(failed) => failed.iter().rev().for_each(|place| _ = corners.remove(*place)),
        }
    }
    for idle_test in [IdleTest::Probes, IdleTest::Boxes] {
        effort.report("Placing the features");
        let mut history = designed(tools, idle_test);
        if let Ok(build) = built(&mut history, builder)
            && is_right(&build)?
        {
            return Ok(named(history, &build));
        }
        if effort.is_spent() {
            break;
        }
    }
    Ok(named(plain, &reference))
}

/// Like [`compose`], but as a shop reads a drawing: the history starts from a block of stock where the part nearly
/// fills one, and has a feature for each pocket, slot, step and wedge, though fewer might do.
pub fn compose_from_stock(tools: &[Tool], builder: &mut Builder, effort: &Effort) -> Result<History> {
    compose(&with_block_flat(machined::from_stock(tools)), builder, effort).or_else(|_| compose(tools, builder, effort))
}

/// The tools as further features of a history that they did not make, such as an import. Each stands on a plane.
pub fn compose_onto(base: History, tools: &[Tool], builder: &mut Builder) -> History {
    let mut history = base.followed_by(plain::on_planes(tools, constrained));
    let build = builder.build(&mut history.features);
    named(history, &build)
}

fn designed(tools: &[Tool], idle_test: IdleTest) -> History {
    features::history_of(&order::designs_of(tools, idle_test))
}

/// The error is that of the first feature that fails.
pub fn built(history: &mut History, builder: &mut Builder) -> Result<Build> {
    let build = builder.build(&mut history.features);
    build.failures().into_iter().next().map_or(Ok(build), Err)
}

fn is_same(a: &Brep, b: &Brep) -> Result<bool> {
    // A hairline gap between two features changes the area alone.
    let has_its_area = || Ok::<_, Error>((a.mass()?.area / b.mass()?.area - 1.0).abs() < REBUILT_AREA);
    Ok(a.has_volume_of(b, REBUILT_VOLUME * b.volume()?)? && (a.face_count() == b.face_count() || has_its_area()?))
}

/// Names each extrude and hole for what it is.
fn named(mut history: History, build: &Build) -> History {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let mut names = HashMap::new();
    for (feature, kind) in history.features.iter().zip(kinds_of(&history, build)) {
        if let Some(stem) = kind.map(Machining::stem) {
            let count = counts.entry(stem).or_default();
            *count += 1;
            names.insert(feature.name.clone(), format!("{stem}{count}"));
        }
    }
    history.rename_all(&names);
    history
}
