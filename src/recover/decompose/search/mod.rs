//! The search for a short list of tools that makes a shape. It needs no kernel; docs/step.md gives the method.
//!
//! It is a cell decomposition. The faces of each direction or axis (`face_groups`) cut space into cells (`space`), and
//! `witnesses` say which are material. Greedy covering and local search choose the `moves`, `fit` gives them outlines,
//! and each point at which the result is wrong becomes another witness.

mod arrangement;
mod carrier;
mod face_groups;
mod fit;
mod isolated;
mod moves;
mod region;
mod slices;
mod space;
mod witnesses;

use super::block::with_block_flat;
use super::{Movement, PartShape, Tool};
use crate::geometry::{Frame, SAME_POINT, are_parallel, spelled_in_space};
use crate::support::effort::Effort;
use crate::support::error::{Error, Result};
use crate::support::random::Random;
use face_groups::{FaceGroups, OVERRUN};
use fit::ToolList;
pub use isolated::Isolated;
use moves::Move;
use std::collections::HashSet;
use witnesses::Witnesses;

/// With more walls than this in one direction, every pocket and boss that can be is taken out before the search.
const CROWDED: usize = 150;
/// How often a counterexample may send the search back.
const MOST_REFINEMENTS: usize = 40;
/// The looks at a witness that go into improving a move list. Counting work, not time, gives every machine one answer.
const IMPROVEMENT_LOOKS: usize = 60_000_000;
/// Fresh move lists are tried that only cut from one addition, that mostly add, and that do either.
const BIASES: [f64; 3] = [1e-4, 2.5, 1.0];
const CROWD_OF_WITNESSES: usize = 50_000;

/// A short list of tools that, applied in order, make the shape.
/// Each `attempt` leads the search another way, for when the kernel cannot build what it found.
pub fn tools_with(shape: &PartShape, attempt: u64, effort: &Effort) -> Result<Vec<Tool>> {
    effort.report("Finding the features");
    let mut groups = FaceGroups::of(shape);
    let is_crowded = groups.directions.iter().any(|direction| {
        direction.footprints.iter().filter(|footprint| footprint.curve.ends().is_some()).count() > CROWDED
    });
    let isolated = Isolated::take_from(&mut groups, shape, is_crowded, effort);
    let membership = |point| (!isolated.cover(point)).then(|| (shape.contains)(point));
    let search = |finely| {
        effort.check()?;
        let spaces = groups.spaces(finely);
        let evidence = Witnesses::gather(&spaces, &shape.witnesses, &membership, groups.clearance);
        Ok(LocalSearch { evidence, attempt, effort, random: Random::seeded(attempt) }.run()?.tools(&spaces))
    };
    let tools = search(false).or_else(|_: Error| search(true))?;
    let last = if is_crowded { isolated.tools() } else { slices::in_shared_sketches(isolated.tools()) };
    Ok(with_block_flat(flush_with_bends([slices::joined(tools), last].concat(), groups.size)))
}

/// A straight tool that ran on into a bend would graze it, which can hang the kernel.
fn flush_with_bends(mut tools: Vec<Tool>, size: f64) -> Vec<Tool> {
    let bends = tools.iter().filter(|tool| matches!(tool.movement, Movement::Turn(..360.0)));
    let joints: Vec<Frame> = bends.flat_map(|bend| [0.0, 1.0].map(|share| bend.frame_at(share))).collect();
    for Tool { frame, movement, .. } in &mut tools {
        let Movement::Straight(span) = movement else { continue };
        for joint in joints.iter().filter(|joint| are_parallel(joint.normal(), frame.normal())) {
            let height = frame.height_of(joint.origin);
            let has_overrun = |end: &&mut f64| ((**end - height).abs() - OVERRUN * size).abs() < SAME_POINT;
            span.iter_mut().filter(has_overrun).for_each(|end| *end = height);
        }
    }
    tools
}

struct LocalSearch<'a> {
    evidence: Witnesses<'a>,
    attempt: u64,
    effort: &'a Effort<'a>,
    random: Random,
}

struct Solution {
    moves: Vec<Move>,
    list: ToolList,
    cost: f64,
}

impl LocalSearch<'_> {
    fn run(mut self) -> Result<ToolList> {
        let mut best = self.refined(Vec::new())?;
        let spaces = self.evidence.spaces;
        let edges: usize = spaces.iter().map(|space| space.planar.edges.len()).sum();
        let a_round = self.evidence.count() * (6 * spaces.len() + 12 * best.moves.len()) + 10 * edges;
        let rounds = (IMPROVEMENT_LOOKS / a_round.max(1)).clamp(14, 40 * best.moves.len().max(1));
        let mut seen = HashSet::new();
        // A part with so many witnesses is slow in the kernel too, which needs the time more.
        let improving = self.effort.share(if self.evidence.count() > CROWD_OF_WITNESSES { 0.1 } else { 0.4 });
        for round in (0..rounds).take_while(|_| !improving.is_spent()) {
            let moves = if let Some(bias) = BIASES.get(round % 10).or(best.moves.is_empty().then_some(&1.0)) {
                moves::completed(
                    Vec::new(),
                    &self.evidence,
                    *bias,
                    if round < 10 { 0.0 } else { 0.7 },
                    &mut self.random,
                )
            } else {
                moves::varied(&best.moves, &self.evidence, &mut self.random)
            };
            let worthwhile = |moves: &Vec<Move>| moves.len() <= best.moves.len() + 2 && seen.insert(moves.clone());
            if let Some(rival) = moves.filter(worthwhile).map(|moves| self.candidate(moves))
                && rival.cost < best.cost
                && let Ok(rival) = self.refined(rival.moves)
                && rival.cost < best.cost
            {
                best = rival;
            }
        }
        Ok(best.list)
    }

    fn candidate(&self, moves: Vec<Move>) -> Solution {
        let list = ToolList::of(&moves, &self.evidence);
        Solution { cost: list.cost(&self.evidence), moves, list }
    }

    /// Completes the move list, and calls new witnesses from wherever its tools go wrong, until they do not.
    fn refined(&mut self, mut moves: Vec<Move>) -> Result<Solution> {
        let stuck = || Error::new("no extrusions, revolves and cuts were found that make the shape");
        let noise = if self.attempt == 0 { 0.0 } else { 0.8 };
        for _ in 0..MOST_REFINEMENTS {
            self.effort.check()?;
            if let Some(point) = self.evidence.conflict {
                let place = spelled_in_space(point);
                return Err(Error::new(format!("no extrusion or revolve makes the shape near {place}")));
            }
            let completed = moves::completed(moves, &self.evidence, 1.0, noise, &mut self.random);
            let candidate = self.candidate(completed.ok_or_else(stuck)?);
            let counterexamples = candidate.list.counterexamples(&self.evidence, &mut self.random);
            if counterexamples.is_empty() {
                return Ok(candidate);
            }
            counterexamples.into_iter().for_each(|point| _ = self.evidence.add(point));
            moves = candidate.moves;
        }
        Err(stuck())
    }
}
