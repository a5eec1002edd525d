//! A whole frame of the window: the scene, and the panels over it.

use super::gpu::Gpu;
use super::renderer::Renderer;
use super::scene::Scene;

/// All that is drawn in one frame, and what else egui asks of the host.
pub struct WindowFrame {
    pub scene: Scene,
    pub panels: Vec<egui::ClippedPrimitive>,
    pub output: egui::FullOutput,
}

/// Draws frames into any texture.
pub struct FramePainter {
    pub gpu: Gpu,
    scene: Renderer,
    panels: egui_wgpu::Renderer,
}

impl FramePainter {
    pub fn new(gpu: Gpu, format: wgpu::TextureFormat) -> Self {
        let panels = egui_wgpu::Renderer::new(&gpu.device, format, Default::default());
        Self { scene: Renderer::new(&gpu, format), panels, gpu }
    }

    /// With no target it only takes in egui's textures, which are sent once.
    pub fn paint(&mut self, target: Option<&wgpu::Texture>, frame: &mut WindowFrame) -> Vec<wgpu::CommandBuffer> {
        let (Gpu { device, queue, .. }, WindowFrame { scene, panels, output }) = (&self.gpu, frame);
        for (id, changes) in output.textures_delta.set.drain() {
            changes.iter().for_each(|change| self.panels.update_texture(device, queue, id, change));
        }
        let mut commands = Vec::new();
        if let Some(target) = target {
            let mut encoder = device.create_command_encoder(&Default::default());
            self.scene.draw(&self.gpu, &mut encoder, target, scene);
            let size_in_pixels = [target.width(), target.height()];
            let screen = egui_wgpu::ScreenDescriptor { size_in_pixels, pixels_per_point: output.pixels_per_point };
            commands = self.panels.update_buffers(device, queue, &mut encoder, panels, &screen);
            let view = target.create_view(&Default::default());
            let ops = wgpu::Operations { load: wgpu::LoadOp::Load, store: wgpu::StoreOp::Store };
            let over = wgpu::RenderPassColorAttachment { view: &view, depth_slice: None, resolve_target: None, ops };
            let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments: &[Some(over)],
                ..Default::default()
            });
            self.panels.render(&mut pass.forget_lifetime(), panels, &screen);
            commands.push(encoder.finish());
        }
        output.textures_delta.free.drain().for_each(|id| self.panels.free_texture(&id));
        commands
    }
}
