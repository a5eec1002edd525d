//! The event loop. It sleeps until something happens, and draws only when something has changed.

use super::canvas::is_on_panel;
use super::files::Leave;
use super::pointer::Translator;
use super::state::App;
use super::surface::{Panelling, Surface};
use super::{Launch, preferences, style};
use crate::ink::View;
use crate::support::error::{Error, Result};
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
    let event_loop = event_loop().map_err(|_| {
        Error::new("there is no display to open a window on")
            .remedy("Start it from a desktop. `inkform convert`, `inspect` and `render` need none.")
    })?;
    let proxy = event_loop.create_proxy();
    let app = App::new(launch, preferences::home(), Arc::new(move || proxy.send_event(()).unwrap_or(())))?;
    let mut shell = Shell {
        app,
        context: style::new_context(),
        translator: Translator::default(),
        began: Instant::now(),
        open: None,
        redraw_at: None,
        fault: None,
    };
    event_loop.run_app(&mut shell).map_err(|fault| {
        Error::new(format!("the window was lost: {fault}"))
            .remedy("Start Inkform again, and it will offer your work back.")
    })?;
    shell.fault.map_or(Ok(()), Err)
}

fn event_loop() -> std::result::Result<EventLoop<()>, winit::error::EventLoopError> {
    let mut builder = EventLoop::builder();
    // winit has no tablet protocol on Wayland, where a pen would move and never touch. XWayland passes it on as a mouse.
    #[cfg(all(unix, not(target_os = "macos")))]
    if std::env::var_os("DISPLAY").is_some_and(|display| !display.is_empty()) {
        winit::platform::x11::EventLoopBuilderExtX11::with_x11(&mut builder);
    }
    builder.build()
}

struct Shell {
    app: App,
    context: egui::Context,
    translator: Translator,
    began: Instant,
    open: Option<Open>,
    redraw_at: Option<Instant>,
    fault: Option<Error>,
}

struct Open {
    window: Arc<Window>,
    surface: Surface,
    egui: egui_winit::State,
    title: String,
}

impl Shell {
    fn open(&mut self, event_loop: &ActiveEventLoop) -> Result<Open> {
        // At 200%, a laptop's screen is smaller than the usual size.
        let screen =
            event_loop.primary_monitor().map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
        let [width, height] = View::default().size;
        let size = screen.map_or([width, height], |screen| [width.min(screen.width), height.min(screen.height)]);
        let attributes =
            Window::default_attributes().with_title("Inkform").with_inner_size(LogicalSize::<f64>::from(size));
        let window = event_loop.create_window(attributes.with_min_inner_size(LogicalSize::new(760.0, 530.0)));
        let window = Arc::new(window.map_err(|fault| Error::new(format!("the window could not be opened: {fault}")))?);
        self.app.desktop_is_dark = window.theme() == Some(Theme::Dark);
        let egui = egui_winit::State::new(
            self.context.clone(),
            egui::ViewportId::ROOT,
            &window,
            Some(window.scale_factor() as f32),
            None,
            None,
        );
        Ok(Open { surface: Surface::new(&window)?, window, egui, title: String::new() })
    }

    fn redraw(&mut self) {
        let Some(open) = &mut self.open else { return };
        self.app.viewport.size =
            <[f64; 2]>::from(open.window.inner_size().to_logical::<f64>(open.window.scale_factor()))
                .map(|side| side.max(1.0));
        let input = open.egui.take_egui_input(&open.window);
        let output = self.app.run_panels(&self.context, input);
        open.egui.handle_platform_output(&open.window, output.platform_output);
        let scale = output.pixels_per_point;
        let panels = Panelling {
            primitives: self.context.tessellate(output.shapes, scale),
            textures: output.textures_delta,
            scale,
        };
        let is_done = open.surface.present(&open.window, &self.app.scene(), panels);
        let delay = output
            .viewport_output
            .get(&egui::ViewportId::ROOT)
            .map_or(Duration::MAX, |viewport| viewport.repaint_delay);
        self.redraw_at = Instant::now().checked_add(if is_done { delay } else { Duration::from_millis(16) });

        let title = format!("{}{} - Inkform", self.app.title(), if self.app.is_unsaved() { "*" } else { "" });
        if open.title != title {
            open.window.set_title(&title);
            open.title = title;
        }
    }
}

impl ApplicationHandler for Shell {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.open.is_none() {
            match self.open(event_loop) {
                Ok(open) => self.open = Some(open),
                Err(fault) => self.fault = Some(fault),
            }
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        self.app.seconds = self.began.elapsed().as_secs_f64();
        if event == WindowEvent::RedrawRequested {
            return self.redraw();
        }
        let (Some(open), app) = (&mut self.open, &mut self.app) else { return };
        open.window.request_redraw();
        // The panels hear of the pointer only through the router, so that a palm cannot press a button.
        if let Some(pointer) = self.translator.pointer(&event, open.window.scale_factor(), app.seconds) {
            return app.point(pointer, &self.context);
        }
        let may_zoom = !is_on_panel(&self.context, app.canvas.cursor) && app.inking.live.is_empty();
        match event {
            WindowEvent::CloseRequested => app.leave(Leave::Quit),
            WindowEvent::DroppedFile(path) => app.leave(Leave::Open(path)),
            WindowEvent::ThemeChanged(theme) => app.desktop_is_dark = theme == Theme::Dark,
            WindowEvent::PinchGesture { delta, .. } if may_zoom && delta.is_finite() => {
                app.viewport.zoom(delta.exp(), app.canvas.cursor)
            }
            WindowEvent::MouseWheel { delta, .. } if may_zoom => {
                let notches = match delta {
                    MouseScrollDelta::LineDelta(_, lines) => f64::from(lines),
                    MouseScrollDelta::PixelDelta(pixels) => pixels.y / open.window.scale_factor() / NOTCH.1,
                };
                app.viewport.zoom(NOTCH.0.powf(notches), app.canvas.cursor);
            }
            other => {
                let _ = open.egui.on_window_event(&open.window, &other);
                if let WindowEvent::ModifiersChanged(keys) = other {
                    app.canvas.modifiers = egui::Modifiers {
                        shift: keys.state().shift_key(),
                        alt: keys.state().alt_key(),
                        ..Default::default()
                    };
                }
            }
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.app.seconds = self.began.elapsed().as_secs_f64();
        let is_due = self.redraw_at.take_if(|when| *when <= Instant::now()).is_some();
        if self.app.hear() || is_due {
            self.open.iter().for_each(|open| open.window.request_redraw());
        }
        if self.app.has_quit || self.fault.is_some() {
            event_loop.exit();
        }
        event_loop.set_control_flow(self.redraw_at.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    /// The surface and the clipboard must go before the display that they use.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}
