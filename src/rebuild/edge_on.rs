//! A round edge that a sketch sees from the side, as a line between its two outermost points.

use super::solid::{Edge, Solid};
use crate::geometry::{Curve, Frame, Point2, SAME_DIRECTION, SAME_POINT, greatest, left_of};
use crate::kernel::{Track, TrackKind};
use crate::support::error::Result;

/// Of the parts of one circle, unless the sketch does not see them edge-on.
pub fn edge_on(tracks: &[Track], frame: &Frame) -> Option<[Point2; 2]> {
    let is_edge_on = |it: &&Track| it.kind == TrackKind::Circle && it.axis.dot(&frame.normal()).abs() < SAME_DIRECTION;
    let Track { centre, axis, start, .. } = *tracks.first().filter(is_edge_on)?;
    let across = frame.direction(left_of(frame.to_local(centre + axis) - frame.to_local(centre)));
    let [low, high] = [-across, across].map(|way| {
        let tip = centre + way * (start - centre).norm();
        let passes = |it: &Track| (tip - it.middle).norm() <= (it.start - it.middle).norm() + SAME_POINT;
        let ends = tracks.iter().flat_map(|it| [it.start, it.end]);
        greatest(ends.chain(tracks.iter().any(passes).then_some(tip)), |point| point.coords.dot(&way))
    });
    Some([low?, high?].map(|point| frame.to_local(point)))
}

impl Solid {
    /// What a reference element that follows the edge looks like. The pen snaps only to [`Self::projected`] ones.
    pub fn followed(&self, edge: &Edge, frame: &Frame) -> Result<Option<Curve>> {
        let tracks = edge.parts.iter().map(|part| self.brep().track(*part)).collect::<Result<Vec<_>>>()?;
        match edge_on(&tracks, frame) {
            Some([start, end]) => Ok(((end - start).norm() > SAME_POINT).then_some(Curve::Line { start, end })),
            None => self.projected(edge, frame),
        }
    }
}
