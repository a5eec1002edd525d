//! Tilting faces, so that a part can leave its mould.

use super::offset::{check_unfolded, faces_of, reshaped, with_tangent_faces};
use super::{Built, unit, within_reach};
use crate::geometry::{SAME_DIRECTION, SAME_POINT};
use crate::history::{Derivation, Draft};
use crate::kernel::{Brep, SurfaceKind};
use crate::rebuild::audit::{Allowed, has_gaps};
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};

/// Degrees. At 90 a face would lie in the neutral plane.
pub(super) const STEEPEST: f64 = 89.0;

pub(super) fn build(name: &str, draft: &mut Draft, stage: &Stage) -> Built {
    let (part, angle) = (stage.part()?, draft.angle.number);
    let faces = with_tangent_faces(part, faces_of(&mut draft.faces, stage)?)?;
    let pull = unit("pulling direction", *draft.pull)?;
    within_reach("origin", draft.origin.point())?;
    if angle.abs() > STEEPEST {
        return Err(Error::new(format!("its angle is {angle}")).remedy(format!("Keep it within {STEEPEST}°.")).into());
    }
    for face in &faces {
        let surface = part.brep().surface(*face)?;
        let is_along_pull = surface.direction.cross(&pull).norm() < SAME_DIRECTION;
        let why = match surface.kind {
            SurfaceKind::Plane if is_along_pull => "is square to the pulling direction",
            SurfaceKind::Plane => continue,
            SurfaceKind::Cylinder | SurfaceKind::Cone if is_along_pull => continue,
            _ => "is neither flat nor round about the pulling direction",
        };
        return Err(Error::new(format!("the face `{}` {why}", part.faces()[*face]))
            .remedy("Leave it out, or draft before rounding its edges.")
            .into());
    }
    let tilted = || {
        let made = part.brep().draft(&faces, draft.origin.point(), pull, angle)?;
        check_unfolded(part, &made)?;
        if has_gaps(&made.brep, &[part.brep()], 0.0) {
            return Err(Error::new("the tilted faces do not meet"));
        }
        for descent in made.descents.iter().filter(|descent| faces.contains(&descent.index)) {
            check_short_of_apex(&made.brep, descent.face, angle)?;
        }
        reshaped(made, (name, Derivation::Draft), &faces, Allowed::Anything, stage)
    };
    let solid = tilted().map_err(|_| {
        Error::new(format!("its faces cannot be tilted by {angle}° without a face vanishing or crossing another"))
            .remedy("Use a smaller angle.")
    })?;
    Ok(Product { solid: Some(solid.into()), ..Product::default() })
}

/// Past its apex a cone widens again, so its two ends differ in radius by less than its slope says.
pub(super) fn check_short_of_apex(brep: &Brep, face: usize, degrees: f64) -> Result<()> {
    let cone = brep.surface(face)?;
    let mut stations = Vec::new();
    for (edge, link) in brep.links()?.iter().enumerate() {
        if cone.kind == SurfaceKind::Cone && (link.left == face) != (link.right == face) {
            let arm = brep.track(edge)?.start - cone.origin;
            stations.push((arm.dot(&cone.direction), arm.cross(&cone.direction).norm()));
        }
    }
    let slope = degrees.to_radians().tan().abs();
    let is_past = |(height, radius): &(f64, f64)| {
        (radius - stations[0].1).abs() < (height - stations[0].0).abs() * slope - 10.0 * SAME_POINT
    };
    if stations.iter().any(is_past) { Err(Error::new("a cone runs past its apex")) } else { Ok(()) }
}
