//! Puts fillets and chamfers back on the sharp edges of a history, as its last features.

use super::built;
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::geometry::{Point3, SAME_POINT, Vector3, rounded};
use crate::history::{Blend, BlendKind, Feature, History, Operation};
use crate::kernel::Probe;
use crate::rebuild::{Build, Builder, Solid};
use std::collections::BTreeSet;

/// With more, every edit would wait on the kernel's blending, so they stay in the sketches.
const MOST_STRIPS: usize = 200;
/// The places along an edge at which a strip is looked for. It must be found at two.
const PROBES: usize = 9;
/// How many of the features that cut through a strip it may be moved before.
const MOST_STEPS_BACK: usize = 3;
/// Files round their sizes beyond this many decimals.
const DECIMALS: i32 = 6;

/// A fillet or a chamfer along one smooth run of edges.
#[derive(Clone)]
pub struct Strip {
    pub kind: BlendKind,
    pub size: f64,
    /// A strip may run over those of lower layers.
    pub layer: usize,
    /// The lines along which it meets the faces that it lies between.
    pub borders: Vec<Vec<Point3>>,
}

impl Strip {
    /// Radians. A round that turns further is the end of a slot or a lug.
    pub const WIDEST_TURN: f64 = 2.4;
    /// The radians that a border may turn from one point to the next.
    pub const STEP: f64 = 0.02;

    pub fn distance_to(&self, point: Point3) -> f64 {
        let to_side = |side: &[Point3]| {
            let span = side[1] - side[0];
            let share = ((point - side[0]).dot(&span) / span.norm_squared()).clamp(0.0, 1.0);
            (side[0] + span * share - point).norm()
        };
        self.borders.iter().flat_map(|border| border.windows(2)).map(to_side).fold(f64::INFINITY, f64::min)
    }

    /// A box that its sharp edges pass through.
    fn reach(&self) -> [Point3; 2] {
        let (points, margin) = (self.borders.iter().flatten(), Vector3::repeat(3.0 * self.size));
        let empty = [f64::INFINITY, f64::NEG_INFINITY].map(|far| Point3::from(Vector3::repeat(far)));
        points.fold(empty, |[low, high], point| [low.inf(&(point - margin)), high.sup(&(point + margin))])
    }

    /// Whether blending a sharp edge, where its two faces are as probed, would reach this strip's borders.
    fn covers(&self, left: &Probe, right: &Probe) -> bool {
        let setback = match self.kind {
            BlendKind::Fillet => self.size * (left.normal.angle(&right.normal) / 2.0).tan(),
            BlendKind::Chamfer => self.size,
        };
        let is_reached = |sense: f64, own: Vector3, other: Vector3| {
            let across = (other - own * own.dot(&other)).try_normalize(0.02);
            // Faces that curve away from the edge put the borders somewhat aside.
            across.is_some_and(|across| self.distance_to(left.point + across * sense * setback) < 0.45 * setback)
        };
        [1.0, -1.0]
            .into_iter()
            .any(|it| is_reached(it, left.normal, right.normal) && is_reached(it, right.normal, left.normal))
    }
}

fn overlap([low, high]: [Point3; 2], [from, to]: [Point3; 2]) -> bool {
    (high.inf(&to) - low.sup(&from)).min() >= 0.0
}

/// Adds one feature for each size in each layer, where that builds. The error holds the places, in order, of the
/// strips that could not be put back; there is at least one.
pub fn restore(
    history: &mut History,
    strips: &[Strip],
    builder: &mut Builder,
    effort: &Effort,
) -> std::result::Result<Build, Vec<usize>> {
    let mut order = Vec::from_iter(0..strips.len());
    let Some(build) = (strips.len() <= MOST_STRIPS).then(|| built(history, builder).ok()).flatten() else {
        return Err(order);
    };
    let rank = |place: &usize| (strips[*place].layer, strips[*place].kind, -strips[*place].size);
    order.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
    let mut work = Work { history, strips, builder, build, effort, failed: Vec::new() };
    for layer in order.chunk_by(|a, b| strips[*a].layer == strips[*b].layer) {
        let is_alike = |a: &usize, b: &usize| rank(a).1 == rank(b).1 && (rank(a).2 - rank(b).2).abs() < SAME_POINT;
        // The outside of a bend fits only once its inside is there.
        let waiting: Vec<&[usize]> = layer.chunk_by(is_alike).filter(|group| !work.add_last(group)).collect();
        waiting.into_iter().for_each(|group| work.insist(group));
    }
    work.failed.sort();
    if work.failed.is_empty() { Ok(work.build) } else { Err(work.failed) }
}

struct Work<'a> {
    history: &'a mut History,
    strips: &'a [Strip],
    builder: &'a mut Builder,
    build: Build,
    effort: &'a Effort<'a>,
    failed: Vec<usize>,
}

impl Work<'_> {
    fn add_last(&mut self, group: &[usize]) -> bool {
        self.insert(group, self.history.features.len()).is_ok()
    }

    /// Tries the group before the features that cut through it too, and then in halves.
    fn insist(&mut self, group: &[usize]) {
        if self.add_last(group) || self.crossings(group).into_iter().any(|place| self.insert(group, place).is_ok()) {
            return;
        }
        match group {
            [strip] => self.failed.push(*strip),
            _ => group.chunks(group.len().div_ceil(2)).for_each(|half| self.insist(half)),
        }
    }

    /// The places of the last features that have a face near the group, or of their sketches. Latest first.
    fn crossings(&self, group: &[usize]) -> Vec<usize> {
        let Some(solid) = self.build.solid() else { return Vec::new() };
        let reaches: Vec<[Point3; 2]> = group.iter().map(|strip| self.strips[*strip].reach()).collect();
        let is_near = |face: &usize| {
            solid.body().face_bounds(*face).is_ok_and(|it| reaches.iter().any(|reach| overlap(it, *reach)))
        };
        let makers = (0..solid.faces().len()).filter(is_near).map(|face| &solid.faces()[face].basic.feature);
        let places: BTreeSet<usize> = makers.filter_map(|name| self.history.position(name)).collect();
        let with_sketch = |place: usize| {
            let is_own_sketch = |before: &Feature| matches!(before.operation, Operation::Sketch(_));
            place - usize::from(self.history.features[..place].last().is_some_and(is_own_sketch))
        };
        places.into_iter().rev().take(MOST_STEPS_BACK).map(with_sketch).collect()
    }

    /// After an error the history is as it was.
    fn insert(&mut self, group: &[usize], place: usize) -> Result<()> {
        self.effort.check()?;
        let no_edge = || Error::new("a blend has no sharp edge");
        let solid = self.build.steps[..place].last().and_then(|step| step.solid.clone()).ok_or_else(no_edge)?;
        let (edges, mut chosen) = (solid.edges()?, BTreeSet::new());
        let bounds = edges.iter().map(|edge| solid.edge_bounds(edge)).collect::<Result<Vec<_>>>()?;
        for strip in group.iter().map(|strip| &self.strips[*strip]) {
            let reach = strip.reach();
            let near = (0..edges.len()).filter(|edge| overlap(bounds[*edge], reach));
            let under: Vec<usize> = near.filter(|edge| lies_under(strip, &solid, *edge).unwrap_or(false)).collect();
            under.first().ok_or_else(no_edge)?;
            chosen.extend(under);
        }
        let Strip { kind, size, .. } = self.strips[group[0]];
        let edges = chosen.into_iter().map(|edge| solid.edge_name(&edges[edge]).into()).collect();
        let blend = Blend { kind, edges, size: rounded(size, DECIMALS).into(), follows_tangents: true };
        let mut longer = self.history.clone();
        let name = longer.fresh_name(if kind == BlendKind::Fillet { "Fillet" } else { "Chamfer" });
        longer.features.insert(place, Feature::new(name, Operation::Blend(blend)));
        self.build = built(&mut longer, self.builder)?;
        *self.history = longer;
        Ok(())
    }
}

fn lies_under(strip: &Strip, solid: &Solid, edge: usize) -> Result<bool> {
    let edge = &solid.edges()?[edge];
    let mut found = 0;
    for part in &edge.parts {
        let [left, right] = edge.faces.map(|face| solid.body().probe_edge(*part, face, PROBES));
        found += left?.iter().zip(&right?).filter(|(left, right)| strip.covers(left, right)).count();
    }
    Ok(found >= 2)
}
