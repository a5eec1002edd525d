//! One feature, unfolded in the history: what went wrong, its values and settings, and what can be done to it.

use super::layout::FINGERTIP;
use super::output::PanelOutput;
use super::values::value_row;
use super::widgets::{labelled, note, tile};
use crate::display::Status;
use crate::history::{EdgeName, Feature, Operation, Quantity, SELECTED, Setting};
use crate::ink::Command;
use crate::window::state::{KeypadTarget, State};
use crate::window::wording::{capitalised, described, label_of, sentence};
use egui::{Button, RichText, Sense, Ui, Vec2};
use egui_phosphor::regular as icon;

const MOST_CANDIDATES: usize = 4;
/// A longer list of choices stands in columns.
const MOST_ROWS: usize = 7;
const SCREW_SETTINGS: [&str; 3] = [crate::history::SCREW, "standard", "size"];

/// Its warnings and its failure, with the repairs on offer.
pub fn troubles(ui: &mut Ui, place: usize, state: &State, out: &mut PanelOutput) {
    let (snapshot, palette) = (&state.snapshot, state.palette());
    let Some((status, warnings)) = snapshot.states.get(place) else { return };
    let mut say = |error, ink| drop(ui.label(RichText::new(sentence(error)).size(12.5).color(ink)));
    warnings.iter().for_each(|warning| say(warning, palette.warning));
    let Status::Failed(failure) = status else { return };
    say(&failure.error, palette.fault);
    if let Some((parameter, size)) = failure.misfit.as_ref().and_then(|misfit| misfit.largest.as_ref()) {
        let name = format!("{}.{parameter}", snapshot.history.features[place].name);
        let button = ui.button(format!("Use {}", state.unit().value(*size, Some(Quantity::Length))));
        out.on_tap(button, Command::Set { name, value: size.to_string() });
    }
    let (Some(lost), feature) = (&failure.lost, &snapshot.history.features[place].name) else { return };
    let repair = |with: &String| Command::Repair { feature: feature.clone(), with: with.clone() };
    for candidate in lost.candidates.iter().take(MOST_CANDIDATES) {
        let words = RichText::new(format!("Use: {}", described(candidate).unwrap_or_default())).small();
        let button = ui.add(Button::new(words).wrap());
        out.candidate = button.hovered().then(|| candidate.clone()).or(out.candidate.take());
        out.on_tap(button, repair(candidate));
    }
    let picked = snapshot.mesh.as_ref().and_then(|mesh| match lost.name.parse::<EdgeName>() {
        Ok(_) => snapshot.edges.last().map(|edge| &mesh.edges[*edge].name),
        Err(_) => snapshot.faces.last().map(|face| &mesh.faces[*face].name),
    });
    if let Some(with) = picked {
        out.on_tap(ui.button(RichText::new("Use what is selected").small()), repair(with));
    }
}

pub fn editor(ui: &mut Ui, place: usize, state: &State, out: &mut PanelOutput) {
    let feature = &state.snapshot.history.features[place];
    let (words, settings): (Vec<_>, Vec<_>) = feature.operation.settings().into_iter().partition(|it| it.is_words);
    words.iter().for_each(|setting| words_row(ui, &feature.name, setting, out));
    // A screw and its size give a hole its other sizes, so they come first.
    let (screw, settings): (Vec<_>, Vec<_>) = settings.into_iter().partition(|it| SCREW_SETTINGS.contains(&it.name));
    screw.iter().for_each(|setting| setting_row(ui, place, setting, state, out));
    for (name, _) in feature.operation.clone().values_mut().into_iter().filter(|it| applies(&feature.operation, it.0)) {
        let name = feature.operation.diameter_for(name).unwrap_or(name);
        // A sketch's `length2` is only the next in number.
        let label = if feature.as_sketch().is_some() { capitalised(name) } else { label_of(name) };
        value_row(ui, &label, &format!("{}.{name}", feature.name), state, out);
    }
    whole_turn_row(ui, feature, out);
    settings
        .iter()
        .filter(|it| applies(&feature.operation, it.name))
        .for_each(|setting| setting_row(ui, place, setting, state, out));
    super::bodies::choice(ui, place, state, out);
    // Those for fingers take two rows.
    match state.is_tablet {
        true => ui.horizontal_wrapped(|ui| buttons(ui, place, state, out)),
        false => ui.horizontal(|ui| buttons(ui, place, state, out)),
    };
    let is_used = |sketch| state.snapshot.history.features.iter().any(|it| it.operation.inputs().contains(&sketch));
    if feature.operation.has_picks() {
        ui.horizontal(|ui| pick_buttons(ui, feature, out));
    } else if feature.as_sketch().is_some() && is_used(&feature.name) {
        out.on_tap(ui.button("Use for another feature"), Command::Reopen { sketch: feature.name.clone() });
    }
}

/// False for a value or a setting that could change nothing as the feature stands.
fn applies(operation: &Operation, field: &str) -> bool {
    match (operation, field) {
        (Operation::Extrude(extrude), "taper2") => !extrude.second.is_nothing(),
        (Operation::Revolve(revolve), "angle2") => !revolve.is_symmetric,
        (_, "tip_angle" | "thread_depth") => operation.values().iter().any(|(name, _)| *name == field),
        (Operation::Rib(rib), "side") => rib.is_one_sided,
        _ => true,
    }
}

/// For what a feature works on: its faces, edges or regions, and its sketch.
pub fn pick_buttons(ui: &mut Ui, feature: &Feature, out: &mut PanelOutput) {
    let (name, operation) = (&feature.name, &feature.operation);
    if operation.has_picks() {
        out.on_tap(ui.button("Change picks"), Command::Repick { feature: name.clone() });
    }
    if let Some((sketch, _)) = operation.profile() {
        let button = ui.button("Open sketch").on_hover_text("To change it, or to use it for another feature");
        out.on_tap(button, Command::Reopen { sketch: sketch.clone() });
    }
}

fn whole_turn_row(ui: &mut Ui, feature: &Feature, out: &mut PanelOutput) {
    let Some((angle, formula)) = feature.whole_turn() else { return };
    let is_even = angle.formula.as_ref() == Some(&formula);
    let value = if is_even { angle.number.to_string() } else { formula };
    labelled(ui, "Spacing", |ui| {
        let button = ui.add(Button::new("Whole turn").selected(is_even));
        let button = button.on_hover_text("Spaces the copies evenly, whatever their count");
        out.on_tap(button, Command::Set { name: format!("{}.angle", feature.name), value });
    });
}

fn words_row(ui: &mut Ui, feature: &str, Setting { name, value, .. }: &Setting, out: &mut PanelOutput) {
    let button = Button::new(value.replace(char::is_control, " ")).truncate().right_text(icon::PENCIL_SIMPLE);
    let button = ui.add(button.min_size(Vec2::new(ui.available_width(), 0.0))).on_hover_text("Tap to type");
    let (feature, setting) = (feature.into(), name.to_string());
    out.type_on_tap(&button, KeypadTarget::Words { feature, setting, value: value.clone() });
}

fn setting_row(ui: &mut Ui, place: usize, setting: &Setting, State { snapshot, .. }: &State, out: &mut PanelOutput) {
    let (earlier, feature) = (&snapshot.history.features[..place], snapshot.history.features[place].name.as_str());
    let takes_axes = setting.choices.contains(&"X");
    let is_datum = |it: &&Feature| it.operation.is_plane() || takes_axes && it.operation.is_axis();
    let datums = earlier.iter().filter(|_| setting.can_follow).filter(is_datum);
    let &Setting { name, ref value, choices, follows, .. } = setting;
    let choose = |value: &str| Command::Choose { feature: feature.into(), setting: name.into(), value: value.into() };
    labelled(ui, label_of(name), |ui| {
        let shown = if follows { "Release".into() } else { capitalised(value) };
        let button = ui.button(format!("{shown} {}", if choices.is_empty() { "" } else { icon::CARET_DOWN }));
        if choices.is_empty() {
            let (feature, value) = (feature.into(), setting.settled.clone());
            out.type_on_tap(&button, KeypadTarget::Setting { feature, setting: name.into(), value });
        } else {
            egui::Popup::menu(&button).show(|ui| {
                let mut row = |ui: &mut Ui, choices: &[&str]| {
                    for choice in choices {
                        out.on_tap(ui.selectable_label(choice == value, capitalised(choice)), choose(choice));
                    }
                };
                match choices.len().div_ceil(MOST_ROWS) {
                    0 | 1 => row(ui, choices),
                    columns => drop(egui::Grid::new(name).show(ui, |ui| {
                        for choices in choices.chunks(columns) {
                            row(ui, choices);
                            ui.end_row();
                        }
                    })),
                }
                for name in datums.map(|datum| &datum.name) {
                    out.on_tap(ui.selectable_label(name == value, format!("{name:.24}")), choose(name));
                }
            });
        }
        if setting.can_follow {
            let follow = ui.add(Button::selectable(follows, RichText::new("Follow").small()));
            out.on_tap(follow.on_hover_text("Follows the selected face, edge or plane"), choose(SELECTED));
        }
    });
    if follows {
        ui.label(note(format!("Follows {value}")));
    }
}

fn buttons(ui: &mut Ui, place: usize, state: &State, out: &mut PanelOutput) {
    let (history, next) = (&state.snapshot.history, place + 1);
    let feature = &history.features[place];
    let name = || feature.name.clone();
    let sketch = [&feature.name].into_iter().chain(feature.operation.inputs()).find(|it| history.sketch(it).is_some());
    let (eye, eye_tip) = if feature.suppressed { (icon::EYE, "Restore") } else { (icon::EYE_SLASH, "Suppress") };
    let move_to = |to| Command::Move { feature: name(), to };
    let roll_back = "Roll back to here, to insert features after it";
    let commands = [
        (icon::PENCIL_SIMPLE, "Reopen the sketch", sketch.cloned().map(|sketch| Command::Reopen { sketch })),
        (eye, eye_tip, Some(Command::Suppress { feature: name(), on: !feature.suppressed })),
        (icon::ARROW_UP, "Move earlier", place.checked_sub(1).map(move_to)),
        (icon::ARROW_DOWN, "Move later", (next < history.features.len()).then(|| move_to(next))),
        (icon::CLOCK_COUNTER_CLOCKWISE, roll_back, Some(Command::RollBack(Some(next)))),
        (icon::TRASH, "Delete", Some(Command::Delete { feature: name() })),
    ];
    ui.spacing_mut().item_spacing.x = 1.0;
    let button =
        |ui: &mut Ui, icon, tip| tile(ui, icon, "", Vec2::splat(33.0), false, Sense::click()).on_hover_text(tip);
    out.type_on_tap(&button(ui, icon::TEXT_AA, "Rename"), KeypadTarget::Name(name()));
    for (icon, tip, command) in commands {
        if state.is_tablet && ui.available_size_before_wrap().x < FINGERTIP {
            ui.end_row();
        }
        let is_tapped = ui.add_enabled_ui(command.is_some(), |ui| button(ui, icon, tip)).inner.clicked();
        out.intents.extend(command.filter(|_| is_tapped).map(Into::into));
    }
}
