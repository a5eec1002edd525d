//! The image to trace over, on the GPU.

use super::gpu::Gpu;
use super::raster::Raster;
use std::sync::Arc;
use wgpu::util::DeviceExt;

/// Its texture, with each smaller level that keeps thin lines from sparkling.
pub(super) struct GpuImage {
    pub raster: Arc<Raster>,
    pub bindings: wgpu::BindGroup,
}

pub(super) fn layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    let texture = wgpu::BindingType::Texture {
        sample_type: wgpu::TextureSampleType::Float { filterable: true },
        view_dimension: wgpu::TextureViewDimension::D2,
        multisampled: false,
    };
    let entries =
        [(0, texture), (1, wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering))].map(|(binding, ty)| {
            wgpu::BindGroupLayoutEntry { binding, visibility: wgpu::ShaderStages::FRAGMENT, ty, count: None }
        });
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries })
}

impl GpuImage {
    pub fn of(Gpu { device, queue, .. }: &Gpu, layout: &wgpu::BindGroupLayout, raster: &Arc<Raster>) -> Self {
        let [width, height] = raster.size.map(|side| side as u32);
        let mip_level_count = width.max(height).ilog2() + 1;
        let smaller = std::iter::successors(Some(raster.halved()), |level| Some(level.halved()));
        let mut pixels = raster.pixels.clone();
        pixels.extend(smaller.take(mip_level_count as usize - 1).flat_map(|level| level.pixels));
        let descriptor = wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: wgpu::TextureFormat::Rgba8Unorm,
            usage: wgpu::TextureUsages::TEXTURE_BINDING,
            view_formats: &[],
        };
        let texture = device.create_texture_with_data(queue, &descriptor, Default::default(), pixels.as_flattened());
        let view = texture.create_view(&Default::default());
        let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            mipmap_filter: wgpu::MipmapFilterMode::Linear,
            ..Default::default()
        });
        let entries = [(0, wgpu::BindingResource::TextureView(&view)), (1, wgpu::BindingResource::Sampler(&sampler))]
            .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource });
        let bindings = device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries: &entries });
        Self { raster: raster.clone(), bindings }
    }
}
