//! The window's workloads for `benches/`, with no window: a real worker, and frames drawn into a texture.

use crate::geometry::{Point2, Point3, Vector2, unit_at};
use crate::ink::{Command, Shape, SketchEdit};
use crate::program::desktop::{Launch, host};
use crate::program::home::Home;
use crate::program::png::{FORMAT, headless_gpu};
use crate::sketch::Measure;
use crate::support::error::Error;
use crate::window::pointer::{Device, Phase, Pointer, PointerButton};
use crate::window::render::{FramePainter, Gpu};
use crate::window::{App, CameraMove};
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

pub use crate::program::service::serve_if_worker;

/// A window with a part open.
pub struct Bench {
    app: App,
    woken: mpsc::Receiver<()>,
    seconds: f64,
    _home: tempfile::TempDir,
}

impl Bench {
    /// The running program must call [`serve_if_worker`] first, since it is its own worker.
    pub fn open(part: &Path) -> Result<Self, Error> {
        let home = tempfile::tempdir().map_err(|fault| Error::new(fault.to_string()))?;
        let launch =
            Launch { file: Some(part.into()), replays: false, grammar: None, time_limit: Duration::from_secs(600) };
        let (wake, woken) = mpsc::channel();
        let app = host::start(launch, Home(home.path().into()), Arc::new(move || _ = wake.send(())))?;
        let mut bench = Self { app, woken, seconds: 0.0, _home: home };
        bench.wait();
        bench.app.apply(CameraMove::Arrive);
        Ok(bench)
    }

    /// The part's faces and its features.
    pub fn size(&self) -> (usize, usize) {
        let snapshot = &self.app.state().snapshot;
        (snapshot.mesh.as_ref().map_or(0, |mesh| mesh.faces.len()), snapshot.history.features.len())
    }

    fn wait(&mut self) {
        while self.app.state().link.is_busy() {
            self.woken.recv_timeout(Duration::from_secs(1)).ok();
            self.app.poll();
        }
    }

    fn pen(&mut self, phase: Phase, at: Point2) {
        self.seconds += 0.008;
        self.app.point(Pointer { device: Device::Pen, phase, at, pressure: Some(0.6), seconds: self.seconds });
    }

    /// Our own time in each frame of a long stroke: input, panels, the scene and its commands, but not the GPU's work.
    pub fn frames_while_inking(&mut self, frames: u32) -> Result<Vec<Duration>, Error> {
        let place = |step: f64| Point2::new(560.0, 400.0) + unit_at(step * 0.02) * (60.0 + step * 0.3);
        self.pen(Phase::Down(PointerButton::Tip), place(0.0));
        let times = self.timed_frames(frames, |bench, frame| {
            (1..=2).for_each(|half| bench.pen(Phase::Move, place((2 * frame + half).into())));
        });
        self.pen(Phase::Cancel, place(0.0));
        times
    }

    /// Our own time in each frame of a drag in a sketch of 200 curves: the worker's solve and regions, the way there and
    /// back, the layout of 50 dimensions, the scene and its commands. The open part must be empty.
    pub fn frames_while_dragging(&mut self, frames: u32) -> Result<Vec<Duration>, Error> {
        let corner =
            |plate: u32| Point2::new(130.0 + 170.0 * f64::from(plate % 5), 100.0 + 115.0 * f64::from(plate / 5));
        for plate in 0..25 {
            // Each slot runs out through its plate's side, so that their regions have to be cut.
            for (shape, drag) in [(Shape::Rectangle, [[0., 0.], [100., 80.]]), (Shape::Slot, [[60., 40.], [120., 40.]])]
            {
                let [from, to] = drag.map(|step| (corner(plate) + Vector2::from(step)).into());
                self.app.apply(Command::Sketch(SketchEdit::Shape { shape, from, to }));
            }
        }
        self.wait();
        let sketch = self.app.state().canvas.tappable.sketch.clone();
        for side in Vec::from_iter(sketch.profile()).chunks(8).flat_map(|plate| &plate[..2]) {
            let (measure, value) = (Measure::Length(side.name.clone()), side.curve.length().to_string());
            self.app.apply(Command::Sketch(SketchEdit::Dimension { measure, value, scale: false }));
        }
        self.wait();
        let grip = corner(12) + Vector2::new(0.0, 40.0);
        self.draw(&[grip]);
        if sketch.profile().count() != 200 || self.app.state().canvas.items.is_empty() {
            return Err(Error::new("the sketch to drag was not drawn"));
        }
        self.pen(Phase::Down(PointerButton::Tip), grip);
        let times = self.timed_frames(frames, |bench, frame| {
            bench.pen(Phase::Move, grip - Vector2::x() * (8.0 + f64::from(frame % 40)));
            bench.wait();
        });
        self.pen(Phase::Cancel, grip);
        times
    }

    fn timed_frames(&mut self, frames: u32, input: impl Fn(&mut Self, u32)) -> Result<Vec<Duration>, Error> {
        let mut painter = FramePainter::new(headless_gpu()?, FORMAT);
        let target = painter.gpu.texture(FORMAT, [1280, 800], 1, wgpu::TextureUsages::empty());
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1280.0, 800.0)));
        let mut times = Vec::new();
        for frame in 0..frames {
            let start = Instant::now();
            input(self, frame);
            let mut shown = self.app.frame(egui::RawInput { screen_rect, ..Default::default() }, [1280.0, 800.0]);
            let commands = painter.paint(Some(&target), &mut shown);
            times.push(start.elapsed());
            painter.gpu.queue.submit(commands);
            painter.gpu.device.poll(wgpu::PollType::wait_indefinitely()).map_err(Gpu::unusable)?;
        }
        Ok(times)
    }

    /// From the pen-up of an arrow to the new mesh, for a pocket drawn at `centre` on a level face. It is then undone.
    pub fn pen_up_to_mesh(&mut self, centre: [f64; 3], radius: f64) -> Result<Duration, Error> {
        let (view, centre) = (self.app.state().viewport.view(), Point3::from(centre));
        let rim = (0..=40).map(|step| view.to_screen(centre + unit_at(f64::from(step) * 0.16).push(0.0) * radius));
        self.draw(&rim.collect::<Vec<_>>());
        let before = self.size();
        let arrow = [[0.0, 0.0], [0.0, 50.0], [-8.0, 37.0], [0.0, 50.0], [8.0, 37.0]]
            .map(|step| view.to_screen(centre) + Vector2::from(step));
        let time = self.draw(&arrow);
        if self.size().0 <= before.0 {
            return Err(Error::new(format!("the pocket was not cut: {:?}", self.app.state().messages.complaint)));
        }
        [Command::Undo, Command::Undo].into_iter().for_each(|command| self.app.apply(command));
        self.wait();
        Ok(time)
    }

    fn draw(&mut self, points: &[Point2]) -> Duration {
        self.pen(Phase::Down(PointerButton::Tip), points[0]);
        points.iter().for_each(|point| self.pen(Phase::Move, *point));
        let start = Instant::now();
        self.pen(Phase::Up(PointerButton::Tip), points[points.len() - 1]);
        self.wait();
        start.elapsed()
    }
}
