//! Base and datum planes as things on the screen that can be picked.

use crate::geometry::{Frame, Point2, Point3, Vector3};
use crate::history::{BasePlane, PlaneRef};
use crate::ink::View;

/// A plane is shown as a square this many pixels wide, whatever the zoom.
const SIDE: f64 = 130.0;
/// The base planes keep this many pixels clear of the axes.
const GAP: f64 = 10.0;

/// The square that stands for a plane.
pub struct Tile {
    pub support: PlaneRef,
    pub frame: Frame,
    /// Its lower and upper corners in the frame.
    pub corners: [Point2; 2],
}

impl Tile {
    pub fn name(&self) -> &str {
        match &self.support {
            PlaneRef::Base(plane) => plane.name(),
            PlaneRef::Datum(name) => name,
            PlaneRef::Face(face) => &face.name.basic.feature,
        }
    }

    fn hit(&self, view: &View, pixel: Point2) -> Option<Point3> {
        let point = view.to_sketch(pixel, &self.frame)?;
        (self.corners[0] <= point && point <= self.corners[1]).then(|| self.frame.to_model(point))
    }
}

/// The base planes form a corner that opens towards the eye, so that none hides another.
pub fn tiles(view: &View, datums: &[(String, Frame)]) -> Vec<Tile> {
    let (side, gap) = (SIDE * view.mm_per_px, GAP * view.mm_per_px);
    let span = |axis: Vector3| match axis.dot(&view.toward_eye) {
        toward if toward > 0.05 => [gap, gap + side],
        toward if toward < -0.05 => [-gap - side, -gap],
        _ => [-side, side],
    };
    let base = BasePlane::ALL.map(|plane| {
        let (frame, [u, v]) = (plane.frame(), [plane.frame().u, plane.frame().v].map(span));
        Tile { support: PlaneRef::Base(plane), frame, corners: [Point2::new(u[0], v[0]), Point2::new(u[1], v[1])] }
    });
    let datum = |(name, frame): &(String, Frame)| Tile {
        support: PlaneRef::Datum(name.clone()),
        frame: *frame,
        corners: [-0.5, 0.5].map(|share| Point2::new(side, side) * share),
    };
    base.into_iter().chain(datums.iter().map(datum)).collect()
}

/// The tile nearest the eye at a pixel.
pub fn tile_at(tiles: Vec<Tile>, view: &View, pixel: Point2) -> Option<Tile> {
    let hits = tiles.into_iter().filter_map(|tile| Some((view.nearness(tile.hit(view, pixel)?), tile)));
    hits.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, tile)| tile)
}

/// Where a first stroke goes: on XY, unless that is seen edge-on, and then on the base plane in plainest view.
pub fn default_plane(view: &View) -> BasePlane {
    let facing = |plane: &BasePlane| plane.frame().normal().dot(&view.toward_eye).abs();
    match view.to_sketch(Point2::origin(), &BasePlane::Xy.frame()) {
        Some(_) => BasePlane::Xy,
        None => BasePlane::ALL.into_iter().max_by(|a, b| facing(a).total_cmp(&facing(b))).unwrap_or(BasePlane::Xy),
    }
}
