//! Tools that a designer would have made as one.

use crate::geometry::{Curve, SAME_POINT};
use crate::recover::decompose::{Movement, Tool};
use crate::sketch::{Sketch, curves_of};

/// A search for few tools will draw a pocket together with the top slice of a slot that is as deep as the part.
/// Where a neighbouring tool is just the rest of that slot, it takes the slice.
pub fn joined(mut tools: Vec<Tool>) -> Vec<Tool> {
    for later in 1..tools.len() {
        let [first, second] = tools.get_disjoint_mut([later - 1, later]).expect("two places in the list");
        _ = take_slice(first, second).or_else(|| take_slice(second, first));
    }
    tools.retain(|tool| !tool.outline.is_empty());
    tools
}

/// Pockets of one depth from one side. Holes stay apart.
pub fn in_shared_sketches(tools: Vec<Tool>) -> Vec<Tool> {
    let mut shared: Vec<Tool> = Vec::new();
    for tool in tools {
        let is_alike = |other: &&mut Tool| {
            let (Movement::Straight(own), Movement::Straight(its)) = (&tool.movement, &other.movement) else {
                return false;
            };
            (tool.outline.len() > 1 && tool.frame == other.frame && tool.effect == other.effect)
                && (0..2).all(|end| (own[end] - its[end]).abs() < SAME_POINT / 100.0)
        };
        match shared.iter_mut().find(is_alike) {
            Some(other) => other.outline.extend(tool.outline),
            None => shared.push(tool),
        }
    }
    shared
}

fn take_slice(rest: &mut Tool, other: &mut Tool) -> Option<()> {
    let (Movement::Straight([low, high]), Movement::Straight(span)) = (&mut rest.movement, &other.movement) else {
        return None;
    };
    let adjoins = (span[0] - *high).abs().min((span[1] - *low).abs()) < SAME_POINT;
    if !adjoins || rest.effect != other.effect || rest.frame != other.frame || rest.outline.is_empty() {
        return None;
    }

    let is_of_rest = |curve: &Curve| rest.outline.iter().any(|own| (own.at(0.5) - curve.at(0.5)).norm() < SAME_POINT);
    let regions = Sketch::of(&other.outline).regions().ok()?.into_iter().filter(|region| region.holes.is_empty());
    let mut loops = regions.map(|region| curves_of(&region.outline));
    let slice = loops.find(|curves| curves.len() == rest.outline.len() && curves.iter().all(is_of_rest))?;
    other.outline.retain(|curve| !slice.contains(curve));
    (*low, *high) = (low.min(span[0]), high.max(span[1]));
    Some(())
}
