//! Pointer Events as the window's one kind of pointer.

use super::dom::{self, property};
use crate::geometry::Point2;
use crate::window::pointer::{AWAY, Device, Phase, Pointer, PointerButton};
use std::collections::HashMap;
use wasm_bindgen::JsCast;
use web_sys::PointerEvent;

/// A touch that is wider than this many pixels is a palm. Safari reports every touch as about twice as wide.
const PALM_WIDTH: f64 = 72.0;

/// Follows each pointer that is down, with its button and its last pressure.
#[derive(Default)]
pub struct Pointers(HashMap<i32, (PointerButton, f64)>);

impl Pointers {
    /// Every sample that the event holds.
    pub fn of(&mut self, event: &PointerEvent) -> Vec<Pointer> {
        let id = event.pointer_id();
        let device = match event.pointer_type().as_str() {
            "pen" => Device::Pen,
            "touch" => Device::Finger(id as u64),
            _ => Device::Mouse,
        };
        let is_finger = matches!(device, Device::Finger(_));
        let (kind, held) = (event.type_(), self.0.get(&id).copied());
        let phase = match (kind.as_str(), held) {
            ("pointerdown" | "pointermove", Some(_)) if is_finger && is_palm(event) => Phase::Cancel,
            ("pointerdown", _) if !(is_finger && is_palm(event)) => Phase::Down(button_of(event)),
            ("pointerup", Some((button, _))) => Phase::Up(button),
            ("pointercancel", Some(_)) => Phase::Cancel,
            ("pointermove", Some(_)) => Phase::Move,
            ("pointermove" | "pointerleave", None) if !is_finger => Phase::Move,
            _ => return Vec::new(),
        };
        match (phase, held) {
            (Phase::Down(button), _) | (Phase::Move, Some((button, _))) => {
                self.0.insert(id, (button, event.pressure().into()))
            }
            _ => self.0.remove(&id),
        };
        let pointer = |sample: &PointerEvent| {
            // web-sys would round these to whole pixels.
            let at = ["clientX", "clientY"].map(|name| property(sample, name).as_f64().unwrap_or_default());
            // A pen that lifts reports none.
            let pressure = Some(f64::from(sample.pressure())).filter(|it| *it > 0.0).or(held.map(|it| it.1));
            let at = if kind == "pointerleave" { AWAY } else { Point2::from(at) };
            let pressure = pressure.filter(|it| device == Device::Pen && *it > 0.0);
            Pointer { device, phase, at, pressure, seconds: sample.time_stamp() / 1000.0 }
        };
        // Older Safari lacks it, and other browsers have it only in a secure context.
        let has_more = phase == Phase::Move && held.is_some() && property(event, "getCoalescedEvents").is_function();
        let samples = if has_more { event.get_coalesced_events().to_vec() } else { Vec::new() };
        if samples.is_empty() {
            vec![pointer(event)]
        } else {
            samples.iter().map(|it| pointer(it.unchecked_ref())).collect()
        }
    }
}

fn button_of(event: &PointerEvent) -> PointerButton {
    let buttons = [(32, PointerButton::Eraser), (2, PointerButton::Secondary), (4, PointerButton::Middle)];
    buttons.into_iter().find(|(bit, _)| event.buttons() & bit != 0).map_or(PointerButton::Tip, |(_, button)| button)
}

fn is_palm(event: &PointerEvent) -> bool {
    let is_safari = !property(&dom::window(), "GestureEvent").is_undefined();
    f64::from(event.width().max(event.height())) > PALM_WIDTH * if is_safari { 2.0 } else { 1.0 }
}
