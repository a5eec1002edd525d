//! The window's host in a browser: a canvas, pointer events, and a WebSocket to the computer that has the kernel.

mod connection;
mod dom;
mod files;
mod host;
mod keys;
mod listeners;
mod picker;
mod pointer;
mod screen;
mod tab;

use std::process::ExitCode;

/// Starts the page, which then lives on in the browser's callbacks.
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        dom::show_notice(&format!("Inkform has stopped. Load the page again, and your work comes back. ({panic})"));
    }));
    wasm_bindgen_futures::spawn_local(async {
        match screen::Screen::new().await {
            Ok(screen) => listeners::start(screen),
            Err(_) => {
                dom::show_notice("Inkform needs WebGL 2. Turn it on in this browser's settings, or use a newer one.")
            }
        }
    });
    ExitCode::SUCCESS
}
