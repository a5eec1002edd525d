//! The list of planes and axes, which reaches them wherever the part may hide them.

use super::output::PanelOutput;
use super::widgets::{note, scrolled};
use crate::display::Measurable;
use crate::geometry::Vector3;
use crate::history::{AXIS_NAMES, BasePlane};
use crate::ink::Command;
use crate::window::state::{AidControl, State};
use egui::{Button, Grid, Ui};

/// Each button's label, and the kind of feature that it adds.
const ABOUT_PLANE: [(&str, &str); 3] = [("Mirror", "mirror"), ("Offset", "plane"), ("Draft", "draft")];
const ABOUT_AXIS: [(&str, &str); 5] = [
    ("Ring", "circular_pattern"),
    ("Row", "rectangular_pattern"),
    ("Draft", "draft"),
    ("Revolve", "revolve"),
    ("Plane", "angled_plane"),
];

/// By the side of the view cube that each faces.
pub fn base_planes() -> [(&'static str, BasePlane); 3] {
    [("Top", BasePlane::Xy), ("Front", BasePlane::Zx), ("Right", BasePlane::Yz)]
}

pub fn list(ui: &mut Ui, state @ State { aids, snapshot, .. }: &State, out: &mut PanelOutput) {
    let base = base_planes().map(|(side, it)| (format!("{side} ({})", &it.name()[..2]), it.name(), it.frame()));
    let own = snapshot.datums.iter().map(|(name, frame)| (format!("{name:.24}"), name.as_str(), *frame));
    let (is_measuring, has_solid) = (aids.measured().is_some(), snapshot.mesh.is_some());
    let add = |ui: &mut Ui, out: &mut PanelOutput, (label, kind): (&str, &str), datum: &str| {
        let button =
            ui.add_enabled(has_solid || ["plane", "angled_plane", "revolve"].contains(&kind), Button::new(label));
        out.on_tap(button, Command::AddAbout { kind: kind.into(), datum: datum.into() });
    };
    let rows = |ui: &mut Ui| {
        for (label, name, frame) in base.into_iter().chain(own) {
            ui.label(label);
            if is_measuring {
                out.on_tap(ui.button("Measure"), aids.measuring_also(Measurable::Plane(frame)));
            } else {
                out.on_tap(ui.button("Sketch"), AidControl::UsePlane(name.into(), frame));
                ABOUT_PLANE.into_iter().for_each(|button| add(ui, out, button, name));
            }
            out.on_tap(ui.add_enabled(has_solid, Button::new("Section")), AidControl::Section(frame));
            ui.end_row();
        }
        for (axis, name) in AXIS_NAMES.into_iter().enumerate() {
            ui.label(format!("{} axis", &name[..1]));
            if is_measuring {
                out.on_tap(ui.button("Measure"), aids.measuring_also(Measurable::Axis(Vector3::ith(axis, 1.0))));
            } else {
                ABOUT_AXIS.into_iter().for_each(|button| add(ui, out, button, name));
            }
            ui.end_row();
        }
        for (name, _) in snapshot.axes.iter().filter(|_| !is_measuring) {
            ui.label(format!("{name:.24}"));
            ABOUT_AXIS.into_iter().for_each(|button| add(ui, out, button, name));
            ui.end_row();
        }
    };
    // A menu's buttons have no ground, and in a table they need one.
    ui.reset_style();
    scrolled(ui, state.viewport.size[1] as f32 - 200.0, |ui| _ = Grid::new("planes and axes").show(ui, rows));
    if !is_measuring {
        ui.label(note("Mirror, Ring and Row copy the features of the selected faces."));
    }
}
