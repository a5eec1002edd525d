//! Tools to designs, in a designer's order: each cut after the face that it starts on, and holes late.

use super::column::IdleTest;
use super::design::FeatureDesign;
use super::hole::{adjoin, axis_of, drilled};
use super::stock::{Stock, ToolVolume};
use crate::geometry::{Curve, SAME_POINT, is_inside};
use crate::history::Effect;
use crate::recover::decompose::{Movement, Tool};
use std::collections::VecDeque;

/// More cuts than this on one axis are a turned shape, not a hole.
const MOST_IN_A_HOLE: usize = 6;

pub(super) fn designs_of(tools: &[Tool], idle_test: IdleTest) -> Vec<FeatureDesign> {
    let mut volumes: Vec<ToolVolume> = Vec::new();
    for tool in tools {
        let pieces = apart(tool, &volumes);
        volumes.extend(pieces.into_iter().map(ToolVolume::new));
    }
    let mut sequencer = Sequencer { stock: Stock::default(), designs: Vec::new(), idle_test };
    let volumes = holes_late(volumes);
    for run in volumes.chunk_by(|a, b| a.tool.effect == b.tool.effect) {
        match run[0].tool.effect {
            Effect::Add | Effect::NewBody => {
                run.iter().for_each(|volume| sequencer.push(FeatureDesign::of(volume, &sequencer.stock, idle_test)))
            }
            Effect::Cut | Effect::Intersect => sequencer.cut(run),
        }
    }
    sequencer.designs
}

/// Takes out of a tool the circles that could be holes: a cut's own, and the bores that an addition leaves open.
fn apart(tool: &Tool, earlier: &[ToolVolume]) -> Vec<Tool> {
    if !matches!(tool.movement, Movement::Straight(_)) || tool.outline.len() == 1 {
        return vec![tool.clone()];
    }
    let bore = |circle: &Curve| tool.cutting(vec![circle.clone()]);
    let is_bore = |curve: &&Curve| {
        let Curve::Circle { centre, radius } = **curve else { return false };
        let is_empty = || {
            tool.outline.iter().all(|other| (other.at(0.5) - centre).norm() > radius + SAME_POINT || other == *curve)
        };
        let is_open = || {
            let room = ToolVolume::new(bore(curve));
            !earlier.iter().any(|volume| volume.tool.effect == Effect::Add && volume.may_overlap(&room))
        };
        match tool.effect {
            Effect::Cut | Effect::Intersect => is_inside(&tool.outline, centre) && is_empty(),
            Effect::Add | Effect::NewBody => !is_inside(&tool.outline, centre) && is_empty() && is_open(),
        }
    };
    let (bores, rest): (Vec<&Curve>, Vec<&Curve>) = tool.outline.iter().partition(is_bore);
    let rest = (!rest.is_empty()).then(|| Tool { outline: rest.into_iter().cloned().collect(), ..tool.clone() });
    rest.into_iter().chain(bores.into_iter().map(bore)).collect()
}

/// Each round cut waits until an addition would fill it.
fn holes_late(volumes: Vec<ToolVolume>) -> Vec<ToolVolume> {
    let (mut ordered, mut waiting) = (Vec::new(), Vec::<ToolVolume>::new());
    for volume in volumes {
        if axis_of(&volume.tool).is_some() {
            waiting.push(volume);
            continue;
        }
        if volume.tool.effect == Effect::Add {
            ordered.extend(waiting.extract_if(.., |hole| hole.may_overlap(&volume)));
        }
        ordered.push(volume);
    }
    ordered.extend(waiting);
    ordered
}

struct Sequencer {
    stock: Stock,
    designs: Vec<FeatureDesign>,
    idle_test: IdleTest,
}

impl Sequencer {
    fn push(&mut self, design: FeatureDesign) {
        design.volumes.iter().for_each(|volume| self.stock.push(self.designs.len(), volume.clone()));
        self.designs.push(design);
    }

    /// Cuts may go in any order, so one that has no face to start on waits for the others to make it.
    fn cut(&mut self, run: &[ToolVolume]) {
        let (round, mut waiting): (VecDeque<_>, VecDeque<_>) = run.iter().partition(|it| axis_of(&it.tool).is_some());
        for round in [VecDeque::new(), round] {
            waiting.extend(round);
            // Twice is enough for real parts, and keeps the cost linear.
            for _ in 0..2 {
                let mut turn = std::mem::take(&mut waiting);
                while let Some(volume) = turn.pop_front() {
                    if !self.cut_from_a_face(volume, &mut turn) {
                        waiting.push_back(volume);
                    }
                }
            }
            // What has no face by now gets none from a hole, though a hole may get one from it.
            while let Some(volume) = waiting.pop_front() {
                if !self.cut_from_a_face(volume, &mut waiting) {
                    self.push(FeatureDesign::of(volume, &self.stock, self.idle_test));
                }
            }
        }
    }

    /// A hole takes the cuts that it covers out of `others`.
    fn cut_from_a_face(&mut self, volume: &ToolVolume, others: &mut VecDeque<&ToolVolume>) -> bool {
        let mut group = vec![volume];
        while let Some(next) = others.iter().find(|other| {
            group.len() < MOST_IN_A_HOLE && group.iter().any(|it| adjoin(it, other)) && !has(&group, other)
        }) {
            group.push(next);
        }
        // The larger subsets first. Each holds the first cut, which is its lowest bit.
        let mut subsets: Vec<u32> = (1..1 << group.len()).step_by(2).collect();
        subsets.sort_by_key(|subset| subset.count_zeros());
        let hole = subsets.into_iter().find_map(|subset| {
            let members: Vec<&ToolVolume> =
                (0..group.len()).filter(|bit| subset >> bit & 1 == 1).map(|bit| group[bit]).collect();
            drilled(&members, &self.stock, self.idle_test).map(|design| (design, members))
        });
        let (design, members) =
            hole.unwrap_or_else(|| (FeatureDesign::of(volume, &self.stock, self.idle_test), Vec::new()));
        let stands = design.site.is_some();
        if stands {
            others.retain(|other| !has(&members, other));
            self.push(design);
        }
        stands
    }
}

fn has(group: &[&ToolVolume], volume: &ToolVolume) -> bool {
    group.iter().any(|member| std::ptr::eq(*member, volume))
}
