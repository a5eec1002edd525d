//! Pens on Wayland, by the tablet-v2 protocol, on winit's own connection.

use super::sample::PenSample;
use crate::geometry::Point2;
use crate::window::pointer::{AWAY, PointerButton};
use std::collections::HashMap;
use wayland_client::backend::{Backend, ObjectId};
use wayland_client::protocol::wl_registry::{self, WlRegistry};
use wayland_client::protocol::wl_seat::WlSeat;
use wayland_client::{Connection, Dispatch, EventQueue, Proxy, QueueHandle, WEnum, delegate_noop, event_created_child};
use wayland_protocols::wp::cursor_shape::v1::client::wp_cursor_shape_device_v1::{Shape, WpCursorShapeDeviceV1};
use wayland_protocols::wp::cursor_shape::v1::client::wp_cursor_shape_manager_v1::WpCursorShapeManagerV1;
use wayland_protocols::wp::tablet::zv2::client::zwp_tablet_manager_v2::ZwpTabletManagerV2;
use wayland_protocols::wp::tablet::zv2::client::zwp_tablet_pad_group_v2::{self as pad_group, ZwpTabletPadGroupV2};
use wayland_protocols::wp::tablet::zv2::client::zwp_tablet_pad_ring_v2::ZwpTabletPadRingV2;
use wayland_protocols::wp::tablet::zv2::client::zwp_tablet_pad_strip_v2::ZwpTabletPadStripV2;
use wayland_protocols::wp::tablet::zv2::client::zwp_tablet_pad_v2::{self as pad, ZwpTabletPadV2};
use wayland_protocols::wp::tablet::zv2::client::zwp_tablet_seat_v2::{self as tablet_seat, ZwpTabletSeatV2};
use wayland_protocols::wp::tablet::zv2::client::zwp_tablet_tool_v2::{self as tool, ZwpTabletToolV2};
use wayland_protocols::wp::tablet::zv2::client::zwp_tablet_v2::ZwpTabletV2;
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawDisplayHandle, RawWindowHandle};
use winit::window::Window;

/// Linux's codes for the barrel's buttons.
const BTN_STYLUS: u32 = 0x14b;
const BTN_STYLUS2: u32 = 0x14c;
const FULL_PRESSURE: f64 = 65535.0;

pub struct Pens {
    queue: EventQueue<Tablets>,
    tablets: Tablets,
}

#[derive(Default)]
struct Tablets {
    /// The window's own surface. Its title bar is another.
    surface: usize,
    seats: Vec<WlSeat>,
    manager: Option<ZwpTabletManagerV2>,
    cursors: Option<WpCursorShapeManagerV1>,
    tools: HashMap<ObjectId, Tool>,
    samples: Vec<PenSample>,
}

#[derive(Default)]
struct Tool {
    sample: PenSample,
    is_over_window: bool,
    cursor: Option<WpCursorShapeDeviceV1>,
}

impl Pens {
    pub fn of(window: &Window) -> Option<Self> {
        let RawDisplayHandle::Wayland(display) = window.display_handle().ok()?.as_raw() else { return None };
        let RawWindowHandle::Wayland(own) = window.window_handle().ok()?.as_raw() else { return None };
        // SAFETY: the display is winit's live one, and the pens are dropped before its event loop is.
        #[allow(unsafe_code)]
        let backend = unsafe { Backend::from_foreign_display(display.display.as_ptr().cast()) };
        Self::on(&Connection::from_backend(backend), own.surface.addr().get())
    }

    fn on(connection: &Connection, surface: usize) -> Option<Self> {
        let (mut queue, mut tablets) = (connection.new_event_queue(), Tablets { surface, ..Tablets::default() });
        connection.display().get_registry(&queue.handle(), ());
        queue.roundtrip(&mut tablets).ok()?;
        let manager = tablets.manager.as_ref()?;
        tablets.seats.iter().for_each(|seat| _ = manager.get_tablet_seat(seat, &queue.handle(), ()));
        queue.flush().ok().map(|()| Self { queue, tablets })
    }

    /// In logical pixels. winit reads the socket, and ours are among what it has read.
    pub fn samples(&mut self) -> Vec<PenSample> {
        self.queue.dispatch_pending(&mut self.tablets).ok();
        std::mem::take(&mut self.tablets.samples)
    }
}

impl Dispatch<WlRegistry, ()> for Tablets {
    fn event(
        own: &mut Self,
        registry: &WlRegistry,
        event: wl_registry::Event,
        _: &(),
        _: &Connection,
        queue: &QueueHandle<Self>,
    ) {
        let wl_registry::Event::Global { name, interface, .. } = event else { return };
        match interface.as_str() {
            "wl_seat" => own.seats.push(registry.bind(name, 1, queue, ())),
            "zwp_tablet_manager_v2" => own.manager = Some(registry.bind(name, 1, queue, ())),
            "wp_cursor_shape_manager_v1" => own.cursors = Some(registry.bind(name, 1, queue, ())),
            _ => {}
        }
    }
}

impl Dispatch<ZwpTabletToolV2, ()> for Tablets {
    fn event(
        own: &mut Self,
        proxy: &ZwpTabletToolV2,
        event: tool::Event,
        _: &(),
        _: &Connection,
        queue: &QueueHandle<Self>,
    ) {
        let Tool { sample, is_over_window, cursor } = own.tools.entry(proxy.id()).or_default();
        match event {
            tool::Event::Type { tool_type } => sample.is_eraser = tool_type == WEnum::Value(tool::Type::Eraser),
            tool::Event::ProximityIn { serial, surface, .. } => {
                *is_over_window = surface.id().as_ptr().addr() == own.surface;
                *cursor = cursor.take().or_else(|| Some(own.cursors.as_ref()?.get_tablet_tool_v2(proxy, queue, ())));
                cursor.iter().for_each(|cursor| cursor.set_shape(serial, Shape::Crosshair));
            }
            tool::Event::ProximityOut => {
                let lifted = PenSample { is_touching: false, barrel: None, ..*sample };
                let last = [lifted, PenSample { at: AWAY, ..lifted }];
                own.samples.extend(std::mem::take(is_over_window).then_some(last).into_iter().flatten());
                *sample = lifted;
            }
            tool::Event::Down { .. } => sample.is_touching = true,
            tool::Event::Up => sample.is_touching = false,
            tool::Event::Motion { x, y } => sample.at = Point2::new(x, y),
            tool::Event::Pressure { pressure } => sample.pressure = Some(f64::from(pressure) / FULL_PRESSURE),
            tool::Event::Button { button: code @ (BTN_STYLUS | BTN_STYLUS2), state, .. } => {
                // As X11 has them.
                let button = if code == BTN_STYLUS { PointerButton::Middle } else { PointerButton::Secondary };
                sample.barrel = (state == WEnum::Value(tool::ButtonState::Pressed)).then_some(button);
            }
            tool::Event::Frame { .. } if *is_over_window => own.samples.push(*sample),
            tool::Event::Removed => {
                own.tools.remove(&proxy.id()).and_then(|tool| tool.cursor).inspect(|cursor| cursor.destroy());
                proxy.destroy();
            }
            _ => {}
        }
    }
}

/// For an object whose events only bring other objects.
macro_rules! only_a_parent {
    ($parent:ty, [$($opcode:path => $child:ty),+]) => {
        impl Dispatch<$parent, ()> for Tablets {
            fn event(_: &mut Self, _: &$parent, _: <$parent as Proxy>::Event, _: &(), _: &Connection, _: &QueueHandle<Self>) {}
            event_created_child!(Self, $parent, [$($opcode => ($child, ())),+]);
        }
    };
}

only_a_parent!(ZwpTabletSeatV2, [
    tablet_seat::EVT_TABLET_ADDED_OPCODE => ZwpTabletV2,
    tablet_seat::EVT_TOOL_ADDED_OPCODE => ZwpTabletToolV2,
    tablet_seat::EVT_PAD_ADDED_OPCODE => ZwpTabletPadV2
]);
only_a_parent!(ZwpTabletPadV2, [pad::EVT_GROUP_OPCODE => ZwpTabletPadGroupV2]);
only_a_parent!(ZwpTabletPadGroupV2, [
    pad_group::EVT_RING_OPCODE => ZwpTabletPadRingV2,
    pad_group::EVT_STRIP_OPCODE => ZwpTabletPadStripV2
]);
delegate_noop!(Tablets: ignore WlSeat);
delegate_noop!(Tablets: ignore ZwpTabletV2);
delegate_noop!(Tablets: ignore ZwpTabletPadRingV2);
delegate_noop!(Tablets: ignore ZwpTabletPadStripV2);
delegate_noop!(Tablets: ZwpTabletManagerV2);
delegate_noop!(Tablets: WpCursorShapeManagerV1);
delegate_noop!(Tablets: WpCursorShapeDeviceV1);

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::{Read, Write};
    use std::os::unix::net::UnixStream;
    use wayland_client::protocol::{wl_compositor::WlCompositor, wl_surface::WlSurface};

    delegate_noop!(Tablets: WlCompositor);
    delegate_noop!(Tablets: ignore WlSurface);

    fn send(socket: &mut UnixStream, object: u32, opcode: u32, words: &[u32]) {
        let all = [&[object, (8 + 4 * words.len() as u32) << 16 | opcode], words].concat();
        socket.write_all(&Vec::from_iter(all.into_iter().flat_map(u32::to_ne_bytes))).unwrap();
    }

    /// Its object and its arguments.
    fn receive(socket: &mut UnixStream) -> (u32, Vec<u32>) {
        let mut word = || {
            let mut bytes = [0; 4];
            socket.read_exact(&mut bytes).map(|()| u32::from_ne_bytes(bytes)).unwrap()
        };
        let (object, size) = (word(), word() >> 16);
        (object, (2..size / 4).map(|_| word()).collect())
    }

    /// A compositor's side, written from the protocol's XML: an eraser comes near, touches with a button held, and leaves.
    fn compositor(mut socket: UnixStream) -> UnixStream {
        let [_, _, surface, registry, sync] = [(); 5].map(|()| *receive(&mut socket).1.last().unwrap());
        for (name, interface) in [(2, "wl_seat\0"), (3, "zwp_tablet_manager_v2\0\0\0")] {
            let letters = interface.as_bytes().chunks(4).map(|four| u32::from_ne_bytes(four.try_into().unwrap()));
            let length = interface.trim_end_matches('\0').len() as u32 + 1;
            send(&mut socket, registry, 0, &[vec![name, length], letters.collect(), vec![1]].concat());
        }
        send(&mut socket, sync, 0, &[0]);
        let [_, _, seat] = [(); 3].map(|()| receive(&mut socket).1[0]);
        let [tablet, tool, pad] = [0xff00_0000, 0xff00_0001, 0xff00_0002];
        (0..3).zip([tablet, tool, pad]).for_each(|(opcode, id)| send(&mut socket, seat, opcode, &[id]));
        let (kind, near, away, down, up, motion, pressure, button, frame) = (0, 6, 7, 8, 9, 10, 11, 17, 18);
        let events: [(u32, &[u32]); 11] = [
            (kind, &[0x141]),
            (near, &[1, tablet, surface]),
            (motion, &[100 * 256 + 128, 50 * 256]),
            (frame, &[0]),
            (button, &[2, 0x14c, 1]),
            (pressure, &[65535]),
            (down, &[3]),
            (frame, &[1]),
            (up, &[]),
            (away, &[]),
            (frame, &[2]),
        ];
        events.into_iter().for_each(|(opcode, words)| send(&mut socket, tool, opcode, words));
        socket
    }

    #[test]
    fn a_tool_gives_its_place_pressure_end_and_button() {
        let (ours, theirs) = UnixStream::pair().unwrap();
        let compositor = std::thread::spawn(|| compositor(theirs));
        let connection = Connection::from_socket(ours).unwrap();
        let winits = connection.new_event_queue::<Tablets>().handle();
        let maker: WlCompositor = connection.display().get_registry(&winits, ()).bind(1, 1, &winits, ());
        let surface = maker.create_surface(&winits, ());
        let mut pens = Pens::on(&connection, surface.id().as_ptr().addr()).unwrap();
        let _open = compositor.join().unwrap();
        pens.queue.prepare_read().unwrap().read().unwrap();
        let hover = PenSample { at: Point2::new(100.5, 50.0), is_eraser: true, ..PenSample::default() };
        let lifted = PenSample { pressure: Some(1.0), ..hover };
        let down = PenSample { is_touching: true, barrel: Some(PointerButton::Secondary), ..lifted };
        assert_eq!(pens.samples(), [hover, down, lifted, PenSample { at: AWAY, ..lifted }]);
    }
}
