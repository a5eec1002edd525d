//! Drawing a scene with wgpu, into a window or a picture.

mod camera;
mod gpu;
mod image;
mod lines;
mod painter;
mod palette;
mod pipelines;
mod raster;
mod renderer;
mod scene;
mod shapes;
mod surface;
mod uniforms;

pub use camera::Camera;
pub use gpu::Gpu;
#[cfg(feature = "benchmarks")]
pub use painter::FramePainter;
pub use painter::WindowFrame;
pub use palette::{Colour, Palette};
pub use raster::Raster;
pub use renderer::Renderer;
pub use scene::{GridPlane, PlacedImage, Scene, Tint};
pub use shapes::ScreenShapes;
pub use surface::WindowSurface;
