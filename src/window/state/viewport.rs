//! The camera in its window: gliding from one view to another, and fitting things between the panels.

use crate::geometry::{Point2, Point3, Vector2};
use crate::ink::{SectionPlane, View};
use crate::window::render::Camera;

const GLIDE_SECONDS: f64 = 0.32;
/// The share of the free room that a fitted part fills, which leaves some to draw in.
const FILL: f64 = 0.62;

/// The window's size in logical pixels, and the camera.
pub struct Viewport {
    pub size: [f64; 2],
    pub section: Option<SectionPlane>,
    camera: Camera,
    glide: Option<Glide>,
}

struct Glide {
    from: Camera,
    to: Camera,
    /// Set by the first frame, so that a slow one does not swallow the glide.
    began: Option<f64>,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { size: View::default().size, section: None, camera: Camera::default(), glide: None }
    }
}

impl Viewport {
    pub fn view(&self) -> View {
        View { section: self.section, ..self.camera.view(self.size) }
    }

    /// Where the camera is, or will be once it has glided there.
    pub fn goal(&self) -> Camera {
        self.glide.as_ref().map_or(self.camera, |glide| glide.to)
    }

    #[cfg(target_family = "wasm")]
    pub fn is_gliding(&self) -> bool {
        self.glide.is_some()
    }

    /// The camera, for moving by hand. That ends any glide.
    pub fn steer(&mut self) -> &mut Camera {
        self.glide = None;
        &mut self.camera
    }

    pub fn zoom(&mut self, factor: f64, about: Point2) {
        let middle = Point2::from(self.size) / 2.0;
        self.steer().zoom(factor, about - middle);
    }

    pub fn glide_to(&mut self, to: Camera) {
        self.glide = Some(Glide { from: self.camera, to, began: None });
    }

    /// Glides to `camera`'s direction, with the points fitted between the panels, which cover so many pixels at each side.
    pub fn fit(&mut self, camera: Camera, points: &[Point3], [left, right]: [f64; 2]) {
        let room = [(self.size[0] - left - right).max(100.0) * FILL, self.size[1] * FILL];
        let mut fitted = camera.fitted(points, room);
        if !points.is_empty() {
            fitted.pan(Vector2::new((left - right) / 2.0, 0.0));
        }
        self.glide_to(fitted);
    }

    /// Whether the camera is still on the move.
    pub fn advance(&mut self, seconds: f64) -> bool {
        let Some(glide) = &mut self.glide else { return false };
        let share = (seconds - *glide.began.get_or_insert(seconds)) / GLIDE_SECONDS;
        self.camera =
            if share < 1.0 { glide.from.towards(&glide.to, share * share * (3.0 - 2.0 * share)) } else { glide.to };
        self.glide.take_if(|_| share >= 1.0).is_none()
    }
}
