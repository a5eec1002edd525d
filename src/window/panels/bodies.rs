//! The list of bodies under the history, and the choice of a feature's body in its editor.

use super::layout::Layout;
use super::output::PanelOutput;
use super::widgets::{labelled, paint_text, tile};
use crate::display::ListedBody;
use crate::history::{BodyLook, Family, FeatureKind};
use crate::ink::{BodyEdit, Command};
use crate::window::kinds::icon_of;
use crate::window::render::Colour;
use crate::window::state::{KeypadTarget, State};
use crate::window::wording::capitalised;
use egui::scroll_area::ScrollSource;
use egui::{Align2, Response, RichText, ScrollArea, Sense, Ui, Vec2, vec2};
use egui_phosphor::regular as icon;

/// More than this scroll.
const MOST_ROWS: f32 = 5.5;
const HEADING: f32 = 28.0;
const BUTTONS: f32 = 40.0;

fn rows_height(ui: &Ui, state: &State) -> f32 {
    (state.snapshot.bodies.len() as f32).min(MOST_ROWS) * (Layout::of(ui).row().y + 1.0)
}

fn has_selection(state: &State) -> bool {
    state.snapshot.repicking.is_none() && state.snapshot.bodies.iter().any(|body| body.is_selected)
}

/// What the history must leave for it.
pub fn height(ui: &Ui, state: &State) -> f32 {
    match state.snapshot.bodies.is_empty() {
        true => 0.0,
        false => HEADING + rows_height(ui, state) + Layout::of(ui).side(BUTTONS) * f32::from(has_selection(state)),
    }
}

pub fn list(ui: &mut Ui, state: &State, out: &mut PanelOutput) {
    if state.snapshot.bodies.is_empty() {
        return;
    }
    ui.separator();
    ui.label(RichText::new("  Bodies").weak());
    let area = ScrollArea::vertical().id_salt("bodies").scroll_source(ScrollSource::ALL);
    let height = rows_height(ui, state);
    area.max_height(height).min_scrolled_height(height).show(ui, |ui| {
        for body in &state.snapshot.bodies {
            ui.push_id(&body.name, |ui| ui.horizontal(|ui| row(ui, body, state, out)));
        }
    });
    if has_selection(state) {
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 10.0);
            for kind in FeatureKind::all().filter(|kind| kind.family == Family::Arranging) {
                let Some(button) = &kind.button else { continue };
                let words = RichText::new(format!("{} {}", icon_of(kind), capitalised(kind.word))).small();
                out.on_tap(ui.button(words).on_hover_text(button.needs), Command::Add { kind: button.id.into() });
            }
        });
    }
}

fn row(ui: &mut Ui, ListedBody { name, look, is_selected, .. }: &ListedBody, state: &State, out: &mut PanelOutput) {
    let (palette, label, body) = (state.palette(), state.snapshot.history.label_of(name), || name.clone());
    ui.spacing_mut().item_spacing.x = 0.0;
    let own = swatch(ui, look.colour, false, state).on_hover_text("Colour");
    egui::Popup::menu(&own).show(|ui| {
        ui.horizontal(|ui| {
            let is_first = state.snapshot.bodies[0].name == *name;
            for colour in is_first.then_some(None).into_iter().chain(BodyLook::COLOURS.map(Some)) {
                let choice = swatch(ui, colour, colour == look.colour, state);
                out.on_tap(choice, Command::Body(BodyEdit::Colour { body: body(), colour }));
            }
        })
    });

    let size = Layout::of(ui).row();
    let (rect, response) = ui.allocate_exact_size(size - vec2(3.0 * size.y, 0.0), Sense::click());
    let (ink, fill) = match (is_selected, look.is_hidden) {
        (true, _) => (palette.accent, palette.accent.faded(0.16)),
        (false, true) => (palette.faint_text, palette.raised.faded(f32::from(response.hovered()))),
        (false, false) => (palette.text, palette.raised.faded(f32::from(response.hovered()))),
    };
    ui.painter().rect_filled(rect, 7, fill);
    let (room, shown) = (ui.painter().with_clip_rect(rect.shrink(3.0)), label.replace(char::is_control, " "));
    paint_text(&room, rect.left_center() + vec2(5.0, 0.0), Align2::LEFT_CENTER, &shown, 14.0, ink);
    out.on_tap(response, Command::Body(BodyEdit::Pick { body: body() }));

    let mut button = |icon, tip| tile(ui, icon, "", Vec2::splat(size.y), false, Sense::click()).on_hover_text(tip);
    out.type_on_tap(&button(icon::TEXT_AA, "Rename"), KeypadTarget::BodyName { body: body(), label: label.into() });
    let eye = if look.is_hidden { button(icon::EYE_SLASH, "Show") } else { button(icon::EYE, "Hide") };
    out.on_tap(eye, Command::Body(BodyEdit::Hide { body: body(), on: !look.is_hidden }));
}

fn swatch(ui: &mut Ui, colour: Option<[u8; 3]>, is_chosen: bool, state: &State) -> Response {
    let side = Layout::of(ui).row().y;
    let ((rect, response), palette) = (ui.allocate_exact_size(Vec2::splat(side), Sense::click()), state.palette());
    let fill = colour.map_or(palette.solid, |[red, green, blue]| Colour([red, green, blue, u8::MAX]));
    let rim = if is_chosen || response.hovered() { (2.0, palette.accent) } else { (1.0, palette.faint_text) };
    ui.painter().circle(rect.center(), 8.5, fill, rim);
    response
}

/// Only where there is a choice.
pub fn choice(ui: &mut Ui, place: usize, state: &State, out: &mut PanelOutput) {
    let (history, feature) = (&state.snapshot.history, &state.snapshot.history.features[place]);
    let Some(workplace) = state.snapshot.workplaces.get(place).filter(|_| feature.takes_body()) else { return };
    if workplace.choices.len() < 2 && feature.body.is_none() {
        return;
    }
    labelled(ui, "Body", |ui| {
        let now = feature.body.as_ref().or(workplace.body.as_ref()).map_or("Automatic", |it| history.label_of(it));
        let button = ui.add(egui::Button::new(format!("{now} {}", icon::CARET_DOWN)).truncate());
        egui::Popup::menu(&button).show(|ui| {
            for body in [None].into_iter().chain(workplace.choices.iter().cloned().map(Some)) {
                let words = body.as_deref().map_or("Automatic", |it| history.label_of(it));
                let item = ui.selectable_label(body == feature.body, words);
                out.on_tap(item, Command::Body(BodyEdit::Assign { feature: feature.name.clone(), body }));
            }
        });
    });
}
