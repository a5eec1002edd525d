//! A pen's state as every system reports it, and the pointers that its changes make.

use crate::geometry::Point2;
use crate::window::pointer::{Device, Phase, Pointer, PointerButton};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PenSample {
    pub at: Point2,
    /// From 0 to 1, where the pen measures it.
    pub pressure: Option<f64>,
    pub is_touching: bool,
    pub is_eraser: bool,
    /// The barrel's button, if one is held.
    pub barrel: Option<PointerButton>,
}

/// A stroke is of the button that it began with. With a barrel button held, a pen drags as a mouse's would.
#[derive(Default)]
pub struct PenTracker {
    held: Option<PointerButton>,
    pressure: Option<f64>,
}

impl PenTracker {
    pub fn pointer(&mut self, sample: PenSample, seconds: f64) -> Pointer {
        let phase = match (self.held, sample.is_touching) {
            (None, true) => {
                let end = if sample.is_eraser { PointerButton::Eraser } else { PointerButton::Tip };
                Phase::Down(*self.held.insert(sample.barrel.unwrap_or(end)))
            }
            (Some(button), false) => Phase::Up(button),
            _ => Phase::Move,
        };
        // A pen that lifts reports no pressure.
        self.pressure =
            sample.pressure.filter(|pressure| *pressure > 0.0).or(self.pressure).filter(|_| self.held.is_some());
        self.held.take_if(|_| !sample.is_touching);
        Pointer { device: Device::Pen, phase, at: sample.at, pressure: self.pressure, seconds }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use PointerButton::{Eraser, Secondary, Tip};

    #[test]
    fn a_stroke_keeps_its_first_button_and_its_last_pressure() {
        let hover = PenSample { pressure: Some(0.0), ..PenSample::default() };
        let down = PenSample { is_touching: true, pressure: Some(0.5), ..hover };
        let (barrel, eraser) = (PenSample { barrel: Some(Secondary), ..down }, PenSample { is_eraser: true, ..down });
        let mut tracker = PenTracker::default();
        let pointers = [hover, down, barrel, hover, hover, barrel, hover, eraser].map(|it| tracker.pointer(it, 0.0));
        let [first, second] = [
            [Phase::Move, Phase::Down(Tip), Phase::Move, Phase::Up(Tip)],
            [Phase::Move, Phase::Down(Secondary), Phase::Up(Secondary), Phase::Down(Eraser)],
        ];
        assert_eq!(pointers.map(|it| it.phase).to_vec(), [first, second].concat());
        assert_eq!(pointers.map(|it| it.pressure)[..5], [None, Some(0.5), Some(0.5), Some(0.5), None]);
    }
}
