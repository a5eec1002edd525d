//! Drilled holes: a half-section, turned about the hole's axis.

use super::extrude::{CLEARANCE, depth_of};
use super::revolve::WHOLE_TURN;
use super::{positive, within_reach};
use crate::display::Failure;
use crate::geometry::{Curve, Frame, Point2, SAME_POINT, rounded};
use crate::history::{BasicName, Effect, Hole, HoleHead, Origin};
use crate::kernel::{self, Descent, Turn};
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::Tool;
use crate::sketch::{Region, Side};
use crate::support::error::{Error, Result};

const FLAT: f64 = 180.0;
/// Degrees. A sharper cone is over a hundred times as long as it is wide.
const SHARPEST: f64 = 1.0;

pub(super) fn tool(name: &str, hole: &mut Hole, stage: &Stage) -> std::result::Result<Tool, Failure> {
    within_reach("centre", hole.centre.point())?;
    let plane = stage.plane_of(&mut hole.face, &[hole.centre.point()])?;
    // In this frame x is the distance from the axis, and y the depth.
    let section = Frame { origin: plane.to_model(plane.to_local(hole.centre.point())), u: plane.u, v: -plane.normal() };
    let radius = positive("radius", hole.radius.number)?;
    let head = head_of(&hole.head, radius)?;
    let head_depth = head[head.len() - 1].y;
    let depth = depth_of(&mut hole.extent, section.origin, section.v, Effect::Cut, stage)?;
    let (depth, tip) = if hole.extent.is_through_all() {
        (depth.max(head_depth + CLEARANCE), 0.0)
    } else if positive("depth", hole.extent.depth.number)? < head_depth + SAME_POINT {
        let cause = format!("its head is {} deep, and the whole hole only {depth}", rounded(head_depth, 4));
        return Err(Error::new(cause).remedy("Deepen the hole, or make its head smaller.").into());
    } else {
        (depth, cone_height("tip_angle", radius, hole.tip_angle.number)?)
    };
    let (name, parts) = (name.to_string(), [&["Top"], hole.head.faces()].concat());
    Ok(Tool::stretchable(Effect::Cut, hole.extent.is_through_all(), move |least| {
        let bottom = [Point2::new(radius, depth.max(least)), Point2::new(0.0, depth.max(least) + tip)];
        turned(&name, &parts, &[&[Point2::origin()], &head[..], &bottom].concat(), &section)
    })?)
}

/// The half-section's corners, from the rim down to where the bore begins.
fn head_of(head: &HoleHead, bore: f64) -> Result<Vec<Point2>> {
    let wider = |radius: f64| match radius >= bore + SAME_POINT {
        true => Ok(radius),
        false => Err(Error::new(format!("its head_radius is {radius}, and its radius {bore}"))
            .remedy("Make the head wider than the hole.")),
    };
    Ok(match head {
        HoleHead::Plain => vec![Point2::new(bore, 0.0)],
        HoleHead::Counterbore { radius, depth } => {
            let (radius, depth) = (wider(radius.number)?, positive("head_depth", depth.number)?);
            vec![Point2::new(radius, 0.0), Point2::new(radius, depth), Point2::new(bore, depth)]
        }
        HoleHead::Countersink { radius, angle } => {
            let depth = cone_height("head_angle", wider(radius.number)? - bore, angle.number)?;
            if depth == 0.0 {
                return Err(Error::new(format!("its head_angle is {}, which sinks nothing", angle.number))
                    .remedy("Make it less than 180°."));
            }
            vec![Point2::new(radius.number, 0.0), Point2::new(bore, depth)]
        }
    })
}

fn cone_height(what: &str, radius: f64, degrees: f64) -> Result<f64> {
    if !(SHARPEST..=FLAT).contains(&degrees) {
        return Err(
            Error::new(format!("its {what} is {degrees}")).remedy(format!("Keep it from {SHARPEST}° to {FLAT}°."))
        );
    }
    let height = radius / (degrees / 2.0).to_radians().tan();
    Ok(if height < SAME_POINT { 0.0 } else { height })
}

fn turned(name: &str, parts: &[&str], corners: &[Point2], section: &Frame) -> Result<Solid> {
    let side = |element: usize| {
        let curve = Curve::Line { start: corners[element], end: corners[(element + 1) % corners.len()] };
        Side { element, curve, reversed: false }
    };
    let region = Region { outline: (0..corners.len()).map(side).collect(), holes: Vec::new() };
    let made =
        kernel::revolve(&[region], section, Turn { origin: section.origin, axis: section.v, degrees: WHOLE_TURN })?;
    let name_of = |descent: &Descent| {
        Some(BasicName { feature: name.into(), origin: Origin::Hole(parts.get(descent.index)?.to_string()) })
    };
    Named::after(made, &[], name_of).finish(&Ages::new())
}
