//! Everything that egui draws over the canvas. A panel reads the state, and gives back intents.

mod aids;
mod board_bar;
mod bodies;
mod cube;
mod dialogs;
mod drawing;
mod export;
mod feature;
mod handling;
mod help;
mod hint;
mod history;
mod keypad;
mod labels;
mod layout;
mod menu;
mod output;
mod planes;
mod player;
mod practice;
mod recognition;
mod sharing;
mod sketch_bar;
mod status;
mod style;
#[cfg(test)]
mod tests;
mod toolbar;
mod values;
mod widgets;
mod writing;

pub use dialogs::show as question;
pub use hint::hint_corner;
pub use layout::Layout;
pub use output::{PanelOutput, SizeLabel};
pub use style::dress;
pub use widgets::pos;
#[cfg(target_family = "wasm")]
pub use widgets::{card, main_button, note, scrolled};

use super::state::State;

/// Draws one panel, if the state calls for it.
pub type Panel = fn(&egui::Ui, &State, &mut PanelOutput);

/// The panels of each mode, in the order that they are drawn.
pub fn shown(state: &State) -> impl Iterator<Item = Panel> + use<> {
    let own: &[Panel] = match state {
        _ if state.replay.is_some() => &[player::show],
        _ if state.board.is_open => &[board_bar::show, status::show],
        _ if state.glimpse.is_some() => &[status::show],
        _ => &[
            drawing::show,
            recognition::show,
            labels::show,
            handling::show,
            hint::show,
            practice::show,
            writing::show,
            aids::show,
            toolbar::show,
            sketch_bar::show,
            history::show,
            status::show,
        ],
    };
    own.iter().copied().chain([menu::show, cube::show, keypad::show, help::show])
}
