//! The sizes beside a feature's handles, and the bars for a tapped feature and for changing a feature's picks.

use super::feature::pick_buttons;
use super::output::PanelOutput;
use super::widgets::{ABOVE_STATUS, bar, main_button, pill, pos};
use crate::display::Amount;
use crate::history::Quantity;
use crate::ink::Command;
use crate::window::handles::{handled_feature, handles_of};
use crate::window::intent::Intent;
use crate::window::kinds::icon_of;
use crate::window::state::{Handle, HandleTarget, KeypadTarget, State};
use crate::window::wording::number;
use egui::{Align2, Rect, RichText, Ui, Vec2, vec2};

pub fn show(ui: &Ui, state @ State { snapshot, aids, .. }: &State, out: &mut PanelOutput) {
    handles_of(state).iter().for_each(|handle| size_beside(ui, handle, state, out));
    if let Some((_, sizes)) = aids.measured()
        && let (Some([from, to]), Some((_, amount @ Amount::Length(1e-9..)))) = (sizes.ends, sizes.amounts.first())
    {
        let ([from, to], palette) = ([from, to].map(|end| pos(state.viewport.view().to_screen(end))), state.palette());
        let across = (to - from).normalized().rot90();
        let at = from.lerp(to, 0.5) + across * vec2(48.0, 24.0) * if across.y > 0.0 { -1.0 } else { 1.0 };
        let text = state.amount_text(*amount);
        pill(ui, at, Align2::CENTER_CENTER, &text, 13.0, [palette.panel, palette.text]);
    }
    // An open sketch has a bar of its own in this place.
    if let Some(feature) = snapshot.repicking.as_ref().filter(|_| snapshot.sketch.is_none()) {
        bar(ui, "repick bar", ABOVE_STATUS, |ui| {
            ui.label(format!("  {feature}"));
            ui.label(RichText::new(format!("{} picked ", snapshot.faces.len() + snapshot.edges.len())).weak());
            out.on_tap(main_button(ui, "Done"), Command::Finish);
        });
    } else if let Some(feature) = handled_feature(state).filter(|_| aids.touched.is_some()) {
        bar(ui, "feature bar", ABOVE_STATUS, |ui| {
            ui.label(format!("  {}  {} ", icon_of(feature.operation.description()), feature.name));
            out.on_tap(ui.button("All sizes"), Intent::SelectFeature(Some(feature.name.clone())));
            pick_buttons(ui, feature, out);
        });
    }
}

/// Beyond the knob or, where that points up or down, on the side away from the hand. A tap on it, or on the knob, types the value.
fn size_beside(ui: &Ui, handle: &Handle, state: &State, out: &mut PanelOutput) {
    let (knob, palette) = (pos(handle.knob(&state.viewport.view())), state.palette());
    let value = match handle.quantity {
        Quantity::Length => state.amount_text(Amount::Length(handle.value)),
        Quantity::Angle => state.amount_text(Amount::Angle(handle.value)),
        Quantity::Count => number(handle.value),
    };
    let text = format!(
        "{} {}{value}",
        handle.label,
        if matches!(handle.target, HandleTarget::Formula(_)) { "= " } else { "" }
    );
    let heading = handle.rail.heading(handle.value, &state.viewport.view());
    let is_right = if heading.x.abs() > 0.3 { heading.x > 0.0 } else { state.preferences.left_handed };
    let (side, anchor) = if is_right { (1.0, Align2::LEFT_CENTER) } else { (-1.0, Align2::RIGHT_CENTER) };
    let mut at = knob + vec2(side * 17.0, -10.0);
    let room = |at| anchor.anchor_size(at, vec2(7.0 * text.len() as f32, 22.0));
    while out.labels.iter().any(|(taken, _)| taken.intersects(room(at))) {
        at.y -= 6.0;
    }
    let rect = pill(ui, at, anchor, &text, 12.5, [palette.text, palette.panel]);
    if let HandleTarget::Parameter(name) | HandleTarget::Formula(name) = &handle.target {
        let intent = Intent::OpenKeypad(KeypadTarget::Parameter(name.clone()), rect.left_bottom());
        out.labels.extend([Rect::from_center_size(knob, Vec2::splat(24.0)), rect].map(|it| (it, intent.clone())));
    }
}
