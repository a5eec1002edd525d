//! Which body a feature changes: the one that it is told to, or stands on, or else the one that it touches.

use super::bodies::{Bodies, Body};
use super::features::{self, Built};
use super::stage::{Product, Stage};
use super::tool::Tool;
use crate::display::Failure;
use crate::geometry::SAME_POINT;
use crate::history::{BasicName, Citation, Derivation, Effect, Family, Feature, Field, Operation, Origin, PlaneRef};
use crate::support::error::{Error, Result};

/// Builds a feature with the stage focused on its body, and gives that body's name too. A placement has none.
pub(super) fn build_in_body(
    feature: &Feature,
    stage: &Stage,
    build: impl FnOnce() -> Built,
) -> std::result::Result<(Product, Option<String>), Failure> {
    let body = body_for(feature, stage)?;
    Ok((stage.focused_on(body.as_deref(), build)?, body))
}

fn body_for(feature: &Feature, stage: &Stage) -> Result<Option<String>> {
    let (operation, bodies) = (&feature.operation, stage.bodies());
    match operation.family() {
        Family::Placement => return Ok(None),
        _ if matches!(operation, Operation::Move(it) if it.copies) => return Ok(Some(feature.name.clone())),
        Family::Arranging => return Ok(operation.inputs().first().map(|body| body.to_string())),
        _ => {}
    }
    let newest = bodies.all().last().filter(|_| feature.takes_body());
    let Some(newest) = newest else { return Ok(Some(feature.name.clone())) };
    let body = match (&feature.body, operation.family()) {
        (Some(name), _) => Some(bodies.needed(name)?),
        _ if bodies.all().len() == 1 => None,
        (_, Family::Copying) if !operation.inputs().is_empty() => of_originals(operation, &bodies, stage)?,
        (_, Family::Shaping) => under(operation, &bodies, stage).or_else(|| {
            let tools = features::make(&feature.name, &mut operation.clone(), stage).ok()?.tools;
            touched(&tools, &bodies).ok()?
        }),
        _ => operation.citations().iter().find_map(|citation| match citation {
            Citation::Face(face) => bodies.holding(&face.name.basic),
            Citation::Edge(edge) => bodies.holding(&edge.name.faces[0].basic),
            Citation::Feature(_) => None,
        }),
    };
    let body = body.unwrap_or(newest);
    if operation.family() == Family::Copying {
        check_copyable(operation, &body.name, stage)?;
    }
    Ok(Some(body.name.clone()))
}

/// The body of the face that a feature, or its sketch, stands on.
fn under<'a>(operation: &Operation, bodies: &'a Bodies, stage: &Stage) -> Option<&'a Body> {
    let own = operation.fields().into_iter().find_map(|field| match field {
        Field::Face(face) => bodies.holding(&face.name.basic),
        Field::Plane(_, PlaneRef::Face(face)) => bodies.holding(&face.name.basic),
        _ => None,
    });
    own.or_else(|| {
        operation.inputs().into_iter().find_map(|input| match &*stage.find(input)?.settled {
            Operation::Sketch(placed) if let PlaneRef::Face(face) = &placed.support => bodies.holding(&face.name.basic),
            _ => None,
        })
    })
}

/// The body that has most in common with the tools, or else the nearest. The newest wins a tie.
fn touched<'a>(tools: &[Tool], bodies: &'a Bodies) -> Result<Option<&'a Body>> {
    let most = |measure: &dyn Fn(&Body, &Tool) -> Result<f64>| {
        let mut best: Option<(f64, &Body)> = None;
        for body in bodies.all() {
            let sum = tools.iter().map(|tool| measure(body, tool)).sum::<Result<f64>>()?;
            best = best.filter(|(most, _)| *most > sum + SAME_POINT).or(Some((sum, body)));
        }
        Ok::<_, Error>(best)
    };
    if let Some((_, body)) = most(&|body, tool| body.shared_with(tool.solid.brep()))?.filter(|it| it.0 > 0.0) {
        return Ok(Some(body));
    }
    let nearness = |body: &Body, tool: &Tool| {
        Ok(body.solid.brep().nearest_points(tool.solid.brep())?.first().map_or(0.0, |[a, b]| -(a - b).norm()))
    };
    Ok(most(&nearness)?.map(|(_, body)| body))
}

/// The body that shows the copied features' faces. A split or a join may have handed them on.
fn of_originals<'a>(operation: &Operation, bodies: &'a Bodies, stage: &Stage) -> Result<Option<&'a Body>> {
    let holder = |original: &String| {
        let mut faces_of =
            |body: &&Body| body.solid.faces().iter().flat_map(|it| it.basics()).any(|it| is_by(it, original));
        let own = stage.find(original).and_then(|step| bodies.find(step.body.as_ref()?));
        own.filter(&mut faces_of).or_else(|| bodies.all().iter().find(&mut faces_of)).or(own)
    };
    let holders = Vec::from_iter(operation.inputs().into_iter().filter_map(holder));
    match holders.iter().find(|other| other.name != holders[0].name) {
        Some(other) => {
            Err(Error::new(format!("it copies features of two bodies, {} and {}", holders[0].name, other.name))
                .remedy("Copy each body's features by themselves."))
        }
        None => Ok(holders.first().copied()),
    }
}

fn is_by(name: &BasicName, feature: &str) -> bool {
    name.feature == feature
        || matches!(&name.origin, Origin::Derived(Derivation::Split, source) if is_by(source, feature))
}

/// A copy is made from its original's tool, which stays where it was made.
fn check_copyable(operation: &Operation, body: &str, stage: &Stage) -> Result<()> {
    for original in operation.inputs().into_iter().filter_map(|name| stage.find(name)) {
        if original.settled.effect() == Some(Effect::Intersect) {
            return Err(Error::new(format!("it copies {}, which intersects", original.name))
                .remedy("Make that a new body, copy it, and combine the bodies."));
        }
        let is_carried = |moved: &str| moved == body || original.body.as_deref() == Some(moved);
        let mut later = stage.steps_after(&original.name).iter().filter(|step| step.body.is_some());
        let moves = later.find(|step| match &*step.settled {
            Operation::Move(it) => {
                if it.copies {
                    step.name == body
                } else {
                    is_carried(&it.body)
                }
            }
            _ => false,
        });
        if let Some(moves) = moves {
            return Err(Error::new(format!("it copies {}, whose body {} has moved since", original.name, moves.name))
                .remedy(format!("Put this feature ahead of {} in the history.", moves.name)));
        }
    }
    Ok(())
}
