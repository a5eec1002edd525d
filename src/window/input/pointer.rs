//! Mouse, touch and pen as one kind of event, in logical pixels.

use crate::geometry::Point2;

/// Where a pointer is once it has left the window.
pub const AWAY: Point2 = Point2::new(-1e4, -1e4);

/// What is pointing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Device {
    /// In the desktop window on macOS, a pen too.
    Mouse,
    Pen,
    Finger(u64),
}

/// The tip is also a finger, or the left button of a mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PointerButton {
    Tip,
    /// The other end of a pen.
    Eraser,
    /// Also a pen's barrel button.
    Secondary,
    Middle,
}

/// What a pointer has just done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Down(PointerButton),
    Move,
    Up(PointerButton),
    Cancel,
}

/// One event from a mouse, a finger or a pen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pointer {
    pub device: Device,
    pub phase: Phase,
    pub at: Point2,
    pub pressure: Option<f64>,
    pub seconds: f64,
}
