//! Whether a pattern can stand beside each of its originals, and not where the history has it.

use crate::formats::plan::site::Site;
use crate::formats::plan::{CopiedFeatures, sweep_ends};
use crate::geometry::SAME_POINT;
use crate::history::{Effect, Family, Feature, Operation};
use crate::rebuild::{Builder, Status};
use crate::support::error::Result;

/// The share of its volume by which two builds of one part may differ.
const SAME_VOLUME: f64 = 1e-7;

impl Site<'_> {
    /// A feature can lead only one such pattern, and the features in between must not care when the copies come.
    pub(super) fn repeats_in_place(&self, originals: &CopiedFeatures) -> Result<bool> {
        let (features, chosen) = (&self.history.features, &originals.all);
        let Some(first) = chosen.first().and_then(|name| self.history.position(name)) else { return Ok(false) };
        let is_built = |place: &usize| self.build.steps[*place].status == Status::Ok;
        let since = Vec::from_iter((first..self.place).filter(is_built).map(|place| &features[place]));
        let is_original = |feature: &Feature| chosen.contains(&feature.name.as_str());
        let is_rival = |it: &&Feature| match &it.operation {
            Operation::Pattern(earlier) => earlier.features.iter().any(|name| chosen.contains(&name.as_str())),
            _ => false,
        };
        if since.iter().any(is_rival) || since.iter().any(|it| is_original(it) && self.plain_effect(it).is_none()) {
            return Ok(false);
        }
        let solid = since.iter().filter(|it| it.operation.family() != Family::Placement);
        let mut effects = solid.map(|it| self.plain_effect(it));
        if effects.next().is_some_and(|first| effects.all(|it| it == first)) {
            return Ok(true);
        }
        let mut reordered = Vec::new();
        for feature in &features[..self.place] {
            reordered.push(feature.clone());
            let mut own = self.feature().clone();
            if let Operation::Pattern(pattern) = &mut own.operation
                && is_original(feature)
            {
                pattern.features = vec![feature.name.clone()];
                own.name = format!("{} of {}", own.name, feature.name);
                reordered.push(own);
            }
        }
        let Ok(theirs) = Builder::default().build(&mut reordered).part().and_then(|it| it.brep().mass()) else {
            return Ok(false);
        };
        let ours = self.after()?.brep().mass()?;
        Ok((theirs.volume / ours.volume - 1.0).abs() < SAME_VOLUME
            && (theirs.centroid - ours.centroid).norm() < SAME_POINT)
    }

    /// Of a feature whose shape is its own, whatever material it meets.
    fn plain_effect(&self, feature: &Feature) -> Option<Effect> {
        match &feature.operation {
            Operation::Extrude(it) if it.first.stops_on_something() || it.second.stops_on_something() => None,
            Operation::Sweep(it) => sweep_ends(&self.section(&it.profile), &self.section(&it.path)).map(|_| it.effect),
            Operation::Extrude(_) | Operation::Revolve(_) => feature.operation.effect(),
            Operation::Hole(_) => Some(Effect::Cut),
            _ => None,
        }
    }
}
