//! What a drawing says of its cells other than by lines: hatching, callouts, and holes that look alike.

use super::axial_view::{AxialView, flattened};
use super::callouts::NotedHole;
use super::choose::Hints;
use super::slab_map::SlabMap;
use super::space::{CellComplex, CellId};
use super::turned::repeated_rings_about;
use crate::geometry::{Point2, Vector2, distinct};
use crate::recover::drawing::View;
use std::collections::BTreeMap;

pub fn hints(space: &mut CellComplex, views: &[View], sights: &[AxialView], holes: &[NotedHole]) -> Hints {
    let mut hints = Hints::default();
    for (point, is_solid) in holes.iter().flat_map(NotedHole::facts) {
        hints.noted.push((space.explore(2, flattened(point, 2)).cell_at(point.z), is_solid));
    }
    for (view, sight) in views.iter().zip(sights) {
        hints.hatched.extend(hatching(space, view, sight));
    }
    for axis in 0..3 {
        hints.twins.extend(like_holes(space, sights, axis));
    }
    hints
}

/// Just behind a section's plane there is material where it is hatched, and nowhere else.
fn hatching(space: &mut CellComplex, view: &View, sight: &AxialView) -> Vec<(CellId, bool)> {
    let (Some(section), Some(cut)) = (view.section.as_ref().filter(|section| !section.hatched.is_empty()), sight.cut)
    else {
        return Vec::new();
    };
    let areas = SlabMap::new(sight.firm_curves().cloned().collect(), space.tolerance);
    let placed = section.hatched.iter().map(|point| flattened(view.side.frame().to_model(*point), sight.axis));
    let hatched: Vec<_> = placed.map(|point| areas.region(point)).collect();
    let behind = cut - sight.towards_eye * space.clearance();
    let fact = |(point, _): (Point2, f64)| {
        (space.explore(sight.axis, point).cell_at(behind), hatched.contains(&areas.region(point)))
    };
    areas.inner_points().into_iter().map(fact).collect()
}

/// Holes with the same circles are alike all the way down, so one of them shown in section is enough.
fn like_holes(space: &mut CellComplex, sights: &[AxialView], axis: usize) -> Vec<[CellId; 2]> {
    let mut firsts: BTreeMap<Vec<i64>, Point2> = BTreeMap::new();
    let mut pairs = Vec::new();
    for rings in repeated_rings_about(sights, axis, space.tolerance) {
        let first = *firsts.entry(rings.sizes(space.tolerance)).or_insert(rings.centre);
        for ring in rings.whole.windows(2).filter(|_| first != rings.centre) {
            let places =
                [first, rings.centre].map(|centre| centre + Vector2::new(0.8, 0.6) * ring[0].midpoint(ring[1]));
            let rays = places.map(|through| space.explore(axis, through));
            let heights = rays.iter().flat_map(|ray| &ray.crossings).map(|crossing| crossing.height);
            let heights = distinct(heights, space.clearance());
            pairs.extend(heights.windows(2).map(|gap| rays.each_ref().map(|ray| ray.cell_at(gap[0].midpoint(gap[1])))));
        }
    }
    pairs
}
