//! An arrow while a body is selected: move the body along the axis that the arrow follows.

use crate::display::round_length;
use crate::geometry::{Vector3, greatest, rounded};
use crate::history::{Move, Operation};
use crate::interpret::desk::{Acted, Work};
use crate::interpret::mark::Mark;

/// The cosine of 25°. An arrow further off every axis says nothing sure.
const ALONG: f64 = 0.9;

pub(super) fn shift(mark: &Mark, work: &mut Work) -> Acted {
    let tip = mark.tip.filter(|_| !mark.is_button() && !mark.is_check);
    let (Some(body), Some(tip), view) = (work.desk.bodies.last().cloned(), tip, work.view) else { return Ok(None) };
    let (arrow, seen) = (tip - mark.tail, |axis: usize| view.screen_vector(Vector3::ith(axis, 1.0)));
    let likeness = |axis: usize| seen(axis).angle(&arrow).cos().abs();
    let axes = (0..3).filter(|axis| !view.sees_end_on(Vector3::ith(*axis, 1.0)) && likeness(*axis) > ALONG);
    let Some(axis) = greatest(axes, likeness) else { return Ok(None) };
    let mut movement = Move::of(body);
    movement.shift[axis] = round_length(arrow.dot(&seen(axis)) / seen(axis).norm_squared(), view.mm_per_px).into();
    if let Some(body) = work.build().bodies().find(&movement.body) {
        let [low, high] = body.solid.brep().bounds()?;
        movement.pivot = low.lerp(&high, 0.5).map(|part| rounded(part, 3)).into();
    }
    let mut done = work.add(Operation::Move(movement))?;
    done.parameter = done.parameter.map(|first| format!("{}{}", first.trim_end_matches('x'), ["x", "y", "z"][axis]));
    Ok(Some(done))
}
