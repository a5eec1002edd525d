//! Combining, splitting and moving whole bodies.

use super::boolean::boolean;
use super::combine::{Met, met};
use super::extrude::CLEARANCE;
use super::offset::derived;
use super::{Built, unit, within_reach};
use crate::geometry::{Curve, Frame, Point2, SAME_POINT, bounds, rounded, widened};
use crate::history::{BasicName, Cap, Combination, Combine, Derivation, Effect, Motion, Move, Origin, Split};
use crate::kernel::{self, Brep, Turn};
use crate::rebuild::bodies::Bodies;
use crate::rebuild::build::Warning;
use crate::rebuild::contact::new_contact;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::{Product, Stage};
use crate::sketch::{Region, Side};
use crate::support::error::{Error, Result};

pub(super) fn combine(Combine { body, others, how }: &Combine, stage: &Stage) -> Built {
    let bodies = stage.bodies();
    let is_repeated = |(place, other): &(usize, &String)| *other == body || others[..*place].contains(other);
    if let Some((_, twice)) = others.iter().enumerate().find(is_repeated) {
        return Err(Error::new(format!("it takes the body {twice} twice")).remedy("Choose each body once.").into());
    }
    if others.is_empty() {
        return Err(Error::new("it has only one body").remedy("Choose another to combine it with.").into());
    }
    let start = &bodies.needed(body)?.solid;
    let (mut solid, mut warnings) = (start.clone(), Vec::new());
    for other in others {
        let other = bodies.needed(other)?;
        let Met { result, gaps } =
            met(&solid, &[&other.solid], how.effect(), stage).map_err(|it| it.at(&other.name))?;
        if *how == Combination::Cut && result.brep().has_volume_of(solid.brep(), SAME_POINT)? {
            warnings.push(Warning::Other(Error::new(format!("{} misses the body, and cuts nothing", other.name))));
        }
        warnings.extend(gaps);
        solid = result.into();
    }
    warnings.extend(new_contact(Some(start.brep()), solid.brep())?.map(Warning::Other));
    Ok(Product { warnings, ..arranged(bodies.without(others).with(body, solid)) })
}

pub(super) fn split(name: &str, split: &mut Split, stage: &Stage) -> Built {
    let bodies = stage.bodies();
    let whole = &bodies.needed(&split.body)?.solid;
    let plane = stage.frame_of(&mut split.plane, &[])?.raised(split.distance.number);
    let [low, high] = whole.heights_over(&plane)?;
    if low > -SAME_POINT || high < SAME_POINT {
        let [from, to] = [low, high].map(|height| rounded(height + split.distance.number, 3));
        return Err(Error::new("its plane misses the body")
            .remedy(format!("Make its distance lie between {from} and {to}, or choose another plane."))
            .into());
    }
    let plane = if split.reversed { plane.flipped() } else { plane };
    let behind = |solid: &Solid, plane: Frame, cap| {
        let parting = BasicName { feature: name.into(), origin: Origin::Cap(Motion::Extrude, cap) };
        boolean(solid, &[&block_ahead(&plane, &[solid.brep()], parting)?], Effect::Cut, stage.ages())
    };
    let mut bodies = bodies.with(&split.body, behind(whole, plane, Cap::End)?.into());
    if !split.trims {
        let renamed = Named::of(whole).each_renamed(|it| derived((name, Derivation::Split), it));
        // A copy, so that the two halves share no edge that lies in the plane.
        let twin = Named { brep: whole.brep().copy()?, ..renamed }.finish(stage.ages())?;
        bodies = bodies.with(name, behind(&twin, plane.flipped(), Cap::Start)?.into());
    }
    Ok(arranged(bodies))
}

pub(super) fn shift(name: &str, motion: &Move, stage: &Stage) -> Built {
    let bodies = stage.bodies();
    let source = &bodies.needed(&motion.body)?.solid;
    within_reach("pivot", motion.pivot.point())?;
    let turn = Turn { origin: motion.pivot.point(), axis: unit("axis", *motion.axis)?, degrees: motion.degrees.number };
    let rename =
        |_, basic: &BasicName| if motion.copies { derived((name, Derivation::Move), basic) } else { basic.clone() };
    let solid = Named::renamed(source.brep().moved(turn, motion.travel())?, source, rename).finish(stage.ages())?;
    solid.brep().bounds()?.into_iter().try_for_each(|corner| within_reach("body", corner))?;
    Ok(arranged(bodies.with(if motion.copies { name } else { &motion.body }, solid.into())))
}

fn arranged(bodies: Bodies) -> Product {
    Product { bodies: Some(bodies), ..Product::default() }
}

/// A block that stands on the plane, and holds all of the shapes that lies ahead of it.
pub(super) fn block_ahead(plane: &Frame, shapes: &[&Brep], name: BasicName) -> Result<Solid> {
    let boxes = shapes.iter().map(|shape| shape.bounds()).collect::<Result<Vec<_>>>()?;
    let [low, high] = widened(bounds(boxes.concat()), CLEARANCE);
    let (middle, radius) = (low.lerp(&high, 0.5), (high - low).norm() / 2.0);
    block_on(&plane.centred_under(middle), [radius, plane.height_of(middle) + radius], name)
}

/// It reaches `half` each way from the frame's origin. Its faces share one name.
pub(super) fn block_on(frame: &Frame, [half, height]: [f64; 2], name: BasicName) -> Result<Solid> {
    let curves = Curve::rectangle([Point2::new(-half, -half), Point2::new(half, half)]);
    let outline = curves.into_iter().map(|curve| Side { element: 0, curve, reversed: false }).collect();
    let made = kernel::prism(&[Region { outline, holes: Vec::new() }], frame, frame.normal() * height)?;
    Named::after(made, &[], |_| Some(name.clone())).finish(&Ages::new())
}
