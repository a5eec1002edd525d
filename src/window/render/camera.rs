//! A turntable camera: Z stays up, so the part can never be rolled into a confusing attitude.

use crate::geometry::{Frame, Point2, Point3, Vector2, Vector3, range};
use crate::ink::View;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

const RADIANS_PER_PIXEL: f64 = 0.008;
const MM_PER_PX: [f64; 2] = [1e-4, 1e3];

/// A view that does not depend on the size of the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub target: Point3,
    /// The eye's bearing from +X, and its height above the XY plane, in radians.
    yaw: f64,
    pitch: f64,
    pub mm_per_px: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self::of(&View::default())
    }
}

impl Camera {
    /// The nearest that a turntable comes to a view.
    pub fn of(view: &View) -> Self {
        let right = view.right();
        let pitch = view.toward_eye.z.clamp(-1.0, 1.0).asin();
        let camera = Self { target: view.target, yaw: (-right.x).atan2(right.y), pitch, mm_per_px: view.mm_per_px };
        if view.toward_eye.xy().norm() < 1e-6 { camera } else { camera.facing(view.toward_eye) }
    }

    pub fn view(&self, size: [f64; 2]) -> View {
        // Exact zeros keep square-on views exactly square.
        let exact = |vector: Vector3| vector.map(|part| if part.abs() < 1e-12 { 0.0 } else { part });
        let Self { target, yaw, pitch, mm_per_px } = *self;
        let at = |pitch: f64| exact(Vector3::new(yaw.cos() * pitch.cos(), yaw.sin() * pitch.cos(), pitch.sin()));
        View { target, toward_eye: at(pitch), up: at(pitch + FRAC_PI_2), mm_per_px, size, section: None }
    }

    /// Straight above or below, X points right.
    pub fn facing(self, toward_eye: Vector3) -> Self {
        let level = toward_eye.xy().norm();
        let yaw = if level < 1e-6 { -FRAC_PI_2 } else { toward_eye.y.atan2(toward_eye.x) };
        Self { yaw, pitch: toward_eye.z.atan2(level), ..self }
    }

    /// Straight at a plane from the side that the eye is on, with the frame's first axis level if Z can stay up.
    pub fn square_to(self, frame: &Frame) -> Self {
        let [now, usual] = [self, self.isometric()].map(|camera| camera.view([0.0; 2]));
        // Seen edge-on, a plane is faced from its usual side: the top, the front or the right.
        let facing = frame.normal().dot(&(now.toward_eye + usual.toward_eye * 1e-3));
        let camera = self.facing(frame.normal() * 1f64.copysign(facing));
        if frame.normal().xy().norm() >= 1e-6 {
            return camera;
        }
        let right = if facing < 0.0 && frame.u.dot(&now.right()) < 0.0 { -frame.u } else { frame.u };
        Self { yaw: (-right.x).atan2(right.y), ..camera }
    }

    pub fn isometric(self) -> Self {
        Self { yaw: -FRAC_PI_4, pitch: 0.5f64.sqrt().atan(), ..self }
    }

    /// Turns about `pivot`, which keeps its place on the screen.
    pub fn orbit(&mut self, drag: Vector2, pivot: Point3) {
        let before = self.view([0.0; 2]).to_screen(pivot);
        self.yaw -= drag.x * RADIANS_PER_PIXEL;
        self.pitch = (self.pitch + drag.y * RADIANS_PER_PIXEL).clamp(-FRAC_PI_2, FRAC_PI_2);
        self.target = pivot;
        self.pan(before.coords);
    }

    pub fn pan(&mut self, drag: Vector2) {
        self.target = self.view([0.0; 2]).to_model(Point2::from(-drag));
    }

    /// `about` is a pixel's offset from the middle of the screen. What lies there stays there.
    pub fn zoom(&mut self, factor: f64, about: Vector2) {
        self.pan(-about);
        self.mm_per_px = (self.mm_per_px / factor).clamp(MM_PER_PX[0], MM_PER_PX[1]);
        self.pan(about);
    }

    /// Centres the points and scales them to fill `room` pixels.
    pub fn fitted(self, points: &[Point3], room: [f64; 2]) -> Self {
        let view = Self { target: Point3::origin(), ..self }.view([0.0; 2]);
        let axes = [view.right(), view.up, view.toward_eye];
        let spans = axes.map(|axis| range(points.iter().map(|point| point.coords.dot(&axis))));
        let scale = ((spans[0][1] - spans[0][0]) / room[0]).max((spans[1][1] - spans[1][0]) / room[1]);
        if scale <= 0.0 {
            return Self { target: Point3::origin(), mm_per_px: View::default().mm_per_px, ..self };
        }
        let middle: Vector3 = axes.iter().zip(spans).map(|(axis, [low, high])| axis * (low + high) / 2.0).sum();
        Self { target: middle.into(), mm_per_px: scale.clamp(MM_PER_PX[0], MM_PER_PX[1]), ..self }
    }

    /// A share of the way to `goal`, the short way round.
    pub fn towards(&self, goal: &Self, share: f64) -> Self {
        Self {
            target: self.target.lerp(&goal.target, share),
            yaw: self.yaw + ((goal.yaw - self.yaw + PI).rem_euclid(TAU) - PI) * share,
            pitch: self.pitch + (goal.pitch - self.pitch) * share,
            mm_per_px: self.mm_per_px * (goal.mm_per_px / self.mm_per_px).powf(share),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: [f64; 2] = [1280.0, 800.0];

    #[test]
    fn the_first_view_is_the_recordings_default() {
        assert_eq!(Camera::default().view(SIZE), View::default());
    }

    #[test]
    fn orbit_and_zoom_keep_their_pivot_under_the_pen_and_pan_follows_it() {
        let pivot = Point3::new(30.0, -12.0, 7.0);
        let mut camera = Camera::default().isometric();
        let pixel = camera.view(SIZE).to_screen(pivot);
        camera.orbit(Vector2::new(80.0, -25.0), pivot);
        camera.zoom(2.5, pixel - Point2::new(640.0, 400.0));
        camera.pan(Vector2::new(10.0, 20.0));
        assert!((camera.view(SIZE).to_screen(pivot) - pixel - Vector2::new(10.0, 20.0)).norm() < 1e-9);
        assert_eq!(camera.mm_per_px, 0.1);
    }

    #[test]
    fn a_sketch_is_faced_from_the_side_of_the_eye_with_its_horizontal_level() {
        let seen = |eye: [f64; 3], u, v| {
            let view = Camera::default().facing(eye.into()).square_to(&Frame { u, v, ..Frame::default() }).view(SIZE);
            (view.toward_eye, view.right())
        };
        let [x, y, z] = [Vector3::x(), Vector3::y(), Vector3::z()];
        assert_eq!(seen([1.0, -1.0, 1.0], z, x), (-y, x), "the front plane's normal points to the back");
        assert_eq!(seen([1.0, 1.0, 1.0], z, x), (y, -x));
        assert_eq!(seen([0.0, 0.0, 1.0], z, x), (-y, x), "edge-on");
        assert_eq!(seen([1.0, 0.0, 1.0], y, -x), (z, y));
        assert_eq!(seen([1.0, -1.0, -1.0], x, y), (-z, x));
    }

    #[test]
    fn a_fitted_plate_fills_the_room() {
        let view = Camera::default()
            .fitted(&[Point3::new(100.0, 0.0, 0.0), Point3::new(300.0, 50.0, 0.0)], [800.0, 600.0])
            .view(SIZE);
        assert_eq!(view.to_screen(Point3::new(100.0, 0.0, 0.0)), Point2::new(240.0, 500.0));
    }
}
