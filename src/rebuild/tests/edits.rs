//! Random histories, randomly edited, with every reference judged after each edit.
//!
//! `INKFORM_SEEDS=0..1000 cargo test --lib no_reference_moves -- --nocapture` runs more and prints the counts.

use super::judge::{Meaning, NEEDLESSLY, Scene, Verdict};
use super::plan::{NEAR, Owner, Plan, Sampler, seeds};
use super::*;
use crate::rebuild::{Builder, Step};
use std::collections::BTreeMap;

const EDITS_TO_A_HISTORY: usize = 10;
const FACES_AND_EDGES: usize = 12;
const SKETCHES: usize = 3;

#[derive(Debug)]
enum Pick {
    Piece(usize, Vec<Meaning>),
    /// The surfaces under a sketch.
    Plane(Vec<Owner>),
}

/// A fillet of no size or an offset of no distance, which looks its reference up and builds nothing.
/// Split faces and edges are favoured, since those are the hard ones.
fn pick_piece(scene: &Scene, sampler: &mut Sampler, wants_rivals: bool) -> (Pick, Operation) {
    let (solid, edges) = (scene.solid, scene.solid.edges().unwrap());
    let (index, choices, operation): (_, Vec<Vec<Owner>>, _) = if sampler.below(3) == 0 {
        let index = sampler.below(solid.faces().len());
        let offset = Offset { faces: vec![solid.faces()[index].clone().into()], distance: 0.0.into() };
        (index, scene.owners[index].iter().map(|owner| vec![*owner]).collect(), Operation::Offset(offset))
    } else {
        let index = sampler.below(edges.len());
        let edge = &edges[index];
        let middle = solid.brep().track(edge.parts[edge.parts.len() / 2]).unwrap().middle;
        let [lefts, rights] = edge.faces.map(|face| scene.owners_under(face, middle));
        let pairs = lefts.iter().flat_map(|left| rights.iter().map(|right| vec![*left, *right])).collect();
        let edges = vec![solid.edge_name(edge).into()];
        let fillet = Blend::new(BlendKind::Fillet, edges, 0.0);
        (index, pairs, Operation::Blend(fillet))
    };
    let is_split = |surfaces: &Vec<Owner>| match surfaces[..] {
        [left, right] => scene.between(left, right).count() > 1,
        _ => scene.faces_on(surfaces[0]).count() > 1,
    };
    if wants_rivals && !choices.iter().any(is_split) && sampler.below(30) > 0 {
        return pick_piece(scene, sampler, true);
    }
    (Pick::Piece(index, choices.into_iter().filter_map(|it| scene.meaning(it, index)).collect()), operation)
}

/// A small circle on a flat face. Merged faces are favoured.
fn pick_plane(scene: &Scene, sampler: &mut Sampler) -> (Pick, Operation) {
    loop {
        let face = sampler.below(scene.solid.faces().len());
        let Some(frame) = scene.solid.plane(face).unwrap() else { continue };
        let [low, high] = scene.solid.brep().face_bounds(face).unwrap();
        let point =
            low.coords.zip_map(&high.coords, |low, high| low + (high - low) * sampler.between(1, 96) / 97.0).into();
        let is_wanted = scene.owners[face].len() > 1 || sampler.below(8) == 0;
        if is_wanted && scene.solid.brep().distance_to_face(face, point).unwrap() < NEAR {
            let (mut part, support) =
                (Part::default(), PlaneRef::Face(Box::new(scene.solid.faces()[face].clone().into())));
            part.placed("Spot", support, frame, circle(frame.to_local(point).into(), 0.001));
            return (
                Pick::Plane(scene.owners_under(face, point)),
                part.history.features.remove(0).into_inner().operation,
            );
        }
    }
}

/// The name serves only to tell which face or edge the rebuild settled on.
fn settled_on(solid: &Solid, step: &Step) -> Option<usize> {
    if step.failure().expect("a probe builds nothing").lost.is_some() {
        return None;
    }
    let found = match &*step.settled {
        Operation::Offset(offset) => solid.faces().iter().position(|name| *name == offset.faces[0].name),
        Operation::Blend(it) => {
            solid.edges().unwrap().iter().position(|edge| solid.edge_name(edge) == it.edges[0].name)
        }
        _ => None,
    };
    Some(found.expect("a settled name is in the solid"))
}

/// The further pieces that a blend took, of an edge that was cut.
fn offcuts_in(solid: &Solid, step: &Step) -> Vec<usize> {
    let Operation::Blend(blend) = &*step.settled else { return Vec::new() };
    let edges = solid.edges().unwrap();
    (0..edges.len()).filter(|edge| blend.implied.contains(&solid.edge_name(&edges[*edge]))).collect()
}

/// Edits pile up, and now and then all are taken back. Without `has_memory`, references go by their ranks.
fn edit_one_history(seed: u64, has_memory: bool, counts: &mut BTreeMap<Verdict, usize>) {
    let (mut sampler, mut builder) = (Sampler::new(seed), Builder::default());
    let items = 3 + sampler.below(4);
    let first = Plan::random(&mut sampler, items, false);
    let solid = builder.build(&mut first.features()).solid().unwrap().clone();
    let scene = Scene::new(&first, &solid);
    let pieces = (0..FACES_AND_EDGES).map(|place| pick_piece(&scene, &mut sampler, place % 2 == 0));
    let mut other_dice = Sampler::new(!seed);
    let (picks, operations): (Vec<Pick>, Vec<Operation>) =
        pieces.chain((0..SKETCHES).map(|_| pick_plane(&scene, &mut other_dice))).unzip();
    let mut probes: Vec<Feature> =
        operations.into_iter().zip(0..).map(|(it, place)| Feature::new(format!("Probe{place}"), it)).collect();

    let (mut plan, forgetful) = (first.clone(), probes.clone());
    for edit in 0..=EDITS_TO_A_HISTORY {
        if edit > 0 {
            plan = if sampler.below(3) == 0 { first.clone() } else { plan };
            plan.edit(&mut sampler, items + edit);
        }
        let mut features = [plan.features(), probes].concat();
        let build = builder.build(&mut features);
        let settled = features.split_off(features.len() - picks.len());
        probes = if has_memory { settled } else { forgetful.clone() };
        let scene = Scene::new(&plan, build.solid().unwrap());
        for (pick, step) in picks.iter().zip(&build.steps[features.len()..]) {
            let verdict = match pick {
                Pick::Plane(surfaces) => scene.verdict_on_plane(surfaces, step.frame),
                Pick::Piece(index, meanings) => {
                    let found = settled_on(scene.solid, step);
                    assert!(edit > 0 || found == Some(*index), "seed {seed}: {} is not found at first", step.name);
                    match offcuts_in(scene.solid, step)[..] {
                        [] => scene.verdict(meanings, found),
                        ref more => scene.verdict_on_offcuts(meanings, &[found.as_slice(), more].concat()),
                    }
                }
            };
            *counts.entry(verdict).or_default() += usize::from(edit > 0);
            if has_memory && matches!(verdict, Verdict::Moved(_)) {
                println!("seed {seed}, edit {edit}, {}: {verdict:?}\n {pick:?}\n {first:?}\n {plan:?}", step.name);
                if let Pick::Piece(_, meanings) = pick {
                    println!(
                        " to {:?} of {:?}",
                        settled_on(scene.solid, step),
                        meanings.iter().map(|it| scene.pieces(&it.surfaces)).collect::<Vec<_>>()
                    );
                }
            }
        }
    }
}

fn verdicts(usual_seeds: &str, has_memory: bool) -> BTreeMap<Verdict, usize> {
    let seeds = seeds(usual_seeds);
    let mut counts = BTreeMap::new();
    seeds.iter().for_each(|seed| edit_one_history(*seed, has_memory, &mut counts));
    println!("{} edits", seeds.len() * EDITS_TO_A_HISTORY);
    counts.iter().for_each(|(verdict, count)| println!("{count:7} {verdict:?}"));
    counts
}

#[test]
fn the_judge_catches_references_that_go_by_rank() {
    assert!(verdicts("0..3", false).keys().any(|verdict| matches!(verdict, Verdict::Moved(_))));
}

#[test]
fn no_reference_moves_silently() {
    let counts = verdicts("0..12,1114,1146,2795,2927,2981", true);
    let total = |is_counted: fn(&Verdict) -> bool| -> usize {
        counts.iter().filter(|(verdict, _)| is_counted(verdict)).map(|(_, count)| count).sum()
    };
    assert!(!counts.keys().any(|verdict| matches!(verdict, Verdict::Moved(_))));
    // Reporting everything lost would pass the check above.
    let (right, reported) =
        (total(|it| matches!(it, Verdict::Right(_))), total(|it| matches!(it, Verdict::Reported(_))));
    assert!(total(|it| *it == NEEDLESSLY) * 200 <= right && right > 2 * reported && reported > 0);
}
