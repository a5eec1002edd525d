//! The canvas, at the device's own resolution.

use super::dom;
use crate::support::error::Result;
use crate::window::App;
use crate::window::render::WindowSurface;
use egui::{Event, FullOutput, RawInput, Rect, TexturesDelta, ViewportId};
use web_sys::HtmlCanvasElement;

pub struct Screen {
    canvas: HtmlCanvasElement,
    surface: WindowSurface,
    /// For the panels' next pass.
    pub events: Vec<Event>,
    /// From passes that were not drawn.
    textures: TexturesDelta,
}

impl Screen {
    pub async fn new() -> Result<Self> {
        let canvas: HtmlCanvasElement = dom::element("canvas");
        let instance = wgpu::InstanceDescriptor::new_without_display_handle();
        let surface = WindowSurface::new(instance, wgpu::SurfaceTarget::Canvas(canvas.clone())).await?;
        Ok(Self { canvas, surface, events: Vec::new(), textures: TexturesDelta::default() })
    }

    /// Runs the panels at once, with no drawing.
    pub fn pass(&mut self, app: &mut App) -> FullOutput {
        let (input, size, _) = self.input();
        let mut output = app.run_panels(input, size);
        self.textures.append(std::mem::take(&mut output.textures_delta));
        output
    }

    pub fn draw(&mut self, app: &mut App) -> FullOutput {
        let (input, size, scale) = self.input();
        let mut frame = app.frame(input, size);
        self.textures.append(std::mem::take(&mut frame.output.textures_delta));
        frame.output.textures_delta = std::mem::take(&mut self.textures);
        if !self.surface.present(size.map(|side| (side * scale).round() as u32), &mut frame, || ()) {
            app.context().request_repaint();
        }
        frame.output
    }

    /// With the size in logical pixels, and the device's pixels to each.
    fn input(&mut self) -> (RawInput, [f64; 2], f64) {
        let bounds = [self.canvas.client_width(), self.canvas.client_height()];
        let (size, longest) = (bounds.map(|side| f64::from(side.max(1))), self.surface.longest_side());
        let scale = dom::window().device_pixel_ratio().min(f64::from(longest) / size[0].max(size[1]));
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(egui::Pos2::ZERO, size.map(|side| side as f32).into())),
            max_texture_side: Some(longest as usize),
            time: Some(dom::seconds()),
            events: std::mem::take(&mut self.events),
            ..RawInput::default()
        };
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(scale as f32);
        (input, size, scale)
    }
}
