//! `inkform recognize`.

use super::console::Console;
use crate::formats::read_ink;
use crate::ink::Event;
use crate::ink::recognize::number::NumberReading;
use crate::ink::recognize::read;
use crate::support::error::Result;
use std::path::Path;

pub fn run(ink: &Path, json: bool, console: &mut Console) -> Result<()> {
    let recording = read_ink(ink)?;
    recording.warnings.iter().for_each(|warning| console.warn(warning));
    for (line, event) in &recording.events {
        if let Event::Write(writing) = event {
            console.say(number_line(&writing.read(), *line, json));
        }
        let Event::Stroke(stroke) = event else { continue };
        let readings = read(stroke);
        let others: Vec<String> = readings[1..].iter().map(ToString::to_string).collect();
        match (json, others.is_empty()) {
            (true, _) => console.say(readings[0].to_json()),
            (false, true) => console.say(format!("line {line}: {}", readings[0])),
            (false, false) => console.say(format!("line {line}: {} (or {})", readings[0], others.join("; "))),
        }
    }
    recording.fault.map_or(Ok(()), Err)
}

fn number_line(reading: &NumberReading, line: usize, json: bool) -> String {
    let text = reading.text();
    let others = Vec::from_iter(reading.guesses.iter().map(|guess| guess.text.as_str()).filter(|it| Some(*it) != text));
    if json {
        return serde_json::json!({"kind": "number", "text": text, "others": others}).to_string();
    }
    let others = if others.is_empty() { String::new() } else { format!(" (or {})", others.join("; ")) };
    format!("line {line}: number {}{others}", text.unwrap_or("not read"))
}
