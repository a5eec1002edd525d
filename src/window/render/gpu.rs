//! Finding a graphics adapter.

use crate::support::error::{Error, Result};
use wgpu::{Texture, TextureFormat, TextureUsages};

const WHAT_TO_INSTALL: &str = "Install your graphics card's Vulkan driver. With no card, Mesa draws in software: \
                               `sudo apt-get install mesa-vulkan-drivers` on Debian and Ubuntu.";

/// An adapter with its device and queue.
pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
}

impl Gpu {
    pub async fn new(instance: &wgpu::Instance, surface: Option<&wgpu::Surface<'_>>) -> Result<Self> {
        let wanted = wgpu::RequestAdapterOptions { compatible_surface: surface, ..Default::default() };
        let adapter = instance.request_adapter(&wanted).await.map_err(|_| Self::unusable("none was found"))?;
        let required_limits = wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
        let request = adapter.request_device(&wgpu::DeviceDescriptor { required_limits, ..Default::default() });
        let (device, queue) = request.await.map_err(Self::unusable)?;
        Ok(Self { adapter, device, queue })
    }

    pub fn unusable(why: impl std::fmt::Display) -> Error {
        Error::new(format!("there is no usable graphics adapter: {why}")).remedy(WHAT_TO_INSTALL)
    }

    /// Debug builds would otherwise ask for validation layers, which few machines have.
    pub fn instance(mut descriptor: wgpu::InstanceDescriptor) -> wgpu::Instance {
        descriptor.flags = wgpu::InstanceFlags::empty().with_env();
        wgpu::Instance::new(descriptor)
    }

    pub fn texture(
        &self,
        format: TextureFormat,
        [width, height]: [u32; 2],
        samples: u32,
        usage: TextureUsages,
    ) -> Texture {
        self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: samples,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: usage | TextureUsages::RENDER_ATTACHMENT,
            view_formats: &[],
        })
    }
}
