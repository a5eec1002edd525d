//! Drawing a scene with wgpu, into a window or a picture.

mod camera;
mod flat;
mod gpu;
mod lines;
mod palette;
mod picture;
mod pipelines;
mod renderer;
mod scene;
mod uniforms;

pub use camera::Camera;
pub use flat::Flat;
pub use gpu::Gpu;
pub use palette::{Colour, Palette};
pub use picture::png_of;
pub use renderer::Renderer;
pub use scene::{Grid, Scene, Tint};
