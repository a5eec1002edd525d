//! Hollowing the part: its faces moved outward, less its faces moved inward. Open faces stay where they are.

use super::Built;
use super::boolean::boolean;
use super::misfit::{Attempt, Obstacle, largest_size, refusal};
use super::offset::{derived, faces_of, offset_of};
use super::shell_details::{met_beyond, tightest_spot, without_details};
use crate::geometry::{Point3, SAME_POINT};
use crate::history::{BasicName, Derivation, Effect, Shell};
use crate::kernel::{Classifier, Made};
use crate::rebuild::audit::{APPROXIMATION, Allowed, Audit, has_gaps, refute};
use crate::rebuild::build::Workaround;
use crate::rebuild::naming::Named;
use crate::rebuild::solid::{Edge, Solid};
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};

/// In thicknesses, how far a sharp inside corner can carry a wall from its face.
const SHARP_CORNER: f64 = 3.0;

pub(super) fn build(name: &str, shell: &mut Shell, stage: &Stage) -> Built {
    let part = stage.part()?;
    let open = faces_of(&mut shell.open_faces, stage)?;
    let (inner, outer) = (shell.inner.number, shell.outer.number);
    if inner < 0.0 || outer < 0.0 || inner + outer < SAME_POINT {
        return Err(Error::new(format!("its thickness is {inner} inward and {outer} outward"))
            .remedy("Make one greater than zero, and neither less.")
            .into());
    }
    if (0..part.faces().len()).all(|face| open.contains(&face)) {
        return Err(Error::new("every face is open").remedy("Leave at least one to be a wall.").into());
    }
    hollowed(name, &open, [inner, outer], stage).or_else(|obstacle| {
        let is_inner = inner >= outer;
        let fits = |size| hollowed(name, &open, if is_inner { [size, outer] } else { [inner, size] }, stage).is_ok();
        if let Some(edge) = smooth_rim(part, &open)?.first() {
            return Err(Error::new(format!("an open face runs smoothly into a wall at `{}`", part.edge_name(edge)))
                .remedy("Open both faces, make the walls thicker than that fillet, or shell before rounding.")
                .into());
        }
        let place = match obstacle {
            Obstacle::Collision(point) | Obstacle::NoRoom(point) => point,
            Obstacle::Unknown => tightest_spot(part, &open, if is_inner { -inner } else { outer })?,
        };
        let (cause, largest) = (
            format!("walls {} thick do not fit the part", inner + outer),
            largest_size(name, inner.max(outer), stage, fits),
        );
        let parameter = if is_inner { "thickness" } else { "outer_thickness" };
        Err(refusal(cause, place, "Make them thinner".into(), parameter, largest))
    })
}

/// The edges where an open face runs smoothly into a wall. The kernel would move the two together.
fn smooth_rim<'a>(part: &'a Solid, open: &[usize]) -> Result<Vec<&'a Edge>> {
    let rim = part.edges()?.iter().filter(|edge| open.contains(&edge.faces[0]) != open.contains(&edge.faces[1]));
    Ok(rim.filter(|edge| part.brep().is_smooth(edge.parts[0], edge.faces).unwrap_or(true)).collect())
}

/// The outside keeps its names wherever it moves to, so that no change of thickness exchanges the two sides.
fn hollowed(name: &str, open: &[usize], [inner, outer]: [f64; 2], stage: &Stage) -> Attempt<Product> {
    let part = stage.part()?;
    let (cavity, lacks_inside) = skin(open, -inner, &|basic| derived((name, Derivation::Shell), basic), stage)?;
    let (outside, lacks_outside) = skin(open, outer, &BasicName::clone, stage)?;
    let solid = boolean(&outside, &[&cavity], Effect::Cut, stage.ages())?;
    let mut workaround = None;
    if lacks_inside || lacks_outside {
        if solid.brep().solid_count() > part.brep().solid_count() {
            return Err(Obstacle::Unknown);
        }
        let grown = (outer >= SAME_POINT).then(|| (Effect::Add, vec![outside.into()]));
        let tools = grown.into_iter().chain([(Effect::Cut, vec![cavity.into()])]);
        workaround = Some(Workaround::Tools(tools.collect()));
    }
    Ok(Product { solid: Some(solid.into()), workaround, ..Product::default() })
}

/// The part with its walls moved outward, and whether that swallowed any of them.
fn skin(
    open: &[usize],
    distance: f64,
    rename: &dyn Fn(&BasicName) -> BasicName,
    stage: &Stage,
) -> Attempt<(Solid, bool)> {
    let part = stage.part()?;
    if distance.abs() < SAME_POINT {
        return Ok((Named::of(part).each_renamed(rename).finish(stage.ages())?, false));
    }
    let (rim, rename) = (smooth_rim(part, open)?, |_, basic: &BasicName| rename(basic));
    // `plain` is the part, or the part without its details.
    let checked = |skin: Solid, plain: &Solid, its_open: &[usize]| -> Attempt<Solid> {
        if distance < 0.0 {
            // A fillet round the opening is the wall's rim, so the cavity may come near it.
            let excused = Vec::from_iter(rim.iter().flat_map(|edge| edge.faces).chain(open.iter().copied()));
            check_clear(&skin, part, &excused, -distance)?;
            check_walls(&skin, plain, its_open, -distance)?;
        } else if skin.brep().pierces(&Vec::from_iter(0..skin.faces().len()))? {
            return Err(Obstacle::Unknown);
        }
        let allowed = Allowed::change(distance < 0.0, distance > 0.0);
        let basis = if rim.is_empty() { part } else { plain };
        let fault = Audit::of(basis.brep(), skin.brep(), &[])?.fault(|_, _| Some(allowed));
        fault.map_or(Ok(skin), |point| Err(Obstacle::NoRoom(point)))
    };
    let moved = |plain: &Solid, its_open: &[usize]| -> Attempt<Solid> {
        if !smooth_rim(plain, its_open)?.is_empty() {
            return Err(Obstacle::Unknown);
        }
        let made = offset_of(plain, distance, its_open, 0.0)?;
        checked(Named::renamed(made, plain, rename).finish(stage.ages())?, plain, its_open)
    };
    let from_cells = |with_splines: bool| -> Attempt<Solid> {
        let made = part.brep().cavity(-distance, open, with_splines)?;
        check_whole(&made, part, open, -distance)?;
        checked(Named::renamed(made, part, rename).unified().finish(stage.ages())?, part, open)
    };
    let obstacle = match moved(part, open) {
        Err(obstacle) if !stage.is_hasty => obstacle,
        outcome => return outcome.map(|skin| (skin, false)),
    };
    // The kernel's splines are mostly small patches between fillets, which the walls swallow.
    let has_splines = (0..part.faces().len()).any(|face| is_spline(part, face));
    let ways =
        [false, true].into_iter().take(if distance < 0.0 && rim.is_empty() { 1 + usize::from(has_splines) } else { 0 });
    let plainer = without_details(part, open, distance, stage.ages()).map(|plain| moved(&plain.solid, &plain.open));
    ways.map(from_cells).chain(plainer).find_map(Attempt::ok).map(|skin| (skin, true)).ok_or(obstacle)
}

fn is_spline(part: &Solid, face: usize) -> bool {
    part.brep().is_free_form(face) == Ok(true)
}

/// A cavity that lacks one of its cells has a face that is deeper in the part than any wall explains.
fn check_whole(cavity: &Made, part: &Solid, open: &[usize], thickness: f64) -> Result<()> {
    if has_gaps(&cavity.brep, &[part.brep()], 0.0) {
        return Err(Error::new("the walls do not meet"));
    }
    let classifier = Classifier::of(&cavity.brep)?;
    let walls = Vec::from_iter((0..part.faces().len()).filter(|face| !open.contains(face)));
    for face in 0..cavity.brep.face_count() {
        let sources = Vec::from_iter(cavity.descents.iter().filter(|it| it.face == face).map(|it| it.index));
        for spot in classifier.spots(face, 2)?.iter().filter(|_| !sources.iter().any(|it| open.contains(it))) {
            let is_near =
                |face: &usize, reach: f64| part.is_near_face(*face, spot.point, reach * thickness) == Ok(true);
            let is_in_a_corner = |source: &usize| {
                met_beyond(part, open, -thickness, *source)
                    .is_ok_and(|it| it.iter().any(|it| is_near(it, SHARP_CORNER)))
            };
            if !sources.iter().chain(&walls).any(|wall| is_near(wall, 1.05)) && !sources.iter().any(is_in_a_corner) {
                return Err(Error::new("some of the part stays solid"));
            }
        }
    }
    Ok(())
}

/// Every face that is not open must have its wall, and the cavity must begin behind it.
fn check_walls(cavity: &Solid, part: &Solid, open: &[usize], thickness: f64) -> Result<()> {
    let (outside, inside) = (Classifier::of(part.brep())?, Classifier::of(cavity.brep())?);
    let walls = Vec::from_iter((0..part.faces().len()).filter(|face| !open.contains(face)));
    for wall in &walls {
        let spots = outside.spots(*wall, 3)?;
        let under = |share: f64| Vec::from_iter(spots.iter().map(|it| it.point - it.normal * thickness * share));
        if refute(&under(0.5), |point, ray| Some(inside.winding(point, ray)? == 0)).is_some() {
            return Err(Error::new("a face has no wall"));
        }
        let is_in_a_wall = |point: Point3| {
            let reach = |other: usize| thickness * if other == *wall { 1.2 } else { SHARP_CORNER };
            walls.iter().any(|other| part.is_near_face(*other, point, reach(*other)).unwrap_or(true))
        };
        let is_right = |point, ray| {
            Some(inside.winding(point, ray)? == 1 || outside.winding(point, ray)? == 0 || is_in_a_wall(point))
        };
        if refute(&under(1.25), is_right).is_some() {
            return Err(Error::new("some of the part stays solid"));
        }
    }
    Ok(())
}

/// Where the part is narrower than two walls, the kernel lets them pass through each other.
fn check_clear(cavity: &Solid, part: &Solid, open: &[usize], thickness: f64) -> Attempt<()> {
    // Offsets are approximate, and the kernel's spline at a corner of fillets is more so.
    let least = |face| thickness * (1.0 - if is_spline(part, face) { APPROXIMATION } else { 0.01 }) - SAME_POINT;
    let walls = (0..part.faces().len()).filter(|face| !open.contains(face));
    let walls = Vec::from_iter(walls.map(|face| (face, least(face))));
    for edge in cavity.edges()? {
        let point = cavity.brep().track(edge.parts[0])?.middle;
        for (wall, least) in &walls {
            if part.is_near_face(*wall, point, *least)? {
                return Err(Obstacle::NoRoom(point));
            }
        }
    }
    match cavity.brep().volume()? < part.brep().volume()? {
        true => Ok(()),
        false => Err(Obstacle::Unknown),
    }
}
