//! Constrained sketches.

use crate::geometry::Curve;
use crate::rebuild::kit::{arc, circle, line, polygon};
use crate::sketch::{Constraint, Measure, Role, Sketch, Spot};

pub fn start(name: &str) -> Spot {
    Spot::Start(name.into())
}

pub fn centre(name: &str) -> Spot {
    Spot::Centre(name.into())
}

pub fn drawn(curves: impl IntoIterator<Item = Curve>) -> Sketch {
    let mut sketch = Sketch::default();
    curves.into_iter().for_each(|curve| drop(sketch.add(curve, Role::Profile)));
    sketch
}

/// With a coincidence wherever two ends meet.
pub fn held(mut sketch: Sketch, constraints: Vec<Constraint>, measures: Vec<Measure>) -> Sketch {
    let ends: Vec<Spot> = sketch.profile().flat_map(|it| [start(&it.name), Spot::End(it.name.clone())]).collect();
    for (a, b) in ends.iter().enumerate().flat_map(|(place, a)| ends[..place].iter().map(move |b| (a, b))) {
        if sketch.position(a).is_some() && sketch.position(a) == sketch.position(b) {
            sketch.constraints.push(Constraint::Coincident(a.clone(), b.clone()));
        }
    }
    sketch.constraints.extend(constraints);
    measures.into_iter().for_each(|measure| drop(sketch.dimension(measure).unwrap()));
    sketch
}

/// `Arc4` and a hole at the origin, and `Arc3` 30 along x. Its dimensions are the two radii and `span`.
pub fn slot(span: Measure) -> Sketch {
    let sides = [line([0.0, -5.0], [30.0, -5.0]), line([30.0, 5.0], [0.0, 5.0])];
    let ends = [arc([30.0, 0.0], [30.0, -5.0], [30.0, 5.0]), arc([0.0, 0.0], [0.0, 5.0], [0.0, -5.0])];
    let tangent = |line: &str| ["Arc3", "Arc4"].map(|arc| Constraint::Tangent(arc.into(), line.into()));
    let others =
        [Constraint::Equal("Arc3".into(), "Arc4".into()), Constraint::Concentric("Arc4".into(), "Circle5".into())];
    let measures = vec![Measure::Radius("Arc3".into()), Measure::Radius("Circle5".into()), span];
    let sketch = drawn([&sides[..], &ends, &circle([0.0, 0.0], 2.0)].concat());
    held(sketch, [tangent("Line1"), tangent("Line2"), others].concat(), measures)
}

/// Symmetric about a reference line. Its dimensions are a base angle and its height.
pub fn triangle() -> Sketch {
    let mut sketch = drawn(polygon(&[[-10.0, 0.0], [10.0, 0.0], [0.0, 10.0]]));
    let axis = sketch.add(line([0.0, -5.0], [0.0, 50.0]), Role::Reference);
    let symmetric = Constraint::Symmetric(start("Line1"), start("Line2"), axis.clone());
    let sizes = vec![Measure::Angle("Line1".into(), "Line2".into()), Measure::Offset(start("Line3"), "Line1".into())];
    held(sketch, vec![symmetric, Constraint::On(start("Line3"), axis)], sizes)
}
