//! A curved arrow: revolve the sketch about the line that it curls round.

use super::waiting_sketch;
use crate::geometry::{Curve, Point2, SAME_POINT, bounds, distance_to_segment};
use crate::history::{Effect, Operation, PlacedSketch, Revolve};
use crate::ink::View;
use crate::interpret::desk::{Acted, Work};
use crate::interpret::mark::Mark;
use crate::sketch::{Constraint, Element, Role, Sketch, Spot};
use crate::support::error::Error;

/// An arrow cannot show an angle well, so the turn is whole until the user types another.
const WHOLE_TURN: f64 = 360.0;

pub(super) fn revolve(mark: &Mark, work: &mut Work) -> Acted {
    let (name, placed) = waiting_sketch(work, "revolve")?;
    let no_axis = || {
        Error::new("there is no line to revolve about")
            .remedy("Draw the curved arrow round a line that has the whole profile on one side.")
    };
    let line = axis_line(mark, &placed, &work.view).ok_or_else(no_axis)?.clone();
    work.desk.sketch_mut().into_iter().for_each(|placed| make_axis(&mut placed.sketch, &line));

    let before = work.desk.clone();
    let turned = |effect| {
        Operation::Revolve(Revolve {
            sketch: name.clone(),
            effect,
            reversed: false,
            first: WHOLE_TURN.into(),
            second: 0.0.into(),
        })
    };
    let held = work.solid().map(|solid| solid.brep().volume()).transpose()?;
    let added = work.add(turned(Effect::Add))?;
    // A profile that lies mostly in the material is meant to cut it.
    let Some(held) = held else { return Ok(Some(added)) };
    let gained = work.solid().map_or(Ok(held), |solid| solid.brep().volume())? - held;
    let with_added = std::mem::replace(&mut work.desk, before);
    if let Ok(cut) = work.add(turned(Effect::Cut))
        && held - work.solid().map_or(Ok(held), |solid| solid.brep().volume())? > gained
    {
        return Ok(Some(cut));
    }
    work.desk = with_added;
    Ok(Some(added))
}

pub fn has_axis(mark: &Mark, placed: &PlacedSketch, view: &View) -> bool {
    axis_line(mark, placed, view).is_some()
}

/// Of the lines that have the profile on one side: the nearest to the arrow or, for a button, one drawn as an axis.
fn axis_line<'a>(mark: &Mark, placed: &'a PlacedSketch, view: &View) -> Option<&'a Element> {
    let sketch = &placed.sketch;
    let chains = sketch.chains();
    let outline: Vec<Point2> = chains.loops.iter().flatten().flat_map(|side| side.curve.polyline()).collect();
    let [low, high] = bounds(mark.points.iter().copied());
    let cost = |index: usize, element: &Element| {
        let Curve::Line { start, end } = element.curve else { return None };
        let clear_of = |side: f64| {
            outline.iter().all(|point| (end - start).normalize().perp(&(point - start)) * side > -SAME_POINT)
        };
        if !clear_of(1.0) && !clear_of(-1.0) {
            return None;
        }
        if mark.is_button() {
            let in_a_loop = chains.loops.iter().flatten().any(|side| side.element == index);
            return Some(
                -element.curve.length() * if in_a_loop || element.role == Role::Reference { 1.0 } else { 1e6 },
            );
        }
        // People often curl the arrow round the line's continuation, beyond its end.
        let [from, to] = [start, end].map(|point| view.to_screen(placed.frame.to_model(point)));
        let middle = low.lerp(&high, 0.5);
        let off_line = (to - from).try_normalize(1.0)?.perp(&(middle - from)).abs();
        (off_line < mark.size).then(|| off_line + 0.3 * distance_to_segment(middle, from, to))
    };
    let costs =
        sketch.elements.iter().enumerate().filter_map(|(index, element)| Some((cost(index, element)?, element)));
    costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, element)| element)
}

/// A line that stands alone becomes the axis; one that bounds the profile gets an axis tied to it.
fn make_axis(sketch: &mut Sketch, line: &Element) {
    let index = sketch.elements.iter().position(|element| element.name == line.name);
    let is_needed =
        line.role == Role::Reference || sketch.chains().loops.iter().flatten().any(|side| Some(side.element) == index);
    sketch
        .elements
        .iter_mut()
        .filter(|element| element.role == Role::Axis)
        .for_each(|element| element.role = Role::Construction);
    match index.filter(|_| !is_needed) {
        Some(index) => sketch.elements[index].role = Role::Axis,
        None => {
            let axis = sketch.add(line.curve.clone(), Role::Axis);
            sketch.constraints.extend(
                [Spot::Start, Spot::End].map(|end| Constraint::Coincident(end(axis.clone()), end(line.name.clone()))),
            );
        }
    }
}
