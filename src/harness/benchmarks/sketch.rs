//! Edits of a large sketch.

use crate::Error;
use crate::geometry::{Curve, Point2, unit_at};
use crate::sketch::{Constraint, Measure, Role, Sketch, Spot};
use std::f64::consts::TAU;
use std::time::{Duration, Instant};

/// How long it takes to solve a polygon of so many rounded corners after their one radius changes by `factor`.
///
/// It is the hard case: every curve is tangent to the next, so all of them move.
pub fn radius_change(corners: u32, factor: f64) -> Result<Duration, Error> {
    let direction = |corner: u32, past: f64| unit_at((f64::from(corner % corners) + past) * TAU / f64::from(corners));
    let centre = |corner: u32| Point2::from(direction(corner, 0.0) * 500.0);
    let mut sketch = Sketch::default();
    let mut names = Vec::new();
    for side in 0..corners {
        let [outward, next] = [side, side + 1].map(|side| direction(side, 0.5) * 200.0);
        let (start, centre) = (centre(side) + outward, centre(side + 1));
        names.push(sketch.add(Curve::Line { start, end: centre + outward }, Role::Profile));
        names.push(sketch.add(Curve::Arc { centre, start: centre + outward, end: centre + next }, Role::Profile));
    }
    for (name, next) in names.iter().zip(names.iter().cycle().skip(1)) {
        sketch.constraints.push(Constraint::Coincident(Spot::End(name.clone()), Spot::Start(next.clone())));
        sketch.constraints.push(Constraint::Tangent(name.clone(), next.clone()));
    }
    let other_arcs = names.iter().skip(3).step_by(2);
    sketch.constraints.extend(other_arcs.map(|arc| Constraint::Equal(names[1].clone(), arc.clone())));
    sketch.dimension(Measure::Radius(names[1].clone()))?;
    sketch.dimensions[0].value.number *= factor;
    let start = Instant::now();
    sketch.solve()?;
    Ok(start.elapsed())
}
