//! A pen in the desktop window, on a real X server. Its `inputtest` driver makes the two ends of a pen out of sockets.

use crate::support::desktop::Desktop;
use crate::support::pen::{Pen, Pixel};
use crate::support::{Scratch, assert_volume, until};
use serde_json::Value;
use std::io::{Read, Write};
use std::os::unix::net::UnixStream;
use std::process::Command;

/// The driver's kinds of message, and its numbers for an axis.
const VERSION: u32 = 0;
const MOTION: u32 = 2;
const BUTTON: u32 = 4;
const PRESSURE_AXIS: usize = 4;
const FULL_PRESSURE: f64 = 1000.0;
const FULL_WIDTH: f64 = 65536.0;

struct PenEnd(UnixStream);

impl PenEnd {
    fn at(scratch: &Scratch, name: &str) -> Self {
        let mut end = Self(until("the driver", || UnixStream::connect(scratch.path(name)).ok()));
        end.send(VERSION, &[1, 0, 1, 0]);
        end.0.read_exact(&mut [0; 12]).unwrap();
        end
    }

    fn send(&mut self, kind: u32, body: &[u8]) {
        self.0.write_all(&[&(8 + body.len() as u32).to_le_bytes(), &kind.to_le_bytes(), body].concat()).unwrap();
    }

    /// The fields of the driver's C struct, and then its valuators.
    fn event(&mut self, kind: u32, fields: &[u32], at: Pixel, pressure: f64) {
        let mut values = [0.0; 128];
        (values[0], values[1]) = (at.x / 1280.0 * FULL_WIDTH, at.y / 800.0 * FULL_WIDTH);
        values[PRESSURE_AXIS] = pressure * FULL_PRESSURE;
        let words = fields.iter().chain(&[0, 0, 0b11 | 1 << PRESSURE_AXIS, 0, 0]).flat_map(|word| word.to_le_bytes());
        self.send(kind, &Vec::from_iter(words.chain(values.into_iter().flat_map(f64::to_le_bytes))));
    }

    fn drag(&mut self, path: &[Pixel]) {
        self.event(MOTION, &[1], path[0], 0.0);
        self.event(BUTTON, &[1, 1, 1], path[0], 0.25);
        path.iter().for_each(|at| self.event(MOTION, &[1], *at, 0.75));
        self.event(BUTTON, &[1, 1, 0], path[path.len() - 1], 0.0);
    }
}

fn server_with_a_pen(scratch: &Scratch) -> Command {
    let device = |name: &str| {
        format!(
            r#"Section "InputDevice"
                Identifier "{name}"
                Driver "inputtest"
                Option "DeviceType" "PointerAbsoluteProximity"
                Option "PointerHasPressure" "true"
                Option "SocketPath" "{}"
            EndSection
            "#,
            scratch.path(name).display()
        )
    };
    let rest = r#"Section "Device"
            Identifier "card"
            Driver "dummy"
            VideoRam 16384
        EndSection
        Section "Monitor"
            Identifier "monitor"
            HorizSync 30-80
            VertRefresh 50-75
            Modeline "1280x800" 83.5 1280 1352 1480 1680 800 803 809 831
        EndSection
        Section "Screen"
            Identifier "screen"
            Device "card"
            Monitor "monitor"
            SubSection "Display"
                Modes "1280x800"
            EndSubSection
        EndSection
        Section "ServerLayout"
            Identifier "layout"
            Screen "screen"
            InputDevice "stylus"
            InputDevice "eraser"
            Option "AutoAddDevices" "false"
            Option "AutoAddGPU" "false"
        EndSection
        "#;
    scratch.write("xorg.conf", device("stylus") + &device("eraser") + rest);
    let mut server = Command::new("/usr/lib/xorg/Xorg");
    server.arg("-config").arg(scratch.path("xorg.conf")).arg("-logfile").arg(scratch.path("xorg.log"));
    server
}

#[test]
fn a_pen_draws_with_pressure_erases_with_its_other_end_and_orbits_with_its_button() {
    let (scratch, mut pen) = (Scratch::new(), Pen::isometric());
    let server = server_with_a_pen(&scratch);
    let mut desktop = Desktop::on(server, scratch, 1.0);
    let [mut tip, mut eraser] = ["stylus", "eraser"].map(|name| PenEnd::at(&desktop.scratch, name));
    desktop.start("");
    desktop.press("Return i");
    let draw = |end: &mut PenEnd, pen: &Pen| {
        desktop.journalled(|| end.drag(&pen.last));
        desktop.rest();
    };
    draw(&mut tip, pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0));
    draw(&mut tip, pen.circle([20.0, 0.0, 0.0], 12.0));
    draw(&mut eraser, pen.path(&[[26.0, 0.0, 0.0], [38.0, 0.0, 0.0]]));
    draw(&mut tip, pen.arrow([0.0; 3], [0.0, 0.0, 20.0]));
    let [from, to] = [Pixel::new(300.0, 650.0), Pixel::new(400.0, 650.0)];
    tip.event(BUTTON, &[1, 3, 1], from, 0.0);
    tip.drag(&[from, to]);
    tip.event(BUTTON, &[1, 3, 0], to, 0.0);
    desktop.journalled(|| tip.drag(&[from]));

    let lines = Vec::from_iter(desktop.journal().lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
    let [strokes, views] = ["stroke", "view"].map(|key| Vec::from_iter(lines.iter().filter_map(|line| line.get(key))));
    assert_eq!((strokes.len(), views.len()), (4, 2), "the pen's echo as a mouse draws nothing");
    assert_eq!([&strokes[0][0][3], &strokes[0][9][3]], [0.25, 0.75]);
    assert_ne!(views[0]["toward_eye"], views[1]["toward_eye"]);
    assert_volume(&desktop.save_new(), 120_000.0);
}
