//! The numbers that the shaders share for one frame. `shaders/scene.wgsl` says what each is.

use super::palette::{Colour, FEATURE_COLOURS};
use super::scene::{GridPlane, Scene};
use crate::geometry::{Point2, Point3, Vector3};

/// Fine grid lines fade out as their cells shrink to this many pixels.
const SMALLEST_CELL: f64 = 5.0;

#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Uniforms {
    clip_from_model: [[f32; 4]; 4],
    eye_from_model: [[f32; 4]; 4],
    screen: [f32; 4],
    sky: [f32; 4],
    ground: [f32; 4],
    materials: [[f32; 4]; 4],
    feature_materials: [[f32; 4]; 8],
    grid: [[f32; 4]; 3],
    grid_colour: [f32; 4],
    axis_colours: [[f32; 4]; 2],
}

impl Uniforms {
    /// `bounds` hold the solid, and `scale` is device pixels to a logical one.
    pub fn of(scene: &Scene, bounds: [Point3; 2], scale: f32) -> Self {
        let (view, palette) = (&scene.view, scene.palette);
        let [width, height] = view.size;
        let reach =
            (bounds[0] - view.target).norm() + (bounds[1] - bounds[0]).norm() + (width + height) * view.mm_per_px * 4.0;
        let axes = nalgebra::Matrix3::from_columns(&[view.right(), view.up, view.toward_eye]).transpose();
        let eye_from_model = axes.to_homogeneous().prepend_translation(&-view.target.coords);
        let across = |pixels: f64| 2.0 / (pixels * view.mm_per_px);
        let pixel_depth = view.mm_per_px / (2.0 * reach);
        let scaled =
            eye_from_model.append_nonuniform_scaling(&Vector3::new(across(width), across(height), -0.5 / reach));
        let mut uniforms = Self {
            clip_from_model: scaled.append_translation(&(Vector3::z() * 0.5)).cast::<f32>().into(),
            eye_from_model: eye_from_model.cast::<f32>().into(),
            screen: [width as f32, height as f32, pixel_depth as f32, scale],
            sky: palette.sky.floats(),
            ground: palette.ground.floats(),
            materials: [palette.solid, palette.hovered_face, palette.selected_face, palette.fault].map(Colour::floats),
            feature_materials: FEATURE_COLOURS.map(Colour::floats),
            ..Self::default()
        };
        if let Some(grid) = scene.grid {
            uniforms.lay_grid(scene, grid, reach, pixel_depth);
        }
        uniforms
    }

    /// The view is orthographic, so three pixels fix the whole plane. Seen edge-on, the grid stays clear.
    fn lay_grid(&mut self, scene: &Scene, grid: GridPlane, reach: f64, pixel_depth: f64) -> Option<()> {
        let (view, [width, height]) = (&scene.view, scene.view.size);
        let cell = 10f64.powf((SMALLEST_CELL * view.mm_per_px).log10().ceil());
        let lift = pixel_depth * if grid.over_faces { -0.7 } else { 2.0 };
        let sample = |x: f64, y: f64| {
            let on_plane = view.to_sketch(Point2::new(x, y), &grid.frame)?;
            let depth = 0.5 - view.nearness(grid.frame.to_model(on_plane)) / (2.0 * reach);
            Some((on_plane.coords / cell).push(depth + lift))
        };
        let middle = sample(width / 2.0, height / 2.0)?;
        let (right, top) = (sample(width, height / 2.0)? - middle, sample(width / 2.0, 0.0)? - middle);
        let fine = ((cell / view.mm_per_px - SMALLEST_CELL) / (6.0 * SMALLEST_CELL)).clamp(0.0, 1.0) * 0.55;
        self.grid = [0, 1, 2].map(|part| [right[part], top[part], middle[part], fine].map(|number| number as f32));
        self.grid_colour = scene.palette.grid.floats();
        self.axis_colours = [grid.frame.u, grid.frame.v].map(|axis| match axis.iamax() {
            along if axis[along].abs() > 0.999 => scene.palette.axes[along].faded(0.55).floats(),
            _ => self.grid_colour,
        });
        Some(())
    }
}
