//! What one frame shows, as plain data.

use super::palette::{Colour, FEATURE_COLOURS, Palette};
use super::raster::Raster;
use super::shapes::ScreenShapes;
use crate::display::Mesh;
use crate::geometry::{Frame, Vector2};
use crate::ink::View;
use std::sync::Arc;

/// The solid, the grid and the shapes on the screen, seen from one view.
pub struct Scene {
    pub view: View,
    pub palette: &'static Palette,
    pub mesh: Option<Arc<Mesh>>,
    /// Faces of the mesh, by index.
    pub tinted_faces: Vec<(usize, Tint)>,
    /// Edges of the mesh, by index, drawn bold.
    pub marked_edges: Vec<(usize, Colour)>,
    pub grid: Option<GridPlane>,
    pub image: Option<PlacedImage>,
    /// Drawn behind the solid, and in front of it.
    pub under: ScreenShapes,
    pub over: ScreenShapes,
}

/// Why a face is not in the plain colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tint {
    Hovered,
    Selected,
    Imported,
    /// The cap of a section.
    Cut,
    /// Features take the palette's colours in turn.
    Feature(usize),
}

impl Tint {
    /// Its place among the shader's materials.
    pub(super) fn material(self) -> u32 {
        match self {
            Self::Hovered => 1,
            Self::Selected => 2,
            Self::Imported => 3,
            // The amber among the features' colours.
            Self::Cut => Self::Feature(2).material(),
            Self::Feature(place) => 4 + (place % FEATURE_COLOURS.len()) as u32,
        }
    }
}

/// Where the grid lies.
#[derive(Clone, Copy)]
pub struct GridPlane {
    pub frame: Frame,
    /// Whether it shows on a face that lies in its plane, as the sketch's own grid should.
    pub over_faces: bool,
}

/// An image about the origin of a frame.
pub struct PlacedImage {
    pub raster: Arc<Raster>,
    pub frame: Frame,
    /// Of its width and its height.
    pub half: Vector2,
    /// Whether it shows through the solid.
    pub is_in_front: bool,
}

impl Scene {
    pub fn new(view: View, palette: &'static Palette, mesh: Option<Arc<Mesh>>) -> Self {
        let (tinted_faces, marked_edges, under, over) = Default::default();
        Self { view, palette, mesh, tinted_faces, marked_edges, grid: None, image: None, under, over }
    }
}
