//! A window's pixels: the scene, and the panels over it.

use crate::program::render::{Gpu, Renderer, Scene};
use crate::support::error::Result;
use std::sync::Arc;
use wgpu::CurrentSurfaceTexture;
use winit::window::Window;

pub struct Surface {
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    painter: Painter,
}

/// Draws a whole frame into any texture.
pub struct Painter {
    pub gpu: Gpu,
    scene: Renderer,
    panels: egui_wgpu::Renderer,
}

/// What egui made of the panels.
pub struct Panelling {
    pub primitives: Vec<egui::ClippedPrimitive>,
    pub textures: egui::TexturesDelta,
    pub scale: f32,
}

impl Painter {
    pub fn new(gpu: Gpu, format: wgpu::TextureFormat) -> Self {
        Self {
            scene: Renderer::new(&gpu, format),
            panels: egui_wgpu::Renderer::new(&gpu.device, format, Default::default()),
            gpu,
        }
    }

    /// With no target it only takes in egui's textures, which are sent once.
    pub fn paint(
        &mut self,
        target: Option<&wgpu::Texture>,
        scene: &Scene,
        mut panels: Panelling,
    ) -> Vec<wgpu::CommandBuffer> {
        let Gpu { device, queue, .. } = &self.gpu;
        for (id, changes) in panels.textures.set.drain() {
            changes.iter().for_each(|change| self.panels.update_texture(device, queue, id, change));
        }
        let mut commands = Vec::new();
        if let Some(target) = target {
            let mut encoder = device.create_command_encoder(&Default::default());
            self.scene.draw(&self.gpu, &mut encoder, target, scene);
            let screen = egui_wgpu::ScreenDescriptor {
                size_in_pixels: [target.width(), target.height()],
                pixels_per_point: panels.scale,
            };
            commands = self.panels.update_buffers(device, queue, &mut encoder, &panels.primitives, &screen);
            let view = target.create_view(&Default::default());
            let ops = wgpu::Operations { load: wgpu::LoadOp::Load, store: wgpu::StoreOp::Store };
            let over = wgpu::RenderPassColorAttachment { view: &view, depth_slice: None, resolve_target: None, ops };
            let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments: &[Some(over)],
                ..Default::default()
            });
            self.panels.render(&mut pass.forget_lifetime(), &panels.primitives, &screen);
            commands.push(encoder.finish());
        }
        panels.textures.free.drain().for_each(|id| self.panels.free_texture(&id));
        commands
    }
}

impl Surface {
    pub fn new(window: &Arc<Window>) -> Result<Self> {
        let instance =
            Gpu::instance(wgpu::InstanceDescriptor::new_with_display_handle_from_env(Box::new(window.clone())));
        let surface = instance.create_surface(window.clone()).map_err(Gpu::unusable)?;
        let gpu = Gpu::new(&instance, Some(&surface))?;
        let abilities = surface.get_capabilities(&gpu.adapter);
        let mut config = surface
            .get_default_config(&gpu.adapter, 0, 0)
            .ok_or_else(|| Gpu::unusable("it cannot draw in this window"))?;
        config.format = egui_wgpu::preferred_framebuffer_format(&abilities.formats).map_err(Gpu::unusable)?;
        // Every queued frame is ink that trails the pen.
        (config.present_mode, config.desired_maximum_frame_latency) = (wgpu::PresentMode::AutoVsync, 1);
        Ok(Self { surface, painter: Painter::new(gpu, config.format), config })
    }

    /// Whether the frame is done with. If not, ask for another.
    pub fn present(&mut self, window: &Window, scene: &Scene, panels: Panelling) -> bool {
        let device = &self.painter.gpu.device;
        let size =
            <[u32; 2]>::from(window.inner_size()).map(|side| side.clamp(1, device.limits().max_texture_dimension_2d));
        if size != [self.config.width, self.config.height] {
            [self.config.width, self.config.height] = size;
            self.surface.configure(device, &self.config);
        }
        let (frame, is_done) = match self.surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => (Some(frame), true),
            CurrentSurfaceTexture::Occluded | CurrentSurfaceTexture::Validation => (None, true),
            CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Outdated | CurrentSurfaceTexture::Lost => {
                self.config.width = 0;
                (None, false)
            }
        };
        let commands = self.painter.paint(frame.as_ref().map(|frame| &frame.texture), scene, panels);
        self.painter.gpu.queue.submit(commands);
        if let Some(frame) = frame {
            window.pre_present_notify();
            self.painter.gpu.queue.present(frame);
        }
        is_done
    }
}
