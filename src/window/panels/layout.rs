//! How large the controls are, and which side of the window they keep to.

use crate::window::state::State;
use egui::{Align, Align2, Context, Id, Ui, Vec2, vec2};

/// The least size of anything that a finger must hit, in pixels.
pub const FINGERTIP: f32 = 44.0;

/// Every panel is written for a right hand and a mouse, and this adapts it.
#[derive(Clone, Copy, Default)]
pub struct Layout {
    is_touch: bool,
    is_mirrored: bool,
}

impl Layout {
    /// Holds for the rest of the frame.
    pub fn choose(context: &Context, state: &State) {
        let layout = Self { is_touch: state.is_tablet, is_mirrored: state.preferences.left_handed };
        context.data_mut(|data| data.insert_temp(Id::NULL, layout));
    }

    pub fn of(ui: &Ui) -> Self {
        ui.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
    }

    /// The side of a control that needs so many pixels under a mouse.
    pub fn side(self, pixels: f32) -> f32 {
        if self.is_touch { pixels.max(FINGERTIP) } else { pixels }
    }

    /// A card that is held to a side of the window.
    pub fn area(self, id: &str, anchor: Align2, [across, down]: [f32; 2]) -> egui::Area {
        let (side, across) = match anchor.x() {
            Align::Min if self.is_mirrored => (Align::Max, -across),
            Align::Max if self.is_mirrored => (Align::Min, -across),
            side => (side, across),
        };
        egui::Area::new(Id::new(id)).anchor(Align2([side, anchor.y()]), [across, down]).movable(false)
    }

    /// A row of the history, or of the list of bodies.
    pub fn row(self) -> Vec2 {
        vec2(256.0, self.side(30.0))
    }
}
