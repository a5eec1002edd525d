//! Puts fillets and chamfers back on the sharp edges of a history, as its last features.

use super::built;
use super::strip::Strip;
use crate::geometry::{Point3, overlap, rounded};
use crate::history::{Blend, BlendKind, Effect, Extent, Feature, History, Operation, Taper};
use crate::rebuild::{Build, Builder};
use crate::support::effort::Effort;
use crate::support::error::{Error, Result};
use std::collections::BTreeSet;

/// How many of the features that cut through a strip it may be moved before.
const MOST_STEPS_BACK: usize = 3;
/// Files round their sizes beyond this many decimals.
const DECIMALS: i32 = 6;

/// Adds one feature for each size in each layer, where that builds. The error holds the places, in order, of the
/// strips that could not be put back; there is at least one. The `early` strips go before what cuts through them.
pub fn restore(
    history: &mut History,
    strips: &[Strip],
    early: &[usize],
    builder: &mut Builder,
    effort: &Effort,
) -> std::result::Result<Build, Vec<usize>> {
    let mut order = Vec::from_iter(0..strips.len());
    let Some(build) = (strips.len() <= Strip::MOST).then(|| built(history, builder).ok()).flatten() else {
        return Err(order);
    };
    let rank = |place: &usize| (strips[*place].layer, strips[*place].kind, -strips[*place].size);
    order.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
    let mut restorer = BlendRestorer { history, strips, early, builder, build, effort, failed: Vec::new() };
    for layer in order.chunk_by(|a, b| strips[*a].layer == strips[*b].layer) {
        let is_alike = |a: &usize, b: &usize| strips[*a].is_like(&strips[*b]);
        // The outside of a bend fits only once its inside is there.
        let waiting: Vec<&[usize]> = layer.chunk_by(is_alike).filter(|group| !restorer.add_last(group)).collect();
        waiting.into_iter().for_each(|group| restorer.add_anywhere(group));
    }
    restorer.failed.sort();
    if restorer.failed.is_empty() { Ok(restorer.build) } else { Err(restorer.failed) }
}

struct BlendRestorer<'a> {
    history: &'a mut History,
    strips: &'a [Strip],
    early: &'a [usize],
    builder: &'a mut Builder,
    build: Build,
    effort: &'a Effort<'a>,
    failed: Vec<usize>,
}

impl BlendRestorer<'_> {
    fn add_last(&mut self, group: &[usize]) -> bool {
        !group.iter().any(|strip| self.early.contains(strip)) && self.insert(group, self.history.features.len()).is_ok()
    }

    /// Tries the group before the features that cut through it too, and then in halves.
    fn add_anywhere(&mut self, group: &[usize]) {
        if self.add_last(group) || self.crossings(group).into_iter().any(|place| self.insert(group, place).is_ok()) {
            return;
        }
        match group {
            [strip] => self.failed.push(*strip),
            _ => group.chunks(group.len().div_ceil(2)).for_each(|half| self.add_anywhere(half)),
        }
    }

    /// The places of the last features that have a face near the group, or of their sketches. Latest first.
    fn crossings(&self, group: &[usize]) -> Vec<usize> {
        let Some(solid) = self.build.solid() else { return Vec::new() };
        let reaches: Vec<[Point3; 2]> = group.iter().map(|strip| self.strips[*strip].reach()).collect();
        let is_near = |face: &usize| {
            solid.brep().face_bounds(*face).is_ok_and(|it| reaches.iter().any(|reach| overlap(it, *reach).min() >= 0.0))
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
        let solid = self.build.steps[..place].last().and_then(|step| step.solid().cloned());
        let solid = solid.ok_or_else(|| Error::new("there is no solid to blend"))?;
        let strips: Vec<&Strip> = group.iter().map(|strip| &self.strips[*strip]).collect();
        let under = Strip::edges_under(&strips, solid.brep())?;
        let chosen = solid.edges()?.iter().filter(|edge| edge.parts.iter().any(|part| under.contains(part)));
        let edges = chosen.map(|edge| solid.edge_name(edge).into()).collect();
        let Strip { kind, size, taper, .. } = *strips[0];
        let taper = taper.map(|(size, along)| Taper { size: size.into(), along: along.into() });
        let blend = Blend { taper, ..Blend::new(kind, edges, rounded(size, DECIMALS)) };
        let mut longer = self.history.clone();
        let name = longer.fresh_name(if kind == BlendKind::Fillet { "Fillet" } else { "Chamfer" });
        longer.features.insert(place, Feature::new(name, Operation::Blend(blend)));
        if place < self.history.features.len() {
            let before = solid.brep().volume()?;
            let mut head = History { features: longer.features[..=place].to_vec(), ..History::default() };
            let is_convex = built(&mut head, self.builder)?.part()?.brep().volume()? < before;
            reach_back(&mut longer.features[place..], if is_convex { Effect::Add } else { Effect::Cut }, size);
        }
        self.build = built(&mut longer, self.builder)?;
        *self.history = longer;
        Ok(())
    }
}

/// A boss that stands partly on a round must reach down to it, and a cut that starts under a fillet up through it.
fn reach_back(later: &mut [Feature], effect: Effect, depth: f64) {
    let is_shaping = |it: &&mut Feature| !matches!(it.operation, Operation::Blend(_) | Operation::Sketch(_));
    if let Some(Operation::Extrude(extrude)) = later.iter_mut().find(is_shaping).map(|it| &mut it.operation)
        && extrude.effect == effect
        && extrude.second.is_nothing()
    {
        extrude.second = Extent::blind(rounded(depth, DECIMALS));
    }
}
