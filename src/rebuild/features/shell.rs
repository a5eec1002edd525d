//! Hollowing the part: its faces moved outward, less its faces moved inward. Open faces stay where they are.

use super::Built;
use super::boolean::boolean;
use super::misfit::{Obstacle, largest_size, refusal};
use super::offset::{derived, faces_of, offset_of};
use super::shell_details::{tightest_spot, without_details};
use crate::geometry::{Point3, SAME_POINT};
use crate::history::{BasicName, Derivation, Effect, Shell};
use crate::kernel::Classifier;
use crate::rebuild::audit::{Allowed, Audit, refute};
use crate::rebuild::build::Workaround;
use crate::rebuild::naming::Named;
use crate::rebuild::solid::{Edge, Solid};
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};

type Attempt<T> = std::result::Result<T, Obstacle>;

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
        let Named { brep, names } = Named::of(part);
        let names = names.iter().map(|names| names.iter().map(rename).collect()).collect();
        return Ok((Named { brep, names }.finish(stage.ages())?, false));
    }
    // `plain` is the part, or the part without its details.
    let moved = |plain: &Solid, its_open: &[usize]| -> Attempt<Solid> {
        if !smooth_rim(plain, its_open)?.is_empty() {
            return Err(Obstacle::Unknown);
        }
        let made = offset_of(plain, distance, its_open, 0.0)?;
        let skin = Named::renamed(made, plain, |_, basic| rename(basic)).finish(stage.ages())?;
        if distance < 0.0 {
            // A fillet round the opening is the wall's rim, so the cavity may come near it.
            let rim = smooth_rim(part, open)?.into_iter().flat_map(|edge| edge.faces);
            check_clear(&skin, part, &Vec::from_iter(rim.chain(open.iter().copied())), -distance)?;
            check_walls(&skin, plain, its_open, -distance)?;
        } else if skin.brep().pierces(&Vec::from_iter(0..skin.faces().len()))? {
            return Err(Obstacle::Unknown);
        }
        let allowed = Allowed::change(distance < 0.0, distance > 0.0);
        let basis = if smooth_rim(part, open)?.is_empty() { part } else { plain };
        let fault = Audit::of(basis.brep(), skin.brep(), &[])?.fault(|_, _| Some(allowed));
        fault.map_or(Ok(skin), |point| Err(Obstacle::NoRoom(point)))
    };
    let obstacle = match moved(part, open) {
        Err(obstacle) if !stage.is_hasty => obstacle,
        outcome => return outcome.map(|skin| (skin, false)),
    };
    let mut plainer = without_details(part, open, distance, stage.ages());
    plainer.find_map(|plain| moved(&plain.solid, &plain.open).ok()).map(|skin| (skin, true)).ok_or(obstacle)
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
        // A sharp corner carries other walls well beyond their thickness.
        let is_in_a_wall = |point: Point3| {
            let reach = |other: usize| thickness * if other == *wall { 1.2 } else { 3.0 };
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
    // Offsets of splines are approximate.
    let least = thickness * 0.99 - SAME_POINT;
    for edge in cavity.edges()? {
        let point = cavity.brep().track(edge.parts[0])?.middle;
        for wall in (0..part.faces().len()).filter(|face| !open.contains(face)) {
            if part.is_near_face(wall, point, least)? {
                return Err(Obstacle::NoRoom(point));
            }
        }
    }
    match cavity.brep().volume()? < part.brep().volume()? {
        true => Ok(()),
        false => Err(Obstacle::Unknown),
    }
}
