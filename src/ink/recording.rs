//! The `.strokes` format: JSON Lines, one event a line.

use super::stroke::MAX_SAMPLES;
use super::{Command, Event, Sample, Stroke, View};
use crate::error::{Error, Result};
use crate::geometry::Point2;
use serde::de::{IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use std::fmt;

/// A file that states no version is version 1.
const VERSION: u32 = 1;
/// It bounds the memory that a file of many short lines takes.
const MAX_LINES: usize = 200_000;
const LINE_FORMS: &str = r#"Each line should be {"stroke": [[x, y], ...]}, {"view": {...}} or {"command": ...}."#;

#[derive(Default, Serialize, Deserialize)]
struct Line {
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<View>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stroke: Option<Opening<Opening<Option<f64>, 4>, { MAX_SAMPLES + 1 }>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    command: Option<Command>,
}

/// The first items of a list. The rest take no memory.
#[derive(Serialize)]
struct Opening<Item, const MOST: usize>(Vec<Item>);

impl<'de, Item: Deserialize<'de>, const MOST: usize> Deserialize<'de> for Opening<Item, MOST> {
    fn deserialize<Json: Deserializer<'de>>(json: Json) -> std::result::Result<Self, Json::Error> {
        json.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de, Item: Deserialize<'de>, const MOST: usize> Visitor<'de> for Opening<Item, MOST> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list")
    }

    fn visit_seq<List: SeqAccess<'de>>(mut self, mut list: List) -> std::result::Result<Self, List::Error> {
        while self.0.len() < MOST {
            let Some(item) = list.next_element()? else { return Ok(self) };
            self.0.push(item);
        }
        while list.next_element::<IgnoredAny>()?.is_some() {}
        Ok(self)
    }
}

/// The events of a recording, each with its line number.
#[derive(Debug, Default)]
pub struct Recording {
    pub events: Vec<(usize, Event)>,
    /// What stopped the reading. The events before it are good.
    pub fault: Option<Error>,
    /// What was guessed or passed over.
    pub warnings: Vec<Error>,
}

pub fn read(text: &str) -> Recording {
    if text.lines().nth(MAX_LINES).is_none() {
        return read_any_length(text);
    }
    let fault = Error::new(format!("the recording is over the limit of {MAX_LINES} lines")).remedy("Split it.");
    Recording { fault: Some(fault), ..Recording::default() }
}

pub fn read_any_length(text: &str) -> Recording {
    let mut recording = Recording::default();
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
        match read_line(line) {
            Ok(events) => recording.events.extend(events.into_iter().map(|event| (number, event))),
            Err(fault) => {
                recording.fault = Some(fault.at(format!("line {number}")));
                break;
            }
        }
    }
    recording
}

fn read_line(text: &str) -> Result<Vec<Event>> {
    let line: Line = serde_json::from_str(text).map_err(|fault| {
        if fault.is_eof() {
            return Error::new("the line stops short, so the file may be truncated")
                .remedy("Complete or remove the line.");
        }
        let cause = fault.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(cause.as_str(), |(cause, _)| cause);
        Error::new(cause).remedy(LINE_FORMS).at(format!("column {}", fault.column()))
    })?;
    if let Some(version) = line.version.filter(|version| *version > VERSION) {
        let cause = format!("the recording is version {version}, and this Inkform reads up to version {VERSION}");
        return Err(Error::new(cause).remedy("Open it with a newer Inkform."));
    }
    let mut events = Vec::new();
    if let Some(view) = line.view {
        events.push(Event::View(view.checked()?));
    }
    if let Some(points) = line.stroke {
        let samples = points.0.iter().zip(1..).map(|(point, number)| sample(&point.0, number));
        events.push(Event::Stroke(Stroke::new(samples.collect::<Result<_>>()?)?));
    }
    events.extend(line.command.map(Event::Command));
    if events.is_empty() && line.version.is_none() {
        return Err(Error::new("the line holds no event").remedy(LINE_FORMS));
    }
    Ok(events)
}

fn sample(numbers: &[Option<f64>], number: usize) -> Result<Sample> {
    let [Some(x), Some(y), rest @ ..] = numbers else {
        return Err(
            Error::new(format!("point {number} lacks x or y")).remedy("Write it as [x, y] or [x, y, milliseconds].")
        );
    };
    let extra = |index: usize| rest.get(index).copied().flatten();
    Ok(Sample { at: Point2::new(*x, *y), milliseconds: extra(0), pressure: extra(1) })
}

pub fn write(events: &[Event]) -> String {
    let mut lines: Vec<Line> = events.iter().map(line_of).collect();
    if lines.is_empty() {
        lines.push(Line::default());
    }
    lines[0].version = Some(VERSION);
    lines.iter().map(spelled).collect()
}

/// One event as a line, for appending to a recording.
pub fn write_event(event: &Event) -> String {
    spelled(&line_of(event))
}

fn spelled(line: &Line) -> String {
    serde_json::to_string(line).expect("a line is plain data") + "\n"
}

fn line_of(event: &Event) -> Line {
    let numbers = |sample: &Sample| {
        let mut numbers = vec![Some(sample.at.x), Some(sample.at.y), sample.milliseconds, sample.pressure];
        while numbers.pop_if(|last| last.is_none()).is_some() {}
        Opening(numbers)
    };
    match event {
        Event::View(view) => Line { view: Some(*view), ..Line::default() },
        Event::Stroke(stroke) => {
            Line { stroke: Some(Opening(stroke.samples().iter().map(numbers).collect())), ..Line::default() }
        }
        Event::Command(command) => Line { command: Some(command.clone()), ..Line::default() },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_survive_writing_and_reading() {
        let text =
            "{\"view\":{\"mm_per_px\":0.1}}\r\n\n{\"stroke\":[[1,2],[3.5,4,8],[5,6,null,0.5]]}\n{\"command\":\"undo\"}";
        let events = |text: &str| read(text).events.into_iter().map(|(_, event)| event).collect::<Vec<_>>();
        let first = events(text);
        let Event::Stroke(stroke) = &first[1] else { panic!("{first:?}") };
        assert_eq!(stroke.samples()[2], Sample { at: Point2::new(5.0, 6.0), milliseconds: None, pressure: Some(0.5) });
        assert_eq!(first[2], Event::Command(Command::Undo));
        assert_eq!(events(&write(&first)), first);
    }

    #[test]
    fn a_faulty_line_is_named_and_the_events_before_it_are_kept() {
        for (line, cause) in [
            ("{\"stroke\":[[1,2],[3", "truncated"),
            ("{\"stroke\":[[1]]}", "point 1 lacks"),
            ("{\"stroke\":[]}", "no points"),
            ("{\"strok\":[[1,2]]}", "no event"),
            ("{\"version\":2}", "newer Inkform"),
            ("{\"view\":{\"up\":[0,0,2]}}", "parallel"),
            ("{\"view\":{\"mm_per_px\":0}}", "mm_per_px"),
        ] {
            let recording = read(&format!("{{\"stroke\":[[0,0]]}}\n{line}\n"));
            let fault = recording.fault.unwrap().to_string();
            assert!(fault.starts_with("line 2") && fault.contains(cause), "{fault}");
            assert_eq!(recording.events.len(), 1);
        }
    }
}
