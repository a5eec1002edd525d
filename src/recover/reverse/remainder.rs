//! The history of a solid that is only partly understood: an import, under the features that could be told.

use super::faces::Faces;
use super::faceted::FacetedSolid;
use super::split::{parting_plane, pieces};
use super::verify::{Original, straddling_pairs};
use super::whole::features_of;
use crate::geometry::{Frame, Point2};
use crate::history::{Effect, Feature, History, Import, Operation};
use crate::kernel::Brep;
use crate::rebuild::{Builder, guard};
use crate::recover::decompose::{Isolated, Movement, PartShape, Tool, compose_onto};
use crate::support::effort::Effort;
use crate::support::error::Result;

/// The kernel cannot be interrupted, so it takes out no more features than this between looks at the budget.
const BATCH: usize = 8;

pub fn imported(brep: &Brep) -> Result<History> {
    let import = Import { file_name: "part.step".into(), step: undated(&brep.to_step()?).into(), ..Import::default() };
    Ok(History { features: vec![Feature::new("Import1", Operation::Import(import))], ..History::default() })
}

/// The same solid must give the same history at any time. A worker that is started again knows its features by that.
fn undated(step: &str) -> String {
    let (header, rest) = step.split_at(step.find("FILE_SCHEMA").unwrap_or(0));
    let kept = header.split("FILE_NAME").next().unwrap_or(header);
    // The writer numbers the products of one process: 'Part 1', 'Part 2'.
    let is_numbered = |text: &str| text.strip_prefix("Part ").is_some_and(|serial| serial.parse::<u64>().is_ok());
    let rest = Vec::from_iter(rest.split('\'').map(|text| if is_numbered(text) { "Part" } else { text })).join("'");
    format!("{kept}FILE_NAME('Part','',(''),(''),'Open CASCADE','Inkform','');\n{rest}")
}

/// A verified history, and how many of its solid's faces are imported.
pub struct Partial {
    pub history: History,
    pub unexplained: usize,
    pub faces: usize,
}

/// `None` where no feature can be taken out.
pub fn partly_imported(original: &Original, planes: &[Frame], effort: &Effort) -> Result<Option<Partial>> {
    effort.report("Taking out the holes, pockets and bosses");
    let mut builder = Builder::hasty();
    for (stage, (brep, taken)) in stripped(original, &effort.share(0.5))?.into_iter().rev().enumerate() {
        effort.check()?;
        let split = if stage == 0 { in_pieces(&brep, planes, &effort.share(0.7)).unwrap_or_default() } else { None };
        for base in split.into_iter().chain((!taken.is_empty()).then(|| imported(&brep)).transpose()?) {
            let mut history = compose_onto(base, &taken, &mut builder);
            if let Ok(solid) = original.verify(&mut history, &mut builder) {
                let unexplained = solid.faces().iter().filter(|face| face.is_imported()).count();
                return Ok(Some(Partial { history, unexplained, faces: solid.faces().len() }));
            }
        }
    }
    Ok(None)
}

/// Features for those of the pieces between the planes that have them, and one import for the others.
pub fn in_pieces(brep: &Brep, planes: &[Frame], effort: &Effort) -> Result<Option<History>> {
    let original = Original::of(brep)?;
    let own = parting_plane(&original.faceted, &Faces::of(brep, &original.faceted)?.free);
    let planes = if planes.is_empty() { own.as_slice() } else { planes };
    let pieces = guard::trial(&(brep.face_count(), planes), || Ok(pieces(&original, planes)))?;
    let (mut parts, mut rest) = (Vec::new(), Vec::new());
    for (place, piece) in pieces.iter().enumerate() {
        let share = effort.share(0.9 / (pieces.len() - place).min(2) as f64);
        match Original::of(piece).and_then(|piece| features_of(&piece, &share)) {
            Ok(history) => parts.push(history),
            Err(_) => rest.push(piece),
        }
    }
    match rest[..] {
        _ if parts.is_empty() => return Ok(None),
        [] => {}
        [only] => parts.insert(0, imported(only)?),
        [first, ..] => parts.insert(0, imported(&first.boolean(&rest[1..], false)?.brep.unify()?.brep)?),
    }
    // A piece's cuts may reach into its neighbours, which must then come after it.
    let orders = [parts.clone(), parts.into_iter().rev().collect()];
    let mut histories = orders.into_iter().filter_map(|parts| parts.into_iter().reduce(History::followed_by));
    Ok(histories.find(|history| original.verify(&mut history.clone(), &mut Builder::hasty()).is_ok()))
}

/// The solid, and then the solid with ever more of its features taken out, each with the tools that put them back.
fn stripped(original: &Original, effort: &Effort) -> Result<Vec<(Brep, Vec<Tool>)>> {
    let Faces { walls, turned, .. } = Faces::of(&original.brep, &original.faceted)?;
    let contains = |point| original.faceted.contains(point);
    let shape = PartShape { walls, turned, witnesses: original.witnesses(), contains: &contains };
    let isolated = Isolated::find(&shape, effort);
    let tools = isolated.tools();
    let mut faces = faces_by_tool(&original.faceted, &isolated, &tools);
    // What has half the surface is the part itself, and the kernel can hang on taking it out.
    let half = original.brep.mass()?.area / 2.0;
    let area = |tool: usize| faces[tool].iter().filter_map(|face| original.brep.area_of(*face).ok()).sum::<f64>();
    let shown: Vec<usize> = (0..tools.len()).filter(|tool| !faces[*tool].is_empty() && area(*tool) < half).collect();
    let mut stages = vec![(original.brep.clone(), Vec::new())];
    let mut batches: Vec<&[usize]> = shown.chunks(BATCH).collect();
    while let Some(batch) = batches.pop().filter(|_| !effort.is_spent()) {
        let brep = &stages[stages.len() - 1].0;
        let unwanted: Vec<usize> = batch.iter().flat_map(|tool| faces[*tool].clone()).collect();
        let after = guard::trial(&(brep.face_count(), &unwanted), || brep.without_faces(&unwanted));
        if let Some(brep) = after.ok().filter(|after| after.face_count() < brep.face_count() && after.is_valid()) {
            let faceted = FacetedSolid::of(&brep)?;
            faces = faces_by_tool(&faceted, &isolated, &tools);
            let taken = shown.iter().filter(|tool| faces[**tool].is_empty());
            stages.push((brep, taken.map(|tool| from_its_parent(&tools[*tool], &faceted)).collect()));
        }
    }
    Ok(stages)
}

/// The same tool, turned so that it starts at a pocket's mouth or a boss's foot. Its depth then moves the other end.
fn from_its_parent(tool: &Tool, base: &FacetedSolid) -> Tool {
    let (Movement::Straight([low, high]), Some(side)) = (&tool.movement, tool.outline.first()) else {
        return tool.clone();
    };
    let is_solid_below = base.contains(tool.frame.raised(low - 1e-3 * base.size).to_model(side.at(0.5)));
    if is_solid_below == (tool.effect == Effect::Add) {
        return tool.clone();
    }
    let outline = tool.outline.iter().map(|curve| curve.mapped(|at| Point2::new(at.x, -at.y))).collect();
    Tool::extruded(tool.effect, tool.frame.flipped(), outline, [-high, -low])
}

/// A face belongs to the tool that holds all the air before it, or all the material behind it.
fn faces_by_tool(faceted: &FacetedSolid, isolated: &Isolated, tools: &[Tool]) -> Vec<Vec<usize>> {
    let mut faces = vec![Vec::new(); tools.len()];
    for pairs in straddling_pairs(faceted).chunk_by(|a, b| a.0 == b.0) {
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
