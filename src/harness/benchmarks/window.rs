//! The window's workloads for `benches/`, with no window: a real worker, and frames drawn into a texture.

use crate::display::Status;
use crate::geometry::{Point2, Point3, Vector2, Vector3, greatest, unit_at};
use crate::history::{Family, Feature};
use crate::ink::{Command, Shape, SketchEdit};
use crate::program::desktop::{Launch, host};
use crate::program::home::Home;
use crate::program::png::{FORMAT, headless_gpu};
use crate::sketch::Measure;
use crate::support::error::Error;
use crate::window::pointer::{Device, Phase, Pointer, PointerButton};
use crate::window::render::{FramePainter, Gpu};
use crate::window::{App, CameraMove};
use std::f64::consts::TAU;
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

pub use crate::program::service::serve_if_worker;

/// In millimetres, and on the screen once the view has zoomed in on it.
const POCKET_RADIUS: f64 = 2.5;
const POCKET_PIXELS: f64 = 45.0;

/// A window with a part open.
pub struct Bench {
    app: App,
    woken: mpsc::Receiver<()>,
    seconds: f64,
    home: tempfile::TempDir,
    /// From the window's start to the first solid that it had to show, and to the part that can be edited.
    pub opening: [Duration; 2],
}

impl Bench {
    /// The running program must call [`serve_if_worker`] first, since it is its own worker.
    pub fn open(part: &Path) -> Result<Self, Error> {
        Self::open_in(tempfile::tempdir().map_err(|fault| Error::new(fault.to_string()))?, part)
    }

    /// In a new window and a new worker, with what the last ones left in the user's folder.
    pub fn open_again(self, part: &Path) -> Result<Self, Error> {
        drop(self.app);
        Self::open_in(self.home, part)
    }

    fn open_in(home: tempfile::TempDir, part: &Path) -> Result<Self, Error> {
        let launch =
            Launch { file: Some(part.into()), replays: false, grammar: None, time_limit: Duration::from_secs(600) };
        let ((wake, woken), start) = (mpsc::channel(), Instant::now());
        let app = host::start(launch, Home(home.path().into()), Arc::new(move || _ = wake.send(())))?;
        let mut bench = Self { app, woken, seconds: 0.0, home, opening: Default::default() };
        bench.wait_while(|app| app.state().glimpse.is_none());
        let shown = start.elapsed();
        bench.wait();
        bench.opening = [shown, start.elapsed()];
        bench.app.apply(CameraMove::Arrive);
        Ok(bench)
    }

    /// The part's faces and its features.
    pub fn size(&self) -> (usize, usize) {
        let snapshot = &self.app.state().snapshot;
        (snapshot.mesh.as_ref().map_or(0, |mesh| mesh.faces.len()), snapshot.history.features.len())
    }

    fn wait(&mut self) {
        self.wait_while(|_| true);
    }

    fn wait_while(&mut self, goes_on: impl Fn(&App) -> bool) {
        while self.app.state().link.is_busy() && goes_on(&self.app) {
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
            let start = Instant::now();
            (1..=2).for_each(|half| bench.pen(Phase::Move, place((2 * frame + half).into())));
            start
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
            let start = Instant::now();
            bench.pen(Phase::Move, grip - Vector2::x() * (8.0 + f64::from(frame % 40)));
            bench.wait();
            start
        });
        self.pen(Phase::Cancel, grip);
        times
    }

    /// Each is timed from the moment that its `input` gives.
    fn timed_frames(&mut self, frames: u32, input: impl Fn(&mut Self, u32) -> Instant) -> Result<Vec<Duration>, Error> {
        let mut painter = FramePainter::new(headless_gpu()?, FORMAT);
        let target = painter.gpu.texture(FORMAT, [1280, 800], 1, wgpu::TextureUsages::empty());
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1280.0, 800.0)));
        let mut times = Vec::new();
        for frame in 0..frames {
            let start = input(self, frame);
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
        let time = self.cut_pocket(centre.into(), radius)?;
        self.undo(2);
        Ok(time)
    }

    /// The same for a pocket in each of so many clear places on the largest level face, and then for a fillet on its rim.
    pub fn pockets_and_fillets(&mut self, count: usize) -> Result<[Vec<Duration>; 2], Error> {
        let (mut pockets, mut fillets) = (Vec::new(), Vec::new());
        for centre in self.clear_places(count)? {
            let view = self.app.state().viewport.view();
            let middle = Point2::from(view.size) / 2.0;
            self.app.apply(CameraMove::Pan(middle - view.to_screen(centre)));
            self.app.apply(CameraMove::Zoom(view.mm_per_px * POCKET_PIXELS / POCKET_RADIUS, middle));
            pockets.push(self.cut_pocket(centre, POCKET_RADIUS)?);
            let tip = middle - Vector2::x() * POCKET_PIXELS;
            let check = [[-34.0, -18.0], [0.0, 0.0], [-34.0, 18.0]].map(|step| tip + Vector2::from(step));
            fillets.push(self.add_faces("fillet", &check)?);
            self.undo(3);
        }
        Ok([pockets, fillets])
    }

    /// The names of the tenth feature, and of the tenth solid one after the plate.
    pub fn tenth_features(&self) -> Vec<String> {
        let features = &self.app.state().snapshot.history.features;
        let solid = features.iter().filter(|it| it.operation.family() != Family::Placement).nth(10);
        let valued = features.get(9).into_iter().chain(solid).filter(|it| !it.operation.values().is_empty());
        valued.map(|feature| feature.name.clone()).collect()
    }

    /// From an edit of a feature's first value to the new mesh. Each makes it a hundredth less, so none was built before.
    pub fn edits_to_mesh(&mut self, feature: &str, count: usize) -> Result<Vec<Duration>, Error> {
        let edit = |_| {
            let before = self.app.state().snapshot.clone();
            let (command, start) = (before.history.feature(feature).and_then(shrinking), Instant::now());
            command.into_iter().for_each(|command| self.app.apply(command));
            self.wait();
            let (time, now) = (start.elapsed(), &self.app.state().snapshot);
            let is_built = now.mesh != before.mesh && now.states.iter().all(|(status, _)| *status == Status::Ok);
            if is_built { Ok(time) } else { Err(self.failure(&format!("edit of {feature}"))) }
        };
        (0..count).map(edit).collect()
    }

    /// Our own time from pen-up to the end of the frame that shows a clean circle, while the worker rebuilds the whole
    /// part and the earlier circles wait.
    pub fn pen_up_to_clean_shapes(&mut self, count: u32) -> Result<Vec<Duration>, Error> {
        self.app.apply(CameraMove::Isometric);
        self.app.apply(CameraMove::Arrive);
        let features = &self.app.state().snapshot.history.features;
        let first = features.iter().find(|it| it.operation.family() != Family::Placement).and_then(shrinking);
        first.into_iter().for_each(|command| self.app.apply(command));
        // The first frame sends the mesh to the GPU, and has no stroke.
        let mut times = self.timed_frames(count + 1, |bench, frame| {
            let centre = Point2::new(420.0 + 30.0 * f64::from(frame), 400.0);
            let rim = (0..=120).map(|step| centre + unit_at(f64::from(step) * 0.053) * (70.0 + f64::from(step % 3)));
            if frame == 0 { Instant::now() } else { bench.lift_after(&Vec::from_iter(rim)) }
        })?;
        match self.app.state().inking.shapes_just_before(usize::MAX).len() == count as usize {
            true => Ok(times.split_off(1)),
            false => Err(self.failure("clean shape")),
        }
    }

    /// Spread over the face, each with room round it and in sight.
    fn clear_places(&self, count: usize) -> Result<Vec<Point3>, Error> {
        let (state, missing) =
            (self.app.state(), || Error::new("the part has no level face with room for the pockets"));
        let (view, mesh) = (state.viewport.view(), state.snapshot.mesh.as_ref().ok_or_else(missing)?);
        let level = mesh.faces.iter().enumerate().filter(|(_, it)| it.plane.is_some_and(|it| it.normal().z > 0.999));
        let boxed = level.filter_map(|(face, it)| Some((face, it.bounds?.map(|it| Point3::from(it.map(f64::from))))));
        let (face, [low, high]) = greatest(boxed, |(_, [low, high])| (high - low).norm()).ok_or_else(missing)?;
        let is_clear = |centre: &Point3| {
            let ring = |share: f64| (0..12).map(move |step| unit_at(f64::from(step) * TAU / 12.0).push(0.0) * share);
            let mut around = [1.8, 1.0, 0.3].into_iter().flat_map(ring).map(|way| centre + way * POCKET_RADIUS);
            around.all(|point| mesh.face_at(&view, view.to_screen(point)).is_some_and(|(seen, _)| seen == face))
        };
        // Irrational steps never come back to a place.
        let share = |step: u32| Vector3::new(0.754_878, 0.569_840, 0.0).map(|it| (it * f64::from(step)).fract());
        let tried = (1..5000).map(|step| low + (high - low).component_mul(&share(step)));
        Some(Vec::from_iter(tried.filter(is_clear).take(count))).filter(|it| it.len() == count).ok_or_else(missing)
    }

    fn cut_pocket(&mut self, centre: Point3, radius: f64) -> Result<Duration, Error> {
        let view = self.app.state().viewport.view();
        let rim = (0..=40).map(|step| view.to_screen(centre + unit_at(f64::from(step) * 0.16).push(0.0) * radius));
        self.draw(&rim.collect::<Vec<_>>());
        let arrow = [[0.0, 0.0], [0.0, 50.0], [-8.0, 37.0], [0.0, 50.0], [8.0, 37.0]];
        self.add_faces("pocket", &arrow.map(|step| view.to_screen(centre) + Vector2::from(step)))
    }

    fn add_faces(&mut self, feature: &str, gesture: &[Point2]) -> Result<Duration, Error> {
        let (before, time) = (self.size().0, self.draw(gesture));
        if self.size().0 > before { Ok(time) } else { Err(self.failure(feature)) }
    }

    fn failure(&self, what: &str) -> Error {
        let state = self.app.state();
        Error::new(format!(
            "no {what} was made: {}",
            state.messages.complaint.as_ref().unwrap_or(&state.snapshot.hint.label)
        ))
    }

    fn undo(&mut self, steps: usize) {
        (0..steps).for_each(|_| self.app.apply(Command::Undo));
        self.wait();
    }

    fn draw(&mut self, points: &[Point2]) -> Duration {
        let lifted = self.lift_after(points);
        self.wait();
        lifted.elapsed()
    }

    /// Gives the moment of the pen-up.
    fn lift_after(&mut self, points: &[Point2]) -> Instant {
        self.pen(Phase::Down(PointerButton::Tip), points[0]);
        points.iter().for_each(|point| self.pen(Phase::Move, *point));
        let lifted = Instant::now();
        self.pen(Phase::Up(PointerButton::Tip), points[points.len() - 1]);
        lifted
    }
}

fn shrinking(feature: &Feature) -> Option<Command> {
    let (name, value) = *feature.operation.values().first()?;
    Some(Command::Set { name: format!("{}.{name}", feature.name), value: (value.number * 0.99).to_string() })
}
