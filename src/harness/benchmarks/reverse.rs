//! Reading a history back from a STEP file.

use crate::Error;
use crate::formats::{ReadOptions, open};
use crate::geometry::{Curve, Point2, unit_at};
use crate::history::{BasePlane, Effect, Operation};
use crate::interpret::Grammar;
use crate::rebuild::rebuild;
use crate::recover::decompose::{Tool, compose_plainly};
use std::f64::consts::TAU;
use std::path::Path;

/// What a model turned out to hold.
pub struct Contents {
    /// Of its solid.
    pub faces: usize,
    /// Besides sketches and planes. `None` where some of the solid is imported.
    pub features: Option<usize>,
}

/// Opens a model as the commands do, and counts.
pub fn contents_of(model: &Path) -> Result<Contents, Error> {
    let (history, build) = open(model, Grammar::default(), &ReadOptions::default())?.session.finished();
    let operations = || history.features.iter().map(|feature| &feature.operation);
    let is_whole = !operations().any(|it| matches!(it, Operation::Import(_)));
    let features = operations().filter(|it| !matches!(it, Operation::Sketch(_) | Operation::Plane(_))).count();
    Ok(Contents { faces: build.part()?.faces().len(), features: is_whole.then_some(features) })
}

/// As STEP: a plate with so many rows and columns of holes, pockets and bosses, no two alike.
pub fn crowded_plate(across: u32) -> Result<String, Error> {
    const PITCH: f64 = 20.0;
    let tool = |effect, outline, span| Tool::extruded(effect, BasePlane::Xy.frame(), outline, span);
    let polygon = |centre: Point2, radius: f64, sides: u32, turn: f64| {
        let corner = |side: u32| centre + unit_at(turn + TAU * f64::from(side % sides) / f64::from(sides)) * radius;
        Vec::from_iter((0..sides).map(|side| Curve::Line { start: corner(side), end: corner(side + 1) }))
    };
    let half = PITCH * f64::from(across) / 2.0;
    let plate = polygon(Point2::new(half, half), half * 2f64.sqrt(), 4, TAU / 8.0);
    let mut tools = vec![tool(Effect::Add, plate, [-20.0, 0.0])];
    for index in 0..across * across {
        let [a, b] = [0.754_877_666, 0.569_840_291].map(|stride| (stride * f64::from(index)).fract());
        let centre = Point2::new(f64::from(index % across) + 0.4 + 0.2 * a, f64::from(index / across) + 0.5) * PITCH;
        let (radius, depth) = (3.0 + 4.0 * b, 3.0 + 12.0 * a);
        tools.push(match index % 4 {
            0 => tool(Effect::Cut, vec![Curve::Circle { centre, radius }], [-depth, 0.0]),
            1 => tool(Effect::Cut, polygon(centre, radius, 4, TAU / 8.0), [-depth, 0.0]),
            2 => tool(Effect::Cut, polygon(centre, radius, 3, TAU * b), [-20.0, 0.0]),
            _ => tool(Effect::Add, polygon(centre, radius, 6, 0.0), [0.0, depth]),
        });
    }
    rebuild(&mut compose_plainly(&tools)).part()?.brep().to_step()
}
