//! A drawing's dimensions as the driving parameters of the history that was made from it.
//!
//! `sensitivity` says how each face, axis and radius moves with the history's numbers, and `matching` which of those
//! each dimension measures. Dimensions and `relations` are then `linear` equations, whose solution is a formula for
//! each parameter. What is not linear, such as a tangent or an angle, is left to the sketch that holds it.

mod anchors;
mod automatic;
mod linear;
mod matching;
mod outline;
mod relations;
mod saved;
mod sensitivity;
mod sketches;
#[cfg(test)]
mod tests;
mod threads;
mod variables;
mod views;

pub use views::views_of;

use super::{Dimension, Drawing, ProjectionAngle, Span, View};
use crate::geometry::{SAME_POINT, bounds, rounded};
use crate::history::{History, Mark, MarkKind, SavedDrawing, SavedView};
use crate::rebuild::Build;
use crate::support::error::{Error, Result};
use anchors::{AnchorKind, Anchors};
use matching::{AnchorIndex, GivenSize, MatchedDimension};
use relations::Relations;
use sensitivity::Sensitivity;
use std::collections::HashMap;
use variables::DimensionRole;

/// Extension lines are placed less carefully than edges: to within this share of the part's size.
const PLACING: f64 = 5e-4;

/// Makes the dimensions of `drawing` variables that drive `history`, and keeps its views there. `build` is the
/// history's, and its solid stays as it is. Returns a warning for each dimension that cannot drive.
pub fn tie(history: &mut History, build: &Build, drawing: &Drawing) -> Vec<Error> {
    match tied(history.clone(), build, drawing) {
        Ok((changed, warnings)) => {
            *history = changed;
            warnings
        }
        Err(fault) => vec![fault.at("the drawing's dimensions do not drive the model")],
    }
}

/// Everything that the formulas of a saved drawing can cite, as it is now.
fn outcomes(history: &History, build: &Build) -> Result<HashMap<String, f64>> {
    let sensitivity = Sensitivity::of(history, build, build.part()?.brep().bounds()?);
    Ok(sensitivity.system.unknowns.into_iter().map(|unknown| (unknown.name, unknown.number)).collect())
}

fn tied(mut history: History, build: &Build, drawing: &Drawing) -> Result<(History, Vec<Error>)> {
    let corners = build.part()?.brep().bounds()?;
    let size = corners[1] - corners[0];
    let is_dimensioned = drawing.views.iter().any(|view| !view.dimensions.is_empty());
    if is_dimensioned {
        sketches::prepare(&mut history);
    }
    let mut sensitivity = Sensitivity::of(&history, build, corners);
    let mut anchors = Anchors::default();
    std::mem::take(&mut sensitivity.anchors).into_iter().for_each(|own| anchors.absorb(own));

    let (tolerance, mut warnings) = (drawing.tolerance.max(PLACING * size.norm()), Vec::new());
    let find = |view| found_in(view, &AnchorIndex::new(&anchors, view.side, tolerance, size.norm()), &mut warnings);
    let found: Vec<Vec<MatchedDimension>> = drawing.views.iter().map(find).collect();
    let claims: Vec<&GivenSize> = found.iter().flatten().flat_map(|found| &found.claims).collect();
    let forms = claims.iter().flat_map(|claim| claim.invariants.iter().chain([&claim.size.form]));
    if is_dimensioned {
        sketches::dimension(&mut history, &sensitivity, &forms.flat_map(|form| form.unknowns()).collect());
    }
    sketches::enter(&history, &mut sensitivity);

    let system = &mut sensitivity.system;
    let relations = Relations::new(&anchors.all, corners, system);
    relations.bind(system);
    let mut roles = variables::drive(&claims, size, system).into_iter();
    relations.overshoot(system);
    if !claims.is_empty() {
        relations.assume(&Vec::from_iter(claims.iter().filter_map(|claim| claim.middle.as_ref())), system);
    }
    let free = [variables::write(system, &mut history)?, sketches::loose(&history)?].concat();

    let mut views = Vec::new();
    for (view, found) in drawing.views.iter().zip(&found) {
        let mut marks = Vec::new();
        for &MatchedDimension { kind, ref values, label, ref claims } in found {
            let own: Vec<DimensionRole> = roles.by_ref().take(claims.len()).collect();
            if own.is_empty() || own.contains(&DimensionRole::Loose) {
                let cause = "the dimension follows the model, but cannot drive it";
                let remedy = "Change the parameters of the features that it measures instead.";
                warnings.push(Error::new(cause).remedy(remedy).at(view.side.spelled_at(label)));
            }
            let variable = match &own[..] {
                [DimensionRole::Drives(name)] if kind != MarkKind::Callout => Some(name.clone()),
                _ => None,
            };
            let values = values.iter().map(|size| system.value(size.number, &size.form)).collect();
            marks.push(Mark { kind, values, variable, label });
        }
        let (frame, normal) = (view.side.frame(), view.side.frame().normal());
        let section = view.section.as_ref().map(|section| {
            let at = section.height * normal.sum();
            let sorts = [AnchorKind::Centre, AnchorKind::Wall, AnchorKind::Floor];
            let through = sorts.into_iter().find_map(|sort| relations.find(normal.iamax(), at, sort));
            system.value(section.height, &through.map(|form| form * normal.sum()).unwrap_or_default())
        });
        let bounds = bounds(corners.map(|corner| frame.to_local(corner)));
        views.push(SavedView { side: view.side, bounds, section, marks });
    }
    let is_first_angle = drawing.source.projection == Some(ProjectionAngle::First);
    history.drawing = Some(SavedDrawing { is_first_angle, views, free });
    Ok((history, warnings))
}

fn found_in(view: &View, finder: &AnchorIndex, warnings: &mut Vec<Error>) -> Vec<MatchedDimension> {
    let mut left_out = |what: String, at| {
        let cause = format!("the {what} stands on nothing that the model has, and was left out");
        warnings.push(Error::new(cause).at(view.side.spelled_at(at)));
    };
    let mut all = Vec::new();
    for dimension @ Dimension { span, value, label, .. } in &view.dimensions {
        let unit = if matches!(span, Span::Angle { .. }) { "°" } else { " mm" };
        match finder.dimension(dimension) {
            Some(found) => all.push(found),
            None => left_out(format!("dimension of {}{unit}", rounded(*value, 3)), *label),
        }
    }
    // Holes that share a note share its variables.
    let mut notes: HashMap<Vec<i64>, Vec<GivenSize>> = HashMap::new();
    for callout in &view.callouts {
        let Some(mut found) = finder.callout(callout) else {
            left_out(format!("note on a hole of {} mm", rounded(callout.diameter, 3)), callout.centre);
            continue;
        };
        let wording = found.values[2..].iter().map(|size| (size.number / SAME_POINT).round() as i64).collect();
        let first = notes.entry(wording).or_insert_with(|| found.claims.clone());
        for (claim, first) in found.claims.iter_mut().zip(first) {
            claim.invariants.push(claim.size.less(&first.size).form);
        }
        all.push(found);
    }
    all
}
