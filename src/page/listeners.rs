//! The browser's events, each passed to the page. Nothing is drawn unless one of them calls for it.

use super::dom::{self, listen, property};
use super::files;
use super::keys::modifiers_of;
use super::screen::Screen;
use super::tab::Tab;
use crate::remote::messages::Closing;
use egui::ViewportId;
use js_sys::Uint8Array;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{
    Event, EventTarget, HtmlCanvasElement, InputEvent, KeyboardEvent, MessageEvent, PointerEvent, WheelEvent,
};

const BEAT_SECONDS: f64 = 1.0;
/// A wheel zooms by a factor of e in so many pixels. A touchpad's pinch comes as a wheel with Ctrl, in far fewer.
const ZOOM_PIXELS: (f64, f64) = (700.0, 100.0);
const LINE_PIXELS: f64 = 33.0;

/// A handle on the page for a callback.
#[derive(Clone)]
struct Page(Rc<RefCell<Tab>>);

pub fn start(screen: Screen) {
    let page = Page(Rc::new(RefCell::new(Tab::new(screen))));
    page.follow_pointers(&dom::element("canvas"));
    page.follow_keys();
    page.follow_browser();
    if !page.0.borrow().connection.has_secret() {
        page.change(|tab| tab.shut_out(Closing::Unpaired, ""));
    }
    page.beat();
}

impl Page {
    fn change(&self, change: impl FnOnce(&mut Tab)) {
        // Moving the focus can raise an event inside another's handler, which then has nothing to add.
        let Ok(mut tab) = self.0.try_borrow_mut() else { return };
        change(&mut tab);
        tab.settle();
        self.request_frame(&mut tab);
    }

    fn on<Kind: JsCast>(&self, target: &EventTarget, kind: &str, handler: impl Fn(&mut Tab, Kind) + 'static) {
        let page = self.clone();
        listen(target, kind, move |event| page.change(|tab| handler(tab, event)));
    }

    fn request_frame(&self, tab: &mut Tab) {
        if !std::mem::replace(&mut tab.is_frame_requested, true) {
            let page = self.clone();
            dom::window().request_animation_frame(Closure::once_into_js(move || page.frame()).unchecked_ref()).ok();
        }
    }

    fn frame(&self) {
        let tab = &mut *self.0.borrow_mut();
        tab.is_frame_requested = false;
        let Some(app) = tab.app.as_mut().filter(|_| !tab.has_lost_graphics) else { return };
        let output = tab.screen.draw(app);
        if app.state().is_at_rest() {
            dom::flag("ready", true);
        }
        if tab.wants_keys(&output) != tab.keys.is_wanted() {
            tab.keys.want(tab.wants_keys(&output));
        }
        tab.settle();
        let delay = output.viewport_output.get(&ViewportId::ROOT).map_or(f64::MAX, |it| it.repaint_delay.as_secs_f64());
        dom::flag("moving", delay == 0.0);
        if delay == 0.0 {
            self.request_frame(tab);
        } else if delay < 60.0 && tab.frame_due.is_none_or(|due| dom::seconds() + delay < due) {
            let page = self.clone();
            tab.frame_due = Some(dom::seconds() + delay);
            dom::after(delay, move || page.change(|tab| tab.frame_due = None));
        }
    }

    fn follow_pointers(&self, canvas: &HtmlCanvasElement) {
        for kind in ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerleave"] {
            let own = canvas.clone();
            self.on(canvas, kind, move |tab, event: PointerEvent| {
                if kind == "pointerdown" {
                    own.set_pointer_capture(event.pointer_id()).ok();
                }
                let pointers = tab.pointers.of(&event);
                let Some(app) = &mut tab.app else { return };
                app.hold_keys(event.shift_key(), event.alt_key());
                pointers.into_iter().for_each(|pointer| app.point(pointer));
                // A browser opens its keyboard, its files or its full screen only while it handles the tap itself.
                if kind == "pointerup" && app.has_unseen_presses() {
                    while app.has_unseen_presses() {
                        tab.screen.pass(app);
                    }
                    // One more, to show what the tap opened.
                    let output = tab.screen.pass(app);
                    tab.keys.want(tab.wants_keys(&output));
                }
            });
        }
        // Safari would still select, magnify or take ink as handwriting, and a press would take the focus.
        for kind in ["touchstart", "touchmove", "touchend", "gesturestart", "contextmenu", "mousedown", "dblclick"] {
            listen(canvas, kind, |event: Event| {
                if event.cancelable() {
                    event.prevent_default();
                }
            });
        }
        self.on(canvas, "wheel", |tab, event: WheelEvent| {
            event.prevent_default();
            let pixels =
                -event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { LINE_PIXELS };
            let factor = (pixels / if event.ctrl_key() { ZOOM_PIXELS.1 } else { ZOOM_PIXELS.0 }).exp();
            if tab.app.as_mut().is_some_and(|app| !app.zoom(factor)) {
                let (unit, delta) = (egui::MouseWheelUnit::Point, egui::vec2(0.0, pixels as f32));
                let (phase, modifiers) = (egui::TouchPhase::Move, egui::Modifiers::NONE);
                tab.screen.events.push(egui::Event::MouseWheel { unit, delta, phase, modifiers });
            }
        });
        self.on(canvas, "webglcontextlost", |tab, _: Event| {
            tab.has_lost_graphics = true;
            dom::show_notice("Inkform loads again as soon as it can reach the computer. Your work is kept.");
        });
    }

    fn follow_keys(&self) {
        for kind in ["keydown", "keyup"] {
            self.on(&dom::document(), kind, move |tab, event: KeyboardEvent| {
                tab.screen.events.push(egui::Event::ModifiersChanged(modifiers_of(&event)));
                tab.screen.events.extend(if kind == "keydown" { tab.keys.pressed(&event) } else { Vec::new() });
            });
        }
        self.on(&dom::element("keys"), "input", |tab, event: InputEvent| {
            tab.need_letters(&event.data().unwrap_or_default());
            tab.screen.events.extend(tab.keys.typed(event.is_composing()));
        });
    }

    fn follow_browser(&self) {
        let window = dom::window();
        self.on(&window, "resize", |_, _: Event| {});
        self.on(&dom::document(), "visibilitychange", |tab, _: Event| tab.note_theme());
        self.on(&window, "offline", |tab, _: Event| _ = tab.disconnect());
        // A new code has been scanned in this tab.
        listen(&window, "hashchange", |_: Event| _ = dom::window().location().reload());
        let page = self.clone();
        listen(&dom::element("upload"), "change", move |_: Event| {
            let page = page.clone();
            spawn_local(async move {
                let file = files::uploaded().await;
                page.change(|tab| _ = tab.remote.borrow_mut().picker.as_mut().map(|picker| picker.fetched = file));
            });
        });
    }

    fn beat(&self) {
        let page = self.clone();
        dom::after(BEAT_SECONDS, move || page.beat());
        if self.0.borrow_mut().connection.beat() {
            self.change(|tab| _ = tab.disconnect());
        }
        let tab = &mut *self.0.borrow_mut();
        match tab.remote.borrow().client.heartbeat() {
            Some(_) if tab.has_lost_graphics => _ = dom::window().location().reload(),
            Some(beat) => tab.connection.send(&beat),
            None if tab.is_shut_out => {}
            None => tab.connection.open().into_iter().for_each(|socket| self.follow_socket(&socket)),
        }
    }

    fn follow_socket(&self, socket: &web_sys::WebSocket) {
        let own = socket.clone();
        self.on(socket, "open", move |tab, _: Event| _ = own.send_with_str(&tab.remote.borrow().client.hello()));
        let (page, own) = (self.clone(), socket.clone());
        listen(socket, "message", move |event: MessageEvent| {
            let bytes = Uint8Array::new(&event.data()).to_vec();
            let has_news = page.0.borrow().connection.is(&own) && page.0.borrow_mut().hear(&bytes);
            if has_news {
                page.change(|_| {});
            }
        });
        let (page, own) = (self.clone(), socket.clone());
        self.on(socket, "close", move |tab, event: Event| {
            let closing = property(&event, "code").as_f64().and_then(|code| Closing::of(code as u16));
            match closing.filter(|closing| *closing != Closing::TooFast) {
                _ if !tab.connection.is(&own) => {}
                Some(closing) => tab.shut_out(closing, &property(&event, "reason").as_string().unwrap_or_default()),
                None if tab.disconnect() => {}
                None => {
                    let (page, is_refused) = (page.clone(), tab.connection.is_refused());
                    spawn_local(async move {
                        if is_refused.await == Some(true) {
                            page.change(|tab| tab.shut_out(Closing::Unpaired, ""));
                        }
                    });
                }
            }
        });
    }
}
