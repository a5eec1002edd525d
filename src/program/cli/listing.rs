//! `inkform inspect --listing`: the feature data listing of Jung, Lee and Lee.

use super::arguments::Input;
use super::console::Console;
use super::load::load;
use crate::geometry::{Point3, Vector3, axis_along, spelled_real};
use crate::history::Family;
use crate::recover::decompose::{Machining, Recognised, recognised};
use crate::support::error::{Error, Result};
use std::collections::HashSet;
use std::path::Path;

/// Each feature that the listing cannot hold whole gets a warning.
pub fn run(input: &Input, grammar: Option<&Path>, console: &mut Console) -> Result<()> {
    let (history, build) = load(input, grammar, console)?;
    if console.has_failed() {
        return Err(Error::new("there is no listing, because the model is incomplete").at(input.file.display()));
    }
    let (bounds, features) = (build.part()?.brep().bounds()?, recognised(&history, &build)?);
    let stock = features.iter().find_map(|feature| Some((feature, box_of(feature)?)));
    if stock.is_none() {
        console.warn(&"the part does not start from a block, so BOX is the box round it.");
    }
    let [low, high] = stock.map_or(bounds, |(_, corners)| corners);
    console.say(record("OR", &["x_or", "y_or", "z_or"], low.iter().copied()));
    console.say(record("BOX", &["L", "W", "H"], (high - low).iter().copied()));
    let (mut whole, mut rough) = (HashSet::new(), HashSet::new());
    whole.extend(stock.map(|(block, _)| &block.feature));
    for feature in &features {
        let Some((code, names, sizes)) = entry(feature) else { continue };
        let place = feature.position - low;
        let names = [&["x_c", "y_c", "z_c"], names].concat();
        console.say(record(code, &names, place.iter().copied().chain(sizes)));
        console.say(format!("dir = {}", direction(feature.direction)));
        let is_exact = feature.is_exact && feature.along.is_none_or(|along| axis_along(along).is_some());
        if is_exact { &mut whole } else { &mut rough }.insert(&feature.feature);
    }
    console.say("END");
    for feature in history.features.iter().filter(|feature| !feature.suppressed) {
        let name = &feature.name;
        let word = features.iter().find(|it| it.feature == *name).map_or(feature.operation.kind(), |it| it.word);
        if rough.contains(name) {
            console.warn(&format!("{name} is listed by the box round it, without its outline or its turn."));
        } else if !whole.contains(name) && feature.operation.family() != Family::Placement {
            console.warn(&format!("{name} is left out, since the listing has no record for this {word}."));
        }
    }
    Ok(())
}

fn box_of(block: &Recognised) -> Option<[Point3; 2]> {
    let is_upright =
        block.kind == Some(Machining::Block) && axis_along(block.direction)? == 2 && axis_along(block.along?)? == 0;
    let half = Vector3::new(block.size("length")?, block.size("width")?, 0.0) / 2.0;
    is_upright.then_some([block.position - half, block.position + half + Vector3::z() * block.size("height")?])
}

/// Its code, and the names and numbers of its sizes.
fn entry(feature: &Recognised) -> Option<(&'static str, &'static [&'static str], Vec<f64>)> {
    let code = match feature.kind? {
        Machining::ThroughHole => "THO",
        Machining::BlindHole => "BHO",
        Machining::Counterbore => "CB",
        Machining::Countersink => "CS",
        Machining::ArcPocket => "AP",
        Machining::ClosedBlindPocket => "CBP",
        Machining::ClosedThroughPocket => "CTP",
        Machining::OpenPocket | Machining::Slot | Machining::Step => "OPP",
        Machining::Block | Machining::Pad | Machining::Boss | Machining::Wedge => return None,
    };
    let (size, depth) = (|name| feature.size(name), feature.size("depth")?);
    Some(match (size("radius"), size("head_radius").zip(size("head_depth"))) {
        (Some(radius), Some((wide, head))) => {
            (code, &["r1", "r2", "dp1", "dp2"], vec![wide, radius, head, depth - head])
        }
        (Some(radius), None) => (code, &["r", "dp"], vec![radius, depth]),
        (None, _) => (code, &["ll", "wl", "dp"], vec![size("length")?, size("width")?, depth]),
    })
}

fn record(code: &str, names: &[&str], numbers: impl Iterator<Item = f64>) -> String {
    let lines = names.iter().zip(numbers).map(|(name, number)| format!("\n{name} = {}", real(number)));
    format!("{code}{}", lines.collect::<String>())
}

/// 1, 2 and 3 are x, y and z. Any other direction is its unit vector.
fn direction(way: Vector3) -> String {
    match axis_along(way) {
        Some(axis) => ((axis + 1) as f64 * way[axis].signum()).to_string(),
        None => format!("({} {} {})", real(way.x), real(way.y), real(way.z)),
    }
}

fn real(number: f64) -> String {
    spelled_real(number, 6)
}
