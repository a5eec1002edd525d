//! A scene as a PNG, with no display.

use crate::support::error::{Error, Result};
use crate::window::render::{Gpu, Renderer, Scene};

pub const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

pub fn headless_gpu() -> Result<Gpu> {
    pollster::block_on(Gpu::new(&Gpu::instance(wgpu::InstanceDescriptor::new_without_display_handle_from_env()), None))
}

pub fn png_of(scene: &Scene, size @ [width, height]: [u32; 2]) -> Result<Vec<u8>> {
    let gpu = headless_gpu()?;
    let largest = gpu.device.limits().max_texture_dimension_2d;
    if width.max(height) > largest {
        return Err(Error::new(format!("this graphics adapter draws at most {largest} pixels a side"))
            .remedy("Ask for a smaller picture."));
    }
    let target = gpu.texture(FORMAT, size, 1, wgpu::TextureUsages::COPY_SRC);
    let row_bytes = (width * 4).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
    let buffer = gpu.device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: u64::from(row_bytes) * u64::from(height),
        usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
        mapped_at_creation: false,
    });
    let mut encoder = gpu.device.create_command_encoder(&Default::default());
    Renderer::new(&gpu, FORMAT).draw(&gpu, &mut encoder, &target, scene);
    let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(row_bytes), rows_per_image: None };
    let destination = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
    encoder.copy_texture_to_buffer(target.as_image_copy(), destination, target.size());
    gpu.queue.submit([encoder.finish()]);

    buffer.map_async(wgpu::MapMode::Read, .., drop);
    gpu.device.poll(wgpu::PollType::wait_indefinitely()).map_err(Gpu::unusable)?;
    let rows = buffer.get_mapped_range(..).map_err(Gpu::unusable)?;
    let pixels: Vec<u8> = rows.chunks(row_bytes as usize).flat_map(|row| &row[..width as usize * 4]).copied().collect();

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let written =
        encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels).and_then(|()| writer.finish()));
    written.map_err(|fault| Error::new(format!("the picture could not be encoded: {fault}")))?;
    Ok(bytes)
}
