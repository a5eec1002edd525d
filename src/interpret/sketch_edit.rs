//! Constraints, dimensions, drags and the tools of the open sketch.

use super::actions::{draw_point, draw_shape, project_face};
use super::desk::{Desk, Done, Work};
use crate::geometry::{Curve, MAX_LENGTH, Point2, Vector2, least, line_crossing};
use crate::history::{Dialect, PlacedSketch};
use crate::ink::SketchEdit;
use crate::sketch::{Measure, ReferenceDimension, Role, Sketch, Spot, Stretch};
use crate::support::error::{Error, Result};

pub(super) fn apply(edit: &SketchEdit, dialect: Dialect, work: &mut Work) -> Result<Done> {
    let mut edit = edit.clone();
    edit.cited_mut().into_iter().try_for_each(|name| work.adopt(name))?;
    if let Some(missing) = work.desk.sketch().and_then(|placed| missing_from(&placed.sketch, &edit)) {
        return Err(Error::new(format!("the open sketch has no {missing}")).remedy("Check the name, and the sketch."));
    }
    let desk = &mut work.desk;
    match edit {
        SketchEdit::Shape { shape, from, to } => return draw_shape(shape, [from.into(), to.into()], work),
        SketchEdit::Point { at } => return draw_point(at.into(), work),
        SketchEdit::Project { at } => return project_face(at.into(), work),
        SketchEdit::Constrain(constraint) => sketch(desk)?.constrain(constraint)?,
        SketchEdit::Release(constraint) => {
            sketch(desk)?.constraints.retain(|known| *known != constraint);
            // A tap meant for a region may land on a mark, so it says what it did.
            return Ok(Done::saying(format!("Released: {constraint}")));
        }
        SketchEdit::Dimension { measure, value, scale } => dimension(&measure, &value, scale, dialect, desk)?,
        SketchEdit::Undimension(name) => sketch(desk)?.dimensions.retain(|dimension| dimension.name != name),
        SketchEdit::Reference(measure) => reference(measure, sketch(desk)?)?,
        SketchEdit::Unreference(measure) => sketch(desk)?.reference_dimensions.retain(|it| it.measure != measure),
        SketchEdit::Label { measure, offset } => place_label(&measure, offset.into(), sketch(desk)?)?,
        SketchEdit::Drag { grip, to } => sketch(desk)?.drag(&grip, to.into())?,
        SketchEdit::Erase(elements) => desk.erase(&elements),
        SketchEdit::Trim { path, reach } => trim(&Vec::from_iter(path.into_iter().map(Point2::from)), reach, desk)?,
        SketchEdit::Round { corners, radius } => round(&corners, &radius, dialect, desk)?,
        SketchEdit::Mirror { curves, line } => sketch(desk)?.mirror(&curves, &line)?,
        SketchEdit::Offset { curves, distance, toward } => sketch(desk)?.offset(&curves, distance, toward.into())?,
        SketchEdit::LinearPattern { curves, step, count } => {
            sketch(desk)?.pattern_along(&curves, step.into(), count)?
        }
        SketchEdit::CircularPattern { curves, centre, count } => {
            sketch(desk)?.pattern_around(&curves, &centre, count)?
        }
        SketchEdit::Construction(elements) => {
            for element in sketch(desk)?.elements.iter_mut().filter(|element| elements.contains(&element.name)) {
                element.role = match element.role {
                    _ if element.point().is_some() => element.role,
                    Role::Profile => Role::Construction,
                    Role::Construction | Role::Axis => Role::Profile,
                    Role::Reference => Role::Reference,
                };
            }
        }
    }
    // A formula may cite a dimension that has just gone.
    desk.history.evaluate()?;
    Ok(Done::default())
}

/// What the edit would remove or change, and is not there.
fn missing_from(sketch: &Sketch, edit: &SketchEdit) -> Option<String> {
    match edit {
        SketchEdit::Release(it) => (!sketch.constraints.contains(it)).then(|| format!("constraint \"{it}\"")),
        SketchEdit::Undimension(name) => {
            sketch.dimensions.iter().all(|known| known.name != *name).then(|| format!("dimension `{name}`"))
        }
        SketchEdit::Unreference(it) => {
            let is_missing = sketch.reference_dimensions.iter().all(|known| known.measure != *it);
            is_missing.then(|| format!("reference dimension for {it}"))
        }
        SketchEdit::Erase(names) | SketchEdit::Construction(names) => {
            let is_missing = |name: &&String| sketch.elements.iter().all(|known| known.name != **name);
            names.iter().find(is_missing).map(|name| format!("curve `{name}`"))
        }
        _ => None,
    }
}

fn open(desk: &mut Desk) -> Result<&mut PlacedSketch> {
    desk.sketch_mut().ok_or_else(|| Error::new("no sketch is open").remedy("Draw one, or reopen one from the history."))
}

fn sketch(desk: &mut Desk) -> Result<&mut Sketch> {
    Ok(&mut open(desk)?.sketch)
}

fn dimension(measure: &Measure, value: &str, scale: bool, dialect: Dialect, desk: &mut Desk) -> Result<()> {
    let placed = open(desk)?;
    if scale && !placed.can_scale(measure) {
        return Err(Error::new("only a length in a sketch with no dimensions or model edges can scale it")
            .remedy("Type the dimension without scaling."));
    }
    let name = placed.sketch.dimension(measure.clone())?;
    let Sketch { dimensions, reference_dimensions, .. } = &mut placed.sketch;
    let replaced = reference_dimensions.extract_if(.., |it| it.measure == *measure).last();
    dimensions.last_mut().into_iter().zip(replaced).for_each(|(new, old)| new.label = old.label);
    // Sizes that were not typed stay as they are. Legacy sketches were solved by least motion alone.
    let mut sized = placed.sketch.clone();
    if dialect == Dialect::Checked && !scale {
        sized.dimension_all(sized.free_sizes());
    }
    let held = sized.dimensions.split_off(placed.sketch.dimensions.len());
    let value = desk.history.define_if_named(dialect, value)?;
    desk.history.set_all(&[(&format!("{}.{name}", desk.sketch_name().unwrap_or_default()), value)], dialect)?;
    let sketch = sketch(desk)?;
    let wanted =
        sketch.dimensions.last().map(|dimension| dimension.value.number).filter(|wanted| scale && *wanted > 0.0);
    if let Some((wanted, drawn)) = wanted.zip(sketch.measured(measure)) {
        let typed = sketch.dimensions.pop();
        sketch.scale(wanted / drawn);
        sketch.dimensions.extend(typed);
    }
    sketch.solve_holding(held)
}

fn reference(measure: Measure, sketch: &mut Sketch) -> Result<()> {
    if sketch.measured(&measure).is_none() {
        return Err(Error::new(format!("{measure} cannot be measured")).remedy("Choose other curves."));
    }
    let label = sketch.dimensions.extract_if(.., |it| it.measure == measure).last().and_then(|it| it.label);
    if sketch.reference_dimensions.iter().all(|known| known.measure != measure) {
        sketch.reference_dimensions.push(ReferenceDimension { measure, label });
    }
    Ok(())
}

fn place_label(measure: &Measure, offset: Vector2, sketch: &mut Sketch) -> Result<()> {
    if !offset.iter().all(|part| part.abs() <= MAX_LENGTH) {
        return Err(Error::new("the label would be over a kilometre away").remedy("Drag it to a nearer place."));
    }
    let driving = sketch.dimensions.iter_mut().map(|it| (&it.measure, &mut it.label));
    let mut all = driving.chain(sketch.reference_dimensions.iter_mut().map(|it| (&it.measure, &mut it.label)));
    let missing = || Error::new(format!("the open sketch has no dimension for {measure}")).remedy("Add it first.");
    *all.find(|(own, _)| *own == measure).ok_or_else(missing)?.1 = Some(offset);
    Ok(())
}

fn round(corners: &[Spot], radius: &str, dialect: Dialect, desk: &mut Desk) -> Result<()> {
    // The arcs need their size before there is a dimension to work the formula out.
    const TRIAL: &str = "rounding_radius";
    let radius = desk.history.define_if_named(dialect, radius)?;
    let mut trial = desk.history.clone();
    trial.define_in(dialect, TRIAL, radius)?;
    let number = trial.variables.last().map_or(0.0, |variable| variable.value.number);
    if number <= 0.0 {
        return Err(Error::new(format!("a corner's radius cannot be {number} mm")).remedy("Give a positive number."));
    }
    let measure = sketch(desk)?.round_corners(corners, number)?;
    dimension(&measure, radius, false, dialect, desk)
}

fn trim(path: &[Point2], reach: f64, desk: &mut Desk) -> Result<()> {
    let sketch = &*self::sketch(desk)?;
    let stretches = sketch.stretches()?;
    let mut pieces: Vec<((usize, Stretch), Curve)> = Vec::new();
    for (index, element) in sketch.elements.iter().enumerate().filter(|(_, it)| it.role != Role::Reference) {
        for stretch in &stretches[index] {
            pieces.extend(element.curve.portion(*stretch).into_iter().map(|curve| ((index, *stretch), curve)));
        }
    }
    let cross = |a: &[Point2], b: &[Point2]| {
        line_crossing([a[0], a[1]], [b[0], b[1]]).is_some_and(|(s, t)| s.min(t) >= 0.0 && s.max(t) <= 1.0)
    };
    let is_crossed = |curve: &Curve| curve.polyline().windows(2).any(|a| path.windows(2).any(|b| cross(a, b)));
    let mut struck = Vec::from_iter(pieces.iter().filter(|(_, curve)| is_crossed(curve)).map(|(it, _)| *it));
    if struck.is_empty() {
        let nearest =
            |at: &Point2| least(&pieces, |it| it.1.distance_to(*at)).filter(|it| it.1.distance_to(*at) < reach);
        struck.extend(path.iter().filter_map(nearest).map(|(it, _)| *it));
    }
    let (mut gone, mut trimmed) = (Vec::new(), Vec::new());
    for (index, element) in
        sketch.elements.iter().enumerate().filter(|(index, _)| struck.iter().any(|it| it.0 == *index))
    {
        let kept = Vec::from_iter(stretches[index].iter().copied().filter(|it| !struck.contains(&(index, *it))));
        match kept.is_empty() {
            true => gone.push(element.name.clone()),
            false => trimmed.push((element.name.clone(), kept)),
        }
    }
    if !gone.is_empty() {
        desk.erase(&gone);
    }
    let sketch = self::sketch(desk)?;
    trimmed.iter().for_each(|(name, kept)| sketch.trim(name, kept));
    Ok(())
}
