//! The tool in hand, and what is selected or under the pointer. Selected faces and edges are the session's.

use super::sketch_item::{SketchItem, TappableSketch};
use super::sketch_tool::SketchTool;
use crate::display::Snapshot;

/// What the pen tip does on the canvas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PenTool {
    #[default]
    Draw,
    Select,
    Erase,
    Sketch(SketchTool),
}

/// What a tap would pick. Edges and faces are indices into the mesh.
#[derive(Clone, Debug, PartialEq)]
pub enum Hover {
    Item(SketchItem),
    Edge(usize),
    Face(usize),
    Plane(String),
}

/// What the pen would act on.
#[derive(Default)]
pub struct CanvasState {
    pub tool: PenTool,
    /// The tool to go back to when the pen's eraser end lifts.
    pub tool_of_tip: Option<PenTool>,
    /// In the open sketch.
    pub items: Vec<SketchItem>,
    pub tappable: TappableSketch,
    pub hover: Option<Hover>,
    /// The feature that is unfolded in the history.
    pub feature: Option<String>,
    /// The face or edge that the pointer is over in a list of repairs.
    pub candidate: Option<String>,
}

impl CanvasState {
    /// Drops whatever a new snapshot has made stale.
    pub fn refresh(&mut self, snapshot: &Snapshot) {
        (self.hover, self.tappable) = (None, TappableSketch::of(snapshot));
        let is_there = |name: &str| self.tappable.sketch.element(name).is_some();
        self.items.retain(|item| item.element().map_or(snapshot.sketch.is_some(), is_there));
    }

    pub fn curves(&self) -> Vec<String> {
        self.items.iter().filter_map(|item| self.tappable.whole(item)).collect()
    }

    /// Without the model's edges and the axes.
    pub fn own_curves(&self) -> Vec<String> {
        self.items.iter().filter(|item| self.tappable.owns(item)).filter_map(|item| self.tappable.whole(item)).collect()
    }
}
