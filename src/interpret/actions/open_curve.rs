//! An arrow from an open curve: a thin wall if it runs along the sketch's normal, and a rib if it runs in its plane.

use super::extrude::travel;
use crate::display::round_length;
use crate::geometry::{Point2, distance_to_segment, least, turn_between};
use crate::history::{Effect, Extent, Extrude, Operation, PlacedSketch, Rib, Wall};
use crate::interpret::desk::{Acted, Done, Work};
use crate::interpret::mark::Mark;
use crate::sketch::Side;

/// The pixels from a curve within which an arrow starts on it.
const ON_CURVE: f64 = 12.0;
/// The sine of 25°. An arrow nearer to the normal is never about a rib.
const OFF_NORMAL: f64 = 0.42;
/// An outline whose gap is under this share of its length was meant to close.
const MISSED_CLOSING: f64 = 0.1;

/// None unless the arrow starts on a curve that was meant to be open.
pub(super) fn wall_or_rib(
    effect: Option<Effect>,
    mark: &Mark,
    name: &str,
    placed: &PlacedSketch,
    work: &mut Work,
) -> Acted {
    let Some(tip) = mark.tip.filter(|_| !work.is_legacy && !mark.is_button() && !mark.is_check) else {
        return Ok(None);
    };
    let (view, runs, arrow) = (work.view, placed.sketch.runs(), tip - mark.tail);
    let gap = |side: &Side| {
        let pixels = Vec::from_iter(placed.in_model(&side.curve).into_iter().map(|point| view.to_screen(point)));
        pixels.windows(2).map(|ends| distance_to_segment(mark.tail, ends[0], ends[1])).fold(f64::INFINITY, f64::min)
    };
    let Some(side) = least(runs.iter().flatten(), gap).filter(|side| gap(side) < ON_CURVE) else { return Ok(None) };
    if runs.iter().any(|run| missed_closing(run)) {
        return Ok(None);
    }
    let (normal, thickness) = (placed.frame.normal(), round_length(Rib::PIXELS * view.mm_per_px, view.mm_per_px));
    let is_end_on = view.sees_end_on(normal);
    let is_in_plane = is_end_on || turn_between(view.screen_vector(normal), arrow).sin().abs() > OFF_NORMAL;
    let signed = travel(arrow, &placed.frame, &view);
    if let (Some(from), Some(to)) = (view.to_sketch(mark.tail, &placed.frame), view.to_sketch(tip, &placed.frame))
        && is_in_plane
        && effect != Some(Effect::Cut)
        && work.solid().is_some()
    {
        let is_right = side.curve.tangent(side.curve.nearest(from)).perp(&(to - from)) < 0.0;
        let rib = Rib {
            sketch: name.into(),
            thickness: thickness.into(),
            reversed: is_right != side.reversed,
            ..Rib::default()
        };
        match work.add(Operation::Rib(rib)) {
            // From straight above, an arrow up or down the screen stands for the normal too.
            Err(_) if is_end_on && signed.is_ok() => {}
            made => return made.map(Some),
        }
    }
    let signed = signed?;
    let (first, reversed) = (Extent::blind(round_length(signed.abs(), view.mm_per_px)), signed < 0.0);
    let middles = Vec::from_iter(runs.iter().flatten().map(|side| placed.frame.to_model(side.curve.at(0.5))));
    let meets = |mesh: &_| super::extrude::starts_in_material(mesh, &middles, -normal);
    let cuts = reversed && work.part()?.is_some_and(|(_, mesh)| meets(&mesh));
    let effect = effect.unwrap_or(if cuts { Effect::Cut } else { Effect::Add });
    let wall = Wall::Centred { thickness: thickness.into() };
    let extrude = Extrude { sketch: name.into(), effect, reversed, first, wall, ..Extrude::default() };
    let done = super::extrude::add_up_to_face(extrude, signed.abs(), &middles, work)?;
    Ok(Some(Done { label: if effect == Effect::Cut { "Thin cut" } else { "Thin wall" }.into(), ..done }))
}

fn missed_closing(run: &[Side]) -> bool {
    let end = |side: &Side, is_last: bool| -> Point2 { side.curve.at(f64::from(is_last != side.reversed)) };
    let length: f64 = run.iter().map(|side| side.curve.length()).sum();
    (end(&run[0], false) - end(&run[run.len() - 1], true)).norm() < MISSED_CLOSING * length
}
