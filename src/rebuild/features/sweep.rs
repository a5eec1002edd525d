//! Sweeps and swept cuts: a profile carried along the curves of a second sketch.

use super::boolean::boolean;
use crate::geometry::{Curve, Frame, Point2, SAME_POINT, spelled};
use crate::history::{BasicName, CurveName, Effect, Motion, Origin, Sweep};
use crate::kernel::{self, Descent, Source};
use crate::rebuild::audit::fold_in;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Profile, Tool, cap_of};
use crate::sketch::{Region, Role, Side, Sketch, polygon_of};
use crate::support::error::{Error, Result};

/// The sine of the least angle, about half a degree, at which a path may leave the profile's plane.
const GRAZING: f64 = 0.01;

pub(super) fn tool(name: &str, sweep: &Sweep, stage: &Stage) -> Result<Tool> {
    let profile = Profile::of(&sweep.profile, stage)?;
    let (sketch, frame) = stage.sketch(&sweep.path)?;
    let path = path_of(sketch, &frame, &profile).map_err(|fault| fault.at(&sweep.path))?;
    let tube = |sides: &[Side]| {
        let made = kernel::pipe((sides, &profile.frame), (&path, &frame))?;
        let legs: Vec<Descent> = made.descents.iter().copied().filter(|it| it.source == Source::Path).collect();
        let name_of = |descent: &Descent| {
            let side = || {
                let leg = legs.iter().find(|leg| leg.face == descent.face && descent.source == Source::Curve)?;
                let other = CurveName { sketch: sweep.path.clone(), element: sketch.elements[leg.index].name.clone() };
                Some(Origin::Side { motion: Motion::Sweep, curve: profile.curve(descent.index), other: Some(other) })
            };
            Some(BasicName { feature: name.into(), origin: cap_of(descent, Motion::Sweep).or_else(side)? })
        };
        let solid = Named::after(made, &[], name_of).finish(&Ages::new())?;
        match solid.brep().pierces(&Vec::from_iter(0..solid.faces().len()))? || fold_in(solid.brep())?.is_some() {
            true => Err(Error::new("the sweep runs into itself")),
            false => Ok(solid),
        }
    };
    check_bends(&path, &frame, &profile, sketch).map_err(|fault| fault.at(&sweep.path))?;
    let solid = filled(&profile.regions, tube).map_err(|_| {
        Error::new("the profile cannot follow the path without running into itself")
            .remedy("Make the profile smaller, or the path's bends wider.")
    })?;
    Ok(Tool::new(sweep.effect, solid))
}

/// The solid of each outline, less those of its holes.
fn filled(regions: &[Region], solid_of: impl Fn(&[Side]) -> Result<Solid>) -> Result<Solid> {
    let joined = |mut solids: Vec<Solid>, effect| {
        let first = solids.remove(0);
        if solids.is_empty() { Ok(first) } else { boolean(&first, &Vec::from_iter(&solids), effect, &Ages::new()) }
    };
    let hollowed = |region: &Region| joined(region.loops().map(&solid_of).collect::<Result<_>>()?, Effect::Cut);
    joined(regions.iter().map(hollowed).collect::<Result<_>>()?, Effect::Add)
}

/// The sketch's curves as one chain, from its end nearer the profile.
fn path_of(sketch: &Sketch, frame: &Frame, profile: &Profile) -> Result<Vec<Side>> {
    let chains = sketch.chains();
    if let Some(fork) = chains.forks.first() {
        return Err(Error::new(format!("the path branches at {}", spelled(*fork))).remedy("Erase the extra curve."));
    }
    let middle = profile.middle();
    let distance = |point: &Point2| (frame.to_model(*point) - middle).norm();
    let path = match (&chains.loops[..], &chains.open_ends[..]) {
        ([], []) => return Err(Error::new("the sketch has no path").remedy("Draw one in it.")),
        ([_], []) => sketch.regions()?.remove(0).outline,
        ([], [a, b]) => chain_from(if distance(b) < distance(a) - SAME_POINT { *b } else { *a }, sketch),
        _ => return Err(Error::new("the path is in several pieces").remedy("Join them, or erase all but one.")),
    };
    let near = frame.to_local(middle);
    let first = path.iter().map(|side| &side.curve).min_by(|a, b| a.distance_to(near).total_cmp(&b.distance_to(near)));
    let heading = first.map(|curve| frame.direction(curve.tangent(curve.nearest(near))));
    if heading.is_none_or(|heading| heading.dot(&profile.frame.normal()).abs() < GRAZING) {
        return Err(Error::new("the path runs along the profile's plane")
            .remedy("Draw it on a plane that crosses the profile's."));
    }
    Ok(path)
}

fn chain_from(mut here: Point2, sketch: &Sketch) -> Vec<Side> {
    let drawn = sketch.elements.iter().enumerate();
    let mut left: Vec<_> =
        drawn.filter(|(_, it)| it.role == Role::Profile && it.curve.length() >= SAME_POINT).collect();
    let end_at =
        |curve: &Curve, point: Point2| curve.ends()?.iter().position(|end| (end - point).norm() <= 2.0 * SAME_POINT);
    let mut path = Vec::new();
    while let Some((place, near)) =
        left.iter().enumerate().find_map(|(place, (_, it))| Some((place, end_at(&it.curve, here)?)))
    {
        let (element, drawn) = left.remove(place);
        let mut curve = drawn.curve.clone();
        // The kernel wants each curve to start exactly where the last one ended.
        match &mut curve {
            Curve::Line { start, end } | Curve::Arc { start, end, .. } | Curve::Conic { start, end, .. } => {
                *[start, end][near] = here
            }
            Curve::Spline { points, .. } => {
                let last = points.len() - 1;
                points[near * last] = here;
            }
            Curve::Circle { .. } | Curve::Ellipse { .. } => {}
        }
        here = curve.ends().map_or(here, |ends| ends[1 - near]);
        path.push(Side { element, curve, reversed: near == 1 });
    }
    path
}

/// A face that folds over itself inside a tight bend passes the kernel's checks, so it is looked for here.
fn check_bends(path: &[Side], frame: &Frame, profile: &Profile, sketch: &Sketch) -> Result<()> {
    let near = frame.to_local(profile.middle());
    let Some(first) = path.iter().min_by(|a, b| a.curve.distance_to(near).total_cmp(&b.curve.distance_to(near))) else {
        return Ok(());
    };
    let sense = |side: &Side| if side.reversed { -1.0 } else { 1.0 };
    let at = first.curve.nearest(near);
    let (foot, heading) = (first.curve.at(at), first.curve.tangent(at) * sense(first));
    let outline = profile.regions.iter().flat_map(|region| polygon_of(&region.outline));
    let to_left: Vec<f64> =
        outline.map(|point| heading.perp(&(frame.to_local(profile.frame.to_model(point)) - foot))).collect();
    let reaches = [f64::min, f64::max].map(|pick| to_left.iter().copied().fold(0.0, pick));
    for side in path {
        for corner in side.curve.polyline().windows(3) {
            let (before, after) = (corner[1] - corner[0], corner[2] - corner[1]);
            let leftward =
                2.0 * before.perp(&after) / (before.norm() * after.norm() * (before + after).norm()) * sense(side);
            if reaches.iter().any(|reach| reach * leftward > 1.0 + 1e-6) {
                let name = &sketch.elements[side.element].name;
                return Err(Error::new(format!("{name} bends too tightly for the profile at {}", spelled(corner[1])))
                    .remedy("Make the profile smaller, or the bend wider."));
            }
        }
    }
    Ok(())
}
