//! A curved arrow: revolve the sketch about the line that it curls round.

use super::waiting_sketch;
use crate::geometry::{Curve, Frame, KERNEL_FIT, Point2, SAME_POINT, bounds, distance_to_segment, range};
use crate::history::{AxisLine, Effect, Feature, LineRef, Operation, PlacedSketch, Projection, Revolve};
use crate::ink::View;
use crate::interpret::datum;
use crate::interpret::desk::{Acted, Done, Work};
use crate::interpret::mark::Mark;
use crate::sketch::{Constraint, Element, Region, Role, Side, Sketch, Spot};
use crate::support::error::{Error, Result};

/// An arrow cannot show an angle well, so the turn is whole until the user types another.
const WHOLE_TURN: f64 = 360.0;
/// Pixels. Of lines about as near to the arrow, a centre line wins, and the model's axis gives way.
const CENTRE_LINE_FAVOUR: f64 = 12.0;
const BASE_AXIS_HANDICAP: f64 = 3.0;

pub(super) fn revolve(mark: &Mark, work: &mut Work) -> Acted {
    turn(mark, &datum::axes(&work.desk), false, work).map(Some)
}

/// By the button beside an axis.
pub fn revolve_about(axis: &LineRef, work: &mut Work) -> Result<Done> {
    turn(&Mark::button(None), std::slice::from_ref(axis), true, work)
}

/// `axes` are the model's. Unless one `is_chosen`, the sketch's own lines compete with them.
fn turn(mark: &Mark, axes: &[LineRef], is_chosen: bool, work: &mut Work) -> Result<Done> {
    let (name, placed) = waiting_sketch(work, "revolve")?;
    let no_axis = || {
        Error::new("there is no line to revolve about")
            .remedy("Draw the curved arrow round a line that has the whole profile on one side.")
    };
    let sides = match work.is_legacy {
        true => placed.sketch.chains().loops.concat(),
        false => sides_of(&placed.sketch, &work.taken_regions().unwrap_or_default()),
    };
    let outline: Vec<Point2> = sides.iter().flat_map(|side| side.curve.polyline()).collect();
    let in_sketch = |axis: &LineRef| laid_in(axis, &placed.frame, &outline);
    let off_plane =
        || Error::new("that axis does not lie in the sketch's plane").remedy("Sketch on a plane through it.");
    let mut line = match is_chosen {
        true => axes.iter().find_map(in_sketch).ok_or_else(off_plane)?,
        false => axis_line(mark, &placed, &sides, axes, &work.view, work.is_legacy).ok_or_else(no_axis)?,
    };
    let followed = axes.iter().find(|axis| in_sketch(axis).as_ref() == Some(&line)).and_then(|it| it.follows.clone());
    let turns_it = |feature: &Feature| matches!(&feature.operation, Operation::Revolve(it) if it.sketch == name);
    if !work.desk.history.features.iter().any(turns_it) {
        if let Some(placed) = work.desk.sketch_mut() {
            if let Some(source) = followed {
                (line.name, line.role) = (placed.sketch.add(line.curve.clone(), Role::Reference), Role::Reference);
                placed.projections.push(Projection { element: line.name.clone(), source });
            }
            make_axis(&mut placed.sketch, &line, &sides);
        }
    } else if placed.sketch.axis().is_none_or(|axis| axis.curve != line.curve) {
        return Err(
            Error::new(format!("{name} already turns about another line")).remedy("Draw a new sketch for this one.")
        );
    }
    let (regions, _) = work.take_regions(true).map_err(|fault| fault.at(&name))?;

    let before = work.desk.clone();
    let turned = |effect| {
        Operation::Revolve(Revolve {
            sketch: name.clone(),
            regions: regions.clone(),
            effect,
            reversed: false,
            first: WHOLE_TURN.into(),
            second: 0.0.into(),
            ..Revolve::default()
        })
    };
    let held = work.solid().map(|solid| solid.brep().volume()).transpose()?;
    let added = work.add(turned(Effect::Add))?;
    // A profile that lies mostly in the material is meant to cut it.
    let Some(held) = held else { return Ok(added) };
    let gained = work.solid().map_or(Ok(held), |solid| solid.brep().volume())? - held;
    let with_added = std::mem::replace(&mut work.desk, before);
    if let Ok(cut) = work.add(turned(Effect::Cut))
        && held - work.solid().map_or(Ok(held), |solid| solid.brep().volume())? > gained
    {
        return Ok(cut);
    }
    work.desk = with_added;
    Ok(added)
}

pub fn has_axis(
    mark: &Mark,
    placed: &PlacedSketch,
    regions: &[Region],
    axes: &[LineRef],
    view: &View,
    is_legacy: bool,
) -> bool {
    axis_line(mark, placed, &sides_of(&placed.sketch, regions), axes, view, is_legacy).is_some()
}

/// What is to be turned. With no region yet it is the whole profile, which the axis may still close.
fn sides_of(sketch: &Sketch, regions: &[Region]) -> Vec<Side> {
    let profile = sketch.elements.iter().enumerate().filter(|(_, it)| regions.is_empty() && it.role == Role::Profile);
    let open = profile.map(|(element, it)| Side { element, curve: it.curve.clone(), reversed: false });
    regions.iter().flat_map(Region::loops).flatten().cloned().chain(open).collect()
}

/// An axis that lies in the sketch's plane, as a nameless line as long as the profile.
fn laid_in(axis: &AxisLine, frame: &Frame, outline: &[Point2]) -> Option<Element> {
    let origin = frame.to_local(axis.through);
    let along = frame.to_local(axis.through + axis.along) - origin;
    let [low, high] = range(outline.iter().map(|point| (point - origin).dot(&along)));
    let curve = Curve::Line { start: origin + along * low, end: origin + along * high };
    let is_in_plane =
        [axis.along, -axis.along].iter().all(|way| frame.height_of(axis.through + way).abs() < KERNEL_FIT);
    is_in_plane.then_some(Element { name: String::new(), curve, role: Role::Axis })
}

/// Of the lines that have the profile on one side: the nearest to the arrow or, for a button, one drawn as an axis.
fn axis_line(
    mark: &Mark,
    placed: &PlacedSketch,
    sides: &[Side],
    axes: &[LineRef],
    view: &View,
    is_legacy: bool,
) -> Option<Element> {
    let outline: Vec<Point2> = sides.iter().flat_map(|side| side.curve.polyline()).collect();
    let [low, high] = bounds(mark.points.iter().copied());
    let cost = |index: usize, element: &Element| {
        let Curve::Line { start, end } = element.curve else { return None };
        let clear_of = |side: f64| {
            outline.iter().all(|point| (end - start).normalize().perp(&(point - start)) * side > -SAME_POINT)
        };
        if !clear_of(1.0) && !clear_of(-1.0) {
            return None;
        }
        let is_centre_line = !is_legacy && element.role == Role::Axis && !element.name.is_empty();
        if mark.is_button() {
            let is_alone = element.role != Role::Reference && sides.iter().all(|side| side.element != index);
            let rank = if is_centre_line { 2 } else { i32::from(is_alone) };
            return Some(-element.curve.length() * 1e6f64.powi(rank));
        }
        // People often curl the arrow round the line's continuation, beyond its end.
        let [from, to] = [start, end].map(|point| view.to_screen(placed.frame.to_model(point)));
        let middle = low.lerp(&high, 0.5);
        let off_line = (to - from).try_normalize(1.0)?.perp(&(middle - from)).abs();
        let cost = off_line + 0.3 * distance_to_segment(middle, from, to);
        (off_line < mark.size).then_some(cost - if is_centre_line { CENTRE_LINE_FAVOUR } else { 0.0 })
    };
    let axes = axes.iter().filter(|_| !is_legacy && !mark.is_button());
    let of_model = Vec::from_iter(axes.filter_map(|axis| laid_in(axis, &placed.frame, &outline)));
    let lines = placed.sketch.elements.iter().chain(&of_model).enumerate();
    let costs = lines.filter_map(|(index, element)| {
        Some((cost(index, element)? + if element.name.is_empty() { BASE_AXIS_HANDICAP } else { 0.0 }, element))
    });
    costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, element)| element.clone())
}

/// A line that stands alone becomes the axis; one that bounds the profile gets an axis tied to it.
fn make_axis(sketch: &mut Sketch, line: &Element, sides: &[Side]) {
    let index = sketch.elements.iter().position(|element| element.name == line.name);
    let bounds = line.role == Role::Profile && sides.iter().any(|side| Some(side.element) == index);
    sketch
        .elements
        .iter_mut()
        .filter(|element| element.role == Role::Axis)
        .for_each(|element| element.role = Role::Construction);
    match index {
        Some(index) if !bounds && line.role != Role::Reference => sketch.elements[index].role = Role::Axis,
        Some(_) => {
            let axis = sketch.add(line.curve.clone(), Role::Axis);
            sketch.constraints.extend(
                [Spot::Start, Spot::End].map(|end| Constraint::Coincident(end(axis.clone()), end(line.name.clone()))),
            );
        }
        None => {
            let axis = sketch.add(line.curve.clone(), Role::Axis);
            let holds = [Constraint::Horizontal, Constraint::Vertical].map(|level| level(axis.clone()));
            let holds = holds.into_iter().chain([Constraint::On(Spot::Origin, axis)]);
            let true_ones = Vec::from_iter(holds.filter(|constraint| sketch.meets(constraint)));
            sketch.constraints.extend(true_ones);
        }
    }
}
