//! One pipeline for each kind of thing in a scene.

use super::image;
use super::uniforms::Uniforms;
use wgpu::{CompareFunction, PrimitiveTopology, VertexAttribute, VertexStepMode, vertex_attr_array};

pub(super) const DEPTH: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;
pub(super) const SAMPLES: u32 = 4;

pub(super) struct Pipelines {
    pub uniforms: wgpu::Buffer,
    pub bindings: wgpu::BindGroup,
    pub backdrop: wgpu::RenderPipeline,
    pub grid: wgpu::RenderPipeline,
    pub solid: wgpu::RenderPipeline,
    pub lines: wgpu::RenderPipeline,
    pub shapes: wgpu::RenderPipeline,
    pub image: wgpu::RenderPipeline,
    pub image_layout: wgpu::BindGroupLayout,
}

impl Pipelines {
    pub fn new(device: &wgpu::Device, format: wgpu::TextureFormat) -> Self {
        let module = device.create_shader_module(wgpu::include_wgsl!("../../../shaders/scene.wgsl"));
        let uniforms = device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: size_of::<Uniforms>() as u64,
            usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        let ty = wgpu::BufferBindingType::Uniform;
        let ty = wgpu::BindingType::Buffer { ty, has_dynamic_offset: false, min_binding_size: None };
        let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT;
        let entries = [wgpu::BindGroupLayoutEntry { binding: 0, visibility, ty, count: None }];
        let group =
            device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries });
        let entries = [wgpu::BindGroupEntry { binding: 0, resource: uniforms.as_entire_binding() }];
        let bindings =
            device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout: &group, entries: &entries });
        let image_layout = image::layout(device);
        let [plain, textured] = [&[Some(&group)][..], &[Some(&group), Some(&image_layout)]].map(|bind_group_layouts| {
            let descriptor = wgpu::PipelineLayoutDescriptor { label: None, bind_group_layouts, immediate_size: 0 };
            device.create_pipeline_layout(&descriptor)
        });

        let pipeline = |[vertex, fragment]: [&str; 2], attributes: &[VertexAttribute], depth_compare| {
            // Each segment of a line is one instance of a strip.
            let (step_mode, topology) = match vertex {
                "line_vertex" => (VertexStepMode::Instance, PrimitiveTopology::TriangleStrip),
                _ => (VertexStepMode::Vertex, PrimitiveTopology::TriangleList),
            };
            let array_stride = attributes.iter().map(|attribute| attribute.format.size()).sum();
            let buffers = [Some(wgpu::VertexBufferLayout { array_stride, step_mode, attributes })];
            let is_solid = vertex == "solid_vertex";
            let cull_mode = is_solid.then_some(wgpu::Face::Back);
            let blend = (!is_solid && fragment != "backdrop").then_some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
            device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some(vertex),
                layout: Some(if vertex == "image_vertex" { &textured } else { &plain }),
                vertex: wgpu::VertexState {
                    module: &module,
                    entry_point: Some(vertex),
                    compilation_options: Default::default(),
                    buffers: &buffers[..attributes.len().min(1)],
                },
                primitive: wgpu::PrimitiveState { topology, cull_mode, ..Default::default() },
                depth_stencil: Some(wgpu::DepthStencilState {
                    format: DEPTH,
                    depth_write_enabled: Some(is_solid),
                    depth_compare: Some(depth_compare),
                    stencil: Default::default(),
                    bias: Default::default(),
                }),
                multisample: wgpu::MultisampleState { count: SAMPLES, ..Default::default() },
                fragment: Some(wgpu::FragmentState {
                    module: &module,
                    entry_point: Some(fragment),
                    compilation_options: Default::default(),
                    targets: &[Some(wgpu::ColorTargetState { format, blend, write_mask: wgpu::ColorWrites::ALL })],
                }),
                multiview_mask: None,
                cache: None,
            })
        };
        let (always, if_nearer) = (CompareFunction::Always, CompareFunction::LessEqual);
        let on_solid = vertex_attr_array![0 => Float32x3, 1 => Float32x3];
        let segment = vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Unorm8x4, 3 => Float32];
        let on_screen = vertex_attr_array![0 => Float32x2, 1 => Unorm8x4];
        let on_image = vertex_attr_array![0 => Float32x3, 1 => Float32x2, 2 => Float32];
        Self {
            backdrop: pipeline(["cover", "backdrop"], &[], always),
            grid: pipeline(["cover", "grid"], &[], if_nearer),
            solid: pipeline(["solid_vertex", "solid_fragment"], &on_solid, if_nearer),
            lines: pipeline(["line_vertex", "line_fragment"], &segment, if_nearer),
            shapes: pipeline(["flat_vertex", "flat_fragment"], &on_screen, always),
            image: pipeline(["image_vertex", "image_fragment"], &on_image, if_nearer),
            image_layout,
            uniforms,
            bindings,
        }
    }
}
