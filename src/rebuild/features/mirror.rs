//! A mirror: one reflected copy of earlier features' tools, or of the part.

use super::Built;
use super::copying::{Originals, Relocation, Station};
use crate::history::{Effect, Mirror};
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Instance, Tool};

pub(super) fn build(name: &str, mirror: &mut Mirror, stage: &Stage) -> Built {
    let relocation = Relocation::Reflection(stage.frame_of(&mut mirror.plane, &[])?);
    let mut originals = Originals::default();
    if mirror.features.is_empty() {
        let part = Tool { effect: Effect::Add, solid: stage.part()?.clone(), stretched: None, instance: None };
        originals.tools.push((part, Instance::default()));
    } else {
        originals = Originals::of(&mirror.features, stage)?;
    }
    originals.copy(name, "mirror", stage, |_| Ok(vec![Station { place: [1, 0], relocation }]))
}
