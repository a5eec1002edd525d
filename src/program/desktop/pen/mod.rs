//! The pen, read from the window system itself. winit would give it as a mouse or a finger, or not at all.

mod sample;
#[cfg(target_os = "linux")]
mod wayland;
#[cfg(windows)]
mod windows;
#[cfg(target_os = "linux")]
mod x11;

pub use sample::{PenSample, PenTracker};

use winit::event_loop::EventLoopBuilder;
use winit::window::Window;

/// Where the samples come from. macOS has no source yet, so a pen there is a mouse.
#[derive(Default)]
pub enum PenSource {
    #[default]
    None,
    #[cfg(target_os = "linux")]
    X11(Box<x11::Pens>),
    #[cfg(target_os = "linux")]
    Wayland(Box<wayland::Pens>),
    #[cfg(windows)]
    Windows(std::sync::mpsc::Receiver<PenSample>),
}

impl PenSource {
    /// Windows must be listened to before the event loop is built.
    #[cfg_attr(not(windows), expect(unused_variables))]
    pub fn before(builder: &mut EventLoopBuilder<()>) -> Self {
        std::cfg_select! {
            windows => { Self::Windows(windows::listen(builder)) }
            _ => { Self::None }
        }
    }

    /// It must be dropped before the event loop is.
    #[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
    pub fn attach(&mut self, window: &Window) {
        #[cfg(target_os = "linux")]
        {
            let on_x11 = x11::Pens::of(window).map(|pens| Self::X11(pens.into()));
            *self =
                on_x11.or_else(|| wayland::Pens::of(window).map(|pens| Self::Wayland(pens.into()))).unwrap_or_default();
        }
    }

    /// Those since the last call, in logical pixels. `scale` is device pixels to a logical one.
    #[cfg_attr(not(any(target_os = "linux", windows)), expect(unused_variables))]
    pub fn samples(&mut self, scale: f64) -> Vec<PenSample> {
        match self {
            Self::None => Vec::new(),
            #[cfg(target_os = "linux")]
            Self::X11(pens) => pens.samples().into_iter().map(|it| PenSample { at: it.at / scale, ..it }).collect(),
            #[cfg(target_os = "linux")]
            Self::Wayland(pens) => pens.samples(),
            #[cfg(windows)]
            Self::Windows(samples) => samples.try_iter().map(|it| PenSample { at: it.at / scale, ..it }).collect(),
        }
    }
}
