//! Pens on X11 and XWayland, by XInput 2. winit hears only the shared pointer, so a second connection hears each pen.

use super::sample::PenSample;
use crate::geometry::Point2;
use crate::window::pointer::PointerButton;
use std::collections::HashMap;
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::window::Window;
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xinput::{self, ButtonPressEvent, ConnectionExt as _, DeviceType, EventMask, Fp3232, XIEventMask};
use x11rb::protocol::xproto::ConnectionExt as _;
use x11rb::rust_connection::RustConnection;

pub struct Pens {
    connection: RustConnection,
    window: u32,
    by_device: HashMap<u16, Pen>,
}

/// Each end of a pen is a device of its own.
struct Pen {
    /// The valuator's number, and its least and greatest values.
    pressure: (u16, [f64; 2]),
    sample: PenSample,
}

impl Pens {
    pub fn of(window: &Window) -> Option<Self> {
        let window = match window.window_handle().ok()?.as_raw() {
            RawWindowHandle::Xlib(handle) => u32::try_from(handle.window).ok()?,
            RawWindowHandle::Xcb(handle) => handle.window.get(),
            _ => return None,
        };
        let (connection, screen) = x11rb::connect(None).ok()?;
        connection.xinput_xi_query_version(2, 2).ok()?.reply().ok()?;
        // A pen may be plugged in later, and some drivers add one only when it first comes near.
        let plugging = EventMask { deviceid: xinput::Device::ALL.into(), mask: vec![XIEventMask::HIERARCHY] };
        connection.xinput_xi_select_events(connection.setup().roots.get(screen)?.root, &[plugging]).ok()?;
        let mut pens = Self { connection, window, by_device: HashMap::new() };
        pens.find_devices().and(Some(pens))
    }

    /// A pen is a pointer that measures pressure, and that is no touch screen or touchpad.
    fn find_devices(&mut self) -> Option<()> {
        let label = self.connection.intern_atom(false, b"Abs Pressure").ok()?.reply().ok()?.atom;
        let devices = self.connection.xinput_xi_query_device(xinput::Device::ALL).ok()?.reply().ok()?.infos;
        self.by_device.clear();
        for device in devices.iter().filter(|device| device.type_ == DeviceType::SLAVE_POINTER) {
            let name = String::from_utf8_lossy(&device.name).to_lowercase();
            let is_touch = device.classes.iter().any(|class| class.data.as_touch().is_some())
                || ["finger", "touchpad", " pad"].iter().any(|word| name.contains(word))
                || name.ends_with(" touch");
            let mut valuators = device.classes.iter().filter_map(|class| class.data.as_valuator());
            let Some(axis) = valuators.find(|it| it.label == label).filter(|_| !is_touch) else { continue };
            let mask = vec![XIEventMask::MOTION | XIEventMask::BUTTON_PRESS | XIEventMask::BUTTON_RELEASE];
            self.connection
                .xinput_xi_select_events(self.window, &[EventMask { deviceid: device.deviceid, mask }])
                .ok()?;
            let sample = PenSample { is_eraser: name.contains("eraser"), ..PenSample::default() };
            self.by_device
                .insert(device.deviceid, Pen { pressure: (axis.number, [axis.min, axis.max].map(number)), sample });
        }
        self.connection.flush().ok()
    }

    /// In device pixels.
    pub fn samples(&mut self) -> Vec<PenSample> {
        // After a round trip, any sample that winit has already had as a mouse is here too.
        if !self.by_device.is_empty() {
            self.connection.get_input_focus().map(|asked| asked.reply()).ok();
        }
        let mut samples = Vec::new();
        while let Ok(Some(event)) = self.connection.poll_for_event() {
            samples.extend(match event {
                Event::XinputMotion(event) => self.follow(&event, None),
                Event::XinputButtonPress(event) => self.follow(&event, Some(true)),
                Event::XinputButtonRelease(event) => self.follow(&event, Some(false)),
                Event::XinputHierarchy(_) => self.find_devices().and(None),
                _ => None,
            });
        }
        samples
    }

    fn follow(&mut self, event: &ButtonPressEvent, is_pressed: Option<bool>) -> Option<PenSample> {
        let Pen { pressure: (axis, [least, most]), sample } = self.by_device.get_mut(&event.deviceid)?;
        sample.at = Point2::from([event.event_x, event.event_y].map(|fixed| f64::from(fixed) / 65536.0));
        // Only the valuators in the mask have values.
        let is_given =
            |it: &u16| event.valuator_mask.get(usize::from(it / 32)).is_some_and(|word| word >> (it % 32) & 1 == 1);
        if is_given(axis) && most > least {
            let value = event.axisvalues.get((0..*axis).filter(is_given).count());
            sample.pressure = value.map(|value| (number(*value) - *least) / (*most - *least));
        }
        match (event.detail, is_pressed) {
            (1, Some(is_pressed)) => sample.is_touching = is_pressed,
            (2, Some(is_pressed)) => sample.barrel = is_pressed.then_some(PointerButton::Middle),
            (3, Some(is_pressed)) => sample.barrel = is_pressed.then_some(PointerButton::Secondary),
            _ => {}
        }
        Some(*sample)
    }
}

fn number(Fp3232 { integral, frac }: Fp3232) -> f64 {
    f64::from(integral) + f64::from(frac) / 2f64.powi(32)
}
