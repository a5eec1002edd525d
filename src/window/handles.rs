//! The handles that the viewport shows now.

use super::state::{Handle, HandleTarget, PenTool, State};
use super::wording::label_of;
use crate::display::{Rail, rails_of};
use crate::geometry::{Frame, MAX_LENGTH, Point2, Point3, bounds, diagonal, range, widened};
use crate::history::{Family, Feature, Quantity};

/// A drag takes no count further than this, since every step of it is built.
const MOST_COPIES: f64 = 100.0;

/// The feature whose face was tapped or, failing that, the one that is unfolded in the history.
pub fn handled_feature(State { snapshot, aids, canvas, replay, board, .. }: &State) -> Option<&Feature> {
    let is_busy = snapshot.sketch.is_some() || snapshot.repicking.is_some() || aids.mode.is_some();
    let is_elsewhere = replay.is_some() || board.is_open || canvas.tool == PenTool::Erase;
    let name = aids.touched.as_ref().or(canvas.feature.as_ref()).filter(|_| !is_busy && !is_elsewhere)?;
    snapshot.history.features[..snapshot.states.len()].iter().find(|it| it.name == *name && !it.suppressed)
}

/// During a drag there is only the one in hand, which keeps its rail whatever the preview shows.
pub fn handles_of(state: &State) -> Vec<Handle> {
    if let Some(dragged) = &state.aids.dragged {
        return vec![dragged.clone()];
    }
    let own = handled_feature(state).into_iter().flat_map(|feature| feature_handles(feature, state));
    own.chain(section_handle(state)).collect()
}

fn feature_handles(feature: &Feature, state @ State { snapshot, .. }: &State) -> Vec<Handle> {
    let handle = |(name, rail): (&str, Rail)| {
        let (declared, value) = feature.operation.declared_values().into_iter().find(|(it, _)| it.name == name)?;
        let diameter = feature.operation.diameter_for(name).filter(|_| value.formula.is_none());
        let (name, number, rail) = match (diameter, rail) {
            (Some(name), Rail::Straight { origin, along }) => {
                (name, 2.0 * value.number, Rail::Straight { origin, along: along / 2.0 })
            }
            _ => (name, value.number, rail),
        };
        let parameter = format!("{}.{name}", feature.name);
        let mut plain = snapshot.history.variables.iter().filter(|it| it.value.formula.is_none());
        let target = match &value.formula {
            None => HandleTarget::Parameter(parameter),
            // A value that only cites a named number passes the drag on to that.
            Some(formula) => (plain.find(|it| it.name == formula.trim()))
                .map_or(HandleTarget::Formula(parameter), |it| HandleTarget::Parameter(it.name.clone())),
        };
        let most = match declared.quantity {
            Quantity::Length => MAX_LENGTH,
            Quantity::Angle => 360.0,
            Quantity::Count => MOST_COPIES.max(value.number),
        };
        let is_signed = ["distance", "x", "y", "z"].contains(&name)
            || feature.operation.family() == Family::Arranging
            || matches!((feature.operation.family(), declared.quantity), (Family::Copying, Quantity::Length))
            || feature.operation.family() != Family::Shaping && declared.quantity == Quantity::Angle;
        let limits = [if is_signed { -most } else { 0.0 }, most];
        let pending = if let HandleTarget::Parameter(name) = &target { state.link.pending_number(name) } else { None };
        let value = pending.map_or(number, |pending| pending.clamp(limits[0], limits[1]));
        Some(Handle { target, label: label_of(name), quantity: declared.quantity, value, limits, rail })
    };
    rails_of(feature, snapshot, &state.viewport.view()).into_iter().filter_map(handle).collect()
}

/// The section's plane, and a box in it that holds the part with room to spare.
pub fn section_sheet(state: &State) -> Option<(Frame, [Point2; 2])> {
    let (plane, mesh) = state.viewport.section.zip(state.snapshot.mesh.as_ref()).filter(|_| !state.board.is_open)?;
    let frame = Frame::on_plane(Point3::from(plane.normal * plane.height), plane.normal);
    let held = bounds(mesh.points().map(|point| frame.to_local(point)));
    Some((frame, widened(held, 0.06 * diagonal(held))))
}

/// It stands on the sheet's upper side, clear of what is to be looked at.
fn section_handle(state: &State) -> Option<Handle> {
    let ((frame, [low, high]), base) = (section_sheet(state)?, state.aids.section_base);
    let (along, value) = (frame.normal(), frame.origin.coords.dot(&frame.normal()) - base);
    let origin = frame.raised(-value).to_model(Point2::new(low.x.midpoint(high.x), high.y));
    Some(Handle {
        target: HandleTarget::SectionOffset,
        label: "Offset".into(),
        quantity: Quantity::Length,
        value,
        limits: range(state.snapshot.mesh.as_ref()?.points().map(|point| point.coords.dot(&along) - base)),
        rail: Rail::Straight { origin, along },
    })
}
