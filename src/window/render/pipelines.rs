//! One pipeline for each kind of thing in a scene.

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
        let ty = wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let entries = [wgpu::BindGroupLayoutEntry {
            binding: 0,
            visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
            ty,
            count: None,
        }];
        let group =
            device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries });
        let entries = [wgpu::BindGroupEntry { binding: 0, resource: uniforms.as_entire_binding() }];
        let bindings =
            device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout: &group, entries: &entries });
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: None,
            bind_group_layouts: &[Some(&group)],
            immediate_size: 0,
        });

        let pipeline = |[vertex, fragment]: [&str; 2], attributes: &[VertexAttribute], step_mode, depth_compare| {
            let array_stride = attributes.iter().map(|attribute| attribute.format.size()).sum();
            let buffers = [Some(wgpu::VertexBufferLayout { array_stride, step_mode, attributes })];
            let topology = if step_mode == VertexStepMode::Instance {
                PrimitiveTopology::TriangleStrip
            } else {
                PrimitiveTopology::TriangleList
            };
            let is_solid = vertex == "solid_vertex";
            let blend = (!is_solid && fragment != "backdrop").then_some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
            device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some(vertex),
                layout: Some(&layout),
                vertex: wgpu::VertexState {
                    module: &module,
                    entry_point: Some(vertex),
                    compilation_options: Default::default(),
                    buffers: &buffers[..attributes.len().min(1)],
                },
                primitive: wgpu::PrimitiveState {
                    topology,
                    cull_mode: is_solid.then_some(wgpu::Face::Back),
                    ..Default::default()
                },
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
        let (always, if_nearer, each_vertex) =
            (CompareFunction::Always, CompareFunction::LessEqual, VertexStepMode::Vertex);
        let segment = vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Unorm8x4, 3 => Float32];
        Self {
            backdrop: pipeline(["cover", "backdrop"], &[], each_vertex, always),
            grid: pipeline(["cover", "grid"], &[], each_vertex, if_nearer),
            solid: pipeline(
                ["solid_vertex", "solid_fragment"],
                &vertex_attr_array![0 => Float32x3, 1 => Float32x3],
                each_vertex,
                if_nearer,
            ),
            lines: pipeline(["line_vertex", "line_fragment"], &segment, VertexStepMode::Instance, if_nearer),
            shapes: pipeline(
                ["flat_vertex", "flat_fragment"],
                &vertex_attr_array![0 => Float32x2, 1 => Unorm8x4],
                each_vertex,
                always,
            ),
            uniforms,
            bindings,
        }
    }
}
