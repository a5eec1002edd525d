//! Mouse and touch events from winit, as the window's one kind of pointer.

use crate::geometry::Point2;
use crate::window::pointer::{Device, Phase, Pointer, PointerButton};
use winit::dpi::PhysicalPosition;
use winit::event::{ElementState, MouseButton, TouchPhase, WindowEvent};

/// Turns winit's events into pointers.
#[derive(Default)]
pub struct Translator {
    /// A button's event does not say where the mouse is.
    cursor: Point2,
}

impl Translator {
    /// `scale` is device pixels to a logical one.
    pub fn pointer(&mut self, event: &WindowEvent, scale: f64, seconds: f64) -> Option<Pointer> {
        let logical = |at: &PhysicalPosition<f64>| Point2::new(at.x / scale, at.y / scale);
        let phase = match event {
            WindowEvent::CursorMoved { position, .. } => {
                self.cursor = logical(position);
                Phase::Move
            }
            WindowEvent::MouseInput { state, button, .. } => {
                let button = match button {
                    MouseButton::Left => PointerButton::Tip,
                    MouseButton::Right => PointerButton::Secondary,
                    MouseButton::Middle => PointerButton::Middle,
                    _ => return None,
                };
                if *state == ElementState::Pressed { Phase::Down(button) } else { Phase::Up(button) }
            }
            WindowEvent::Touch(touch) => {
                let phase = match touch.phase {
                    TouchPhase::Started => Phase::Down(PointerButton::Tip),
                    TouchPhase::Moved => Phase::Move,
                    TouchPhase::Ended => Phase::Up(PointerButton::Tip),
                    TouchPhase::Cancelled => Phase::Cancel,
                };
                let (device, at) = (Device::Finger(touch.id), logical(&touch.location));
                return Some(Pointer { device, phase, at, pressure: None, seconds });
            }
            _ => return None,
        };
        Some(Pointer { device: Device::Mouse, phase, at: self.cursor, pressure: None, seconds })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use winit::event::{DeviceId, Force, Touch};

    fn touch(id: u64, phase: TouchPhase, x: f64, force: Option<f64>) -> WindowEvent {
        let (location, force) = ((x, x / 2.0).into(), force.map(Force::Normalized));
        WindowEvent::Touch(Touch { device_id: DeviceId::dummy(), phase, location, force, id })
    }

    #[test]
    fn every_device_lands_on_the_same_logical_pixel_at_any_scale() {
        for scale in [1.0, 1.5, 2.0] {
            let (device_id, x) = (DeviceId::dummy(), 400.0 * scale);
            let events = [
                WindowEvent::CursorMoved { device_id, position: (x, x / 2.0).into() },
                WindowEvent::MouseInput { device_id, state: ElementState::Pressed, button: MouseButton::Left },
                touch(1, TouchPhase::Started, x, None),
                touch(2, TouchPhase::Started, x, Some(0.3)),
            ];
            let mut translator = Translator::default();
            assert_eq!(
                events.map(|event| translator.pointer(&event, scale, 0.0).unwrap().at),
                [Point2::new(400.0, 200.0); 4]
            );
        }
    }
}
