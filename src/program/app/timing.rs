//! The window's workloads for `benches/`, with no window: a real worker, and frames drawn into a texture.

use super::files::Leave;
use super::pointer::{Button, Device, Phase, Pointer};
use super::state::App;
use super::surface::{Painter, Panelling};
use super::{Launch, style};
use crate::geometry::{Point2, Point3};
use crate::ink::Command;
use crate::program::render::Gpu;
use crate::support::error::Error;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub use super::service::serve_if_worker;

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

/// An app with a part open.
pub struct Bench {
    app: App,
    context: egui::Context,
    _home: tempfile::TempDir,
}

impl Bench {
    /// The running program must call [`serve_if_worker`] first, since it is its own worker.
    pub fn open(part: &Path) -> Result<Self, Error> {
        let home = tempfile::tempdir().map_err(|fault| Error::new(fault.to_string()))?;
        let launch = Launch { file: None, replays: false, grammar: None, time_limit: Duration::from_secs(600) };
        let mut app = App::new(launch, home.path().into(), Arc::new(|| ()))?;
        app.leave(Leave::Open(part.into()));
        let mut bench = Self { app, context: style::new_context(), _home: home };
        bench.wait();
        let goal = bench.app.viewport.goal();
        *bench.app.viewport.steer() = goal;
        Ok(bench)
    }

    /// The part's faces and its features.
    pub fn size(&self) -> (usize, usize) {
        (self.app.snapshot.mesh.as_ref().map_or(0, |mesh| mesh.faces.len()), self.app.snapshot.history.features.len())
    }

    fn wait(&mut self) {
        while self.app.engine.busy().is_some() {
            self.app.engine.poll(Duration::from_secs(1)).into_iter().for_each(|answer| self.app.take(answer));
        }
    }

    fn pen(&mut self, phase: Phase, at: Point2) {
        let pointer =
            Pointer { device: Device::Pen, phase, at, pressure: Some(0.6), seconds: self.app.seconds + 0.008 };
        self.app.point(pointer, &self.context);
    }

    /// Our own time in each frame of a long stroke: input, panels, the scene and its commands, but not the GPU's work.
    pub fn frames_while_inking(&mut self, frames: u32) -> Result<Vec<Duration>, Error> {
        let gpu = Gpu::new(&Gpu::instance(wgpu::InstanceDescriptor::new_without_display_handle_from_env()), None)?;
        let target = gpu.texture(FORMAT, [1280, 800], 1, wgpu::TextureUsages::empty());
        let mut painter = Painter::new(gpu, FORMAT);
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1280.0, 800.0)));
        let place = |step: u32| {
            Point2::new(560.0, 400.0)
                + crate::geometry::unit_at(f64::from(step) * 0.02) * (60.0 + f64::from(step) * 0.3)
        };
        self.pen(Phase::Down(Button::Tip), place(0));
        let mut times = Vec::new();
        for frame in 0..frames {
            let start = Instant::now();
            (1..=2).for_each(|half| self.pen(Phase::Move, place(2 * frame + half)));
            let output = self.app.run_panels(&self.context, egui::RawInput { screen_rect, ..Default::default() });
            let panels = Panelling {
                primitives: self.context.tessellate(output.shapes, 1.0),
                textures: output.textures_delta,
                scale: 1.0,
            };
            let commands = painter.paint(Some(&target), &self.app.scene(), panels);
            times.push(start.elapsed());
            painter.gpu.queue.submit(commands);
            painter.gpu.device.poll(wgpu::PollType::wait_indefinitely()).map_err(Gpu::unusable)?;
        }
        self.pen(Phase::Cancel, place(0));
        Ok(times)
    }

    /// From the pen-up of an arrow to the new mesh, for a pocket drawn at `centre` on a level face. It is then undone.
    pub fn pen_up_to_mesh(&mut self, centre: [f64; 3], radius: f64) -> Result<Duration, Error> {
        let (view, centre) = (self.app.viewport.view(), Point3::from(centre));
        let rim = (0..=40)
            .map(|step| view.to_screen(centre + crate::geometry::unit_at(f64::from(step) * 0.16).push(0.0) * radius));
        self.draw(&rim.collect::<Vec<_>>());
        let before = self.size();
        let arrow = [[0.0, 0.0], [0.0, 50.0], [-8.0, 37.0], [0.0, 50.0], [8.0, 37.0]]
            .map(|step| view.to_screen(centre) + crate::geometry::Vector2::from(step));
        let time = self.draw(&arrow);
        if self.size().0 <= before.0 {
            return Err(Error::new(format!("the pocket was not cut: {:?}", self.app.panels.complaint)));
        }
        [Command::Undo, Command::Undo].into_iter().for_each(|command| self.app.command(command));
        self.wait();
        Ok(time)
    }

    fn draw(&mut self, points: &[Point2]) -> Duration {
        self.pen(Phase::Down(Button::Tip), points[0]);
        points.iter().for_each(|point| self.pen(Phase::Move, *point));
        let start = Instant::now();
        self.pen(Phase::Up(Button::Tip), points[points.len() - 1]);
        self.wait();
        start.elapsed()
    }
}
