//! Canonical recognition: splines become the analytic surfaces that they stand for, and split faces are made whole.

mod fit;

use crate::geometry::{HEALED_VOLUME, SAME_COPY, SAME_POINT, SPLINE_ERROR, diagonal};
use crate::kernel::{Brep, Quadric, SurfaceKind};
use crate::support::error::Result;

/// Samples each way across a spline face, to see whether it is something simpler.
const PROBES: usize = 9;

/// Each step is kept only where it leaves the same valid solid.
pub fn canonical(brep: &Brep) -> Result<Brep> {
    let tolerance = SAME_POINT + SPLINE_ERROR * diagonal(brep.bounds()?);
    let mut surfaces: Vec<(usize, Quadric)> = Vec::new();
    for face in 0..brep.face_count() {
        if brep.is_free_form(face)? {
            surfaces.extend(fit::quadric(&brep.probe_face(face, PROBES)?, tolerance).map(|found| (face, found)));
        }
    }
    let all_kinds =
        [SurfaceKind::Plane, SurfaceKind::Cylinder, SurfaceKind::Cone, SurfaceKind::Torus, SurfaceKind::Sphere];
    let mut tries: Vec<Vec<(usize, Quadric)>> = (0..=all_kinds.len())
        .rev()
        .map(|count| surfaces.iter().copied().filter(|(_, found)| all_kinds[..count].contains(&found.kind)).collect())
        .collect();
    tries.dedup_by_key(|surfaces| surfaces.len());

    let simple = tries.iter().find_map(|surfaces| checked(brep, brep.simplified(surfaces, tolerance)));
    let simple = simple.unwrap_or_else(|| brep.clone());
    Ok(checked(&simple, simple.rejoined(SAME_COPY)).unwrap_or(simple))
}

fn checked(before: &Brep, after: Result<Brep>) -> Option<Brep> {
    let after = after.ok().filter(Brep::is_valid)?;
    after.has_volume_of(before, HEALED_VOLUME * before.volume().ok()?).ok()?.then_some(after)
}
