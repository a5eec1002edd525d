//! The event loop. It sleeps until something happens, and draws only when something has changed.

use super::host::{self, Launch};
use super::pen::{PenSource, PenTracker};
use super::pointer::Translator;
use crate::ink::View;
use crate::program::home::Home;
use crate::support::error::{Error, Result};
use crate::window::host::HostEvent;
use crate::window::render::WindowSurface;
use crate::window::{App, Leave};
use egui::ViewportId;
use std::sync::Arc;
use std::time::{Duration, Instant};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{MouseScrollDelta, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::window::{Theme, Window, WindowId};

/// A notch of the wheel zooms by this factor, as do this many pixels of a touchpad's scroll.
const NOTCH: (f64, f64) = (1.15, 40.0);

pub fn run(launch: Launch) -> Result<()> {
    let (event_loop, pens) = event_loop().map_err(|_| {
        Error::new("there is no display to open a window on")
            .remedy("Start it from a desktop. `inkform convert`, `inspect` and `render` need none.")
    })?;
    let proxy = event_loop.create_proxy();
    let app = host::start(launch, Home::of_user(), Arc::new(move || proxy.send_event(()).unwrap_or(())))?;
    let (translator, pen) = Default::default();
    let mut handler = EventHandler { app, translator, pens, pen, open: None, redraw_at: None, fault: None };
    event_loop.run_app(&mut handler).map_err(|fault| {
        Error::new(format!("the window was lost: {fault}"))
            .remedy("Start Inkform again, and it will offer your work back.")
    })?;
    handler.fault.map_or(Ok(()), Err)
}

fn event_loop() -> std::result::Result<(EventLoop<()>, PenSource), winit::error::EventLoopError> {
    let mut builder = EventLoop::builder();
    // On Wayland, winit's title bar does not answer to a pen. XWayland passes pens on whole.
    #[cfg(all(unix, not(target_os = "macos")))]
    if std::env::var_os("DISPLAY").is_some_and(|display| !display.is_empty()) {
        winit::platform::x11::EventLoopBuilderExtX11::with_x11(&mut builder);
    }
    let pens = PenSource::before(&mut builder);
    Ok((builder.build()?, pens))
}

struct EventHandler {
    app: App,
    translator: Translator,
    pens: PenSource,
    pen: PenTracker,
    open: Option<OpenWindow>,
    redraw_at: Option<Instant>,
    fault: Option<Error>,
}

struct OpenWindow {
    window: Arc<Window>,
    surface: WindowSurface,
    egui: egui_winit::State,
    title: String,
}

impl EventHandler {
    fn open(&mut self, event_loop: &ActiveEventLoop) -> Result<OpenWindow> {
        // At 200%, a laptop's screen is smaller than the usual size.
        let screen =
            event_loop.primary_monitor().map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
        let [width, height] = View::default().size;
        let size = screen.map_or([width, height], |screen| [width.min(screen.width), height.min(screen.height)]);
        let attributes =
            Window::default_attributes().with_title("Inkform").with_inner_size(LogicalSize::<f64>::from(size));
        let window = event_loop.create_window(attributes.with_min_inner_size(LogicalSize::new(760.0, 530.0)));
        let window = Arc::new(window.map_err(|fault| Error::new(format!("the window could not be opened: {fault}")))?);
        self.app.notify(HostEvent::SystemIsDark(window.theme() == Some(Theme::Dark)));
        let scale = Some(window.scale_factor() as f32);
        let egui = egui_winit::State::new(self.app.context().clone(), ViewportId::ROOT, &window, scale, None, None);
        let instance = wgpu::InstanceDescriptor::new_with_display_handle_from_env(Box::new(window.clone()));
        let surface = pollster::block_on(WindowSurface::new(instance, window.clone().into()))?;
        self.pens.attach(&window);
        Ok(OpenWindow { surface, window, egui, title: String::new() })
    }

    fn follow_pen(&mut self) {
        let Some(OpenWindow { window, .. }) = &self.open else { return };
        for sample in self.pens.samples(window.scale_factor()) {
            self.app.point(self.pen.pointer(sample, self.app.seconds()));
            window.request_redraw();
        }
    }

    fn redraw(&mut self) {
        let Some(OpenWindow { window, surface, egui, title }) = &mut self.open else { return };
        let size = <[f64; 2]>::from(window.inner_size().to_logical::<f64>(window.scale_factor()));
        let mut frame = self.app.frame(egui.take_egui_input(window), size.map(|side| side.max(1.0)));
        egui.handle_platform_output(window, std::mem::take(&mut frame.output.platform_output));
        let delay = match surface.present(window.inner_size().into(), &mut frame, || window.pre_present_notify()) {
            true => frame.output.viewport_output.get(&ViewportId::ROOT).map_or(Duration::MAX, |it| it.repaint_delay),
            false => Duration::from_millis(16),
        };
        self.redraw_at = Instant::now().checked_add(delay);
        if std::mem::replace(title, self.app.title()) != *title {
            window.set_title(title);
        }
    }
}

impl ApplicationHandler for EventHandler {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.open.is_none() {
            match self.open(event_loop) {
                Ok(open) => self.open = Some(open),
                Err(fault) => self.fault = Some(fault),
            }
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if event == WindowEvent::RedrawRequested {
            return self.redraw();
        }
        // X11 sends a pen as a mouse too. Coming second, that is known for an echo.
        if matches!(event, WindowEvent::MouseInput { .. }) {
            self.follow_pen();
        }
        let (Some(OpenWindow { window, egui, .. }), app) = (&mut self.open, &mut self.app) else { return };
        window.request_redraw();
        if let Some(pointer) = self.translator.pointer(&event, window.scale_factor(), app.seconds()) {
            return app.point(pointer);
        }
        let notches = |delta| match delta {
            MouseScrollDelta::LineDelta(_, lines) => f64::from(lines),
            MouseScrollDelta::PixelDelta(pixels) => pixels.y / window.scale_factor() / NOTCH.1,
        };
        match &event {
            WindowEvent::CloseRequested => return app.apply(Leave::Quit),
            WindowEvent::DroppedFile(path) => return app.apply(Leave::Open(path.clone())),
            WindowEvent::ThemeChanged(theme) => app.notify(HostEvent::SystemIsDark(*theme == Theme::Dark)),
            WindowEvent::PinchGesture { delta, .. } if delta.is_finite() && app.zoom(delta.exp()) => return,
            WindowEvent::MouseWheel { delta, .. } if app.zoom(NOTCH.0.powf(notches(*delta))) => return,
            WindowEvent::ModifiersChanged(keys) => app.hold_keys(keys.state().shift_key(), keys.state().alt_key()),
            _ => {}
        }
        _ = egui.on_window_event(window, &event);
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.follow_pen();
        let is_due = self.redraw_at.take_if(|when| *when <= Instant::now()).is_some();
        if self.app.poll() || is_due {
            self.open.iter().for_each(|open| open.window.request_redraw());
        }
        if self.app.state().has_quit || self.fault.is_some() {
            event_loop.exit();
        }
        event_loop.set_control_flow(self.redraw_at.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    /// The surface, the clipboard and the pens must go before the display that they use.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        (self.pens, self.open) = (PenSource::None, None);
    }
}
