//! What a stroke may snap to: the sketch's earlier curves, and the model's edges near it.

use crate::geometry::{Curve, Point2, SAME_POINT, bounds, overlap};
use crate::ink::recognize::Figure;
use crate::sketch::{Element, Role, Sketch, Spot, loose_bounds};
use std::borrow::Cow;

/// No snap reaches farther, in pixels.
const FARTHEST: f64 = 60.0;

#[derive(Clone, Copy)]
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

/// Each search gives the sketch's curves in order, and then the edges. It may give more than it was asked for.
pub struct Neighbours<'a> {
    sketch: &'a Sketch,
    edges: Vec<SnapTarget<'a>>,
}

impl<'a> Neighbours<'a> {
    pub fn of(sketch: &'a Sketch, figure: &Figure, edges: &'a [Curve], px: f64) -> Self {
        let region = bounds(figure.curves.iter().flat_map(loose_bounds));
        let references = sketch.guides().filter(|it| it.role == Role::Reference && is_target(it));
        let cited: Vec<&Curve> = references.map(|known| &known.curve).collect();
        let edges = edges.iter().enumerate().map(|(index, curve)| SnapTarget {
            curve,
            role: Role::Reference,
            source: SnapSource::Edge(index),
            bounds: loose_bounds(curve),
        });
        let is_wanted = |edge: &SnapTarget| {
            come_within(edge.bounds, region, FARTHEST * px)
                && is_sound(edge.curve)
                && !cited.iter().any(|known| known.is_same_as(edge.curve))
        };
        Self { sketch, edges: edges.filter(is_wanted).collect() }
    }

    pub fn near(&self, region: [Point2; 2], reach: f64) -> impl Iterator<Item = SnapTarget<'a>> {
        self.among(self.sketch.elements_near(region, reach).map(|(_, element)| element))
    }

    /// Those that are not of the profile.
    pub fn guides(&self) -> impl Iterator<Item = SnapTarget<'a>> {
        self.among(self.sketch.guides())
    }

    /// The arcs and circles whose centre and radius pass a test, however far away they are.
    pub fn rounds(&self, passes: impl Fn(Point2, f64) -> bool) -> impl Iterator<Item = SnapTarget<'a>> {
        self.among(self.sketch.elements.iter().filter(move |it| it.curve.circle().is_some_and(|it| passes(it.0, it.1))))
    }

    fn among(&self, elements: impl Iterator<Item = &'a Element>) -> impl Iterator<Item = SnapTarget<'a>> {
        elements.filter(|element| is_target(element)).map(SnapTarget::of).chain(self.edges.iter().copied())
    }
}

fn is_target(element: &Element) -> bool {
    is_sound(&element.curve) && !element.is_sketch_axis()
}

fn come_within(a: [Point2; 2], b: [Point2; 2], reach: f64) -> bool {
    overlap(a, b).min() >= -reach
}
