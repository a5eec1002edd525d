//! The tools that are taken up for one drag or one tap in a sketch.

use crate::ink::Shape;
use std::ops::RangeInclusive;

type Count = (u32, RangeInclusive<u32>, fn(u32) -> SketchTool);

/// Each is put down once it has been used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SketchTool {
    Shape(Shape),
    Point,
    Project,
    Lasso,
    Move,
    Mirror,
    Offset,
    /// Of so many, with the original. A row of 2 is a copy.
    Row(u32),
    Ring(u32),
}

impl SketchTool {
    /// What to do with it.
    pub fn prompt(self) -> &'static str {
        match self {
            Self::Shape(Shape::Rectangle) => "Drag from one corner to the opposite one",
            Self::Shape(Shape::Slot) => "Drag from the centre of one end to that of the other",
            Self::Shape(Shape::Polygon(_)) => "Drag from the centre to a corner",
            Self::Shape(Shape::CentreLine) => "Drag along the centre line",
            Self::Point => "Tap where the point goes. A small cross in a sketch marks one too",
            Self::Project => "Tap the face whose edges you want",
            Self::Lasso => "Draw a loop round the curves",
            Self::Move => "Drag the way that the curves should go",
            Self::Mirror => "Tap the line, edge or axis to mirror in",
            Self::Offset => "Tap where the offset should run",
            Self::Row(_) => "Drag from the original to its first copy",
            Self::Ring(_) => "Tap the point or the circle to go round",
        }
    }

    /// Its number, the range of that, and the tool for another number.
    pub fn count(self) -> Option<Count> {
        match self {
            Self::Shape(Shape::Polygon(sides)) => {
                Some((sides, Shape::POLYGON_SIDES, |it| Self::Shape(Shape::Polygon(it))))
            }
            Self::Row(count) => Some((count, 2..=100, Self::Row)),
            Self::Ring(count) => Some((count, 2..=100, Self::Ring)),
            _ => None,
        }
    }
}
