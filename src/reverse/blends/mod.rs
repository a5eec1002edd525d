//! A solid's fillets and chamfers: found by their faces, taken out, and put back as the last features.

mod band;
mod network;
mod suppress;
mod survey;
#[cfg(test)]
mod tests;

use super::proof::Original;
use crate::decompose::restore;
use crate::effort::Effort;
use crate::geometry::Point3;
use crate::history::History;
use crate::rebuild::Builder;
use suppress::{Suppression, suppressed};

/// How often the plain solid is explained, each time with those blends left in that did not go back.
const MOST_ROUNDS: usize = 3;
/// The share of the time that taking blends out may use.
const FOR_SUPPRESSING: f64 = 0.4;

/// A proven history that ends in blends, on top of the one that `explain` finds for the plain solid.
/// `None` where the solid has no blends, or they are of no help.
pub fn with_blends(
    original: &Original,
    effort: &Effort,
    explain: impl Fn(&Original) -> Option<History>,
) -> Option<History> {
    let mut staying: Vec<Point3> = Vec::new();
    for _ in 0..MOST_ROUNDS {
        effort.report("Taking out the fillets and chamfers");
        let plain = suppressed(&original.body, &staying, &effort.share(FOR_SUPPRESSING)).ok();
        let Suppression { body, strips, marks } = plain.filter(|plain| !plain.strips.is_empty())?;
        let mut history = explain(&Original::of(&body).ok()?)?;

        effort.report("Putting back the fillets and chamfers");
        let mut builder = Builder::default();
        let failed = match restore(&mut history, &strips, &mut builder, effort) {
            Ok(_) => {
                let Err(refutation) = original.prove(&mut history, &mut builder) else { return Some(history) };
                let nearest = |witness: &Point3| {
                    let distances = strips.iter().map(|strip| strip.distance_to(*witness)).enumerate();
                    distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
                };
                refutation.witnesses.iter().filter_map(nearest).collect()
            }
            Err(failed) => failed,
        };
        failed.first()?;
        staying.extend(failed.into_iter().flat_map(|strip| marks[strip].clone()));
    }
    None
}
