//! The sketches that another system cannot take as they are drawn, and the outlines that features take from them.

use crate::geometry::SAME_POINT;
use crate::history::{Family, History, Operation};
use crate::sketch::{Element, Region, Role, Side, Sketch};
use std::collections::HashMap;

/// What some features take from one sketch.
pub struct Outline<'a> {
    /// In the history's order. There is at least one.
    pub users: Vec<&'a str>,
    /// None where they take the profile as it is drawn.
    pub loops: Option<Vec<Vec<Side>>>,
}

/// By the sketch's name, for each sketch that needs trimming. Its first outline is the one that can stay in it.
pub fn trimmed_outlines(history: &History) -> HashMap<&str, Vec<Outline<'_>>> {
    let sketches: HashMap<_, _> = history.features.iter().filter_map(|it| Some((&it.name, it.as_sketch()?))).collect();
    let mut found = HashMap::<&str, Vec<Outline>>::new();
    for feature in history.features.iter().filter(|it| it.operation.family() == Family::Shaping) {
        for (name, placed) in feature.operation.inputs().into_iter().filter_map(|it| Some((it, sketches.get(it)?))) {
            let chosen = feature.operation.profile().map_or(&[][..], |(_, regions)| regions);
            let is_path = match &feature.operation {
                Operation::Sweep(sweep) => sweep.path == *name,
                Operation::Rib(_) => true,
                other => chosen.is_empty() && other.wall().is_some(),
            };
            let loops = if is_path || chosen.is_empty() && placed.sketch.clean_regions().is_some() {
                None
            } else {
                let is_revolved = matches!(feature.operation, Operation::Revolve(_));
                let Ok(regions) = placed.sketch.regions_for(chosen, is_revolved) else { continue };
                Some(regions.iter().flat_map(Region::loops).map(<[Side]>::to_vec).collect())
            };
            let outlines = found.entry(name).or_default();
            match outlines.iter_mut().find(|outline| outline.loops == loops) {
                Some(outline) => outline.users.push(&feature.name),
                None => outlines.push(Outline { users: vec![&feature.name], loops }),
            }
        }
    }
    found.retain(|_, outlines| outlines.iter().any(|outline| outline.loops.is_some()));
    found.values_mut().for_each(|outlines| outlines.sort_by_key(|outline| outline.loops.is_some()));
    found
}

/// Whether a side is the whole of a profile curve.
pub fn is_whole(side: &Side, sketch: &Sketch) -> bool {
    let Element { curve, role, .. } = &sketch.elements[side.element];
    let has_its_ends = match (curve.ends(), side.curve.ends()) {
        (Some(own), Some(ends)) => own.iter().zip(ends).all(|(own, end)| (own - end).norm() <= SAME_POINT),
        (own, ends) => own == ends,
    };
    has_its_ends && *role == Role::Profile
}
