//! The line or the circle along which a handle is dragged.

use crate::geometry::{Frame, Point2, Point3, Vector2, Vector3, turn_between, unit_at};
use crate::ink::View;

/// How far a round rail that is seen edge-on turns for each pixel of a drag to the right.
const DEGREES_PER_PIXEL: f64 = 0.5;
/// The sides of the path that shows a round rail.
const SIDES: usize = 48;

/// It gives each value a place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rail {
    /// From the place of 0, with the travel for each 1.
    Straight { origin: Point3, along: Vector3 },
    /// `arm` reaches from the centre to the place of 0, and turns by `degrees` for each 1.
    Round { centre: Point3, axis: Vector3, arm: Vector3, degrees: f64 },
}

impl Rail {
    /// About the line through a point along a unit axis, with 0 at `start`.
    pub(super) fn round(through: Point3, axis: Vector3, start: Point3, degrees: f64) -> Self {
        let centre = through + axis * axis.dot(&(start - through));
        Self::Round { centre, axis, arm: start - centre, degrees }
    }

    pub(super) fn origin(&self) -> Point3 {
        let (Self::Straight { origin, .. } | Self::Round { centre: origin, .. }) = self;
        *origin
    }

    pub fn at(&self, value: f64) -> Point3 {
        match *self {
            Self::Straight { origin, along } => origin + along * value,
            Self::Round { centre, axis, arm, degrees } => {
                let way = unit_at((value * degrees).to_radians());
                centre + arm * way.x + axis.cross(&arm) * way.y
            }
        }
    }

    /// From 0 to a value, on the screen.
    pub fn path(&self, value: f64, view: &View) -> Vec<Point2> {
        let sides = if matches!(self, Self::Round { .. }) { SIDES } else { 1 };
        (0..=sides).map(|step| view.to_screen(self.at(value * step as f64 / sides as f64))).collect()
    }

    /// The unit direction on the screen in which the value grows. A line that is seen end-on grows upward.
    pub fn heading(&self, value: f64, view: &View) -> Vector2 {
        match *self {
            Self::Straight { along, .. } => Self::on_screen(along, view),
            Self::Round { .. } if self.plane_in_view(view).is_none() => Vector2::x(),
            Self::Round { .. } => view.screen_vector(self.at(value + 1e-3) - self.at(value)),
        }
        .try_normalize(0.0)
        .unwrap_or(Vector2::x())
    }

    /// The change of value for a small movement of the pen.
    pub fn travel(&self, from: Point2, to: Point2, view: &View) -> f64 {
        let change = match *self {
            Self::Straight { along, .. } => {
                let one = Self::on_screen(along, view);
                (to - from).dot(&one) / one.norm_squared()
            }
            Self::Round { degrees, .. } => {
                let arm_to = |pixel| Some(view.to_sketch(pixel, &self.plane_in_view(view)?)?.coords);
                let turn = arm_to(from).zip(arm_to(to)).map(|(from, to)| turn_between(from, to).to_degrees());
                turn.unwrap_or((to.x - from.x) * DEGREES_PER_PIXEL) / degrees
            }
        };
        if change.is_finite() { change } else { 0.0 }
    }

    fn on_screen(along: Vector3, view: &View) -> Vector2 {
        match view.sees_end_on(along.normalize()) {
            true => Vector2::y() * -along.norm().copysign(along.dot(&view.toward_eye)) / view.mm_per_px,
            false => view.screen_vector(along),
        }
    }

    /// That of a round rail, unless it is seen edge-on.
    fn plane_in_view(&self, view: &View) -> Option<Frame> {
        let Self::Round { centre, axis, arm, .. } = *self else { return None };
        Frame::new(centre, arm, axis.cross(&arm)).filter(|frame| view.to_sketch(Point2::origin(), frame).is_some())
    }
}
