//! W3C InkML, taken as drawn in the default view on a screen of 96 pixels an inch.

mod format;
#[cfg(test)]
mod tests;
mod trace;

use super::recording::Recording;
use super::{Event, Sample, Stroke};
use crate::error::{Error, Result, excerpt};
use crate::xml::{self, Element};
use format::Format;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// How many contexts may inherit from one another. More means that they form a ring.
const MAX_INHERITANCE: usize = 32;
/// How deep groups, and views of other groups, may go.
const MAX_VIEWS: usize = 128;

/// Each stroke comes with the line of its trace.
pub fn read(text: &str) -> Recording {
    let mut events = Vec::new();
    let fault = read_into(text, &mut events).err();
    Recording { events, fault }
}

fn read_into(text: &str, events: &mut Vec<(usize, Event)>) -> Result<()> {
    let xml::Tree { root, fault } = xml::parse(text)?;
    // Office files and EMMA wrap the ink in elements of their own.
    let Some(ink) = find_ink(&root) else {
        let cause = format!("the root element is `{}`, and there is no `ink` in it", excerpt(&root.name));
        return Err(fault.unwrap_or_else(|| root.blame(Error::new(cause).remedy("Check that the file is InkML."))));
    };
    let mut reader =
        Reader { traces: Vec::new(), named: HashMap::new(), contexts: HashMap::new(), shown: HashSet::new() };
    reader.index(ink);
    let outcome = reader.group(ink, Rc::default(), 0);
    for (line, samples) in reader.traces.into_iter().filter(|(_, samples)| !samples.is_empty()) {
        let stroke = Stroke::new(samples).map_err(|fault| fault.at(format!("line {line}")))?;
        events.push((line, Event::Stroke(stroke)));
    }
    // What a truncation cut off may be what a trace was missing.
    fault.map_or(outcome, Err)
}

fn find_ink(element: &Element) -> Option<&Element> {
    if element.is("ink") { Some(element) } else { element.children.iter().find_map(find_ink) }
}

struct Reader<'a> {
    traces: Vec<(usize, Vec<Sample>)>,
    named: HashMap<&'a str, &'a Element>,
    /// The format of each context that was cited or passed, by its id.
    contexts: HashMap<&'a str, Rc<Format>>,
    /// The traces and groups that have been drawn.
    shown: HashSet<*const Element>,
}

impl<'a> Reader<'a> {
    fn index(&mut self, element: &'a Element) {
        if let Some(id) = element.attribute("id") {
            self.named.entry(id).or_insert(element);
        }
        element.children.iter().for_each(|child| self.index(child));
    }

    /// What an attribute such as `contextRef` names. `None` where it is absent or names a default.
    fn cited(&self, element: &Element, attribute: &str) -> Result<Option<&'a Element>> {
        let Some(reference) = element.attribute(attribute) else { return Ok(None) };
        let id = reference.trim_start_matches('#');
        match self.named.get(id) {
            Some(found) => Ok(Some(found)),
            None if id.is_empty() || id.starts_with("Default") => Ok(None),
            None => Err(element.blame(
                Error::new(format!("`{attribute}` names `{}`, which is not in this file", excerpt(reference)))
                    .remedy("Copy its definition into `definitions`."),
            )),
        }
    }

    /// The format that holds for an element, given the one that holds around it.
    fn format_for(&mut self, element: &Element, around: &Rc<Format>, depth: usize) -> Result<Rc<Format>> {
        let Some(context) = self.cited(element, "contextRef")? else {
            return Ok(if element.attribute("contextRef").is_some() { Rc::default() } else { around.clone() });
        };
        match context.attribute("id").and_then(|id| self.contexts.get(id)) {
            Some(format) => Ok(format.clone()),
            None => self.context(context, &Rc::default(), depth + 1),
        }
    }

    fn context(&mut self, context: &'a Element, around: &Rc<Format>, depth: usize) -> Result<Rc<Format>> {
        if depth > MAX_INHERITANCE {
            return Err(
                context.blame(Error::new("the context inherits from itself").remedy("Remove its `contextRef`."))
            );
        }
        let source = context.child("inkSource").or(self.cited(context, "inkSourceRef")?);
        let own = context.child("traceFormat").or(self.cited(context, "traceFormatRef")?);
        let format = match own.or(source.and_then(|source| source.child("traceFormat"))) {
            Some(channels) => Rc::new(Format::new(channels, source)?),
            None => self.format_for(context, around, depth)?,
        };
        self.contexts.extend(context.attribute("id").map(|id| (id, format.clone())));
        Ok(format)
    }

    fn group(&mut self, group: &'a Element, mut format: Rc<Format>, depth: usize) -> Result<()> {
        for child in &group.children {
            match child.name.to_ascii_lowercase().as_str() {
                "context" => format = self.context(child, &format, 0)?,
                "traceformat" => format = Rc::new(Format::new(child, None)?),
                "inksource" => {
                    let channels = child.child("traceFormat");
                    format = channels.map_or(Ok(format), |channels| Format::new(channels, Some(child)).map(Rc::new))?;
                }
                _ => self.draw(child, &format, depth)?,
            }
        }
        Ok(())
    }

    /// Draws each trace once, whether it stands in the ink or is a definition that a `traceView` shows.
    fn draw(&mut self, element: &'a Element, around: &Rc<Format>, depth: usize) -> Result<()> {
        if !["trace", "traceGroup", "traceView"].iter().any(|name| element.is(name))
            || !self.shown.insert(std::ptr::from_ref(element))
        {
            return Ok(());
        }
        if depth > MAX_VIEWS {
            return Err(element.blame(Error::new("groups and views nest too deeply").remedy("Flatten them.")));
        }
        let format = self.format_for(element, around, 0)?;
        if element.is("trace") {
            return self.trace(element, &format).map_err(|fault| element.blame(fault));
        }
        if let Some(viewed) = self.cited(element, "traceDataRef")? {
            self.draw(viewed, &format, depth + 1)?;
        }
        self.group(element, format, depth + 1)
    }

    fn trace(&mut self, trace: &Element, format: &Format) -> Result<()> {
        let says = |attribute: &str, word: &str| trace.attribute(attribute) == Some(word);
        if !trace.complete || says("type", "penUp") {
            return Ok(());
        }
        let samples = trace::samples(trace.text(), format)?;
        match self.traces.last_mut() {
            Some((_, before)) if says("continuation", "middle") || says("continuation", "end") => {
                before.extend(samples);
                Stroke::check_length(before.len())?;
            }
            _ => self.traces.push((trace.line, samples)),
        }
        Ok(())
    }
}
