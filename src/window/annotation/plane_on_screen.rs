//! The way from a sketch's millimetres to pixels, which in an orthographic view is one affine map.

use crate::geometry::{Frame, Point2, Vector2};
use crate::ink::View;
use nalgebra::Matrix2;

/// A sketch's plane as the screen shows it.
#[derive(Clone, Copy)]
pub(super) struct PlaneOnScreen {
    origin: Point2,
    pub axes: Matrix2<f64>,
}

impl PlaneOnScreen {
    pub fn of(view: &View, frame: &Frame) -> Self {
        let axes = Matrix2::from_columns(&[frame.u, frame.v].map(|axis| view.screen_vector(axis)));
        Self { origin: view.to_screen(frame.origin), axes }
    }

    pub fn point(&self, point: Point2) -> Point2 {
        self.origin + self.axes * point.coords
    }

    /// The millimetres in a pixel, along a unit direction of the sketch.
    pub fn pixel_along(&self, direction: Vector2) -> f64 {
        1.0 / (self.axes * direction).norm()
    }
}
