//! A window's pixels: the scene, and the panels over it.

use crate::support::error::Result;
use crate::window::render::{FramePainter, Gpu, WindowFrame};
use std::sync::Arc;
use wgpu::CurrentSurfaceTexture;
use winit::window::Window;

/// The swap chain of a winit window.
pub struct WindowSurface {
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    painter: FramePainter,
}

impl WindowSurface {
    pub fn new(window: &Arc<Window>) -> Result<Self> {
        let instance =
            Gpu::instance(wgpu::InstanceDescriptor::new_with_display_handle_from_env(Box::new(window.clone())));
        let surface = instance.create_surface(window.clone()).map_err(Gpu::unusable)?;
        let gpu = pollster::block_on(Gpu::new(&instance, Some(&surface)))?;
        let abilities = surface.get_capabilities(&gpu.adapter);
        let mut config = surface
            .get_default_config(&gpu.adapter, 0, 0)
            .ok_or_else(|| Gpu::unusable("it cannot draw in this window"))?;
        config.format = egui_wgpu::preferred_framebuffer_format(&abilities.formats).map_err(Gpu::unusable)?;
        // Every queued frame is ink that trails the pen.
        (config.present_mode, config.desired_maximum_frame_latency) = (wgpu::PresentMode::AutoVsync, 1);
        Ok(Self { surface, painter: FramePainter::new(gpu, config.format), config })
    }

    /// Whether the frame is done with. If not, ask for another.
    pub fn present(&mut self, window: &Window, shown: &mut WindowFrame) -> bool {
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
        let commands = self.painter.paint(frame.as_ref().map(|frame| &frame.texture), shown);
        self.painter.gpu.queue.submit(commands);
        if let Some(frame) = frame {
            window.pre_present_notify();
            self.painter.gpu.queue.present(frame);
        }
        is_done
    }
}
