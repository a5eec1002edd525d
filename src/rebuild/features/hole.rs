//! Drilled holes: a half-section, turned about the hole's axis.

use super::extrude::{CLEARANCE, depth_of};
use super::revolve::WHOLE_TURN;
use super::thread::Groove;
use super::{boolean, hole_mouths, positive};
use crate::display::Failure;
use crate::geometry::{Curve, Frame, Point2, Point3, SAME_POINT, Vector3, rounded};
use crate::history::{BasicName, Effect, End, Hole, HoleHead, Mouth, Origin};
use crate::kernel::{self, Brep, Descent, Turn};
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
    let radius = positive("radius", hole.radius.number)?;
    let mut head = head_of(&hole.head, radius)?;
    let (mouths, lead) = hole_mouths::settle(hole, stage)?;
    // In this frame x is the distance from the axis, and y the depth.
    let section = Frame { v: -mouths[0].frame.normal(), ..mouths[0].frame };
    let [rim, flare] = hole.rim();
    head[0] = Point2::new(rim + flare * lead, -lead);
    let rim = head[0];
    let head_depth = head[head.len() - 1].y.max(0.0);
    let depth = depth_of(&mut hole.extent, section.origin, section.v, radius, stage)?;
    let is_short_of_last = hole.extent.end == End::UpToLast && hole.extent.offset.number != 0.0;
    for other in mouths[1..].iter().filter(|_| hole.extent.end == End::UpToNext || is_short_of_last) {
        if (depth_of(&mut hole.extent.clone(), other.frame.origin, section.v, radius, stage)? - depth).abs()
            > SAME_POINT
        {
            let cause = "its holes would end at different depths";
            return Err(Error::new(cause).remedy("Give each wall a hole feature of its own.").into());
        }
    }
    let (depth, tip) = if hole.extent.is_through_all() {
        (depth.max(head_depth + CLEARANCE), 0.0)
    } else if hole.extent.comes_out() && depth > head_depth + SAME_POINT {
        (depth, 0.0)
    } else if positive("depth", hole.extent.depth.number)? < head_depth + SAME_POINT {
        let cause = format!("its head is {} deep, and the whole hole only {depth}", rounded(head_depth, 4));
        return Err(Error::new(cause).remedy("Deepen the hole, or make its head smaller.").into());
    } else {
        (depth, cone_height("tip_angle", radius, hole.tip_angle.number)?)
    };
    let groove = Groove::of(hole, &mouths, [-lead, depth], stage)?;
    let (name, parts) = (name.to_string(), [&["Top"], hole.head.faces()].concat());
    let widest = groove.as_ref().map_or(rim.x, |groove| groove.radius().max(rim.x));
    let groove = groove.map(|groove| groove.solid(&name, &section)).transpose()?;
    Ok(Tool::stretchable(Effect::Cut, hole.extent.is_through_all(), move |least| {
        let bottom = [Point2::new(radius, depth.max(least)), Point2::new(0.0, depth.max(least) + tip)];
        let drilled = turned(&name, &parts, &[&[Point2::new(0.0, rim.y)], &head[..], &bottom].concat(), &section)?;
        let one = match &groove {
            Some(groove) => boolean(&drilled, &[groove], Effect::Add, &Ages::new())?,
            None => drilled,
        };
        at_each(one, &mouths, widest)
    })?)
}

/// `first` is the hole at the first mouth, and `widest` its greatest radius.
fn at_each(first: Solid, mouths: &[Mouth], widest: f64) -> Result<Solid> {
    if mouths[0].point.is_none() {
        return Ok(first);
    }
    let still = Turn { origin: Point3::origin(), axis: Vector3::z(), degrees: 0.0 };
    let copy = |mouth: &Mouth| {
        let named = |_, name: &BasicName| match &name.origin {
            Origin::Hole(part) => BasicName { feature: name.feature.clone(), origin: Origin::Hole(mouth.part(part)) },
            _ => name.clone(),
        };
        let made = first.brep().moved(still, mouth.frame.origin - mouths[0].frame.origin)?;
        Named::renamed(made, &first, named).finish(&Ages::new())
    };
    let holes = mouths.iter().map(copy).collect::<Result<Vec<_>>>()?;
    let meet = |a: &Mouth, b: &Mouth| (a.frame.origin - b.frame.origin).norm() < 2.0 * widest + SAME_POINT;
    if mouths.iter().enumerate().any(|(place, own)| mouths[..place].iter().any(|other| meet(own, other))) {
        return boolean(&holes[0], &Vec::from_iter(&holes[1..]), Effect::Add, &Ages::new());
    }
    let faces = holes.iter().flat_map(Solid::faces).cloned().collect();
    Solid::new(Brep::compound(&Vec::from_iter(holes.iter().map(Solid::brep)))?, faces)
}

/// The depths between which a drill of this radius would be in material, for each wall that it would meet in turn.
pub(super) fn walls_under(mouth: &Frame, radius: f64, stage: &Stage) -> Result<Vec<[f64; 2]>> {
    let (part, down) = (stage.part()?.brep(), -mouth.normal());
    let level = mouth.origin.coords.dot(&down);
    let depth = (part.reach(down)? - level).max(0.0) + CLEARANCE;
    let corners = [[0.0, 0.0], [radius, 0.0], [radius, depth], [0.0, depth]].map(Point2::from);
    let drill = turned("", &["Top", "Side", "Bottom"], &corners, &Frame { v: down, ..*mouth })?;
    let air = drill.brep().boolean(&[part], true)?.brep;
    let span = |wall: &Brep| Ok([-wall.reach(-down)? - level, wall.reach(down)? - level]);
    let walls = drill.brep().boolean(&[&air], true)?.brep.solids()?;
    let mut spans = walls.iter().map(span).collect::<Result<Vec<[f64; 2]>>>()?;
    spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Ok(spans)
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

/// `parts` name the faces that the sides from each corner to the next make.
pub(super) fn turned(name: &str, parts: &[&str], corners: &[Point2], section: &Frame) -> Result<Solid> {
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
