//! The few parts of the browser that the rest of the page shares.

use wasm_bindgen::prelude::*;
use web_sys::{AddEventListenerOptions, Document, EventTarget, HtmlElement, Window};

pub fn window() -> Window {
    web_sys::window().expect("a page has a window")
}

pub fn document() -> Document {
    window().document().expect("a page has a document")
}

pub fn body() -> HtmlElement {
    document().body().expect("index.html has a body")
}

pub fn element<Element: JsCast>(id: &str) -> Element {
    document().get_element_by_id(id).expect("index.html has it").unchecked_into()
}

/// Since the page began to load, as its events count time.
pub fn seconds() -> f64 {
    window().performance().map_or(0.0, |clock| clock.now() / 1000.0)
}

/// It covers the whole page, unless it is empty.
pub fn show_notice(words: &str) {
    element::<HtmlElement>("notice").set_text_content(Some(words));
}

/// `data-NAME` on the body, for scripts that drive the page.
pub fn flag(name: &str, is_set: bool) {
    body().toggle_attribute_with_force(&format!("data-{name}"), is_set).ok();
}

/// For as long as the page lives. The handler may prevent what the browser would do.
pub fn listen<Event: JsCast>(target: &EventTarget, kind: &str, mut handler: impl FnMut(Event) + 'static) {
    let handler = Closure::<dyn FnMut(JsValue)>::new(move |event: JsValue| handler(event.unchecked_into()));
    let options = AddEventListenerOptions::new();
    options.set_passive(false);
    let handler = handler.into_js_value();
    target
        .add_event_listener_with_callback_and_add_event_listener_options(kind, handler.unchecked_ref(), &options)
        .ok();
}

pub fn after(seconds: f64, then: impl FnOnce() + 'static) {
    let (then, milliseconds) = (Closure::once_into_js(then), (seconds * 1000.0).ceil() as i32);
    window().set_timeout_with_callback_and_timeout_and_arguments_0(then.unchecked_ref(), milliseconds).ok();
}

pub fn property(object: &JsValue, name: &str) -> JsValue {
    js_sys::Reflect::get(object, &name.into()).unwrap_or_default()
}

pub fn stored(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// Whether it was stored. A browser may have no room, or allow none.
pub fn store(key: &str, value: Option<&str>) -> bool {
    let Ok(Some(storage)) = window().local_storage() else { return false };
    value.map_or_else(|| storage.remove_item(key), |value| storage.set_item(key, value)).is_ok()
}
