//! The search for a short list of tools that makes a shape. It needs no kernel; docs/step.md gives the method.

mod arrangement;
mod evidence;
mod fit;
mod isolated;
mod plan;
mod rail;
mod region;
mod slices;
mod space;
mod survey;

use super::block::with_block_flat;
use super::{Movement, Shape, Tool};
use crate::geometry::{Frame, SAME_POINT, spelled_in_space};
use crate::support::effort::Effort;
use crate::support::error::{Error, Result};
use crate::support::random::Dice;
use evidence::Evidence;
use fit::Draft;
pub use isolated::Isolated;
use plan::Move;
use std::collections::HashSet;
use survey::{OVERRUN, Survey, are_parallel};

/// With more walls than this in one direction, every pocket and boss that can be is taken out before the search.
const CROWDED: usize = 150;
/// How often a draft may be found wanting and mended.
const MOST_MENDINGS: usize = 40;
/// The looks at a witness that go into improving a plan. Counting work, not time, gives every machine one answer.
const PATIENCE: usize = 60_000_000;
/// Fresh plans are tried that only cut from one addition, that mostly add, and that do either.
const LEANINGS: [f64; 3] = [1e-4, 2.5, 1.0];
const CROWD_OF_WITNESSES: usize = 50_000;

/// A short list of tools that, applied in order, make the shape.
/// Each `attempt` leads the search another way, for when the kernel cannot build what it found.
pub fn tools_with(shape: &Shape, attempt: u64, effort: &Effort) -> Result<Vec<Tool>> {
    effort.report("Finding the features");
    let mut survey = Survey::of(shape);
    let is_crowded = survey
        .directions
        .iter()
        .any(|direction| direction.traces.iter().filter(|trace| trace.curve.ends().is_some()).count() > CROWDED);
    let isolated = Isolated::take_from(&mut survey, shape, is_crowded, effort);
    let oracle = |point| (!isolated.cover(point)).then(|| (shape.contains)(point));
    let search = |finely| {
        effort.check()?;
        let spaces = survey.spaces(finely);
        let evidence = Evidence::gather(&spaces, &shape.witnesses, &oracle, survey.clearance);
        Ok(Search { evidence, attempt, effort, dice: Dice::seeded(attempt) }.run()?.tools(&spaces))
    };
    let tools = search(false).or_else(|_: Error| search(true))?;
    let last = if is_crowded { isolated.tools() } else { slices::in_shared_sketches(isolated.tools()) };
    Ok(with_block_flat(flush_with_bends([slices::joined(tools), last].concat(), survey.size)))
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

struct Search<'a> {
    evidence: Evidence<'a>,
    attempt: u64,
    effort: &'a Effort<'a>,
    dice: Dice,
}

struct Candidate {
    moves: Vec<Move>,
    draft: Draft,
    cost: f64,
}

impl Search<'_> {
    fn run(mut self) -> Result<Draft> {
        let mut best = self.mended(Vec::new())?;
        let spaces = self.evidence.spaces;
        let edges: usize = spaces.iter().map(|space| space.plan.edges.len()).sum();
        let a_round = self.evidence.count() * (6 * spaces.len() + 12 * best.moves.len()) + 10 * edges;
        let rounds = (PATIENCE / a_round.max(1)).clamp(14, 40 * best.moves.len().max(1));
        let mut seen = HashSet::new();
        // A part with so many witnesses is slow in the kernel too, which needs the time more.
        let leisure = self.effort.share(if self.evidence.count() > CROWD_OF_WITNESSES { 0.1 } else { 0.4 });
        for round in (0..rounds).take_while(|_| !leisure.is_spent()) {
            let moves = if let Some(adding) = LEANINGS.get(round % 10).or(best.moves.is_empty().then_some(&1.0)) {
                plan::leaning(*adding, &self.evidence, if round < 10 { 0.0 } else { 0.7 }, &mut self.dice)
            } else {
                plan::varied(&best.moves, &self.evidence, &mut self.dice)
            };
            let worthwhile = |moves: &Vec<Move>| moves.len() <= best.moves.len() + 2 && seen.insert(moves.clone());
            if let Some(rival) = moves.filter(worthwhile).map(|moves| self.candidate(moves))
                && rival.cost < best.cost
                && let Ok(rival) = self.mended(rival.moves)
                && rival.cost < best.cost
            {
                best = rival;
            }
        }
        Ok(best.draft)
    }

    fn candidate(&self, moves: Vec<Move>) -> Candidate {
        let draft = Draft::of(&moves, &self.evidence);
        Candidate { cost: draft.cost(&self.evidence), moves, draft }
    }

    /// Completes the plan, and calls new witnesses from wherever its tools go wrong, until they do not.
    fn mended(&mut self, mut moves: Vec<Move>) -> Result<Candidate> {
        let stuck = || Error::new("no extrusions, revolves and cuts were found that make the shape");
        let whim = if self.attempt == 0 { 0.0 } else { 0.8 };
        for _ in 0..MOST_MENDINGS {
            self.effort.check()?;
            if let Some(point) = self.evidence.conflict {
                let place = spelled_in_space(point);
                return Err(Error::new(format!("no extrusion or revolve makes the shape near {place}")));
            }
            let plan = plan::completed(moves, &self.evidence, whim, &mut self.dice).ok_or_else(stuck)?;
            let candidate = self.candidate(plan);
            let faults = candidate.draft.faults(&self.evidence, &mut self.dice);
            if faults.is_empty() {
                return Ok(candidate);
            }
            faults.into_iter().for_each(|point| _ = self.evidence.add(point));
            moves = candidate.moves;
        }
        Err(stuck())
    }
}
