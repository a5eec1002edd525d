//! A solid's fillets and chamfers: found by their faces, taken out, and put back as the last features.

mod face;
mod graph;
mod network;
mod suppress;
#[cfg(test)]
mod tests;

use super::verify::Original;
use crate::geometry::{Point3, least};
use crate::history::History;
use crate::rebuild::Builder;
use crate::recover::decompose::restore;
use crate::support::effort::Effort;
use suppress::{Suppression, suppressed};

/// How often the plain solid is explained, each time with those blends left in that did not go back.
const MOST_ROUNDS: usize = 3;
/// The share of the budget that taking blends out may use.
const FOR_SUPPRESSING: f64 = 0.4;

/// A verified history that ends in blends, on top of the one that `explain` finds for the plain solid.
/// `None` where the solid has no blends, or they are of no help.
pub fn with_blends(
    original: &Original,
    effort: &Effort,
    explain: impl Fn(&Original) -> Option<History>,
) -> Option<History> {
    let mut staying: Vec<Point3> = Vec::new();
    for _ in 0..MOST_ROUNDS {
        effort.report("Taking out the fillets and chamfers");
        let plain = suppressed(&original.brep, &staying, &effort.share(FOR_SUPPRESSING)).ok();
        let Suppression { brep, strips, keys } = plain.filter(|plain| !plain.strips.is_empty())?;
        let plain = explain(&Original::of(&brep).ok()?)?;

        effort.report("Putting back the fillets and chamfers");
        let mut builder = Builder::hasty();
        let mut attempt = |early: &[usize]| {
            let mut history = plain.clone();
            restore(&mut history, &strips, early, &mut builder, effort).map_err(|failed| (failed, false))?;
            let Err(counterexample) = original.verify(&mut history, &mut builder) else { return Ok(history) };
            let nearest = |witness: &Point3| least(0..strips.len(), |place| strips[place].distance_to(*witness));
            Err((Vec::from_iter(counterexample.witnesses.iter().filter_map(nearest)), true))
        };
        // A blend that builds last, but into another shape, may have come before a hole or a boss.
        let outcome = match attempt(&[]) {
            Err((differing, true)) => attempt(&differing).map_err(|_| differing),
            other => other.map_err(|(failed, _)| failed),
        };
        let Err(failed) = outcome else { return outcome.ok() };
        failed.first()?;
        staying.extend(failed.into_iter().flat_map(|strip| keys[strip].clone()));
    }
    None
}
