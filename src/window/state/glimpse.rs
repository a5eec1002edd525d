//! The solid of a part that is still opening.

use crate::display::Mesh;
use crate::window::render::Camera;
use std::sync::Arc;

/// It is only to look at: it may be unfinished or out of date, so nothing is picked on it.
pub struct Glimpse {
    pub mesh: Arc<Mesh>,
    /// Where the camera goes back to if the part cannot be opened.
    pub former: Camera,
    /// The view that the window last chose for it. Any other is the user's, and stays.
    pub fitted: Camera,
}
