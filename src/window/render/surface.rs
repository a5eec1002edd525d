//! A window's pixels: the scene, and the panels over it.

use super::gpu::Gpu;
use super::painter::{FramePainter, WindowFrame};
use crate::support::error::Result;
use wgpu::CurrentSurfaceTexture;

/// The swap chain of a desktop window, or of a page's canvas.
pub struct WindowSurface {
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    painter: FramePainter,
}

impl WindowSurface {
    pub async fn new(descriptor: wgpu::InstanceDescriptor, target: wgpu::SurfaceTarget<'static>) -> Result<Self> {
        let instance = Gpu::instance(descriptor);
        let surface = instance.create_surface(target).map_err(Gpu::unusable)?;
        let gpu = Gpu::new(&instance, Some(&surface)).await?;
        let abilities = surface.get_capabilities(&gpu.adapter);
        let mut config = surface
            .get_default_config(&gpu.adapter, 0, 0)
            .ok_or_else(|| Gpu::unusable("it cannot draw in this window"))?;
        config.format = egui_wgpu::preferred_framebuffer_format(&abilities.formats).map_err(Gpu::unusable)?;
        // Every queued frame is ink that trails the pen.
        (config.present_mode, config.desired_maximum_frame_latency) = (wgpu::PresentMode::AutoVsync, 1);
        Ok(Self { surface, painter: FramePainter::new(gpu, config.format), config })
    }

    /// The most device pixels that it can have along a side.
    pub fn longest_side(&self) -> u32 {
        self.painter.gpu.device.limits().max_texture_dimension_2d
    }

    /// Whether the frame is done with. If not, ask for another. `size` is in device pixels.
    pub fn present(&mut self, size: [u32; 2], shown: &mut WindowFrame, just_before: impl FnOnce()) -> bool {
        let device = &self.painter.gpu.device;
        let size = size.map(|side| side.clamp(1, self.longest_side()));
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
            just_before();
            self.painter.gpu.queue.present(frame);
        }
        is_done
    }
}
