//! Moving faces along their normals, and what the shell and the draft share with that.

use super::Built;
use crate::display::Failure;
use crate::geometry::{Point3, SAME_DIRECTION, SAME_POINT, bounds, widened};
use crate::history::{BasicName, Derivation, FaceRef, Offset, Origin};
use crate::kernel::{Descent, Link, Made, SurfaceKind, TrackKind};
use crate::rebuild::audit::{APPROXIMATION, Allowed, Audit, has_gaps};
use crate::rebuild::naming::Named;
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};
use std::collections::{BTreeSet, HashMap};

pub(super) fn build(name: &str, offset: &mut Offset, stage: &Stage) -> Built {
    let (part, distance) = (stage.part()?, offset.distance.number);
    let faces = with_tangent_faces(part, faces_of(&mut offset.faces, stage)?)?;
    if distance.abs() < SAME_POINT {
        return Err(Error::new(format!("its distance is {distance}")).remedy("Make it more or less than zero.").into());
    }
    let allowed = Allowed::change(distance < 0.0, distance > 0.0);
    let moved = || {
        let solid =
            reshaped(offset_of(part, 0.0, &faces, distance)?, (name, Derivation::Offset), &faces, allowed, stage)?;
        let gain = solid.brep().volume()? - part.brep().volume()?;
        if gain * distance > 0.0 { Ok(solid) } else { Err(Error::new("the faces moved the wrong way")) }
    };
    let solid = moved().map_err(|_| {
        Error::new(format!("its faces cannot be moved by {distance} without a face vanishing or crossing another"))
            .remedy("Use a smaller distance.")
    })?;
    Ok(Product { solid: Some(solid.into()), ..Product::default() })
}

/// [`crate::kernel::Brep::offset`], refusing what has gone through itself.
pub(super) fn offset_of(part: &Solid, distance: f64, faces: &[usize], their_distance: f64) -> Result<Made> {
    let travel = |face: usize| if faces.contains(&face) { their_distance } else { distance };
    // The kernel can leave such a face in the result with no width, where measuring it never ends.
    if (0..part.faces().len()).any(|face| travel(face) != 0.0 && vanishes(part, face, travel(face))) {
        return Err(Error::new("a round face shrinks to nothing"));
    }
    let made = part.brep().offset(distance, faces, their_distance)?;
    check_unfolded(part, &made)?;
    if has_gaps(&made.brep, &[part.brep()], distance.abs().max(their_distance.abs()) * APPROXIMATION) {
        return Err(Error::new("the moved faces do not meet"));
    }
    for descent in &made.descents {
        let (before, after) = (part.brep().surface(descent.index)?, made.brep.surface(descent.face)?);
        let moved = travel(descent.index);
        let is_round = matches!(before.kind, SurfaceKind::Cylinder | SurfaceKind::Sphere | SurfaceKind::Torus);
        if is_round && before.kind == after.kind && (after.radius - before.radius).abs() < moved.abs() - SAME_POINT {
            return Err(Error::new("a round face passes through its own axis"));
        }
    }
    Ok(made)
}

/// The least share of its radius by which a face shrinks as it moves outward by `distance`.
pub(super) fn shrinkage(part: &Solid, face: usize, distance: f64) -> f64 {
    let probes = part.brep().probe_face(face, 3).unwrap_or_default();
    probes.iter().map(|probe| -probe.curvature * distance).reduce(f64::min).unwrap_or(0.0)
}

pub(super) fn vanishes(part: &Solid, face: usize, distance: f64) -> bool {
    shrinkage(part, face, distance) > 1.0 - SAME_DIRECTION
}

/// Every face is looked up before any fails, so that each takes its memory.
pub(super) fn faces_of(references: &mut [FaceRef], stage: &Stage) -> std::result::Result<Vec<usize>, Failure> {
    let found: Vec<_> = references.iter_mut().map(|face| stage.face(face, &[])).collect();
    found.into_iter().collect()
}

/// The kernel moves a whole smooth run of faces together.
pub(super) fn with_tangent_faces(part: &Solid, mut waiting: Vec<usize>) -> Result<Vec<usize>> {
    if waiting.is_empty() {
        return Err(Error::new("it has no faces").remedy("Pick at least one."));
    }
    let mut faces = BTreeSet::from_iter(waiting.iter().copied());
    while let Some(face) = waiting.pop() {
        for edge in part.edges()?.iter().filter(|edge| edge.faces.contains(&face)) {
            let other = edge.faces[usize::from(edge.faces[0] == face)];
            if part.brep().is_smooth(edge.parts[0], edge.faces)? && faces.insert(other) {
                waiting.push(other);
            }
        }
    }
    Ok(faces.into_iter().collect())
}

pub(super) fn derived((feature, how): (&str, Derivation), source: &BasicName) -> BasicName {
    BasicName { feature: feature.into(), origin: Origin::Derived(how, source.clone().into()) }
}

/// Names and checks the part after `faces` of it were moved. `allowed` is what may happen along their way.
pub(super) fn reshaped(
    made: Made,
    by: (&str, Derivation),
    faces: &[usize],
    allowed: Allowed,
    stage: &Stage,
) -> Result<Solid> {
    let part = stage.part()?;
    check_same_neighbours(part, &made)?;
    let ways = ways_of(faces, part, &made)?;
    let rename =
        |face: usize, basic: &BasicName| if faces.contains(&face) { derived(by, basic) } else { basic.clone() };
    let solid = Named::renamed(made, part, rename).unified().finish(stage.ages())?;
    let is_moved = |face: &usize| solid.faces()[*face].basics().any(|basic| basic.feature == by.0);
    let moved: Vec<usize> = (0..solid.faces().len()).filter(is_moved).collect();
    let near = solid.edges()?.iter().filter(|edge| edge.faces.iter().any(is_moved)).flat_map(|edge| edge.faces);
    if moved.is_empty() || solid.brep().pierces(&Vec::from_iter(near.chain(moved).collect::<BTreeSet<_>>()))? {
        return Err(Error::new("a face breaks through another"));
    }
    let is_on_a_way = |point: Point3| ways.iter().any(|[low, high]| *low <= point && point <= *high);
    let at = |point, _| Some(if is_on_a_way(point) { allowed } else { Allowed::NoChange });
    let fault = Audit::of(part.brep(), solid.brep(), &ways)?.fault(at);
    fault.map_or(Ok(solid), |_| Err(Error::new("a face passes over another")))
}

/// The kernel cannot really move a face past an edge. Where it seems to, it has dropped or joined something else.
fn check_same_neighbours(before: &Solid, made: &Made) -> Result<()> {
    let source: HashMap<usize, usize> = made.descents.iter().map(|descent| (descent.face, descent.index)).collect();
    let sides = |link: &Link| Some(BTreeSet::from([*source.get(&link.left)?, *source.get(&link.right)?]));
    let pairs: BTreeSet<_> = made.brep.links()?.iter().filter_map(sides).collect();
    match before.edges()?.iter().all(|edge| pairs.contains(&edge.faces.into())) {
        true => Ok(()),
        false => Err(Error::new("an edge vanishes")),
    }
}

/// A box round the space that each face went through. It is widened for neighbours that bulge on the way.
fn ways_of(faces: &[usize], part: &Solid, made: &Made) -> Result<Vec<[Point3; 2]>> {
    let way = |descent: &Descent| {
        let (from, to) = (part.brep().face_bounds(descent.index)?, made.brep.face_bounds(descent.face)?);
        let travel = (to[0] - from[0]).amax().max((to[1] - from[1]).amax());
        Ok(widened(bounds([from, to].concat()), travel))
    };
    made.descents.iter().filter(|descent| faces.contains(&descent.index)).map(way).collect()
}

/// Faces that move past each other turn the edges between them round, and the kernel can still call that valid.
pub(super) fn check_unfolded(before: &Solid, made: &Made) -> Result<()> {
    let source: HashMap<usize, usize> = made.descents.iter().map(|descent| (descent.face, descent.index)).collect();
    let mut headings: HashMap<[usize; 2], Vec<_>> = HashMap::new();
    for (edge, link) in before.brep().links()?.iter().enumerate() {
        let track = before.brep().track(edge);
        if let Some(track) = track.ok().filter(|track| track.kind == TrackKind::Line && link.left != link.right) {
            headings.entry([link.left, link.right]).or_default().push(track.end - track.start);
            headings.entry([link.right, link.left]).or_default().push(track.start - track.end);
        }
    }
    for (edge, link) in made.brep.links()?.iter().enumerate() {
        let sides = source.get(&link.left).zip(source.get(&link.right));
        let Some(known) = sides.and_then(|(left, right)| headings.get(&[*left, *right])) else { continue };
        let track = made.brep.track(edge)?;
        if known.iter().all(|heading| heading.dot(&(track.end - track.start)) < 0.0) {
            return Err(Error::new("a face turns inside out"));
        }
    }
    Ok(())
}
