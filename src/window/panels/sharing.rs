//! The dialog that hands the part to a tablet.

use super::output::PanelOutput;
use super::widgets::{card, main_button, note};
use crate::window::host::{Invitation, ShareOptions};
use crate::window::intent::SharingControl;
use crate::window::state::{Sharing, State};
use egui::{Color32, Key, Rect, RichText, Sense, Ui, Vec2, vec2};

/// The side of a QR code's module, and the blank modules that a scanner needs round it.
const MODULE: f32 = 5.0;
const QUIET_ZONE: f32 = 4.0;

pub fn show(ui: &Ui, sharing: &Sharing, state: &State, out: &mut PanelOutput) {
    let [is_entered, is_escaped] = [Key::Enter, Key::Escape].map(|key| ui.input(|input| input.key_pressed(key)));
    egui::Modal::new("sharing".into()).frame(card(ui, 20)).show(ui.ctx(), |ui| {
        ui.set_width(480.0);
        let is_joined = matches!(sharing, Sharing::Joined(_));
        ui.label(RichText::new(if is_joined { "The part is on a tablet" } else { "Continue on a tablet" }).size(18.0));
        ui.add_space(4.0);
        match sharing {
            Sharing::Offered(options) => offer(ui, *options, is_entered, state, out),
            Sharing::Waiting(invitation) | Sharing::Joined(invitation) => invite(ui, invitation, is_entered, out),
        }
    });
    out.when(is_escaped, SharingControl::End);
}

fn offer(ui: &mut Ui, offered: ShareOptions, is_entered: bool, state: &State, out: &mut PanelOutput) {
    let mut options = offered;
    ui.label("The part opens in the tablet's browser, over your local network. This computer still builds it.");
    ui.checkbox(&mut options.is_encrypted, "Encrypt the link. The tablet will warn once of its certificate");
    ui.checkbox(&mut options.is_loopback, "Keep off the network, for a USB cable or a tunnel");
    ui.label(note(match options.is_encrypted || options.is_loopback {
        true => "Whoever has the code can open and change the CAD files in the part's folder.",
        false => {
            "Whoever has the code, or can watch this network, can open and change the CAD files in the part's folder."
        }
    }));
    out.when(options != offered, SharingControl::Offer(options));
    ui.add_space(10.0);
    ui.horizontal(|ui| {
        let start = ui.add_enabled_ui(!state.link.is_busy(), |ui| main_button(ui, "Show the code")).inner;
        out.when(start.clicked() || is_entered, SharingControl::Start(options));
        out.on_tap(ui.button("Cancel"), SharingControl::End);
    });
}

fn invite(ui: &mut Ui, Invitation { address, code, notes }: &Invitation, is_entered: bool, out: &mut PanelOutput) {
    ui.horizontal_top(|ui| {
        let side = (code.len() as f32 + 2.0 * QUIET_ZONE) * MODULE;
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(side), Sense::hover());
        ui.painter().rect_filled(rect, 6, Color32::WHITE);
        for (row, y) in code.iter().zip(0u8..) {
            for (_, x) in row.iter().zip(0u8..).filter(|(is_dark, _)| **is_dark) {
                let corner = rect.min + (vec2(x.into(), y.into()) + Vec2::splat(QUIET_ZONE)) * MODULE;
                ui.painter().rect_filled(Rect::from_min_size(corner, Vec2::splat(MODULE)), 0, Color32::BLACK);
            }
        }
        ui.vertical(|ui| {
            ui.label("Point the tablet's camera at the code, and keep this window open.");
            ui.label(RichText::new(address).monospace().size(12.0));
            notes.iter().for_each(|line| _ = ui.label(note(line)));
        });
    });
    ui.add_space(10.0);
    ui.horizontal(|ui| {
        out.when(main_button(ui, "Continue here").clicked() || is_entered, SharingControl::End);
        if ui.button("Copy the address").clicked() {
            ui.ctx().copy_text(address.clone());
        }
        let renew = ui.button("New code").on_hover_text("Shuts out every device that has the old one");
        out.on_tap(renew, SharingControl::RenewSecret);
    });
}
