//! The `.strokes` format: JSON Lines, one event a line.

use super::stroke::MAX_SAMPLES;
use super::{Command, Event, Meaning, Sample, Stroke, Taken, View, Writing, WrittenSize};
use crate::geometry::Point2;
use crate::sketch::Measure;
use crate::support::error::{Error, Result, excerpt};
use serde::de::{IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// Inkform always states the version, so a file that states none was written by hand, and is read as the present one.
pub const VERSION: u32 = 2;
/// It bounds the memory that a file of many short lines takes.
const MAX_LINES: usize = 200_000;
const MAX_NAMED_KEYS: usize = 8;
const LINE_KEYS: [&str; 8] = ["version", "view", "stroke", "legacy", "taken", "write", "command", "refused"];
const VIEW_KEYS: [&str; 6] = ["target", "toward_eye", "up", "mm_per_px", "size", "section"];
const LINE_FORMS: &str =
    r#"Each line should be {"stroke": [[x, y], ...]}, {"view": {...}}, {"write": {...}} or {"command": ...}."#;

#[derive(Default, Serialize, Deserialize)]
struct RecordedLine {
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    view: Option<View>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stroke: Option<RecordedPoints>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    legacy: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    taken: Option<Box<Taken>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    write: Option<RecordedWriting>,
    #[serde(skip_serializing_if = "Option::is_none")]
    command: Option<Command>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    refused: bool,
}

type RecordedPoints = Opening<Opening<Option<f64>, 4>, { MAX_SAMPLES + 1 }>;

/// A misspelt key would change the size, so none is passed over.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RecordedWriting {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measure: Option<Measure>,
    strokes: Vec<RecordedPoints>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scale: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    replaces: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    taken: Option<String>,
}

impl RecordedWriting {
    fn of(writing: &Writing) -> Self {
        let (name, measure) = match writing.size.clone() {
            WrittenSize::Parameter(name) => (Some(name), None),
            WrittenSize::NewDimension(measure) => (None, Some(measure)),
        };
        Self {
            name,
            measure,
            strokes: writing.strokes.iter().map(points_of).collect(),
            scale: Some(writing.scale).filter(|scale| *scale != 1.0),
            replaces: Some(writing.replaces).filter(|count| *count > 0),
            taken: writing.taken.clone(),
        }
    }

    fn writing(self) -> Result<Writing> {
        let size = match (self.name, self.measure) {
            (Some(name), None) => WrittenSize::Parameter(name),
            (None, Some(measure)) => WrittenSize::NewDimension(measure),
            _ => {
                return Err(Error::new("the number must be for exactly one size")
                    .remedy("Give `write` a parameter's `name`, or a new dimension's `measure`."));
            }
        };
        let strokes = self.strokes.iter().map(stroke_of).collect::<Result<_>>()?;
        let (scale, replaces) = (self.scale.unwrap_or(1.0), self.replaces.unwrap_or(0));
        Writing { size, strokes, scale, replaces, taken: self.taken }.checked()
    }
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
    /// The last that it states.
    pub version: Option<u32>,
    /// The lines of the events that were refused when they were made, in order. The part is whole without them.
    pub slips: Vec<usize>,
}

pub fn read(text: &str) -> Recording {
    if text.lines().nth(MAX_LINES).is_none() {
        return read_any_length(text);
    }
    let fault = Error::new(format!("the recording is over the limit of {MAX_LINES} lines")).remedy("Split it.");
    Recording { fault: Some(fault), ..Recording::default() }
}

fn read_any_length(text: &str) -> Recording {
    let (mut recording, mut named) = (Recording::default(), BTreeSet::new());
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
        if let Err(fault) = read_line(line, number, &mut recording) {
            recording.fault = Some(fault.at_line(number));
            break;
        }
        for key in unknown_keys(line).into_iter().take(MAX_NAMED_KEYS - named.len()) {
            let cause = format!("`{}` is not a key that Inkform knows, and was passed over", excerpt(&key));
            recording.warnings.extend(named.insert(key).then(|| Error::new(cause).at_line(number)));
        }
    }
    recording
}

/// A misspelt key of a view would otherwise leave the default in its place, unseen.
fn unknown_keys(line: &str) -> Vec<String> {
    type Keys = BTreeMap<String, IgnoredAny>;
    #[derive(Deserialize)]
    struct Viewed {
        view: Keys,
    }
    let own: Keys = serde_json::from_str(line).unwrap_or_default();
    let viewed = own.contains_key("view").then(|| serde_json::from_str::<Viewed>(line).ok()).flatten();
    let of_view = viewed.into_iter().flat_map(|it| it.view.into_keys()).filter(|key| !VIEW_KEYS.contains(&&**key));
    own.into_keys().filter(|key| !LINE_KEYS.contains(&&**key)).chain(of_view).collect()
}

/// The events of one line of a recording of that version.
pub fn read_events(line: &str, version: u32) -> Result<Vec<Event>> {
    let mut recording = Recording { version: Some(version), ..Recording::default() };
    read_line(line, 1, &mut recording)?;
    Ok(recording.events.into_iter().map(|(_, event)| event).collect())
}

fn read_line(text: &str, number: usize, recording: &mut Recording) -> Result<()> {
    let line: RecordedLine = serde_json::from_str(text).map_err(|fault| {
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
    recording.version = line.version.or(recording.version);
    let mut events = Vec::new();
    if let Some(view) = line.view {
        events.push(Event::View(view.checked()?));
    }
    if let Some(points) = line.stroke {
        let meaning = Meaning { legacy: line.legacy, taken: line.taken };
        events.push(Event::Stroke(stroke_of(&points)?.meant_as(meaning)?));
    }
    events.extend(line.write.map(RecordedWriting::writing).transpose()?.map(Event::Write));
    events.extend(line.command.map(Event::Command));
    if recording.version == Some(1) {
        events = events.into_iter().map(Event::into_legacy).collect();
    }
    if events.is_empty() && line.version.is_none() {
        return Err(Error::new("the line holds no event").remedy(LINE_FORMS));
    }
    recording.events.extend(events.into_iter().map(|event| (number, event)));
    recording.slips.extend(line.refused.then_some(number));
    Ok(())
}

fn stroke_of(points: &RecordedPoints) -> Result<Stroke> {
    Stroke::new(points.0.iter().zip(1..).map(|(point, number)| sample(&point.0, number)).collect::<Result<_>>()?)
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

/// `slips` are places among the events.
pub fn write(events: &[Event], slips: &[usize]) -> String {
    let mut lines: Vec<RecordedLine> = events.iter().map(line_of).collect();
    slips.iter().for_each(|place| lines[*place].refused = true);
    if lines.is_empty() {
        lines.push(RecordedLine::default());
    }
    lines[0].version = Some(VERSION);
    lines.iter().map(spelled).collect()
}

/// One event as a line, for appending to a recording.
pub fn write_event(event: &Event) -> String {
    spelled(&line_of(event))
}

fn spelled(line: &RecordedLine) -> String {
    serde_json::to_string(line).expect("a line is plain data") + "\n"
}

fn points_of(stroke: &Stroke) -> RecordedPoints {
    let numbers = |sample: &Sample| {
        let mut numbers = vec![Some(sample.at.x), Some(sample.at.y), sample.milliseconds, sample.pressure];
        while numbers.pop_if(|last| last.is_none()).is_some() {}
        Opening(numbers)
    };
    Opening(stroke.samples().iter().map(numbers).collect())
}

fn line_of(event: &Event) -> RecordedLine {
    match event {
        Event::View(view) => RecordedLine { view: Some(*view), ..RecordedLine::default() },
        Event::Stroke(stroke) => RecordedLine {
            stroke: Some(points_of(stroke)),
            legacy: stroke.meaning.legacy,
            taken: stroke.meaning.taken.clone(),
            ..RecordedLine::default()
        },
        Event::Write(writing) => RecordedLine { write: Some(RecordedWriting::of(writing)), ..RecordedLine::default() },
        Event::Command(command) => RecordedLine { command: Some(command.clone()), ..RecordedLine::default() },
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
        assert_eq!(events(&write(&first, &[])), first);
    }

    #[test]
    fn an_unknown_key_is_named_once_and_every_key_that_is_written_is_known() {
        let line = "{\"view\":{\"mm_per_pixel\":2},\"tilt\":[1]}\n";
        let warnings: Vec<String> = read(&line.repeat(3)).warnings.iter().map(ToString::to_string).collect();
        assert!(warnings.len() == 2 && warnings[0].contains("`tilt`") && warnings[1].contains("`mm_per_pixel`"));
        let again = read(&write(&[Event::View(View::default()), Event::Command(Command::Undo)], &[1]));
        assert_eq!((again.warnings, again.slips), (vec![], vec![2]));
    }

    #[test]
    fn a_faulty_line_is_named_and_the_events_before_it_are_kept() {
        for (line, cause) in [
            ("{\"stroke\":[[1,2],[3", "truncated"),
            ("{\"stroke\":[[1]]}", "point 1 lacks"),
            ("{\"stroke\":[]}", "no points"),
            ("{\"strok\":[[1,2]]}", "no event"),
            (r#"{"write":{"strokes":[[[1,2]]]}}"#, "exactly one size"),
            (r#"{"write":{"name":"a","strokes":[]}}"#, "no strokes"),
            (r#"{"write":{"name":"a","strokes":[[[1,2]]],"scale":0}}"#, "`scale`"),
            (r#"{"write":{"name":"a","strokes":[[[1,2]]],"scal":2}}"#, "`scal`"),
            (r#"{"write":{"name":"a","strokes":[[[1,2]]],"taken":"inf"}}"#, "`inf`"),
            ("{\"version\":3}", "newer Inkform"),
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
