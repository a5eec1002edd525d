//! Dragging a handle, or the image to trace over.

use crate::geometry::{Frame, Point2};
use crate::ink::{Command, UnderlayEdit};
use crate::window::handles::handles_of;
use crate::window::intent::Intent;
use crate::window::state::{AidControl, Handle, HandleTarget, State};

/// What a press has taken hold of.
pub enum AidGrip {
    /// As it was at the press, with the pen's last place and the value before any snap.
    Handle { handle: Box<Handle>, last: Point2, wanted: f64 },
    /// With the point of it that was pressed.
    Image(Frame, Point2),
}

impl AidGrip {
    pub fn at(state: &State, pixel: Point2) -> Option<Self> {
        let view = state.viewport.view();
        let is_held = |it: &Handle| {
            (it.knob(&view) - pixel).norm() <= Handle::REACH && !matches!(it.target, HandleTarget::Formula(_))
        };
        if let Some(handle) = handles_of(state).into_iter().rfind(is_held) {
            return Some(Self::Handle { last: pixel, wanted: handle.value, handle: handle.into() });
        }
        let frame = state.snapshot.history.underlay.as_ref().filter(|_| state.aids.is_placing_image())?.frame;
        Some(Self::Image(frame, view.to_sketch(pixel, &frame)?))
    }

    pub fn drag(&mut self, to: Point2, state: &State) -> Intent {
        let view = state.viewport.view();
        let Self::Handle { handle, last, wanted } = self else { return Intent::Preview(self.command(to, state)) };
        *wanted += handle.rail.travel(std::mem::replace(last, to), to, &view);
        AidControl::Drag(handle.snapped_to(*wanted, &view, state.unit())).into()
    }

    /// The whole drag is one step of undo, or none if it ends where it began.
    pub fn release(&self, at: Point2, state: &State) -> Intent {
        self.command(at, state).map_or(Intent::Preview(None), Intent::Command)
    }

    fn command(&self, at: Point2, state: &State) -> Option<Command> {
        let view = state.viewport.view();
        match self {
            Self::Handle { handle, wanted, .. } => {
                Some(handle.snapped_to(*wanted, &view, state.unit())).filter(|now| now.value != handle.value)?.command()
            }
            Self::Image(frame, from) => {
                Some(Command::Underlay(UnderlayEdit::Move { by: (view.to_sketch(at, frame)? - from).into() }))
            }
        }
    }
}
