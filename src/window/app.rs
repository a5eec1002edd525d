//! The window as its platform drives it: input goes in, and frames come out.

use super::apply;
use super::host::{Host, HostEvent, Setup};
use super::input::canvas::PointerInput;
use super::input::keyboard::{self, Keyboard};
use super::input::pointer::Pointer;
use super::input::router::{Hand, Router};
use super::intent::Intent;
use super::panels::{self, Layout, Panel, PanelOutput};
use super::render::WindowFrame;
use super::scene::scene_of;
use super::state::State;

/// Joins the state to the input, the panels and the host.
pub struct App {
    state: State,
    host: Box<dyn Host>,
    router: Router,
    pointer: PointerInput,
    keyboard: Keyboard,
    /// Between frames it holds only the labels that were last painted.
    output: PanelOutput,
}

impl App {
    pub fn new(mut setup: Setup, host: Box<dyn Host>) -> Self {
        let wide_font = setup.wide_font.take();
        let (state, first) = State::new(setup);
        let (router, pointer, keyboard, output) = Default::default();
        let mut app = Self { state, host, router, pointer, keyboard, output };
        panels::dress(app.context(), wide_font, app.state.is_tablet);
        app.tell_host();
        first.into_iter().for_each(|leave| app.apply(leave));
        app
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn context(&self) -> &egui::Context {
        &self.pointer.context
    }

    pub fn seconds(&self) -> f64 {
        self.host.seconds()
    }

    pub fn title(&self) -> String {
        format!("{}{} - Inkform", self.state.file.title(), if self.state.is_unsaved() { "*" } else { "" })
    }

    pub fn apply(&mut self, intent: impl Into<Intent>) {
        apply::intent(&mut self.state, intent.into());
        self.tell_host();
    }

    pub fn notify(&mut self, event: HostEvent) {
        match event {
            HostEvent::WideFont(font) => panels::dress(self.context(), Some(font), self.state.is_tablet),
            event => apply::host_event(&mut self.state, event, self.host.seconds()),
        }
        self.tell_host();
    }

    /// Takes in the host's events, and says whether there were any.
    pub fn poll(&mut self) -> bool {
        std::iter::from_fn(|| self.host.poll().map(|event| self.notify(event))).count() > 0
    }

    /// The calls go first, so that an event is in the journal before the worker has it.
    fn tell_host(&mut self) {
        while let Some(call) = self.state.calls.pop_front() {
            self.host.call(call).into_iter().for_each(|event| self.notify(event));
        }
        while let Some(request) = self.state.link.next_unsent() {
            self.host.send(request);
        }
    }

    /// The panels hear of a pointer only through the router, so that a palm cannot press a button.
    pub fn point(&mut self, pointer: Pointer) {
        let preferences = &self.state.preferences;
        let finger_draws = preferences.finger_draws || !self.state.is_tablet;
        for action in self.router.route(pointer, Hand { is_left: preferences.left_handed, finger_draws }) {
            let intents = self.pointer.intents(action, &self.state, &self.output);
            intents.into_iter().for_each(|intent| self.apply(intent));
        }
    }

    pub fn hold_keys(&mut self, shift: bool, alt: bool) {
        self.pointer.modifiers = egui::Modifiers { shift, alt, ..Default::default() };
    }

    /// For a wheel or a touchpad. It says whether the canvas took it; if not, it is the panels' to scroll by.
    pub fn zoom(&mut self, factor: f64) -> bool {
        self.pointer.zoom(factor, &self.state).map(|intent| self.apply(intent)).is_some()
    }

    /// Whether a press or a release has yet to reach the panels.
    #[cfg(target_family = "wasm")]
    pub fn has_unseen_presses(&self) -> bool {
        self.pointer.has_panel_events()
    }

    /// `size` is in logical pixels.
    pub fn frame(&mut self, input: egui::RawInput, size: [f64; 2]) -> WindowFrame {
        let mut output = self.run_panels(input, size);
        let panels = self.context().tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point);
        WindowFrame { scene: scene_of(&self.state), panels, output }
    }

    /// A frame that is not drawn.
    pub fn run_panels(&mut self, mut input: egui::RawInput, size: [f64; 2]) -> egui::FullOutput {
        let context = self.context().clone();
        self.keyboard.pace(&mut input.events, &self.state, &context);
        input.events.extend(self.pointer.next_panel_events());
        context.set_theme(egui::Theme::from_dark_mode(self.state.palette().is_dark));
        Layout::choose(&context, &self.state);
        context.run_ui(input, |ui| {
            if apply::advance(&mut self.state, size, self.host.seconds(), self.host.progress()) {
                context.request_repaint();
            }
            self.tell_host();
            for (index, event) in ui.input(|input| input.events.clone()).iter().enumerate() {
                keyboard::shortcut(ui, index, event, &self.state).into_iter().for_each(|intent| self.apply(intent));
            }
            self.output.labels.clear();
            self.output.sizes.clear();
            self.output.fresh_value = None;
            panels::shown(&self.state).for_each(|panel| self.show(ui, panel));
            let choice = self.host.file_dialog(&context, self.state.file_query());
            self.output.intents.extend(choice.map(Intent::AnswerFileDialog));
            self.show(ui, panels::question);
        })
    }

    /// Each panel sees what those before it asked for.
    fn show(&mut self, ui: &egui::Ui, panel: Panel) {
        panel(ui, &self.state, &mut self.output);
        for intent in std::mem::take(&mut self.output.intents) {
            self.apply(intent);
            self.context().request_repaint();
        }
    }
}
