//! Draws scenes, and keeps on the GPU whatever has not changed since the last.

use super::gpu::Gpu;
use super::image::GpuImage;
use super::lines::{self, LineSegment};
use super::palette::Palette;
use super::pipelines::{DEPTH, Pipelines, SAMPLES};
use super::scene::Scene;
use super::shapes::ScreenShapes;
use super::uniforms::Uniforms;
use crate::display::Mesh;
use crate::geometry::{Point2, Point3, Vector3};
use std::ops::Range;
use std::sync::Arc;
use wgpu::util::DeviceExt;
use wgpu::{BufferUsages, IndexFormat, RenderPass};

/// The pipelines and buffers for one format of target.
pub struct Renderer {
    pipelines: Pipelines,
    format: wgpu::TextureFormat,
    /// The multisampled colour and depth, with their size.
    attachments: Option<([u32; 2], [wgpu::TextureView; 2])>,
    part: Option<GpuMesh>,
    image: Option<GpuImage>,
}

/// A mesh on the GPU.
struct GpuMesh {
    mesh: Arc<Mesh>,
    palette: &'static Palette,
    bounds: [Point3; 2],
    vertices: Batch,
    corners: Batch,
    /// Each face's share of `corners`.
    faces: Vec<Range<u32>>,
    edges: Batch,
    silhouettes: Option<(Vector3, Batch)>,
}

/// wgpu cannot bind an empty buffer, so an empty batch has none.
struct Batch {
    buffer: Option<wgpu::Buffer>,
    count: u32,
}

impl Batch {
    fn of<T: bytemuck::Pod>(gpu: &Gpu, items: &[T], usage: BufferUsages) -> Self {
        let descriptor = wgpu::util::BufferInitDescriptor { label: None, contents: bytemuck::cast_slice(items), usage };
        let buffer = (!items.is_empty()).then(|| gpu.device.create_buffer_init(&descriptor));
        Self { buffer, count: items.len() as u32 }
    }

    fn of_lines(gpu: &Gpu, segments: &[LineSegment]) -> Self {
        Self::of(gpu, segments, BufferUsages::VERTEX)
    }
}

impl GpuMesh {
    fn of(gpu: &Gpu, mesh: &Arc<Mesh>, palette: &'static Palette) -> Self {
        let (mut vertices, mut corners, mut faces) = (Vec::new(), Vec::<u32>::new(), Vec::new());
        for face in &mesh.faces {
            let (first_vertex, first_corner) = (vertices.len() as u32, corners.len() as u32);
            vertices.extend(face.positions.iter().zip(&face.normals).map(|(position, normal)| [*position, *normal]));
            corners.extend(face.triangles.iter().flatten().map(|corner| corner + first_vertex));
            faces.push(first_corner..corners.len() as u32);
        }
        Self {
            mesh: mesh.clone(),
            palette,
            bounds: mesh.bounds(),
            vertices: Batch::of(gpu, &vertices, BufferUsages::VERTEX),
            corners: Batch::of(gpu, &corners, BufferUsages::INDEX),
            faces,
            edges: Batch::of_lines(gpu, &lines::edges(mesh, palette)),
            silhouettes: None,
        }
    }
}

impl Renderer {
    /// `format` must not be sRGB: the shaders work in gamma space.
    pub fn new(gpu: &Gpu, format: wgpu::TextureFormat) -> Self {
        Self { pipelines: Pipelines::new(&gpu.device, format), format, attachments: None, part: None, image: None }
    }

    pub fn draw(&mut self, gpu: &Gpu, encoder: &mut wgpu::CommandEncoder, target: &wgpu::Texture, scene: &Scene) {
        self.upload(gpu, scene);
        let size = [target.width(), target.height()];
        let bounds = self.part.as_ref().map_or([Point3::origin(); 2], |part| part.bounds);
        let uniforms = Uniforms::of(scene, bounds, size[0] as f32 / scene.view.size[0] as f32);
        gpu.queue.write_buffer(&self.pipelines.uniforms, 0, bytemuck::bytes_of(&uniforms));

        self.attachments.take_if(|(known, _)| *known != size);
        let attachment =
            |format| gpu.texture(format, size, SAMPLES, wgpu::TextureUsages::empty()).create_view(&Default::default());
        let [colour, depth] =
            self.attachments.get_or_insert_with(|| (size, [self.format, DEPTH].map(attachment))).1.clone();
        let store = wgpu::StoreOp::Discard;
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &colour,
                depth_slice: None,
                resolve_target: Some(&target.create_view(&Default::default())),
                ops: wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color::BLACK), store },
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &depth,
                depth_ops: Some(wgpu::Operations { load: wgpu::LoadOp::Clear(1.0), store }),
                stencil_ops: None,
            }),
            ..Default::default()
        });
        pass.set_bind_group(0, &self.pipelines.bindings, &[]);
        pass.set_pipeline(&self.pipelines.backdrop);
        pass.draw(0..3, 0..1);
        self.draw_shapes(gpu, &mut pass, &scene.under);
        self.draw_faces(&mut pass, scene);
        self.draw_image(gpu, &mut pass, scene);
        if scene.grid.is_some() {
            pass.set_pipeline(&self.pipelines.grid);
            pass.draw(0..3, 0..1);
        }
        self.draw_lines(gpu, &mut pass, scene);
        self.draw_shapes(gpu, &mut pass, &scene.over);
    }

    fn upload(&mut self, gpu: &Gpu, scene: &Scene) {
        self.part.take_if(|part| {
            part.palette != scene.palette || !scene.mesh.as_ref().is_some_and(|mesh| Arc::ptr_eq(mesh, &part.mesh))
        });
        let Some(mesh) = &scene.mesh else { return };
        let part = self.part.get_or_insert_with(|| GpuMesh::of(gpu, mesh, scene.palette));
        let toward_eye = scene.view.toward_eye;
        if part.silhouettes.as_ref().is_none_or(|(seen_from, _)| *seen_from != toward_eye) {
            part.silhouettes =
                Some((toward_eye, Batch::of_lines(gpu, &lines::silhouettes(mesh, toward_eye, scene.palette))));
        }
    }

    fn draw_faces(&self, pass: &mut RenderPass, scene: &Scene) {
        let Some(part) = self.part.as_ref().filter(|part| bind(pass, &part.vertices, &part.corners)) else { return };
        pass.set_pipeline(&self.pipelines.solid);
        let mut faces = &part.faces[..];
        for alike in part.mesh.faces.chunk_by(|a, b| a.colour == b.colour) {
            let own;
            (own, faces) = faces.split_at(alike.len());
            let material = alike[0].colour.map_or(0, |[red, green, blue]| u32::from_be_bytes([1, red, green, blue]));
            pass.draw_indexed(own[0].start..own[own.len() - 1].end, 0, material..material + 1);
        }
        for (corners, tint) in scene.tinted_faces.iter().filter_map(|it| Some((part.faces.get(it.0)?, it.1))) {
            pass.draw_indexed(corners.clone(), 0, tint.material()..tint.material() + 1);
        }
    }

    fn draw_image(&mut self, gpu: &Gpu, pass: &mut RenderPass, scene: &Scene) {
        self.image.take_if(|known| !scene.image.as_ref().is_some_and(|it| Arc::ptr_eq(&it.raster, &known.raster)));
        let Some(placed) = &scene.image else { return };
        let image = self.image.get_or_insert_with(|| GpuImage::of(gpu, &self.pipelines.image_layout, &placed.raster));
        let vertices = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|[u, v]| {
            let at =
                placed.frame.to_model(Point2::new((2.0 * u - 1.0) * placed.half.x, (1.0 - 2.0 * v) * placed.half.y));
            [at.x, at.y, at.z, u, v, f64::from(placed.is_in_front)].map(|number| number as f32)
        });
        let corners = Batch::of(gpu, &[0u32, 1, 2, 0, 2, 3], BufferUsages::INDEX);
        bind(pass, &Batch::of(gpu, &vertices, BufferUsages::VERTEX), &corners);
        pass.set_pipeline(&self.pipelines.image);
        pass.set_bind_group(1, &image.bindings, &[]);
        pass.draw_indexed(0..corners.count, 0, 0..1);
    }

    fn draw_lines(&self, gpu: &Gpu, pass: &mut RenderPass, scene: &Scene) {
        let Some(part) = &self.part else { return };
        let marked = Batch::of_lines(gpu, &lines::marked(&part.mesh, &scene.marked_edges));
        pass.set_pipeline(&self.pipelines.lines);
        for batch in part.silhouettes.iter().map(|(_, batch)| batch).chain([&part.edges, &marked]) {
            if let Some(buffer) = &batch.buffer {
                pass.set_vertex_buffer(0, buffer.slice(..));
                pass.draw(0..4, 0..batch.count);
            }
        }
    }

    fn draw_shapes(&self, gpu: &Gpu, pass: &mut RenderPass, shapes: &ScreenShapes) {
        let corners = Batch::of(gpu, &shapes.buffers.indices, BufferUsages::INDEX);
        if bind(pass, &Batch::of(gpu, &shapes.buffers.vertices, BufferUsages::VERTEX), &corners) {
            pass.set_pipeline(&self.pipelines.shapes);
            pass.draw_indexed(0..corners.count, 0, 0..1);
        }
    }
}

/// Whether there is anything to draw.
fn bind(pass: &mut RenderPass, vertices: &Batch, corners: &Batch) -> bool {
    let Some((vertices, corners)) = vertices.buffer.as_ref().zip(corners.buffer.as_ref()) else { return false };
    pass.set_vertex_buffer(0, vertices.slice(..));
    pass.set_index_buffer(corners.slice(..), IndexFormat::Uint32);
    true
}
