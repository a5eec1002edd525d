//! Finding curves by name or place, and constraints by their curves, without reading the whole of a long sketch.

use super::{Constraint, Element, Role, Sketch, serial_of};
use crate::geometry::{Curve, Point2, SAME_POINT, bounds, overlap, widened};
use crate::support::digest::digest_of;
use crate::support::shared_list::SharedList;
use serde::Serialize;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

pub type Elements = SharedList<Element, ElementSummary>;
pub type Constraints = SharedList<Constraint, ConstraintSummary>;

type Corners = [Point2; 2];

/// Of a block of elements.
pub struct ElementSummary {
    serials: RangeInclusive<u32>,
    has_guides: bool,
    /// Round them all, and round each.
    boxes: OnceLock<(Corners, Vec<Corners>)>,
    digest: OnceLock<u64>,
}

impl From<&Vec<Element>> for ElementSummary {
    fn from(elements: &Vec<Element>) -> Self {
        let serials = elements.iter().map(|element| serial_of(&element.name));
        let (low, high) = serials.fold((u32::MAX, 0), |(low, high), serial| (low.min(serial), high.max(serial)));
        let has_guides = elements.iter().any(|element| element.role != Role::Profile);
        Self { serials: low..=high, has_guides, boxes: OnceLock::new(), digest: OnceLock::new() }
    }
}

impl ElementSummary {
    fn boxes(&self, elements: &[Element]) -> &(Corners, Vec<Corners>) {
        self.boxes.get_or_init(|| {
            let each = Vec::from_iter(elements.iter().map(|element| outer_bounds(&element.curve)));
            (bounds(each.iter().flatten().copied()), each)
        })
    }
}

/// Of a block of constraints.
pub struct ConstraintSummary {
    /// Of the elements that they cite, in order.
    serials: Vec<u32>,
    digest: OnceLock<u64>,
}

impl From<&Vec<Constraint>> for ConstraintSummary {
    fn from(constraints: &Vec<Constraint>) -> Self {
        let mut serials = Vec::from_iter(constraints.iter().flat_map(Constraint::elements).map(serial_of));
        serials.sort_unstable();
        serials.dedup();
        Self { serials, digest: OnceLock::new() }
    }
}

impl ConstraintSummary {
    /// `serials` are in order.
    fn cites_any(&self, serials: &[u32]) -> bool {
        self.serials.last() >= serials.first() && serials.iter().any(|it| self.serials.binary_search(it).is_ok())
    }
}

impl Sketch {
    /// The same for equal sketches, however each came about.
    pub fn digest(&self) -> u64 {
        fn of_block(items: &[impl Serialize], kept: Option<&OnceLock<u64>>) -> u64 {
            kept.map_or_else(|| digest_of(&items), |kept| *kept.get_or_init(|| digest_of(&items)))
        }
        let Self { elements, constraints, dimensions, reference_dimensions, retired } = self;
        let elements = Vec::from_iter(elements.blocks().map(|(_, all, it)| of_block(all, it.map(|it| &it.digest))));
        let constraints =
            Vec::from_iter(constraints.blocks().map(|(_, all, it)| of_block(all, it.map(|it| &it.digest))));
        digest_of(&(elements, constraints, dimensions, reference_dimensions, retired))
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        let mut serial = None;
        self.elements.blocks().find_map(|(first, elements, summary)| {
            if summary.is_some_and(|it| !it.serials.contains(serial.get_or_insert_with(|| serial_of(name)))) {
                return None;
            }
            Some(first + elements.iter().position(|element| element.name == name)?)
        })
    }

    /// Of any element that it has, or has had.
    pub fn highest_serial(&self) -> u32 {
        let of_each = |elements: &[Element]| elements.iter().map(|it| serial_of(&it.name)).max().unwrap_or(0);
        let blocks = self.elements.blocks();
        let highest = blocks.map(|(_, all, summary)| summary.map_or_else(|| of_each(all), |it| *it.serials.end()));
        highest.fold(self.retired, u32::max)
    }

    /// The elements that are not of the profile.
    pub fn guides(&self) -> impl Iterator<Item = &Element> {
        let blocks = self.elements.blocks().filter(|(.., summary)| summary.is_none_or(|it| it.has_guides));
        blocks.flat_map(|(_, elements, _)| elements).filter(|element| element.role != Role::Profile)
    }

    /// In order and with their indices, the elements whose boxes pass a test, and perhaps a few more. A box holds a
    /// curve, its centre and its [`loose_bounds`]. The test must pass any box that holds one which it passes.
    pub fn elements_where(&self, passes: impl Fn(Corners) -> bool + Copy) -> impl Iterator<Item = (usize, &Element)> {
        let blocks = self.elements.blocks().map(|(first, all, summary)| (first, all, summary.map(|it| it.boxes(all))));
        blocks.filter(move |(.., boxes)| boxes.is_none_or(|it| passes(it.0))).flat_map(move |(first, all, boxes)| {
            let places = (0..all.len()).filter(move |place| boxes.is_none_or(|it| passes(it.1[*place])));
            places.map(move |place| (first + place, &all[place]))
        })
    }

    /// Likewise, those that come within `reach` of a box.
    pub fn elements_near(&self, region: Corners, reach: f64) -> impl Iterator<Item = (usize, &Element)> + use<'_> {
        let region = widened(region, reach);
        self.elements_where(move |corners| overlap(corners, region).min() >= 0.0)
    }

    /// In order and with their indices, the constraints that cite any of these elements.
    pub fn constraints_on(&self, names: &[&str]) -> Vec<(usize, &Constraint)> {
        let mut serials = Vec::from_iter(names.iter().copied().map(serial_of));
        serials.sort_unstable();
        let blocks = self.constraints.blocks().take_while(|_| !names.is_empty());
        let blocks = blocks.filter(|(.., summary)| summary.is_none_or(|it| it.cites_any(&serials)));
        let all = blocks.flat_map(|(first, constraints, _)| (first..).zip(constraints));
        all.filter(|(_, constraint)| constraint.elements().iter().any(|name| names.contains(name))).collect()
    }
}

/// A box round the curve and its centre that takes no sampling.
pub fn loose_bounds(curve: &Curve) -> Corners {
    match curve {
        Curve::Line { start, end } => [start.inf(end), start.sup(end)],
        Curve::Arc { centre, start, .. } => widened([*centre; 2], (start - centre).norm()),
        Curve::Circle { centre, radius } => widened([*centre; 2], *radius),
        Curve::Ellipse { centre, major, .. } => widened([*centre; 2], major.norm()),
        Curve::Conic { start, apex, end, .. } => bounds([*start, *apex, *end]),
        Curve::Spline { points, .. } => {
            let longest = points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).fold(0.0, f64::max);
            widened(bounds(points.iter().copied()), longest / 2.0)
        }
    }
}

/// It is sure, where the loose one may miss the swing of a spline or the end of a faulty arc.
fn outer_bounds(curve: &Curve) -> Corners {
    let sampled = if curve.is_free_form() { curve.polyline() } else { Vec::new() };
    let spots = curve.ends().into_iter().flatten().chain(curve.centre());
    let points = loose_bounds(curve).into_iter().chain(spots).chain(sampled);
    widened(bounds(points.filter(|point| point.coords.sum().is_finite())), SAME_POINT)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Vector2;
    use crate::support::random::Random;

    #[test]
    fn each_search_finds_what_reading_the_whole_sketch_does() {
        let (mut random, mut sketch) = (Random::seeded(20), Sketch::default());
        for step in 0..500 {
            let start = Point2::new(random.share(), random.share()) * 100.0;
            let [middle, end] = [0; 2].map(|_| start + Vector2::new(random.share(), random.share()) * 5.0);
            let curve = match random.below(3) {
                0 => Curve::Line { start, end },
                1 => Curve::Circle { centre: start, radius: (end - start).norm() },
                _ => Curve::Spline { points: vec![start, middle, end], closed: false },
            };
            let own = sketch.add(curve, if random.below(99) == 0 { Role::Axis } else { Role::Profile });
            assert_eq!(sketch.highest_serial(), step + 1);
            let place = random.below(sketch.elements.len());
            let other = sketch.elements[place].name.clone();
            sketch.constraints.push(Constraint::Equal(other.clone(), own));

            assert_eq!(sketch.index_of(&other), Some(place));
            let citing = sketch.constraints.iter().enumerate().filter(|it| it.1.elements().contains(&other.as_str()));
            assert!(citing.eq(sketch.constraints_on(&[&other])));
            assert!(sketch.guides().eq(sketch.elements.iter().filter(|it| it.role == Role::Axis)));
            if step % 25 == 0 {
                let (elements, constraints) = (sketch.elements.to_vec().into(), sketch.constraints.to_vec().into());
                let mut copy = Sketch { elements, constraints, ..sketch.clone() };
                assert_eq!(copy.digest(), sketch.digest());
                copy.elements[place].role = Role::Reference;
                assert_ne!(copy.digest(), sketch.digest());
                let is_near = |(_, element): &(usize, &Element)| element.curve.distance_to(end) < 9.0;
                let all = sketch.elements.iter().enumerate().filter(is_near);
                assert!(all.eq(sketch.elements_near([end; 2], 9.0).filter(is_near)));
            }
            if random.below(9) == 0 {
                sketch.remove(&other);
            }
        }
    }
}
