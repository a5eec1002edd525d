//! `inkform inspect`.

use super::arguments::Input;
use super::console::{Console, printable};
use super::load::load;
use crate::error::Result;
use crate::geometry::rounded;
use crate::history::{FaceName, Feature};
use crate::rebuild::{Solid, Status, Step};
use serde_json::{Map, Value, json};
use std::path::Path;

pub fn run(input: &Input, json: bool, grammar: Option<&Path>, console: &mut Console) -> Result<()> {
    let (history, build) = load(input, grammar, console)?;
    if json {
        let features: Vec<Value> =
            history.features.iter().zip(&build.steps).map(|(feature, step)| feature_report(feature, step)).collect();
        let parameters: Map<String, Value> =
            history.parameters().into_iter().map(|(name, value)| (name, value.number.into())).collect();
        let solid = build.solid().map(|solid| solid_report(solid)).transpose()?;
        console.say(format!("{:#}", json!({"features": features, "parameters": parameters, "solid": solid})));
        return Ok(());
    }
    let shown = |value: &crate::geometry::Value| {
        format!(
            "{}{}",
            rounded(value.number, 6),
            value.formula.as_ref().map_or(String::new(), |formula| format!(" ({})", printable(formula)))
        )
    };
    history
        .variables
        .iter()
        .for_each(|variable| console.say(format!("{} = {}", printable(&variable.name), shown(&variable.value))));
    for (feature, step) in history.features.iter().zip(&build.steps) {
        let values: Vec<String> = feature
            .operation
            .values()
            .into_iter()
            .map(|(name, value)| format!("{} = {}", printable(&name), shown(value)))
            .collect();
        let line = format!(
            "{:16} {:12} {:11}{}",
            printable(&feature.name),
            feature.operation.kind(),
            status_word(&step.status),
            values.join(", ")
        );
        console.say(line.trim_end());
    }
    let Some(solid) = build.solid() else {
        console.say("\nNo solid.");
        return Ok(());
    };
    let (mass, [low, high]) = (solid.body().mass()?, solid.body().bounds()?);
    let three = |numbers: [f64; 3], joint: &str| numbers.map(|number| rounded(number, 3).to_string()).join(joint);
    console.say(format!("\nvolume    {} mm³\narea      {} mm²", rounded(mass.volume, 3), rounded(mass.area, 3)));
    console.say(format!(
        "size      {} mm\ncentroid  ({})",
        three((high - low).into(), " × "),
        three(mass.centroid.into(), ", ")
    ));
    console.say(format!("{} faces, {} edges", solid.faces().len(), solid.edges()?.len()));
    Ok(())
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
    if let Some(failure) = step.failure() {
        report["message"] = failure.error.to_string().into();
        failure.lost.iter().for_each(|lost| report["candidates"] = json!(lost.candidates));
    }
    report
}

fn solid_report(solid: &Solid) -> Result<Value> {
    let body = solid.body();
    let word = |kind: &dyn std::fmt::Debug| format!("{kind:?}").to_lowercase();
    let face = |(face, name): (usize, &FaceName)| {
        Ok(json!({"name": name.to_string(), "surface": word(&body.surface(face)?.kind)}))
    };
    let edge =
        |edge| Ok(json!({"name": solid.edge_name(edge).to_string(), "curve": word(&body.track(edge.parts[0])?.kind)}));
    let mass = body.mass()?;
    Ok(json!({
        "valid": body.is_valid(),
        "volume": mass.volume,
        "area": mass.area,
        "centroid": mass.centroid,
        "bbox": body.bounds()?.map(|corner| corner.map(|part| rounded(part, 9))),
        "faces": solid.faces().iter().enumerate().map(face).collect::<Result<Vec<_>>>()?,
        "edges": solid.edges()?.iter().map(edge).collect::<Result<Vec<_>>>()?,
    }))
}
