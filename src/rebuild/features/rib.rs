//! Ribs: a slab on one side of the curves, less the part, of which the pockets along the curves are kept.

use super::extrude::CLEARANCE;
use super::pieces::Pieces;
use super::positive;
use crate::geometry::{LEAST_SIZE, Point2, Point3, Vector3, bounds};
use crate::history::{BasicName, CurveName, Effect, Motion, Origin, Rib};
use crate::kernel::{self, Classifier};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Profile, Tool};
use crate::sketch::Side;
use crate::support::error::{Error, Result};

/// Along each curve, to tell which pockets it borders.
const PROBES: usize = 16;

pub(super) fn tool(name: &str, rib: &mut Rib, stage: &Stage) -> Result<Tool> {
    positive("thickness", rib.thickness.number)?;
    let run = stage.sketch(&rib.sketch)?.0.open_run().map_err(|fault| fault.at(&rib.sketch))?;
    let mut outcome = Ok(());
    for reversed in [rib.reversed, !rib.reversed] {
        match web(name, &Rib { reversed, ..rib.clone() }, &run, stage) {
            Ok(Some(solid)) => {
                rib.reversed = reversed;
                return Ok(Tool::new(Effect::Add, solid));
            }
            other => outcome = outcome.and(other.map(drop)),
        }
    }
    outcome.and(Err(Error::new("the part does not close it in, on either side of its curves")
        .remedy("Aim both ends at the part, keep all its thickness within the part's width, or make it thinner.")))
}

/// None where the part closes no pocket on that side.
fn web(name: &str, rib: &Rib, run: &[Side], stage: &Stage) -> Result<Option<Solid>> {
    let ((sketch, frame), part) = (stage.sketch(&rib.sketch)?, stage.part()?.brep());
    let drawn = run.iter().flat_map(|side| side.curve.polyline()).map(|point| frame.to_model(point));
    let [low, high] = bounds(drawn.chain(part.bounds()?));
    let (centre, near) = (frame.to_local(low.lerp(&high, 0.5)), (high - low).norm() / 2.0 + CLEARANCE);
    let profile = Profile::derived(&rib.sketch, frame, sketch.beside_run(run, rib.reversed, centre, 2.0 * near));
    let [from, to] = rib.span().map(|share| share * rib.thickness.number);
    let travel = frame.normal() * (to - from);
    let slab = profile.swept(name, Motion::Extrude, |regions| kernel::prism(regions, &frame.raised(from), travel))?;
    let pieces = Pieces::of(slab.brep().boolean(&[part], true)?, &slab, frame)?;

    let probes =
        Vec::from_iter(probes_beside(run, rib.reversed).map(|point| frame.raised((from + to) / 2.0).to_model(point)));
    let (ray, mut pockets) = (Vector3::new(0.31, 0.53, 0.79).normalize(), Vec::new());
    for (place, (piece, corners)) in pieces.brep.solids()?.iter().zip(&pieces.boxes).enumerate() {
        let is_closed_in = corners.iter().all(|corner: &Point3| (corner.xy() - centre).amax() < near);
        let classifier = Classifier::of(piece)?;
        pockets
            .extend((is_closed_in && probes.iter().any(|it| classifier.winding(*it, ray) == Some(1))).then_some(place));
    }
    let curve = CurveName { sketch: rib.sketch.clone(), element: "Foot".into() };
    let foot = BasicName { feature: name.into(), origin: Origin::Side { motion: Motion::Extrude, curve, other: None } };
    (!pockets.is_empty()).then(|| pieces.at(&pockets)?.solid(&foot)).transpose()
}

fn probes_beside(run: &[Side], is_right: bool) -> impl Iterator<Item = Point2> {
    run.iter().flat_map(move |side| {
        let astride = |step| side.curve.astride((step as f64 + 0.5) / PROBES as f64, 10.0 * LEAST_SIZE);
        (0..PROBES).map(move |step| astride(step)[usize::from(is_right != side.reversed)])
    })
}
