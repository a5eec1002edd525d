//! What a stroke may snap to: the sketch's earlier curves, and the model's edges near it.

use crate::geometry::{Curve, Point2, SAME_POINT, bounds, overlap, widened};
use crate::ink::recognize::Figure;
use crate::sketch::{Element, Role, Sketch, Spot};
use std::borrow::Cow;

/// No snap reaches farther, in pixels.
const FARTHEST: f64 = 60.0;

pub struct SnapTarget<'a> {
    pub curve: &'a Curve,
    pub role: Role,
    pub source: SnapSource<'a>,
    bounds: [Point2; 2],
}

#[derive(Clone, Copy)]
pub enum SnapSource<'a> {
    Element(&'a str),
    /// An edge that is not in the sketch yet, by its index.
    Edge(usize),
}

impl SnapSource<'_> {
    /// The index of the edge that [`SnapTarget::name`] gave this name.
    pub fn edge_named(name: &str) -> Option<usize> {
        name.strip_prefix("model edge ")?.parse().ok()
    }
}

impl<'a> SnapTarget<'a> {
    pub fn of(element: &'a Element) -> Self {
        let Element { name, curve, role } = element;
        Self { curve, role: *role, source: SnapSource::Element(name), bounds: loose_bounds(curve) }
    }

    /// Its name in a trial.
    pub fn name(&self) -> Cow<'_, str> {
        match self.source {
            SnapSource::Element(name) => name.into(),
            SnapSource::Edge(index) => format!("model edge {index}").into(),
        }
    }

    /// A quick test that errs towards yes.
    pub fn may_reach(&self, point: Point2, reach: f64) -> bool {
        come_within(self.bounds, [point, point], reach)
    }

    pub fn may_overlap(&self, curve: &Curve, reach: f64) -> bool {
        come_within(self.bounds, loose_bounds(curve), reach)
    }
}

/// Start or end, by its index in [`Curve::ends`].
pub fn end_spot(name: &str, which: usize) -> Spot {
    if which == 0 { Spot::Start(name.into()) } else { Spot::End(name.into()) }
}

pub fn is_sound(curve: &Curve) -> bool {
    let [low, high] = loose_bounds(curve);
    let is_a_shape = match curve {
        Curve::Spline { points, .. } => points.len() > 1 && points.iter().all(|knot| knot.coords.sum().is_finite()),
        Curve::Circle { radius, .. } => *radius > 0.0,
        Curve::Arc { start, end, .. } => (end - start).norm() > SAME_POINT,
        _ => true,
    };
    let ends_are_finite = curve.ends().into_iter().flatten().all(|end| end.coords.sum().is_finite());
    is_a_shape && ends_are_finite && (SAME_POINT..f64::INFINITY).contains(&(high - low).norm())
}

pub fn gather<'a>(sketch: &'a Sketch, figure: &Figure, edges: &'a [Curve], px: f64) -> Vec<SnapTarget<'a>> {
    let region = bounds(figure.curves.iter().flat_map(loose_bounds));
    let elements = sketch.elements.iter().filter(|element| is_sound(&element.curve) && !element.is_sketch_axis());
    let mut all: Vec<SnapTarget> = elements.map(SnapTarget::of).collect();
    let cited: Vec<&Curve> =
        all.iter().filter(|known| known.role == Role::Reference).map(|known| known.curve).collect();
    for (index, curve) in edges.iter().enumerate() {
        let edge =
            SnapTarget { curve, role: Role::Reference, source: SnapSource::Edge(index), bounds: loose_bounds(curve) };
        if come_within(edge.bounds, region, FARTHEST * px)
            && is_sound(curve)
            && !cited.iter().any(|c| c.is_same_as(curve))
        {
            all.push(edge);
        }
    }
    all
}

/// A box round the curve and its centre that takes no sampling.
fn loose_bounds(curve: &Curve) -> [Point2; 2] {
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

fn come_within(a: [Point2; 2], b: [Point2; 2], reach: f64) -> bool {
    overlap(a, b).min() >= -reach
}
