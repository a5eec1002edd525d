//! `inkform recognize`.

use super::console::Console;
use crate::formats::read_ink;
use crate::ink::Event;
use crate::ink::recognize::read;
use crate::support::error::Result;
use std::path::Path;

pub fn run(ink: &Path, json: bool, console: &mut Console) -> Result<()> {
    let recording = read_ink(ink)?;
    recording.warnings.iter().for_each(|warning| console.warn(warning));
    for (line, event) in &recording.events {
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
