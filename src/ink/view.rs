//! An orthographic view, and the way from a pixel to a point of a sketch.

use crate::geometry::{CLEARANCE, Frame, MAX_LENGTH, Point2, Point3, Vector2, Vector3};
use crate::support::error::{Error, Result};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

/// A plane tilted further than this from facing the eye (about 85°) is too foreshortened to draw on.
const LEAST_FACING: f64 = 0.08;
/// A direction foreshortened to under this share of its length (15° from the eye) has no way of its own on the screen.
const END_ON: f64 = 0.26;
/// The least part of the line of sight along each of three axes, for them to look apart: the sine of 9°.
const OBLIQUE: f64 = 0.15;

/// An orthographic camera, and the size of its screen.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default)]
pub struct View {
    pub target: Point3,
    pub toward_eye: Vector3,
    pub up: Vector3,
    pub mm_per_px: f64,
    pub size: [f64; 2],
    pub section: Option<SectionPlane>,
}

/// The part is neither shown nor picked beyond this plane, on the side that its unit normal points to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SectionPlane {
    pub normal: Vector3,
    /// From the model's origin.
    pub height: f64,
}

impl SectionPlane {
    /// A little beyond the plane, so that a face which lies in it stays.
    pub fn cut_height(&self) -> f64 {
        self.height + CLEARANCE
    }

    pub fn removes(&self, point: Point3) -> bool {
        point.coords.dot(&self.normal) > self.cut_height()
    }
}

impl Serialize for View {
    /// Text leaves out a section that is not there. The worker's binary format can leave out nothing.
    fn serialize<Format: Serializer>(&self, format: Format) -> std::result::Result<Format::Ok, Format::Error> {
        let Self { target, toward_eye, up, mm_per_px, size, section } = self;
        let has_section = section.is_some() || !format.is_human_readable();
        let mut fields = format.serialize_struct("View", 5 + usize::from(has_section))?;
        fields.serialize_field("target", target)?;
        fields.serialize_field("toward_eye", toward_eye)?;
        fields.serialize_field("up", up)?;
        fields.serialize_field("mm_per_px", mm_per_px)?;
        fields.serialize_field("size", size)?;
        if has_section {
            fields.serialize_field("section", section)?;
        }
        fields.end()
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            target: Point3::origin(),
            toward_eye: Vector3::z(),
            up: Vector3::y(),
            mm_per_px: 0.25,
            size: [1280.0, 800.0],
            section: None,
        }
    }
}

impl View {
    /// The view with its directions squared up and of unit length, as every other method expects.
    pub fn checked(self) -> Result<Self> {
        let Some(axes) = Frame::new(self.target, self.toward_eye, self.up) else {
            return Err(Error::new("the view's `toward_eye` and `up` are zero or parallel")
                .remedy("Make them square to each other."));
        };
        if !(1e-6..=1e4).contains(&self.mm_per_px) {
            return Err(Error::new(format!("the view's `mm_per_px` is {}", self.mm_per_px))
                .remedy("Use a scale from 0.000001 to 10000."));
        }
        if !self.size.iter().all(|side| (1.0..=1e6).contains(side))
            || !self.target.iter().all(|part| part.abs() <= MAX_LENGTH)
        {
            return Err(Error::new("the view's `size` or `target` is out of range")
                .remedy("Use a size of 1 to 1000000 pixels and a target within a kilometre."));
        }
        if self.section.is_some_and(|it| !((it.normal.norm() - 1.0).abs() < 1e-6 && it.height.is_finite())) {
            return Err(Error::new("the view's `section` is no plane").remedy("Give it a `normal` of length 1."));
        }
        Ok(Self { toward_eye: axes.u, up: axes.v, ..self })
    }

    pub fn right(&self) -> Vector3 {
        self.up.cross(&self.toward_eye)
    }

    /// The viewing transform: the point at the target's depth that a pixel looks through.
    pub fn to_model(self, pixel: Point2) -> Point3 {
        let (across, above) = (pixel.x - self.size[0] / 2.0, self.size[1] / 2.0 - pixel.y);
        self.target + (self.right() * across + self.up * above) * self.mm_per_px
    }

    pub fn to_screen(self, point: Point3) -> Point2 {
        Point2::new(self.size[0] / 2.0, self.size[1] / 2.0) + self.screen_vector(point - self.target)
    }

    pub fn screen_vector(&self, vector: Vector3) -> Vector2 {
        Vector2::new(vector.dot(&self.right()), -vector.dot(&self.up)) / self.mm_per_px
    }

    /// Whether a unit direction points nearly at the eye, or away from it.
    pub fn sees_end_on(&self, direction: Vector3) -> bool {
        direction.cross(&self.toward_eye).norm() < END_ON
    }

    /// Whether a frame's axes and its normal run three ways on the screen.
    pub fn sees_obliquely(&self, frame: &Frame) -> bool {
        [frame.u, frame.v, frame.normal()].iter().all(|axis| axis.dot(&self.toward_eye).abs() > OBLIQUE)
    }

    /// The length on a plane that counts as a pixel. A tilted plane stretches the hand's tremor with everything else.
    pub fn pixel_on(&self, frame: &Frame) -> f64 {
        self.mm_per_px / frame.normal().dot(&self.toward_eye).abs().sqrt()
    }

    /// Greater is nearer the eye.
    pub fn nearness(&self, point: Point3) -> f64 {
        (point - self.target).dot(&self.toward_eye)
    }

    /// The viewing, projection and local transforms in turn. `None` when the plane is seen edge-on.
    pub fn to_sketch(self, pixel: Point2, frame: &Frame) -> Option<Point2> {
        let facing = frame.normal().dot(&self.toward_eye);
        let point = self.to_model(pixel);
        (facing.abs() >= LEAST_FACING)
            .then(|| frame.to_local(point - self.toward_eye * (frame.height_of(point) / facing)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_view_has_the_origin_in_the_middle_and_y_up() {
        assert_eq!(View::default().to_model(Point2::new(680.0, 380.0)), Point3::new(10.0, 5.0, 0.0));
    }

    #[test]
    fn a_direction_within_fifteen_degrees_of_the_line_of_sight_is_end_on() {
        let is_end_on = |degrees: f64| {
            View::default().sees_end_on(Vector3::new(degrees.to_radians().sin(), 0.0, degrees.to_radians().cos()))
        };
        assert_eq!([14.0, 16.0, 164.0, 166.0].map(is_end_on), [true, false, false, true]);
    }

    #[test]
    fn a_pixel_of_a_tilted_plane_lands_on_the_point_that_it_shows() {
        let view =
            View { toward_eye: Vector3::new(1.0, -1.0, 1.0), up: Vector3::z(), ..View::default() }.checked().unwrap();
        let frame = Frame::on_plane(Point3::new(0.0, -7.0, 0.0), -Vector3::y());
        let found = view.to_sketch(view.to_screen(Point3::new(12.0, -7.0, 30.0)), &frame).unwrap();
        assert!((found - Point2::new(12.0, 30.0)).norm() < 1e-9);
        assert_eq!(View::default().to_sketch(Point2::origin(), &frame), None);
    }
}
