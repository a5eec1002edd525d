//! Random histories, randomly edited. Where each reference ends is judged from geometry, never from names.
//!
//! `INKFORM_EDITS=10000 cargo test --lib no_reference_moves -- --nocapture` runs more and prints the counts.

use super::plan::{Dice, Owner, Plan};
use super::*;
use crate::rebuild::Builder;
use std::collections::{BTreeMap, BTreeSet};

const EDITS_TO_A_HISTORY: usize = 10;
const REFERENCES: usize = 12;

/// A corner of a face, as the surfaces of the edge that leaves it and of the one that arrives;
/// or an end of an edge, as whether it is the last and the surface there.
type Mark = (bool, Option<Owner>, Option<Owner>);

/// A face or an edge, as geometry shows it.
#[derive(Clone, Debug)]
struct Seen {
    index: usize,
    marks: BTreeSet<Mark>,
    bounds: [Point3; 2],
}

/// What the user picked.
#[derive(Debug)]
struct Pick {
    /// For each of its one or two faces, whose surfaces lie under the point picked.
    sides: Vec<Vec<Owner>>,
    own: Seen,
    /// The other pieces on the same surfaces.
    rivals: Vec<Seen>,
    /// Of a merged face's surfaces, those that had no other piece. Following any one of them is right.
    lone: Vec<Owner>,
}

struct Scene<'a> {
    solid: &'a Solid,
    owners: Vec<Vec<Owner>>,
}

impl<'a> Scene<'a> {
    fn new(plan: &Plan, solid: &'a Solid) -> Self {
        let owners: Vec<_> = (0..solid.faces().len()).map(|face| plan.owners(solid, face)).collect();
        assert!(owners.iter().all(|owners| !owners.is_empty()), "a face is where no feature puts one: {plan:?}");
        Self { solid, owners }
    }

    fn owners_of(&self, faces: &[usize]) -> Vec<Option<Owner>> {
        let all: Vec<_> = faces.iter().flat_map(|face| self.owners[*face].iter().copied().map(Some)).collect();
        if all.is_empty() { vec![None] } else { all }
    }

    /// Every face on the one side's surfaces, or every edge between the two sides'.
    fn pieces(&self, sides: &[Vec<Owner>]) -> Vec<Seen> {
        let is_on = |face: usize, side: usize| self.owners[face].iter().any(|owner| sides[side].contains(owner));
        let edges = self.solid.edges().unwrap();
        let face = |index: usize| {
            let mut marks = BTreeSet::new();
            for (edge, side) in
                edges.iter().filter_map(|edge| Some((edge, edge.faces.iter().position(|it| *it == index)?)))
            {
                for across in self.owners_of(&[edge.faces[1 - side]]) {
                    marks.extend(
                        self.owners_of(&edge.end_faces[side]).into_iter().map(|before| (false, across, before)),
                    );
                }
            }
            Seen { index, marks, bounds: self.solid.body().face_bounds(index).unwrap() }
        };
        let edge = |index: usize| {
            let edge = &edges[index];
            let first = (0..2usize).find(|first| is_on(edge.faces[*first], 0) && is_on(edge.faces[1 - *first], 1))?;
            let ends = (0..2).flat_map(|end| {
                self.owners_of(&edge.end_faces[end]).into_iter().map(move |at| (end != first, at, None))
            });
            Some(Seen { index, marks: ends.collect(), bounds: self.solid.edge_bounds(edge).unwrap() })
        };
        match sides.len() {
            1 => (0..self.owners.len()).filter(|face| is_on(*face, 0)).map(face).collect(),
            _ => (0..edges.len()).filter_map(edge).collect(),
        }
    }

    /// A fillet of no size or an offset of no distance, which looks its reference up and builds nothing.
    /// Split faces and edges are favoured, since those are the hard ones.
    fn pick(&self, plan: &Plan, dice: &mut Dice, wants_rivals: bool) -> (Pick, Operation) {
        let (solid, edges) = (self.solid, self.solid.edges().unwrap());
        let (index, sides, operation) = if dice.below(3) == 0 {
            let index = dice.below(solid.faces().len());
            let offset = Offset { faces: vec![solid.faces()[index].clone().into()], distance: 0.0.into() };
            (index, vec![self.owners[index].clone()], Operation::Offset(offset))
        } else {
            let index = dice.below(edges.len());
            let edge = &edges[index];
            let middle = solid.body().track(edge.parts[edge.parts.len() / 2]).unwrap().middle;
            let is_under = |owner: &Owner| {
                plan.extent(*owner).is_some_and(|[low, high]| (middle - middle.sup(&low).inf(&high)).norm() < 1e-5)
            };
            let sides = edge.faces.map(|face| self.owners[face].iter().copied().filter(is_under).collect());
            let edges = vec![solid.edge_name(edge).into()];
            (
                index,
                sides.to_vec(),
                Operation::Blend(Blend { kind: BlendKind::Fillet, edges, size: 0.0.into(), follows_tangents: true }),
            )
        };
        let (mut own, rivals): (Vec<Seen>, Vec<Seen>) =
            self.pieces(&sides).into_iter().partition(|piece| piece.index == index);
        if wants_rivals && rivals.is_empty() && dice.below(30) > 0 {
            return self.pick(plan, dice, true);
        }
        let is_lone = |owner: &Owner| sides.len() == 1 && self.pieces(&[vec![*owner]]).len() == 1;
        let lone = sides[0].iter().copied().filter(is_lone).collect();
        (Pick { sides, own: own.remove(0), rivals, lone }, operation)
    }

    /// The name serves only to tell which face or edge the rebuild settled on.
    fn index_of(&self, operation: &Operation) -> usize {
        let found = match operation {
            Operation::Offset(offset) => self.solid.faces().iter().position(|name| *name == offset.faces[0].name),
            Operation::Blend(blend) => {
                self.solid.edges().unwrap().iter().position(|it| self.solid.edge_name(it) == blend.edges[0].name)
            }
            _ => None,
        };
        found.expect("a settled name is in the solid")
    }
}

impl Seen {
    fn share_of(&self, earlier: &Seen) -> f64 {
        self.marks.intersection(&earlier.marks).count() as f64 / earlier.marks.len() as f64
    }

    /// Whether they have more in common than a border.
    fn overlaps(&self, earlier: &Seen) -> bool {
        let ([low, high], [from, to]) = (self.bounds, earlier.bounds);
        let shared = high.inf(&to) - low.sup(&from);
        (0..3).all(|axis| shared[axis] > if to[axis] - from[axis] < 1e-5 { -1e-5 } else { 1e-5 })
    }
}

impl Pick {
    /// `found` is where the reference ended, unless it was reported lost.
    fn verdict(&self, now: &[Seen], found: Option<usize>) -> &'static str {
        let unchanged: Vec<&Seen> = now.iter().filter(|piece| piece.marks == self.own.marks).collect();
        let Some(found) = found else {
            let is_plain = self.sides.iter().all(|side| side.len() == 1)
                && self.rivals.iter().all(|it| it.marks != self.own.marks);
            return match unchanged[..] {
                [_] if is_plain => "reported, though unchanged",
                _ if now.is_empty() => "reported, and gone",
                _ => "reported, and split or changed",
            };
        };
        let Some(found) = now.iter().find(|piece| piece.index == found) else { return "MOVED to other surfaces" };
        let share = found.share_of(&self.own);
        let is_more_like_a_rival = self.rivals.iter().any(|rival| found.share_of(rival) > share);
        if found.marks == self.own.marks {
            let is_usurper = !found.overlaps(&self.own) && unchanged.iter().any(|twin| twin.bounds == self.own.bounds);
            if is_usurper { "MOVED to a twin" } else { "right, with the same corners" }
        } else if !unchanged.is_empty() && !found.overlaps(&self.own) {
            "MOVED from an unchanged piece"
        } else if found.overlaps(&self.own) || (share > 0.0 && !is_more_like_a_rival) {
            "right, and trimmed or grown"
        } else if now.len() == 1 && share > 0.0 && self.rivals.iter().all(|rival| found.share_of(rival) < 1.0) {
            "right, and joined with the others"
        } else if now.len() == 1 && self.rivals.is_empty() {
            "right, as the only one before and after"
        } else {
            "MOVED to another piece"
        }
    }
}

/// Edits pile up, and now and then all are taken back.
fn edit_one_history(seed: u64, counts: &mut BTreeMap<&'static str, usize>) {
    let (mut dice, mut builder) = (Dice::new(seed), Builder::default());
    let items = 3 + dice.below(4);
    let first = Plan::random(&mut dice, items, false);
    let solid = builder.build(&mut first.features()).solid().unwrap().clone();
    let scene = Scene::new(&first, &solid);
    let (picks, operations): (Vec<Pick>, Vec<Operation>) =
        (0..REFERENCES).map(|place| scene.pick(&first, &mut dice, place % 2 == 0)).unzip();
    let mut probes: Vec<Feature> =
        operations.into_iter().zip(0..).map(|(it, place)| Feature::new(format!("Probe{place}"), it)).collect();

    let mut plan = first.clone();
    for edit in 0..=EDITS_TO_A_HISTORY {
        if edit > 0 {
            plan = if dice.below(3) == 0 { first.clone() } else { plan };
            plan.edit(&mut dice, items + edit);
        }
        let mut features = [plan.features(), probes].concat();
        let build = builder.build(&mut features);
        probes = features.split_off(features.len() - REFERENCES);
        let scene = Scene::new(&plan, build.solid().unwrap());
        for ((pick, probe), step) in picks.iter().zip(&probes).zip(&build.steps[features.len()..]) {
            let found = step.failure().unwrap().lost.is_none().then(|| scene.index_of(&probe.operation));
            if edit == 0 {
                assert_eq!(found, Some(pick.own.index), "seed {seed}");
                continue;
            }
            let now = scene.pieces(&pick.sides);
            let is_followed =
                |owner: &Owner| matches!(&scene.pieces(&[vec![*owner]])[..], [only] if Some(only.index) == found);
            let verdict = match pick.verdict(&now, found) {
                moved if moved.starts_with("MOVED") && pick.lone.iter().any(is_followed) => {
                    "right, on one of its merged faces"
                }
                verdict => verdict,
            };
            *counts.entry(verdict).or_default() += 1;
            if verdict.starts_with("MOVED") || verdict.ends_with("though unchanged") {
                println!(
                    "seed {seed}, edit {edit}: {verdict}\n {pick:?}\n to {found:?} of {now:?}\n {probe:?}\n {first:?}\n {plan:?}"
                );
            }
        }
    }
}

#[test]
fn no_reference_moves_silently() {
    let edits: usize = std::env::var("INKFORM_EDITS").map_or(120, |count| count.parse().expect("a count"));
    let seeds: Vec<u64> = match std::env::var("INKFORM_SEEDS") {
        Ok(list) => list.split(',').map(|seed| seed.parse().expect("a seed")).collect(),
        Err(_) => (0..edits.div_ceil(EDITS_TO_A_HISTORY) as u64).collect(),
    };
    let mut counts = BTreeMap::new();
    seeds.iter().for_each(|seed| edit_one_history(*seed, &mut counts));
    println!("{} edits: {counts:#?}", seeds.len() * EDITS_TO_A_HISTORY);
    let total = |kind: &str| {
        counts.iter().filter(|(verdict, _)| verdict.starts_with(kind)).map(|(_, count)| count).sum::<usize>()
    };
    assert_eq!(total("MOVED"), 0);
    // Reporting everything lost would pass the check above.
    assert!(total("reported, though unchanged") * 200 <= total("right"));
    assert!(total("right") > 2 * total("reported") && total("reported") > 0);
}
