//! An arrow on a flat face with no sketch: pull or push the face, by the parameter that drives it if there is one.

use super::extrude::{BUTTON_DEPTH, travel};
use crate::display::round_length;
use crate::geometry::{Frame, LEAST_SIZE, Point2, Position, SAME_POINT, SOLVED_DIRECTION, rounded, turn_between};
use crate::history::{BasicName, CurveName, Dialect, Effect, History, Offset, Operation, Origin, Quantity};
use crate::interpret::desk::{Acted, Done, Work};
use crate::interpret::mark::Mark;
use crate::sketch::{Condition, Grip, Measure, Sketch, Spot};

/// The sine of 40°. An arrow further off a face's normal is not about that face.
const OFF_NORMAL: f64 = 0.64;
/// Each is tried four ways, so a sketch with hundreds would keep the pen waiting.
const MOST_DIMENSIONS: usize = 40;

/// A changed history, and the parameter that was changed in it, if one was.
type Attempt = (History, Option<String>);

pub(super) fn pull(effect: Option<Effect>, mark: &Mark, work: &mut Work) -> Acted {
    let (Some((solid, mesh)), view) = (work.part()?, work.view) else { return Ok(None) };
    let under = |pixel: Point2| {
        let (face, _) = mesh.face_at(&view, pixel)?;
        let (plane, arrow) = (mesh.faces[face].plane?, mark.tip? - mark.tail);
        let off_normal = turn_between(view.screen_vector(plane.normal()), arrow).sin().abs();
        (view.sees_end_on(plane.normal()) || off_normal < OFF_NORMAL)
            .then_some((face, travel(arrow, &plane, &view).ok()?))
    };
    let selected = || {
        let face = solid.faces().iter().position(|face| work.desk.faces.last() == Some(face))?;
        Some((face, BUTTON_DEPTH * view.mm_per_px * if effect == Some(Effect::Cut) { -1.0 } else { 1.0 }))
    };
    let found = if mark.is_button() { selected() } else { under(mark.tail).or_else(|| under(mark.tip?)) };
    let Some((face, distance)) = found else { return Ok(None) };
    let (Some(plane), name) = (mesh.faces[face].plane, solid.faces()[face].clone()) else { return Ok(None) };
    let distance = round_length(distance, view.mm_per_px);
    let verb = if distance > 0.0 { "Pulled" } else { "Pushed" };

    let (before, failures) = (work.desk.history.clone(), work.build().failures().len());
    let by_sketch = match &name.basic.origin {
        Origin::Side { curve, other: None, .. } => by_sketch(&before, curve, &plane, distance),
        _ => None,
    };
    for (history, parameter) in by_sketch.into_iter().chain(by_own_length(&before, &name.basic, distance)) {
        work.desk.history = history;
        let (build, wanted) = (work.build(), plane.raised(distance));
        let has_moved = build.solid().is_some_and(|solid| {
            let planes = solid.faces_called(&name.basic).filter_map(|face| solid.plane(face).ok().flatten());
            planes.into_iter().any(|plane| plane.is_flush_with(&wanted))
        });
        if has_moved && build.failures().len() <= failures {
            work.desk.finish();
            return Ok(Some(Done { parameter, ..Done::saying(verb) }));
        }
    }
    work.desk.history = before;
    let done = work.add(Operation::Offset(Offset { faces: vec![name.into()], distance: distance.into() }))?;
    Ok(Some(Done { label: verb.into(), ..done }))
}

/// With a parameter greater by `more`. One that only cites a named number passes the change on to that.
fn nudged(history: &History, name: &str, more: f64) -> Option<Attempt> {
    let mut changed = history.clone();
    let (owner, own) = name.rsplit_once('.')?;
    let operation = &mut changed.features[history.position(owner)?].operation;
    let value = operation.values_mut().into_iter().find(|(known, _)| *known == own)?.1.clone();
    let cited =
        |formula: &str| history.variables.iter().find(|it| it.name == formula.trim() && it.value.formula.is_none());
    let name = value.formula.as_deref().map_or(Some(name), |formula| Some(&cited(formula)?.name))?;
    changed.set_all(&[(name, &rounded(value.number + more, 9).to_string())], Dialect::Checked).ok()?;
    Some((changed, Some(name.into())))
}

/// Each length of the face's own feature, either way. The rebuild tells which of them moves the face.
fn by_own_length<'a>(history: &'a History, face: &BasicName, distance: f64) -> impl Iterator<Item = Attempt> + 'a {
    let mut names = Vec::new();
    let is_side = matches!(face.origin, Origin::Side { .. } | Origin::Copy { .. });
    if let Some(mut operation) = history.feature(&face.feature).filter(|_| !is_side).map(|it| it.operation.clone()) {
        let own = Vec::from_iter(operation.values_mut().into_iter().map(|(name, _)| name.to_string()));
        let is_depth = |name: &&String| !name.contains("radius") && !Position::NAMES.contains(&name.as_str());
        let lengths = own.iter().filter(is_depth).filter(|name| operation.quantity_of(name) == Some(Quantity::Length));
        names.extend(lengths.map(|name| format!("{}.{name}", face.feature)));
    }
    names.into_iter().flat_map(move |name| [1.0, -1.0].map(|sign| nudged(history, &name, sign * distance))).flatten()
}

/// Moves the line that made the face, as it is free to or by one dimension, whichever disturbs its sketch least.
fn by_sketch(history: &History, curve: &CurveName, plane: &Frame, distance: f64) -> Option<Attempt> {
    let (place, placed) = history.position(&curve.sketch).zip(history.sketch(&curve.sketch))?;
    let ends = placed.sketch.element(&curve.element)?.curve.segment()?;
    let shift = placed.frame.to_local(placed.frame.origin + plane.normal() * distance).coords;
    let lengths = placed.sketch.dimensions.iter().filter(|it| !matches!(it.measure, Measure::Angle(..)));
    // Twice as much, for a size that is centred.
    let changes =
        lengths.take(MOST_DIMENSIONS).flat_map(|it| [1.0, -1.0, 2.0, -2.0].map(|times| (it, times * distance)));
    let changed = changes.filter_map(|(it, more)| nudged(history, &format!("{}.{}", curve.sketch, it.name), more));
    let settle = |(mut history, parameter): Attempt| {
        let Operation::Sketch(own) = &mut history.features[place].operation else { return None };
        own.sketch.solve().ok()?;
        carry(&mut own.sketch, &curve.element, ends.map(|end| end + shift))?;
        let pairs = own.sketch.elements.iter().zip(&placed.sketch.elements);
        let moves = pairs.flat_map(|(new, old)| [0.0, 0.5, 1.0].map(|t| (new.curve.at(t) - old.curve.at(t)).norm()));
        Some((rounded(moves.sum(), 3), (history, parameter)))
    };
    let settled = [(history.clone(), None)].into_iter().chain(changed).filter_map(settle);
    settled.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, attempt)| attempt)
}

/// Takes a line onto the one through these points, if its constraints let it get there.
fn carry(sketch: &mut Sketch, line: &str, [start, end]: [Point2; 2]) -> Option<()> {
    let along = (end - start).try_normalize(LEAST_SIZE)?;
    let miss = |point: Point2| along.perp(&(point - start));
    if along.amin() < SOLVED_DIRECTION {
        let (axis, spots) = (along.iamin(), [Spot::Start, Spot::End].map(|it| it(line.into())));
        sketch.try_solve(&spots.map(|to| Condition::Gap { axis, from: Spot::Origin, to, mm: start[axis] }));
    } else {
        let from = sketch.element(line)?.curve.at(0.5);
        sketch.drag(&Grip::Curve { element: line.into(), from }, start + along * (from - start).dot(&along)).ok()?;
    }
    sketch.element(line)?.curve.segment()?.into_iter().all(|end| miss(end).abs() < SAME_POINT).then_some(())
}
