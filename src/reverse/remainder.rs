//! The history of a solid that is only partly understood: an import, under the features that could be told.

use super::faces::Faces;
use super::proof::{Original, astride};
use super::skin::Skin;
use crate::decompose::{Isolated, Shape, Tool, compose_plainly};
use crate::effort::Effort;
use crate::error::Result;
use crate::history::{Effect, Feature, History, Import, Operation};
use crate::kernel::Body;
use crate::rebuild::{Builder, guard};

/// The kernel cannot be interrupted, so it takes out no more features than this between looks at the clock.
const BATCH: usize = 8;

pub fn imported(body: &Body) -> Result<History> {
    let import = Import { file_name: "part.step".into(), step: body.to_step()?.into() };
    Ok(History { features: vec![Feature::new("Import1", Operation::Import(import))], ..History::default() })
}

/// The solid with some of its features taken out.
struct Stripped {
    body: Body,
    /// For each tool, the faces that it still has.
    faces: Vec<Vec<usize>>,
}

/// A proven history, and how many faces its import has. `None` where no feature can be taken out.
pub fn partly_imported(original: &Original, effort: &Effort) -> Result<Option<(History, usize)>> {
    effort.report("Taking out the holes, pockets and bosses");
    let Faces { walls, turned, .. } = Faces::of(&original.body, &original.skin)?;
    let contains = |point| original.skin.contains(point);
    let isolated =
        Isolated::find(&Shape { walls, turned, witnesses: original.witnesses(), contains: &contains }, effort);
    let tools = isolated.tools();
    let mut stages =
        vec![Stripped { body: original.body.clone(), faces: faces_by_tool(&original.skin, &isolated, &tools) }];
    let mut waiting: Vec<usize> = (0..tools.len()).filter(|tool| !stages[0].faces[*tool].is_empty()).collect();
    let stripping = effort.share(0.6);
    while !waiting.is_empty() && !stripping.is_spent() {
        let batch = waiting.split_off(waiting.len().saturating_sub(BATCH));
        let Stripped { body, faces } = &stages[stages.len() - 1];
        let faces: Vec<usize> = batch.iter().flat_map(|tool| faces[*tool].clone()).collect();
        let stripped = guard::trial(&(body.face_count(), &faces), stripping.left(), || body.without_faces(&faces));
        if let Some(body) = stripped.ok().filter(|after| after.face_count() < body.face_count() && after.is_valid()) {
            stages.push(Stripped { faces: faces_by_tool(&Skin::of(&body)?, &isolated, &tools), body });
        }
    }
    for Stripped { body, faces } in stages[1..].iter().rev().take_while(|_| !effort.is_spent()) {
        let is_out = |index: &usize| faces[*index].is_empty() && !stages[0].faces[*index].is_empty();
        let taken: Vec<Tool> = (0..tools.len()).filter(is_out).map(|index| tools[index].clone()).collect();
        let mut history = imported(body)?;
        history.features.extend(compose_plainly(&taken).features);
        if original.prove(&mut history, &mut Builder::default()).is_ok() {
            return Ok(Some((history, body.face_count())));
        }
    }
    Ok(None)
}

/// A face belongs to the tool that holds all the air before it, or all the material behind it.
fn faces_by_tool(skin: &Skin, isolated: &Isolated, tools: &[Tool]) -> Vec<Vec<usize>> {
    let mut faces = vec![Vec::new(); tools.len()];
    for pairs in astride(skin).chunk_by(|a, b| a.0 == b.0) {
        for (side, effect) in [Effect::Cut, Effect::Add].into_iter().enumerate() {
            let mut owners = pairs.iter().map(|(_, pair)| isolated.last_to_hold(pair[side]));
            if let Some(Some(owner)) = owners.next()
                && tools[owner].effect == effect
                && owners.all(|other| other == Some(owner))
            {
                faces[owner].push(pairs[0].0);
                break;
            }
        }
    }
    faces
}
