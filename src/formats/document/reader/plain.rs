//! A Part 112 file from another system: each outermost sequence is a sketch on the XY plane.

use super::unread;
use crate::formats::Loaded;
use crate::formats::document::commands::{Replay, Units, is_sequence, names_sequence};
use crate::formats::unique::UniqueNames;
use crate::history::{BasePlane, Feature, Operation, PlacedSketch, PlaneRef};
use crate::sketch::Sketch;
use crate::support::error::{Error, Result};
use crate::support::part21::{Entity, File, Item};
use std::collections::{HashMap, HashSet};

pub fn sketches(file: &File, loaded: &mut Loaded) -> Result<()> {
    let sequences: Vec<Entity> = file.entities_like(names_sequence).filter(|entity| is_sequence(*entity)).collect();
    if sequences.is_empty() {
        return Err(Error::new("the file holds no sequence of sketch commands")
            .remedy("If it is an ordinary STEP solid, give it the extension .step."));
    }
    let contexts = contexts(file);
    let sequence_ids: HashSet<u64> = sequences.iter().copied().map(Entity::id).collect();
    let nested: HashSet<u64> = sequences.iter().flat_map(|sequence| members(*sequence)).collect();
    let mut outermost: Vec<Entity> = sequences.iter().copied().filter(|one| !nested.contains(&one.id())).collect();
    if outermost.is_empty() {
        // They form a ring, which replaying any of them reports.
        outermost = sequences;
    }
    let is_holder = |entity: &Entity| members(*entity).iter().any(|id| sequence_ids.contains(id));
    let holders = representations(file).filter(is_holder).map(Entity::id).collect();
    let used_contexts = sequence_ids.iter().filter_map(|id| Some(contexts.get(id)?.entity().ok()?.id()));
    // Units that are defined and never used say nothing about the part.
    let units = file.entities_like(|keyword| keyword.ends_with("_UNIT"));
    let units = units.filter(|it| it.part("NAMED_UNIT").is_some() || it.keyword().ends_with("_UNIT"));
    let roots = sequence_ids.iter().copied().chain(used_contexts).chain(units.map(Entity::id)).collect();
    loaded.warnings.extend(unread::instances(file, roots, &holders));
    let mut names = UniqueNames::default();
    for (sequence, number) in outermost.into_iter().zip(1..) {
        let mut replay = Replay::default();
        if let Some(context) = contexts.get(&sequence.id()) {
            replay.units = Units::of(context.entity()?)?;
        }
        loaded.warnings.extend(replay.units.assumption().map(|warning| sequence.blame(warning)));
        let [name, _, _, _] = sequence.attributes()?;
        let name =
            names.claim(&name.string().ok().filter(|name| !name.is_empty()).unwrap_or(format!("Sketch{number}")));
        let outcome = replay.replay(sequence);
        let sketch = Sketch { elements: replay.elements.into(), ..Sketch::default() };
        if outcome.is_ok() || !sketch.elements.is_empty() {
            let (support, frame) = (PlaneRef::Base(BasePlane::Xy), BasePlane::Xy.frame());
            let placed = PlacedSketch { support, frame, sketch, projections: Vec::new() };
            loaded.history.features.push(Feature::new(name, Operation::Sketch(placed)));
        }
        outcome?;
    }
    Ok(())
}

/// What a sequence or a representation lists. Faults here are reported when it is replayed.
fn members(holder: Entity) -> Vec<u64> {
    let members = holder.items().get(1).and_then(|list| list.each(Ok).ok()).unwrap_or_default();
    members.into_iter().filter_map(|member| member.entity().ok()).map(Entity::id).collect()
}

fn representations<'a>(file: &'a File) -> impl Iterator<Item = Entity<'a>> {
    let is_one = |keyword: &str| keyword.ends_with("REPRESENTATION");
    file.entities_like(is_one).filter(move |entity| is_one(entity.keyword()))
}

/// The context of each item of a representation.
fn contexts<'a>(file: &'a File) -> HashMap<u64, Item<'a>> {
    let mut contexts = HashMap::new();
    for holder in representations(file) {
        if let Ok([_, _, context]) = holder.attributes() {
            contexts.extend(members(holder).into_iter().map(|id| (id, context)));
        }
    }
    contexts
}
