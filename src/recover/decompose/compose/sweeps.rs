//! Extrusions and bends that carry one profile on from each other, as a sweep.

use super::constraints::constrained;
use super::writer::HistoryWriter;
use crate::geometry::{Curve, Frame, Point3, SAME_POINT, Vector2, Vector3};
use crate::history::{Effect, History, Operation, Sweep};
use crate::recover::decompose::{Movement, Tool};
use crate::sketch::{Sketch, curves_of};

/// One loop of a tool's outline, on its way from the tool's start to its end.
#[derive(Clone)]
struct Leg {
    tool: usize,
    effect: Effect,
    profile: Vec<Curve>,
    /// At the start, half way and at the end.
    frames: [Frame; 3],
    is_bend: bool,
}

impl Leg {
    fn all_of((place, tool): (usize, &Tool)) -> Vec<Self> {
        let opposite = if tool.effect == Effect::Add { Effect::Cut } else { Effect::Add };
        let frames = [0.0, 0.5, 1.0].map(|share| tool.frame_at(share));
        let is_bend = matches!(tool.movement, Movement::Turn(_));
        let regions = Sketch::of(&tool.outline).regions().unwrap_or_default();
        let loops = regions.iter().flat_map(|region| region.loops().enumerate());
        let legs = loops.map(|(depth, sides)| {
            let profile = curves_of(sides);
            Self { tool: place, effect: if depth == 0 { tool.effect } else { opposite }, profile, frames, is_bend }
        });
        legs.filter(|_| !matches!(tool.movement, Movement::Turn(360.0..))).collect()
    }

    fn reversed(&self) -> Self {
        Self { frames: [2, 1, 0].map(|at| self.frames[at]), ..self.clone() }
    }

    fn leads_to(&self, next: &Self) -> bool {
        let is_on_next = |point: Point3| {
            let flat = next.frames[0].to_local(point);
            next.frames[0].height_of(point).abs() < SAME_POINT
                && next.profile.iter().any(|curve| curve.distance_to(flat) < SAME_POINT)
        };
        let mut points = self.profile.iter().flat_map(|curve| [0.1, 0.4, 0.8].map(|t| curve.at(t)));
        self.effect == next.effect
            && self.profile.len() == next.profile.len()
            && points.all(|point| is_on_next(self.frames[2].to_model(point)))
    }

    /// The way that the middle of its profile goes.
    fn spine(&self) -> [Point3; 3] {
        let middles = self.profile.iter().map(|curve| curve.centre().unwrap_or(curve.at(0.5)).coords);
        let middle = middles.sum::<Vector2>() / self.profile.len() as f64;
        self.frames.map(|frame| frame.to_model(middle.into()))
    }
}

/// The sweeps, and the tools that are left. `None` where there is no sweep.
pub(super) fn taken_from(tools: &[Tool]) -> Option<(History, Vec<Tool>)> {
    tools.iter().find(|tool| matches!(tool.movement, Movement::Turn(..360.0)))?;
    let mut loose: Vec<Leg> = tools.iter().enumerate().flat_map(Leg::all_of).collect();
    let mut chains: Vec<Vec<Leg>> = Vec::new();
    while let Some(bend) = loose.iter().position(|leg| leg.is_bend) {
        let mut chain = vec![loose.remove(bend)];
        for _ in 0..2 {
            while let Some((place, next)) = onward(&chain[chain.len() - 1], &loose) {
                loose.remove(place);
                chain.push(next);
            }
            chain = chain.iter().rev().map(Leg::reversed).collect();
        }
        chains.extend((chain.len() > 1).then_some(chain));
    }
    chains.sort_by_key(|chain| chain[0].effect == Effect::Cut);
    let (mut writer, mut rest) = (HistoryWriter::default(), tools.to_vec());
    for leg in chains.iter().filter(|chain| write(chain, &mut writer).is_some()).flatten() {
        rest[leg.tool].outline.retain(|curve| !leg.profile.contains(curve));
    }
    rest.retain(|tool| !tool.outline.is_empty());
    (!writer.history.features.is_empty()).then_some((writer.history, rest))
}

fn onward(last: &Leg, loose: &[Leg]) -> Option<(usize, Leg)> {
    let mut either_way =
        loose.iter().enumerate().flat_map(|(place, leg)| [(place, leg.clone()), (place, leg.reversed())]);
    either_way.find(|(_, next)| last.leads_to(next))
}

/// Writes nothing where the path does not lie in one plane.
fn write(chain: &[Leg], writer: &mut HistoryWriter) -> Option<String> {
    let bend = chain.iter().find(|leg| leg.is_bend)?;
    let upward = |normal: Vector3| normal * normal[normal.iamax()].signum();
    let plane = Frame::on_plane(bend.spine()[0], upward(bend.frames[0].v));
    let mut path: Vec<Curve> = Vec::new();
    let mut here = plane.to_local(chain[0].spine()[0]);
    for leg in chain {
        let spine = Some(leg.spine()).filter(|spine| spine.iter().all(|at| plane.height_of(*at).abs() < SAME_POINT))?;
        let [_, middle, end] = spine.map(|point| plane.to_local(point));
        path.push(if leg.is_bend { Curve::arc_through(here, middle, end)? } else { Curve::Line { start: here, end } });
        here = end;
    }
    let profile = writer.sketch_in(chain[0].frames[0], constrained(&chain[0].profile));
    let path = writer.sketch_in(plane, constrained(&path));
    Some(writer.add("Sweep", Operation::Sweep(Sweep { profile, path, effect: chain[0].effect })))
}
