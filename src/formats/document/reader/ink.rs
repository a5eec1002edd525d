//! Views, strokes and typed commands.

use super::{direction, point};
use crate::geometry::Point2;
use crate::ink::{Event, Sample, SectionPlane, Stroke, View, recording};
use crate::support::error::Result;
use crate::support::part21::{Entity, Item};

/// `None` for an entity that is not ink.
/// Those that [`event`] takes.
pub const ENTITIES: [&str; 6] =
    ["SKETCH_VIEW", "SECTION_VIEW", "PEN_STROKE", "INTERPRETED_STROKE", "WRITTEN_SIZE", "USER_COMMAND"];

pub fn event(entity: Entity) -> Result<Option<Event>> {
    Ok(Some(match entity.keyword() {
        "SKETCH_VIEW" => Event::View(view(entity, entity.attributes()?, None)?),
        "SECTION_VIEW" => {
            let [camera @ .., normal, height] = entity.attributes::<7>()?;
            let section = SectionPlane { normal: direction(normal)?, height: height.real()? };
            Event::View(view(entity, camera, Some(section))?)
        }
        "PEN_STROKE" => Event::Stroke(stroke(entity, entity.attributes()?)?),
        "INTERPRETED_STROKE" => {
            let [points, times, pressures, meaning] = entity.attributes()?;
            let stroke = stroke(entity, [points, times, pressures])?.meant_as(from_json(entity, "meaning", meaning)?);
            Event::Stroke(stroke.map_err(|fault| entity.blame(fault))?)
        }
        "WRITTEN_SIZE" => {
            let [json] = entity.attributes()?;
            let events = recording::read_events(json.text()?, recording::VERSION);
            match &events.map_err(|fault| entity.blame(fault))?[..] {
                [event @ Event::Write(_)] => event.clone(),
                _ => return Err(json.should_be("one `write` event")),
            }
        }
        "USER_COMMAND" => {
            let [json] = entity.attributes()?;
            Event::Command(from_json(entity, "command", json)?)
        }
        _ => return Ok(None),
    }))
}

fn view(entity: Entity, camera: [Item; 5], section: Option<SectionPlane>) -> Result<View> {
    let [target, toward_eye, up, scale, size] = camera;
    let (target, toward_eye, up) = (point(target)?, direction(toward_eye)?, direction(up)?);
    let view = View { target, toward_eye, up, mm_per_px: scale.real()?, size: size.reals()?, section };
    view.checked().map_err(|fault| entity.blame(fault))
}

fn stroke(entity: Entity, [points, times, pressures]: [Item; 3]) -> Result<Stroke> {
    let points = points.each(|point| point.reals::<2>().map(Point2::from))?;
    let extras = channel(times, points.len())?.into_iter().zip(channel(pressures, points.len())?);
    let sample = |(at, (milliseconds, pressure))| Sample { at, milliseconds, pressure };
    Stroke::new(points.into_iter().zip(extras).map(sample).collect()).map_err(|fault| entity.blame(fault))
}

fn from_json<T: serde::de::DeserializeOwned>(entity: Entity, what: &str, json: Item) -> Result<T> {
    serde_json::from_str(json.text()?).map_err(|fault| {
        entity.fault(format!("the {what} cannot be read ({fault})"), "Open the document with a newer Inkform.")
    })
}

fn channel(item: Item, length: usize) -> Result<Vec<Option<f64>>> {
    let Some(list) = item.optional() else { return Ok(vec![None; length]) };
    let values = list.each(|value| value.optional().map(Item::real).transpose())?;
    if values.len() == length { Ok(values) } else { Err(item.should_be("as long as the list of points")) }
}
