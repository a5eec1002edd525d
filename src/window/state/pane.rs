//! The drawing beside the solid.

use crate::display::plot::Plot;
use crate::display::{Mesh, Tracing};
use std::sync::Arc;

/// Of the window's width.
pub const SHARE: f64 = 0.4;

/// The pane's plots, and how they are viewed.
#[derive(Default)]
pub struct DrawingPane {
    pub is_open: bool,
    pub view: PaneView,
    pub as_read: Option<Plot>,
    /// The model's own views and its free parameters, and the solid that they were last asked for.
    pub live: Option<(Plot, Vec<String>)>,
    asked_for: Option<Arc<Mesh>>,
}

/// Which drawing the pane shows, and what part of it.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct PaneView {
    pub shows_as_read: bool,
    /// From the view that fits: the power of e by which it is enlarged, and its shift in pixels.
    pub zoom: f32,
    pub shift: egui::Vec2,
}

impl DrawingPane {
    pub fn of(tracing: Option<&Tracing>, has_drawing: bool) -> Self {
        let shows_as_read = tracing.is_some_and(|it| it.mismatches.iter().any(|found| found.kind.is_fault()));
        let (view, as_read) =
            (PaneView { shows_as_read, ..Default::default() }, tracing.map(|it| Plot::of(&it.drawing)));
        Self { is_open: has_drawing || tracing.is_some(), view, as_read, ..Self::default() }
    }

    /// Whether the views of this solid have yet to be asked for.
    pub fn take_solid(&mut self, mesh: &Option<Arc<Mesh>>) -> bool {
        let before = std::mem::replace(&mut self.asked_for, mesh.clone());
        before.as_ref().map(Arc::as_ptr) != mesh.as_ref().map(Arc::as_ptr)
    }
}
