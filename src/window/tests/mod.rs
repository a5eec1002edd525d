//! The window with a kernel in this process, whose answers a test can hold back. No test reads a real clock.

mod drags;
mod opening;
mod strokes;

use super::App;
use super::host::{FileChoice, FileQuery, Host, HostCall, HostEvent, Setup};
use super::pointer::{Device, Phase, Pointer, PointerButton};
use super::preferences::Preferences;
use super::protocol::Request;
use super::render::{Colour, Scene};
use super::scene::scene_of;
use crate::display::MeshUpdate;
use crate::geometry::Point2;
use crate::ink::{Command, Shape, SketchEdit};
use crate::program::home::Home;
use crate::program::service::Service;
use crate::program::worker::Caller;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

const SIZE: [f64; 2] = [1280.0, 800.0];

pub struct Kernel {
    service: RefCell<Service>,
    is_held: Cell<bool>,
    asked: RefCell<VecDeque<Request>>,
    events: RefCell<VecDeque<HostEvent>>,
    seconds: Cell<f64>,
    /// How often the present request has looked at the clock or for a newer request.
    looks: Cell<u32>,
    /// The next request is there only after so many looks, as if it had come in the middle of a build.
    looks_until_next: Cell<u32>,
}

impl Kernel {
    pub fn new(home: Option<Home>) -> Rc<Self> {
        let (is_held, asked, events, seconds, looks, looks_until_next) = Default::default();
        Rc::new(Self {
            service: Service::new(false, home).into(),
            is_held,
            asked,
            events,
            seconds,
            looks,
            looks_until_next,
        })
    }

    fn answer_next(self: &Rc<Self>) {
        let Some(request) = self.asked.borrow_mut().pop_front() else { return };
        self.looks.set(0);
        let reply = self.service.borrow_mut().answer(request, self.clone());
        self.events.borrow_mut().push_back(HostEvent::Replied(reply.into()));
    }

    fn look(&self) -> u32 {
        self.looks.replace(self.looks.get() + 1)
    }
}

impl Caller for Kernel {
    /// Each pair of looks is ten seconds after the last, so features are slow and meshing takes no time.
    fn waited(&self) -> Duration {
        Duration::from_secs(10) * (1 + self.look() / 2)
    }

    fn has_moved_on(&self) -> bool {
        self.look() >= self.looks_until_next.get() && self.asked.borrow().front().is_some_and(Request::gives_snapshot)
    }

    fn show(&self, mesh: MeshUpdate) {
        self.events.borrow_mut().push_back(HostEvent::Glimpsed(mesh));
    }
}

impl Host for Rc<Kernel> {
    fn seconds(&self) -> f64 {
        self.seconds.get()
    }

    fn call(&mut self, _: HostCall) -> Option<HostEvent> {
        None
    }

    fn send(&mut self, request: &Request) {
        self.asked.borrow_mut().push_back(request.clone());
    }

    fn poll(&mut self) -> Option<HostEvent> {
        if self.is_held.get() {
            return None;
        }
        if self.events.borrow().is_empty() {
            self.answer_next();
        }
        self.events.borrow_mut().pop_front()
    }

    fn progress(&self) -> Option<String> {
        None
    }

    fn file_dialog(&mut self, _: &egui::Context, _: Option<FileQuery>) -> Option<FileChoice> {
        None
    }
}

pub fn app_with(kernel: &Rc<Kernel>, mut preferences: Preferences, is_tablet: bool) -> App {
    preferences.has_seen_help = true;
    let (start, replays, grammar, salvage, wide_font) = Default::default();
    let exports = crate::program::home::exports();
    let setup = Setup { start, replays, grammar, preferences, salvage, exports, wide_font, is_tablet };
    App::new(setup, Box::new(kernel.clone()))
}

/// Its kernel answers only when the test says so.
struct Window {
    app: App,
    kernel: Rc<Kernel>,
}

impl Window {
    fn new(home: Option<Home>) -> Self {
        let kernel = Kernel::new(home);
        let mut window = Self { app: app_with(&kernel, Preferences::default(), false), kernel };
        window.catch_up();
        window
    }

    /// An open sketch with a rectangle of 100 by 60 about the origin, seen from above.
    fn with_rectangle() -> Self {
        let mut window = Self::new(None);
        let rectangle = SketchEdit::Shape { shape: Shape::Rectangle, from: [440.0, 280.0], to: [840.0, 520.0] };
        window.app.apply(Command::Sketch(rectangle));
        window.catch_up();
        window
    }

    /// Answers everything, and lets all that moves come to rest.
    fn catch_up(&mut self) {
        self.kernel.is_held.set(false);
        self.app.poll();
        self.kernel.is_held.set(true);
        (0..3).for_each(|_| _ = self.frame_after(0.4));
    }

    /// Takes in one event of the kernel's, and says whether it was an answer with a snapshot.
    fn hear_one(&mut self) -> bool {
        self.kernel.is_held.set(false);
        let event = self.kernel.poll().expect("something was asked");
        self.kernel.is_held.set(true);
        let has_snapshot = matches!(&event, HostEvent::Replied(reply) if reply.snapshot.is_some());
        self.app.notify(event);
        has_snapshot
    }

    /// Gives each text that the panels show, with its middle.
    fn frame_after(&mut self, seconds: f64) -> Vec<(String, Point2)> {
        self.kernel.seconds.update(|now| now + seconds);
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, SIZE.map(|side| side as f32).into()));
        let input = egui::RawInput { screen_rect, time: Some(self.kernel.seconds.get()), ..Default::default() };
        let mut output = self.app.run_panels(input, SIZE);
        output.textures_delta.clear();
        let texts = output.shapes.iter().filter_map(|clipped| {
            let egui::Shape::Text(text) = &clipped.shape else { return None };
            let middle = text.visual_bounding_rect().center();
            Some((text.galley.text().to_string(), Point2::new(middle.x.into(), middle.y.into())))
        });
        texts.collect()
    }

    fn place_of(&mut self, words: &str) -> Option<Point2> {
        self.frame_after(0.0).into_iter().find(|(text, _)| text.contains(words)).map(|(_, middle)| middle)
    }

    fn next_scene(&mut self) -> Scene {
        self.frame_after(0.0);
        scene_of(self.app.state())
    }

    /// The corners of all that the next frame draws in a colour, over the solid.
    fn drawn_in(&mut self, colour: Colour) -> Vec<Point2> {
        self.next_scene().over.corners_in(colour)
    }

    fn pen(&mut self, phase: Phase, at: Point2) {
        self.app.point(Pointer { device: Device::Pen, phase, at, pressure: None, seconds: self.kernel.seconds.get() });
    }

    fn draw(&mut self, points: &[Point2]) {
        self.pen(Phase::Down(PointerButton::Tip), points[0]);
        points.iter().for_each(|at| self.pen(Phase::Move, *at));
        self.pen(Phase::Up(PointerButton::Tip), points[points.len() - 1]);
    }
}
