//! Hollowing the part: its faces moved outward, less its faces moved inward. Open faces stay where they are.

use super::Built;
use super::boolean::boolean;
use super::offset::{derived, faces_of, offset_of};
use crate::geometry::{Point3, SAME_POINT};
use crate::history::{BasicName, Derivation, Effect, Shell};
use crate::kernel::Classifier;
use crate::rebuild::audit::{Allowed, Audit, refute};
use crate::rebuild::naming::Named;
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};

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
    for edge in part.edges()?.iter().filter(|edge| open.contains(&edge.faces[0]) != open.contains(&edge.faces[1])) {
        if part.brep().is_smooth(edge.parts[0], edge.faces)? {
            return Err(Error::new(format!("an open face runs smoothly into a wall at `{}`", part.edge_name(edge)))
                .remedy("Open both faces, or shell before rounding that edge.")
                .into());
        }
    }
    let solid = hollowed(name, &open, [inner, outer], stage).map_err(|_| {
        Error::new(format!("walls {} thick do not fit the part", inner + outer))
            .remedy("Make them thinner than its narrowest place and its smallest fillet.")
    })?;
    Ok(Product { solid: Some(solid.into()), ..Product::default() })
}

/// The outside keeps its names wherever it moves to, so that no change of thickness exchanges the two sides.
fn hollowed(name: &str, open: &[usize], [inner, outer]: [f64; 2], stage: &Stage) -> Result<Solid> {
    let part = stage.part()?;
    let moved = |distance: f64, rename: &dyn Fn(&BasicName) -> BasicName| {
        let named = if distance.abs() < SAME_POINT {
            let Named { brep, names } = Named::of(part);
            Named { brep, names: names.iter().map(|names| names.iter().map(rename).collect()).collect() }
        } else {
            Named::renamed(offset_of(part, distance, open, 0.0)?, part, |_, basic| rename(basic))
        };
        named.finish(stage.ages())
    };
    let cavity = moved(-inner, &|basic| derived((name, Derivation::Shell), basic))?;
    check_clear(&cavity, part, open, inner)?;
    let outside = moved(outer, &BasicName::clone)?;
    if outer >= SAME_POINT && outside.brep().pierces(&Vec::from_iter(0..outside.faces().len()))? {
        return Err(Error::new("the outer walls run into each other"));
    }
    check_walls(&cavity, part, open, inner)?;
    for (skin, allowed, depth) in [(&cavity, Allowed::Removal, inner), (&outside, Allowed::Addition, outer)] {
        if depth >= SAME_POINT && Audit::of(part.brep(), skin.brep(), &[])?.fault(|_, _| Some(allowed)).is_some() {
            return Err(Error::new("a wall is on the wrong side of its face"));
        }
    }
    boolean(&outside, &[&cavity], Effect::Cut, stage.ages())
}

/// Every face that is not open must have its wall, and the cavity must begin behind it.
fn check_walls(cavity: &Solid, part: &Solid, open: &[usize], thickness: f64) -> Result<()> {
    let (outside, inside) = (Classifier::of(part.brep())?, Classifier::of(cavity.brep())?);
    let walls = Vec::from_iter((0..part.faces().len()).filter(|face| thickness >= SAME_POINT && !open.contains(face)));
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
fn check_clear(cavity: &Solid, part: &Solid, open: &[usize], thickness: f64) -> Result<()> {
    // Offsets of splines are approximate.
    let least = thickness * 0.99 - SAME_POINT;
    for edge in cavity.edges()? {
        let point = cavity.brep().track(edge.parts[0])?.middle;
        for wall in (0..part.faces().len()).filter(|face| !open.contains(face)) {
            if part.is_near_face(wall, point, least)? {
                return Err(Error::new("two walls overlap"));
            }
        }
    }
    match cavity.brep().volume()? < part.brep().volume()? || thickness < SAME_POINT {
        true => Ok(()),
        false => Err(Error::new("the cavity is larger than the part")),
    }
}
