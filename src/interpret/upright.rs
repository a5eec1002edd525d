//! Where writing goes on a plane, and which way up.

use crate::geometry::{COMPASS, Frame, Point3, Vector2, greatest, left_of};
use crate::ink::View;

/// A tap within so many pixels of a face's middle means the middle.
const NEAR_MIDDLE: f64 = 24.0;

/// The frame that faces as `plane` does, and whose x is the one of the plane's own four ways that is nearest to the
/// screen's right. Its origin is at `tapped`, in whole `step`s, or else at the `middle`.
pub(super) fn upright(plane: &Frame, view: &View, middle: Point3, tapped: Option<Point3>, step: f64) -> Frame {
    let level = Frame::on_plane(plane.origin, plane.normal());
    // Seen from a corner two ways are as near, and the plane's own x should win.
    let rightward = |way: Vector2| level.direction(way).dot(&view.right()) + 0.1 * way.x;
    let along = greatest(COMPASS, rightward).unwrap_or(COMPASS[0]);
    let apart = tapped.filter(|point| (point - middle).norm() > NEAR_MIDDLE * view.mm_per_px);
    let place = apart.map_or(level.to_local(middle), |it| level.to_local(it).map(|part| (part / step).round() * step));
    Frame { origin: level.to_model(place), u: level.direction(along), v: level.direction(left_of(along)) }
}
