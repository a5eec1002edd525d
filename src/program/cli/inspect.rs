//! `inkform inspect`.

use super::arguments::Input;
use super::console::{Console, printable};
use super::load::load;
use crate::geometry::{Vector3, axis_along, rounded};
use crate::history::{BodyLook, FaceName, Feature, History, Operation, Thread};
use crate::rebuild::{Body, Build, Solid, Status, Step};
use crate::recover::decompose::{Recognised, recognised};
use crate::support::error::Result;
use nalgebra::Matrix3;
use serde_json::{Map, Value, json};
use std::path::Path;

pub fn run(input: &Input, json: bool, grammar: Option<&Path>, console: &mut Console) -> Result<()> {
    let (history, build) = load(input, grammar, console)?;
    let (found, free) = (recognised(&history, &build)?, history.free_parameters());
    if json {
        let features: Vec<Value> =
            history.features.iter().zip(&build.steps).map(|(feature, step)| feature_report(feature, step)).collect();
        let parameters: Map<String, Value> =
            history.parameters().into_iter().map(|(name, value)| (name, value.number.into())).collect();
        let solid = build.solid().map(|solid| solid_report(solid, &*build.filled()?)).transpose()?;
        let found: Vec<Value> = found.iter().map(recognised_report).collect();
        let report = json!({"features": features, "parameters": parameters, "free": free, "recognised": found, "bodies": bodies_report(&history, &build)?, "solid": solid});
        console.say(format!("{report:#}"));
        return Ok(());
    }
    let shown = |name: &str, value: &crate::geometry::Value| {
        let formula = value.formula.as_ref().map_or(String::new(), |formula| format!(" ({})", printable(formula)));
        format!("{} = {}{formula}", printable(&name), rounded(value.number, 6))
    };
    history.variables.iter().for_each(|variable| console.say(shown(&variable.name, &variable.value)));
    for (feature, step) in history.features.iter().zip(&build.steps) {
        let (name, operation) = (&feature.name, &feature.operation);
        let values: Vec<String> = operation.values().into_iter().map(|(name, value)| shown(name, value)).collect();
        let (name, kind, status) = (printable(name), operation.kind(), status_word(&step.status));
        console.say(format!("{name:16} {kind:12} {status:11}{}", values.join(", ")).trim_end());
    }
    let freedom = |it: &Feature| {
        let degrees = it.as_sketch()?.sketch.freedom().degrees;
        (degrees > 0).then(|| format!("{} has {degrees}", printable(&it.name)))
    };
    let loose = Vec::from_iter(history.features.iter().filter_map(freedom));
    if !loose.is_empty() {
        console.say(format!("\nDegrees of freedom: {}", loose.join(", ")));
    }
    if !free.is_empty() {
        console.say(format!("\nFree, as no dimension gives them: {}", printable(&free.join(", "))));
    }
    if !found.is_empty() {
        console.say(format!("\n{}", Vec::from_iter(found.iter().map(recognised_line)).join("\n")));
    }
    let Some(solid) = build.solid() else {
        console.say("\nNo solid.");
        return Ok(());
    };
    if let several @ [_, _, ..] = build.bodies().all() {
        console.say("");
        for body in several {
            let (label, volume) = (history.label_of(&body.name), rounded(body.solid.brep().mass()?.volume, 3));
            console.say(format!("body      {}, {volume} mm³", printable(&label)));
        }
    }
    let filled = build.filled()?;
    let (mass, [low, high]) = (filled.brep().mass()?, solid.brep().bounds()?);
    console.say(format!("\nvolume    {} mm³\narea      {} mm²", rounded(mass.volume, 3), rounded(mass.area, 3)));
    console.say(format!("size      {} mm", three((high - low).into(), " × ")));
    console.say(format!("centroid  ({})", three(mass.centroid.into(), ", ")));
    let (tensor, principal) = inertia_of(&filled)?;
    console.say(format!("inertia   {} mm⁵ (xx, yy, zz, about the centroid)", three(tensor.diagonal().into(), ", ")));
    console.say(format!("products  {} mm⁵ (xy, yz, zx)", three([tensor.m12, tensor.m23, tensor.m31], ", ")));
    console.say(format!("principal {} mm⁵", three(principal, ", ")));
    console.say(format!("{} faces, {} edges", solid.faces().len(), solid.edges()?.len()));
    Ok(())
}

fn three(numbers: [f64; 3], joint: &str) -> String {
    numbers.map(|number| rounded(number, 3).to_string()).join(joint)
}

/// The tensor, and the principal moments from the least.
fn inertia_of(solid: &Solid) -> Result<(Matrix3<f64>, [f64; 3])> {
    let tensor = solid.brep().inertia()?;
    let mut principal: [f64; 3] = tensor.symmetric_eigenvalues().into();
    principal.sort_by(f64::total_cmp);
    Ok((tensor, principal))
}

fn recognised_line(Recognised { feature, word, position, direction, sizes, .. }: &Recognised) -> String {
    let way = match axis_along(*direction) {
        Some(axis) => format!("{}{}", if direction[axis] < 0.0 { '-' } else { '+' }, ["X", "Y", "Z"][axis]),
        None => format!("({})", three((*direction).into(), ", ")),
    };
    let sizes = Vec::from_iter(sizes.iter().map(|(name, size)| format!("{name} {}", rounded(*size, 3)))).join(", ");
    let (feature, word, position) = (printable(feature), word.replace('_', " "), three((*position).into(), ", "));
    format!("{feature:16} {word:22} at ({position}) along {way}: {sizes}")
}

fn recognised_report(found: &Recognised) -> Value {
    let tidy = |vector: Vector3| json!(vector.map(|part| rounded(part, 9)));
    let sizes: Map<String, Value> =
        found.sizes.iter().map(|(name, size)| (name.to_string(), rounded(*size, 9).into())).collect();
    json!({
        "feature": found.feature,
        "kind": found.word,
        "position": tidy(found.position.coords),
        "direction": tidy(found.direction),
        "along": found.along.map(tidy),
        "through": found.is_through,
        "sizes": sizes,
    })
}

fn status_word(status: &Status) -> &'static str {
    match status {
        Status::Ok => "ok",
        Status::Suppressed => "suppressed",
        Status::Failed(_) => "failed",
    }
}

fn feature_report(feature: &Feature, step: &Step) -> Value {
    let mut report =
        json!({"name": feature.name, "kind": feature.operation.kind(), "status": status_word(&step.status)});
    if let Operation::Hole(hole) = &feature.operation {
        report["diameter"] = json!(2.0 * hole.radius.number);
        report["thread"] = json!(hole.screw.thread().map(Thread::designation));
    }
    if let Some(placed) = feature.as_sketch() {
        report["degrees_of_freedom"] = placed.sketch.freedom().degrees.into();
    }
    if let Some(failure) = step.failure() {
        report["message"] = failure.error.to_string().into();
        failure.lost.iter().for_each(|lost| report["candidates"] = json!(lost.candidates));
    }
    report
}

fn bodies_report(history: &History, build: &Build) -> Result<Vec<Value>> {
    let bodies = build.bodies();
    let report = |(body, look): (&Body, BodyLook)| {
        let (brep, mass) = (body.solid.brep(), body.solid.brep().mass()?);
        Ok(json!({
            "name": history.label_of(&body.name),
            "feature": body.name,
            "colour": look.colour_code(),
            "hidden": look.is_hidden,
            "volume": mass.volume,
            "area": mass.area,
            "centroid": mass.centroid,
            "bbox": brep.bounds()?.map(|corner| corner.map(|part| rounded(part, 9))),
        }))
    };
    bodies.all().iter().zip(bodies.looks(history)).map(report).collect()
}

/// `filled` is the same with its bodies' overlaps counted once.
fn solid_report(solid: &Solid, filled: &Solid) -> Result<Value> {
    let body = solid.brep();
    let word = |kind: &dyn std::fmt::Debug| format!("{kind:?}").to_lowercase();
    let face = |(face, name): (usize, &FaceName)| {
        Ok(json!({"name": name.to_string(), "surface": word(&body.surface(face)?.kind)}))
    };
    let edge =
        |edge| Ok(json!({"name": solid.edge_name(edge).to_string(), "curve": word(&body.track(edge.parts[0])?.kind)}));
    let (mass, (tensor, principal)) = (filled.brep().mass()?, inertia_of(filled)?);
    Ok(json!({
        "valid": body.is_valid(),
        "volume": mass.volume,
        "area": mass.area,
        "centroid": mass.centroid,
        "inertia": <[[f64; 3]; 3]>::from(tensor),
        "principal_moments": principal,
        "bbox": body.bounds()?.map(|corner| corner.map(|part| rounded(part, 9))),
        "faces": solid.faces().iter().enumerate().map(face).collect::<Result<Vec<_>>>()?,
        "edges": solid.edges()?.iter().map(edge).collect::<Result<Vec<_>>>()?,
    }))
}
