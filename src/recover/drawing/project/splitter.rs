//! The places at which an image can pass out of sight: where it meets another.

use super::boxes::Boxes;
use super::image::Image;
use crate::geometry::{Curve, Point2, SAME_POINT, bounds, crossings, widened};
use std::collections::HashSet;

pub(super) struct Splitter {
    /// Each with its image's place in the list, and those of its ends that are the image's.
    pieces: Boxes<(usize, Curve, Vec<Point2>)>,
    precision: f64,
}

impl Splitter {
    pub(super) fn new(images: &[Image], precision: f64) -> Self {
        let (mut pieces, mut seen) = (Vec::new(), HashSet::new());
        for (owner, image) in images.iter().enumerate() {
            let own = image.pieces();
            for (index, piece) in own.iter().enumerate() {
                // Rows of like holes fall on one another.
                if seen.insert([0.0, 0.5, 1.0].map(|t| piece.at(t).map(|it| (it / SAME_POINT).round() as i64))) {
                    let ends = [(index == 0).then(|| piece.at(0.0)), (index + 1 == own.len()).then(|| piece.at(1.0))];
                    pieces.push((
                        bounds(piece.outermost()),
                        (owner, piece.clone(), ends.into_iter().flatten().collect()),
                    ));
                }
            }
        }
        Self { pieces: pieces.into_iter().collect(), precision }
    }

    /// In order, from 0 to 1.
    pub(super) fn cuts_of(&self, owner: usize, image: &Image) -> Vec<f64> {
        let pieces = image.pieces();
        // A chord is only near its curve.
        let reach = if pieces.len() > 1 { 2.0 * self.precision } else { SAME_POINT };
        let mut cuts = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            for (other_owner, other, ends) in self.pieces.meeting(widened(bounds(piece.outermost()), reach)) {
                if *other_owner == owner && pieces.len() == 1 {
                    continue;
                }
                let crossings =
                    crossings(piece, other).into_iter().filter(|point| other.distance_to(*point) < SAME_POINT);
                let met = crossings.chain(ends.iter().copied()).filter(|point| piece.distance_to(*point) < reach);
                let is_joint = |place: &f64| *other_owner == owner && place.min(1.0 - place) < SAME_POINT;
                let places = met.map(|point| piece.nearest(point)).filter(|place| !is_joint(place));
                cuts.extend(places.map(|place| (index as f64 + place) / pieces.len() as f64));
            }
        }
        let least = reach / pieces.iter().map(Curve::length).sum::<f64>();
        cuts.retain(|cut| (least..1.0 - least).contains(cut));
        cuts.extend([0.0, 1.0]);
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|later, earlier| *later - *earlier < least && *later < 1.0);
        cuts
    }
}
